// What the applications share: the guard over users' files, and a simulation's plusargs.
#include "frontends/apps/run/plusargs.h"

#include "frontends/job/job_options.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

TEST(an_output_spares_what_a_user_wrote_but_not_an_older_report) {
    static const char *const cases[][2] = {{"{\"expect\": {", "a scenario"},
                                           {" \n{\"input\": \"a.vcd\"}", "a scenario"},
                                           {"{\"script\": []}", "a scenario"},
                                           {"{\"base\": \"TSM6755\"}", "a part file"},
                                           {"text \"HI\"\n", "a script"},
                                           {"$timescale 1ns $end\n", "a waveform"},
                                           {"{\"input\": {}, \"end_ns\": 1}", NULL},
                                           {"{\"parts\": []}", NULL},
                                           {"some notes\n", NULL},
                                           {"", NULL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const OutputPaths paths = {"--", .of[OUTPUT_HTML] = scratch_write("file", cases[i][0])};
        Problem problem;
        ck_assert_msg(guard_outputs(&paths, NULL, 0, &problem) == (cases[i][1] == NULL), "%s",
                      cases[i][0]);
        if (cases[i][1] != NULL) {
            assert_contains(problem.text, cases[i][1]);
            assert_contains(problem.text, "--html would overwrite it");
        }
    }
}

TEST(a_refusal_names_each_older_report_that_stays) {
    const OutputPaths paths = {"--",
                               {[OUTPUT_JSON] = scratch_path("absent"),
                                [OUTPUT_PNG] = scratch_write("picture", ""),
                                [OUTPUT_JUNIT] = "/dev/null",
                                [OUTPUT_HTML] = scratch_write("page", "")}};
    Problem problem;
    char expected[sizeof problem.text];
    ck_assert(!FAIL_AT(&problem, "in", 1, "wrong"));
    guard_tell_of_older_reports(&paths, &problem);
    snprintf(expected, sizeof expected,
             "in:1: wrong (%s was not written, and is from an earlier run)", paths.of[OUTPUT_HTML]);
    ck_assert_str_eq(problem.text, expected);
    ck_assert(problem.has_place);
}

TEST(the_environment_stands_in_for_plusargs) {
    static const char *const variables[][2] = {
        {"LEDSIM_STRICT", "1"},      {"LEDSIM_CORNERS", "yes"},
        {"LEDSIM_LOG", "off"},       {"LEDSIM_JSON", "out/a.b.json"},
        {"LEDSIM_VCD", "v1.2/pins"}, {"LEDSIM_PNG", ""},
        {"LEDSIM_HTML", "0"},        {"LEDSIM_SET", "vled=5,, ambient=40"},
        {"LEDSIM_TIMESCALE", "1ns"}};
    Plusargs plusargs = {0};
    Job job = {0};
    Problem problem;
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        setenv(variables[i][0], variables[i][1], 1);
    }
    ck_assert(job_set(&job, "part", "HCMS-3966", NULL, &problem));
    ck_assert(plusargs_read(&plusargs, &job.arena, &problem) &&
              plusargs_fill_job(&plusargs, &job, &problem));
    ck_assert(job.strict && job.corners && plusargs.values[PLUS_LOG] == NULL);
    ck_assert(job.setting_count == 2 && job.timescale_fs == 1000000);
    const OutputPaths paths = plusargs_outputs(&plusargs, "2", &job.arena);
    ck_assert_str_eq(paths.of[OUTPUT_JSON], "out/a.b-2.json");
    ck_assert_str_eq(paths.of[OUTPUT_VCD], "v1.2/pins-2");
    ck_assert_ptr_null(paths.of[OUTPUT_PNG]);
    ck_assert_str_eq(plusargs_outputs(&plusargs, NULL, &job.arena).of[OUTPUT_HTML], "0");
    plusargs.values[PLUS_WAIVE] = "no-such-rule";
    ck_assert(!plusargs_fill_job(&plusargs, &job, &problem));
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        unsetenv(variables[i][0]);
    }
    job_free(&job);
}

TEST(a_live_window_gets_each_option_that_is_not_about_the_input) {
    Job job = {0};
    Problem problem;
    Text all = {0};
    ck_assert(set_options(&job,
                          "part hcms3966|pin clk=sck|set vled=3..5|delay rs=5ns|timescale 1ns|"
                          "exposure 1ms|strict",
                          NULL, &problem));
    ck_assert(set_options(&job, "chain 2", "a-scenario.json", &problem));
    for (size_t i = 0; i < job.arguments.count; i++) {
        text_add(&all, " %s", job.arguments.items[i]);
    }
    ck_assert_str_eq(text_of(&all), " --part=hcms3966 --set=vled=3..5 --exposure=1ms --strict");
    text_free(&all);
    job_free(&job);
}
