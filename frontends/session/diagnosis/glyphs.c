#include "frontends/session/diagnosis/glyphs.h"

#include "frontends/session/diagnosis/drawings.h"

#include <math.h>

// In bits.
#define OTHER_SHAPE 1.5F
#define MOVED_SHAPE 2.0F
#define MOST_COST 18.0 // of a glyph that is still read

enum { MOST_WRONG_DOTS = 4, DOTS_A_WRONG_DOT = 5 };

static const Glyph unread = {UNREAD, INFINITY};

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
    glyphs->map = map;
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
}

Glyph read_glyph(const Glyphs *glyphs, Cell cell) {
    const uint64_t known = cell.known & glyphs->map->leds;
    const uint32_t lit = count_dots(cell.lit & known);
    uint32_t most_wrong = glyphs->map->has_dots ? lit / DOTS_A_WRONG_DOT : 0;
    most_wrong = most_wrong < MOST_WRONG_DOTS ? most_wrong : MOST_WRONG_DOTS;
    Glyph nearest = unread;
    double least = MOST_COST;
    if (lit == 0) {
        return (Glyph){' ', 0};
    }
    // What is left of a glyph has to tell it from the others.
    if (2 * count_dots(known) <= count_dots(glyphs->map->leds)) {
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
// columns are a gap.
static double cost_of_piece(const Glyphs *glyphs, Cell cell, int32_t code, int32_t first,
                            int32_t count) {
    const uint64_t known = cell.known & glyphs->map->leds & UINT64_MAX >> (64 - 8 * count);
    if (code < ' ' || code > '~' || glyphs->first_shapes[code] == 0) {
        return stray_cost_of_columns(cell.lit, (uint32_t)count);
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
    const int32_t columns = (int32_t)glyphs->map->columns;
    double cost = 0;
    for (int32_t done = 0, count = 1; done < columns && cost < 2 * MOST_COST; done += count) {
        const Cell rest = {cell.lit >> 8 * done, cell.known >> 8 * done};
        if (font != NULL) {
            const size_t at = font->first_offset + (size_t)(ptrdiff_t)(position + done);
            cost += at < font->count ? WRONG_DOT * count_dots((font->bytes[at] ^ rest.lit) &
                                                              rest.known & COLUMN_DOTS)
                                     : stray_cost_of_columns(rest.lit, 1);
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
    if (font_use_sends_width(use, glyphs->map->columns) &&
        (cell.lit & COLUMN_DOTS) <= glyphs->map->columns + 1) {
        cell = (Cell){cell.lit & ~(uint64_t)COLUMN_DOTS, cell.known & ~(uint64_t)COLUMN_DOTS};
    }
    // Bytes from beyond the table say nothing of the character, unless it is a space.
    const double most = stray_cost_of_columns(cell.lit, glyphs->map->columns);
    const double of_space = cost_of_bytes(glyphs, cell, use, ' ');
    if ((cell.lit & glyphs->map->leds) == 0) {
        return (Glyph){' ', fmin(of_space, WRONG_DOT)};
    }
    const bool is_before_font = (' ' - use.first_code) * (use.step - use.stride) + use.offset < 0;
    const bool is_space =
        of_space < most + 1 && (is_before_font || of_space <= WRONG_DOT + OTHER_SHAPE);
    Glyph nearest = is_space ? (Glyph){' ', of_space} : unread;
    double least = fmin(nearest.cost, fmin(most, MOST_COST));
    for (int32_t code = '!'; code <= '~'; code++) {
        const double cost = cost_of_bytes(glyphs, cell, use, code);
        if (cost + rarity_of((uint32_t)code) < least) {
            nearest = (Glyph){(uint32_t)code, cost};
            least = cost + rarity_of((uint32_t)code);
        }
    }
    return nearest;
}
