#include "frontends/session/diagnosis/glyphs.h"

#include <math.h>

// In bits.
#define OTHER_SHAPE 1.5F
#define MOVED_SHAPE 2.0F
#define BLANK_COLUMN 1.5
#define STEADY_COLUMN 1.0 // the third in a row
#define REPEATED_COLUMN 2.5
#define PLAIN_COLUMN 5.0 // one dot, or a bar from the top or the bottom
#define SMALL_FONT 5.0
#define BOLD_GLYPH 27.0
#define INVERSE_VIDEO 4.0
#define MOST_COST 18.0 // of a glyph that is still read

enum { MOST_WRONG_DOTS = 4, DOTS_A_WRONG_DOT = 5, DOT_ROWS = 7, COLUMN_DOTS = 0x7F };
enum { SMALL_HEIGHT = 5 };
enum { LEVEL_SEGMENTS = 0x49, UPRIGHT_SEGMENTS = 0x36 }; // a, d and g; and the others

static const Glyph unread = {UNREAD, INFINITY};

// How many dots in a hundred are lit, by the three dots to the left and the two above. It was
// counted in the built-in shapes and their mirror images.
static const uint8_t lit_percentages[DOT_CONTEXTS] = {20, 78, 40, 20, 42, 66, 31, 21, 16, 29, 57,
                                                      16, 32, 19, 35, 11, 56, 36, 21, 19, 78, 41,
                                                      5,  4,  81, 88, 48, 46, 97, 83, 36, 50};

static float rarity_of(uint32_t character) {
    return character == ' ' || is_digit(character) ? 0.0F : is_latin(character) ? 1.0F : 4.0F;
}

static void add_shape(Glyphs *glyphs, uint64_t dots, uint32_t character, float cost) {
    uint32_t *first = &glyphs->first_shapes[character <= '~' ? character : SYMBOL];
    if (glyphs->count < MOST_GLYPH_SHAPES) {
        glyphs->shapes[glyphs->count++] =
            (KnownShape){dots, character, *first, cost, rarity_of(character)};
        *first = glyphs->count;
    }
}

void glyphs_init(Glyphs *glyphs, const CellMap *map, const Font *font) {
    const uint64_t last_column = (uint64_t)COLUMN_DOTS << 8 * (map->columns - 1);
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    uint32_t character = 0;
    glyphs->has_dots = map->has_dots;
    glyphs->columns = map->columns;
    glyphs->all_dots = UINT64_C(0x7F7F7F7F7F7F7F7F) >> (64 - 8 * map->columns);
    glyphs->font = font != NULL && font->count > 0 ? font : NULL;
    for (uint32_t i = 0; ledsim_spec_shape(map->spec, i, &character, columns); i++) {
        uint64_t dots = 0;
        for (uint32_t column = 0; column < map->columns; column++) {
            dots |= (uint64_t)columns[column] << 8 * column;
        }
        // A few segments are more often a drawing than the mark that they look like.
        if (!map->has_dots && is_among(character, "_=\"'?]")) {
            continue;
        }
        const bool is_first = character > '~' || glyphs->first_shapes[character] == 0;
        add_shape(glyphs, dots, character != 0 ? character : SYMBOL, is_first ? 0 : OTHER_SHAPE);
        // Fonts differ in where they put a narrow character.
        if (map->has_dots && font == NULL && dots != 0 && (dots & COLUMN_DOTS) == 0) {
            add_shape(glyphs, dots >> 8, character, OTHER_SHAPE + MOVED_SHAPE);
        }
        if (map->has_dots && font == NULL && dots != 0 && (dots & last_column) == 0) {
            add_shape(glyphs, dots << 8, character, OTHER_SHAPE + MOVED_SHAPE);
        }
    }
    for (uint32_t context = 0; context < DOT_CONTEXTS; context++) {
        glyphs->dot_costs[context][1] = -log2f((float)lit_percentages[context] / 100);
        glyphs->dot_costs[context][0] = -log2f(1 - (float)lit_percentages[context] / 100);
    }
}

// The compiler's own is a call, unless the build may assume an instruction for it.
static inline uint32_t count_dots(uint64_t dots) {
    dots -= dots >> 1 & UINT64_C(0x5555555555555555);
    dots = (dots & UINT64_C(0x3333333333333333)) + (dots >> 2 & UINT64_C(0x3333333333333333));
    dots = (dots + (dots >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (uint32_t)(dots * UINT64_C(0x0101010101010101) >> 56);
}

static uint32_t column_of(uint64_t dots, int32_t column) {
    return column >= 0 ? (uint32_t)(dots >> 8 * column) & COLUMN_DOTS : 0;
}

static bool is_bar(uint32_t column) {
    return (column & (column + 1)) == 0;
}

// A column is plain, or a copy of an earlier one, as in a slope, a pattern or a symmetric sign. Or
// else each of its dots mostly goes on from its neighbours.
static double cost_of_column(const Glyphs *glyphs, uint64_t dots, int32_t column) {
    const uint32_t own = column_of(dots, column);
    const uint32_t left = column_of(dots, column - 1);
    if (own == 0) {
        return BLANK_COLUMN;
    }
    if (own == left && own == column_of(dots, column - 2)) {
        return STEADY_COLUMN;
    }
    if (own == left || own == left << 1 || own == left >> 1 || own == column_of(dots, column - 2) ||
        own == column_of(dots, column - 4)) {
        return REPEATED_COLUMN;
    }
    if ((own & (own - 1)) == 0 || is_bar(own) || is_bar(own ^ COLUMN_DOTS)) {
        return PLAIN_COLUMN;
    }
    double cost = 0;
    for (uint32_t row = 0; row < DOT_ROWS; row++) {
        const uint32_t context = (left << 1 >> row & 7U) | (own << 2 >> row & 3U) << 3;
        cost += glyphs->dot_costs[context][own >> row & 1U];
    }
    return cost;
}

double drawing_cost(const Glyphs *glyphs, Cell cell) {
    const uint64_t dots = cell.lit & glyphs->all_dots;
    const uint32_t lit = count_dots(dots);
    if (!glyphs->has_dots) {
        return lit == 1                                             ? 4.5
               : dots == LEVEL_SEGMENTS || dots == UPRIGHT_SEGMENTS ? 4
               : lit == 2                                           ? 6.5
                                                                    : 8.5;
    }
    double upright = 0;
    double inverse = INVERSE_VIDEO;
    uint32_t rows = 0;
    uint32_t width = 0;
    for (int32_t column = 0; column < (int32_t)glyphs->columns; column++) {
        upright += cost_of_column(glyphs, dots, column);
        inverse += cost_of_column(glyphs, ~dots, column);
        rows |= column_of(dots, column);
        width += column_of(dots, column) != 0;
    }
    // A small font is busy, but leaves some rows dark.
    const uint32_t height = count_dots(rows);
    const double small = height <= SMALL_HEIGHT ? SMALL_FONT + height * width : INFINITY;
    // In a bold font, each dot has another beside it.
    const double bold = (dots & ~(dots << 8 | dots >> 8)) == 0 ? BOLD_GLYPH : INFINITY;
    return fmin(fmin(small, bold), fmin(upright, inverse));
}

// Memory is often zero, and flash never.
static double cost_of_stray_bytes(uint64_t dots, int32_t count) {
    double cost = 0;
    for (int32_t column = 0; column < count; column++) {
        cost += column_of(dots, column) == 0 ? BLANK_COLUMN : DOT_ROWS + 0.3;
    }
    return cost;
}

double stray_cost(const Glyphs *glyphs, Cell cell) {
    return glyphs->has_dots ? cost_of_stray_bytes(cell.lit, (int32_t)glyphs->columns)
           : cell.lit != 0  ? CELL_ROWS
                            : CELL_ROWS / 2;
}

Glyph read_glyph(const Glyphs *glyphs, Cell cell) {
    const uint64_t known = cell.known & glyphs->all_dots;
    const uint32_t lit = count_dots(cell.lit & known);
    uint32_t most_wrong = glyphs->has_dots ? lit / DOTS_A_WRONG_DOT : 0;
    most_wrong = most_wrong < MOST_WRONG_DOTS ? most_wrong : MOST_WRONG_DOTS;
    Glyph nearest = unread;
    double least = MOST_COST;
    if (lit == 0) {
        return (Glyph){' ', 0};
    }
    // What is left of a glyph has to tell it from the others.
    if (2 * count_dots(known) <= count_dots(glyphs->all_dots)) {
        return unread;
    }
    for (const KnownShape *shape = glyphs->shapes;
         shape < glyphs->shapes + glyphs->count && least > 1; shape++) {
        const uint32_t wrong = count_dots((shape->dots ^ cell.lit) & known);
        if (wrong <= most_wrong && shape->cost + WRONG_DOT * wrong + shape->rarity < least) {
            nearest = (Glyph){shape->character, shape->cost + WRONG_DOT * wrong};
            least = nearest.cost + shape->rarity;
        }
    }
    return nearest;
}

static int32_t floor_divide(int32_t a, int32_t b) {
    return a / b - (a % b < 0);
}

// Of the lowest `count` columns of a cell, as the bytes of a glyph from `first` on. Those after its
// columns are a gap or a width.
static double cost_of_piece(const Glyphs *glyphs, Cell cell, int32_t code, int32_t first,
                            int32_t count) {
    const uint64_t known = cell.known & glyphs->all_dots & UINT64_MAX >> (64 - 8 * count);
    if (code < ' ' || code > '~' || glyphs->first_shapes[code] == 0) {
        return cost_of_stray_bytes(cell.lit, count);
    }
    double least = INFINITY;
    for (uint32_t i = glyphs->first_shapes[code]; i != 0; i = glyphs->shapes[i - 1].next) {
        const KnownShape *shape = &glyphs->shapes[i - 1];
        const double cost =
            shape->cost +
            (WRONG_DOT + 1) * count_dots((shape->dots >> 8 * first ^ cell.lit) & known);
        least = cost < least ? cost : least;
    }
    return least;
}

// The driver's own table tells every byte. Without it, each glyph may have any of its usual shapes.
static double cost_of_bytes(const Glyphs *glyphs, Cell cell, FontUse use, int32_t code) {
    const int32_t index = (code - use.first_code) * use.step + use.offset;
    const int32_t position = use.wraps ? index & UINT8_MAX : index;
    const Font *font = glyphs->font;
    const int32_t columns = (int32_t)glyphs->columns;
    double cost = 0;
    for (int32_t done = 0, count = 1; done < columns && cost < 2 * MOST_COST; done += count) {
        const Cell rest = {cell.lit >> 8 * done, cell.known >> 8 * done};
        if (font != NULL) {
            const size_t at = font->first_offset + (size_t)(ptrdiff_t)(position + done);
            cost += at < font->count ? WRONG_DOT * count_dots((font->bytes[at] ^ rest.lit) &
                                                              rest.known & COLUMN_DOTS)
                                     : cost_of_stray_bytes(rest.lit, 1);
            continue;
        }
        const int32_t glyph = floor_divide(position + done, use.stride);
        const int32_t first = position + done - glyph * use.stride;
        count = use.stride - first < columns - done ? use.stride - first : columns - done;
        cost += cost_of_piece(glyphs, rest, use.first_code + glyph, first, count);
    }
    return cost;
}

Glyph read_glyph_as_used(const Glyphs *glyphs, Cell cell, FontUse use) {
    // Bytes from beyond the table say nothing of the character, unless it is a space.
    const double most = stray_cost(glyphs, cell);
    const double of_space = cost_of_bytes(glyphs, cell, use, ' ');
    if ((cell.lit & glyphs->all_dots) == 0) {
        return (Glyph){' ', fmin(of_space, WRONG_DOT)};
    }
    Glyph nearest = of_space < most + 1 ? (Glyph){' ', of_space} : unread;
    double least = fmin(of_space, fmin(most, MOST_COST));
    for (int32_t code = '!'; code <= '~'; code++) {
        const double cost = cost_of_bytes(glyphs, cell, use, code);
        if (cost + rarity_of((uint32_t)code) < least) {
            nearest = (Glyph){(uint32_t)code, cost};
            least = cost + rarity_of((uint32_t)code);
        }
    }
    return nearest;
}
