#include "sim/cadence.h"

#include <stdlib.h>

// A longer gap is a pause, not a refresh period.
#define LONGEST_PERIOD (2 * SIM_S)

void sim_cadence_tick(SimCadence *cadence, SimTime now) {
    const SimTime period = now - cadence->last_tick;
    cadence->last_tick = now;
    if (cadence->ticks++ == 0 || period <= 0 || period > LONGEST_PERIOD) {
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

bool sim_cadence_is_running(const SimCadence *cadence, SimTime now) {
    return cadence->beats > 0 &&
           now - cadence->last_beat < sim_later(SIM_LEAST_EXPOSURE, 2 * cadence->period);
}
