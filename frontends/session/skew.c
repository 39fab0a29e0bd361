#include "frontends/session/skew.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

void skew_start(Skew *skew, const ledsim_time delays[MOST_PINS]) {
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        skew->lanes[pin].delay = delays[pin];
        skew->has_delays |= delays[pin] != 0;
        skew->lead = -delays[pin] > skew->lead ? -delays[pin] : skew->lead;
    }
}

static void add_change(Skew *skew, ledsim_change change) {
    SkewLane *lane = &skew->lanes[change.pin];
    if (lane->taken > lane->count / 2) {
        lane->count -= lane->taken;
        memmove(lane->changes, lane->changes + lane->taken, lane->count * sizeof change);
        lane->taken = 0;
    }
    if (change.time > 0) {
        change.time = change.time + lane->delay > 0 ? change.time + lane->delay : 1;
    }
    *APPEND(lane->changes, lane->count) = change;
}

ledsim_time skew_add(Skew *skew, const ledsim_change *changes, size_t count, ledsim_time now) {
    for (size_t i = 0; i < count; i++) {
        add_change(skew, changes[i]);
    }
    skew->input_time = now;
    return now > skew->lead ? now - skew->lead : 0;
}

static ledsim_time next_in(const SkewLane *lane) {
    return lane->taken < lane->count ? lane->changes[lane->taken].time : LEDSIM_NEVER;
}

static uint32_t first_lane(const Skew *skew) {
    uint32_t first = 0;
    for (uint32_t pin = 1; pin < MOST_PINS; pin++) {
        first = next_in(&skew->lanes[pin]) < next_in(&skew->lanes[first]) ? pin : first;
    }
    return first;
}

ledsim_time skew_next_time(const Skew *skew) {
    return skew->has_delays ? next_in(&skew->lanes[first_lane(skew)]) : LEDSIM_NEVER;
}

bool skew_take(Skew *skew, ledsim_time time, ledsim_change *change) {
    SkewLane *lane = &skew->lanes[first_lane(skew)];
    if (lane->taken == lane->count || next_in(lane) > time) {
        return false;
    }
    *change = lane->changes[lane->taken++];
    return true;
}

ledsim_display *skew_run_ahead(const Skew *skew, const ledsim_display *display) {
    ledsim_display *copy = must_have(ledsim_display_create(ledsim_display_spec(display)));
    void *state = allocate(1, ledsim_state_size(display));
    Skew waiting = *skew;
    ledsim_save(display, state);
    ledsim_restore(copy, state);
    for (ledsim_change change; skew_take(&waiting, LEDSIM_NEVER, &change);) {
        ledsim_set_pins(copy, &change, 1);
    }
    free(state);
    return copy;
}

void skew_free(Skew *skew) {
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        free(skew->lanes[pin].changes);
    }
}
