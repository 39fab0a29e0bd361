// What the window shows and how it answers the user, with no SDL in it.
#ifndef WINDOW_VIEWER_H
#define WINDOW_VIEWER_H

#include "frontends/apps/window/recording.h"
#include "frontends/apps/window/screen.h"
#include "frontends/apps/window/window.h"
#include "frontends/output/evidence/lanes.h"

#include <string.h>

#define NO_CHOICE SIZE_MAX
// A live program runs this far ahead of the picture, so a key press acts this much later.
#define LIVE_LEAD (40 * LEDSIM_MS)

typedef enum { PROMPT_NONE, PROMPT_TIME, PROMPT_TEXT } Prompt;

typedef enum {
    POINTER_MOVES,
    POINTER_PRESSES,
    POINTER_DRAGS,
    POINTER_LETS_GO,
    POINTER_MEASURES,
    WHEEL_UP,
    WHEEL_DOWN
} Gesture;

typedef struct {
    const ViewRequest *request;
    Recording *recording;
    StringList files;    // the run reads these
    int64_t *versions;   // of each file
    ledsim_time allowed; // how far a live program may run
    Playhead playhead;
    ledsim_frame *frame; // the one on the screen
    uint64_t picture;    // the frame's index in the picture log, or NO_ITEM
    ledsim_power power;  // over a whole exposure, however slow the motion

    ledsim_time time;  // may be ahead of a recording that is still being made
    ledsim_time other; // the second cursor, or LEDSIM_NEVER
    TimeRange range;   // of the lanes
    double speed;
    Look look;
    bool follows_traffic; // until the user moves the lanes
    bool is_paused, keeps_to_end, shows_help, saw_end, is_closed;
    size_t violation, remark; // the chosen ones, or NO_CHOICE
    size_t first_listed;
    const Lane *lane; // the chosen one, or NULL
    Text message;
    Text refusal; // why the changed files cannot be loaded; the older run is still shown
    Prompt prompt;
    Text typed, sought;

    Screen screen;
    int32_t pointer_x, pointer_y;
    int32_t grabbed_x; // where a button went down on the lanes, or -1
    ledsim_time grabbed_start;
    bool has_dragged;
    Box stage, registers, read_outs, list, lanes, plot, timeline, footer;
    Renderer *renderer;
} Viewer;

// viewer.c. Close the viewer whether or not it opened.
bool viewer_open(Viewer *viewer, const ViewRequest *request, Problem *problem);
void viewer_close(Viewer *viewer);
// Lets real time pass. Returns whether the picture is changing by itself.
bool viewer_tick(Viewer *viewer, double seconds);
// Returns whether a file had changed.
bool viewer_reload_if_changed(Viewer *viewer);
int viewer_exit_status(Viewer *viewer, Problem *problem);

// controls.c. A key is such as "T", "Shift+Left", "Return" or "@".
void viewer_key(Viewer *viewer, const char *key);
// Text goes into an open prompt. Otherwise punctuation acts as a key, since it is on different keys
// in each layout.
void viewer_type(Viewer *viewer, const char *text);
// At `pointer_x` and `pointer_y`.
void viewer_point(Viewer *viewer, Gesture gesture);
// A key that the user has bound to a pin of the program.
void viewer_press(Viewer *viewer, const KeyBinding *binding, bool is_down);
void draw_help(Viewer *viewer);

// read_outs.c. The recording must be locked. `led` is the one under the pointer, or LEDSIM_NONE.
int32_t read_out_lines(const Viewer *viewer);
void draw_read_outs(Viewer *viewer, uint32_t led);

// panels.c. Draws into `screen`, and sums the state up for the window's title.
void viewer_draw(Viewer *viewer, Text *title);

// The time that is shown. The recording must be locked.
static inline ledsim_time viewer_now(const Viewer *viewer) {
    return recording_clamp(viewer->recording, viewer->time);
}

// The one that was chosen, or NULL. The recording must be locked.
static inline const Violation *viewer_violation(const Viewer *viewer) {
    const FindingList *list = &viewer->recording->findings;
    return viewer->violation < list->violation_count ? &list->violations[viewer->violation] : NULL;
}

static inline bool viewer_shows_rule(const Viewer *viewer, const char *rule) {
    return viewer_violation(viewer) != NULL && strcmp(viewer_violation(viewer)->rule, rule) == 0;
}

// The rows of the list are the remarks, and then the rules that are broken.
static inline size_t viewer_listed_count(const Viewer *viewer) {
    return viewer->recording->remark_titles.count + viewer->recording->findings.rules.count;
}

#endif
