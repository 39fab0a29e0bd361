// What a module shows of its display as signals. sv/opening.svh and vhdl/opening.vhd take it apart.
#ifndef HDL_STATE_H
#define HDL_STATE_H

#include "frontends/session/session.h"

// In fields of 32 bits. A text ends in the lowest byte of its first field, as in Verilog.
enum {
    STATE_ERRORS,
    STATE_WARNINGS,
    STATE_OCCURRENCES, // of any finding
    STATE_CONTROL,     // a byte for each control word of IC 0
    STATE_BRIGHTNESS,  // in millionths
    STATE_RULE,
    STATE_TEXT = STATE_RULE + 6,
    STATE_FIELDS = STATE_TEXT + 16
};

// Starts out zeroed.
typedef struct {
    uint32_t fields[STATE_FIELDS];
    uint32_t counted_occurrences;
    // Since the text was read: a write has been latched, or a pin other than data and clock has
    // changed.
    bool has_transfer, has_switch;
    ledsim_time next_reading; // until then, only a write makes the text be read again
} ShownState;

void state_on_finding(ShownState *state, const char *rule);
// Returns when it should be called again though no pin changes.
ledsim_time state_refresh(ShownState *state, Session *session);

#endif
