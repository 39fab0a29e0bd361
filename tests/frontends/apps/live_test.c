// The window with a program that runs as it plays, and with options.
#include "tests/support/viewing.h"

#include "tests/support/leaks.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"
#include "tests/support/spy_canvas.h"

#include <signal.h>
#include <unistd.h>

#define MS LEDSIM_MS

// It writes a control word that leaves the display asleep, and then prints each change of a button.
#define PROGRAM                                                                                    \
    "import time|from machine import Pin|"                                                         \
    "din, clk, rs, ce, button = Pin(2, Pin.OUT, value=0), Pin(3, Pin.OUT, value=0), "              \
    "Pin(4, Pin.OUT, value=1), Pin(5, Pin.OUT, value=1), Pin(6, Pin.IN, Pin.PULL_UP)|"             \
    "ce.off()|for bit in '10000100':|  din.value(bit == '1'); clk.on(); clk.off()|ce.on()|"        \
    "last = 1|while True:|  time.sleep_ms(1)|"                                                     \
    "  if button.value() != last:|    last = button.value(); print(last)|"
#define WIRING "part HCMS-3966|pin din=2|pin clk=3|pin rs=4|pin ce=5|key a=6"

static const Box status = {0, 0, 1100, 20};

static void wait_for_length(Viewer *viewer, ledsim_time length) {
    for (bool is_there = false; !is_there; usleep(200)) {
        pthread_mutex_lock(&viewer->recording->lock);
        is_there = viewer->recording->length >= length || viewer->recording->is_done;
        pthread_mutex_unlock(&viewer->recording->lock);
    }
}

// Returns whether the picture was moving.
static bool play_for(Viewer *viewer, double seconds) {
    const bool is_moving = viewer_tick(viewer, seconds);
    wait_for_length(viewer, viewer->allowed - 1);
    return is_moving;
}

static Viewer *view_program(Job *job, const char *options) {
    Problem problem;
    signal(SIGPIPE, SIG_IGN);
    ck_assert_msg(set_options(job, options, NULL, &problem), "%s", problem.text);
    Viewer *viewer = view(write_as_in_test("main.py", PROGRAM), job);
    ck_assert(play_for(viewer, 0));
    return viewer;
}

TEST(a_program_runs_just_ahead_of_the_picture_and_a_key_acts_at_its_present_time) {
    Job job = {0};
    Problem problem;
    Viewer *viewer = view_program(&job, WIRING);
    const Recording *recording = viewer->recording;
    ck_assert_int_eq(recording->length, 40 * MS);
    play_for(viewer, 0.0105);
    ck_assert(viewer->time == 10500 * LEDSIM_US && recording->length == 50500 * LEDSIM_US);
    press(viewer, "Space");
    ck_assert(!play_for(viewer, 1));
    spy_on(&viewer->screen.canvas);
    ck_assert(ends_with(redraw(viewer), "\"    \""));
    assert_contains(spied_texts(status, INK_TEXT), "10.5 ms of 50.5 ms, live");
    assert_contains(spied_texts(status, INK_FAINT), "No verdict yet");
    assert_contains(spied_texts(viewer->list, INK_ERROR), "error reserved-bits, 1x");

    viewer_press(viewer, &job.program.keys[0], true);
    viewer_press(viewer, &job.program.keys[0], false);
    ck_assert(!viewer->is_paused && viewer->time == 10500 * LEDSIM_US);
    wait_for_length(viewer, 90500 * LEDSIM_US);
    ck_assert_int_eq(recording->diagnosis_due / MS, 1090);
    viewer_press(viewer, &job.program.keys[0], true); // the picture is far behind by now
    ck_assert_int_eq(viewer->time / MS, 90);
    wait_for_length(viewer, 130 * MS);
    ck_assert(recording->serial_count == 1 && recording->serial[0].time / MS == 51);
    viewer_press(viewer, &job.program.keys[0], false);
    press(viewer, "End");
    ck_assert(!viewer->keeps_to_end);
    play_for(viewer, 0);
    ck_assert(recording->serial_count == 2 && recording->serial[1].time / MS == 131);

    ck_assert_int_eq(viewer_exit_status(viewer, &problem), EXIT_FAILED);
    spy_on(&viewer->screen.canvas);
    press(viewer, "Home N N");
    redraw(viewer);
    assert_contains(spied_texts(viewer->footer, INKS), "main.py:");
    viewer_close(viewer);
    job_free(&job);
}

LEAK_TEST(a_program_is_diagnosed_less_and_less_often_and_starts_anew_when_it_is_saved) {
    Job job = {0};
    Viewer *viewer = view_program(&job, WIRING);
    viewer->speed = 25; // so the program is a second ahead, and a diagnosis up to that much late
    for (ledsim_time due = 1; due < 20;) {
        const ledsim_time earliest = due < 8 ? 2 * due : due + 8;
        ck_assert_int_eq(viewer->recording->diagnosis_due / LEDSIM_S, due);
        while (viewer->recording->diagnosis_due / LEDSIM_S == due) {
            play_for(viewer, 1);
        }
        due = viewer->recording->diagnosis_due / LEDSIM_S;
        ck_assert(due >= earliest && due <= earliest + 2);
    }
    write_as_in_test("main.py", PROGRAM "|");
    ck_assert(viewer->recording->remark_titles.count == 1 && viewer->recording->live->echoes);
    const ledsim_time shown = viewer->time;
    viewer_press(viewer, &job.program.keys[0], true);
    ck_assert(viewer->time == shown && viewer->allowed > shown + 2 * LEDSIM_S - 1);
    ck_assert(viewer_reload_if_changed(viewer) && viewer->time == 0 && viewer->allowed == 0);
    viewer_close(viewer);
    job_free(&job);
}

TEST(a_program_with_an_end_has_no_verdict_before_it) {
    Job job = {0};
    Problem problem;
    Viewer *viewer = view_program(&job, WIRING "|until 1h");
    ck_assert_int_eq(viewer_exit_status(viewer, &problem), EXIT_CLEAN);
    ck_assert(!viewer->recording->is_done);
    viewer_close(viewer);
    job_free(&job);
}

LEAK_TEST(at_only_says_where_the_window_starts_and_a_users_signal_gets_a_lane) {
    Job job = {0};
    Problem problem;
    ck_assert(set_options(&job, "part TSM6755|at 2ms|at 1h|show busy|pin enable=0|exposure 3ms",
                          NULL, &problem));
    Viewer *viewer =
        view(write_as_in_test("in.vcd", "$timescale 1ms $end $var wire 1 a data $end $var wire 1 b "
                                        "clock $end $var wire 1 c busy $end "
                                        "$enddefinitions $end|#0|0a|0b|0c|#5|1c|#9"),
             &job);
    wait_until_recorded(viewer->recording);
    ck_assert(viewer->is_paused && viewer->time == 2 * MS && viewer->recording->length < LEDSIM_S);
    ck_assert(viewer_tick(viewer, 1) && !viewer_tick(viewer, 1)); // the verdict is drawn once
    press(viewer, "Tab Tab Tab ]");
    ck_assert(strcmp(viewer->lane->name, "busy") == 0 && viewer->time == 5 * MS);
    redraw(viewer);
    ck_assert(viewer->picture == NO_ITEM && viewer->frame->exposure == 3 * MS);
    viewer_close(viewer);
    job_free(&job);
}

LEAK_TEST(an_input_that_cannot_be_opened_leaves_nothing_behind) {
    Viewer viewer;
    Problem problem;
    static const Job job;
    ck_assert(!viewer_open(&viewer, &(ViewRequest){.path = "absent", .job = &job}, &problem));
    assert_contains(problem.text, "absent: cannot open");
    viewer_close(&viewer);
}

TEST(the_last_change_and_a_finding_of_another_corner_can_be_gone_to) {
    Job job = {0};
    Problem problem;
    ck_assert(set_options(&job, "part HCMS-3966|set vlogic=3..5.6", NULL, &problem));
    Viewer *viewer = view(write_as_in_test("in.stim", "text A|wait 1s|pin din=x"), &job);
    wait_until_recorded(viewer->recording);
    press(viewer, "End ,");
    ck_assert_int_eq(viewer->time / MS, 1000);
    press(viewer, "N");
    ck_assert(viewer_shows_rule(viewer, "supply-range"));
    viewer_close(viewer);
    job_free(&job);
}
