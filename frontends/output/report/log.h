// One line for each decoded transfer, with findings in their place in time.
#ifndef REPORT_LOG_H
#define REPORT_LOG_H

#include "ledsim.h"

#include <stdio.h>

void log_transfer(FILE *file, ledsim_time time, const char *description);
// A rule that keeps firing is logged for its first few times.
void log_finding(FILE *file, const ledsim_display *display, ledsim_time time, const char *rule,
                 uint32_t ic, uint64_t count);

#endif
