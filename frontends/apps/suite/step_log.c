#include "frontends/apps/suite/step_log.h"

#include "frontends/common/memory.h"
#include "frontends/session/expect_match.h"

#include <stdlib.h>

static void on_entry(TimelineListener *listener, Timeline *timeline, const TimelineEntry *entry) {
    StepLog *log = (StepLog *)listener;
    SequenceCheck *sequence = &log->expect.sequence;
    const StepEvent event = step_finder_take(&log->finder, timeline, entry);
    const Step *step = &log->finder.step;
    log->is_full |= event == STEP_BEGINS && sequence->count == MOST_FRAMES;
    if (event == STEP_PASSED_OVER || log->is_full || (sequence->count == 0 && step_is_dark(step))) {
        return;
    }
    if (event == STEP_BEGINS) {
        log->steps = grow(log->steps, sequence->count, sizeof *log->steps);
        *APPEND(sequence->steps, sequence->count) =
            step->is_changing || step_is_dark(step)
                ? (FrameCheck){.is_changing = step->is_changing, .is_dark = step_is_dark(step)}
                : check_of_frame(timeline_read(timeline, entry));
    }
    log->steps[sequence->count - 1] = *step;
}

void step_log_start(StepLog *log, Timeline *timeline) {
    log->listener.on_entry = on_entry;
    timeline_listen(timeline, &log->listener);
}

// The number of steps in the shortest loop that the whole run goes round twice or more, or 0.
static size_t find_loop(const Step *steps, size_t count) {
    for (size_t length = 2; 2 * length <= count; length++) {
        if (length + steps_in_later_turns(steps, count, length) == count) {
            return length;
        }
    }
    return 0;
}

const SequenceCheck *step_log_finish(StepLog *log, bool is_cut) {
    SequenceCheck *sequence = &log->expect.sequence;
    size_t count = sequence->count;
    if (is_cut && count > 1 && step_duration(&log->steps[count - 1]) < LEDSIM_PERSISTENCE) {
        log->steps[--count - 1].entry.is_last = true;
    }
    const size_t length = find_loop(log->steps, count);
    sequence->is_loop = length > 0;
    while (sequence->count > (sequence->is_loop ? length : count)) {
        frame_check_free(&sequence->steps[--sequence->count]);
    }
    for (size_t i = 0; i < sequence->count; i++) {
        const Step *step = &log->steps[i];
        sequence->steps[i].duration.usual = step->entry.is_last ? 0 : step_duration(step);
    }
    return sequence;
}

void step_log_free(StepLog *log) {
    expectations_free(&log->expect);
    free(log->steps);
}
