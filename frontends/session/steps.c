#include "frontends/session/steps.h"

#include "frontends/job/expectations.h"

#include <math.h>

// The share by which a step may differ after some transients, and in another turn of a loop.
#define STEP_BRIGHTNESS_TOLERANCE 0.02
#define LOOP_BRIGHTNESS_TOLERANCE 0.005
// Small enough that each turn meets the time that --update writes for the first.
#define LOOP_DURATION_TOLERANCE (DURATION_TOLERANCE / 2.1)

enum { CHANGES_A_CHARACTER = 2, LEAST_CHARACTERS = 4 };

static bool look_alike(const Step *a, const Step *b, double tolerance) {
    return a->is_changing || b->is_changing
               ? a->is_changing == b->is_changing
               : a->entry.key == b->entry.key && fabs(a->entry.brightness - b->entry.brightness) <=
                                                     a->entry.brightness * tolerance;
}

// Unlike an entry's key it leaves the currents out, so that a fade is no change.
static uint64_t hash_lit_leds(const ledsim_spec *spec, const TimelineEntry *entry) {
    const uint32_t count = entry_is_dark(entry) ? 0 : ledsim_spec_count(spec, LEDSIM_COUNT_LEDS);
    uint64_t hash = 0;
    for (uint32_t led = 0; led < count; led++) {
        hash = hash * UINT64_C(1000003) + (entry->leds[led] > 0);
    }
    return hash;
}

// Counts the changes of the transients in a row, and tells whether they are more than a write.
static bool keeps_changing(StepFinder *finder, const ledsim_spec *spec,
                           const TimelineEntry *entry) {
    const uint64_t characters = ledsim_spec_count(spec, LEDSIM_COUNT_CHARACTERS);
    const uint64_t lit_leds = hash_lit_leds(spec, entry);
    finder->transients_from = finder->changes == 0 ? entry->from : finder->transients_from;
    finder->changes =
        entry_is_transient(entry) ? finder->changes + (lit_leds != finder->lit_leds) : 0;
    finder->lit_leds = lit_leds;
    return entry->to - finder->transients_from > LONGEST_WRITE &&
           finder->changes > CHANGES_A_CHARACTER *
                                 (characters > LEAST_CHARACTERS ? characters : LEAST_CHARACTERS);
}

StepEvent step_finder_take(StepFinder *finder, const Timeline *timeline,
                           const TimelineEntry *entry) {
    Step step = {*entry, keeps_changing(finder, timeline_spec(timeline), entry)};
    if (entry_is_transient(entry) && !step.is_changing) {
        return STEP_PASSED_OVER;
    }
    if (finder->has_step && look_alike(&finder->step, &step, STEP_BRIGHTNESS_TOLERANCE)) {
        finder->step.entry.to = entry->to;
        finder->step.entry.is_last = entry->is_last;
        return STEP_GOES_ON;
    }
    step.entry.from = step.is_changing ? finder->transients_from : entry->from;
    finder->step = step;
    finder->has_step = true;
    return STEP_BEGINS;
}

void step_describe(const Timeline *timeline, const Step *step, Text *text) {
    if (step->is_changing) {
        text_add(text, "changing");
    } else {
        timeline_describe(timeline, &step->entry, text);
    }
}

// The end of the input may cut the last turn short.
static bool repeats(const Step *first, const Step *later) {
    const double change = (double)step_duration(later) / (double)step_duration(first) - 1;
    return look_alike(first, later, LOOP_BRIGHTNESS_TOLERANCE) &&
           change <= LOOP_DURATION_TOLERANCE &&
           (change >= -LOOP_DURATION_TOLERANCE || later->entry.is_last);
}

size_t steps_in_later_turns(const Step *steps, size_t count, size_t length) {
    size_t next = length;
    while (next < count && repeats(&steps[next % length], &steps[next])) {
        next++;
    }
    return next - length;
}
