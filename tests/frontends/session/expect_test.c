// What each kind of expectation lets pass, and how it tells of a failure.
#include "tests/support/leaks.h"
#include "tests/support/played.h"

// The text is latched at 170 us, and the script goes on 0.2 us later. A later write takes 161 us.
#define LIT "text 'A'|"
#define OFF "pin blank=1|"
#define ON "pin blank=0|"
#define BLINK(on, off) "wait " on "|" OFF "wait " off "|" ON
#define JUNK(time) "text 'X'|wait " time "|text 'Y'|wait " time "|text 'Z'|wait " time "|"
#define A_THEN_B "text 'B'|wait 50ms|expect sequence|step 'A'|step 'B'"
#define SEQUENCE "expect sequence|"
#define LOOP "expect sequence loop|"
#define FADE(a, b, c) "control " a "|wait 15ms|control " b "|wait 15ms|control " c "|wait 15ms|"

// A script, a part of its outcome, and perhaps options in place of those for an HCMS-3966. The
// outcome ends with a $.
typedef const char *Case[3];

static void check_case(const Case one) {
    Played *played = play(one[0], one[2] != NULL ? one[2] : "part HCMS-3966");
    const char *outcome = played_outcome(played);
    ck_assert_msg(strcmp(one[1], "met") != 0 || strcmp(outcome, "met") == 0, "%s", outcome);
    text_add(&played->answer, "$");
    assert_contains(text_of(&played->answer), one[1]);
    played_destroy(played);
}

static const Case transients[] = {
    // Eight changes may be a write of four characters, however long they take.
    {LIT "wait 50ms|" JUNK("19ms") JUNK("19ms") "text 'X'|wait 19ms|text 'Y'|wait 19ms|" A_THEN_B,
     "met"},
    {LIT "wait 50ms|repeat 3|" JUNK("19ms") "end|" A_THEN_B,
     "step 2 of the sequence differs, at 50.3"},
    {LIT "wait 50ms|repeat 6|" JUNK("19ms") "end|" A_THEN_B,
     "too many for a write. If that is meant, add the step 'changing'|"},
    {LIT "wait 50ms|repeat 5|" JUNK("19ms") "end|" A_THEN_B, "met", "part HCMS-3976"},
    {LIT "wait 50ms|repeat 3|" JUNK("10.9ms") "end|" A_THEN_B, "met"},
    {LIT "wait 50ms|repeat 3|" JUNK("11ms") "end|" A_THEN_B, "changing from 50.33 ms for 100.4 ms"},
    {LIT "repeat 4|wait 50ms|" JUNK("19ms") "text 'A'|end|wait 50ms|" A_THEN_B, "met"},
    {LIT "wait 50ms|repeat 9|" BLINK("15ms", "15ms") "end|" A_THEN_B, "changing from 65.17 ms"},
    {LIT "wait 50ms|repeat 4|" FADE("0x7E", "0x7C", "0x7A") "end|" A_THEN_B, "met"},
    {LIT "wait 50ms|repeat 5|" JUNK("19ms") "end|text 'B'|" SEQUENCE
                                            "step 'A'|step changing for 287ms|step 'B'",
     "met"},
    {LIT "wait 50ms|text 'B'|" SEQUENCE "step 'A'|step changing",
     "> 2. changing   'B   ' from 50.33 ms to the end|"},
    {LIT "wait 50ms|repeat 5|" JUNK("19ms") "end|" SEQUENCE "step 'A'",
     "the display is changing, after the last step"},
    {LIT "wait 50ms|" JUNK("1ms") "text 'C'|" SEQUENCE "step 'A'|step 'B'",
     ". It passes over pictures that last under 20 ms, of which the run has 3|"},
    {LIT "wait 50ms|" JUNK("1ms") "text 'A'|" SEQUENCE "step 'A'|step 'B'", "the run has 3|"},
    {LIT "wait 50ms|" JUNK("1ms") "text 'B'|" SEQUENCE "step 'A' for 1s|step 'B'", "expected 1 s|"},
    {LIT "wait 50ms|" OFF "wait 19.999ms|" ON SEQUENCE "step 'A'", "met"},
    {LIT "wait 50ms|" OFF "wait 20ms|" ON SEQUENCE "step 'A'", "the display is dark, after"},
    {"segments out1|wait 50ms|repeat 4|segments out3|wait 19ms|segments out4|wait 19ms|end|"
     "segments out1|" SEQUENCE "step brightness 0.8",
     "met", "part MM5450"},
};

LEAK_TEST_EACH(transients_are_passed_over_unless_they_are_more_than_a_write, COUNT_OF(transients)) {
    check_case(transients[turn]);
}

static const Case sequences[] = {
    {LIT BLINK("100ms", "95ms") SEQUENCE "step 'A'|step dark for 100ms|step 'A'", "met"},
    {LIT BLINK("100ms", "105ms") SEQUENCE "step 'A'|step dark for 100ms|step 'A'", "met"},
    {LIT BLINK("100ms", "94ms") SEQUENCE "step 'A'|step dark for 100ms|step 'A'",
     "case:8: step 2 of the sequence lasts 94 ms, expected 100 ms|"
     "  expected             actual|"
     "  1. 'A'               'A   ' from 170 us for 100 ms|"
     "> 2. dark for 100 ms   dark from 100.2 ms for 94 ms|"
     "  3. 'A'               'A   ' from 194.2 ms to the end|"},
    {LIT "wait 1s|" SEQUENCE "step 'A' for 20ms..50ms",
     "has lasted 1 s when the run ends, expected 20 ms to 50 ms|"},
    {LIT "wait 1s|" SEQUENCE "step 'A'|step 'B' brightness 0.5|step picture|'#'",
     "case:5: step 2 of the sequence has not come when the run ends, at 1.00017 s|"
     "  expected                   actual|"
     "  1. 'A'                     'A   ' at brightness 1 from 170 us to the end|"
     "> 2. 'B' at brightness 0.5   no more|"
     "  3. a picture|"},
    {"scroll 'ABCDEFGHIJKL' 50ms|" SEQUENCE "step 'ABCD'|step 'BCDE'|step 'CDEF'|step 'DEFG'",
     "case:2: at 200.1609 ms the display shows 'EFGH', after the last step of the sequence|"
     "  expected    actual|"
     "  2. 'BCDE'   'BCDE' from 50.16 ms for 50 ms|"
     "  3. 'CDEF'   'CDEF' from 100.2 ms for 50 ms|"
     "  4. 'DEFG'   'DEFG' from 150.2 ms for 50 ms|"
     "> no more     'EFGH' from 200.2 ms for 50 ms|"
     "              'FGHI' from 250.2 ms for 50 ms|"
     "              'GHIJ' from 300.2 ms for 50 ms|"
     "              'HIJK' from 350.2 ms for 50 ms|"},
    {"columns 0x55|" SEQUENCE "step 'I'",
     "  expected                  actual                    differing"},
    {LIT "wait 50ms|text 'C'|" SEQUENCE "step 'A' for 1s|step 'B'|step 'D'|step 'E'",
     "step 1 of the sequence lasts 50.16 ms"},
    {LIT BLINK("50ms", "50ms") SEQUENCE "step 'A' brightness 1|step 'B'",
     "   dark from 50.17 ms for 50 ms|"},
    {LIT SEQUENCE "step 'B'", "'A   ' from 170 us to the end|$"},
    {"columns 1|" SEQUENCE "step picture|'#'", "differing LEDs"},
    {"columns 0x55|" SEQUENCE "step brightness 0.5", "to the end|$"},
    {LIT BLINK("50ms", "50ms") SEQUENCE "step 'A'|step 'B'", "to the end|$"},
    {LIT BLINK("50ms", "10ms") "wait 40ms|" OFF SEQUENCE "step 'A' for 100ms|step dark", "met"},
    {LIT BLINK("50ms", "10ms") SEQUENCE "step 'A' for 1s", "has lasted 60 ms when the run ends"},
    {"wait 1s|" LIT SEQUENCE "step '  '|step 'A'", "met"},
    {"wait 1s|" LIT SEQUENCE "step dark|step 'A'", "met"},
    {"wait 1s|" LIT SEQUENCE "step dark for 1s|step 'A'",
     "case:4: a sequence starts at the first light"},
    {LIT BLINK("100ms", "100ms") LOOP "step dark for 100ms|step 'A'", "met"},
    {LIT BLINK("100ms", "100ms") LOOP "step 'A' for 100ms|step dark", "met"},
    {LIT "wait 100ms|" OFF LOOP "step 'A'|step dark",
     "step 1 of the sequence, in turn 2, has not come"},
    {LIT "wait 1s|" LOOP "step 'A'", "met"},
    {LIT LOOP, "case:2: at 170 us the display shows 'A   '"},
    {LIT BLINK("200ms", "50ms") "wait 500ms|" LOOP "step 'A'|step dark", "met"},
    {LIT BLINK("200ms", "50ms") "wait 501ms|" LOOP "step 'A'|step dark",
     "has lasted 501 ms when the run ends, so the loop has stopped: no step before it lasts over "
     "200 ms|"},
    {LIT BLINK("200ms", "50ms") "wait 9s|" LOOP "step 'A' for 20ms..1h|step dark", "met"},
    {LIT BLINK("200ms", "50ms") "wait 9s|" SEQUENCE "step 'A'|step dark|step 'A'", "met"},
    {LIT BLINK("50ms", "50ms") BLINK("9s", "50ms") LOOP "step 'A'|step dark", "met"},
    {LIT "wait 50ms|text 'B'|wait 1s|" SEQUENCE "step 'A'", "met", "part HCMS-3966|until 70ms"},
    {LIT "wait 50ms|text 'B'|wait 1s|" SEQUENCE "step 'A'", "shows 'B   '",
     "part HCMS-3966|until 71ms"},
    {"text 'A'|" SEQUENCE "step 'ABCDEFGHIJKLMNOPQRSTUVWXYZ ABCDEFGHIJKLMNOPQRSTUVWXYZ'",
     "|> expected 1. 'ABCDEFGHIJKLMNOPQRSTUVWXYZ ABCDEFGHIJKLMNOPQRSTUVWXYZ'|> actual   'A  ",
     "part HCMS-3976|chain 7"},
};

LEAK_TEST_EACH(a_sequence_is_held_step_by_step, COUNT_OF(sequences)) {
    check_case(sequences[turn]);
}

#define GO_THEN_DARK LIT "wait 100ms|mark go|" BLINK("30ms", "10ms") "wait 50ms|"
#define BLEND_ON "repeat 20|text 'A'|wait 1ms|text 'B'|wait 1ms|end|"
#define BLEND BLEND_ON "text 'C'|wait 50ms|"

static const Case deadlines[] = {
    {GO_THEN_DARK "expect dark by 30ms after go", "met"},
    {GO_THEN_DARK "expect dark by 29ms after go",
     "case:9: dark has not come by 129.1702 ms, 29 ms after go. The display is 'A   ' then, and it "
     "comes 1 ms late|"},
    {GO_THEN_DARK "expect dark by 100ms",
     "dark has not come by 100 ms. The display is 'A   ' then"},
    {GO_THEN_DARK "expect dark by 131ms", "met"},
    {GO_THEN_DARK "expect text 'A' by 1ns after go", "met"},
    {GO_THEN_DARK "mark go|mark end|expect dark by 1s after end",
     "and the run ends without it at 190.1702 ms|"},
    {GO_THEN_DARK "mark go|expect dark by 31ms after go", "met"},
    {GO_THEN_DARK "mark end|expect text 'A' by 1s after end", "met"},
    {"wait 1s|expect text '' by 1s", "The display is not yet lit then"},
    {"wait 1s|mark go|expect dark by 1s after go", "met"},
    {LIT "repeat 0|mark go|end|expect dark by 1s after go",
     "never reached: go has not come when the run ends, at 170.2 us|"},
    {LIT "mark go|expect dark by 2540h after go", "dark has not come by"},
    {BLEND "expect text 'B' by 5ms", "met"},
    {BLEND "mark go|expect text 'B' by 5ms after go", "'B' has not come"},
    {"wait 2000h|" LIT "mark go|expect dark by 2000h after go", "dark has not come by"},
    {LIT "wait 50ms|text 'B'|wait 50ms|expect text 'C' by 40ms", "The display is 'A   ' then"},
    {LIT "expect never garbled|expect never '     ' brightness 1", "met"},
    {BLEND_ON "mark go|" BLEND "expect text 'A' by 1ns after go", "met"},
    {BLEND_ON "mark go|" BLEND "expect text 'B' by 1ns after go", "met"},
    {BLEND_ON "mark go|" BLEND "expect text 'C' by 1ns after go", "'C' has not come"},
    {BLEND
     "repeat 20|text 'D'|wait 1ms|text 'E'|wait 1ms|mark go|end|expect text 'B' by 1s after go",
     "'B' has not come"},
    {BLEND "expect never 'B'", "case:9: the display must never show 'B', but it does at 1.3"},
    {GO_THEN_DARK "expect never dark", "must never be dark, but it is at 130.1702 ms, for 10 ms|"},
    {GO_THEN_DARK "expect never 'A'", "must never show 'A', but it does at 170 us, for 130 ms|"},
    {LIT "expect never 'A' brightness 1",
     "show 'A' at brightness 1, but it does at 170 us, to the end|"},
    {LIT "expect never 'A' brightness 0.5|expect never dark|expect never 'ABCD   '", "met"},
    {"wait 1s|expect never dark", "must never be dark, but it is never lit|"},
    {"wait 1s|expect never 'A'", "met"},
    {"text 'HELO'|wait 200ms|write dots 0x7F|wait 60ms|text 'DONE'|wait 50ms|reset|"
     "repeat 3|text 'AB'|wait 99ms|text 'CD'|end|expect never garbled",
     "must never be garbled, but it is at 200."},
    {"expect never '1.2:34'|expect never '?'", "met", "part TSM6755"},
    {"expect never '1.2:345'", "case:1: '1.2:345' cannot show on a display of 4", "part TSM6755"},
    {"expect never 'WARN'", "cannot show, since TSM6755 has no 'W'", "part TSM6755"},
    {"expect never '1.2:3'", "cannot show on a display of 4 characters"},
    {"expect never 'ABCDEFGH' 'ABCDEFGH'", "met", "part HCMS-2922"},
};

LEAK_TEST_EACH(by_and_never_see_every_entry, COUNT_OF(deadlines)) {
    check_case(deadlines[turn]);
}

#define EMPTY_ROW "'..... ..... ..... .....'|"
#define THREE_ROWS EMPTY_ROW EMPTY_ROW EMPTY_ROW
#define SIX_ROWS THREE_ROWS THREE_ROWS
#define DASH THREE_ROWS "'##### ..... ..... .....'|" THREE_ROWS
#define TOP_DOT "'#.... ..... ..... .....  '|" SIX_ROWS

static const Case frames[] = {
    {"columns 1|expect picture|" TOP_DOT, "met"},
    {"columns 1|expect never picture|" TOP_DOT, "must never show a picture"},
    {"expect never picture|" SIX_ROWS, "this picture cannot show; the display's has 7 rows of 23"},
    {"expect never picture|'...... .... ..... .....'|" SIX_ROWS, "this picture cannot show"},
    {"expect never picture|'..... ..... ..... ......'|" SIX_ROWS, "this picture cannot show"},
    {"expect never picture|'..... ..... ..... ....'|" SIX_ROWS, "this picture cannot show"},
    {"columns 0 1|expect picture|" TOP_DOT,
     "the picture differs|  expected                    actual                      differing LEDs|"
     "  #.... ..... ..... .....     .#... ..... ..... .....     XX... ..... ..... .....|"},
    {"columns 1|expect picture|" TOP_DOT "'##'",
     "|  ##                                                      XX|"},
    {"columns 1|expect picture|'#.... ..... ..... ....'|" SIX_ROWS, "..... ....X|"},
    {LIT "expect dark", "the display is lit, expected dark|  expected"},
    {LIT "expect brightness 1.0101", "met"},
    {LIT "expect brightness 1.0102", "the brightness is 1, expected 1.01 within 0.01|"},
    {LIT "expect brightness 0.75 within 0.25", "met"},
    {LIT "expect brightness 0.75 within 0.24", "expected 0.75 within 0.24|"},
    {LIT OFF "wait 50ms|expect brightness 0.0005", "met"},
    {LIT OFF "wait 50ms|expect brightness 0.0006", "within 0.0005|"},
    {"{'script': ['text A'], 'expect': {'frames': [{'text': 'B', 'brightness': 0.5, 'picture': "
     "['#']}]}}",
     "the text is 'A   ', expected 'B'; the picture differs; the brightness is 1, expected 0.5"},
    {"text 'AB' 'CD'|expect text 'AB' 'CE'",
     "the text is 'AB      ' 'CD      ', expected 'AB' 'CE'|", "part HCMS-2922"},
    {LIT "wait 100ms|text 'B'|wait 100ms|expect text 'B' at 110ms",
     "The exposure of 21.19 ms spans a write: the picture changes at 100.3311 ms. Look later"},
    {LIT "wait 100ms|text 'B'|wait 100ms|expect text 'C' at 122ms", "expected 'C'|"},
    {LIT "wait 100ms|" OFF "wait 5ms|expect text 'C'",
     "spans a write: the picture changes at 100.1702 ms"},
    {LIT "wait 100ms|" OFF "expect dark", "spans a write: the picture changes at 100.1702 ms"},
    {GO_THEN_DARK "expect dark at 39ms after go|expect text 'A' at 20ms after go", "met",
     "part HCMS-3966|exposure 5ms"},
    {LIT "wait 1s|expect text 'A' at 121ms", "met", "part HCMS-3966|until 100ms"},
    {LIT "wait 1s|expect text 'A' at 122ms", "never reached: the run stops at 100 ms|",
     "part HCMS-3966|until 100ms"},
    {LIT "repeat 0|expect dark|end",
     "case:3: this expectation is never reached: the run ends at 170.2 us|"},
    {"text 'AAAAAAAA'|expect text 'AAAAAAAB'", "expected 'AAAAAAAB'|  From character 6:|  expected",
     "part HCMS-3976"},
    {"text 'AAAAAAAA'|expect text 'BAAAAAAB'", " ..... ..... ..... .....|  From character 6:|",
     "part HCMS-3976"},
    {"scan 5kHz|" LIT
     "wait 50ms|mark go|wait 50ms|text 'B'|wait 200ms|expect text 'A' at 40ms after go",
     "met", "part HCMS-2353"},
    {"expect text '               A'",
     "  From character 16:|  expected   actual     differing LEDs|  .###.      .....      .XXX.|",
     "part HCMS-3976|chain 2"},
    {"text '-'|wait 50ms|expect sequence|step '?' picture|" DASH, "met"},
    {"text '-'|wait 50ms|expect sequence|step '??A' picture|" DASH, "of the sequence differs"},
    {"text '-'|expect text '?'", "the text is '-   ', expected '?'"},
    {"segments out1|expect dark", "expected dark|  expected", "part MM5450"},
    {"{'script': ['columns 1'], 'expect': {'frames': [{'text': 'I', 'picture': ['#.... ..... ..... "
     ".....', "
     "'..... ..... ..... .....', '..... ..... ..... .....', '..... ..... ..... .....', '..... "
     "..... ..... .....', "
     "'..... ..... ..... .....', '..... ..... ..... .....']}]}}",
     "|  .###. ..... ..... .....   #...."},
    {"text '8'|expect text '1'",
     "|  .  #  .  . . .  .  .  .    #  #  .  . . .  .  .  .    X  .  .  . . .  .  .  .|",
     "part TSM6755"},
    {"expect text 'AAAAAAAAAAAAAAAAAAAA'", "  From character 16:|", "part HCMS-3976|chain 3"},
    {"expect text 'AAAAAAAAAAAAAAAAAAAAA'", "|  More LEDs differ further right.|",
     "part HCMS-3976|chain 3"},
};

LEAK_TEST_EACH(a_frame_is_held_against_its_text_picture_and_brightness, COUNT_OF(frames)) {
    check_case(frames[turn]);
}

// All 16 characters are an A of another shape than the one that ledsim draws.
LEAK_TEST(a_right_character_keeps_its_own_shape_in_the_expected_picture) {
    Played *played =
        play("repeat 16|write dots 0x7C 0x12 0x11 0x12 0x7C|end|control 0x4D|wait 50ms|"
             "expect text 'BA' 'A\u00B0A'",
             "part HCMS-2922");
    const Failure *failure = played->result->checks->failed;
    char marks[17] = "";
    for (uint32_t character = 0; character < 16; character++) {
        const ledsim_box box = ledsim_spec_character_box(played->run->source.spec, character);
        bool differs = false;
        for (uint32_t row = box.row; row < box.row + box.rows; row++) {
            differs |= strncmp(failure->expected.picture[row] + box.column,
                               failure->actual.picture[row] + box.column, box.columns) != 0;
        }
        marks[character] = differs ? 'X' : '.';
    }
    ck_assert_str_eq(marks, "X.XXXXXX.X.XXXXX");
    played_destroy(played);
}

LEAK_TEST(the_missed_text_is_the_last_that_was_expected_of_this_picture) {
    Played *played = play("text 'Z'|expect text 'Y'|" LIT "expect text 'B'|expect text 'C'|"
                          "expect brightness 0.5|text 'D'|expect text 'E'|" LIT,
                          "part HCMS-3966");
    const Result *result = played->result;
    ck_assert_str_eq(checks_missed_text(result->checks, result_last_frame(result)), "C");
    ck_assert_ptr_null(checks_missed_text(result->checks, &(ledsim_frame){.text = "C   "}));
    played_destroy(played);
}

static const char *const junk_checks[] = {"", "expect brightness 1", "expect text '?3J?'",
                                          "expect text '?3J?' by 1s"};

LEAK_TEST_EACH(junk_is_not_garbled_if_a_check_names_it, COUNT_OF(junk_checks)) {
    char script[128];
    snprintf(script, sizeof script, "text 'HELO'|wait 200ms|write dots 0x7F|wait 60ms|%s",
             junk_checks[turn]);
    Played *played = play(script, "part HCMS-3966");
    ck_assert_int_eq(played->result->verdict, turn < 2 ? VERDICT_GARBLED : VERDICT_PASS);
    played_destroy(played);
}

static const Case findings[] = {
    {LIT "control 0x84|expect finding reserved-bits 1|expect clean", "met"},
    {LIT "control 0x84|expect finding reserved-bits|expect finding flicker 0", "met"},
    {LIT "control 0x84|expect finding reserved-bits 2",
     "case:3: reserved-bits has the count 1, expected 2: At"},
    {LIT "control 0x84|expect finding reserved-bits 2", "met", "part HCMS-3976"},
    {LIT "control 0x84|expect clean", "case: unexpected error reserved-bits, count 1: At"},
    {LIT "control 0x84|expect clean", "met", "part HCMS-3966|waive reserved-bits"},
    {LIT "select dots|bits 1|expect clean", "met"},
    {LIT "expect finding flicker", "case:2: the expected finding flicker is missing|"},
};

LEAK_TEST_EACH(findings_must_be_the_listed_ones, COUNT_OF(findings)) {
    check_case(findings[turn]);
}

// Only steps that name their pictures say that junk is meant.
LEAK_TEST_EACH(a_sequence_stands_in_for_the_diagnosis_only_if_it_names_each_picture, 3) {
#define GARBLED "text 'HELO'|wait 200ms|write dots 0x7F|wait 60ms|text 'DONE'|wait 50ms|" SEQUENCE
    static const char *const scripts[] = {
        GARBLED "step 'HELO'|step '?3J?'|step 'DONE'", GARBLED "step 'HELO'|step brightness 1",
        GARBLED "step 'HELO'|step '?3J?'|step 'DONE'|expect never garbled"};
    Played *played = play(scripts[turn], "part HCMS-3966");
    const char *outcome = played_outcome(played);
    assert_contains(outcome, turn == 2 ? "must never be garbled, but it is at 200." : "met");
    ck_assert(turn < 2 || strstr(outcome, played->result->diagnosis->causes[0].name) != NULL);
    ck_assert_int_eq(played->result->verdict, turn == 0 ? VERDICT_PASS : VERDICT_GARBLED);
    played_destroy(played);
}

static const struct {
    char *texts[2];
    const char *output, *failure;
} serial_cases[] = {
    {{"a\r\n", "b"}, "a\nc\rb", ""},
    {{"ab", "b"},
     "ab\nc",
     "f:7: expected the serial output \"b\", but the rest of it is \"\\nc\"\n"},
    {{"x", "y"}, "ab", "f:7: expected the serial output \"x\", but it is \"ab\"\n"},
    {{""}, "", ""},
    {{""}, "a", "f:7: expected the serial output \"\", but it is \"a\"\n"},
    {{NULL}, "a", "f:7: expected the serial output \"\", but it is \"a\"\n"},
    {{"", "a"}, "a", ""},
};

LEAK_TEST_EACH(serial_texts_must_come_in_their_order, COUNT_OF(serial_cases)) {
    char *texts[2] = {serial_cases[turn].texts[0], serial_cases[turn].texts[1]};
    const SerialCheck check = {{texts, (size_t)(texts[0] != NULL) + (texts[1] != NULL)}, 7};
    Checks checks = {0};
    check_serial(&checks, "f", &check, serial_cases[turn].output);
    checks_describe(&checks, NULL);
    ck_assert_str_eq(text_of(&checks.failures), serial_cases[turn].failure);
    ck_assert(checks.serial_differs == (*serial_cases[turn].failure != '\0'));
    checks_free(&checks);
}

LEAK_TEST(a_long_serial_output_is_cut_in_a_failure) {
    char output[402] = "";
    Checks checks = {0};
    memset(output, 'a', sizeof output - 1);
    check_serial(&checks, "f", &(SerialCheck){.line = 1}, output);
    checks_describe(&checks, NULL);
    ck_assert_uint_eq(strspn(strstr(text_of(&checks.failures), "aa"), "a"), 400);
    assert_contains(text_of(&checks.failures), "a...\"\n");
    checks_free(&checks);
}
