#include "sim/scheduler.h"

void sim_scheduler_init(SimScheduler *scheduler) {
    scheduler->next_time = SIM_NEVER;
    for (uint32_t slot = 0; slot <= SIM_SLOTS; slot++) {
        scheduler->events[slot] = (SimEvent){SIM_NEVER, SIM_SLOTS, SIM_SLOTS};
    }
}

void sim_cancel(SimScheduler *scheduler, uint32_t slot) {
    SimEvent *event = &scheduler->events[slot];
    if (event->at == SIM_NEVER) {
        return;
    }
    scheduler->events[event->earlier].later = event->later;
    scheduler->events[event->later].earlier = event->earlier;
    event->at = SIM_NEVER;
    scheduler->next_time = sim_due(scheduler, sim_next_slot(scheduler));
}

void sim_schedule(SimScheduler *scheduler, uint32_t slot, SimTime at) {
    SimEvent *events = scheduler->events;
    sim_cancel(scheduler, slot);
    // A new event nearly always belongs at the end, so the search starts there.
    uint16_t earlier = events[SIM_SLOTS].earlier;
    while (earlier != SIM_SLOTS && events[earlier].at > at) {
        earlier = events[earlier].earlier;
    }
    const uint16_t later = events[earlier].later;
    events[slot] = (SimEvent){at, earlier, later};
    events[earlier].later = (uint16_t)slot;
    events[later].earlier = (uint16_t)slot;
    scheduler->next_time = sim_earlier(scheduler->next_time, at);
}
