// The words in which each fault is told.
#include "frontends/session/diagnosis/advice.h"

#include "frontends/common/part.h"
#include "tests/support/test.h"
#include "tests/support/trial.h"

#define LATCHED "HCMS-3976"
#define SCANNED "HCMS-2353"
#define DIGITS "TSM6755"

// Compares the cause's name, its pins and its message. A * in `wanted` stands for any text.
static void assert_cause(const ledsim_spec *spec, Cause cause, const char *wanted) {
    Text text = {0};
    text_add(&text, "%s", cause.name);
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        text_add(&text, has_bit(cause.pins, pin) ? " %s" : "", part_pin_name(spec, pin));
    }
    text_add(&text, ": %s", text_of(&cause.message));
    assert_matches(text_of(&text), wanted);
    text_free(&text);
    text_free(&cause.message);
}

typedef struct {
    const char *setup;
    Fault fault;
    const char *told;
    // The wrong picture's length, if it is not the right one; how many pictures have that; and how
    // many have the right one.
    uint32_t length, count, right;
} Telling;

// clang-format off
#define FAULT(its_kind, ...) {.kind = FAULT_##its_kind, .cost = 0, __VA_ARGS__}
static const Telling tellings[] = {
    {LATCHED, FAULT(CHAIN, 4), "chain-length: A write has 20 bytes, which is for 4 characters, and the display has 8. Set the driver's length to 8, and write that many each time, with spaces after a short text.", 160, 2, 1},
    {LATCHED, FAULT(CHAIN, 16), "chain-length: A write has 80 bytes, *time. If the board has 16 characters, make the chain 2.", 640, 1, 1},
    {SCANNED " chain=2", FAULT(CHAIN, 4), "chain-length: Each column is loaded with 28 bits, *make the chain 1.", 28, 1, 0},
    {LATCHED, FAULT(REGROUP, .group = {8, 16}), "word-size: A write has 80 bytes, with 16 bits for each column, and the display takes 8. Set the SPI port to 8-bit words*", 640, 1, 0},
    {LATCHED, FAULT(REGROUP, .group = {8, 7}), "word-size: A write has 35 bytes, *Send them all, even a bit that has no LED.", 280, 1, 0},
    {SCANNED, FAULT(REGROUP, .group = {7, 8}), "word-size: *32 bits, with 8 bits for each character, and the display takes 7. Send no more*", 32, 1, 0},
    {DIGITS, FAULT(REGROUP, .group = {8, 16}), "word-size: A frame has 72 clocks, with 16 bits for each digit*", 72, 1, 0},
    {LATCHED, FAULT(REGROUP, .group = {40, 32}), "glyph-width: 32 bytes for 8 characters is 4 a glyph, and the display has 5 columns for each. Send exactly 5.", 256, 1, 0},
    {LATCHED, FAULT(REGROUP, .group = {40, 48}), "glyph-width: The driver sends 6 bytes a glyph, and *Send exactly 5, with no blank column*", 144, 1, 0},
    {LATCHED, FAULT(EXTRA, 16), "shifted: The picture is 2 columns too far left. Start each write*", 0, 0, 1},
    {LATCHED, FAULT(EXTRA, -8), "shifted: The picture is 1 column too far right.*", 0, 0, 1},
    {LATCHED, FAULT(EXTRA, 16), "foreign-bits: 2 of 4 writes, the first at 5 ms, have 2 bytes, which is neither *Give each device a select line*If it is a control word, send it with RS high.", 16, 2, 2},
    {LATCHED, FAULT(EXTRA, 160), "foreign-bits: 1 of 3 writes, the first at 5 ms, has 20 bytes, *high meanwhile.", 160, 1, 2},
    {DIGITS, FAULT(EXTRA, -28), "foreign-bits: 1 of 3 frames, the first at 5 ms, has 8 clocks, *Keep the display disabled meanwhile, or give it a clock of its own.", 8, 1, 2},
    {LATCHED, FAULT(EXTRA, 24), "shifted: A write has 3 bytes, which pushes the picture along. Write all 40 bytes each time*", 24, 3, 0},
    {LATCHED, FAULT(EXTRA, 1), "shifted: A write has 1 bit, which pushes*", 1, 1, 1},
    {LATCHED, FAULT(EXTRA, -152), "shifted: A write has 21 bytes, and the display takes 40 bytes. That is 19 bytes too few, which shifts the picture. Correct the count*", 168, 1, 1},
    {LATCHED, FAULT(EXTRA, 8, 80), "foreign-bits: A write has 41 bytes, with 1 byte too many in the middle. *If an interrupt sends them*", 328, 1, 1},
    {LATCHED, FAULT(EXTRA, -8, 80), "shifted: *1 byte too few in the middle, which shifts the picture. Correct the count*", 312, 1, 1},
    {LATCHED, FAULT(EXTRA, 1, 80), "shifted: 1 of 10 writes*321 bits, *1 bit too many in the middle, *Look for a glitch on the clock.", 321, 1, 9},
    {LATCHED, FAULT(EXTRA, 1), "shifted: *1 bit too many, which shifts the picture. Correct the count*", 321, 1, 1},
    {LATCHED, FAULT(EXTRA, 8), "shifted: *1 byte too many, which shifts the picture. Correct the count*", 328, 1, 1},
    {SCANNED, FAULT(EXTRA, 4), "shifted: Each column *Send the bits that fill the bytes first, not last.", 32, 1, 0},
    {SCANNED, FAULT(EXTRA, -20), "shifted: At 5 ms a column is loaded with 8 bits, and the display takes 28 bits.*", 8, 1, 1},
    {SCANNED, FAULT(EXTRA, 1), "shifted: *Correct the count of the loop that sends it.", 29, 1, 0},
    {DIGITS, FAULT(EXTRA, 8), "foreign-bits: A frame has 44 clocks, with 8 clocks too many. *Keep the display disabled meanwhile.", 44, 1, 1},
    {DIGITS, FAULT(EXTRA, 8), "shifted: A frame has 44 clocks, and the display takes 36 clocks. That is 8 clocks too many*", 44, 1, 0},
    {DIGITS, FAULT(EXTRA, -3), "shifted: A frame has only 33 of its 36 clocks *all 35 data bits, used or not.", 33, 1, 1},
    {DIGITS, FAULT(START, 0), "start-bit: No start bit comes before the data, *all 35 data bits.", 0, 0, 1},
    {DIGITS, FAULT(START, 2), "start-bit: A second start bit*", 37, 1, 0},
    {DIGITS, FAULT(START, 4), "start-bit: 3 bits come between the start bit and the data, *before the start bit.", 40, 1, 0},
    {DIGITS, FAULT(START, 8), "start-bit: 7 bits *as a byte it is 0x01, not 0x80.", 43, 1, 0},

    {LATCHED, FAULT(BYTE_ORDER, 7), "bit-order: Each byte is sent with its lowest bit first. Use MSBFIRST.", 0, 0, 1},
    {LATCHED, FAULT(BYTE_ORDER, 24), "bit-order: The bytes of each 32-bit word are sent lowest first.*", 0, 0, 1},
    {LATCHED, FAULT(BACKWARDS, 0), "bit-order: The whole write is sent backwards*", 0, 0, 1},
    {DIGITS, FAULT(SEGMENTS, 0), "bit-order: Each digit's byte is sent with its lowest bit first.*", 0, 0, 1},
    {"TSM5732", FAULT(SEGMENTS, .order = ".gfedcba"), "segment-order: *in the order dp g f e d c b a, and the display takes d e f a b c g. Reorder*", 0, 0, 1},

    {LATCHED, FAULT(TURN, TURN_MIRRORS), "mirrored: Each character is mirrored. Send each glyph's columns from left to right.", 0, 0, 1},
    {SCANNED, FAULT(TURN, TURN_MIRRORS | TURN_REVERSES), "mirrored: The whole picture is mirrored. Show *COL5, and send the characters in the opposite order. *mounting as mirrored.", 0, 0, 1},
    {DIGITS, FAULT(TURN, TURN_FLIPS), "upside-down: *exchanged. Exchange segment a with d, b with c, and e with f. *mounting as flipped.", 0, 0, 1},
    {LATCHED, FAULT(TURN, TURN_FLIPS | TURN_REVERSES), "upside-down: *top row last, and send the characters in the opposite order.", 0, 0, 1},
    {LATCHED, FAULT(TURN, TURN_REVERSES), "character-order: The characters run from right to left. Send them in the opposite order.", 0, 0, 1},
    {LATCHED, FAULT(TURN, 3), "upside-down: Each character is turned upside down. Reverse the rows and the columns.", 0, 0, 1},
    {LATCHED, FAULT(TURN, 7), "upside-down: The picture is turned upside down. Reverse the rows, the columns and the characters. *mounting as upside-down.", 0, 0, 1},
    {DIGITS, FAULT(TURN, 3), "upside-down: *Reverse the segments a and d, b and e, and c and f.", 0, 0, 1},
    {DIGITS, FAULT(TURN, 7), "upside-down: *Reverse the digits, and exchange a with d*", 0, 0, 1},
    {LATCHED, FAULT(ROWS, 2), "row-offset: Each character is 2 rows too low. Check which bits of the font's bytes hold its 7 rows*", 0, 0, 1},
    {LATCHED, FAULT(ROWS, -1), "row-offset: Each character is 1 row too high. *", 0, 0, 1},
    {LATCHED, FAULT(COLUMN_LOST, 1), "column-order: Each glyph is 1 column too far right, and is cut off. Count its columns from 0 to 4.", 0, 0, 1},
    {LATCHED, FAULT(COLUMN_LOST, -1), "column-order: Each glyph is 1 column too far left*", 0, 0, 1},
    {SCANNED, FAULT(COLUMNS, 2), "column-order col1 col2 col3 col4 col5: *shown 2 columns too late.*", 0, 0, 1},
    {DIGITS, FAULT(SWAP, 1, 5), "segment-order: Segments b and f are exchanged. The display takes each digit as dp d c g b a f e*", 0, 0, 1},
    {SCANNED, FAULT(SWAP, 1, 3), "swapped-pins col2 col4: COL2 and COL4 are swapped.*", 0, 0, 1},
    {SCANNED, FAULT(INVERTED, 0xFF), "inverted-pin din: The data is inverted*", 0, 0, 1},
    {LATCHED, FAULT(FONT_INDEX, -32), "font-index: *that is 32 earlier in the font. The font starts at code 0, so do not subtract*", 0, 0, 1},
    {LATCHED, FAULT(FONT_BYTES, .font = {32, 6, 6}), "font-offset: The bytes come from a font, *its stride of 6 bytes a glyph.", 0, 0, 1},
    {DIGITS, FAULT(NO_FONT, '0'), "no-font: The driver sends each character's ASCII code, and the display has no decoder*", 0, 0, 1},
};
// clang-format on

TEST_EACH(a_fault_of_the_layout_is_told_with_its_amounts, COUNT_OF(tellings)) {
    const Telling *telling = &tellings[turn];
    ledsim_spec *spec = spec_of_setup(telling->setup);
    CellMap *map = cell_map_create(spec);
    const uint32_t whole = map->format.start_bits + map->format.stages;
    uint64_t bits[64] = {0};
    const Picture picture = {.from = 5 * LEDSIM_MS,
                             .length = telling->length > 0 ? telling->length : whole,
                             .bits = bits};
    bits[(picture.length - 1) / 64] = UINT64_C(1) << (picture.length - 1) % 64;
    const Tally tally = {.lengths = {{picture.length, telling->count}, {whole, telling->right}},
                         .length_count = 1U + (telling->right > 0),
                         .pictures = telling->count + telling->right};
    assert_cause(spec,
                 advise_on_fault(&(WrongPicture){map, &tally, &picture, false}, &telling->fault),
                 telling->told);
    cell_map_destroy(map);
    ledsim_spec_destroy(spec);
}

TEST(a_change_of_wiring_is_told_with_the_options_that_try_it) {
    static const char *const signals[] = {"a", "b", "!c", "d", "e", "f", "g", "h"};
    // clang-format off
    const struct {
        const char *setup;
        Rewire rewire;
        const char *told;
    } changes[] = {
        {LATCHED, {REWIRE_SWAP, 0x05}, "swapped-pins din rs: DIN and RS are swapped. *does not change the driver, add --pin 'din=!c' --pin rs=a."},
        {LATCHED, {REWIRE_INVERT, 0x04}, "inverted-pin rs: RS is inverted. Exchange its HIGH and LOW *add --pin rs=c."},
        {LATCHED, {REWIRE_INVERT, 0x08}, "inverted-pin ce: CE is inverted. It is active low*add --pin 'ce=!d'."},
        {LATCHED, {REWIRE_INVERT, 0x20}, "inverted-pin blank: BLANK is inverted. The display lights only while it is low.*"},
        {SCANNED, {REWIRE_INVERT, 0xF8}, "inverted-pin col1 col2 col3 col4 col5: COL1 to COL5 are inverted.*'col1=!d'*'col5=!h'."},
        {LATCHED, {REWIRE_SPI_MODE, 0x01}, "clock-edge clk: CLK idles high and the data changes as it falls, as in SPI mode 3. *leave CLK low between writes."},
        {LATCHED, {REWIRE_BIT_ORDER, 0}, "bit-order: Each byte is sent with its lowest bit first. Use MSBFIRST."},
        {LATCHED, {REWIRE_EARLIER_PIN, 0x04}, "late-pin rs: RS changes as CE falls*lower CE later."}};
    // clang-format on
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        ledsim_spec *spec = spec_of_setup(changes[i].setup);
        Cause cause = advise_on_wiring(spec, changes[i].rewire, 3);
        if (changes[i].rewire.kind <= REWIRE_INVERT) {
            const Patch patch = patch_of(&changes[i].rewire, 1);
            add_pin_options(spec, signals, &patch, &cause.message);
        }
        assert_cause(spec, cause, changes[i].told);
        ledsim_spec_destroy(spec);
    }
}

TEST(the_options_for_two_swaps_give_each_pin_one_signal) {
    static const char *const signals[] = {"6", "8", "9", "7"}; // on din, clk, rs and ce
    ledsim_spec *spec = spec_of_setup(LATCHED);
    const Patch patch = patch_of((Rewire[]){{REWIRE_SWAP, 0x0A}, {REWIRE_SWAP, 0x0C}}, 2);
    Text text = {0};
    add_pin_options(spec, signals, &patch, &text);
    assert_contains(text_of(&text), "add --pin clk=7 --pin rs=8 --pin ce=9.");
    text_free(&text);
    ledsim_spec_destroy(spec);
}
