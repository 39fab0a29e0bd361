// What to change, in the user's words. Each gives a cause with no name if there is nothing to say.
#ifndef DIAGNOSIS_ADVICE_H
#define DIAGNOSIS_ADVICE_H

#include "frontends/session/diagnosis/cause.h"
#include "frontends/session/diagnosis/wiring_search.h"

// Gives the cause its name, and adds to its message.
#define SAY(cause, its_name, ...)                                                                  \
    ((cause)->name = (its_name), text_add(&(cause)->message, __VA_ARGS__))

// On a column of a scan that is never on, never off, or on far longer than another.
Cause advise_on_scan(const Tally *tally, const ledsim_spec *spec, const ledsim_frame *frame);
// On light that is too brief to read by.
Cause advise_on_light(const Tally *tally);
// On pictures that go to the control register, or are never latched.
Cause advise_on_register(const Tally *tally);
// On text that is mostly cleared before it can be read.
Cause advise_on_clearing(const Tally *tally);

// `spi_mode` is the driver's.
Cause advise_on_wiring(const ledsim_spec *spec, Rewire rewire, uint32_t spi_mode);
// Adds the options that would simulate the patch. `signals` drive the pins.
void add_pin_options(const ledsim_spec *spec, const char *const signals[], const Patch *patch,
                     Text *text);

typedef struct {
    const CellMap *map;
    const Tally *tally;
    const Picture *picture; // the first that is wrong
    bool takes_options;     // such as --chain
} WrongPicture;

Cause advise_on_fault(const WrongPicture *wrong, const Fault *fault);
Cause advise_on_noise(const WrongPicture *wrong);

#endif
