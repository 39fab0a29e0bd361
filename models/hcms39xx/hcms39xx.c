// The chips on their pins. The first half is Table 1 of the datasheet, a function for each row:
//
//     CLK      CE       RS
//     -        falls    low, high    select the dot register, or the control register
//     rises    low      -            load the selected register
//     low      high     -            copy it to the dot latch, or to a control word
#include "models/hcms39xx/hcms39xx.h"

#include "models/bus/glow.h"
#include "models/hcms39xx/checks.h"
#include "models/hcms39xx/obstacles.h"
#include "models/hcms39xx/parts.h"
#include "models/hcms39xx/refresh.h"
#include "models/hcms39xx/rules.h"
#include "models/hcms39xx/write_checks.h"

typedef Hcms39xxInterface Interface;

static Interface *interface_of(const Bus *bus) {
    return &hcms39xx_shared(bus)->interface;
}

static void follow_interface(Bus *bus, uint32_t ic) {
    hcms39xx_chip(bus, ic)->rs_latched = interface_of(bus)->writes_control;
    hcms39xx_chip(bus, ic)->in_reset = interface_of(bus)->in_reset;
}

static void select_register(Bus *bus, bool rs) {
    Interface *interface = interface_of(bus);
    interface->is_selected = true;
    interface->awaits_latch = false;
    interface->writes_control = rs;
    interface->bits = 0;
    cascade_each(bus, follow_interface);
    cascade_set_pass_through(bus, rs);
    cascade_update_douts(bus, interface->tcedo);
}

static inline void load_register(Bus *bus) {
    Hcms39xxShared *shared = hcms39xx_shared(bus);
    bus_time_edge(bus, EDGE_CLOCK_RISE);
    hcms39xx_watch_bit(bus, shared);
    shared->interface.bits++;
    cascade_shift(bus, hcms39xx_on_clock_rise, hcms39xx_dout, shared->interface.tdout);
}

static void copy_to_dot_latch(Bus *bus, uint32_t ic) {
    hcms39xx_copy_to_dot_latch(hcms39xx_chip(bus, ic));
}

static void latch_control_word(Bus *bus, uint32_t ic) {
    hcms39xx_latch_control_word(hcms39xx_chip(bus, ic));
}

static void change_control_words(Bus *bus, IcAction *change) {
    cascade_each(bus, hcms39xx_check_mismatch);
    cascade_each(bus, change);
    cascade_update_douts(bus, interface_of(bus)->tdout);
    cascade_each(bus, hcms39xx_note_mismatch);
}

static void latch_register(Bus *bus) {
    interface_of(bus)->awaits_latch = false;
    bus_integrate(bus);
    if (interface_of(bus)->writes_control) {
        change_control_words(bus, latch_control_word);
    } else {
        cascade_each(bus, copy_to_dot_latch);
    }
    hcms39xx_update_refresh(bus);
    hcms39xx_watch_latch(bus);
    hcms39xx_log_write(bus);
}

// ---- Power-on and reset ----

static void power_on_chip(Bus *bus, uint32_t ic) {
    const ledsim_spec *spec = bus_spec(bus);
    Hcms39xxChip *chip = hcms39xx_chip(bus, ic);
    for (uint32_t word = 0; word < 2; word++) {
        const double start = spec_setting(spec, HCMS39XX_CONTROL0 + word);
        chip->control_word[word] = (uint8_t)(isnan(start) ? 0 : (uint32_t)start & CONTROL_WORD);
    }
    chip->oscillator_period = llround((double)SIM_S / spec_setting(spec, HCMS39XX_FOSC));
    // The dots are random at power-on. A capture that starts later cannot know them, so they stay
    // dark.
    if (isnan(spec_setting(spec, HCMS39XX_CONTROL0))) {
        chip->dot_register = (DotBits){{bus_random(bus, 3 * ic), bus_random(bus, 3 * ic + 1),
                                        bus_random(bus, 3 * ic + 2) & TOP_CHUNK_MASK}};
        hcms39xx_copy_to_dot_latch(chip);
    }
}

static void power_on(Bus *bus) {
    interface_of(bus)->tdout = hcms39xx_tdout(bus_spec(bus));
    interface_of(bus)->tcedo = hcms39xx_tcedo(bus_spec(bus));
    cascade_each(bus, power_on_chip);
    hcms39xx_watch_power_on(bus);
    hcms39xx_update_refresh(bus);
}

static void reset_chip(Bus *bus, uint32_t ic) {
    hcms39xx_on_reset(hcms39xx_chip(bus, ic));
}

static void on_rst(Bus *bus, const SimEdges *edges) {
    Interface *interface = interface_of(bus);
    bus_integrate(bus);
    hcms39xx_watch_rst(bus, edges);
    // "The Dot Register contents are unaffected", so a dot write that is under way keeps its bits.
    interface->bits = interface->is_selected && !interface->writes_control ? interface->bits : 0;
    if (sim_has(edges->fell, HCMS39XX_RST)) {
        change_control_words(bus, reset_chip);
        hcms39xx_update_refresh(bus);
        bus_log(bus, "reset: control words cleared, asleep (all ICs)");
    }
}

// ---- From the pins' changes to those events ----

// What changes at the same time as RST counts as in reset.
static void follow_reset(Bus *bus, const SimEdges *edges) {
    const bool in_reset = !sim_has(edges->logic_before & bus_high_pins(bus), HCMS39XX_RST);
    if (in_reset != interface_of(bus)->in_reset) {
        interface_of(bus)->in_reset = in_reset;
        cascade_each(bus, follow_interface);
    }
}

// CLK's fall latches a write that has ended before CE's fall can start the next.
static void before_edges(Bus *bus, const PinChange *change) {
    follow_reset(bus, &change->edges);
    interface_of(bus)->joined_late |= change->is_checkpoint;
    if (interface_of(bus)->awaits_latch &&
        (sim_has(change->edges.fell, HCMS39XX_CLK) || change->is_checkpoint)) {
        hcms39xx_watch_late_latch(bus);
        latch_register(bus);
    }
}

static void on_clock(Bus *bus, const PinChange *change) {
    const Interface *interface = interface_of(bus);
    const SimEdges *edges = &change->edges;
    if (sim_has(edges->rose & edges->timed, HCMS39XX_CLK)) {
        // In a sample that also has CE rising, the bit counts if it completes a byte.
        const bool too_late =
            change->is_unordered && sim_has(edges->rose, HCMS39XX_CE) && interface->bits % 8 != 7;
        if (interface->is_selected && !too_late) {
            load_register(bus);
        }
        bus_time_edge(bus, HCMS39XX_EDGE_ANY_CLOCK_RISE);
    } else if (sim_has(edges->fell, HCMS39XX_CLK) && interface->is_selected) {
        bus_time_edge(bus, EDGE_CLOCK_FALL);
    } else if (sim_has(edges->lost, HCMS39XX_CLK) && interface->is_selected &&
               !interface->in_reset) {
        bus_flag_unknown(bus, HCMS39XX_CLK);
    }
}

static void on_select(Bus *bus, const PinChange *change) {
    if (sim_has(change->edges.fell, HCMS39XX_CE)) {
        hcms39xx_watch_ce_fall(bus, change);
        select_register(bus, sim_level(change->seen, HCMS39XX_RS) == SIM_HIGH);
        interface_of(bus)->joined_late =
            change->is_checkpoint ||
            (bus_is_sampled(bus) && !sim_has(change->edges.timed, HCMS39XX_CE));
    }
}

static void on_rs(Bus *bus, const PinChange *change) {
    if (sim_has(change->edges.timed, HCMS39XX_RS)) {
        hcms39xx_watch_rs(bus, &change->edges);
    }
}

static void on_ce_rise(Bus *bus) {
    Interface *interface = interface_of(bus);
    hcms39xx_watch_ce_rise(bus);
    interface->is_selected = false;
    interface->bits = interface->in_reset ? 0 : interface->bits;
    // What a capture saw of a control write that it joined late is not what the IC got.
    interface->awaits_latch = !(interface->joined_late && interface->writes_control);
    if (interface->awaits_latch && !bus_is_high(bus, HCMS39XX_CLK)) {
        latch_register(bus);
    }
}

static void after_edges(Bus *bus, const PinChange *change) {
    const SimEdges *edges = &change->edges;
    if (sim_has(edges->rose, HCMS39XX_CE)) {
        on_ce_rise(bus);
    }
    if (sim_has(edges->rose | edges->fell, HCMS39XX_RST)) {
        on_rst(bus, edges);
    }
    hcms39xx_on_refresh_pins(bus, edges);
}

// ---- The middle of a write ----

static bool is_streaming(const Bus *bus) {
    return interface_of(bus)->is_selected && !interface_of(bus)->in_reset;
}

__attribute__((flatten)) static void on_streamed_clock(Bus *bus, bool rose) {
    if (rose) {
        load_register(bus);
        bus_time_edge(bus, HCMS39XX_EDGE_ANY_CLOCK_RISE);
    } else {
        bus_time_edge(bus, EDGE_CLOCK_FALL);
    }
}

static bool may_burst(const Bus *bus, OutputDelay *delay) {
    *delay = interface_of(bus)->tdout;
    return !interface_of(bus)->writes_control && !hcms39xx_watches_each_bit(bus);
}

static uint64_t shift_dots(void *chip, uint64_t bits, uint32_t count) {
    return hcms39xx_shift_dots(&((Hcms39xxChip *)chip)->dot_register, bits, count);
}

static void shift_burst(Bus *bus, uint64_t bits, uint32_t count, SimTime last_rise,
                        SimTime longest_period) {
    hcms39xx_watch_burst(bus, last_rise, longest_period);
    interface_of(bus)->bits += count;
    cascade_shift_many(bus, bits, count, shift_dots);
}

static SimLevel coming_dout(const Bus *bus, const void *chip, SimLevel din) {
    const Interface *interface = interface_of(bus);
    const bool selects = !interface->is_selected && !bus_will_be_high(bus, HCMS39XX_CE);
    return hcms39xx_dout_of(
        chip, selects ? bus_is_high(bus, HCMS39XX_RS) : interface->writes_control, din);
}

const Family hcms39xx_family = {
    .name = "HCMS-39xx",
    .parts = hcms39xx_parts,
    .part_count = HCMS39XX_PARTS,

    .prefixes = "hcms hdsp",
    .pins = hcms39xx_pins,
    .pin_count = HCMS39XX_PINS,
    .data_pin = HCMS39XX_DIN,
    .clock_pin = HCMS39XX_CLK,
    .select_pins = 1U << HCMS39XX_CE,
    .may_float_pins = 1U << HCMS39XX_OSC,
    .takes_on_rise = true,
    .select_latches = true,

    .settings = hcms39xx_settings,
    .setting_count = HCMS39XX_SETTINGS,
    .logic_supply = HCMS39XX_VLOGIC,
    .led_supply = HCMS39XX_VLED,
    .rules = hcms39xx_rules,
    .rule_count = HCMS39XX_RULES,
    .timing = hcms39xx_timing,
    .timing_rows = HCMS39XX_TIMING_ROWS,
    .edges = hcms39xx_edges,
    .supply_column = hcms39xx_supply_column,

    .chip_size = sizeof(Hcms39xxIc),
    .shared_size = sizeof(Hcms39xxShared),
    .probes = hcms39xx_probes,
    .probe_count = HCMS39XX_PROBES,

    .stages = HCMS39XX_DOT_BITS,
    .cell_columns = HCMS39XX_CELL_COLUMNS,
    .cell_rows = HCMS39XX_LED_ROWS,
    .locate = hcms39xx_locate,

    .lanes = HCMS39XX_LED_ROWS,
    .lane_width = HCMS39XX_COLUMNS,
    .drive_levels = HCMS39XX_MOST_CURRENT,
    .shine = hcms39xx_shine,
    .own_period = hcms39xx_own_period,
    .lit_strobes = hcms39xx_lit_strobes,
    .mean_light = hcms39xx_mean_light,

    .events = {.power_on = power_on,
               .before_edges = before_edges,
               .on_clock = on_clock,
               .on_select = on_select,
               .on_levels = on_rs,
               .after_edges = after_edges,
               .on_review = hcms39xx_on_review,
               .on_end = hcms39xx_on_end},
    .streaming = {.is_on = is_streaming,
                  .on_clock = on_streamed_clock,
                  .may_burst = may_burst,
                  .shift_burst = shift_burst},
    .outputs = {.dout = hcms39xx_dout,
                .coming_dout = coming_dout,
                .pass_through_delay = hcms39xx_tdoutp,
                .least_delay = HCMS39XX_LEAST_OUTPUT_DELAY_NS * SIM_NS,
                .osc = hcms39xx_osc_out},
    .current = {.advise = hcms39xx_advise,
                .brightness_code = hcms39xx_brightness_code,
                .nearest_brightness_code = hcms39xx_nearest_word},
    .inspection = {.probe = hcms39xx_probe,
                   .describe = hcms39xx_describe,
                   .next_probe_change = hcms39xx_next_row_change,
                   .latched_bit = hcms39xx_latched_bit,
                   .find_obstacle = hcms39xx_find_obstacle},
};
