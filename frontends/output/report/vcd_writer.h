// Writes a display's pins, and if asked its inner state and findings, as a VCD.
#ifndef REPORT_VCD_WRITER_H
#define REPORT_VCD_WRITER_H

#include "frontends/common/output.h"
#include "frontends/common/watcher.h"

typedef struct {
    Watcher watcher;
    ledsim_display *display;
    Output *output;
    uint32_t probe_count; // of all ICs
    char (*probes)[LEDSIM_PROBE_SIZE];
    char levels[LEDSIM_MAX_PINS + 1]; // DOUT is last
    uint64_t fired;                   // rules, one bit each
    ledsim_time written;
} VcdWriter;

void vcd_writer_start(VcdWriter *writer, ledsim_display *display, Output *output, bool with_state);
void vcd_writer_mark(VcdWriter *writer, ledsim_rule rule);
// Each sample does this too. Call it once more for the findings that come with the end.
void vcd_writer_write_marks(VcdWriter *writer);
// Writes what has changed as of the display's present time.
void vcd_writer_sample(VcdWriter *writer);
// Writes the time, even if nothing has changed.
void vcd_writer_stamp(VcdWriter *writer);
void vcd_writer_free(VcdWriter *writer);

#endif
