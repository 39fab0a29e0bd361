// Counts how many planted bugs get their cause, and how many right drivers get none.
// DIAGNOSIS_SEED and DIAGNOSIS_ROUNDS choose other runs, and print each miss and the score.
#include "frontends/common/part.h"
#include "tests/support/planted.h"
#include "tests/support/test.h"

#include <inttypes.h>
#include <stdlib.h>

#define BUG(its_causes, ...)                                                                       \
    { .causes = (its_causes), __VA_ARGS__ }
#define RIGHT(...)                                                                                 \
    { .causes = "", __VA_ARGS__ }
#define ALL_COLUMNS "col1 col2 col3 col4 col5"

// clang-format off
static const Kind kinds[] = {
    BUG("held-in-reset", LATCHED, {TIES_LOW}, .pins = "rst"),
    BUG("blanked", LATCHED, {TIES_HIGH}, .pins = "blank"),
    BUG("blanked", SCANNED, {TIES_LOW}, .pins = "vb"),
    BUG("asleep", LATCHED, {NEVER_WAKES}),
    BUG("asleep", LATCHED, {CONTROL_WORD}, {0x0D, 0x0F, 0x3F}),
    BUG("asleep", LATCHED, {WAKES_ONE_IC}),
    BUG("asleep", LATCHED, {LATE_CONTROL_WORD}, {0x0A, 0x0F}),
    BUG("asleep", LATCHED, {GLITCHES_RESET}),
    BUG("zero-brightness", LATCHED, {CONTROL_WORD}, {0x40, 0x70}),
    BUG("zero-brightness", LATCHED, {LATE_CONTROL_WORD}, {0x50}),
    BUG("no-oscillator", LATCHED, {TIES_LOW}, .pins = "sel"),
    BUG("no-clock", TEXTS, {TIES_LOW}, .pins = "clk"),
    BUG("never-selected", LATCHED, {TIES_HIGH}, .pins = "ce"),
    BUG("never-selected", DIGITS, {TIES_HIGH}, .pins = "enable"),
    BUG("no-data", TEXTS, {TIES_LOW}, .pins = "din"),
    BUG("no-data", LATCHED, {LEAVES_RS_HIGH}),
    BUG("no-strobe", LATCHED, {TIES_LOW}, .pins = "ce"),
    BUG("no-strobe", SCANNED, {TIES_LOW}, .pins = ALL_COLUMNS),
    BUG("cleared-too-soon", LATCHED | SCANNED | DIGITS, {CLEARS_THEN_WAITS}, {1, 2, 5}),

    BUG("inverted-pin", TEXTS, {INVERTS}, .pins = "din"),
    BUG("inverted-pin", LATCHED, {INVERTS}, .pins = "ce"),
    BUG("inverted-pin", LATCHED, {INVERTS}, .pins = "rs"),
    BUG("inverted-pin", LATCHED, {INVERTS}, .pins = "rst"),
    BUG("inverted-pin", LATCHED, {INVERTS}, .pins = "ce", .program = BAR_GRAPH),
    BUG("inverted-pin", SCANNED, {INVERTS}, .pins = "col3"),
    BUG("inverted-pin", SCANNED, {INVERTS}, .pins = ALL_COLUMNS),
    BUG("inverted-pin", SCANNED, {INVERTS}, .pins = ALL_COLUMNS, .program = TEST_PATTERN),
    BUG("inverted-pin", SCANNED, {INVERTS, LOADS_BLANKED}, .pins = "vb"),
    BUG("inverted-pin", DIGITS, {INVERTS}, .pins = "enable"),
    BUG("inverted-pin", LAMPS, {INVERTS}, .pins = "enable", .program = BAR_GRAPH),
    BUG("swapped-pins", TEXTS, {SWAPS}, .pins = "din clk"),
    BUG("swapped-pins", TEXTS | LAMPS, {SWAPS}, .pins = "din clk", .program = BAR_GRAPH),
    BUG("swapped-pins", LATCHED, {SWAPS}, .pins = "rs ce"),
    BUG("swapped-pins", LATCHED, {SWAPS}, .pins = "din rs"),
    BUG("swapped-pins", LATCHED, {SWAPS}, .pins = "clk ce"),
    BUG("swapped-pins", LATCHED, {SWAPS}, .pins = "rst blank"),
    BUG("swapped-pins", SCANNED, {SWAPS}, .pins = "col1 col2"),
    BUG("swapped-pins", DIGITS, {SWAPS}, .pins = "din enable"),
    BUG("clock-edge", LATCHED, {SPI_MODE}, {1, 2, 3}),
    BUG("clock-edge", LATCHED, {SPI_MODE}, {1, 2, 3}, .program = BAR_GRAPH),
    BUG("clock-edge", SCANNED, {SPI_MODE}, {3}),
    BUG("clock-edge", DIGITS, {SPI_MODE}, {1}),
    BUG("late-pin", LATCHED, {SETS_RS_LATE}),
    BUG("late-pin", LATCHED, {SETS_RS_WITH_CE}),

    BUG("chain-length", DOTS, {OTHER_CHAIN}, {-1}),
    BUG("chain-length", DOTS, {OTHER_CHAIN}, {1}),
    BUG("glyph-width", LATCHED, {GLYPH_BYTES}, {6, 4, 7, 8}),
    BUG("glyph-width", LATCHED, {GLYPH_BYTES, BYTE_A_WRITE}, {6}),
    BUG("word-size", LATCHED, {WORD_BITS}, {16, 7, 9}),
    BUG("word-size", SCANNED, {WORD_BITS}, {8}),
    BUG("shifted", LATCHED, {EXTRA_BITS}, {1, -1, 8, -8}),
    BUG("shifted", LATCHED, {EXTRA_BITS}, {1, -1, 8, -8}, .program = SPECTRUM),
    BUG("shifted", SCANNED, {EXTRA_BITS}, {1, -1, 2, -2}),
    BUG("shifted", SCANNED, {EXTRA_BITS}, {1, -1}, .program = BAR_GRAPH),
    BUG("shifted", SCANNED, {PADS_LAST}),
    BUG("shifted", DIGITS, {EXTRA_BITS}, {-1, -2, -3}),
    BUG("shifted", LAMPS, {EXTRA_BITS}, {-1, -3}, .program = BAR_GRAPH),
    BUG("shifted", LATCHED, {SOMETIMES_EXTRA_BITS}, {8, -8, 1, 16}),
    BUG("shifted", SCANNED | DIGITS, {SOMETIMES_EXTRA_BITS}, {-1, -2}),
    BUG("foreign-bits", LATCHED | SCANNED | DIGITS, {INTERRUPTED}, {8, 16}),
    BUG("foreign-bits", LATCHED | DIGITS, {HEARS_BUS}, {8, 16, 24}),
    BUG("start-bit", DIGITS, {BITS_AFTER_START}, {1, 7}),
    BUG("start-bit", DIGITS, {NO_START_BIT}),
    BUG("missing-column", SCANNED, {SKIPS_COLUMN}, {0, 4, 2}),
    BUG("uneven-columns", SCANNED, {LONG_COLUMN}, {2, 3, 5}),
    BUG("column-order", SCANNED, {COLUMNS_LATE}, {1, 4}),

    BUG("mirrored", TEXTS, {MIRRORS}),
    BUG("mirrored", TEXTS, {MIRRORS, REVERSES}),
    BUG("mirrored", DOTS, {MIRRORS}, .program = TEXT_SCROLL),
    BUG("upside-down", TEXTS, {FLIPS}),
    BUG("bit-order", LATCHED | DIGITS, {LOW_BIT_FIRST}),
    BUG("bit-order", LATCHED, {LOW_BIT_FIRST}, .program = BAR_GRAPH),
    BUG("character-order", TEXTS, {REVERSES}, .program = WORDS),
    BUG("character-order", TEXTS, {REVERSES}, .program = COUNTER),
    BUG("character-order", DOTS, {SWAPS_ICS}),
    BUG("row-offset", DOTS, {ROWS_LOW}),
    BUG("row-offset", DOTS, {MASKS_ROWS}),
    BUG("missing-column", LATCHED, {COPIES_FOUR_COLUMNS}),
    BUG("column-order", DOTS, {INTERLEAVES}),
    BUG("rows-for-columns", DOTS, {FONT_OF_ROWS}, {0, 4, 7}),
    BUG("segment-order", DIGITS, {SEGMENT_ORDER}, {1, 2, 3, 4}),
    BUG("common-anode", DIGITS, {COMMON_ANODE}),
    BUG("font-offset", DOTS, {FONT_OFFSET}, {1, 2, 4, 6}),
    BUG("font-stride", DOTS, {FONT_STEP}, {6, 8, 7, 4}),
    BUG("font-stride", DOTS, {FONT_STRIDE}, {6, 8}),
    BUG("font-index", DOTS, {FONT_INDEX}, {32, -32, 1, -1}),
    BUG("no-font", LATCHED | DIGITS, {SENDS_CODES}),
    BUG("no-font", DIGITS, {SENDS_VALUES}, .program = COUNTER),
    BUG("random-data", TEXTS, {READS_RAM}),
    BUG("random-data", LATCHED, {READS_RAM}, {64, 128}),
    BUG("random-data", TEXTS, {OVERRUNS_LATE}, .program = COUNTER),

    BUG("asleep mirrored", LATCHED, {NEVER_WAKES, MIRRORS}),
    BUG("inverted-pin upside-down", LATCHED, {INVERTS, FLIPS}, .pins = "ce"),
    BUG("inverted-pin bit-order", DIGITS, {INVERTS, LOW_BIT_FIRST}, .pins = "enable"),
    BUG("inverted-pin clock-edge", LATCHED, {INVERTS, SPI_MODE}, {3}, .pins = "ce"),
    BUG("swapped-pins bit-order", LATCHED | DIGITS, {SWAPS, LOW_BIT_FIRST}, .pins = "din clk"),
    BUG("swapped-pins glyph-width", LATCHED, {SWAPS, GLYPH_BYTES}, {6}, .pins = "din clk"),
    BUG("clock-edge mirrored", DOTS, {SPI_MODE, MIRRORS}, {3}),
    BUG("glyph-width upside-down", LATCHED, {GLYPH_BYTES, FLIPS}, {6}),
    BUG("chain-length mirrored", DOTS, {OTHER_CHAIN, MIRRORS}, {-1}),
    BUG("segment-order common-anode", DIGITS, {SEGMENT_ORDER, COMMON_ANODE}, {1, 2}),

    RIGHT(TEXTS), RIGHT(TEXTS, .program = WORDS), RIGHT(TEXTS, .program = COUNTER),
    RIGHT(TEXTS, .program = ANY_CHARACTERS), RIGHT(TEXTS, .program = FOREIGN_TEXT),
    RIGHT(DOTS, .program = TEXT_WITH_ICONS), RIGHT(DOTS, .program = INVERSE_TEXT),
    RIGHT(TEXTS, .program = TEXT_SCROLL), RIGHT(DOTS, .program = COLUMN_SCROLL),
    RIGHT(DOTS, .program = ROW_SCROLL), RIGHT(TEXTS | LAMPS, .program = BAR_GRAPH),
    RIGHT(TEXTS | LAMPS, .program = SPECTRUM), RIGHT(TEXTS | LAMPS, .program = TEST_PATTERN),
    RIGHT(TEXTS | LAMPS, .program = SPINNER), RIGHT(DOTS, .program = SPARKLE),
    RIGHT(LATCHED, {GLYPH_A_WRITE}, .program = TEXT_SCROLL),
    RIGHT(LATCHED, {BYTE_A_WRITE}, .program = COLUMN_SCROLL),
    RIGHT(LATCHED, {GLYPH_A_WRITE}), RIGHT(LATCHED, {BYTE_A_WRITE}),
    RIGHT(LATCHED, {BYTE_A_WRITE, IS_CUT_OFF}), RIGHT(TEXTS, {IS_CUT_OFF}),
    RIGHT(LATCHED, {SIMULTANEOUS}), RIGHT(LATCHED, {FADES_IN}),
    RIGHT(LATCHED, {BLINKS_BY_PIN}), RIGHT(LATCHED, {BLINKS_BY_WORD}),
    RIGHT(LATCHED, {ENDS_ASLEEP}, {0x0D, 0x40}), RIGHT(LATCHED | DIGITS, {CLEARS_FIRST}),
    RIGHT(LATCHED | DIGITS, {SHARES_BUS}, {8, 24}), RIGHT(TEXTS, {PADS_FIRST}),
    RIGHT(SCANNED | DIGITS, {PADS_FIRST}, .program = BAR_GRAPH), RIGHT(DIGITS, {PADS_LAST}),
    RIGHT(LATCHED | DIGITS, {PAUSES}, {200, 1000, 5000}),
    RIGHT(SCANNED, {SCANS_BACKWARDS}), RIGHT(SCANNED, {LOADS_BLANKED}), RIGHT(SCANNED, {DIMS}),
    RIGHT(SCANNED, {BLANKS_LATE}, .program = WORDS),
    RIGHT(SCANNED, {SPI_MODE}, {0, 2}), RIGHT(DIGITS, {SPI_MODE}, {3}),
};
// clang-format on

typedef struct {
    uint32_t bugs, named, misnamed, passing;
    uint32_t right, alarms;
} Count;

static void count_run(const Planted *planted, bool prints, Count *count) {
    Outcome outcome = planted_run(planted);
    const char *meant = planted->kind->causes;
    const char *found = text_of(&outcome.causes);
    const bool is_bug = *meant != '\0';
    const bool is_named = strcmp(found, meant) == 0;
    bool is_misnamed = false;
    for (size_t i = 0; i < outcome.diagnosis.count; i++) {
        is_misnamed |= !is_one_of(outcome.diagnosis.causes[i].name, meant);
    }
    count->bugs += is_bug;
    count->named += is_bug && is_named;
    count->misnamed += is_bug && is_misnamed;
    count->passing += is_bug && outcome.passes;
    count->right += !is_bug;
    count->alarms += !is_bug && (!is_named || !outcome.passes);
    if (prints && (!is_named || outcome.passes == is_bug)) {
        printf("kind %d, seed %" PRIu64 ", %s, amount %d, \"%s\": \"%s\" for \"%s\"%s. %s\n",
               (int)(planted->kind - kinds), planted->seed,
               part_name(ledsim_display_spec(outcome.display)), outcome.amount, outcome.meant,
               found, meant, outcome.passes ? ", and it passes" : "",
               outcome.diagnosis.count > 0 ? text_of(&outcome.diagnosis.causes[0].reads) : "");
    }
    outcome_free(&outcome);
}

TEST(nearly_all_planted_bugs_are_named_and_no_right_driver_is_blamed) {
    const char *seed = getenv("DIAGNOSIS_SEED");
    const char *rounds = getenv("DIAGNOSIS_ROUNDS");
    Random random = {seed != NULL ? strtoull(seed, NULL, 10) : 1};
    Count count = {0};
    for (uint64_t round = rounds != NULL ? strtoull(rounds, NULL, 10) : 1; round > 0; round--) {
        for (const Kind *kind = kinds; kind < kinds + COUNT_OF(kinds); kind++) {
            for (uint32_t left = kind->families; left != 0; left &= left - 1) {
                count_run(&(Planted){.kind = kind, left & -left, random_below(&random, UINT32_MAX)},
                          seed != NULL, &count);
            }
        }
    }
    if (seed != NULL) {
        printf("%u bugs: %u named, %u with a wrong cause, %u pass. %u right drivers: %u false "
               "alarms.\n",
               count.bugs, count.named, count.misnamed, count.passing, count.right, count.alarms);
        fflush(stdout);
    }
    ck_assert(100 * count.named >= 95 * count.bugs);
    ck_assert(100 * count.misnamed <= 2 * count.bugs);
    ck_assert(100 * count.passing <= 3 * count.bugs);
    ck_assert(200 * count.alarms <= count.right);
}
