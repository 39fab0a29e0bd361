#include "frontends/output/report/report.h"

#include "frontends/common/memory.h"

#include <stdlib.h>

static int compare_findings(const void *a, const void *b) {
    const ledsim_finding *first = a;
    const ledsim_finding *second = b;
    if (first->first != second->first) {
        return first->first < second->first ? -1 : 1;
    }
    return first->rule != second->rule ? (int)first->rule - (int)second->rule
                                       : (int)first->ic - (int)second->ic;
}

ledsim_finding *report_findings(const ledsim_display *display, size_t *count) {
    ledsim_finding *findings =
        allocate(ledsim_count_findings(display, LEDSIM_NOTE) + 1, sizeof *findings);
    *count = 0;
    for (uint32_t ic = 0; ic < ledsim_ic_count(display); ic++) {
        for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
            *count += ledsim_get_finding(display, rule, ic, &findings[*count]);
        }
    }
    qsort(findings, *count, sizeof *findings, compare_findings);
    return findings;
}

bool report_counts_against(const Job *job, const ledsim_finding *finding) {
    return !job->waived[finding->rule] && !job->findings[finding->rule].listed &&
           finding->severity >= (job->strict ? LEDSIM_WARNING : LEDSIM_ERROR);
}

bool report_passed(const Report *report) {
    size_t count = 0;
    ledsim_finding *findings = report_findings(report->display, &count);
    bool passed = !report->crashed && *report->failures == '\0';
    for (size_t i = 0; i < count; i++) {
        passed = passed && !report_counts_against(report->job, &findings[i]);
    }
    free(findings);
    return passed;
}

ledsim_power report_worst_power(const Report *report, ledsim_time *at) {
    const ledsim_frame *last = report->frames[report->frame_count - 1];
    ledsim_power worst;
    const bool is_whole =
        ledsim_get_config(report->display)->exposure == 0 && last->exposure < last->at;
    if (!ledsim_get_worst_power(report->display, &worst, at) ||
        (is_whole && last->power.dissipation_mw > worst.dissipation_mw + 1e-3)) {
        *at = last->at;
        return last->power;
    }
    return worst;
}
