#include "models/hcms235x/chip.h"

void hcms235x_power_on(Hcms235xChip *chip, uint64_t noise) {
    *chip = (Hcms235xChip){.shift_register = (uint32_t)noise & HCMS235X_EVERY_BIT,
                           .undefined = HCMS235X_EVERY_BIT};
}

uint32_t hcms235x_pass_undefined(void *chip, uint32_t bit) {
    Hcms235xChip *own = chip;
    const uint32_t leaving = own->undefined >> (HCMS235X_BITS - 1);
    own->undefined = (own->undefined << 1 | bit) & HCMS235X_EVERY_BIT;
    return leaving;
}

Glow hcms235x_shine(void *chip, SimLight *light, SimTime span) {
    const Hcms235xChip *own = chip;
    const uint32_t columns = hcms235x_lit_columns(own);
    Glow glow = {.is_active = own->drivers_on,
                 .shows_undefined = columns != 0 && own->undefined != 0};
    for (uint32_t left = columns; left != 0; left &= left - 1) {
        const uint32_t column = (uint32_t)__builtin_ctz(left);
        sim_light_set_pattern(light, column, own->shift_register);
        sim_light_drive(light, column, 1, span);
        glow.peak += light->lanes[column].lit;
    }
    return glow;
}
