// How well a channel's timing fits a role: a clock, the data that goes with it, or a select that
// frames its pulses. This needs no display, and holds for a driver with a bug as for a right one.
#ifndef PINS_CLOCKING_H
#define PINS_CLOCKING_H

#include "frontends/input/pins/channels.h"

// One point of evidence stands for one edge whose timing is unlikely to be chance.
typedef struct {
    bool is_plausible;
    bool has_whole_write; // some run of clocks is as long as a write to this display
    int32_t evidence;
} TimingFit;

typedef struct {
    const Channel *channel;
    ledsim_level taking_level;
    uint32_t write_bits, byte_bits;
    ledsim_time sample_period;
    ledsim_time period; // the median
    TimingFit fit;
} ClockChannel;

typedef struct {
    TimingFit fit;
    bool is_tight;          // most of its windows open or close right beside the clock's pulses
    bool frames_nearly_all; // of the clock's pulses
} Framing;

ClockChannel clock_of(const ledsim_spec *spec, const Channel *channel);
// The bits that it takes from one time to just before another.
uint32_t clock_count(const ClockChannel *clock, ledsim_time from, ledsim_time to);
bool clock_is_whole_write(const ClockChannel *clock, uint32_t bits);
// Whether a channel has an edge within a few dozen clock periods of a time.
bool clock_is_close(const ClockChannel *clock, const Channel *channel, ledsim_time time);
// Whether a channel has an edge once the clock has started.
bool clock_sees_move(const ClockChannel *clock, const Channel *channel);
// One that is not plausible still has a little evidence if it moves only while the clock does.
TimingFit fit_as_data(const ClockChannel *clock, const Channel *channel);
Framing fit_as_select(const ClockChannel *clock, const Channel *channel, ledsim_level active);
// Whether nearly all of a channel's periods are as long as the one before.
bool is_periodic(const Channel *channel);

#endif
