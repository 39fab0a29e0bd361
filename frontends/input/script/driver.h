// Turns a script's commands into pin changes in time order.
//
// Changes wait in a short queue, since a chosen interval can put one edge ahead of another that
// was made before it. A scan or an oscillator may run in the background.
#ifndef SCRIPT_DRIVER_H
#define SCRIPT_DRIVER_H

#include "frontends/common/feed.h"

enum { DRIVER_QUEUE = 32, MOST_INTERVALS = 16 };

#define INTERVAL_UNSET (-1)

typedef struct {
    ledsim_time high, low, setup;
    ledsim_time hold; // INTERVAL_UNSET to change the data by its setup time
} BitTiming;

typedef struct {
    // When the part takes a bit. The next is -1 where only the bit's own timing decides.
    ledsim_time last_take, next_take;
    bool mid_transfer;
} BitTimes;

typedef struct {
    const char *rule;
    ledsim_time time;
} Interval;

typedef struct Driver Driver;

typedef struct {
    ledsim_time due; // LEDSIM_NEVER while nothing runs
    void (*step)(Driver *driver);
} Background;

struct Driver {
    const ledsim_spec *spec;
    Feed *feed;
    bool stopped; // the feed takes no more
    ledsim_change queue[DRIVER_QUEUE];
    size_t queued;
    uint8_t levels[MOST_PINS];
    ledsim_time ready; // when the next command may start
    Background background;
    uint64_t changes, most_changes; // the limit is 0 for none
    void *own;                      // the protocol's

    // serial.c keeps these.
    uint32_t data_pin, clock_pin;
    bool takes_on_fall;
    ledsim_time period; // 0 for the default
    Interval intervals[MOST_INTERVALS];
    size_t interval_count;
    ledsim_time least_half_period, gap;
    ledsim_time data_delay; // for how long data may be on its way to the far end of the chain
    bool hurries;           // the default clock is the fastest that is legal
    BitTiming timing;
    BitTimes bit_times;
};

// Puts the pins at rest, but for those in `left_alone`.
void driver_init(Driver *driver, const ledsim_spec *spec, uint32_t left_alone, Feed *feed);
void driver_set_at(Driver *driver, ledsim_time time, uint32_t pin, ledsim_level level);
void driver_set(Driver *driver, uint32_t pin, ledsim_level level);
// Sends all changes up to `time`.
void driver_run_to(Driver *driver, ledsim_time time);
void driver_wait(Driver *driver, ledsim_time span);
// Stops now if going on until `end`, at `changes` for each `span`, would pass the limit on changes.
void driver_foresee(Driver *driver, uint64_t changes, ledsim_time span, double end);

static inline ledsim_time later(ledsim_time a, ledsim_time b) {
    return a > b ? a : b;
}

#endif
