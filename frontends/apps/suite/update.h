// --update: the present results become the expectation.
#ifndef SUITE_UPDATE_H
#define SUITE_UPDATE_H

#include "frontends/apps/run/run.h"
#include "frontends/apps/suite/edits.h"
#include "frontends/apps/suite/step_log.h"

#include <string.h>

// Writes the results of a played run into its script and its scenario.
bool update_files(const Source *source, const Result *result, StepLog *log, bool *changed,
                  Problem *problem);

// update_script.c and update_scenario.c: each rewrites the expectations that the run did not meet,
// and gives a file with none its first. `shown` is the sequence of the run. A script that a
// scenario names or holds gets no new lines.
void update_script(Edits *edits, const Result *result, const SequenceCheck *shown,
                   bool stands_alone);
void update_scenario(Edits *edits, const Result *result, const SequenceCheck *shown,
                     const JsonFile *json);
// Moves the edits of a script into those of the scenario that holds it.
void update_inner_script(Edits *edits, const JsonFile *json, Edits *script);

static inline StringList picture_rows(const FrameCheck *check) {
    return (StringList){check->picture, check->picture_rows};
}

// With no space before its unit.
static inline ledsim_quantity format_step_time(ledsim_time time) {
    ledsim_quantity quantity = format_duration(time);
    char *space = strchr(quantity.text, ' ');
    memmove(space, space + 1, strlen(space));
    return quantity;
}

#endif
