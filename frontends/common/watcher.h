// Something that follows a display through a run, such as a file that is being written.
#ifndef COMMON_WATCHER_H
#define COMMON_WATCHER_H

#include "frontends/common/problem.h"
#include "ledsim.h"

// The first member of whatever implements it.
typedef struct Watcher {
    ledsim_time due;
    // Called once `until` reaches `due`. The display has had every change before `until` and none
    // from then on, and may be advanced to any time before it.
    bool (*catch_up)(struct Watcher *watcher, ledsim_time until, Problem *problem);
    // The input ends at the present time of the display, which is not yet finished. May be NULL.
    bool (*on_end)(struct Watcher *watcher, Problem *problem);
} Watcher;

#endif
