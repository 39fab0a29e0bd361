// Reads a waveform from memory, and tells in one line what came of it.
#ifndef SUPPORT_READING_H
#define SUPPORT_READING_H

#include "frontends/input/waveform/vcd.h"

typedef struct {
    const char *name;    // of the file; "in" if NULL
    const char *signals; // as after "--pin x=", with commas between
    int64_t timescale_fs;
    long double sample_period_s;
    size_t read_size;    // 0 for the usual
    SieveFunction *skip; // for a VCD, from its first line on
} ReadOptions;

typedef struct {
    Text changes; // "0:a1 1500:b0", in picoseconds, with a letter for each signal; or the problem
    Text notes;
    long double sample_period_s;
} Reading;

Reading read_waveform(const char *text, ReadOptions options);
void reading_free(Reading *reading);
void assert_reads(const char *text, ReadOptions options, const char *changes);
void assert_refused(const char *text, ReadOptions options, const char *part_of_problem);

#endif
