#include "frontends/input/script/compiler.h"

#include "frontends/common/text.h"
#include "frontends/common/units.h"
#include "frontends/job/names.h"

#include <stdlib.h>
#include <string.h>

#define PICTURE_KEYWORDS "text picture dark brightness within"
#define CLAUSE_KEYWORDS PICTURE_KEYWORDS " at by after for changing"
#define ROWS_ARE_MISSING "a picture needs its rows below it, each in quotes"

static bool read_text(Compiler *compiler, const ScriptLine *strings, FrameCheck *check) {
    const uint32_t lines = ledsim_spec_count(compiler->spec, LEDSIM_COUNT_LINES);
    if (strings->word_count != 1 && strings->word_count != lines) {
        return FAIL(compiler->problem, "%s text takes one string in quotes%s",
                    compiler->line->words[0], lines > 1 ? ", or one for each line" : "");
    }
    Text text = {0};
    for (size_t i = 0; i < strings->word_count; i++) {
        text_add(&text, "%s%s", i > 0 ? "\n" : "", script_unquoted(strings->words[i]));
    }
    check->text = text.bytes;
    return true;
}

// `value` is the words after the keyword.
static bool read_clause(Compiler *compiler, const char *word, const ScriptLine *value,
                        const char *joined, FrameCheck *check) {
    Problem *problem = compiler->problem;
    if (same_word(word, "text")) {
        return read_text(compiler, value, check);
    }
    if (is_one_of(word, "picture dark changing")) {
        check->is_dark |= same_word(word, "dark");
        check->is_changing |= same_word(word, "changing");
        return value->word_count == 0 ||
               (same_word(word, "picture") ? FAIL(problem, ROWS_ARE_MISSING)
                                           : FAIL(problem, "%s takes nothing after it", word));
    }
    if (same_word(word, "brightness")) {
        check->has_brightness = true;
        return parse_share(joined, &check->brightness, problem);
    }
    if (same_word(word, "within")) {
        check->has_tolerance = true;
        return (check->has_brightness || FAIL(problem, "within follows a brightness")) &&
               parse_share(joined, &check->tolerance, problem);
    }
    if (same_word(word, "after")) {
        check->after = copy_text(joined);
        return value->word_count == 1 || FAIL(problem, "after takes the name of a mark");
    }
    if (same_word(word, "for")) {
        return duration_parse(joined, NULL, &check->duration, problem);
    }
    const bool is_first = check->at == AT_SETTLED;
    check->is_deadline = same_word(word, "by");
    return (is_first || FAIL(problem, "an expectation has at or by, not both")) &&
           parse_time(joined, &check->at, problem);
}

// The rows are the quoted lines that follow.
static bool read_rows(Compiler *compiler, FrameCheck *check) {
    const ScriptLine *last = compiler->script->lines + compiler->script->line_count - 1;
    while (compiler->line < last && *compiler->line[1].words[0] == '"') {
        compiler->line++;
        if (compiler->line->word_count > 1) {
            return FAIL(compiler->problem, "a picture has one string a line");
        }
        check->span.start =
            check->picture_rows == 0 ? compiler->line->span.start : check->span.start;
        check->span.end = compiler->line->span.end;
        *APPEND(check->picture, check->picture_rows) = copy_text(compiler->line->words[0] + 1);
    }
    return check->picture_rows > 0 || FAIL(compiler->problem, ROWS_ARE_MISSING);
}

// The offset in the script's text at which the word before this one ends.
static size_t end_before(const Script *script, const char *word) {
    size_t end = (size_t)(word - script->text);
    while (script->original[end - 1] == ' ' || script->original[end - 1] == '\t') {
        end--;
    }
    return end;
}

static bool refuse_word(Compiler *compiler, const char *typed, const char *allowed) {
    return FAIL(compiler->problem, "\"%.60s\" has no meaning here; did you mean \"%s\"?", typed,
                nearest_of(typed, allowed).best);
}

// Reads a row of clauses, each a keyword and what follows it. A string with no keyword is a text.
static bool read_check(Compiler *compiler, size_t first, const char *allowed, FrameCheck *check) {
    const ScriptLine *line = compiler->line;
    Text seen = {0};
    bool read = true;
    *check = (FrameCheck){.at = AT_SETTLED, .line = line->number, .span = line->span};
    for (size_t next = first; next < line->word_count && read;) {
        const char *keyword = *line->words[next] == '"' ? "text" : line->words[next++];
        const size_t start = next;
        next += next < line->word_count && is_one_of(keyword, "text after");
        while (next < line->word_count && !is_one_of(line->words[next], CLAUSE_KEYWORDS)) {
            next++;
        }
        const ScriptLine value = {.words = line->words + start, .word_count = next - start};
        char *joined = script_join(&value, 0);
        if (is_one_of(keyword, "at by after") && check->span.end == line->span.end) {
            check->span.end = end_before(compiler->script, keyword);
        }
        read = (is_one_of(keyword, allowed) || refuse_word(compiler, keyword, allowed)) &&
               (!is_one_of(keyword, text_of(&seen)) ||
                FAIL(compiler->problem, "%s is given twice", keyword)) &&
               read_clause(compiler, keyword, &value, joined, check);
        text_add(&seen, "%s%s", seen.length > 0 ? " " : "", keyword);
        free(joined);
    }
    read = read && (!is_one_of("picture", text_of(&seen)) || read_rows(compiler, check));
    text_free(&seen);
    return read && frame_check_describes(check, compiler->problem);
}

static bool has_room(Compiler *compiler, size_t count) {
    return count < MOST_FRAMES ||
           FAIL(compiler->problem, "a script may have at most %d of these", MOST_FRAMES);
}

// Such a line does not run at its place, so a repeat could only mislead.
static bool is_outside_repeats(Compiler *compiler) {
    return compiler->depth == 0 ||
           FAIL(compiler->problem, "this expectation is about the whole run, so it cannot stand "
                                   "in a repeat");
}

static bool expect_frame(Compiler *compiler) {
    Expectations *expect = &compiler->job->expect;
    FrameCheck check;
    const bool is_read = read_check(compiler, 1, PICTURE_KEYWORDS " at by after", &check);
    const bool is_timed = check.at != AT_SETTLED;
    const int kinds =
        (check.text != NULL) + (check.picture_rows > 0) + check.is_dark + check.has_brightness;
    if (is_timed) {
        *APPEND(expect->frames, expect->frame_count) = check;
    } else {
        compiler_emit(compiler, DO_EXPECT)->index = compiler->script->check_count;
        *APPEND(compiler->script->checks, compiler->script->check_count) = check;
    }
    return is_read &&
           (!is_timed ||
            (has_room(compiler, expect->frame_count - 1) && is_outside_repeats(compiler))) &&
           (is_timed || check.after == NULL ||
            FAIL(compiler->problem, "after needs a time to count, with at or by")) &&
           (kinds == 1 || check.is_deadline ||
            FAIL(compiler->problem,
                 "give the text, the picture and the brightness an expect each"));
}

static bool expect_sequence(Compiler *compiler) {
    SequenceCheck *sequence = &compiler->job->expect.sequence;
    const ScriptLine *last = compiler->script->lines + compiler->script->line_count - 1;
    const ScriptLine *line = compiler->line;
    const bool is_loop = line->word_count == 3 && same_word(line->words[2], "loop");
    if (sequence->line > 0 || (line->word_count > 2 && !is_loop)) {
        return FAIL(compiler->problem, "%s",
                    sequence->line > 0
                        ? "a run has one sequence, and that is given already"
                        : "expect sequence takes \"loop\" or nothing, and has its steps below it");
    }
    *sequence = (SequenceCheck){.is_loop = is_loop, .line = line->number, .span = line->span};
    bool read = is_outside_repeats(compiler);
    while (read && compiler->line < last && same_word(compiler->line[1].words[0], "step")) {
        compiler->line++;
        read = has_room(compiler, sequence->count) &&
               read_check(compiler, 1, PICTURE_KEYWORDS " for changing",
                          APPEND(sequence->steps, sequence->count));
        sequence->span.end = compiler->line->span.end;
    }
    return read;
}

bool compile_stray_step(Compiler *compiler) {
    return FAIL(compiler->problem,
                "a step stands below \"expect sequence\", or below another step");
}

static bool expect_never(Compiler *compiler) {
    NeverCheck *never = &compiler->job->expect.never;
    const ScriptLine *line = compiler->line;
    if (line->word_count == 3 && same_word(line->words[2], "garbled")) {
        never->garbled = (FrameCheck){.line = line->number, .span = line->span};
        return is_outside_repeats(compiler);
    }
    if (line->word_count == 3 && *line->words[2] != '"' &&
        !is_one_of(line->words[2], PICTURE_KEYWORDS)) {
        return refuse_word(compiler, line->words[2], PICTURE_KEYWORDS " garbled");
    }
    return has_room(compiler, never->count) && is_outside_repeats(compiler) &&
           read_check(compiler, 2, PICTURE_KEYWORDS, APPEND(never->pictures, never->count));
}

bool compile_mark(Compiler *compiler) {
    const ScriptLine *line = compiler->line;
    if (line->word_count != 2) {
        return FAIL(compiler->problem, "mark takes one name, such as \"mark go\"");
    }
    compiler_emit(compiler, DO_MARK)->name = script_unquoted(line->words[1]);
    return true;
}

static bool expect_finding(Compiler *compiler) {
    const ScriptLine *line = compiler->line;
    FindingCheck check = {
        .any_count = line->word_count == 3, .line = line->number, .span = line->span};
    if (line->word_count < 3 || line->word_count > 4) {
        return FAIL(compiler->problem, "expect finding takes a rule, and perhaps a count");
    }
    if (!find_rule(line->words[2], &check.rule, compiler->problem) ||
        (!check.any_count &&
         !parse_whole(line->words[3], 0, UINT64_MAX, &check.count, compiler->problem))) {
        return false;
    }
    Expectations *expect = &compiler->job->expect;
    const FindingCheck *listed = expected_finding(expect, check.rule);
    if (listed->span.end > 0) {
        return FAIL(compiler->problem, "%s is expected twice; a count is for the whole run",
                    check.rule);
    }
    if (listed->rule == NULL) {
        *APPEND(expect->findings, expect->finding_count) = check;
    }
    return true;
}

bool compile_expect(Compiler *compiler) {
    const char *what = compiler->line->word_count > 1 ? compiler->line->words[1] : "";
    compiler->job->expect.are_given = true;
    if (is_one_of(what, "text brightness picture dark")) {
        return expect_frame(compiler);
    }
    if (same_word(what, "sequence")) {
        return expect_sequence(compiler);
    }
    if (same_word(what, "never")) {
        return expect_never(compiler);
    }
    if (same_word(what, "finding")) {
        return expect_finding(compiler);
    }
    compiler->job->expect.list_all_findings |= same_word(compiler->argument, "clean");
    return same_word(compiler->argument, "clean") ||
           FAIL(compiler->problem, "cannot expect \"%.60s\"; did you mean \"%s\"?",
                compiler->argument,
                nearest_of(what, "text brightness picture dark sequence never finding clean").best);
}
