#include "frontends/input/hdl/instance.h"

#include "frontends/app/run/guard.h"
#include "frontends/common/memory.h"
#include "frontends/common/part.h"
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
        const char *equals = strchr(word, '=');
        if (!is_unset &&
            !(starts_with(word, "font-start=")
                  ? job_set(job, "font-start", equals + 1, NULL, problem)
                  : job_set(job, equals != NULL ? "set" : "waive", word, NULL, problem))) {
            return false;
        }
    }
    return true;
}

// The plusargs are for all displays, so they pass over those that have no font.
static bool choose_font(Job *job, const char *own_path, Problem *problem) {
    char *path = plusarg("ledsim_font");
    char *start = plusarg("ledsim_font_start");
    const bool is_chosen =
        *own_path != '\0'
            ? job_set(job, "font", own_path, NULL, problem)
            : path == NULL || !part_has_dots(job->part) ||
                  (job_set(job, "font", path, NULL, problem) &&
                   (start == NULL || job_set(job, "font-start", start, NULL, problem)));
    free(path);
    free(start);
    return is_chosen;
}

static bool configure(Job *job, const char *part, const char *options, ledsim_spec **spec,
                      Problem *problem) {
    char *words = copy_text(options);
    char *waived = plusarg("ledsim_waive");
    char *rest = NULL;
    char *font = words + strcspn(words, "|");
    if (*font != '\0') {
        *font++ = '\0';
    }
    const char *family = strtok_r(words, " ", &rest);
    const char *chain = strtok_r(NULL, " ", &rest);
    job->strict = job->strict_in_any_format = has_plusarg("ledsim_strict");
    const bool configured =
        job_set(job, "part", part, NULL, problem) &&
        (same_word(family, ledsim_spec_label(job->part, LEDSIM_LABEL_FAMILY)) ||
         FAIL(problem, "%s is not of the %s family, so it needs another module",
              part_name(job->part), family)) &&
        job_set(job, "chain", chain, NULL, problem) && apply_options(job, rest, problem) &&
        (waived == NULL || apply_options(job, waived, problem)) &&
        choose_font(job, trim(font), problem) && job_configure(job, spec, problem);
    free(words);
    free(waived);
    return configured;
}

static void on_finding(void *user, ledsim_time time, const char *rule, uint32_t ic,
                       uint64_t count) {
    const Instance *instance = user;
    ledsim_rule_finding finding;
    if (count == 1 && ledsim_read_finding(instance->display, rule, ic, &finding)) {
        print_safely(stdout, "ledsim: %s: %s: %s %s%s: %s\n", instance->path,
                     ledsim_format_time(time).text, ledsim_severity_name(finding.severity), rule,
                     job_rule(&instance->job, rule)->waived ? " (waived)" : "", finding.message);
        fflush(stdout);
    }
}

bool instance_open(Instance *instance, const char *scope, const char *part, const char *options,
                   Problem *problem) {
    ledsim_spec *spec = NULL;
    const char *start = scope + (starts_with(scope, "TOP.") ? strlen("TOP.") : 0);
    size_t length = strlen(start);
    for (const char *core = strstr(start, ".core"); core != NULL;
         core = strstr(core + 1, ".core")) {
        length = (size_t)(core - start);
    }
    instance->path = copy_span(start, length);
    if (!configure(&instance->job, part, options, &spec, problem)) {
        return FAIL(problem, "%s: %s", instance->path, problem->text);
    }
    instance->display = must_have(ledsim_display_create(spec));
    instance->frame = must_have(ledsim_frame_create(instance->display));
    instance->pin_count = part_pin_count(spec);
    ledsim_spec_destroy(spec);
    ledsim_listen(instance->display,
                  &(ledsim_listener){.user = instance, .on_finding = on_finding});
    if (has_plusarg("ledsim_view")) {
        live_view_start(&instance->view, instance->display, &instance->job);
    }
    return true;
}

static bool are_safe(const Instance *instance, const WantedOutput outputs[], size_t count,
                     Problem *problem) {
    const char *const inputs[] = {instance->job.part_file, instance->job.font_file};
    return guard_inputs(outputs, count, inputs, COUNT_OF(inputs), problem) &&
           guard_users_files(outputs, count, problem);
}

bool instance_save_png(const Instance *instance, const char *path, Problem *problem) {
    if (!are_safe(instance, &(WantedOutput){"the picture", path, false}, 1, problem)) {
        return false;
    }
    Renderer *renderer =
        renderer_create(ledsim_display_spec(instance->display), (Look){.gain = 1}, problem);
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
    const WantedOutput wanted[] = {{"+ledsim_json", json_path, false},
                                   {"+ledsim_png", png_path, false}};
    Output json = {0};
    bool written = are_safe(instance, wanted, COUNT_OF(wanted), problem) &&
                   output_open(&json, json_path, problem);
    if (written && json.file != NULL) {
        report_write_json(report, json.file);
    }
    written = written && output_commit(&json, problem) &&
              (png_path == NULL || instance_save_png(instance, png_path, problem));
    free(json_path);
    free(png_path);
    return written;
}

static void print_summary(const Instance *instance, const Report *report) {
    const ledsim_spec *spec = ledsim_display_spec(instance->display);
    Text text = {0};
    print_picture(stdout, spec, instance->frame);
    describe_diagnosis(&text, report);
    text_add(&text, "ledsim: %s: %s shows \"%s\" at brightness %.3f; ", instance->path,
             part_name(spec), instance->frame->text, instance->frame->brightest);
    describe_verdict(&text, report);
    print_safely(stdout, "%s\n", text_of(&text));
    text_free(&text);
}

int instance_close(Instance *instance) {
    const ledsim_spec *spec = ledsim_display_spec(instance->display);
    Text pins[MOST_PINS] = {0};
    Diagnosis diagnosis = {0};
    Problem problem;
    instance->is_closed = true;
    live_view_end(&instance->view);
    ledsim_commit(instance->display);
    ledsim_take_settled_frame(instance->display, instance->frame);
    ledsim_finish(instance->display);
    recorder_add(&instance->recorder, NULL, 0, ledsim_now(instance->display));
    diagnose(&(Symptoms){instance->display, instance->frame, instance->frame, &instance->recorder,
                         NULL, NULL},
             &diagnosis);
    Report report = {.display = instance->display,
                     .frames = &instance->frame,
                     .frame_count = 1,
                     .job = &instance->job,
                     .diagnosis = &diagnosis,
                     .notes = "",
                     .failures = ""};
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        text_add(&pins[pin], "%s.%s", instance->path, part_pin_name(spec, pin));
        report.pins[pin] = text_of(&pins[pin]);
    }
    int status = report_passed(&report) ? EXIT_CLEAN : EXIT_FAILED;
    print_summary(instance, &report);
    if (!write_outputs(instance, &report, &problem)) {
        problem_print(&problem);
        status = EXIT_BAD_INPUT;
    }
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        text_free(&pins[pin]);
    }
    diagnosis_free(&diagnosis);
    recorder_free(&instance->recorder);
    return status;
}
