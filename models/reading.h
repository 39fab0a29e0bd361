// Reads LEDs as the text that a person would see.
#ifndef MODELS_READING_H
#define MODELS_READING_H

#include "models/font.h"

enum { MOST_SHAPES = 144, SEGMENT_TEXT_SIZE = 2 * LEDSIM_MAX_DIGITS + 2 };

typedef struct {
    DotPattern patterns[MOST_SHAPES];
    char characters[MOST_SHAPES];
    uint32_t count;
} GlyphBook;

void glyph_book_init(GlyphBook *book);
// The nearest character, so that other fonts read too, or '?' if none is near.
char read_dots(const GlyphBook *book, DotPattern dots);
// `lit` has one bit for each segment LED's number.
void read_segments(uint64_t lit, uint32_t digits, char text[SEGMENT_TEXT_SIZE]);
// Fills in a frame's text and picture from its brightness.
void read_frame(const ledsim_config *config, const GlyphBook *book, ledsim_frame *frame);

#endif
