// How well a channel's timing fits a role: a clock, the data that goes with it, or a select that
// frames its pulses. This needs no display, and holds for a driver with a bug as for a right one.
#ifndef PINS_CLOCKING_H
#define PINS_CLOCKING_H

#include "frontends/input/pins/channels.h"

// One point of evidence is one edge whose timing is unlikely to be chance.
typedef struct {
    bool is_plausible;
    bool has_whole_write; // some run of clocks is as long as a write to this display
    int32_t evidence;
} TimingFit;

typedef struct {
    const Channel *channel;
    ledsim_level taking_level;
    uint32_t write_bits, byte_bits;
    bool has_start_bit;
    ledsim_time sample_period;
    ledsim_time period; // the median
    TimingFit fit;
} ClockChannel;

typedef struct {
    TimingFit fit;
    bool is_tight;          // most of its windows open or close right beside the clock's pulses
    bool frames_nearly_all; // of the clock's pulses
} Framing;

// What a channel does that is neither clock nor data. They are tried as pins in this order.
typedef enum {
    SELECTS_A_DEVICE, // is low for some of the writes on a shared bus
    FRAMES_WRITES,
    STARTS_UP, // a reset pulse, or a level that ends with the first writes
    SWITCHES,  // now and then
    DIMS,
    RISES_FIRST,   // once, before the first write, as at the end of a reset
    HOLDS_A_LEVEL, // from before the first write, which says nothing about which pin it is
    UNRELATED
} Behaviour;

ClockChannel clock_of(const ledsim_spec *spec, const Channel *channel);
// How many bits it clocks in from `from` to just before `to`.
uint32_t clock_count(const ClockChannel *clock, ledsim_time from, ledsim_time to);
bool clock_is_whole_write(const ClockChannel *clock, uint32_t bits);
// Whether a channel has an edge within a few dozen clock periods of a time.
bool clock_is_close(const ClockChannel *clock, const Channel *channel, ledsim_time time);
// A channel that is no plausible data still gets a little evidence if it moves with the clock.
TimingFit fit_as_data(const ClockChannel *clock, const Channel *channel);
Framing fit_as_select(const ClockChannel *clock, const Channel *channel, ledsim_level active);
// `end` is that of the input.
Behaviour behaviour_of(const ClockChannel *clock, const Channel *channel, ledsim_time end);

#endif
