// The discrete-event scheduler. Each source of events owns a slot with at most one event pending,
// so the queue cannot overflow. Events at one time come out in the order they were scheduled.
#ifndef SIM_SCHEDULER_H
#define SIM_SCHEDULER_H

#include "sim/clock.h"

enum { SIM_SLOTS = 260 };

typedef struct {
    SimTime at; // SIM_NEVER when idle
    uint16_t earlier, later;
} SimEvent;

// A sorted ring of indices, so that a plain copy of it works. The last entry is the ring's head.
typedef struct {
    SimTime next_time;
    SimEvent events[SIM_SLOTS + 1];
} SimScheduler;

void sim_scheduler_init(SimScheduler *scheduler);
// Replaces the slot's pending event, if it has one.
void sim_schedule(SimScheduler *scheduler, uint32_t slot, SimTime at);
void sim_cancel(SimScheduler *scheduler, uint32_t slot);

static inline SimTime sim_due(const SimScheduler *scheduler, uint32_t slot) {
    return scheduler->events[slot].at;
}

static inline uint32_t sim_next_slot(const SimScheduler *scheduler) {
    return scheduler->events[SIM_SLOTS].later;
}

static inline SimTime sim_next_time(const SimScheduler *scheduler) {
    return scheduler->next_time;
}

#endif
