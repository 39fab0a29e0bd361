// The frames that a job asks for, each taken as its time comes.
#ifndef RUN_SHOTS_H
#define RUN_SHOTS_H

#include "frontends/app/job/job.h"
#include "frontends/common/watcher.h"

typedef struct {
    Watcher watcher;
    ledsim_display *display;
    ledsim_time *times; // rising, with AT_SETTLED last
    ledsim_frame **frames;
    size_t count;
    size_t opened, taken;
} Shots;

bool shots_plan(Shots *shots, const Job *job, ledsim_display *display, Problem *problem);
const ledsim_frame *shots_frame_at(const Shots *shots, ledsim_time at);
void shots_free(Shots *shots);

#endif
