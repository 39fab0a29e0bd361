// Follows a timeline through an expected sequence, entry by entry and in flat memory.
#ifndef SESSION_EXPECT_SEQUENCE_H
#define SESSION_EXPECT_SEQUENCE_H

#include "frontends/session/expect_failure.h"
#include "frontends/session/steps.h"

// So many steps are shown on each side of the first that differs.
enum { SEQUENCE_CONTEXT = 3, SEQUENCE_ROWS = 2 * SEQUENCE_CONTEXT + 1 };

// What the display showed in the place of one expected step.
typedef struct {
    uint64_t number; // of that step, from 0, and on through the turns of a loop
    Step step;       // without its LEDs
    Text label;
} ShownStep;

typedef enum {
    FAULT_NONE,
    FAULT_PICTURE,
    FAULT_MISSING,
    FAULT_DURATION,
    FAULT_STUCK // a loop has stopped in a step that has no duration
} StepFault;

// Starts out zeroed but for its check.
typedef struct {
    const SequenceCheck *check;
    StepFinder finder;
    ShownStep shown[SEQUENCE_ROWS]; // the latest
    size_t shown_count;
    bool is_in_shown;    // the finder's step belongs to the last of those
    ledsim_time longest; // of the steps that are over
    uint64_t transients; // that were lit, and passed over
    ledsim_time end;
    StepFault fault;
    uint64_t fault_number;
    FrameCheck expected, actual; // the pictures that differ, where the text does not tell
} SequenceRun;

// `is_cut` says that the run is stopped during this entry, which might not have lasted.
void sequence_take(SequenceRun *run, const Timeline *timeline, const TimelineEntry *entry,
                   bool is_cut);
// After the last entry. Returns whether the sequence is met.
bool sequence_finish(SequenceRun *run, const char *file, Checks *checks);
void sequence_free(SequenceRun *run);

#endif
