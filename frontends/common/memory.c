#include "frontends/common/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void *must_have(void *allocation) {
    if (allocation == NULL) {
        fputs("ledsim: out of memory\n", stderr);
        exit(2);
    }
    return allocation;
}

void *allocate(size_t count, size_t size) {
    return must_have(calloc(count > 0 ? count : 1, size));
}

char *copy_span(const char *text, size_t length) {
    return memcpy(allocate(length + 1, 1), text, length);
}

char *copy_text(const char *text) {
    return copy_span(text, strlen(text));
}

void *grow(void *items, size_t count, size_t size) {
    // The capacity is the next power of two, so it need not be stored.
    if ((count & (count - 1)) == 0) {
        items = must_have(realloc(items, (count > 0 ? 2 * count : 1) * size));
    }
    memset((char *)items + count * size, 0, size);
    return items;
}
