// What the keys and the pointer do to the window's lanes, with no screen.
#include "tests/support/viewing.h"

#include "frontends/common/paths.h"
#include "tests/support/leaks.h"
#include "tests/support/scratch.h"

#include <stdlib.h>
#include <unistd.h>

static int32_t x_of(const Viewer *viewer, ledsim_time time) {
    const Box plot = viewer->plot;
    return plot.x + (int32_t)((time - viewer->range.start) * plot.width / viewer->range.span);
}

// The rules are below the heading and the diagnosis.
static const Violation *click_the_glitch(Viewer *viewer) {
    const Recording *recording = viewer->recording;
    size_t rule = 0;
    while (strcmp(recording->findings.rules.items[rule], "clock-high") != 0) {
        rule++;
    }
    const int32_t row = (int32_t)(1 + recording->remark_titles.count + rule);
    point(viewer, viewer->list.x + 5, viewer->list.y + row * viewer->screen.canvas.line + 5,
          POINTER_PRESSES);
    ck_assert_uint_ne(viewer->violation, NO_CHOICE);
    return &viewer->recording->findings.violations[viewer->violation];
}

TEST(the_lanes_rest_on_the_last_write_and_step_from_write_to_write) {
    Viewer *viewer = view_at_end(GLITCH);
    ck_assert_int_lt(viewer->range.start + viewer->range.span, 4 * LEDSIM_MS);
    press(viewer, "Home");
    press(viewer, "Shift+T");
    assert_contains(text_of(&viewer->message), "no earlier write");
    press(viewer, "T");
    assert_contains(text_of(&viewer->message), "reset");
    press(viewer, "T");
    assert_contains(text_of(&viewer->message), "control word 0");
    press(viewer, "T");
    assert_contains(text_of(&viewer->message), "\"HI  \" dots latched after 160 bits");
    press(viewer, "T");
    assert_contains(text_of(&viewer->message), "\"HO  \" dots");
    press(viewer, "Shift+T");
    assert_contains(text_of(&viewer->message), "\"HI  \"");
    viewer_close(viewer);
}

TEST(a_click_on_a_finding_shows_its_two_edges_apart) {
    Viewer *viewer = view_at_end(GLITCH);
    const ledsim_evidence evidence = click_the_glitch(viewer)->evidence;
    ck_assert_int_eq(evidence.to - evidence.from, 2 * LEDSIM_NS);
    ck_assert_int_eq(evidence.least, 100 * LEDSIM_NS); // tclkh at 3.3 V
    ck_assert_uint_eq(evidence.from_pins, 1U << LEDSIM_CLK);
    ck_assert_int_ge(x_of(viewer, evidence.to) - x_of(viewer, evidence.from), 4);
    ck_assert(
        box_holds(viewer->plot, x_of(viewer, evidence.from + evidence.least), viewer->lanes.y));
    viewer_close(viewer);
}

TEST(two_cursors_snap_to_edges_and_a_drag_pans) {
    Viewer *viewer = view_at_end(GLITCH);
    const ledsim_evidence evidence = click_the_glitch(viewer)->evidence;
    const Box plot = viewer->plot;
    point(viewer, x_of(viewer, evidence.from) - 2, plot.y, POINTER_PRESSES);
    viewer_point(viewer, POINTER_LETS_GO);
    point(viewer, x_of(viewer, evidence.to) + 2, plot.y, POINTER_MEASURES);
    ck_assert_int_eq(viewer->time, evidence.from);
    ck_assert_int_eq(viewer->other, evidence.to);
    press(viewer, "M");
    ck_assert_int_eq(viewer->other, LEDSIM_NEVER);

    const TimeRange before = viewer->range;
    point(viewer, plot.x + 10, plot.y, POINTER_PRESSES);
    point(viewer, plot.x + 10 + plot.width / 2, plot.y, POINTER_DRAGS);
    viewer_point(viewer, POINTER_LETS_GO);
    assert_near((double)(before.start - viewer->range.start), (double)before.span / 2, 0.01);
    ck_assert_int_eq(viewer->time, evidence.from);
    viewer_close(viewer);
}

TEST(a_pulse_far_narrower_than_a_pixel_is_drawn) {
    Viewer *viewer = view_at_end(GLITCH);
    const ledsim_time glitch = click_the_glitch(viewer)->time;
    const Image *image = &viewer->screen.image;
    const int32_t line = viewer->screen.canvas.line;
    press(viewer, "Home");
    viewer->follows_traffic = false;
    viewer->range = (TimeRange){glitch - 123 * LEDSIM_US, 500 * LEDSIM_US};
    redraw(viewer);
    // Halfway up the clock's lane, which is the second below the ruler.
    const uint32_t *pixel = &image->pixels[(viewer->lanes.y + 2 * line + line / 2) * image->width +
                                           x_of(viewer, glitch)];
    ck_assert_uint_eq(pixel[-3], pixel[3]);
    ck_assert_uint_ne(pixel[0], pixel[3]);
    viewer_close(viewer);
}

TEST(a_typed_time_is_gone_to_and_a_wrong_one_is_refused) {
    Viewer *viewer = view_at_end(GLITCH);
    press(viewer, "@");
    viewer_type(viewer, "1.5\xC2\xB5");
    press(viewer, "Backspace");
    viewer_type(viewer, "ms");
    press(viewer, "Return");
    ck_assert_int_eq(viewer->time, 1500 * LEDSIM_US);
    ck_assert(viewer->is_paused && viewer->prompt == PROMPT_NONE);
    answer(viewer, "@", "soon");
    assert_contains(text_of(&viewer->message), "is not a time");
    answer(viewer, "@", "100s");
    assert_contains(text_of(&viewer->message), "reaches only");
    viewer_close(viewer);
}

LEAK_TEST(a_search_goes_to_the_start_of_each_picture_with_the_text) {
    Viewer *viewer = view_at_end(TEXTS);
    answer(viewer, "/", "tw");
    ck_assert_int_eq(viewer->time / LEDSIM_MS, 1000);
    ck_assert_str_eq(viewer->frame->text, "TWO ");
    answer(viewer, "/", "ONE");
    ck_assert_int_eq(viewer->time / LEDSIM_MS, 2000);
    answer(viewer, "/", "");
    ck_assert_int_eq(viewer->time / LEDSIM_MS, 0);
    ck_assert_str_eq(viewer->frame->text, "ONE ");
    answer(viewer, "/", "SIX");
    assert_contains(text_of(&viewer->message), "No picture has the text \"SIX\"");
    viewer_close(viewer);
}

TEST(slow_motion_shortens_the_exposure_but_not_that_of_the_power) {
    Viewer *viewer = view_at_end(TEXTS);
    answer(viewer, "@", "500ms");
    const double junction_c = viewer->frame->power.junction_c;
    viewer->speed = 0.001;
    redraw(viewer);
    ck_assert_int_lt(viewer->frame->exposure, 100 * LEDSIM_US);
    ck_assert_double_gt(junction_c, 30);
    ck_assert_double_eq(viewer->power.junction_c, junction_c);
    viewer_close(viewer);
}

TEST(a_lane_is_chosen_by_a_click_or_in_turn_and_its_edges_are_stepped_through) {
    Viewer *viewer = view_at_end(TEXTS);
    press(viewer, "]");
    assert_contains(text_of(&viewer->message), "First choose a lane");
    press(viewer, "Shift+Tab");
    ck_assert_str_eq(viewer->lane->name, "dout");
    press(viewer, "Tab");
    ck_assert_str_eq(viewer->lane->name, "din");
    // The fourth lane below the ruler.
    point(viewer, viewer->lanes.x + 2, viewer->lanes.y + 4 * viewer->screen.canvas.line + 2,
          POINTER_PRESSES);
    ck_assert_str_eq(viewer->lane->name, "ce");
    answer(viewer, "@", "500ms");
    for (uint32_t edge = 0; edge < 3; edge++) {
        press(viewer, "]");
        redraw(viewer);
        ck_assert_int_eq(viewer->time / LEDSIM_MS, edge < 2 ? 1000 : 2000);
        ck_assert_int_eq(ledsim_pin_level(viewer->playhead.display, LEDSIM_CE), edge % 2);
    }
    press(viewer, "[");
    ck_assert_int_eq(viewer->time / LEDSIM_MS, 1000);
    viewer_close(viewer);
}

TEST(the_list_has_what_the_verdict_counts) {
    Viewer *viewer = view_at_end(GLITCH);
    const FindingList *list = &viewer->recording->findings;
    uint32_t counts[LEDSIM_ERROR + 1] = {0};
    Text tally = {0};
    for (size_t i = 0; i < list->count; i++) {
        counts[list->items[i].about.severity]++;
    }
    text_add(&tally, "%u error%s, %u warning%s, %u note", counts[LEDSIM_ERROR],
             plural(counts[LEDSIM_ERROR]), counts[LEDSIM_WARNING], plural(counts[LEDSIM_WARNING]),
             counts[LEDSIM_NOTE]);
    ck_assert_uint_gt(counts[LEDSIM_ERROR], 0);
    assert_contains(text_of(&viewer->recording->verdict), text_of(&tally));
    text_free(&tally);
    viewer_close(viewer);
}

LEAK_TEST(a_failed_sequence_is_listed_with_the_step_that_differs) {
    Viewer *viewer = view_at_end("tests/samples/wrong-sequence.json");
    ck_assert_uint_eq(viewer_listed_count(viewer), 1);
    assert_contains(viewer->recording->remark_texts.items[0], "\"SIX\"    Actual: \"TWO \"");
    ck_assert(starts_with(text_of(&viewer->recording->verdict), "FAIL"));
    viewer_close(viewer);
}

LEAK_TEST(speed_and_gain_go_in_steps_up_to_their_limits) {
    static const double speeds[] = {3, 10, 30, 100, 300, 1000, 1000};
    Viewer *viewer = view_at_end(TEXTS);
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        press(viewer, "Up G G");
        assert_near(viewer->speed, speeds[i], 1e-9);
        assert_near(viewer->look.gain, fmin(pow(4, (double)i + 1), 1024), 0);
    }
    viewer->speed = 1;
    press(viewer, "Down Shift+Down Down Shift+G");
    assert_near(viewer->speed, 0.03, 1e-9);
    assert_near(viewer->look.gain, 512, 0);
    press(viewer, "F");
    ck_assert(viewer->look.style == STYLE_REAL && viewer->renderer == NULL);
    press(viewer, "F");
    ck_assert(viewer->look.style == STYLE_FLAT);
    viewer_close(viewer);
}

TEST(playing_follows_real_time_and_pauses_at_the_end) {
    Viewer *viewer = view_at_end(TEXTS);
    const ledsim_time length = viewer->recording->length;
    ck_assert(viewer->is_paused && !viewer_tick(viewer, 1));
    press(viewer, "Space Up");
    ck_assert(viewer_tick(viewer, 0.25));
    ck_assert_int_eq(viewer->time, 750 * LEDSIM_MS);
    press(viewer, "Space");
    ck_assert(!viewer_tick(viewer, 0.25));
    press(viewer, "Right Right Left");
    ck_assert_int_eq(viewer->time, 750 * LEDSIM_MS + length / 20);
    viewer->follows_traffic = false;
    press(viewer, "Space");
    viewer_tick(viewer, 1);
    ck_assert(viewer->time == length && viewer->is_paused && viewer->follows_traffic);
    press(viewer, "Right");
    ck_assert_int_eq(viewer->time, length);
    press(viewer, "R End");
    ck_assert(viewer->keeps_to_end);
    press(viewer, "R Left");
    ck_assert(viewer->time == 0 && !viewer->is_paused);
    viewer_close(viewer);
}

static void assert_shows(const Viewer *viewer, ledsim_time start_ms, ledsim_time span_ms) {
    ck_assert_int_eq(viewer->range.start, start_ms * LEDSIM_MS);
    ck_assert_int_eq(viewer->range.span, span_ms * LEDSIM_MS);
}

TEST(zooming_keeps_the_cursor_or_the_pointer_in_place) {
    Viewer *viewer = view_at_end(TEXTS);
    viewer->follows_traffic = false;
    viewer->range = (TimeRange){400 * LEDSIM_MS, 400 * LEDSIM_MS};
    answer(viewer, "@", "500ms");
    assert_shows(viewer, 400, 400);
    viewer_type(viewer, "=");
    assert_shows(viewer, 450, 200);
    press(viewer, "Shift+Right Shift+Right Shift+Left");
    ck_assert_int_eq(viewer->time, 520 * LEDSIM_MS);
    answer(viewer, "@", "700ms");
    assert_shows(viewer, 600, 200);
    answer(viewer, "@", "500ms");
    assert_shows(viewer, 400, 200);
    point(viewer, viewer->plot.x + viewer->plot.width / 5, viewer->plot.y, WHEEL_DOWN);
    assert_shows(viewer, 360, 400);
    press(viewer, "Home");
    point(viewer, 0, 0, WHEEL_UP); // neither is on the lanes, so their middle stays
    assert_shows(viewer, 460, 200);
    for (uint32_t i = 0; i < 50; i++) {
        press(viewer, "+");
    }
    ck_assert_int_eq(viewer->range.span, LEDSIM_NS);
    for (uint32_t i = 0; i < 70; i++) {
        press(viewer, "-");
    }
    ck_assert(viewer->range.span >= LEDSIM_EXPOSURE_MAX / 2 &&
              viewer->range.span < LEDSIM_EXPOSURE_MAX);
    viewer_close(viewer);
}

TEST(the_lanes_cannot_be_dragged_out_of_the_run_and_the_timeline_is_clicked) {
    Viewer *viewer = view_at_end(TEXTS);
    const Box plot = viewer->plot;
    const Box timeline = viewer->timeline;
    viewer->range = (TimeRange){0, LEDSIM_S};
    point(viewer, plot.x + 100, plot.y, POINTER_PRESSES);
    point(viewer, plot.x + 104, plot.y, POINTER_DRAGS);
    assert_shows(viewer, 0, 1000);
    point(viewer, 9000, 0, POINTER_DRAGS);
    assert_shows(viewer, -1000, 1000);
    point(viewer, -9000, 0, POINTER_DRAGS);
    ck_assert_int_eq(viewer->range.start, viewer->recording->length);
    point(viewer, plot.x + 100, plot.y, POINTER_DRAGS);
    viewer_point(viewer, POINTER_LETS_GO);
    assert_shows(viewer, 0, 1000);
    ck_assert(!viewer->follows_traffic && viewer->time == viewer->recording->length);
    point(viewer, plot.x + plot.width / 2, plot.y, POINTER_MEASURES);
    assert_near((double)viewer->other, (0.5 + 0.5 / plot.width) * LEDSIM_S, 1e-9);
    point(viewer, timeline.x + timeline.width / 4, timeline.y, POINTER_MOVES);
    ck_assert_int_eq(viewer->time, viewer->recording->length);
    for (Gesture gesture = POINTER_PRESSES; gesture <= POINTER_DRAGS; gesture++) {
        point(viewer, timeline.x + timeline.width / 4 * (int32_t)gesture, timeline.y, gesture);
        assert_near((double)viewer->time, (double)viewer->recording->length / 4 * gesture, 1e-9);
    }
    ck_assert(viewer->follows_traffic);
    viewer_close(viewer);
}

TEST(findings_are_gone_through_in_turn_or_by_their_rule) {
    Viewer *viewer = view_at_end(scratch_write(
        "pulses.stim", "part HCMS-3966\nreset\ncontrol 0x4D\ntext \"A\"\nrepeat 2\nwait 1s\n"
                       "timing reset-width 9ns\nreset\nwait 1s\ntiming rs-setup 1ns\ncontrol 0x4D\n"
                       "timing default\ntext \"A\"\nend\nwait 1s\n"));
    static const struct {
        const char *keys;
        ledsim_time second;
    } steps[] = {{"N", 1}, {"N", 2},       {"P", 1},      {"Shift+N", 4},
                 {"N", 1}, {"Right N", 2}, {"Right P", 2}};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        press(viewer, steps[i].keys);
        ck_assert_int_eq(viewer->time / LEDSIM_S, steps[i].second);
    }
    press(viewer, "R M");
    for (ledsim_time click = 0; click < 3; click++) {
        const int32_t row = 2 + (int32_t)viewer->recording->remark_titles.count;
        point(viewer, viewer->list.x, viewer->list.y + row * 20, POINTER_PRESSES);
        ck_assert_int_eq(viewer->time / LEDSIM_S, click % 2 == 0 ? 2 : 4);
    }
    ck_assert(viewer->is_paused && viewer->other == LEDSIM_NEVER);
    for (size_t i = 0; i < 9; i++) {
        viewer_point(viewer, WHEEL_DOWN);
    }
    ck_assert_uint_eq(viewer->first_listed, viewer_listed_count(viewer) - 1);
    point(viewer, viewer->list.x, viewer->list.y + 20, POINTER_PRESSES);
    ck_assert_int_eq(viewer->time / LEDSIM_S, 4);
    for (size_t i = 0; i < 9; i++) {
        viewer_point(viewer, WHEEL_UP);
    }
    ck_assert_uint_eq(viewer->first_listed, 0);
    viewer_close(viewer);
}

TEST(escape_closes_a_prompt_then_the_help_and_then_the_window) {
    Viewer *viewer = view_at_end(TEXTS);
    press(viewer, "N");
    ck_assert_str_eq(text_of(&viewer->message), "There are no findings.");
    viewer_type(viewer, "q");
    press(viewer, "F1 / Q Backspace Escape");
    ck_assert(viewer->prompt == PROMPT_NONE && viewer->shows_help && !viewer->is_closed);
    press(viewer, "Escape");
    ck_assert(!viewer->shows_help && !viewer->is_closed);
    press(viewer, "Escape");
    ck_assert(viewer->is_closed);
    viewer_close(viewer);
}

LEAK_TEST(a_run_is_never_called_a_pass_once_its_file_is_refused) {
    Viewer *viewer = view_at_end(scratch_write("edited.stim", "part TSM6755\ntext \"1\"\n"));
    Problem problem;
    ck_assert(!viewer_reload_if_changed(viewer) && ends_with(redraw(viewer), ", PASS"));
    press(viewer, "N");
    scratch_write("edited.stim", "part TSM6755\ntxet \"22\"\n");
    ck_assert(viewer_reload_if_changed(viewer) && !viewer_reload_if_changed(viewer));
    ck_assert_uint_eq(viewer->message.length, 0);
    press(viewer, "End");
    ck_assert(ends_with(redraw(viewer), ", REFUSED"));
    assert_contains(text_of(&viewer->refusal), "edited.stim:2: ");
    ck_assert_int_eq(viewer_exit_status(viewer, &problem), EXIT_BAD_INPUT);
    unlink(scratch_path("edited.stim")); // as an editor does when it saves
    ck_assert(!viewer_reload_if_changed(viewer));
    scratch_write("edited.stim", "part TSM6755\ntext \"333\"\nexpect text \"4\"\n");
    ck_assert(viewer_reload_if_changed(viewer));
    wait_until_recorded(viewer->recording);
    viewer_tick(viewer, 0);
    ck_assert(ends_with(redraw(viewer), "\"333 \", FAIL"));
    ck_assert_int_eq(viewer_exit_status(viewer, &problem), EXIT_FAILED);
    viewer_close(viewer);
}

LEAK_TEST(a_finding_that_only_the_end_reveals_has_its_place_in_time) {
    Viewer *viewer = view_at_end(scratch_write(
        "dark.stim",
        "part HCMS-3966\nreset\ntext \"A\"\nwait 1s\ntiming reset-width 9ns\nreset\n"));
    const FindingList *list = &viewer->recording->findings;
    ck_assert_ptr_nonnull(finding_list_find(list, "dark-display", 0));
    for (size_t i = 1; i < list->violation_count; i++) {
        ck_assert_int_le(list->violations[i - 1].time, list->violations[i].time);
    }
    ck_assert_str_ne(list->violations[0].rule, "reset-width");
    ck_assert_uint_eq(list->violation_count, list->count);
    ck_assert_uint_eq(viewer->recording->remark_titles.count, 1);
    viewer_close(viewer);
}

TEST(a_screenshot_gets_the_next_free_number) {
    Viewer *viewer = view_at_end(TEXTS);
    char *before = absolute_path(".");
    scratch_write("ledsim-0001.png", "older");
    screen_resize(&viewer->screen, 8, 8, 1);
    ck_assert_int_eq(chdir(scratch_path("")), 0);
    press(viewer, "S");
    ck_assert_str_eq(text_of(&viewer->message), "Saved ledsim-0002.png");
    ck_assert(starts_with(scratch_read("ledsim-0002.png"), "\x89PNG"));
    scratch_clear();
    press(viewer, "S");
    assert_contains(text_of(&viewer->message), "ledsim-0001.png: cannot write");
    ck_assert_int_eq(chdir(before), 0);
    free(before);
    viewer_close(viewer);
}

TEST(stepping_pauses_and_takes_the_lanes_along) {
    Viewer *viewer = view_at_end(scratch_write(
        "edges.stim",
        "part HCMS-3966\nwait 1ms\nfall rst\nwait 1ms\nrise rst\nwait 1s\ncontrol 0x4D\n"));
    press(viewer, "R . .");
    ck_assert(viewer->time == 2 * LEDSIM_MS && viewer->is_paused && !viewer->follows_traffic);
    press(viewer, ",");
    ck_assert_int_eq(viewer->time, LEDSIM_MS);
    press(viewer, "- - - - - - - - - - - - T T");
    ck_assert_int_eq(viewer->time / LEDSIM_MS, 1002);
    ck_assert(viewer->range.span < 20 * LEDSIM_US && viewer->range.start < viewer->time);
    press(viewer, "T");
    ck_assert_str_eq(text_of(&viewer->message), "There is no later write.");
    press(viewer, "Tab Tab Tab Tab Tab Tab");
    ck_assert_str_eq(viewer->lane->name, "dout"); // BLANK, SEL and OSC have no lanes
    ck_assert_uint_eq(viewer->message.length, 0);
    press(viewer, "R");
    answer(viewer, "/", "");
    ck_assert(viewer->is_paused && viewer->follows_traffic);
    press(viewer, "R");
    redraw(viewer);
    point(viewer, viewer->plot.x, viewer->plot.y, POINTER_MEASURES);
    ck_assert(viewer->other == 0 && !viewer->follows_traffic && !viewer->is_paused);
    point(viewer, viewer->plot.x, viewer->plot.y, POINTER_PRESSES);
    viewer_point(viewer, POINTER_LETS_GO);
    ck_assert(viewer->is_paused && viewer->lane == NULL);
    press(viewer, "F1 Q");
    ck_assert(viewer->is_closed);
    viewer_close(viewer);
}
