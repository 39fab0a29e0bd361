// What a character that is no glyph costs. The left column is the lowest byte.
#include "frontends/session/diagnosis/drawings.h"

#include "tests/support/tallied.h"
#include "tests/support/test.h"

TEST(a_drawing_costs_less_the_more_its_columns_repeat) {
    const struct {
        uint64_t dots;
        double cost;
    } drawings[] = {
        {0x7F7F777F7F, 5.5 + 5 + 5.5},       // a dot, in inverse video
        {0x3F3F3F3F3F, 7 + 4 * 0.75},        // a bar, and four copies
        {0x0000003C3C, 7 + 0.75 + 3 * 1.5},  // a short bar
        {0x08082A1C08, 3 + 5 * 4},           // an arrow, whose top tells its bottom
        {0x0000070507, 3 + 3 * 3 + 2 * 1.5}, // a small sign
        {0x4000000100, 5 + 2 * 5.5},         // two dots anywhere
    };
    Tallied *tallied = tallied_start("HCMS-3966", "");
    const CellMap *map = tallied->reader->map;
    for (size_t i = 0; i < COUNT_OF(drawings); i++) {
        assert_near(drawing_cost(map, drawings[i].dots), drawings[i].cost, 1e-9);
    }
    // Two slopes side by side, down and up, cost their first column and four echoes of it.
    ck_assert_double_le(drawing_cost(map, 0x5028140A05), 13.5 + 4 * 4.5);
    ck_assert_double_le(drawing_cost(map, 0x050A142850), 13.5 + 4 * 4.5);
    // The right half of a narrow sign is a copy of its left.
    assert_near(drawing_cost(map, 0x000E71710E) - drawing_cost(map, 0x000000710E), 2 * (0.75 - 1.5),
                1e-9);
    // A dot that stands alone costs more than its column does.
    ck_assert_double_gt(drawing_cost(map, 0x40003F3F3F), drawing_cost(map, 0x00403F3F3F));
    // Strokes are cheaper than stray bytes, and scattered dots are dearer.
    const uint64_t letter_p = 0x060909097F;
    ck_assert_double_lt(drawing_cost(map, letter_p), stray_cost(map, letter_p) - 10);
    ck_assert_double_gt(drawing_cost(map, 0x2D53166A4B), stray_cost(map, 0x2D53166A4B) + 3);
    assert_near(stray_cost(map, 0x2D00168000), 2 * 7.3 + 3 * 1.5, 1e-9);
    tallied_free(tallied);
}

TEST(a_lone_dot_is_scattered_unless_it_is_of_a_symmetric_sign_or_a_curve) {
    Tallied *tallied = tallied_start("HCMS-3966", "");
    const CellMap *map = tallied->reader->map;
    ck_assert(is_scattered(map, 0x0000000800));
    ck_assert(!is_scattered(map, 0x0000080000));
    ck_assert(!is_scattered(map, 0x0108400802)); // one dot in each column
    ck_assert(!is_scattered(map, 0x0000001C20)); // they touch at a corner
    ck_assert(is_scattered(map, 0x0000000140));  // the bottom of a column is far from the next top
    tallied_free(tallied);
}

TEST(a_few_segments_are_a_cheap_drawing) {
    Tallied *tallied = tallied_start("TSM6755", "");
    const CellMap *map = tallied->reader->map;
    const uint8_t drawings[] = {0x49, 0x36, 0x01, 0x03, 0x0B};
    const double costs[] = {4, 4, 4.5, 6.5, 8.5};
    for (size_t i = 0; i < COUNT_OF(drawings); i++) {
        assert_near(drawing_cost(map, drawings[i]), costs[i], 0);
    }
    assert_near(stray_cost(map, 0x0B), 8, 0);
    assert_near(stray_cost(map, 0), 4, 0);
    tallied_free(tallied);
}
