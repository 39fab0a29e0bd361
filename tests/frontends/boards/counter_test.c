// The timers' counter, in every waveform mode, against the formulas of the data sheets.
#include "frontends/boards/avr/counter.h"

#include "tests/support/random.h"
#include "tests/support/test.h"

enum { LAPS = 6, OWN_TOP = 300, NARROW_OWN_TOP = 200, COMPARE = 70 };

// The tables "Waveform Generation Mode Bit Description". A TOP of 0 is a register's.
static const struct {
    bool is_wide;
    uint32_t bits;
    char slope; // none for PWM, fast, or dual
    uint32_t top;
    bool uses_capture;
} modes[] = {
    {false, 0, 'n', 0xFF, false},  {false, 1, 'd', 0xFF, false}, {false, 2, 'n', 0, false},
    {false, 3, 'f', 0xFF, false},  {false, 5, 'd', 0, false},    {false, 7, 'f', 0, false},
    {true, 0, 'n', 0xFFFF, false}, {true, 1, 'd', 0xFF, false},  {true, 2, 'd', 0x1FF, false},
    {true, 3, 'd', 0x3FF, false},  {true, 4, 'n', 0, false},     {true, 5, 'f', 0xFF, false},
    {true, 6, 'f', 0x1FF, false},  {true, 7, 'f', 0x3FF, false}, {true, 8, 'd', 0, true},
    {true, 9, 'd', 0, false},      {true, 10, 'd', 0, true},     {true, 11, 'd', 0, false},
    {true, 12, 'n', 0, true},      {true, 14, 'f', 0, true},     {true, 15, 'f', 0, false}};

static uint32_t top_in(size_t mode) {
    return modes[mode].top > 0 ? modes[mode].top : modes[mode].is_wide ? OWN_TOP : NARROW_OWN_TOP;
}

static uint32_t period_in(size_t mode) {
    return modes[mode].slope == 'd' ? 2 * top_in(mode) : top_in(mode) + 1;
}

static Counter counter_in(size_t mode, uint32_t compare, MatchAction action) {
    Counter counter = {.max = modes[mode].is_wide ? UINT16_MAX : UINT8_MAX,
                       .capture = modes[mode].uses_capture ? OWN_TOP : 5};
    counter_set_mode(&counter, counter_mode(modes[mode].bits, modes[mode].is_wide));
    counter_set_compare(&counter, CHANNEL_A, modes[mode].uses_capture ? 9 : (uint16_t)top_in(mode));
    counter_set_compare(&counter, CHANNEL_B, (uint16_t)compare);
    counter.channels[CHANNEL_B].action = action;
    counter.channels[CHANNEL_B].is_pwm = modes[mode].slope != 'n';
    counter_advance(&counter, 3 * (uint64_t)period_in(mode));
    return counter;
}

typedef struct {
    uint32_t events[EVENTS];
    uint32_t high, edges;
} Tally;

static Tally tally(Counter counter, uint32_t clocks) {
    Tally seen = {0};
    for (uint32_t i = 0; i < clocks; i++) {
        const bool before = counter.channels[CHANNEL_B].level;
        const uint32_t events = counter_advance(&counter, 1);
        for (uint32_t event = 0; event < EVENTS; event++) {
            seen.events[event] += (events >> event) & 1U;
        }
        seen.high += counter.channels[CHANNEL_B].level;
        seen.edges += counter.channels[CHANNEL_B].level != before;
    }
    return seen;
}

TEST_EACH(each_mode_has_its_period_and_its_flags, COUNT_OF(modes)) {
    const size_t mode = (size_t)turn;
    const bool is_ctc = modes[mode].slope == 'n' && modes[mode].top == 0;
    const uint32_t matches = modes[mode].slope == 'd' ? 2 * LAPS : LAPS;
    const Tally seen = tally(counter_in(mode, COMPARE, MATCH_TOGGLES), LAPS * period_in(mode));
    ck_assert_uint_eq(seen.events[EVENT_OVERFLOW], is_ctc ? 0 : LAPS);
    ck_assert_uint_eq(seen.events[EVENT_CAPTURE], modes[mode].uses_capture ? LAPS : 0);
    ck_assert_uint_eq(seen.events[CHANNEL_A], modes[mode].uses_capture ? matches : LAPS);
    ck_assert_uint_eq(seen.events[CHANNEL_B], matches);
    ck_assert_uint_eq(seen.edges, matches);
}

TEST_EACH(each_pwm_mode_has_its_duty_up_to_both_ends, COUNT_OF(modes)) {
    const size_t mode = (size_t)turn;
    const uint32_t period = period_in(mode);
    const uint32_t compares[] = {0, 1, COMPARE, top_in(mode) - 1, top_in(mode)};
    for (size_t i = 0; i < COUNT_OF(compares); i++) {
        const uint32_t high = modes[mode].slope == 'd'   ? 2 * compares[i]
                              : modes[mode].slope == 'f' ? compares[i] + 1
                                                         : 0;
        ck_assert_uint_eq(tally(counter_in(mode, compares[i], MATCH_CLEARS), period).high, high);
        ck_assert_uint_eq(tally(counter_in(mode, compares[i], MATCH_SETS), period).high,
                          period - high);
    }
}

TEST_EACH(a_leap_ends_where_single_steps_do, 4 * COUNT_OF(modes)) {
    Random random = {(uint64_t)turn};
    const size_t mode = (size_t)turn % COUNT_OF(modes);
    Counter leaping = counter_in(mode, random_below(&random, 256), 1 + random_below(&random, 3));
    leaping.count = (uint16_t)random_below(&random, 256);
    counter_set_compare(&leaping, CHANNEL_A, (uint16_t)random_below(&random, 256));
    Counter stepping = leaping;
    const uint32_t clocks = random_below(&random, 100000);
    uint32_t events = 0;
    for (uint32_t i = 0; i < clocks; i++) {
        events |= counter_advance(&stepping, 1);
    }
    ck_assert_uint_eq(counter_advance(&leaping, clocks), events);
    ck_assert_uint_eq(leaping.count, stepping.count);
    ck_assert_uint_eq(leaping.is_falling, stepping.is_falling);
    ck_assert_uint_eq(leaping.channels[CHANNEL_B].level, stepping.channels[CHANNEL_B].level);
}

TEST_EACH(any_number_of_periods_passes_at_once, COUNT_OF(modes)) {
    Counter counter = counter_in((size_t)turn, COMPARE, MATCH_TOGGLES);
    const Counter before = counter;
    counter_advance(&counter, (uint64_t)period_in((size_t)turn) << 40);
    ck_assert_uint_eq(counter.count, before.count);
    ck_assert(counter.channels[CHANNEL_B].level == before.channels[CHANNEL_B].level);
}

TEST(a_top_below_the_count_is_missed_until_the_counter_wraps) {
    Counter counter = {.max = UINT8_MAX, .count = 100};
    counter_set_mode(&counter, counter_mode(2, false));
    counter_set_compare(&counter, CHANNEL_A, 50);
    ck_assert_uint_eq(counter_advance(&counter, 156), 1U << EVENT_OVERFLOW);
    ck_assert_uint_eq(counter_advance(&counter, 51) & 1U << CHANNEL_A, 1U << CHANNEL_A);
    ck_assert_uint_eq(counter.count, 0);
}

// The waveform bits, TOP's register, the count that is written, and the count two clocks later.
static const uint16_t written_counts[][4] = {{4, 50, 50, 52}, // the write blocks the match with TOP
                                             {6, 0, 0x1FF, 1},    // but not a fixed TOP
                                             {14, 50, 0xFFFF, 1}, // above TOP it wraps at MAX
                                             {10, 50, 0xFFFF, 1}, // with two slopes too
                                             {10, 0, 0, 0}};

TEST_EACH(a_count_that_is_written_goes_on_from_there, COUNT_OF(written_counts)) {
    const uint16_t *row = written_counts[turn];
    Counter counter = {.max = UINT16_MAX, .capture = row[1], .count = row[2], .is_blocked = true};
    counter.channels[CHANNEL_A].buffer = row[1];
    counter_set_mode(&counter, counter_mode(row[0], true));
    counter_advance(&counter, 2);
    ck_assert_uint_eq(counter.count, row[3]);
    counter_advance(&counter, 1000);
    ck_assert(row[0] != 10 || counter.count <= row[1]);
}

TEST(a_channel_that_is_no_pwm_is_not_undone_on_the_way_down) {
    Counter counter = counter_in(1, COMPARE, MATCH_SETS);
    counter.channels[CHANNEL_B].is_pwm = false;
    counter_advance(&counter, period_in(1));
    ck_assert_uint_eq(tally(counter, period_in(1)).high, period_in(1));
}

TEST(a_pwm_mode_takes_a_new_compare_value_once_a_period) {
    // Phase correct takes it at TOP, and the other two at BOTTOM.
    static const uint32_t waits[][2] = {{14, 91}, {10, 91}, {8, 191}};
    for (size_t i = 0; i < COUNT_OF(waits); i++) {
        Counter counter = {.max = UINT16_MAX, .capture = 100, .count = 10};
        counter_set_mode(&counter, counter_mode(waits[i][0], true));
        counter_set_compare(&counter, CHANNEL_B, 50);
        counter_advance(&counter, waits[i][1] - 1);
        ck_assert_uint_eq(counter.channels[CHANNEL_B].compare, 0);
        counter_advance(&counter, 1);
        ck_assert_uint_eq(counter.channels[CHANNEL_B].compare, 50);
    }
}
