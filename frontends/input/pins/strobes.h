// Finds the channels that light a scanned display's columns, which take turns with a clock's
// bursts.
#ifndef PINS_STROBES_H
#define PINS_STROBES_H

#include "frontends/input/pins/clocking.h"

typedef struct {
    TimingFit fit;
    uint32_t count;
    uint32_t sources[MOST_PINS]; // in the order that is taken unless the picture says otherwise
    uint32_t by_turn[MOST_PINS]; // in the order in which they first come on
    bool is_order_sure;          // they lie side by side, and take their turns upwards
    bool are_active_low;
} Strobes;

// Chooses `count` of the channels that `patch` does not use.
Strobes strobes_find(const Channels *channels, const ClockChannel *clock, const Patch *patch,
                     uint32_t count);

#endif
