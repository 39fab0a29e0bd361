// The catalogue, the font, and how the public interface refuses misuse.
#include "tests/support/rig.h"
#include "tests/support/test.h"

TEST(the_catalogue_has_sixteen_parts) {
    ledsim_part part;
    ck_assert(ledsim_part_at(15, &part));
    ck_assert(!ledsim_part_at(16, &part));
}

TEST(a_part_is_found_however_it_is_typed) {
    static const char *const names[][2] = {
        {"hcms3976", "HCMS-3976"}, {"HCMS-3966-KL000", "HCMS-3966"}, {"tsm-6755", "TSM6755"},
        {"TSM5032P", "TSM5032"},   {"TSM6255B", "TSM6255"},          {"HCMS 2353", "HCMS-2353"}};
    static const char *const unknown[] = {"", "HCMS", "HCMS-39761", "TSM5032T", "HCMS-3966-a.json"};
    ledsim_part part;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        ck_assert(ledsim_part_find(names[i][0], &part));
        ck_assert_str_eq(part.name, names[i][1]);
    }
    for (size_t i = 0; i < COUNT_OF(unknown); i++) {
        ck_assert_msg(!ledsim_part_find(unknown[i], &part), "found %s", unknown[i]);
    }
}

static Rig show_columns(uint32_t chain, const uint8_t *columns) {
    ledsim_config config = config_of("HCMS-3966");
    config.chain = chain;
    Rig rig = rig_open(&config);
    rig_write(&rig, false, columns, (size_t)chain * 20);
    rig_control(&rig, 0x4D);
    rig_finish(&rig);
    return rig;
}

TEST(every_printable_character_reads_back) {
    char text[97] = "";
    uint8_t columns[96 * LEDSIM_COLUMNS];
    for (size_t i = 0; i < 96; i++) {
        text[i] = (char)(' ' + i % 95);
        ck_assert(ledsim_dot_glyph((uint32_t)text[i], &columns[i * LEDSIM_COLUMNS]));
    }
    Rig rig = show_columns(24, columns);
    ck_assert_str_eq(rig.frame->text, text);
    rig_close(&rig);
}

TEST(another_font_reads_too_and_noise_does_not) {
    static const uint8_t columns[] = {
        0x7F, 0x49, 0x49, 0x49, 0x49, // an E with a long middle bar
        0x00, 0x7F, 0x40, 0x40, 0x40, // a narrow L, one column to the right
        0x55, 0x2A, 0x55, 0x2A, 0x55, // a chequerboard
        0x7F, 0x09, 0x09, 0x09, 0x0F, // a square P
    };
    Rig rig = show_columns(1, columns);
    ck_assert_str_eq(rig.frame->text, "EL?P");
    rig_close(&rig);
}

TEST(misuse_is_refused) {
    const ledsim_config config = config_of("TSM6755");
    Rig rig = rig_open(&config);
    ledsim_display *display = rig.display;
    rig_wait(&rig, 10);
    ck_assert_int_eq(ledsim_set_pin(display, 9, LEDSIM_DATA, LEDSIM_HIGH), LEDSIM_TIME_BACKWARDS);
    ck_assert_int_eq(ledsim_advance(display, LEDSIM_TIME_MAX + 1), LEDSIM_TIME_OVERFLOW);
    ck_assert_int_eq(ledsim_set_pin(display, 11, LEDSIM_OSC, LEDSIM_HIGH), LEDSIM_NO_SUCH_PIN);
    ck_assert_int_eq(ledsim_advance(display, LEDSIM_TIME_MAX), LEDSIM_OK);
    ck_assert_double_eq(rig_finish(&rig)->brightest, 0);
    ck_assert_int_eq(ledsim_advance(display, LEDSIM_TIME_MAX), LEDSIM_ALREADY_FINISHED);
    rig_close(&rig);
}

TEST(a_chain_may_have_256_ics_and_no_more) {
    char reason[LEDSIM_MESSAGE_SIZE];
    ledsim_config config = config_of("HCMS-3976");
    config.chain = 128;
    ck_assert(ledsim_check_config(&config, reason));
    config.chain = 129;
    ck_assert(!ledsim_check_config(&config, reason));
    assert_contains(reason, "258 ICs");
    ck_assert_ptr_null(ledsim_create(&config));
}

TEST(the_hcms235x_dout_follows_the_falling_clock_by_105ns) {
    const ledsim_config config = config_of("HCMS-2353");
    Rig rig = rig_open(&config);
    for (uint32_t bit = 0; bit < 29; bit++) {
        rig_bit(&rig, bit == 1);
    }
    rig_wait(&rig, 105 * LEDSIM_NS - 1);
    ck_assert_int_eq(ledsim_dout(rig.display), LEDSIM_LOW);
    rig_wait(&rig, 1);
    ck_assert_int_eq(ledsim_dout(rig.display), LEDSIM_HIGH);
    rig_close(&rig);
}
