// Where an AVR has its registers, pins and vectors, under the data sheets' names. simavr gives the
// rest: the memories, the ports, and the registers and vectors of the serial ports, the external
// interrupts, the watchdog and the EEPROM.
#ifndef AVR_LAYOUT_H
#define AVR_LAYOUT_H

#include "frontends/boards/avr/counter.h"

#include <stddef.h>

typedef uint16_t Address; // in data space; 0 for none

typedef struct {
    Address address;
    uint8_t bit; // the lowest, for a field of several
} Bit;

// The analogue inputs that are not part of a port are counted as a port I, which no AVR has.
enum {
    PORT_A = 1,
    PORT_B,
    PORT_C,
    PORT_D,
    PORT_E,
    PORT_F,
    PORT_G,
    PORT_H,
    PORT_I,
    PORT_J,
    PORT_K,
    PORT_L,
    PORTS
};
typedef uint8_t Pin;
#define PIN(port, bit) (PORT_##port * 8 + (bit))
enum { NO_PIN = 0, PINS = PORTS * 8, AREF_PIN = PIN(I, 0) };

typedef struct {
    Bit flag, enable;
} Request;

typedef enum {
    TIMER_8_BITS,
    TIMER_16_BITS,
    TIMER_HIGH_SPEED_8_BITS, // the ATtiny85's Timer1
    TIMER_HIGH_SPEED_10_BITS // the ATmega32U4's Timer4
} TimerKind;

typedef struct {
    Address ocr;
    Bit com, foc; // compare output mode, and force output compare
    Bit pwm;      // of a high-speed timer
} ChannelRegisters;

typedef struct {
    TimerKind kind;
    Address tcnt, icr;
    Address tc4h;    // that the registers of 10 bits share
    Bit wgm[4];      // waveform generation mode
    Bit cs;          // clock select
    Bit other_clock; // selects the watch crystal, or the PLL
    ChannelRegisters channels[CHANNELS];
    Request requests[EVENTS];
} TimerRegisters;

typedef struct {
    const TimerRegisters *registers;
    uint8_t vectors[EVENTS]; // the matches, overflow and capture
    Pin outputs[CHANNEL_TOP];
    Pin clock_pin, capture_pin;
    Bit prr; // stops its clock
    Pin complements[CHANNEL_TOP];
} TimerLayout;

typedef struct {
    Pin rxd, txd, xck;
    Bit prr;
} UsartLayout;

typedef struct {
    Pin ss, mosi, miso, sck;
    Bit prr;
} SpiLayout;

typedef struct {
    Pin di, do_pin, usck; // "do" is a keyword
    uint8_t vector;       // of the overflow; that of the START is the one before
    Address usibr;
    Bit prr;
} UsiLayout;

typedef struct {
    Pin sda, scl;
    Bit prr; // of the TWI
} I2cLayout;

typedef struct {
    Address pcmsk;
    Request request;
    uint8_t vector;
    Pin pins[8];
} PinChangeLayout;

enum { REFERENCE_SUPPLY = 1, REFERENCE_PIN = 2 }; // or millivolts

typedef struct {
    Address admux, adcsra, adcl;
    Bit adlar, adts, mux5; // left adjust, trigger source, and the upper eight channels
    uint8_t channel_mask, vector;
    uint16_t references[8]; // by the bits 6, 7 and 4 of ADMUX, as far as they are REFS bits
    uint8_t reference_mask;
    uint8_t band_gap_channel;
    uint16_t band_gap_mv;
    Pin pins[16];
    Bit prr;
} AdcLayout;

// Bits that switch on what is not modelled.
typedef struct {
    Address address;
    uint8_t mask;
    const char *what;
} Unmodelled;

enum { MOST_TIMERS = 6, MOST_USARTS = 4, MOST_PIN_GROUPS = 4, MOST_UNMODELLED = 8 };

typedef struct {
    // A PIN register toggles nothing, sbi writes a whole byte, and the USART has no SPI mode.
    bool is_classic;
    Bit se, sm[3]; // sleep enable and mode
    Bit pud;       // pull-up disable
    Address clkpr, pllcsr;
    TimerLayout timers[MOST_TIMERS];
    UsartLayout usarts[MOST_USARTS]; // by the digit in their names
    SpiLayout spi;
    UsiLayout usi;
    I2cLayout i2c;
    PinChangeLayout pin_groups[MOST_PIN_GROUPS];
    Pin int2_pin; // where simavr has it wrong
    AdcLayout adc;
    bool has_usb_serial;
    Unmodelled unmodelled[MOST_UNMODELLED];
} McuLayout;

extern const McuLayout mega328_layout, mega1284_layout, mega2560_layout, mega32u4_layout,
    usb162_layout;
extern const McuLayout mega8_layout, mega16_layout, mega32_layout, mega128_layout;
extern const McuLayout tiny13_layout, tiny2313_layout, tiny84_layout, tiny85_layout;

// clang-format off
// TIFR and TIMSK have the same bits. Those follow for A, B, C, the overflow and the capture.
#define REQUESTS(tifr, timsk, a, b, c, overflow, capture) \
    {{{tifr, a}, {timsk, a}}, {{tifr, b}, {timsk, b}}, {{tifr, c}, {timsk, c}}, \
     {{tifr, overflow}, {timsk, overflow}}, {{tifr, capture}, {timsk, capture}}}
#define NARROW_TIMER(tccra, tccrb, tcnt_, ocra, ocrb) \
    .kind = TIMER_8_BITS, .tcnt = (tcnt_), .cs = {tccrb, 0}, .wgm = {{tccra, 0}, {tccra, 1}, {tccrb, 3}}, \
    .channels = {{ocra, {tccra, 6}, {tccrb, 7}, {0}}, {ocrb, {tccra, 4}, {tccrb, 6}, {0}}}
// FOCnA is bit `foca` of `tccrc`.
#define WIDE_TIMER(tccra, tccrb, tccrc, foca, tcnt_, icr_, ocra, ocrb, ocrc) \
    .kind = TIMER_16_BITS, .tcnt = (tcnt_), .icr = (icr_), .cs = {tccrb, 0}, \
    .wgm = {{tccra, 0}, {tccra, 1}, {tccrb, 3}, {tccrb, 4}}, \
    .channels = {{ocra, {tccra, 6}, {tccrc, foca}, {0}}, \
                 {ocrb, {tccra, 4}, {tccrc, (foca) - 1}, {0}}, \
                 {ocrc, {tccra, 2}, {tccrc, (foca) - 2}, {0}}}
#define WHOLE_PORT(port) \
    PIN(port, 0), PIN(port, 1), PIN(port, 2), PIN(port, 3), PIN(port, 4), PIN(port, 5), PIN(port, 6), PIN(port, 7)
// clang-format on

#define COMPARATOR "the analogue comparator"
#define CALIBRATION "the calibration of the oscillator"
#define PRESCALER_RESET "the reset of the timers' prescaler"
#define BOOT_VECTORS "the move of the vectors to the boot section"
#define DEAD_TIME "a timer's dead time"

#endif
