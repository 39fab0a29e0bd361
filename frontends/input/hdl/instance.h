// One display in a simulation: how it starts, what it prints, and how it ends.
#ifndef HDL_INSTANCE_H
#define HDL_INSTANCE_H

#include "frontends/app/diagnosis/recorder.h"
#include "frontends/app/job/job.h"
#include "frontends/input/hdl/live_view.h"

typedef struct {
    char *path;
    uint32_t number; // in the order of opening, from 1
    Job job;
    ledsim_display *display;
    ledsim_frame *frame;
    Recorder recorder;
    LiveView view;
    int64_t ps_per_tick, ticks_per_ps; // one of them is 1
    bool has_delays, is_closed;
    uint32_t pin_count;
    uint32_t levels;
    bool is_read[2]; // DOUT and OSC
    ledsim_level dout;
    ledsim_time wake_at;
} Instance;

bool instance_open(Instance *instance, const char *scope, const char *part, const char *options,
                   Problem *problem);
// Prints the summary and writes what the plusargs ask for. Returns an exit status.
int instance_close(Instance *instance);
bool instance_save_png(const Instance *instance, const char *path, Problem *problem);

#endif
