// The closed-form light against a plain model that steps through every oscillator cycle.
#include "tests/support/random.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

enum { COLUMNS = 20, LEDS = COLUMNS * LEDSIM_ROWS, MOST_EVENTS = 200 };

// What the IC holds from a time on.
typedef struct {
    ledsim_time time;
    uint8_t columns[COLUMNS];
    uint8_t word0;
    bool blank;
} State;

typedef struct {
    State states[MOST_EVENTS];
    size_t count;
    ledsim_time cycle_length;
} History;

static void add_light(const State *state, uint32_t cycle, ledsim_time span, double light[LEDS]) {
    static const uint32_t on_cycles[] = {0, 1, 2, 3, 4, 5, 7, 9, 11, 14, 18, 22, 28, 36, 48, 60};
    static const double peak_ma[] = {9.3, 6.4, 4.0, 12.8};
    const uint32_t row = cycle / 64; // row 0 has no LEDs, and row 7 is the top
    if (state->blank || row == 0 || cycle % 64 >= on_cycles[state->word0 % 16]) {
        return;
    }
    for (uint32_t column = 0; column < COLUMNS; column++) {
        if ((((uint32_t)state->columns[column] >> (7 - row)) & 1U) != 0) {
            light[(7 - row) * COLUMNS + column] += (double)span * peak_ma[state->word0 / 16 % 4];
        }
    }
}

static ledsim_time earlier(ledsim_time a, ledsim_time b) {
    return a < b ? a : b;
}

// Runs from power-on, since only that gives the phase.
static void step_through(const History *history, ledsim_time from, ledsim_time to,
                         double light[LEDS]) {
    uint32_t cycle = 0;
    ledsim_time into_cycle = 0;
    for (size_t i = 0; i < history->count; i++) {
        const State *state = &history->states[i];
        const ledsim_time end = i + 1 < history->count ? earlier(state[1].time, to) : to;
        for (ledsim_time now = state->time; now < end && (state->word0 & 0x40U) != 0;) {
            const ledsim_time next = earlier(now + history->cycle_length - into_cycle, end);
            if (next > from) {
                add_light(state, cycle, next - (now > from ? now : from), light);
            }
            into_cycle = (into_cycle + next - now) % history->cycle_length;
            cycle = (cycle + (into_cycle == 0)) % 512;
            now = next;
        }
    }
}

static void act_at_random(Rig *rig, Random *random, State *state) {
    const uint32_t choice = random_below(random, 4);
    if (choice == 0) {
        state->blank = !state->blank && random_below(random, 2) == 0;
        rig_set(rig, 1, LEDSIM_BLANK, state->blank);
    } else if (choice == 1) {
        state->word0 =
            (uint8_t)(random_below(random, 64) | (random_below(random, 4) > 0 ? 0x40U : 0));
        rig_control(rig, state->word0);
    } else {
        const size_t count = 1 + random_below(random, COLUMNS);
        memmove(state->columns, state->columns + count, COLUMNS - count);
        for (size_t i = COLUMNS - count; i < COLUMNS; i++) {
            state->columns[i] = (uint8_t)random_below(random, 256);
        }
        rig_write(rig, false, state->columns + COLUMNS - count, count);
    }
    state->time = rig->now;
}

// Returns whether any LED was lit.
static bool compare_frame(Rig *rig, const History *history, ledsim_time at, ledsim_time exposure) {
    double light[LEDS] = {0};
    exposure = earlier(exposure, at);
    ledsim_take_frame(rig->display, at, exposure, rig->frame);
    step_through(history, at - exposure, at, light);
    double worst = 0;
    for (uint32_t led = 0; led < LEDS; led++) {
        const double expected = light[led] / (double)exposure / (12.8 * 60 / 512);
        worst = fmax(worst, fabs(rig->frame->brightness[led] - expected));
    }
    ck_assert_msg(worst < 1e-9, "off by %g at %lld ps, exposure %lld ps", worst, (long long)at,
                  (long long)exposure);
    return rig->frame->brightest > 0;
}

TEST_EACH(the_closed_form_equals_stepping_each_cycle, 20) {
    static History history;
    Random random = {(uint64_t)turn};
    ledsim_config config = config_of("HCMS-3966");
    config.settings[LEDSIM_SET_FOSC] = 80e3 + random_below(&random, 130000);
    history =
        (History){.count = 1, .cycle_length = llround(1e12 / config.settings[LEDSIM_SET_FOSC])};
    Rig rig = rig_open(&config);
    rig_fill(&rig, 0);
    uint32_t lit_frames = 0;
    while (history.count < MOST_EVENTS) {
        State *state = &history.states[history.count++];
        *state = state[-1];
        act_at_random(&rig, &random, state);
        rig_wait(&rig, 1000 * random_span(&random, 23)); // 1 ns to 8 ms
        // It ends up to 8 ms ago or ahead, and lasts from 1 ns to 16 ms.
        const ledsim_time offset = 1000 * random_span(&random, 23);
        const ledsim_time at =
            rig.now + (history.count % 2 == 0 && offset < rig.now ? -offset : offset);
        lit_frames += compare_frame(&rig, &history, at, 1000 * random_span(&random, 24));
    }
    ck_assert_uint_gt(lit_frames, 10);
    rig_close(&rig);
}
