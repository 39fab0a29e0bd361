// Which of two texts people would rather put on a display.
#include "frontends/session/diagnosis/language.h"

#include "frontends/common/text.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum { LONGEST_TEXT = 24 };

// \1, \2 and \3 are SYMBOL, UNREAD and LOST_LETTER.
static Line line_of(const char *text, uint32_t characters[LONGEST_TEXT]) {
    Line line = {characters, 0};
    while (*text != '\0') {
        characters[line.count++] = next_code_point(&text);
    }
    return line;
}

static double cost_of(bool has_segments, const char *text) {
    uint32_t characters[LONGEST_TEXT];
    Language *language = allocate(1, sizeof *language);
    language_init(language, has_segments);
    const double cost = text_cost(language, line_of(text, characters));
    free(language);
    return cost;
}

TEST(a_trigram_is_as_likely_as_witten_and_bell_make_it) {
    Trigrams *trigrams = allocate(1, sizeof *trigrams);
    TrigramContext context = 0;
    const uint32_t examples[] = {1, 2, 3, 0, 4, 2, 5, 0, 1, 2, 3, 0};
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        trigrams_learn(trigrams, &context, examples[i]);
    }
    ck_assert_uint_eq(context, 0);
    trigrams_cost(trigrams, &context, 1);
    trigrams_cost(trigrams, &context, 2);
    // Of 12 symbols of 6 kinds, 2 are a 3. After a 2, it is 2 of 3, of 2 kinds; after 1 2, 2 of 2.
    const double anywhere = (2 + 7.0 / 32) / (12 + 7);
    const double after_one = (2 + 3 * anywhere) / (3 + 3);
    assert_near(trigrams_cost(trigrams, &context, 3), -log2((2 + 2 * after_one) / (2 + 2)), 1e-9);
    double sum = 0;
    for (uint32_t symbol = 0; symbol < TRIGRAM_SYMBOLS; symbol++) {
        sum += exp2(-trigrams_cost(trigrams, &(TrigramContext){context}, symbol));
    }
    assert_near(sum, 1, 1e-9);
    free(trigrams);
}

// Each term is followed by a bar and the letter of its form.
static const char *const splits[] = {
    "Temp|T |_23|2C|u",
    "RPM|A  |=12345|4",
    "7|1 |_km|u/|mh|u",
    "100|3\xC2\xB0|mF|u",
    "F|C27|2 |_x|s",
    "Wi|TFi|T...|r\1\2|d",
    "i|sPod|T-|mTX|A",
    "set|aUP|A!!|r?|m",
    "12|2 |_Cats|T",
    "T\3\3|T |_\3|s",
    "МAp|A",
    "AB|Acd|a",
};

TEST_EACH(a_text_is_split_where_its_form_changes, COUNT_OF(splits)) {
    Text text = {0};
    Text found = {0};
    for (const char *at = splits[turn]; *at != '\0'; at += *at == '|' ? 2 : 1) {
        text_add_span(&text, at, *at != '|');
    }
    uint32_t characters[LONGEST_TEXT];
    const Line line = line_of(text_of(&text), characters);
    const char *rest = text_of(&text);
    for (Term term = next_term(line, (Term){0}); term.form != FORM_END;
         term = next_term(line, term)) {
        const char *start = rest;
        for (uint32_t i = 0; i < term.line.count; i++) {
            next_code_point(&rest);
        }
        text_add(&found, "%.*s|%c", (int)(rest - start), start,
                 " _=1234uCsAaTdrm"[term.form < FORM_MARK ? term.form : FORM_MARK]);
    }
    ck_assert_str_eq(text_of(&found), splits[turn]);
    text_free(&text);
    text_free(&found);
}

typedef struct {
    bool has_segments;
    const char *usual, *odd;
    double least, most; // of the difference, in bits
} Pair;

static const Pair pairs[] = {
    // Words: listed early, listed late, spelt like others, and any letters.
    {false, "ALARM   ", "WHOLE   ", 2, 5},
    {false, "WHOLE   ", "WHALE   ", 3, 12},
    {false, "WHALE   ", "ELAHW   ", 3, 14},
    {false, "Alarm   ", "aLARM   ", 5, 30},
    {false, "Calibrat", "Calibrax", 5, 25},
    {false, "Calibrat", "Calibrat ", 2, 25},
    {false, "Playback", "Playbakc", 5, 30},
    {true, "879.6", "879.b", 0.9, 1.1},
    {true, "0FF ", " FF0", 8, 20},
    {false, "STEP", "STEA", 3, 14},
    {false, "PLEA", "PLEA ", 0.4, 0.6},
    {false, "МИР ", "МИR ", 5, 30},
    {false, "MAR ", "МАЯ ", 4, 12},
    {false, "Temp", "T\3\3\3", -6, 2},
    // Numbers, units and marks.
    {false, "12 mA   ", "12 Am   ", 3, 12},
    {false, "12V", "12H", 2, 6},
    {false, "1500", "9500", 1.4, 1.6},
    {false, "1500", "0500", 1.9, 2.1},
    {false, "12:05", "12:95", -0.01, 0.01},
    {false, "5", "0", -0.01, 0.01},
    {false, "1500", "15000", 3.9, 4.1},
    {false, "12:34:56", "4:5612:3", 8, 30},
    {false, "45%", "%45", 5, 20},
    {false, "OK!", "OK@", 5, 20},
    {false, "----", "@@@@", 6, 7},
    {false, "---", "----", 0.9, 1.1},
    {false, "\2", "\2\2\2\2", 2.9, 3.1},
    {false, "Lap  5", "Lap    5", 0.9, 1.1},
    // Other fonts.
    {false, "HDG 630 ", "HDG 63O ", 0.9, 1.1},
    {false, "101", "|0l", 1.9, 2.1},
    {false, "4.47 V", "4\00247 V", 0.9, 1.1},
    {false, "447 V", "\002447 V", 5, 20},
    {false, "HELP", "H\2LP", 0.9, 1.1},
    {false, "DONE", "DON\2", 0.9, 1.1},
    {false, "Teigger", "T\2igger", 0.9, 1.1},
    {true, "3896", "38q6", 0.9, 1.1},
    {true, "1677", "1b77", 0.9, 1.1},
    {true, "HELP", "H\2LP", 9, 30},
    {true, "CLOS", "CLOF", 2, 14},
    // Where the text stands.
    {false, "STOP", "STOP    ", 0.4, 0.6},
    {false, "STOP    ", "    STOP", 1.9, 2.1},
    {false, "    STOP", "  STOP  ", 0.9, 1.1},
    {false, "  STOP   ", " STOP    ", 1.9, 2.1},
    {false, "   STOP  ", "    STOP ", 1.9, 2.1},
    {false, "42  ", "  42", -0.01, 0.01},
    {false, "    ", "   7", 4, 12},
    {true, "  42", "42  ", 3.7, 3.9},
    {true, " -42", "-42 ", 3.7, 3.9},
    {true, "Err ", " Err", 1.9, 2.1},
    // Segments show some letters as digits.
    {true, "5toP", "StoP", 0, 0},
    {true, "0PEn", "3PEn", 5, 20},
    {true, "12.34", "1234.", 2, 12},
    {true, "1294", "12E4", 3, 10},
};

TEST_EACH(a_usual_text_costs_less_than_an_odd_one, COUNT_OF(pairs)) {
    const Pair *pair = &pairs[turn];
    const double more =
        cost_of(pair->has_segments, pair->odd) - cost_of(pair->has_segments, pair->usual);
    ck_assert_msg(more >= pair->least && more <= pair->most, "\"%s\" costs %g more", pair->odd,
                  more);
}

// So many bits choose among 16, 36 and 95 characters, and a few more name the kind of code.
TEST(a_code_costs_little_more_than_the_choice_of_its_characters) {
    ck_assert_double_le(cost_of(false, "F3A91C7E"), 8 * log2(16) + 7);
    ck_assert_double_le(cost_of(true, "F3b9d1C7"), 8 * log2(16) + 7);
    ck_assert_double_le(cost_of(false, "Q7X-K9Z3"), 8 * log2(36) + 11);
    ck_assert_double_ge(cost_of(false, "Q7XvK9Z3"), 8 * log2(36) + 12);
    ck_assert_double_le(cost_of(false, "q}7X^k;Z"), 8 * log2(95) + 11);
    ck_assert_double_ge(cost_of(false, "q}7X\2k;Z"), 8 * log2(95) + 11);
    ck_assert_double_le(cost_of(false, "Z[\\]^_`a"), 14);
    ck_assert_double_ge(cost_of(false, "Z[\\]^_`b"), 20);
}

TEST(a_text_that_counts_or_scrolls_changes_at_little_cost) {
    static const struct {
        const char *before, *after;
        double cost;
    } changes[] = {{"Lap 12", "Lap 12", 0},    {"Lap 12", "Lap 13", 2}, {"Lap 19", "Lap 20", 4},
                   {"Lap 12", "Lap 17", 4.32}, {"Lap 12", "Lap 22", 7}, {"Lap 10", "Lap 20", 2},
                   {"Lap 12", "Lip 12", 7},    {"Lap 12", "ap 12 ", 5}, {"Lap 12", " Lap 1", 6},
                   {"\2   ", "\2\2  ", 2},     {"12.5", "13.5", 2},     {"1.5", "12.5", INFINITY}};
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        uint32_t before[LONGEST_TEXT];
        uint32_t after[LONGEST_TEXT];
        const double cost =
            change_cost(line_of(changes[i].before, before), line_of(changes[i].after, after), 30);
        ck_assert_msg(cost == changes[i].cost || fabs(cost - changes[i].cost) < 1e-9,
                      "\"%s\" costs %g", changes[i].after, cost);
    }
}
