// The interrupts INTn and PCINTn.
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/units.h"

typedef enum { SENSE_LOW, SENSE_CHANGE, SENSE_FALL, SENSE_RISE } Sense;

typedef struct {
    Pin pin;
    Bit sense;
    bool senses_only_edges; // with one bit
    Request request;
    uint8_t is_low_and_enabled;
} ExternalInterrupt;

typedef struct {
    Unit unit;
    ExternalInterrupt lines[EXTINT_COUNT];
} PinInterrupts;

static Sense sense_of(const ExternalInterrupt *line) {
    return (Sense)(line->senses_only_edges ? SENSE_FALL + read_field(line->sense, 1)
                                           : read_field(line->sense, 2));
}

static bool is_in_group(const PinChangeLayout *group, uint32_t pin) {
    for (uint8_t bit = 0; bit < 8; bit++) {
        if (group->pins[bit] == pin) {
            return is_set((Bit){group->pcmsk, bit});
        }
    }
    return false;
}

static void sense_level(ExternalInterrupt *line, bool is_high) {
    line->is_low_and_enabled =
        !is_high && sense_of(line) == SENSE_LOW && is_set(line->request.enable);
}

static void on_pin(Unit *unit, Pin pin, bool is_high) {
    ExternalInterrupt *lines = ((PinInterrupts *)unit)->lines;
    for (ExternalInterrupt *line = lines; line < lines + EXTINT_COUNT; line++) {
        if (line->pin != pin) {
            continue;
        }
        const Sense sense = sense_of(line);
        sense_level(line, is_high);
        if (sense == SENSE_CHANGE || sense == (is_high ? SENSE_RISE : SENSE_FALL)) {
            interrupt_raise(line->request);
        }
    }
    for (uint32_t i = 0; i < MOST_PIN_GROUPS; i++) {
        if (is_in_group(&machine.layout.pin_groups[i], pin)) {
            interrupt_raise(machine.layout.pin_groups[i].request);
        }
    }
}

static Time plan(Unit *unit) {
    ExternalInterrupt *lines = ((PinInterrupts *)unit)->lines;
    bool senses_dout = false;
    for (ExternalInterrupt *line = lines; line < lines + EXTINT_COUNT; line++) {
        const bool is_enabled = is_set(line->request.enable);
        // A pin that floats is not low.
        sense_level(line, !is_enabled || pin_is_high(line->pin) || pin_floats(line->pin));
        senses_dout |= is_enabled && line->pin == orders.dout_pin;
    }
    for (uint32_t i = 0; i < MOST_PIN_GROUPS; i++) {
        senses_dout |= is_in_group(&machine.layout.pin_groups[i], orders.dout_pin);
    }
    pins_follow_dout(senses_dout);
    return NEVER;
}

void pin_interrupts_attach(const avr_extint_t *lines) {
    static const UnitKind kind = {sizeof(PinInterrupts), .on_pin = on_pin, .plan = plan};
    const McuLayout *layout = &machine.layout;
    Unit *unit = unit_add(&kind, (Bit){0});
    for (uint32_t i = 0; i < EXTINT_COUNT; i++) {
        const avr_int_vector_t *vector = &lines->eint[i].vector;
        ExternalInterrupt *line = &((PinInterrupts *)unit)->lines[i];
        if (vector->vector == 0) {
            continue;
        }
        const uint32_t port = PORT_A + (lines->eint[i].port_ioctl & UINT8_MAX) - 'A';
        *line = (ExternalInterrupt){.pin = (Pin)(port * 8 + lines->eint[i].port_pin),
                                    .sense = bit_of(lines->eint[i].isc[0]),
                                    .senses_only_edges = lines->eint[i].isc[1].reg == 0,
                                    .request = {bit_of(vector->raised), bit_of(vector->enable)}};
        line->pin = i == 2 && layout->int2_pin != NO_PIN ? layout->int2_pin : line->pin;
        interrupt_add(unit, vector->vector, line->request, FLAG_OF_REGISTER);
        interrupt_add_condition(unit, vector->vector, &line->is_low_and_enabled);
        unit_watch_writes(unit, line->sense.address);
        pin_watch(unit, line->pin);
    }
    for (uint32_t i = 0; i < MOST_PIN_GROUPS; i++) {
        const PinChangeLayout *group = &layout->pin_groups[i];
        interrupt_add(unit, group->vector, group->request, FLAG_OF_REGISTER);
        unit_watch_writes(unit, group->pcmsk);
        for (uint32_t bit = 0; bit < 8; bit++) {
            pin_watch(unit, group->pins[bit]);
        }
    }
}
