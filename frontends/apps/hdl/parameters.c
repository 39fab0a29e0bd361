#include "frontends/apps/hdl/parameters.h"

#include "frontends/common/part.h"
#include "frontends/job/job_options.h"

#include <stdlib.h>
#include <string.h>

// No setting is so low, so the modules pass it for one that is left to the part.
#define UNSET_AMBIENT (-1000.0)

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

bool parameters_read(Job *job, const char *part, const char *options, const Plusargs *plusargs,
                     Problem *problem) {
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
