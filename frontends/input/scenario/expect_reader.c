#include "frontends/input/scenario/expect_reader.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"
#include "frontends/job/names.h"

#include <math.h>

#define PICTURE_KEYS "text picture dark brightness tolerance"

static bool read_level(const JsonFile *json, const cJSON *item, bool *given, double *value) {
    *given = true;
    *value = item->valuedouble;
    return (cJSON_IsNumber(item) && *value >= 0 && isfinite(*value)) ||
           JSON_FAIL(json, item, "\"%s\" must be a number, 0 or more", item->string);
}

static bool read_string(const JsonFile *json, const cJSON *item, char **string) {
    *string = cJSON_IsString(item) ? copy_text(item->valuestring) : NULL;
    return *string != NULL || JSON_FAIL(json, item, "\"%s\" must be a string", item->string);
}

static bool read_rows(const JsonFile *json, const cJSON *item, FrameCheck *check) {
    if (!json_is_list_of_strings(item) || item->child == NULL) {
        return JSON_FAIL(json, item, "\"picture\" must be a list of strings, one a row");
    }
    for (const cJSON *row = item->child; row != NULL; row = row->next) {
        *APPEND(check->picture, check->picture_rows) = copy_text(row->valuestring);
    }
    return true;
}

static bool read_duration(const JsonFile *json, const cJSON *item, Duration *duration) {
    char buffers[2][JSON_SCALAR_SIZE];
    const bool is_pair = cJSON_IsArray(item) && cJSON_GetArraySize(item) == 2;
    const char *least = json_scalar(is_pair ? item->child : item, buffers[0]);
    const char *most = is_pair ? json_scalar(item->child->next, buffers[1]) : NULL;
    if (least == NULL || (is_pair && most == NULL)) {
        return JSON_FAIL(json, item,
                         "\"for\" must be a time such as \"200ms\", or a range such as "
                         "\"180ms..220ms\"");
    }
    return duration_parse(least, most, duration, json->problem) || JSON_FAILED(json, item);
}

static bool read_picture_key(const JsonFile *json, const cJSON *item, FrameCheck *check) {
    char buffer[JSON_SCALAR_SIZE];
    const char *key = item->string;
    const char *scalar = json_scalar(item, buffer);
    if (is_one_of(key, "at by")) {
        const bool is_first = check->at == AT_SETTLED;
        check->is_deadline = same_word(key, "by");
        return (is_first || JSON_FAIL(json, item, "a frame has \"at\" or \"by\", not both")) &&
               (parse_time(scalar != NULL ? scalar : "", &check->at, json->problem) ||
                JSON_FAILED(json, item));
    }
    if (same_word(key, "after")) {
        check->after = scalar != NULL && *scalar != '\0' ? copy_text(scalar) : NULL;
        return check->after != NULL ||
               JSON_FAIL(json, item, "\"after\" must name a signal or a drive");
    }
    if (is_one_of(key, "dark changing")) {
        *(same_word(key, "dark") ? &check->is_dark : &check->is_changing) = true;
        return cJSON_IsTrue(item) || JSON_FAIL(json, item, "\"%s\" can only be true", key);
    }
    return same_word(key, "text")      ? read_string(json, item, &check->text)
           : same_word(key, "picture") ? read_rows(json, item, check)
           : same_word(key, "for")     ? read_duration(json, item, &check->duration)
           : same_word(key, "brightness")
               ? read_level(json, item, &check->has_brightness, &check->brightness)
               : read_level(json, item, &check->has_tolerance, &check->tolerance);
}

static bool read_picture(const JsonFile *json, const cJSON *object, const char *keys,
                         FrameCheck *check) {
    *check = (FrameCheck){.at = AT_SETTLED, .line = json_line(json, object)};
    bool read = json_check_object(json, object, keys);
    for (const cJSON *item = object->child; item != NULL && read; item = item->next) {
        read = read_picture_key(json, item, check);
    }
    // A frame that has at most a time is for --update to fill in.
    const bool may_be_empty = is_one_of("at", keys) && !check->is_deadline;
    return read && ((may_be_empty && frame_check_is_empty(check)) ||
                    frame_check_describes(check, json->problem) || JSON_FAILED(json, object));
}

static bool check_list(const JsonFile *json, const cJSON *list) {
    return (cJSON_IsArray(list) && cJSON_GetArraySize(list) <= MOST_FRAMES) ||
           JSON_FAIL(json, list, "\"%s\" must be a list of at most %d objects", list->string,
                     MOST_FRAMES);
}

static bool read_frames(const JsonFile *json, const cJSON *list, Expectations *expect) {
    bool read = check_list(json, list);
    for (const cJSON *item = list->child; item != NULL && read; item = item->next) {
        FrameCheck *check = APPEND(expect->frames, expect->frame_count);
        read = read_picture(json, item, "at by after " PICTURE_KEYS, check) &&
               (check->after == NULL || check->at != AT_SETTLED ||
                JSON_FAIL(json, item, "\"after\" needs a time to count, in \"at\" or \"by\""));
    }
    return read;
}

// An object, or a string such as "dark" for {"dark": true}.
static bool read_item(const JsonFile *json, const cJSON *item, const char *keys,
                      FrameCheck *check) {
    if (!cJSON_IsString(item)) {
        return read_picture(json, item, keys, check);
    }
    *check = (FrameCheck){.is_dark = same_word(item->valuestring, "dark"),
                          .is_changing = same_word(item->valuestring, "changing"),
                          .line = json_line(json, item)};
    return (!frame_check_is_empty(check) && is_one_of(item->valuestring, keys)) ||
           JSON_FAIL(json, item,
                     "\"%.60s\" has no meaning here; a text is written {\"text\": \"%.60s\"}",
                     item->valuestring, item->valuestring);
}

static bool read_sequence(const JsonFile *json, const cJSON *list, Expectations *expect) {
    SequenceCheck *sequence = &expect->sequence;
    bool read = check_list(json, list);
    sequence->line = json_line(json, list);
    for (const cJSON *item = list->child; item != NULL && read; item = item->next) {
        read = read_item(json, item, "for changing " PICTURE_KEYS,
                         APPEND(sequence->steps, sequence->count));
    }
    return read;
}

static bool read_loop(const JsonFile *json, const cJSON *item, Expectations *expect) {
    expect->sequence.is_loop = cJSON_IsTrue(item);
    return (cJSON_IsBool(item) || JSON_FAIL(json, item, "\"loop\" must be true or false")) &&
           (expect->sequence.line > 0 ||
            JSON_FAIL(json, item, "\"loop\" needs a \"sequence\" beside it"));
}

// A list, or one item alone.
static bool read_never(const JsonFile *json, const cJSON *list, Expectations *expect) {
    NeverCheck *never = &expect->never;
    const bool is_alone = cJSON_IsString(list) || cJSON_IsObject(list);
    bool read = is_alone || check_list(json, list);
    for (const cJSON *item = is_alone ? list : list->child; item != NULL && read;
         item = is_alone ? NULL : item->next) {
        if (cJSON_IsString(item) && same_word(item->valuestring, "garbled")) {
            never->garbled.line = json_line(json, item);
        } else {
            read = read_item(json, item, PICTURE_KEYS, APPEND(never->pictures, never->count));
        }
    }
    return read;
}

static bool read_findings(const JsonFile *json, const cJSON *object, Expectations *expect) {
    if (!json_check_object(json, object, NULL)) {
        return false;
    }
    for (const cJSON *item = object->child; item != NULL; item = item->next) {
        const char *rule = NULL;
        const double count = item->valuedouble;
        const bool is_count =
            cJSON_IsNumber(item) && count >= 0 && count < 1e18 && count == floor(count);
        if (!find_rule(item->string, &rule, json->problem)) {
            return JSON_FAILED(json, item);
        }
        if (!is_count && !cJSON_IsTrue(item)) {
            return JSON_FAIL(json, item, "\"%s\" must be a count, or true for any count",
                             item->string);
        }
        *APPEND(expect->findings, expect->finding_count) =
            (FindingCheck){.rule = rule,
                           .any_count = !is_count,
                           .count = is_count ? (uint64_t)count : 0,
                           .line = json_line(json, item)};
    }
    return true;
}

static bool read_serial(const JsonFile *json, const cJSON *item, Expectations *expect) {
    SerialCheck *check = &expect->serial;
    if (!cJSON_IsString(item) && !json_is_list_of_strings(item)) {
        return JSON_FAIL(json, item, "\"serial\" must be a string or a list of strings");
    }
    check->line = json_line(json, item);
    for (const cJSON *text = cJSON_IsString(item) ? item : item->child; text != NULL;
         text = text == item ? NULL : text->next) {
        list_append(&check->texts, "%s", text->valuestring);
    }
    return true;
}

bool expectations_read(const JsonFile *json, const cJSON *object, Expectations *expect) {
    static const struct {
        const char *key;
        bool (*read)(const JsonFile *json, const cJSON *item, Expectations *expect);
    } parts[] = {{"frames", read_frames}, {"sequence", read_sequence}, {"loop", read_loop},
                 {"never", read_never},   {"serial", read_serial},     {"findings", read_findings}};
    bool read = json_check_object(json, object, "frames sequence loop never findings serial");
    for (size_t i = 0; i < COUNT_OF(parts) && read; i++) {
        const cJSON *item = cJSON_GetObjectItem(object, parts[i].key);
        read = item == NULL || parts[i].read(json, item, expect);
    }
    return read;
}
