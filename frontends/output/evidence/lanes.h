// Draws a stretch of a run as a datasheet would: a ruler, a lane for each pin, the bytes and the
// transfers, and a finding's edges with its interval against the limit.
#ifndef EVIDENCE_LANES_H
#define EVIDENCE_LANES_H

#include "frontends/output/evidence/canvas.h"
#include "frontends/output/evidence/trail.h"

typedef struct {
    ledsim_time start, span;
} Stretch;

typedef struct {
    Box box; // with the lanes' names
    Stretch stretch;
    const Mark *mark;       // that is measured; may be NULL
    ledsim_time cursors[2]; // LEDSIM_NEVER for none
} LaneView;

int32_t lanes_height(const Trail *trail, const Canvas *canvas);
// The part of the box that time runs across.
Box lanes_plot(const Canvas *canvas, Box box);
void lanes_draw(Trail *trail, const LaneView *view, Canvas *canvas);

// Each gives a stretch that shows something well.
Stretch stretch_of_mark(Trail *trail, const Mark *mark);
Stretch stretch_of_transfer(Trail *trail, uint64_t index);
// The last burst of transfers by a time, or else the last changes of the pins.
Stretch stretch_of_traffic(Trail *trail, ledsim_time time);

#endif
