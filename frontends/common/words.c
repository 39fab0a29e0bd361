#include "frontends/common/words.h"

#include "frontends/common/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void words_append(Words *words, const char *format, ...) {
    char *word = NULL;
    va_list arguments;
    va_start(arguments, format);
    word = vasprintf(&word, format, arguments) >= 0 ? word : NULL;
    va_end(arguments);
    if (words->items == NULL) {
        words->items = grow(NULL, 0, sizeof *words->items);
    }
    words->items[words->count++] = must_have(word);
    words->items = grow(words->items, words->count, sizeof *words->items);
}

void words_append_all(Words *words, const Words *more) {
    for (size_t i = 0; i < more->count; i++) {
        words_append(words, "%s", more->items[i]);
    }
}

void words_include(Words *words, const char *word) {
    size_t i = 0;
    while (word != NULL && i < words->count && strcmp(words->items[i], word) != 0) {
        i++;
    }
    if (word != NULL && i == words->count) {
        words_append(words, "%s", word);
    }
}

void words_free(Words *words) {
    for (size_t i = 0; i < words->count; i++) {
        free(words->items[i]);
    }
    free(words->items);
    *words = (Words){0};
}
