// Measures a refresh that comes from outside, and the exposure that does not beat against it.
#ifndef SIM_CADENCE_H
#define SIM_CADENCE_H

#include "sim/clock.h"

#include <stdbool.h>

#define SIM_LEAST_EXPOSURE (20 * SIM_MS)

typedef struct {
    uint64_t beats; // strobes or oscillator cycles
    SimTime first_beat, last_beat;
    uint64_t ticks; // starts of a refresh period
    SimTime last_tick;
    SimTime period;        // the latest, or 0 while there is none
    SimTime period_before; // the one before that, or 0
    SimTime exposure;      // whole periods, or 0 while there is none
    SimTime span_start;    // of the periods that are being summed to the next exposure
} SimCadence;

// Lines that are strobed in turn.
typedef struct {
    uint32_t seen; // in this period, one bit each
    uint32_t last;
    bool has_many;
} SimScan;

// Counts the strobe of a line as a beat, and returns whether it starts a refresh period. The lines
// may come in any order, and some may be left out.
bool sim_cadence_strobe(SimCadence *cadence, SimScan *scan, uint32_t line, SimTime now);
void sim_cadence_tick(SimCadence *cadence, SimTime now);
// Whether the refresh may still be going on at `now`.
bool sim_cadence_is_running(const SimCadence *cadence, SimTime now);

static inline void sim_cadence_beat(SimCadence *cadence, SimTime now) {
    if (cadence->beats++ == 0) {
        cadence->first_beat = now;
    }
    cadence->last_beat = now;
}

#endif
