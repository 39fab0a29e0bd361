#include "frontends/input/script/compiler.h"

#include "frontends/common/part.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"
#include "frontends/job/job_options.h"
#include "frontends/job/names.h"

#include <stdlib.h>
#include <string.h>

static bool compile_plain(Compiler *compiler) {
    compiler_emit(compiler, compiler->verb);
    compiler->script->resets |= compiler->verb == DO_RESET;
    return compiler->line->word_count == 1 ||
           FAIL(compiler->problem, "%s takes nothing after it", compiler->line->words[0]);
}

static bool compile_brightness(Compiler *compiler) {
    double *share = &compiler_emit(compiler, DO_BRIGHTNESS)->number;
    return parse_share(compiler->argument, share, compiler->problem) &&
           (*share <= 1 || FAIL(compiler->problem, "brightness is from 0 to 1, or to 100%%"));
}

// A frequency, or one of the keywords.
static bool compile_rate(Compiler *compiler) {
    const Verb verb = compiler->verb;
    const char *keywords = verb == DO_OSCILLATOR ? "internal stop"
                           : verb == DO_SCAN     ? "off stop"
                                                 : "default";
    const double most_hz = verb == DO_OSCILLATOR ? 100e6 : verb == DO_SCAN ? 1e6 : 10e9;
    double *hertz = &compiler_emit(compiler, verb)->number;
    if (is_one_of(compiler->argument, keywords)) {
        *hertz = same_word(compiler->argument, "internal") ? OSCILLATOR_INTERNAL : 0;
        return true;
    }
    if (!parse_frequency(compiler->argument, hertz, compiler->problem)) {
        return FAIL(compiler->problem, "%s, or \"%s\"", compiler->problem->text,
                    nearest_of(compiler->argument, keywords).best);
    }
    return *hertz <= most_hz || FAIL(compiler->problem, "%s may be at most %s",
                                     compiler->line->words[0], ledsim_format_hertz(most_hz).text);
}

static bool compile_control(Compiler *compiler) {
    return parse_whole(compiler->argument, 0, UINT8_MAX,
                       &compiler_emit(compiler, DO_CONTROL)->count, compiler->problem);
}

static bool emit_pin(Compiler *compiler, const char *name, ledsim_level level) {
    uint32_t pins = 0;
    if (!find_pins(compiler->spec, name, &pins, compiler->problem)) {
        return false;
    }
    Command *command = compiler_emit(compiler, DO_PIN);
    command->target = pins;
    command->count = level;
    compiler->script->driven_pins |= pins;
    return true;
}

static bool compile_pin_pair(void *user, char *name, char *value) {
    static const char *const levels[] = {"0 low", "1 high", "x", "z"};
    Compiler *compiler = user;
    for (ledsim_level level = LEDSIM_LOW; level <= LEDSIM_Z; level++) {
        if (is_one_of(value, levels[level])) {
            return emit_pin(compiler, name, level);
        }
    }
    return FAIL(compiler->problem, "\"%.60s\" is not a level: 0, 1, x or z", value);
}

static bool compile_pin(Compiler *compiler) {
    return script_each_pair(compiler->line, compile_pin_pair, compiler, compiler->problem);
}

static bool compile_edge(Compiler *compiler) {
    const bool rises = same_word(compiler->line->words[0], "rise");
    return emit_pin(compiler, compiler->argument, rises ? LEDSIM_HIGH : LEDSIM_LOW);
}

static bool compile_wait(Compiler *compiler) {
    return parse_time(compiler->argument, &compiler_emit(compiler, DO_WAIT)->time,
                      compiler->problem);
}

static bool compile_timing(Compiler *compiler) {
    const ScriptLine *line = compiler->line;
    Command *command = compiler_emit(compiler, DO_TIMING);
    ledsim_rule_info info;
    command->time = INTERVAL_UNSET;
    if (same_word(compiler->argument, "default")) {
        return true;
    }
    if (line->word_count < 3) {
        return FAIL(compiler->problem,
                    "timing takes a rule and a time, such as \"timing data-setup "
                    "9ns\", or \"default\"");
    }
    if (!find_rule(line->words[1], &command->name, compiler->problem)) {
        return false;
    }
    if (!ledsim_spec_describe_rule(compiler->spec, command->name, &info) || !info.is_timing ||
        info.is_maximum) {
        return FAIL(compiler->problem, "%s is no interval of %s; \"clock\" sets the clock rate",
                    command->name, part_name(compiler->spec));
    }
    char *value = script_join(line, 2);
    const bool parsed = same_word(value, "default") ||
                        (parse_time(value, &command->time, compiler->problem) &&
                         (command->time <= 10 * LEDSIM_S ||
                          FAIL(compiler->problem, "an interval may be at most 10 s")));
    free(value);
    return parsed;
}

static bool compile_repeat(Compiler *compiler) {
    if (compiler->depth == DEEPEST_REPEAT) {
        return FAIL(compiler->problem, "repeats may be nested at most %d deep", DEEPEST_REPEAT);
    }
    compiler->open_repeats[compiler->depth++] = compiler->script->command_count;
    return parse_whole(compiler->argument, 0, UINT64_C(1000000000000),
                       &compiler_emit(compiler, DO_REPEAT)->count, compiler->problem);
}

static bool compile_end(Compiler *compiler) {
    Script *script = compiler->script;
    if (compiler->depth == 0) {
        return FAIL(compiler->problem, "this \"end\" has no \"repeat\"");
    }
    script->commands[compiler->open_repeats[--compiler->depth]].index = script->command_count;
    return compile_plain(compiler);
}

typedef struct {
    const char *name;
    bool is_for_any_part; // otherwise the part's protocol must have it
    bool (*compile)(Compiler *compiler);
    Verb verb; // where commands share the function
} Syntax;

static const Syntax commands[] = {
    {"text", false, .compile = compile_text},
    {"scroll", false, .compile = compile_scroll},
    {"columns", false, .compile = compile_columns},
    {"segments", false, .compile = compile_segments},
    {"brightness", false, .compile = compile_brightness},
    {"sleep", false, compile_plain, DO_SLEEP},
    {"wake", false, compile_plain, DO_WAKE},
    {"oscillator", false, compile_rate, DO_OSCILLATOR},
    {"scan", false, compile_rate, DO_SCAN},
    {"reset", false, compile_plain, DO_RESET},
    {"control", false, .compile = compile_control},
    {"write", false, .compile = compile_write},
    {"frame", false, .compile = compile_frame},
    {"select", false, .compile = compile_select},
    {"deselect", false, compile_plain, DO_DESELECT},
    {"bits", true, .compile = compile_bits},
    {"bytes", true, .compile = compile_bytes},
    {"pin", true, .compile = compile_pin},
    {"rise", true, .compile = compile_edge},
    {"fall", true, .compile = compile_edge},
    {"wait", true, .compile = compile_wait},
    {"clock", true, compile_rate, DO_CLOCK},
    {"timing", true, .compile = compile_timing},
    {"repeat", true, .compile = compile_repeat},
    {"end", true, compile_end, DO_END},
    {"mark", true, .compile = compile_mark},
    {"expect", true, .compile = compile_expect},
    {"step", true, .compile = compile_stray_step},
};

static const Syntax *find_command(const char *word) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (same_word(word, commands[i].name)) {
            return &commands[i];
        }
    }
    return NULL;
}

bool script_check_words(const Script *script, Problem *problem) {
    for (size_t index = 0; index < script->line_count; index++) {
        const ScriptLine *line = &script->lines[index];
        if (find_command(line->words[0]) != NULL || *line->words[0] == '"') {
            continue;
        }
        if (script_is_option(line->words[0])) {
            return FAIL_AT(problem, script->name, line->number,
                           "%s holds for the whole run, so it must come before the commands that "
                           "drive pins",
                           line->words[0]);
        }
        Text keys = {0};
        text_add(&keys, "format");
        job_list_options(IN_SCRIPT, &keys);
        Nearest nearest = nearest_of(line->words[0], text_of(&keys));
        text_free(&keys);
        for (size_t i = 0; i < COUNT_OF(commands); i++) {
            nearest_offer(&nearest, commands[i].name);
        }
        return FAIL_AT(problem, script->name, line->number,
                       "unknown command \"%.60s\"; did you mean \"%s\"?", line->words[0],
                       nearest.best);
    }
    return true;
}

static bool compile_line(Compiler *compiler) {
    const Syntax *syntax = find_command(compiler->line->words[0]);
    if (syntax == NULL) {
        return FAIL(compiler->problem, "a quoted line can only be a row of a picture");
    }
    if (!syntax->is_for_any_part &&
        !is_one_of(syntax->name, protocol_of(compiler->spec)->commands)) {
        return FAIL(compiler->problem, "the command \"%s\" does not apply to %s", syntax->name,
                    part_name(compiler->spec));
    }
    compiler->verb = syntax->verb;
    return syntax->compile(compiler);
}

bool script_compile(Script *script, const ledsim_spec *spec, Job *job, Problem *problem) {
    Compiler compiler = {.script = script, .spec = spec, .job = job, .problem = problem};
    for (size_t index = 0; index < script->line_count; index++) {
        compiler.line = &script->lines[index];
        compiler.argument = script_join(compiler.line, 1);
        const bool compiled = compile_line(&compiler);
        free(compiler.argument);
        if (!compiled) {
            return FAILED_AT(problem, script->name, compiler.line->number);
        }
        index = (size_t)(compiler.line - script->lines);
    }
    return compiler.depth == 0 ||
           FAIL_AT(problem, script->name,
                   script->commands[compiler.open_repeats[compiler.depth - 1]].line,
                   "this \"repeat\" has no \"end\"");
}
