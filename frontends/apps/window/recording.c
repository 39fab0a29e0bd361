#include "frontends/apps/window/recording.h"

#include "frontends/common/memory.h"
#include "frontends/output/report/report.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_STEPS_BETWEEN_STATES = 8192, MOST_LIVE_STEPS = 1 << 24 };

// A live run is diagnosed again after this long, and less often once it has run for a while.
#define FIRST_DIAGNOSIS LEDSIM_S
#define RAREST_DIAGNOSIS (8 * LEDSIM_S)

typedef struct {
    SeriesHead head;
    uint64_t next_step;
    uint64_t state[];
} SavedState;

static void save_state(Recording *recording) {
    const ledsim_display *display = recording->run->session->display;
    SavedState *saved = allocate(1, recording->states.item_size);
    saved->head.time = ledsim_now(display);
    saved->next_step = recording->step_of_state = recording->history.steps.count;
    ledsim_save(display, saved->state);
    series_append(&recording->states, saved);
    free(saved);
}

// States are saved seldom enough to take no more room than the steps do.
static bool is_state_due(const Recording *recording) {
    const uint64_t steps = recording->history.steps.count - recording->step_of_state;
    return steps >= LEAST_STEPS_BETWEEN_STATES &&
           steps * sizeof(PinStep) >= recording->states.item_size;
}

void recording_forget(Recording *recording, ledsim_time before) {
    series_forget(&recording->states, before);
    recording->start = series_time(&recording->states, recording->states.first);
    pin_history_forget(&recording->history, recording->start);
    picture_log_forget(&recording->pictures, recording->start);
}

static void keep_failure(Recording *recording, const Failure *failure) {
    const size_t step = failure->first_difference;
    if (failure->repeats_finding) {
        return;
    }
    if (step < failure->expected_steps.count) {
        list_append(&recording->remark_titles, "The sequence differs");
        list_append(&recording->remark_texts, "%s\nExpected: %s    Actual: %s",
                    failure->sentence.bytes, failure->expected_steps.items[step],
                    failure->actual_steps.items[step]);
    } else {
        list_append(&recording->remark_titles, "An expectation is not met");
        list_append(&recording->remark_texts, "%s", failure->sentence.bytes);
    }
}

// The recording must be locked.
static void keep_result(Recording *recording, const Result *result) {
    const Diagnosis *diagnosis = result->diagnosis;
    list_free(&recording->remark_titles);
    list_free(&recording->remark_texts);
    for (size_t i = 0; i < diagnosis->count; i++) {
        list_append(&recording->remark_titles, "Diagnosis: %s", diagnosis->causes[i].name);
        list_append(&recording->remark_texts, "%s", text_of(&diagnosis->causes[i].message));
    }
    recording->cause_count = diagnosis->count;
    for (size_t i = 0; i < result->checks->failed_count; i++) {
        keep_failure(recording, &result->checks->failed[i]);
    }
    finding_list_follow(&recording->findings, result);
}

static void diagnose_so_far(Recording *recording, ledsim_time now) {
    recording->diagnosis_due = now + (now < RAREST_DIAGNOSIS ? now : RAREST_DIAGNOSIS);
    const Result *so_far = session_report(recording->run->session);
    pthread_mutex_lock(&recording->lock);
    keep_result(recording, so_far);
    pthread_mutex_unlock(&recording->lock);
}

static void record_step(PinHistory *history, ledsim_time length) {
    Recording *recording = (Recording *)history;
    const Places *places = &recording->run->source.program.places;
    TimeSeries *steps = &history->steps;
    if (ledsim_now(history->display) >= recording->diagnosis_due) {
        diagnose_so_far(recording, ledsim_now(history->display));
    }
    pthread_mutex_lock(&recording->lock);
    pin_history_record(history, length);
    if (is_state_due(recording)) {
        save_state(recording);
    }
    lane_list_hide_pins(&recording->lanes, history, recording->run->session->input->tied_pins);
    if (recording->live != NULL && steps->count - steps->first > MOST_LIVE_STEPS) {
        recording_forget(recording, series_time(steps, steps->count - MOST_LIVE_STEPS / 2));
    }
    for (size_t i = recording->place_count; i < places->count; i++) {
        *APPEND(recording->places, recording->place_count) = places->items[i];
    }
    recording->length = length;
    pthread_mutex_unlock(&recording->lock);
}

static void on_finding(Watcher *watcher, ledsim_time time, const char *rule, uint32_t ic,
                       uint64_t count) {
    Recording *recording = (Recording *)watcher;
    pthread_mutex_lock(&recording->lock);
    finding_list_add(&recording->findings, recording->run->session->display, time, rule, ic, count);
    pthread_mutex_unlock(&recording->lock);
}

static void on_signal(Watcher *watcher, const SignalChange *change) {
    Recording *recording = (Recording *)watcher;
    pthread_mutex_lock(&recording->lock);
    lane_list_on_signal(&recording->lanes, change,
                        recording->live != NULL ? MOST_LIVE_STEPS : UINT64_MAX);
    pthread_mutex_unlock(&recording->lock);
}

static void on_entry(TimelineListener *listener, Timeline *timeline, const TimelineEntry *entry) {
    Recording *recording = (Recording *)((char *)listener - offsetof(Recording, listener));
    const char *text = timeline_read(timeline, entry)->text;
    pthread_mutex_lock(&recording->lock);
    picture_log_add(&recording->pictures, entry, text);
    pthread_mutex_unlock(&recording->lock);
}

static void on_serial(void *user, ledsim_time time, char byte) {
    Recording *recording = user;
    pthread_mutex_lock(&recording->lock);
    if (!recording->serial_line_is_open) {
        recording->serial[recording->serial_count++ % KEPT_SERIAL_LINES] =
            (SerialLine){.time = time};
    }
    char *text = recording->serial[(recording->serial_count - 1) % KEPT_SERIAL_LINES].text;
    const size_t length = strlen(text);
    text[length] = (char)(byte != '\r' && byte != '\n' ? byte : '\0');
    recording->serial_line_is_open = byte != '\n' && length + 2 < SERIAL_LINE_SIZE;
    pthread_mutex_unlock(&recording->lock);
}

static void print_outcome(const Result *result) {
    Text whole = {0};
    add_wrapped(&whole, result->failures);
    describe_diagnosis(&whole, result);
    print_safely(stderr, "%s", text_of(&whole));
    text_free(&whole);
}

static void *play(void *user) {
    Recording *recording = user;
    const Result *result = run_play(recording->run, &recording->problem);
    pthread_mutex_lock(&recording->lock);
    recording->is_done = true;
    recording->status = result == NULL ? EXIT_BAD_INPUT : result->passed ? EXIT_CLEAN : EXIT_FAILED;
    if (result != NULL) {
        const ledsim_time last_frame = result_last_frame(result)->at;
        recording->length = last_frame > recording->length ? last_frame : recording->length;
        report_print_asides(result);
        print_outcome(result);
        keep_result(recording, result);
        describe_verdict(&recording->verdict, result);
        recording->is_clean = result->verdict == VERDICT_PASS;
    }
    pthread_mutex_unlock(&recording->lock);
    return NULL;
}

Recording *recording_start(const char *path, const Job *job, Problem *problem) {
    Recording *recording = allocate(1, sizeof *recording);
    pthread_mutex_init(&recording->lock, NULL);
    Job whole_run = *job;
    whole_run.at_count = 0; // --at only says where the window starts
    whole_run.may_be_live = true;
    if (!run_open(&recording->run, path, &whole_run, &recording->cancel, problem)) {
        recording_destroy(recording);
        return NULL;
    }
    Run *run = recording->run;
    pin_history_start(&recording->history, run->session->display);
    recording->history.record = record_step;
    recording->history.watcher.on_finding = on_finding;
    recording->history.watcher.on_signal = on_signal;
    recording->spec = recording->history.spec;
    lane_list_start(&recording->lanes, recording->spec, &run->session->input->signals,
                    &run->session->job->shown_signals);
    picture_log_start(&recording->pictures, recording->spec);
    recording->listener.on_entry = on_entry;
    timeline_listen(run->session->timeline, &recording->listener);
    run->source.most_script_changes = MOST_KEPT_SCRIPT_CHANGES;
    recording->states.item_size =
        series_padded(sizeof(SavedState) + ledsim_state_size(run->session->display));
    Program *program = &run->source.program;
    program->echoes = true;
    program->on_serial = on_serial;
    program->user = recording;
    recording->live = program->is_live ? program : NULL;
    recording->diagnosis_due = program->is_live ? FIRST_DIAGNOSIS : LEDSIM_NEVER;
    save_state(recording);
    session_watch(run->session, &recording->history.watcher);
    recording->has_thread = pthread_create(&recording->thread, NULL, play, recording) == 0;
    if (!recording->has_thread) {
        problem_set(problem, "cannot start a thread");
        recording_destroy(recording);
        return NULL;
    }
    return recording;
}

void recording_end(Recording *recording) {
    if (recording->live != NULL && recording->live->end == LEDSIM_TIME_MAX) {
        program_end_at(recording->live, 0);
        pthread_join(recording->thread, NULL);
        recording->has_thread = false;
    }
}

void recording_destroy(Recording *recording) {
    if (recording == NULL) {
        return;
    }
    atomic_store(&recording->cancel, true);
    if (recording->has_thread) {
        pthread_join(recording->thread, NULL);
    }
    series_free(&recording->states);
    pin_history_free(&recording->history);
    lane_list_free(&recording->lanes);
    finding_list_free(&recording->findings);
    picture_log_free(&recording->pictures);
    text_free(&recording->verdict);
    run_destroy(recording->run);
    pthread_mutex_destroy(&recording->lock);
    list_free(&recording->remark_titles);
    list_free(&recording->remark_texts);
    free(recording->places);
    free(recording);
}

void playhead_seek(Playhead *playhead, Recording *recording, ledsim_time time, ledsim_time reach) {
    TimeSeries *states = &recording->states;
    const uint64_t count = series_count_until(states, time - reach);
    const SavedState *saved = series_item(states, count > states->first ? count - 1 : count);
    if (time < ledsim_now(playhead->display) || saved->next_step > playhead->next_step) {
        ledsim_restore(playhead->display, saved->state);
        playhead->next_step = saved->next_step;
    }
    for (const uint64_t end = series_count_until(&recording->history.steps, time);
         playhead->next_step < end;) {
        const PinStep step = history_step(&recording->history, playhead->next_step);
        const uint32_t pins = playhead->next_step++ == 0 ? UINT16_MAX : step.flags & UINT16_MAX;
        for (uint32_t left = pins; left != 0; left &= left - 1) {
            const uint32_t pin = (uint32_t)__builtin_ctz(left);
            ledsim_drive(playhead->display, step.time, pin, step_level(step, pin));
        }
    }
    ledsim_advance(playhead->display, time);
    ledsim_commit(playhead->display);
}
