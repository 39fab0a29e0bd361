// One line for each decoded transfer, with findings in their place in time.
#ifndef REPORT_LOG_H
#define REPORT_LOG_H

#include "frontends/common/output.h"
#include "frontends/session/watcher.h"

typedef struct {
    Watcher watcher;
    const ledsim_display *display;
    FILE *file;
    const Output *terminal;
} Log;

// Joins the watchers. It ends a long run once nobody reads `terminal`, which may be NULL.
void log_start(Log *log, Watchers *watchers, FILE *file, const Output *terminal);

#endif
