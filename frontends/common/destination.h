// Where writing to a path really ends up.
#ifndef COMMON_DESTINATION_H
#define COMMON_DESTINATION_H

#include <stdbool.h>

typedef struct {
    char *path;     // past all links, whether or not a file is there yet; the caller frees it
    int descriptor; // of this process, for such as "-" and /dev/stderr; otherwise -1
} Destination;

Destination destination_of(const char *path);
// Whether two paths lead to one regular file, to one that is yet to be made, or to one descriptor.
bool is_same_destination(const char *a, const char *b);
bool is_standard_output(const char *path);

#endif
