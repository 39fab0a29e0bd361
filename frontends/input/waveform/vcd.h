// Value change dumps. vcd_header.c reads the declarations and vcd_body.c the changes.
#ifndef WAVEFORM_VCD_H
#define WAVEFORM_VCD_H

#include "frontends/input/waveform/vcd_sieve.h"
#include "frontends/input/waveform/waveform.h"

#define NO_NET UINT32_MAX
// ledsim's own dumps of sampled inputs have a comment that starts so.
#define VCD_SAMPLE_PERIOD_COMMENT "ledsim sample period"

enum { VCD_LONGEST_CODE = 64, VCD_FS_PER_PS = 1000 };

typedef struct {
    uint32_t code, code_length; // in the signals' names
} VcdNet;

typedef struct {
    VcdNet *nets;
    uint32_t *table; // net + 1 by the hash of its code, or 0
    uint32_t table_size;
    uint32_t short_codes[256]; // the same for codes of one character
    int64_t tick_fs;
    uint64_t line;
    SieveFunction *skip;
    uint64_t checked_lines; // that are read in full before any is skipped
} Vcd;

bool vcd_recognises(const Stream *head);
bool vcd_open(Waveform *waveform, Problem *problem);
bool vcd_read(Waveform *waveform, const Tap *taps, size_t tap_count, Feed *feed);
void vcd_close(Waveform *waveform);
uint32_t vcd_find_net(const Waveform *waveform, const char *code, size_t length);

static inline bool vcd_is_space(char character) {
    return (unsigned char)character <= ' ';
}

#endif
