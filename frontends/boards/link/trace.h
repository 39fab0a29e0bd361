// What a board tells ledsim.
#ifndef LINK_TRACE_H
#define LINK_TRACE_H

#include "frontends/boards/devices/picoseconds.h"
#include "frontends/boards/link/protocol.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum {
    TRACE_PINS = 256,
    TRACE_NAMES = 640,
    TRACE_NAME_SIZE = 12,
    TRACE_NOTES = 64,
    TRACE_NOTE_SIZE = 400,
    TRACE_DEPTH = 8,
    TRACE_SITES = 1 << 14
};

typedef struct {
    char name[TRACE_NAME_SIZE];
    uint32_t pin;
} PinName;

typedef struct {
    uint64_t addresses[TRACE_DEPTH]; // innermost first, and then 0
} Calls;

typedef struct {
    FILE *file;
    Time time;
    char levels[TRACE_PINS]; // 0 for a pin that has no name
    PinName names[TRACE_NAMES];
    uint32_t name_count;
    char notes[TRACE_NOTES][TRACE_NOTE_SIZE];
    uint32_t note_count;
    struct {
        Calls calls;
        uint32_t number;
    } sites[2 * TRACE_SITES]; // by hash
    uint32_t site_count, site;
} Trace;

// Takes standard output for itself. What is printed there afterwards goes to `others`, a file name.
void trace_open(Trace *trace, const char *others);
// A pin may have several names. The first is the one that messages use.
void trace_name(Trace *trace, uint32_t pin, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void trace_end_names(Trace *trace);
// TRACE_PINS for an unknown name.
uint32_t trace_find_pin(const Trace *trace, const char *name);
const char *trace_pin_name(const Trace *trace, uint32_t pin);

void trace_move_to(Trace *trace, Time time);
// `level` is '0', '1' or 'z', or 'l' or 'h' for a level that the program does not drive.
// `site` is what made the change, or 0.
void trace_change(Trace *trace, Time time, uint32_t pin, char level, uint32_t site);
void trace_serial(Trace *trace, Time time, uint8_t byte);
// `kind` is one of the comments in protocol.h.
void trace_comment(Trace *trace, const char *kind, const char *text);
// A LINK_WROTE mark.
void trace_guesses(Trace *trace, Time time, uint64_t count, Time length, Time idle);
// Each note is told once.
void trace_note(Trace *trace, const char *format, ...) __attribute__((format(printf, 2, 3)));
// The number of a place in a program, or 0 once there are too many.
uint32_t trace_site_of_calls(Trace *trace, const Calls *calls);
// The same for a place that the caller has written as LINK_SITE wants it, and will not name again.
uint32_t trace_new_site(Trace *trace, const char *calls);
// Tells ledsim that the board has come to `time`. Ends the board if ledsim has stopped reading.
void trace_flush(Trace *trace, Time time);
// Ends the board with a message for the user, and the status of bad input.
_Noreturn void refuse_run(const char *format, ...) __attribute__((format(printf, 1, 2)));

static inline bool trace_level_is_high(char level) {
    return level == '1' || level == 'h';
}

#endif
