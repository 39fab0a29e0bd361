#include "models/display/display.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

static Rig open_lit(const ledsim_config *config, uint8_t word) {
    Rig rig = rig_open(config);
    rig_fill(&rig, 0x7F);
    rig_control(&rig, word);
    return rig;
}

TEST_EACH(each_brightness_setting_matches_table_2, 64) {
    static const double on_cycles[] = {0, 1, 2, 3, 4, 5, 7, 9, 11, 14, 18, 22, 28, 36, 48, 60};
    static const double percent[] = {0,  1.7, 3.3, 5,  6.7, 8.3, 11.7, 15,
                                     18, 23,  30,  37, 47,  60,  80,   100};
    static const double peak_ma[] = {9.3, 6.4, 4.0, 12.8};
    const ledsim_config config = config_of("HCMS-3966");
    Rig rig = open_lit(&config, (uint8_t)(0x40 | turn));
    const ledsim_frame *frame = rig_finish(&rig);
    const double current = peak_ma[turn / 16] / 12.8;
    for (uint32_t led = 0; led < frame->led_count; led++) {
        assert_near(frame->brightness[led], on_cycles[turn % 16] / 60 * current, 1e-9);
    }
    ck_assert_double_eq_tol(frame->brightest, percent[turn % 16] / 100 * current, 0.005);
    rig_close(&rig);
}

TEST(idle_time_runs_no_events_and_changes_nothing) {
    const ledsim_config config = config_of("HCMS-3976");
    Rig rig = open_lit(&config, 0x4D);
    rig_wait(&rig, LEDSIM_S / 10);
    ck_assert_int_eq(simulation_next_event(&rig.display->live), SIM_NEVER);
    rig_wait(&rig, LEDSIM_S * 86400 * 100);
    assert_near(rig_finish(&rig)->brightest, 0.436, 0.001);
    rig_close(&rig);
}

TEST_EACH(a_steady_display_reads_steady_at_any_oscillator, 3) {
    ledsim_config config = config_of("HCMS-3966");
    config.settings[LEDSIM_SET_FOSC] = 80e3 + 65e3 * turn;
    Rig rig = open_lit(&config, 0x7F);
    for (ledsim_time at = 40 * LEDSIM_MS; at < 50 * LEDSIM_MS; at += 377 * LEDSIM_US) {
        ledsim_take_frame(rig.display, at, 0, rig.frame);
        ck_assert_int_ge(rig.frame->exposure, 20 * LEDSIM_MS);
        for (uint32_t led = 0; led < rig.frame->led_count; led += 20) {
            assert_near(rig.frame->brightness[led], 1, 1e-9);
        }
    }
    rig_close(&rig);
}

static void assert_dout_changes_after(Rig *rig, ledsim_time delay_ns, ledsim_level level) {
    rig_wait(rig, delay_ns * LEDSIM_NS - 1);
    ck_assert_int_ne(ledsim_dout(rig->display), level);
    rig_wait(rig, 1);
    ck_assert_int_eq(ledsim_dout(rig->display), level);
}

TEST_EACH(dout_changes_at_the_longest_delays, 3) {
    static const struct {
        double vlogic, load_pf;
        ledsim_time tdout, tdoutp, tcedo;
    } cases[] = {{5, 15, 40, 18, 25}, {3.3, 15, 65, 30, 45}, {5, 115, 70, 48, 25}}; // 0.3 ns/pF
    ledsim_config config = config_of("HCMS-3966");
    config.settings[LEDSIM_SET_VLOGIC] = cases[turn].vlogic;
    config.settings[LEDSIM_SET_LOAD] = cases[turn].load_pf * 1e-12;
    Rig rig = rig_open(&config);
    rig_write(&rig, false, (const uint8_t[20]){0x40}, 20);
    rig_set(&rig, RIG_STEP, LEDSIM_CE, 0);
    rig_set(&rig, RIG_STEP, LEDSIM_CLK, 1);
    assert_dout_changes_after(&rig, cases[turn].tdout, LEDSIM_HIGH);
    rig_set(&rig, RIG_STEP, LEDSIM_CLK, 0);
    rig_set(&rig, RIG_STEP, LEDSIM_CE, 1);
    rig_set(&rig, RIG_STEP, LEDSIM_RS, 1);
    rig_set(&rig, RIG_STEP, LEDSIM_CE, 0);
    assert_dout_changes_after(&rig, cases[turn].tcedo, LEDSIM_LOW);
    rig_control(&rig, 0x81);
    rig_set(&rig, RIG_STEP, LEDSIM_CE, 0);
    rig_set(&rig, RIG_STEP, LEDSIM_DIN, 0);
    assert_dout_changes_after(&rig, cases[turn].tdoutp, LEDSIM_LOW);
    rig_close(&rig);
}

TEST(a_long_simultaneous_chain_runs_out_of_setup_at_its_far_end) {
    ledsim_config config = config_of("HCMS-3966");
    config.settings[LEDSIM_SET_LOAD] = 16e-12;
    config.chain = 34; // the rig's 1 us of setup, less 33 delays of 30.3 ns, is 0.1 ns
    Rig rig = rig_open(&config);
    rig_control(&rig, 0x81);
    rig_write(&rig, true, (const uint8_t[]){0x0D}, 1);
    rig_finish(&rig);
    assert_near(rig_finding(&rig, LEDSIM_RULE_DATA_SETUP, 33).measured, 0.1, 1e-9);
    ck_assert_uint_eq(ledsim_count_findings(rig.display, LEDSIM_NOTE), 1);
    rig_close(&rig);
}

static void power_on_dots(double seed, char picture[32]) {
    ledsim_config config = config_of("HCMS-3966");
    config.settings[LEDSIM_SET_SEED] = seed;
    Rig rig = rig_open(&config);
    rig_control(&rig, 0x4D);
    snprintf(picture, 32, "%s", rig_finish(&rig)->picture[3]);
    ck_assert_uint_eq(rig_count(&rig, LEDSIM_RULE_UNDEFINED_DOTS), 1);
    rig_close(&rig);
}

TEST(power_on_dots_follow_the_seed) {
    char pictures[3][32];
    power_on_dots(1, pictures[0]);
    power_on_dots(1, pictures[1]);
    power_on_dots(2, pictures[2]);
    ck_assert_str_eq(pictures[0], pictures[1]);
    ck_assert_str_ne(pictures[0], pictures[2]);
}

TEST(osc_is_an_output_that_sleep_stops) {
    ledsim_config config = config_of("HCMS-3966");
    config.settings[LEDSIM_SET_FOSC] = 100e3;
    Rig rig = open_lit(&config, 0x4D);
    ledsim_time next = 0;
    rig_wait(&rig, 1 * LEDSIM_US);
    ck_assert_int_eq(ledsim_osc_out(rig.display, &next), LEDSIM_LOW);
    ck_assert_int_eq(next, rig.now + 4 * LEDSIM_US);
    rig_control(&rig, 0x0D);
    rig_wait(&rig, RIG_STEP);
    ledsim_osc_out(rig.display, &next);
    ck_assert_int_eq(next, LEDSIM_NEVER);
    rig_set(&rig, 0, LEDSIM_SEL, 0);
    rig_wait(&rig, RIG_STEP);
    ck_assert_int_eq(ledsim_osc_out(rig.display, &next), LEDSIM_Z);
    rig_close(&rig);
}
