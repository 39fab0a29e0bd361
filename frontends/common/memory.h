// Allocation for the front ends. Running out of memory ends the program with exit status 2.
#ifndef COMMON_MEMORY_H
#define COMMON_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void *must_have(void *allocation) __attribute__((returns_nonnull));
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull)); // zeroed
char *copy_text(const char *text) __attribute__((returns_nonnull));
char *copy_span(const char *text, size_t length) __attribute__((returns_nonnull));
// Makes room for one more item in an array that has `count`, and only ever grew this way.
void *grow(void *items, size_t count, size_t size) __attribute__((returns_nonnull));

// Appends a zeroed item and gives its address.
#define APPEND(items, count)                                                                       \
    ((items) = grow((items), (count), sizeof *(items)), &(items)[(count)++])

#endif
