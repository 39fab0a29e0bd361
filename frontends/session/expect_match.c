#include "frontends/session/expect_match.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/session/timeline.h"

#include <math.h>
#include <string.h>

#define USUAL_TOLERANCE 0.01 // of the expected brightness
#define LEAST_TOLERANCE 0.0005
#define ROUNDING 1e-6 // of the timeline's brightness

static uint32_t row_count(const ledsim_frame *frame) {
    uint32_t count = 0;
    while (ledsim_frame_row(frame, count) != NULL) {
        count++;
    }
    return count;
}

static size_t trimmed_length(const char *text) {
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return length;
}

static bool same_picture(const FrameCheck *check, const ledsim_frame *frame) {
    bool same = check->picture_rows == row_count(frame);
    for (uint32_t row = 0; row < check->picture_rows && same; row++) {
        const char *seen = ledsim_frame_row(frame, row);
        const size_t length = trimmed_length(seen);
        same = trimmed_length(check->picture[row]) == length &&
               strncmp(check->picture[row], seen, length) == 0;
    }
    return same;
}

double brightness_tolerance(const FrameCheck *check) {
    return check->has_tolerance ? check->tolerance
                                : fmax(check->brightness * USUAL_TOLERANCE, LEAST_TOLERANCE);
}

Differences frame_differences(const ledsim_spec *spec, const FrameCheck *check,
                              const ledsim_frame *frame) {
    // Beside its picture, a question mark may be a glyph that an older release could not read.
    const bool has_picture = check->picture_rows > 0;
    return (Differences){.text = check->text != NULL &&
                                 !(has_picture ? part_may_read_as(spec, check->text, frame->text)
                                               : part_reads_as(spec, check->text, frame->text)),
                         .picture = has_picture && !same_picture(check, frame),
                         .brightness =
                             check->has_brightness && fabs(frame->brightest - check->brightness) >
                                                          brightness_tolerance(check) + ROUNDING,
                         .darkness = check->is_dark && frame->brightest > 0};
}

bool frame_meets(const ledsim_spec *spec, const FrameCheck *check, const ledsim_frame *frame) {
    const Differences differ = frame_differences(spec, check, frame);
    return !(differ.text || differ.picture || differ.brightness || differ.darkness);
}

// Among digits, a point or a colon takes no place, and many letters have no shape.
static bool text_fits_part(const ledsim_spec *spec, const char *text, Problem *problem) {
    const uint32_t characters = ledsim_spec_count(spec, LEDSIM_COUNT_CHARACTERS);
    uint8_t glyph[LEDSIM_GLYPH_COLUMNS];
    size_t places = 0;
    for (const char *at = text, *end = text + trimmed_length(text); at < end;) {
        const char *start = at;
        const uint32_t point = next_code_point(&at);
        if (point == '\n' || (!part_has_dots(spec) && (point == '.' || point == ':'))) {
            continue;
        }
        if (++places > characters) {
            return FAIL(problem, "\"%.60s\" cannot show on a display of %u characters", text,
                        characters);
        }
        if (!part_has_dots(spec) && point != '?' && !ledsim_spec_glyph(spec, point, glyph)) {
            return FAIL(problem, "\"%.60s\" cannot show, since %s has no '%.*s'", text,
                        part_name(spec), (int)(at - start), start);
        }
    }
    return true;
}

bool check_fits_part(const ledsim_spec *spec, const FrameCheck *check, Problem *problem) {
    const uint32_t rows = ledsim_spec_count(spec, LEDSIM_COUNT_PICTURE_ROWS);
    const uint32_t columns = ledsim_spec_count(spec, LEDSIM_COUNT_PICTURE_COLUMNS);
    if (check->text != NULL && !text_fits_part(spec, check->text, problem)) {
        return false;
    }
    bool fits = check->picture_rows == 0 || check->picture_rows == rows;
    for (uint32_t row = 0; row < check->picture_rows && fits; row++) {
        const size_t length = trimmed_length(check->picture[row]);
        fits = length <= columns;
        for (uint32_t column = 0; column < columns && fits; column++) {
            const bool has_led = ledsim_spec_led_in_picture(spec, row, column) != LEDSIM_NONE;
            fits = strchr(has_led ? ".+#" : " ",
                          column < length ? check->picture[row][column] : ' ') != NULL;
        }
    }
    return fits || FAIL(problem,
                        "this picture cannot show; the display's has %u rows of %u, with . + or # "
                        "for each LED",
                        rows, columns);
}

void check_describe(const FrameCheck *check, Text *text) {
    if (check->text != NULL) {
        add_quoted_lines(text, check->text);
    } else {
        text_add(text, "%s",
                 check->is_dark            ? "dark"
                 : check->is_changing      ? "changing"
                 : check->picture_rows > 0 ? "a picture"
                                           : "anything");
    }
    if (check->has_brightness) {
        text_add(text, " at brightness %.4g", check->brightness);
    }
}

bool is_read_exactly(const ledsim_frame *frame) {
    bool is_exact = frame->characters > 0;
    for (uint32_t character = 0; character < frame->characters; character++) {
        is_exact &= ledsim_frame_reading(frame, character).match <= LEDSIM_MATCH_EXACT;
    }
    return is_exact;
}

void copy_picture(FrameCheck *check, const ledsim_frame *frame) {
    check->picture_rows = row_count(frame);
    check->picture = allocate(check->picture_rows, sizeof *check->picture);
    for (uint32_t row = 0; row < check->picture_rows; row++) {
        check->picture[row] = copy_text(ledsim_frame_row(frame, row));
    }
}

FrameCheck check_of_frame(const ledsim_frame *frame) {
    FrameCheck check = {.text = frame->characters > 0 ? copy_text(frame->text) : NULL,
                        .has_brightness = true,
                        .brightness = frame->brightest};
    if (!is_read_exactly(frame)) {
        copy_picture(&check, frame);
    }
    return check;
}

// Fonts differ, so each character that is right keeps its actual shape.
static void keep_right_characters(const ledsim_spec *spec, const char *expected,
                                  const ledsim_frame *frame, char *const rows[]) {
    for (uint32_t character = 0; character < frame->characters; character++) {
        const ledsim_box box = ledsim_spec_character_box(spec, character);
        expected += *expected == '\n' && box.column == 0;
        const bool is_right = *expected == ledsim_frame_reading(frame, character).character;
        for (uint32_t row = box.row; row < box.row + box.rows && is_right; row++) {
            memcpy(rows[row] + box.column, ledsim_frame_row(frame, row) + box.column, box.columns);
        }
        if (*expected != '\n' && *expected != '\0') {
            next_code_point(&expected);
        }
    }
}

void draw_expected(const ledsim_spec *spec, const FrameCheck *check, const ledsim_frame *frame,
                   FrameCheck *drawn) {
    const char *text = check->text != NULL ? check->text : "";
    if (check->picture_rows > 0 && !same_picture(check, frame)) {
        for (size_t row = 0; row < check->picture_rows; row++) {
            *APPEND(drawn->picture, drawn->picture_rows) = copy_text(check->picture[row]);
        }
        return;
    }
    copy_picture(drawn, frame);
    ledsim_spec_draw_text(spec, text, drawn->picture);
    if (part_has_dots(spec)) {
        keep_right_characters(spec, text, frame, drawn->picture);
    }
}
