#include "models/display/simulation.h"

#include "models/bus/glow.h"

size_t simulation_size(const BusPlan *plan) {
    return bus_state_size(plan) + review_size(plan->ic_count);
}

void simulation_attach(Simulation *simulation, const BusPlan *plan, void *state) {
    bus_attach(&simulation->bus, plan, state);
    simulation->review = (Review *)(void *)((uint8_t *)state + bus_state_size(plan));
}

void simulation_power_on(Simulation *simulation) {
    Bus *bus = &simulation->bus;
    bus_power_on(bus);
    bus->plan->family->power_on(bus);
    cascade_connect(bus);
    review_power_on(simulation->review, bus);
}

__attribute__((flatten)) void simulation_run_events(Simulation *simulation, SimTime time) {
    Bus *bus = &simulation->bus;
    for (uint32_t slot = 0; sim_take_event(&bus->state->scheduler, time, &slot);) {
        if (slot < SLOT_REVIEW) {
            cascade_on_dout(bus, slot);
        } else if (slot == SLOT_REVIEW) {
            review_on_event(simulation->review, bus);
        } else {
            bus->plan->family->on_timer(bus, slot - SLOT_FIRST_TIMER);
        }
    }
}

void simulation_finish(Simulation *simulation) {
    Bus *bus = &simulation->bus;
    const Family *family = bus->plan->family;
    bus->state->end = bus_now(bus);
    bus_integrate(bus);
    if (family->on_end != NULL) {
        family->on_end(bus);
    }
    if (family->own_period(bus) > 0) {
        // The display goes on by itself, so what it would go on to do is proven too.
        simulation_run_events(simulation, SIM_NEVER);
    } else {
        review_on_last_refresh(simulation->review, bus);
    }
}
