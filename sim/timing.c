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
    plan->starts[from] |= 1U << row;
    plan->ends[to] |= 1U << row;
}

void sim_margins_init(SimMargins *margins) {
    for (uint32_t row = 0; row < SIM_TIMING_ROWS; row++) {
        margins->closest[row] = SIM_NEVER;
        margins->notable[row] = SIM_NEVER;
    }
}

SimVerdict sim_timing_judge(const SimTimingPlan *plan, SimMargins *margins, uint32_t row,
                            SimTime measured) {
    const SimTime provably_met = plan->limit[row] + plan->sample_period;
    margins->closest[row] = sim_earlier(margins->closest[row], measured);
    margins->notable[row] = sim_later(margins->closest[row], provably_met);
    if (measured < plan->limit[row] - plan->uncertainty) {
        return SIM_BROKEN;
    }
    return measured < provably_met ? SIM_IN_DOUBT : SIM_MET;
}
