// The end of a command that lists something, as text and as JSON.
#ifndef CLI_LISTING_H
#define CLI_LISTING_H

#include "frontends/apps/cli/options.h"
#include "frontends/common/json.h"

// Prints a table, unless the JSON goes to standard output, and writes the JSON if that was asked
// for. Frees both, and returns the exit status.
int listing_show(const Options *options, Text *table, cJSON *root, Problem *problem);

#endif
