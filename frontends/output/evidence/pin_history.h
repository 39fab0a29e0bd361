// What went over a display's pins: their levels, the bits that it took, and its decoded writes.
#ifndef EVIDENCE_PIN_HISTORY_H
#define EVIDENCE_PIN_HISTORY_H

#include "frontends/common/series.h"
#include "frontends/session/watcher.h"

// A step's flags are the pins that change, one bit each, and these.
enum {
    STEP_DOUT = MOST_PINS, // changes
    STEP_DOUT_LEVEL        // two bits
};

// A time at which pins change.
typedef struct {
    ledsim_time time;
    uint32_t flags;
    uint32_t levels; // two bits a pin
} PinStep;

typedef struct {
    ledsim_time time;
    uint32_t level;
    uint32_t index; // in its write
} TakenBit;

typedef struct {
    ledsim_time end;
    uint32_t flags; // 1
    uint32_t bits;
    ledsim_time start;
    char description[104]; // with the text first
} Transfer;

typedef struct PinHistory {
    Watcher watcher; // records by itself, once it is added to the display's watchers
    // An owner that needs a lock around pin_history_record puts its own function here.
    void (*record)(struct PinHistory *history, ledsim_time length);
    ledsim_display *display;
    const ledsim_spec *spec;
    TimeSeries steps, bits, transfers;
    ledsim_time length;
    uint32_t used_pins; // those that have changed, or did not start at their resting level

    PinStep last;
    bool has_missed_bits; // it started in mid-write, so those bits cannot be numbered
    TakenBit taken;       // in the step that is to be recorded; `time` is LEDSIM_NEVER if none is
    Transfer open;        // its description is empty until it has ended
    ledsim_frame *frame;
} PinHistory;

// Listens to the display until it is stopped or freed. The history must not move in memory.
void pin_history_start(PinHistory *history, ledsim_display *display);
// Takes the display's present time, after which nothing changes until `length`.
void pin_history_record(PinHistory *history, ledsim_time length);
void pin_history_forget(PinHistory *history, ledsim_time before);
// The watchers must then listen anew.
void pin_history_stop(PinHistory *history);
// Call it before the display is destroyed.
void pin_history_free(PinHistory *history);

static inline PinStep history_step(PinHistory *history, uint64_t index) {
    return *(const PinStep *)series_item(&history->steps, index);
}

static inline TakenBit history_bit(PinHistory *history, uint64_t index) {
    return *(const TakenBit *)series_item(&history->bits, index);
}

static inline Transfer history_transfer(PinHistory *history, uint64_t index) {
    return *(const Transfer *)series_item(&history->transfers, index);
}

// `pin` may be STEP_DOUT.
static inline ledsim_level step_level(PinStep step, uint32_t pin) {
    return (ledsim_level)((pin == STEP_DOUT ? step.flags >> STEP_DOUT_LEVEL
                                            : step.levels >> (2 * pin)) &
                          3U);
}

#endif
