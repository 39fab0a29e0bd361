// What to simulate and what to expect. The command line, a scenario and a script each fill in
// what the one before left open.
#ifndef JOB_JOB_H
#define JOB_JOB_H

#include "frontends/common/problem.h"
#include "ledsim.h"

#define AT_SETTLED LEDSIM_NEVER

enum { MOST_FRAMES = 10000 };

// Offsets in the text of a script. Both are 0 for what a scenario expects.
typedef struct {
    size_t start, end;
} ScriptSpan;

typedef struct {
    ledsim_time at;
    char *text; // NULL if any will do
    char *picture[LEDSIM_ROWS];
    uint32_t picture_rows;
    bool has_brightness, has_tolerance;
    double brightness, tolerance;
    uint64_t line;
    ScriptSpan span; // the command, or a picture's rows
} FrameCheck;

typedef struct {
    bool listed;
    bool any_count;
    uint64_t count;
    uint64_t line;
    ScriptSpan span;
} FindingCheck;

typedef struct {
    char *pin, *signal;
} PinChoice;

// Zero means not given.
typedef struct {
    bool has_part;
    ledsim_part part;
    char *part_file;
    uint32_t chain;
    bool has_setting[LEDSIM_SETTING_COUNT];
    double settings[LEDSIM_SETTING_COUNT];
    PinChoice *pins;
    size_t pin_count;
    ledsim_time *at;
    size_t at_count;
    bool has_until, has_sample_period;
    ledsim_time until, exposure;
    long double sample_period_s;
    int64_t timescale_fs;
    char *mcu;
    double cpu_hz;
    bool waived[LEDSIM_RULE_COUNT];
    bool strict;

    FrameCheck *frames;
    size_t frame_count;
    FindingCheck findings[LEDSIM_RULE_COUNT];
    bool has_expectations;
    bool lists_all_findings; // so a warning that is not listed fails
} Job;

// Sets an option by its command-line name. `origin` is the file that gives it, or NULL for the
// command line; a file only fills in what is still open, and its paths are relative to it.
bool job_set(Job *job, const char *option, const char *value, const char *origin, Problem *problem);
// The same for the options that take NAME=VALUE, "set" and "pin".
bool job_set_pair(Job *job, const char *option, const char *name, const char *value,
                  const char *origin, Problem *problem);
bool job_configure(const Job *job, ledsim_config *config, Problem *problem);
Job job_copy_options(const Job *job);
void job_free(Job *job);
void frame_check_free(FrameCheck *check);

bool find_rule(const char *name, ledsim_rule *rule, Problem *problem);
bool find_setting(const char *name, ledsim_setting *setting, Problem *problem);
bool find_pin(const ledsim_part *part, const char *name, ledsim_pin *pin, Problem *problem);

#endif
