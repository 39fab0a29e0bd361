// What the window shows and how it answers the user, with no SDL in it.
#ifndef WINDOW_VIEWER_H
#define WINDOW_VIEWER_H

#include "frontends/output/window/recording.h"
#include "frontends/output/window/window.h"

typedef enum {
    ACT_PAUSE,
    ACT_FASTER,
    ACT_SLOWER,
    ACT_FORWARD,
    ACT_BACK,
    ACT_NUDGE_FORWARD,
    ACT_NUDGE_BACK,
    ACT_RESTART,
    ACT_START,
    ACT_END,
    ACT_NEXT_CHANGE,
    ACT_PREVIOUS_CHANGE,
    ACT_NEXT_FINDING,
    ACT_PREVIOUS_FINDING,
    ACT_ZOOM_IN,
    ACT_ZOOM_OUT,
    ACT_MORE_GAIN,
    ACT_LESS_GAIN,
    ACT_STYLE,
    ACT_SCREENSHOT,
    ACT_HELP
} Action;

#define NO_MARK SIZE_MAX

typedef struct {
    const ViewRequest *request;
    Recording *recording;
    Words files;         // that the run reads
    int64_t *stamps;     // of each
    ledsim_time allowed; // how far a live program may run
    Cursor cursor;
    ledsim_frame *frame;

    ledsim_time time; // may be ahead of a recording that is still being made
    ledsim_time span; // of the waveforms
    double speed;
    Look look;
    bool is_paused, keeps_to_end, shows_help, saw_end;
    size_t mark; // that was jumped to
    Text message;

    Image screen;
    int32_t text_size;
    int32_t pointer_x, pointer_y;
    Box stage, waves, timeline;
    Renderer *renderer;
} Viewer;

// Close the viewer whether or not it opened.
bool viewer_open(Viewer *viewer, const ViewRequest *request, Problem *problem);
void viewer_close(Viewer *viewer);
void viewer_act(Viewer *viewer, Action action);
// `binding` is what follows "KEY=" in one of the job's keys.
void viewer_press(Viewer *viewer, const char *binding, bool is_down);
void viewer_click(Viewer *viewer, int32_t x, int32_t y, bool is_drag);
// Lets real time pass. Returns whether the picture is changing by itself.
bool viewer_tick(Viewer *viewer, double seconds);
// Returns whether a file had changed.
bool viewer_reload_if_changed(Viewer *viewer);
int viewer_exit_status(Viewer *viewer, Problem *problem);

// panels.c
void viewer_resize(Viewer *viewer, int32_t width, int32_t height, int32_t text_size);
// Draws into `screen`, and sums the state up for the window's title.
void viewer_draw(Viewer *viewer, Text *title);

// waves.c. The recording must be locked.
void draw_waves(Viewer *viewer, ledsim_time now);
void draw_timeline(Viewer *viewer, ledsim_time now);

enum {
    INK = 0xD8DCE0,
    FAINT_INK = 0x858C94,
    PAPER = 0x14171A,
    PANEL = 0x1C2024,
    TRACE_INK = 0x62C8A0,
    CURSOR_INK = 0xFFFFFF
};

static inline uint32_t severity_ink(ledsim_severity severity) {
    return severity == LEDSIM_ERROR ? 0xFF6B6B : severity == LEDSIM_WARNING ? 0xF0C050 : 0x6CB6E8;
}

// The time that is shown. The recording must be locked.
static inline ledsim_time viewer_now(const Viewer *viewer) {
    const Recording *recording = viewer->recording;
    const ledsim_time time = viewer->time > recording->start ? viewer->time : recording->start;
    return time < recording->length ? time : recording->length;
}

#endif
