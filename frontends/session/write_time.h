// Some inputs do not know how long a pin write takes: the host board guesses it, and an emulator
// gives only a lower bound. The input is simulated again with other times, to learn which of them
// are legal, and which findings are due to that time alone.
//
// The legal times are searched for on the start of the input. From there on, copies of the display
// follow the whole run at a fast and at a slow legal time.
#ifndef SESSION_WRITE_TIME_H
#define SESSION_WRITE_TIME_H

#include "frontends/common/string_list.h"
#include "frontends/common/text.h"
#include "ledsim.h"

// Since the mark before, a program has waited for a clock or an event, and then made pin writes.
typedef struct {
    ledsim_time time;
    uint64_t writes;
    ledsim_time guessed; // what those writes took in all
    ledsim_time idle;    // the wait, which slower writes before it would have shortened
} WriteMark;

// What an input says of its pin writes. Starts out zeroed.
typedef struct {
    bool is_marked;            // the input adds marks, each before the changes at its time
    ledsim_time assumed;       // the board's guess at a write, or 0 if the user gave the time
    bool has_guessed_spi_rate; // its bits then count as writes; this may turn true during the run
    uint32_t lower_bound_pins; // one bit each: the gaps around their changes may really be longer
    WriteMark *marks;
    size_t count, taken; // by the trials, which empty the list once they have all
} WriteFacts;

// Starts out zeroed.
typedef struct {
    bool is_told;              // the time was not given, so the report describes the bounds
    bool is_lower_bound;       // the times below are then added to each gap
    bool has_guessed_spi_rate; // this and the next are copied from the facts
    ledsim_time assumed;
    ledsim_time least, most; // 0 and LEDSIM_NEVER where there is no such bound
    StringList broken_by_faster, broken_by_slower; // the rules, just past each bound
    ledsim_time tried_until; // for those bounds; LEDSIM_NEVER if that is the whole run
    StringList excused;      // the rules that the whole run keeps at another time
    Text broken_later;       // sentences on the rules that another time keeps only at first
} WriteTimes;

typedef struct WriteTrials WriteTrials;

// NULL if the input knows the time of each write. The other functions then do nothing.
WriteTrials *write_trials_create(const ledsim_spec *spec, WriteFacts *facts);
// Takes what the display gets. `now` is how far the input has come.
void write_trials_feed(WriteTrials *trials, const ledsim_change *changes, size_t count,
                       ledsim_time now);
void write_trials_finish(WriteTrials *trials, const ledsim_display *display, WriteTimes *times);
void write_trials_destroy(WriteTrials *trials);

// Whether a rule's findings must not count against the run.
bool write_times_excuse(const WriteTimes *times, const char *rule);
// What to put after such a finding. `times` is NULL if they are not told.
const char *write_times_excuse_label(const WriteTimes *times);
void write_times_describe(const WriteTimes *times, Text *text);
void write_times_free(WriteTimes *times);

#endif
