#include "frontends/app/run/check.h"

#include "frontends/common/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define USUAL_TOLERANCE 0.01 // of the expected brightness
#define LEAST_TOLERANCE 0.0005

static size_t trimmed_length(const char *text) {
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return length;
}

// Seven segments cannot tell O from 0, so they are compared by shape.
static bool same_character(bool has_dots, char a, char b) {
    uint8_t first = 0;
    uint8_t second = 0;
    return a == b || (!has_dots && ledsim_segment_glyph((unsigned char)a, &first) &&
                      ledsim_segment_glyph((unsigned char)b, &second) && first == second);
}

static bool same_text(bool has_dots, const char *expected, const char *seen) {
    const size_t length = trimmed_length(expected);
    size_t i = 0;
    while (i < length && seen[i] != '\0' && same_character(has_dots, expected[i], seen[i])) {
        i++;
    }
    return i == length && trimmed_length(seen) == length;
}

static bool same_picture(const FrameCheck *check, const ledsim_frame *frame) {
    bool same = check->picture_rows == frame->picture_rows;
    for (uint32_t row = 0; row < check->picture_rows && same; row++) {
        same = same_text(true, check->picture[row], frame->picture[row]);
    }
    return same;
}

static char mark_at(const char *row, size_t length, size_t column) {
    return *(column < length ? &row[column] : " ");
}

static void add_side_by_side(Text *text, char *const expected[], uint32_t rows,
                             const ledsim_frame *frame) {
    size_t width = strlen(frame->picture[0]);
    for (uint32_t row = 0; row < rows; row++) {
        width = strlen(expected[row]) > width ? strlen(expected[row]) : width;
    }
    const int pad = (int)(width > strlen("expected") ? width : strlen("expected"));
    text_add(text, "  %-*s   %-*s   differing LEDs\n", pad, "expected", pad, "actual");
    for (uint32_t row = 0; row < rows || row < frame->picture_rows; row++) {
        const char *left = row < rows ? expected[row] : "";
        const char *right = row < frame->picture_rows ? frame->picture[row] : "";
        const size_t lengths[] = {strlen(left), strlen(right)};
        text_add(text, "  %-*s   %-*s   ", pad, left, pad, right);
        for (size_t column = 0; column < width; column++) {
            const char seen = mark_at(right, lengths[1], column);
            const bool differs = mark_at(left, lengths[0], column) != seen;
            text_add_span(text, differs ? "X" : seen == ' ' ? " " : ".", 1);
        }
        text_add(text, "\n");
    }
}

// The picture that a text would have, keeping the actual shape of each character that is right.
static void add_text_pictures(Text *text, const ledsim_config *config, const char *expected,
                              const ledsim_frame *frame) {
    char *rows[LEDSIM_ROWS] = {0};
    for (uint32_t row = 0; row < frame->picture_rows; row++) {
        rows[row] = copy_text(frame->picture[row]);
    }
    ledsim_draw_text(config, expected, rows);
    if (ledsim_describe_family(config->part.family)->has_dots) {
        const size_t stride = LEDSIM_COLUMNS + 1;
        for (size_t i = 0; i < frame->characters && expected[i] != '\0'; i++) {
            for (uint32_t row = 0; row < frame->picture_rows && expected[i] == frame->text[i];
                 row++) {
                memcpy(rows[row] + i * stride, frame->picture[row] + i * stride, LEDSIM_COLUMNS);
            }
        }
    }
    add_side_by_side(text, rows, frame->picture_rows, frame);
    for (uint32_t row = 0; row < frame->picture_rows; row++) {
        free(rows[row]);
    }
}

static bool has_failed_before(const Checks *checks, const FrameCheck *check) {
    for (size_t i = 0; i < checks->mismatch_count; i++) {
        if (checks->mismatches[i].check == check) {
            return true;
        }
    }
    return false;
}

void check_frame(Checks *checks, const char *file, const ledsim_config *config,
                 const FrameCheck *check, const ledsim_frame *frame) {
    const bool has_dots = ledsim_describe_family(config->part.family)->has_dots;
    const double tolerance = check->has_tolerance
                                 ? check->tolerance
                                 : fmax(check->brightness * USUAL_TOLERANCE, LEAST_TOLERANCE);
    const bool text_differs = check->text != NULL && !same_text(has_dots, check->text, frame->text);
    const bool picture_differs = check->picture_rows > 0 && !same_picture(check, frame);
    const bool brightness_differs =
        check->has_brightness && fabs(frame->brightest - check->brightness) > tolerance + 1e-9;
    if (!(text_differs || picture_differs || brightness_differs) ||
        has_failed_before(checks, check)) {
        return;
    }
    Text *failures = &checks->failures;
    Text place = {0};
    FrameCheck seen = {.has_brightness = brightness_differs, .brightness = frame->brightest};
    text_add(&place, "%s:%" PRIu64 ": at %s", file, check->line,
             ledsim_format_time(frame->at).text);
    if (brightness_differs) {
        text_add(failures, "%s the brightness is %.4g, expected %.4g within %.2g\n",
                 text_of(&place), frame->brightest, check->brightness, tolerance);
    }
    if (text_differs) {
        seen.text = copy_text(frame->text);
        text_add(failures, "%s the text is \"%s\", expected \"%s\"\n", text_of(&place), frame->text,
                 check->text);
    }
    if (picture_differs) {
        text_add(failures, "%s the picture differs\n", text_of(&place));
        add_side_by_side(failures, check->picture, check->picture_rows, frame);
        for (; seen.picture_rows < frame->picture_rows; seen.picture_rows++) {
            seen.picture[seen.picture_rows] = copy_text(frame->picture[seen.picture_rows]);
        }
    } else if (text_differs) {
        add_text_pictures(failures, config, check->text, frame);
    }
    *APPEND(checks->mismatches, checks->mismatch_count) = (Mismatch){check, seen};
    text_free(&place);
}

uint64_t count_rule(const ledsim_display *display, ledsim_rule rule, ledsim_finding *gravest) {
    uint64_t count = 0;
    for (uint32_t ic = 0; ic < ledsim_ic_count(display); ic++) {
        ledsim_finding finding;
        if (!ledsim_get_finding(display, rule, ic, &finding)) {
            continue;
        }
        if (count == 0 || finding.severity > gravest->severity) {
            *gravest = finding;
        }
        count += finding.count;
    }
    return count;
}

void check_findings(Checks *checks, const char *file, const char *script_file, const Job *job,
                    const ledsim_display *display) {
    for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
        const FindingCheck *check = &job->findings[rule];
        const char *name = ledsim_rule_name(rule);
        ledsim_finding finding;
        const uint64_t count = count_rule(display, rule, &finding);
        const bool is_unlisted = !check->listed && job->lists_all_findings && !job->waived[rule] &&
                                 count > 0 && finding.severity > LEDSIM_NOTE;
        const bool is_off =
            check->listed && (check->any_count ? count == 0 : count != check->count);
        checks->finding_differs[rule] = is_unlisted || is_off;
        if (is_unlisted) {
            text_add(&checks->failures, "%s: unexpected %s %s, count %" PRIu64 ": %s\n", file,
                     ledsim_severity_name(finding.severity), name, count, finding.message);
        } else if (is_off) {
            text_add(&checks->failures, "%s:%" PRIu64 ": ",
                     check->span.end > 0 ? script_file : file, check->line);
            if (count == 0) {
                text_add(&checks->failures, "the expected finding %s is missing\n", name);
            } else {
                text_add(&checks->failures,
                         "%s has the count %" PRIu64 ", expected %" PRIu64 ": %s\n", name, count,
                         check->count, finding.message);
            }
        }
    }
}

void checks_free(Checks *checks) {
    for (size_t i = 0; i < checks->mismatch_count; i++) {
        frame_check_free(&checks->mismatches[i].seen);
    }
    free(checks->mismatches);
    text_free(&checks->failures);
}
