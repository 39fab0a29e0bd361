// The command line, parsed.
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "frontends/apps/run/guard.h"
#include "frontends/apps/suite/suite.h"
#include "frontends/apps/window/window.h"

typedef struct {
    Job job;
    char **operands;
    size_t operand_count;
    OutputPaths outputs;
    ViewRequest view; // its look is that of the other pictures too
    SuiteOptions suite;
    bool log, bits, markdown, help;
} Options;

// The first argument is the command's name.
bool options_parse(Options *options, OptionPlace command, char *const arguments[],
                   Problem *problem);
void options_free(Options *options);
// The options of some commands, with their meanings.
void options_print(uint32_t commands);
bool options_use_stdout(const Options *options);

#endif
