// The state of a chain of HCMS-39xx: the chips, their serial interface, and what the checks
// remember.
#ifndef HCMS39XX_STATE_H
#define HCMS39XX_STATE_H

#include "models/bus/dimming.h"
#include "models/hcms39xx/chip.h"

enum {
    HCMS39XX_DIN,
    HCMS39XX_CLK,
    HCMS39XX_RS,
    HCMS39XX_CE,
    HCMS39XX_RST,
    HCMS39XX_BLANK,
    HCMS39XX_SEL,
    HCMS39XX_OSC,
    HCMS39XX_PINS
};

// What the checks remember of one IC.
typedef struct {
    DotBits register_undefined, latch_undefined; // the dots that are left from power-on
    bool power_on_is_known;                      // the input starts at power-on, or has a reset
    bool was_woken;
    SimTime mismatch_since;
} Hcms39xxIcHistory;

typedef struct {
    Hcms39xxChip chip; // first, so that the chip's functions can take the whole
    Hcms39xxIcHistory history;
} Hcms39xxIc;

// The serial interface, which is in the same state in all ICs.
typedef struct {
    bool is_selected;    // CE is low
    bool writes_control; // RS was high when CE fell
    bool awaits_latch;   // CE has risen, and CLK is not low yet
    bool in_reset;
    uint64_t bits;    // of the write under way, or of the last one
    bool joined_late; // the input has missed some of that write
    OutputDelay tdout, tcedo;
} Hcms39xxInterface;

// What the checks remember of the write under way, or of the last one.
typedef struct {
    SimTime selected_at, last_edge, longest_period;
} Hcms39xxWrite;

// What the checks remember of the whole input.
typedef struct {
    uint32_t undefined_dots; // at most this many are left in the dot registers
    bool was_reset, has_start_state, has_taken_bits, word0_written, dots_written;
    bool latches_late;                 // this driver raises CE before it lowers the clock
    bool lost_control_word, lost_dots; // to an RS that changed with CE's fall

    // Why the ICs may be asleep.
    uint64_t word0_write_bits; // of the last write of control word 0
    bool wrote_in_reset;       // the last control write, so it was lost
    bool reset_while_awake;    // and no control word 0 has come since
    SimTime reset_fell_at, reset_rose_at;
} Hcms39xxHistory;

// What the checks remember of BLANK and an external oscillator.
typedef struct {
    bool needs_oscillator; // an external one, since some IC is lit
    bool stop_reported;
    uint64_t osc_edges;
    SimTime osc_rose_at, lit_since;
    Dimming blank;
} Hcms39xxRefresh;

typedef struct {
    Hcms39xxInterface interface;
    Hcms39xxWrite write;
    Hcms39xxHistory history;
    Hcms39xxRefresh refresh;
} Hcms39xxShared;

static inline Hcms39xxShared *hcms39xx_shared(const Bus *bus) {
    return bus_shared(bus);
}

static inline Hcms39xxChip *hcms39xx_chip(const Bus *bus, uint32_t ic) {
    return &((Hcms39xxIc *)bus_chip(bus, ic))->chip;
}

static inline Hcms39xxIcHistory *hcms39xx_ic_history(const Bus *bus, uint32_t ic) {
    return &((Hcms39xxIc *)bus_chip(bus, ic))->history;
}

#endif
