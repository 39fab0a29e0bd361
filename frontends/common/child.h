// Another program at the end of a pipe, started without a shell.
#ifndef COMMON_CHILD_H
#define COMMON_CHILD_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

typedef struct {
    pid_t id; // 0 for none
    int pipe;
    FILE *complaints; // its standard error
} Child;

typedef enum { CHILD_WRITES_TO_US, CHILD_READS_FROM_US } ChildRole;

// Returns 0 or an errno. `input`, unless it is -1, becomes the standard input of a child that
// writes.
int child_start(Child *child, const char *const arguments[], ChildRole role, int input);
// Waits for it to end. If it failed, returns false with the last line of its complaints.
bool child_wait(Child *child, char *complaint, size_t size);
void child_stop(Child *child);

#endif
