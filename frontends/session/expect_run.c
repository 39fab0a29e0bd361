#include "frontends/session/expect_run.h"

#include "frontends/common/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// A frame that is this much later than the end of a dump gets a note.
#define LONG_AFTER (100 * LEDSIM_MS)

static const char *file_of(const RunChecks *run, ScriptSpan span) {
    return span.end > 0 ? run->input->script_name : run->input->name;
}

// Adds a failure, and gives its sentence to go on with.
static Text *fail(RunChecks *run, const FrameCheck *check) {
    return &checks_fail(&run->checks, file_of(run, check->span), check->line)->sentence;
}

// Whether the run is stopped there, and has not come to its own end. A program never has one.
static bool is_cut_at(const RunChecks *run, ledsim_time end) {
    return run->input->serial != NULL || end >= job_end(run->job);
}

static ledsim_time time_from(ledsim_time origin, ledsim_time time) {
    return time < LEDSIM_TIME_MAX - origin ? origin + time : LEDSIM_TIME_MAX;
}

// A picture that was expected is no evidence of a fault.
static void accept(const RunChecks *run, const FrameCheck *check, const ledsim_frame *frame) {
    if (frame_check_has_content(check)) {
        tally_accept(run->tally, frame);
    }
}

// ---- During the run ----

// An entry, and its frame once a check has needed it.
typedef struct {
    const Timeline *timeline;
    const TimelineEntry *entry;
    const ledsim_frame *frame;
} Shown;

static bool shows(const RunChecks *run, Shown *shown, const FrameCheck *check) {
    if (check->is_dark && !entry_is_dark(shown->entry)) {
        return false;
    }
    if (shown->frame == NULL) {
        shown->frame = timeline_read(shown->timeline, shown->entry);
    }
    return frame_meets(run->spec, check, shown->frame);
}

static void look_for_deadline(RunChecks *run, Shown *shown, const FrameCheck *check,
                              Sighting *sighting) {
    const TimelineEntry *entry = shown->entry;
    if (entry->is_part) {
        sighting->is_in_blend =
            (sighting->is_in_blend && run->follows_part) || shows(run, shown, check);
        return;
    }
    sighting->is_in_blend &= entry->is_blend;
    if (sighting->origin == LEDSIM_NEVER) {
        return;
    }
    const ledsim_time start = sighting->origin + check->since;
    if (entry->to <= start && !entry->is_last) {
        return;
    }
    // Every display is dark at power-on, so that proves nothing.
    if (start == 0 && !run->has_been_lit && frame_check_wants_dark(check)) {
        text_clear(&sighting->instead);
        text_add(&sighting->instead, "not yet lit");
    } else if (sighting->is_in_blend || shows(run, shown, check)) {
        sighting->seen_at = entry->from > start ? entry->from : start;
        accept(run, check, timeline_read(shown->timeline, entry));
    } else if (entry->from <= time_from(sighting->origin, check->at)) {
        text_clear(&sighting->instead);
        timeline_describe(shown->timeline, entry, &sighting->instead);
    }
}

static void on_entry(TimelineListener *listener, Timeline *timeline, const TimelineEntry *entry) {
    RunChecks *run = (RunChecks *)listener;
    const Expectations *expect = &run->job->expect;
    Shown shown = {timeline, entry, NULL};
    run->has_been_lit |= !entry_is_dark(entry);
    for (size_t i = 0; i < expect->never.count && run->has_been_lit; i++) {
        if (run->never[i].seen_at == LEDSIM_NEVER &&
            shows(run, &shown, &expect->never.pictures[i])) {
            run->never[i].seen_at = entry->from;
            run->never[i].seen_for = entry->is_last ? LEDSIM_NEVER : entry->to - entry->from;
        }
    }
    for (size_t i = 0; i < expect->frame_count; i++) {
        if (expect->frames[i].is_deadline && run->frames[i].seen_at == LEDSIM_NEVER) {
            look_for_deadline(run, &shown, &expect->frames[i], &run->frames[i]);
        }
    }
    run->follows_part = entry->is_part;
    run->end = entry->to;
    if (!entry->is_part && expect->sequence.line > 0) {
        sequence_take(&run->sequence, timeline, entry, entry->is_last && is_cut_at(run, entry->to));
    }
}

ledsim_time run_checks_mark(RunChecks *run, const char *name, ledsim_time time) {
    const Expectations *expect = &run->job->expect;
    ledsim_time last = 0;
    for (size_t i = 0; i < expect->frame_count; i++) {
        const FrameCheck *check = &expect->frames[i];
        if (run->frames[i].origin != LEDSIM_NEVER || strcmp(check->after, name) != 0) {
            continue;
        }
        const ledsim_time at = time_from(time, check->at);
        run->frames[i].origin = time;
        last = at > last ? at : last;
        if (!check->is_deadline) {
            frame_plan_add(run->plan, at);
        }
    }
    return last;
}

static void hold(RunChecks *run, const FrameCheck *check, const ledsim_frame *frame,
                 ledsim_time changed_at) {
    if (check_frame(&run->checks, file_of(run, check->span), run->spec, check, frame, changed_at)) {
        accept(run, check, frame);
    }
}

void run_checks_hold(RunChecks *run, const FrameCheck *check, const ledsim_frame *frame) {
    const bool is_met = frame_meets(run->spec, check, frame);
    hold(run, check, frame, is_met ? 0 : timeline_last_change(run->timeline));
}

void run_checks_miss(RunChecks *run, const FrameCheck *check, ledsim_time end) {
    text_add(fail(run, check), "this expectation is never reached: the run %s at %s",
             is_cut_at(run, end) ? "stops" : "ends", ledsim_format_time(end).text);
}

// ---- Starting ----

static bool are_sound(const RunChecks *run, Problem *problem) {
    const Expectations *expect = &run->job->expect;
    const UserSignals *signals = &run->input->signals;
    const SequenceCheck *sequence = &expect->sequence;
    if (sequence->count > 0 && !sequence->is_loop && frame_check_wants_dark(sequence->steps) &&
        sequence->steps->duration.most > 0) {
        return FAIL_AT(problem, file_of(run, sequence->span), sequence->steps->line,
                       "a sequence starts at the first light, so the darkness before it has no "
                       "time; give the first picture a \"by\"");
    }
    for (size_t i = 0; i < expect->never.count; i++) {
        const FrameCheck *check = &expect->never.pictures[i];
        if (!check_fits_part(run->spec, check, problem)) {
            return FAILED_AT(problem, file_of(run, check->span), check->line);
        }
    }
    for (size_t i = 0; i < expect->frame_count; i++) {
        const FrameCheck *check = &expect->frames[i];
        const uint32_t signal =
            check->after != NULL ? user_signals_find(signals, check->after) : LEDSIM_NONE;
        if (signal != LEDSIM_NONE && signals->items[signal].width > 1) {
            return FAIL_AT(problem, file_of(run, check->span), check->line,
                           "\"after\" needs an edge, and %.60s has %u bits; name one, as %.60s[0]",
                           check->after, signals->items[signal].width, check->after);
        }
    }
    return true;
}

static Sighting *create_sightings(const FrameCheck *checks, size_t count) {
    Sighting *sightings = allocate(count, sizeof *sightings);
    for (size_t i = 0; i < count; i++) {
        sightings[i].origin = checks[i].after != NULL ? LEDSIM_NEVER : 0;
        sightings[i].seen_at = LEDSIM_NEVER;
    }
    return sightings;
}

bool run_checks_start(RunChecks *run, Problem *problem) {
    const Expectations *expect = &run->job->expect;
    run->listener = (TimelineListener){.on_entry = on_entry, .hears_parts = true};
    run->spec = timeline_spec(run->timeline);
    run->frames = create_sightings(expect->frames, expect->frame_count);
    run->never = create_sightings(expect->never.pictures, expect->never.count);
    run->sequence.check = &expect->sequence;
    run->plan->timeline = expect->frame_count > 0 ? run->timeline : NULL;
    timeline_listen(run->timeline, &run->listener);
    return are_sound(run, problem);
}

// ---- At the end ----

static void judge_deadline(RunChecks *run, const FrameCheck *check, const Sighting *sighting) {
    const ledsim_time deadline = time_from(sighting->origin, check->at);
    const ledsim_time start = sighting->origin + check->since;
    if (sighting->seen_at <= deadline) {
        return;
    }
    Text *message = fail(run, check);
    check_describe(check, message);
    text_add(message, " has not come by %s", ledsim_format_time(deadline).text);
    if (start > 0) {
        text_add(message, ", %s after %s", ledsim_format_time(deadline - start).text,
                 check->after != NULL ? check->after : "the drive");
    }
    text_add(message, ". The display is %s then", text_of(&sighting->instead));
    if (sighting->seen_at != LEDSIM_NEVER) {
        text_add(message, ", and it comes %s late",
                 format_duration(sighting->seen_at - deadline).text);
    } else {
        text_add(message, ", and the run ends without it at %s", ledsim_format_time(run->end).text);
    }
}

// Up to one exposure after the end, a frame tells no more than the settled one does.
static void judge_frame(RunChecks *run, const FrameCheck *check, ledsim_time origin) {
    const FramePlan *plan = run->plan;
    const ledsim_time at = check->after != NULL ? time_from(origin, check->at) : check->at;
    const size_t index = frame_plan_find(plan, at);
    const ledsim_time past_end = at != AT_SETTLED ? at - run->end : 0;
    if (past_end > plan->frames[index]->exposure && is_cut_at(run, run->end)) {
        run_checks_miss(run, check, run->end);
        return;
    }
    if (past_end > LONG_AFTER && run->input->script_name == NULL) {
        text_add(&run->checks.notes,
                 "the frame of line %" PRIu64 " is checked %s after the input has ended, as if no "
                 "pin changed again\n",
                 check->line, format_duration(past_end).text);
    }
    hold(run, check, plan->frames[index], plan->changes[index]);
}

static void judge_never(RunChecks *run, const FrameCheck *check, const Sighting *sighting) {
    if (check->is_dark && !run->has_been_lit) {
        text_add(fail(run, check), "the display must never be dark, but it is never lit");
    }
    if (sighting->seen_at != LEDSIM_NEVER) {
        const bool lasts = sighting->seen_for == LEDSIM_NEVER;
        Text *message = fail(run, check);
        text_add(message, "the display must never %s ", check->is_dark ? "be" : "show");
        check_describe(check, message);
        text_add(message, ", but it %s at %s, %s %s", check->is_dark ? "is" : "does",
                 ledsim_format_exact_time(sighting->seen_at).text, lasts ? "to" : "for",
                 lasts ? "the end" : format_duration(sighting->seen_for).text);
    }
}

void run_checks_finish(RunChecks *run) {
    const Expectations *expect = &run->job->expect;
    Checks *checks = &run->checks;
    checks->is_cut = is_cut_at(run, run->end);
    for (size_t i = 0; i < expect->frame_count; i++) {
        const FrameCheck *check = &expect->frames[i];
        if (run->frames[i].origin == LEDSIM_NEVER) {
            text_add(fail(run, check),
                     "this expectation is never reached: %s has not %s when the run ends, at %s",
                     check->after, run->input->script_name != NULL ? "come" : "risen",
                     ledsim_format_time(run->end).text);
        } else if (check->is_deadline) {
            judge_deadline(run, check, &run->frames[i]);
        } else {
            judge_frame(run, check, run->frames[i].origin);
        }
    }
    run->meets_sequence =
        expect->sequence.line > 0 &&
        sequence_finish(&run->sequence, file_of(run, expect->sequence.span), checks);
    for (size_t i = 0; i < expect->never.count; i++) {
        judge_never(run, &expect->never.pictures[i], &run->never[i]);
    }
    text_add(&run->input->notes, "%s", text_of(&checks->notes));
}

bool run_checks_expect_all(const RunChecks *run) {
    const SequenceCheck *sequence = &run->job->expect.sequence;
    bool are_described = sequence->count > 0;
    for (size_t i = 0; i < sequence->count; i++) {
        are_described &= frame_check_has_content(&sequence->steps[i]) || sequence->steps[i].is_dark;
    }
    return run->meets_sequence && are_described && run->job->expect.never.garbled.line == 0;
}

void run_checks_take_diagnosis(RunChecks *run, const Diagnosis *diagnosis) {
    const FrameCheck *check = &run->job->expect.never.garbled;
    if (check->line > 0 && diagnosis->garbled_at != LEDSIM_NEVER) {
        text_add(fail(run, check), "the display must never be garbled, but it is at %s (%s)",
                 ledsim_format_exact_time(diagnosis->garbled_at).text,
                 diagnosis->count > 0 ? diagnosis->causes[0].name : "no cause is known");
    }
}

void run_checks_free(RunChecks *run) {
    for (size_t i = 0; run->frames != NULL && i < run->job->expect.frame_count; i++) {
        text_free(&run->frames[i].instead);
    }
    sequence_free(&run->sequence);
    free(run->frames);
    free(run->never);
    checks_free(&run->checks);
}
