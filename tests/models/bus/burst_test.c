// A display that takes bursts against one that is kept from them.
#include "models/display/display.h"
#include "tests/support/random.h"
#include "tests/support/test.h"
#include "tests/support/trial.h"

enum { WRITES = 12, SEEDS = 60 };

typedef struct {
    ledsim_display *quick, *plain;
    Random random;
    ledsim_time now;
    uint32_t odds; // one edge in so many is unusual
    uint32_t in_burst, changes;
} Pair;

static bool by_chance(Pair *pair, uint32_t odds) {
    return random_below(&pair->random, odds) == 0;
}

static void describe_outputs(const ledsim_display *display, Text *text) {
    char bits[LEDSIM_PROBE_SIZE];
    text_add(text, "%d %lld %lld", ledsim_dout(display),
             (long long)ledsim_next_dout_change(display),
             (long long)ledsim_next_probe_change(display));
    for (uint32_t ic = 0; ic < ledsim_ic_count(display); ic++) {
        for (uint32_t probe = 0; probe < display->plan.family->probe_count; probe++) {
            ledsim_read_probe(display, ic, probe, bits);
            text_add(text, " %s", bits);
        }
    }
}

static void describe_results(ledsim_display *display, Text *text) {
    ledsim_frame *frame = must_have(ledsim_frame_create(display));
    const SimMargins *margins = &display->live.bus.state->margins;
    const char *rule = NULL;
    ledsim_take_frame(display, ledsim_now(display) - LEDSIM_US, 0, frame);
    for (uint32_t led = 0; led < frame->led_count; led++) {
        text_add(text, "%a ", frame->brightness[led]);
    }
    ledsim_finish(display);
    for (const SimMargin *row = margins->rows; row < margins->rows + SIM_TIMING_ROWS; row++) {
        text_add(text, "%lld %lld %u\n", (long long)row->closest, (long long)row->closest_met,
                 row->closest_at);
    }
    for (uint32_t i = 0; (rule = ledsim_spec_rule(ledsim_display_spec(display), i)) != NULL; i++) {
        for (uint32_t ic = 0; ic < ledsim_ic_count(display); ic++) {
            ledsim_rule_finding finding;
            if (ledsim_read_finding(display, rule, ic, &finding)) {
                text_add(text, "%llu: %s\n", (unsigned long long)finding.count, finding.message);
            }
        }
    }
    ledsim_frame_destroy(frame);
}

static void assert_alike(Pair *pair, bool is_over) {
    Text texts[2] = {{0}};
    for (size_t i = 0; i < 2; i++) {
        ledsim_display *display = i == 0 ? pair->quick : pair->plain;
        if (is_over) {
            describe_results(display, &texts[i]);
        }
        describe_outputs(display, &texts[i]);
    }
    const bool is_alike = strcmp(texts[0].bytes, texts[1].bytes) == 0;
    text_free(&texts[0]);
    text_free(&texts[1]);
    ck_assert_msg(is_alike, "they differ at %s", ledsim_format_time(pair->now).text);
}

static void change(Pair *pair, uint32_t delay_ns, uint32_t pin, ledsim_level level) {
    // The odd delays include none, and those of the links, so that edges and events coincide.
    static const uint32_t odd_ns[] = {0, 1, 9, 10, 30, 40, 65, 70, 99, 110, 124, 900000};
    delay_ns = by_chance(pair, pair->odds) ? odd_ns[random_below(&pair->random, COUNT_OF(odd_ns))]
                                           : delay_ns;
    level = by_chance(pair, 20 * pair->odds) ? LEDSIM_X : level;
    pair->now += delay_ns * LEDSIM_NS;
    pair->plain->live.bus.state->burst.rises_to_wait = UINT32_MAX;
    ledsim_drive(pair->plain, pair->now, pin, level);
    ledsim_drive(pair->quick, pair->now, pin, level);
    pair->in_burst += pair->quick->live.bus.state->burst.is_on;
    pair->changes++;
    if (by_chance(pair, 600)) {
        assert_alike(pair, false);
    }
}

static void write_bits(Pair *pair, bool is_control, uint32_t count) {
    const uint32_t data_delay_ns = 20 * random_below(&pair->random, 3);
    change(pair, 200, LEDSIM_RS, (ledsim_level)is_control);
    change(pair, 200, LEDSIM_CE, LEDSIM_LOW);
    for (uint32_t bit = 0; bit < count; bit++) {
        change(pair, data_delay_ns, LEDSIM_DIN,
               is_control ? (0x4DU >> (7 - bit % 8)) & 1U : random_below(&pair->random, 2));
        change(pair, 125 - data_delay_ns, LEDSIM_CLK, LEDSIM_HIGH);
        if (by_chance(pair, pair->odds)) {
            change(pair, 65, LEDSIM_DIN, random_below(&pair->random, 2));
        }
        change(pair, 125, LEDSIM_CLK, LEDSIM_LOW);
    }
}

TEST_EACH(a_burst_changes_no_result, SEEDS) {
    static const char *const boards[] = {"HCMS-3966", "HCMS-3976 chain=2", "HCMS-3976 vlogic=5",
                                         "HCMS-3966 chain=3 load=300e-12"};
    static const uint32_t odds[] = {150, 1500, 15000};
    ledsim_spec *spec = spec_of_board(boards[(size_t)turn % COUNT_OF(boards)]);
    Pair pair = {.quick = must_have(ledsim_display_create(spec)),
                 .plain = must_have(ledsim_display_create(spec)),
                 .random = {(uint64_t)turn + 1},
                 .odds = odds[(size_t)turn % COUNT_OF(odds)]};
    const uint32_t ics = ledsim_ic_count(pair.quick);
    change(&pair, 0, LEDSIM_CLK, LEDSIM_LOW);
    for (uint32_t write = 0; write < WRITES; write++) {
        change(&pair, 200, LEDSIM_CE, LEDSIM_HIGH);
        write_bits(&pair, write % 5 == 1, write % 5 == 1 ? 8 * ics : 160 * ics + write % 3);
    }
    assert_alike(&pair, true);
    ck_assert(turn % 4 == 3 || pair.odds < 15000 || pair.in_burst > pair.changes / 8);
    ledsim_destroy(pair.quick);
    ledsim_destroy(pair.plain);
    ledsim_spec_destroy(spec);
}
