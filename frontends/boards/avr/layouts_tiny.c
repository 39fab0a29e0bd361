// The ATtinys.
#include "frontends/boards/avr/layout.h"

enum { ADCSRB = 0x23, ADCL = 0x24, ADCSRA = 0x26, ADMUX = 0x27, ACSR = 0x28, CLKPR = 0x46 };
enum { OSCCAL = 0x51, MCUCR = 0x55, TIFR = 0x58, TIMSK = 0x59, GIFR = 0x5A, GIMSK = 0x5B };
enum { TCNT0 = 0x52, TCCR0B, USIBR = 0x30, PCMSK = 0x35 };
// The ATtiny2313 and the ATtiny84.
enum { PCMSK_B = 0x40, TCCR1C = 0x42, GTCCR, ICR1, OCR1B = 0x48, OCR1A = 0x4A, TCNT1 = 0x4C };
enum { TCCR1B = 0x4E, TCCR1A, TCCR0A, OCR0A = 0x56, OCR0B = 0x5C };
enum { T2313_USIBR = 0x20, T2313_PCMSK1 = 0x24, T2313_PCMSK2, T2313_PRR };
enum { T84_PRR = 0x20, T84_TIFR1 = 0x2B, T84_TIMSK1, T84_PCMSK0 = 0x32 };
// The other two.
enum { T13_PRR = 0x45, T13_GTCCR = 0x48, T13_OCR0B, T13_TCCR0A = 0x4F };
enum { T85_PRR = 0x40, DT1B = 0x44, DT1A, PLLCSR = 0x47, T85_OCR0B, T85_OCR0A, T85_TCCR0A };
enum { T85_OCR1B = 0x4B, T85_GTCCR, T85_OCR1C, T85_OCR1A, T85_TCNT1, TCCR1 };

// clang-format off
static const TimerRegisters tiny13_timer0 = {NARROW_TIMER(T13_TCCR0A, TCCR0B, TCNT0, OCR0A, T13_OCR0B),
    .requests = REQUESTS(TIFR, TIMSK, 2, 3, 0, 1, 0)};
static const TimerRegisters tiny2313_timer0 = {NARROW_TIMER(TCCR0A, TCCR0B, TCNT0, OCR0A, OCR0B),
    .requests = REQUESTS(TIFR, TIMSK, 0, 2, 0, 1, 0)};
static const TimerRegisters tiny2313_timer1 = {WIDE_TIMER(TCCR1A, TCCR1B, TCCR1C, 7, TCNT1, ICR1, OCR1A, OCR1B, 0),
    .requests = REQUESTS(TIFR, TIMSK, 6, 5, 0, 7, 3)};
static const TimerRegisters tiny84_timer0 = {NARROW_TIMER(TCCR0A, TCCR0B, TCNT0, OCR0A, OCR0B),
    .requests = REQUESTS(TIFR, TIMSK, 1, 2, 0, 0, 0)};
static const TimerRegisters tiny84_timer1 = {WIDE_TIMER(TCCR1A, TCCR1B, TCCR1C, 7, TCNT1, ICR1, OCR1A, OCR1B, 0),
    .requests = REQUESTS(T84_TIFR1, T84_TIMSK1, 1, 2, 0, 0, 5)};
static const TimerRegisters tiny85_timer0 = {NARROW_TIMER(T85_TCCR0A, TCCR0B, TCNT0, T85_OCR0A, T85_OCR0B),
    .requests = REQUESTS(TIFR, TIMSK, 4, 3, 0, 1, 0)};
static const TimerRegisters tiny85_timer1 = {
    .kind = TIMER_HIGH_SPEED_8_BITS, .tcnt = T85_TCNT1, .wgm = {{TCCR1, 7}},
    .cs = {TCCR1, 0}, .other_clock = {PLLCSR, 2},
    .channels = {{T85_OCR1A, {TCCR1, 4}, {T85_GTCCR, 2}, {TCCR1, 6}},
                 {T85_OCR1B, {T85_GTCCR, 4}, {T85_GTCCR, 3}, {T85_GTCCR, 6}}, [CHANNEL_TOP] = {.ocr = T85_OCR1C}},
    .requests = REQUESTS(TIFR, TIMSK, 6, 5, 0, 2, 0)};

#define TINY_SYSTEM .se = {MCUCR, 5}, .sm = {{MCUCR, 3}, {MCUCR, 4}}, .pud = {MCUCR, 6}, .clkpr = CLKPR
#define TINY_ADC .admux = ADMUX, .adcsra = ADCSRA, .adcl = ADCL, .adts = {ADCSRB, 0}, .band_gap_mv = 1100
#define TINY_UNMODELLED {ACSR, 0x4C, COMPARATOR}, {OSCCAL, 0xFF, CALIBRATION}
#define PIN_GROUP(bit, pcmsk, vector, port) {pcmsk, {{GIFR, bit}, {GIMSK, bit}}, vector, {WHOLE_PORT(port)}}

// A timer's row: its registers, vectors, compare outputs, clock pin, capture pin and bit in PRR.
const McuLayout tiny13_layout = {
    TINY_SYSTEM,
    .timers = {{&tiny13_timer0, {6, 7, 0, 3}, {PIN(B, 0), PIN(B, 1)}, PIN(B, 2), NO_PIN, {T13_PRR, 1}, {0}}},
    .pin_groups = {PIN_GROUP(5, PCMSK, 2, B)},
    .adc = {TINY_ADC, .adlar = {ADMUX, 5}, .vector = 9, .channel_mask = 0x03, .band_gap_channel = 0xFF,
            .reference_mask = 1, .references = {REFERENCE_SUPPLY, 1100},
            .pins = {PIN(B, 5), PIN(B, 2), PIN(B, 4), PIN(B, 3)}, .prr = {T13_PRR, 0}},
    .unmodelled = {TINY_UNMODELLED, {T13_GTCCR, 0x81, PRESCALER_RESET}}};

const McuLayout tiny2313_layout = {
    // Its SM0 selects power-down, which is the second bit of the others.
    .se = {MCUCR, 5}, .sm = {[1] = {MCUCR, 4}, {MCUCR, 6}}, .pud = {MCUCR, 7},
    .clkpr = CLKPR,
    .i2c = {PIN(B, 5), PIN(B, 7), {0}},
    .timers = {
        {&tiny2313_timer0, {13, 14, 0, 6},   {PIN(B, 2), PIN(D, 5)}, PIN(D, 4), NO_PIN,    {T2313_PRR, 2}, {0}},
        {&tiny2313_timer1, {4, 12, 0, 5, 3}, {PIN(B, 3), PIN(B, 4)}, PIN(D, 5), PIN(D, 6), {T2313_PRR, 3}, {0}}},
    .usarts = {{PIN(D, 0), PIN(D, 1), PIN(D, 2), {T2313_PRR, 0}}},
    .usi = {PIN(B, 5), PIN(B, 6), PIN(B, 7), .vector = 16, .usibr = T2313_USIBR, .prr = {T2313_PRR, 1}},
    .pin_groups = {PIN_GROUP(5, PCMSK_B, 11, B), PIN_GROUP(3, T2313_PCMSK1, 19, A), PIN_GROUP(4, T2313_PCMSK2, 20, D)},
    .unmodelled = {TINY_UNMODELLED, {GTCCR, 0x01, PRESCALER_RESET}}};

const McuLayout tiny84_layout = {
    TINY_SYSTEM,
    .i2c = {PIN(A, 6), PIN(A, 4), {0}},
    .timers = {
        {&tiny84_timer0, {9, 10, 0, 11},  {PIN(B, 2), PIN(A, 7)}, PIN(A, 3), NO_PIN,    {T84_PRR, 2}, {0}},
        {&tiny84_timer1, {6, 7, 0, 8, 5}, {PIN(A, 6), PIN(A, 5)}, PIN(A, 4), PIN(A, 7), {T84_PRR, 3}, {0}}},
    .usi = {PIN(A, 6), PIN(A, 5), PIN(A, 4), .vector = 16, .usibr = USIBR, .prr = {T84_PRR, 1}},
    .pin_groups = {PIN_GROUP(4, T84_PCMSK0, 2, A), PIN_GROUP(5, PCMSK_B, 3, B)},
    .adc = {TINY_ADC, .adlar = {ADCSRB, 4}, .vector = 13, .channel_mask = 0x3F, .band_gap_channel = 33,
            .reference_mask = 3, .references = {REFERENCE_SUPPLY, REFERENCE_PIN, 1100},
            .pins = {WHOLE_PORT(A)}, .prr = {T84_PRR, 0}},
    .unmodelled = {TINY_UNMODELLED, {GTCCR, 0x81, PRESCALER_RESET}}};

const McuLayout tiny85_layout = {
    TINY_SYSTEM,
    .pllcsr = PLLCSR,
    .i2c = {PIN(B, 0), PIN(B, 2), {0}},
    .timers = {
        {&tiny85_timer0, {10, 11, 0, 5}, {PIN(B, 0), PIN(B, 1)}, PIN(B, 2), NO_PIN, {T85_PRR, 2}, {0}},
        {&tiny85_timer1, {3, 9, 0, 4},   {PIN(B, 1), PIN(B, 4)}, NO_PIN,    NO_PIN, {T85_PRR, 3},
         .complements = {PIN(B, 0), PIN(B, 3)}}},
    .usi = {PIN(B, 0), PIN(B, 1), PIN(B, 2), .vector = 14, .usibr = USIBR, .prr = {T85_PRR, 1}},
    .pin_groups = {PIN_GROUP(5, PCMSK, 2, B)},
    .adc = {TINY_ADC, .adlar = {ADMUX, 5}, .vector = 8, .channel_mask = 0x0F, .band_gap_channel = 12,
            .reference_mask = 7, .references = {REFERENCE_SUPPLY, REFERENCE_PIN, 1100, 0, REFERENCE_SUPPLY, REFERENCE_PIN, 2560, 2560},
            .pins = {PIN(B, 5), PIN(B, 2), PIN(B, 4), PIN(B, 3)}, .prr = {T85_PRR, 0}},
    .unmodelled = {TINY_UNMODELLED, {T85_GTCCR, 0x83, PRESCALER_RESET}, {DT1B, 0xFF, DEAD_TIME}, {DT1A, 0xFF, DEAD_TIME}}};
// clang-format on
