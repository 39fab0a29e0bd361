#include "frontends/session/expect_sequence.h"

#include "frontends/session/expect_match.h"

#include <inttypes.h>
#include <string.h>

static bool has_step(const SequenceCheck *check, uint64_t number) {
    return check->count > 0 && (number < check->count || check->is_loop);
}

// NULL past the last step of a sequence that is no loop.
static const FrameCheck *expected_at(const SequenceCheck *check, uint64_t number) {
    return has_step(check, number) ? &check->steps[number % check->count] : NULL;
}

static ShownStep *current(SequenceRun *run) {
    return run->shown_count > 0 ? &run->shown[run->shown_count - 1] : NULL;
}

// A sequence starts at the first light, so darkness as its first step is met already.
static uint64_t next_number(SequenceRun *run) {
    return current(run) != NULL
               ? current(run)->number + 1
               : run->check->count > 0 && frame_check_wants_dark(run->check->steps);
}

static void note_fault(SequenceRun *run, StepFault fault, uint64_t number) {
    if (run->fault == FAULT_NONE) {
        run->fault = fault;
        run->fault_number = number;
    }
}

// Drivers count a step's time with the write of the next or without it, so the transients up to
// `next_from` may count or not. The end of the run may cut a loop short anywhere.
static void end_step(SequenceRun *run, ledsim_time next_from, bool run_has_ended) {
    const ShownStep *shown = current(run);
    if (shown == NULL || run->fault != FAULT_NONE) {
        return;
    }
    const Duration wanted = expected_at(run->check, shown->number)->duration;
    const ledsim_time lasted = step_duration(&shown->step);
    const bool ends_loop = run_has_ended && run->check->is_loop;
    const bool is_short = next_from - shown->step.entry.from < wanted.least && !ends_loop;
    if (wanted.most > 0 && (lasted > wanted.most || is_short)) {
        note_fault(run, FAULT_DURATION, shown->number);
    } else if (wanted.most == 0 && ends_loop && run->check->count > 1 &&
               shown->number >= run->check->count &&
               lasted - run->longest > run->longest + LONGEST_WRITE) {
        note_fault(run, FAULT_STUCK, shown->number);
    } else if (lasted > run->longest) {
        run->longest = lasted;
    }
}

static void add_shown(SequenceRun *run, const Timeline *timeline) {
    const uint64_t number = next_number(run);
    if (run->shown_count == SEQUENCE_ROWS) {
        text_free(&run->shown[0].label);
        memmove(run->shown, run->shown + 1, --run->shown_count * sizeof *run->shown);
    }
    ShownStep *shown = &run->shown[run->shown_count++];
    *shown = (ShownStep){.number = number, .step = run->finder.step};
    step_describe(timeline, &shown->step, &shown->label);
}

// `frame` is NULL for a display that keeps changing.
static bool meets(const ledsim_spec *spec, const FrameCheck *expected, const ledsim_frame *frame) {
    return expected != NULL && expected->is_changing == (frame == NULL) &&
           (frame == NULL || frame_meets(spec, expected, frame));
}

static void keep_pictures(SequenceRun *run, const ledsim_spec *spec, const FrameCheck *expected,
                          const ledsim_frame *frame) {
    const Differences differ = frame_differences(spec, expected, frame);
    if (frame->brightest > 0 && (differ.picture || (differ.text && !is_read_exactly(frame)))) {
        draw_expected(spec, expected, frame, &run->expected);
        copy_picture(&run->actual, frame);
    }
}

// What is not the next step may still be the present one, as at another brightness. Returns false
// if it is left out.
static bool follow(SequenceRun *run, const Timeline *timeline, bool is_optional) {
    const Step *step = &run->finder.step;
    const ledsim_spec *spec = timeline_spec(timeline);
    const ledsim_frame *frame = step->is_changing ? NULL : timeline_read(timeline, &step->entry);
    const FrameCheck *next = expected_at(run->check, next_number(run));
    const bool is_next = meets(spec, next, frame);
    if (!is_next && current(run) != NULL &&
        meets(spec, expected_at(run->check, current(run)->number), frame)) {
        return true;
    }
    if (!is_next && is_optional) {
        return false;
    }
    end_step(run, step->entry.from, false);
    if (!is_next && run->fault == FAULT_NONE) {
        note_fault(run, FAULT_PICTURE, next_number(run));
        if (next != NULL && frame != NULL) {
            keep_pictures(run, spec, next, frame);
        }
    }
    add_shown(run, timeline);
    return true;
}

void sequence_take(SequenceRun *run, const Timeline *timeline, const TimelineEntry *entry,
                   bool is_cut) {
    const StepEvent event = step_finder_take(&run->finder, timeline, entry);
    const Step *step = &run->finder.step;
    run->end = entry->to;
    if (event == STEP_PASSED_OVER || (current(run) == NULL && step_is_dark(step))) {
        run->transients += !entry_is_dark(entry);
        return;
    }
    if (event == STEP_BEGINS && run->fault == FAULT_NONE) {
        run->is_in_shown =
            follow(run, timeline, is_cut && step_duration(step) < LEDSIM_PERSISTENCE);
    } else if (event == STEP_BEGINS) {
        run->is_in_shown = next_number(run) <= run->fault_number + SEQUENCE_CONTEXT;
        if (run->is_in_shown) {
            add_shown(run, timeline);
        }
    }
    if (run->is_in_shown) {
        current(run)->step.entry.to = entry->to;
        current(run)->step.entry.is_last = entry->is_last;
    }
}

// ---- Telling of a failure ----

static void describe_duration(Duration duration, Text *text) {
    if (duration.usual > 0) {
        text_add(text, "%s", ledsim_format_time(duration.usual).text);
    } else {
        text_add(text, "%s to %s", ledsim_format_time(duration.least).text,
                 ledsim_format_time(duration.most).text);
    }
}

static const ShownStep *shown_at(const SequenceRun *run, uint64_t number) {
    const uint64_t index = number - run->shown[0].number; // huge for an earlier one
    return index < run->shown_count ? &run->shown[index] : NULL;
}

static void describe_shown(const SequenceCheck *check, const ShownStep *shown, Text *text) {
    bool names_brightness = false;
    for (size_t i = 0; i < check->count; i++) {
        names_brightness |= check->steps[i].has_brightness;
    }
    text_add(text, "%s", text_of(&shown->label));
    if (names_brightness && !shown->step.is_changing && !step_is_dark(&shown->step)) {
        text_add(text, " at brightness %.4g", shown->step.entry.brightness);
    }
}

static void add_expected_row(const SequenceCheck *check, uint64_t number, StringList *rows) {
    const FrameCheck *expected = expected_at(check, number);
    if (expected == NULL) {
        list_append(rows, "%s", number == check->count ? "no more" : "");
        return;
    }
    Text text = {0};
    check_describe(expected, &text);
    if (expected->duration.most > 0) {
        text_add(&text, " for ");
        describe_duration(expected->duration, &text);
    }
    list_append(rows, "%" PRIu64 ". %s", number % check->count + 1, text_of(&text));
    text_free(&text);
}

static void add_actual_row(const SequenceRun *run, uint64_t number, StringList *rows) {
    const ShownStep *shown = shown_at(run, number);
    if (shown == NULL) {
        list_append(rows, "%s", number == run->fault_number ? "no more" : "");
        return;
    }
    const TimelineEntry *entry = &shown->step.entry;
    Text text = {0};
    describe_shown(run->check, shown, &text);
    list_append(rows, "%s from %s %s %s", text_of(&text), format_duration(entry->from).text,
                entry->is_last ? "to" : "for",
                entry->is_last ? "the end" : format_duration(step_duration(&shown->step)).text);
    text_free(&text);
}

static void describe_wrong_time(const SequenceRun *run, const Step *step, Text *text) {
    text_add(text, step->entry.is_last ? " has lasted %s when the run ends" : " lasts %s",
             format_duration(step_duration(step)).text);
    if (run->fault == FAULT_STUCK) {
        text_add(text, ", so the loop has stopped: no step before it lasts over %s",
                 format_duration(run->longest).text);
    } else {
        text_add(text, ", expected ");
        describe_duration(expected_at(run->check, run->fault_number)->duration, text);
    }
}

static void describe_fault(const SequenceRun *run, Text *text) {
    const SequenceCheck *check = run->check;
    const ShownStep *shown = shown_at(run, run->fault_number);
    if (has_step(check, run->fault_number)) {
        text_add(text, "step %" PRIu64 " of the sequence", run->fault_number % check->count + 1);
        text_add(text, run->fault_number >= check->count ? ", in turn %" PRIu64 "," : "",
                 run->fault_number / check->count + 1);
    }
    if (shown == NULL) {
        text_add(text, " has not come when the run ends, at %s", ledsim_format_time(run->end).text);
    } else if (!has_step(check, run->fault_number)) {
        text_add(text, "at %s the display %s ", ledsim_format_time(shown->step.entry.from).text,
                 shown->step.is_changing || step_is_dark(&shown->step) ? "is" : "shows");
        describe_shown(check, shown, text);
        text_add(text, ", after the last step of the sequence");
    } else if (run->fault == FAULT_PICTURE) {
        text_add(text, " differs, at %s", ledsim_format_time(shown->step.entry.from).text);
    } else {
        describe_wrong_time(run, &shown->step, text);
    }
}

static void explain_transients(const SequenceRun *run, Text *text) {
    const ShownStep *shown = shown_at(run, run->fault_number);
    const ledsim_quantity limit = ledsim_format_time(LEDSIM_PERSISTENCE);
    if (run->fault == FAULT_PICTURE && shown != NULL && shown->step.is_changing) {
        text_add(text,
                 ". No picture lasts %s there, and they are too many for a write. If that is "
                 "meant, add the step \"changing\"",
                 limit.text);
    } else if (run->transients > 0 &&
               (run->fault == FAULT_PICTURE || run->fault == FAULT_MISSING)) {
        text_add(text,
                 ". It passes over pictures that last under %s, of which the run has %" PRIu64,
                 limit.text, run->transients);
    }
}

static void tell_fault(SequenceRun *run, const char *file, Checks *checks) {
    const SequenceCheck *check = run->check;
    const uint64_t fault = run->fault_number;
    const FrameCheck *step = expected_at(check, fault);
    Failure *failure = checks_fail(checks, file, step != NULL ? step->line : check->line);
    describe_fault(run, &failure->sentence);
    explain_transients(run, &failure->sentence);
    uint64_t first = fault;
    while (fault - first < SEQUENCE_CONTEXT && shown_at(run, first - 1) != NULL) {
        first--;
    }
    for (uint64_t number = first; number <= fault + SEQUENCE_CONTEXT &&
                                  (has_step(check, number) || shown_at(run, number) != NULL);
         number++) {
        add_expected_row(check, number, &failure->expected_steps);
        add_actual_row(run, number, &failure->actual_steps);
    }
    failure->first_difference = (size_t)(fault - first);
    failure->expected = run->expected;
    failure->actual = run->actual;
    run->expected = run->actual = (FrameCheck){0};
    checks->sequence_differs = true;
}

bool sequence_finish(SequenceRun *run, const char *file, Checks *checks) {
    const SequenceCheck *check = run->check;
    // A loop is proven only once it has come round to its first step.
    const uint64_t needed = check->count + (check->is_loop && check->count > 1);
    end_step(run, run->end, true);
    if (next_number(run) < needed) {
        note_fault(run, FAULT_MISSING, next_number(run));
    }
    if (run->fault != FAULT_NONE) {
        tell_fault(run, file, checks);
    }
    return run->fault == FAULT_NONE;
}

void sequence_free(SequenceRun *run) {
    for (size_t i = 0; i < run->shown_count; i++) {
        text_free(&run->shown[i].label);
    }
    frame_check_free(&run->expected);
    frame_check_free(&run->actual);
}
