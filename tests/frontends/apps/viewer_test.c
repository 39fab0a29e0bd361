// The window's workings, with no screen.
#include "frontends/apps/window/viewer.h"

#include "tests/support/random.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"
#include "tests/support/viewing.h"

static ledsim_frame *frame_by_seeking(Recording *recording, Playhead *playhead, ledsim_time at) {
    ledsim_frame *frame = must_have(ledsim_frame_create(playhead->display));
    playhead_seek(playhead, recording, at, 25 * LEDSIM_MS);
    ck_assert_int_eq(ledsim_now(playhead->display), at);
    ledsim_take_frame(playhead->display, at, 0, frame);
    return frame;
}

TEST(a_seek_from_saved_states_shows_what_a_straight_run_does) {
    static const char path[] = "scenarios/demo.stim";
    ledsim_time times[12];
    Random random = {1};
    Problem problem;
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        times[i] = (100 + random_below(&random, 6000)) * LEDSIM_MS;
    }
    Recording *recording = must_have(recording_start(path, &(Job){0}, &problem));
    wait_until_recorded(recording);
    ck_assert(recording->states.count > 2 &&
              recording->states.count <= 1 + recording->history.steps.count / 8192);
    times[0] =
        series_time(&recording->states, 2) + LEDSIM_MS; // its exposure starts before that state
    Run *run = NULL;
    ck_assert(
        run_open(&run, path, &(Job){.at = times, .at_count = COUNT_OF(times)}, NULL, &problem));
    ck_assert(run_play(run, &problem));
    Playhead playhead = {must_have(ledsim_display_create(recording->spec)), 0};
    // The second round is after forgetting, as a long live run does.
    for (size_t i = 0; i < 2 * COUNT_OF(times); i++) {
        const ledsim_time time = times[i % COUNT_OF(times)];
        if (i == COUNT_OF(times)) {
            recording_forget(recording, 5 * LEDSIM_S);
            ck_assert(recording->start > 0 && recording->start < 5 * LEDSIM_S);
            ck_assert(recording->history.steps.first > 0 && recording->history.bits.first > 0);
        }
        if (time < recording->start + 25 * LEDSIM_MS) {
            continue;
        }
        ledsim_frame *frame = frame_by_seeking(recording, &playhead, time);
        ck_assert_double_gt(frame->brightest, 0);
        ck_assert_mem_eq(
            frame->brightness,
            run->session->plan.frames[frame_plan_find(&run->session->plan, time)]->brightness,
            frame->led_count * sizeof(double));
        ledsim_frame_destroy(frame);
    }
    ledsim_destroy(playhead.display);
    recording_destroy(recording);
    run_destroy(run);
}

TEST_EACH(the_pointer_finds_the_led_that_is_drawn_under_it, 2) {
    ledsim_part part;
    ledsim_part_find(turn == 0 ? "HCMS-3966" : "TSM6755", &part);
    const ledsim_config config = ledsim_default_config(&part);
    ledsim_display *display = must_have(ledsim_create(&config));
    ledsim_frame *frame = must_have(ledsim_frame_create(display));
    Renderer *renderer = renderer_create_to_fit(ledsim_display_spec(display), STYLE_FLAT, 400, 200);
    for (uint32_t led = 0; led < frame->led_count; led++) {
        ledsim_led_info info;
        frame->brightness[led] = 1;
        const Image *image = renderer_draw(renderer, frame, 1);
        frame->brightness[led] = 0;
        int32_t pixel = 0;
        while (pixel < image->width * image->height && image->pixels[pixel] >> 16 != 0xFF) {
            pixel++;
        }
        const uint32_t found =
            renderer_find_led(renderer, pixel % image->width, pixel / image->width);
        ck_assert_uint_eq(found, ledsim_describe_led(&config, led, &info) ? led : LEDSIM_NONE);
    }
    renderer_destroy(renderer);
    ledsim_frame_destroy(frame);
    ledsim_destroy(display);
}

TEST(an_exposure_reaches_back_over_a_saved_state) {
    static const Job job = {.exposure = LEDSIM_S};
    Viewer *viewer =
        view(scratch_write(
                 "busy.stim",
                 "part HCMS-3966\nrepeat 60\ntext \"H\"\nwait 50ms\ntext \"\"\nwait 50ms\nend\n"),
             &job);
    wait_until_recorded(viewer->recording);
    viewer->time = series_time(&viewer->recording->states, 3) + LEDSIM_MS;
    redraw(viewer);
    assert_near(viewer->frame->brightest, 0.5, 0.05);
    viewer_close(viewer);
}

TEST(a_search_passes_over_forgotten_pictures_and_a_long_text_is_kept_whole) {
    Viewer *viewer = view_at_end(scratch_write(
        "long.stim",
        "part HCMS-3976\nchain 3\ntext \"FIRST\"\nwait 1s\nrepeat 100\ntext \"A\"\nwait 70ms\n"
        "text \"B\"\nwait 70ms\nend\ntext \"012345678901234567890END\"\n"));
    recording_forget(viewer->recording, 14 * LEDSIM_S);
    answer(viewer, "/", "FIRST");
    assert_contains(text_of(&viewer->message), "No picture has");
    press(viewer, "Home");
    ck_assert(viewer->time > LEDSIM_S && viewer->time == viewer->recording->start);
    answer(viewer, "/", "END");
    ck_assert_str_eq(viewer->frame->text, "012345678901234567890END");
    viewer_close(viewer);
}
