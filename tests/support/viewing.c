#include "tests/support/viewing.h"

#include "tests/support/test.h"

#include <stdlib.h>
#include <unistd.h>

void wait_until_recorded(Recording *recording) {
    for (bool is_done = false; !is_done; usleep(200)) {
        pthread_mutex_lock(&recording->lock);
        is_done = recording->is_done;
        pthread_mutex_unlock(&recording->lock);
    }
}

Viewer *view(const char *path, const Job *job) {
    static ViewRequest request;
    static Viewer viewer;
    static FILE *nowhere;
    Problem problem;
    // The window also prints each run's faults, which would read as failures of the tests.
    stderr = nowhere = nowhere != NULL ? nowhere : must_have(fopen("/dev/null", "w"));
    request = (ViewRequest){path, job, {STYLE_FLAT, 0, 1}, 1, NULL, 0};
    ck_assert_msg(viewer_open(&viewer, &request, &problem), "%s", problem.text);
    setenv("LEDSIM_WINDOW_FONT", "", 1); // the display's own, which every machine has
    screen_resize(&viewer.screen, 1100, 720, 1);
    return &viewer;
}

Viewer *view_at_end(const char *path) {
    static const Job job;
    Viewer *viewer = view(path, &job);
    wait_until_recorded(viewer->recording);
    press(viewer, "End");
    viewer_tick(viewer, 0);
    redraw(viewer);
    return viewer;
}

const char *redraw(Viewer *viewer) {
    static Text title;
    text_clear(&title);
    viewer_draw(viewer, &title);
    return text_of(&title);
}

void press(Viewer *viewer, const char *keys) {
    char *copy = copy_text(keys);
    for (char *rest = copy, *key = NULL; (key = strsep(&rest, " ")) != NULL;) {
        viewer_key(viewer, key);
    }
    free(copy);
}

void answer(Viewer *viewer, const char *prompt, const char *typed) {
    viewer_type(viewer, prompt);
    viewer_type(viewer, typed);
    viewer_key(viewer, "Return");
    redraw(viewer);
}

void point(Viewer *viewer, int32_t x, int32_t y, Gesture gesture) {
    viewer->pointer_x = x;
    viewer->pointer_y = y;
    viewer_point(viewer, gesture);
}
