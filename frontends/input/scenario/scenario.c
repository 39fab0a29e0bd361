#include "frontends/input/scenario/scenario.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/input/scenario/expect_reader.h"
#include "frontends/job/job_options.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Scenario *scenario;
    const JsonFile *json;
    Job *job;
    Problem *problem;
} ScenarioReader;

#define REFUSE(reader, item, ...) JSON_FAIL((reader)->json, (item), (reader)->problem, __VA_ARGS__)

static bool read_value(ScenarioReader *reader, const Option *option, const cJSON *item) {
    char buffer[JSON_SCALAR_SIZE];
    const char *value = json_scalar(item, buffer);
    if (option->value == NULL && !cJSON_IsBool(item)) {
        return REFUSE(reader, item, "\"%s\" must be true or false", option->name);
    }
    if (option->value != NULL && value == NULL) {
        return REFUSE(reader, item, "\"%.60s\" must be a string or a number",
                      item->string != NULL ? item->string : option->name);
    }
    return cJSON_IsFalse(item) ||
           job_set_pair(reader->job, option->name, item->string, value, reader->json->name,
                        reader->problem) ||
           JSON_FAILED(reader->json, item, reader->problem);
}

static bool read_option(ScenarioReader *reader, const Option *option, const cJSON *group) {
    if (option->shape == OPTION_SINGLE) {
        return read_value(reader, option, group);
    }
    if (option->shape == OPTION_LIST && !cJSON_IsArray(group)) {
        return REFUSE(reader, group, "\"%s\" must be a list of strings", group->string);
    }
    bool read = option->shape == OPTION_LIST ||
                json_check_object(reader->json, group, NULL, reader->problem);
    for (const cJSON *item = group->child; item != NULL && read; item = item->next) {
        read = read_value(reader, option, item);
    }
    return read;
}

static bool read_script(ScenarioReader *reader, const cJSON *list) {
    Scenario *scenario = reader->scenario;
    if (!json_is_list_of_strings(list)) {
        return REFUSE(reader, list, "\"script\" must be a list of strings, one a line");
    }
    for (const cJSON *item = list->child; item != NULL; item = item->next) {
        const size_t start = scenario->script.length;
        text_add(&scenario->script, "%s\n", item->valuestring);
        for (const char *at = scenario->script.bytes + start; *at != '\0'; at++) {
            if (*at == '\n' || (*at == '\r' && at[1] != '\n')) {
                *APPEND(scenario->script_lines, scenario->script_line_count) =
                    json_line(reader->json, item);
            }
        }
    }
    return true;
}

static bool read_key(ScenarioReader *reader, const cJSON *item) {
    const char *key = item->string;
    const Option *option = job_find_option(key, IN_SCENARIO);
    if (option != NULL) {
        return read_option(reader, option, item);
    }
    if (same_word(key, "script")) {
        return read_script(reader, item);
    }
    if (same_word(key, "expect")) {
        return expectations_read(reader->json, item, &reader->job->expect, reader->problem);
    }
    if (is_one_of(key, "name input") && !cJSON_IsString(item)) {
        return REFUSE(reader, item, "\"%s\" must be a string", key);
    }
    if (same_word(key, "input")) {
        reader->scenario->input = path_beside(reader->json->name, item->valuestring);
    }
    return true;
}

bool scenario_recognises(const Stream *head) {
    return head->at[strspn(head->at, " \t\r\n")] == '{' || has_extension(head->name, ".json");
}

static bool read_format(ScenarioReader *reader) {
    const cJSON *format = cJSON_GetObjectItem(reader->json->root, "format");
    const double number = format != NULL ? format->valuedouble : 1;
    if (number < 1 || number > NEWEST_FORMAT || number != floor(number)) {
        return REFUSE(reader, format, "this ledsim reads the scenario formats 1 to %d only",
                      NEWEST_FORMAT);
    }
    reader->job->format = (uint32_t)number;
    return true;
}

static bool read_keys(ScenarioReader *reader) {
    const cJSON *root = reader->json->root;
    Text keys = {0};
    text_add(&keys, "format name description input script expect");
    job_list_options(IN_SCENARIO, &keys);
    bool read = json_check_object(reader->json, root, text_of(&keys), reader->problem);
    text_free(&keys);
    for (const cJSON *item = root->child; item != NULL && read; item = item->next) {
        read = read_key(reader, item);
    }
    return read;
}

bool scenario_read(Scenario *scenario, Stream *stream, Job *job, Problem *problem) {
    *scenario = (Scenario){0};
    const JsonFile *json = &scenario->json;
    ScenarioReader reader = {scenario, json, job, problem};
    if (!json_read(&scenario->json, stream, problem) || !read_format(&reader) ||
        !read_keys(&reader)) {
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
           REFUSE(&reader, json->root, "a scenario needs either \"input\" or \"script\"");
}

void scenario_free(Scenario *scenario) {
    json_close(&scenario->json);
    free(scenario->input);
    free(scenario->script_lines);
    text_free(&scenario->script);
}
