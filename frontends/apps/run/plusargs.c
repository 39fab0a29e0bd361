#include "frontends/apps/run/plusargs.h"

#include "frontends/common/part.h"
#include "frontends/job/job_options.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *const names[PLUSARGS] = {
    "+ledsim_view", "+ledsim_strict",     "+ledsim_corners",  "+ledsim_log",   "+ledsim_json",
    "+ledsim_png",  "+ledsim_vcd",        "+ledsim_html",     "+ledsim_waive", "+ledsim_set",
    "+ledsim_font", "+ledsim_font_start", "+ledsim_timescale"};

static bool read_argument(Plusargs *plusargs, char *argument, Arena *arena, Problem *problem) {
    const char *value = strchr(argument, '=') != NULL ? strchr(argument, '=') + 1 : "";
    argument[strcspn(argument, "=")] = '\0';
    Nearest nearest = nearest_start(argument);
    for (Plusarg plusarg = 0; plusarg < PLUSARGS; plusarg++) {
        if (strcmp(argument, names[plusarg]) == 0) {
            if (plusargs->values[plusarg] == NULL) { // the first holds, as in $value$plusargs
                plusargs->values[plusarg] = arena_copy_text(arena, value);
            }
            return plusarg < PLUS_JSON || *value != '\0' ||
                   FAIL(problem, "%s needs a value, after \"=\"", argument);
        }
        nearest_offer(&nearest, names[plusarg]);
    }
    return FAIL(problem, "unknown plusarg %.60s; did you mean %s?", argument, nearest.best);
}

static void read_variable(Plusargs *plusargs, Plusarg plusarg, Arena *arena) {
    char name[32] = "";
    for (size_t i = 0; names[plusarg][i + 1] != '\0'; i++) {
        name[i] = (char)toupper((unsigned char)names[plusarg][i + 1]);
    }
    const char *value = getenv(name);
    if (plusargs->values[plusarg] == NULL && value != NULL && *value != '\0' &&
        (plusarg >= PLUS_JSON || !is_one_of(value, "0 no false off"))) {
        plusargs->values[plusarg] = arena_copy_text(arena, value);
    }
}

// It reads /proc, since each simulator has its own call for the arguments, and Verilator's stops a
// program that has not called commandArgs().
bool plusargs_read(Plusargs *plusargs, Arena *arena, Problem *problem) {
    FILE *file = fopen("/proc/self/cmdline", "re");
    char *argument = NULL;
    size_t size = 0;
    bool is_sound = true;
    while (file != NULL && is_sound && getdelim(&argument, &size, '\0', file) > 0) {
        const bool is_ours = starts_with_any_case(argument, "+ledsim_") ||
                             starts_with_any_case(argument, "+ledsim-");
        is_sound = !is_ours || read_argument(plusargs, argument, arena, problem);
    }
    if (file != NULL) {
        fclose(file);
    }
    free(argument);
    for (Plusarg plusarg = 0; plusarg < PLUSARGS; plusarg++) {
        read_variable(plusargs, plusarg, arena);
    }
    return is_sound;
}

// `list` may be NULL. Settings are told from rules by their "=".
static bool set_each(Job *job, const char *list, Problem *problem) {
    char *rest = list != NULL ? arena_copy_text(&job->arena, list) : NULL;
    for (char *item = NULL; (item = strsep(&rest, " ,")) != NULL;) {
        if (*item != '\0' &&
            !job_set(job, strchr(item, '=') != NULL ? "set" : "waive", item, NULL, problem)) {
            return false;
        }
    }
    return true;
}

static bool set_if_given(Job *job, const char *option, const char *value, Problem *problem) {
    return value == NULL || job_set(job, option, value, NULL, problem);
}

bool plusargs_fill_job(const Plusargs *plusargs, Job *job, Problem *problem) {
    const char *const *values = plusargs->values;
    const bool takes_font =
        job->font_file == NULL && part_has_dots(job->part.spec) && values[PLUS_FONT] != NULL;
    const bool is_filled =
        set_if_given(job, "strict", values[PLUS_STRICT], problem) &&
        set_if_given(job, "corners", values[PLUS_CORNERS], problem) &&
        set_each(job, values[PLUS_WAIVE], problem) && set_each(job, values[PLUS_SET], problem) &&
        (!takes_font || (set_if_given(job, "font", values[PLUS_FONT], problem) &&
                         set_if_given(job, "font-start", values[PLUS_FONT_START], problem))) &&
        (job->timescale_fs > 0 || set_if_given(job, "timescale", values[PLUS_TIMESCALE], problem));
    job->strict_in_any_format = job->strict;
    return is_filled;
}

static const char *add_suffix(const char *path, const char *suffix, Arena *arena) {
    if (path == NULL || suffix == NULL) {
        return path;
    }
    const char *dot = strrchr(path, '.');
    const int stem =
        (int)(dot != NULL && strchr(dot, '/') == NULL ? (size_t)(dot - path) : strlen(path));
    return arena_adopt(arena, format_text("%.*s-%s%s", stem, path, suffix, path + stem), free);
}

OutputPaths plusargs_outputs(const Plusargs *plusargs, const char *suffix, Arena *arena) {
    const char *const *values = plusargs->values;
    return (OutputPaths){"+ledsim_",
                         {[OUTPUT_JSON] = add_suffix(values[PLUS_JSON], suffix, arena),
                          [OUTPUT_PNG] = add_suffix(values[PLUS_PNG], suffix, arena),
                          [OUTPUT_VCD] = add_suffix(values[PLUS_VCD], suffix, arena),
                          [OUTPUT_HTML] = add_suffix(values[PLUS_HTML], suffix, arena)}};
}
