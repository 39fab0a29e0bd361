#include "frontends/apps/suite/suite.h"

#include "frontends/apps/suite/update.h"
#include "frontends/common/clock.h"
#include "frontends/common/interrupt.h"
#include "frontends/common/memory.h"
#include "frontends/output/html/run_page.h"
#include "frontends/output/report/report.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    CaseList *suite;
    const SuiteOptions *options;
    pthread_mutex_t lock;
    size_t started, printed;
} Pool;

static void add_excused_findings(const Result *result, Case *one) {
    for (size_t i = 0; i < result->findings.count; i++) {
        const ledsim_rule_finding *finding = &result->findings.items[i].about;
        if (result_excuses(result, &result->findings.items[i])) {
            text_add(&one->detail, "%s: %s %s, which counts from format %u on: %s\n", one->path,
                     ledsim_severity_name(finding->severity), finding->rule,
                     ledsim_rule_format(finding->rule), finding->message);
        }
    }
    describe_how_to_count(&one->detail, result);
}

// A run that passes gets only the notes that say what it does not prove.
static void describe_case(Case *one, const Result *result, bool has_failed) {
    const Text *complaints = result->input->complaints;
    const Checks *checks = result->checks;
    if (has_failed) {
        text_add(&one->detail, "%s%s", complaints != NULL ? text_of(complaints) : "",
                 result->failures);
        describe_diagnosis(&one->detail, result);
    }
    describe_notes(&one->detail, one->path, has_failed ? result->notes : text_of(&checks->notes));
    add_excused_findings(result, one);
    if (has_failed || (result->passed && result->verdict != VERDICT_PASS)) {
        describe_verdict(&one->summary, result);
        text_add(&one->detail, "%s\n", text_of(&one->summary));
    }
    if (checks->failed_count > 0) {
        text_add(&one->summary, ". %s", checks->failed[0].sentence.bytes);
    }
}

// Once junk is expected it is no longer diagnosed, so this is the last chance to tell of it.
static void warn_of_recorded_junk(const Case *one, const Result *result, Text *warning) {
    if (result->verdict == VERDICT_GARBLED && warning->length == 0) {
        text_add(warning, "%s: note: the display was garbled, and that is now expected\n",
                 one->path);
        describe_diagnosis(warning, result);
    }
}

// With no `warning` to fill in, it leaves the files as they are.
static CaseState run_once(Case *one, const SuiteOptions *options, Text *warning) {
    const bool may_update = warning != NULL;
    Run *run = NULL;
    Problem problem;
    bool changed = false;
    CaseState state = CASE_BROKEN;
    StepLog steps = {0};
    text_clear(&one->summary);
    text_clear(&one->detail);
    const bool is_open = run_open(&run, one->path, options->job, NULL, &problem);
    EvidenceLog *evidence =
        is_open && options->draws_failures ? evidence_log_create(run->session) : NULL;
    if (is_open && may_update) {
        step_log_start(&steps, run->session->timeline);
    }
    const Result *result = is_open ? run_play(run, &problem) : NULL;
    if (result != NULL &&
        (!may_update || update_files(&run->source, result, &steps, &changed, &problem))) {
        state = changed ? CASE_UPDATED : result->passed ? CASE_PASSED : CASE_FAILED;
        describe_case(one, result, state == CASE_FAILED);
        if (state == CASE_UPDATED) {
            warn_of_recorded_junk(one, result, warning);
        }
        if (state == CASE_FAILED && evidence != NULL) {
            html_add_faults(&one->html, result, evidence, false);
        }
    } else {
        text_add(&one->summary, "%s%s%s", problem.has_place ? "" : one->path,
                 problem.has_place ? "" : ": ", problem.text);
        text_add(&one->detail, "%s\n", text_of(&one->summary));
    }
    run_files(run, &one->files);
    evidence_log_destroy(evidence);
    run_destroy(run);
    step_log_free(&steps);
    return state;
}

static CaseState run_case(Case *one, const SuiteOptions *options) {
    const double start = wall_clock_s();
    Text warning = {0};
    CaseState state = run_once(one, options, options->update ? &warning : NULL);
    // An update can change the findings, so there may be a second. The last run only checks, since
    // no update can meet an expectation in a repeat whose turns differ.
    if (state == CASE_UPDATED) {
        state = run_once(one, options, &warning);
        state = state == CASE_UPDATED ? run_once(one, options, NULL) : state;
        state = state == CASE_PASSED ? CASE_UPDATED : state;
    }
    text_add(&one->detail, "%s", state == CASE_UPDATED ? text_of(&warning) : "");
    text_free(&warning);
    one->seconds = wall_clock_s() - start;
    return state;
}

static void print_case(const Case *one) {
    static const char *const colours[] = {"", "\033[32m", "\033[33m", "\033[1;31m", "\033[1;31m"};
    const bool coloured = wants_colour(stdout);
    printf("%s%-7s%s ", coloured ? colours[one->state] : "", case_state_name(one->state),
           coloured ? "\033[0m" : "");
    print_safely(stdout, "%s%s%.*s\n", one->path, *one->name != '\0' ? ": " : "",
                 (int)strcspn(one->name, "\n"), one->name);
    fflush(stdout);
    Text wrapped = {0};
    add_wrapped(&wrapped, text_of(&one->detail));
    print_safely(one->state == CASE_BROKEN ? stderr : stdout, "%s",
                 text_of(one->state == CASE_FAILED ? &wrapped : &one->detail));
    text_free(&wrapped);
}

static void *work(void *user) {
    Pool *pool = user;
    CaseList *suite = pool->suite;
    pthread_mutex_lock(&pool->lock);
    while (pool->started < suite->count && !interrupted()) {
        Case *one = &suite->cases[pool->started++];
        pthread_mutex_unlock(&pool->lock);
        const CaseState state = run_case(one, pool->options);
        pthread_mutex_lock(&pool->lock);
        one->state = state;
        while (pool->printed < suite->count && suite->cases[pool->printed].state != CASE_WAITING &&
               !interrupted()) {
            print_case(&suite->cases[pool->printed++]);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

void suite_run(CaseList *suite, const SuiteOptions *options) {
    Pool pool = {.suite = suite, .options = options, .lock = PTHREAD_MUTEX_INITIALIZER};
    const size_t threads =
        options->threads > 0 ? options->threads : (size_t)labs(sysconf(_SC_NPROCESSORS_ONLN));
    pthread_t *helpers = allocate(threads, sizeof *helpers);
    uint32_t running = 0;
    while (running + 1 < threads && pthread_create(&helpers[running], NULL, work, &pool) == 0) {
        running++;
    }
    work(&pool);
    while (running > 0) {
        pthread_join(helpers[--running], NULL);
    }
    free(helpers);
    if (interrupted()) {
        return;
    }
    const size_t updated = suite_count(suite, CASE_UPDATED);
    const size_t broken = suite_count(suite, CASE_BROKEN);
    printf("%zu passed, %zu failed", suite_count(suite, CASE_PASSED) + updated,
           suite_count(suite, CASE_FAILED) + broken);
    if (broken > 0) {
        printf(", of which %zu could not be run", broken);
    }
    if (options->update) {
        printf("; %zu updated", updated);
    }
    putchar('\n');
}
