// The flags that ledsim adds to the commands of an Arduino core.
#ifndef PROGRAM_BUILD_FLAGS_H
#define PROGRAM_BUILD_FLAGS_H

#include "frontends/common/problem.h"
#include "frontends/input/program/project.h"

// Starts out zeroed.
typedef struct {
    StringList properties; // for the builder, each NAME=VALUE
    uint64_t hash;
    uint64_t core_hash; // of the flags that can change how the core is built
} BuildFlags;

// Writes gcc's response files into a folder. With `sets_date`, __DATE__ and __TIME__ give the
// project's date. Free the properties whether or not that worked.
bool build_flags_write(BuildFlags *flags, const Project *project, bool sets_date,
                       const char *folder, Problem *problem);

#endif
