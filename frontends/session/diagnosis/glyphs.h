// What it costs to describe a character's LEDs as a glyph of a font, in bits. The cheaper of two
// descriptions is the likelier, by a factor of two for each bit.
#ifndef DIAGNOSIS_GLYPHS_H
#define DIAGNOSIS_GLYPHS_H

#include "frontends/job/font/font.h"
#include "frontends/session/diagnosis/cells.h"
#include "frontends/session/diagnosis/terms.h"

#define WRONG_DOT 4.0

typedef struct {
    uint32_t character;
    double cost; // INFINITY for UNREAD
} Glyph;

typedef struct {
    uint64_t dots;
    uint32_t character;
    uint32_t next;      // of the same ASCII character, counted from 1; or 0
    float cost, rarity; // of this shape among the character's, and of the character
} KnownShape;

enum { MOST_GLYPH_SHAPES = 704 };

typedef struct {
    const CellMap *map;
    const Font *font; // the driver's own, or NULL
    KnownShape shapes[MOST_GLYPH_SHAPES];
    uint32_t count;
    uint32_t first_shapes['~' + 1]; // counted from 1; or 0
} Glyphs;

// `glyphs` starts out zeroed, and the map must outlive it.
void glyphs_init(Glyphs *glyphs, const CellMap *map, const Font *font);

Glyph read_glyph(const Glyphs *glyphs, Cell cell);

// How a driver finds a character's bytes: at (code - first_code) * step + offset, counted from that
// code's glyph in a table that has `stride` bytes for each.
typedef struct {
    int32_t first_code, stride, step, offset;
    bool wraps; // since the driver keeps that in 8 bits
} FontUse;

// Whether it sends the byte that leads each glyph, which may be its width, and drops the last
// column.
static inline bool font_use_sends_width(FontUse use, uint32_t columns) {
    return use.offset == -1 && use.step > (int32_t)columns;
}

// The character for which such a driver would send this cell.
Glyph read_glyph_as_used(const Glyphs *glyphs, Cell cell, FontUse use);

#endif
