// What the finder holds back, when it decides, what it passes on, and what it says.
#include "frontends/input/pins/pin_finder.h"

#include "frontends/common/part.h"
#include "tests/support/drawing.h"
#include "tests/support/leaks.h"

#include <fnmatch.h>

#define FOUND "the pins were found by what the signals do:"
#define FOUND_TSM FOUND " --pin data=D0 --pin clock=D1; it leaves out enable\n"
#define SETTLE                                                                                     \
    "Settle it with --pin PIN=SIGNAL, or with --pin PIN=none for a pin that is not among the "     \
    "signals."
#define UNNAMED(pins)                                                                              \
    "in: no signal is clearly named like " pins ". None behave like the display's pins."
#define FRAMES(count) #count "(" LIT_FRAME "50,)"
#define BUSY "550000(Ee)" // more changes than are held back

typedef struct {
    const char *text;
    const char *wiring; // or NULL for a refusal
    const char *said;   // a pattern for the notes and then the doubts, or for the refusal
    const char *part, *names, *shown_signal;
    PinChoice choice;
    uint32_t inverted_pins;
    bool is_program, may_be_live, is_pipe;
    ledsim_time search_until_ms, until_ms;
    ledsim_time decided_ms; // 0 for the end
} Case;

static const Case cases[] = {
    {"ab|" FRAMES(2), "ab-", .said = FOUND_TSM},
    {"ab|" FRAMES(2), "ab-", FOUND " --pin data=D0; it leaves out enable\n", .names = "D0 sclk"},
    {"abE|" FRAMES(2), "ab-", FOUND " --pin data=D0 --pin clock=D1\n",
     .choice = {.pin = "enable", .signal = "low"}},
    {"abE|" FRAMES(2), "abe", FOUND " --pin data=D0 --pin clock=D1\n",
     .choice = {.pin = "enable", .signal = "!D4"}, .inverted_pins = 4},
    {"abe|" FRAMES(2) "9(Ee)", "ab-", FOUND_TSM, .shown_signal = "D4"},
    {"ab|" FRAMES(4), "ab-", FOUND_TSM, .until_ms = 70},
    {"abcDe|E" WRITE_HELO WAKE "30,", "abcde---",
     FOUND "* --pin rst=D4; it leaves out blank, sel, osc\nD4 rises before *\n",
     .part = "HCMS-3966"},

    // One byte among four moving channels is enough only beside a named clock.
    {"abef|<A6>9,E9,F", "abe", FOUND " --pin data=D0*", .names = "D0 sclk"},
    {"abef|<A6>9,E9,F", NULL, .said = UNNAMED("data, clock") "*"},

    // Doubts.
    {"ab|36(Bb)", "ab-",
     .said = FOUND_TSM "No signal moves like data, so D0 is taken for it. " SETTLE},
    {"Ab|36(Bb) 30,", "ab-", .said = FOUND_TSM},
    {"abCDEFG|3(" SCAN_FL27("c1,C", "d1,D", "e1,E", "f1,F", "g1,G") ")", "ab-cdefg",
     "*col5=!D6*\nThe columns are low while they are on, so the board is taken to invert "
     "them. " SETTLE,
     .part = "HCMS-2353", .inverted_pins = 0xF8},
    {"abcdefg|3(" SCAN_FL27("G1,g", "F1,f", "E1,e", "D1,d", "C1,c") ")", "ab-gfedc",
     "*\nThe columns were put in the order that gives text. " SETTLE, .part = "HCMS-2353"},

    // Names that may mislead give way to the search, and are used if it fails.
    {"ab|" FRAMES(2), "ab-", "", .names = "MOSI SCK", .is_program = true},
    {"ab|" FRAMES(2), "ab-", FOUND " --pin data=SCK --pin clock=MOSI;*", .names = "SCK MOSI",
     .is_program = true},
    {"ab|ABb", "ab-", "", .names = "MOSI SCK", .is_program = true},
    {"ab|AB", NULL, UNNAMED("data, clock") "*", .names = "MOSI SCK", .is_program = true},
    {"ab|ABb", NULL, UNNAMED("data, clock") "*", .names = "D0 SCK", .is_program = true},

    // Refusals.
    {"abc|ACc", NULL,
     .said = UNNAMED(
         "data, clock") "\nThese moved:\n  D0               1 edge\n  D2               2 edges\n"
                        "Complete and add: --pin data=SIGNAL --pin clock=SIGNAL"},
    {"ab|9,", NULL, UNNAMED("data") " Nothing else moved.\nComplete and add: --pin data=SIGNAL",
     .names = "D0 sclk"},
    {"abe|3(A=EBb 4(Bb) aBb 3(Bb) eBb Bb A=EBb a=eBb 23(Bb) 9,)", NULL,
     .said = "in: more than one wiring gives a picture. Choose:\n  \"*\" with --pin data=D0 --pin "
             "clock=D1\n"
             "  \"*\" with --pin data=D4 --pin clock=D1"},

    // A live input is searched at 250 ms, and again each time it has grown by a quarter.
    {"ab|" FRAMES(9), "ab-", FOUND_TSM, .may_be_live = true, .is_pipe = true, .decided_ms = 250},
    {"ab|7(<800000000>50,)" FRAMES(9), "ab-", FOUND_TSM, .may_be_live = true, .is_pipe = true,
     .decided_ms = 450},
    {"ab|" FRAMES(9), "ab-", FOUND_TSM, .may_be_live = true},
    {"ab|" FRAMES(9), "ab-", FOUND_TSM, .is_pipe = true},

    // A quiet channel that could still be a pin is watched after the search.
    {"abe|" FRAMES(4) "EeE", "ab-", FOUND_TSM "D4 is left out, and moves at 200.433 ms. " SETTLE,
     .search_until_ms = 100, .decided_ms = 100},
    {"abE|e" FRAMES(4) "e?e#e", "ab-", FOUND_TSM, .search_until_ms = 100, .decided_ms = 100},
    {"abe|EeEe" FRAMES(4) "E", "ab-", FOUND_TSM, .search_until_ms = 100, .decided_ms = 100},
    {"abe|" FRAMES(4) "E", "ab-", FOUND_TSM, .names = "D0 D1 D2 D3 led", .search_until_ms = 100,
     .decided_ms = 100},
    {"abe|" FRAMES(4) "E", "ab", "*clock=D1\n", .part = "MM5451", .search_until_ms = 100,
     .decided_ms = 100},

    // Once 2^20 changes are held, it decides if it has seen enough, or else drops a busy channel.
    {"abe|200" LIT_FRAME BUSY, "ab-", FOUND_TSM, .decided_ms = 1048},
    {"abef|Ff 100" LIT_FRAME BUSY, "ab-", FOUND_TSM, .shown_signal = "D5"},
    {"abef|400000(Ee) 150000(Ff) 300000(Ee) 9," FRAMES(2), "ab-", .said = FOUND_TSM},
    {"abe|100" LIT_FRAME "?e 550000(?e#e)", "ab-", FOUND_TSM, .shown_signal = "D4",
     .decided_ms = 529},
    {"abe|" BUSY, NULL,
     .said = UNNAMED("data, clock") "\nThese moved:\n  D4               104???? edges\n*"},
};

enum { MOST_USED = 7, SHOWN = MOST_PINS };

typedef struct {
    const Drawing *drawing;
    uint32_t tapped[MOST_MAP_TAPS + DRAWN_CHANNELS]; // the source of each tap
    ledsim_time read_until, decided_at, heard_until;
    bool went_back;
    uint64_t hashes[SHOWN + 1]; // of the changes of each pin, and of the shown signal
} Run;

static void add_to_hash(uint64_t *hash, ledsim_time time, uint32_t level) {
    *hash = (*hash + (uint64_t)time + level + 1) * 1000003;
}

// Like a live input, it flushes whenever it waits.
static bool read_drawing(Waveform *waveform, Feed *feed) {
    Run *run = waveform->user;
    const Excerpt *excerpt = &run->drawing->excerpt;
    for (size_t i = 0; i < waveform->tap_count; i++) {
        run->tapped[i] = FIRST_CHANNEL + waveform->taps[i].net;
    }
    for (size_t i = 0; i < excerpt->count; i++) {
        const ledsim_change *change = &excerpt->changes[i];
        const bool waits = change->time > run->read_until + LEDSIM_MS;
        run->read_until = change->time;
        bool goes_on = feed_move_to(feed, change->time) && (!waits || feed_flush(feed));
        for (const Tap *tap = waveform->first_taps[change->pin - FIRST_CHANNEL];
             goes_on && tap != NULL; tap = tap->next) {
            goes_on = tap_change(tap, (ledsim_level)change->level, feed);
        }
        if (!goes_on) {
            return false;
        }
    }
    return feed_move_to(feed, excerpt->end);
}

static bool listen(Feed *feed) {
    Run *run = feed->user;
    run->decided_at = run->decided_at == 0 && feed->count > 0 ? run->read_until : run->decided_at;
    for (const ledsim_change *change = feed->batch; change < feed->batch + feed->count; change++) {
        run->went_back |= change->time < run->heard_until;
        add_to_hash(&run->hashes[change->pin < SOURCES ? change->pin : SHOWN], change->time,
                    change->level);
    }
    run->heard_until = feed->now;
    return true;
}

static uint64_t hash_of_channel(const Run *run, const Wire *wire, bool is_pin, ledsim_time until) {
    const Excerpt *excerpt = &run->drawing->excerpt;
    uint64_t hash = 0;
    if (is_pin) {
        add_to_hash(&hash, 0, LEDSIM_X);
    }
    for (size_t i = 0; i < excerpt->count && excerpt->changes[i].time <= until; i++) {
        if (excerpt->changes[i].pin == FIRST_CHANNEL + wire->signal->net) {
            add_to_hash(&hash, excerpt->changes[i].time,
                        excerpt->changes[i].level ^ wire->inverted);
        }
    }
    return hash;
}

static void check_what_was_passed_on(const Case *given, const Run *run, const PinMap *map,
                                     const Feed *feed) {
    Patch patch = drawn_patch("--------");
    for (uint32_t pin = 0; pin < part_pin_count(map->spec); pin++) {
        const Wire *wire = &map->wires[pin];
        if (wire->kind == WIRE_SIGNAL) {
            patch.sources[pin] = run->tapped[map->taps[pin]];
            patch.inverted |= (uint32_t)wire->inverted << pin;
            ck_assert_uint_eq(run->hashes[pin], hash_of_channel(run, wire, true, feed->until));
        } else {
            ck_assert_uint_eq(run->hashes[pin], wire->kind == WIRE_TIED ? 1000003 : 0);
        }
    }
    ck_assert(!run->went_back);
    assert_patch(run->drawing, &patch, given->wiring);
    ck_assert_uint_eq(patch.inverted, given->inverted_pins);
    ck_assert_uint_eq(run->hashes[SHOWN],
                      given->shown_signal == NULL
                          ? 0
                          : hash_of_channel(run, map->user_wires, false, feed->until));
    ck_assert_int_eq(feed->reached_until, given->until_ms > 0);
    ck_assert_int_eq(feed->now, given->until_ms > 0 ? feed->until : run->drawing->excerpt.end);
    ck_assert_int_eq(run->decided_at / LEDSIM_MS,
                     given->decided_ms > 0 ? given->decided_ms : run->read_until / LEDSIM_MS);
}

static ledsim_time limit_of(ledsim_time milliseconds) {
    return milliseconds > 0 ? milliseconds * LEDSIM_MS : LEDSIM_NEVER;
}

LEAK_TEST_EACH(the_wired_channels_are_passed_on_whole, COUNT_OF(cases)) {
    static const WaveformFormat format = {.read = read_drawing};
    const Case *given = &cases[turn];
    Drawing *drawing =
        drawing_create(given->part != NULL ? given->part : "TSM6755", given->text, NULL);
    const char *names = given->names != NULL ? given->names : ""; // the rest are numbered
    Run run = {.drawing = drawing};
    Text said = {0};
    Problem problem;
    Stream stream = {.name = "in", .is_shared_pipe = given->is_pipe};
    Waveform waveform = {.stream = &stream, .notes = &said, .format = &format, .user = &run};
    for (uint32_t i = 0; i < MOST_USED; i++) {
        char name[16] = {'D', (char)('0' + i)};
        int length = 0;
        names += sscanf(names, "%15s%n", name, &length) == 1 ? length : 0;
        ck_assert(signals_add_channel(&waveform.signals, (Signal){.width = 1, .is_logic = true},
                                      name, &problem));
    }
    PinChoice choice = given->choice;
    const Job job = {
        .pins = &choice, .pin_count = choice.pin != NULL, .may_be_live = given->may_be_live};
    PinMap map = {.waveform = &waveform,
                  .spec = drawing->spec,
                  .is_of_program = given->is_program,
                  .search_until = limit_of(given->search_until_ms)};
    Feed feed = {
        .deliver = listen, .user = &run, .problem = &problem, .until = limit_of(given->until_ms)};
    ck_assert(pin_map_connect(&map, &job, &problem) && map.needs_search);
    ck_assert(given->shown_signal == NULL ||
              pin_map_add_signal(&map, given->shown_signal, &problem));
    const bool is_played = pin_finder_play(&map, &feed) && feed_flush(&feed);
    text_add(&said, "%s", is_played ? map.doubts : problem.text);
    ck_assert_msg(fnmatch(given->said, text_of(&said), 0) == 0, "it said: %s", text_of(&said));
    ck_assert_int_eq(is_played, given->wiring != NULL);
    if (is_played) {
        check_what_was_passed_on(given, &run, &map, &feed);
    }
    waveform_close(&waveform);
    text_free(&said);
    drawing_destroy(drawing);
}
