// Writes a display's pins, and if asked its inner state and findings, as a VCD.
#ifndef REPORT_VCD_WRITER_H
#define REPORT_VCD_WRITER_H

#include "frontends/common/feed.h"
#include "frontends/common/output.h"
#include "frontends/common/text.h"
#include "frontends/session/watcher.h"

typedef struct {
    char bits[LEDSIM_PROBE_SIZE];
    ledsim_time changed_at;
} WrittenProbe;

typedef struct {
    Watcher watcher;
    ledsim_display *display;
    const ledsim_spec *spec;
    Output *output;
    Text *notes; // NULL for the pins alone
    uint32_t probes_an_ic, rule_count;
    WrittenProbe *probes;
    bool *fired; // by rule, since the last sample
    bool has_fired, told_of_rest;
    char levels[MOST_PINS + 1]; // DOUT is last
    uint32_t samples_until_whole;
    ledsim_time written, last_pin_change;
} VcdWriter;

// With `notes` it writes the state too, and says there what it leaves out.
void vcd_writer_start(VcdWriter *writer, ledsim_display *display, Output *output, Text *notes);
// Marks the rules that have fired. Each sample does this, but some findings come after the last.
void vcd_writer_write_marks(VcdWriter *writer);
// Writes what has changed as of the display's present time.
void vcd_writer_sample(VcdWriter *writer);
// Writes the time, even if nothing has changed.
void vcd_writer_stamp(VcdWriter *writer);
void vcd_writer_free(VcdWriter *writer);

#endif
