// The steps of a timeline, and their loops.
#include "frontends/session/steps.h"

#include "tests/support/leaks.h"
#include "tests/support/trial.h"

#define STEP(key_, brightness_, ms, is_last_)                                                      \
    {                                                                                              \
        .entry = {                                                                                 \
            .key = (key_),                                                                         \
            .brightness = (brightness_),                                                           \
            .to = (ms)*LEDSIM_MS,                                                                  \
            .is_last = (is_last_)                                                                  \
        }                                                                                          \
    }

// Each is held against a picture at half brightness for a second. Another turn of a loop may be
// 0.5 % brighter and 2.4 % longer, and the same step may come back 2 % brighter.
static const struct {
    Step step;
    bool repeats, goes_on;
} seconds[] = {
    {STEP(1, 0.502, 1023, false), true, true},  {STEP(1, 0.498, 977, false), true, true},
    {STEP(1, 0.5, 1025, true), false, true},    {STEP(1, 0.5, 975, false), false, true},
    {STEP(1, 0.5, 30, true), true, true},       {STEP(1, 0.503, 1000, false), false, true},
    {STEP(1, 0.491, 1000, false), false, true}, {STEP(1, 0.511, 1000, false), false, false},
    {STEP(2, 0.5, 1000, false), false, false},
};

TEST_EACH(steps_are_alike_within_their_tolerances, COUNT_OF(seconds)) {
    static const float leds[140];
    Step steps[] = {STEP(1, 0.5, 1000, false), seconds[turn].step};
    ck_assert_uint_eq(steps_in_later_turns(steps, 2, 1), seconds[turn].repeats);
    Trial *trial = trial_start("HCMS-3966", "");
    Timeline *timeline = timeline_create(trial->display);
    StepFinder finder = {0};
    steps[0].entry.leds = steps[1].entry.leds = leds;
    ck_assert_int_eq(step_finder_take(&finder, timeline, &steps[0].entry), STEP_BEGINS);
    ck_assert_int_eq(step_finder_take(&finder, timeline, &steps[1].entry),
                     seconds[turn].goes_on ? STEP_GOES_ON : STEP_BEGINS);
    ck_assert(finder.step.entry.to == steps[1].entry.to &&
              finder.step.entry.is_last == steps[1].entry.is_last);
    timeline_destroy(timeline);
    trial_free(trial);
}

TEST(a_changing_step_repeats_only_another) {
    Step steps[] = {STEP(1, 1, 500, false), STEP(2, 1, 500, false), STEP(1, 1, 500, false)};
    steps[0].is_changing = steps[1].is_changing = true;
    ck_assert_uint_eq(steps_in_later_turns(steps, 3, 1), 1);
}

typedef struct {
    TimelineListener listener;
    Text heard;
} Listener;

static void on_entry(TimelineListener *listener, Timeline *timeline, const TimelineEntry *entry) {
    timeline_describe(timeline, entry, &((Listener *)listener)->heard);
    text_add(&((Listener *)listener)->heard, entry->is_last ? ". " : ", ");
}

LEAK_TEST(a_peek_tells_of_the_last_entries_and_keeps_none) {
    Trial *trial = trial_start("MM5450", "");
    Timeline *timeline = timeline_create(trial->display);
    Listener listener = {.listener.on_entry = on_entry};
    timeline_listen(timeline, &listener.listener);
    trial_play(trial, "%11 34{ %0 } 5ms %1111 32{ %0 } 5ms");
    timeline_peek(timeline, &listener.listener);
    ck_assert_uint_eq(timeline_count(timeline), 0);
    timeline_finish(timeline);
    ck_assert_str_eq(text_of(&listener.heard),
                     "dark, 1 LED lit, 3 LEDs lit. dark, 1 LED lit, 3 LEDs lit. ");
    text_free(&listener.heard);
    timeline_destroy(timeline);
    trial_free(trial);
}

static void count_part(TimelineListener *listener, Timeline *timeline, const TimelineEntry *entry) {
    (void)timeline;
    text_add(&((Listener *)listener)->heard, "%s", entry->is_part ? "part " : "");
}

// Two pictures that take turns too fast for the eye are one entry.
TEST_EACH(only_a_listener_that_asks_hears_the_parts_of_a_blend, 2) {
    Trial *trial = trial_start("MM5450", "");
    Timeline *timeline = timeline_create(trial->display);
    Listener listener = {.listener = {.on_entry = count_part, .hears_parts = turn == 1}};
    timeline_listen(timeline, &listener.listener);
    trial_play(trial, "30{ %110 33{ %0 } 1ms %101 33{ %0 } 1ms }");
    timeline_finish(timeline);
    ck_assert(starts_with(text_of(&listener.heard), "part part ") == (turn == 1));
    text_free(&listener.heard);
    timeline_destroy(timeline);
    trial_free(trial);
}
