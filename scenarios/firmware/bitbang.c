// An HCMS-39xx on any five pins of an Arduino Uno: din D6, rs D7, clk D8, ce D9, rst D10.
// It says hello on the serial port, writes the display, and sleeps for good.
#include "glyphs.h"

#include <avr/io.h>
#include <avr/sleep.h>

enum { DIN = 1 << PD6, RS = 1 << PD7, CLK = 1 << PB0, CE = 1 << PB1, RST = 1 << PB2 };

static void print(const char *text) {
    for (; *text != '\0'; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = (uint8_t)*text;
    }
}

// At 16 MHz each pin change takes 125 ns, which meets every limit without a delay.
static void send(uint8_t byte) {
    for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
        if ((byte & bit) != 0) {
            PORTD |= DIN;
        } else {
            PORTD &= (uint8_t)~DIN;
        }
        PORTB |= CLK;
        PORTB &= (uint8_t)~CLK;
    }
}

int main(void) {
    static const char text[] = "AVR ";
    UBRR0 = 8; // 115200 baud
    UCSR0B = 1 << TXEN0;
    PORTB = CE; // before the pins become outputs, so that CE never dips
    DDRB = CLK | CE | RST;
    DDRD = DIN | RS;
    print("hello\r\n");
    PORTB |= RST;

    PORTB &= (uint8_t)~CE;
    for (uint8_t column = 0; column < (uint8_t)(4 * GLYPH_COLUMNS); column++) {
        send(glyph_column(text[column / GLYPH_COLUMNS], column % GLYPH_COLUMNS));
    }
    PORTB |= CE;

    PORTD |= RS;
    PORTB &= (uint8_t)~CE;
    send(0x4D); // awake, 36/60, 9.3 mA
    PORTB |= CE;

    sleep_mode();
    return 0;
}
