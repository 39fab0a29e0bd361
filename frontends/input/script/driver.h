// A script's hands: it turns bits and writes into timed pin changes.
//
// Changes wait in a short queue, since a chosen interval can put one edge ahead of another that
// was made before it. A scan and an oscillator run behind the script's back.
#ifndef SCRIPT_DRIVER_H
#define SCRIPT_DRIVER_H

#include "frontends/common/feed.h"

enum { DRIVER_QUEUE = 32, MOST_COLUMNS = LEDSIM_MAX_ICS * 4 * LEDSIM_COLUMNS };

#define INTERVAL_UNSET (-1)

typedef struct {
    ledsim_time high, low, setup;
    ledsim_time hold; // INTERVAL_UNSET to change the data by its setup time
} BitTiming;

typedef struct {
    ledsim_time last_take, next_take; // the next is -1 where only the bit's own timing decides
    bool mid_transfer;
} Shifter;

typedef struct {
    bool running;
    ledsim_time due;
    double hertz, brightness;
    uint32_t column, bit;
    ledsim_time slot_start;
    uint8_t loading[MOST_COLUMNS / LEDSIM_COLUMNS];
    Shifter shifter;
} Scan;

typedef struct {
    double hertz; // 0 while it stands
    ledsim_time start, due;
    uint64_t edges;
} Oscillator;

typedef struct {
    const ledsim_config *config;
    Feed *feed;
    bool stopped; // the feed takes no more
    ledsim_change queue[DRIVER_QUEUE];
    size_t queued;
    uint8_t levels[LEDSIM_MAX_PINS];
    ledsim_time ready; // when the next command may start

    ledsim_time period; // 0 for the default
    ledsim_time intervals[LEDSIM_RULE_COUNT];
    ledsim_time least_half_period, gap;
    bool writes_control;
    Shifter shifter;
    Oscillator oscillator;
    Scan scan;
    uint8_t columns[MOST_COLUMNS];
} Driver;

void driver_init(Driver *driver, const ledsim_config *config, bool drives_reset, Feed *feed);
void driver_set_at(Driver *driver, ledsim_time time, ledsim_pin pin, ledsim_level level);
void driver_set(Driver *driver, ledsim_pin pin, ledsim_level level);
// Sends all changes up to `time`.
void driver_run_to(Driver *driver, ledsim_time time);
void driver_wait(Driver *driver, ledsim_time span);
void driver_set_oscillator(Driver *driver, double hertz);

// serial.c
BitTiming driver_bit_timing(const Driver *driver);
// Queues one bit, with none of its changes before `from`. Returns when the bit is over.
ledsim_time driver_queue_bit(Driver *driver, Shifter *shifter, ledsim_time from,
                             ledsim_level level);
void driver_bit(Driver *driver, ledsim_level level);
void driver_select(Driver *driver, bool control);
void driver_deselect(Driver *driver);
void driver_pulse_reset(Driver *driver);

// scan.c
void scan_start(Driver *driver);
void scan_stop(Driver *driver);
void scan_step(Driver *driver);
ledsim_time scan_slot(const Driver *driver);

static inline uint32_t driver_ic_count(const Driver *driver) {
    return driver->config->chain * driver->config->part.ics;
}

static inline ledsim_time later(ledsim_time a, ledsim_time b) {
    return a > b ? a : b;
}

#endif
