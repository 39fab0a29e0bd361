// What the window draws, and where.
#include "tests/support/viewing.h"

#include "tests/support/leaks.h"
#include "tests/support/scratch.h"
#include "tests/support/spy_canvas.h"

#include <stdlib.h>

static const Box everywhere = {0, 0, 2000, 2000};
static const Box status = {0, 0, 1100, 20};

static void spy(Viewer *viewer) {
    spy_on(&viewer->screen.canvas);
    redraw(viewer);
}

static void assert_box(Box box, const char *expected) {
    char text[64];
    snprintf(text, sizeof text, "%d,%d %dx%d", box.x, box.y, box.width, box.height);
    ck_assert_str_eq(text, expected);
}

static size_t count_of(const char *list) {
    size_t count = *list != '\0';
    for (; *list != '\0'; list++) {
        count += *list == ';';
    }
    return count;
}

LEAK_TEST(the_panels_share_the_window_and_the_display_keeps_its_room) {
    Viewer *viewer = view_at_end(GLITCH);
    assert_box(viewer->footer, "10,675 1080x40");
    assert_box(viewer->timeline, "10,645 1080x25");
    assert_box(viewer->lanes, "10,395 1080x240"); // the ruler, six lanes and five rows
    assert_box(viewer->list, "810,30 280x355");
    assert_box(viewer->read_outs, "10,325 790x60");
    assert_box(viewer->registers, "10,260 790x65");
    assert_box(viewer->stage, "10,30 790x225");
    screen_resize(&viewer->screen, 1100, 560, 1);
    redraw(viewer);
    ck_assert(viewer->registers.height == 0 && viewer->read_outs.height == 60);
    ck_assert_int_eq(renderer_draw(viewer->renderer, viewer->frame, 1)->height,
                     viewer->stage.height);
    screen_resize(&viewer->screen, 1100, 500, 1);
    redraw(viewer);
    ck_assert_int_eq(viewer->read_outs.height, 20);
    screen_resize(&viewer->screen, 340, 500, 1);
    redraw(viewer);
    ck_assert_int_eq(renderer_draw(viewer->renderer, viewer->frame, 1)->width, viewer->stage.width);
    ck_assert_int_eq(viewer->stage.width, 30);
    screen_resize(&viewer->screen, 2200, 1440, 2);
    ck_assert(viewer->screen.canvas.line == 40 && viewer->screen.canvas.stroke == 2);
    viewer_close(viewer);
}

TEST(the_status_has_the_part_the_time_and_the_verdict_in_its_colour) {
    Viewer *viewer =
        view_at_end(scratch_write("chain.stim", "part HCMS-3966\nchain 2\ntext \"A\"\nwait 1s\n"));
    answer(viewer, "@", "500ms");
    spy(viewer);
    assert_contains(spied_texts(status, INK_TEXT),
                    "10,5 HCMS-3966 x 2    paused x1    500 ms of 1.0");
    assert_contains(spied_texts(status, INK_TEXT), " s    ? for keys");
    ck_assert_str_eq(spied_texts(status, INK_TRACE), "880,5 PASS: 0 errors, 0 warnings, 0 notes");
    ck_assert_str_eq(spied_texts(viewer->list, INKS), "816,30 No findings");
    ck_assert_str_eq(spied_texts(viewer->footer, INKS), "");
    assert_contains(redraw(viewer), "chain.stim, paused x1 at 500 ms: \"A       \", PASS");
    viewer_close(viewer);

    viewer =
        view_at_end(scratch_write("dark.stim", "part HCMS-3966\nreset\ntext \"A\"\nwait 1s\n"));
    spy(viewer);
    assert_contains(spied_texts(status, INK_TEXT), "HCMS-3966    paused");
    assert_contains(spied_texts(status, INK_WARNING), "DARK: ");
    ck_assert_str_eq(spied_fills(viewer->timeline, INK_CELL), "");
    viewer_close(viewer);
}

TEST(an_input_that_breaks_off_is_refused_with_its_reason) {
    Viewer *viewer =
        view_at_end(scratch_write("long.stim", "part TSM6755\nrepeat 1000\nwait 100h\nend\n"));
    Problem problem;
    spy(viewer);
    assert_contains(spied_texts(status, INK_ERROR), "REFUSED");
    assert_contains(spied_texts(viewer->footer, INKS), "106 days");
    ck_assert_int_eq(viewer_exit_status(viewer, &problem), EXIT_BAD_INPUT);
    assert_contains(problem.text, "106 days");
    viewer_close(viewer);
}

LEAK_TEST(the_list_has_causes_and_rules_and_the_footer_tells_of_the_chosen_one) {
    Viewer *viewer = view_at_end(GLITCH);
    spy(viewer);
    assert_contains(spied_texts(status, INK_ERROR), "GARBLED: ");
    ck_assert_str_eq(spied_texts(viewer->list, INK_FAINT), "816,30 Findings: click one");
    assert_contains(spied_texts(viewer->list, INK_WARNING), "816,50 Diagnosis: shifted");
    assert_contains(spied_texts(viewer->list, INK_ERROR), " error clock-high, 1x");
    ck_assert_str_eq(spied_fills(viewer->list, INK_CELL), "");
    assert_contains(spied_texts(viewer->footer, INK_WARNING), "10,675 ");
    point(viewer, 900, 55, POINTER_PRESSES);
    spy(viewer);
    ck_assert_str_eq(spied_fills(viewer->list, INK_CELL), "810,50 280x20");
    while (!viewer_shows_rule(viewer, "clock-high")) {
        press(viewer, "N");
    }
    spy(viewer);
    assert_contains(spied_texts(viewer->footer, INK_ERROR), "10,675 clock-high: At 3.3");
    ck_assert_uint_eq(count_of(spied_fills(viewer->list, INK_CELL)), 1);
    ck_assert_str_eq(spied_fills(viewer->lanes, INK_CURSOR), "");
    // The lanes are five limits wide, and the glitch starts two limits in and lasts a 50th of one.
    ck_assert_str_eq(spied_fills((Box){0, 391, 1100, 1}, INK_ERROR), "480,391 3x4");
    ck_assert_str_eq(spied_fills((Box){0, 640, 1100, 1}, INK_ERROR), "13,640 3x10");
    press(viewer, "M");
    spy(viewer);
    ck_assert_str_ne(spied_fills(viewer->lanes, INK_CURSOR), "");
    press(viewer, "/");
    viewer_type(viewer, "H\a");
    spy(viewer);
    ck_assert_str_eq(spied_texts(viewer->footer, INK_TEXT), "10,675 Search for the text: H\\x07_");
    viewer_close(viewer);
}

TEST(a_rule_has_one_row_for_all_ics_and_few_violations_for_many_repeats) {
    Viewer *viewer =
        view_at_end(scratch_write("many.stim", "part HCMS-3976\nwaive reserved-bits\ntext "
                                               "\"A\"\nwait 1s\nrepeat 100\ncontrol 0xFC\nend\n"));
    spy(viewer);
    ck_assert_str_eq(spied_texts(viewer->list, INK_ERROR),
                     "816,50 2 errors reserved-bits, 200x (waived)");
    // The first 32 on each IC, and then one in each thousandth of the run, which is a millisecond.
    const size_t violations = viewer->recording->findings.violation_count;
    ck_assert(violations >= 64 && violations <= 67);
    assert_contains(spied_texts(viewer->footer, INK_ERROR), "reserved-bits: ");
    viewer_close(viewer);
}

TEST(the_footer_has_the_last_finding_before_the_cursor_and_the_list_scrolls) {
    Viewer *viewer = view_at_end(scratch_write(
        "three.stim",
        "part HCMS-3966\ntext \"A\"\nwait 1s\ntiming rs-setup 1ns\ncontrol 0x4D\nwait 1s\n"
        "timing default\ncontrol 0xFC\nwait 1s\ntiming data-setup 1ns\ncontrol 0x4D\n"));
    static const char *const cases[][2] = {
        {"0", " rs-setup: "}, {"2.5s", " reserved-bits: "}, {"1.5s", " rs-setup: "}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        viewer->is_paused = false;
        answer(viewer, "@", cases[i][0]);
        spy(viewer);
        ck_assert(viewer->is_paused);
        assert_contains(spied_texts(viewer->footer, INK_ERROR), cases[i][1]);
    }
    assert_contains(spied_fills(viewer->timeline, INK_PANEL), "10,645 1080x25");
    screen_resize(&viewer->screen, 1100, 410, 1); // which leaves the list three lines
    viewer->first_listed = 1;
    spy(viewer);
    ck_assert_str_eq(spied_texts(viewer->list, INKS),
                     "816,30 3 findings: scroll for more; "
                     "816,50 error reserved-bits, 1x; 816,70 error data-setup, 5x");
    viewer_close(viewer);
}

TEST(the_read_outs_have_the_last_three_serial_lines_before_the_cursor) {
    Viewer *viewer = view_at_end(TEXTS);
    Recording *recording = viewer->recording;
    const Program *program = &recording->run->source.program;
    recording->run->source.facts.serial = &(Text){0};
    for (ledsim_time line = 1; line <= 300; line++) {
        char text[16];
        snprintf(text, sizeof text, "%d\r\n", (int)line);
        for (const char *byte = text; *byte != '\0'; byte++) {
            program->on_serial(program->user, line * LEDSIM_MS, *byte);
        }
    }
    answer(viewer, "@", "200ms");
    spy(viewer);
    ck_assert_str_eq(spied_texts(viewer->read_outs, INK_TRACE),
                     "10,345 serial: 198; 10,365 serial: 199; 10,385 serial: 200");
    answer(viewer, "@", "45ms"); // only the last 256 are kept
    spy(viewer);
    ck_assert_str_eq(spied_texts(viewer->read_outs, INK_TRACE), "10,345 serial: 45");
    recording->run->source.facts.serial = NULL;
    viewer_close(viewer);
}

TEST(a_change_of_any_file_of_the_run_is_noticed_and_a_refusal_is_drawn) {
    scratch_write("inner.stim", "part TSM6755\ntext \"1\"\n");
    Viewer *viewer = view_at_end(scratch_write("outer.json", "{\"input\": \"inner.stim\"}"));
    Problem problem;
    ck_assert(!viewer_reload_if_changed(viewer));
    scratch_write("inner.stim", "part TSM6755\ntext \"22\"\n");
    viewer->first_listed = 1;
    ck_assert(viewer_reload_if_changed(viewer) && viewer->first_listed == 0);
    wait_until_recorded(viewer->recording);
    viewer->time = 0;
    viewer_tick(viewer, 0);
    ck_assert_int_eq(viewer->time, viewer->recording->length); // it was at the end before
    ck_assert_int_eq(viewer_exit_status(viewer, &problem), EXIT_CLEAN);
    scratch_write("inner.stim", "part TSM6755\ntxet \"333\"\n");
    ck_assert(viewer_reload_if_changed(viewer));
    spy(viewer);
    assert_contains(spied_texts(status, INK_ERROR), "REFUSED: ");
    assert_contains(spied_texts(viewer->footer, INK_ERROR), "inner.stim:2: ");
    viewer_close(viewer);
}

LEAK_TEST(the_timeline_has_each_picture_at_its_time) {
    Viewer *viewer = view_at_end(TEXTS);
    // The run is three seconds and an exposure of 21 ms, so a second is 357.5 pixels.
    answer(viewer, "@", "1.5s");
    spy(viewer);
    ck_assert_str_eq(spied_fills(viewer->timeline, INK_CELL),
                     "10,650 357x20; 368,650 356x20; 725,650 364x20");
    ck_assert_str_eq(spied_texts(viewer->timeline, INK_TEXT),
                     "12,650 ONE ; 370,650 TWO ; 727,650 ONE ");
    ck_assert_str_eq(spied_fills((Box){0, 640, 1100, 9}, INK_TEXT), "545,643 2x29");
    assert_contains(spied_texts(viewer->read_outs, INK_TEXT), "this picture shows from 1.000");
    assert_contains(spied_texts(viewer->read_outs, INK_TEXT), " for 1.000");
    press(viewer, "End");
    spy(viewer);
    ck_assert_ptr_null(strstr(spied_texts(viewer->read_outs, INK_TEXT), " for "));
    press(viewer, "Down Down");
    spy(viewer);
    assert_contains(spied_texts(viewer->read_outs, INK_TEXT), ", exposure 2.1186");
    viewer_close(viewer);
}

LEAK_TEST(the_shift_register_stands_beside_the_latches) {
    Viewer *viewer = view_at_end(scratch_write(
        "bits.stim", "part HCMS-3966\ncolumns 0 0x04\nselect dots\nbytes 0*4 0x01\nbits 0\n"));
    const Box left = {10, viewer->registers.y, 385, 65};
    const Box right = {415, viewer->registers.y, 385, 65};
    char expected[64];
    spy(viewer);
    assert_contains(spied_texts(left, INK_FAINT), " Shift register");
    assert_contains(spied_texts(right, INK_FAINT), " Latches");
    // 45 pixels give each of 7 rows 6. The latches have the second column's third dot.
    snprintf(expected, sizeof expected, "421,%d 5x5", right.y + 20 + 2 * 6);
    ck_assert_str_eq(spied_fills(right, INK_TRACE), expected);
    ck_assert_uint_eq(count_of(spied_fills(right, INK_GRID)), 4 * 35 - 1);
    // The last bit but one that was shifted in is the second dot of the picture's 23rd column.
    snprintf(expected, sizeof expected, "%d,%d 5x5", 10 + 22 * 6, left.y + 26);
    ck_assert_str_eq(spied_fills(left, INK_TRACE), expected);
    viewer_close(viewer);
}

TEST(a_scanned_display_has_no_latches_and_digits_have_one_row_of_bits) {
    Viewer *viewer =
        view_at_end(scratch_write("scan.stim", "part HCMS-2353\ntext \"\"\nwait 30ms\n"));
    spy(viewer);
    ck_assert_uint_eq(count_of(spied_texts(viewer->registers, INKS)), 1);
    ck_assert_uint_eq(count_of(spied_fills(viewer->registers, INK_GRID)), 28);
    viewer_close(viewer);

    viewer = view_at_end(
        scratch_write("digits.stim", "part TSM6755\nframe 01000000000000000000000000000000000\n"));
    char expected[64];
    spy(viewer);
    // The second of 35 bits, which have 11 pixels each.
    snprintf(expected, sizeof expected, "426,%d 9x9", viewer->registers.y + 20);
    ck_assert_str_eq(spied_fills(viewer->registers, INK_TRACE), expected);
    viewer_close(viewer);
}

TEST(the_read_outs_tell_of_like_ics_and_of_the_led_under_the_pointer) {
    Viewer *viewer = view_at_end(
        scratch_write("ics.stim", "part HCMS-3966\nchain 5\nreset\ncolumns 0x7F*100\nwrite control "
                                  "0x4F 0x4D 0x4D 0x4E 0x4E\n"));
    const Box stage = viewer->stage;
    spy(viewer);
    assert_contains(spied_texts(viewer->read_outs, INK_TEXT), "Brightest LED 0.7");
    assert_contains(spied_texts(viewer->read_outs, INK_FAINT), "Typical: LEDs ");
    assert_contains(spied_texts(viewer->read_outs, INK_FAINT), "ICs 0-1: ");
    assert_contains(spied_texts(viewer->read_outs, INK_FAINT), "IC 4: ");
    // The middle package is at the centre of the stage, with its third character just right of it.
    point(viewer, stage.x + stage.width / 2 + stage.width / 40, stage.y + stage.height / 2,
          POINTER_MOVES);
    spy(viewer);
    assert_contains(spied_texts(viewer->read_outs, INK_TEXT),
                    "character 11, column 3, row 4: IC 2 bit ");
    // 9.3 mA for 36 of the 512 cycles of a refresh.
    assert_contains(spied_texts(viewer->read_outs, INK_TEXT), ", 0.654 mA, brightness 0.436");
    assert_contains(spied_texts(viewer->read_outs, INK_FAINT), "ICs 2-3: ");
    viewer->pointer_x -= stage.width / 5 - 3;
    spy(viewer);
    assert_contains(spied_texts(viewer->read_outs, INK_TEXT), ": IC 3 bit ");
    assert_contains(spied_texts(viewer->read_outs, INK_FAINT), "ICs 2-3: ");
    viewer_close(viewer);
}

TEST(the_help_has_every_key_inside_the_smallest_window) {
    Viewer *viewer = view_at_end(TEXTS);
    screen_resize(&viewer->screen, 640, 400, 400.0 / 620);
    viewer_type(viewer, "?");
    spy(viewer);
    assert_contains(spied_texts(everywhere, INK_TEXT),
                    "13,26 Space; 104,26 ; 13,39 Up; 104,39 Down");
    assert_contains(spied_texts(everywhere, INK_TEXT), " N; 104,156 P; ");
    assert_contains(spied_texts((Box){0, 0, 640, 387}, INK_FAINT),
                    " quit; Escape first closes this help");
    assert_contains(spied_texts(everywhere, INK_FAINT), "195,26 pause or play");
    ck_assert(ends_with(spied_fills(everywhere, INK_PANEL), "; 0,19 640x400"));
    viewer_close(viewer);
}

TEST(a_long_text_wraps_at_spaces_and_its_last_line_is_cut) {
    Screen screen = {.canvas.line = 20};
    spy_on(&screen.canvas);
    screen_write_lines(&screen, (Box){5, 7, 60, 85}, INK_TEXT,
                       "one two 10 three\nfour\nfive six seven");
    ck_assert_str_eq(spied_texts(everywhere, INK_TEXT),
                     "5,7 one two 10; 5,27 three; 5,47 four; 5,67 five si...");
}

// The columns and rows that have ink, as a box.
static Box inked(const Image *image) {
    int32_t left = image->width;
    int32_t top = image->height;
    int32_t right = 0;
    int32_t bottom = 0;
    for (int32_t i = 0; i < image->width * image->height; i++) {
        if (image->pixels[i] != 0) {
            left = i % image->width < left ? i % image->width : left;
            right = i % image->width > right ? i % image->width : right;
            top = i / image->width < top ? i / image->width : top;
            bottom = i / image->width;
        }
    }
    return (Box){left, top, right + 1 - left, bottom + 1 - top};
}

static bool has_system_font(void) {
#ifdef HAVE_FREETYPE2
    Text path = {0};
    child_capture(&(ChildPlan){.arguments = (const char *const[]){"fc-match", "sans-serif", NULL}},
                  &path);
    const bool is_found = strstr(text_of(&path), "tf: ") != NULL; // a .ttf or an .otf
    text_free(&path);
    return is_found;
#else
    return false;
#endif
}

LEAK_TEST_EACH(text_lands_inside_its_line_and_is_as_wide_as_it_is_measured, 2) {
    Screen screen = {0};
    (void)(turn == 0 ? setenv("LEDSIM_WINDOW_FONT", "", 1) : unsetenv("LEDSIM_WINDOW_FONT"));
    screen_resize(&screen, 100, 60, 1);
    screen.canvas.write(&screen.canvas, 10, 20, INK_TEXT, "HHHH");
    const Box ink = inked(&screen.image);
    ck_assert(turn == 0 ? screen.typeface == NULL : screen.typeface != NULL || !has_system_font());
    if (screen.typeface == NULL) {
        assert_box(ink, "10,23 46x14");
    } else {
        ck_assert(ink.x >= 10 && ink.x <= 12 && ink.y + ink.height == 35 && ink.height >= 9 &&
                  ink.height <= 12);
    }
    ck_assert_int_le(abs(10 + screen.canvas.width_of(&screen.canvas, "HHHH") - ink.x - ink.width),
                     2);
    screen_free(&screen);
}

TEST(a_dense_screen_has_thicker_lines_and_gaps) {
    Viewer *viewer = view_at_end(TEXTS);
    screen_resize(&viewer->screen, 2200, 1440, 2);
    answer(viewer, "@", "0");
    spy(viewer);
    // A second is 715 pixels.
    ck_assert(
        starts_with(spied_fills(viewer->timeline, INK_CELL), "20,1300 713x40; 735,1300 713x40; "));
    ck_assert(starts_with(spied_texts(viewer->timeline, INK_TEXT), "24,1300 ONE ; 739,1300 TWO "));
    ck_assert_str_eq(spied_fills((Box){0, 1280, 2200, 9}, INK_TEXT), "20,1286 4x58");
    viewer_close(viewer);
}

// The verdict keeps a third of the 420 pixels, and a letter is 6 wide.
TEST(a_narrow_window_cuts_the_status_and_the_verdict_and_the_registers) {
    Viewer *viewer =
        view_at_end(scratch_write("wide.stim", "part HCMS-3976\nchain 4\ntext \"A\"\nwait 1s\n"));
    screen_resize(&viewer->screen, 440, 720, 1);
    answer(viewer, "@", "500ms");
    spy(viewer);
    ck_assert_str_eq(spied_texts(status, INK_TEXT),
                     "10,5 HCMS-3976 x 4    paused x1    500 ms of 1....");
    ck_assert_str_eq(spied_texts(status, INK_TRACE), "290,5 PASS: 0 errors, 0 wa...");
    // Each register has 55 pixels, so it shows the first 55 columns, of which 9 are gaps.
    ck_assert_uint_eq(count_of(spied_fills(viewer->registers, INK_GRID)) +
                          count_of(spied_fills(viewer->registers, INK_TRACE)),
                      (size_t)2 * 46 * 7);
    viewer_close(viewer);
}

TEST(the_display_is_centred_on_its_own_background) {
    Viewer *viewer = view_at_end(TEXTS);
    press(viewer, "F");
    redraw(viewer);
    const Image *picture = renderer_draw(viewer->renderer, viewer->frame, 1);
    const Image *screen = &viewer->screen.image;
    const Box stage = viewer->stage;
    const uint32_t *row = &screen->pixels[(stage.y + stage.height / 2) * screen->width + stage.x];
    ck_assert(row[0] == picture->pixels[0] && row[stage.width - 1] == row[0] &&
              row[-1] == screen->pixels[0]);
    ck_assert_uint_ne(screen->pixels[0], 0);
    ck_assert_mem_eq(row + (stage.width - picture->width) / 2,
                     picture->pixels + (ptrdiff_t)stage.height / 2 * picture->width,
                     (size_t)picture->width * sizeof *row);
    viewer_close(viewer);
}
