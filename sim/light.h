// The running integral of each LED's current, for one IC.
//
// LEDs that are switched together, such as a row, form a lane. Driving a lane is one addition
// however many LEDs it has, and changing its pattern costs only the LEDs that change. Charge is
// drive level times picoseconds in wrapping integers, so the difference of two readings is exact.
#ifndef SIM_LIGHT_H
#define SIM_LIGHT_H

#include "sim/clock.h"

#include <stddef.h>

enum { SIM_LANES = 8, SIM_PEAKS = 8 };

typedef uint64_t SimCharge;

typedef struct {
    uint64_t pattern;
    SimCharge drive; // what an LED that was always in the pattern would have had
    uint32_t lit;    // the number of LEDs in the pattern
} SimLane;

typedef struct {
    SimTime until;
    uint32_t level;
} SimPeak;

typedef struct {
    SimLane lanes[SIM_LANES];
    SimCharge total;
    SimPeak peaks[SIM_PEAKS]; // falling levels at rising times
    uint32_t peak_count;
    uint32_t lane_width;
    SimCharge banked[]; // one for each LED
} SimLight;

// A lane has at most 64 LEDs.
size_t sim_light_size(uint32_t lanes, uint32_t lane_width);
// `light` has that size.
void sim_light_init(SimLight *light, uint32_t lanes, uint32_t lane_width);
void sim_light_set_pattern(SimLight *light, uint32_t lane, uint64_t pattern);
SimCharge sim_light_charge(const SimLight *light, uint32_t lane, uint32_t bit);
// Records that the sum of all LEDs' drive levels reached `level` in a span that ended at `until`.
void sim_light_note_peak(SimLight *light, uint32_t level, SimTime until);
uint32_t sim_light_peak_since(const SimLight *light, SimTime start);

static inline void sim_light_drive(SimLight *light, uint32_t lane, uint32_t level, SimTime span) {
    const SimCharge charge = (SimCharge)span * level;
    light->lanes[lane].drive += charge;
    light->total += charge * light->lanes[lane].lit;
}

#endif
