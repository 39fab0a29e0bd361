#include "frontends/apps/suite/suite.h"

#include "frontends/common/json.h"
#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/input/script/script.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// A file that cannot be read counts as a scenario, so that its fault is reported.
static bool is_json_scenario(Stream *stream, Text *name) {
    JsonFile json;
    Problem ignored;
    bool is_scenario = true;
    if (json_read(&json, stream, &ignored)) {
        const char *title = cJSON_GetStringValue(cJSON_GetObjectItem(json.root, "name"));
        const bool is_part_or_report =
            cJSON_HasObjectItem(json.root, "base") || cJSON_HasObjectItem(json.root, "end_ns");
        is_scenario = !is_part_or_report || cJSON_HasObjectItem(json.root, "expect");
        text_add(name, "%s", title != NULL ? title : "");
    }
    json_close(&json);
    return is_scenario;
}

static bool has_expectations(Stream *stream) {
    Script script = {0};
    Job job = {0};
    Problem ignored;
    bool found = !stream_read_all(stream, LARGEST_SCRIPT, &ignored) ||
                 !script_read(&script, stream->name, stream->at, NULL, &job, &ignored) ||
                 !script_check_words(&script, &ignored);
    for (size_t i = 0; i < script.line_count; i++) {
        found = found || same_word(script.lines[i].words[0], "expect");
    }
    script_free(&script);
    job_free(&job);
    return found;
}

static void add_file(CaseList *suite, const char *path, bool was_named) {
    const bool is_json = has_extension(path, ".json");
    Text name = {0};
    bool is_scenario = was_named;
    if (is_json || (!was_named && has_extension(path, ".stim"))) {
        Stream stream;
        Problem ignored;
        is_scenario |= !stream_open(&stream, path, NULL, &ignored) ||
                       (is_json ? is_json_scenario(&stream, &name) : has_expectations(&stream));
        stream_close(&stream);
    }
    if (is_scenario) {
        *APPEND(suite->cases, suite->count) =
            (Case){.path = copy_text(path), .name = copy_text(text_of(&name))};
    }
    text_free(&name);
}

// A link to a folder is not followed, since it may lead in a circle.
static bool add_folder(CaseList *suite, const char *folder, Problem *problem) {
    StringList paths = {0};
    bool added = access(folder, R_OK | X_OK) == 0 ||
                 FAIL_AT(problem, folder, 0, "cannot open: %s", strerror(errno));
    list_folder(folder, &paths);
    for (size_t i = 0; i < paths.count && added; i++) {
        struct stat status = {0};
        lstat(paths.items[i], &status);
        if (S_ISDIR(status.st_mode)) {
            added = add_folder(suite, paths.items[i], problem);
        } else if (S_ISREG(status.st_mode) || S_ISLNK(status.st_mode)) {
            add_file(suite, paths.items[i], false);
        }
    }
    list_free(&paths);
    return added;
}

static int compare_cases(const void *a, const void *b) {
    return strcmp(((const Case *)a)->path, ((const Case *)b)->path);
}

static void free_case(Case *one) {
    free(one->path);
    free(one->name);
    list_free(&one->files);
    text_free(&one->summary);
    text_free(&one->detail);
    text_free(&one->html);
}

static bool passes_filter(const Case *one, const char *filter) {
    return filter == NULL || strcasestr(one->path, filter) != NULL ||
           strcasestr(one->name, filter) != NULL;
}

// Returns how many cases all the shards have together.
static size_t select_cases(CaseList *suite, const SuiteOptions *options) {
    size_t matching = 0;
    size_t kept = 0;
    qsort(suite->cases, suite->count, sizeof *suite->cases, compare_cases);
    for (size_t i = 0; i < suite->count; i++) {
        Case *one = &suite->cases[i];
        const bool comes_again = i + 1 < suite->count && compare_cases(one, one + 1) == 0;
        if (!comes_again && passes_filter(one, options->filter) &&
            matching++ % options->shards == options->shard - 1) {
            suite->cases[kept++] = *one;
        } else {
            free_case(one);
        }
    }
    suite->count = kept;
    return matching;
}

bool suite_find(CaseList *suite, char *const paths[], size_t path_count,
                const SuiteOptions *options, Problem *problem) {
    *suite = (CaseList){0};
    for (size_t i = 0; i < path_count; i++) {
        if (!is_folder(paths[i])) {
            add_file(suite, paths[i], true);
        } else if (!add_folder(suite, paths[i], problem)) {
            return false;
        }
    }
    if (suite->count == 0) {
        return FAIL(problem,
                    "no scenario was found: there is no .json scenario, and no .stim script "
                    "with an \"expect\"");
    }
    return select_cases(suite, options) > 0 ||
           FAIL(problem, "no scenario has \"%s\" in its name or path", options->filter);
}

void suite_free(CaseList *suite) {
    for (size_t i = 0; i < suite->count; i++) {
        free_case(&suite->cases[i]);
    }
    free(suite->cases);
}
