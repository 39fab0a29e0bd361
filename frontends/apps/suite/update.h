// --update: the present results become the expectation.
#ifndef SUITE_UPDATE_H
#define SUITE_UPDATE_H

#include "frontends/apps/run/run.h"
#include "frontends/apps/suite/step_log.h"

// Writes the results of a played run into its script and its scenario.
bool update_files(const Source *source, const Result *result, StepLog *log, bool *changed,
                  Problem *problem);

#endif
