// The driver IC of the TSM5X32 and TSM6X55 seven-segment modules.
//
//     DATA ---+                 +-----------------------+
//             AND ------------->| 36-bit shift register |--> LOAD, RESET
//   ENABLE --o+      CLOCK ---->+-----------------------+
//                               |      35 latches       |--> segment current sinks
//                               +-----------------------+
//
// There is no counter. A start bit walks through the register, and at the 36th clock it makes LOAD
// while the clock is high and RESET while it is low.
//
// Not modelled: the fall of the segment current at a low VLED, whose figure is missing.
// Assumed from the MM5450 family, as the timing figure is missing too: ENABLE gates the data and
// not the clock, and the setup and hold times.
#include "models/tsm.h"

#include "models/chain.h"
#include "models/reading.h"

#include <math.h>
#include <stdio.h>

enum { FRAME_CLOCKS = LEDSIM_TSM_BITS + 1, LEAST_DUTY_PERCENT = 40, MOST_DUTY_PERCENT = 60 };

#define SEGMENT_MA 10.0
#define CURRENT_GAIN 25.0
#define BRIGHTNESS_PIN_V 3.65 // assumed: the middle of the datasheet's 3.0 to 4.3 V
#define FASTEST_CLOCK_HZ 500e3
#define SHORTEST_PHASE_NS (1e9 / FASTEST_CLOCK_HZ * LEAST_DUTY_PERCENT / 100)

static const ledsim_pin_info pins[] = {
    [LEDSIM_DATA] = {"data", DATA_SPELLINGS, false, false, false},
    [LEDSIM_CLOCK] = {"clock", CLOCK_SPELLINGS, false, false, false},
    [LEDSIM_ENABLE] = {"enable", "dataenable ce cs ss den", "en ena", true, true, false},
};

static const TimingRow timing[] = {
    {LEDSIM_RULE_DATA_SETUP, "tDS", EDGE_DATA, EDGE_TAKE, {300}, true},
    {LEDSIM_RULE_DATA_HOLD, "tDH", EDGE_TAKE, EDGE_DATA, {300}, true},
    {LEDSIM_RULE_ENABLE_SETUP, "tDES", EDGE_SELECT, EDGE_CLOCK_RISE, {100}, true},
    {LEDSIM_RULE_CLOCK_HIGH,
     "40 % of 1/CF",
     EDGE_CLOCK_RISE,
     EDGE_CLOCK_FALL,
     {SHORTEST_PHASE_NS},
     false},
    {LEDSIM_RULE_CLOCK_LOW,
     "40 % of 1/CF",
     EDGE_CLOCK_FALL,
     EDGE_CLOCK_RISE,
     {SHORTEST_PHASE_NS},
     false},
    {LEDSIM_RULE_CLOCK_RATE, "CF", EDGE_CLOCK_RISE, EDGE_CLOCK_RISE, {FASTEST_CLOCK_HZ}, false},
};

enum { PROBE_REGISTER, PROBE_LATCHES, PROBE_LOAD, PROBE_RESET };
static const ledsim_probe_info probes[] = {
    {"shift_register", FRAME_CLOCKS}, {"latches", LEDSIM_TSM_BITS}, {"load", 1}, {"reset", 1}};

typedef struct {
    uint64_t shift_register; // the newest bit is bit 0
    uint64_t latches;
    uint64_t wired; // the latches that have an LED
    bool load, reset;
    bool cut_short; // this frame has been reported
    SimTime integrated_until;
    SimTime rose_at, fell_at, longest_period;
} Chip;

static uint32_t position_of(uint32_t map_index) {
    return LEDSIM_TSM_BITS - 1 - map_index;
}

static uint32_t clocks_into_frame(const Chip *chip) {
    return chip->shift_register == 0 ? 0 : 64 - (uint32_t)__builtin_clzll(chip->shift_register);
}

static bool is_mid_frame(const Chip *chip) {
    return chip->shift_register != 0 && !chip->load;
}

static void power_on(Chain *chain) {
    Chip *chip = chain->chips;
    for (uint32_t i = 0; i < LEDSIM_TSM_BITS; i++) {
        if (chain->setup->config.part.bit_map[i] != LEDSIM_NO_LED) {
            chip->wired |= UINT64_C(1) << position_of(i);
        }
    }
}

static void integrate(Chain *chain) {
    Chip *chip = chain->chips;
    Ic *ic = &chain->ics[0];
    const SimTime span = chain->board->now - chip->integrated_until;
    if (span > 0) {
        sim_light_drive(&ic->light, 0, 1, span);
        sim_light_note_peak(&ic->light, ic->light.lanes[0].lit, chain->board->now);
        ic->active_time += span;
        chip->integrated_until = chain->board->now;
    }
}

static void log_frame(Chain *chain, const Chip *chip) {
    const ledsim_part *part = &chain->setup->config.part;
    uint64_t lit = 0;
    char bits[LEDSIM_TSM_BITS + 1] = "";
    for (uint32_t i = 0; i < LEDSIM_TSM_BITS; i++) {
        const uint64_t bit = (chip->latches >> position_of(i)) & 1U;
        bits[i] = (char)('0' + bit);
        lit |= part->bit_map[i] < LEDSIM_SEGMENT_LEDS ? bit << part->bit_map[i] : 0;
    }
    char text[SEGMENT_TEXT_SIZE];
    read_segments(lit, part->characters, text);
    chain_log(chain, "frame latched: \"%s\", bits 1-35 = %s (IC 0)", text, bits);
}

static void load_latches(Chain *chain, Chip *chip) {
    integrate(chain);
    chip->load = true;
    chip->latches = chip->shift_register & ((UINT64_C(1) << LEDSIM_TSM_BITS) - 1);
    sim_light_set_pattern(&chain->ics[0].light, 0, chip->latches & chip->wired);
    if (chain_is_logging(chain)) {
        log_frame(chain, chip);
    }
}

static void check_duty(Chain *chain, const Chip *chip) {
    const double high = (double)(chip->fell_at - chip->rose_at);
    const double period = (double)(chain->board->now - chip->rose_at);
    const double doubt = (double)chain->setup->timing.uncertainty;
    if (fmin(high, period - high) < SHORTEST_PHASE_NS * (double)SIM_NS) {
        return; // that is an error of its own
    }
    const bool too_low = (high + doubt) * 100 < period * LEAST_DUTY_PERCENT;
    if (too_low || (high - doubt) * 100 > period * MOST_DUTY_PERCENT) {
        chain_report(chain, LEDSIM_RULE_CLOCK_DUTY, 0,
                     (SimObservation){SIM_NOTE, 0, high / period * 100,
                                      too_low ? LEAST_DUTY_PERCENT : MOST_DUTY_PERCENT});
    }
}

static void on_clock_rise(Chain *chain, Chip *chip, bool enabled) {
    const SimTime now = chain->board->now;
    if (is_mid_frame(chip)) {
        check_duty(chain, chip);
        chip->longest_period = sim_later(chip->longest_period, now - chip->rose_at);
    }
    chip->rose_at = now;
    chip->reset = false;
    chip->shift_register = chip->shift_register << 1 | (enabled ? chain_take_bit(chain, 0) : 0);
    if (clocks_into_frame(chip) == FRAME_CLOCKS) {
        load_latches(chain, chip);
    }
}

static void on_clock_fall(Chain *chain, Chip *chip) {
    chip->fell_at = chain->board->now;
    if (chip->load) {
        chip->load = false;
        chip->reset = true;
        chip->shift_register = 0;
        chip->cut_short = false;
        chip->longest_period = 0;
    }
}

static void report_short_frame(Chain *chain, Chip *chip, bool by_enable) {
    chip->cut_short = true;
    chain_report(chain, LEDSIM_RULE_INCOMPLETE_FRAME, 0,
                 (SimObservation){SIM_WARNING, by_enable, clocks_into_frame(chip), FRAME_CLOCKS});
}

static void on_clock(Chain *chain, Chip *chip, const SimEdges *edges, bool enabled) {
    const bool rose = sim_has(edges->rose, LEDSIM_CLOCK);
    // With ENABLE high and no frame under way, the clock can do nothing.
    if (enabled || !chain_is_high(chain, LEDSIM_ENABLE) || chip->shift_register != 0) {
        chain_time_edge(chain, 0, rose ? EDGE_CLOCK_RISE : EDGE_CLOCK_FALL);
    } else {
        chain_forget_clock(chain);
    }
    if (rose) {
        on_clock_rise(chain, chip, enabled);
    } else {
        on_clock_fall(chain, chip);
    }
}

static void on_pins(Chain *chain, const SimEdges *edges) {
    Chip *chip = chain->chips;
    const bool sampled = chain_is_sampled(chain);
    const bool was_enabled = !sim_has(edges->logic_before, LEDSIM_ENABLE);
    const bool enabled = was_enabled || (sampled && !chain_is_high(chain, LEDSIM_ENABLE));
    if (sampled) {
        chain_follow_din(chain, edges);
    }
    if (sim_has(edges->fell & edges->timed, LEDSIM_ENABLE)) {
        chain_time_edge(chain, 0, EDGE_SELECT);
    }
    if (sim_has((edges->rose | edges->fell) & edges->timed, LEDSIM_CLOCK)) {
        on_clock(chain, chip, edges, enabled);
    }
    if (sim_has(edges->lost, LEDSIM_CLOCK) && is_mid_frame(chip)) {
        chain_flag(chain, LEDSIM_RULE_UNKNOWN_LEVEL, 0, LEDSIM_CLOCK);
    }
    if (sim_has(edges->rose, LEDSIM_ENABLE) && is_mid_frame(chip)) {
        report_short_frame(chain, chip, true);
    }
    chain_follow_din(chain, edges);
}

static void on_end(Chain *chain) {
    Chip *chip = chain->chips;
    if (!is_mid_frame(chip) || chip->cut_short) {
        return;
    }
    if (chain_has_stalled(chain, sim_later(chip->rose_at, chip->fell_at), chip->longest_period)) {
        report_short_frame(chain, chip, false);
    } else {
        chain_flag(chain, LEDSIM_RULE_UNFINISHED_TRANSFER, 0, 0);
    }
}

// The segments are not multiplexed, so any period that divides the exposure will do.
static SimTime own_period(const Chain *chain) {
    (void)chain;
    return SIM_LEAST_EXPOSURE / 10;
}

double tsm_brightness_current(const ledsim_config *config) {
    const double ohms = config->settings[LEDSIM_SET_RBRIGHT];
    if (isnan(ohms)) {
        return config->settings[LEDSIM_SET_IBR];
    }
    return fmax(0, config->settings[LEDSIM_SET_VDD] - BRIGHTNESS_PIN_V) / ohms;
}

static double drive_unit_ma(const ledsim_config *config) {
    if (!config->part.settings[LEDSIM_SET_IBR].used) {
        return SEGMENT_MA;
    }
    return CURRENT_GAIN * tsm_brightness_current(config) * 1e3;
}

static bool locate(const ledsim_config *config, uint32_t led, LedSite *site) {
    for (uint32_t i = 0; i < LEDSIM_TSM_BITS && led < LEDSIM_SEGMENT_LEDS; i++) {
        if (config->part.bit_map[i] == led) {
            *site = (LedSite){.bit = position_of(i), .register_bit = i + 1};
            return true;
        }
    }
    return false;
}

static ProbeValue probe(const Chain *chain, uint32_t ic, uint32_t index) {
    const Chip *chip = (const Chip *)chain->chips + ic;
    const uint64_t values[] = {[PROBE_REGISTER] = chip->shift_register,
                               [PROBE_LATCHES] = chip->latches,
                               [PROBE_LOAD] = chip->load,
                               [PROBE_RESET] = chip->reset};
    return (ProbeValue){.bits = {values[index]}};
}

static void describe(const Chain *chain, uint32_t ic, char *text, size_t size) {
    const Chip *chip = (const Chip *)chain->chips + ic;
    if (chip->shift_register == 0) {
        snprintf(text, size, "%.3g mA a segment, waiting for a start bit",
                 chain->setup->drive_unit_ma);
    } else {
        snprintf(text, size, "%.3g mA a segment, at clock %u of %d", chain->setup->drive_unit_ma,
                 clocks_into_frame(chip), FRAME_CLOCKS);
    }
}

static void advise(const ledsim_config *config, uint32_t setting, double share, char *text,
                   size_t size) {
    (void)setting;
    if (config->part.settings[LEDSIM_SET_IBR].used) {
        snprintf(text, size, "lower ibr to %.0f uA",
                 floor(tsm_brightness_current(config) * share * 1e6));
    } else {
        snprintf(text, size, "light at most %.0f %% as many segments", floor(share * 100));
    }
}

const Model tsm_model = {
    .info = {.name = "TSM",
             .pins = pins,
             .pin_count = COUNT_OF(pins),
             .probes = probes,
             .probe_count = COUNT_OF(probes),
             .input_low_v = 0.8,
             .input_high_v = 2.2},
    .timing = timing,
    .timing_rows = COUNT_OF(timing),
    .other_rules =
        RULE_BIT(CLOCK_DUTY) | RULE_BIT(INCOMPLETE_FRAME) | RULE_BIT(UNFINISHED_TRANSFER),
    .thermal = {.logic_supply = LEDSIM_SET_VDD,
                .led_supply = LEDSIM_SET_VLED,
                .logic_active_ma = 7,
                .rating_mw = 600},
    .full_scale_ma = SEGMENT_MA,
    .lane_width = LEDSIM_TSM_BITS,
    .takes_on_rise = true,
    .chip_size = sizeof(Chip),
    .power_on = power_on,
    .on_pins = on_pins,
    .integrate = integrate,
    .own_period = own_period,
    .drive_unit_ma = drive_unit_ma,
    .locate = locate,
    .probe = probe,
    .describe = describe,
    .advise = advise,
    .on_end = on_end,
};
