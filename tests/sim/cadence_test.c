#include "sim/cadence.h"
#include "tests/support/test.h"

static SimTime tick(SimCadence *cadence, uint32_t count, SimTime period) {
    for (uint32_t i = 0; i < count; i++) {
        sim_cadence_tick(cadence, cadence->last_tick + period);
    }
    return cadence->exposure;
}

TEST(an_exposure_is_the_sum_of_real_periods) {
    SimCadence cadence = {0};
    ck_assert_int_eq(tick(&cadence, 1, SIM_MS), 0);
    ck_assert_int_eq(tick(&cadence, 1, 6 * SIM_MS), 24 * SIM_MS);
    ck_assert_int_eq(tick(&cadence, 2, 7 * SIM_MS), 20 * SIM_MS);
    ck_assert_int_eq(tick(&cadence, 3, 7 * SIM_MS), 21 * SIM_MS);
}

TEST(a_new_rate_counts_at_once) {
    SimCadence cadence = {0};
    tick(&cadence, 10, 5 * SIM_MS);
    ck_assert_int_eq(tick(&cadence, 1, 9 * SIM_MS), 27 * SIM_MS);
    ck_assert_int_eq(tick(&cadence, 2, 9 * SIM_MS), 27 * SIM_MS);
}

TEST(a_long_gap_is_no_period) {
    SimCadence cadence = {0};
    tick(&cadence, 10, 6 * SIM_MS);
    ck_assert_int_eq(tick(&cadence, 1, 3 * SIM_S), 24 * SIM_MS);
    ck_assert_int_eq(tick(&cadence, 1, 6 * SIM_MS), 24 * SIM_MS);
    ck_assert_int_eq(tick(&cadence, 1, 0), 24 * SIM_MS);
    ck_assert_int_eq(cadence.period, 6 * SIM_MS);
}

TEST_EACH(a_period_starts_when_a_line_comes_again, 3) {
    static const char *const cases[][2] = {
        {"0120120", "1001001"}, {"3333", "1111"}, {"001122001", "110000100"}}; // each pulsed twice
    SimCadence cadence = {0};
    SimScan scan = {0};
    for (size_t i = 0; cases[turn][0][i] != '\0'; i++) {
        const uint32_t line = (uint32_t)(cases[turn][0][i] - '0');
        ck_assert_int_eq(sim_cadence_strobe(&cadence, &scan, line, (SimTime)i + 5),
                         cases[turn][1][i] == '1');
    }
    ck_assert_int_eq(cadence.first_beat, 5);
}

TEST(a_refresh_runs_until_two_periods_or_an_exposure_have_passed) {
    SimCadence cadence = {.period = SIM_MS};
    ck_assert(!sim_cadence_is_running(&cadence, 0));
    sim_cadence_beat(&cadence, SIM_S);
    ck_assert(sim_cadence_is_running(&cadence, 1019 * SIM_MS));
    ck_assert(!sim_cadence_is_running(&cadence, 1020 * SIM_MS));
    cadence.period = 15 * SIM_MS;
    ck_assert(sim_cadence_is_running(&cadence, 1029 * SIM_MS));
    ck_assert(!sim_cadence_is_running(&cadence, 1030 * SIM_MS));
}
