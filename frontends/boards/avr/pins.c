#include "frontends/boards/avr/pins.h"

typedef struct {
    Address pin, ddr, port;
} Port;

typedef struct {
    Override overrides[MOST_UNITS], override; // of each unit, and of the last that has one
    const char *role;                         // of a forced input
    Pull pull;
    uint32_t watchers; // units, one bit each
} PinState;

static Port ports[PORTS];
static PinState states[PINS];
static Unit *pins_unit;
static bool follows_dout;

bool pin_exists(Pin pin) {
    return ports[pin / 8].port != 0;
}

static bool port_bit(Address address, Pin pin) {
    return is_set((Bit){address, pin % 8});
}

bool pin_is_output(Pin pin) {
    const Override override = states[pin].override;
    const Port *port = &ports[pin / 8];
    if (override >= PIN_FORCED_LOW) {
        return override != PIN_FORCED_INPUT;
    }
    return port_bit(port->ddr, pin) && (override != PIN_OPEN_DRAIN || !port_bit(port->port, pin));
}

static char level_of(Pin pin) {
    const PinState *state = &states[pin];
    const bool port_is_high = port_bit(ports[pin / 8].port, pin);
    if (pin_is_output(pin)) {
        const bool is_high = state->override == PIN_HIGH || state->override == PIN_FORCED_HIGH;
        return (state->override == PIN_RELEASED ? port_is_high : is_high) ? '1' : '0';
    }
    const int32_t outside = orders.outside[pin];
    if (outside != LINK_FLOATING) {
        return outside == LINK_HIGH || outside > machine.supply_mv / 2 ? 'h' : 'l';
    }
    if (state->pull != NOT_PULLED) {
        return state->pull == PULLED_UP ? 'h' : 'l';
    }
    return port_is_high && !is_set(machine.layout.pud) ? 'h' : 'z';
}

bool pin_floats(Pin pin) {
    return level_of(pin) == 'z';
}

void pin_watch(Unit *unit, Pin pin) {
    states[pin].watchers |= 1U << unit->number;
}

static void notify_watchers(Pin pin, bool is_high) {
    for (uint32_t units = states[pin].watchers; units != 0; units &= units - 1) {
        Unit *unit = machine.units[__builtin_ctz(units)];
        unit->kind->on_pin(unit, pin, is_high);
    }
}

static void note_conflicts(Pin pin) {
    const PinState *state = &states[pin];
    if (orders.outside[pin] != LINK_FLOATING && pin_is_output(pin)) {
        trace_note("%s is an output, so what drives it from outside is ignored",
                   trace_pin_name(pin));
    }
    if (state->override == PIN_FORCED_INPUT && port_bit(ports[pin / 8].ddr, pin)) {
        trace_note("the firmware makes %s an output, but as %s it does not follow its PORT bit",
                   trace_pin_name(pin), state->role);
    }
}

// Makes the pin's bit in PINx follow its level.
static void set_input_bit(Pin pin) {
    const Address address = ports[pin / 8].pin;
    if (address != 0) {
        set_bits(address, 1U << pin % 8, trace.is_high[pin]);
    }
}

static void update(Pin pin) {
    const char level = level_of(pin);
    if (!trace_is_new_level(pin, level)) {
        return;
    }
    orders_note_change(pin);
    if (follows_dout && pin != orders.dout_pin) {
        pins_unit->due = earlier_time(pins_unit->due, machine.now + 1);
    }
    if (trace_change(machine.now, pin, level, machine.site)) {
        set_input_bit(pin);
        notify_watchers(pin, trace.is_high[pin]);
    }
}

static void update_port(uint32_t port, uint32_t bits, bool notes_conflicts) {
    for (; bits != 0; bits &= bits - 1) {
        const Pin pin = (Pin)(port * 8 + (uint32_t)__builtin_ctz(bits));
        update(pin);
        if (notes_conflicts) {
            note_conflicts(pin);
        }
    }
}

void pin_override(Unit *unit, Pin pin, Override override) {
    PinState *state = &states[pin];
    if (state->overrides[unit->number] == override) {
        return;
    }
    state->overrides[unit->number] = override;
    state->override = PIN_RELEASED;
    for (uint32_t i = machine.unit_count; i-- > 0 && state->override == PIN_RELEASED;) {
        state->override = state->overrides[i];
    }
    update_port(pin / 8, 1U << pin % 8, override == PIN_FORCED_INPUT);
}

void pin_claim_input(Unit *unit, Pin pin, bool is_claimed, const char *role) {
    states[pin].role = role;
    pin_override(unit, pin, is_claimed ? PIN_FORCED_INPUT : PIN_RELEASED);
}

void pin_pull(Pin pin, Pull pull) {
    states[pin].pull = pull;
    update(pin);
}

void pins_follow_devices(void) {
    unit_refresh(pins_unit);
}

void pin_toggle_port_bit(Pin pin) {
    machine.data[ports[pin / 8].port] ^= (uint8_t)(1U << pin % 8);
    update(pin);
}

static void sense_dout(void) {
    if (orders_update_dout(machine.now)) {
        update_port(orders.dout_pin / 8, 1U << orders.dout_pin % 8, true);
        unit_refresh(pins_unit); // other orders may have come before the answer
    }
}

bool pin_is_high(Pin pin) {
    if (pin == orders.dout_pin) {
        sense_dout();
    }
    return trace.is_high[pin];
}

int32_t pin_millivolts(Pin pin) {
    const int32_t outside = orders.outside[pin];
    if (outside >= 0 && !pin_is_output(pin)) {
        return outside;
    }
    return pin_is_high(pin) ? machine.supply_mv : 0;
}

void pins_follow_dout(bool follows) {
    follows_dout = follows;
    unit_refresh(pins_unit);
}

static void reset(Unit *unit) {
    (void)unit;
    for (Pin pin = PIN(A, 0); pin < (Pin)PINS; pin++) {
        update(pin);
        set_input_bit(pin);
    }
}

static void catch_up(Unit *unit) {
    if (machine.now < unit->due) {
        return;
    }
    const size_t waiting = orders_waiting_bytes();
    for (uint32_t pin = 0; orders_take_change(machine.now, &pin);) {
        const bool was_floating = trace.levels[pin] == 'z';
        update_port(pin / 8, 1U << pin % 8, true);
        if (!was_floating && trace.levels[pin] == 'z') {
            trace_note("%s is let go with no pull-up, so it keeps its last level",
                       trace_pin_name(pin));
        }
    }
    if (orders_waiting_bytes() > waiting) {
        units_catch_up(ALL_UNITS & ~(1U << unit->number));
        units_refresh(ALL_UNITS);
    }
    if (follows_dout) {
        sense_dout();
    }
}

static void on_write(Unit *unit, Write write) {
    (void)unit;
    for (uint32_t number = PORT_A; number < PORTS; number++) {
        const Port *port = &ports[number];
        if (write.address == port->pin && !machine.layout.is_classic) {
            machine.data[port->port] ^= write.value;
            update_port(number, write.value, false);
        } else if (write.address == port->port || write.address == port->ddr) {
            update_port(number, write.value ^ write.old, write.address == port->ddr);
        } else if (write.address == machine.layout.pud.address) {
            update_port(number, UINT8_MAX, false);
        }
    }
}

static void on_read(Unit *unit, Address address) {
    (void)unit;
    (void)address;
    sense_dout();
}

static Time plan(Unit *unit) {
    (void)unit;
    const Time dout_due = orders.dout_holds_until > 0 ? orders.dout_holds_until : machine.now + 1;
    return earlier_time(orders_next_time(), follows_dout ? dout_due : NEVER);
}

void pins_attach(void) {
    static const UnitKind kind = {sizeof(Unit),         .reset = reset,     .catch_up = catch_up,
                                  .on_write = on_write, .on_read = on_read, .plan = plan};
    pins_unit = unit_add(&kind, (Bit){0});
    unit_watch_writes(pins_unit, machine.layout.pud.address);
}

void pins_add_port(const avr_ioport_t *port) {
    ports[PORT_A + port->name - 'A'] = (Port){port->r_pin, port->r_ddr, port->r_port};
    machine.registers[port->r_pin] = (Register){.read_only = UINT8_MAX, .strobes = UINT8_MAX};
    unit_watch_writes(pins_unit, port->r_pin);
    unit_watch_writes(pins_unit, port->r_ddr);
    unit_watch_writes(pins_unit, port->r_port);
}

void pins_wire_dout(void) {
    if (orders.dout_pin < PINS) {
        unit_watch_reads(pins_unit, ports[orders.dout_pin / 8].pin);
    }
}
