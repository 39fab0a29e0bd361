// The discrete-event scheduler. Each source of events owns a slot with at most one event pending,
// so the queue cannot overflow. Events at one time come out in the order they were scheduled.
// Nothing else moves time.
#ifndef SIM_SCHEDULER_H
#define SIM_SCHEDULER_H

#include "sim/clock.h"

#include <stdbool.h>

enum { SIM_SLOTS = 262 };

typedef struct {
    SimTime at; // SIM_NEVER when idle
    uint16_t earlier, later;
} SimEvent;

// A sorted ring of indices, so that a plain copy of it works. The last entry is the ring's head.
typedef struct {
    SimTime now;
    SimTime next_time;
    SimEvent events[SIM_SLOTS + 1];
} SimScheduler;

void sim_scheduler_init(SimScheduler *scheduler);

static inline SimTime sim_due(const SimScheduler *scheduler, uint32_t slot) {
    return scheduler->events[slot].at;
}

static inline uint32_t sim_next_slot(const SimScheduler *scheduler) {
    return scheduler->events[SIM_SLOTS].later;
}

static inline SimTime sim_next_time(const SimScheduler *scheduler) {
    return scheduler->next_time;
}

static inline void sim_cancel(SimScheduler *scheduler, uint32_t slot) {
    SimEvent *event = &scheduler->events[slot];
    if (event->at == SIM_NEVER) {
        return;
    }
    scheduler->events[event->earlier].later = event->later;
    scheduler->events[event->later].earlier = event->earlier;
    event->at = SIM_NEVER;
    scheduler->next_time = sim_due(scheduler, sim_next_slot(scheduler));
}

// Replaces the slot's pending event, if it has one.
static inline void sim_schedule(SimScheduler *scheduler, uint32_t slot, SimTime at) {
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

// The first event of any slot but one.
static inline SimTime sim_next_time_but(const SimScheduler *scheduler, uint32_t slot) {
    const uint32_t first = sim_next_slot(scheduler);
    return sim_due(scheduler, first == slot ? scheduler->events[first].later : first);
}

// Moves on to the first event before `time` and gives its slot. Returns false if there is none.
static inline bool sim_take_event(SimScheduler *scheduler, SimTime time, uint32_t *slot) {
    if (scheduler->next_time >= time) {
        return false;
    }
    scheduler->now = scheduler->next_time;
    *slot = sim_next_slot(scheduler);
    sim_cancel(scheduler, *slot);
    return true;
}

// Moves on to a time that no event comes before.
static inline void sim_move_to(SimScheduler *scheduler, SimTime time) {
    scheduler->now = time;
}

#endif
