#include "frontends/session/diagnosis/drawings.h"

#include <math.h>

// In bits. They were fitted to tell the signs of published fonts from random bytes.
#define BLANK_COLUMN 1.5
#define STRAY_BYTE 7.3
#define COPIED_COLUMN 0.75 // of the one before, or of its mirror image
#define ECHOED_COLUMN 4.5  // as in a slope or a pattern
#define PLAIN_COLUMN 7.0   // one run of dots
#define DRAWN_COLUMN 0.75  // beside its dots
#define DEAREST_COLUMN 13.5
#define LONE_DOT 1.5
#define FEW_DOTS 5.0 // each at any place
#define PLACE_OF_DOT 5.5
#define SMALL_FONT 3.0
#define BOLD_GLYPH 29.0
#define INVERSE_VIDEO 5.5

enum { DOT_ROWS = 7, SMALL_HEIGHT = 5 };
enum { LEVEL_SEGMENTS = 0x49, UPRIGHT_SEGMENTS = 0x36 }; // a, d and g; and the others

// How many dots in a hundred are lit, by the three dots to the left and the two above. It was
// counted in the built-in shapes and their mirror images.
static const uint8_t lit_percentages[] = {20, 78, 40, 20, 42, 66, 31, 21, 16, 29, 57,
                                          16, 32, 19, 35, 11, 56, 36, 21, 19, 78, 41,
                                          5,  4,  81, 88, 48, 46, 97, 83, 36, 50};

static uint32_t column_of(uint64_t dots, int32_t column) {
    return column >= 0 ? (uint32_t)(dots >> 8 * column) & COLUMN_DOTS : 0;
}

// A column is like an earlier one, or plain. Or else each of its dots mostly goes on from its
// neighbours.
static double cost_of_column(uint64_t dots, int32_t column, int32_t opposite) {
    const uint32_t own = column_of(dots, column);
    const uint32_t left = column_of(dots, column - 1);
    if (own == 0) {
        return BLANK_COLUMN;
    }
    if (own == left || (opposite < column && own == column_of(dots, opposite))) {
        return COPIED_COLUMN;
    }
    double chance = 1;
    for (uint32_t row = 0; row < DOT_ROWS; row++) {
        const uint32_t lit = lit_percentages[(left << 1 >> row & 7U) | (own << 2 >> row & 3U) << 3];
        chance *= 0.01 * ((own >> row & 1U) != 0 ? lit : 100 - lit);
    }
    const bool echoes = own == left << 1 || own == left >> 1 || own == column_of(dots, column - 2);
    const bool is_plain = ((own + (own & -own)) & own) == 0;
    return fmin(DRAWN_COLUMN - log2(chance), echoes     ? ECHOED_COLUMN
                                             : is_plain ? PLAIN_COLUMN
                                                        : DEAREST_COLUMN);
}

static uint64_t lone_dots(uint64_t dots) {
    const uint64_t beside = dots << 8 | dots >> 8;
    return dots & ~(beside | (dots | beside) << 1 | (dots | beside) >> 1);
}

// Of lit dots on a dark ground.
static double cost_of_dots(uint64_t dots, int32_t columns) {
    if (dots == 0) {
        return BLANK_COLUMN * columns;
    }
    const int32_t ends = __builtin_ctzll(dots) / 8 + (63 - __builtin_clzll(dots)) / 8;
    double by_columns = 0;
    uint32_t rows = 0;
    int32_t width = 0;
    bool is_symmetric = true;
    for (uint32_t row = 0; row < DOT_ROWS / 2; row++) {
        is_symmetric &= ((dots >> row ^ dots >> (DOT_ROWS - 1 - row)) & EVERY_COLUMN(1)) == 0;
    }
    for (int32_t column = 0; column < columns; column++) {
        by_columns += cost_of_column(dots, column, ends - column);
        rows |= column_of(dots, column);
        width += column_of(dots, column) != 0;
    }
    // A small font is busy, but leaves some rows dark. And half of a symmetric sign tells the rest.
    const int32_t height =
        is_symmetric ? (DOT_ROWS + 1) / 2 : 32 - __builtin_clz(rows) - __builtin_ctz(rows);
    const double small = height <= SMALL_HEIGHT
                             ? SMALL_FONT + height * width + BLANK_COLUMN * (columns - width)
                             : INFINITY;
    // In a bold font, each dot has another beside it.
    const double bold = (dots & ~(dots << 8 | dots >> 8)) == 0 ? BOLD_GLYPH : INFINITY;
    return fmin(fmin(fmin(small, bold), by_columns) + LONE_DOT * count_dots(lone_dots(dots)),
                FEW_DOTS + PLACE_OF_DOT * count_dots(dots));
}

static double cost_of_segments(uint64_t segments) {
    const uint32_t count = count_dots(segments);
    return count == 1                                                   ? 4.5
           : segments == LEVEL_SEGMENTS || segments == UPRIGHT_SEGMENTS ? 4
           : count == 2                                                 ? 6.5
                                                                        : 8.5;
}

double drawing_cost(const CellMap *map, uint64_t lit) {
    const uint64_t dots = lit & map->leds;
    const int32_t columns = (int32_t)map->columns;
    return map->has_dots ? fmin(cost_of_dots(dots, columns),
                                INVERSE_VIDEO + cost_of_dots(dots ^ map->leds, columns))
                         : cost_of_segments(dots);
}

bool is_scattered(const CellMap *map, uint64_t lit) {
    const uint64_t dots = lit & map->leds;
    bool is_curve = true;
    for (uint32_t column = 0; column < map->columns; column++) {
        is_curve &= count_dots(column_of(dots, (int32_t)column)) == 1;
    }
    return (lone_dots(dots) != 0 || count_dots(dots) == 2) && !is_curve &&
           __builtin_bswap64(dots) >> (64 - 8 * map->columns) != dots;
}

// Memory is often zero, and flash never.
double stray_cost_of_columns(uint64_t dots, uint32_t count) {
    double cost = 0;
    for (int32_t column = 0; column < (int32_t)count; column++) {
        cost += column_of(dots, column) == 0 ? BLANK_COLUMN : STRAY_BYTE;
    }
    return cost;
}

double stray_cost(const CellMap *map, uint64_t lit) {
    return map->has_dots ? stray_cost_of_columns(lit, map->columns)
           : lit != 0    ? CELL_ROWS
                         : CELL_ROWS / 2;
}
