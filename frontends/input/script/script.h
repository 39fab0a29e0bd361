// The .stim language. A script is split into words, compiled once its part is known, and played.
#ifndef SCRIPT_SCRIPT_H
#define SCRIPT_SCRIPT_H

#include "frontends/common/feed.h"
#include "frontends/job/job.h"

enum { LARGEST_SCRIPT = 16 << 20, DEEPEST_REPEAT = 32 };

typedef enum {
    DO_SHOW,
    DO_SCROLL,
    DO_BRIGHTNESS,
    DO_SLEEP,
    DO_WAKE,
    DO_OSCILLATOR,
    DO_SCAN,
    DO_RESET,
    DO_CONTROL,
    DO_SELECT,
    DO_DESELECT,
    DO_BITS,
    DO_PIN,
    DO_WAIT,
    DO_CLOCK,
    DO_TIMING,
    DO_REPEAT,
    DO_END,
    DO_MARK,
    DO_EXPECT
} Verb;

#define OSCILLATOR_INTERNAL (-1.0)

// One compiled line.
typedef struct {
    Verb verb;
    uint32_t target;  // pins, one bit each; or 1 to select the control register
    size_t index;     // of a repeat's end, or of a check
    const char *name; // of a mark, or of a rule; NULL for all rules
    uint64_t leds;    // lit beside those of `data`, one bit each
    uint64_t line;
    ledsim_time time;
    double number;
    uint64_t count; // a repeat's turns, a pin's level or a control word
    uint8_t *data;  // levels, columns, or digits with the point in bit 7
    size_t size;
} Command;

typedef struct {
    char **words; // a quoted word keeps an opening " as its mark
    size_t word_count;
    uint64_t number;
    ScriptSpan span; // from its first word to its last
} ScriptLine;

typedef struct {
    const char *name;
    char *original, *text; // as read, and cut into words
    ScriptLine *lines;
    size_t line_count;
    Command *commands;
    size_t command_count;
    FrameCheck *checks; // the expectations that have no time of their own
    size_t check_count;
    uint32_t driven_pins; // by its own commands, one bit each
    bool resets;
    Text notes; // one a line
} Script;

// What a script needs from whoever runs it. The feed is flushed before the first two.
typedef struct {
    void *user;
    ledsim_time (*exposure)(void *user);
    void (*expect)(void *user, const FrameCheck *check);
    void (*miss)(void *user, const FrameCheck *check, ledsim_time end); // that it never came to
    // Gives the last time that is counted from this mark.
    ledsim_time (*mark)(void *user, const char *name, ledsim_time time);
    ledsim_time scan_until; // a scan or an oscillator goes on at least this long
    uint64_t most_changes;  // 0 for no limit
} ScriptHost;

// Splits the text and applies the lines that describe the job, such as `part`. `numbers`, if not
// NULL, has the line of the file that each line stands on. Free the script in any case.
bool script_read(Script *script, const char *name, const char *text, const uint64_t *numbers,
                 Job *job, Problem *problem);
// Finds mistyped commands, and options that come too late. That needs no part.
bool script_check_words(const Script *script, Problem *problem);
bool script_compile(Script *script, const ledsim_spec *spec, Job *job, Problem *problem);
bool script_play(const Script *script, const ledsim_spec *spec, const ScriptHost *host, Feed *feed);
void script_free(Script *script);

// Whether a line that starts with this word describes the job.
bool script_is_option(const char *word);
// The words from `first` on, with spaces between. The caller frees it.
char *script_join(const ScriptLine *line, size_t first);
// Calls `use` for each NAME=VALUE from word 1 on, where spaces may stand around "=" and before a
// unit.
bool script_each_pair(const ScriptLine *line, bool (*use)(void *user, char *name, char *value),
                      void *user, Problem *problem);

static inline const char *script_unquoted(const char *word) {
    return word + (*word == '"');
}

#endif
