// HCMS-39xx: four 5 x 7 characters an IC, refreshed by the IC itself.
//
//             RS = 0  +----------------------+
//   DIN, CLK ---+---->| 160-bit dot register |---------+---> DOUT
//   CE, RS      |     +----------------------+         |
//               |     |      dot latch       |--> LEDs |
//               |     +----------------------+    ^    |
//               +---->| control register     |----|----+
//             RS = 1  +----------------------+    |
//   RST ------------->| control words 0, 1   |--> refresh <--- BLANK, SEL, OSC
//                     +----------------------+
//
// RS is latched when CE falls. A write takes effect once CE is high and CLK is low. DIN enters the
// right-most IC, and columns go in from left to right, the unused row first and the top row last.
//
// Not modelled: light against VLED and temperature, whose figures are missing, and the spread of
// the ICs' oscillators. Assumed: rows are lit in order from row 0, each in its first cycles.
//
// hcms39xx.c is the serial interface, hcms39xx_refresh.c the light, hcms39xx_checks.c the rules
// that take time to judge, and hcms39xx_inspect.c what the IC tells about itself.
#ifndef MODELS_HCMS39XX_H
#define MODELS_HCMS39XX_H

#include "models/chain.h"

enum {
    HCMS39XX_COLUMNS = 20,
    HCMS39XX_ROWS = 8,
    HCMS39XX_DOT_BITS = HCMS39XX_COLUMNS * HCMS39XX_ROWS,
    HCMS39XX_ROW_CYCLES = 64,
    HCMS39XX_REFRESH_CYCLES = HCMS39XX_ROWS * HCMS39XX_ROW_CYCLES,
    HCMS39XX_MOST_ON_CYCLES = 60,
    HCMS39XX_MOST_CURRENT = 128, // in HCMS39XX_CURRENT_UNIT_MA
};

#define HCMS39XX_CURRENT_UNIT_MA 0.1

enum {
    CONTROL_SELECTS_WORD_1 = 0x80,
    WORD0_AWAKE = 0x40,
    WORD0_CURRENT = 0x30,
    WORD0_PWM = 0x0F,
    WORD1_RESERVED = 0x7C,
    WORD1_PRESCALER = 0x02,
    WORD1_SIMULTANEOUS = 0x01,
};

// The newest bit is bit 0 of word 0, so byte n is column 19 - n, with its top row in bit 0.
typedef struct {
    uint64_t words[3];
} DotBits;

typedef struct {
    DotBits dot_register, register_undefined;
    DotBits dot_latch, latch_undefined;
    uint8_t control_register;
    uint8_t control_word[2];
    bool has_dots, has_undefined_dots; // in the rows that have LEDs
    bool was_woken;
    bool drives_load;      // its DOUT leaves the package
    uint32_t cycle;        // of the refresh
    SimTime cycle_elapsed; // of the internal oscillator
    SimTime mismatch_since;
} Hcms39xxChip;

typedef struct {
    // The write under way, or the last one.
    bool selected, writes_control, awaits_latch;
    bool joined_late;  // a capture began in it
    bool latches_late; // this driver raises CE before it lowers the clock
    uint64_t bits;
    SimTime last_edge, longest_period;
    uint32_t undefined_dots; // at most this many are left in the dot registers

    bool was_reset, has_start_state, word0_written, dots_written;
    SimTime dout_delay[2], pass_through_delay[2]; // inside a package, and into its load
    SimTime select_delay[2];

    // The refresh.
    bool blanked, external;
    bool awake, lit; // of any IC
    SimTime integrated_until;
    SimTime oscillator_period;
    uint64_t osc_edges;
    SimTime osc_rose_at, lit_since;
    bool stop_reported;
} Hcms39xxBus;

static inline bool hcms39xx_is_awake(const Hcms39xxChip *chip) {
    return (chip->control_word[0] & WORD0_AWAKE) != 0;
}

uint32_t hcms39xx_on_cycles(uint32_t word0);
uint32_t hcms39xx_current(uint32_t word0); // in HCMS39XX_CURRENT_UNIT_MA
void hcms39xx_integrate(Chain *chain);
// Call each after the change, having integrated before it.
void hcms39xx_show_latch(Chain *chain, uint32_t ic);
void hcms39xx_update_refresh(Chain *chain);
void hcms39xx_on_osc_rise(Chain *chain);
void hcms39xx_check_oscillator_runs(Chain *chain);
SimTime hcms39xx_own_period(const Chain *chain);
// The time into the refresh period, as of now, in internal oscillator time.
SimTime hcms39xx_phase(const Chain *chain, uint32_t ic);
SimLevel hcms39xx_osc_out(const Chain *chain, SimTime *next_change);

// Check before the control words change, and note after.
void hcms39xx_check_mismatches(Chain *chain);
void hcms39xx_note_mismatches(Chain *chain);
void hcms39xx_on_review(Chain *chain);
void hcms39xx_on_end(Chain *chain);

enum { HCMS39XX_PROBES = 6 };
extern const ledsim_probe_info hcms39xx_probes[HCMS39XX_PROBES];
ProbeValue hcms39xx_probe(const Chain *chain, uint32_t ic, uint32_t probe);
SimTime hcms39xx_next_row_change(const Chain *chain);
bool hcms39xx_locate(const ledsim_config *config, uint32_t led, LedSite *site);
void hcms39xx_describe(const Chain *chain, uint32_t ic, char *text, size_t size);
void hcms39xx_advise(const ledsim_config *config, uint32_t word0, double share, char *text,
                     size_t size);
void hcms39xx_log_write(Chain *chain);

#endif
