// A small library that shows a number on four characters of an HCMS-39xx.
#ifndef DIGITS_H
#define DIGITS_H

#include <Arduino.h>

class Digits {
  public:
    Digits(uint8_t din, uint8_t rs, uint8_t clk, uint8_t ce, uint8_t rst)
        : din(din), rs(rs), clk(clk), ce(ce), rst(rst) {
    }
    void begin();
    void show(uint16_t number);
    void setBrightness(uint8_t level); // from 0 to 15

  private:
    void send(bool is_control, const uint8_t *bytes, uint8_t count);
    const uint8_t din, rs, clk, ce, rst;
};

#endif
