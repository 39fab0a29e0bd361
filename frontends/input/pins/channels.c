#include "frontends/input/pins/channels.h"

#include "frontends/common/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define HASH_FACTOR UINT64_C(0x9E3779B97F4A7C15)

// Names as short as "A", "PB0" and "CH1" are all of one series.
static uint32_t series_of(const char *name) {
    enum { LETTERS_OF_A_SHORT_NAME = 2 };
    uint64_t hash = 0;
    uint32_t letters = 0;
    for (const char *at = name; *at != '\0'; at++) {
        letters = *at == '.' ? 0 : letters + (isalpha((unsigned char)*at) != 0);
        hash = isdigit((unsigned char)*at) ? hash : (hash + (unsigned char)*at) * HASH_FACTOR;
    }
    return letters > LETTERS_OF_A_SHORT_NAME ? (uint32_t)(hash >> 32) : 0;
}

static void add_change(Channel *channel, const ledsim_change *change) {
    channel->change_count++;
    channel->level_count += change->level <= LEDSIM_HIGH;
    if (channel_floats(channel) || change->time == 0) {
        channel->start =
            change->level <= LEDSIM_HIGH ? (ledsim_level)change->level : channel->start;
        return;
    }
    // An input pin floats when its pull-up is turned off, so floating counts as low.
    const bool is_high = change->level == LEDSIM_HIGH;
    const bool was_high = channel_last_level(channel) == LEDSIM_HIGH;
    if (change->level != LEDSIM_X && is_high != was_high) {
        channel->edges[channel->edge_count++] = change->time;
        channel->fingerprint = (channel->fingerprint + (uint64_t)change->time) * HASH_FACTOR;
    }
}

static void insert_by_name(Channels *channels, uint32_t source) {
    uint32_t place = channels->count++;
    for (; place > 0 && strverscmp(channels->items[channels->by_name[place - 1]].name,
                                   channels->items[source].name) > 0;
         place--) {
        channels->by_name[place] = channels->by_name[place - 1];
    }
    channels->by_name[place] = source;
}

Channels *channels_create(const Excerpt *excerpt, const char *const names[SOURCES],
                          bool are_of_program) {
    Channels *channels = allocate(1, sizeof *channels);
    uint32_t counts[SOURCES + 1] = {0};
    channels->excerpt = excerpt;
    channels->are_of_program = are_of_program;
    for (size_t i = 0; i < excerpt->count; i++) {
        counts[excerpt->changes[i].pin < SOURCES ? excerpt->changes[i].pin : SOURCES]++;
    }
    for (uint32_t source = 0; source < SOURCES; source++) {
        channels->items[source] =
            (Channel){.name = names[source],
                      .series = names[source] != NULL ? series_of(names[source]) : 0,
                      .start = LEDSIM_X,
                      .edges = allocate(counts[source], sizeof(ledsim_time))};
    }
    for (uint32_t i = 0; i < excerpt->count; i++) {
        if (excerpt->changes[i].pin < SOURCES) {
            add_change(&channels->items[excerpt->changes[i].pin], &excerpt->changes[i]);
        }
    }
    for (uint32_t source = FIRST_CHANNEL; source < SOURCES; source++) {
        const Channel *channel = &channels->items[source];
        if (channel->change_count > 0 && !(are_of_program && channel_floats(channel))) {
            insert_by_name(channels, source);
        }
    }
    return channels;
}

void channels_destroy(Channels *channels) {
    for (uint32_t source = 0; source < SOURCES; source++) {
        free(channels->items[source].edges);
    }
    free(channels);
}

bool patch_uses(const Patch *patch, uint32_t source) {
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (patch->sources[pin] == source) {
            return true;
        }
    }
    return false;
}

uint32_t channel_edges_before(const Channel *channel, ledsim_time time) {
    uint32_t low = 0;
    for (uint32_t high = channel->edge_count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        low = channel->edges[middle] < time ? middle + 1 : low;
        high = channel->edges[middle] < time ? high : middle;
    }
    return low;
}

double channel_share_high(const Channel *channel, ledsim_time end) {
    ledsim_time high = 0;
    if (channel->edge_count == 0 || end == channel->edges[0]) {
        return channel_last_level(channel) == LEDSIM_HIGH;
    }
    for (uint32_t i = 0; i < channel->edge_count; i++) {
        const ledsim_time next = i + 1 < channel->edge_count ? channel->edges[i + 1] : end;
        high += channel_level(channel, i + 1) == LEDSIM_HIGH ? next - channel->edges[i] : 0;
    }
    return (double)high / (double)(end - channel->edges[0]);
}
