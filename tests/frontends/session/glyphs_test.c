// What a character's LEDs cost as a glyph, and what whole pictures cost.
#include "frontends/session/diagnosis/reading.h"

#include "tests/support/tallied.h"
#include "tests/support/test.h"

#define ALL_KNOWN UINT64_C(0xFFFFFFFFFF)

static uint64_t dots_of(const Reader *reader, uint32_t character) {
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    uint64_t dots = 0;
    ledsim_spec_glyph(reader->map->spec, character, columns);
    for (uint32_t column = 0; column < reader->map->columns; column++) {
        dots |= (uint64_t)columns[column] << 8 * column;
    }
    return dots;
}

static void assert_glyph(Glyph glyph, uint32_t character, double cost) {
    ck_assert_uint_eq(glyph.character, character);
    ck_assert_msg(glyph.cost == cost || fabs(glyph.cost - cost) < 1e-6, "it costs %g, not %g",
                  glyph.cost, cost);
}

TEST(a_glyph_may_have_one_wrong_dot_in_five) {
    Tallied *tallied = tallied_start("HCMS-3966", "");
    const Glyphs *glyphs = &tallied->reader->glyphs;
    const uint64_t k = dots_of(tallied->reader, 'K');    // of 14 dots
    ck_assert_uint_lt(glyphs->count, MOST_GLYPH_SHAPES); // so none was left out
    const uint64_t one = dots_of(tallied->reader, '1');
    assert_glyph(read_glyph(glyphs, (Cell){k, ALL_KNOWN}), 'K', 0);
    assert_glyph(read_glyph(glyphs, (Cell){k | 0x8080, ALL_KNOWN}), 'K', 0);
    assert_glyph(read_glyph(glyphs, (Cell){k ^ 0x0800000000, ALL_KNOWN}), 'K', WRONG_DOT);
    assert_glyph(read_glyph(glyphs, (Cell){k ^ 0x0800000011, ALL_KNOWN}), UNREAD, INFINITY);
    assert_glyph(read_glyph(glyphs, (Cell){k ^ 0x1400000100, ALL_KNOWN}), 'K', 3 * WRONG_DOT);
    assert_glyph(read_glyph(glyphs, (Cell){one << 8, ALL_KNOWN}), '1', 3.5);
    assert_glyph(read_glyph(glyphs, (Cell){one >> 8, ALL_KNOWN}), '1', 3.5);
    assert_glyph(read_glyph(glyphs, (Cell){k & 0xFFFFFF0000, 0xFFFFFF0000}), 'K', 0);
    assert_glyph(read_glyph(glyphs, (Cell){k & 0xFFFF, 0xFFFF}), UNREAD, INFINITY);
    assert_glyph(read_glyph(glyphs, (Cell){0, 0}), ' ', 0);
    tallied_free(tallied);
}

TEST(segments_are_read_exactly) {
    Tallied *tallied = tallied_start("TSM6755", "");
    const Glyphs *glyphs = &tallied->reader->glyphs;
    assert_glyph(read_glyph(glyphs, (Cell){0x87, 0xFF}), '7', 0);
    assert_glyph(read_glyph(glyphs, (Cell){0x27, 0xFF}), '7', 1.5);
    assert_glyph(read_glyph(glyphs, (Cell){0x7E, 0xFF}), UNREAD, INFINITY);
    assert_glyph(read_glyph(glyphs, (Cell){0x08, 0xFF}), UNREAD, INFINITY);
    tallied_free(tallied);
}

// The bytes that a driver takes from a table of the usual glyphs, with zeros around it.
static Cell take(const Reader *reader, FontUse use, int32_t code) {
    const int32_t start = (code - use.first_code) * use.step + use.offset;
    Cell cell = {0, ALL_KNOWN};
    for (int32_t i = 0, at = use.wraps ? start % 256 : start; i < 5; i++, at++) {
        const uint32_t glyph = (uint32_t)(use.first_code + at / use.stride);
        const uint64_t dots = at >= 0 && glyph >= ' ' && glyph <= '~' ? dots_of(reader, glyph) : 0;
        cell.lit |= (dots >> 8 * ((at + use.stride) % use.stride) & 0xFF) << 8 * i;
    }
    return cell;
}

TEST(the_bytes_of_a_misread_font_tell_the_character) {
    const FontUse uses[] = {{' ', 5, 5, -2, false}, {' ', 5, 5, 3, false},  {' ', 5, 6, 0, false},
                            {0, 6, 5, 0, false},    {' ', 8, 5, -1, false}, {' ', 5, 5, 0, true}};
    Tallied *tallied = tallied_start("HCMS-3966", "");
    const Reader *reader = tallied->reader;
    for (const FontUse *use = uses; use < uses + COUNT_OF(uses); use++) {
        for (const char *code = "4QZ"; *code != '\0'; code++) {
            const Cell cell = take(reader, *use, *code);
            const Glyph glyph = read_glyph_as_used(&reader->glyphs, cell, *use);
            ck_assert(glyph.cost == 0 &&
                      take(reader, *use, (int32_t)glyph.character).lit == cell.lit);
        }
    }
    const Cell q = take(reader, uses[0], 'Q');
    assert_glyph(read_glyph_as_used(&reader->glyphs, (Cell){q.lit ^ 0x08, ALL_KNOWN}, uses[0]), 'Q',
                 WRONG_DOT + 1);
    // A space takes two bytes from before the table.
    assert_glyph(read_glyph_as_used(&reader->glyphs, (Cell){0x6B2D, ALL_KNOWN}, uses[0]), ' ',
                 2 * 7.3);
    assert_glyph(read_glyph_as_used(&reader->glyphs, (Cell){0, ALL_KNOWN}, uses[0]), ' ', 2 * 1.5);
    assert_glyph(read_glyph_as_used(&reader->glyphs, (Cell){0, ALL_KNOWN}, uses[2]), ' ', 0);
    assert_glyph(read_glyph_as_used(&reader->glyphs, (Cell){0x2D53166A4B, ALL_KNOWN}, uses[0]),
                 UNREAD, INFINITY);
    tallied_free(tallied);
}

// ---- Whole pictures ----

static Reading read_all(const Tallied *tallied, Fault fault, uint32_t count) {
    Pictures pictures = {.map = tallied->reader->map};
    for (; pictures.count < tallied->tally->samples.count; pictures.count++) {
        pictures.items[pictures.count] = &tallied->tally->samples.pictures[pictures.count];
    }
    return read_pictures(tallied->reader, &pictures, &(Layout){{fault}, count}, INFINITY);
}

#define BAR " #3F3F3F3F3F " // as a drawing, it costs 10 bits

TEST_EACH(a_reading_counts_each_shape_once_and_tells_whether_it_is_text, 12) {
    const struct {
        const char *setup, *steps;
        double of_shapes; // the cost beside that of the language, for one picture
        uint32_t lit, unread, variety;
        bool is_text, is_plausible;
    } readings[] = {{"HCMS-3966", "[ 'PLAY' ]", 0, 4, 0, 2, true, true},
                    {"HCMS-3966", "[ '7777' ]", 0, 4, 0, 1, true, false},
                    {"HCMS-3966", "[ '77%_' ]", 0, 3, 0, 2, true, true},
                    {"HCMS-3966", "[ '-._:' ]", 0, 3, 0, 0, true, false},
                    {"HCMS-3966", "[ 'q{Zx' ]", 0, 4, 0, 2, true, false},
                    {"HCMS-3966", "[" BAR "'123' ]", 0.7 * 10, 4, 1, 2, true, true},
                    {"HCMS-3966", "[" BAR BAR "'12' ]", 0.7 * 10 + 1.5, 4, 2, 2, false, true},
                    {"HCMS-3976", "[" BAR BAR BAR "'12___' ]", 0.7 * 10 + 3, 5, 3, 2, false, false},
                    {"HCMS-3966", "[ #0303 'PLAY' ]", 4 * 3.5, 4, 0, 2, true, true},
                    {"TSM6755", "[ %1 '7777' %110 ]", 0, 4, 0, 1, true, true},
                    {"TSM6755", "[ %1 #04 '123' %001 ]", 4.5 + 3.5, 4, 1, 2, true, false},
                    {"TSM5732", "[ %1 #1C1C #0000 %000 ]", 0, 2, 0, 1, true, false}};
    Tallied *tallied = tallied_start(readings[turn].setup, readings[turn].steps);
    const Reading reading = read_all(tallied, (Fault){0}, 0);
    assert_near(reading.cost - reading.language_cost, readings[turn].of_shapes, 1e-6);
    ck_assert_uint_eq(reading.lit, readings[turn].lit);
    ck_assert_uint_eq(reading.unread, readings[turn].unread);
    ck_assert_uint_eq(reading.variety, readings[turn].variety);
    ck_assert_int_eq(reading_is_text(&reading), readings[turn].is_text);
    ck_assert_int_eq(reading_is_plausible(tallied->reader, &reading), readings[turn].is_plausible);
    tallied_free(tallied);
}

TEST(a_later_picture_costs_only_its_change_and_the_expected_text_less_than_nothing) {
    Tallied *tallied = tallied_start("HCMS-3966", "[" BAR "'_12' ] 30ms");
    const Reading first = read_all(tallied, (Fault){0}, 0);
    tallied_play(tallied, "[" BAR "'_13' ] 30ms");
    assert_near(read_all(tallied, (Fault){0}, 0).cost, first.cost + 2, 1e-9);
    tallied_play(tallied, "[ 'OK__' ] 30ms");
    const Reading unexpected = read_all(tallied, (Fault){0}, 0);
    tallied->reader->expected = "OK";
    const Reading expected = read_all(tallied, (Fault){0}, 0);
    ck_assert(expected.is_expected && !unexpected.is_expected);
    assert_near(expected.cost, unexpected.cost - 30, 1e-9);
    tallied->reader->expected = "? 12"; // a glyph that was not read meets no expectation
    ck_assert(!read_all(tallied, (Fault){0}, 0).is_expected);
    const Pictures last = {tallied->reader->map, {&tallied->tally->samples.pictures[2]}, 1};
    tallied->reader->expected = NULL;
    const double cost = read_picture(tallied->reader, last.items[0]).cost;
    ck_assert(isinf(read_pictures(tallied->reader, &last, &(Layout){0}, cost - 0.1).cost));
    ck_assert(read_pictures(tallied->reader, &last, &(Layout){0}, cost + 0.1).cost == cost);
    tallied->reader->expected = "OK";
    ck_assert(read_pictures(tallied->reader, &last, &(Layout){0}, cost - 29).cost == cost - 30);
    tallied_free(tallied);
}
