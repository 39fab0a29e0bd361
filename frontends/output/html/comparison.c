#include "frontends/output/html/run_page.h"

#include <string.h>

// A cell is PITCH units wide. Pictures of many columns get fewer pixels for it.
enum { PITCH = 10, DOT = 8, MANY_COLUMNS = 50, LARGE_PIXELS = 14, SMALL_PIXELS = 8 };
// A longer picture scrolls, and is not made smaller to fit the screen.
enum { MOST_FITTED_COLUMNS = 100, MOST_CELLS = 20000 };

typedef enum {
    CELL_NONE,
    CELL_DARK,
    CELL_DIM,
    CELL_LIT,
    CELL_SAME,    // lit in both
    CELL_MISSING, // darker than expected
    CELL_EXTRA,   // brighter than expected
    CELL_OUTSIDE, // only one of the pictures has an LED here
    CELLS
} CellKind;

typedef enum { VIEW_EXPECTED, VIEW_ACTUAL, VIEW_DIFFERENCE } View;

typedef struct {
    const FrameCheck *pictures[2];
    size_t rows, columns;
} Comparing;

static CellKind cell_in(const FrameCheck *check, size_t row, size_t column) {
    if (row >= check->picture_rows || strnlen(check->picture[row], column + 1) <= column) {
        return CELL_NONE;
    }
    const char mark = check->picture[row][column];
    return mark == '#' ? CELL_LIT : mark == '+' ? CELL_DIM : mark == ' ' ? CELL_NONE : CELL_DARK;
}

static CellKind cell_at(const Comparing *both, View view, size_t row, size_t column) {
    const CellKind expected = cell_in(both->pictures[VIEW_EXPECTED], row, column);
    const CellKind actual = cell_in(both->pictures[VIEW_ACTUAL], row, column);
    if (view != VIEW_DIFFERENCE) {
        return view == VIEW_EXPECTED ? expected : actual;
    }
    if (expected == actual) {
        return actual > CELL_DARK ? CELL_SAME : actual;
    }
    return expected == CELL_NONE || actual == CELL_NONE ? CELL_OUTSIDE
           : actual < expected                          ? CELL_MISSING
                                                        : CELL_EXTRA;
}

static void add_view(Text *html, const Comparing *both, View view, const char *caption) {
    static const char *const classes[CELLS] = {"",     "dark",    "dim",   "on",
                                               "same", "missing", "extra", "outside"};
    Text paths[CELLS] = {0};
    for (size_t row = 0; row < both->rows; row++) {
        for (size_t column = 0; column < both->columns; column++) {
            text_add(&paths[cell_at(both, view, row, column)], "M%zu %zuh%dv%dh-%dz",
                     (column + 1) * PITCH, (row + 1) * PITCH, DOT, DOT, DOT);
        }
    }
    text_add(html, "<figure><figcaption>%s</figcaption><svg width=%zu viewBox=\"0 0 %zu %zu\">",
             caption,
             (both->columns + 2) * (both->columns > MANY_COLUMNS ? SMALL_PIXELS : LARGE_PIXELS),
             (both->columns + 2) * PITCH, (both->rows + 2) * PITCH);
    for (CellKind cell = CELL_NONE; cell < CELLS; cell++) {
        if (cell != CELL_NONE && paths[cell].length > 0) {
            text_add(html, "<path class=%s d=\"%s\"/>", classes[cell], text_of(&paths[cell]));
        }
        text_free(&paths[cell]);
    }
    text_add(html, "</svg></figure>");
}

static size_t width_of(const FrameCheck *check) {
    size_t width = 0;
    for (size_t row = 0; row < check->picture_rows; row++) {
        size_t length = strlen(check->picture[row]);
        while (length > width && check->picture[row][length - 1] == ' ') {
            length--;
        }
        width = length > width ? length : width;
    }
    return width;
}

void html_add_comparison(Text *html, const FrameCheck *expected, const FrameCheck *actual) {
    const size_t widths[] = {width_of(expected), width_of(actual)};
    const size_t heights[] = {expected->picture_rows, actual->picture_rows};
    const Comparing both = {{expected, actual},
                            heights[0] > heights[1] ? heights[0] : heights[1],
                            widths[0] > widths[1] ? widths[0] : widths[1]};
    if (widths[0] != widths[1] || heights[0] != heights[1]) {
        text_add(
            html,
            "<p>The expected picture has %zu rows of %zu columns, and the display's has %zu of "
            "%zu. <span class=outside>Places that only one has</span> are outlined.</p>\n",
            heights[0], widths[0], heights[1], widths[1]);
    }
    if (both.rows * both.columns > MOST_CELLS) {
        text_add(html, "<p>The pictures are too large to draw.</p>\n");
        return;
    }
    text_add(html, "<div class=\"comparison%s\">",
             both.columns > MOST_FITTED_COLUMNS ? " long" : "");
    add_view(html, &both, VIEW_EXPECTED, "Expected");
    add_view(html, &both, VIEW_ACTUAL, "Actual");
    add_view(html, &both, VIEW_DIFFERENCE,
             "Difference: <span class=missing>missing</span> and <span class=extra>extra</span>");
    text_add(html, "</div>\n");
}
