// The ATmegas since the ATmega48, which have their registers in the same places.
#include "frontends/boards/avr/layout.h"

enum { PCIFR = 0x3B, GTCCR = 0x43, PLLCSR = 0x49, ACSR = 0x50, SMCR = 0x53, MCUCR = 0x55 };
enum { CLKPR = 0x61, PRR0 = 0x64, PRR1 = 0x65, OSCCAL = 0x66, PCICR = 0x68 };
enum { PCMSK0 = 0x6B, PCMSK1, PCMSK2, PCMSK3 = 0x73, XMCRA, USBCON = 0xD8 };
enum { ADCL = 0x78, ADCSRA = 0x7A, ADCSRB = 0x7B, ADMUX = 0x7C };
enum { TIFR0 = 0x35, TCCR0A = 0x44, TCCR0B, TCNT0, OCR0A, OCR0B, TIMSK0 = 0x6E };
enum { TCCR2A = 0xB0, TCCR2B, TCNT2, OCR2A, OCR2B, ASSR = 0xB6 };
enum { TCCR1A = 0x80, OCR1C = 0x8C, TCCR3A = 0x90, OCR3C = 0x9C };
enum { M2560_TCCR4A = 0xA0, M2560_OCR4C = 0xAC, TCCR5A = 0x120, OCR5C = 0x12C };
// The ATmega32U4's Timer4.
enum { TIFR4 = 0x39, PLLFRQ = 0x52, TIMSK4 = 0x72, OCR4A = 0xCF, OCR4B, OCR4C, OCR4D, DT4 = 0xD4 };
enum { TCNT4 = 0xBE, TC4H, TCCR4A, TCCR4B, TCCR4C, TCCR4D, TCCR4E };

// clang-format off
#define MEGA_REQUESTS(number) .requests = REQUESTS(TIFR0 + (number), TIMSK0 + (number), 1, 2, 3, 0, 5)
// After TCCRnA come TCCRnB, TCCRnC, TCNTn, ICRn, OCRnA and OCRnB.
#define MEGA_WIDE_TIMER(number, tccra, ocrc) {MEGA_REQUESTS(number), \
    WIDE_TIMER(tccra, (tccra) + 1, (tccra) + 2, 7, (tccra) + 4, (tccra) + 6, (tccra) + 8, (tccra) + 10, ocrc)}

static const TimerRegisters timer0 = {NARROW_TIMER(TCCR0A, TCCR0B, TCNT0, OCR0A, OCR0B), MEGA_REQUESTS(0)};
static const TimerRegisters timer2 = {NARROW_TIMER(TCCR2A, TCCR2B, TCNT2, OCR2A, OCR2B), MEGA_REQUESTS(2),
                                      .other_clock = {ASSR, 5}};
static const TimerRegisters timer1_ab = MEGA_WIDE_TIMER(1, TCCR1A, 0);
static const TimerRegisters timer3_ab = MEGA_WIDE_TIMER(3, TCCR3A, 0);
static const TimerRegisters timer1 = MEGA_WIDE_TIMER(1, TCCR1A, OCR1C);
static const TimerRegisters timer3 = MEGA_WIDE_TIMER(3, TCCR3A, OCR3C);
static const TimerRegisters timer4 = MEGA_WIDE_TIMER(4, M2560_TCCR4A, M2560_OCR4C);
static const TimerRegisters timer5 = MEGA_WIDE_TIMER(5, TCCR5A, OCR5C);
// The data sheet calls the third channel D, and OCR4C holds TOP.
static const TimerRegisters high_speed_timer4 = {
    .kind = TIMER_HIGH_SPEED_10_BITS, .tcnt = TCNT4, .tc4h = TC4H, .wgm = {{TCCR4D, 0}, {TCCR4D, 1}},
    .cs = {TCCR4B, 0}, .other_clock = {PLLFRQ, 4},
    .channels = {{OCR4A, {TCCR4A, 6}, {TCCR4A, 3}, {TCCR4A, 1}}, {OCR4B, {TCCR4A, 4}, {TCCR4A, 2}, {TCCR4A, 0}},
                 {OCR4D, {TCCR4C, 2}, {TCCR4C, 1}, {TCCR4C, 0}}, {.ocr = OCR4C}},
    .requests = REQUESTS(TIFR4, TIMSK4, 6, 5, 7, 2, 0)};

#define MEGA_SYSTEM .se = {SMCR, 0}, .sm = {{SMCR, 1}, {SMCR, 2}, {SMCR, 3}}, .pud = {MCUCR, 4}, .clkpr = CLKPR
#define MEGA_ADC \
    .admux = ADMUX, .adcsra = ADCSRA, .adcl = ADCL, .adlar = {ADMUX, 5}, .adts = {ADCSRB, 0}, \
    .reference_mask = 3, .band_gap_mv = 1100, .prr = {PRR0, 0}
#define MEGA_UNMODELLED \
    {ACSR, 0x4C, COMPARATOR}, {OSCCAL, 0xFF, CALIBRATION}, {GTCCR, 0x83, PRESCALER_RESET}, {MCUCR, 0x02, BOOT_VECTORS}
#define PIN_GROUP(number, vector, ...) {PCMSK##number, {{PCIFR, number}, {PCICR, number}}, vector, {__VA_ARGS__}}
#define SPI_FROM_PB0 {PIN(B, 0), PIN(B, 2), PIN(B, 3), PIN(B, 1), {PRR0, 2}}
#define USART1_ON_PORT_D {PIN(D, 2), PIN(D, 3), PIN(D, 5), {PRR1, 0}}

// A timer's row: its registers, vectors, compare outputs, clock pin, capture pin and bit in PRR.
const McuLayout mega328_layout = {
    MEGA_SYSTEM,
    .i2c = {PIN(C, 4), PIN(C, 5), {PRR0, 7}},
    .timers = {
        {&timer0,    {14, 15, 0, 16},     {PIN(D, 6), PIN(D, 5)}, PIN(D, 4), NO_PIN,    {PRR0, 5}, {0}},
        {&timer1_ab, {11, 12, 0, 13, 10}, {PIN(B, 1), PIN(B, 2)}, PIN(D, 5), PIN(B, 0), {PRR0, 3}, {0}},
        {&timer2,    {7, 8, 0, 9},        {PIN(B, 3), PIN(D, 3)}, NO_PIN,    NO_PIN,    {PRR0, 6}, {0}}},
    .usarts = {{PIN(D, 0), PIN(D, 1), PIN(D, 4), {PRR0, 1}}},
    .spi = {PIN(B, 2), PIN(B, 3), PIN(B, 4), PIN(B, 5), {PRR0, 2}},
    .pin_groups = {PIN_GROUP(0, 3, WHOLE_PORT(B)), PIN_GROUP(1, 4, WHOLE_PORT(C)),
                   PIN_GROUP(2, 5, WHOLE_PORT(D))},
    .adc = {MEGA_ADC, .vector = 21, .channel_mask = 0x0F, .band_gap_channel = 14,
            .references = {REFERENCE_PIN, REFERENCE_SUPPLY, 0, 1100},
            .pins = {PIN(C, 0), PIN(C, 1), PIN(C, 2), PIN(C, 3), PIN(C, 4), PIN(C, 5), PIN(I, 6), PIN(I, 7)}},
    .unmodelled = {MEGA_UNMODELLED}};

const McuLayout mega1284_layout = {
    MEGA_SYSTEM,
    .i2c = {PIN(C, 1), PIN(C, 0), {PRR0, 7}},
    .timers = {
        {&timer0,    {16, 17, 0, 18},     {PIN(B, 3), PIN(B, 4)}, PIN(B, 0), NO_PIN,    {PRR0, 5}, {0}},
        {&timer1_ab, {13, 14, 0, 15, 12}, {PIN(D, 5), PIN(D, 4)}, PIN(B, 1), PIN(D, 6), {PRR0, 3}, {0}},
        {&timer2,    {9, 10, 0, 11},      {PIN(D, 7), PIN(D, 6)}, NO_PIN,    NO_PIN,    {PRR0, 6}, {0}},
        {&timer3_ab, {32, 33, 0, 34, 31}, {PIN(B, 6), PIN(B, 7)}, PIN(D, 0), PIN(B, 5), {PRR1, 0}, {0}}},
    .usarts = {{PIN(D, 0), PIN(D, 1), PIN(B, 0), {PRR0, 1}}, {PIN(D, 2), PIN(D, 3), PIN(D, 4), {PRR0, 4}}},
    .spi = {PIN(B, 4), PIN(B, 5), PIN(B, 6), PIN(B, 7), {PRR0, 2}},
    .pin_groups = {PIN_GROUP(0, 4, WHOLE_PORT(A)), PIN_GROUP(1, 5, WHOLE_PORT(B)),
                   PIN_GROUP(2, 6, WHOLE_PORT(C)), PIN_GROUP(3, 7, WHOLE_PORT(D))},
    .int2_pin = PIN(B, 2),
    .adc = {MEGA_ADC, .vector = 24, .channel_mask = 0x1F, .band_gap_channel = 30,
            .references = {REFERENCE_PIN, REFERENCE_SUPPLY, 1100, 2560}, .pins = {WHOLE_PORT(A)}},
    .unmodelled = {MEGA_UNMODELLED}};

const McuLayout mega2560_layout = {
    MEGA_SYSTEM,
    .i2c = {PIN(D, 1), PIN(D, 0), {PRR0, 7}},
    .timers = {
        {&timer0, {21, 22, 0, 23},      {PIN(B, 7), PIN(G, 5)},            PIN(D, 7), NO_PIN,    {PRR0, 5}, {0}},
        {&timer1, {17, 18, 19, 20, 16}, {PIN(B, 5), PIN(B, 6), PIN(B, 7)}, PIN(D, 6), PIN(D, 4), {PRR0, 3}, {0}},
        {&timer2, {13, 14, 0, 15},      {PIN(B, 4), PIN(H, 6)},            NO_PIN,    NO_PIN,    {PRR0, 6}, {0}},
        {&timer3, {32, 33, 34, 35, 31}, {PIN(E, 3), PIN(E, 4), PIN(E, 5)}, PIN(E, 6), PIN(E, 7), {PRR1, 3}, {0}},
        {&timer4, {42, 43, 44, 45, 41}, {PIN(H, 3), PIN(H, 4), PIN(H, 5)}, PIN(H, 7), PIN(L, 0), {PRR1, 4}, {0}},
        {&timer5, {47, 48, 49, 50, 46}, {PIN(L, 3), PIN(L, 4), PIN(L, 5)}, PIN(L, 2), PIN(L, 1), {PRR1, 5}, {0}}},
    .usarts = {{PIN(E, 0), PIN(E, 1), PIN(E, 2), {PRR0, 1}}, USART1_ON_PORT_D,
               {PIN(H, 0), PIN(H, 1), PIN(H, 2), {PRR1, 1}}, {PIN(J, 0), PIN(J, 1), PIN(J, 2), {PRR1, 2}}},
    .spi = SPI_FROM_PB0,
    .pin_groups = {PIN_GROUP(0, 9, WHOLE_PORT(B)),
                   PIN_GROUP(1, 10, PIN(E, 0), PIN(J, 0), PIN(J, 1), PIN(J, 2), PIN(J, 3), PIN(J, 4), PIN(J, 5), PIN(J, 6)),
                   PIN_GROUP(2, 11, WHOLE_PORT(K))},
    .adc = {MEGA_ADC, .vector = 29, .channel_mask = 0x1F, .mux5 = {ADCSRB, 3}, .band_gap_channel = 30,
            .references = {REFERENCE_PIN, REFERENCE_SUPPLY, 1100, 2560}, .pins = {WHOLE_PORT(F), WHOLE_PORT(K)}},
    .unmodelled = {MEGA_UNMODELLED, {XMCRA, 0x80, "the external memory interface"}}};

const McuLayout mega32u4_layout = {
    MEGA_SYSTEM,
    .pllcsr = PLLCSR,
    .i2c = {PIN(D, 1), PIN(D, 0), {PRR0, 7}},
    .timers = {
        {&timer0, {21, 22, 0, 23},      {PIN(B, 7), PIN(D, 0)},            PIN(D, 7), NO_PIN,    {PRR0, 5}, {0}},
        {&timer1, {17, 18, 19, 20, 16}, {PIN(B, 5), PIN(B, 6), PIN(B, 7)}, PIN(D, 6), PIN(D, 4), {PRR0, 3}, {0}},
        {&timer3, {32, 33, 34, 35, 31}, {PIN(C, 6)},                       NO_PIN,    PIN(C, 7), {PRR1, 3}, {0}},
        {&high_speed_timer4, {38, 39, 40, 41}, {PIN(C, 7), PIN(B, 6), PIN(D, 7)}, NO_PIN, NO_PIN, {PRR1, 4},
         .complements = {PIN(C, 6), PIN(B, 5), PIN(D, 6)}}},
    .usarts = {[1] = USART1_ON_PORT_D},
    .spi = SPI_FROM_PB0,
    .pin_groups = {PIN_GROUP(0, 9, WHOLE_PORT(B))},
    .adc = {MEGA_ADC, .vector = 29, .channel_mask = 0x1F, .mux5 = {ADCSRB, 5}, .band_gap_channel = 30,
            .references = {REFERENCE_PIN, REFERENCE_SUPPLY, 0, 2560},
            .pins = {WHOLE_PORT(F), PIN(D, 4), PIN(D, 6), PIN(D, 7), PIN(B, 4), PIN(B, 5), PIN(B, 6)}},
    .has_usb_serial = true,
    .unmodelled = {MEGA_UNMODELLED, {DT4, 0xFF, DEAD_TIME}, {TCCR4B, 0xC0, "Timer4's inversion and prescaler reset"},
                   {TCCR4D, 0x42, "Timer4's fault protection and PWM6 mode"}, {TCCR4E, 0xC0, "Timer4's lock and enhanced mode"}}};

const McuLayout usb162_layout = {
    MEGA_SYSTEM,
    .pllcsr = PLLCSR,
    .timers = {
        {&timer0, {19, 20, 0, 21},      {PIN(B, 7), PIN(D, 0)},            PIN(D, 7), NO_PIN,    {PRR0, 5}, {0}},
        {&timer1, {15, 16, 17, 18, 14}, {PIN(C, 6), PIN(C, 5), PIN(B, 7)}, PIN(B, 4), PIN(C, 7), {PRR0, 3}, {0}}},
    .usarts = {[1] = USART1_ON_PORT_D},
    .spi = SPI_FROM_PB0,
    .pin_groups = {PIN_GROUP(0, 9, WHOLE_PORT(B)),
                   PIN_GROUP(1, 10, PIN(C, 6), PIN(C, 5), PIN(C, 4), PIN(C, 2), PIN(D, 5))},
    .unmodelled = {MEGA_UNMODELLED, {USBCON, 0x80, "USB"}}};
// clang-format on
