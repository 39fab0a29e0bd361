#include "sim/timing.h"

void sim_timing_init(SimTimingPlan *plan, SimTime sample_period) {
    // Capture files round their time stamps, which must not turn a doubt into an error.
    const SimTime rounding = sim_earlier(sample_period / 64, SIM_NS / 2);
    *plan =
        (SimTimingPlan){.sample_period = sample_period, .uncertainty = sample_period + rounding};
}

void sim_timing_add(SimTimingPlan *plan, uint8_t from, uint8_t to, SimTime limit) {
    const uint32_t row = plan->rows++;
    plan->limit[row] = limit;
    plan->from[row] = from;
    plan->starts[from] |= (uint16_t)(1U << row);
    plan->ends[to] |= (uint16_t)(1U << row);
}

void sim_margins_init(SimMargins *margins) {
    for (uint32_t row = 0; row < SIM_TIMING_ROWS; row++) {
        margins->closest[row] = SIM_NEVER;
        margins->latest[row] = SIM_NEVER;
    }
}

SimVerdict sim_timing_verdict(const SimTimingPlan *plan, uint32_t row, SimTime measured) {
    if (measured < plan->limit[row] - plan->uncertainty) {
        return SIM_BROKEN;
    }
    return measured < plan->limit[row] + plan->sample_period ? SIM_IN_DOUBT : SIM_MET;
}
