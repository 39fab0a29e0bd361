// HCMS-235x: four 5 x 7 characters whose columns are strobed from outside.
//
//      DIN --->+-----------------------+---> DOUT
//      CLK --o>| 28-bit shift register |
//              +-----------------------+
//       VB --->|  28 row current sinks |<--- LEDs <--- COL1 to COL5
//              +-----------------------+
//
// There is no latch. An LED is lit while its register bit, its column and VB are all high, so
// shifting with a column on lights ghosts. The package's two ICs act as one register, and count as
// one IC here.
//
// Not modelled: VB as an analogue dimming input, and the clock's 200 ns fall-time limit.
#ifndef HCMS235X_CHIP_H
#define HCMS235X_CHIP_H

#include "models/part/family.h"

enum {
    HCMS235X_CHARACTERS = 4,
    HCMS235X_COLUMNS = 5,
    HCMS235X_ROWS = 7,
    HCMS235X_BITS = HCMS235X_CHARACTERS * HCMS235X_ROWS,
    HCMS235X_EVERY_BIT = (1 << HCMS235X_BITS) - 1
};

typedef struct {
    uint32_t shift_register; // bit 0, the newest, is the top row of the left character
    uint32_t undefined;      // its bits that are left from power-on
    uint32_t columns;        // that are on, one bit each
    bool drivers_on;         // VB, after its delays
} Hcms235xChip;

void hcms235x_power_on(Hcms235xChip *chip, uint64_t noise);
// Shifts the record of what is undefined, and returns the bit that leaves it.
uint32_t hcms235x_pass_undefined(void *chip, uint32_t bit);
Glow hcms235x_shine(void *chip, SimLight *light, SimTime span);

static inline void hcms235x_on_clock_fall(void *chip, uint32_t bit) {
    Hcms235xChip *own = chip;
    own->shift_register = (own->shift_register << 1 | bit) & HCMS235X_EVERY_BIT;
}

static inline SimLevel hcms235x_dout(const void *chip, SimLevel din) {
    (void)din;
    return (SimLevel)(((const Hcms235xChip *)chip)->shift_register >> (HCMS235X_BITS - 1));
}

static inline uint32_t hcms235x_lit_columns(const Hcms235xChip *chip) {
    return chip->drivers_on ? chip->columns : 0;
}

#endif
