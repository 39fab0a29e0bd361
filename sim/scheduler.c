#include "sim/scheduler.h"

void sim_scheduler_init(SimScheduler *scheduler) {
    scheduler->now = 0;
    scheduler->next_time = SIM_NEVER;
    for (uint32_t slot = 0; slot <= SIM_SLOTS; slot++) {
        scheduler->events[slot] = (SimEvent){SIM_NEVER, SIM_SLOTS, SIM_SLOTS};
    }
}
