// The first ATmegas.
#include "frontends/boards/avr/layout.h"

enum { ADCL = 0x24, ADCSRA = 0x26, ADMUX = 0x27, ACSR = 0x28, MCUCR = 0x55 };
enum { OCR2 = 0x43, TCNT2, TCCR2, ICR1, OCR1B = 0x48, OCR1A = 0x4A, TCNT1 = 0x4C, TCCR1B = 0x4E };
enum { TCCR1A = 0x4F, TCNT0 = 0x52, TCCR0 };
// The ATmega128 has these elsewhere, or not at all.
enum { ASSR = 0x42, SFIOR = 0x50, OSCCAL, TIFR = 0x58, TIMSK, GICR = 0x5B, OCR0 };
enum { M128_SFIOR = 0x40, M128_ASSR = 0x50, M128_OCR0, M128_TIFR = 0x56, M128_TIMSK };
enum { XDIV = 0x5C, M128_OSCCAL = 0x6F, OCR1C = 0x78, TCCR1C = 0x7A, ETIFR = 0x7C, ETIMSK };
enum { ICR3 = 0x80, OCR3C = 0x82, OCR3B = 0x84, OCR3A = 0x86, TCNT3 = 0x88, TCCR3B = 0x8A };
enum { TCCR3A = 0x8B, TCCR3C };

// An 8-bit timer has one control register and one channel.
#define CLASSIC_TIMER(tccr, tcnt_, ocr)                                                            \
    .kind = TIMER_8_BITS, .tcnt = (tcnt_), .cs = {tccr, 0}, .wgm = {{tccr, 6}, {tccr, 3}},         \
    .channels = {{ocr, {tccr, 4}, {tccr, 7}, {0}}}

// clang-format off
static const TimerRegisters plain_timer0 = {.kind = TIMER_8_BITS, .tcnt = TCNT0, .cs = {TCCR0, 0},
    .requests = REQUESTS(TIFR, TIMSK, 1, 0, 0, 0, 0)};
static const TimerRegisters timer0 = {CLASSIC_TIMER(TCCR0, TCNT0, OCR0),
    .requests = REQUESTS(TIFR, TIMSK, 1, 0, 0, 0, 0)};
static const TimerRegisters timer1 = {WIDE_TIMER(TCCR1A, TCCR1B, TCCR1A, 3, TCNT1, ICR1, OCR1A, OCR1B, 0),
    .requests = REQUESTS(TIFR, TIMSK, 4, 3, 0, 2, 5)};
static const TimerRegisters timer2 = {CLASSIC_TIMER(TCCR2, TCNT2, OCR2), .other_clock = {ASSR, 3},
    .requests = REQUESTS(TIFR, TIMSK, 7, 0, 0, 6, 0)};

static const TimerRegisters mega128_timer0 = {CLASSIC_TIMER(TCCR0, TCNT0, M128_OCR0), .other_clock = {M128_ASSR, 3},
    .requests = REQUESTS(M128_TIFR, M128_TIMSK, 1, 0, 0, 0, 0)};
static const TimerRegisters mega128_timer1 = {WIDE_TIMER(TCCR1A, TCCR1B, TCCR1C, 7, TCNT1, ICR1, OCR1A, OCR1B, OCR1C),
    .requests = {{{M128_TIFR, 4}, {M128_TIMSK, 4}}, {{M128_TIFR, 3}, {M128_TIMSK, 3}}, {{ETIFR, 0}, {ETIMSK, 0}},
                 {{M128_TIFR, 2}, {M128_TIMSK, 2}}, {{M128_TIFR, 5}, {M128_TIMSK, 5}}}};
static const TimerRegisters mega128_timer2 = {CLASSIC_TIMER(TCCR2, TCNT2, OCR2),
    .requests = REQUESTS(M128_TIFR, M128_TIMSK, 7, 0, 0, 6, 0)};
static const TimerRegisters mega128_timer3 = {WIDE_TIMER(TCCR3A, TCCR3B, TCCR3C, 7, TCNT3, ICR3, OCR3A, OCR3B, OCR3C),
    .requests = REQUESTS(ETIFR, ETIMSK, 4, 3, 1, 2, 5)};

#define CLASSIC_ADC \
    .admux = ADMUX, .adcsra = ADCSRA, .adcl = ADCL, .adlar = {ADMUX, 5}, \
    .reference_mask = 3, .references = {REFERENCE_PIN, REFERENCE_SUPPLY, 0, 2560}
#define CLASSIC_UNMODELLED \
    {ACSR, 0x4C, COMPARATOR}, {OSCCAL, 0xFF, CALIBRATION}, {SFIOR, 0x03, PRESCALER_RESET}, {GICR, 0x02, BOOT_VECTORS}
// All that the ATmega16 and the ATmega32 have in common.
#define FORTY_PINS(adc_vector) \
    .is_classic = true, .pud = {SFIOR, 2}, \
    .usarts = {{PIN(D, 0), PIN(D, 1), PIN(B, 0), {0}}}, \
    .spi = {PIN(B, 4), PIN(B, 5), PIN(B, 6), PIN(B, 7), {0}}, \
    .adc = {CLASSIC_ADC, .adts = {SFIOR, 5}, .vector = (adc_vector), .channel_mask = 0x1F, \
            .band_gap_channel = 30, .band_gap_mv = 1220, .pins = {WHOLE_PORT(A)}}, \
    .unmodelled = {CLASSIC_UNMODELLED}

// A timer's row: its registers, vectors, compare outputs, clock pin and capture pin.
const McuLayout mega8_layout = {
    .is_classic = true,
    .se = {MCUCR, 7}, .sm = {{MCUCR, 4}, {MCUCR, 5}, {MCUCR, 6}}, .pud = {SFIOR, 2},
    .i2c = {PIN(C, 4), PIN(C, 5), {0}},
    .timers = {
        {&plain_timer0, {0, 0, 0, 9},    {NO_PIN},               PIN(D, 4), NO_PIN,    {0}, {0}},
        {&timer1,       {6, 7, 0, 8, 5}, {PIN(B, 1), PIN(B, 2)}, PIN(D, 5), PIN(B, 0), {0}, {0}},
        {&timer2,       {3, 0, 0, 4},    {PIN(B, 3)},            NO_PIN,    NO_PIN,    {0}, {0}}},
    .usarts = {{PIN(D, 0), PIN(D, 1), PIN(D, 4), {0}}},
    .spi = {PIN(B, 2), PIN(B, 3), PIN(B, 4), PIN(B, 5), {0}},
    .adc = {CLASSIC_ADC, .vector = 14, .channel_mask = 0x0F, .band_gap_channel = 14, .band_gap_mv = 1300,
            .pins = {PIN(C, 0), PIN(C, 1), PIN(C, 2), PIN(C, 3), PIN(C, 4), PIN(C, 5), PIN(I, 6), PIN(I, 7)}},
    .unmodelled = {CLASSIC_UNMODELLED}};

const McuLayout mega16_layout = {
    FORTY_PINS(14),
    .se = {MCUCR, 6}, .sm = {{MCUCR, 4}, {MCUCR, 5}, {MCUCR, 7}},
    .i2c = {PIN(C, 1), PIN(C, 0), {0}},
    .timers = {
        {&timer0, {19, 0, 0, 9},   {PIN(B, 3)},            PIN(B, 0), NO_PIN,    {0}, {0}},
        {&timer1, {6, 7, 0, 8, 5}, {PIN(D, 5), PIN(D, 4)}, PIN(B, 1), PIN(D, 6), {0}, {0}},
        {&timer2, {3, 0, 0, 4},    {PIN(D, 7)},            NO_PIN,    NO_PIN,    {0}, {0}}}};

const McuLayout mega32_layout = {
    FORTY_PINS(16),
    .se = {MCUCR, 7}, .sm = {{MCUCR, 4}, {MCUCR, 5}, {MCUCR, 6}},
    .i2c = {PIN(C, 1), PIN(C, 0), {0}},
    .timers = {
        {&timer0, {10, 0, 0, 11},  {PIN(B, 3)},            PIN(B, 0), NO_PIN,    {0}, {0}},
        {&timer1, {7, 8, 0, 9, 6}, {PIN(D, 5), PIN(D, 4)}, PIN(B, 1), PIN(D, 6), {0}, {0}},
        {&timer2, {4, 0, 0, 5},    {PIN(D, 7)},            NO_PIN,    NO_PIN,    {0}, {0}}}};

const McuLayout mega128_layout = {
    .is_classic = true,
    .se = {MCUCR, 5}, .sm = {{MCUCR, 3}, {MCUCR, 4}, {MCUCR, 2}}, .pud = {M128_SFIOR, 2},
    .i2c = {PIN(D, 1), PIN(D, 0), {0}},
    .timers = {
        {&mega128_timer0, {15, 0, 0, 16},       {PIN(B, 4)},                       NO_PIN,    NO_PIN,    {0}, {0}},
        {&mega128_timer1, {12, 13, 24, 14, 11}, {PIN(B, 5), PIN(B, 6), PIN(B, 7)}, PIN(D, 6), PIN(D, 4), {0}, {0}},
        {&mega128_timer2, {9, 0, 0, 10},        {PIN(B, 7)},                       PIN(D, 7), NO_PIN,    {0}, {0}},
        {&mega128_timer3, {26, 27, 28, 29, 25}, {PIN(E, 3), PIN(E, 4), PIN(E, 5)}, PIN(E, 6), PIN(E, 7), {0}, {0}}},
    .usarts = {{PIN(E, 0), PIN(E, 1), PIN(E, 2), {0}}, {PIN(D, 2), PIN(D, 3), PIN(D, 5), {0}}},
    .spi = {PIN(B, 0), PIN(B, 2), PIN(B, 3), PIN(B, 1), {0}},
    .adc = {CLASSIC_ADC, .vector = 21, .channel_mask = 0x1F, .band_gap_channel = 30, .band_gap_mv = 1230,
            .pins = {WHOLE_PORT(F)}},
    .unmodelled = {{ACSR, 0x4C, COMPARATOR}, {M128_OSCCAL, 0xFF, CALIBRATION}, {M128_SFIOR, 0x83, PRESCALER_RESET},
                   {MCUCR, 0x02, BOOT_VECTORS}, {MCUCR, 0x80, "the external memory interface"},
                   {XDIV, 0x80, "the clock divider XDIV"}}};
// clang-format on
