// Watches the HCMS-39xx's serial interface: it judges each write, and keeps the history that the
// other checks read. It changes neither the chips nor the interface. Each function is called before
// its event, unless it says otherwise.
#ifndef HCMS39XX_WRITE_CHECKS_H
#define HCMS39XX_WRITE_CHECKS_H

#include "models/bus/cascade.h"
#include "models/hcms39xx/state.h"

void hcms39xx_watch_power_on(Bus *bus);
void hcms39xx_watch_ce_fall(Bus *bus, const PinChange *change);
void hcms39xx_watch_rs(Bus *bus, const SimEdges *edges);
void hcms39xx_watch_ce_rise(Bus *bus);
void hcms39xx_watch_rst(Bus *bus, const SimEdges *edges);
// CLK falls after CE has risen.
void hcms39xx_watch_late_latch(Bus *bus);
// After the ICs have latched.
void hcms39xx_watch_latch(Bus *bus);
void hcms39xx_tell_write(Bus *bus, ledsim_write_outcome outcome);
// Shifts the record of what is undefined, and returns the bit that leaves it.
uint32_t hcms39xx_pass_undefined(void *ic, uint32_t bit);
// The family's `shine`: the chip's refresh, and whether it lit undefined dots.
Glow hcms39xx_shine(void *ic, SimLight *light, SimTime span);

// Whether the bits of a write must come one by one, to follow the undefined dots through the chain.
static inline bool hcms39xx_watches_each_bit(const Bus *bus) {
    return hcms39xx_shared(bus)->history.undefined_dots > 0;
}

static inline void hcms39xx_watch_burst(Bus *bus, SimTime last_rise, SimTime longest_period) {
    Hcms39xxWrite *write = &hcms39xx_shared(bus)->write;
    write->last_edge = last_rise;
    write->longest_period = sim_later(write->longest_period, longest_period);
}

// A clock rise takes a bit.
static inline void hcms39xx_watch_bit(Bus *bus, Hcms39xxShared *shared) {
    Hcms39xxWrite *write = &shared->write;
    if (shared->interface.bits > 0) {
        write->longest_period = sim_later(write->longest_period, bus_now(bus) - write->last_edge);
    }
    write->last_edge = bus_now(bus);
    shared->history.has_taken_bits = true;
    // Each IC passes its power-on contents on to the next, until the whole chain has been loaded.
    if (shared->history.undefined_dots > 0 && !shared->interface.writes_control) {
        cascade_ripple(bus, hcms39xx_pass_undefined);
        shared->history.undefined_dots--;
    }
}

#endif
