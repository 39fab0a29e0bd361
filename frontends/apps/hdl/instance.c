#include "frontends/apps/hdl/instance.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/job/job_options.h"
#include "frontends/output/report/report.h"

#include <stdlib.h>
#include <string.h>

#define FS_PER_S INT64_C(1000000000000000)
#define TIMESCALE_HINT                                                                             \
    "add a `timescale, or give the length of a tick, as in +ledsim_timescale=10ns"

// No setting is so low, so the modules pass it for one that is left to the part.
#define UNSET_AMBIENT (-1000.0)

// More changes than this at time 0 are no start-up, but a loop that never moves the time.
enum { MOST_START_UP_CHANGES = 16 };

static bool is_unset(const char *item) {
    const char *equals = strchr(item, '=');
    return equals != NULL &&
           (starts_with_any_case(item, "ambient=") ? strtod(equals + 1, NULL) == UNSET_AMBIENT
                                                   : equals[1] == '-');
}

// Settings are told from rules by their "=".
static bool apply_items(Job *job, char *items, Problem *problem) {
    for (char *rest = NULL, *item = NULL; (item = strtok_r(items, " ,", &rest)) != NULL;
         items = NULL) {
        const char *equals = strchr(item, '=');
        if (!is_unset(item) &&
            !(starts_with_any_case(item, "font-start=")
                  ? job_set(job, "font-start", equals + 1, NULL, problem)
                  : job_set(job, equals != NULL ? "set" : "waive", item, NULL, problem))) {
            return false;
        }
    }
    return true;
}

static bool apply_delays(Job *job, char *list, Problem *problem) {
    for (char *item = NULL; (item = strsep(&list, ",")) != NULL;) {
        if (*trim(item) != '\0' && !job_set(job, "delay", item, NULL, problem)) {
            return FAIL(problem, "DELAYS: %s", problem->text);
        }
    }
    return true;
}

static bool apply_if_given(Job *job, const char *option, char *value, Problem *problem) {
    return value == NULL || *trim(value) == '\0' ||
           job_set(job, option, trim(value), NULL, problem);
}

// `options` is as in cosim.h.
static bool read_parameters(Job *job, const char *part, const char *options,
                            const Plusargs *plusargs, Problem *problem) {
    char *rest = arena_copy_text(&job->arena, options);
    char *items = strsep(&rest, "|");
    char *font = strsep(&rest, "\n");
    char *delays = strsep(&rest, "\n");
    const char *family = strsep(&items, " ");
    const char *chain = strsep(&items, " ");
    return job_set(job, "part", part, NULL, problem) &&
           (same_word(family, ledsim_spec_label(job->part.spec, LEDSIM_LABEL_FAMILY)) ||
            FAIL(problem, "%s is not of the %s family, so it needs another module",
                 part_name(job->part.spec), family)) &&
           job_set(job, "chain", chain, NULL, problem) && apply_items(job, items, problem) &&
           apply_if_given(job, "font", font, problem) && apply_delays(job, delays, problem) &&
           apply_if_given(job, "timescale", rest, problem) &&
           plusargs_fill_job(plusargs, job, problem);
}

static void on_transfer(Watcher *watcher, ledsim_time time, const char *description) {
    Instance *instance = (Instance *)watcher;
    instance->state.has_transfer = true;
    if (instance->plusargs.values[PLUS_LOG] != NULL) {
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
        &instance->plusargs, instance->number > 1 ? instance->path : NULL, &instance->job.arena);
    if (!outputs_start(&instance->outputs, &paths, (Look){.gain = 1}, instance->session, problem)) {
        return false;
    }
    if (instance->plusargs.values[PLUS_VIEW] != NULL) {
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
    if (read_parameters(&instance->job, part, options, &instance->plusargs, problem) &&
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
                  .on_transfer = instance->plusargs.values[PLUS_LOG] != NULL ? on_transfer : NULL,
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
    describe_timeline(&text, result->timeline);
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
