// The expectations that a run did not meet, as data and as text.
#ifndef SESSION_EXPECT_FAILURE_H
#define SESSION_EXPECT_FAILURE_H

#include "frontends/job/expectations.h"

// Pictures and steps are laid out for this many columns. A terminal wraps the sentences to it.
enum { FAILURE_WIDTH = 100 };

typedef struct {
    Text sentence;        // on one line, from "file:line: " on
    bool repeats_finding; // it only says that a finding was not expected
    // Only their pictures are set, and only if those differ. They may differ in size too.
    FrameCheck expected, actual;
    // Of a sequence: the steps around the first that differs, as many of each. "" stands for none.
    StringList expected_steps, actual_steps;
    size_t first_difference;
} Failure;

// The parts of a frame that differ from a check. For an empty check, that is the whole frame.
typedef struct {
    const FrameCheck *check;
    FrameCheck seen;
    bool needs_picture; // the check has none, and the text alone does not pin the LEDs down
} Mismatch;

// Starts out zeroed.
typedef struct {
    Failure *failed;
    size_t failed_count;
    Text failures; // from checks_describe
    Text notes;    // on checks that prove less than they seem to, one a line

    // What --update can put right.
    Mismatch *mismatches; // the first of each check
    size_t mismatch_count;
    const char **differing_rules;
    size_t differing_count;
    bool serial_differs, sequence_differs;
    bool is_cut; // the run was stopped, so its last picture might not have lasted
} Checks;

// Adds a failure whose sentence has only its place so far. Line 0 is left out.
Failure *checks_fail(Checks *checks, const char *file, uint64_t line);
// Gives `failures` the text of all so far, each with its steps and pictures.
void checks_describe(Checks *checks, const ledsim_spec *spec);
void checks_free(Checks *checks);

#endif
