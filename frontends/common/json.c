#include "frontends/common/json.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_FILE = 16 << 20, DEEPEST = 32, MOST_KEYS = 256 };

static uint64_t line_at(const char *text, const char *place) {
    uint64_t line = 1;
    while (text < place) {
        line += *text++ == '\n';
    }
    return line;
}

static const char *skip_string(const char *at) {
    for (at++; *at != '"' && *at != '\0'; at++) {
        at += *at == '\\' && at[1] != '\0';
    }
    return at + (*at == '"');
}

// Finds what cJSON would mishandle: deep nesting, and a NUL that would cut a string short.
static bool check_text(const JsonFile *file, Problem *problem) {
    int32_t depth = 0;
    for (const char *at = file->text; *at != '\0'; at++) {
        const char *fault = NULL;
        if (*at == '"') {
            const char *end = skip_string(at);
            for (; at + 1 < end && fault == NULL; at += 1 + (*at == '\\' && at + 2 < end)) {
                fault = strncmp(at, "\\u0000", 6) == 0 ? "a string holds a NUL" : NULL;
            }
        } else {
            depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
            fault = depth > DEEPEST ? "JSON may be nested at most 32 deep" : NULL;
        }
        if (fault != NULL) {
            return FAIL_AT(problem, file->name, line_at(file->text, at), "%s", fault);
        }
    }
    return true;
}

static const char *skip_punctuation(const char *at, uint64_t *line) {
    while (*at != '\0' && ((unsigned char)*at <= ' ' || *at == ',' || *at == ':')) {
        *line += *at++ == '\n';
    }
    return at;
}

// Walks the text of `value`, which is known to be valid, and returns its end.
static const char *note_places(JsonFile *file, const cJSON *value, const char *at, uint64_t *line) {
    const char *start = skip_punctuation(at, line);
    const uint64_t first_line = *line;
    if (cJSON_IsObject(value) || cJSON_IsArray(value)) {
        at = start + 1;
        for (const cJSON *item = value->child; item != NULL; item = item->next) {
            at = cJSON_IsObject(value) ? skip_string(skip_punctuation(at, line)) : at;
            at = note_places(file, item, at, line);
        }
        at = skip_punctuation(at, line);
        at += *at != '\0';
    } else {
        at = *start == '"' ? skip_string(start) : start + strcspn(start, ",]} \t\r\n");
    }
    *APPEND(file->places, file->place_count) =
        (JsonPlace){value, (size_t)(start - file->text), (size_t)(at - file->text), first_line};
    return at;
}

static int compare_places(const void *a, const void *b) {
    const uintptr_t first = (uintptr_t)((const JsonPlace *)a)->value;
    const uintptr_t second = (uintptr_t)((const JsonPlace *)b)->value;
    return (first > second) - (first < second);
}

bool json_read(JsonFile *file, Stream *stream, Problem *problem) {
    static pthread_mutex_t parser_lock = PTHREAD_MUTEX_INITIALIZER; // cJSON has a global
    *file = (JsonFile){.name = stream->name, .problem = problem};
    if (!stream_read_all(stream, LARGEST_FILE, problem)) {
        return false;
    }
    file->text = copy_text(stream->at);
    if (!check_text(file, problem)) {
        return false;
    }
    const char *stop = file->text;
    pthread_mutex_lock(&parser_lock);
    file->root = cJSON_ParseWithOpts(file->text, &stop, true);
    pthread_mutex_unlock(&parser_lock);
    if (file->root == NULL) {
        const size_t rest_of_line = strcspn(stop, "\r\n");
        return FAIL_AT(problem, file->name, line_at(file->text, stop),
                       "not valid JSON at \"%.*s\"; look for a missing or extra comma, quote or "
                       "bracket, or a comment",
                       rest_of_line < 20 ? (int)rest_of_line : 20, stop);
    }
    uint64_t line = 1;
    note_places(file, file->root, file->text, &line);
    qsort(file->places, file->place_count, sizeof *file->places, compare_places);
    return json_check_object(file, file->root, NULL);
}

void json_close(JsonFile *file) {
    cJSON_Delete(file->root);
    free(file->text);
    free(file->places);
    *file = (JsonFile){0};
}

JsonPlace json_place(const JsonFile *file, const cJSON *value) {
    const JsonPlace *found = bsearch(&(JsonPlace){.value = value}, file->places, file->place_count,
                                     sizeof *file->places, compare_places);
    return found != NULL ? *found : (JsonPlace){.line = 1};
}

uint64_t json_line(const JsonFile *file, const cJSON *value) {
    return json_place(file, value).line;
}

bool json_check_object(const JsonFile *file, const cJSON *object, const char *keys) {
    if (!cJSON_IsObject(object) || cJSON_GetArraySize(object) > MOST_KEYS) {
        return JSON_FAIL(file, object, "\"%s\" must be an object, {...}, of at most %d keys",
                         object->string != NULL ? object->string : "this", MOST_KEYS);
    }
    for (const cJSON *item = object->child; item != NULL; item = item->next) {
        if (keys != NULL && !is_one_of(item->string, keys)) {
            return JSON_FAIL(file, item, "unknown key \"%.60s\"; did you mean \"%s\"?",
                             item->string, nearest_of(item->string, keys).best);
        }
        if (cJSON_GetObjectItem(object, item->string) != item) {
            return JSON_FAIL(file, item, "the key \"%.60s\" is given twice", item->string);
        }
    }
    return true;
}

bool json_is_list_of_strings(const cJSON *list) {
    const cJSON *item = list->child;
    while (cJSON_IsString(item)) {
        item = item->next;
    }
    return cJSON_IsArray(list) && item == NULL;
}

const char *json_scalar(const cJSON *value, char buffer[JSON_SCALAR_SIZE]) {
    if (!cJSON_IsNumber(value)) {
        return cJSON_GetStringValue(value);
    }
    snprintf(buffer, JSON_SCALAR_SIZE, "%.15g", value->valuedouble);
    return buffer;
}

cJSON *json_append_object(cJSON *list) {
    cJSON *object = must_have(cJSON_CreateObject());
    cJSON_AddItemToArray(list, object);
    return object;
}

void json_add_text(cJSON *parent, const char *key, const char *text) {
    Text valid = {0};
    while (*text != '\0') {
        const char *start = text;
        const uint32_t point = next_code_point(&text);
        // cJSON escapes the control characters below a space, but not those above.
        if (point == NOT_UTF8 || (point >= 0x7F && point < 0xA0)) {
            text_add(&valid, "\xEF\xBF\xBD");
        } else {
            text_add_span(&valid, start, (size_t)(text - start));
        }
    }
    cJSON *item = must_have(cJSON_CreateString(text_of(&valid)));
    if (key != NULL) {
        cJSON_AddItemToObject(parent, key, item);
    } else {
        cJSON_AddItemToArray(parent, item);
    }
    text_free(&valid);
}

void json_write(FILE *file, const cJSON *root) {
    char *text = must_have(cJSON_Print(root));
    fprintf(file, "%s\n", text);
    free(text);
}
