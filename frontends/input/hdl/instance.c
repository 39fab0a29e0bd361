#include "frontends/input/hdl/instance.h"

#include "frontends/common/memory.h"
#include "frontends/output/render/png_writer.h"
#include "frontends/output/render/renderer.h"
#include "frontends/output/report/report.h"
#include "frontends/output/report/terminal.h"

#include <stdlib.h>
#include <string.h>

// What follows "+NAME" on the command line, or NULL. The simulators' own ways to it differ, and
// Verilator's stops a program that never handed it the arguments.
static char *plusarg(const char *name) {
    FILE *file = fopen("/proc/self/cmdline", "re");
    char *word = NULL;
    char *found = NULL;
    size_t size = 0;
    while (file != NULL && found == NULL && getdelim(&word, &size, '\0', file) > 0) {
        const size_t length = strcspn(word, "=");
        if (word[0] == '+' && length == strlen(name) + 1 && starts_with(word + 1, name)) {
            found = copy_text(word + length + (word[length] == '='));
        }
    }
    if (file != NULL) {
        fclose(file);
    }
    free(word);
    return found;
}

static bool has_plusarg(const char *name) {
    char *value = plusarg(name);
    const bool found = value != NULL;
    free(value);
    return found;
}

// Settings are told from rules by their "=".
static bool apply_options(Job *job, char *words, Problem *problem) {
    char *rest = NULL;
    for (char *word = strtok_r(words, " ,", &rest); word != NULL;
         word = strtok_r(NULL, " ,", &rest)) {
        const bool is_unset = strstr(word, "=-") != NULL && !starts_with(word, "ambient");
        if (!is_unset &&
            !job_set(job, strchr(word, '=') != NULL ? "set" : "waive", word, NULL, problem)) {
            return false;
        }
    }
    return true;
}

static bool configure(Job *job, const char *part, const char *options, ledsim_config *config,
                      Problem *problem) {
    char *words = copy_text(options);
    char *waived = plusarg("ledsim_waive");
    char *rest = NULL;
    const char *family = strtok_r(words, " ", &rest);
    const char *chain = strtok_r(NULL, " ", &rest);
    job->strict = has_plusarg("ledsim_strict");
    const bool configured = job_set(job, "part", part, NULL, problem) &&
                            (same_word(family, ledsim_describe_family(job->part.family)->name) ||
                             FAIL(problem, "%s is not of the %s family, so it needs another module",
                                  job->part.name, family)) &&
                            job_set(job, "chain", chain, NULL, problem) &&
                            apply_options(job, rest, problem) &&
                            (waived == NULL || apply_options(job, waived, problem)) &&
                            job_configure(job, config, problem);
    free(words);
    free(waived);
    return configured;
}

static void on_finding(void *user, ledsim_time time, ledsim_rule rule, uint32_t ic,
                       uint64_t count) {
    const Instance *instance = user;
    ledsim_finding finding;
    if (count == 1 && ledsim_get_finding(instance->display, rule, ic, &finding)) {
        print_safely(stdout, "ledsim: %s: %s: %s %s%s: %s\n", instance->path,
                     ledsim_format_time(time).text, ledsim_severity_name(finding.severity),
                     ledsim_rule_name(rule), instance->job.waived[rule] ? " (waived)" : "",
                     finding.message);
        fflush(stdout);
    }
}

bool instance_open(Instance *instance, const char *scope, const char *part, const char *options,
                   Problem *problem) {
    ledsim_config config;
    const char *start = scope + (starts_with(scope, "TOP.") ? strlen("TOP.") : 0);
    size_t length = strlen(start);
    for (const char *core = strstr(start, ".core"); core != NULL;
         core = strstr(core + 1, ".core")) {
        length = (size_t)(core - start);
    }
    instance->path = copy_span(start, length);
    if (!configure(&instance->job, part, options, &config, problem)) {
        return FAIL(problem, "%s: %s", instance->path, problem->text);
    }
    instance->display = must_have(ledsim_create(&config));
    instance->frame = must_have(ledsim_frame_create(instance->display));
    instance->pin_count = ledsim_describe_family(config.part.family)->pin_count;
    ledsim_observe(instance->display,
                   &(ledsim_observer){.user = instance, .on_finding = on_finding});
    if (has_plusarg("ledsim_view")) {
        live_view_start(&instance->view, instance->display, &instance->job);
    }
    return true;
}

bool instance_save_png(const Instance *instance, const char *path, Problem *problem) {
    Renderer *renderer =
        renderer_create(ledsim_get_config(instance->display), (Look){.gain = 1}, problem);
    const bool saved =
        renderer != NULL && png_save(path, renderer_draw(renderer, instance->frame, 1), problem);
    renderer_destroy(renderer);
    return saved;
}

// The first display gets the name as it is, and the others add their path to it.
static char *output_path(const Instance *instance, const char *plusarg_name) {
    char *given = plusarg(plusarg_name);
    if (given == NULL || instance->number == 1) {
        return given;
    }
    const char *dot = strrchr(given, '.');
    const int stem =
        (int)(dot != NULL && strchr(dot, '/') == NULL ? (size_t)(dot - given) : strlen(given));
    Text path = {0};
    text_add(&path, "%.*s-%s%s", stem, given, instance->path, given + stem);
    free(given);
    return path.bytes;
}

static bool write_outputs(const Instance *instance, const Report *report, Problem *problem) {
    char *json_path = output_path(instance, "ledsim_json");
    char *png_path = output_path(instance, "ledsim_png");
    Output json;
    bool written = output_open(&json, json_path, problem);
    if (written && json.file != NULL) {
        report_write_json(report, json.file);
    }
    written = written && output_commit(&json, problem) &&
              (png_path == NULL || instance_save_png(instance, png_path, problem));
    free(json_path);
    free(png_path);
    return written;
}

int instance_close(Instance *instance) {
    const ledsim_config *config = ledsim_get_config(instance->display);
    const ledsim_family_info *family = ledsim_describe_family(config->part.family);
    Text pins[LEDSIM_MAX_PINS] = {0};
    Text tally = {0};
    Problem problem;
    instance->is_closed = true;
    live_view_end(&instance->view);
    ledsim_commit(instance->display);
    ledsim_take_settled_frame(instance->display, instance->frame);
    ledsim_finish(instance->display);
    Report report = {.display = instance->display,
                     .frames = &instance->frame,
                     .frame_count = 1,
                     .job = &instance->job,
                     .notes = "",
                     .failures = ""};
    for (uint32_t pin = 0; pin < family->pin_count; pin++) {
        text_add(&pins[pin], "%s.%s", instance->path, family->pins[pin].name);
        report.pins[pin] = text_of(&pins[pin]);
    }
    int status = report_passed(&report) ? EXIT_CLEAN : EXIT_FAILED;
    describe_tally(&tally, instance->display);
    print_picture(stdout, config, instance->frame);
    print_safely(stdout, "ledsim: %s: %s shows \"%s\" at brightness %.3f; %s: %s\n", instance->path,
                 config->part.name, instance->frame->text, instance->frame->brightest,
                 status == EXIT_CLEAN ? "PASS" : "FAIL", text_of(&tally));
    if (!write_outputs(instance, &report, &problem)) {
        problem_print(&problem);
        status = EXIT_BAD_INPUT;
    }
    for (uint32_t pin = 0; pin < family->pin_count; pin++) {
        text_free(&pins[pin]);
    }
    text_free(&tally);
    return status;
}
