#include "frontends/apps/hdl/instance.h"

#include "frontends/apps/hdl/parameters.h"
#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/output/report/terminal.h"
#include "frontends/output/report/timeline_report.h"

#include <stdlib.h>
#include <string.h>

#define FS_PER_S INT64_C(1000000000000000)
#define TIMESCALE_HINT                                                                             \
    "add a `timescale, or give the length of a tick, as in +ledsim_timescale=10ns"

// More changes than this at time 0 are no start-up, but a loop that never moves the time.
enum { MOST_START_UP_CHANGES = 16 };

static void on_transfer(Watcher *watcher, ledsim_time time, const char *description) {
    Instance *instance = (Instance *)watcher;
    instance->state.has_transfer = true;
    if (instance->plusargs->values[PLUS_LOG] != NULL) {
        print_safely(stdout, "ledsim: %s: %s: %s\n", instance->path, ledsim_format_time(time).text,
                     description);
    }
}

static void on_finding(Watcher *watcher, ledsim_time time, const char *rule, uint32_t ic,
                       uint64_t count) {
    Instance *instance = (Instance *)watcher;
    ledsim_rule_finding finding;
    state_on_finding(&instance->state, rule);
    if (count == 1 && ledsim_read_finding(instance->session->display, rule, ic, &finding)) {
        print_safely(stdout, "ledsim: %s: %s: %s %s%s: %s\n", instance->path,
                     ledsim_format_exact_time(time).text, ledsim_severity_name(finding.severity),
                     rule, job_waives(&instance->job, rule) ? " (waived)" : "", finding.message);
        fflush(stdout);
    }
}

static bool start_outputs(Instance *instance, Problem *problem) {
    const OutputPaths paths = plusargs_outputs(
        instance->plusargs, instance->number > 1 ? instance->path : NULL, &instance->job.arena);
    if (!outputs_start(&instance->outputs, &paths, (Look){.gain = 1}, instance->session, problem)) {
        return false;
    }
    if (instance->plusargs->values[PLUS_VIEW] != NULL) {
        live_view_start(&instance->view, instance->session->display, &instance->job, instance->path,
                        instance->number);
    }
    return true;
}

void instance_show_state(Instance *instance) {
    instance->is_read[READS_STATE] = instance->state.has_transfer = true;
    instance->watcher.on_transfer = on_transfer;
    watchers_listen(&instance->session->watchers);
}

bool instance_open(Instance *instance, const char *scope, const char *part, const char *options,
                   Problem *problem) {
    const char *start = scope + (starts_with(scope, "TOP.") ? strlen("TOP.") : 0);
    size_t length = strlen(start);
    for (const char *core = strstr(start, ".core"); core != NULL;
         core = strstr(core + 1, ".core")) {
        length = (size_t)(core - start);
    }
    instance->path = copy_span(start, length);
    instance->facts = (InputFacts){
        .name = instance->path, .tick_advice = TIMESCALE_HINT, .strict_switch = "+ledsim_strict"};
    ledsim_spec *spec = NULL;
    if (parameters_read(&instance->job, part, options, instance->plusargs, problem) &&
        job_configure(&instance->job, &spec, problem)) {
        instance->session = session_open(&instance->job, spec, &instance->facts, problem);
    }
    if (instance->session == NULL) {
        return FAIL(problem, "%s: %s", instance->path, problem->text);
    }
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        text_add(&instance->facts.pins[pin], "%s.%s", instance->path, part_pin_name(spec, pin));
    }
    instance->tick_fs =
        instance->job.timescale_fs > 0 ? instance->job.timescale_fs : instance->tick_fs;
    instance->pin_mask = (1U << part_pin_count(spec)) - 1;
    instance->clock_pins = ledsim_spec_pins_of(spec, LEDSIM_ROLE_CLOCK);
    instance->serial_pins = ledsim_spec_pins_of(spec, LEDSIM_ROLE_DATA) | instance->clock_pins;
    ledsim_spec_destroy(spec);
    const bool has_started = start_outputs(instance, problem);
    instance->watcher =
        (Watcher){.due = LEDSIM_NEVER,
                  .on_transfer = instance->plusargs->values[PLUS_LOG] != NULL ? on_transfer : NULL,
                  .on_finding = on_finding};
    session_watch(instance->session, &instance->watcher);
    watchers_listen(&instance->session->watchers);
    return has_started;
}

// Those of the typical part were printed as they came.
static void describe_findings_of_corners(Text *text, const Result *result) {
    for (size_t i = 0; i < result->findings.count; i++) {
        const Finding *finding = &result->findings.items[i];
        if (finding->corner != result->corners->items) {
            text_add(text, "ledsim: %s: %s %s%s: %s Corner: ", result->input->name,
                     ledsim_severity_name(finding->about.severity), finding->about.rule,
                     describe_standing(result, finding->standing), finding->about.message);
            describe_corner(text, finding->corner, finding->about.rule, finding->about.ic);
            text_add(text, "\n");
        }
    }
}

static void print_summary(const Result *result) {
    const char *name = result->input->name;
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    const ledsim_frame *frame = result->frames[0];
    Text text = {0};
    print_picture(stdout, spec, frame);
    timeline_print(result->timeline, stdout);
    describe_diagnosis(&text, result);
    for (const char *note = result->notes; *note != '\0'; note += strcspn(note, "\n") + 1) {
        text_add(&text, "ledsim: %s: note: %.*s\n", name, (int)strcspn(note, "\n"), note);
    }
    describe_findings_of_corners(&text, result);
    describe_how_to_count(&text, result);
    text_add(&text, "ledsim: %s: %s shows \"%s\" at brightness %.3f; ", name, part_name(spec),
             frame->text, frame->brightest);
    describe_verdict(&text, result);
    print_safely(stdout, "%s%s\n", text_of(&text),
                 result->input->counts_seconds ? "; timing is NOT checked, for lack of a timescale"
                                               : "");
    text_free(&text);
}

static const Result *end_input(Instance *instance, Problem *problem) {
    if (ledsim_now(instance->session->display) == 0 &&
        instance->changes_at_start > MOST_START_UP_CHANGES) {
        problem_set(problem,
                    "%s: the pins changed %u times, but time never moved from 0, so nothing was "
                    "simulated; a C++ loop must call VerilatedContext::timeInc",
                    instance->path, instance->changes_at_start);
        return NULL;
    }
    instance->facts.counts_seconds =
        instance->tick_fs == FS_PER_S && instance->job.timescale_fs == 0;
    if (instance->facts.counts_seconds) {
        text_add(&instance->facts.notes,
                 "there is no timescale, so a tick is a second, and no limit on "
                 "timing can be broken; " TIMESCALE_HINT "\n");
    }
    return session_finish(instance->session, problem);
}

int instance_close(Instance *instance) {
    Problem problem;
    int status = EXIT_BAD_INPUT;
    instance->is_closed = true;
    const Result *result = end_input(instance, &problem);
    live_view_end(&instance->view);
    if (result != NULL) {
        print_summary(result);
        if (outputs_write(&instance->outputs, result, &problem) &&
            outputs_commit(&instance->outputs, &problem)) {
            status = result->passed ? EXIT_CLEAN : EXIT_FAILED;
        }
    }
    if (status == EXIT_BAD_INPUT) {
        fflush(stdout);
        problem_print(&problem);
    }
    outputs_free(&instance->outputs);
    return status;
}
