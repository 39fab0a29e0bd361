// Facts about the input that only its source knows.
#ifndef SESSION_INPUT_FACTS_H
#define SESSION_INPUT_FACTS_H

#include "frontends/common/stream.h"
#include "frontends/common/user_signals.h"
#include "frontends/session/places.h"
#include "frontends/session/write_time.h"

typedef struct {
    char *name;
    Checksum sum;
    char checksum[sizeof "crc32:01234567"]; // empty for what cannot be read twice, such as a pipe
} InputFile;

// Starts out zeroed. It may be filled in until the session is finished.
typedef struct {
    const char *name;          // of the file that the user gave, or of the display in a testbench
    const char *script_name;   // where a script's own expectations stand
    Text pins[MOST_PINS];      // what drives each, as it is printed
    bool pins_are_chosen;      // so that --pin can change them
    bool is_link_of_chain;     // whose other displays take the rest of a long write
    const char *tick_advice;   // how to give the length of a tick, or NULL if the input has none
    const char *strict_switch; // what this front end has for --strict, or NULL
    bool is_cut_short;         // ledsim itself stopped the driver, at an error
    bool counts_seconds;       // the time unit is a second, which is seldom meant
    uint32_t tied_pins;        // to a level or to nothing, one bit each
    UserSignals signals;       // the user's own, which come among the pins' changes
    WriteFacts *writes;        // NULL if the times of all changes are known
    InputFile *files;          // that the run reads, if an output names them; the user's is first
    size_t file_count;
    Text notes; // one a line

    // Of a program, and otherwise NULL.
    const Text *serial, *complaints;
    Places *places;
    bool crashed, aborted;
    ledsim_time aborted_at;
} InputFacts;

// Names the files that the run reads, of which `stream` may be one.
void input_facts_list_files(InputFacts *facts, const StringList *paths, Stream *stream);
// Once the run has read them.
void input_facts_finish_checksums(InputFacts *facts);
void input_facts_free(InputFacts *facts);

#endif
