// One checker for all timing rules. A rule is the least time from one edge to another.
#ifndef SIM_TIMING_H
#define SIM_TIMING_H

#include "sim/clock.h"

enum { SIM_TIMING_ROWS = 12, SIM_TIMING_EDGES = 12 };

typedef struct {
    SimTime limit[SIM_TIMING_ROWS];
    uint8_t from[SIM_TIMING_ROWS];
    uint16_t starts[SIM_TIMING_EDGES]; // the rows that an edge starts, one bit each
    uint16_t ends[SIM_TIMING_EDGES];
    uint32_t rows;
    SimTime sample_period;
    SimTime uncertainty; // how far a measured interval may be from the true one
} SimTimingPlan;

// The intervals that are running at one set of pins.
typedef struct {
    SimTime edge_at[SIM_TIMING_EDGES];
    uint32_t running;
} SimStopwatch;

typedef struct {
    SimTime closest[SIM_TIMING_ROWS]; // SIM_NEVER until the row is exercised
    SimTime latest[SIM_TIMING_ROWS];  // of a row that was just flagged
} SimMargins;

typedef enum { SIM_MET, SIM_IN_DOUBT, SIM_BROKEN } SimVerdict;

void sim_timing_init(SimTimingPlan *plan, SimTime sample_period);
void sim_timing_add(SimTimingPlan *plan, uint8_t from, uint8_t to, SimTime limit);
void sim_margins_init(SimMargins *margins);
SimVerdict sim_timing_verdict(const SimTimingPlan *plan, uint32_t row, SimTime measured);

// Measures the intervals that `edge` ends and starts those that it begins. Returns the rows that
// are not provably met, one bit each.
static inline uint32_t sim_timing_edge(const SimTimingPlan *plan, SimStopwatch *watch,
                                       SimMargins *margins, uint32_t edge, SimTime now) {
    uint32_t flagged = 0;
    for (uint32_t rows = watch->running & plan->ends[edge]; rows != 0; rows &= rows - 1) {
        const uint32_t row = (uint32_t)__builtin_ctz(rows);
        const SimTime measured = now - watch->edge_at[plan->from[row]];
        margins->closest[row] = sim_earlier(margins->closest[row], measured);
        if (measured < plan->limit[row] + plan->sample_period) {
            margins->latest[row] = measured;
            flagged |= 1U << row;
        }
    }
    watch->running = (watch->running & ~(uint32_t)plan->ends[edge]) | plan->starts[edge];
    watch->edge_at[edge] = now;
    return flagged;
}

// Drops the running intervals that `edge` would end, as when the chip stops listening.
static inline void sim_timing_forget(const SimTimingPlan *plan, SimStopwatch *watch,
                                     uint32_t edge) {
    watch->running &= ~(uint32_t)plan->ends[edge];
}

#endif
