// A space, "!" and a quotation mark.
static const uint8_t font[][5] PROGMEM = {
    {0x00, 0x00, 0x00, 0x00, 0x00}, // space
    {0, 0, 0b1011111, 0, 0},        /* ! */
    {0x00, 0x03, 0x00, 0x03, 0x00},
};
