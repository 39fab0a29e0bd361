// The ADC, on single-ended inputs.
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/units.h"

enum { ADEN = 0x80, ADSC = 0x40, ADATE = 0x20, ADIF = 0x10, ADIE = 0x08, ADPS = 0x07 }; // ADCSRA
enum { CLOCKS_OF_FIRST = 25, CLOCKS_OF_OTHERS = 13, STEPS = 1024, CHANNELS_A_BANK = 8 };

typedef struct {
    Unit unit;
    bool is_converting, has_converted;
    uint64_t end_cycle;
    uint32_t sample, result;
    bool is_locked; // from the read of ADCL to that of ADCH
    Sleep last_sleep;
} Adc;

static const AdcLayout *const layout = &machine.layout.adc;

static int32_t input_millivolts(void) {
    const uint32_t channel = machine.data[layout->admux] & layout->channel_mask;
    const uint32_t bank = read_field(layout->mux5, 1);
    const Pin pin =
        channel < CHANNELS_A_BANK ? layout->pins[bank * CHANNELS_A_BANK + channel] : NO_PIN;
    if (channel == layout->band_gap_channel && bank == 0) {
        return layout->band_gap_mv;
    }
    if (pin == NO_PIN) {
        note_unmodelled("an ADC channel that is not a single pin");
        return 0;
    }
    if (pin_floats(pin)) {
        trace_note("the ADC reads %s, which nothing drives; --drive gives it a voltage",
                   trace_pin_name(pin));
    }
    return pin_millivolts(pin);
}

static int32_t reference_millivolts(void) {
    const uint32_t selection = machine.data[layout->admux];
    const uint32_t bits = (selection >> 6 | (selection >> 2 & 4U)) & layout->reference_mask;
    const int32_t reference = layout->references[bits];
    if (reference == REFERENCE_PIN && !pin_floats(AREF_PIN)) {
        return pin_millivolts(AREF_PIN);
    }
    return reference > REFERENCE_PIN ? reference : machine.supply_mv;
}

static void start(Adc *adc) {
    const uint32_t shift = machine.data[layout->adcsra] & ADPS;
    const int64_t input = input_millivolts();
    const int64_t reference = reference_millivolts();
    const uint64_t clocks = adc->has_converted ? CLOCKS_OF_OTHERS : CLOCKS_OF_FIRST;
    adc->sample = (uint32_t)(input < reference ? input * STEPS / reference : STEPS - 1);
    adc->end_cycle = unit_cycles(&adc->unit) + (clocks << (shift > 0 ? shift : 1));
    adc->is_converting = adc->has_converted = true;
}

static void reset(Unit *unit) {
    *(Adc *)unit = (Adc){.unit = *unit};
}

static void catch_up(Unit *unit) {
    Adc *adc = (Adc *)unit;
    if (!adc->is_converting || unit_cycles(unit) < adc->end_cycle) {
        return;
    }
    adc->is_converting = false;
    adc->result = adc->is_locked ? adc->result : adc->sample;
    set_bits(layout->adcsra, ADIF, true);
    if (has_bits(layout->adcsra, ADATE) && read_field(layout->adts, 3) == 0) {
        start(adc);
    }
}

static void on_write(Unit *unit, Write write) {
    Adc *adc = (Adc *)unit;
    if (!has_bits(layout->adcsra, ADEN)) {
        adc->is_converting = adc->has_converted = false;
        return;
    }
    if (write.address == layout->adcsra && (write.value & ADSC) != 0 && !adc->is_converting) {
        start(adc);
    }
    if (has_bits(layout->adcsra, ADATE) && read_field(layout->adts, 3) != 0) {
        note_unmodelled("an event as the ADC's trigger");
    }
}

static void on_read(Unit *unit, Address address) {
    Adc *adc = (Adc *)unit;
    const uint32_t value = adc->result << (is_set(layout->adlar) ? 6 : 0);
    adc->is_locked = address == layout->adcl;
    machine.data[address] = (uint8_t)(adc->is_locked ? value : value >> 8);
}

static Rate rate(const Unit *unit) {
    return unit_io_rate(unit, SLEEP_FOR_ADC);
}

static Time plan(Unit *unit) {
    Adc *adc = (Adc *)unit;
    const Sleep sleep = machine.sleep;
    if (sleep == SLEEP_FOR_ADC && adc->last_sleep != sleep && has_bits(layout->adcsra, ADEN) &&
        !adc->is_converting) {
        start(adc);
    }
    adc->last_sleep = sleep;
    set_bits(layout->adcsra, ADSC, adc->is_converting);
    return adc->is_converting ? clock_time(&unit->clock, adc->end_cycle) : NEVER;
}

void adc_attach(void) {
    static const UnitKind kind = {sizeof(Adc),          .reset = reset,     .catch_up = catch_up,
                                  .on_write = on_write, .on_read = on_read, .rate = rate,
                                  .plan = plan};
    Unit *unit = unit_add(&kind, layout->prr);
    interrupt_add(unit, layout->vector, request_of(layout->adcsra, ADIF, layout->adcsra, ADIE),
                  FLAG_OF_EVENT);
    unit_watch_writes(unit, layout->adts.address);
    unit_watch_reads(unit, layout->adcl);
    unit_watch_reads(unit, layout->adcl + 1);
}
