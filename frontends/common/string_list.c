#include "frontends/common/string_list.h"

#include "frontends/common/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void list_append(StringList *list, const char *format, ...) {
    char *string = NULL;
    va_list arguments;
    va_start(arguments, format);
    string = vasprintf(&string, format, arguments) >= 0 ? string : NULL;
    va_end(arguments);
    if (list->items == NULL) {
        list->items = grow(NULL, 0, sizeof *list->items);
    }
    list->items[list->count++] = must_have(string);
    list->items = grow(list->items, list->count, sizeof *list->items);
}

void list_append_all(StringList *list, const StringList *more) {
    for (size_t i = 0; i < more->count; i++) {
        list_append(list, "%s", more->items[i]);
    }
}

void list_include(StringList *list, const char *string) {
    bool is_new = string != NULL;
    for (size_t i = 0; is_new && i < list->count; i++) {
        is_new = strcmp(list->items[i], string) != 0;
    }
    if (is_new) {
        list_append(list, "%s", string);
    }
}

void list_free(StringList *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (StringList){0};
}
