// The ATtiny's universal serial interface, in its three-wire and two-wire modes.
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/units.h"

enum { USICR = 0x2D, USISR = 0x2E, USIDR = 0x2F };
enum { USISIE = 0x80, USIOIE = 0x40, USIWM1 = 0x20, USIWM0 = 0x10 }; // USICR
enum { USICS1 = 0x08, USICS0 = 0x04, USICLK = 0x02, USITC = 0x01 };
enum { USISIF = 0x80, USIOIF = 0x40, USIPF = 0x20, USIDC = 0x10, USICNT = 0x0F }; // USISR

typedef struct {
    Unit unit;
    bool latch; // between USIDR and the pin
} Usi;

static bool has_usicr(const Unit *unit, uint32_t bit) {
    return (*register_at(unit, USICR) & bit) != 0;
}

static void shift(Unit *unit) {
    uint8_t *data = register_at(unit, USIDR);
    *data = (uint8_t)(*data << 1 | pin_is_high(unit->machine, unit->machine->layout->usi.di));
}

static void count(Unit *unit) {
    uint8_t *status = register_at(unit, USISR);
    *status = (uint8_t)((*status & ~USICNT) | ((*status + 1) & USICNT));
    if ((*status & USICNT) == 0) {
        *status |= USIOIF;
        *register_at(unit, unit->machine->layout->usi.usibr) = *register_at(unit, USIDR);
    }
}

// After a START, and with USIWM0 after an overflow too, SCL is held once it has fallen.
static void drive_two_wires(Usi *usi) {
    Unit *unit = &usi->unit;
    const UsiLayout *pins = &unit->machine->layout->usi;
    const uint32_t holding_flags = has_usicr(unit, USIWM0) ? USISIF | USIOIF : USISIF;
    const bool holds_clock =
        (*register_at(unit, USISR) & holding_flags) != 0 && !pin_is_high(unit->machine, pins->usck);
    i2c_pins_pull_up(unit->machine);
    pin_override(unit, pins->di, usi->latch ? PIN_OPEN_DRAIN : PIN_LOW);
    pin_override(unit, pins->usck, holds_clock ? PIN_LOW : PIN_OPEN_DRAIN);
}

// With the clock from the pin, the output changes on the edge that does not sample.
static Time plan(Unit *unit) {
    Usi *usi = (Usi *)unit;
    const UsiLayout *pins = &unit->machine->layout->usi;
    const bool top_bit = *register_at(unit, USIDR) > INT8_MAX;
    const bool has_two_wires = has_usicr(unit, USIWM1);
    if (!has_usicr(unit, USICS1) ||
        pin_is_high(unit->machine, pins->usck) == has_usicr(unit, USICS0)) {
        usi->latch = top_bit;
    }
    pin_override(unit, pins->do_pin,
                 has_usicr(unit, USIWM0) && !has_two_wires ? level_override(usi->latch)
                                                           : PIN_RELEASED);
    if (has_two_wires) {
        drive_two_wires(usi);
    } else {
        pin_override(unit, pins->di, PIN_RELEASED);
        pin_override(unit, pins->usck, PIN_RELEASED);
    }
    set_bits(register_at(unit, USISR), USIDC,
             has_two_wires && top_bit != pin_is_high(unit->machine, pins->di));
    return NEVER;
}

static void on_pin(Unit *unit, Pin pin, bool is_high) {
    const Pin usck = unit->machine->layout->usi.usck;
    if (pin != usck && has_usicr(unit, USIWM1) && pin_is_high(unit->machine, usck)) {
        *register_at(unit, USISR) |= is_high ? USIPF : USISIF; // a STOP or a START
    } else if (pin == usck && has_usicr(unit, USICS1) && !is_set(unit->machine, unit->prr)) {
        if (is_high != has_usicr(unit, USICS0)) {
            shift(unit);
        }
        if (!has_usicr(unit, USICLK)) {
            count(unit);
        }
    }
    plan(unit);
}

static void on_write(Unit *unit, Write write) {
    const bool strobes = (write.value & USICLK) != 0;
    const bool has_pin_clock = has_usicr(unit, USICS1);
    if (write.address != USICR || is_set(unit->machine, unit->prr)) {
        return;
    }
    if (!has_pin_clock && has_usicr(unit, USICS0)) {
        unit_note_unmodelled(unit, "Timer0 as the USI's clock");
    } else if (!has_pin_clock && strobes) {
        shift(unit);
        count(unit);
    }
    // With the clock from the pin, USICLK is a setting: the counter then counts USITC, not edges.
    set_bits(register_at(unit, USICR), USICLK, has_pin_clock && strobes);
    if ((write.value & USITC) != 0) {
        pin_toggle_port_bit(unit->machine, unit->machine->layout->usi.usck);
        if (has_usicr(unit, USICLK)) {
            count(unit);
        }
    }
}

void usi_attach(Machine *machine) {
    static const UnitKind kind = {sizeof(Usi), .on_write = on_write, .on_pin = on_pin,
                                  .plan = plan};
    const UsiLayout *layout = &machine->layout->usi;
    Unit *unit = unit_add(machine, &kind, layout->prr);
    interrupt_add(unit, layout->vector - 1, request_of(USISR, USISIF, USICR, USISIE),
                  FLAG_OF_STATE);
    interrupt_add(unit, layout->vector, request_of(USISR, USIOIF, USICR, USIOIE), FLAG_OF_STATE);
    machine->registers[USISR].cleared_by_one = USISIF | USIOIF | USIPF;
    machine->registers[USICR].strobes = USITC;
    unit_watch_writes(unit, USIDR);
    unit_watch_pin(unit, layout->usck);
    unit_watch_pin(unit, layout->di);
}
