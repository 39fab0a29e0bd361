// Which signal of a waveform drives which pin.
#ifndef WAVEFORM_WIRING_H
#define WAVEFORM_WIRING_H

#include "frontends/input/waveform/waveform.h"

typedef enum { WIRE_OPEN, WIRE_SIGNAL, WIRE_TIED, WIRE_ABSENT } WireKind;

typedef struct {
    WireKind kind;
    const Signal *signal;
    uint32_t bit;
    bool inverted;
    ledsim_level level; // if tied
} Wire;

// Reads what follows "--pin clk=": a path or a unique tail of one, "name[3]", "!name", "0", "1"
// or "none".
bool wire_parse(const Signals *signals, const char *choice, Wire *wire, Problem *problem);
// The same form, in full.
void wire_describe(const Signals *signals, const Wire *wire, Text *text);
// Finds the open pins by name. A needed pin that nothing is named like stays open. Returns false
// for a real doubt.
bool wiring_complete(const Signals *signals, const ledsim_family_info *family,
                     Wire wires[LEDSIM_MAX_PINS], Problem *problem);
// Sets the problem for pins that stayed open. It reads the waveform to show each signal's activity.
void wiring_explain_open_pins(Waveform *waveform, const ledsim_family_info *family,
                              const Wire wires[LEDSIM_MAX_PINS], Problem *problem);

#endif
