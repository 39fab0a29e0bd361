// Scans an HCMS-235x at 200 Hz from a timer interrupt, on an Uno: din D2, clk D3, and the five
// column drivers on A0 to A4.
#include "glyphs.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

enum { DIN = 1 << PD2, CLK = 1 << PD3, CHARACTERS = 4, ALL_COLUMNS = 0x1F };

static uint8_t dots[CHARACTERS][GLYPH_COLUMNS];

ISR(TIMER2_COMPA_vect) {
    static uint8_t column;
    PORTC = 0; // shifting with a column on would light ghosts
    for (uint8_t character = CHARACTERS; character-- > 0;) {
        for (uint8_t row = 1 << 6; row != 0; row >>= 1) {
            PORTD = (dots[character][column] & row) != 0 ? DIN | CLK : CLK;
            PORTD &= (uint8_t)~CLK;
        }
    }
    PORTC = (uint8_t)(1 << column);
    column = column + 1 < GLYPH_COLUMNS ? column + 1 : 0;
}

int main(void) {
    static const char text[] = "SCAN";
    for (uint8_t i = 0; i < (uint8_t)(CHARACTERS * GLYPH_COLUMNS); i++) {
        dots[i / GLYPH_COLUMNS][i % GLYPH_COLUMNS] =
            glyph_column(text[i / GLYPH_COLUMNS], i % GLYPH_COLUMNS);
    }
    DDRD = DIN | CLK;
    DDRC = ALL_COLUMNS;
    OCR2A = 249; // 16 MHz / 64 / 250 is a column each millisecond
    TCCR2A = 1 << WGM21;
    TCCR2B = 1 << CS22;
    TIMSK2 = 1 << OCIE2A;
    sei();
    for (;;) {
        sleep_mode();
    }
}
