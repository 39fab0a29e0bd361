// Delays each pin's changes by a time of its own, as wires and buffers do.
#ifndef SESSION_SKEW_H
#define SESSION_SKEW_H

#include "frontends/common/feed.h"

typedef struct {
    ledsim_time delay;
    ledsim_change *changes; // those after the first `taken` still wait
    size_t count, taken;
} SkewLane;

// Starts out zeroed.
typedef struct {
    SkewLane lanes[MOST_PINS];
    bool has_delays;
    ledsim_time lead;       // how much earlier than the input the earliest pin changes
    ledsim_time input_time; // how far the input has come
} Skew;

// A delay may be negative.
void skew_start(Skew *skew, const ledsim_time delays[MOST_PINS]);
// The levels at time 0 are not delayed. Returns the time up to which all changes are now known.
ledsim_time skew_add(Skew *skew, const ledsim_change *changes, size_t count, ledsim_time now);
// LEDSIM_NEVER if none waits.
ledsim_time skew_next_time(const Skew *skew);
// Gives the first change that is due by `time`.
bool skew_take(Skew *skew, ledsim_time time, ledsim_change *change);
// A copy of the display, which the caller destroys, that has had the changes that still wait.
ledsim_display *skew_run_ahead(const Skew *skew, const ledsim_display *display);
void skew_free(Skew *skew);

#endif
