// The pin changes that the benchmarks drive displays with.
#ifndef BENCH_TRAFFIC_H
#define BENCH_TRAFFIC_H

#include "ledsim.h"

#define HALF_PERIOD (125 * LEDSIM_NS) // of a 4 MHz clock

// `set` is told only of real changes.
typedef struct Traffic {
    void (*set)(struct Traffic *traffic, ledsim_pin pin, uint32_t level);
    ledsim_time now;
    uint32_t levels, driven;
} Traffic;

static inline void traffic_set(Traffic *traffic, ledsim_time delay, ledsim_pin pin,
                               uint32_t level) {
    traffic->now += delay;
    if ((((traffic->levels >> pin) & 1U) != level) || ((traffic->driven >> pin) & 1U) == 0) {
        traffic->levels = (traffic->levels & ~(1U << pin)) | level << pin;
        traffic->driven |= 1U << pin;
        traffic->set(traffic, pin, level);
    }
}

// An HCMS-39xx byte. The data changes as the clock falls.
static inline void traffic_byte(Traffic *traffic, uint32_t byte) {
    for (uint32_t bit = 8; bit-- > 0;) {
        traffic_set(traffic, 0, LEDSIM_DIN, (byte >> bit) & 1U);
        traffic_set(traffic, HALF_PERIOD, LEDSIM_CLK, 1);
        traffic_set(traffic, HALF_PERIOD, LEDSIM_CLK, 0);
    }
}

// Digits that move on by one with each `turn`.
static inline uint8_t traffic_column(uint32_t turn, uint32_t column) {
    static uint8_t digits[10][LEDSIM_COLUMNS];
    uint8_t *glyph = digits[(turn + column / LEDSIM_COLUMNS) % 10];
    if (glyph[2] == 0) {
        ledsim_dot_glyph('0' + (turn + column / LEDSIM_COLUMNS) % 10, glyph);
    }
    return glyph[column % LEDSIM_COLUMNS];
}

// A write of all the dots of some HCMS-39xx ICs. The first also wakes them.
static inline void traffic_write(Traffic *traffic, uint32_t ics, uint32_t turn) {
    traffic_set(traffic, 0, LEDSIM_CLK, 0);
    traffic_set(traffic, 0, LEDSIM_CE, 1);
    for (uint32_t control = 0; control <= (turn == 0); control++) {
        traffic_set(traffic, 0, LEDSIM_RS, control);
        traffic_set(traffic, HALF_PERIOD, LEDSIM_CE, 0);
        for (uint32_t byte = 0; byte < (control != 0 ? ics : 20 * ics); byte++) {
            traffic_byte(traffic, control != 0 ? 0x4D : traffic_column(turn, byte));
        }
        traffic_set(traffic, HALF_PERIOD, LEDSIM_CE, 1);
    }
}

#endif
