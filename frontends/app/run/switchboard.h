// Plays a waveform into a display's pins. Pins that neither the user nor their names have wired are
// found from what the channels do.
#ifndef RUN_SWITCHBOARD_H
#define RUN_SWITCHBOARD_H

#include "frontends/app/job/job.h"
#include "frontends/input/waveform/wiring.h"

typedef struct {
    Waveform *waveform;
    const ledsim_spec *spec;
    Wire wires[MOST_PINS];
    uint32_t guessed_pins; // wired by a name that may be idle, one bit each
    bool needs_search;
    size_t taps[MOST_PINS]; // that each pin was read through
} Switchboard;

// With `doubts_names`, a signal that is named like a pin counts only if it moves.
bool switchboard_connect(Switchboard *board, const Job *job, bool doubts_names, Problem *problem);
bool switchboard_play(Switchboard *board, Feed *feed);
// Tells a display what the capture showed besides levels. It must have been played.
bool switchboard_tell(const Switchboard *board, ledsim_display *display, Problem *problem);

#endif
