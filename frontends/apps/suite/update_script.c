#include "frontends/apps/suite/update.h"

#include "frontends/common/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// A space and a string for each line of the display.
static void add_strings(Text *text, const char *lines) {
    char *copy = copy_text(lines);
    for (char *rest = copy; rest != NULL;) {
        text_add(text, " ");
        edits_add_quoted(text, strsep(&rest, "\n"));
    }
    free(copy);
}

static void add_text_expectation(Text *text, const char *lines) {
    text_add(text, "expect text");
    add_strings(text, lines);
}

static void add_picture_expectation(Edits *edits, size_t offset, const FrameCheck *seen,
                                    Text *text) {
    edits_add_new_line(edits, offset, "expect picture", text);
    edits_add_new_line(edits, offset, "", text);
    edits_add_rows(edits, offset, picture_rows(seen), "", "", text);
}

static bool has_picture_below(const char *rest) {
    while (*(rest += strspn(rest, " \t\r\n")) == '#') {
        rest += strcspn(rest, "\r\n");
    }
    return starts_with_any_case(rest, "expect") &&
           starts_with_any_case(rest + strlen("expect") + strspn(rest + strlen("expect"), " \t"),
                                "picture");
}

static void update_check(Edits *edits, const Mismatch *mismatch) {
    const FrameCheck *check = mismatch->check;
    const FrameCheck *seen = &mismatch->seen;
    Text *text = edits_replace(edits, check->span.start, check->span.end);
    if (seen->text != NULL) {
        const size_t end = check->span.end + strcspn(edits->original + check->span.end, "\r\n");
        add_text_expectation(text, seen->text);
        if (mismatch->needs_picture && check->at == AT_SETTLED &&
            !has_picture_below(edits->original + end)) {
            add_picture_expectation(edits, check->span.start, seen, edits_replace(edits, end, end));
        }
    } else if (seen->has_brightness) {
        text_add(text, "expect brightness %.4g", seen->brightness);
        text_add(text, check->has_tolerance ? " within %g" : "", check->tolerance);
    } else {
        edits_add_rows(edits, check->span.start, picture_rows(seen), "", "", text);
    }
}

static Text *append_line(Edits *edits) {
    size_t end = strlen(edits->original);
    while (end > 0 && strchr("\r\n", edits->original[end - 1]) != NULL) {
        end--;
    }
    Text *text = edits_replace(edits, end, end);
    edits_add_new_line(edits, 0, "", text);
    return text;
}

static void add_sequence(Edits *edits, size_t offset, const SequenceCheck *sequence, Text *text) {
    text_add(text, "expect sequence%s", sequence->is_loop ? " loop" : "");
    for (size_t i = 0; i < sequence->count; i++) {
        const FrameCheck *step = &sequence->steps[i];
        edits_add_new_line(edits, offset, "  step", text);
        if (step->text != NULL) {
            add_strings(text, step->text);
        }
        if (step->has_brightness) {
            text_add(text, "%s brightness %.4g", step->picture_rows > 0 ? " picture" : "",
                     step->brightness);
        } else {
            text_add(text, step->is_dark ? " dark" : " changing");
        }
        if (step->duration.usual > 0) {
            text_add(text, " for %s", format_step_time(step->duration.usual).text);
        }
        if (step->picture_rows > 0) {
            edits_add_new_line(edits, offset, "    ", text);
            edits_add_rows(edits, offset, picture_rows(step), "", "    ", text);
        }
    }
}

static void add_first_expectations(Edits *edits, const ledsim_frame *frame,
                                   const SequenceCheck *shown) {
    FrameCheck seen = check_of_frame(frame);
    Text *text = append_line(edits);
    add_text_expectation(text, frame->text);
    if (seen.picture_rows > 0) {
        add_picture_expectation(edits, 0, &seen, text);
    }
    frame_check_free(&seen);
    if (shown->count > 1) {
        add_sequence(edits, 0, shown, append_line(edits));
    }
}

void update_script(Edits *edits, const Result *result, const SequenceCheck *shown,
                   bool stands_alone) {
    const Checks *checks = result->checks;
    const Expectations *expect = &result->job->expect;
    const ScriptSpan sequence = expect->sequence.span;
    for (size_t i = 0; i < checks->mismatch_count; i++) {
        if (checks->mismatches[i].check->span.end > 0 && !checks->mismatches[i].check->is_dark) {
            update_check(edits, &checks->mismatches[i]);
        }
    }
    if (stands_alone && !expect->are_given) {
        add_first_expectations(edits, result_last_frame(result), shown);
    } else if (sequence.end > 0 && checks->sequence_differs) {
        add_sequence(edits, sequence.start, shown,
                     edits_replace(edits, sequence.start, sequence.end));
    }
    for (size_t i = 0; i < checks->differing_count; i++) {
        const char *rule = checks->differing_rules[i];
        const ScriptSpan span = expected_finding(expect, rule)->span;
        if (span.end > 0 || stands_alone) {
            text_add(span.end > 0 ? edits_replace(edits, span.start, span.end) : append_line(edits),
                     "expect finding %s %" PRIu64, rule,
                     findings_of_rule(&result->findings, rule).count);
        }
    }
}
