// What a board tells ledsim. A board is a process of its own, so there is one trace.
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
    char levels[TRACE_PINS];  // 0 for a pin that has no name
    bool is_high[TRACE_PINS]; // a pin that floats keeps its last level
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

extern Trace trace;

// Takes standard output for itself. What is printed there afterwards is lost.
void trace_open(void);
// A pin may have several names. The first is the one that messages use.
void trace_name(uint32_t pin, const char *format, ...) __attribute__((format(printf, 2, 3)));
void trace_end_names(void);
// TRACE_PINS for an unknown name.
uint32_t trace_find_pin(const char *name);
const char *trace_pin_name(uint32_t pin);

void trace_move_to(Time time);
// `level` is '0', '1' or 'z', or 'l' or 'h' for a level that the program does not drive.
// `site` is what made the change, or 0. Returns whether `is_high` has changed.
bool trace_change(Time time, uint32_t pin, char level, uint32_t site);
void trace_serial(Time time, uint8_t byte);
// `kind` is one of the comments in protocol.h.
void trace_comment(const char *kind, const char *text);
// A LINK_WROTE mark.
void trace_guesses(Time time, uint64_t count, Time length, Time idle);
// Each note is told once.
void trace_note(const char *format, ...) __attribute__((format(printf, 1, 2)));
// The number of a place in a program, or 0 once there are too many.
uint32_t trace_site_of_calls(const Calls *calls);
// The same for a place that the caller has written as LINK_SITE wants it, and will not name again.
uint32_t trace_new_site(const char *calls);
// Tells ledsim that the board has come to `time`. Ends the board if ledsim has stopped reading.
void trace_flush(Time time);
// Ends the board with a message for the user, and the status of bad input.
_Noreturn void refuse_run(const char *format, ...) __attribute__((format(printf, 1, 2)));

// A pin that has no name never changes.
static inline bool trace_is_new_level(uint32_t pin, char level) {
    return trace.levels[pin] != level && trace.levels[pin] != '\0';
}

#endif
