#include "frontends/boards/avr/machine.h"

#include "frontends/common/memory.h"

Machine machine;

// Takes the first unit out of a set, or gives NULL.
static Unit *take_unit(uint32_t *units) {
    const uint32_t number = *units != 0 ? (uint32_t)__builtin_ctz(*units) : MOST_UNITS;
    *units &= *units - 1;
    return number < machine.unit_count ? machine.units[number] : NULL;
}

void *unit_add(const UnitKind *kind, Bit prr) {
    Unit *unit = allocate(1, kind->size);
    *unit = (Unit){.kind = kind, .number = machine.unit_count, .prr = prr, .due = NEVER};
    machine.units[machine.unit_count++] = unit;
    unit_watch_writes(unit, prr.address);
    unit_watch_writes(unit, machine.layout.clkpr);
    return unit;
}

void unit_watch_writes(Unit *unit, Address address) {
    machine.registers[address].writers |= 1U << unit->number;
}

void unit_watch_reads(Unit *unit, Address address) {
    machine.registers[address].readers |= 1U << unit->number;
}

Rate unit_io_rate(const Unit *unit, Sleep deepest) {
    const bool runs = machine.sleep <= deepest && !is_set(unit->prr);
    return (Rate){runs ? machine.hertz : 0, machine.divider};
}

void unit_refresh(Unit *unit) {
    const UnitKind *kind = unit->kind;
    clock_set(&unit->clock, machine.now,
              kind->rate != NULL ? kind->rate(unit) : unit_io_rate(unit, SLEEP_IDLE));
    unit->due = kind->plan != NULL ? kind->plan(unit) : NEVER;
}

void units_catch_up(uint32_t units) {
    for (Unit *unit = NULL; (unit = take_unit(&units)) != NULL;) {
        if (unit->kind->catch_up != NULL) {
            unit->kind->catch_up(unit);
        }
    }
}

void units_refresh(uint32_t units) {
    for (Unit *unit = NULL; (unit = take_unit(&units)) != NULL;) {
        unit_refresh(unit);
    }
}

void note_unmodelled(const char *what) {
    trace_note("the firmware uses %s, which is not modelled", what);
}

void machine_write(Address address, uint8_t value, uint8_t touched) {
    const Register *info = &machine.registers[address];
    uint8_t *stored = &machine.data[address];
    const uint32_t flags = info->cleared_by_one;
    const uint32_t kept = info->read_only | flags;
    units_catch_up(info->writers);
    // A flag or a strobe that sbi merely reads and writes back is left alone.
    const Write write = {address, (uint8_t)(value & (touched | ~(flags | info->strobes))), *stored};
    *stored =
        (uint8_t)((value & ~(kept | info->strobes)) | (write.old & kept & ~(write.value & flags)));
    uint32_t units = info->writers;
    for (Unit *unit = NULL; (unit = take_unit(&units)) != NULL;) {
        if (unit->kind->on_write != NULL) {
            unit->kind->on_write(unit, write);
        }
    }
    units_refresh(info->writers);
}

void machine_read(Address address) {
    uint32_t units = machine.registers[address].readers;
    units_catch_up(units);
    for (Unit *unit = NULL; (unit = take_unit(&units)) != NULL;) {
        unit->kind->on_read(unit, address);
    }
}

static Unit *first_due(void) {
    Unit *first = machine.units[0];
    for (uint32_t i = 1; i < machine.unit_count; i++) {
        first = machine.units[i]->due < first->due ? machine.units[i] : first;
    }
    return first;
}

Time machine_next_due(void) {
    return first_due()->due;
}

void machine_advance(Time time) {
    for (Unit *unit = first_due(); unit->due <= time; unit = first_due()) {
        machine.now = unit->due > machine.now ? unit->due : machine.now;
        units_catch_up(1U << unit->number);
        unit_refresh(unit);
    }
    machine.now = time;
}
