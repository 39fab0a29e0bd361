// Timer4 of the ATmega32U4, and Timer1 of the ATtiny85.
#include "check.h"

#ifdef TCNT4L

CASE(ten_bits_share_their_high_byte) {
    CHECK(OCR4C == 0xFF);
    TC4H = 2;
    OCR4A = 0x34;
    TC4H = 7;
    TCNT4L = 0x56;
    CHECK(OCR4A == 0x34 && TC4H == 2 && TCNT4L == 0x56 && TC4H == 3);
}

CASE(tccr4c_mirrors_the_actions_of_tccr4a) {
    TCCR4C = _BV(PWM4D);
    TCCR4A = _BV(COM4A1) | _BV(PWM4B) | _BV(PWM4A);
    CHECK(TCCR4C == (_BV(COM4A1S) | _BV(PWM4D)));
    TCCR4C = _BV(COM4B0S);
    CHECK(TCCR4A == (_BV(COM4B0) | _BV(PWM4B) | _BV(PWM4A)));
}

static uint8_t after(uint8_t tccr4b, uint16_t cycles, const volatile uint8_t *read) {
    TCCR4B = TC4H = 0;
    TCNT4L = 0;
    TIFR4 = 0xFF;
    return probe(&TCCR4B, tccr4b, cycles, read);
}

CASE(the_clock_is_a_power_of_two_or_the_pll) {
    CHECK(after(1, 100, &TCNT4L) == 100 && after(9, 5 * 256, &TCNT4L) == 5);
    PLLCSR = _BV(PLLE);
    CHECK((PLLCSR & _BV(PLOCK)) != 0);
    PLLFRQ = 0x1A; // 96 MHz
    CHECK(after(1, 20, &TCNT4L) == 120);
    PLLFRQ = 0x2A; // over 1.5
    CHECK(after(1, 20, &TCNT4L) == 80);
    PLLFRQ = 0x34; // 48 MHz over 2
    CHECK(after(1, 20, &TCNT4L) == 30);
    PRR1 = _BV(4);
    CHECK(after(1, 20, &TCNT4L) == 0);
}

CASE(it_overflows_at_ocr4c_or_after_two_slopes) {
    OCR4C = 99;
    CHECK((after(1, 99, &TIFR4) & _BV(TOV4)) == 0 && (after(1, 100, &TIFR4) & _BV(TOV4)) != 0);
    TCCR4C = _BV(PWM4D);
    TCCR4D = _BV(WGM40);
    CHECK((after(1, 197, &TIFR4) & _BV(TOV4)) == 0 && (after(1, 198, &TIFR4) & _BV(TOV4)) != 0);
}

CASE(a_pwm_has_a_complement) {
    DDRC = _BV(PC7) | _BV(PC6);
    OCR4C = 99;
    OCR4A = 50;
    TCCR4A = _BV(COM4A0) | _BV(PWM4A);
    CHECK(after(1, 120, &PINC) == _BV(PC7) && after(1, 170, &PINC) == _BV(PC6));
    TCCR4A = _BV(COM4A1) | _BV(PWM4A);
    CHECK(after(1, 120, &PINC) == _BV(PC7) && after(1, 170, &PINC) == 0);
}

#else

static uint8_t after(uint8_t tccr1, uint16_t cycles, const volatile uint8_t *read) {
    TCCR1 = 0;
    TCNT1 = 0;
    TIFR = 0xFF;
    return probe(&TCCR1, tccr1, cycles, read);
}

CASE(the_clock_is_a_power_of_two_or_the_pll) {
    CHECK(after(1, 100, &TCNT1) == 100 && after(9, 5 * 256, &TCNT1) == 5);
    PLLCSR = _BV(PLLE) | _BV(PCKE);
    CHECK(after(1, 20, &TCNT1) == 80);
    PLLCSR = _BV(LSM) | _BV(PLLE) | _BV(PCKE);
    CHECK(after(1, 20, &TCNT1) == 40);
    PRR = _BV(PRTIM1);
    CHECK(after(1, 20, &TCNT1) == 0);
}

CASE(a_read_of_tifr_has_the_flags_of_both_timers) {
    TCCR0B = _BV(CS00);
    CHECK((after(1, 300, &TIFR) & (_BV(TOV0) | _BV(TOV1))) == (_BV(TOV0) | _BV(TOV1)));
}

CASE(ocr1c_is_top_in_ctc_and_pwm) {
    OCR1C = 99;
    CHECK(after(1, 120, &TCNT1) == 120 && after(_BV(CTC1) | 1, 120, &TCNT1) == 20);
    CHECK((after(_BV(CTC1) | 1, 120, &TIFR) & _BV(TOV1)) == 0);
    CHECK((after(_BV(PWM1A) | 1, 100, &TIFR) & _BV(TOV1)) != 0);
}

CASE(a_pwm_has_a_complement_and_no_spike_at_zero) {
    const uint8_t pwm = _BV(PWM1A) | _BV(COM1A0) | 1;
    DDRB = _BV(PB1) | _BV(PB0);
    OCR1C = 99;
    OCR1A = 50;
    CHECK((after(pwm, 120, &PINB) & 3) == _BV(PB1) && (after(pwm, 170, &PINB) & 3) == _BV(PB0));
    OCR1A = 0;
    CHECK((after(pwm, 200, &PINB) & 3) == _BV(PB0));
}

#endif
