// A script or a scenario, run as the command line would. In a test's strings, | stands for a line
// feed and ' for a double quote.
#ifndef SUPPORT_PLAYED_H
#define SUPPORT_PLAYED_H

#include "frontends/apps/run/outputs.h"
#include "frontends/apps/run/run.h"

typedef struct {
    char *path; // of the file, which messages call "case"
    Job options;
    Run *run;
    const Result *result; // NULL if the run is refused
    Problem problem;
    Text answer;
} Played;

// Each line of `options` is a name and perhaps a value, as in "strict|set vled=5".
bool set_options(Job *job, const char *options, const char *origin, Problem *problem);
// Saves the file and reads the options.
Played *played_create(const char *file, const char *options);
// The same, and runs it.
Played *play(const char *file, const char *options);
// The same, with an output that goes to the scratch file "out".
Played *play_into(OutputKind kind, Look look, const char *file, const char *options);
void played_destroy(Played *played);

// Saves a file in the scratch folder, and returns its path.
const char *write_as_in_test(const char *name, const char *file);
// Checks that a text has a part that is written as in a test, or with ! in front, that it lacks it.
void assert_tells(const char *text, const char *part);

// Each of these is written as in a test, and lasts until the next call.
const char *played_text(Played *played, const char *text);
// The problem, or else the failures, or else "met".
const char *played_outcome(Played *played);
const char *played_output(Played *played, void (*write)(const Result *result, FILE *file));

#endif
