#include "frontends/session/write_time.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/session/diagnosis/excerpt.h"
#include "frontends/session/write_time_replay.h"

#include <stdlib.h>
#include <string.h>

// From a register write on the fastest microcontroller to an interpreter on a slow one.
#define FASTEST_WRITE LEDSIM_NS
#define USUAL_WRITE LEDSIM_US
#define SLOWEST_WRITE (50 * LEDSIM_US)
// What a gap may be above its lower bound. It is longer than any part's shortest interval, and too
// short to make a display dimmer and so cooler.
#define MOST_ADDED (5 * LEDSIM_US)
// Rules over an exposure fire at a review, whose time shifts by less than this.
#define CLEARLY_LATER (50 * LEDSIM_MS)

// A still faster copy would be so short that the rules over an exposure could miss a fault.
enum { MOST_SPEED_UP = 10 };

// The real display also gets findings that no pin causes, which the unchanged copy does not.
enum { UNCHANGED, FAST, SLOW, COPIES };

struct WriteTrials {
    const ledsim_spec *spec;
    WriteFacts *facts;
    ledsim_time fastest, usual, slowest;
    Excerpt start;                // of the input, until it has been searched
    WriteMarks marks;             // that go with the start, and from then on with one batch
    ledsim_time last_lower_bound; // the latest change, if it was of such a pin, and otherwise 0
    bool has_searched;
    WriteTimes times;
    RetimedDisplay copies[COPIES]; // not opened if no time is legal
};

WriteTrials *write_trials_create(const ledsim_spec *spec, WriteFacts *facts) {
    if (!facts->is_marked && facts->lower_bound_pins == 0) {
        return NULL;
    }
    WriteTrials *trials = allocate(1, sizeof *trials);
    *trials = (WriteTrials){.spec = spec, .facts = facts, .slowest = MOST_ADDED};
    if (facts->is_marked) {
        trials->fastest = FASTEST_WRITE;
        trials->usual = facts->assumed > 0 ? facts->assumed : USUAL_WRITE;
        trials->slowest = SLOWEST_WRITE;
    }
    trials->times = (WriteTimes){.is_told = facts->assumed > 0 || !facts->is_marked,
                                 .is_lower_bound = !facts->is_marked,
                                 .assumed = facts->assumed,
                                 .most = LEDSIM_NEVER,
                                 .tried_until = LEDSIM_NEVER};
    return trials;
}

static RuleSet broken_at(const WriteTrials *trials, ledsim_time write_time) {
    RetimedDisplay retimed;
    retimed_open(&retimed, trials->spec, write_time);
    retimed_play(&retimed, trials->start.changes, trials->start.count, &trials->marks);
    retimed_close(&retimed, trials->start.end, 0);
    return retimed.broken;
}

static void name_rules(const WriteTrials *trials, RuleSet rules, StringList *names) {
    for (; rules != 0; rules &= rules - 1) {
        list_append(names, "%s", ledsim_spec_rule(trials->spec, (uint32_t)__builtin_ctzll(rules)));
    }
}

// Bisects between a time that breaks some rules and one that does not. Gives the last legal time.
static ledsim_time find_bound(const WriteTrials *trials, RuleSet rules, ledsim_time bad,
                              ledsim_time good, StringList *names) {
    RuleSet broken = rules;
    while (llabs(good - bad) > LEDSIM_NS) {
        const ledsim_time middle = (good + bad) / 2 / LEDSIM_NS * LEDSIM_NS;
        const RuleSet seen = broken_at(trials, middle) & rules;
        broken = seen != 0 ? seen : broken;
        *(seen != 0 ? &bad : &good) = middle;
    }
    name_rules(trials, broken, names);
    return good;
}

static void find_legal_times(WriteTrials *trials) {
    WriteTimes *times = &trials->times;
    const RuleSet fast = broken_at(trials, trials->fastest);
    const RuleSet usual = broken_at(trials, trials->usual);
    const RuleSet slow = broken_at(trials, trials->slowest);
    const RuleSet always = fast & usual & slow;
    if (fast != always) {
        times->least = find_bound(trials, fast & ~always, trials->fastest,
                                  (usual & fast) == always ? trials->usual : trials->slowest,
                                  &times->broken_by_faster);
    }
    if (slow != always) {
        times->most = find_bound(trials, slow & ~always, trials->slowest,
                                 (usual & slow) == always ? trials->usual : trials->fastest,
                                 &times->broken_by_slower);
    }
}

static void open_copies(WriteTrials *trials) {
    const WriteTimes *times = &trials->times;
    const ledsim_time slow = times->most < trials->slowest ? times->most : trials->slowest;
    ledsim_time fast = trials->usual / MOST_SPEED_UP;
    fast = fast < times->least ? times->least : fast < slow ? fast : slow;
    retimed_open(&trials->copies[UNCHANGED], trials->spec, WRITES_UNCHANGED);
    retimed_open(&trials->copies[FAST], trials->spec, fast);
    retimed_open(&trials->copies[SLOW], trials->spec, slow);
}

static void play_on_copies(WriteTrials *trials, const ledsim_change *changes, size_t count) {
    for (size_t i = 0; i < COPIES && trials->copies[i].display != NULL; i++) {
        retimed_play(&trials->copies[i], changes, count, &trials->marks);
    }
    trials->marks.count = 0;
}

// If no time is legal, the program is wrong on every board and nothing can be excused.
static void search(WriteTrials *trials) {
    trials->has_searched = true;
    find_legal_times(trials);
    if (trials->times.least <= trials->times.most) {
        open_copies(trials);
    }
    play_on_copies(trials, trials->start.changes, trials->start.count);
    excerpt_free(&trials->start);
}

// The gap before a change of such a pin counts as a write that took no time, and so does the gap
// after it, in which software may start the hardware.
static void mark_lower_bound(WriteTrials *trials, const ledsim_change *change) {
    WriteMarks *marks = &trials->marks;
    const bool is_lower_bound = has_bit(trials->facts->lower_bound_pins, change->pin);
    if (change->time > trials->last_lower_bound &&
        (is_lower_bound || trials->last_lower_bound > 0)) {
        if (marks->count == 0 || marks->items[marks->count - 1].time < change->time) {
            *APPEND(marks->items, marks->count) = (WriteMark){change->time, .writes = 1};
        }
        trials->last_lower_bound = is_lower_bound ? change->time : 0;
    }
}

// The marks may be far ahead of the changes, as after a search for the pins.
static void take_marks(WriteTrials *trials, ledsim_time now) {
    WriteFacts *facts = trials->facts;
    for (; facts->taken < facts->count && facts->marks[facts->taken].time <= now; facts->taken++) {
        *APPEND(trials->marks.items, trials->marks.count) = facts->marks[facts->taken];
    }
    if (facts->taken == facts->count) {
        facts->taken = facts->count = 0;
    }
}

void write_trials_feed(WriteTrials *trials, const ledsim_change *changes, size_t count,
                       ledsim_time now) {
    if (trials == NULL) {
        return;
    }
    const size_t affordable = excerpt_affordable(trials->spec);
    const size_t most = affordable < MOST_EXCERPT_CHANGES ? affordable : MOST_EXCERPT_CHANGES;
    if (!trials->has_searched &&
        (trials->start.count + count > most || trials->marks.count > most)) {
        trials->times.tried_until = trials->start.end;
        search(trials);
    }
    for (size_t i = 0; i < count; i++) {
        mark_lower_bound(trials, &changes[i]);
    }
    take_marks(trials, now);
    if (trials->has_searched) {
        play_on_copies(trials, changes, count);
    } else {
        excerpt_add(&trials->start, changes, count);
        trials->start.end = now;
    }
}

// A rule that is first broken only by the guess may be broken later by a real fault.
static void tell_later_faults(WriteTrials *trials, const RetimedDisplay *best) {
    const RetimedDisplay *unchanged = &trials->copies[UNCHANGED];
    for (RuleSet rules = unchanged->broken & best->broken; rules != 0; rules &= rules - 1) {
        const uint32_t rule = (uint32_t)__builtin_ctzll(rules);
        if (best->first_in[rule] > unchanged->first_in[rule] + CLEARLY_LATER) {
            text_add(&trials->times.broken_later,
                     "\n  From about %s on, %s is broken with other pin write times too.",
                     ledsim_format_time(best->first_in[rule]).text,
                     ledsim_spec_rule(trials->spec, rule));
        }
    }
}

// All that is excused must be absent from one and the same copy, as it would be from one board.
static void excuse(WriteTrials *trials) {
    const RetimedDisplay *copies = trials->copies;
    const RuleSet broken = copies[UNCHANGED].broken;
    const RetimedDisplay *best = __builtin_popcountll(broken & copies[FAST].broken) <
                                         __builtin_popcountll(broken & copies[SLOW].broken)
                                     ? &copies[FAST]
                                     : &copies[SLOW];
    name_rules(trials, broken & ~best->broken, &trials->times.excused);
    tell_later_faults(trials, best);
}

void write_trials_finish(WriteTrials *trials, const ledsim_display *display, WriteTimes *times) {
    if (trials == NULL) {
        return;
    }
    const ledsim_time end = ledsim_now(display);
    if (!trials->has_searched) {
        trials->start.end = end;
        search(trials);
    }
    for (size_t i = 0; i < COPIES && trials->copies[i].display != NULL; i++) {
        retimed_close(&trials->copies[i], end, end);
    }
    excuse(trials);
    trials->times.has_guessed_spi_rate = trials->facts->has_guessed_spi_rate;
    *times = trials->times;
    trials->times = (WriteTimes){0};
}

void write_trials_destroy(WriteTrials *trials) {
    if (trials != NULL) {
        for (size_t i = 0; i < COPIES; i++) {
            ledsim_destroy(trials->copies[i].display);
        }
        excerpt_free(&trials->start);
        free(trials->marks.items);
        write_times_free(&trials->times);
        free(trials);
    }
}

bool write_times_excuse(const WriteTimes *times, const char *rule) {
    for (size_t i = 0; i < times->excused.count; i++) {
        if (strcmp(times->excused.items[i], rule) == 0) {
            return true;
        }
    }
    return false;
}

const char *write_times_excuse_label(const WriteTimes *times) {
    return times == NULL                 ? " (only at the assumed SPI rate)"
           : times->is_lower_bound       ? " (only at the lower bound of a time)"
           : times->has_guessed_spi_rate ? " (only at the assumed SPI rate or pin write)"
                                         : " (only at the assumed pin write)";
}

static void add_names(const StringList *names, Text *text) {
    for (size_t i = 0; i < names->count; i++) {
        const char *joint = i + 1 < names->count ? ", " : " and ";
        text_add(text, "%s%s", i > 0 ? joint : "", names->items[i]);
    }
}

// With a guessed SPI rate, a bound is no time of a pin write alone.
static void describe_least(const WriteTimes *times, Text *text) {
    const ledsim_quantity least = ledsim_format_time(times->least);
    if (times->is_lower_bound) {
        text_add(text, "The times between pin writes are lower bounds");
        text_add(text, times->least > 0 ? ". The driver needs %s more per pin write to keep " : "",
                 least.text);
    } else if (times->has_guessed_spi_rate) {
        text_add(text, "The SPI rate is assumed; give it with SPISettings to have it judged%s",
                 times->least > 0 ? ".\n  A faster rate or faster pin writes break " : "");
    } else {
        text_add(text,
                 times->least > 0 ? "The driver needs %s per pin write; faster boards break "
                                  : "No board's pin writes are too fast for the driver",
                 least.text);
    }
    add_names(&times->broken_by_faster, text);
}

void write_times_describe(const WriteTimes *times, Text *text) {
    describe_least(times, text);
    if (times->most != LEDSIM_NEVER) {
        text_add(text,
                 times->has_guessed_spi_rate
                     ? ".\n  A slower rate or slower pin writes break "
                     : ".\n  It allows %s%s per pin write; slower boards break ",
                 ledsim_format_time(times->most).text, times->is_lower_bound ? " more" : "");
        add_names(&times->broken_by_slower, text);
    }
    if (times->tried_until != LEDSIM_NEVER) {
        text_add(text, ".\n  That was tried on the first %s",
                 ledsim_format_time(times->tried_until).text);
    }
    text_add(text, ".%s", text_of(&times->broken_later));
    if (!times->is_lower_bound) {
        text_add(text,
                 "\n  The figures above assume %s; --gpio-time judges the driver on your board's.",
                 ledsim_format_time(times->assumed).text);
    }
}

void write_times_free(WriteTimes *times) {
    list_free(&times->broken_by_faster);
    list_free(&times->broken_by_slower);
    list_free(&times->excused);
    text_free(&times->broken_later);
}
