#include "sim/light.h"

#include <string.h>

size_t sim_light_size(uint32_t lanes, uint32_t lane_width) {
    return sizeof(SimLight) + (size_t)lanes * lane_width * sizeof(SimCharge);
}

void sim_light_init(SimLight *light, uint32_t lanes, uint32_t lane_width) {
    memset(light, 0, sim_light_size(lanes, lane_width));
    light->lane_width = lane_width;
}

void sim_light_set_pattern(SimLight *light, uint32_t lane, uint64_t pattern) {
    SimLane *state = &light->lanes[lane];
    const uint32_t first = lane * light->lane_width;
    for (uint64_t on = pattern & ~state->pattern; on != 0; on &= on - 1) {
        light->banked[first + (uint32_t)__builtin_ctzll(on)] -= state->drive;
        state->lit++;
    }
    for (uint64_t off = state->pattern & ~pattern; off != 0; off &= off - 1) {
        light->banked[first + (uint32_t)__builtin_ctzll(off)] += state->drive;
        state->lit--;
    }
    state->pattern = pattern;
}

SimCharge sim_light_charge(const SimLight *light, uint32_t lane, uint32_t bit) {
    const SimLane *state = &light->lanes[lane];
    const SimCharge banked = light->banked[lane * light->lane_width + bit];
    return ((state->pattern >> bit) & 1U) != 0 ? banked + state->drive : banked;
}

void sim_light_note_peak(SimLight *light, uint32_t level, SimTime until) {
    while (light->peak_count > 0 && light->peaks[light->peak_count - 1].level <= level) {
        light->peak_count--;
    }
    if (light->peak_count == SIM_PEAKS) {
        // The two oldest merge, on the high side, so that recent exposures stay exact.
        light->peaks[1].level = light->peaks[0].level;
        for (uint32_t i = 1; i < SIM_PEAKS; i++) {
            light->peaks[i - 1] = light->peaks[i];
        }
        light->peak_count--;
    }
    light->peaks[light->peak_count++] = (SimPeak){until, level};
}

uint32_t sim_light_peak_since(const SimLight *light, SimTime start) {
    for (uint32_t i = 0; i < light->peak_count; i++) {
        if (light->peaks[i].until > start) {
            return light->peaks[i].level;
        }
    }
    return 0;
}
