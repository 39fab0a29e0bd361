// Holds a whole run against what is expected of its pictures: its frames, a sequence, what must
// come by some time, and what must never show.
#ifndef SESSION_EXPECT_RUN_H
#define SESSION_EXPECT_RUN_H

#include "frontends/session/check.h"
#include "frontends/session/diagnosis/diagnosis.h"
#include "frontends/session/expect_sequence.h"
#include "frontends/session/frame_plan.h"
#include "frontends/session/input_facts.h"

// When the picture of one check was seen.
typedef struct {
    ledsim_time origin;  // of its `after`; LEDSIM_NEVER until that has come
    ledsim_time seen_at; // when it first showed, from the origin on; LEDSIM_NEVER until then
    ledsim_time seen_for;
    bool is_in_blend; // it is a part of the blend that is being handed over
    Text instead;     // what showed at its deadline
} Sighting;

// Starts out zeroed but for the first five pointers.
typedef struct {
    TimelineListener listener;
    const Job *job;
    InputFacts *input; // gets the notes
    Timeline *timeline;
    FramePlan *plan;
    Tally *tally; // hears of the pictures that were expected

    const ledsim_spec *spec;
    Checks checks; // gets the failures
    Sighting *frames, *never;
    SequenceRun sequence;
    bool has_been_lit, follows_part, meets_sequence;
    ledsim_time end;
} RunChecks;

// Refuses a check that could never fail, or never start.
bool run_checks_start(RunChecks *run, Problem *problem);
void run_checks_free(RunChecks *run);
// A mark has come, or a signal has risen. The first time that it does, the checks that name it in
// `after` get their times. Returns the latest of those, or 0.
ledsim_time run_checks_mark(RunChecks *run, const char *name, ledsim_time time);
// For a script's own expectations, as it comes to each and once it has ended.
void run_checks_hold(RunChecks *run, const FrameCheck *check, const ledsim_frame *frame);
void run_checks_miss(RunChecks *run, const FrameCheck *check, ledsim_time end);
// Once the timeline and the plan are finished.
void run_checks_finish(RunChecks *run);
// After that: whether a sequence was met that names each picture, so that none counts as garbled.
bool run_checks_expect_all(const RunChecks *run);
void run_checks_take_diagnosis(RunChecks *run, const Diagnosis *diagnosis);

#endif
