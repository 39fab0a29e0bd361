#include "frontends/session/expect_failure.h"

#include "frontends/common/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// Three bands of five dot characters fit FAILURE_WIDTH.
enum { INDENT = 2, GAP = 3, PICTURES = 3, WIDEST_BAND = 30, MOST_BANDS = 4 };

Failure *checks_fail(Checks *checks, const char *file, uint64_t line) {
    Failure *failure = APPEND(checks->failed, checks->failed_count);
    text_add(&failure->sentence, line > 0 ? "%s:%" PRIu64 ": " : "%s: ", file, line);
    return failure;
}

// ---- Pictures ----

typedef struct {
    const FrameCheck *expected, *actual;
    size_t rows, start, end;
} Band; // some columns of two pictures

static char mark_at(const FrameCheck *check, size_t row, size_t column) {
    const bool has_mark = row < check->picture_rows && column < strlen(check->picture[row]);
    return *(has_mark ? &check->picture[row][column] : " ");
}

static char difference_at(const Band *band, size_t row, size_t column) {
    const char seen = mark_at(band->actual, row, column);
    return *(mark_at(band->expected, row, column) != seen ? "X" : seen == ' ' ? " " : ".");
}

static bool band_differs(const Band *band) {
    for (size_t row = 0; row < band->rows; row++) {
        for (size_t column = band->start; column < band->end; column++) {
            if (difference_at(band, row, column) == 'X') {
                return true;
            }
        }
    }
    return false;
}

static void add_band(Text *text, const Band *band) {
    const size_t width = band->end - band->start;
    const int pad = (int)(width > strlen("expected") ? width : strlen("expected"));
    text_add(text, "  %-*s   %-*s   differing LEDs\n", pad, "expected", pad, "actual");
    for (size_t row = 0; row < band->rows; row++) {
        char marks[PICTURES][WIDEST_BAND + 1] = {0};
        for (size_t i = 0; i < width; i++) {
            marks[0][i] = mark_at(band->expected, row, band->start + i);
            marks[1][i] = mark_at(band->actual, row, band->start + i);
            marks[2][i] = difference_at(band, row, band->start + i);
        }
        for (size_t end = width; end > 0 && marks[2][end - 1] == ' '; end--) {
            marks[2][end - 1] = '\0';
        }
        text_add(text, "  %-*s   %-*s   %s\n", pad, marks[0], pad, marks[1], marks[2]);
    }
}

// How many characters of a line start at or before a column.
static uint32_t characters_up_to(const ledsim_spec *spec, size_t column) {
    const uint32_t in_line = ledsim_spec_count(spec, LEDSIM_COUNT_CHARACTERS) /
                             ledsim_spec_count(spec, LEDSIM_COUNT_LINES);
    uint32_t count = 0;
    while (count < in_line && ledsim_spec_character_box(spec, count).column <= column) {
        count++;
    }
    return count;
}

// Wide pictures are cut into bands, of which those that differ are shown.
static void add_side_by_side(Text *text, const ledsim_spec *spec, const FrameCheck *expected,
                             const FrameCheck *actual) {
    Band band = {expected, actual, actual->picture_rows, 0, 0};
    size_t width = strlen(actual->picture[0]);
    for (size_t row = 0; row < expected->picture_rows; row++) {
        width = strlen(expected->picture[row]) > width ? strlen(expected->picture[row]) : width;
        band.rows = row < band.rows ? band.rows : row + 1;
    }
    for (uint32_t shown = 0; band.end < width && shown <= MOST_BANDS; band.start = band.end) {
        band.end = band.start + WIDEST_BAND < width ? band.start + WIDEST_BAND : width;
        if (width > WIDEST_BAND && !band_differs(&band)) {
            continue;
        }
        if (shown++ == MOST_BANDS) {
            text_add(text, "  More LEDs differ further right.\n");
            continue;
        }
        if (width > WIDEST_BAND && characters_up_to(spec, band.start) > 0) {
            text_add(text, "  From character %u:\n", characters_up_to(spec, band.start));
        }
        add_band(text, &band);
    }
}

// ---- Steps ----

static void add_steps(Text *text, const Failure *failure) {
    const StringList expected = failure->expected_steps;
    const StringList actual = failure->actual_steps;
    size_t pad = strlen("expected");
    bool is_wide = false;
    for (size_t i = 0; i < expected.count; i++) {
        pad = strlen(expected.items[i]) > pad ? strlen(expected.items[i]) : pad;
    }
    for (size_t i = 0; i < actual.count; i++) {
        is_wide |= INDENT + pad + GAP + strlen(actual.items[i]) > FAILURE_WIDTH;
    }
    if (!is_wide) {
        text_add(text, "  %-*s   actual\n", (int)pad, "expected");
    }
    for (size_t i = 0; i < expected.count; i++) {
        const char *mark = i == failure->first_difference ? ">" : " ";
        if (is_wide) {
            text_add(text, "%s expected %s\n%s actual   %s\n", mark, expected.items[i], mark,
                     actual.items[i]);
        } else {
            text_add(text, "%s %-*s%s\n", mark, *actual.items[i] != '\0' ? (int)pad + GAP : 0,
                     expected.items[i], actual.items[i]);
        }
    }
}

// ---- The whole ----

void checks_describe(Checks *checks, const ledsim_spec *spec) {
    text_clear(&checks->failures);
    for (size_t i = 0; i < checks->failed_count; i++) {
        const Failure *failure = &checks->failed[i];
        text_add(&checks->failures, "%s\n", failure->sentence.bytes);
        if (failure->expected_steps.count > 0) {
            add_steps(&checks->failures, failure);
        }
        if (failure->actual.picture_rows > 0) {
            add_side_by_side(&checks->failures, spec, &failure->expected, &failure->actual);
        }
    }
}

void checks_free(Checks *checks) {
    for (size_t i = 0; i < checks->failed_count; i++) {
        Failure *failure = &checks->failed[i];
        text_free(&failure->sentence);
        frame_check_free(&failure->expected);
        frame_check_free(&failure->actual);
        list_free(&failure->expected_steps);
        list_free(&failure->actual_steps);
    }
    for (size_t i = 0; i < checks->mismatch_count; i++) {
        frame_check_free(&checks->mismatches[i].seen);
    }
    free(checks->failed);
    free(checks->mismatches);
    free((void *)checks->differing_rules);
    text_free(&checks->failures);
    text_free(&checks->notes);
    *checks = (Checks){0};
}
