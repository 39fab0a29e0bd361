// A made-up driver for one digit: a shift register, a latch, and outputs with a few extras.
#ifndef EXAMPLE_CHIP_H
#define EXAMPLE_CHIP_H

#include "models/part/family.h"

enum { DIGIT_STAGES = 8, DIGIT_LEVELS = 8 };

typedef struct {
    uint8_t shift_register, latch;
    bool is_enabled, tests_lamps;
    uint8_t dimming; // eighths of the current that are taken off
} DigitChip;

void digit_shift(void *chip, uint32_t bit);
Glow digit_shine(void *chip, SimLight *light, SimTime span);

#endif
