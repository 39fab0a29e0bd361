#include "frontends/output/report/log.h"

#include <inttypes.h>

enum { LOGGED_REPEATS = 10 };

static void print_time(FILE *file, ledsim_time time) {
    fprintf(file, "%10" PRId64 ".%03" PRId64 " us  ", time / LEDSIM_US,
            time % LEDSIM_US / LEDSIM_NS);
}

static void on_transfer(Watcher *watcher, ledsim_time time, const char *description) {
    FILE *file = ((Log *)watcher)->file;
    print_time(file, time);
    fprintf(file, "%s\n", description);
}

// A rule that keeps firing is logged for its first few times.
static void on_finding(Watcher *watcher, ledsim_time time, const char *rule, uint32_t ic,
                       uint64_t count) {
    FILE *file = ((Log *)watcher)->file;
    ledsim_rule_finding finding;
    if (count > LOGGED_REPEATS ||
        !ledsim_read_finding(((Log *)watcher)->display, rule, ic, &finding)) {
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

static bool check_terminal(Watcher *watcher, ledsim_time until, Problem *problem) {
    watcher->due = until + 1;
    return output_is_sound(((Log *)watcher)->terminal, problem);
}

void log_start(Log *log, Watchers *watchers, FILE *file, const Output *terminal) {
    *log = (Log){.display = watchers->display, .file = file, .terminal = terminal};
    log->watcher = (Watcher){.due = terminal != NULL ? 0 : LEDSIM_NEVER,
                             .catch_up = check_terminal,
                             .on_transfer = on_transfer,
                             .on_finding = on_finding};
    watchers_add(watchers, &log->watcher);
}
