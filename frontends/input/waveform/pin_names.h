// Which signals could be which pins, going by their names alone.
#ifndef WAVEFORM_PIN_NAMES_H
#define WAVEFORM_PIN_NAMES_H

#include "frontends/input/waveform/signals.h"
#include "ledsim.h"

enum { PREFIX_SIZE = 32 };

typedef struct {
    const Signal *signal;
    const char *scope;
    char prefix[PREFIX_SIZE]; // "disp" of "disp_clk"
    uint32_t pin;
    uint32_t bit;
    bool is_vague;     // a name such as "clk", which a whole design may use too
    bool is_own_name;  // the datasheet's, and not what designs call their own clock and reset
    bool says_display; // by its prefix
} Candidate;

// Sorted by scope, then by prefix. The caller frees them.
Candidate *find_candidates(const Signals *signals, const ledsim_spec *spec, size_t *count);

#endif
