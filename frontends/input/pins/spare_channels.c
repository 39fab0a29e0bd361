#include "frontends/input/pins/spare_channels.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/input/pins/clocking.h"
#include "frontends/input/pins/trial.h"

#include <stdlib.h>

enum { MOST_TRIED = 8, MOST_DOUBTS = 3, CHANGES_OF_A_TRIAL = 100000 };

typedef struct {
    uint32_t source;
    const Channel *channel;
    Behaviour behaviour;
    uint32_t pin; // the likeliest
} Spare;

typedef struct {
    const ledsim_spec *spec;
    const Channels *channels;
    Patch *patch;
    uint32_t optional_pins; // that had no source at the start
    ClockChannel clock;
    Spare *spares;
    size_t count;
    Replay replay;
    Trial present; // of the patch
    Text *doubts, *notes;
    uint32_t doubt_count;
} Search;

bool spare_channel_may_be_pin(const Channels *channels, const Patch *patch, uint32_t source) {
    const Channel *first = NULL;
    uint32_t used = 0;
    uint32_t alike = 0;
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (is_channel(patch->sources[pin])) {
            first = used++ == 0 ? &channels->items[patch->sources[pin]] : first;
            alike += channels->items[patch->sources[pin]].series == first->series;
        }
    }
    return !channels->items[source].has_other_use &&
           (used < 2 || alike < used || channels->items[source].series == first->series);
}

static const Channel *channel_of_pin(const Search *search, uint32_t pin) {
    return &search->channels->items[search->patch->sources[pin]];
}

static bool is_open(const Search *search, uint32_t pin) {
    return search->patch->sources[pin] == LEDSIM_NONE;
}

// ---- What a channel behaves like ----

static bool is_copy_of_a_pin(const Search *search, const Channel *channel) {
    for (uint32_t pin = 0; pin < MOST_PINS && channel->edge_count > 0; pin++) {
        if (!is_open(search, pin) && channels_are_copies(channel_of_pin(search, pin), channel)) {
            return true;
        }
    }
    return false;
}

// Whether a channel is high at the end, and while most of the data is sent.
static bool rests_high(const Search *search, const Channel *channel) {
    const Channel *data = channel_of_pin(search, part_pin_of(search->spec, LEDSIM_ROLE_DATA));
    const Channel *traffic = channel_is_quiet(data) ? search->clock.channel : data;
    uint32_t high = 0;
    for (uint32_t edge = 0, from = 0; edge <= channel->edge_count; edge++) {
        const uint32_t to = edge < channel->edge_count
                                ? channel_edges_before(traffic, channel->edges[edge])
                                : traffic->edge_count;
        high += channel_level(channel, edge) == LEDSIM_HIGH ? to - from : 0;
        from = to;
    }
    return channel_last_level(channel) == LEDSIM_HIGH && 5 * high >= 4 * traffic->edge_count &&
           (channel_is_quiet(channel) ||
            channel_share_high(channel, search->channels->excerpt->end) > 0.8);
}

// The first optional pin that rests at the channel's level, or else the first of all.
static uint32_t likeliest_pin(const Search *search, const Spare *spare) {
    const bool is_high = spare->behaviour != DIMS && spare->behaviour != SELECTS_A_DEVICE &&
                         rests_high(search, spare->channel);
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (has_bit(search->optional_pins, pin) &&
            (part_resting_level(search->spec, pin) == LEDSIM_HIGH) == is_high) {
            return pin;
        }
    }
    return (uint32_t)__builtin_ctz(search->optional_pins);
}

// Another device's select is high while the display's is low.
static bool is_low_in_a_write(const Search *search, const Channel *channel) {
    const uint32_t pins = ledsim_spec_pins_of(search->spec, LEDSIM_ROLE_SELECT);
    if (pins == 0 || is_open(search, (uint32_t)__builtin_ctz(pins))) {
        return false;
    }
    const Channel *select = channel_of_pin(search, (uint32_t)__builtin_ctz(pins));
    for (uint32_t end = 1 + (select->start == LEDSIM_LOW); end < select->edge_count; end += 2) {
        const ledsim_time middle = select->edges[end - 1] / 2 + select->edges[end] / 2;
        if (channel_level(channel, channel_edges_before(channel, middle)) == LEDSIM_LOW) {
            return true;
        }
    }
    return false;
}

static int compare_spares(const void *a, const void *b) {
    const Spare *first = a;
    const Spare *second = b;
    return first->behaviour != second->behaviour ? (int)first->behaviour - (int)second->behaviour
                                                 : (int)first->source - (int)second->source;
}

static void list_spares(Search *search) {
    const Channels *channels = search->channels;
    for (uint32_t i = 0; i < channels->count; i++) {
        const uint32_t source = channels->by_name[i];
        Spare spare = {.source = source, .channel = &channels->items[source]};
        if (patch_uses(search->patch, source) ||
            !spare_channel_may_be_pin(channels, search->patch, source) ||
            is_copy_of_a_pin(search, spare.channel)) {
            continue;
        }
        spare.behaviour = behaviour_of(&search->clock, spare.channel, channels->excerpt->end);
        if (spare.behaviour != UNRELATED) {
            spare.pin = likeliest_pin(search, &spare);
            *APPEND(search->spares, search->count) = spare;
        }
    }
}

// ---- What it would do as a pin ----

static Trial try_as(const Search *search, const Spare *spare, uint32_t pin) {
    Patch patch = *search->patch;
    patch.sources[pin] = spare->source;
    return trial_run(&search->replay, search->channels, &patch, CHANGES_OF_A_TRIAL);
}

// The open pins that would change the result if this channel drove them, one bit each.
static uint32_t harmful_pins(const Search *search, const Spare *spare) {
    // Findings do not count for a steady level, or each idle channel would be a missing reset.
    const bool counts_findings =
        !channel_is_quiet(spare->channel) || channel_floats(spare->channel);
    uint32_t pins = 0;
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (is_open(search, pin)) {
            const Trial trial = try_as(search, spare, pin);
            pins |= (uint32_t)(counts_findings ? trial_is_worse(&trial, &search->present)
                                               : trial_looks_different(&trial, &search->present))
                    << pin;
        }
    }
    return pins;
}

static void doubt(Search *search, const Spare *spare, uint32_t pins) {
    if (pins == 0 || ++search->doubt_count > MOST_DOUBTS) {
        return;
    }
    text_add(search->doubts, "%.40s may be ", spare->channel->name);
    for (; pins != 0; pins &= pins - 1) {
        text_add(search->doubts, "%s%s", part_pin_name(search->spec, (uint32_t)__builtin_ctz(pins)),
                 (pins & (pins - 1)) != 0 ? " or " : ", and would then change the result. ");
    }
}

static void take(Search *search, const Spare *spare) {
    search->present = try_as(search, spare, spare->pin);
    search->patch->sources[spare->pin] = spare->source;
}

// ---- Channels that move ----

static bool may_be_select(const Search *search, const Spare *spare) {
    return spare->behaviour == SELECTS_A_DEVICE &&
           has_bit(ledsim_spec_pins_of(search->spec, LEDSIM_ROLE_SELECT), spare->pin);
}

// Of the selects on a shared bus, the display's is the one that gives the best result. A channel
// that frames all writes may improve the result too. Any other must leave it as it is, since it
// could be a blinking LED that happens to hide a fault.
static bool is_safe_to_take(const Search *search, const Spare *spare) {
    const Trial trial = try_as(search, spare, spare->pin);
    const bool is_better = trial_is_better(&trial, &search->present);
    const bool is_harmless = !trial_is_worse(&trial, &search->present);
    if (may_be_select(search, spare)) {
        return is_better;
    }
    const bool was_all_played = spare->channel->edges[spare->channel->edge_count - 1] <= trial.end;
    return is_open(search, spare->pin) &&
           (spare->behaviour == FRAMES_WRITES ? is_harmless || is_better
                                              : is_harmless && was_all_played);
}

// A select that gives another picture which is just as good may be that of a second display.
static void doubt_if_as_good(Search *search, const Spare *spare) {
    const Trial trial = try_as(search, spare, spare->pin);
    const Trial *present = &search->present;
    if (trial.score.was_lit && trial.score.findings <= present->score.findings &&
        trial.shows_text >= present->shows_text && trial_looks_different(&trial, present)) {
        doubt(search, spare, 1U << spare->pin);
    }
}

static bool is_unexplained_move(const Search *search, const Spare *spare) {
    return spare->behaviour != SELECTS_A_DEVICE && spare->behaviour < RISES_FIRST &&
           !patch_uses(search->patch, spare->source) && !is_copy_of_a_pin(search, spare->channel);
}

// Whether no other channel that moves could be the same pin.
static bool is_only_candidate(const Search *search, const Spare *spare) {
    for (const Spare *other = search->spares; other < search->spares + search->count; other++) {
        if (other->pin == spare->pin && is_unexplained_move(search, other) &&
            !channels_are_copies(other->channel, spare->channel) &&
            (other->behaviour != DIMS || spare->behaviour == DIMS)) {
            return false;
        }
    }
    return true;
}

// A capture's channels were chosen for the display, but a program's spare pin may drive an LED. So
// its number must be next to that of a display's pin, and it must start at the active level.
static bool is_likely_for_display(const Search *search, const Spare *spare) {
    const long number = strtol(spare->channel->name, NULL, 10);
    bool is_beside = false;
    for (uint32_t pin = 0; pin < MOST_PINS && number > 0; pin++) {
        is_beside |= is_channel(search->patch->sources[pin]) &&
                     labs(strtol(channel_of_pin(search, pin)->name, NULL, 10) - number) == 1;
    }
    return !search->channels->are_of_program ||
           (is_beside && spare->channel->start != part_resting_level(search->spec, spare->pin));
}

static void take_or_doubt(Search *search, const Spare *spare) {
    if (!is_open(search, spare->pin)) {
        doubt(search, spare, spare->behaviour != DIMS ? harmful_pins(search, spare) : 0);
    } else if (is_only_candidate(search, spare) && is_likely_for_display(search, spare)) {
        take(search, spare);
    } else {
        doubt(search, spare, 1U << spare->pin);
    }
}

static void try_moving(Search *search, const Spare *end) {
    for (const Spare *spare = search->spares; spare < end; spare++) {
        const bool is_tried =
            (spare->behaviour == FRAMES_WRITES || spare->behaviour == STARTS_UP) &&
            spare < search->spares + MOST_TRIED;
        if ((is_tried || may_be_select(search, spare)) && is_safe_to_take(search, spare)) {
            take(search, spare);
        }
    }
    for (const Spare *spare = search->spares; spare < end && search->doubt_count < MOST_DOUBTS;
         spare++) {
        if (may_be_select(search, spare)) {
            doubt_if_as_good(search, spare);
        } else if (is_unexplained_move(search, spare)) {
            take_or_doubt(search, spare);
        } else if (spare->behaviour == SELECTS_A_DEVICE &&
                   is_low_in_a_write(search, spare->channel)) {
            doubt(search, spare, harmful_pins(search, spare));
        }
    }
}

// ---- Channels that hold a level ----

// Most drivers end a reset with one rise, but a BLANK that is left high looks the same.
static void take_as_reset(Search *search, const Spare *spare) {
    take(search, spare);
    const uint32_t harmful = harmful_pins(search, spare);
    if (harmful != 0) {
        text_add(search->notes,
                 "%.40s rises before the first write, so it is taken for %s; as %s it would change "
                 "the result\n",
                 spare->channel->name, part_pin_name(search->spec, spare->pin),
                 part_pin_name(search->spec, (uint32_t)__builtin_ctz(harmful)));
    }
}

// A low BLANK and a low SEL look the same, and only one of them is right. So a steady level is a
// doubt, unless a capture's steady channels are exactly the levels that its open pins need. They
// could then be wrong only as exchanged wires, which no search can see.
static void try_levels(Search *search, const Spare *spares, const Spare *end) {
    if (spares < end && spares->behaviour == RISES_FIRST && is_safe_to_take(search, spares)) {
        take_as_reset(search, spares++);
    }
    uint32_t harmful[LEDSIM_X + 1] = {0}; // the pins, by level
    int32_t surplus[LEDSIM_X + 1] = {0};  // of channels over pins, by level
    for (const Spare *spare = spares; spare < end; spare++) {
        const ledsim_level level = channel_last_level(spare->channel);
        harmful[level] = surplus[level]++ == 0 ? harmful_pins(search, spare) : harmful[level];
    }
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (has_bit(harmful[LEDSIM_LOW] | harmful[LEDSIM_HIGH], pin)) {
            surplus[part_resting_level(search->spec, pin)]--;
        }
    }
    const bool is_settled = !search->channels->are_of_program && surplus[LEDSIM_LOW] == 0 &&
                            surplus[LEDSIM_HIGH] == 0 && surplus[LEDSIM_X] == 0;
    for (const Spare *spare = spares; spare < end; spare++) {
        doubt(search, spare, is_settled ? 0 : harmful[channel_last_level(spare->channel)]);
    }
}

void spare_channels_wire(const ledsim_spec *spec, const Channels *channels, Patch *patch,
                         Text *doubts, Text *notes) {
    Search search = {
        .spec = spec, .channels = channels, .patch = patch, .doubts = doubts, .notes = notes};
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        search.optional_pins |= (uint32_t)is_open(&search, pin) << pin;
    }
    if (search.optional_pins != 0) {
        search.clock =
            clock_of(spec, channel_of_pin(&search, part_pin_of(spec, LEDSIM_ROLE_CLOCK)));
        list_spares(&search);
    }
    if (search.count == 0) {
        return;
    }
    qsort(search.spares, search.count, sizeof *search.spares, compare_spares);
    uint32_t moving = 0;
    while (moving < search.count && search.spares[moving].behaviour < RISES_FIRST) {
        moving++;
    }
    search.replay = replay_create(spec);
    search.present = trial_run(&search.replay, channels, patch, CHANGES_OF_A_TRIAL);
    try_moving(&search, search.spares + moving);
    try_levels(&search, search.spares + moving, search.spares + search.count);
    replay_free(&search.replay);
    free(search.spares);
}
