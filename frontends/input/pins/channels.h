// What each channel of a capture did, for a search for pins.
#ifndef PINS_CHANNELS_H
#define PINS_CHANNELS_H

#include "frontends/session/diagnosis/excerpt.h"

// A source is a pin that is already wired, under its own number, or one of the channels after them.
enum { FIRST_CHANNEL = MOST_PINS, MOST_CHANNELS = 256, SOURCES = FIRST_CHANNEL + MOST_CHANNELS };

static inline bool is_channel(uint32_t source) {
    return source >= FIRST_CHANNEL && source < SOURCES;
}

typedef struct {
    const char *name;
    uint32_t series;    // the same for names that differ only in their numbers, as D0 and D7 do
    bool has_other_use; // a program's input, or a pin that the Arduino core sets
    ledsim_level start; // its first defined level; X if it has none
    ledsim_time *edges; // the times at which it goes high, or stops being high
    uint32_t edge_count;
    uint32_t change_count;
    uint32_t level_count; // the changes to low or high
    uint64_t fingerprint; // a hash of the edges
} Channel;

typedef struct {
    const Excerpt *excerpt;
    bool are_of_program;
    Channel items[SOURCES];
    uint32_t by_name[MOST_CHANNELS]; // in the order D9, D10; without a program's unused pins
    uint32_t count;
} Channels;

// `names` is by source, and NULL for what is no channel.
Channels *channels_create(const Excerpt *excerpt, const char *const names[SOURCES],
                          bool are_of_program);
void channels_destroy(Channels *channels);
bool patch_uses(const Patch *patch, uint32_t source);

// How many edges come before a time.
uint32_t channel_edges_before(const Channel *channel, ledsim_time time);
// The share of the time from its first edge to `end` for which it is high.
double channel_share_high(const Channel *channel, ledsim_time end);

// The level once that many edges have passed.
static inline ledsim_level channel_level(const Channel *channel, uint32_t edges) {
    return (ledsim_level)(channel->start ^ (edges & 1U));
}

static inline ledsim_level channel_last_level(const Channel *channel) {
    return channel_level(channel, channel->edge_count);
}

static inline bool channel_floats(const Channel *channel) {
    return channel->start == LEDSIM_X;
}

// A quiet channel only settles at start-up, or gives one pulse.
static inline bool channel_is_quiet(const Channel *channel) {
    return channel->edge_count <= 2;
}

static inline bool channels_are_copies(const Channel *a, const Channel *b) {
    return a->start == b->start && a->fingerprint == b->fingerprint;
}

#endif
