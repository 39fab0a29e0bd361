#include "frontends/input/hdl/live_view.h"

#include "frontends/common/paths.h"
#include "frontends/common/text.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define STAMP_EVERY (2 * LEDSIM_MS)
#define STAMPS_AFTER_A_CHANGE (50 * LEDSIM_MS)

enum { FIXED_ARGUMENTS = 7, VALUE_SIZE = 64 };

void live_view_start(LiveView *view, ledsim_display *display, const Job *job) {
    if (getenv("DISPLAY") == NULL && getenv("WAYLAND_DISPLAY") == NULL) {
        fputs("ledsim: there is no display for +ledsim_view; +ledsim_png=FILE saves a picture\n",
              stderr);
        return;
    }
    char values[LEDSIM_SETTING_COUNT + 1][VALUE_SIZE];
    char *program = ledsim_program_path();
    const char *arguments[FIXED_ARGUMENTS + LEDSIM_SETTING_COUNT + 1] = {
        program,
        "view",
        "-",
        "--part",
        job->part_file != NULL ? job->part_file : job->part.name,
        "--chain",
        values[LEDSIM_SETTING_COUNT]};
    size_t count = FIXED_ARGUMENTS;
    snprintf(values[LEDSIM_SETTING_COUNT], VALUE_SIZE, "%u", job->chain);
    for (ledsim_setting setting = 0; setting < LEDSIM_SETTING_COUNT; setting++) {
        if (job->has_setting[setting]) {
            snprintf(values[setting], VALUE_SIZE, "--set=%s=%.15g",
                     ledsim_describe_setting(setting)->name, job->settings[setting]);
            arguments[count++] = values[setting];
        }
    }
    const int error = child_start(&view->window, arguments, CHILD_READS_FROM_US, -1);
    if (error != 0) {
        print_safely(stderr, "ledsim: cannot start %s: %s\n", program, strerror(error));
    } else {
        signal(SIGPIPE, SIG_IGN); // closing the window must not end the simulation
        view->pipe = (Output){.file = fdopen(view->window.pipe, "w"), .name = "the window"};
    }
    if (view->pipe.file != NULL) {
        vcd_writer_start(&view->writer, display, &view->pipe, false);
    }
    free(program);
}

static void stop(LiveView *view) {
    output_discard(&view->pipe);
    vcd_writer_free(&view->writer);
}

ledsim_time live_view_update(LiveView *view, bool pins_changed) {
    const ledsim_time now = ledsim_now(view->writer.display);
    if (pins_changed) {
        view->last_change = now;
        vcd_writer_sample(&view->writer);
    } else if (now - view->writer.written >= STAMP_EVERY) {
        vcd_writer_stamp(&view->writer);
    }
    if (fflush(view->pipe.file) != 0) {
        char complaint[LEDSIM_MESSAGE_SIZE];
        stop(view);
        if (!child_wait(&view->window, complaint, sizeof complaint) &&
            starts_with(complaint, "ledsim:")) {
            print_safely(stderr, "%s\n", complaint);
        }
    }
    return now - view->last_change < STAMPS_AFTER_A_CHANGE ? now + STAMP_EVERY : LEDSIM_NEVER;
}

void live_view_end(LiveView *view) {
    if (view->pipe.file != NULL) {
        vcd_writer_stamp(&view->writer);
        stop(view);
    }
}
