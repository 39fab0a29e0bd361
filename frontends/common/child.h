// Another program at the end of a pipe, started without a shell.
#ifndef COMMON_CHILD_H
#define COMMON_CHILD_H

#include "frontends/common/problem.h"
#include "frontends/common/text.h"

#include <sys/types.h>

typedef struct {
    pid_t id; // 0 for none
    int pipe;
    FILE *complaints; // its standard error
} Child;

typedef enum { CHILD_WRITES_TO_US, CHILD_READS_FROM_US } ChildRole;

// False in the web build. `input` is the file that needs one.
bool child_can_start(const char *input, Problem *problem);
// Returns 0 or an errno. `input`, unless it is -1, becomes the standard input of a child that
// writes, and `channel`, unless it is 0, its descriptor 3.
int child_start(Child *child, const char *const arguments[], ChildRole role, int input,
                int channel);
// Runs a program to its end, and adds all that it prints to `output`. Returns whether it succeeded.
bool child_run(const char *const arguments[], int input, Text *output);
// Adds the end of what it has written to its standard error.
void child_add_complaints(const Child *child, Text *text);
// Waits for it to end. If it failed, returns false with the last line of its complaints.
bool child_wait(Child *child, char *complaint, size_t size);
void child_stop(Child *child);

#endif
