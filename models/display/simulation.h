// One state of a display, and what steps it: the pins, and the scheduler's events.
#ifndef DISPLAY_SIMULATION_H
#define DISPLAY_SIMULATION_H

#include "models/bus/burst.h"
#include "models/bus/order.h"
#include "models/display/review.h"

// Its state is one block that starts at `bus.state` and holds no pointers.
typedef struct {
    Bus bus;
    Review *review;
} Simulation;

size_t simulation_size(const BusPlan *plan);
void simulation_attach(Simulation *simulation, const BusPlan *plan, void *state);
void simulation_power_on(Simulation *simulation);
// Runs the events before `time`.
void simulation_run_events(Simulation *simulation, SimTime time);
// The changes that no burst takes.
void simulation_change_pins(Simulation *simulation, SimNets nets);
void simulation_finish(Simulation *simulation);

static inline SimTime simulation_next_event(const Simulation *simulation) {
    return sim_next_time(&simulation->bus.state->scheduler);
}

static inline void simulation_advance(Simulation *simulation, SimTime time) {
    if (simulation_next_event(simulation) < time) {
        simulation_run_events(simulation, time);
    }
    sim_move_to(&simulation->bus.state->scheduler, time);
}

// Applies new levels at the present time. At one time the pins come first and the events after, so
// an edge sees the levels from before.
static inline void simulation_step(Simulation *simulation, SimNets nets) {
    Bus *bus = &simulation->bus;
    BusState *state = bus->state;
    if (nets != state->inputs.nets && !(state->burst.is_on && burst_take(state, nets))) {
        simulation_change_pins(simulation, nets);
    }
    if (simulation_next_event(simulation) == bus_now(bus)) {
        simulation_run_events(simulation, bus_now(bus) + 1);
    }
}

#endif
