// Holds frames and findings against what a scenario or a script expects.
#ifndef RUN_CHECK_H
#define RUN_CHECK_H

#include "frontends/app/job/job.h"
#include "frontends/common/text.h"

// What a check saw that it did not expect, and only that.
typedef struct {
    const FrameCheck *check;
    FrameCheck seen;
} Mismatch;

typedef struct {
    Mismatch *mismatches; // the first of each check
    size_t mismatch_count;
    bool finding_differs[LEDSIM_RULE_COUNT];
    Text failures; // for the user
} Checks;

void check_frame(Checks *checks, const char *file, const ledsim_config *config,
                 const FrameCheck *check, const ledsim_frame *frame);
// `script_file` is where a script's own expectations stand.
void check_findings(Checks *checks, const char *file, const char *script_file, const Job *job,
                    const ledsim_display *display);
// How often a rule fired on all ICs together, and the gravest of its findings if it did.
uint64_t count_rule(const ledsim_display *display, ledsim_rule rule, ledsim_finding *gravest);
void checks_free(Checks *checks);

#endif
