// The driver IC of the TSM5X32 and TSM6X55 seven-segment modules, sold alone as the MM5450.
//
//     DATA ---+                 +-----------------------+
//             AND ------------->| 36-bit shift register |--> LOAD, RESET
//   ENABLE --o+      CLOCK ---->+-----------------------+
//                               |      35 latches       |--> segment current sinks
//                               +-----------------------+
//
// There is no counter. A start bit walks through the register, and at the 36th clock it makes LOAD
// while the clock is high and RESET while it is low.
//
// Not modelled: the fall of the segment current at a low VLED, whose figure is missing.
// Assumed from the MM5450 family, as the timing figure is missing too: ENABLE gates the data and
// not the clock, and the setup and hold times.
#ifndef TSM_CHIP_H
#define TSM_CHIP_H

#include "models/part/family.h"

enum { TSM_DATA_BITS = 35, TSM_FRAME_CLOCKS = TSM_DATA_BITS + 1 };

// All zeros at power-on, but for `wired`.
typedef struct {
    uint64_t shift_register; // the newest bit is bit 0
    uint64_t latches;
    uint64_t wired; // the latches that have an LED
    bool load, reset;
} TsmChip;

// `bit` is DATA, or 0 while ENABLE is high.
void tsm_on_clock_rise(void *chip, uint32_t bit);
void tsm_on_clock_fall(TsmChip *chip);
Glow tsm_shine(void *chip, SimLight *light, SimTime span);

// The stage of the register and the latches that a data bit ends in. The first bit is 0.
static inline uint32_t tsm_stage_of(uint32_t data_bit) {
    return TSM_DATA_BITS - 1 - data_bit;
}

static inline uint32_t tsm_clocks_into_frame(const TsmChip *chip) {
    return chip->shift_register == 0 ? 0 : 64 - (uint32_t)__builtin_clzll(chip->shift_register);
}

static inline bool tsm_is_mid_frame(const TsmChip *chip) {
    return chip->shift_register != 0 && !chip->load;
}

#endif
