// The one engine. Whoever has pin changes pushes them in: a file's reader, a program, a simulator
// or Python. It delays them, drives the display, checks what is expected, and gives the verdict.
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "frontends/session/expect_run.h"
#include "frontends/session/result.h"
#include "frontends/session/skew.h"

typedef struct {
    const Job *job;
    InputFacts *input;
    Corners corners;
    ledsim_display *display; // the typical corner's
    uint64_t picture_writes;
    Skew skew;
    Watchers watchers;
    FramePlan plan;
    ledsim_frame *present, *settled;
    Excerpt input_start; // for the diagnosis
    Timeline *timeline;
    RunChecks run_checks;
    Tally *tally;
    Diagnosis diagnosis;
    WriteTrials *write_trials;
    WriteTimes write_times;
    Result result;
} Session;

// The job and the facts must outlive it, and `spec` comes from job_configure. Returns NULL if the
// job does not fit the spec.
Session *session_open(const Job *job, const ledsim_spec *spec, InputFacts *input, Problem *problem);
void session_watch(Session *session, Watcher *watcher);
// Takes any changes in the order of their times, and then advances to `now`, which is no earlier.
bool session_feed(Session *session, const ledsim_change *changes, size_t count, ledsim_time now,
                  Problem *problem);
// The same for a batch, which may hold the user's own signals too.
bool session_take_batch(Session *session, Feed *feed);
// The exposure that ends now, and what the display will show if the input ends now. Each lasts
// until it is asked for again.
const ledsim_frame *session_present_frame(Session *session);
const ledsim_frame *session_settled_frame(Session *session);
// Holds the exposure that ends now against an expectation.
void session_check_frame(Session *session, const FrameCheck *check);
// The findings so far that are at least this grave, and that count.
uint32_t session_count(const Session *session, ledsim_severity least);
// The least grave finding that fails the run.
ledsim_severity session_failing_severity(const Session *session);
// What there is to tell of a run that goes on, without the checks that wait for its end.
const Result *session_report(Session *session);
// Ends the input, once the delayed changes have arrived. Returns NULL if a watcher fails.
const Result *session_finish(Session *session, Problem *problem);
void session_destroy(Session *session);

#endif
