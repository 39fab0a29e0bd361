// The ports, the interrupts of pins and the ADC of an ATmega328P. From outside, D6 has 2.6 V, D7
// has 2.4 V, A0 has 1.25 V, A7 has 0.55 V and AREF has 2.5 V.
#include "check.h"

static volatile uint8_t count;

ISR(INT0_vect) {
    if (++count == 5) {
        PORTD |= _BV(PD2);
    }
}

EMPTY_INTERRUPT(ADC_vect)

CASE(an_input_has_its_pull_up_or_what_drives_it) {
    PORTD = _BV(PD7) | _BV(PD5);
    CHECK((PIND & 0xE0) == (_BV(PD6) | _BV(PD5)));
    DDRD = _BV(PD5);
    PORTD = 0;
    DDRD = 0;
    MCUCR = _BV(PUD);
    PORTD = _BV(PD5);
    CHECK((PIND & _BV(PD5)) == 0);
    MCUCR = 0;
    CHECK((PIND & _BV(PD5)) != 0);
}

CASE(a_one_in_a_pin_register_toggles_the_port) {
    PORTB = 2;
    DDRB = 3;
    PINB |= 1;
    CHECK(PORTB == 3 && PINB == 3);
    PINB &= ~1;
    PINB = 2;
    CHECK(PORTB == 1 && PINB == 1);
}

// Bit 0 says that a rise has set the flag, and bit 1 that a fall has.
static uint8_t flagged_edges(volatile uint8_t *pins, uint8_t pin, volatile uint8_t *flags,
                             uint8_t flag) {
    uint8_t edges = 0;
    for (uint8_t edge = 1; edge <= 2; edge++) {
        *flags = 0xFF;
        *pins = _BV(pin);
        edges |= *flags == _BV(flag) ? edge : *flags * 4;
    }
    return edges;
}

CASE(int1_senses_the_edges_that_are_chosen) {
    DDRD = _BV(PD2) | _BV(PD3);
    static const uint8_t edges[] = {0, 3, 2, 1};
    for (uint8_t sense = 0; sense < 4; sense++) {
        EICRA = sense << ISC10 | _BV(ISC00);
        CHECK(flagged_edges(&PIND, PD3, &EIFR, INTF1) == edges[sense]);
    }
}

CASE(a_low_level_interrupts_for_as_long_as_it_lasts_but_a_floating_pin_does_not) {
    EIMSK = _BV(INT0);
    sei();
    WAIT_US(20);
    CHECK(count == 0);
    PORTD = DDRD = _BV(PD2);
    PORTD = 0;
    WAIT_US(20);
    CHECK(count == 5);
    count = 0;
    EICRA = _BV(ISC01) | _BV(ISC00);
    PORTD = 0;
    WAIT_US(20);
    CHECK(count == 0);
    EICRA = 0;
    WAIT_US(20);
    CHECK(count == 5);
    count = 0;
    EIMSK = 0;
    PORTD = 0;
    WAIT_US(20);
    CHECK(count == 0);
}

CASE(a_pin_change_is_flagged_only_if_it_is_in_the_mask) {
    DDRB = DDRD = 0x30;
    PCMSK2 = _BV(PD5);
    CHECK(flagged_edges(&PIND, PD5, &PCIFR, PCIF2) == 3);
    CHECK(flagged_edges(&PIND, PD4, &PCIFR, PCIF2) == 0);
    CHECK(flagged_edges(&PINB, PB5, &PCIFR, PCIF0) == 0);
}

static uint16_t convert(uint8_t admux) {
    ADMUX = admux;
    ADCSRA = _BV(ADEN) | _BV(ADSC);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return ADC;
}

CASE(the_adc_measures_against_each_reference) {
    CHECK(convert(_BV(REFS0)) == 256);
    CHECK(convert(0) == 512);
    CHECK(convert(_BV(REFS1) | _BV(REFS0)) == 1023);
    CHECK(convert(_BV(REFS1) | _BV(REFS0) | 7) == 512);
    CHECK(convert(_BV(REFS0) | 14) == 225); // the band gap
    CHECK(convert(_BV(REFS0) | _BV(ADLAR)) == 256 << 6);
    DDRC = 3;
    PORTC = 2;
    CHECK(convert(_BV(REFS0)) == 0 && convert(_BV(REFS0) | 1) == 1023);
}

static bool is_done_after(uint8_t adps, uint16_t cycles) {
    const uint8_t adcsra =
        probe(&ADCSRA, _BV(ADEN) | _BV(ADSC) | _BV(ADIF) | adps, cycles, &ADCSRA);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    CHECK(((adcsra & _BV(ADSC)) == 0) == ((adcsra & _BV(ADIF)) != 0));
    return (adcsra & _BV(ADIF)) != 0;
}

CASE(the_first_conversion_takes_25_clocks_and_the_next_13) {
    CHECK(!is_done_after(4, 25 * 16 - 1));
    CHECK(!is_done_after(4, 13 * 16 - 1) && is_done_after(4, 13 * 16));
    CHECK(!is_done_after(0, 13 * 2 - 1) && is_done_after(0, 13 * 2));
    ADCSRA = 0;
    CHECK(!is_done_after(4, 24 * 16));
    ADCSRA = 0;
    CHECK(is_done_after(4, 25 * 16));
    CHECK(probe(&ADCSRA, _BV(ADEN) | _BV(ADIF), 100, &ADCSRA) == _BV(ADEN));
    CHECK(probe(&ADCSRA, _BV(ADEN) | _BV(ADSC) | 4, 150, &ADCSRA) == (_BV(ADEN) | _BV(ADSC) | 4));
    CHECK(probe(&ADCSRA, _BV(ADEN) | _BV(ADSC) | 4, 100, &ADCSRA) == (_BV(ADEN) | _BV(ADIF) | 4));
}

CASE(a_free_running_adc_keeps_its_result_between_the_two_reads) {
    ADMUX = 0;
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADATE);
    WAIT_US(10);
    CHECK(ADCL == 0);
    ADMUX = _BV(REFS0);
    WAIT_US(10);
    CHECK(ADCH == 2);
    WAIT_US(10);
    CHECK(ADC == 256);
}

CASE(the_adcs_sleep_starts_one_conversion) {
    ADCSRA = _BV(ADEN) | _BV(ADIE);
    set_sleep_mode(SLEEP_MODE_ADC);
    sei();
    sleep_mode();
    CHECK((ADCSRA & _BV(ADSC)) == 0 && ADC == 512);
}

CASE(only_adsc_starts_a_conversion_and_only_a_free_run_the_next) {
    ADCSRA = _BV(ADEN);
    CHECK(probe(&ADCSRB, _BV(ACME) | _BV(ADTS2), 100, &ADCSRA) == _BV(ADEN));
    CHECK(probe(&ADCSRA, _BV(ADEN) | _BV(ADSC) | _BV(ADATE), 100, &ADCSRA) ==
          (_BV(ADEN) | _BV(ADIF) | _BV(ADATE)));
}

CASE(the_adcs_sleep_lets_a_conversion_go_on) {
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADIE) | 7;
    ADMUX = _BV(REFS0);
    set_sleep_mode(SLEEP_MODE_ADC);
    sei();
    sleep_mode();
    CHECK(ADC == 512);
}
