// A result for the terminal and as JSON.
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "frontends/output/report/describe.h"

#include <cJSON.h>
#include <stdio.h>

enum { REPORT_FORMAT = 1 };

// json_report.c
cJSON *report_frame_as_json(const ledsim_spec *spec, const ledsim_frame *frame);
void report_write_json(const Result *result, FILE *file);

// terminal.c
void report_print(const Result *result, FILE *file);
// As describe_notes, on standard error.
void report_print_notes(const char *file, const char *notes);
// What the program wrote to standard error, and then the notes.
void report_print_asides(const Result *result);
// Breaks the lines that are wider than FAILURE_WIDTH, between words.
void add_wrapped(Text *text, const char *lines);

// terminal_picture.c: in the part's colour and true brightness on a terminal that wants colour, and
// as plain text elsewhere.
void print_picture(FILE *file, const ledsim_spec *spec, const ledsim_frame *frame);
bool wants_colour(FILE *file);

// timeline_report.c: the pictures that last, if there are several. A loop or a long list is folded.
void describe_timeline(Text *text, const Timeline *timeline);

#endif
