#include "frontends/common/units.h"

#include "frontends/job/names.h"
#include "tests/support/test.h"

TEST(times_are_read_however_they_are_typed) {
    static const char *const ten_microseconds[] = {
        "10us",   "10 us", "10\xC2\xB5s",     "10\xCE\xBCs", "10US",
        "0.01ms", "1e4ns", "10 microseconds", ".00001s"};
    static const char *const wrong[] = {"",      "10",        "us",    "-1us",
                                        "1,5us", "10 usecs!", "nan s", "107000h"};
    Problem problem;
    ledsim_time time = 0;
    for (size_t i = 0; i < COUNT_OF(ten_microseconds); i++) {
        ck_assert_msg(parse_time(ten_microseconds[i], &time, &problem), "%s", problem.text);
        ck_assert_int_eq(time, 10 * LEDSIM_US);
    }
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        ck_assert_msg(!parse_time(wrong[i], &time, &problem), "took %s", wrong[i]);
    }
}

static const ledsim_setting_info *setting_named(const char *name) {
    const ledsim_setting_info *info = NULL;
    Problem problem;
    ck_assert(find_setting(name, &info, &problem));
    return info;
}

TEST(settings_take_optional_units) {
    static const struct {
        const char *setting;
        const char *text;
        double value;
    } cases[] = {{"vled", "3.3V", 3.3},     {"vled", "3300 mV", 3.3}, {"ibr", "400uA", 400e-6},
                 {"ibr", "400", 400e-6},    {"rbright", "10k", 1e4},  {"rbright", "1M", 1e6},
                 {"fosc", "145kHz", 145e3}, {"load", "50pF", 50e-12}, {"ambient", "-40C", -40},
                 {"control0", "0x4D", 77}};
    Problem problem;
    double value = 0;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_msg(
            parse_setting(setting_named(cases[i].setting), cases[i].text, &value, &problem), "%s",
            problem.text);
        assert_near(value * 1e9, cases[i].value * 1e9, 1e-12);
    }
    ck_assert(!parse_setting(setting_named("vled"), "3.3A", &value, &problem));
}

TEST(numbers_have_signs_points_and_exponents) {
    static const struct {
        const char *text, *rest;
        double value;
    } cases[] = {{"+12", "", 12},
                 {"-1.5E+2x", "x", -150},
                 {"\xE2\x88\x92"
                  "3",
                  "", -3},
                 {"2,5e-3", "", 0.0025},
                 {"7.", "", 7},
                 {"1e", "e", 1},
                 {"1e-x", "e-x", 1},
                 {"3e25", "", 3e25},
                 {"3e-125", "", 3e-125},
                 {"123456789012345678901234", "", 1.23456789012345678e23},
                 {"0.123456789012345678901234", "", 0.123456789012345678}};
    long double value = 0;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_pstr_eq(scan_number(cases[i].text, true, &value), cases[i].rest);
        assert_near((double)value / cases[i].value, 1, 1e-15);
    }
    ck_assert_pstr_eq(scan_number("2,5", false, &value), ",5");
    ck_assert_ptr_null(scan_number("-.e3", false, &value));
    ck_assert_ptr_null(scan_number("\u20AC3", false, &value));
}

TEST(a_time_is_rounded_to_a_picosecond_and_ends_at_106_days) {
    static const struct {
        const char *text;
        ledsim_time time;
    } cases[] = {{"0", 0},
                 {"1.4ps", 1},
                 {"1600fs", 2},
                 {" 2\xC2\xA0 min", 120 * LEDSIM_S},
                 {"2\xB5s", 2000000},
                 {"2\t\xCE\x9CS", 2000000},
                 {"3 secs", 3 * LEDSIM_S},
                 {"2543h", LEDSIM_TIME_MAX - 3600 * LEDSIM_S}};
    static const char *const refusals[][2] = {{"2545h", "106 days"},
                                              {"5", "needs a unit"},
                                              {"1ks", "unknown unit"},
                                              {"5 mz", "did you mean \"ms\""}};
    Problem problem;
    ledsim_time time = 0;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_msg(parse_time(cases[i].text, &time, &problem), "%s", problem.text);
        ck_assert_int_eq(time, cases[i].time);
    }
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        ck_assert(!parse_time(refusals[i][0], &time, &problem));
        assert_contains(problem.text, refusals[i][1]);
    }
    ck_assert(!seconds_to_time(-1e-12L, &time));
}

TEST(frequencies_whole_numbers_and_shares_keep_to_their_ranges) {
    Problem problem;
    double number = 0;
    uint64_t whole = 0;
    ck_assert(parse_frequency("24 mS/s", &number, &problem) && number == 24e6);
    ck_assert(parse_frequency("100GHz", &number, &problem) && number == 1e11);
    ck_assert(parse_frequency("0.1", &number, &problem) && number == 0.1);
    ck_assert(!parse_frequency("0.09Hz", &number, &problem) &&
              !parse_frequency("101G", &number, &problem));
    ck_assert(!parse_frequency("5 kV", &number, &problem) &&
              !parse_frequency("Hz", &number, &problem));
    assert_contains(problem.text, "is not a frequency");
    ck_assert(parse_whole("0B101", 5, 5, &whole, &problem) && whole == 5);
    ck_assert(parse_whole("010", 0, 10, &whole, &problem) && whole == 10);
    static const char *const not_from_2_to_9[] = {"1", "10", "-5", " 5", "5 ", "0x", "0b2", ""};
    for (size_t i = 0; i < COUNT_OF(not_from_2_to_9); i++) {
        ck_assert(!parse_whole(not_from_2_to_9[i], 2, 9, &whole, &problem));
    }
    ck_assert(!parse_whole("18446744073709551616", 0, UINT64_MAX, &whole, &problem));
    ck_assert(parse_share("50 %", &number, &problem) && number == 0.5);
    ck_assert(parse_share("0", &number, &problem) && parse_share("1e6", &number, &problem));
    ck_assert(!parse_share("-1", &number, &problem) && !parse_share("2e6", &number, &problem));
    ck_assert(!parse_share("5x", &number, &problem) && !parse_share("%", &number, &problem));
}

TEST(a_setting_is_written_as_it_can_be_typed_and_refused_out_of_range) {
    Problem problem;
    double value = 0;
    ck_assert_str_eq(format_setting(setting_named("fosc"), 145e3).text, "145kHz");
    ck_assert_str_eq(format_setting(setting_named("load"), 15e-12).text, "15pF");
    ck_assert(parse_setting(setting_named("ibr"), "0.0004", &value, &problem) && value == 0.0004);
    ck_assert(!parse_setting(setting_named("ibr"), "400A", &value, &problem));
    assert_contains(problem.text, "ibr must be from");
    ck_assert(!parse_setting(setting_named("vled"), "-1", &value, &problem));
    ck_assert(!parse_setting(setting_named("control0"), "999", &value, &problem));
    assert_contains(problem.text, "control0: \"999\" is not a whole number");
}
