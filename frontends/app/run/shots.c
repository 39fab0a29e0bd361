#include "frontends/app/run/shots.h"

#include "frontends/common/memory.h"

#include <stdlib.h>

enum { MOST_LEDS_IN_ALL_FRAMES = 4000000 };

static int compare_times(const void *a, const void *b) {
    const ledsim_time first = *(const ledsim_time *)a;
    const ledsim_time second = *(const ledsim_time *)b;
    return (first > second) - (first < second);
}

static ledsim_time time_of(const Shots *shots, size_t index) {
    return index < shots->count ? shots->times[index] : LEDSIM_NEVER;
}

// A chosen exposure may be longer than the display remembers, so it is opened when it starts.
static ledsim_time next_opening(const Shots *shots) {
    const ledsim_time exposure = ledsim_get_config(shots->display)->exposure;
    const ledsim_time at = time_of(shots, shots->opened);
    return exposure > 0 && at != AT_SETTLED ? at - exposure : LEDSIM_NEVER;
}

static bool catch_up(Watcher *watcher, ledsim_time until, Problem *problem) {
    Shots *shots = (Shots *)watcher;
    (void)problem;
    for (;;) {
        const ledsim_time opening = next_opening(shots);
        const ledsim_time at = time_of(shots, shots->taken);
        watcher->due = opening < at ? opening : at;
        if (watcher->due > until || watcher->due == LEDSIM_NEVER) {
            return true;
        }
        if (opening < at) {
            ledsim_open_frame(shots->display, opening, shots->frames[shots->opened++]);
        } else if (shots->opened > shots->taken) {
            ledsim_close_frame(shots->display, at, shots->frames[shots->taken++]);
        } else {
            ledsim_take_frame(shots->display, at, 0, shots->frames[shots->taken++]);
        }
    }
}

static bool on_end(Watcher *watcher, Problem *problem) {
    Shots *shots = (Shots *)watcher;
    catch_up(watcher, LEDSIM_NEVER, problem);
    if (shots->taken < shots->count) {
        ledsim_take_settled_frame(shots->display, shots->frames[shots->taken++]);
    }
    return true;
}

bool shots_plan(Shots *shots, const Job *job, ledsim_display *display, Problem *problem) {
    const size_t asked = job->at_count + job->frame_count;
    *shots = (Shots){.watcher = {0, catch_up, on_end},
                     .display = display,
                     .times = allocate(asked + 1, sizeof *shots->times),
                     .frames = allocate(asked + 1, sizeof(ledsim_frame *))};
    shots->times[0] = AT_SETTLED;
    for (size_t i = 0; i < asked; i++) {
        shots->times[i] = i < job->at_count ? job->at[i] : job->frames[i - job->at_count].at;
    }
    qsort(shots->times, asked, sizeof *shots->times, compare_times);
    for (size_t i = 0; i < asked || i == 0; i++) {
        if (i > 0 && shots->times[i] == shots->times[shots->count - 1]) {
            continue;
        }
        shots->times[shots->count] = shots->times[i];
        shots->frames[shots->count++] = must_have(ledsim_frame_create(display));
        if (shots->count * shots->frames[0]->led_count > MOST_LEDS_IN_ALL_FRAMES) {
            return FAIL(problem, "a display of this size may have at most %u frames",
                        MOST_LEDS_IN_ALL_FRAMES / shots->frames[0]->led_count);
        }
    }
    return true;
}

const ledsim_frame *shots_frame_at(const Shots *shots, ledsim_time at) {
    const ledsim_time *found = bsearch(&at, shots->times, shots->count, sizeof at, compare_times);
    return shots->frames[found - shots->times];
}

void shots_free(Shots *shots) {
    for (size_t i = 0; i < shots->count; i++) {
        ledsim_frame_destroy(shots->frames[i]);
    }
    free(shots->frames);
    free(shots->times);
}
