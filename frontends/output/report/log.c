#include "frontends/output/report/log.h"

#include <inttypes.h>

enum { LOGGED_REPEATS = 10 };

static void print_time(FILE *file, ledsim_time time) {
    fprintf(file, "%10" PRId64 ".%03" PRId64 " us  ", time / LEDSIM_US,
            time % LEDSIM_US / LEDSIM_NS);
}

void log_transfer(FILE *file, ledsim_time time, const char *description) {
    print_time(file, time);
    fprintf(file, "%s\n", description);
}

void log_finding(FILE *file, const ledsim_display *display, ledsim_time time, const char *rule,
                 uint32_t ic, uint64_t count) {
    ledsim_rule_finding finding;
    if (count > LOGGED_REPEATS || !ledsim_read_finding(display, rule, ic, &finding)) {
        return;
    }
    print_time(file, time);
    fprintf(file, "%s %s", ledsim_severity_name(finding.severity), rule);
    if (count == 1) {
        fprintf(file, ": %s\n", finding.message);
    } else {
        fprintf(file, " again (IC %u)%s\n", ic,
                count == LOGGED_REPEATS ? "; the rest are only counted" : "");
    }
}
