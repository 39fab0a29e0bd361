// A table does not say how its glyphs are laid out. Each usual layout is tried, and the one whose
// letters and digits look most like the built-in font's is taken.
#ifndef FONT_LAYOUT_H
#define FONT_LAYOUT_H

#include "frontends/job/font/likeness.h"
#include "frontends/job/font/table.h"

enum { MOST_GLYPHS = 300 };

// The digits, the capitals and the small letters.
enum { CLASSES = 3 };
typedef struct {
    int32_t first, last;
} CodeRange;
extern const CodeRange character_classes[CLASSES];

typedef struct {
    const Alphabet *alphabet;
    const Table *table;
    // An entry of over 8 bits is cut into pieces, from its high end. Each counts as a byte.
    uint32_t piece_bits, pieces;
    size_t start, stride, length; // in bytes: to the first glyph, to the next one, and of each
    bool bytes_are_rows, bytes_are_reversed, high_bit_is_first;
    int32_t first_code; // of the glyph at `start`, which may come before code 0
    size_t glyph_count;
    Dots stretched[MOST_GLYPHS];
    double score;
    bool is_found, fits;
    bool has_stated_codes; // by the user, or by characters as keys
} FontLayout;

// How well a class of characters fits, if the first glyph had a code.
typedef struct {
    double score;
    uint32_t glyphs, alike; // of those that are not blank
} Fit;

// `first_code` is that of the table's first glyph, or LEDSIM_NONE. If no layout fits, this is the
// plainest one whose codes are known: a byte is a column, with the top row in bit 0.
FontLayout layout_search(const Alphabet *alphabet, const Table *table, uint32_t first_code);
Fit layout_fit(const FontLayout *layout, CodeRange range, int32_t first_code);
// 0 past the end.
uint8_t layout_byte(const FontLayout *layout, size_t index);
// Of each byte, it takes `bits` bits from `lowest_bit` on.
Dots layout_glyph(const FontLayout *layout, size_t number, uint32_t lowest_bit, uint32_t bits);

#endif
