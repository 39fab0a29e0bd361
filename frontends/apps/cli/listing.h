// The end of a command that lists something, as text and as JSON.
#ifndef CLI_LISTING_H
#define CLI_LISTING_H

#include "frontends/apps/cli/options.h"
#include "frontends/common/json.h"
#include "frontends/common/text.h"

// Writes the JSON if that was asked for, frees it, and returns the exit status.
int listing_finish(const Options *options, cJSON *root, Problem *problem);
// The same, after printing the table, unless the JSON goes to standard output. It frees the table
// too.
int listing_show(const Options *options, Text *table, cJSON *root, Problem *problem);

#endif
