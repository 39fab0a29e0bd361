#include "frontends/output/report/report.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

static uint32_t place_of_rule(const char *rule) {
    uint32_t index = 0;
    while (strcmp(ledsim_catalogue_rule(index), rule) != 0) {
        index++;
    }
    return index;
}

static int compare_findings(const void *a, const void *b) {
    const ledsim_rule_finding *first = a;
    const ledsim_rule_finding *second = b;
    if (first->first != second->first) {
        return first->first < second->first ? -1 : 1;
    }
    return strcmp(first->rule, second->rule) != 0
               ? (int)place_of_rule(first->rule) - (int)place_of_rule(second->rule)
               : (int)first->ic - (int)second->ic;
}

ledsim_rule_finding *report_findings(const ledsim_display *display, size_t *count) {
    const uint32_t all = ledsim_count_findings(display, LEDSIM_NOTE);
    ledsim_rule_finding *findings = allocate(all + 1, sizeof *findings);
    const char *rule = NULL;
    *count = 0;
    for (uint32_t i = 0;
         *count < all && (rule = ledsim_spec_rule(ledsim_display_spec(display), i)) != NULL; i++) {
        for (uint32_t ic = 0; ic < ledsim_ic_count(display); ic++) {
            *count += ledsim_read_finding(display, rule, ic, &findings[*count]);
        }
    }
    qsort(findings, *count, sizeof *findings, compare_findings);
    return findings;
}

static bool is_unforeseen(const Job *job, const ledsim_rule_finding *finding) {
    const RuleChoice *choice = job_rule(job, finding->rule);
    return !choice->waived && !choice->expected.listed;
}

bool report_excuses(const Job *job, const ledsim_rule_finding *finding) {
    return is_unforeseen(job, finding) && finding->severity > LEDSIM_NOTE &&
           job_predates(job, finding->rule) && !job->strict_in_any_format;
}

bool report_counts_against(const Job *job, const ledsim_rule_finding *finding) {
    return is_unforeseen(job, finding) && !report_excuses(job, finding) &&
           finding->severity >= (job->strict ? LEDSIM_WARNING : LEDSIM_ERROR);
}

bool report_passed(const Report *report) {
    size_t count = 0;
    ledsim_rule_finding *findings = report_findings(report->display, &count);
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
    const bool is_whole = ledsim_spec_exposure(ledsim_display_spec(report->display)) == 0 &&
                          last->exposure < last->at;
    if (!ledsim_get_worst_power(report->display, &worst, at) ||
        (is_whole && last->power.dissipation_mw > worst.dissipation_mw + 1e-3)) {
        *at = last->at;
        return last->power;
    }
    return worst;
}
