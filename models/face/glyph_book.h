// Reads a character's dots as a person would, and gives up rather than guess.
#ifndef FACE_GLYPH_BOOK_H
#define FACE_GLYPH_BOOK_H

#include "models/part/spec.h"

enum { MOST_SHAPES = 384 };

typedef struct {
    DotPattern patterns[MOST_SHAPES];
    char characters[MOST_SHAPES];
    uint32_t count;
    uint32_t exact_count; // the first shapes, which are the font's own
    bool is_own_font;     // so nothing else is a character
} GlyphBook;

void glyph_book_init(GlyphBook *book, const ledsim_spec *spec);
ledsim_reading glyph_book_read(const GlyphBook *book, DotPattern dots);
// In the spec's own font, or else the built-in one.
bool glyph_of(const ledsim_spec *spec, uint32_t character, DotPattern *pattern);

#endif
