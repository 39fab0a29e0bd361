#include "sim/cadence.h"

#include <stdlib.h>

// A longer gap is a pause, not a refresh period.
#define LONGEST_PERIOD (2 * SIM_S)

void sim_cadence_tick(SimCadence *cadence, SimTime now) {
    const SimTime period = now - cadence->last_tick;
    cadence->last_tick = now;
    if (cadence->ticks++ == 0 || period == 0 || period > LONGEST_PERIOD) {
        cadence->span_start = now;
        return;
    }
    cadence->period_before = cadence->period;
    cadence->period = period;
    if (llabs(period - cadence->period_before) > period / 4) {
        cadence->span_start = now - period;
        cadence->exposure = sim_whole_periods(SIM_LEAST_EXPOSURE, period);
    }
    // Real periods are summed, where a multiple of one would multiply a timer's jitter too.
    if (now - cadence->span_start >= SIM_LEAST_EXPOSURE) {
        cadence->exposure = now - cadence->span_start;
        cadence->span_start = now;
    }
}

bool sim_cadence_strobe(SimCadence *cadence, SimScan *scan, uint32_t line, SimTime now) {
    if (line == scan->last && scan->has_many) {
        return false; // dimming by pulsing one line
    }
    if (line != scan->last && scan->seen != 0 && !scan->has_many) {
        // What looked like periods of one line was the first strobe of a scan.
        const SimTime first = cadence->first_beat;
        *cadence = (SimCadence){.beats = 1, .first_beat = first, .ticks = 1, .last_tick = first};
        scan->has_many = true;
    }
    const bool starts_period = scan->seen == 0 || ((scan->seen >> line) & 1U) != 0;
    scan->seen = (starts_period ? 0 : scan->seen) | 1U << line;
    scan->last = line;
    sim_cadence_beat(cadence, now);
    return starts_period;
}

bool sim_cadence_is_running(const SimCadence *cadence, SimTime now) {
    return cadence->beats > 0 &&
           now - cadence->last_beat < sim_later(SIM_LEAST_EXPOSURE, 2 * cadence->period);
}
