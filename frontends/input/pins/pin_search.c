#include "frontends/input/pins/pin_search.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"

#include <stdlib.h>

enum { ENOUGH_EVIDENCE = 20, CLEAR_EVIDENCE = 40, EVIDENCE_OF_FEW_CHANNELS = 17, CLOSE_RANKS = 2 };
enum { MOST_MOVING_OPTIONS = 4, MOST_QUIET_OPTIONS = 2, MOST_TRIALS = 48 };
enum { CHANGES_OF_ALL_TRIALS = 1200000, MOST_CHANGES_OF_A_TRIAL = 200000 };

typedef struct {
    const ledsim_spec *spec;
    const Channels *channels;
    ClockChannel clock; // that is being tried
    FoundWiring *wirings;
    size_t count;
} Search;

// A channel for one pin.
typedef struct {
    uint32_t source;
    const Channel *channel;
    TimingFit fit;
    bool is_inverted, is_quiet;
    int32_t rank;
} ChannelChoice;

static const Channel *channel_of(const Search *search, uint32_t source) {
    return &search->channels->items[source];
}

static uint32_t pins_with(const Search *search, ledsim_role role) {
    return ledsim_spec_pins_of(search->spec, role);
}

static TimingFit add_fits(TimingFit a, TimingFit b) {
    return (TimingFit){true, a.has_whole_write || b.has_whole_write, a.evidence + b.evidence};
}

// A mode pin, such as a register select, changes close to a write, and at most twice for each. One
// that changes more often may be shared with a few other displays, which weakens its evidence.
static TimingFit fit_as_mode(const Search *search, const Patch *patch, const Channel *channel) {
    enum { ALL_CLOSE = 16, SAMPLES = 64, EDGES_AT_START_UP = 4, MOST_DISPLAYS = 4 };
    const Channel *clock = search->clock.channel;
    const uint32_t selects = pins_with(search, LEDSIM_ROLE_SELECT);
    const uint32_t source = selects != 0 ? patch->sources[__builtin_ctz(selects)] : LEDSIM_NONE;
    const Channel *writes = source < SOURCES && channel_of(search, source)->edge_count > 0
                                ? channel_of(search, source)
                                : clock;
    const uint32_t first = channel_edges_before(channel, clock->edges[2]);
    const uint32_t end = channel_edges_before(channel, clock->edges[clock->edge_count - 1]);
    uint32_t close = 0;
    uint32_t count = 0;
    for (; first + count < end && count < SAMPLES; count++) {
        close += clock_is_close(&search->clock, writes, channel->edges[first + count]);
    }
    const uint32_t most_edges = writes->edge_count + EDGES_AT_START_UP;
    const uint32_t displays = (channel->edge_count + most_edges - 1) / most_edges;
    if (count == 0 || displays > MOST_DISPLAYS) {
        return (TimingFit){0};
    }
    const uint32_t evidence = ALL_CLOSE * close / (count > 1 ? count : 2) / displays;
    return (TimingFit){.is_plausible = true, .evidence = (int32_t)evidence};
}

static ChannelChoice option_for(const Search *search, const Patch *patch, uint32_t pin,
                                uint32_t source) {
    const Channel *channel = channel_of(search, source);
    ChannelChoice option = {.source = source, .channel = channel};
    if (has_bit(pins_with(search, LEDSIM_ROLE_DATA), pin)) {
        option.fit = fit_as_data(&search->clock, channel);
    } else if (has_bit(pins_with(search, LEDSIM_ROLE_SELECT), pin)) {
        const bool idles_high = ledsim_spec_pin(search->spec, pin)->idles_high;
        const TimingFit right =
            fit_as_select(&search->clock, channel, idles_high ? LEDSIM_LOW : LEDSIM_HIGH).fit;
        const TimingFit wrong =
            fit_as_select(&search->clock, channel, idles_high ? LEDSIM_HIGH : LEDSIM_LOW).fit;
        option.is_inverted = wrong.evidence > right.evidence;
        option.fit = option.is_inverted ? wrong : right;
    } else {
        option.fit = fit_as_mode(search, patch, channel);
    }
    option.is_quiet = option.fit.evidence == 0 && channel_is_quiet(channel);
    // Among equals, pins are likelier to be of one series, such as the bits of one vector. A
    // channel that floats is likely a broken pin, and one that gives a single pulse a reset.
    const bool is_unlikely = option.is_inverted || (option.is_quiet && channel->edge_count == 2);
    option.rank = 2 * option.fit.evidence + (channel->series == search->clock.channel->series) +
                  2 * CLOSE_RANKS * (channel_floats(channel) - is_unlikely);
    return option;
}

static int compare_options(const void *a, const void *b) {
    const ChannelChoice *first = a;
    const ChannelChoice *second = b;
    return first->rank != second->rank ? second->rank - first->rank
                                       : (int)first->source - (int)second->source;
}

// A faulty driver may move a pin at the wrong times or never. So such a channel is tried too, if
// the pins that are wired so far have evidence and no other channel clearly fits.
static bool is_worth_trying(const FoundWiring *wiring, const ChannelChoice *option,
                            const ChannelChoice *best) {
    if (option->fit.is_plausible && !option->is_quiet) {
        return option->fit.evidence > 0 || best->fit.evidence == 0;
    }
    return (option->is_quiet || option->fit.evidence > 0) && wiring->fit.evidence > 0 &&
           (option == best || (option->is_quiet && best->fit.evidence < CLEAR_EVIDENCE));
}

// Gives the best few, and returns their count.
static uint32_t list_options(const Search *search, const FoundWiring *wiring, uint32_t pin,
                             ChannelChoice options[MOST_CHANNELS]) {
    const Patch *patch = &wiring->patch;
    uint32_t count = 0;
    for (uint32_t i = 0; i < search->channels->count; i++) {
        if (!patch_uses(patch, search->channels->by_name[i])) {
            options[count++] = option_for(search, patch, pin, search->channels->by_name[i]);
        }
    }
    qsort(options, count, sizeof *options, compare_options);
    uint32_t kept = 0;
    uint32_t quiet = 0;
    for (const ChannelChoice *option = options; option < options + count; option++) {
        bool is_kept =
            is_worth_trying(wiring, option, options) &&
            (option->is_quiet ? quiet < MOST_QUIET_OPTIONS : kept - quiet < MOST_MOVING_OPTIONS);
        for (uint32_t i = 0; i < kept && is_kept; i++) {
            is_kept = !channels_are_copies(options[i].channel, option->channel);
        }
        if (is_kept) {
            quiet += option->is_quiet;
            options[kept++] = *option;
        }
    }
    return kept;
}

// Gives the open strobe pins every `step`th of the sources, from `first` on.
static void wire_strobes(const ledsim_spec *spec, FoundWiring *wiring, const uint32_t sources[],
                         uint32_t first, uint32_t step) {
    const Strobes *strobes = &wiring->strobes;
    uint32_t turn = first;
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (has_bit(ledsim_spec_pins_of(spec, LEDSIM_ROLE_STROBE), pin) &&
            wiring->patch.sources[pin] != pin) {
            wiring->patch.sources[pin] = sources[turn % strobes->count];
            wiring->patch.inverted |= (uint32_t)strobes->are_active_low << pin;
            turn += step;
        }
    }
}

// Wires the pins of `open` one by one: the data and the select, which give the evidence, and then
// the others.
// NOLINTNEXTLINE(misc-no-recursion)
static void extend(Search *search, FoundWiring wiring, uint32_t open) {
    const uint32_t first =
        open & (pins_with(search, LEDSIM_ROLE_DATA) | pins_with(search, LEDSIM_ROLE_SELECT));
    const uint32_t strobes = open & pins_with(search, LEDSIM_ROLE_STROBE);
    if (first == 0 && strobes != 0) {
        wiring.strobes = strobes_find(search->channels, &search->clock, &wiring.patch,
                                      (uint32_t)__builtin_popcount(strobes));
        if (!wiring.strobes.fit.is_plausible) {
            return;
        }
        wiring.fit = add_fits(wiring.fit, wiring.strobes.fit);
        wiring.rank += 2 * wiring.strobes.fit.evidence;
        wire_strobes(search->spec, &wiring, wiring.strobes.sources, 0, 1);
        open &= ~strobes;
    }
    if (first == 0 && wiring.fit.evidence < ENOUGH_EVIDENCE) {
        return;
    }
    if (open == 0) {
        *APPEND(search->wirings, search->count) = wiring;
        return;
    }
    const uint32_t pin = (uint32_t)__builtin_ctz(first != 0 ? first : open);
    ChannelChoice options[MOST_CHANNELS];
    const uint32_t count = list_options(search, &wiring, pin, options);
    for (const ChannelChoice *option = options; option < options + count; option++) {
        FoundWiring next = wiring;
        next.patch.sources[pin] = option->source;
        next.unfit_pins |= (uint32_t)(option->fit.evidence <= 1) << pin;
        next.inverted_select |= (uint32_t)option->is_inverted << pin;
        next.fit = first != 0 ? add_fits(next.fit, option->fit) : next.fit;
        next.rank += option->rank;
        extend(search, next, open & ~(1U << pin));
    }
}

// Among few moving channels, two are unlikely to fit as a clock and its data by chance.
static bool has_few_moving(const Channels *channels) {
    uint32_t moving = 0;
    for (uint32_t i = 0; i < channels->count; i++) {
        moving += channels->items[channels->by_name[i]].edge_count > 0;
    }
    return moving <= 3;
}

static void try_clock(Search *search, FoundWiring wiring, uint32_t source, uint32_t open) {
    const uint32_t pin = part_pin_of(search->spec, LEDSIM_ROLE_CLOCK);
    wiring.patch.sources[pin] = source;
    wiring.fit = search->clock.fit;
    wiring.fit.evidence += has_few_moving(search->channels) ? EVIDENCE_OF_FEW_CHANNELS : 0;
    wiring.rank = 2 * wiring.fit.evidence;
    extend(search, wiring, open & ~(1U << pin));
}

static bool has_whole_writes(const Search *search) {
    for (size_t i = 0; i < search->count; i++) {
        if (search->wirings[i].fit.has_whole_write) {
            return true;
        }
    }
    return false;
}

// A design has many free-running clocks, so they are tried only if no clock in bursts will do.
static void try_clocks(Search *search, FoundWiring start, uint32_t open) {
    for (uint32_t round = 0; round < 2 && !has_whole_writes(search); round++) {
        for (uint32_t i = 0; i < search->channels->count; i++) {
            const uint32_t source = search->channels->by_name[i];
            search->clock = clock_of(search->spec, channel_of(search, source));
            if (search->clock.fit.is_plausible &&
                (search->clock.fit.evidence > 0) == (round == 0)) {
                try_clock(search, start, source, open);
            }
        }
    }
}

static int compare_timing(const void *a, const void *b) {
    const FoundWiring *first = a;
    const FoundWiring *second = b;
    if (first->fit.has_whole_write != second->fit.has_whole_write) {
        return first->fit.has_whole_write ? -1 : 1;
    }
    for (uint32_t pin = 0; first->rank == second->rank && pin < MOST_PINS; pin++) {
        if (first->patch.sources[pin] != second->patch.sources[pin]) {
            return first->patch.sources[pin] < second->patch.sources[pin] ? -1 : 1;
        }
    }
    return second->rank - first->rank;
}

// Whether a wiring uses a moving channel that the best has no use for, as on a shared bus.
static bool uses_another_channel(const FoundWiring *other, const FoundWiring *best) {
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (!has_bit(other->unfit_pins, pin) &&
            !patch_uses(&best->patch, other->patch.sources[pin])) {
            return true;
        }
    }
    return false;
}

static bool works(const FoundWiring *wiring) {
    const Score *score = &wiring->trial.score;
    return score->was_lit && score->bad_writes == 0 &&
           (score->findings == 0 || wiring->trial.shows_text);
}

// A wiring must not win just because it hides a driver's bug. So unless its timing is nearly as
// good, it must bring in another channel, or work with a fitting channel on each pin.
bool wins_by_trial(const FoundWiring *later, const FoundWiring *best) {
    const Score *a = &later->trial.score;
    const Score *b = &best->trial.score;
    const bool is_close = later->fit.has_whole_write == best->fit.has_whole_write &&
                          later->rank + CLOSE_RANKS >= best->rank;
    const bool is_considered = works(later)
                                   ? later->unfit_pins == 0 || uses_another_channel(later, best)
                                   : !works(best) && uses_another_channel(later, best);
    if (!is_close && !is_considered) {
        return false;
    }
    if (later->trial.shows_text != best->trial.shows_text) {
        return later->trial.shows_text;
    }
    return (works(later) && !b->was_lit) || (is_close && a->protocol > b->protocol) ||
           (a->bad_writes == 0 && a->good_writes > 0 && b->good_writes == 0);
}

bool is_rival(const FoundWiring *other, const FoundWiring *best, uint32_t data_pin) {
    const bool both_read = other->trial.shows_text && best->trial.shows_text;
    return other->trial.ends_lit && uses_another_channel(other, best) &&
           other->trial.picture != best->trial.picture &&
           other->fit.has_whole_write == best->fit.has_whole_write &&
           other->trial.score.findings <= best->trial.score.findings &&
           other->trial.score.bad_writes <= best->trial.score.bad_writes &&
           (both_read || (!best->trial.shows_text &&
                          other->patch.sources[data_pin] != best->patch.sources[data_pin] &&
                          2 * other->rank > best->rank));
}

static Trial run_trial(const Search *search, const Replay *replay, const FoundWiring *wiring) {
    const size_t share = CHANGES_OF_ALL_TRIALS / search->count;
    Patch patch = wiring->patch;
    patch.inverted |= wiring->inverted_select;
    return trial_run(replay, search->channels, &patch,
                     share < MOST_CHANGES_OF_A_TRIAL ? share : MOST_CHANGES_OF_A_TRIAL);
}

// Where the channels' names do not give the order, a scan may start anywhere and run either way.
static void order_strobes(const Search *search, const Replay *replay, FoundWiring *best) {
    const FoundWiring start = *best;
    const uint32_t count = start.strobes.is_order_sure ? 0 : start.strobes.count;
    for (uint32_t way = 0; way < 2 * count; way++) {
        FoundWiring wiring = start;
        wire_strobes(search->spec, &wiring, start.strobes.by_turn, way / 2,
                     way % 2 == 0 ? 1 : count - 1);
        wiring.trial = run_trial(search, replay, &wiring);
        wiring.has_reordered_strobes = true;
        if (wiring.trial.shows_text && wiring.trial.score.text > best->trial.score.text &&
            wiring.trial.picture != start.trial.picture) {
            *best = wiring;
        }
    }
}

static SearchResult choose(Search *search, FoundWiring found[2]) {
    Replay replay = replay_create(search->spec);
    qsort(search->wirings, search->count, sizeof *search->wirings, compare_timing);
    search->count = search->count < MOST_TRIALS ? search->count : MOST_TRIALS;
    const FoundWiring *end = search->wirings + search->count;
    const FoundWiring *best = search->wirings;
    for (FoundWiring *wiring = search->wirings; wiring < end; wiring++) {
        wiring->trial = run_trial(search, &replay, wiring);
        best = wins_by_trial(wiring, best) ? wiring : best;
    }
    found[0] = *best;
    order_strobes(search, &replay, &found[0]);
    replay_free(&replay);
    for (const FoundWiring *other = search->wirings; other < end; other++) {
        if (is_rival(other, best, part_pin_of(search->spec, LEDSIM_ROLE_DATA))) {
            found[1] = *other;
            return SEARCH_IN_DOUBT;
        }
    }
    return SEARCH_FOUND;
}

SearchResult search_pins(const ledsim_spec *spec, const Channels *channels, uint32_t open_pins,
                         FoundWiring found[2]) {
    const uint32_t clock = part_pin_of(spec, LEDSIM_ROLE_CLOCK);
    Search search = {.spec = spec, .channels = channels};
    FoundWiring start = {.patch = patch_straight()};
    uint32_t needed = 0;
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        start.patch.sources[pin] = has_bit(open_pins, pin) ? LEDSIM_NONE : pin;
        needed |= (uint32_t)!ledsim_spec_pin(spec, pin)->optional << pin;
    }
    if (has_bit(open_pins, clock)) {
        try_clocks(&search, start, open_pins & needed);
    } else if (!channel_is_quiet(&channels->items[clock])) {
        search.clock = clock_of(spec, &channels->items[clock]);
        search.clock.fit.evidence += ENOUGH_EVIDENCE; // a named clock needs no more
        try_clock(&search, start, clock, open_pins & needed);
    }
    const SearchResult result = search.count > 0 ? choose(&search, found) : SEARCH_FAILED;
    free(search.wirings);
    return result;
}
