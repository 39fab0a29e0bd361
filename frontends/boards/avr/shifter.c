#include "frontends/boards/avr/shifter.h"

#include "frontends/boards/avr/pins.h"

enum { HALF_PERIODS = 16 };

void shifter_start(Shifter *shifter, const Unit *unit, uint8_t byte, uint64_t half_period) {
    *shifter = (Shifter){.is_busy = true,
                         .sent = byte,
                         .half_period = half_period,
                         .next_cycle = unit_cycles(unit),
                         .site = machine.site,
                         .data = shifter->data};
}

bool shifter_catch_up(Shifter *shifter, Unit *unit, SpiMode mode, Pin input) {
    if (!shifter->is_busy || unit_cycles(unit) < shifter->next_cycle) {
        return false;
    }
    // A bit goes out half a period before the edge that samples it.
    const uint32_t step = shifter->steps++;
    const uint32_t phase = step - mode.cpha;
    const uint32_t bit = mode.lsb_first ? phase / 2 : 7 - phase / 2;
    if (phase < HALF_PERIODS && phase % 2 == 0) {
        shifter->data = (((uint32_t)shifter->sent >> bit) & 1U) != 0;
    } else if (phase < HALF_PERIODS) {
        shifter->received |= (uint8_t)(pin_is_high(input) << bit);
    }
    shifter->clock_is_active = step % 2 == 1;
    shifter->next_cycle += shifter->half_period;
    shifter->is_busy = step < HALF_PERIODS;
    return !shifter->is_busy;
}
