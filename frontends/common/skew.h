// Delays each pin's changes by a time of its own, as the tracks and buffers of a board do.
#ifndef COMMON_SKEW_H
#define COMMON_SKEW_H

#include "frontends/common/feed.h"

typedef struct {
    ledsim_time delay;
    ledsim_change *changes; // a ring, whose room is a power of 2
    size_t first, count, room;
} SkewLane;

// Starts out zeroed.
typedef struct {
    SkewLane lanes[MOST_PINS];
    bool has_delays;
} Skew;

// The levels at time 0 are not delayed.
void skew_add(Skew *skew, ledsim_change change);
// LEDSIM_NEVER if none waits.
ledsim_time skew_next_time(const Skew *skew);
// Gives the first change that is due by `time`.
bool skew_take(Skew *skew, ledsim_time time, ledsim_change *change);
void skew_free(Skew *skew);

#endif
