#include "models/face/glyph_book.h"

#define ALL_DOTS UINT64_C(0x7F7F7F7F7F)

// Costs are those of cost_of_extra.
enum { SHIFT_COST = 1, MOST_COST = 6, LEAST_LEAD = 3, FAR = 1000 };
enum { SHAPES_OF_0_2 = 236 }; // the first ones, which that release knew

static bool is_printable(uint32_t character) {
    return character >= ' ' && character <= '~';
}

bool shape_of(const ledsim_spec *spec, uint32_t index, Shape *shape) {
    if (!spec->font.is_given) {
        return dot_shape_at(index, shape);
    }
    for (uint32_t code = 0; code < FONT_CODES; code++) {
        if (spec->font.has_glyph[code] && index-- == 0) {
            *shape = (Shape){spec->font.glyphs[code], is_printable(code) ? code : 0};
            return true;
        }
    }
    return false;
}

// The codes of a driver's font say nothing beyond ASCII, but its shapes may.
static void name_symbols(GlyphBook *book) {
    Shape known;
    for (uint32_t index = FONT_GLYPHS; dot_shape_at(index, &known); index++) {
        for (uint32_t i = 0; i < book->count && known.character > '~'; i++) {
            if (book->shapes[i].character == 0 && book->shapes[i].pattern == known.pattern) {
                book->shapes[i] = known;
            }
        }
    }
}

void glyph_book_init(GlyphBook *book, const ledsim_spec *spec) {
    book->count = 0;
    book->is_own_font = spec->font.is_given;
    while (book->count < MOST_SHAPES && shape_of(spec, book->count, &book->shapes[book->count])) {
        book->count++;
    }
    if (book->is_own_font) {
        name_symbols(book);
    }
}

bool glyph_of(const ledsim_spec *spec, uint32_t character, DotPattern *pattern) {
    *pattern = 0;
    if (!spec->font.is_given) {
        return dot_glyph(character, pattern);
    }
    if (character < FONT_CODES && spec->font.has_glyph[character]) {
        *pattern = spec->font.glyphs[character];
        return true;
    }
    return character == ' ';
}

static uint32_t count_dots(DotPattern dots) {
    return (uint32_t)__builtin_popcountll(dots);
}

// A dot that the other pattern lacks costs 1 beside one of its dots, 2 at a corner, and else 3.
static uint32_t cost_of_extra(DotPattern dots, DotPattern other) {
    const DotPattern upright = (other | other << 1 | other >> 1) & ALL_DOTS;
    const DotPattern beside = upright | other << 8 | other >> 8;
    const DotPattern around = upright | upright << 8 | upright >> 8;
    return count_dots(dots & ~other) + count_dots(dots & ~beside) + count_dots(dots & ~around);
}

static uint32_t distance(DotPattern a, DotPattern b) {
    // No dot costs less than 1, and most shapes are far, so this saves most of the work.
    return count_dots(a ^ b) > MOST_COST + LEAST_LEAD ? FAR
                                                      : cost_of_extra(a, b) + cost_of_extra(b, a);
}

// Fonts differ in where they put a narrow character.
static uint32_t distance_with_shift(DotPattern dots, DotPattern shape) {
    uint32_t best = distance(dots, shape);
    const DotPattern shifted[] = {shape >> 8, (shape << 8) & ALL_DOTS};
    for (size_t i = 0; i < COUNT_OF(shifted); i++) {
        const uint32_t cost = distance(dots, shifted[i]) + SHIFT_COST;
        best = cost < best && count_dots(shifted[i]) == count_dots(shape) ? cost : best;
    }
    return best;
}

static DotPattern mirrored(DotPattern dots) {
    return __builtin_bswap64(dots) >> (64 - 8 * FONT_COLUMNS);
}

// A wrong letter is worse than none, so the nearest must be near, and well ahead of the next.
static bool find_nearest(const GlyphBook *book, uint32_t count, DotPattern dots,
                         uint32_t *nearest) {
    uint32_t best = FAR;
    uint32_t second = FAR;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t cost = distance_with_shift(dots, book->shapes[i].pattern);
        if (cost < best) {
            second = book->shapes[i].character != *nearest ? best : second;
            best = cost;
            *nearest = book->shapes[i].character;
        } else if (cost < second && book->shapes[i].character != *nearest) {
            second = cost;
        }
    }
    // A mirrored E is near a 3, but it is an E.
    for (uint32_t i = 0; i < book->count; i++) {
        if (book->shapes[i].pattern == mirrored(dots) && book->shapes[i].character != *nearest) {
            return false;
        }
    }
    // Few dots leave little room for difference.
    return best <= MOST_COST && 3 * best <= count_dots(dots) && second >= best + LEAST_LEAD;
}

static ledsim_match find_match(const GlyphBook *book, DotPattern dots, uint32_t *point) {
    ledsim_match match = LEDSIM_MATCH_NONE;
    for (uint32_t i = 0; i < book->count; i++) {
        if (book->shapes[i].pattern != dots) {
            continue;
        }
        *point = book->shapes[i].character;
        if (is_printable(*point)) {
            return book->is_own_font || i < FONT_GLYPHS ? LEDSIM_MATCH_EXACT : LEDSIM_MATCH_VARIANT;
        }
        match = LEDSIM_MATCH_SYMBOL;
    }
    // More shapes leave less room between them, but a text in a saved scenario must still be read.
    if (match == LEDSIM_MATCH_NONE && !book->is_own_font &&
        (find_nearest(book, book->count, dots, point) ||
         find_nearest(book, SHAPES_OF_0_2, dots, point))) {
        match = LEDSIM_MATCH_NEAR;
    }
    return match;
}

bool glyph_book_has(const GlyphBook *book, DotPattern dots) {
    uint32_t i = 0;
    while (i < book->count && book->shapes[i].pattern != dots) {
        i++;
    }
    return i < book->count;
}

ledsim_reading glyph_book_read_point(const GlyphBook *book, DotPattern dots, uint32_t *point) {
    *point = ' ';
    const ledsim_match match = dots == 0 ? LEDSIM_MATCH_BLANK : find_match(book, dots, point);
    *point = match == LEDSIM_MATCH_NONE || *point == 0 ? '?' : *point;
    return (ledsim_reading){(char)(is_printable(*point) ? *point : '?'), match, count_dots(dots)};
}

ledsim_reading glyph_book_read(const GlyphBook *book, DotPattern dots) {
    uint32_t point = 0;
    return glyph_book_read_point(book, dots, &point);
}
