// HCMS-235x: four 5 x 7 characters whose columns are strobed from outside.
//
//      DIN --->+-----------------------+---> DOUT
//      CLK --o>| 28-bit shift register |
//              +-----------------------+
//       VB --->|  28 row current sinks |<--- LEDs <--- COL1 to COL5
//              +-----------------------+
//
// There is no latch. An LED is lit while its register bit, its column and VB are all high, so
// shifting with a column on lights ghosts. The package's two ICs act as one register, and count as
// one IC here.
//
// Not modelled: VB as an analogue dimming input, and the clock's 200 ns fall-time limit.
#include "models/chain.h"

#include <math.h>
#include <stdio.h>

enum { CHARACTERS = 4, REGISTER_BITS = CHARACTERS * LEDSIM_ROWS, NO_COLUMN = LEDSIM_COLUMNS };
enum { SLOT_LIGHT_ON = SLOT_TIMER_A, SLOT_LIGHT_OFF = SLOT_TIMER_B };

#define REGISTER_MASK ((UINT32_C(1) << REGISTER_BITS) - 1)
#define COLUMN_MA 500.0
#define LED_MA (COLUMN_MA / REGISTER_BITS)
#define DOUT_DELAY (105 * SIM_NS)
#define VB_ON_DELAY (1 * SIM_US)
#define VB_OFF_DELAY (4 * SIM_US)

static const ledsim_pin_info pins[] = {
    [LEDSIM_DIN] = {"din", DATA_SPELLINGS, false, false, false},
    [LEDSIM_CLK] = {"clk", CLOCK_SPELLINGS, false, false, false},
    [LEDSIM_VB] = {"vb", "vblank", "", true, false, true},
    [LEDSIM_COL1] = {"col1", "column1 cols1 columns1", "c1", false, false, false},
    [LEDSIM_COL2] = {"col2", "column2 cols2 columns2", "c2", false, false, false},
    [LEDSIM_COL3] = {"col3", "column3 cols3 columns3", "c3", false, false, false},
    [LEDSIM_COL4] = {"col4", "column4 cols4 columns4", "c4", false, false, false},
    [LEDSIM_COL5] = {"col5", "column5 cols5 columns5", "c5", false, false, false},
};

static const TimingRow timing[] = {
    {LEDSIM_RULE_DATA_SETUP, "tSETUP", EDGE_DATA, EDGE_TAKE, {10}, false},
    {LEDSIM_RULE_DATA_HOLD, "tHOLD", EDGE_TAKE, EDGE_DATA, {25}, false},
    {LEDSIM_RULE_CLOCK_HIGH, "tWH(CLOCK)", EDGE_CLOCK_RISE, EDGE_CLOCK_FALL, {50}, false},
    {LEDSIM_RULE_CLOCK_LOW, "tWL(CLOCK)", EDGE_CLOCK_FALL, EDGE_CLOCK_RISE, {50}, false},
    {LEDSIM_RULE_CLOCK_RATE, "fCLOCK", EDGE_CLOCK_FALL, EDGE_CLOCK_FALL, {5e6}, false},
};

enum { PROBE_REGISTER, PROBE_DRIVERS_ON };
static const ledsim_probe_info probes[] = {{"shift_register", REGISTER_BITS}, {"drivers_on", 1}};

typedef struct {
    uint32_t shift_register; // bit 0, the newest, is the top row of the left character
    uint32_t undefined;
} Chip;

typedef struct {
    uint32_t columns; // that are on, one bit each
    bool drivers_on;  // VB, after its delays
    uint64_t shifts;  // since a column was last lit
    SimTime integrated_until;
    uint32_t last_strobe; // the column that was last turned on
    uint32_t strobed;     // the columns seen in this period
    bool scans_many;
} Bus;

static SimLevel last_stage(const Chip *chip) {
    return (SimLevel)(chip->shift_register >> (REGISTER_BITS - 1));
}

static void power_on(Chain *chain) {
    Chip *chips = chain->chips;
    *(Bus *)chain->bus = (Bus){.last_strobe = NO_COLUMN};
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        chips[ic] = (Chip){(uint32_t)chain_random(chain, ic) & REGISTER_MASK, REGISTER_MASK};
        chain->links[ic].dout = last_stage(&chips[ic]);
    }
}

static uint32_t lit_columns(const Bus *bus) {
    return bus->drivers_on ? bus->columns : 0;
}

static void integrate(Chain *chain) {
    Bus *bus = chain->bus;
    const Chip *chips = chain->chips;
    const SimTime since = bus->integrated_until;
    const SimTime now = chain->board->now;
    if (now == since) {
        return;
    }
    bus->integrated_until = now;
    for (uint32_t index = 0; index < chain->setup->ic_count; index++) {
        Ic *ic = &chain->ics[index];
        uint32_t lit = 0;
        ic->active_time += bus->drivers_on ? now - since : 0;
        for (uint32_t left = lit_columns(bus); left != 0; left &= left - 1) {
            const uint32_t column = (uint32_t)__builtin_ctz(left);
            sim_light_set_pattern(&ic->light, column, chips[index].shift_register);
            sim_light_drive(&ic->light, column, 1, now - since);
            lit += ic->light.lanes[column].lit;
        }
        sim_light_note_peak(&ic->light, lit, now);
        if (lit_columns(bus) != 0 && chips[index].undefined != 0) {
            review_undefined_light(chain, index, since);
        }
    }
}

static void on_clock_fall(Chain *chain, Bus *bus, uint32_t logic) {
    Chip *chips = chain->chips;
    if (lit_columns(bus) != 0) {
        integrate(chain);
    }
    if (logic >> LEDSIM_COL1 != 0 && sim_has(logic, LEDSIM_VB)) {
        chain_flag(chain, LEDSIM_RULE_LOAD_WHILE_LIT, 0, 0);
    }
    uint32_t undefined_in = 0;
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        Chip *chip = &chips[ic];
        const uint32_t undefined_out = chip->undefined >> (REGISTER_BITS - 1);
        chip->shift_register =
            (chip->shift_register << 1 | chain_take_bit(chain, ic)) & REGISTER_MASK;
        chip->undefined = (chip->undefined << 1 | undefined_in) & REGISTER_MASK;
        undefined_in = undefined_out;
        chain_drive_dout(chain, ic, last_stage(chip), DOUT_DELAY);
    }
    bus->shifts++;
}

static void on_vb(Chain *chain, const Bus *bus) {
    SimScheduler *scheduler = &chain->board->scheduler;
    const SimTime now = chain->board->now;
    const SimTime off_at = sim_due(scheduler, SLOT_LIGHT_OFF);
    if (!chain_is_high(chain, LEDSIM_VB)) {
        if (off_at == SIM_NEVER) {
            sim_schedule(scheduler, SLOT_LIGHT_OFF, now + VB_OFF_DELAY);
        } else {
            sim_cancel(scheduler, SLOT_LIGHT_ON);
        }
    } else if (off_at != SIM_NEVER && off_at >= now + VB_ON_DELAY) {
        sim_cancel(scheduler, SLOT_LIGHT_OFF); // too short a pulse to turn the light off
        if (!bus->drivers_on && sim_due(scheduler, SLOT_LIGHT_ON) == SIM_NEVER) {
            sim_schedule(scheduler, SLOT_LIGHT_ON, now + VB_ON_DELAY);
        }
    } else {
        sim_schedule(scheduler, SLOT_LIGHT_ON, now + VB_ON_DELAY);
    }
}

static void log_column(Chain *chain, Bus *bus) {
    if (lit_columns(bus) == 0 || bus->shifts == 0) {
        return;
    }
    const Chip *chips = chain->chips;
    for (uint32_t ic = 0; chain_is_logging(chain) && ic < chain->setup->ic_count; ic++) {
        const uint32_t bits = chips[ic].shift_register;
        chain_log(chain, "column %d lit after %llu clocks: %02X %02X %02X %02X (IC %u)",
                  __builtin_ctz(bus->columns) + 1, (unsigned long long)bus->shifts, bits & 0x7FU,
                  (bits >> 7) & 0x7FU, (bits >> 14) & 0x7FU, bits >> 21, ic);
    }
    bus->shifts = 0;
}

static void on_timer(Chain *chain, uint32_t slot) {
    Bus *bus = chain->bus;
    integrate(chain);
    bus->drivers_on = slot == SLOT_LIGHT_ON;
    log_column(chain, bus);
}

// Finds the refresh period whatever the order of the columns, and though some are left out.
static void on_strobe(Chain *chain, Bus *bus, uint32_t column) {
    if (column == bus->last_strobe && bus->scans_many) {
        return; // dimming by pulsing one column
    }
    if (column != bus->last_strobe && bus->last_strobe != NO_COLUMN && !bus->scans_many) {
        // What looked like periods of one column was the first strobe of a scan.
        bus->scans_many = true;
        const SimCadence *cadence = &chain->board->cadence;
        chain->board->cadence = (SimCadence){.beats = 1,
                                             .first_beat = cadence->first_beat,
                                             .ticks = 1,
                                             .last_tick = cadence->first_beat};
    }
    bus->last_strobe = column;
    sim_cadence_beat(&chain->board->cadence, chain->board->now);
    if (bus->strobed == 0 || sim_has(bus->strobed, column)) {
        bus->strobed = 0;
        review_on_refresh(chain);
    }
    bus->strobed |= 1U << column;
}

static void on_columns(Chain *chain, Bus *bus, const SimEdges *edges) {
    const uint32_t rose = edges->rose >> LEDSIM_COL1;
    integrate(chain);
    bus->columns = chain->board->inputs.logic >> LEDSIM_COL1;
    if (rose == 0) {
        return;
    }
    // Columns that come out of start-up together have not overlapped by any act of the driver.
    const bool several = (bus->columns & (bus->columns - 1)) != 0;
    if (several && (rose & (edges->timed >> LEDSIM_COL1)) != 0) {
        chain_flag(chain, LEDSIM_RULE_COLUMN_OVERLAP, 0, bus->columns);
    }
    on_strobe(chain, bus, (uint32_t)__builtin_ctz(rose));
    log_column(chain, bus);
}

static void on_pins(Chain *chain, const SimEdges *edges) {
    Bus *bus = chain->bus;
    const uint32_t changed = edges->rose | edges->fell;
    if (chain_is_sampled(chain)) {
        chain_follow_din(chain, edges);
    }
    if (sim_has(edges->rose & edges->timed, LEDSIM_CLK)) {
        chain_time_edge(chain, 0, EDGE_CLOCK_RISE);
    } else if (sim_has(edges->fell & edges->timed, LEDSIM_CLK)) {
        // In a sample, only what is on both before and after is provably on at the edge.
        const uint32_t after = chain_is_sampled(chain) ? chain->board->inputs.logic : UINT8_MAX;
        chain_hurry_douts(chain);
        chain_time_edge(chain, 0, EDGE_CLOCK_FALL);
        on_clock_fall(chain, bus, edges->logic_before & after);
    }
    if (sim_has(edges->lost, LEDSIM_CLK) && bus->shifts > 0) {
        chain_flag(chain, LEDSIM_RULE_UNKNOWN_LEVEL, 0, LEDSIM_CLK);
    }
    chain_follow_din(chain, edges);
    if (sim_has(changed, LEDSIM_VB)) {
        on_vb(chain, bus);
    }
    if (changed >> LEDSIM_COL1 != 0) {
        on_columns(chain, bus, edges);
    }
}

static SimTime own_period(const Chain *chain) {
    (void)chain;
    return 0;
}

static double drive_unit_ma(const ledsim_config *config) {
    (void)config;
    return LED_MA;
}

static bool locate(const ledsim_config *config, uint32_t led, LedSite *site) {
    const uint32_t width = config_ic_count(config) * CHARACTERS * LEDSIM_COLUMNS;
    const uint32_t character = led % width / LEDSIM_COLUMNS;
    const uint32_t bit = character % CHARACTERS * LEDSIM_ROWS + led / width;
    *site = (LedSite){character / CHARACTERS, led % LEDSIM_COLUMNS, bit, bit + 1};
    return led < width * LEDSIM_ROWS;
}

static ProbeValue probe(const Chain *chain, uint32_t ic, uint32_t index) {
    const Chip *chip = (const Chip *)chain->chips + ic;
    if (index == PROBE_DRIVERS_ON) {
        return (ProbeValue){.bits = {((const Bus *)chain->bus)->drivers_on}};
    }
    return (ProbeValue){{chip->shift_register}, {chip->undefined}};
}

static void describe(const Chain *chain, uint32_t ic, char *text, size_t size) {
    const Bus *bus = chain->bus;
    const SimTime period = chain->board->cadence.period;
    char column[LEDSIM_NAME_SIZE] = "no column on";
    (void)ic;
    if (bus->columns != 0) {
        snprintf(column, sizeof column, "column %d on", __builtin_ctz(bus->columns) + 1);
    }
    snprintf(text, size, "%s, %s, %s%s", column, bus->drivers_on ? "VB high" : "blanked by VB",
             period > 0 ? "scanned at " : "not scanned",
             period > 0 ? ledsim_format_hertz(sim_hertz(period)).text : "");
}

static void advise(const ledsim_config *config, uint32_t setting, double share, char *text,
                   size_t size) {
    (void)config;
    (void)setting;
    snprintf(text, size, "cut the columns' on-time to %.0f %% of what it is", floor(share * 100));
}

static SimLevel final_dout(const Chain *chain) {
    return chain->links[chain->setup->ic_count - 1].next_dout;
}

const Model hcms235x_model = {
    .info = {.name = "HCMS-235x",
             .pins = pins,
             .pin_count = COUNT_OF(pins),
             .probes = probes,
             .probe_count = COUNT_OF(probes),
             .has_dots = true,
             .has_dout = true,
             .input_low_v = 0.8,
             .input_high_v = 2.0},
    .timing = timing,
    .timing_rows = COUNT_OF(timing),
    .other_rules = RULE_BIT(UNDEFINED_DOTS) | RULE_BIT(LOAD_WHILE_LIT) | RULE_BIT(COLUMN_OVERLAP) |
                   RULE_BIT(FLICKER),
    .thermal = {.logic_supply = LEDSIM_SET_VDD,
                .led_supply = LEDSIM_SET_VCOL,
                .logic_active_ma = 2.2,
                .logic_idle_ma = 1.8,
                .rating_mw = 1310,
                .derate_above_c = 71,
                .derate_mw_per_c = 23,
                .junction_c_per_w = 45},
    .full_scale_ma = LED_MA / LEDSIM_COLUMNS,
    .lane_width = REGISTER_BITS,
    .bus_size = sizeof(Bus),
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
    .on_timer = on_timer,
    .final_dout = final_dout,
    .least_output_delay = DOUT_DELAY,
};
