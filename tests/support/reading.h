// Reads a waveform from memory, and tells in a few lines what came of it.
#ifndef SUPPORT_READING_H
#define SUPPORT_READING_H

#include "frontends/input/waveform/vcd.h"
#include "tests/support/leaks.h"

typedef struct {
    const char *name;    // of the file; "in" if NULL
    const char *signals; // as after "--pin x=", with commas between; NULL for none
    size_t size;         // 0 for a string
    int64_t timescale_fs;
    long double sample_period_s;
    ledsim_time until;   // 0 for no end
    size_t most_batches; // that the feed takes; 0 for any number
    bool is_pipe, is_on_trial;
    size_t read_size;    // 0 for the usual
    SieveFunction *skip; // for a VCD, from its first line on
} ReadOptions;

// Times are in picoseconds, and each wanted signal has a letter. The thresholds are 0.8 V and 2 V,
// and the maximum 5 V.
typedef struct {
    Text changes;  // "0:a1 1500:b0", or "refused: " and the problem
    Text signals;  // "tb.a, tb.bus[3:0]", with "?" after what is no logic and "#" after a number
    Text evidence; // "a 0.1V@0 6V@5 over@5 lost@5 bad@3 weak 2; b ..."
    Text notes, comments, printed;
    ledsim_time end;
    long double sample_period_s;
    bool counts_seconds;
} Reading;

// Lasts until the next call, or until reading_forget.
const Reading *read_waveform(const char *text, ReadOptions options);
void reading_forget(void);
const Reading *assert_reads(const char *text, ReadOptions options, const char *changes);
void assert_refused(const char *text, ReadOptions options, const char *part_of_problem);

// A test that leaves nothing allocated but its last reading.
#define READING_TEST_EACH(name, turns)                                                             \
    static void name##_reads(int turn);                                                            \
    LEAK_TEST_EACH(name, turns) {                                                                  \
        name##_reads(turn);                                                                        \
        reading_forget();                                                                          \
    }                                                                                              \
    static void name##_reads(int turn __attribute__((unused)))

#define READING_TEST(name) READING_TEST_EACH(name, 1)

#define assert_text(text, expected) ck_assert_str_eq(text_of(&(text)), (expected))

#endif
