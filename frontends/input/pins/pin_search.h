// Finds which channels are the pins that a display needs. Their timing picks a few wirings, and a
// simulation of each chooses among them. Text is not needed, so a driver with a bug is wired too.
#ifndef PINS_PIN_SEARCH_H
#define PINS_PIN_SEARCH_H

#include "frontends/input/pins/strobes.h"
#include "frontends/input/pins/trial.h"

typedef struct {
    Patch patch;
    TimingFit fit;
    int32_t rank; // by its timing; higher is likelier
    Trial trial;
    uint32_t unfit_pins;      // whose channels have hardly any evidence, one bit each
    uint32_t inverted_select; // one bit a pin; inverted for the trial, but not for the run
    Strobes strobes;
    bool has_reordered_strobes;
} FoundWiring;

typedef enum { SEARCH_FAILED, SEARCH_FOUND, SEARCH_IN_DOUBT } SearchResult;

// `open_pins` has a bit for each pin that has no wire. The optional ones stay LEDSIM_NONE. A doubt
// gives two wirings.
SearchResult search_pins(const ledsim_spec *spec, const Channels *channels, uint32_t open_pins,
                         FoundWiring found[2]);
// Whether its trial makes `later` likelier than `best`, whose timing is at least as good.
bool wins_by_trial(const FoundWiring *later, const FoundWiring *best);
// Whether `other` gives another picture from writes that are as well formed, as a second display's
// wiring would.
bool is_rival(const FoundWiring *other, const FoundWiring *best, uint32_t data_pin);

#endif
