#include "Digits.h"

// Columns are from the left, and bit 0 is the top row.
static const uint8_t glyphs[10][5] PROGMEM = {
    {0x3E, 0x51, 0x49, 0x45, 0x3E}, {0x00, 0x42, 0x7F, 0x40, 0x00}, {0x42, 0x61, 0x51, 0x49, 0x46},
    {0x22, 0x41, 0x49, 0x49, 0x36}, {0x18, 0x14, 0x12, 0x7F, 0x10}, {0x27, 0x45, 0x45, 0x45, 0x39},
    {0x3E, 0x49, 0x49, 0x49, 0x30}, {0x01, 0x01, 0x79, 0x05, 0x03}, {0x36, 0x49, 0x49, 0x49, 0x36},
    {0x06, 0x49, 0x49, 0x49, 0x3E}};

void Digits::begin() {
    const uint8_t pins[] = {din, rs, clk, ce, rst};
    digitalWrite(ce, HIGH); // before it becomes an output, so that it never dips
    for (const uint8_t pin : pins) {
        pinMode(pin, OUTPUT);
    }
    delayMicroseconds(2);
    digitalWrite(rst, HIGH);
    show(0);
    setBrightness(13);
}

void Digits::show(uint16_t number) {
    uint8_t columns[4][5];
    for (int8_t place = 3; place >= 0; place--, number /= 10) {
        memcpy_P(columns[place], glyphs[number % 10], sizeof columns[place]);
    }
    send(false, columns[0], sizeof columns);
}

void Digits::setBrightness(uint8_t level) {
    const uint8_t awake = 0x40 | level;
    send(true, &awake, 1);
}

void Digits::send(bool is_control, const uint8_t *bytes, uint8_t count) {
    digitalWrite(rs, is_control);
    digitalWrite(ce, LOW);
    for (uint8_t i = 0; i < count; i++) {
        shiftOut(din, clk, MSBFIRST, bytes[i]);
    }
    digitalWrite(ce, HIGH);
}
