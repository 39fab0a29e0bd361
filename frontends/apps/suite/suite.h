// `ledsim test`: finds scenarios, runs them, and tells how it went.
#ifndef SUITE_SUITE_H
#define SUITE_SUITE_H

#include "frontends/common/text.h"
#include "frontends/job/job.h"

typedef enum { CASE_WAITING, CASE_PASSED, CASE_UPDATED, CASE_FAILED, CASE_BROKEN } CaseState;

typedef struct {
    char *path;
    char *name; // "" if it has none
    CaseState state;
    Text summary, detail; // what went wrong, in one line and in full
    Text html;            // of a failure, if a page is wanted
    StringList files;     // that its run read
    double seconds;
} Case;

typedef struct {
    Case *cases;
    size_t count;
} CaseList;

typedef struct {
    const Job *job;
    const char *filter;     // may be NULL
    uint64_t shard, shards; // from 1
    uint64_t threads;       // 0 for one on each processor
    bool update, draws_failures;
} SuiteOptions;

// Takes files as they are, and searches folders. The cases are in the order of their paths.
bool suite_find(CaseList *suite, char *const paths[], size_t path_count,
                const SuiteOptions *options, Problem *problem);
// Prints each case in order, and the totals.
void suite_run(CaseList *suite, const SuiteOptions *options);
void suite_write_junit(const CaseList *suite, FILE *file);
void suite_write_html(const CaseList *suite, FILE *file);
void suite_free(CaseList *suite);

static inline const char *case_state_name(CaseState state) {
    static const char *const names[] = {"", "ok", "updated", "FAIL", "ERROR"};
    return names[state];
}

static inline size_t suite_count(const CaseList *suite, CaseState state) {
    size_t count = 0;
    for (size_t i = 0; i < suite->count; i++) {
        count += suite->cases[i].state == state;
    }
    return count;
}

#endif
