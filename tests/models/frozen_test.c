// The fixed-size forms of the first release.
#include "tests/support/rig.h"
#include "tests/support/test.h"

TEST(the_released_catalogue_has_sixteen_parts) {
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

TEST(a_part_has_its_figures_and_only_its_own_settings) {
    const ledsim_config config = config_of("TSM6055");
    const ledsim_part *part = &config.part;
    ck_assert(part->family == LEDSIM_TSM && part->ics == 1 && part->characters == 4);
    ck_assert(part->forward_v == 1.6 && part->wavelength_nm == 655 && part->height_mm == 12.7);
    ck_assert_str_eq(part->colour, "red");
    ck_assert(part->bit_map[0] == 31 && part->bit_map[34] == LEDSIM_NO_LED);
    ck_assert(part->settings[LEDSIM_SET_VDD].most == 11 && !part->settings[LEDSIM_SET_VCOL].used);
    ck_assert(config.settings[LEDSIM_SET_VLED] == 3 && isnan(config.settings[LEDSIM_SET_VCOL]));
    ck_assert_str_eq(ledsim_describe_setting(LEDSIM_SET_FOSC)->unit, "Hz");
    ck_assert(!ledsim_describe_setting(LEDSIM_SETTING_COUNT) &&
              !ledsim_rule_name(LEDSIM_RULE_COUNT));
    ck_assert(!ledsim_describe_family(LEDSIM_HCMS39XX + 1) &&
              !ledsim_describe_family(LEDSIM_TSM)->has_dout);
    for (ledsim_family family = LEDSIM_TSM; family <= LEDSIM_HCMS39XX; family++) {
        const ledsim_family_info *info = ledsim_describe_family(family);
        ck_assert(info->has_dout == (family != LEDSIM_TSM) && info->has_dots == info->has_dout);
    }
}

static void assert_config_refused(const ledsim_config *config, const char *expected) {
    char reason[LEDSIM_MESSAGE_SIZE];
    ck_assert(!ledsim_check_config(config, reason));
    ck_assert_str_eq(reason, expected);
    ck_assert_ptr_null(ledsim_create(config));
}

TEST(a_configuration_is_refused_with_its_first_reason) {
    ledsim_config config = config_of("TSM5032");
    config.settings[LEDSIM_SET_VCOL] = config.settings[LEDSIM_SET_FOSC] = 3;
    assert_config_refused(&config, "TSM5032 has no setting vcol");
    config.part.limits[LEDSIM_RULE_RS_HOLD] = -1;
    assert_config_refused(&config, "the limit of rs-hold is out of range");
    config.part.characters = 6;
    assert_config_refused(&config, "an IC of this family cannot drive 6 characters");
    config.part.family = LEDSIM_HCMS39XX + 1;
    assert_config_refused(&config, "the part has no known family");
}

TEST(a_program_can_describe_a_part_of_its_own) {
    ledsim_config config = config_of("TSM5032");
    snprintf(config.part.name, sizeof config.part.name, "MM5450");
    config.part.characters = 1;
    config.part.forward_v = 2;
    config.part.bit_map[7] = 7;
    config.part.limits[LEDSIM_RULE_CLOCK_HIGH] = 2500;
    config.part.limits[LEDSIM_RULE_RS_HOLD] = 10; // of another family
    config.part.settings[LEDSIM_SET_VDD].least = 5.5;
    config.part.settings[LEDSIM_SET_AMBIENT].most = 20;
    Rig rig = rig_open(&config);
    for (uint32_t bit = 0; bit < 36; bit++) {
        rig_bit(&rig, bit == 0 || bit >= 8);
    }
    ck_assert_str_eq(rig_finish(&rig)->text, "8.");
    assert_near(rig.frame->power.dissipation_mw, 80 * (4.4 - 2) + 7 * 5, 1e-9);
    ck_assert_double_eq(rig_finding(&rig, LEDSIM_RULE_CLOCK_HIGH, 0).limit, 2500);
    ck_assert_double_eq(rig_finding(&rig, LEDSIM_RULE_SUPPLY_RANGE, 0).limit, 5.5);
    ck_assert_double_eq(rig_finding(&rig, LEDSIM_RULE_AMBIENT_RANGE, 0).limit, 20);
    ck_assert_str_eq(ledsim_get_config(rig.display)->part.name, "MM5450");
    rig_close(&rig);
}

static void count_transfer(void *user, ledsim_time time, const char *description) {
    (void)time, (void)description;
    ++*(uint32_t *)user;
}

static void add_rule(void *user, ledsim_time time, ledsim_rule rule, uint32_t ic, uint64_t count) {
    (void)time, (void)ic, (void)count;
    *(uint32_t *)user += 100 * rule;
}

TEST(an_observer_hears_rules_by_their_released_numbers) {
    const ledsim_config config = config_of("HCMS-3966");
    Rig rig = rig_open(&config);
    uint32_t heard = 0;
    ledsim_observe(rig.display, &(ledsim_observer){&heard, count_transfer, add_rule});
    rig_control(&rig, 0x84);
    rig_wait(&rig, RIG_STEP);
    ledsim_observe(rig.display, NULL);
    rig_control(&rig, 0x84);
    rig_finish(&rig);
    ck_assert_uint_eq(heard, 100 * LEDSIM_RULE_RESERVED_BITS + 1);
    ck_assert(ledsim_pin_was_driven(rig.display, LEDSIM_CE) &&
              !ledsim_pin_was_driven(rig.display, LEDSIM_OSC));
    ck_assert(!ledsim_get_finding(rig.display, LEDSIM_RULE_COUNT + 1000000, 0, NULL));
    ck_assert_int_eq(ledsim_get_pin(rig.display, LEDSIM_CE), LEDSIM_HIGH);
    ck_assert_int_eq(ledsim_get_pin(rig.display, (ledsim_pin)LEDSIM_CHECKPOINT_PIN), LEDSIM_X);
    rig_close(&rig);
}

TEST(the_released_helpers_for_drivers_answer_as_before) {
    const ledsim_config config = config_of("HCMS-3966");
    uint8_t columns[LEDSIM_COLUMNS];
    ledsim_led_info led;
    char marks[LEDSIM_ROWS][24];
    ledsim_draw_text(
        &config, "T",
        (char *[]){marks[0], marks[1], marks[2], marks[3], marks[4], marks[5], marks[6]});
    ck_assert_str_eq(marks[0], "##### ..... ..... .....");
    ck_assert(!ledsim_dot_glyph(127, columns) && !ledsim_dot_glyph(31, columns));
    ck_assert(ledsim_segment_glyph('1', columns) && columns[0] == 0x06);
    ck_assert(ledsim_describe_led(&config, 139, &led) && !ledsim_describe_led(&config, 140, &led));
    ck_assert_uint_eq(ledsim_hcms39xx_control_word(0.436), 0x4D);
    ck_assert_int_eq(ledsim_pass_through_delay(&config), 30 * LEDSIM_NS);
}
