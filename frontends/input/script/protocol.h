// How a script's content and protocol commands become one family's bits. A family with no protocol
// can still be driven by the commands for pins, bits and time.
#ifndef SCRIPT_PROTOCOL_H
#define SCRIPT_PROTOCOL_H

#include "frontends/input/script/script.h"
#include "frontends/input/script/serial.h"

typedef struct {
    const char *family;
    const char *commands;  // that it adds, with spaces between
    const char *reset_pin; // stands for a power-on reset circuit unless the script drives it
    size_t own_size;
    void (*start)(Driver *driver); // may be NULL
    void (*show)(Driver *driver, const Command *content);
    // Plays one of its other commands. It also hears of raw bits before they are sent.
    void (*play)(Driver *driver, const Command *command);
    // `steps` times the longest wait of a write for the scan's next load. May be NULL.
    ledsim_time (*lag)(const Driver *driver, uint32_t steps);
} Protocol;

// Never NULL.
const Protocol *protocol_of(const ledsim_spec *spec);

// Content is a byte for each column of dots, or for each digit.
static inline size_t content_bytes_a_character(const ledsim_spec *spec) {
    const size_t columns = ledsim_spec_count(spec, LEDSIM_COUNT_CELL_COLUMNS);
    return columns > 0 ? columns : 1;
}

static inline size_t content_size(const ledsim_spec *spec) {
    return content_bytes_a_character(spec) * ledsim_spec_count(spec, LEDSIM_COUNT_CHARACTERS);
}

#endif
