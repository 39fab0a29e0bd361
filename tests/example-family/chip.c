#include "tests/example-family/chip.h"

void digit_shift(void *chip, uint32_t bit) {
    DigitChip *own = chip;
    own->shift_register = (uint8_t)((uint32_t)own->shift_register << 1 | bit);
}

Glow digit_shine(void *chip, SimLight *light, SimTime span) {
    const DigitChip *own = chip;
    const uint32_t level = own->is_enabled ? DIGIT_LEVELS - (uint32_t)own->dimming : 0;
    sim_light_set_pattern(light, 0, own->tests_lamps ? UINT8_MAX : own->latch);
    sim_light_drive(light, 0, level, span);
    return (Glow){.peak = level * light->lanes[0].lit, .is_active = true};
}
