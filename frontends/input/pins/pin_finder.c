#include "frontends/input/pins/pin_finder.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/input/pins/channel_list.h"
#include "frontends/input/pins/pin_search.h"
#include "frontends/input/pins/spare_channels.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_HELD = 1 << 20, ENOUGH_TO_DECIDE = 20000, MOST_SHOWN_CHANNELS = 40 };

#define FIRST_LIVE_SEARCH (250 * LEDSIM_MS)

// A source's use is the number of a pin, or one of these. A watched one is told of if it moves.
enum { UNDECIDED = MOST_PINS, IGNORED, WATCHED };

typedef struct {
    PinMap *map;
    Feed *display_feed;
    ChannelList list;
    uint32_t open_pins;
    Patch guesses; // the wiring by names alone
    Tap taps[MOST_MAP_TAPS + MOST_CHANNELS];
    size_t first_channel_tap;
    Excerpt held;
    ledsim_time next_live_search;
    bool is_decided;
    uint32_t uses[SOURCES];
    uint32_t inverted_pins;
    uint64_t dropped_edges[SOURCES]; // to make room
    ledsim_level watched_levels[SOURCES];
    Text doubts;
} Finder;

static bool is_needed(const Finder *finder, uint32_t pin) {
    return has_bit(finder->open_pins, pin) && !ledsim_spec_pin(finder->map->spec, pin)->optional;
}

// ---- Refusals ----

static bool refuse(const Finder *finder, Text *reason) {
    problem_set(finder->display_feed->problem, "%s", text_of(reason));
    text_free(reason);
    return FAILED_AT(finder->display_feed->problem, finder->map->waveform->stream->name, 0);
}

static void add_activity(const Finder *finder, const Channels *channels, Text *text) {
    uint32_t shown = 0;
    text_add(text, "None behave like the display's pins.");
    for (uint32_t source = FIRST_CHANNEL; source < SOURCES && shown < MOST_SHOWN_CHANNELS;
         source++) {
        const uint64_t edges = channels->items[source].edge_count + finder->dropped_edges[source];
        if (edges > 0) {
            text_add(text, "%s\n  %-16.100s %llu edge%s", shown++ == 0 ? "\nThese moved:" : "",
                     finder->list.names[source], (unsigned long long)edges, plural(edges));
        }
    }
    text_add(text, "%s", shown == 0 ? " Nothing else moved." : "");
}

// `channels` is NULL if there were too many to search.
static bool refuse_open_pins(const Finder *finder, const Channels *channels) {
    Text reason = {0};
    Text options = {0};
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (is_needed(finder, pin)) {
            const char *name = part_pin_name(finder->map->spec, pin);
            text_add(&reason, "%s %s", reason.length > 0 ? "," : "no signal is clearly named like",
                     name);
            text_add(&options, " --pin %s=SIGNAL", name);
        }
    }
    text_add(&reason, ". %s", channels == NULL ? "\"ledsim signals\" lists them all." : "");
    if (channels != NULL) {
        add_activity(finder, channels, &reason);
    }
    text_add(&reason, "\nComplete and add:%s", text_of(&options));
    text_free(&options);
    return refuse(finder, &reason);
}

static Wire wire_in(const Finder *finder, const Patch *patch, uint32_t pin) {
    Wire wire = finder->list.wires[patch->sources[pin]];
    wire.inverted = has_bit(patch->inverted, pin);
    return wire;
}

static void add_options(const Finder *finder, const Patch *patch, Text *text) {
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (is_channel(patch->sources[pin])) {
            const Wire wire = wire_in(finder, patch, pin);
            wire_add_option(&finder->map->waveform->signals, part_pin_name(finder->map->spec, pin),
                            &wire, text);
        }
    }
}

static bool refuse_doubt(const Finder *finder, const FoundWiring found[2]) {
    Text reason = {0};
    text_add(&reason, "more than one wiring gives %s. Choose:",
             found[0].trial.shows_text ? "text" : "a picture");
    for (size_t i = 0; i < 2; i++) {
        text_add(&reason, "\n  \"%s\" with", found[i].trial.text);
        add_options(finder, &found[i].patch, &reason);
    }
    return refuse(finder, &reason);
}

// ---- Once the wiring is known ----

static void add_note(const Finder *finder, const Patch *patch) {
    Text *notes = finder->map->waveform->notes;
    const char *joint = "; it leaves out";
    if (memcmp(patch->sources, finder->guesses.sources, sizeof patch->sources) == 0) {
        return;
    }
    text_add(notes, "the pins were found by what the signals do:");
    add_options(finder, patch, notes);
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (patch->sources[pin] == LEDSIM_NONE) {
            text_add(notes, "%s %s", joint, part_pin_name(finder->map->spec, pin));
            joint = ",";
        }
    }
    text_add(notes, "\n");
}

static void doubt_needed_pins(Finder *finder, const FoundWiring *wiring) {
    Text *doubts = &finder->doubts;
    // A pin that stands still explains a dark display, but which pin it is cannot be seen.
    for (uint32_t pin = 0; pin < MOST_PINS && !wiring->trial.score.was_lit; pin++) {
        if (has_bit(wiring->unfit_pins, pin)) {
            text_add(doubts, "No signal moves like %s, so %.40s is taken for it. ",
                     part_pin_name(finder->map->spec, pin),
                     finder->list.names[wiring->patch.sources[pin]]);
        }
    }
    if (wiring->strobes.are_active_low) {
        text_add(doubts, "The columns are low while they are on, so the board is taken to invert "
                         "them. ");
    }
    if (wiring->has_reordered_strobes) {
        text_add(doubts, "The columns were put in the order that gives text. ");
    }
}

static void use_wiring(Finder *finder, const Channels *channels, const FoundWiring *wiring) {
    PinMap *map = finder->map;
    Patch patch = wiring->patch;
    doubt_needed_pins(finder, wiring);
    Text assumptions = {0};
    spare_channels_wire(map->spec, channels, &patch, &finder->doubts, &assumptions);
    add_note(finder, &patch);
    text_add(map->waveform->notes, "%s", text_of(&assumptions));
    text_free(&assumptions);
    for (uint32_t source = FIRST_CHANNEL; source < SOURCES; source++) {
        const Channel *channel = &channels->items[source];
        const bool is_watched = finder->uses[source] == UNDECIDED && channel_is_quiet(channel) &&
                                patch_uses(&patch, LEDSIM_NONE) &&
                                spare_channel_may_be_pin(channels, &patch, source);
        finder->uses[source] = is_watched ? WATCHED : IGNORED;
        finder->watched_levels[source] = channel_last_level(channel);
    }
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (is_channel(patch.sources[pin])) {
            map->wires[pin] = wire_in(finder, &patch, pin);
            map->taps[pin] = finder->first_channel_tap + patch.sources[pin] - FIRST_CHANNEL;
            finder->uses[patch.sources[pin]] = pin;
            feed_change(finder->display_feed, pin, LEDSIM_X);
        }
    }
    finder->inverted_pins = patch.inverted;
    finder->is_decided = true;
}

// A channel that was quiet during the search may be a pin that the driver uses only later.
static void watch(Finder *finder, const ledsim_change *change) {
    if (change->time > finder->held.end && change->level <= LEDSIM_HIGH &&
        change->level != finder->watched_levels[change->pin]) {
        finder->uses[change->pin] = IGNORED;
        text_add(&finder->doubts, "%.40s is left out, and moves at %s. ",
                 finder->list.names[change->pin], ledsim_format_time(change->time).text);
    }
}

static bool pass_on(Finder *finder, const ledsim_change *changes, size_t count) {
    Feed *feed = finder->display_feed;
    for (const ledsim_change *change = changes; change < changes + count; change++) {
        const bool is_users = change->pin >= SOURCES;
        const uint32_t pin = is_users ? change->pin : finder->uses[change->pin];
        if (is_users || pin < MOST_PINS) {
            const Tap tap = {.pin = pin,
                             .inverted = !is_users && has_bit(finder->inverted_pins, pin)};
            feed->now = change->time;
            if (!tap_change(&tap, (ledsim_level)change->level, feed)) {
                return false;
            }
        } else if (pin == WATCHED) {
            watch(finder, change);
        }
    }
    return true;
}

// ---- Until the wiring is known ----

// After a failed search, names such as MOSI and SCK are used if they cover all needed pins.
static bool can_use_guesses(const Finder *finder, const Channels *channels) {
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (is_needed(finder, pin) && finder->guesses.sources[pin] == LEDSIM_NONE) {
            return false;
        }
    }
    const uint32_t clock = part_pin_of(finder->map->spec, LEDSIM_ROLE_CLOCK);
    return channels->items[finder->guesses.sources[clock]].edge_count > 1;
}

// Busy channels, such as a system clock, may fill the room before the display has been written.
// Drops the busiest that `kept` does not use. Returns false if that does not free half of the room.
static bool make_room(Finder *finder, const Channels *channels, const Patch *kept) {
    for (size_t left = finder->held.count; left > MOST_HELD / 2;) {
        uint32_t busiest = LEDSIM_NONE;
        uint32_t most = ENOUGH_TO_DECIDE / 10;
        for (uint32_t source = FIRST_CHANNEL; source < SOURCES; source++) {
            if (finder->uses[source] == UNDECIDED && !patch_uses(kept, source) &&
                channels->items[source].change_count > most) {
                busiest = source;
                most = channels->items[source].change_count;
            }
        }
        if (busiest == LEDSIM_NONE) {
            return false;
        }
        finder->uses[busiest] = IGNORED;
        finder->dropped_edges[busiest] = channels->items[busiest].edge_count;
        left -= most;
    }
    size_t count = 0;
    for (size_t i = 0; i < finder->held.count; i++) {
        const ledsim_change change = finder->held.changes[i];
        if (change.pin >= SOURCES || finder->uses[change.pin] != IGNORED) {
            finder->held.changes[count++] = change;
        }
    }
    finder->held.count = count;
    return true;
}

static bool decide(Finder *finder, const Channels *channels, SearchResult result,
                   FoundWiring found[2]) {
    if (result == SEARCH_IN_DOUBT) {
        return refuse_doubt(finder, found);
    }
    if (result == SEARCH_FAILED && !can_use_guesses(finder, channels)) {
        return refuse_open_pins(finder, channels);
    }
    use_wiring(finder, channels,
               result == SEARCH_FAILED ? &(FoundWiring){.patch = finder->guesses} : found);
    return pass_on(finder, finder->held.changes, finder->held.count);
}

// A search is made now and then in a live input, when the room for changes is full, and at the end.
typedef enum { WHEN_LIVE, WHEN_FULL, AT_LAST } Occasion;

// Returns false for a refusal. Unless it is the last occasion, it may leave the decision for later.
static bool search(Finder *finder, Occasion occasion) {
    Channels *channels = channel_list_analyse(
        &finder->list, &finder->held, finder->map->waveform->evidence + finder->first_channel_tap);
    FoundWiring found[2] = {{.patch = patch_straight()}};
    const SearchResult result = search_pins(finder->map->spec, channels, finder->open_pins, found);
    const bool is_sure = result == SEARCH_FOUND &&
                         (occasion == WHEN_LIVE ? found[0].trial.score.was_lit
                                                : found[0].trial.changes >= ENOUGH_TO_DECIDE);
    const bool waits =
        !is_sure && (occasion == WHEN_LIVE || (occasion == WHEN_FULL && result != SEARCH_IN_DOUBT &&
                                               make_room(finder, channels, &found[0].patch)));
    const bool goes_on = waits || decide(finder, channels, result, found);
    channels_destroy(channels);
    return goes_on;
}

static bool hold(Finder *finder, const Feed *feed) {
    Excerpt *held = &finder->held;
    for (const ledsim_change *change = feed->batch; change < feed->batch + feed->count; change++) {
        held->changes[held->count] = *change;
        held->count += change->pin >= SOURCES || finder->uses[change->pin] != IGNORED;
    }
    held->end = feed->now;
    if (feed->now >= finder->map->search_until) {
        return search(finder, AT_LAST);
    }
    if (held->count > MOST_HELD - FEED_BATCH) {
        return search(finder, WHEN_FULL);
    }
    if (feed->now >= finder->next_live_search) {
        finder->next_live_search = feed->now + feed->now / 4;
        return search(finder, WHEN_LIVE);
    }
    return true;
}

static bool deliver(Feed *feed) {
    Finder *finder = feed->user;
    if (!(finder->is_decided ? pass_on(finder, feed->batch, feed->count) : hold(finder, feed))) {
        return false;
    }
    finder->display_feed->now = finder->is_decided ? feed->now : 0;
    return feed_flush(finder->display_feed);
}

static bool play(Finder *finder) {
    Feed *outer = finder->display_feed;
    Feed feed = {
        .deliver = deliver, .user = finder, .problem = outer->problem, .until = outer->until};
    finder->held.changes = must_have(malloc(MOST_HELD * sizeof(ledsim_change)));
    size_t count = pin_map_start(finder->map, finder->taps, &feed);
    finder->first_channel_tap = count;
    for (uint32_t source = 0; source < SOURCES; source++) {
        finder->uses[source] = source < FIRST_CHANNEL ? source : UNDECIDED;
        if (finder->list.names[source] != NULL) {
            finder->taps[count] = wire_tap(&finder->list.wires[source], source);
            finder->taps[count++].is_on_trial = true;
        }
    }
    const bool played =
        (waveform_read(finder->map->waveform, finder->taps, count, &feed) || feed.reached_until) &&
        feed_flush(&feed) && (finder->is_decided || search(finder, AT_LAST));
    outer->now = played ? feed.now : outer->now;
    outer->reached_until = played && feed.reached_until;
    return played;
}

bool pin_finder_play(PinMap *map, Feed *feed) {
    const bool is_live = map->may_be_live && map->waveform->stream->is_shared_pipe;
    Finder *finder = allocate(1, sizeof *finder);
    finder->map = map;
    finder->display_feed = feed;
    finder->guesses = patch_straight();
    finder->list.is_of_program = map->is_of_program;
    finder->next_live_search = is_live ? FIRST_LIVE_SEARCH : LEDSIM_NEVER;
    for (uint32_t pin = 0; pin < part_pin_count(map->spec); pin++) {
        Wire *wire = &map->wires[pin];
        finder->guesses.sources[pin] = wire->kind == WIRE_OPEN ? LEDSIM_NONE : pin;
        if (has_bit(map->guessed_pins, pin)) {
            finder->guesses.sources[pin] =
                channel_list_add(&finder->list, &map->waveform->signals, *wire);
            wire->kind = WIRE_OPEN;
        }
        finder->open_pins |= (uint32_t)(wire->kind == WIRE_OPEN) << pin;
    }
    const bool played = channel_list_fill(&finder->list, map->waveform, map->wires)
                            ? play(finder)
                            : refuse_open_pins(finder, NULL);
    if (finder->doubts.length > 0) {
        snprintf(map->doubts, sizeof map->doubts,
                 "%.400sSettle it with --pin PIN=SIGNAL, or with --pin PIN=none for a pin that is "
                 "not among the signals.",
                 text_of(&finder->doubts));
    }
    text_free(&finder->doubts);
    channel_list_free(&finder->list);
    free(finder->held.changes);
    free(finder);
    return played;
}
