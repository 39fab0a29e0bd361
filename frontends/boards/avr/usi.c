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

static const UsiLayout *const layout = &machine.layout.usi;

static void shift(void) {
    machine.data[USIDR] = (uint8_t)(machine.data[USIDR] << 1 | pin_is_high(layout->di));
}

static void count(void) {
    uint8_t *status = &machine.data[USISR];
    *status = (uint8_t)((*status & ~USICNT) | ((*status + 1) & USICNT));
    if ((*status & USICNT) == 0) {
        *status |= USIOIF;
        machine.data[layout->usibr] = machine.data[USIDR];
    }
}

// After a START, and with USIWM0 after an overflow too, SCL is held once it has fallen.
static void drive_two_wires(Unit *unit, bool latch) {
    const uint32_t holding_flags = has_bits(USICR, USIWM0) ? USISIF | USIOIF : USISIF;
    const bool holds_clock =
        (machine.data[USISR] & holding_flags) != 0 && !pin_is_high(layout->usck);
    i2c_pins_pull_up();
    pin_override(unit, layout->di, latch ? PIN_OPEN_DRAIN : PIN_LOW);
    pin_override(unit, layout->usck, holds_clock ? PIN_LOW : PIN_OPEN_DRAIN);
}

// With the clock from the pin, the output changes on the edge that does not sample.
static Time plan(Unit *unit) {
    Usi *usi = (Usi *)unit;
    const bool top_bit = machine.data[USIDR] > INT8_MAX;
    const bool has_two_wires = has_bits(USICR, USIWM1);
    if (!has_bits(USICR, USICS1) || pin_is_high(layout->usck) == has_bits(USICR, USICS0)) {
        usi->latch = top_bit;
    }
    pin_override(unit, layout->do_pin,
                 has_bits(USICR, USIWM0) && !has_two_wires ? level_override(usi->latch)
                                                           : PIN_RELEASED);
    if (has_two_wires) {
        drive_two_wires(unit, usi->latch);
    } else {
        pin_override(unit, layout->di, PIN_RELEASED);
        pin_override(unit, layout->usck, PIN_RELEASED);
    }
    set_bits(USISR, USIDC, has_two_wires && top_bit != pin_is_high(layout->di));
    return NEVER;
}

static void on_pin(Unit *unit, Pin pin, bool is_high) {
    if (pin != layout->usck && has_bits(USICR, USIWM1) && pin_is_high(layout->usck)) {
        machine.data[USISR] |= is_high ? USIPF : USISIF; // a STOP or a START
    } else if (pin == layout->usck && has_bits(USICR, USICS1) && !is_set(unit->prr)) {
        if (is_high != has_bits(USICR, USICS0)) {
            shift();
        }
        if (!has_bits(USICR, USICLK)) {
            count();
        }
    }
    plan(unit);
}

static void on_write(Unit *unit, Write write) {
    const bool strobes = (write.value & USICLK) != 0;
    const bool has_pin_clock = has_bits(USICR, USICS1);
    if (write.address != USICR || is_set(unit->prr)) {
        return;
    }
    if (!has_pin_clock && has_bits(USICR, USICS0)) {
        note_unmodelled("Timer0 as the USI's clock");
    } else if (!has_pin_clock && strobes) {
        shift();
        count();
    }
    // With the clock from the pin, USICLK is a setting: the counter then counts USITC, not edges.
    set_bits(USICR, USICLK, has_pin_clock && strobes);
    if ((write.value & USITC) != 0) {
        pin_toggle_port_bit(layout->usck);
        if (has_bits(USICR, USICLK)) {
            count();
        }
    }
}

void usi_attach(void) {
    static const UnitKind kind = {sizeof(Usi), .on_write = on_write, .on_pin = on_pin,
                                  .plan = plan};
    Unit *unit = unit_add(&kind, layout->prr);
    interrupt_add(unit, layout->vector - 1, request_of(USISR, USISIF, USICR, USISIE),
                  FLAG_OF_STATE);
    interrupt_add(unit, layout->vector, request_of(USISR, USIOIF, USICR, USIOIE), FLAG_OF_STATE);
    machine.registers[USISR].cleared_by_one = USISIF | USIOIF | USIPF;
    machine.registers[USICR].strobes = USITC;
    unit_watch_writes(unit, USIDR);
    pin_watch(unit, layout->usck);
    pin_watch(unit, layout->di);
}
