#include "frontends/job/part_file.h"

#include "tests/support/leaks.h"

static bool read_part(const char *text, ledsim_spec **part, Problem *problem) {
    Stream stream;
    const bool read = stream_open_memory(&stream, "p.json", text, strlen(text), problem) &&
                      part_read(&stream, part, problem);
    stream_close(&stream);
    return read;
}

LEAK_TEST(a_part_file_overrides_what_it_names_and_inherits_the_rest) {
    ledsim_spec *part = NULL;
    Problem problem;
    ck_assert(
        read_part("{\"base\": \"hcms3966\", \"name\": \"Mine\", \"colour\": \"yellow\","
                  " \"intensity_ucd\": 90, \"ics\": 4, \"ranges\": {\"vled\": {\"min\": \"4V\"}},"
                  " \"limits\": {\"clock-rate\": \"1MHz\", \"data-setup\": \"0.05us\"}}",
                  &part, &problem));
    ck_assert_str_eq(ledsim_spec_label(part, LEDSIM_LABEL_NAME), "Mine");
    ck_assert_str_eq(ledsim_spec_label(part, LEDSIM_LABEL_ORIGIN), "p.json");
    ck_assert_double_eq(ledsim_spec_figure(part, "wavelength_nm"), 585);
    ck_assert_double_eq(ledsim_spec_figure(part, "intensity_ucd"), 90);
    ck_assert_uint_eq(ledsim_spec_count(part, LEDSIM_COUNT_ICS), 4);
    ck_assert_double_eq(ledsim_spec_figure(part, "vled.min"), 4);
    ck_assert_double_eq(ledsim_spec_figure(part, "vled.max"), 5.5);
    ck_assert_double_eq(ledsim_spec_figure(part, "clock-rate"), 1e6);
    ck_assert_double_eq(ledsim_spec_figure(part, "data-setup"), 50);
    ledsim_spec_destroy(part);
}

#define TSM "{\"base\": \"TSM6755\",\n"

static const struct {
    const char *keys;
    int32_t digit, segment;
    uint32_t bit; // from 1
} modules[] = {
    {"\"digits\": 4", 1, 7, 16},
    {"\"digits\": 4, \"colon\": true", -1, 1, 34},
    {"\"digits\": 5, \"segments\": \"GFEDCBA\"", 4, 0, 35},
    {"\"digits\": 3, \"segments\": \"dp, - a b c d e f g\", \"first_digit\": \"right\"", 1, 0, 12},
    {"\"digits\": 2, \"mounting\": \"upside-down\"", 0, 0, 12}};

LEAK_TEST_EACH(digits_and_their_order_of_segments_give_each_led_its_bit, COUNT_OF(modules)) {
    char text[160];
    ledsim_spec *part = NULL;
    Problem problem;
    ledsim_led_info led;
    snprintf(text, sizeof text, "{\"base\": \"MM5451\", %s}", modules[turn].keys);
    ck_assert_msg(read_part(text, &part, &problem), "%s", problem.text);
    ck_assert(ledsim_spec_led(
        part, ledsim_spec_led_at(part, modules[turn].digit, modules[turn].segment), &led));
    ck_assert_uint_eq(led.register_bit, modules[turn].bit);
    ledsim_spec_destroy(part);
}

static const char *const mistakes[][2] = {
    {"{}", "p.json:1: a part file needs \"base\""},
    {"{\"base\": \"TSM6756\"}", "\"base\": unknown part \"TSM6756\"; did you mean TSM6755?"},
    {TSM "\"color\": \"red\"}", "p.json:2: unknown key \"color\"; did you mean \"colour\"?"},
    {TSM "\"ics\": 2}", "p.json:2: \"ics\" must be a number from 1 to 1"},
    {TSM "\"limits\": {\"clock-rat\": 1}}", "did you mean \"clock-rate\"?"},
    {TSM "\"limits\": {\"rs-hold\": \"1ns\"}}", "\"rs-hold\" is no timing rule of the base part"},
    {TSM "\"limits\": {\"data-hold\": 5}}", "\"data-hold\": the time \"5\" needs a unit"},
    {TSM "\"ranges\": {\"vdd\": {\"min\": 12}}}", "\"vdd\" needs a \"min\" below its \"max\""},
    {TSM "\"bit_map\": [\"1a\",\n\"1a\"]}", "p.json:3: \"bit_map\": bit 2 must be"},
    {TSM "\"name\": \"\\u001b[2J\"}", "\"name\" must be a string of 1 to 39 printable bytes"},
    {TSM "\"name\": \"a\", \"name\": \"b\"}", "the key \"name\" is given twice"},
    {TSM "\"segments\": \"abcdefg\"}", "p.json:2: \"segments\" needs \"digits\""},
    {TSM "\"digits\": 5}", "these digits take 40 bits, and the base part has 35"},
    {TSM "\"digits\": 2, \"segments\": \"abcdef\"}", "must name each of a to g once"},
    {TSM "\"digits\": 2, \"segments\": \"abcdefga\"}", "must name each of a to g once"},
    {TSM "\"digits\": 1, \"segments\": \"abcdefg---------\"}", "must name each of a to g once"},
    {TSM "\"digits\": 2, \"first_digit\": 1}", "must be \"left\" or \"right\""},
    {TSM "\"digits\": 2, \"colon\": \"yes\"}", "must be true or false"},
    {TSM "\"digits\": 2, \"bit_map\": [\"1a\"]}", "give one of them"},
    {"{\"base\": \"HCMS-3966\", \"digits\": 2}", "needs a part with segments or lamps"},
    {TSM "\"mounting\": \"sideways\"}", "p.json:2: the mounting \"sideways\" is none of"},
    {TSM "\"colour\": \"pink\"}", "or blue needs \"wavelength_nm\""},
    {TSM "\"colour\": \"pink\", \"wavelength_nm\": 781}", "a number from 380 to 780"},
    {TSM "\"colour\": 1, \"wavelength_nm\": 600}", "\"colour\" must be a string"},
    {TSM "\"ranges\": {\"vdd\": {\"min\": 5, \"max\": 0}}}", "needs a \"min\" below"},
    {TSM "\"limits\": {\"data-hold\": []}}", "p.json:2: \"data-hold\": "},
    {TSM "\"name\": \"\"}", "must be a string of 1 to 39"},
    {TSM "\"name\": \"a\\nb\"}", "must be a string of 1 to 39"},
    {TSM "\"name\": \"0123456789012345678901234567890123456789\"}", "must be a string of 1 to 39"},
    {TSM "\"format\": 2}", "\"format\" must be a number from 1 to 1"},
    {TSM "\"digits\": 1.5}", "\"digits\" must be whole"},
    {TSM "\"ranges\": []}", "object"},
    {TSM "\"ranges\": {\"vdx\": {}}}", "p.json:2: unknown setting \"vdx\""},
    {TSM "\"ranges\": {\"fosc\": {}}}", "the base part has no range for \"fosc\""},
    {TSM "\"ranges\": {\"vdd\": {\"mn\": 1}}}", "unknown key \"mn\""},
    {TSM "\"ranges\": {\"vdd\": {\"min\": []}}}", "\"min\": vdd takes"},
    {TSM "\"ranges\": {\"vdd\": {\"min\": 5, \"max\": 5}}}", "needs a \"min\" below"},
    {TSM "\"limits\": {\"data-hold\": \"0s\"}}", "must be from 1 ps to 1 s"},
    {TSM "\"limits\": {\"data-hold\": \"2s\"}}", "must be from 1 ps to 1 s"},
    {TSM "\"limits\": {\"supply-range\": \"1ns\"}}", "is no timing rule"},
    {TSM "\"bit_map\": []}", "\"bit_map\" must list 1 to 35 LEDs"},
    {TSM "\"bit_map\": {\"a\": \"1a\"}}", "\"bit_map\" must list 1 to 35 LEDs"},
    {"{\"base\": \"HCMS-3966\", \"bit_map\": []}", "needs a part with segments or lamps"},
    {TSM "}", "p.json:2: not valid JSON"},
};

LEAK_TEST_EACH(a_mistake_is_refused_with_its_key, COUNT_OF(mistakes)) {
    ledsim_spec *part = NULL;
    Problem problem;
    ck_assert(!read_part(mistakes[turn][0], &part, &problem));
    assert_contains(problem.text, mistakes[turn][1]);
    ledsim_spec_destroy(part);
}
