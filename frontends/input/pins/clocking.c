#include "frontends/input/pins/clocking.h"

#include <stdlib.h>

// Of a long input, only a sample of the edges is looked at, spread over the whole of it.
enum { SAMPLES = 256, FEW_EDGES = 8 };
enum { LEAST_CLOCK_EDGES = 16, PERIODS_OF_A_REST = 4, CLOSE_PERIODS = 64, PADDING_BITS = 8 };
enum { WHOLE_WRITE_EVIDENCE = 20, WHOLE_BYTES_EVIDENCE = 6, MOST_EVIDENCE = 120 };

static uint32_t stride_of(uint32_t count) {
    return (count / SAMPLES) | 1U; // odd, to meet edges of both directions
}

static int32_t capped(int32_t evidence) {
    return evidence < MOST_EVIDENCE ? evidence : MOST_EVIDENCE;
}

static bool are_alike(ledsim_time a, ledsim_time b, ledsim_time sample_period) {
    return llabs(a - b) <= (a < b ? a : b) / 4 + sample_period + sample_period / 8;
}

static int compare_times(const void *a, const void *b) {
    return (*(const ledsim_time *)a > *(const ledsim_time *)b) -
           (*(const ledsim_time *)a < *(const ledsim_time *)b);
}

static ledsim_time median_period(const Channel *channel) {
    ledsim_time periods[2 * SAMPLES];
    size_t count = 0;
    for (uint32_t i = 2; i < channel->edge_count; i += stride_of(channel->edge_count)) {
        periods[count++] = channel->edges[i] - channel->edges[i - 2];
    }
    qsort(periods, count, sizeof *periods, compare_times);
    return count > 0 ? periods[count / 2] : 0;
}

// The share of the intervals that are as long as the one a period before. They start at every
// second edge from `first`, and are one phase long for a `span` of 1, or one period for 2.
static double regularity(const Channel *channel, uint32_t first, uint32_t span,
                         ledsim_time sample_period) {
    const ledsim_time *edges = channel->edges;
    uint32_t alike = 0;
    uint32_t count = 0;
    for (uint32_t i = first + 2; i + span < channel->edge_count;
         i += 2 * stride_of(channel->edge_count), count++) {
        alike += are_alike(edges[i + span] - edges[i], edges[i - 2 + span] - edges[i - 2],
                           sample_period);
    }
    return count > 0 ? (double)alike / count : 0;
}

static bool is_periodic(const Channel *channel) {
    return regularity(channel, 0, 2, 0) > 0.95;
}

static bool is_square_wave(const Channel *channel) {
    const ledsim_time *middle = channel->edges + channel->edge_count / 2;
    return is_periodic(channel) && are_alike(middle[1] - middle[0], middle[0] - middle[-1], 0);
}

// Software keeps at least one phase of its clock steady, whatever it does in the other.
static bool is_regular(const Channel *channel, ledsim_time sample_period) {
    const double least = 0.6;
    return regularity(channel, 0, 1, sample_period) > least ||
           regularity(channel, 1, 1, sample_period) > least ||
           regularity(channel, 0, 2, sample_period) > least;
}

// The last period before the gap that ends at edge `next`, or the first after it; 0 if there is
// none. The median will not do, since a shared bus may have several speeds.
static ledsim_time period_beside(const Channel *clock, uint32_t next, bool is_after) {
    const uint32_t last = is_after ? next + 2 : next - 1;
    return last >= 2 && last < clock->edge_count ? clock->edges[last] - clock->edges[last - 2] : 0;
}

static bool has_gap_before(const Channel *clock, uint32_t next, uint32_t periods) {
    if (next == 0 || next == clock->edge_count) {
        return true;
    }
    const ledsim_time gap = (clock->edges[next] - clock->edges[next - 1]) / periods;
    const ledsim_time before = period_beside(clock, next, false);
    const ledsim_time after = period_beside(clock, next, true);
    return (before > 0 && gap > before) || (after > 0 && gap > after);
}

// Where a time falls among a channel's edges.
typedef struct {
    uint32_t next; // the first edge that is not before it
    ledsim_time since, until;
} BetweenEdges;

static BetweenEdges place_of(const Channel *channel, ledsim_time time) {
    const uint32_t next = channel_edges_before(channel, time);
    const ledsim_time since = next > 0 ? time - channel->edges[next - 1] : LEDSIM_NEVER;
    const ledsim_time until =
        next < channel->edge_count ? channel->edges[next] - time : LEDSIM_NEVER;
    // In a capture, what shares a sample with an edge may as well have come just after it.
    return (BetweenEdges){next, until == 0 ? 0 : since, until};
}

static uint32_t bits_between(const ClockChannel *clock, uint32_t first_edge, uint32_t end_edge) {
    const uint32_t offset = clock->channel->start != clock->taking_level;
    return (end_edge + offset) / 2 - (first_edge + offset) / 2;
}

uint32_t clock_count(const ClockChannel *clock, ledsim_time from, ledsim_time to) {
    return bits_between(clock, channel_edges_before(clock->channel, from),
                        channel_edges_before(clock->channel, to));
}

// The zeros that follow a write with a start bit do no harm, so it may be padded.
bool clock_is_whole_write(const ClockChannel *clock, uint32_t bits) {
    return bits >= clock->write_bits &&
           bits <= clock->write_bits + (clock->has_start_bit ? PADDING_BITS : 0);
}

static int32_t evidence_of_length(const ClockChannel *clock, uint32_t bits) {
    if (clock_is_whole_write(clock, bits)) {
        return WHOLE_WRITE_EVIDENCE;
    }
    return bits > 0 && bits % clock->byte_bits == 0 ? WHOLE_BYTES_EVIDENCE : 0;
}

// A run of clocks may be several writes with no rest between them. A driver that sends a wrong
// number of bits still sends the same number each time.
static int32_t evidence_of_run(const ClockChannel *clock, uint32_t bits, uint32_t bits_before) {
    enum { MOST_WRITES_IN_A_RUN = 64 };
    if (bits > MOST_WRITES_IN_A_RUN * clock->write_bits) {
        return 0; // a free-running clock, whose length is whole bytes only by chance
    }
    if (clock->has_start_bit && bits > 0 && bits % (clock->write_bits + 1) == 0 &&
        !clock_is_whole_write(clock, bits)) {
        return WHOLE_WRITE_EVIDENCE / 2;
    }
    return evidence_of_length(clock, bits) +
           (bits == bits_before && 2 * bits > clock->write_bits ? WHOLE_WRITE_EVIDENCE : 0);
}

// Cuts the clock into runs at each gap of so many periods, and keeps their fit if it is the best
// yet. Noise has runs of every length, so half of them must fit.
static void weigh_runs(ClockChannel *clock, uint32_t periods) {
    const Channel *channel = clock->channel;
    TimingFit fit = {0};
    uint32_t runs = 0;
    uint32_t fitting = 0;
    uint32_t bits_before = 0;
    for (uint32_t first = 0, end = 1; end <= channel->edge_count && runs < SAMPLES; end++) {
        if (has_gap_before(channel, end, periods)) {
            const uint32_t bits = bits_between(clock, first, end);
            const int32_t evidence = evidence_of_run(clock, bits, bits_before);
            fit.has_whole_write |= clock_is_whole_write(clock, bits);
            fit.evidence = capped(fit.evidence + evidence);
            fitting += evidence > 0;
            runs += bits > 1;
            first = end;
            bits_before = bits;
        }
    }
    if (2 * fitting >= runs) {
        clock->fit.has_whole_write |= fit.has_whole_write;
        clock->fit.evidence =
            fit.evidence > clock->fit.evidence ? fit.evidence : clock->fit.evidence;
    }
}

ClockChannel clock_of(const ledsim_spec *spec, const Channel *channel) {
    ClockChannel clock = {.channel = channel,
                          .taking_level = ledsim_spec_taking_level(spec),
                          .write_bits = ledsim_spec_count(spec, LEDSIM_COUNT_STAGES),
                          .byte_bits = ledsim_spec_count(spec, LEDSIM_COUNT_BYTE_BITS),
                          .sample_period = ledsim_spec_sample_period(spec),
                          .period = median_period(channel)};
    clock.has_start_bit = clock.write_bits % clock.byte_bits != 0;
    if (channel->edge_count >= LEAST_CLOCK_EDGES && is_regular(channel, clock.sample_period)) {
        clock.fit.is_plausible = true;
        weigh_runs(&clock, 1); // fast code hardly rests between writes
        weigh_runs(&clock, PERIODS_OF_A_REST);
        weigh_runs(&clock, CLOSE_PERIODS); // an interrupt makes a rest in the middle of a write
    }
    return clock;
}

bool clock_is_close(const ClockChannel *clock, const Channel *channel, ledsim_time time) {
    const BetweenEdges place = place_of(channel, time);
    return (place.since < place.until ? place.since : place.until) / CLOSE_PERIODS <= clock->period;
}

// The clock's first edge does not count, since it may only bring the clock to its idle level.
static bool moves_after_clock_starts(const ClockChannel *clock, const Channel *channel) {
    return channel->edge_count > 0 &&
           channel_edges_before(clock->channel, channel->edges[channel->edge_count - 1]) > 1;
}

// ---- Data ----

// How a sample of a channel's edges falls among the clock's.
typedef struct {
    uint32_t all, near; // within a few periods of an edge of the clock; the rest count only those
    uint32_t in_phase;  // in the commonest phase of the clock, and at most two in each
    uint32_t steady;    // at the same delay as the last edge of that direction
    uint32_t leading;   // within one period before an edge of the clock
    uint32_t inside;    // of a burst of the clock
    bool has_short_pulse;
} EdgeCounts;

static EdgeCounts count_edges(const ClockChannel *clock, const Channel *channel) {
    enum { BITS_OF_A_SHORT_PULSE = 3 };
    enum { WHILE_LOW, AT_RISE, WHILE_HIGH, AT_FALL, PHASES };
    const ledsim_time *edges = channel->edges;
    uint32_t phases[PHASES] = {0};
    EdgeCounts counts = {0};
    for (uint32_t i = 0; i < channel->edge_count;
         i += stride_of(channel->edge_count), counts.all++) {
        const BetweenEdges place = place_of(clock->channel, edges[i]);
        const ledsim_time period_after = period_beside(clock->channel, place.next, true);
        if (place.since / PERIODS_OF_A_REST > period_beside(clock->channel, place.next, false) &&
            place.until / PERIODS_OF_A_REST > period_after) {
            continue;
        }
        const BetweenEdges last = i >= 2 ? place_of(clock->channel, edges[i - 2]) : place;
        const bool is_low = channel_level(clock->channel, place.next) == LEDSIM_LOW;
        counts.near++;
        phases[(is_low ? WHILE_LOW : WHILE_HIGH) + (place.until == 0)] +=
            i < 2 || last.next != place.next;
        counts.steady += are_alike(place.since, last.since, clock->sample_period) ||
                         are_alike(place.until, last.until, clock->sample_period);
        const bool is_inside = !has_gap_before(clock->channel, place.next, PERIODS_OF_A_REST);
        counts.inside += is_inside;
        counts.leading += is_inside || place.until <= period_after;
        counts.has_short_pulse |=
            i >= 1 && clock_count(clock, edges[i - 1], edges[i]) <= BITS_OF_A_SHORT_PULSE &&
            channel_edges_before(clock->channel, edges[i - 1]) < place.next;
    }
    // In a sampled capture, an edge may share its sample with the clock's before or after it.
    for (uint32_t phase = 0; phase < PHASES; phase++) {
        const uint32_t both = phases[phase] + phases[(phase + 1) % PHASES];
        counts.in_phase = both > counts.in_phase ? both : counts.in_phase;
    }
    return counts;
}

// Data changes in one phase of the clock, at a steady delay, and before the edge that takes it.
TimingFit fit_as_data(const ClockChannel *clock, const Channel *channel) {
    enum { WEAK_EVIDENCE = 4 };
    const EdgeCounts edges = count_edges(clock, channel);
    const bool keeps_phase = 4 * edges.near >= edges.all && 5 * edges.in_phase >= 4 * edges.near;
    const bool is_steady = edges.near < FEW_EDGES || 3 * edges.steady >= 2 * edges.near;
    if (!moves_after_clock_starts(clock, channel)) {
        return (TimingFit){0};
    }
    const int32_t weak = (int32_t)(WEAK_EVIDENCE * edges.leading / edges.all);
    if (!keeps_phase || !is_steady) {
        return (TimingFit){.evidence = 4 * edges.near <= 3 * edges.all ? 0
                                       : keeps_phase                   ? weak
                                                                       : weak / 2};
    }
    // A square wave is likelier a divided clock, and what changes only between bursts a select.
    if (is_square_wave(channel) || edges.inside == 0) {
        return (TimingFit){.is_plausible = true, .evidence = 1};
    }
    // Any signal of a design is in step with its system clock, but only data has pulses as short as
    // a bit.
    const bool is_exact =
        edges.in_phase == edges.all && edges.steady == edges.all && weak == WEAK_EVIDENCE;
    const int32_t strong = edges.has_short_pulse
                               ? (int32_t)edges.steady - 3 * (int32_t)(edges.near - edges.in_phase)
                           : is_exact ? (int32_t)(edges.all < FEW_EDGES ? edges.all : FEW_EDGES)
                                      : 0;
    return (TimingFit){.is_plausible = true, .evidence = weak + (strong > 0 ? strong : 0)};
}

// ---- Selects ----

// One end of a window, which is a time for which a select is active.
typedef struct {
    uint32_t next;             // the clock's next edge
    bool is_in_rest, is_close; // the clock pauses there, and has an edge nearby
} WindowEnd;

static WindowEnd window_end(const ClockChannel *clock, ledsim_time time) {
    const uint32_t next = channel_edges_before(clock->channel, time);
    return (WindowEnd){next, has_gap_before(clock->channel, next, 1),
                       clock_is_close(clock, clock->channel, time)};
}

Framing fit_as_select(const ClockChannel *clock, const Channel *channel, ledsim_level active) {
    enum { EVIDENCE_OF_AN_END = 6 };
    const uint32_t clock_edges = clock->channel->edge_count;
    TimingFit fit = {0};
    uint32_t windows = 0;
    uint32_t good = 0;
    uint32_t close_ends = 0;
    uint32_t framed_edges = 0;
    // A window lies before edge `end`. The input's start and end may cut one short.
    for (uint32_t end = channel->start != active; end <= channel->edge_count; end += 2) {
        const bool is_closed = end < channel->edge_count;
        const WindowEnd from =
            end > 0 ? window_end(clock, channel->edges[end - 1]) : (WindowEnd){0, true, false};
        const WindowEnd to = is_closed ? window_end(clock, channel->edges[end])
                                       : (WindowEnd){clock_edges, true, false};
        const uint32_t bits = bits_between(clock, from.next, to.next);
        const int32_t length = evidence_of_length(clock, bits);
        const bool is_good = length > 0 || (bits > 1 && from.is_in_rest && to.is_in_rest);
        // A select may pulse with no clock, which speaks neither for it nor against it.
        windows += is_good || (end > 0 && is_closed && bits > 0);
        good += is_good;
        framed_edges += to.next - from.next;
        if (is_good && (from.is_close || to.is_close)) {
            const int32_t ends =
                (from.is_close && from.is_in_rest) + (to.is_close && to.is_in_rest);
            close_ends += (uint32_t)from.is_close + to.is_close;
            fit.has_whole_write |= clock_is_whole_write(clock, bits);
            fit.evidence = capped(fit.evidence + EVIDENCE_OF_AN_END * ends +
                                  (end > 0 && is_closed ? length / 2 : 0));
        }
        // To save time, give up on a busy channel whose first windows are mostly bad or empty.
        if ((windows > SAMPLES / 8 && 4 * good < windows) || (end > SAMPLES && 64 * good < end)) {
            break;
        }
    }
    fit.is_plausible = channel->edge_count > 0 && good > 0 && 2 * good >= windows;
    return (Framing){.fit = fit.is_plausible ? fit : (TimingFit){0},
                     .is_tight = fit.is_plausible && 10 * good >= 9 * windows &&
                                 5 * close_ends >= 2 * channel->edge_count,
                     .frames_nearly_all = framed_edges > clock_edges - clock_edges / 10};
}

// ---- Other pins ----

Behaviour behaviour_of(const ClockChannel *clock, const Channel *channel, ledsim_time end) {
    enum { CLOCK_PERIODS_OF_A_DIMMING_PHASE = 10, DIMMING_PHASE_US = 10, SLOW_INTERVAL_MS = 10 };
    if (!moves_after_clock_starts(clock, channel)) {
        const bool has_risen =
            channel->edge_count > 0 && channel_last_level(channel) == LEDSIM_HIGH;
        return !has_risen ? HOLDS_A_LEVEL : channel->edge_count > 1 ? STARTS_UP : RISES_FIRST;
    }
    const uint32_t edges = channel->edge_count;
    const ledsim_time last = channel->edges[edges - 1];
    const Framing low = fit_as_select(clock, channel, LEDSIM_LOW);
    if (low.is_tight && !low.frames_nearly_all && channel->start == LEDSIM_HIGH &&
        channel_share_high(channel, end) > 0.5 && clock_is_close(clock, clock->channel, last)) {
        return SELECTS_A_DEVICE;
    }
    // A pin that blanks a scan for each load may also dim it between two.
    const bool frames_each_write =
        low.frames_nearly_all && low.fit.has_whole_write && low.fit.evidence == MOST_EVIDENCE;
    if (edges > 1 && (low.is_tight || frames_each_write ||
                      fit_as_select(clock, channel, LEDSIM_HIGH).is_tight)) {
        return FRAMES_WRITES;
    }
    const ledsim_time interval = (last - channel->edges[0]) / edges;
    if (edges <= FEW_EDGES || interval >= SLOW_INTERVAL_MS * LEDSIM_MS) {
        return channel_is_quiet(channel) ? STARTS_UP : SWITCHES;
    }
    const bool is_slow = interval > CLOCK_PERIODS_OF_A_DIMMING_PHASE * clock->period ||
                         (interval > clock->period && interval > DIMMING_PHASE_US * LEDSIM_US);
    return is_slow && is_periodic(channel) ? DIMS : UNRELATED;
}
