// cJSON, with the places in the text that errors and edits need.
#ifndef COMMON_JSON_H
#define COMMON_JSON_H

#include "frontends/common/stream.h"

#include <cJSON.h>

typedef struct {
    const cJSON *value;
    size_t start, end; // offsets in the text
    uint64_t line;
} JsonPlace;

typedef struct {
    const char *name;
    Problem *problem; // where a refusal goes
    char *text;
    cJSON *root;
    JsonPlace *places; // of all values, in the order of their addresses
    size_t place_count;
} JsonFile;

// Reads an object. Close the file whether or not that worked.
bool json_read(JsonFile *file, Stream *stream, Problem *problem);
void json_close(JsonFile *file);
JsonPlace json_place(const JsonFile *file, const cJSON *value);
uint64_t json_line(const JsonFile *file, const cJSON *value);
// Checks that a value is an object with no key twice, and only the space-separated `keys` if given.
bool json_check_object(const JsonFile *file, const cJSON *object, const char *keys);
bool json_is_list_of_strings(const cJSON *list);

enum { JSON_SCALAR_SIZE = 32 };
// A string as it is, or a number written into `buffer`; NULL for anything else.
const char *json_scalar(const cJSON *value, char buffer[JSON_SCALAR_SIZE]);

// As FAILED_AT and FAIL_AT, at the line of a value.
#define JSON_FAILED(file, value) FAILED_AT((file)->problem, (file)->name, json_line(file, value))
#define JSON_FAIL(file, value, ...)                                                                \
    (problem_set((file)->problem, __VA_ARGS__), JSON_FAILED(file, value))

cJSON *json_append_object(cJSON *list);
// Adds users' text as valid UTF-8. `key` is NULL for an array.
void json_add_text(cJSON *parent, const char *key, const char *text);
void json_write(FILE *file, const cJSON *root);

#endif
