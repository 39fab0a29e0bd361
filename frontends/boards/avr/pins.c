#include "frontends/boards/avr/pins.h"

typedef struct {
    Address pin, ddr, port;
} Port;

typedef struct {
    Override overrides[MOST_UNITS], override; // of each unit, and of the last that has one
    const char *role;                         // of a forced input
    int32_t outside;                          // as in protocol.h
    Pull pull;
    bool is_high;
} PinState;

typedef struct Pins {
    Unit unit;
    Port ports[PORTS];
    PinState states[PINS];
    bool follows_dout;
} Pins;

bool pin_exists(const Machine *machine, Pin pin) {
    return machine->pins->ports[pin / 8].port != 0;
}

static bool port_bit(const Machine *machine, Address address, Pin pin) {
    return is_set(machine, (Bit){address, pin % 8});
}

bool pin_is_output(const Machine *machine, Pin pin) {
    const Override override = machine->pins->states[pin].override;
    const Port *port = &machine->pins->ports[pin / 8];
    if (override >= PIN_FORCED_LOW) {
        return override != PIN_FORCED_INPUT;
    }
    return port_bit(machine, port->ddr, pin) &&
           (override != PIN_OPEN_DRAIN || !port_bit(machine, port->port, pin));
}

static char level_of(const Machine *machine, Pin pin) {
    const PinState *state = &machine->pins->states[pin];
    const bool port_is_high = port_bit(machine, machine->pins->ports[pin / 8].port, pin);
    if (pin_is_output(machine, pin)) {
        const bool is_high = state->override == PIN_HIGH || state->override == PIN_FORCED_HIGH;
        return (state->override == PIN_RELEASED ? port_is_high : is_high) ? '1' : '0';
    }
    if (state->outside != LINK_FLOATING) {
        return state->outside == LINK_HIGH || state->outside > machine->supply_mv / 2 ? 'h' : 'l';
    }
    if (state->pull != NOT_PULLED) {
        return state->pull == PULLED_UP ? 'h' : 'l';
    }
    return port_is_high && !is_set(machine, machine->layout->pud) ? 'h' : 'z';
}

bool pin_floats(const Machine *machine, Pin pin) {
    return level_of(machine, pin) == 'z';
}

static void notify_watchers(Machine *machine, Pin pin, bool is_high) {
    for (uint32_t units = machine->pin_watchers[pin]; units != 0; units &= units - 1) {
        Unit *unit = machine->units[__builtin_ctz(units)];
        unit->kind->on_pin(unit, pin, is_high);
    }
}

static void note_conflicts(Machine *machine, Pin pin) {
    const PinState *state = &machine->pins->states[pin];
    if (state->outside != LINK_FLOATING && pin_is_output(machine, pin)) {
        trace_note(&machine->trace, "%s is an output, so what drives it from outside is ignored",
                   trace_pin_name(&machine->trace, pin));
    }
    if (state->override == PIN_FORCED_INPUT &&
        port_bit(machine, machine->pins->ports[pin / 8].ddr, pin)) {
        trace_note(&machine->trace,
                   "the firmware makes %s an output, but as %s it does not follow its PORT bit",
                   trace_pin_name(&machine->trace, pin), state->role);
    }
}

// Makes the pin's bit in PINx follow its level.
static void set_input_bit(Pins *pins, Pin pin) {
    const Address address = pins->ports[pin / 8].pin;
    if (address != 0) {
        set_bits(register_at(&pins->unit, address), 1U << pin % 8, pins->states[pin].is_high);
    }
}

static void update(Machine *machine, Pin pin) {
    Pins *pins = machine->pins;
    PinState *state = &pins->states[pin];
    const char level = level_of(machine, pin);
    if (level == machine->trace.levels[pin] || machine->trace.levels[pin] == '\0') {
        return;
    }
    trace_change(&machine->trace, machine->now, pin, level, machine->site);
    orders_note_change(&machine->orders, pin);
    if (pins->follows_dout && pin != machine->orders.dout_pin) {
        pins->unit.due = earlier_time(pins->unit.due, machine->now + 1);
    }
    if (level != 'z' && state->is_high != trace_level_is_high(level)) {
        state->is_high = !state->is_high;
        set_input_bit(pins, pin);
        notify_watchers(machine, pin, state->is_high);
    }
}

static void update_port(Machine *machine, uint32_t port, uint32_t bits, bool notes_conflicts) {
    for (; bits != 0; bits &= bits - 1) {
        const Pin pin = (Pin)(port * 8 + (uint32_t)__builtin_ctz(bits));
        update(machine, pin);
        if (notes_conflicts) {
            note_conflicts(machine, pin);
        }
    }
}

void pin_override(Unit *unit, Pin pin, Override override) {
    PinState *state = &unit->machine->pins->states[pin];
    if (state->overrides[unit->number] == override) {
        return;
    }
    state->overrides[unit->number] = override;
    state->override = PIN_RELEASED;
    for (uint32_t i = unit->machine->unit_count; i-- > 0 && state->override == PIN_RELEASED;) {
        state->override = state->overrides[i];
    }
    update_port(unit->machine, pin / 8, 1U << pin % 8, override == PIN_FORCED_INPUT);
}

void pin_claim_input(Unit *unit, Pin pin, bool is_claimed, const char *role) {
    unit->machine->pins->states[pin].role = role;
    pin_override(unit, pin, is_claimed ? PIN_FORCED_INPUT : PIN_RELEASED);
}

void pin_pull(Machine *machine, Pin pin, Pull pull) {
    machine->pins->states[pin].pull = pull;
    update(machine, pin);
}

void pins_follow_devices(Machine *machine) {
    unit_refresh(&machine->pins->unit);
}

void pin_toggle_port_bit(Machine *machine, Pin pin) {
    machine->avr->data[machine->pins->ports[pin / 8].port] ^= (uint8_t)(1U << pin % 8);
    update(machine, pin);
}

static void sense_dout(Pins *pins) {
    Machine *machine = pins->unit.machine;
    Orders *orders = &machine->orders;
    if (orders_update_dout(orders, machine->now)) {
        pins->states[orders->dout_pin].outside = orders->dout;
        update_port(machine, orders->dout_pin / 8, 1U << orders->dout_pin % 8, true);
        unit_refresh(&pins->unit); // other orders may have come before the answer
    }
}

bool pin_is_high(Machine *machine, Pin pin) {
    if (pin == machine->orders.dout_pin) {
        sense_dout(machine->pins);
    }
    return machine->pins->states[pin].is_high;
}

int32_t pin_millivolts(Machine *machine, Pin pin) {
    const int32_t outside = machine->pins->states[pin].outside;
    if (outside >= 0 && !pin_is_output(machine, pin)) {
        return outside;
    }
    return pin_is_high(machine, pin) ? machine->supply_mv : 0;
}

void pins_follow_dout(Machine *machine, bool follows) {
    machine->pins->follows_dout = follows;
    unit_refresh(&machine->pins->unit);
}

static void reset(Unit *unit) {
    for (Pin pin = PIN(A, 0); pin < (Pin)PINS; pin++) {
        update(unit->machine, pin);
        set_input_bit((Pins *)unit, pin);
    }
}

static void catch_up(Unit *unit) {
    Pins *pins = (Pins *)unit;
    Machine *machine = unit->machine;
    if (machine->now < unit->due) {
        return;
    }
    const size_t waiting = orders_waiting_bytes(&machine->orders);
    for (Stimulus change; orders_take_change(&machine->orders, machine->now, &change);) {
        const Pin pin = (Pin)change.pin;
        const bool was_driven = pins->states[pin].outside != LINK_FLOATING;
        pins->states[pin].outside = change.value;
        update_port(machine, pin / 8, 1U << pin % 8, true);
        if (was_driven && pin_floats(machine, pin)) {
            trace_note(&machine->trace, "%s is let go with no pull-up, so it keeps its last level",
                       trace_pin_name(&machine->trace, pin));
        }
    }
    if (orders_waiting_bytes(&machine->orders) > waiting) {
        units_catch_up(machine, ALL_UNITS & ~(1U << unit->number));
        units_refresh(machine, ALL_UNITS);
    }
    if (pins->follows_dout) {
        sense_dout(pins);
    }
}

static void on_write(Unit *unit, Write write) {
    Machine *machine = unit->machine;
    for (uint32_t number = PORT_A; number < PORTS; number++) {
        const Port *port = &((Pins *)unit)->ports[number];
        if (write.address == port->pin && !machine->layout->is_classic) {
            *register_at(unit, port->port) ^= write.value;
            update_port(machine, number, write.value, false);
        } else if (write.address == port->port || write.address == port->ddr) {
            update_port(machine, number, write.value ^ write.old, write.address == port->ddr);
        } else if (write.address == machine->layout->pud.address) {
            update_port(machine, number, UINT8_MAX, false);
        }
    }
}

static void on_read(Unit *unit, Address address) {
    (void)address;
    sense_dout((Pins *)unit);
}

static Time plan(Unit *unit) {
    const Pins *pins = (Pins *)unit;
    const Orders *orders = &unit->machine->orders;
    const Time dout_due =
        orders->dout_holds_until > 0 ? orders->dout_holds_until : unit->machine->now + 1;
    return earlier_time(orders_next_time(orders), pins->follows_dout ? dout_due : NEVER);
}

void pins_attach(Machine *machine) {
    static const UnitKind kind = {sizeof(Pins),         .reset = reset,     .catch_up = catch_up,
                                  .on_write = on_write, .on_read = on_read, .plan = plan};
    Pins *pins = unit_add(machine, &kind, (Bit){0});
    machine->pins = pins;
    for (uint32_t pin = 0; pin < PINS; pin++) {
        pins->states[pin].outside = LINK_FLOATING;
    }
    unit_watch_writes(&pins->unit, machine->layout->pud.address);
}

void pins_add_port(Machine *machine, const avr_ioport_t *port) {
    Pins *pins = machine->pins;
    pins->ports[PORT_A + port->name - 'A'] = (Port){port->r_pin, port->r_ddr, port->r_port};
    machine->registers[port->r_pin] = (Register){.read_only = UINT8_MAX, .strobes = UINT8_MAX};
    unit_watch_writes(&pins->unit, port->r_pin);
    unit_watch_writes(&pins->unit, port->r_ddr);
    unit_watch_writes(&pins->unit, port->r_port);
}

void pins_wire_dout(Machine *machine) {
    if (machine->orders.dout_pin < PINS) {
        unit_watch_reads(&machine->pins->unit,
                         machine->pins->ports[machine->orders.dout_pin / 8].pin);
    }
}
