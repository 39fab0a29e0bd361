// The shapes of characters, as dots and as segments.
#ifndef MODELS_FONT_H
#define MODELS_FONT_H

#include "ledsim.h"

// One byte a column, left column lowest, top row in bit 0.
typedef uint64_t DotPattern;

// Walks the font, then other common ways to draw some characters. Returns false past the last.
bool font_shape(uint32_t index, char *character, DotPattern *pattern);
// The same for segments. Of characters that share a shape, the one to read it as comes first.
bool font_segment_shape(uint32_t index, char *character, uint8_t *segments);

#endif
