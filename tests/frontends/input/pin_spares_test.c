// Which leftover channels are taken for optional pins, and which leave a doubt.
#include "frontends/input/pins/spare_channels.h"

#include "frontends/input/pins/trial.h"
#include "tests/support/drawing.h"
#include "tests/support/leaks.h"

#define SHOW WRITE_HELO WAKE "30,"
#define MAY_BE(channel, pins) channel " may be " pins ", and would then change the result. "
#define BLINK(on, off) "2(" on "30," off "30,)"
#define DIM(on, off) "20(" on "100." off "900.)"

// An HCMS-3966's pins are din, clk, rs, ce, rst, blank, sel and osc. A TSM6755's are data, clock
// and enable, and its wiring here has three letters.
static const struct {
    const char *text;
    const char *program; // the names of its pins, or NULL for a capture
    const char *wiring, *said;
} cases[] = {
    {"abcD|" SHOW, NULL, "abcd----", ""},
    {"abcDE|eE" SHOW, NULL, "abcde---", ""},
    {"abcDE|eE" SHOW, "", "abcde---", ""},
    {"abcDe|E" SHOW, NULL, "abcde---",
     "e rises before the first write, so it is taken for rst; as blank it would change the "
     "result\n"},
    {"abcDEf|eE F" SHOW, NULL, "abcde---", MAY_BE("f", "blank")},
    {"abd|D" LIT_FRAME "30,", NULL, "ab-", MAY_BE("d", "enable")},

    // Another device's select, and one that cannot be, since it is low in the display's write.
    {"abcDE|" SHOW "e<4D>E 30,", NULL, "abcd----", ""},
    {"abcDE|" WRITE_HELO "Ced<4D>DEc 30,", NULL, "abcd----", MAY_BE("e", "rst or blank")},

    // Steady levels.
    {"abcDe|" SHOW, NULL, "abcd----", MAY_BE("e", "rst or sel")},
    {"abcDE|" SHOW, NULL, "abcd----", MAY_BE("e", "blank")},
    {"abcDeFG|" SHOW, NULL, "abcd----", ""},
    {"abcDEfG|eE" SHOW, NULL, "abcde---", ""},
    {"abcDEfG|eE" SHOW, "", "abcde---", MAY_BE("f", "sel") MAY_BE("g", "blank")},
    {"abcDEfGH|eE" SHOW, NULL, "abcde---",
     MAY_BE("f", "sel") MAY_BE("g", "blank") MAY_BE("h", "blank")},
    {"abcDEfG?h|eE" SHOW, NULL, "abcde---",
     MAY_BE("f", "sel") MAY_BE("g", "blank") MAY_BE("h", "blank or sel")},
    {"abcDEfghi|eE" SHOW, NULL, "abcde---",
     MAY_BE("f", "sel") MAY_BE("g", "sel") MAY_BE("h", "sel")},
    {"abd|" LIT_FRAME "30,", NULL, "ab-", ""},

    // Copies of a pin.
    {"abcDEf|eE" WRITE_HELO "C=Fd<4D>Dc=f 30,", NULL, "abcde---", ""},
    {"abcDEF|e=f E=F" SHOW, NULL, "abcde---", ""},
    {"abcDEfg|eE" SHOW BLINK("F=G", "f=g"), NULL, "abcdef--", ""},

    // One that moves is a reset if it is high at the end, mostly, and for most of the data.
    {"abcDE|" SHOW "2(e1,E99,)", NULL, "abcde---", ""},
    {"abcDE|" SHOW "2(e30,E30,)", NULL, "abcd-e--", ""},
    {"abcDE|" SHOW "e30,E", NULL, "abcde---", ""},
    {"abcDE|" SHOW "e30,", NULL, "abcd-e--", ""},
    {"abcDe|" WRITE_HELO "E 3(" WRITE_HELO ")" SHOW, NULL, "abcde---", ""},
    {"abcDe|" WRITE_HELO "E 2(" WRITE_HELO ")" SHOW, NULL, "abcd-e--", ""},
    {"abcDE|" SHOW "20(e100.E900.)", NULL, "abcd-e--", ""},
    {"abcDEF|eE" SHOW "fF30,", NULL, "abcde---", MAY_BE("f", "blank")},
    {"abcDEf|eE" SHOW "9(FfF9.f)", NULL, "abcde---", ""},

    // Two that could be the same pin.
    {"abcDEfg|eE" SHOW BLINK("F", "f") BLINK("G", "g"), NULL, "abcde---",
     MAY_BE("f", "blank") MAY_BE("g", "blank")},
    {"abcDEfg|eE" SHOW DIM("F", "f") DIM("G", "g"), NULL, "abcde---",
     MAY_BE("f", "blank") MAY_BE("g", "blank")},
    {"abcDEfg|eE" SHOW DIM("F", "f") BLINK("G", "g"), NULL, "abcdeg--", ""},
    {"abcDEf|" SHOW BLINK("F", "f") "2(e1,E99,)", NULL, "abcdef--", ""},

    // A program's pin must be next to a display's, and start at the active level.
    {"abcDEF|eE f" SHOW BLINK("F", "f"), "2 3 4 5 6 7", "abcdef--", ""},
    {"abcDEF|eE f" SHOW BLINK("F", "f"), "2 3 4 5 9 1", "abcdef--", ""},
    {"abcDEF|eE f" SHOW BLINK("F", "f"), "2 3 4 5 6 8", "abcde---", MAY_BE("8", "blank")},
    {"abcDEF|eE f" SHOW BLINK("F", "f"), "1 3 4 5 6 A0", "abcde---", MAY_BE("A0", "blank")},
    {"abcDEf|eE" SHOW BLINK("F", "f"), "2 3 4 5 6 7", "abcde---", MAY_BE("7", "blank")},

    // An enable.
    {"abD|d" LIT_FRAME "D30,", "", "abd", ""},
    {"abD|<A5>200. 20(d" LIT_FRAME "D9.) 30,", "", "abd", ""},
    {"abd|D" LIT_FRAME "d30,", NULL, "abd", ""},
    {"abd|D" LIT_FRAME "d30,", "", "ab-", MAY_BE("d", "enable")},
    {"abDE|2(e" LIT_FRAME "E9, d<A5C3>D9,) 30,", NULL, "abe", ""},
    {"abDE|d" LIT_FRAME "D9, e<812490000>E30,", NULL, "ab-", MAY_BE("d", "enable")},
    {"abD|" LIT_FRAME "9, d<0000>D30,", NULL, "ab-", ""},
    // The second is too long for a trial to reach the pulse.
    {"abd|900" LIT_FRAME "1,D1,d30,", "", "abd", ""},
    {"abd|999" LIT_FRAME "1,D1,d30,", "", "ab-", MAY_BE("d", "enable")},
};

LEAK_TEST_EACH(a_leftover_channel_is_wired_or_doubted, COUNT_OF(cases)) {
    const bool is_tsm = strlen(cases[turn].wiring) == 3;
    Drawing *drawing =
        drawing_create(is_tsm ? "TSM6755" : "HCMS-3966", cases[turn].text, cases[turn].program);
    Patch patch = drawn_patch(is_tsm ? "ab-" : "abcd----");
    Text said = {0};
    drawing->channels->are_of_program = cases[turn].program != NULL;
    spare_channels_wire(drawing->spec, drawing->channels, &patch, &said, &said);
    assert_patch(drawing, &patch, cases[turn].wiring);
    ck_assert_str_eq(text_of(&said), cases[turn].said);
    text_free(&said);
    drawing_destroy(drawing);
}

static const struct {
    const char *names, *wiring;
    bool has_other_use, may_be_pin;
} namings[] = {
    {"bus0 bus1 bus2 bus3", "abc", false, true}, {"bus0 bus1 bus2 bus3", "abc", true, false},
    {"bus0 bus1 bus2 led", "ab-", false, false}, {"bus0 bus1 bus2 led", "a--", false, true},
    {"bus0 bus1 key led", "abc", false, true},   {"key bus1 bus2 led", "abc", false, true},
};

TEST_EACH(if_all_pins_are_of_one_series_a_spare_must_be_too, COUNT_OF(namings)) {
    Drawing *drawing = drawing_create("TSM6755", "abcd", namings[turn].names);
    const Patch patch = drawn_patch(namings[turn].wiring);
    drawn_channel(drawing, 'd')->has_other_use = namings[turn].has_other_use;
    ck_assert_int_eq(spare_channel_may_be_pin(drawing->channels, &patch, drawn_source('d')),
                     namings[turn].may_be_pin);
    drawing_destroy(drawing);
}

static Trial trial_of(const char *text, size_t most) {
    Drawing *drawing = drawing_create("HCMS-3966", text, NULL);
    Replay replay = replay_create(drawing->spec);
    const Patch patch = drawn_patch("abcd----");
    const Trial trial = trial_run(&replay, drawing->channels, &patch, most);
    replay_free(&replay);
    drawing_destroy(drawing);
    return trial;
}

LEAK_TEST(a_trial_plays_the_wired_channels_and_reads_the_picture) {
    const Trial text = trial_of("abcDe|Ee" SHOW, 1000);
    ck_assert_str_eq(text.text, "HELO");
    ck_assert(text.shows_text && text.ends_lit);
    ck_assert_uint_eq(text.changes, 4 + 168 * 3 + 6);
    ck_assert_int_eq(text.end, (2 + 168 * 3 + 6) * LEDSIM_US + 30 * LEDSIM_MS);

    const Trial bars = trial_of("abcD|" WRITE_BARS WAKE "30,", 1000);
    ck_assert(!bars.shows_text && bars.ends_lit && bars.picture != text.picture);
    ck_assert(trial_of("abcD|" WAKE SHOW, 1000).picture == text.picture);

    const Trial start = trial_of("abcDe|Ee" SHOW, 10);
    ck_assert(!start.ends_lit);
    ck_assert_uint_eq(start.changes, 10);
    ck_assert_int_eq(start.end, 8 * LEDSIM_US);
}

// Each is compared with a lit picture 1 that is no text, and has one finding.
static const struct {
    Trial trial;
    bool looks_different, is_worse, is_better;
} comparisons[] = {
    {{.picture = 1, .score = {.was_lit = true, .findings = 1}}, false, false, false},
    {{.picture = 1, .score = {.was_lit = true, .findings = 0}}, false, false, true},
    {{.picture = 1, .score = {.was_lit = true, .findings = 2}}, false, true, false},
    {{.picture = 1, .score = {.was_lit = false, .findings = 0}}, true, true, false},
    {{.picture = 2, .score = {.was_lit = true, .findings = 1}, .shows_text = true},
     true,
     true,
     true},
    {{.picture = 2, .score = {.was_lit = true, .findings = 2}, .shows_text = true},
     true,
     true,
     false},
};

TEST_EACH(trials_are_compared_by_picture_findings_and_text, COUNT_OF(comparisons)) {
    const Trial *trial = &comparisons[turn].trial;
    const Trial *base = &comparisons[0].trial;
    ck_assert_int_eq(trial_looks_different(trial, base), comparisons[turn].looks_different);
    ck_assert_int_eq(trial_is_worse(trial, base), comparisons[turn].is_worse);
    ck_assert_int_eq(trial_is_better(trial, base), comparisons[turn].is_better);
    ck_assert(!trial_is_better(trial, trial));
}
