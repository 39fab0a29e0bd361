// The built-in font of dots, and other usual ways to draw its characters.
#ifndef FACE_DOT_SHAPES_H
#define FACE_DOT_SHAPES_H

#include "models/part/spec.h"

enum { FONT_COLUMNS = 5, FONT_ROWS = 7, FONT_GLYPHS = '~' - ' ' + 1 };

// Walks the font from the space on, and then the other shapes. Returns false past the last.
bool dot_shape(uint32_t index, char *character, DotPattern *pattern);

#endif
