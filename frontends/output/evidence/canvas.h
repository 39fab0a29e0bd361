// What lanes are drawn on: the window's pixels, or an SVG.
#ifndef EVIDENCE_CANVAS_H
#define EVIDENCE_CANVAS_H

#include "frontends/output/render/image.h"
#include "ledsim.h"

// Each canvas has its own colours for these.
typedef enum {
    INK_NOTE = LEDSIM_NOTE,
    INK_WARNING = LEDSIM_WARNING,
    INK_ERROR = LEDSIM_ERROR,
    INK_TEXT,
    INK_FAINT,
    INK_GRID,
    INK_TRACE,
    INK_HIGH,    // under a trace that is high
    INK_UNKNOWN, // where a level is X
    INK_CELL,    // behind a byte or a transfer
    INK_CURSOR,
    INK_PANEL,
    INK_PAPER,
    INKS
} Ink;

typedef struct Canvas {
    int32_t line;   // the height of a line of text
    int32_t stroke; // the width of a thin line
    void (*fill)(struct Canvas *canvas, Box box, Ink ink);
    // `y` is the top of the line.
    void (*write)(struct Canvas *canvas, int32_t x, int32_t y, Ink ink, const char *text);
    int32_t (*width_of)(struct Canvas *canvas, const char *text);
} Canvas;

// Writes as much as fits in `width`, with "..." for the rest, or nothing if that would be all.
void canvas_write_within(Canvas *canvas, int32_t x, int32_t y, int32_t width, Ink ink,
                         const char *text);

#endif
