#include "frontends/boards/avr/units.h"

enum { CLKPCE = 0x80, CLKPS = 0x0F, LARGEST_SHIFT = 8, CYCLES_TO_CHANGE = 4 };
enum { PLOCK = 0x01, PLLE = 0x02 };

typedef struct {
    Unit unit;
    uint64_t unlocked_until; // a cycle
} System;

static void reset(Unit *unit) {
    machine.divider = 1;
    ((System *)unit)->unlocked_until = 0;
}

static void write_prescaler(System *system, Write write) {
    Unit *unit = &system->unit;
    const uint32_t shift = write.value & CLKPS;
    uint8_t *stored = &machine.data[write.address];
    *stored = write.old;
    if (write.value == CLKPCE) {
        system->unlocked_until = unit_cycles(unit) + CYCLES_TO_CHANGE;
    } else if (unit_cycles(unit) <= system->unlocked_until && shift <= LARGEST_SHIFT &&
               (write.value & CLKPCE) == 0) {
        *stored = (uint8_t)shift;
        machine.divider = 1U << shift;
        system->unlocked_until = 0;
    }
}

static void on_write(Unit *unit, Write write) {
    const McuLayout *layout = &machine.layout;
    if (write.address == layout->clkpr) {
        write_prescaler((System *)unit, write);
    } else if (write.address == layout->pllcsr) {
        set_bits(write.address, PLOCK, (write.value & PLLE) != 0);
    }
    for (uint32_t i = 0; i < MOST_UNMODELLED; i++) {
        const Unmodelled *feature = &layout->unmodelled[i];
        if (feature->address == write.address && (feature->mask & write.value & ~write.old) != 0) {
            note_unmodelled(feature->what);
        }
    }
}

void system_attach(void) {
    static const UnitKind kind = {sizeof(System), .reset = reset, .on_write = on_write};
    Unit *unit = unit_add(&kind, (Bit){0});
    unit_watch_writes(unit, machine.layout.pllcsr);
    for (uint32_t i = 0; i < MOST_UNMODELLED; i++) {
        unit_watch_writes(unit, machine.layout.unmodelled[i].address);
    }
}
