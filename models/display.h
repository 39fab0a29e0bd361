// What is behind the public ledsim_display.
#ifndef MODELS_DISPLAY_H
#define MODELS_DISPLAY_H

#include "models/chain.h"
#include "models/reading.h"
#include "sim/journal.h"

struct ledsim_display {
    Chain live;
    Setup setup;
    SimJournal journal;
    // Frames are read from copies, so that looking changes nothing.
    Chain past;
    SimBookmark past_place;
    Chain future;
    GlyphBook glyphs;
};

// A copy of the state at `time`, which must not be before the journal's start, with its light
// integrated. It lasts until the next call.
const Chain *display_state_at(ledsim_display *display, SimTime time);

#endif
