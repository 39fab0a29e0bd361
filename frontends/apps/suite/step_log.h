// The sequence that a run shows, as --update records it.
#ifndef SUITE_STEP_LOG_H
#define SUITE_STEP_LOG_H

#include "frontends/job/expectations.h"
#include "frontends/session/steps.h"

// Starts out zeroed.
typedef struct {
    TimelineListener listener;
    StepFinder finder;
    Step *steps;         // the first MOST_FRAMES, without their LEDs
    Expectations expect; // its sequence has a check for each
    bool is_full;
} StepLog;

void step_log_start(StepLog *log, Timeline *timeline);
// Gives the sequence, of which a loop has one turn. `is_cut` says that the run was stopped.
const SequenceCheck *step_log_finish(StepLog *log, bool is_cut);
void step_log_free(StepLog *log);

#endif
