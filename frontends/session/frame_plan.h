// The frames that a job asks for, each taken as its time comes.
#ifndef SESSION_FRAME_PLAN_H
#define SESSION_FRAME_PLAN_H

#include "frontends/job/job.h"
#include "frontends/session/timeline.h"
#include "frontends/session/watcher.h"

typedef struct {
    Watcher watcher;
    ledsim_display *display;
    ledsim_time *times; // rising, with AT_SETTLED last
    ledsim_frame **frames;
    Timeline *timeline;   // may be NULL
    ledsim_time *changes; // for each frame, when the timeline had last changed
    size_t count;
    size_t opened, taken;
} FramePlan;

bool frame_plan_start(FramePlan *plan, const Job *job, ledsim_display *display, Problem *problem);
// For a frame of the job whose time has just become known. The display has not passed that time.
void frame_plan_add(FramePlan *plan, ledsim_time at);
// The time must be in the plan.
size_t frame_plan_find(const FramePlan *plan, ledsim_time at);
void frame_plan_free(FramePlan *plan);

#endif
