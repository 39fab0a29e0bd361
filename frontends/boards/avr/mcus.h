// The AVRs that firmware can run on.
#ifndef AVR_MCUS_H
#define AVR_MCUS_H

#include "frontends/boards/avr/layout.h"

typedef struct {
    const char *names; // with spaces between
    const McuLayout *layout;
    // A port and a bit for each of Arduino's digital numbers, and likewise the analogue ones.
    const char *digital_pins, *analogue_pins;
} Mcu;

// Gives up for an unknown name, with the table of known ones. `core` is simavr's name for it.
const Mcu *mcu_find(const char *name, const char **core);
// Whether two names run the same programs, as "atmega328" and "atmega328p" do.
bool mcu_is_same(const char *a, const char *b);

#endif
