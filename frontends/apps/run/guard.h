// Keeps outputs off the files that are a user's work.
#ifndef RUN_GUARD_H
#define RUN_GUARD_H

#include "frontends/common/problem.h"

#include <stddef.h>

typedef enum {
    OUTPUT_JSON,
    OUTPUT_PNG,
    OUTPUT_GIF,
    OUTPUT_VCD,
    OUTPUT_JUNIT,
    OUTPUT_HTML,
    OUTPUT_COUNT
} OutputKind;

typedef struct {
    const char *prefix;           // that the user writes before "json" and the rest, such as "--"
    const char *of[OUTPUT_COUNT]; // NULL where it is not wanted
} OutputPaths;

// Such as "json".
const char *output_kind_name(OutputKind kind);
// Refuses an output that is one of the inputs or another output. Any input may be NULL.
bool guard_inputs(const OutputPaths *paths, const char *const inputs[], size_t input_count,
                  Problem *problem);
// It also refuses to replace a script, a scenario, a part file, a program or a waveform. A VCD may
// replace a VCD.
bool guard_outputs(const OutputPaths *paths, const char *const inputs[], size_t input_count,
                   Problem *problem);
// Adds to the problem of a refused run that an older report is still there, with its own verdict.
void guard_tell_of_older_reports(const OutputPaths *paths, Problem *problem);

#endif
