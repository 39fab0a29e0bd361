// Text from LEDs, and LEDs from text.
#include "frontends/common/part.h"
#include "models/face/dot_shapes.h"
#include "models/face/glyph_book.h"
#include "models/face/segment_shapes.h"
#include "tests/support/random.h"
#include "tests/support/test.h"
#include "tests/support/trial.h"

static GlyphBook book_of(ledsim_spec *spec) {
    GlyphBook book;
    glyph_book_init(&book, spec);
    ledsim_spec_destroy(spec);
    return book;
}

// Seven rows of five marks, with a space after each.
static DotPattern drawn(const char *rows) {
    DotPattern dots = 0;
    for (uint32_t dot = 0; dot < 35; dot++) {
        dots |= (DotPattern)(rows[dot / 5 * 6 + dot % 5] == '#') << (dot % 5 * 8 + dot / 5);
    }
    return dots;
}

static const struct {
    const char *rows;
    char character;
    ledsim_match match;
} shapes[] = {
    {"#...# #...# #...# ##### #...# #...# #...#", 'H', LEDSIM_MATCH_EXACT},
    {"..... ..... ..... ..... ..... ..... .....", ' ', LEDSIM_MATCH_BLANK},
    {".###. #...# #.... #.... #..## #...# .###.", 'G', LEDSIM_MATCH_VARIANT},
    {"##### #.... #.... ####. #.... #.... ####.", 'E', LEDSIM_MATCH_NEAR},
    // It is near a small l too, but release 0.2.0 read it.
    {"..... #.... #.... #.... #.... #.... ####.", 'L', LEDSIM_MATCH_NEAR},
    {"..... ..... ..... .###. #...# #...# .###.", 'o', LEDSIM_MATCH_VARIANT},
    {"..... ..... ..... ..... ...## ...## .....", '?', LEDSIM_MATCH_NONE},
    {".#### #...# #...# .#### ....# ....# ....#", '?', LEDSIM_MATCH_NONE}, // a mirrored P
    {"##### ....# ....# .#### ....# ....# #####", '?', LEDSIM_MATCH_NONE}, // a mirrored E
    {"##### #.... #.... ####. #.... #.... ###..", '?', LEDSIM_MATCH_NONE}, // between E and F
    {"##### ##### ##### ##### ##### ##### #####", '?', LEDSIM_MATCH_NONE},
};

TEST_EACH(a_shape_is_read_only_where_one_character_is_clearly_nearest, COUNT_OF(shapes)) {
    const GlyphBook book = book_of(ledsim_spec_create("HCMS-3966"));
    const DotPattern dots = drawn(shapes[turn].rows);
    const ledsim_reading reading = glyph_book_read(&book, dots);
    ck_assert_int_eq(reading.character, shapes[turn].character);
    ck_assert_int_eq(reading.match, shapes[turn].match);
    ck_assert_int_eq(reading.lit, __builtin_popcountll(dots));
}

TEST(no_shape_stands_for_two_characters) {
    const GlyphBook book = book_of(ledsim_spec_create("HCMS-3966"));
    ck_assert(book.count > 2 * FONT_GLYPHS && book.count < MOST_SHAPES);
    for (uint32_t i = 0; i < book.count; i++) {
        uint32_t point = 0;
        ck_assert_int_eq(glyph_book_read_point(&book, book.shapes[i].pattern, &point).match ==
                             LEDSIM_MATCH_NONE,
                         false);
        ck_assert_uint_eq(point, book.shapes[i].character);
    }
}

TEST(a_narrow_character_moved_by_a_column_is_still_itself) {
    const GlyphBook book = book_of(ledsim_spec_create("HCMS-3966"));
    const DotPattern letter = book.shapes['"' - ' '].pattern;
    ck_assert_int_eq(glyph_book_read(&book, letter << 8).character, '"');
    ck_assert_int_eq(glyph_book_read(&book, letter >> 8).character, '"');
}

TEST(a_capital_or_a_digit_with_a_dead_dot_is_mostly_read_and_hardly_ever_misread) {
    const GlyphBook book = book_of(ledsim_spec_create("HCMS-3966"));
    uint32_t tries = 0;
    uint32_t right = 0;
    uint32_t wrong = 0;
    for (const char *next = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"; *next != '\0'; next++) {
        const DotPattern whole = book.shapes[*next - ' '].pattern;
        for (DotPattern left = whole; left != 0; left &= left - 1, tries++) {
            const char read = glyph_book_read(&book, whole & ~(left & -left)).character;
            right += read == *next;
            wrong += read != *next && read != '?';
        }
    }
    ck_assert_msg(right > tries * 2 / 3 && wrong < tries / 100, "%u right and %u wrong of %u",
                  right, wrong, tries);
}

TEST(random_dots_are_no_text) {
    const GlyphBook book = book_of(ledsim_spec_create("HCMS-3966"));
    Random random = {1};
    uint32_t read = 0;
    for (uint32_t turns = 0; turns < 3000; turns++) {
        DotPattern dots = 0;
        for (uint32_t column = 0; column < 5; column++) {
            dots = dots << 8 | random_below(&random, 128);
        }
        read += glyph_book_read(&book, dots).match != LEDSIM_MATCH_NONE;
    }
    ck_assert_uint_le(read, 3);
}

TEST(a_drivers_own_font_is_read_exactly) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    ck_assert(ledsim_spec_glyph(spec, '~', columns) && !ledsim_spec_glyph(spec, 127, columns));
    ck_assert(ledsim_spec_set_glyph(spec, 1, (uint8_t[8]){0x01, 0x02}));
    ck_assert(ledsim_spec_set_glyph(spec, 2, (uint8_t[8]){0x70}));
    ck_assert(ledsim_spec_set_glyph(spec, 'A', (uint8_t[8]){0x7F}));
    ck_assert(ledsim_spec_set_glyph(spec, 'A', (uint8_t[8]){0x81, 0x02, 0, 0, 0, 0xFF}));
    ck_assert(!ledsim_spec_set_glyph(spec, 256, columns));
    ck_assert(ledsim_spec_glyph(spec, 'A', columns));
    ck_assert_mem_eq(columns, ((uint8_t[8]){0x01, 0x02}), sizeof columns);
    ck_assert(ledsim_spec_glyph(spec, ' ', columns) && !ledsim_spec_glyph(spec, 'B', columns));
    ck_assert(!ledsim_spec_glyph(spec, 256, columns));
    const GlyphBook book = book_of(spec);
    ck_assert_int_eq(glyph_book_read(&book, 0x0201).character, 'A');
    ck_assert_int_eq(glyph_book_read(&book, 0x0201).match, LEDSIM_MATCH_EXACT);
    ck_assert_int_eq(glyph_book_read(&book, 0x70).match, LEDSIM_MATCH_SYMBOL);
    ck_assert_int_eq(glyph_book_read(&book, 0x0203).match, LEDSIM_MATCH_NONE);
}

TEST(segments_are_read_and_drawn_in_either_letter_case) {
    uint8_t segments = 0;
    ck_assert(segments_of('a', &segments) && segments == 0x77);
    ck_assert(segments_of('B', &segments) && segments == 0x7C);
    ck_assert(!segments_of('W', &segments) && !segments_of(0x100 + 'A', &segments) &&
              segments == 0);
    uint32_t point = 0;
    ck_assert(segments_read(0x07, &point).match == LEDSIM_MATCH_EXACT && point == '7');
    ck_assert(segments_read(0x27, &point).match == LEDSIM_MATCH_VARIANT && point == '7');
    ck_assert(segments_read(0x63, &point).character == '?' && point == 0xB0);
    ck_assert(segments_read(0, &point).match == LEDSIM_MATCH_BLANK && point == ' ');
    ck_assert(segments_read(0x49, &point).match == LEDSIM_MATCH_NONE && point == '?');
}

// The picture is turned into brightness, as a caller that rearranges a frame would do it.
TEST_EACH(a_text_that_is_drawn_reads_back, 9) {
    static const char *const cases[][3] = {{"TSM6755", "1.2:34.", "1.2:34."},
                                           {"TSM5032", ".7.89", " 7"},
                                           {"TSM6755", "21°C", "21°C"},
                                           {"HCMS-3976", "5°C 47µF", "5°C 47µF"},
                                           {"HCMS-3976", "MЕНЮ 1.5", "МЕНЮ 1.5"},
                                           {"HCMS-3966", "MЕЮR", "MEЮR"},
                                           {"HCMS-3966", "€1\u03BC", " 1µ "},
                                           {"HCMS-3976", "Hi", "Hi      "},
                                           {"HCMS-2922", "top\nbottom", "top     \nbottom  "}};
    Trial *trial = trial_start(cases[turn][0], "");
    const ledsim_spec *spec = ledsim_display_spec(trial->display);
    const uint32_t row_count = ledsim_spec_count(spec, LEDSIM_COUNT_PICTURE_ROWS);
    char marks[15][48];
    char *rows[15];
    for (uint32_t row = 0; row < 15; row++) {
        rows[row] = memset(marks[row], '?', sizeof marks[row]);
    }
    ledsim_spec_draw_text(spec, cases[turn][1], rows);
    for (uint32_t at = 0; at < row_count * 48; at++) {
        const uint32_t led = ledsim_spec_led_in_picture(spec, at / 48, at % 48);
        if (led != LEDSIM_NONE) {
            trial->frame->brightness[led] = marks[at / 48][at % 48] == '#';
        }
    }
    ledsim_reread_frame(trial->display, trial->frame);
    ck_assert_str_eq(trial->frame->text, cases[turn][2]);
    for (uint32_t row = 0; row < row_count; row++) {
        ck_assert_str_eq(ledsim_frame_row(trial->frame, row), rows[row]);
    }
    const ledsim_reading second = ledsim_frame_reading(trial->frame, 1);
    ck_assert_int_eq(second.match,
                     second.character == '?' ? LEDSIM_MATCH_SYMBOL : LEDSIM_MATCH_EXACT);
    ck_assert_int_eq(ledsim_frame_reading(trial->frame, trial->frame->characters).character, 0);
    trial_free(trial);
}

TEST(an_expected_text_is_met_by_characters_that_look_alike) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    ck_assert(part_reads_as(spec, "ЗОНА", "3OHA") && part_reads_as(spec, "5?C", "5°C "));
    ck_assert(!part_reads_as(spec, "5°C", "5?C ") && !part_reads_as(spec, "5?C", "5oC "));
    ck_assert(!part_reads_as(spec, "ПИР", "ПЯР"));
    ledsim_spec_destroy(spec);
}

TEST(a_ghost_is_drawn_faintly_and_not_read) {
    Trial *trial = trial_start("TSM6755", "");
    trial->frame->brightness[1] = trial->frame->brightness[2] = 0.5;
    trial->frame->brightness[0] = 0.2;
    trial->frame->brightness[3] = 0.1;
    ledsim_reread_frame(trial->display, trial->frame);
    ck_assert_str_eq(trial->frame->text, "1   ");
    ck_assert(trial->frame->picture[0][1] == '#' && trial->frame->picture[4][1] == '+');
    trial_free(trial);
}

// The first two columns of an H, which is read whole, have less than half of the light.
TEST_EACH(dim_dots_are_read_if_they_complete_a_glyph, 2) {
    Trial *trial = trial_start("HCMS-2353", "");
    const ledsim_spec *spec = ledsim_display_spec(trial->display);
    for (int32_t dot = 0; dot < 35; dot++) {
        const int32_t x = dot % 5;
        const bool is_lit = x == 0 || x == 4 || dot / 5 == 3;
        trial->frame->brightness[ledsim_spec_led_at(spec, x, dot / 5)] = !is_lit     ? 0
                                                                         : x > 1     ? 1
                                                                         : turn == 0 ? 0.26
                                                                                     : 0.24;
    }
    ledsim_reread_frame(trial->display, trial->frame);
    ck_assert_str_eq(trial->frame->text, turn == 0 ? "H   " : "?   ");
    trial_free(trial);
}

TEST(a_symbol_of_a_drivers_font_is_named_by_its_shape) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    DotPattern degree = 0;
    uint32_t point = 0;
    ck_assert(dot_glyph(0xB0, &degree) && ledsim_spec_glyph(spec, 0xB0, columns));
    ck_assert(ledsim_spec_set_glyph(spec, 0x1B, columns));
    const GlyphBook book = book_of(spec);
    ck_assert_int_eq(glyph_book_read_point(&book, degree, &point).match, LEDSIM_MATCH_SYMBOL);
    ck_assert_uint_eq(point, 0xB0);
}

// Where the viewer sees an LED, and where it is on an upright part.
static const struct {
    const char *part;
    ledsim_mounting mounting;
    int32_t x, y, upright_x, upright_y;
} mounted[] = {{"HCMS-3976", LEDSIM_MOUNTED_MIRRORED, 38, 2, 1, 2},
               {"HCMS-2353", LEDSIM_MOUNTED_FLIPPED, 1, 4, 1, 2},
               {"HCMS-2922", LEDSIM_MOUNTED_UPSIDE_DOWN, 38, 11, 1, 2},
               {"TSM6755", LEDSIM_MOUNTED_MIRRORED, 3, 5, 0, 1},
               {"TSM6755", LEDSIM_MOUNTED_FLIPPED, 0, 2, 0, 1},
               {"TSM6755", LEDSIM_MOUNTED_UPSIDE_DOWN, 3, 4, 0, 1},
               {"TSM6755", LEDSIM_MOUNTED_UPSIDE_DOWN, -1, 1, -1, 0}};

TEST_EACH(a_mounting_gives_each_led_the_place_where_the_viewer_sees_it, COUNT_OF(mounted)) {
    ledsim_spec *spec = ledsim_spec_create(mounted[turn].part);
    ledsim_led_place upright;
    ledsim_led_place seen;
    ck_assert(ledsim_spec_led_place(
        spec, ledsim_spec_led_at(spec, mounted[turn].upright_x, mounted[turn].upright_y),
        &upright));
    ck_assert(!ledsim_spec_set_mounting(spec, LEDSIM_MOUNTED_UPSIDE_DOWN + 1));
    ck_assert(ledsim_spec_set_mounting(spec, mounted[turn].mounting));
    ck_assert(ledsim_spec_led_place(
        spec, ledsim_spec_led_at(spec, mounted[turn].x, mounted[turn].y), &seen));
    ck_assert(seen.stage == upright.stage && seen.strobe == upright.strobe);
    ledsim_spec_destroy(spec);
}
