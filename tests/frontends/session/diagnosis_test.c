// What the diagnosis says of single cases. diagnosis_score_test.c counts how often it is right.
#include "tests/support/planted.h"
#include "tests/support/test.h"

typedef struct {
    const char *part, *text;
    Kind kind;
    const char *advice;
} Case;

#define ON_DOTS(text) "HCMS-3976", text
#define ON_SCAN(text) "HCMS-2353", text
#define ON_DIGITS(text) "TSM6755", text

// clang-format off
static const Case cases[] = {
    {ON_DOTS("FLAPS 27"), {.causes = "held-in-reset", LATCHED, {TIES_LOW}, .pins = "rst"}, "RST is low"},
    {ON_DOTS("FLAPS 27"), {.causes = "inverted-pin", LATCHED, {INVERTS}, .pins = "rst"}, "lights only while it is high"},
    {ON_DOTS("FLAPS 27"), {.causes = "swapped-pins", LATCHED, {SWAPS}, .pins = "rs ce"}, "RS and CE are swapped"},
    {ON_DOTS("FLAPS 27"), {.causes = "clock-edge", LATCHED, {SPI_MODE}, {1}}, "idles low and the data changes as it rises, as in SPI mode 1"},
    {ON_DOTS("FLAPS 27"), {.causes = "clock-edge", LATCHED, {SPI_MODE}, {2}}, "SPI mode 2. The display takes each bit as CLK rises. Use SPI mode 0"},
    {ON_SCAN("FL27"), {.causes = "clock-edge", SCANNED, {SPI_MODE}, {3}}, "SPI mode 3. The display takes each bit as CLK falls. Use SPI mode 1"},
    {"HCMS-3966", "GEAR", {.causes = "late-pin", LATCHED, {SETS_RS_LATE}}, "Set RS first, and lower CE later"},
    {ON_DOTS("FLAPS 27"), {.causes = "late-pin", LATCHED, {SETS_RS_WITH_CE}}, "RS changes as CE falls"},
    {ON_DOTS("FLAPS 27"), {.causes = "bit-order", LATCHED, {LOW_BIT_FIRST}}, "Use MSBFIRST"},
    {ON_DOTS("FLAPS 27"), {.causes = "cleared-too-soon", LATCHED, {CLEARS_THEN_WAITS}, {1}}, "Put the delay after the text"},
    {ON_DOTS("GEAR"), {.causes = "chain-length", LATCHED, {OTHER_CHAIN}, {-1}}, "20 bytes, which is for 4 characters, and the display has 8"},
    {ON_DOTS("FLAPS 27"), {.causes = "glyph-width", LATCHED, {GLYPH_BYTES}, {6}}, "48 bytes for 8 characters is 6 a glyph"},
    {ON_DOTS("FLAPS 27"), {.causes = "word-size", LATCHED, {WORD_BITS}, {16}}, "8-bit words"},
    {ON_DOTS("FLAPS 27"), {.causes = "shifted", LATCHED, {SOMETIMES_EXTRA_BITS}, {8}}, "have 41 bytes, and the display takes 40 bytes. That is 1 byte too many"},
    {ON_DOTS("FLAPS 27"), {.causes = "foreign-bits", LATCHED, {INTERRUPTED}, {16}}, "2 bytes too many in the middle"},
    {ON_DOTS("FLAPS 27"), {.causes = "foreign-bits", LATCHED, {HEARS_BUS}, {24}}, "3 bytes, which is neither a picture nor a step of a scroll"},
    {ON_SCAN("FL27"), {.causes = "shifted", SCANNED, {EXTRA_BITS}, {-1}}, "27 bits, and the display takes 28 bits. That is 1 bit too few"},
    {ON_SCAN("FL27"), {.causes = "cleared-too-soon", SCANNED, {CLEARS_THEN_WAITS}}, "Put the delay after the text"},
    {ON_SCAN("FL27"), {.causes = "foreign-bits", SCANNED, {INTERRUPTED}, {8}}, "8 bits too many in the middle"},
    {ON_SCAN("FL27"), {.causes = "column-order", SCANNED, {COLUMNS_LATE}, {4}}, "1 column too early"},
    {ON_SCAN("FL27"), {.causes = "uneven-columns", SCANNED, {LONG_COLUMN}, {2}}, "COL5 is on for 1 ms a scan and COL1 for 500 us"},
    {ON_SCAN("FL27"), {.causes = "swapped-pins", SCANNED, {SWAPS}, .pins = "col2 col5"}, "COL2 and COL5 are swapped"},
    {ON_SCAN("FL27"), {.causes = "mirrored", SCANNED, {MIRRORS}}, "left column on COL1"},
    {ON_DIGITS("2749"), {.causes = "start-bit", DIGITS, {BITS_AFTER_START}, {7}}, "0x01, not 0x80"},
    {ON_DIGITS("2749"), {.causes = "start-bit", DIGITS, {NO_START_BIT}}, "No start bit"},
    {ON_DIGITS("2749"), {.causes = "shifted", DIGITS, {EXTRA_BITS}, {-2}}, "only 34 of its 36 clocks"},
    {ON_DIGITS("2749"), {.causes = "segment-order", DIGITS, {SEGMENT_ORDER}, {1}}, "order a b c d e f g dp, and the display takes dp d c g b a f e"},
    {ON_DIGITS("2749"), {.causes = "no-font", DIGITS, {SENDS_VALUES}}, "BCD"},
    {ON_DOTS("FLAPS 27"), {.causes = "mirrored", LATCHED, {MIRRORS, REVERSES}}, "state its mounting as mirrored"},
    {ON_DOTS("FLAPS 27"), {.causes = "row-offset", LATCHED, {ROWS_LOW}}, "1 row too low"},
    {ON_DOTS("FLAPS 27"), {.causes = "font-offset", LATCHED, {FONT_OFFSET}, {2}}, "2 bytes too early"},
    {ON_DOTS("Workshop"), {.causes = "font-offset", LATCHED, {WRAPS_INDEX}}, "wraps round at 256"},
    {ON_DOTS("FLAPS 27"), {.causes = "font-stride", LATCHED, {FONT_STEP}, {6}}, "steps 6 bytes a glyph through a font that has 5"},
    {ON_DOTS("FLAPS 27"), {.causes = "font-index", LATCHED, {FONT_INDEX}, {32}}, "so subtract 32"},
    {ON_DOTS("Wed 14th"), {.causes = "font-index", LATCHED, {FONT_INDEX}, {1}}, "the glyph that is 1 later in the font. Subtract the code"},
    {ON_DOTS("pressure"), {.causes = "font-index", LATCHED, {FONT_INDEX}, {-1}}, "the glyph that is 1 earlier"},
    {ON_SCAN("FL27"), {.causes = "font-offset", SCANNED, {FONT_OFFSET}, {-1}}, "1 byte too late in the font. Count its bytes from 0"},
    {ON_SCAN("236C"), {.causes = "font-stride", SCANNED, {FONT_STRIDE}, {6}}, "steps 5 bytes a glyph through a font that has 6"},
    {ON_DOTS("PARK 307"), {.causes = "row-offset", LATCHED, {MASKS_ROWS}}, "The bottom row of each character is missing. Keep all 7 bits"},
    {ON_SCAN("FL27"), {.causes = "column-order", SCANNED, {INTERLEAVES}}, "Exchange the loops over characters and columns"},
    {ON_DOTS("FLAPS 27"), {.causes = "upside-down", LATCHED, {FLIPS}}, "top row last. If the display is seen so on purpose, state its mounting as flipped"},
    {ON_DOTS("Pressure"), {.causes = "character-order", LATCHED, {REVERSES}}, "The characters run from right to left"},
    {ON_DOTS("Pressure"), {.causes = "character-order", LATCHED, {SWAPS_ICS}}, "Groups of 4 characters"},
    {ON_DOTS("FLAPS 27"), {.causes = "no-font", LATCHED, {SENDS_CODES}}, "ASCII code, and the display has no font"},
    {ON_DOTS("FLAPS 27"), {.causes = "glyph-width", LATCHED, {GLYPH_BYTES}, {8}}, "Send exactly 5, with no blank column"},
    {ON_DOTS("FLAPS 27"), {.causes = "inverted-pin", LATCHED, {INVERTS}, .pins = "rs"}, "RS is inverted. Exchange its HIGH and LOW"},
    {ON_SCAN("FL27"), {.causes = "inverted-pin", SCANNED, {INVERTS}, .pins = "din"}, "dark on a lit ground"},
    {ON_SCAN("FL27"), {.causes = "inverted-pin", SCANNED, {INVERTS}, .pins = "col3"}, "COL3 is inverted. It is active high"},
    {ON_SCAN("FL27"), {.causes = "shifted", SCANNED, {PADS_LAST}}, "4 bits too many, which shifts the picture. Send the bits that fill the bytes first"},
    {ON_SCAN("FL27"), {.causes = "word-size", SCANNED, {WORD_BITS}, {8}}, "32 bits, with 8 bits for each character, and the display takes 7"},
    {ON_DIGITS("2749"), {.causes = "common-anode", DIGITS, {COMMON_ANODE}}, "invert the table"},
    {ON_DIGITS("   7"), {.causes = "common-anode", DIGITS, {COMMON_ANODE}}, "invert the table"},
    {ON_DIGITS("2749"), {.causes = "mirrored", DIGITS, {MIRRORS}}, "Exchange segment b with f"},
    {ON_DIGITS("2749"), {.causes = "start-bit", DIGITS, {BITS_AFTER_START}, {1}}, "A second start bit"},
    {ON_DOTS("FLAPS 27"), {.causes = "asleep mirrored", LATCHED, {NEVER_WAKES, MIRRORS}}, "With all of this put right"},
    {ON_DOTS("WATER 17"), {.causes = "font-index", LATCHED, {FONT_INDEX}, {12}}, "the glyph that is 12 later"},
    {ON_DOTS("Good bye"), {.causes = "font-index", LATCHED, {FONT_INDEX}, {-1}}, "the glyph that is 1 earlier"},
    {ON_DOTS("SPEED 40"), {.causes = "font-stride", LATCHED, {FONT_STEP}, {1}}, "steps 1 byte a glyph"},
    {ON_DOTS("Hello 42"), {.causes = "upside-down font-offset", LATCHED, {FONT_OFFSET, FLIPS}, {2}}, "2 bytes too early"},
    {ON_SCAN("TUNE"), {.causes = "character-order", SCANNED, {REVERSES}}, "from right to left"},
    {"HCMS-3966", "GEAR", {.causes = "clock-edge bit-order", LATCHED, {SPI_MODE, LOW_BIT_FIRST}, {3}}, "Use MSBFIRST"},
    {ON_DOTS("Playback"), {.causes = "", LATCHED}, NULL},
    {ON_DOTS("  UNLOCK"), {.causes = "", LATCHED}, NULL},
    {ON_DOTS("ABCDEFGH"), {.causes = "", LATCHED}, NULL},
    {ON_DOTS(" PREHEAT"), {.causes = "", LATCHED}, NULL},
    {ON_DOTS("dBm ZULU"), {.causes = "", LATCHED}, NULL},
    {ON_DOTS("klmnopqr"), {.causes = "", LATCHED}, NULL},
    {ON_SCAN("W1AW"), {.causes = "", SCANNED, {SPI_MODE}, {0}}, NULL},
    {ON_SCAN("1111"), {.causes = "", SCANNED, {SKIPS_COLUMN}, {0}}, NULL},
    {ON_SCAN("BELL"), {.causes = "", SCANNED, {TIMES_BY_LOAD}}, NULL},
    {ON_SCAN("МАЯ"), {.causes = "", SCANNED}, NULL},
    {ON_SCAN("ПРИВ"), {.causes = "", SCANNED}, NULL},
};
// clang-format on

TEST_EACH(a_cause_says_what_to_change_and_what_that_gives, COUNT_OF(cases)) {
    const Case *one = &cases[turn];
    Outcome outcome =
        planted_run(&(Planted){.kind = &one->kind, one->kind.families, 5, one->part, one->text});
    const Diagnosis *diagnosis = &outcome.diagnosis;
    ck_assert_str_eq(text_of(&outcome.causes), one->kind.causes);
    ck_assert_int_eq(outcome.passes, one->advice == NULL);
    if (one->advice != NULL) {
        const Cause *last = &diagnosis->causes[diagnosis->count - 1];
        ck_assert_str_eq(text_of(&diagnosis->causes[0].reads), one->text);
        assert_contains(text_of(&last->message), one->advice);
        assert_contains(text_of(&last->message), one->text + strspn(one->text, " "));
        assert_contains(text_of(&diagnosis->remark), last->name);
    }
    outcome_free(&outcome);
}

// clang-format off
static const Case cases_with_no_text[] = {
    {ON_DOTS("Temp 23C"), {.causes = "font-index", LATCHED, {FONT_INDEX}, {32}}, "It then reads \"T??? 23C\""},
    {ON_DOTS("HEAD 280"), {.causes = "missing-column", LATCHED, {COPIES_FOUR_COLUMNS}}, "Copy all 5 columns"},
    {ON_DOTS("FLAPS 27"), {.causes = "no-data", LATCHED, {LEAVES_RS_HIGH}}, "A whole picture is written with RS high"},
    {ON_DOTS("FLAPS 27"), {.causes = "random-data", LATCHED, {READS_RAM}}, "read a font in PROGMEM with pgm_read_byte"},
    {ON_SCAN("FL27"), {.causes = "random-data", SCANNED, {READS_RAM}}, "read a font in PROGMEM with pgm_read_byte"},
    {ON_DIGITS("2749"), {.causes = "random-data", DIGITS, {READS_RAM}}, "takes each digit as dp d c g b a f e"},
    {ON_DOTS(NULL), {.causes = "upside-down", LATCHED, {FLIPS}, .program = COLUMN_SCROLL}, "top and bottom exchanged"},
    {ON_SCAN(NULL), {.causes = "mirrored", SCANNED, {MIRRORS, REVERSES}, .program = COLUMN_SCROLL}, "is mirrored"},
    {ON_DOTS(NULL), {.causes = "word-size", LATCHED, {WORD_BITS}, {7}, .program = BAR_GRAPH}, "7 bits for each column"},
    {ON_DOTS("FLAPS 27"), {.causes = "asleep", LATCHED, {GLITCHES_RESET}}, "the driver goes on writing text"},
    {ON_SCAN(NULL), {.causes = "shifted", SCANNED, {SOMETIMES_EXTRA_BITS}, {-1}}, " a column is loaded with 27 bits"},
    {ON_SCAN(NULL), {.causes = "blanked", SCANNED, {BLANKS_LATE}, .program = COUNTER}, "the driver goes on writing text"},
};
// clang-format on

TEST_EACH(a_cause_is_named_even_where_the_text_is_lost, COUNT_OF(cases_with_no_text)) {
    const Case *one = &cases_with_no_text[turn];
    Outcome outcome =
        planted_run(&(Planted){.kind = &one->kind, one->kind.families, 5, one->part, one->text});
    ck_assert_str_eq(text_of(&outcome.causes), one->kind.causes);
    ck_assert(!outcome.passes);
    assert_contains(text_of(&outcome.diagnosis.causes[0].message), one->advice);
    outcome_free(&outcome);
}

TEST(a_late_fault_is_dated_from_the_write_that_went_wrong) {
    const Kind kind = {.families = LATCHED, {OVERRUNS_LATE}, .program = COUNTER};
    Outcome outcome = planted_run(&(Planted){.kind = &kind, LATCHED, 5});
    ck_assert_str_eq(text_of(&outcome.causes), "random-data");
    ck_assert_int_eq(outcome.diagnosis.state, DISPLAY_GARBLED);
    ck_assert_int_eq(outcome.diagnosis.garbled_at, outcome.diagnosis.since);
    // It is the 44th of 45 steps.
    assert_near((double)outcome.diagnosis.since, (double)ledsim_now(outcome.display) * 43 / 45,
                0.005);
    outcome_free(&outcome);
}

TEST(a_missing_column_is_named_with_no_guess_at_the_text) {
    const Kind kind = {.families = SCANNED, {SKIPS_COLUMN}, {3}};
    Outcome outcome = planted_run(&(Planted){.kind = &kind, SCANNED, 5, ON_SCAN("HOME")});
    assert_contains(text_of(&outcome.diagnosis.causes[0].message), "only 4 of the 5 columns: COL4");
    ck_assert_uint_eq(outcome.diagnosis.causes[0].pins,
                      1U << ledsim_spec_find_pin(ledsim_display_spec(outcome.display), "col4"));
    ck_assert_str_eq(text_of(&outcome.diagnosis.causes[0].reads), "");
    outcome_free(&outcome);
}

TEST_EACH(an_expected_text_is_evidence_where_the_picture_has_none, 2) {
    const Kind kind = {.families = DIGITS, {REVERSES}};
    Outcome outcome = planted_run(
        &(Planted){.kind = &kind, DIGITS, 5, ON_DIGITS("2749"), turn == 0 ? NULL : "2749"});
    ck_assert_str_eq(text_of(&outcome.causes), turn == 0 ? "" : "character-order");
    outcome_free(&outcome);
}

TEST_EACH(a_waived_cause_is_no_fault_and_hides_no_other, 3) {
    const Kind kind = {.families = LATCHED,
                       {turn == 0 ? PLAIN : NEVER_WAKES, turn == 2 ? PLAIN : MIRRORS}};
    Outcome outcome =
        planted_run(&(Planted){.kind = &kind,
                               LATCHED,
                               5,
                               ON_DOTS("FLAPS 27"),
                               .waived = cause_named(turn == 2 ? "asleep" : "Mirrored")});
    ck_assert_str_eq(text_of(&outcome.causes), turn == 1 ? "asleep" : "");
    ck_assert_int_eq(outcome.diagnosis.state, turn == 0 ? DISPLAY_LIT : DISPLAY_DARK);
    ck_assert_int_eq(outcome.diagnosis.is_excused, turn == 2);
    outcome_free(&outcome);
}

TEST(an_input_is_recorded_up_to_a_limit_and_then_ends_at_its_last_change) {
    Excerpt excerpt = {0};
    for (ledsim_time time = 1; time <= 50002; time++) {
        excerpt_record(&excerpt, &(ledsim_change){time, 3, (uint32_t)time % 2}, 1, time + 7);
        if (time == 100) {
            ck_assert_int_eq(excerpt.end, 107);
        }
    }
    ck_assert_uint_eq(excerpt.count, 50000);
    ck_assert_int_eq(excerpt.end, 50000);
    ck_assert_uint_eq(excerpt_edges(&excerpt, 3), 49999);
    ck_assert_int_eq(excerpt_start(&excerpt, 10).end, 11);
    excerpt_free(&excerpt);
}
