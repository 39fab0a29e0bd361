// Holds a whole run against what is expected of its pictures: its frames, a sequence, what must
// come by some time, and what must never show.
#ifndef SESSION_EXPECT_RUN_H
#define SESSION_EXPECT_RUN_H

#include "frontends/session/check.h"
#include "frontends/session/diagnosis/diagnosis.h"
#include "frontends/session/frame_plan.h"
#include "frontends/session/input_facts.h"

// All must outlive the checks.
typedef struct {
    const Expectations *expect;
    Checks *checks;    // gets the failures
    InputFacts *input; // gets the notes
    Timeline *timeline;
    FramePlan *plan;
    Tally *tally;      // hears of the pictures that were expected
    ledsim_time until; // at which the run is stopped, or LEDSIM_NEVER
} RunCheckSetup;

typedef struct RunChecks RunChecks;

// Returns NULL for a check that could not fail.
RunChecks *run_checks_create(const RunCheckSetup *setup, Problem *problem);
void run_checks_destroy(RunChecks *run);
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
