// Trials of other times for a pin write, on a driver whose times can be calculated.
#include "frontends/session/write_time_replay.h"

#include "frontends/common/memory.h"
#include "tests/support/leaks.h"

#include <stdlib.h>

// A host program that scans an HCMS-2353, with pin writes of 1 us.
typedef struct {
    ledsim_spec *spec;
    ledsim_display *display;
    WriteFacts log;
    WriteTrials *trials;
    WriteTimes times;
    ledsim_time now, idle;
} Driver;

enum { BITS = 28, COLUMNS = 5, WRITES_A_COLUMN = 2 * BITS + 2 };

static void change(Driver *driver, uint32_t pin, ledsim_level level) {
    const ledsim_change made = {driver->now, pin, level};
    ledsim_set_pins(driver->display, &made, 1);
    write_trials_feed(driver->trials, &made, 1, driver->now);
}

static void write_pin(Driver *driver, uint32_t pin, ledsim_level level) {
    driver->now += LEDSIM_US;
    *APPEND(driver->log.marks, driver->log.count) =
        (WriteMark){driver->now, 1, LEDSIM_US, driver->idle};
    driver->idle = 0;
    change(driver, pin, level);
}

static void start(Driver *driver) {
    *driver = (Driver){.spec = ledsim_spec_create("HCMS-2353"),
                       .log = {.is_marked = true, .assumed = LEDSIM_US}};
    driver->display = ledsim_display_create(driver->spec);
    driver->trials = write_trials_create(driver->spec, &driver->log);
    for (uint32_t pin = 0; ledsim_spec_pin(driver->spec, pin) != NULL; pin++) {
        change(driver, pin, pin == ledsim_spec_find_pin(driver->spec, "vb"));
    }
}

// Each column is lit for `lit`. If it is paced, that is a wait for a timer and not a delay.
static void scan(Driver *driver, uint32_t frames, ledsim_time lit, bool is_paced) {
    const uint32_t clock = ledsim_spec_find_pin(driver->spec, "clk");
    const uint32_t data = ledsim_spec_find_pin(driver->spec, "din");
    const uint32_t first_column = ledsim_spec_find_pin(driver->spec, "col1");
    for (uint32_t i = 0; i < frames * COLUMNS; i++) {
        for (uint32_t bit = 0; bit < BITS; bit++) {
            write_pin(driver, clock, LEDSIM_HIGH);
            change(driver, data, bit == 0);
            write_pin(driver, clock, LEDSIM_LOW);
        }
        write_pin(driver, first_column + i % COLUMNS, LEDSIM_HIGH);
        driver->now += lit;
        driver->idle = is_paced ? lit : 0;
        write_pin(driver, first_column + i % COLUMNS, LEDSIM_LOW);
    }
}

static void finish(Driver *driver) {
    ledsim_finish(driver->display);
    write_trials_finish(driver->trials, driver->display, &driver->times);
}

static void stop(Driver *driver) {
    write_times_free(&driver->times);
    write_trials_destroy(driver->trials);
    free(driver->log.marks);
    ledsim_destroy(driver->display);
    ledsim_spec_destroy(driver->spec);
}

// At 100 Hz a column has 2 ms, and the clock's half period is at least 100 ns.
LEAK_TEST(the_legal_write_times_follow_from_the_limits) {
    Driver driver;
    start(&driver);
    scan(&driver, 20, 1971 * LEDSIM_US, false);
    finish(&driver);
    ck_assert_int_eq(driver.times.least, 100 * LEDSIM_NS);
    ck_assert_int_le(llabs(driver.times.most - 29 * LEDSIM_US / WRITES_A_COLUMN), 5 * LEDSIM_NS);
    ck_assert_int_eq(driver.times.tried_until, LEDSIM_NEVER);
    ck_assert(write_times_excuse(&driver.times, "flicker"));
    ck_assert(!write_times_excuse(&driver.times, "clock-rate"));
    ck_assert_uint_eq(driver.times.broken_by_slower.count, 1);
    ck_assert_str_eq(driver.times.broken_by_slower.items[0], "flicker");
    for (size_t i = 0; i < driver.times.broken_by_faster.count; i++) {
        ck_assert(starts_with(driver.times.broken_by_faster.items[i], "clock-"));
    }
    stop(&driver);
}

LEAK_TEST(a_wait_for_a_timer_is_not_shortened_by_faster_writes) {
    Driver driver;
    start(&driver);
    scan(&driver, 20, 1971 * LEDSIM_US, true);
    finish(&driver);
    ck_assert(!write_times_excuse(&driver.times, "flicker"));
    stop(&driver);
}

LEAK_TEST(a_wait_for_a_timer_makes_up_for_slower_writes) {
    Driver driver;
    start(&driver);
    scan(&driver, 20, 1500 * LEDSIM_US, true);
    finish(&driver);
    ck_assert_int_le(llabs(driver.times.most - 2 * LEDSIM_MS / WRITES_A_COLUMN), LEDSIM_US);
    stop(&driver);
}

// Flicker would need writes of 69 ns, and the clock needs 100 ns.
LEAK_TEST(nothing_is_excused_if_no_write_time_is_legal) {
    Driver driver;
    start(&driver);
    scan(&driver, 20, 1996 * LEDSIM_US, false);
    finish(&driver);
    ck_assert_int_gt(driver.times.least, driver.times.most);
    ck_assert_uint_eq(driver.times.excused.count, 0);
    stop(&driver);
}

LEAK_TEST(a_finding_that_is_not_of_the_pins_is_never_excused) {
    Driver driver;
    start(&driver);
    scan(&driver, 10, LEDSIM_MS, false);
    ledsim_raise_finding(driver.display, "program-aborted", driver.now, "it has");
    finish(&driver);
    ck_assert_uint_eq(driver.times.excused.count, 0);
    stop(&driver);
}

// The search has ended by then. The first late flicker is due to the guess, and the second is not.
TEST_EACH(a_late_finding_is_judged_on_the_whole_run, 2) {
    Driver driver;
    start(&driver);
    scan(&driver, 650, 100 * LEDSIM_US, false);
    const ledsim_time late = driver.now;
    scan(&driver, 20, turn == 0 ? 1971 * LEDSIM_US : 3 * LEDSIM_MS, false);
    finish(&driver);
    ck_assert_int_lt(driver.times.tried_until, late);
    ck_assert_int_eq(write_times_excuse(&driver.times, "flicker"), turn == 0);
    ck_assert_uint_le(driver.log.count, 1);
    ck_assert_int_gt(driver.times.tried_until, late / 10);
    ck_assert_str_eq(text_of(&driver.times.broken_later), "");
    stop(&driver);
}

// The flicker of the first 650 frames, of 10.145 ms each, is due to the guess.
LEAK_TEST(a_late_fault_is_told_beside_an_early_finding_of_the_same_rule) {
    Driver driver;
    start(&driver);
    scan(&driver, 650, 1971 * LEDSIM_US, false);
    scan(&driver, 20, 3 * LEDSIM_MS, false);
    finish(&driver);
    ck_assert(!write_times_excuse(&driver.times, "flicker"));
    const char *told = text_of(&driver.times.broken_later);
    ck_assert_msg(starts_with(told, "\n  From about 6.6") && strchr(told + 1, '\n') == NULL, "%s",
                  told);
    assert_contains(told, " s on, flicker is broken with other pin write times too.");
    stop(&driver);
}

static uint32_t rule_index(const ledsim_spec *spec, const char *name) {
    uint32_t index = 0;
    while (strcmp(ledsim_spec_rule(spec, index), name) != 0) {
        index++;
    }
    return index;
}

// Edges 10 us apart come 2 us apart, but for a fall and a later rise that take no write at all.
TEST_EACH(a_retimed_display_knows_when_in_the_input_a_rule_was_first_broken, 3) {
    enum { EDGES = 1200 };
    static ledsim_change changes[EDGES];
    static WriteMark marks[EDGES];
    const size_t fall = (const size_t[]){2, 300, 700}[turn];
    const size_t rise = turn == 0 ? 901 : EDGES - 1;
    ledsim_spec *spec = ledsim_spec_create("HCMS-2353");
    RetimedDisplay retimed;
    for (size_t i = 0; i < EDGES; i++) {
        const ledsim_time time = (ledsim_time)i * 10 * LEDSIM_US;
        changes[i] = (ledsim_change){time, ledsim_spec_find_pin(spec, "clk"), i % 2 == 1};
        marks[i] = (WriteMark){time, i != fall && i != rise, .guessed = 10 * LEDSIM_US};
    }
    retimed_open(&retimed, spec, 2 * LEDSIM_US);
    retimed_play(&retimed, changes, EDGES, &(WriteMarks){marks + 1, EDGES - 1});
    retimed_close(&retimed, changes[EDGES - 1].time, 0);
    ck_assert_int_eq(retimed.first_in[rule_index(spec, "clock-high")], changes[fall].time);
    ck_assert_int_eq(retimed.first_in[rule_index(spec, "clock-low")], changes[rise].time);
    ledsim_spec_destroy(spec);
}

// Writes that take no time at all must still come one after the other.
LEAK_TEST(retimed_changes_keep_their_order) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-2353");
    const ledsim_change changes[] = {
        {10, 0, LEDSIM_LOW}, {20, 0, LEDSIM_HIGH}, {20, 1, LEDSIM_LOW}};
    RetimedDisplay retimed;
    retimed_open(&retimed, spec, 0);
    retimed_play(&retimed, changes, COUNT_OF(changes),
                 &(WriteMarks){&(WriteMark){.time = 20, .writes = 1, .guessed = 15}, 1});
    ck_assert_int_eq(ledsim_now(retimed.display), 11);
    retimed_close(&retimed, 20, 0);
    ledsim_spec_destroy(spec);
}

// A write that stands still for a second is never latched.
TEST_EACH(a_retimed_display_runs_to_the_later_of_its_two_ends, 3) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    const uint32_t clock = ledsim_spec_find_pin(spec, "clk");
    const uint32_t enable = ledsim_spec_find_pin(spec, "ce");
    const ledsim_change changes[] = {{0, clock, 0},
                                     {0, enable, 1},
                                     {LEDSIM_US, enable, 0},
                                     {2 * LEDSIM_US, clock, 1},
                                     {3 * LEDSIM_US, clock, 0},
                                     {4 * LEDSIM_US, clock, 1}};
    RetimedDisplay retimed;
    retimed_open(&retimed, spec, WRITES_UNCHANGED);
    retimed_play(&retimed, changes, COUNT_OF(changes), &(WriteMarks){0});
    retimed_close(&retimed, turn == 1 ? LEDSIM_S : 4 * LEDSIM_US, turn == 2 ? LEDSIM_S : 0);
    ck_assert_uint_eq(retimed.broken >> rule_index(spec, "never-latched") & 1U, turn > 0);
    ledsim_spec_destroy(spec);
}

// The writes after the last change make the run longer too.
LEAK_TEST(a_mark_with_no_change_still_counts) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-2353");
    RetimedDisplay retimed;
    retimed_open(&retimed, spec, 7);
    retimed_play(&retimed, NULL, 0, &(WriteMarks){&(WriteMark){20, 3, .guessed = 15}, 1});
    retimed_play(&retimed, &(ledsim_change){30, 0, LEDSIM_LOW}, 1, &(WriteMarks){0});
    ck_assert_int_eq(ledsim_now(retimed.display), 30 - 15 + 3 * 7);
    retimed_close(&retimed, 30, 0);
    ledsim_spec_destroy(spec);
}

LEAK_TEST(marks_that_are_ahead_of_the_changes_wait_in_the_log) {
    Driver driver;
    start(&driver);
    for (ledsim_time time = 10; time <= 30; time += 10) {
        *APPEND(driver.log.marks, driver.log.count) = (WriteMark){time, .writes = 1};
    }
    write_trials_feed(driver.trials, NULL, 0, 20);
    ck_assert(driver.log.taken == 2 && driver.log.count == 3);
    write_trials_feed(driver.trials, NULL, 0, 30);
    ck_assert(driver.log.taken == 0 && driver.log.count == 0);
    stop(&driver);
}

static char *rules[] = {"a", "b", "c"};

static const struct {
    WriteTimes times;
    const char *label, *text;
} descriptions[] = {
    {{.assumed = LEDSIM_US, .most = LEDSIM_NEVER, .tried_until = LEDSIM_S},
     "the assumed pin write",
     "No board's pin writes are too fast for the driver.\n  That was tried on the first 1 s.\n"
     "  The figures above assume 1 us; --gpio-time judges the driver on your board's."},
    {{.least = 1000, .most = 2000, .broken_by_faster = {rules, 3}, .broken_by_slower = {rules, 1}},
     "the assumed pin write",
     "The driver needs 1 ns per pin write; faster boards break a, b and c.\n"
     "  It allows 2 ns per pin write; slower boards break a.\n"},
    {{.is_lower_bound = true, .least = 1000, .most = 2000, .broken_by_faster = {rules, 1}},
     "the lower bound",
     "The times between pin writes are lower bounds. The driver needs 1 ns more per pin write to "
     "keep a.\n  It allows 2 ns more per"},
    {{.is_lower_bound = true, .most = LEDSIM_NEVER, .tried_until = LEDSIM_NEVER},
     "the lower bound",
     "The times between pin writes are lower bounds."},
    {{.has_guessed_spi_rate = true, .most = LEDSIM_NEVER, .tried_until = LEDSIM_NEVER},
     "the assumed SPI rate or pin write",
     "The SPI rate is assumed; give it with SPISettings to have it judged.\n  The figures"},
    {{.has_guessed_spi_rate = true, .least = 1000, .broken_by_faster = {rules, 1}},
     "the assumed SPI rate or pin write",
     "The SPI rate is assumed; give it with SPISettings to have it judged.\n"
     "  A faster rate or faster pin writes break a.\n  A slower rate"},
};

LEAK_TEST_EACH(the_bounds_are_described_by_what_was_guessed, COUNT_OF(descriptions)) {
    Text text = {0};
    write_times_describe(&descriptions[turn].times, &text);
    ck_assert_msg(starts_with(text_of(&text), descriptions[turn].text), "%s", text_of(&text));
    ck_assert(descriptions[turn].times.is_lower_bound == !strstr(text_of(&text), "--gpio-time"));
    assert_contains(write_times_excuse_label(&descriptions[turn].times), descriptions[turn].label);
    ck_assert_str_eq(write_times_excuse_label(NULL), " (only at the assumed SPI rate)");
    text_free(&text);
}
