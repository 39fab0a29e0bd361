#include "frontends/apps/run/live_view.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/common/text.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

// The window plays only as far as the VCD's last time stamp, so stamps go on after a change.
#define STAMP_EVERY (2 * LEDSIM_MS)
#define STAMPS_AFTER_A_CHANGE (50 * LEDSIM_MS)

void live_view_start(LiveView *view, ledsim_display *display, const Job *job, const char *title,
                     uint32_t number) {
    if (getenv("DISPLAY") == NULL && getenv("WAYLAND_DISPLAY") == NULL) {
        fputs("ledsim: there is no display for +ledsim_view; +ledsim_png=FILE saves a picture\n",
              stderr);
        return;
    }
    StringList arguments = {0};
    char *program = ledsim_program_path();
    list_append(&arguments, "%s", program);
    list_append(&arguments, "view");
    list_append(&arguments, "-");
    list_append(&arguments, "--title=%s", title);
    list_append(&arguments, "--stagger=%u", number - 1);
    list_append_all(&arguments, &job->arguments); // so it gives the same picture and verdict
    const ChildPlan plan = {.arguments = list_items(&arguments), .role = CHILD_READS_FROM_US};
    const int error = child_spawn(&view->window, &plan);
    if (error != 0) {
        print_safely(stderr, "ledsim: cannot start %s: %s\n", program, strerror(error));
    } else {
        signal(SIGPIPE, SIG_IGN); // closing the window must not end the simulation
        view->pipe.file = must_have(fdopen(view->window.pipe, "w"));
        vcd_writer_start(&view->writer, display, &view->pipe, NULL);
    }
    list_free(&arguments);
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
