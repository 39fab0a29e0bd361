#include "frontends/apps/window/finding_list.h"

#include "frontends/common/memory.h"
#include "frontends/output/report/describe.h"

#include <stdlib.h>
#include <string.h>

// After its first few times, a finding is kept once in each thousandth of the run so far.
enum { ALWAYS_KEPT = 32, VIOLATIONS_A_RUN = 1000, MOST_VIOLATIONS = 20000 };

const ListedFinding *finding_list_find(const FindingList *list, const char *rule, uint32_t ic) {
    for (const ListedFinding *item = list->items; item < list->items + list->count; item++) {
        if (item->about.ic == ic && strcmp(item->about.rule, rule) == 0) {
            return item;
        }
    }
    return NULL;
}

static void put(FindingList *list, const ledsim_rule_finding *finding, const char *standing) {
    const ListedFinding *known = finding_list_find(list, finding->rule, finding->ic);
    list_include(&list->rules, finding->rule);
    if (known != NULL) {
        list->items[known - list->items].about = *finding;
    } else {
        *APPEND(list->items, list->count) = (ListedFinding){*finding, standing};
    }
}

void finding_list_add(FindingList *list, const ledsim_display *display, ledsim_time time,
                      const char *rule, uint32_t ic, uint64_t count) {
    const ledsim_time last =
        list->violation_count > 0 ? list->violations[list->violation_count - 1].time : 0;
    const bool is_crowded = count > ALWAYS_KEPT && time - last <= time / VIOLATIONS_A_RUN;
    ledsim_rule_finding finding;
    if (count == 1 || (list->violation_count <= MOST_VIOLATIONS && !is_crowded)) {
        ledsim_read_finding(display, rule, ic, &finding);
        put(list, &finding, "");
        *APPEND(list->violations, list->violation_count) = violation_of(display, time, &finding);
    }
}

static int compare_times(const void *a, const void *b) {
    const ledsim_time first = ((const Violation *)a)->time;
    const ledsim_time second = ((const Violation *)b)->time;
    return (first > second) - (first < second);
}

void finding_list_follow(FindingList *list, const Result *result) {
    FindingList old = *list;
    *list = (FindingList){0};
    for (size_t i = 0; i < result->findings.count; i++) {
        const Finding *finding = &result->findings.items[i];
        if (!finding->is_routine) {
            put(list, &finding->about, describe_standing(result, finding->standing));
        }
    }
    for (const Violation *violation = old.violations;
         violation < old.violations + old.violation_count; violation++) {
        if (finding_list_find(list, violation->rule, violation->ic) != NULL) {
            *APPEND(list->violations, list->violation_count) = *violation;
        }
    }
    for (const ListedFinding *item = list->items; item < list->items + list->count; item++) {
        if (finding_list_find(&old, item->about.rule, item->about.ic) == NULL) {
            *APPEND(list->violations, list->violation_count) =
                violation_of(result->display, item->about.first, &item->about);
        }
    }
    if (list->violation_count > 0) {
        qsort(list->violations, list->violation_count, sizeof *list->violations, compare_times);
    }
    finding_list_free(&old);
}

void finding_list_free(FindingList *list) {
    free(list->items);
    list_free(&list->rules);
    free(list->violations);
}
