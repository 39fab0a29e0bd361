// One display in a simulation: how it starts, what it prints, and how it ends.
#ifndef HDL_INSTANCE_H
#define HDL_INSTANCE_H

#include "frontends/apps/hdl/state.h"
#include "frontends/apps/run/live_view.h"
#include "frontends/apps/run/outputs.h"
#include "frontends/apps/run/plusargs.h"

typedef enum { READS_DOUT, READS_OSC, READS_STATE, READINGS } Reading;

typedef struct {
    Watcher watcher;
    char *path;
    uint32_t number; // in the order of opening, from 1
    Plusargs plusargs;
    Job job;
    InputFacts facts;
    Session *session;
    LiveView view;
    Outputs outputs;
    ShownState state;
    int64_t state_tick; // when `state` was last brought up to date
    int64_t tick_fs;
    bool has_delays, is_closed;
    uint32_t pin_mask, clock_pins, serial_pins;
    uint32_t levels;
    ledsim_level arrived_levels[MOST_PINS]; // at the display, after their delays
    uint32_t changes_at_start;              // while the time is 0
    uint64_t clock_changes;                 // after that
    bool is_read[READINGS];
    ledsim_level dout;
    ledsim_time wake_at;
} Instance;

// The plusargs must have been read. `tick_fs` must be the simulator's, and becomes the user's if
// there is one.
bool instance_open(Instance *instance, const char *scope, const char *part, const char *options,
                   Problem *problem);
// From now on the state is kept up to date.
void instance_show_state(Instance *instance);
// Prints the summary and writes what the plusargs ask for. Returns an exit status.
int instance_close(Instance *instance);

#endif
