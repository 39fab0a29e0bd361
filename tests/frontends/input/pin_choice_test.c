// How the search ranks wirings by their timing, and chooses among them by their trials.
#include "frontends/input/pins/pin_search.h"

#include "frontends/common/part.h"
#include "tests/support/drawing.h"
#include "tests/support/leaks.h"

// As a clock these give 20 and 26, and as data 10 and 15. The second's select gives 37.
#define FRAME "<A60000000>"
#define DOTS "d<A6>152(.Bb)D"
#define MORE_MOVE "9,Y9,Z"

enum { TSM_DATA = 1, RS = 4, CE = 8 };

// The evidence is that of the clock, the data, the select and the columns, and 17 if at most three
// channels move. The rank is twice that and the register select's, and 1 for each of the data, the
// select and the register select that is of the clock's series.
static const struct {
    const char *part, *text, *names;
    const char *wiring; // or NULL for none
    int32_t evidence, rank;
    uint32_t unfit_pins, inverted_select;
} searches[] = {
    {"TSM6755", "ab|" FRAME, NULL, "ab-", 47, 95, 0, 0},
    {"TSM6755", "ab|" FRAME, "left right", "ab-", 47, 94, 0, 0},
    {"TSM6755", "abyz|" FRAME "9,Y", NULL, "ab-", 47, 95, 0, 0},
    {"TSM6755", "abyz|" FRAME MORE_MOVE, NULL, "ab-", 30, 61, 0, 0},
    {"TSM6755", "ab|<A6>", NULL, "ab-", 33, 67, 0, 0},
    {"TSM6755", "abyz|<A6>" MORE_MOVE, NULL, NULL, 0, 0, 0, 0},
    {"TSM6755", "ab|<A6>.Bb", NULL, "ab-", 27, 55, 0, 0},
    {"TSM6755", "ab|<A>", NULL, NULL, 0, 0, 0, 0},
    // Data that stands still. A channel that floats gets 4 more, and one with a pulse 4 less.
    {"TSM6755", "abc|36(Bb)", NULL, "ab-", 37, 75, TSM_DATA, 0},
    {"TSM6755", "abc|36(Bb)", "led D1 D2", "cb-", 37, 75, TSM_DATA, 0},
    {"TSM6755", "ab?c|36(Bb)", NULL, "cb-", 37, 79, TSM_DATA, 0},
    {"TSM6755", "ab|Aa 36(Bb)", NULL, "ab-", 37, 71, TSM_DATA, 0},
    {"TSM6755", "abc|Aa 36(Bb)", NULL, "cb-", 37, 75, TSM_DATA, 0},
    {"TSM6755", "ab|AaAa 36(Bb)", NULL, NULL, 0, 0, 0, 0},
    {"TSM6755", "ab|4(AB.b .Bab .B.b) 24(.B.b)", NULL, "ab-", 39, 79, 0, 0},
    // A register select gets up to 16, by the share of its edges that are close to a write.
    {"HCMS-3966", "abcD|" DOTS WAKE, NULL, "abcd----", 78, 159 + 2 * 8, 0, 0},
    {"HCMS-3966", "abcD|" DOTS WAKE "9,4(Cc)", NULL, "abcd----", 78, 159 + 2 * 4, 0, 0},
    {"HCMS-3966", "abcD|" DOTS WAKE "9,15(Cc)", NULL, "abcd----", 78, 159 + 2 * 2, 0, 0},
    {"HCMS-3966", "abcD|" DOTS "CcCd<4D>Dc", NULL, "abcd----", 78, 159 + 2 * 16, 0, 0},
    {"HCMS-3966", "abcD|" DOTS "C1,c1,Cd<4D>Dc", NULL, "abcd----", 78, 159 + 2 * 10, 0, 0},
    {"HCMS-3966", "abcD|" DOTS "1,C1,d<4D>D", NULL, "abcd----", 78, 159, RS, 0},
    {"HCMS-3966", "abcd|D<A6>152(.Bb)d CD<4D>dc", NULL, "abcd----", 78, 175 - 4, 0, CE},
    {"HCMS-2353", "abcdefg|3(28(Bb)C1,c 28(Bb)D1,d 28(Bb)E1,e 28(Bb)F1,f 28(Bb)G1,g)", NULL,
     "ab-cdefg", 120 + 40, 321, TSM_DATA, 0},
    {"HCMS-2353", "abc|3(<A600000>C1,c)", NULL, NULL, 0, 0, 0, 0},
};

static SearchResult search(const Drawing *drawing, FoundWiring found[2]) {
    return search_pins(drawing->spec, drawing->channels, (1U << part_pin_count(drawing->spec)) - 1,
                       found);
}

LEAK_TEST_EACH(the_wiring_with_the_best_timing_is_found, COUNT_OF(searches)) {
    Drawing *drawing =
        drawing_create(searches[turn].part, searches[turn].text, searches[turn].names);
    FoundWiring found[2];
    ck_assert_int_eq(search(drawing, found),
                     searches[turn].wiring != NULL ? SEARCH_FOUND : SEARCH_FAILED);
    if (searches[turn].wiring != NULL) {
        assert_patch(drawing, &found[0].patch, searches[turn].wiring);
        ck_assert_int_eq(found[0].fit.evidence, searches[turn].evidence);
        ck_assert_int_eq(found[0].rank, searches[turn].rank);
        ck_assert_uint_eq(found[0].unfit_pins, searches[turn].unfit_pins);
        ck_assert_uint_eq(found[0].inverted_select, searches[turn].inverted_select);
        ck_assert_uint_eq(found[0].patch.inverted, 0);
    }
    drawing_destroy(drawing);
}

#define FL27(a, b, c, d, e) "3(" SCAN_FL27(a, b, c, d, e) ")"

static const struct {
    const char *part, *text, *wiring;
    const char *picture; // if it is text
    bool has_reordered_strobes;
} choices[] = {
    // A whole write beats any amount of other evidence.
    {"TSM6755", "abcd|9(8(CDdcDd)9,)" LIT_FRAME, "ab-", NULL, false},
    // A clock with no runs that fit is not even tried beside one that has a whole write.
    {"TSM6755", "abcd|36(Bb) 9, 2(CDd cDd .Dd) 39(.Dd) 30,", "ab-", NULL, false},
    // Copies of a channel do not use up the four that are tried for a pin.
    {"HCMS-3966", "abcDefgh|" WRITE_HELO "CE=F=G=H e=f=g=h d<4D>Dc 30,", "abcd----", "HELO", false},
    // A select or columns that are inverted are inverted back for the trial.
    {"HCMS-2353", "abCDEFG|" FL27("c1,C", "d1,D", "e1,E", "f1,F", "g1,G"), "ab-cdefg", "FL27",
     false},
    {"HCMS-3966", "abcd|D<7F0808087F 7F49494941 7F40404040 3E4141413E>d CD<4D>dc 30,", "abcd----",
     "HELO", false},
    // Columns that take their turns in another order than their channels lie in.
    {"HCMS-2353", "abcdefg|" FL27("C1,c", "D1,d", "E1,e", "F1,f", "G1,g"), "ab-cdefg", "FL27",
     false},
    {"HCMS-2353", "abcdefg|" FL27("G1,g", "F1,f", "E1,e", "D1,d", "C1,c"), "ab-gfedc", "FL27",
     true},
    {"HCMS-2353", "abcdefgh|" FL27("H1,h", "C1,c", "D1,d", "F1,f", "G1,g"), "ab-hcdfg", "FL27",
     false},
    {"HCMS-2353",
     "abcdefgh|<0B26009>F1,f <071A001>G1,g" FL27("H1,h", "C1,c", "D1,d", "F1,f", "G1,g"),
     "ab-hcdfg", "FL27", true},
    {"HCMS-2353",
     "abcdefgh|3(<071A001>G1,g <0B26009>F1,f <1346009>D1,d <E386009>C1,c <030BFFF>H1,h)",
     "ab-hcdfg", "FL27", true},
    {"HCMS-2353", "abcdefg|" FL27("D1,d", "E1,e", "F1,f", "G1,g", "C1,c"), "ab-cdefg", NULL, false},
};

LEAK_TEST_EACH(a_trial_chooses_among_wirings, COUNT_OF(choices)) {
    Drawing *drawing = drawing_create(choices[turn].part, choices[turn].text, NULL);
    FoundWiring found[2];
    ck_assert_int_eq(search(drawing, found), SEARCH_FOUND);
    assert_patch(drawing, &found[0].patch, choices[turn].wiring);
    ck_assert_pstr_eq(found[0].trial.shows_text ? found[0].trial.text : NULL,
                      choices[turn].picture);
    ck_assert_int_eq(found[0].has_reordered_strobes, choices[turn].has_reordered_strobes);
    drawing_destroy(drawing);
}

enum {
    LIT = 1 << 0,
    TEXT = 1 << 1,
    GOOD_WRITE = 1 << 2,
    BAD_WRITE = 1 << 3,
    FINDING = 1 << 4,
    HIGH_SCORE = 1 << 5,
    WHOLE_WRITE = 1 << 6,
    RANK_98 = 1 << 7, // the rank is otherwise 100
    RANK_97 = 1 << 8,
    RANK_50 = 1 << 9,
    OTHER_DATA = 1 << 10,
    OTHER_SELECT = 1 << 11,
    UNFIT_SELECT = 1 << 12,
    OTHER_PICTURE = 1 << 13,
    OTHER_DISPLAY = LIT | OTHER_DATA | OTHER_PICTURE
};

static FoundWiring wiring_with(uint32_t traits) {
    FoundWiring wiring = {.patch = drawn_patch(traits & OTHER_DATA     ? "ebc"
                                               : traits & OTHER_SELECT ? "abe"
                                                                       : "abc"),
                          .fit.has_whole_write = (traits & WHOLE_WRITE) != 0,
                          .unfit_pins = traits & UNFIT_SELECT ? 4 : 0,
                          .trial = {.picture = traits & OTHER_PICTURE,
                                    .ends_lit = (traits & LIT) != 0,
                                    .shows_text = (traits & TEXT) != 0,
                                    .score = {.was_lit = (traits & LIT) != 0,
                                              .good_writes = traits & GOOD_WRITE,
                                              .bad_writes = traits & BAD_WRITE,
                                              .findings = traits & FINDING,
                                              .protocol = traits & HIGH_SCORE}}};
    wiring.rank = traits & RANK_98 ? 98 : traits & RANK_97 ? 97 : traits & RANK_50 ? 50 : 100;
    return wiring;
}

typedef struct {
    uint32_t other, best;
    bool holds;
} Pair;

static const Pair contests[] = {
    {LIT, LIT, false},
    {0, 0, false},
    {LIT, 0, true},
    {LIT | TEXT, LIT | HIGH_SCORE, true},
    {LIT | HIGH_SCORE, LIT | TEXT, false},
    {GOOD_WRITE, 0, true},
    {GOOD_WRITE, GOOD_WRITE, false},
    {GOOD_WRITE | BAD_WRITE, 0, false},
    // A higher score counts only if the timing is nearly as good.
    {HIGH_SCORE | RANK_98, 0, true},
    {HIGH_SCORE | RANK_97, 0, false},
    {HIGH_SCORE, WHOLE_WRITE, false},
    {HIGH_SCORE | RANK_97 | LIT, LIT, false},
    // With worse timing it must work with fitting channels.
    {RANK_97 | LIT, 0, true},
    {RANK_97 | LIT | BAD_WRITE, 0, false},
    {RANK_97 | LIT | FINDING, 0, false},
    {RANK_97 | LIT | FINDING | TEXT, 0, true},
    {RANK_97 | LIT | UNFIT_SELECT, 0, false},
    {RANK_97 | LIT | UNFIT_SELECT | OTHER_SELECT, 0, false},
    // Or it must bring in another channel.
    {RANK_97 | LIT | UNFIT_SELECT | OTHER_DATA, 0, true},
    {RANK_97 | GOOD_WRITE, 0, false},
    {RANK_97 | GOOD_WRITE | OTHER_SELECT, 0, true},
    {RANK_97 | GOOD_WRITE | OTHER_SELECT, LIT, false},
};

TEST_EACH(a_wiring_does_not_win_just_by_hiding_a_bug, COUNT_OF(contests)) {
    const FoundWiring later = wiring_with(contests[turn].other);
    const FoundWiring best = wiring_with(contests[turn].best);
    ck_assert_int_eq(wins_by_trial(&later, &best), contests[turn].holds);
}

static const Pair rivals[] = {
    {OTHER_DISPLAY, LIT, true},
    {OTHER_DISPLAY, LIT | FINDING | BAD_WRITE, true},
    {OTHER_DISPLAY - LIT, LIT, false},
    {OTHER_DISPLAY - OTHER_PICTURE, LIT, false},
    {OTHER_DISPLAY | FINDING, LIT, false},
    {OTHER_DISPLAY | BAD_WRITE, LIT, false},
    {OTHER_DISPLAY | RANK_50, LIT, false},
    {OTHER_DISPLAY, LIT | WHOLE_WRITE, false},
    {OTHER_DISPLAY, LIT | TEXT, false},
    {OTHER_DISPLAY | TEXT | RANK_50, LIT | TEXT, true},
    {LIT | OTHER_PICTURE | OTHER_SELECT, LIT, false},
    {LIT | OTHER_PICTURE | OTHER_SELECT | TEXT, LIT | TEXT, true},
    {LIT | OTHER_PICTURE | TEXT, LIT | TEXT, false},
};

TEST_EACH(a_rival_gives_another_picture_that_is_as_good, COUNT_OF(rivals)) {
    const FoundWiring other = wiring_with(rivals[turn].other);
    const FoundWiring best = wiring_with(rivals[turn].best);
    ck_assert_int_eq(is_rival(&other, &best, 0), rivals[turn].holds);
}
