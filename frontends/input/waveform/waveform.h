// One reader interface for all files of pin levels.
#ifndef WAVEFORM_WAVEFORM_H
#define WAVEFORM_WAVEFORM_H

#include "frontends/common/feed.h"
#include "frontends/common/stream.h"
#include "frontends/input/waveform/signals.h"

#include <endian.h>
#include <string.h>

// A bit of a net whose changes are wanted.
typedef struct Tap {
    uint32_t net, bit;
    uint32_t pin; // what its changes are called in the feed
    bool inverted;
    bool is_of_number;      // see Signal.may_be_number
    bool is_on_trial;       // it may turn out not to be a pin, so it may hold anything
    const struct Tap *next; // of the same net; waveform_read fills it in
} Tap;

// What an input shows of a tap besides its levels.
typedef struct {
    bool has_volts;
    ledsim_voltages volts;
    ledsim_time lost_order_at; // or LEDSIM_NEVER
    uint64_t bad_line;         // the first at which a tap on trial had no level, or 0
    uint64_t weak_levels;      // changes to "h" and "l", as of a board's pin that is no output
} TapEvidence;

typedef struct WaveformFormat WaveformFormat;

typedef struct {
    // From the user. A reader sets the sample period if the user did not.
    int64_t timescale_fs; // 0 for the file's
    bool has_sample_period;
    long double sample_period_s;
    double input_low_v, input_high_v, input_maximum_v;
    bool verbatim; // pass on the X values of $dumpoff
    // Gets the text of each comment among the changes. May be NULL. It returns false to stop.
    bool (*on_comment)(void *user, const char *text, Feed *feed);
    void *user;

    Stream *stream;
    Text *notes; // what the user should know about the input, one line each
    Signals signals;
    bool counts_seconds; // the timescale is Icarus's default, which is seldom meant
    const Tap *taps;     // while it is read
    size_t tap_count;
    const Tap **first_taps; // by net, or NULL
    TapEvidence *evidence;  // by tap, as far as it has been read
    const WaveformFormat *format;
    void *state;
} Waveform;

struct WaveformFormat {
    bool (*recognises)(const Stream *head);
    // Reads the declarations. `state` is a zeroed block of `state_size`.
    bool (*open)(Waveform *waveform, Problem *problem);
    bool (*read)(Waveform *waveform, Feed *feed);
    void (*close)(Waveform *waveform);
    size_t state_size;
};

typedef struct {
    uint64_t edges; // direct changes between 0 and 1
    ledsim_level level;
} BitActivity;

typedef struct {
    uint32_t first; // in `bits`
    uint32_t width; // 0 if the net was not counted
} NetActivity;

typedef struct {
    NetActivity *nets;
    BitActivity *bits;
    ledsim_time end;
} Activity;

// Close the waveform whether or not it opened.
bool waveform_open(Waveform *waveform, const WaveformFormat *format, Problem *problem);
void waveform_close(Waveform *waveform);
bool waveform_read(Waveform *waveform, Tap *taps, size_t tap_count, Feed *feed);
// Reads as far as `until`, and counts the bits of each net that has at most `widest`. Free the
// activity whether or not that worked.
bool waveform_count_edges(Waveform *waveform, uint32_t widest, ledsim_time until,
                          Activity *activity, Problem *problem);
void activity_free(Activity *activity);

// For readers.
void waveform_offer_sample_rate(Waveform *waveform, double hertz);

// The first byte is the least significant.
static inline uint64_t eight_bytes(const void *at) {
    uint64_t bytes = 0;
    memcpy(&bytes, at, sizeof bytes);
    return le64toh(bytes);
}

static inline bool tap_change(const Tap *tap, ledsim_level level, Feed *feed) {
    const bool flips = tap->inverted && level <= LEDSIM_HIGH;
    return feed_change(feed, tap->pin, (ledsim_level)(level ^ (uint32_t)flips));
}

#endif
