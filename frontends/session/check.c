#include "frontends/session/check.h"

#include "frontends/common/memory.h"
#include "frontends/session/timeline.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const Mismatch *checks_mismatch_of(const Checks *checks, const FrameCheck *check) {
    for (size_t i = 0; i < checks->mismatch_count; i++) {
        if (checks->mismatches[i].check == check) {
            return &checks->mismatches[i];
        }
    }
    return NULL;
}

static void describe_differences(const FrameCheck *check, const ledsim_frame *frame,
                                 Differences differ, Text *text) {
    const char *joint = "";
    if (differ.text) {
        text_add(text, "the text is ");
        add_quoted_lines(text, frame->text);
        text_add(text, ", expected ");
        add_quoted_lines(text, check->text);
        joint = "; ";
    }
    if (differ.picture || differ.darkness) {
        text_add(text, "%s%s", joint,
                 differ.picture ? "the picture differs" : "the display is lit, expected dark");
        joint = "; ";
    }
    if (differ.brightness) {
        text_add(text, "%sthe brightness is %.4g, expected %.4g within %.2g", joint,
                 frame->brightest, check->brightness, brightness_tolerance(check));
    }
}

static void keep_mismatch(Checks *checks, const FrameCheck *check, const ledsim_frame *frame,
                          Differences differ) {
    const bool needs_picture = differ.text && check->picture_rows == 0 && !is_read_exactly(frame);
    FrameCheck seen = {.text = differ.text ? copy_text(frame->text) : NULL,
                       .has_brightness = differ.brightness,
                       .brightness = frame->brightest};
    if (differ.picture || needs_picture) {
        copy_picture(&seen, frame);
    }
    *APPEND(checks->mismatches, checks->mismatch_count) = (Mismatch){check, seen, needs_picture};
}

bool check_frame(Checks *checks, const char *file, const ledsim_spec *spec, const FrameCheck *check,
                 const ledsim_frame *frame, ledsim_time changed_at) {
    const bool is_met = frame_meets(spec, check, frame);
    if (frame_check_is_empty(check)) {
        *APPEND(checks->mismatches, checks->mismatch_count) =
            (Mismatch){.check = check, .seen = check_of_frame(frame)};
    }
    if (is_met || checks_mismatch_of(checks, check) != NULL) {
        return is_met;
    }
    const Differences differ = frame_differences(spec, check, frame);
    Failure *failure = checks_fail(checks, file, check->line);
    text_add(&failure->sentence, "at %s ", ledsim_format_time(frame->at).text);
    describe_differences(check, frame, differ, &failure->sentence);
    if (changed_at > frame->at - frame->exposure && changed_at <= frame->at) {
        text_add(&failure->sentence,
                 ". The exposure of %s spans a write: the picture changes at %s. Look later, or "
                 "use \"by\"",
                 format_duration(frame->exposure).text, ledsim_format_time(changed_at).text);
    }
    if (differ.text || differ.picture || differ.darkness) {
        draw_expected(spec, check, frame, &failure->expected);
        copy_picture(&failure->actual, frame);
    }
    keep_mismatch(checks, check, frame, differ);
    return false;
}

void check_findings(Checks *checks, const char *file, const char *script_file, const Job *job,
                    const Findings *findings) {
    const char *rule = NULL;
    for (uint32_t index = 0; (rule = ledsim_catalogue_rule(index)) != NULL; index++) {
        const FindingCheck *check = expected_finding(&job->expect, rule);
        const RuleFindings found = findings_of_rule(findings, rule);
        const Finding *finding = found.gravest;
        const uint64_t count = found.count;
        const bool is_unlisted = job->expect.list_all_findings && finding != NULL &&
                                 finding->standing == STANDING_COUNTS &&
                                 finding->about.severity > LEDSIM_NOTE;
        const bool is_off =
            check->rule != NULL && (check->any_count ? count == 0 : count != check->count);
        if (!is_unlisted && !is_off) {
            continue;
        }
        Failure *failure =
            checks_fail(checks, check->span.end > 0 ? script_file : file, check->line);
        Text *message = &failure->sentence;
        failure->repeats_finding = is_unlisted;
        if (is_unlisted) {
            text_add(message, "unexpected %s %s, count %" PRIu64 ": %s",
                     ledsim_severity_name(finding->about.severity), rule, count,
                     finding->about.message);
            place_describe(finding->place, " ", message);
        } else if (finding == NULL) {
            text_add(message, "the expected finding %s is missing", rule);
        } else {
            text_add(message, "%s has the count %" PRIu64 ", expected %" PRIu64 ": %s", rule, count,
                     check->count, finding->about.message);
        }
        *APPEND(checks->differing_rules, checks->differing_count) = rule;
    }
}

static char *copy_without_returns(const char *text) {
    char *copy = allocate(strlen(text) + 1, 1);
    for (char *end = copy; *text != '\0'; text++) {
        if (*text != '\r') {
            *end++ = *text;
        }
    }
    return copy;
}

static void add_serial_text(Text *text, const char *serial) {
    enum { MOST_SHOWN = 400 };
    size_t i = 0;
    text_add(text, "\"");
    for (; serial[i] != '\0' && i < MOST_SHOWN; i++) {
        text_add(text, serial[i] == '\n' ? "\\n" : "%c", serial[i]);
    }
    text_add(text, "%s\"", serial[i] != '\0' ? "..." : "");
}

// To expect no text at all is to expect silence.
void check_serial(Checks *checks, const char *file, const SerialCheck *check, const char *output) {
    const size_t count = check->line == 0 ? 0 : check->texts.count > 0 ? check->texts.count : 1;
    char *whole = copy_without_returns(output);
    const char *rest = whole;
    for (size_t i = 0; i < count && !checks->serial_differs; i++) {
        char *wanted = copy_without_returns(i < check->texts.count ? check->texts.items[i] : "");
        const char *found = strstr(rest, wanted);
        checks->serial_differs = *wanted == '\0' && count == 1 ? *whole != '\0' : found == NULL;
        if (checks->serial_differs) {
            Text *message = &checks_fail(checks, file, check->line)->sentence;
            text_add(message, "expected the serial output ");
            add_serial_text(message, wanted);
            text_add(message, ", but %s is ", i > 0 ? "the rest of it" : "it");
            add_serial_text(message, rest);
        } else {
            rest = found + strlen(wanted);
        }
        free(wanted);
    }
    free(whole);
}

bool checks_rule_differs(const Checks *checks, const char *rule) {
    for (size_t i = 0; i < checks->differing_count; i++) {
        if (strcmp(checks->differing_rules[i], rule) == 0) {
            return true;
        }
    }
    return false;
}

const char *checks_missed_text(const Checks *checks, const ledsim_frame *frame) {
    for (size_t i = checks->mismatch_count; i-- > 0;) {
        const Mismatch *mismatch = &checks->mismatches[i];
        if (mismatch->check->text != NULL && mismatch->seen.text != NULL &&
            strcmp(mismatch->seen.text, frame->text) == 0) {
            return mismatch->check->text;
        }
    }
    return NULL;
}
