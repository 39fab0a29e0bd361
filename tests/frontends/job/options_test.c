// Options as typed values, and which of two holds.
#include "frontends/job/job_options.h"
#include "frontends/job/names.h"
#include "frontends/job/program_options.h"

#include "tests/support/leaks.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"

// The command line comes first, and then a file.
static Job job_of(const char *command_line, const char *file) {
    Job job = {0};
    Problem problem;
    ck_assert_msg(set_options(&job, command_line, NULL, &problem) &&
                      set_options(&job, file, "dir/file", &problem),
                  "%s", problem.text);
    return job;
}

LEAK_TEST(the_last_on_the_command_line_holds_or_else_the_first_in_a_file) {
    Job job = job_of("chain 2|chain 3|set vled=4|set vled=5|sample-rate 1MHz|at 1ms",
                     "chain 4|until 1s|until 2s|set vled=6|set vlogic=3 .. 5|set vlogic=4|"
                     "sample-period 5ns|at 2ms");
    ck_assert_uint_eq(job.chain, 3);
    ck_assert_int_eq(job_end(&job), LEDSIM_S);
    ck_assert(job.setting_count == 2 && job.settings[0].least == 5 && job.settings[0].most == 5);
    ck_assert(job.settings[1].least == 3 && job.settings[1].most == 5);
    ck_assert(job.sample_period.is_given && job.sample_period.seconds == 1 / 1e6L);
    ck_assert_int_eq(job_latest_frame(&job), 2 * LEDSIM_MS);
    *APPEND(job.expect.frames, job.expect.frame_count) = (FrameCheck){.at = 3 * LEDSIM_MS};
    ck_assert_int_eq(job_latest_frame(&job), 3 * LEDSIM_MS);
    ck_assert_uint_eq(job.given_count, 6);
    job_free(&job);
}

LEAK_TEST(each_value_is_kept_in_its_own_unit) {
    Job job = job_of("exposure 1fs|timescale 1h|font-start 32|strict|waive ASLEEP|waive asleep|"
                     "waive bit-order|gpio-time 1ns|freq 8MHz|board Nanoatmega328|key a=D2",
                     "font f.h|library lib|library lib|show a|date 1970-01-02 00:01");
    ck_assert(job.exposure == 1 && job.timescale_fs == 3600000000000000000 && job.font_start == 33);
    ck_assert(job.strict && !job.corners && job_end(&job) == LEDSIM_NEVER);
    ck_assert(job.waived.count == 1 && job_waives(&job, "asleep") && !job_waives(&job, "flicker"));
    ck_assert(job.waived_causes == (cause_named("asleep") | cause_named("bit-order")));
    ck_assert(job.program.gpio_time == LEDSIM_NS && job.program.cpu_hz == 8e6);
    ck_assert_str_eq(job.program.board->name, "nano");
    ck_assert_str_eq(job.program.keys[0].key, "a");
    ck_assert_str_eq(job.font_file, "dir/f.h");
    ck_assert_uint_eq(job.program.libraries.count, 1);
    ck_assert(job.program.date.is_given && job.program.date.seconds == 24 * 3600 + 60);
    job_free(&job);
}

LEAK_TEST(a_configured_spec_has_the_job_s_values) {
    Job job = job_of("part hcms3966|chain 2|set vlogic=3..5|exposure 5ms|sample-period 10ns|"
                     "mounting upside-down",
                     "");
    ledsim_spec *spec = NULL;
    Problem problem;
    ck_assert(job_configure(&job, &spec, &problem));
    ck_assert(ledsim_spec_count(spec, LEDSIM_COUNT_PACKAGES) == 2 &&
              ledsim_spec_get(spec, "vlogic") == 4);
    ck_assert(ledsim_spec_exposure(spec) == 5 * LEDSIM_MS &&
              ledsim_spec_sample_period(spec) == 10 * LEDSIM_NS);
    ledsim_led_info led;
    ledsim_led_info upright;
    ck_assert(ledsim_spec_led(spec, 0, &led) && ledsim_spec_led(job.part.spec, 0, &upright) &&
              led.register_bit != upright.register_bit);
    ck_assert(job.mounting.is_given && job.mounting.way == LEDSIM_MOUNTED_UPSIDE_DOWN);
    ck_assert_double_eq(job_setting(&job, spec, job.settings[0].setting).most, 5);
    ledsim_spec_destroy(spec);
    job_free(&job);
}

LEAK_TEST(configuring_reads_the_font_or_says_what_is_wrong) {
    static const char *const outcomes[][2] = {
        {"", "no part is named"},
        {"part TSM6755|set fosc=1kHz", "TSM6755 has no setting fosc"},
        {"part TSM6755|chain 2", "chain"},
        {"part HCMS-3966|font none.h", "none.h: cannot open"}};
    ledsim_spec *spec = NULL;
    Problem problem;
    for (size_t i = 0; i < COUNT_OF(outcomes); i++) {
        Job job = job_of(outcomes[i][0], "");
        ck_assert(!job_configure(&job, &spec, &problem));
        assert_contains(problem.text, outcomes[i][1]);
        job_free(&job);
    }
    Job job = job_of("part HCMS-3966|font-start 200", "");
    ck_assert(
        job_set(&job, "font", scratch_write("f.h", "f[] = {1, 2, 4, 8, 16};"), NULL, &problem));
    ck_assert(job_configure(&job, &spec, &problem) && job.font->first_code == 200);
    ledsim_spec_destroy(spec);
    job_free(&job);
}

LEAK_TEST(the_command_line_is_kept_but_for_what_is_about_the_input) {
    Job job = job_of("strict|pin din=a|chain 2|sample-rate 1MHz|set vled=4", "corners");
    ck_assert_uint_eq(job.arguments.count, 3);
    ck_assert_str_eq(job.arguments.items[0], "--strict");
    ck_assert_str_eq(job.arguments.items[1], "--chain=2");
    ck_assert_str_eq(job.arguments.items[2], "--set=vled=4");
    job_free(&job);
}

LEAK_TEST(a_derived_job_leaves_its_base_as_it_was) {
    Job base = job_of("waive flicker|delay din=1ns", "");
    Problem problem;
    base.expect = (Expectations){.are_given = true, .list_all_findings = true};
    Job job = job_derive(&base);
    ck_assert(set_options(&job, "waive asleep", "file", &problem));
    ck_assert(job_waives(&job, "flicker") && !job_waives(&base, "asleep"));
    ck_assert(job.expect.list_all_findings && !job.expect.are_given);
    job_free(&job);
    job_free(&base);
}

static const struct {
    const char *command_line, *file, *signal;
    ledsim_time delay_ns; // of col1
} pins[] = {
    {"pin col1=a+5ns", "", "a", 5},
    {"pin col1=a + .5 us", "", "a", 500},
    {"pin col1=a-b-5ns", "", "a-b", -5},
    {"pin col1=a-bs", "", "a-bs", 0},
    {"pin col1=a+bs", "", "a+bs", 0},
    {"pin col1=a+1", "", "a+1", 0},
    {"pin col1=+1ms", "", NULL, 1000000},
    {"pin col1=a+5ns|pin COL1=b", "", "b", 0},
    {"pin col1=+5ns|pin col1=a|pin col1=b", "", "b", 5},
    {"delay col1=5ns|pin col1=a|pin col1=b", "", "b", 5},
    {"delay col1=5ns|delay col1=6ns|delay clk=1ns", "", NULL, 6},
    {"pin col1=a", "pin col1=b+5ns", "a", 0},
    {"pin col1=+6ns", "pin col1=b+5ns", "b", 6},
    {"pin col=+6ns", "pin col1=+5ns", NULL, 6},
};

LEAK_TEST_EACH(a_pin_gets_a_signal_and_a_delay, COUNT_OF(pins)) {
    Job job = job_of(pins[turn].command_line, pins[turn].file);
    ledsim_spec *spec = ledsim_spec_create("HCMS-2353");
    ledsim_time delays[MOST_PINS] = {0};
    Problem problem;
    ck_assert_pstr_eq(job.pin_count == 1 ? job.pins[0].signal : NULL, pins[turn].signal);
    ck_assert(job_find_delays(&job, spec, delays, &problem));
    ck_assert_int_eq(delays[ledsim_spec_find_pin(spec, "col1")], pins[turn].delay_ns * LEDSIM_NS);
    ledsim_spec_destroy(spec);
    job_free(&job);
}

LEAK_TEST(a_signal_for_dout_becomes_a_drive) {
    Job job = job_of("pin din=6|pin DOUT=12", "");
    Problem problem;
    ck_assert(job_wire_dout(&job, &problem));
    ck_assert(job.pin_count == 1 && job.program.drive_count == 1);
    ck_assert_str_eq(job.pins[0].pin, "din");
    ck_assert(job.program.drives[0].kind == DRIVE_DOUT &&
              same_word(job.program.drives[0].pin, "12"));
    job_free(&job);
}

LEAK_TEST(a_file_does_not_define_a_macro_again) {
    Job job =
        job_of("define AB=1|define F(x)=x|define AB=2", "define AB=3|define A|define F|define _1");
    ck_assert_uint_eq(job.program.defines.count, 5);
    ck_assert_str_eq(job.program.defines.items[3], "A");
    job_free(&job);
}

LEAK_TEST(lower_bounds_name_pins_or_sets_of_them) {
    static const char *const choices[][2] = {
        {"lower-bounds rs, ce", "rs ce"},
        {"lower-bounds control", "rs ce rst blank sel osc"},
        {"lower-bounds all", "din clk rs ce rst blank sel osc"}};
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        Job job = job_of(choices[i][0], "");
        uint32_t found = UINT32_MAX;
        uint32_t wanted = 0;
        Problem problem;
        for (uint32_t pin = 0; ledsim_spec_pin(spec, pin) != NULL; pin++) {
            wanted |= (uint32_t)is_one_of(ledsim_spec_pin(spec, pin)->name, choices[i][1]) << pin;
        }
        ck_assert(program_options_lower_bound_pins(&job.program, spec, &found, &problem));
        ck_assert_uint_eq(found, wanted);
        ck_assert(set_options(&job, "lower-bounds cl", NULL, &problem));
        ck_assert(!program_options_lower_bound_pins(&job.program, spec, &found, &problem));
        assert_contains(
            problem.text,
            "lower-bounds: HCMS-3966 has no pin \"cl\"; did you mean \"clk\"? Its pins are din");
        job_free(&job);
    }
    ledsim_spec_destroy(spec);
}

static const char *const mistakes[][2] = {
    {"chian 2", "unknown option \"chian\""},
    {"chain 0", "chain: "},
    {"set vled", "set takes NAME=VALUE, such as vled=5V, not \"vled\""},
    {"set vleds=3", "did you mean \"vled\"?"},
    {"set vled=5..3", "must start with its lower end"},
    {"set vled=3..x", "\"x\""},
    {"set seed=1..2", "takes one number"},
    {"exposure 0s", "exposure must be more than 0 and at most an hour"},
    {"timescale 3601s", "at most an hour"},
    {"sample-rate fast", "\"fast\""},
    {"font-start 256", "255"},
    {"font ", "the path is empty"},
    {"waive flickr", "did you mean \"flicker\"?"},
    {"part HCMS-3699", "unknown part"},
    {"part nothing.json", "cannot open"},
    {"part some/thing", "cannot open"},
    {"pin clk=a+1.001ms", "at most 1 ms"},
    {"delay clk=2ms", "at most 1 ms"},
    {"board due", "there are uno, nano, mega, leonardo, micro, promini16, promini8, attiny84, "
                  "attiny85, and host"},
    {"board ", "unknown board"},
    {"gpio-time 999ps", "at least 1 ns"},
    {"define =1", "a macro is defined as"},
    {"define 1A", "a macro is defined as"},
    {"define A-B", "a macro is defined as"},
    {"define A=\n", "a macro is defined as"},
    {"device a\nb", "on one line"},
    {"date 2030-02-30", "is not a date from 1970 to 2199"},
    {"date 2030-06-30T23:59:60", "is not a date"},
    {"date 2030-06-30x", "is not a date"},
    {"date 1969-12-31", "is not a date"},
    {"date 2200-01-01", "is not a date"},
    {"drive D2", "is not PIN=VALUE@TIME"},
    {"drive =1", "is not PIN=VALUE@TIME"},
    {"drive D2=1@soon", "\"soon\""},
    {"drive D2=2", "is not 0, 1, z, dout or a voltage"},
    {"drive A0=101V", "or a voltage"},
    {"drive A0=-1V", "or a voltage"},
    {"drive D2=dout@1s", "takes no time"},
    {"drive serial=\\q", "and no \"\\q\""},
    {"drive serial=\\x4", "and no \"\\x\""},
    {"drive serial=\\xg4", "and no \"\\x\""},
    {"drive serial=a\\", "and no \"\\\""},
    {"key a=D2=dout", "a key cannot wire dout"},
};

LEAK_TEST_EACH(a_wrong_value_is_refused, COUNT_OF(mistakes)) {
    Job job = {0};
    Problem problem;
    ck_assert(!set_options(&job, mistakes[turn][0], NULL, &problem));
    assert_contains(problem.text, mistakes[turn][1]);
    job_free(&job);
}

static const struct {
    const char *options;
    uint32_t inputs; // that take them
} inputs[] = {
    {"board host|device ds3231|date 2199-12-31T23:59:59Z", ~(uint32_t)INPUT_NO_PROGRAM},
    {"library a", INPUT_AVR_SKETCH | INPUT_HOST_SKETCH | INPUT_PYTHON},
    {"define A|env a", INPUT_AVR_SKETCH | INPUT_HOST_SKETCH},
    {"mcu a", ~(uint32_t)(INPUT_HOST_SKETCH | INPUT_PYTHON)},
    {"gpio-time 1us", ~(uint32_t)(INPUT_FIRMWARE | INPUT_AVR_SKETCH)},
    {"lower-bounds all", INPUT_WAVEFORM},
};

LEAK_TEST_EACH(an_option_goes_only_with_some_kinds_of_input, COUNT_OF(inputs)) {
    Job job = job_of(inputs[turn].options, "");
    Problem problem;
    for (uint32_t input = INPUT_SCRIPT; input <= INPUT_PYTHON; input <<= 1) {
        const bool is_taken = job_check_input(&job, input, &problem);
        ck_assert(is_taken == ((inputs[turn].inputs & input) != 0));
        ck_assert(is_taken ||
                  strstr(problem.text, input > INPUT_WAVEFORM ? "kind of program" : "is none"));
    }
    job.expect.serial.line = 1;
    ck_assert(!job_check_input(&job, INPUT_WAVEFORM, &problem));
    ck_assert(job_check_input(&job, INPUT_HOST_SKETCH, &problem) ==
              ((inputs[turn].inputs & INPUT_HOST_SKETCH) != 0));
    job_free(&job);
}

LEAK_TEST(scenarios_and_scripts_have_their_own_keys) {
    ck_assert(job_find_option("font_start", IN_SCENARIO) &&
              !job_find_option("font-start", IN_SCENARIO));
    ck_assert(job_find_option("font-start", IN_SCRIPT) && !job_find_option("until", IN_SCRIPT));
    ck_assert(job_find_option("pins", IN_SCENARIO) && !job_find_option("pin", IN_SCENARIO));
    ck_assert(job_find_option("library", IN_SCENARIO) && job_find_option("libraries", IN_SCENARIO));
}

LEAK_TEST(a_drive_has_a_level_a_voltage_or_bytes) {
    Job job = job_of("drive D2 = high @ 1s|drive 3=Z|drive 4=low|drive A0=100V|drive A1=0V|"
                     "drive serial=a@\\n\\0\\x41\\\\@2s|key a=D5|key b=D5=1",
                     "");
    const Drive *drives = job.program.drives;
    ck_assert(same_word(drives[0].pin, "D2") && drives[0].level == LEDSIM_HIGH &&
              drives[0].at == LEDSIM_S);
    ck_assert(drives[1].level == LEDSIM_Z && drives[2].level == LEDSIM_LOW &&
              drives[2].kind == DRIVE_LEVEL);
    ck_assert(drives[3].kind == DRIVE_VOLTS && drives[3].volts == 100);
    ck_assert(drives[5].kind == DRIVE_SERIAL && drives[5].bytes.length == 6);
    ck_assert_mem_eq(drives[5].bytes.bytes, "a@\n\0A\\", 6);
    ck_assert(job.program.keys[0].drive.level == LEDSIM_LOW &&
              job.program.keys[1].drive.level == LEDSIM_HIGH);
    job_free(&job);
}

static const struct {
    const char *after;
    ledsim_time since_ms; // -1 if it is left to be a signal, and -2 if it is refused
} afters[] = {{"D2", 100}, {"2", 100},    {"d2=0", 200},    {"D2=0@300ms", 300},
              {"D3", 0},   {"A0=2V", 20}, {"serial=b", 40}, {"go", -1},
              {"Dgo", -1}, {"D2=z", -2},  {"D2=0@1s", -2},  {"D2=?", -2}};

LEAK_TEST_EACH(after_counts_from_the_first_drive_that_it_names, COUNT_OF(afters)) {
    Job job =
        job_of("drive 2=0|drive D2=0@300ms|drive D2=1@100ms|drive D2=0@200ms|drive 2=0|drive D3=1|"
               "drive A0=1V@10ms|drive A0=2V@20ms|drive serial=a@30ms|drive serial=b@40ms",
               "");
    FrameCheck check = {.after = copy_text(afters[turn].after), .at = LEDSIM_MS};
    const ledsim_time since = afters[turn].since_ms;
    Problem problem;
    ck_assert(frame_check_follow_drive(&check, job.program.drives, job.program.drive_count,
                                       &problem) == (since != -2));
    ck_assert(frame_check_has_fixed_time(&check) == (since >= 0));
    ck_assert(since < 0 ||
              (check.since == since * LEDSIM_MS && check.at == check.since + LEDSIM_MS));
    frame_check_free(&check);
    job_free(&job);
}

LEAK_TEST_EACH(a_time_after_a_drive_must_be_within_simulated_time, 2) {
    FrameCheck check = {.after = copy_text("2"), .at = LEDSIM_TIME_MAX - 5 + turn};
    Problem problem;
    ck_assert(frame_check_follow_drive(&check, &(Drive){.pin = "2", .at = 5}, 1, &problem) ==
              (turn == 0));
    frame_check_free(&check);
}

LEAK_TEST(a_duration_is_a_time_within_five_percent_or_a_range) {
    Duration span;
    Problem problem;
    ck_assert(duration_parse("1s", NULL, &span, &problem));
    ck_assert(span.least == 950 * LEDSIM_MS && span.most == 1050 * LEDSIM_MS &&
              span.usual == LEDSIM_S);
    ck_assert(duration_parse("1ms .. 20ms", NULL, &span, &problem));
    ck_assert(span.least == LEDSIM_MS && span.most == 20 * LEDSIM_MS && span.usual == 0);
    ck_assert(duration_parse("1s", "1s", &span, &problem) && span.least == span.most);
    ck_assert(duration_parse("9100000s", NULL, &span, &problem) && span.most == LEDSIM_TIME_MAX);
    ck_assert(!duration_parse("1ms..19ms", NULL, &span, &problem));
    ck_assert(!duration_parse("2s", "1s", &span, &problem) &&
              !duration_parse("1s..x", NULL, &span, &problem));
}

LEAK_TEST(a_check_describes_one_thing) {
    static const FrameCheck sound[] = {{.text = "A"},
                                       {.picture_rows = 1},
                                       {.is_changing = true},
                                       {.is_dark = true, .has_brightness = true}};
    static const FrameCheck unsound[] = {{.line = 1},
                                         {.is_dark = true, .picture_rows = 1},
                                         {.is_changing = true, .text = "A"},
                                         {.is_changing = true, .is_dark = true},
                                         {.is_changing = true, .has_brightness = true}};
    Problem problem;
    for (size_t i = 0; i < COUNT_OF(sound); i++) {
        ck_assert(frame_check_describes(&sound[i], &problem));
        ck_assert(frame_check_wants_dark(&sound[i]) == sound[i].is_dark);
    }
    for (size_t i = 0; i < COUNT_OF(unsound); i++) {
        ck_assert(!frame_check_describes(&unsound[i], &problem));
    }
    ck_assert(frame_check_wants_dark(&(FrameCheck){.text = " \n "}));
}

LEAK_TEST(only_boards_with_an_arduino_boot_loader_have_one) {
    static const char *const names[] = {"uno",       "nano",     "mega",     "leonardo", "micro",
                                        "promini16", "promini8", "attiny84", "attiny85", "host"};
    const Board *board = NULL;
    Problem problem;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        ck_assert(board_find(names[i], &board, &problem));
        ck_assert(board_has_boot_loader(board) == (i < 7) && board_is_host(board) == (i == 9));
    }
}
