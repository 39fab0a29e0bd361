// A folder in the user's cache in which a sketch is built, so that nothing is written beside it.
#ifndef PROGRAM_WORKSHOP_H
#define PROGRAM_WORKSHOP_H

#include "frontends/common/problem.h"
#include "frontends/common/words.h"

typedef struct {
    char *folder;
    int lock; // held until it is closed, since runs of one sketch share the folder
} Workshop;

// `key` has all that makes two builds differ, other than the files' contents. Close the workshop
// whether or not it opened.
bool workshop_open(Workshop *workshop, const char *name, const char *key, Problem *problem);
// Gives the path of a folder inside it, which the caller frees. With `empties`, what it held goes.
char *workshop_folder(const Workshop *workshop, const char *name, bool empties);
// Runs a tool. If that fails, the problem is what it printed, with `renames` as in places.h.
bool workshop_run(const Words *arguments, const Words *renames, const char *sketch,
                  Problem *problem);
void workshop_close(Workshop *workshop);

#endif
