// What to simulate and what to expect. The command line, a scenario and a script each fill in what
// the one before left open. From then on a job is constant.
#ifndef JOB_JOB_H
#define JOB_JOB_H

#include "frontends/common/causes.h"
#include "frontends/job/boards.h"
#include "frontends/job/expectations.h"
#include "frontends/job/font/font.h"
#include "frontends/job/option.h"

// Of scripts and scenarios. A rule that came after a file's format is told, but fails nothing.
enum { NEWEST_FORMAT = 3 };

typedef struct {
    ledsim_spec *spec;
    char *file; // NULL for a part of the catalogue
} PartChoice;

typedef struct {
    const ledsim_setting_info *setting;
    double least, most; // equal unless it is a range
} SettingChoice;

typedef struct {
    char *pin, *signal;
} PinChoice;

typedef struct {
    char *pin;
    ledsim_time time;
    bool is_of_signal; // it goes when the pin is given another signal
} DelayChoice;

typedef struct {
    bool is_given;
    ledsim_mounting way;
} MountingChoice;

typedef struct {
    bool is_given;
    ledsim_time time;
} OptionalTime;

typedef struct {
    bool is_given;
    long double seconds;
} SamplePeriod;

typedef struct {
    char *key;
    Drive drive; // while it is down
} KeyBinding;

typedef struct {
    bool is_given;
    int64_t seconds; // since 1970
} OptionalDate;

// Zero means not given.
typedef struct {
    const Board *board;
    StringList libraries;
    StringList defines; // each NAME or NAME=VALUE
    char *environment;  // of a PlatformIO folder
    char *mcu;
    double cpu_hz;
    ledsim_time gpio_time;
    Drive *drives;
    size_t drive_count;
    KeyBinding *keys;
    size_t key_count;
    StringList devices; // as they were given, since the board reads them
    OptionalDate date;
    StringList lower_bounds; // names of pins, or of sets of them
} ProgramOptions;

// Starts out zeroed, which means not given.
typedef struct {
    PartChoice part;
    uint32_t chain;
    MountingChoice mounting;
    SettingChoice *settings;
    size_t setting_count;
    char *font_file;
    const Font *font;    // once it is configured
    uint32_t font_start; // the first glyph's code plus 1, or 0

    PinChoice *pins;
    size_t pin_count;
    DelayChoice *delays;
    size_t delay_count;
    OptionalTime until;
    int64_t timescale_fs;
    SamplePeriod sample_period;
    StringList shown_signals;
    ProgramOptions program;
    bool may_be_live; // a window is watching

    ledsim_time *at;
    size_t at_count;
    ledsim_time exposure;
    StringList waived; // rules
    CauseSet waived_causes;
    bool strict;
    bool corners;
    uint32_t format;           // of the scenario or script
    bool strict_in_any_format; // --strict on a single run, which makes newer rules count too
    Expectations expect;

    StringList arguments; // as --name=value: those that are not from a file nor about the input
    Option *given;
    size_t given_count;
    Arena arena; // owns all but the expectations
} Job;

// A job that goes on from a command line's, which must outlive it.
Job job_derive(const Job *base);
void job_free(Job *job);

bool job_waives(const Job *job, const char *rule);
// Whether a rule is newer than the job's format, so that it fails nothing.
bool job_predates(const Job *job, const char *rule);
// What a setting of a configured spec is: one value, which may be NAN, or a range.
SettingChoice job_setting(const Job *job, const ledsim_spec *spec,
                          const ledsim_setting_info *setting);
// LEDSIM_NEVER if the job sets no end.
ledsim_time job_end(const Job *job);
// The latest time at which the job asks for a frame, or 0.
ledsim_time job_latest_frame(const Job *job);
// Refuses an option that was given, and does not go with this kind of input.
bool job_check_input(const Job *job, InputKind input, Problem *problem);
// Reads the font, and sets a range to its middle. Replaces `*spec`, which starts as NULL and which
// the caller destroys in any case.
bool job_configure(Job *job, ledsim_spec **spec, Problem *problem);
// Fills in the delay of each pin that has one.
bool job_find_delays(const Job *job, const ledsim_spec *spec, ledsim_time delays[],
                     Problem *problem);

#endif
