// Each timing rule at its limit and 1 ns inside it. The limits are copied from the datasheets.
#include "tests/support/rig.h"
#include "tests/support/test.h"

#define RULE(name) LEDSIM_RULE_##name

typedef struct {
    const char *part;
    double vlogic; // 0 where the part has one column
    ledsim_rule rule;
    ledsim_time limit_ns; // for the clock rate, the period
} Limit;

#define BOTH_COLUMNS(rule, at_5v, at_3v)                                                           \
    {"HCMS-3966", 4.5, RULE(rule), at_5v}, {                                                       \
        "HCMS-3966", 4.49, RULE(rule), at_3v                                                       \
    }

static const Limit limits[] = {
    BOTH_COLUMNS(RS_SETUP, 10, 10),          BOTH_COLUMNS(RS_HOLD, 10, 10),
    BOTH_COLUMNS(CLOCK_TO_ENABLE, 20, 20),   BOTH_COLUMNS(ENABLE_SETUP, 35, 55),
    BOTH_COLUMNS(ENABLE_HOLD, 20, 20),       BOTH_COLUMNS(DATA_SETUP, 10, 10),
    BOTH_COLUMNS(DATA_HOLD, 10, 10),         BOTH_COLUMNS(CLOCK_HIGH, 80, 100),
    BOTH_COLUMNS(CLOCK_LOW, 80, 100),        BOTH_COLUMNS(RESET_WIDTH, 50, 50),
    BOTH_COLUMNS(CLOCK_RATE, 200, 250),      {"HCMS-2353", 0, RULE(DATA_SETUP), 10},
    {"HCMS-2353", 0, RULE(DATA_HOLD), 25},   {"HCMS-2353", 0, RULE(CLOCK_HIGH), 50},
    {"HCMS-2353", 0, RULE(CLOCK_LOW), 50},   {"HCMS-2353", 0, RULE(CLOCK_RATE), 200},
    {"TSM6755", 0, RULE(DATA_SETUP), 300},   {"TSM6755", 0, RULE(DATA_HOLD), 300},
    {"TSM6755", 0, RULE(ENABLE_SETUP), 100}, {"TSM6755", 0, RULE(CLOCK_HIGH), 800},
    {"TSM6755", 0, RULE(CLOCK_LOW), 800},    {"TSM6755", 0, RULE(CLOCK_RATE), 2000},
};

// One transfer in which one rule's interval has a chosen length once. The rest is slow.
typedef struct {
    Rig rig;
    ledsim_family family;
    ledsim_rule rule;
    ledsim_time interval;
} Trial;

static ledsim_time gap(const Trial *trial, ledsim_rule rule) {
    return rule == trial->rule ? trial->interval : RIG_STEP;
}

static void select_ic(Trial *trial) {
    Rig *rig = &trial->rig;
    if (trial->family == LEDSIM_TSM) {
        rig_set(rig, 0, LEDSIM_ENABLE, 1);
        rig_set(rig, RIG_STEP, LEDSIM_ENABLE, 0);
    } else if (trial->family == LEDSIM_HCMS39XX) {
        rig_set(rig, 0, LEDSIM_RST, 1);
        rig_set(rig, RIG_STEP, LEDSIM_RST, 0);
        rig_set(rig, gap(trial, RULE(RESET_WIDTH)), LEDSIM_RST, 1);
        if (trial->rule == RULE(CLOCK_TO_ENABLE)) {
            rig_set(rig, RIG_STEP, LEDSIM_CLK, 1);
            rig_set(rig, trial->interval, LEDSIM_CE, 0);
            rig_set(rig, RIG_STEP, LEDSIM_CLK, 0);
            return;
        }
        rig_set(rig, RIG_STEP, LEDSIM_RS, 1);
        rig_set(rig, gap(trial, RULE(RS_SETUP)), LEDSIM_CE, 0);
        if (trial->rule == RULE(RS_HOLD)) {
            rig_set(rig, trial->interval, LEDSIM_RS, 0);
        }
    }
}

// Three clocks, all of which take a 0.
static void send_odd_clocks(Trial *trial) {
    Rig *rig = &trial->rig;
    const uint32_t taking = trial->family != LEDSIM_HCMS235X;
    if (trial->rule == RULE(DATA_SETUP) || trial->rule == RULE(DATA_HOLD)) {
        rig_set(rig, RIG_STEP, LEDSIM_CLK, !taking);
        rig_set(rig, RIG_STEP, LEDSIM_DIN, 1);
        rig_set(rig, RIG_STEP, LEDSIM_DIN, 0);
        rig_set(rig, gap(trial, RULE(DATA_SETUP)), LEDSIM_CLK, taking);
        rig_set(rig, gap(trial, RULE(DATA_HOLD)), LEDSIM_DIN, 1);
        rig_set(rig, RIG_STEP, LEDSIM_CLK, 0);
        rig_bit(rig, 0);
        rig_bit(rig, 0);
        return;
    }
    const bool is_rate = trial->rule == RULE(CLOCK_RATE);
    const ledsim_time half = is_rate ? trial->interval / 2 : RIG_STEP;
    rig_set(rig, gap(trial, RULE(ENABLE_SETUP)), LEDSIM_CLK, 1);
    rig_set(rig, taking ? half : RIG_STEP, LEDSIM_CLK, 0);
    rig_set(rig, is_rate ? half : gap(trial, RULE(CLOCK_LOW)), LEDSIM_CLK, 1);
    rig_set(rig, is_rate && !taking ? half : gap(trial, RULE(CLOCK_HIGH)), LEDSIM_CLK, 0);
    rig_bit(rig, 0);
}

static Trial run_trial(const Limit *limit, ledsim_time interval) {
    ledsim_config config = config_of(limit->part);
    if (limit->vlogic > 0) {
        config.settings[LEDSIM_SET_VLOGIC] = limit->vlogic;
    }
    Trial trial = {rig_open(&config), config.part.family, limit->rule, interval};
    select_ic(&trial);
    send_odd_clocks(&trial);
    if (trial.family == LEDSIM_HCMS39XX) {
        for (uint32_t bit = 3; bit < 7; bit++) {
            rig_bit(&trial.rig, 0);
        }
        rig_set(&trial.rig, RIG_STEP, LEDSIM_CLK, 1);
        rig_set(&trial.rig, gap(&trial, RULE(ENABLE_HOLD)), LEDSIM_CE, 1);
        rig_set(&trial.rig, RIG_STEP, LEDSIM_CLK, 0);
    }
    rig_finish(&trial.rig);
    return trial;
}

static double in_rule_unit(const Limit *limit, ledsim_time ns) {
    return limit->rule == RULE(CLOCK_RATE) ? 1e9 / (double)ns : (double)ns;
}

TEST_EACH(a_rule_is_silent_at_its_limit, COUNT_OF(limits)) {
    const Limit *limit = &limits[turn];
    Trial trial = run_trial(limit, limit->limit_ns * LEDSIM_NS);
    double margin = 0;
    ck_assert_uint_eq(ledsim_count_findings(trial.rig.display, LEDSIM_NOTE), 0);
    ck_assert(ledsim_get_margin(trial.rig.display, limit->rule, &margin));
    assert_near(margin, in_rule_unit(limit, limit->limit_ns), 1e-9);
    rig_close(&trial.rig);
}

TEST_EACH(a_rule_fires_alone_a_nanosecond_inside_its_limit, COUNT_OF(limits)) {
    const Limit *limit = &limits[turn];
    Trial trial = run_trial(limit, (limit->limit_ns - 1) * LEDSIM_NS);
    const ledsim_finding finding = rig_finding(&trial.rig, limit->rule, 0);
    const bool is_assumed = trial.family == LEDSIM_TSM && limit->limit_ns <= 300;
    ck_assert_uint_eq(ledsim_count_findings(trial.rig.display, LEDSIM_NOTE), 1);
    ck_assert_uint_eq(finding.count, 1);
    ck_assert_int_eq(finding.severity, is_assumed ? LEDSIM_WARNING : LEDSIM_ERROR);
    ck_assert_int_eq(strstr(finding.message, "assumed") != NULL, is_assumed);
    assert_near(finding.measured, in_rule_unit(limit, limit->limit_ns - 1), 1e-9);
    assert_near(finding.limit, in_rule_unit(limit, limit->limit_ns), 1e-9);
    rig_close(&trial.rig);
}

TEST(the_table_above_has_every_timing_rule_of_the_catalogue) {
    static const char *const parts[] = {"HCMS-3966", "HCMS-3966", "HCMS-2353", "TSM6755"};
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const ledsim_config config = config_of(parts[i]);
        for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
            ledsim_rule_info info;
            count += ledsim_describe_rule(&config, rule, &info) && info.is_timing;
        }
    }
    ck_assert_uint_eq(count, COUNT_OF(limits));
}

TEST(a_message_has_the_time_the_ic_the_symbol_the_limit_and_the_cure) {
    Trial trial = run_trial(&(Limit){"HCMS-3966", 3.3, RULE(RESET_WIDTH), 50}, 40 * LEDSIM_NS);
    const ledsim_finding finding = rig_finding(&trial.rig, RULE(RESET_WIDTH), 0);
    ck_assert_str_eq(finding.message, "At 2.04 us on IC 0: the reset pulse was 40 ns; trstl is at "
                                      "least 50 ns. Keep RST low longer.");
    rig_close(&trial.rig);
}

// A control word whose data changes with each rising clock, told in either order.
static void write_on_the_edge(Rig *rig, uint32_t word, bool data_first) {
    rig_set(rig, RIG_STEP, LEDSIM_RS, 1);
    rig_set(rig, RIG_STEP, LEDSIM_CE, 0);
    for (uint32_t bit = 8; bit-- > 0;) {
        rig_set(rig, RIG_STEP, data_first ? LEDSIM_DIN : LEDSIM_CLK,
                data_first ? (word >> bit) & 1U : 1);
        rig_set(rig, 0, data_first ? LEDSIM_CLK : LEDSIM_DIN, data_first ? 1 : (word >> bit) & 1U);
        rig_set(rig, RIG_STEP, LEDSIM_CLK, 0);
    }
    rig_set(rig, RIG_STEP, LEDSIM_CE, 1);
}

TEST_EACH(a_simulated_edge_sees_the_level_from_before_it, 2) {
    const ledsim_config config = config_of("HCMS-3966");
    Rig rig = rig_open(&config);
    rig_fill(&rig, 0x01);
    rig_set(&rig, RIG_STEP, LEDSIM_DIN, 0);
    write_on_the_edge(&rig, 0x4D << 1, turn == 0); // each bit is taken one clock late
    assert_near(rig_finish(&rig)->brightest, 0.436, 0.001);
    ck_assert_double_eq(rig_finding(&rig, RULE(DATA_HOLD), 0).measured, 0);
    ck_assert_uint_eq(rig_count(&rig, RULE(DATA_SETUP)), 0);
    rig_close(&rig);
}

TEST_EACH(a_sampled_edge_takes_the_new_level_and_proves_nothing, 2) {
    ledsim_config config = config_of("HCMS-3966");
    config.sample_period = 250 * LEDSIM_NS;
    Rig rig = rig_open(&config);
    rig_fill(&rig, 0x01);
    write_on_the_edge(&rig, 0x4D, turn == 0);
    assert_near(rig_finish(&rig)->brightest, 0.436, 0.001);
    ck_assert_uint_eq(ledsim_count_findings(rig.display, LEDSIM_WARNING), 0);
    const ledsim_finding doubt = rig_finding(&rig, RULE(DATA_SETUP), 0);
    assert_contains(doubt.message, "A sample rate of 200 MHz would settle it");
    rig_close(&rig);
}

TEST_EACH(a_sampled_interval_is_an_error_only_with_a_sample_added, 4) {
    static const struct {
        ledsim_time pulse_ns;
        uint32_t errors, findings;
    } cases[] = {{30, 1, 1}, {40, 0, 1}, {50, 0, 1}, {60, 0, 0}}; // the limit is 50 ns
    ledsim_config config = config_of("HCMS-3966");
    config.sample_period = 10 * LEDSIM_NS;
    Rig rig = rig_open(&config);
    rig_set(&rig, 0, LEDSIM_RST, 1);
    rig_set(&rig, RIG_STEP, LEDSIM_RST, 0);
    rig_set(&rig, cases[turn].pulse_ns * LEDSIM_NS, LEDSIM_RST, 1);
    rig_finish(&rig);
    ck_assert_uint_eq(ledsim_count_findings(rig.display, LEDSIM_ERROR), cases[turn].errors);
    ck_assert_uint_eq(ledsim_count_findings(rig.display, LEDSIM_NOTE), cases[turn].findings);
    rig_close(&rig);
}
