#include "frontends/input/scenario/scenario.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/input/scenario/expect_reader.h"
#include "frontends/job/job_options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool read_value(const JsonFile *json, const cJSON *item, const Option *option, Job *job) {
    char buffer[JSON_SCALAR_SIZE];
    const char *value = json_scalar(item, buffer);
    if (option->value == NULL && !cJSON_IsBool(item)) {
        return JSON_FAIL(json, item, "\"%s\" must be true or false", option->name);
    }
    if (option->value != NULL && value == NULL) {
        return JSON_FAIL(json, item, "\"%.60s\" must be a string or a number",
                         item->string != NULL ? item->string : option->name);
    }
    return cJSON_IsFalse(item) ||
           job_set_pair(job, option->name, item->string, value, json->name, json->problem) ||
           JSON_FAILED(json, item);
}

static bool read_option(const JsonFile *json, const cJSON *group, const Option *option, Job *job) {
    if (option->shape == OPTION_SINGLE) {
        return read_value(json, group, option, job);
    }
    if (option->shape == OPTION_LIST && !cJSON_IsArray(group)) {
        return JSON_FAIL(json, group, "\"%s\" must be a list of strings", group->string);
    }
    bool read = option->shape == OPTION_LIST || json_check_object(json, group, NULL);
    for (const cJSON *item = group->child; item != NULL && read; item = item->next) {
        read = read_value(json, item, option, job);
    }
    return read;
}

static bool read_script(Scenario *scenario, const cJSON *list) {
    const JsonFile *json = &scenario->json;
    if (!json_is_list_of_strings(list)) {
        return JSON_FAIL(json, list, "\"script\" must be a list of strings, one a line");
    }
    for (const cJSON *item = list->child; item != NULL; item = item->next) {
        const size_t start = scenario->script.length;
        text_add(&scenario->script, "%s\n", item->valuestring);
        for (const char *at = scenario->script.bytes + start; *at != '\0'; at++) {
            if (*at == '\n' || (*at == '\r' && at[1] != '\n')) {
                *APPEND(scenario->script_lines, scenario->script_line_count) =
                    json_line(json, item);
            }
        }
    }
    return true;
}

static bool read_key(Scenario *scenario, const cJSON *item, Job *job) {
    const JsonFile *json = &scenario->json;
    const char *key = item->string;
    const Option *option = job_find_option(key, IN_SCENARIO);
    if (option != NULL) {
        return read_option(json, item, option, job);
    }
    if (same_word(key, "script")) {
        return read_script(scenario, item);
    }
    if (same_word(key, "expect")) {
        return expectations_read(json, item, &job->expect);
    }
    if (is_one_of(key, "name input") && !cJSON_IsString(item)) {
        return JSON_FAIL(json, item, "\"%s\" must be a string", key);
    }
    if (same_word(key, "input")) {
        scenario->input = path_beside(json->name, item->valuestring);
    }
    return true;
}

bool scenario_recognises(const Stream *head) {
    return head->at[strspn(head->at, " \t\r\n")] == '{' || has_extension(head->name, ".json");
}

static bool read_format(const JsonFile *json, Job *job) {
    const cJSON *format = cJSON_GetObjectItem(json->root, "format");
    const double number = format != NULL ? format->valuedouble : 1;
    if (number < 1 || number > NEWEST_FORMAT || number != floor(number)) {
        return JSON_FAIL(json, format, "this ledsim reads the scenario formats 1 to %d only",
                         NEWEST_FORMAT);
    }
    job->format = (uint32_t)number;
    return true;
}

static bool read_keys(Scenario *scenario, Job *job) {
    const cJSON *root = scenario->json.root;
    Text keys = {0};
    text_add(&keys, "format name description input script expect");
    job_list_options(IN_SCENARIO, &keys);
    bool read = json_check_object(&scenario->json, root, text_of(&keys));
    text_free(&keys);
    for (const cJSON *item = root->child; item != NULL && read; item = item->next) {
        read = read_key(scenario, item, job);
    }
    return read;
}

bool scenario_read(Scenario *scenario, Stream *stream, Job *job, Problem *problem) {
    *scenario = (Scenario){0};
    const JsonFile *json = &scenario->json;
    if (!json_read(&scenario->json, stream, problem) || !read_format(json, job) ||
        !read_keys(scenario, job)) {
        return false;
    }
    for (size_t i = 0; i < job->expect.frame_count; i++) {
        FrameCheck *check = &job->expect.frames[i];
        if (!frame_check_follow_drive(check, job->program.drives, job->program.drive_count,
                                      problem)) {
            return FAILED_AT(problem, json->name, check->line);
        }
    }
    job->expect.are_given = job->expect.list_all_findings = true;
    return (scenario->input != NULL) != (cJSON_HasObjectItem(json->root, "script") != 0) ||
           JSON_FAIL(json, json->root, "a scenario needs either \"input\" or \"script\"");
}

void scenario_free(Scenario *scenario) {
    json_close(&scenario->json);
    free(scenario->input);
    free(scenario->script_lines);
    text_free(&scenario->script);
}
