// A driver's own font: from C, Python, Verilog or VHDL, from the file of a memory, or from BDF.
#ifndef FONT_FONT_H
#define FONT_FONT_H

#include "frontends/common/stream.h"
#include "frontends/common/text.h"
#include "ledsim.h"

typedef struct {
    // As the compiler lays the table out, with any header and widths. BDF has none.
    uint8_t *bytes;
    size_t count;
    uint32_t first_code;
    size_t first_offset; // of that code's first column or row
    uint32_t stride;
    Text notes; // lines for the user
} Font;

// Gives the spec the file's glyphs. `first_code` is that of a table's first glyph, or LEDSIM_NONE
// to work it out. Free the font whether or not it could be read.
bool font_read(Font *font, Stream *stream, uint32_t first_code, ledsim_spec *spec,
               Problem *problem);
void font_free(Font *font);

#endif
