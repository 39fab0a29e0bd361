// The findings that the window lists, and the times at which they occur.
#ifndef WINDOW_FINDING_LIST_H
#define WINDOW_FINDING_LIST_H

#include "frontends/output/evidence/violation.h"
#include "frontends/session/result.h"

typedef struct {
    ledsim_rule_finding about;
    const char *standing; // such as " (waived)"
} ListedFinding;

// Starts out zeroed.
typedef struct {
    ListedFinding *items;
    size_t count;
    StringList rules;      // of the items, each once
    Violation *violations; // in the order of their times
    size_t violation_count;
} FindingList;

// As a finding occurs. Of many repeats, only as many are kept as a timeline can show.
void finding_list_add(FindingList *list, const ledsim_display *display, ledsim_time time,
                      const char *rule, uint32_t ic, uint64_t count);
// Takes the items from a result, which has the final counts and the findings of other corners.
void finding_list_follow(FindingList *list, const Result *result);
const ListedFinding *finding_list_find(const FindingList *list, const char *rule, uint32_t ic);
void finding_list_free(FindingList *list);

#endif
