// Up to eight four-state nets, one bit each, and the edges that a change of them makes.
#ifndef SIM_NETS_H
#define SIM_NETS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { SIM_LOW, SIM_HIGH, SIM_X, SIM_Z } SimLevel;

// Bit n holds the low bit of net n's SimLevel, and bit n + 8 its high bit, which means unknown.
typedef uint16_t SimNets;

#define SIM_ALL_X ((SimNets)0xFF00)

static inline SimLevel sim_level(SimNets nets, uint32_t net) {
    return (SimLevel)((((uint32_t)nets >> net) & 1U) | (((uint32_t)nets >> (net + 7)) & 2U));
}

static inline SimNets sim_with_level(SimNets nets, uint32_t net, SimLevel level) {
    const uint32_t bits = ((uint32_t)level & 1U) | (((uint32_t)level & 2U) << 7);
    return (SimNets)((nets & ~(0x101U << net)) | (bits << net));
}

static inline bool sim_has(uint32_t mask, uint32_t bit) {
    return ((mask >> bit) & 1U) != 0;
}

// How a chip reads its nets. Each field has one bit a net.
typedef struct {
    SimNets nets;
    uint32_t logic;  // the level that the chip acts on
    uint32_t driven; // has had a defined level
    uint32_t keeps;  // an unknown level reads as the last defined one...
    uint32_t idle;   // ...and on the other nets as this
} SimInputs;

// All that changed at one time.
typedef struct {
    SimNets nets_before;
    uint32_t logic_before;
    uint32_t rose, fell; // changes of the logic level
    uint32_t timed;      // changes that count for timing: none at start-up
    uint32_t lost;       // went from a defined level to X or Z
} SimEdges;

static inline uint32_t sim_logic(const SimInputs *inputs, SimNets nets) {
    const uint32_t unknown = (uint32_t)nets >> 8;
    const uint32_t fallback = (inputs->logic & inputs->keeps) | (inputs->idle & ~inputs->keeps);
    return ((nets & ~unknown) | (fallback & unknown)) & 0xFFU;
}

static inline SimEdges sim_apply(SimInputs *inputs, SimNets nets) {
    const uint32_t unknown = (uint32_t)nets >> 8;
    const uint32_t changed = (uint32_t)(nets ^ inputs->nets);
    SimEdges edges = {.nets_before = inputs->nets, .logic_before = inputs->logic, .timed = changed};
    if (((changed >> 8) | (changed & unknown)) == 0) {
        inputs->logic ^= changed; // only between 0 and 1, as nearly always
    } else {
        edges.timed = (changed | (changed >> 8)) & inputs->driven;
        edges.lost = unknown & (changed >> 8) & inputs->driven;
        inputs->logic = sim_logic(inputs, nets);
        inputs->driven |= ~unknown & 0xFFU;
    }
    inputs->nets = nets;
    edges.rose = inputs->logic & ~edges.logic_before;
    edges.fell = ~inputs->logic & edges.logic_before;
    return edges;
}

#endif
