// A list of strings that it owns. It starts out zeroed.
#ifndef COMMON_WORDS_H
#define COMMON_WORDS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char **items; // with NULL after the last, once there is one
    size_t count;
} Words;

void words_append(Words *words, const char *format, ...) __attribute__((format(printf, 2, 3)));
void words_append_all(Words *words, const Words *more);
// Passes over NULL, and a word that the list has.
void words_include(Words *words, const char *word);
void words_free(Words *words);

static inline const char *const *words_of(const Words *words) {
    return (const char *const *)words->items;
}

#endif
