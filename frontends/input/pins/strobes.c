#include "frontends/input/pins/strobes.h"

#include <string.h>

enum { EVIDENCE_OF_A_STROBE = 8, SAMPLED_CYCLES = 32 };

// The free channels in the order of their names. A cycle is a count of clocks after which a channel
// repeats. The members are the channels that have the commonest one, as a display's columns do.
typedef struct {
    const Channels *channels;
    uint32_t sources[MOST_CHANNELS], cycles[MOST_CHANNELS];
    uint32_t count, cycle, members;
} Scan;

// Gives the commonest value other than 0, and returns how many have it.
static uint32_t find_commonest(const uint32_t values[], uint32_t count, uint32_t *commonest) {
    uint32_t most = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t same = 0;
        for (uint32_t other = 0; other < count && values[i] > 0; other++) {
            same += values[other] == values[i];
        }
        *commonest = same > most ? values[i] : *commonest;
        most = same > most ? same : most;
    }
    return most;
}

// The clocks during `span` of a channel's edges, if that count is mostly the same; otherwise 0.
static uint32_t cycle_of(const ClockChannel *clock, const Channel *channel, uint32_t span) {
    uint32_t cycles[SAMPLED_CYCLES];
    uint32_t count = 0;
    uint32_t cycle = 0;
    for (uint32_t i = span; i < channel->edge_count;
         i += channel->edge_count / SAMPLED_CYCLES + 1) {
        cycles[count++] = clock_count(clock, channel->edges[i - span], channel->edges[i]);
    }
    return 2 * find_commonest(cycles, count, &cycle) > count && cycle >= clock->byte_bits ? cycle
                                                                                          : 0;
}

static Scan scan_of(const Channels *channels, const ClockChannel *clock, const Patch *patch,
                    uint32_t pulses) {
    Scan scan = {.channels = channels};
    for (uint32_t i = 0; i < channels->count; i++) {
        const uint32_t source = channels->by_name[i];
        if (!patch_uses(patch, source)) {
            scan.sources[scan.count] = source;
            scan.cycles[scan.count++] = cycle_of(clock, &channels->items[source], 2 * pulses);
        }
    }
    scan.members = find_commonest(scan.cycles, scan.count, &scan.cycle);
    return scan;
}

static bool is_member(const Scan *scan, uint32_t index) {
    return scan->cycle > 0 && scan->cycles[index] == scan->cycle;
}

static bool are_active_low(const Scan *scan) {
    uint32_t mostly_high = 0;
    for (uint32_t i = 0; i < scan->count; i++) {
        mostly_high +=
            is_member(scan, i) && channel_share_high(&scan->channels->items[scan->sources[i]],
                                                     scan->channels->excerpt->end) > 0.6;
    }
    return scan->members > 2 && mostly_high == scan->members;
}

// Returns the first of `count` neighbouring channels with the most members, or LEDSIM_NONE. The
// others among them must be quiet, as a column is that the driver leaves out, and are best off. A
// single one may do anything, as a column with a bug does.
static uint32_t find_neighbours(const Scan *scan, uint32_t count, ledsim_level active) {
    uint32_t best = LEDSIM_NONE;
    uint32_t best_points = 0;
    for (uint32_t first = 0; first + count <= scan->count; first++) {
        uint32_t points = 2;
        for (uint32_t i = first; i < first + count && points > 0; i++) {
            const Channel *channel = &scan->channels->items[scan->sources[i]];
            points = is_member(scan, i)           ? points + count
                     : channel_is_quiet(channel)  ? points + (channel_last_level(channel) != active)
                     : scan->members + 1 == count ? points - 1
                                                  : 0;
        }
        best = points > best_points ? first : best;
        best_points = points > best_points ? points : best_points;
    }
    return best;
}

static ledsim_time next_turn(const Channel *channel, ledsim_level active, ledsim_time from) {
    uint32_t edge = channel_edges_before(channel, from);
    edge += channel_level(channel, edge + 1) != active;
    return edge < channel->edge_count ? channel->edges[edge] : LEDSIM_NEVER;
}

// By their first turn after the clock has started.
static void sort_by_turn(const Channels *channels, const ClockChannel *clock, Strobes *strobes) {
    const ledsim_level active = strobes->are_active_low ? LEDSIM_LOW : LEDSIM_HIGH;
    const ledsim_time from = clock->channel->edges[2];
    uint32_t *sorted = strobes->by_turn;
    for (uint32_t i = 0; i < strobes->count; i++) {
        const ledsim_time turn = next_turn(&channels->items[strobes->sources[i]], active, from);
        uint32_t place = i;
        for (; place > 0 && next_turn(&channels->items[sorted[place - 1]], active, from) > turn;
             place--) {
            sorted[place] = sorted[place - 1];
        }
        sorted[place] = strobes->sources[i];
    }
}

// Whether the turns go up through the channels, from any start.
static bool turns_rise(const Strobes *strobes) {
    uint32_t first = 0;
    while (strobes->sources[first] != strobes->by_turn[0]) {
        first++;
    }
    for (uint32_t turn = 1; turn < strobes->count; turn++) {
        if (strobes->sources[(first + turn) % strobes->count] != strobes->by_turn[turn]) {
            return false;
        }
    }
    return true;
}

static void choose_order(const Scan *scan, const ClockChannel *clock, Strobes *strobes) {
    const uint32_t count = strobes->count;
    const uint32_t first =
        find_neighbours(scan, count, strobes->are_active_low ? LEDSIM_LOW : LEDSIM_HIGH);
    uint32_t neighbours_in_turn = 0;
    for (uint32_t i = 0; i < count && first != LEDSIM_NONE; i++) {
        strobes->sources[i] = scan->sources[first + i];
        neighbours_in_turn += is_member(scan, first + i);
    }
    const bool are_scattered = scan->members >= count && neighbours_in_turn < count;
    for (uint32_t i = 0, taken = 0; are_scattered && taken < count; i++) {
        strobes->sources[taken] = scan->sources[i];
        taken += is_member(scan, i);
    }
    strobes->fit.is_plausible = are_scattered || first != LEDSIM_NONE;
    if (!strobes->fit.is_plausible) {
        return;
    }
    sort_by_turn(scan->channels, clock, strobes);
    strobes->is_order_sure = !are_scattered && (neighbours_in_turn < count || turns_rise(strobes));
    if (are_scattered) {
        memcpy(strobes->sources, strobes->by_turn, sizeof strobes->sources);
    }
}

Strobes strobes_find(const Channels *channels, const ClockChannel *clock, const Patch *patch,
                     uint32_t count) {
    Scan scan = scan_of(channels, clock, patch, 1);
    // A column that also comes on at the end of its neighbour's turn has two pulses in a cycle.
    const Scan twice = scan_of(channels, clock, patch, 2);
    scan = scan.members < count && twice.members >= count ? twice : scan;
    Strobes strobes = {.count = count, .are_active_low = are_active_low(&scan)};
    if (scan.members > 1) {
        const uint32_t members = scan.members < count ? scan.members : count;
        strobes.fit.evidence = EVIDENCE_OF_A_STROBE * (int32_t)members;
        strobes.fit.has_whole_write = clock_is_whole_write(clock, scan.cycle / members);
    }
    choose_order(&scan, clock, &strobes);
    return strobes;
}
