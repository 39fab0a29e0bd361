#include "models/face/glyph_book.h"

#include "models/face/dot_shapes.h"
#include "models/part/words.h"

#define ALL_DOTS UINT64_C(0x7F7F7F7F7F)

// Costs are those of cost_of_extra.
enum { SHIFT_COST = 1, MOST_COST = 6, LEAST_LEAD = 3, FAR = 1000 };

static bool is_printable(uint32_t character) {
    return character >= ' ' && character <= '~';
}

static void add_shape(GlyphBook *book, char character, DotPattern pattern) {
    book->characters[book->count] = character;
    book->patterns[book->count++] = pattern;
}

static void add_own_glyphs(GlyphBook *book, const OwnFont *font, bool printable) {
    for (uint32_t code = 0; code < FONT_CODES; code++) {
        if (font->has_glyph[code] && is_printable(code) == printable) {
            add_shape(book, (char)(printable ? code : '?'), font->glyphs[code]);
        }
    }
}

void glyph_book_init(GlyphBook *book, const ledsim_spec *spec) {
    book->count = 0;
    book->is_own_font = spec->font.is_given;
    if (book->is_own_font) {
        add_own_glyphs(book, &spec->font, true);
        book->exact_count = book->count;
        add_own_glyphs(book, &spec->font, false);
        return;
    }
    char character = 0;
    for (DotPattern pattern = 0;
         book->count < MOST_SHAPES && dot_shape(book->count, &character, &pattern);) {
        add_shape(book, character, pattern);
    }
    book->exact_count = FONT_GLYPHS;
}

bool glyph_of(const ledsim_spec *spec, uint32_t character, DotPattern *pattern) {
    char found = 0;
    *pattern = 0;
    if (!spec->font.is_given) {
        return is_printable(character) && dot_shape(character - ' ', &found, pattern);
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
static bool find_nearest(const GlyphBook *book, DotPattern dots, char *nearest) {
    uint32_t best = FAR;
    uint32_t second = FAR;
    for (uint32_t i = 0; i < book->count; i++) {
        const uint32_t cost = distance_with_shift(dots, book->patterns[i]);
        if (cost < best) {
            second = book->characters[i] != *nearest ? best : second;
            best = cost;
            *nearest = book->characters[i];
        } else if (cost < second && book->characters[i] != *nearest) {
            second = cost;
        }
    }
    // A mirrored E is near a 3, but it is an E.
    for (uint32_t i = 0; i < book->count; i++) {
        if (book->patterns[i] == mirrored(dots) && book->characters[i] != *nearest) {
            return false;
        }
    }
    // Few dots leave little room for difference.
    return best <= MOST_COST && 3 * best <= count_dots(dots) && second >= best + LEAST_LEAD;
}

ledsim_reading glyph_book_read(const GlyphBook *book, DotPattern dots) {
    const uint32_t lit = count_dots(dots);
    if (lit == 0) {
        return (ledsim_reading){' ', LEDSIM_MATCH_BLANK, 0};
    }
    for (uint32_t i = 0; i < book->count; i++) {
        if (book->patterns[i] == dots) {
            const ledsim_match other =
                book->is_own_font ? LEDSIM_MATCH_SYMBOL : LEDSIM_MATCH_VARIANT;
            return (ledsim_reading){book->characters[i],
                                    i < book->exact_count ? LEDSIM_MATCH_EXACT : other, lit};
        }
    }
    char nearest = 0;
    return !book->is_own_font && find_nearest(book, dots, &nearest)
               ? (ledsim_reading){nearest, LEDSIM_MATCH_NEAR, lit}
               : (ledsim_reading){'?', LEDSIM_MATCH_NONE, lit};
}
