#include "frontends/common/child.h"

#include "tests/support/leaks.h"
#include "tests/support/scratch.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define SHELL(script)                                                                              \
    (const char *const[]) {                                                                        \
        "sh", "-c", script, NULL                                                                   \
    }

static void assert_gives(ChildPlan plan, ChildOutcome outcome, const char *expected) {
    Text output = {0};
    ck_assert_int_eq(child_capture(&plan, &output), outcome);
    ck_assert_str_eq(text_of(&output), expected);
    text_free(&output);
}

LEAK_TEST(a_childs_output_comes_before_its_errors) {
    assert_gives((ChildPlan){.arguments = SHELL("echo error >&2; cat; echo output")},
                 CHILD_SUCCEEDED, "output\nerror\n");
    assert_gives((ChildPlan){.arguments = SHELL("exit 3")}, CHILD_FAILED, "");
    assert_gives((ChildPlan){.arguments = SHELL("exit 127")}, CHILD_NOT_INSTALLED, "");
    assert_gives((ChildPlan){.arguments = (const char *const[]){"/no/such", NULL}},
                 CHILD_NOT_INSTALLED, "cannot start /no/such: No such file or directory\n");
    assert_gives((ChildPlan){.arguments = (const char *const[]){"/", NULL}}, CHILD_FAILED,
                 "cannot start /: Permission denied\n");
}

LEAK_TEST(a_child_gets_variables_an_input_and_a_channel) {
    const int input = open(scratch_write("input", "in "), O_RDONLY | O_CLOEXEC);
    const int channel = open(scratch_write("channel", "three "), O_RDONLY | O_CLOEXEC);
    setenv("ONE", "ours", 1);
    setenv("ONE_MORE", "kept", 1);
    setenv("ONX", "too", 1);
    assert_gives((ChildPlan){.arguments = SHELL("cat; cat <&3; echo $ONE $ONE_MORE $ONX $TWO"),
                             .variables = (const char *const[]){"ONE=1", "TWO=2", NULL},
                             .input = input,
                             .channel = channel},
                 CHILD_SUCCEEDED, "in three 1 kept too 2\n");
    close(input);
    close(channel);
}

LEAK_TEST(a_long_complaint_keeps_its_start_and_its_end) {
    Text output = {0};
    // 30,000 lines of 6 bytes are more than a pipe holds.
    child_capture(&(ChildPlan){.arguments = SHELL("seq 10000 39999 >&2")}, &output);
    ck_assert(starts_with(text_of(&output), "10000\n") && ends_with(text_of(&output), "\n39999\n"));
    assert_contains(text_of(&output), "\n10499\n\n[174000 bytes are left out here]\n39500\n");
    text_free(&output);
}

LEAK_TEST(a_child_that_fails_is_quoted_by_its_last_line) {
    static const char *const cases[][2] = {{"printf 'one\\n  two\\n\\n' >&2; exit 1", "two"},
                                           {"echo only >&2; exit 1", "only"},
                                           {"exit 1", "it failed"},
                                           {"kill -PIPE $$", "Broken pipe"}};
    signal(SIGPIPE, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Child child;
        char complaint[64];
        ck_assert_int_eq(child_spawn(&child, &(ChildPlan){.arguments = SHELL(cases[i][0])}), 0);
        ck_assert(!child_wait(&child, complaint, sizeof complaint));
        ck_assert_str_eq(complaint, cases[i][1]);
        close(child.pipe);
        child_stop(&child);
    }
}

LEAK_TEST(stopping_a_child_also_ends_what_it_has_started) {
    Child child;
    char byte = 0;
    ck_assert_int_eq(
        child_spawn(&child, &(ChildPlan){.arguments = SHELL("trap '' IO; sleep 100 & echo; wait")}),
        0);
    ck_assert_int_eq(read(child.pipe, &byte, 1), 1);
    ck_assert(!child_poll(&child, child.pipe, 1));
    child_stop(&child);
    ck_assert(child_poll(&child, child.pipe, 20000) && read(child.pipe, &byte, 1) == 0);
    close(child.pipe);
}

LEAK_TEST(a_child_can_read_from_us) {
    Child child;
    char complaint[64];
    const ChildPlan plan = {.arguments = SHELL("read line; test \"$line\" = hello"),
                            .role = CHILD_READS_FROM_US};
    ck_assert(child_spawn(&child, &plan) == 0 && write(child.pipe, "hello\n", 6) == 6);
    close(child.pipe);
    ck_assert(child_wait(&child, complaint, sizeof complaint));
    child_stop(&child);
}

TEST(a_variable_is_set_once_and_a_flood_of_output_is_cut) {
    Text output = {0};
    setenv("ONE", "ours", 1);
    child_capture(&(ChildPlan){.arguments = (const char *const[]){"env", NULL},
                               .variables = (const char *const[]){"ONE=1", NULL}},
                  &output);
    ck_assert(starts_with(text_of(&output), "ONE=1\n") &&
              strstr(text_of(&output), "ONE=ours") == NULL);
    text_clear(&output);
    ck_assert_int_eq(
        child_capture(&(ChildPlan){.arguments = SHELL("yes | head -c 3000000")}, &output),
        CHILD_SUCCEEDED);
    ck_assert(output.length >= 1 << 20 && output.length < 1100000);
    text_free(&output);
}

TEST(a_child_is_waited_for_while_it_fills_its_standard_error) {
    Child child;
    char complaint[64];
    ck_assert_int_eq(
        child_spawn(&child, &(ChildPlan){.arguments = SHELL("seq 10000 39999 >&2; exit 1")}), 0);
    ck_assert(!child_wait(&child, complaint, sizeof complaint) && child.id == 0);
    ck_assert_str_eq(complaint, "39999");
    close(child.pipe);
    child_stop(&child);
}
