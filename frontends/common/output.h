// An output file that appears whole or not at all. It is written beside its place, then renamed.
#ifndef COMMON_OUTPUT_H
#define COMMON_OUTPUT_H

#include "frontends/common/problem.h"

#include <stdio.h>

typedef struct Output {
    FILE *file;
    const char *name;
    char *target;
    char *temporary;  // NULL for standard output, a device or a pipe
    bool keeps_inode; // since it has other names, or an owner that a new file cannot get
    struct Output *next;
} Output;

// "-" is standard output. A NULL path opens nothing, and the other functions then do nothing.
bool output_open(Output *output, const char *path, Problem *problem);
// Whether all that was written so far has gone through.
bool output_is_sound(const Output *output, Problem *problem);
bool output_close(Output *output, Problem *problem);
// Closes the file and puts it in place.
bool output_commit(Output *output, Problem *problem);
// Removes what was not committed.
void output_discard(Output *output);

#endif
