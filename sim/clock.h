// Simulated time: a 64-bit count of picoseconds, which spans 106 days.
#ifndef SIM_CLOCK_H
#define SIM_CLOCK_H

#include <stdint.h>

typedef int64_t SimTime;

#define SIM_NS INT64_C(1000)
#define SIM_US (1000 * SIM_NS)
#define SIM_MS (1000 * SIM_US)
#define SIM_S (1000 * SIM_MS)
#define SIM_NEVER INT64_MAX

static inline SimTime sim_earlier(SimTime a, SimTime b) {
    return a < b ? a : b;
}

static inline SimTime sim_later(SimTime a, SimTime b) {
    return a > b ? a : b;
}

// The shortest whole number of periods that lasts at least `span`.
static inline SimTime sim_whole_periods(SimTime span, SimTime period) {
    return (span + period - 1) / period * period;
}

static inline double sim_hertz(SimTime period) {
    return (double)SIM_S / (double)sim_later(period, 1);
}

#endif
