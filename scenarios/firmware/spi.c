// An HCMS-39xx on an Uno's hardware SPI: din D11, clk D13, ce D10, rs D8, rst D7. Timer 1 dims it
// through BLANK on D9. SPI runs at 2 MHz, or with -DTOO_FAST at 8 MHz, twice the display's limit.
#include "glyphs.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

enum {
    RS = 1 << PB0,
    BLANK = 1 << PB1,
    CE = 1 << PB2,
    MOSI = 1 << PB3,
    SCK = 1 << PB5,
    RST = 1 << PD7
};

static void send(uint8_t byte) {
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
}

int main(void) {
    static const char text[] = "SPI ";
    PORTB = CE;
    DDRB = RS | BLANK | CE | MOSI | SCK;
    DDRD = RST;
    SPSR = 1 << SPI2X;
#ifdef TOO_FAST
    SPCR = 1 << SPE | 1 << MSTR;
#else
    SPCR = 1 << SPE | 1 << MSTR | 1 << SPR0;
#endif
    PORTD |= RST;

    PORTB &= (uint8_t)~CE;
    for (uint8_t column = 0; column < (uint8_t)(4 * GLYPH_COLUMNS); column++) {
        send(glyph_column(text[column / GLYPH_COLUMNS], column % GLYPH_COLUMNS));
    }
    PORTB |= CE;

    PORTB |= RS;
    PORTB &= (uint8_t)~CE;
    send(0x7F); // awake, full brightness
    PORTB |= CE;

    // Phase-correct PWM at 31 kHz, blanking for 51/255 of the time.
    OCR1A = 51;
    TCCR1A = 1 << COM1A1 | 1 << WGM10;
    TCCR1B = 1 << CS10;
    sei();
    for (;;) {
        sleep_mode();
    }
}
