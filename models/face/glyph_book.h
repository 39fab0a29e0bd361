// Reads a character's dots as a person would, and gives up rather than guess.
#ifndef FACE_GLYPH_BOOK_H
#define FACE_GLYPH_BOOK_H

#include "models/face/dot_shapes.h"

enum { MOST_SHAPES = 416 };

typedef struct {
    Shape shapes[MOST_SHAPES];
    uint32_t count;
    bool is_own_font; // so nothing else is a character
} GlyphBook;

void glyph_book_init(GlyphBook *book, const ledsim_spec *spec);
bool glyph_book_has(const GlyphBook *book, DotPattern dots);
ledsim_reading glyph_book_read(const GlyphBook *book, DotPattern dots);
// Also gives the code point, which a reading has no room for.
ledsim_reading glyph_book_read_point(const GlyphBook *book, DotPattern dots, uint32_t *point);
// Walks the shapes of the spec's own font by their codes, or else the built-in ones.
bool shape_of(const ledsim_spec *spec, uint32_t index, Shape *shape);
// In the spec's own font, or else the built-in one.
bool glyph_of(const ledsim_spec *spec, uint32_t character, DotPattern *pattern);

#endif
