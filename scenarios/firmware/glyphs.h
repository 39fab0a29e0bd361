// The few 5 x 7 glyphs that the examples show. Columns are from the left, and bit 0 is the top row.
#ifndef GLYPHS_H
#define GLYPHS_H

#include <stdint.h>

enum { GLYPH_COLUMNS = 5 };

static inline uint8_t glyph_column(char character, uint8_t column) {
    static const struct {
        char character;
        uint8_t columns[GLYPH_COLUMNS];
    } glyphs[] = {
        {'A', {0x7E, 0x09, 0x09, 0x09, 0x7E}}, {'C', {0x3E, 0x41, 0x41, 0x41, 0x22}},
        {'I', {0x00, 0x41, 0x7F, 0x41, 0x00}}, {'N', {0x7F, 0x06, 0x08, 0x30, 0x7F}},
        {'P', {0x7F, 0x09, 0x09, 0x09, 0x06}}, {'R', {0x7F, 0x09, 0x09, 0x19, 0x66}},
        {'S', {0x26, 0x49, 0x49, 0x49, 0x32}}, {'V', {0x0F, 0x30, 0x40, 0x30, 0x0F}},
    };
    for (uint8_t i = 0; i < (uint8_t)(sizeof glyphs / sizeof *glyphs); i++) {
        if (glyphs[i].character == character) {
            return glyphs[i].columns[column];
        }
    }
    return 0;
}

#endif
