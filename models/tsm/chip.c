#include "models/tsm/chip.h"

void tsm_on_clock_rise(void *chip, uint32_t bit) {
    TsmChip *own = chip;
    own->reset = false;
    own->shift_register = own->shift_register << 1 | bit;
    if (tsm_clocks_into_frame(own) == TSM_FRAME_CLOCKS) {
        own->load = true;
        own->latches = own->shift_register & ((UINT64_C(1) << TSM_DATA_BITS) - 1);
    }
}

void tsm_on_clock_fall(TsmChip *chip) {
    if (chip->load) {
        chip->load = false;
        chip->reset = true;
        chip->shift_register = 0;
    }
}

Glow tsm_shine(void *chip, SimLight *light, SimTime span) {
    const TsmChip *own = chip;
    sim_light_set_pattern(light, 0, own->latches & own->wired);
    sim_light_drive(light, 0, 1, span);
    return (Glow){.peak = light->lanes[0].lit, .is_active = true};
}
