// The HCMS-39xx's serial interface. hcms39xx.h has the overview.
#include "models/hcms39xx.h"

#include <math.h>

typedef Hcms39xxBus Bus;
typedef Hcms39xxChip Chip;

#define LEAST_VLOGIC_OF_5V_COLUMN 4.5
#define RATED_LOAD_F 15e-12
#define DELAY_NS_PER_PF 0.3
#define TOP_WORD_MASK ((UINT64_C(1) << (HCMS39XX_DOT_BITS - 128)) - 1)

static const ledsim_pin_info pins[] = {
    [LEDSIM_DIN] = {"din", DATA_SPELLINGS, false, false, false},
    [LEDSIM_CLK] = {"clk", CLOCK_SPELLINGS, false, false, false},
    [LEDSIM_RS] = {"rs", "regsel registerselect regselect", "dc", false, false, false},
    [LEDSIM_CE] = {"ce", "cs ss chipenable chipselect", "enable en", false, true, false},
    [LEDSIM_RST] = {"rst", "", "reset res", true, true, true},
    [LEDSIM_BLANK] = {"blank", "bl blk", "", true, false, false},
    [LEDSIM_SEL] = {"sel", "oscsel oscselect", "", true, true, true},
    [LEDSIM_OSC] = {"osc", "oscin extosc", "", true, false, false},
};

// Limits at 5 V and at 3 V.
static const TimingRow timing[] = {
    {LEDSIM_RULE_RS_SETUP, "trss", EDGE_RS, EDGE_SELECT, {10, 10}, false},
    {LEDSIM_RULE_RS_HOLD, "trsh", EDGE_SELECT, EDGE_RS, {10, 10}, false},
    {LEDSIM_RULE_CLOCK_TO_ENABLE, "tclkce", EDGE_ANY_CLOCK_RISE, EDGE_SELECT, {20, 20}, false},
    {LEDSIM_RULE_ENABLE_SETUP, "tces", EDGE_SELECT, EDGE_CLOCK_RISE, {35, 55}, false},
    {LEDSIM_RULE_ENABLE_HOLD, "tceh", EDGE_CLOCK_RISE, EDGE_DESELECT, {20, 20}, false},
    {LEDSIM_RULE_DATA_SETUP, "tds", EDGE_DATA, EDGE_TAKE, {10, 10}, false},
    {LEDSIM_RULE_DATA_HOLD, "tdh", EDGE_TAKE, EDGE_DATA, {10, 10}, false},
    {LEDSIM_RULE_CLOCK_HIGH, "tclkh", EDGE_CLOCK_RISE, EDGE_CLOCK_FALL, {80, 100}, false},
    {LEDSIM_RULE_CLOCK_LOW, "tclkl", EDGE_CLOCK_FALL, EDGE_CLOCK_RISE, {80, 100}, false},
    {LEDSIM_RULE_RESET_WIDTH, "trstl", EDGE_RESET_FALL, EDGE_RESET_RISE, {50, 50}, false},
    {LEDSIM_RULE_CLOCK_RATE, "Fcyc", EDGE_CLOCK_RISE, EDGE_CLOCK_RISE, {5e6, 4e6}, false},
};

// The longest output delays.
enum { TDOUTP_5V_NS = 18 };
static const double tdout_ns[SUPPLY_COLUMNS] = {40, 65};
static const double tdoutp_ns[SUPPLY_COLUMNS] = {TDOUTP_5V_NS, 30};
static const double tcedo_ns[SUPPLY_COLUMNS] = {25, 45};

static SupplyColumn supply_column(const ledsim_config *config) {
    return config->settings[LEDSIM_SET_VLOGIC] >= LEAST_VLOGIC_OF_5V_COLUMN ? COLUMN_5V : COLUMN_3V;
}

static SimTime delay_of(const ledsim_config *config, const double delay_ns[], bool loaded) {
    const double extra_pf = fmax(0, config->settings[LEDSIM_SET_LOAD] - RATED_LOAD_F) * 1e12;
    const double ns = delay_ns[supply_column(config)] + (loaded ? extra_pf * DELAY_NS_PER_PF : 0);
    return llround(ns * (double)SIM_NS);
}

ledsim_time ledsim_pass_through_delay(const ledsim_config *config) {
    return config->part.family == LEDSIM_HCMS39XX ? delay_of(config, tdoutp_ns, true) : 0;
}

static uint64_t last_dot(const DotBits *dots) {
    return dots->words[2] >> (HCMS39XX_DOT_BITS - 129);
}

static bool is_simultaneous(const Chip *chip) {
    return (chip->control_word[1] & WORD1_SIMULTANEOUS) != 0;
}

static SimLevel dout_of(const Chip *chip, bool control, SimLevel din) {
    if (!control) {
        return (SimLevel)last_dot(&chip->dot_register);
    }
    if (is_simultaneous(chip)) {
        return din == SIM_Z ? SIM_X : din;
    }
    return (SimLevel)(chip->control_register >> 7);
}

static inline void drive_dout(Chain *chain, uint32_t ic, SimLevel level, const SimTime delay[2]) {
    if (level != chain->links[ic].next_dout) {
        chain_drive_dout(chain, ic, level, delay[((const Chip *)chain->chips)[ic].drives_load]);
    }
}

static void update_dout(Chain *chain, uint32_t ic, const SimTime delay[2]) {
    const Chip *chip = (const Chip *)chain->chips + ic;
    const bool control = ((const Bus *)chain->bus)->writes_control;
    drive_dout(chain, ic, dout_of(chip, control, chain->links[ic].din), delay);
}

static void on_din(Chain *chain, uint32_t ic) {
    const Bus *bus = chain->bus;
    if (bus->writes_control) {
        update_dout(chain, ic, bus->pass_through_delay);
    }
}

static void power_on_chip(Chain *chain, uint32_t ic) {
    const double *settings = chain->setup->config.settings;
    Chip *chip = (Chip *)chain->chips + ic;
    for (uint32_t word = 0; word < 2; word++) {
        const double start = settings[LEDSIM_SET_CONTROL0 + word];
        chip->control_word[word] = (uint8_t)(isnan(start) ? 0 : (uint32_t)start & 0x7FU);
    }
    chip->drives_load = (ic + 1) % chain->setup->config.part.ics == 0;
    chip->was_woken = hcms39xx_is_awake(chip);
    chip->mismatch_since = SIM_NEVER;
    // A display that is joined in mid-operation shows something unknown, not noise: leave it dark.
    for (uint32_t word = 0; word < 3 && !((Bus *)chain->bus)->has_start_state; word++) {
        const uint64_t mask = word == 2 ? TOP_WORD_MASK : UINT64_MAX;
        chip->dot_register.words[word] = chain_random(chain, ic * 3 + word) & mask;
        chip->register_undefined.words[word] = mask;
    }
    chip->dot_latch = chip->dot_register;
    chip->latch_undefined = chip->register_undefined;
    chain->links[ic].dout = dout_of(chip, false, SIM_LOW);
    hcms39xx_show_latch(chain, ic);
}

static void power_on(Chain *chain) {
    const ledsim_config *config = &chain->setup->config;
    Bus *bus = chain->bus;
    for (uint32_t loaded = 0; loaded < 2; loaded++) {
        bus->dout_delay[loaded] = delay_of(config, tdout_ns, loaded != 0);
        bus->pass_through_delay[loaded] = delay_of(config, tdoutp_ns, loaded != 0);
        bus->select_delay[loaded] = delay_of(config, tcedo_ns, false);
    }
    bus->oscillator_period = llround((double)SIM_S / config->settings[LEDSIM_SET_FOSC]);
    bus->has_start_state = !isnan(config->settings[LEDSIM_SET_CONTROL0]);
    bus->undefined_dots = chain->setup->ic_count * HCMS39XX_DOT_BITS;
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        power_on_chip(chain, ic);
    }
    hcms39xx_update_refresh(chain);
}

static void shift_dots(DotBits *dots, uint64_t bit) {
    dots->words[2] = (dots->words[2] << 1 | dots->words[1] >> 63) & TOP_WORD_MASK;
    dots->words[1] = dots->words[1] << 1 | dots->words[0] >> 63;
    dots->words[0] = dots->words[0] << 1 | bit;
}

// Each IC passes its power-on contents on to the next, until the whole chain has been loaded.
static void shift_undefined_dots(Chain *chain, Bus *bus) {
    Chip *chips = chain->chips;
    for (uint32_t ic = chain->setup->ic_count; ic-- > 0;) {
        shift_dots(&chips[ic].register_undefined,
                   ic > 0 ? last_dot(&chips[ic - 1].register_undefined) : 0);
    }
    bus->undefined_dots--;
}

static void shift_dot_registers(Chain *chain, Bus *bus) {
    Chip *chips = chain->chips;
    const uint32_t count = chain->setup->ic_count;
    for (uint32_t ic = 0; ic < count; ic++) {
        shift_dots(&chips[ic].dot_register, chain_take_bit(chain, ic));
        drive_dout(chain, ic, (SimLevel)last_dot(&chips[ic].dot_register), bus->dout_delay);
    }
    if (bus->undefined_dots > 0) {
        shift_undefined_dots(chain, bus);
    }
}

static void shift_control_registers(Chain *chain, const Bus *bus, bool in_reset) {
    Chip *chips = chain->chips;
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        const uint32_t shifted =
            (uint32_t)chips[ic].control_register << 1 | chain_take_bit(chain, ic);
        chips[ic].control_register = in_reset ? chips[ic].control_register : (uint8_t)shifted;
        update_dout(chain, ic, bus->dout_delay);
    }
}

static void on_clock_rise(Chain *chain, Bus *bus, bool in_reset) {
    const SimTime now = chain->board->now;
    chain_time_edge(chain, 0, EDGE_CLOCK_RISE);
    if (bus->bits++ > 0) {
        bus->longest_period = sim_later(bus->longest_period, now - bus->last_edge);
    }
    bus->last_edge = now;
    if (bus->writes_control) {
        shift_control_registers(chain, bus, in_reset);
    } else {
        shift_dot_registers(chain, bus);
    }
}

static void before_control_change(Chain *chain) {
    hcms39xx_integrate(chain);
    hcms39xx_check_mismatches(chain);
}

static void after_control_change(Chain *chain, const Bus *bus) {
    Chip *chips = chain->chips;
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        Chip *chip = &chips[ic];
        chip->was_woken = chip->was_woken || hcms39xx_is_awake(chip);
        update_dout(chain, ic, bus->dout_delay);
    }
    hcms39xx_note_mismatches(chain);
    hcms39xx_update_refresh(chain);
}

static void latch_control_words(Chain *chain, Bus *bus) {
    Chip *chips = chain->chips;
    before_control_change(chain);
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        const uint8_t value = chips[ic].control_register;
        const bool is_word_1 = (value & CONTROL_SELECTS_WORD_1) != 0;
        chips[ic].control_word[is_word_1] = value & 0x7FU;
        if (is_word_1 && (value & WORD1_RESERVED) != 0) {
            chain_flag(chain, LEDSIM_RULE_RESERVED_BITS, ic, value);
        }
        bus->word0_written = bus->word0_written || (!is_word_1 && bus->bits > 0);
    }
    after_control_change(chain, bus);
}

static void latch_dots(Chain *chain, Bus *bus) {
    Chip *chips = chain->chips;
    hcms39xx_integrate(chain);
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        chips[ic].dot_latch = chips[ic].dot_register;
        chips[ic].latch_undefined = chips[ic].register_undefined;
        hcms39xx_show_latch(chain, ic);
    }
    bus->dots_written = bus->dots_written || bus->bits > 0;
    hcms39xx_update_refresh(chain);
}

static void latch_write(Chain *chain, Bus *bus) {
    bus->awaits_latch = false;
    if (bus->writes_control) {
        latch_control_words(chain, bus);
    } else {
        latch_dots(chain, bus);
    }
    if (chain_is_logging(chain) && bus->bits > 0) {
        hcms39xx_log_write(chain);
    }
}

static void on_reset(Chain *chain, Bus *bus) {
    Chip *chips = chain->chips;
    before_control_change(chain);
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        chips[ic].control_register = 0;
        chips[ic].control_word[0] = 0;
        chips[ic].control_word[1] = 0;
    }
    bus->was_reset = true;
    after_control_change(chain, bus);
    chain_log(chain, "reset: control words cleared, asleep (all ICs)");
}

static void on_select(Chain *chain, Bus *bus, const SimEdges *edges, bool in_reset) {
    const SimInputs *inputs = &chain->board->inputs;
    const bool sees_old_rs = sim_has(edges->timed, LEDSIM_RS) && !chain_is_sampled(chain);
    const SimLevel rs = sim_level(sees_old_rs ? edges->nets_before : inputs->nets, LEDSIM_RS);
    if (sim_has(edges->timed, LEDSIM_CE)) {
        chain_time_edge(chain, 0, EDGE_SELECT);
    }
    if (rs > SIM_HIGH && sim_has(inputs->driven, LEDSIM_RS) && !in_reset) {
        chain_flag(chain, LEDSIM_RULE_UNKNOWN_LEVEL, 0, LEDSIM_RS);
    }
    if (bus->awaits_latch && bus->bits > 0) {
        chain_flag(chain, LEDSIM_RULE_NEVER_LATCHED, 0, 0);
    }
    bus->selected = true;
    bus->awaits_latch = false;
    bus->writes_control = rs == SIM_HIGH;
    bus->joined_late = chain_is_sampled(chain) && !sim_has(edges->timed, LEDSIM_CE);
    bus->bits = 0;
    bus->longest_period = 0;
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        update_dout(chain, ic, bus->select_delay);
    }
}

static void on_deselect(Chain *chain, Bus *bus, bool in_reset) {
    chain_time_edge(chain, 0, EDGE_DESELECT);
    chain_forget_clock(chain);
    if (in_reset) {
        bus->bits = 0;
    }
    if (bus->bits % 8 != 0 && !bus->joined_late) {
        chain_report(chain, LEDSIM_RULE_PARTIAL_WRITE, 0,
                     (SimObservation){SIM_WARNING, bus->writes_control, (double)bus->bits, NAN});
    }
    bus->selected = false;
    bus->last_edge = chain->board->now;
    // What a capture saw of a control write that it joined late is not what the IC got.
    bus->awaits_latch = !(bus->joined_late && bus->writes_control);
}

static void on_clock(Chain *chain, Bus *bus, const SimEdges *edges, bool in_reset) {
    if (sim_has(edges->rose & edges->timed, LEDSIM_CLK)) {
        // In a sample that also has CE rising, the bit counts if it completes a byte.
        const bool too_late =
            chain_is_sampled(chain) && sim_has(edges->rose, LEDSIM_CE) && bus->bits % 8 != 7;
        if (bus->selected && !too_late) {
            chain_hurry_douts(chain);
            on_clock_rise(chain, bus, in_reset);
        }
        chain_time_edge(chain, 0, EDGE_ANY_CLOCK_RISE);
    } else if (sim_has(edges->fell, LEDSIM_CLK) && bus->selected) {
        chain_time_edge(chain, 0, EDGE_CLOCK_FALL);
    } else if (sim_has(edges->lost, LEDSIM_CLK) && bus->selected && !in_reset) {
        chain_flag(chain, LEDSIM_RULE_UNKNOWN_LEVEL, 0, LEDSIM_CLK);
    }
}

static void on_data_pins(Chain *chain, const SimEdges *edges) {
    if (chain_follow_din(chain, edges)) {
        on_din(chain, 0);
    }
    if (sim_has(edges->timed, LEDSIM_RS)) {
        chain_time_edge(chain, 0, EDGE_RS);
    }
}

static void on_reset_pin(Chain *chain, Bus *bus, const SimEdges *edges) {
    const bool fell = sim_has(edges->fell, LEDSIM_RST);
    if (sim_has(edges->timed, LEDSIM_RST)) {
        chain_time_edge(chain, 0, fell ? EDGE_RESET_FALL : EDGE_RESET_RISE);
    }
    if (fell) {
        on_reset(chain, bus);
    }
    if (!bus->selected || bus->writes_control) {
        bus->bits = 0;
    }
}

static void on_pins(Chain *chain, const SimEdges *edges) {
    Bus *bus = chain->bus;
    const uint32_t changed = edges->rose | edges->fell;
    const bool in_reset = !sim_has(edges->logic_before & chain->board->inputs.logic, LEDSIM_RST);
    const bool selects = sim_has(edges->fell, LEDSIM_CE);
    if (bus->awaits_latch && sim_has(edges->fell, LEDSIM_CLK)) {
        bus->latches_late = true;
        latch_write(chain, bus);
    }
    // A simulator's edge sees the levels from before it, and an analyser's those from after.
    const bool sampled = chain_is_sampled(chain);
    if (!sampled) {
        on_clock(chain, bus, edges, in_reset);
    } else {
        on_data_pins(chain, edges);
    }
    if (selects) {
        on_select(chain, bus, edges, in_reset);
    }
    if (sampled) {
        on_clock(chain, bus, edges, in_reset);
    } else {
        on_data_pins(chain, edges);
    }
    if (changed >> LEDSIM_CE == 0) {
        return;
    }
    if (sim_has(edges->rose, LEDSIM_CE)) {
        on_deselect(chain, bus, in_reset);
        if (bus->awaits_latch && !chain_is_high(chain, LEDSIM_CLK)) {
            latch_write(chain, bus);
        }
    }
    if (sim_has(changed, LEDSIM_RST)) {
        on_reset_pin(chain, bus, edges);
    }
    if (sim_has(edges->rose & edges->timed, LEDSIM_OSC) && bus->external) {
        hcms39xx_on_osc_rise(chain);
    }
    if (sim_has(changed, LEDSIM_BLANK) || sim_has(changed, LEDSIM_SEL)) {
        hcms39xx_integrate(chain);
        hcms39xx_update_refresh(chain);
    }
}

static bool is_streaming(const Chain *chain) {
    return ((const Bus *)chain->bus)->selected && chain_is_high(chain, LEDSIM_RST);
}

__attribute__((flatten)) static void on_stream(Chain *chain, uint32_t toggled) {
    if (sim_has(toggled, LEDSIM_CLK) && chain_is_high(chain, LEDSIM_CLK)) {
        on_clock_rise(chain, chain->bus, false);
        chain_time_edge(chain, 0, EDGE_ANY_CLOCK_RISE);
    } else if (sim_has(toggled, LEDSIM_CLK)) {
        chain_time_edge(chain, 0, EDGE_CLOCK_FALL);
    }
    if (sim_has(toggled, LEDSIM_DIN)) {
        chain->links[0].din = (SimLevel)chain_is_high(chain, LEDSIM_DIN);
        chain_time_edge(chain, 0, EDGE_DATA);
        on_din(chain, 0);
    }
}

static SimLevel final_dout(const Chain *chain) {
    const Bus *bus = chain->bus;
    const SimInputs *inputs = &chain->board->inputs;
    const uint32_t logic = sim_logic(inputs, chain->board->pending);
    const bool selects = !bus->selected && !sim_has(logic, LEDSIM_CE);
    const bool control = selects ? sim_has(inputs->logic, LEDSIM_RS) : bus->writes_control;
    SimLevel level = sim_level(chain->board->pending, LEDSIM_DIN);
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        level = dout_of((const Chip *)chain->chips + ic, control, level);
    }
    return level;
}

static double drive_unit_ma(const ledsim_config *config) {
    (void)config;
    return HCMS39XX_CURRENT_UNIT_MA;
}

static uint32_t brightness_setting(const Chain *chain, uint32_t ic) {
    return ((const Chip *)chain->chips)[ic].control_word[0];
}

const Model hcms39xx_model = {
    .info = {.name = "HCMS-39xx",
             .pins = pins,
             .pin_count = COUNT_OF(pins),
             .probes = hcms39xx_probes,
             .probe_count = HCMS39XX_PROBES,
             .has_dots = true,
             .has_dout = true,
             .input_low_v = 0.4,
             .input_high_v = 2.4},
    .timing = timing,
    .timing_rows = COUNT_OF(timing),
    .other_rules = RULE_BIT(OSC_RATE) | RULE_BIT(RESERVED_BITS) | RULE_BIT(PARTIAL_WRITE) |
                   RULE_BIT(NEVER_LATCHED) | RULE_BIT(NO_RESET) | RULE_BIT(UNDEFINED_DOTS) |
                   RULE_BIT(ASLEEP) | RULE_BIT(CONTROL_MISMATCH) | RULE_BIT(FLICKER) |
                   RULE_BIT(JUNCTION_TEMPERATURE) | RULE_BIT(UNFINISHED_TRANSFER) |
                   RULE_BIT(MISSED_START),
    // The derating figure is missing, so the junction's limit stands in for it.
    .thermal = {.logic_supply = LEDSIM_SET_VLOGIC,
                .led_supply = LEDSIM_SET_VLED,
                .logic_active_ma = 0.4,
                .logic_idle_ma = 0.005,
                .rating_mw = 766,
                .junction_c_per_w = 100,
                .junction_max_c = 150},
    .full_scale_ma = HCMS39XX_MOST_CURRENT * HCMS39XX_CURRENT_UNIT_MA * HCMS39XX_MOST_ON_CYCLES /
                     HCMS39XX_REFRESH_CYCLES,
    .lane_width = HCMS39XX_COLUMNS,
    .takes_on_rise = true,
    .bus_size = sizeof(Bus),
    .chip_size = sizeof(Chip),
    .power_on = power_on,
    .on_pins = on_pins,
    .integrate = hcms39xx_integrate,
    .own_period = hcms39xx_own_period,
    .drive_unit_ma = drive_unit_ma,
    .locate = hcms39xx_locate,
    .probe = hcms39xx_probe,
    .describe = hcms39xx_describe,
    .advise = hcms39xx_advise,
    .is_streaming = is_streaming,
    .on_stream = on_stream,
    .supply_column = supply_column,
    .on_din = on_din,
    .on_review = hcms39xx_on_review,
    .on_end = hcms39xx_on_end,
    .brightness_setting = brightness_setting,
    .final_dout = final_dout,
    .osc_out = hcms39xx_osc_out,
    .next_probe_change = hcms39xx_next_row_change,
    .least_output_delay = TDOUTP_5V_NS * SIM_NS,
};
