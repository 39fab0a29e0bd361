// What the keys and the pointer do, and the help that says so.
#include "frontends/apps/window/viewer.h"

#include "frontends/apps/window/navigation.h"
#include "frontends/common/memory.h"
#include "frontends/output/render/png_writer.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SHIFT "Shift+"

enum { SKIPS_A_RUN = 20, NUDGES_A_SPAN = 10, PIXELS_OF_A_CLICK = 4 };
enum { KEY_WIDTH = 7 }; // in lines of text

static void change_speed(Viewer *viewer, bool faster) {
    // 1, 3, 10, 30 and so on.
    const double step = round(2 * log10(viewer->speed)) + (faster ? 1 : -1);
    const double speed = pow(10, floor(step / 2)) * (fmod(step, 2) != 0 ? 3 : 1);
    viewer->speed = fmin(fmax(speed, LEAST_SPEED), MOST_SPEED);
}

static void save_screenshot(Viewer *viewer, bool forward) {
    (void)forward;
    char path[32];
    Problem problem;
    uint32_t number = 0;
    do {
        snprintf(path, sizeof path, "ledsim-%04u.png", ++number);
    } while (access(path, F_OK) == 0);
    if (png_save(path, &viewer->screen.image, &problem)) {
        text_add(&viewer->message, "Saved %s", path);
    } else {
        text_add(&viewer->message, "%s", problem.text);
    }
}

static void toggle_pause(Viewer *viewer, bool forward) {
    (void)forward;
    const bool is_over = viewer->recording->is_done && viewer->time >= viewer->recording->length;
    seek(viewer, is_over ? 0 : viewer->time);
    viewer->is_paused = !viewer->is_paused;
    viewer->follows_traffic |= !viewer->is_paused;
}

static void skip(Viewer *viewer, bool forward) {
    const ledsim_time step = viewer->recording->length / SKIPS_A_RUN;
    jump_to(viewer, viewer_now(viewer) + (forward ? step : -step));
}

static void nudge(Viewer *viewer, bool forward) {
    const ledsim_time step = viewer->range.span / NUDGES_A_SPAN;
    step_to(viewer, viewer_now(viewer) + (forward ? step : -step));
}

static void jump_to_start_or_end(Viewer *viewer, bool to_start) {
    jump_to(viewer, to_start ? 0 : viewer->recording->length);
    viewer->keeps_to_end = !to_start && viewer->recording->live == NULL;
}

static void restart(Viewer *viewer, bool forward) {
    (void)forward;
    jump_to(viewer, 0);
    viewer->is_paused = false;
}

static void open_prompt(Viewer *viewer, bool for_time) {
    viewer->prompt = for_time ? PROMPT_TIME : PROMPT_TEXT;
    text_clear(&viewer->typed);
}

static void zoom_at_cursor(Viewer *viewer, bool inwards) {
    zoom(viewer, inwards, share_of_cursor(viewer));
}

static void toggle_other_cursor(Viewer *viewer, bool forward) {
    (void)forward;
    viewer->other = viewer->other == LEDSIM_NEVER ? viewer_now(viewer) : LEDSIM_NEVER;
}

static void change_gain(Viewer *viewer, bool more) {
    viewer->look.gain = fmin(fmax(viewer->look.gain * (more ? 2 : 0.5), LEAST_GAIN), MOST_GAIN);
}

static void toggle_style(Viewer *viewer, bool forward) {
    (void)forward;
    viewer->look.style = viewer->look.style == STYLE_REAL ? STYLE_FLAT : STYLE_REAL;
    renderer_destroy(viewer->renderer);
    viewer->renderer = NULL;
}

static void toggle_help(Viewer *viewer, bool forward) {
    (void)forward;
    viewer->shows_help = !viewer->shows_help;
}

static void quit(Viewer *viewer, bool at_once) {
    viewer->is_closed = at_once || !viewer->shows_help;
    viewer->shows_help = false;
}

// A key, or a pair that do opposite things. Keys have SDL's names, and punctuation is as it is
// typed.
typedef struct {
    const char *key, *opposite_key;            // each may list several; the help shows the first
    void (*act)(Viewer *viewer, bool forward); // the opposite key is not forward
    const char *help;
} Control;

static const Control controls[] = {
    {"Space", "", toggle_pause, "pause or play"},
    {"Up", "Down", change_speed, "faster, slower"},
    {"Right", "Left", skip, "skip forward or back"},
    {SHIFT "Right", SHIFT "Left", nudge, "move the cursor by a tenth of the lanes"},
    {"Home", "End", jump_to_start_or_end, "go to the start or the end"},
    {"R", "", restart, "play from the start"},
    {".", ",", step_to_change, "next or previous pin change"},
    {"Tab", SHIFT "Tab", choose_next_lane, "choose a lane; a click does that too"},
    {"]", "[", step_to_edge, "next or previous edge of the chosen lane"},
    {"T", SHIFT "T", step_to_transfer, "next or previous write"},
    {"N", "P " SHIFT "N", jump_to_finding, "next or previous finding"},
    {"@", "/", open_prompt, "go to a time; search for a text (with none, search again)"},
    {"+ =", "-", zoom_at_cursor, "zoom the lanes; or turn the wheel, and drag them to pan"},
    {"M", "", toggle_other_cursor, "a second cursor, to measure; a right click also puts it"},
    {"G", SHIFT "G", change_gain, "more or less gain"},
    {"F", "", toggle_style, "real or flat style"},
    {"S", "", save_screenshot, "save a screenshot in the current folder"},
    {"? F1", "", toggle_help, "show or hide this help"},
    {"Q", "Escape", quit, "quit; Escape first closes this help"},
};

static void write_first_key(Canvas *canvas, int32_t x, int32_t y, const char *keys) {
    char first[32];
    snprintf(first, sizeof first, "%.*s", (int)strcspn(keys, " "), keys);
    canvas->write(canvas, x, y, INK_TEXT, first);
}

// The text is sized to the window, so that all of these lines always fit.
void draw_help(Viewer *viewer) {
    Canvas *canvas = &viewer->screen.canvas;
    const int32_t line = canvas->line;
    const int32_t width = viewer->screen.image.width;
    canvas->fill(canvas, (Box){0, line + line / 2, width, viewer->screen.image.height}, INK_PANEL);
    for (size_t i = 0; i < COUNT_OF(controls); i++) {
        const int32_t y = ((int32_t)i + 2) * line;
        const int32_t x = (1 + 2 * KEY_WIDTH) * line;
        write_first_key(canvas, line, y, controls[i].key);
        write_first_key(canvas, (1 + KEY_WIDTH) * line, y, controls[i].opposite_key);
        canvas_write_within(canvas, x, y, width - x, INK_FAINT, controls[i].help);
    }
}

// Returns whether the key has a meaning.
static bool act_on(Viewer *viewer, const char *key) {
    for (const Control *control = controls; control < controls + COUNT_OF(controls); control++) {
        if (is_one_of(key, control->key) || is_one_of(key, control->opposite_key)) {
            text_clear(&viewer->message);
            control->act(viewer, is_one_of(key, control->key));
            return true;
        }
    }
    return false;
}

static void erase_character(Text *text) {
    for (bool is_whole = false; text->length > 0 && !is_whole;) {
        is_whole = !is_utf8_continuation(text->bytes[--text->length]);
        text->bytes[text->length] = '\0';
    }
}

static void edit_prompt(Viewer *viewer, const char *key) {
    if (same_word(key, "Backspace")) {
        erase_character(&viewer->typed);
    } else if (same_word(key, "Return")) {
        (viewer->prompt == PROMPT_TIME ? go_to_time : go_to_text)(viewer, text_of(&viewer->typed));
    }
    if (is_one_of(key, "Return Escape")) {
        viewer->prompt = PROMPT_NONE;
    }
}

void viewer_key(Viewer *viewer, const char *key) {
    const char *unshifted = starts_with(key, SHIFT) ? key + strlen(SHIFT) : key;
    pthread_mutex_lock(&viewer->recording->lock);
    if (viewer->prompt != PROMPT_NONE) {
        edit_prompt(viewer, unshifted);
    } else if (!act_on(viewer, key)) {
        act_on(viewer, unshifted);
    }
    pthread_mutex_unlock(&viewer->recording->lock);
}

void viewer_type(Viewer *viewer, const char *text) {
    if (viewer->prompt != PROMPT_NONE) {
        text_add(&viewer->typed, "%s", text);
    } else if (ispunct((unsigned char)*text)) {
        viewer_key(viewer, text);
    }
}

static const Lane *lane_under_pointer(const Viewer *viewer) {
    return lanes_find(&viewer->recording->lanes, &viewer->screen.canvas, viewer->lanes,
                      viewer->pointer_y);
}

// A cursor snaps to an edge that is near, so that a measurement is exact.
static ledsim_time time_under_pointer(Viewer *viewer, Box plot) {
    const Lane *lane = lane_under_pointer(viewer);
    PinHistory *history = &viewer->recording->history;
    TimeSeries *series = lane != NULL ? lane_series(lane, history) : &history->steps;
    const double per_pixel = (double)viewer->range.span / plot.width;
    const ledsim_time time =
        viewer->range.start + llround((viewer->pointer_x - plot.x + 0.5) * per_pixel);
    const uint64_t count = series_count_until(series, time);
    ledsim_time nearest = time;
    double distance = PIXELS_OF_A_CLICK * viewer->screen.canvas.stroke * per_pixel;
    for (uint64_t i = count > series->first ? count - 1 : count; i <= count && i < series->count;
         i++) {
        const ledsim_time edge = series_time(series, i);
        if ((double)llabs(edge - time) <= distance) {
            nearest = edge;
            distance = (double)llabs(edge - time);
        }
    }
    return nearest > 0 ? nearest : 0;
}

static void point_at_lanes(Viewer *viewer, Gesture gesture, Box plot) {
    const int32_t dragged = viewer->pointer_x - viewer->grabbed_x;
    if (gesture == POINTER_PRESSES) {
        viewer->grabbed_x = viewer->pointer_x;
        viewer->grabbed_start = viewer->range.start;
        viewer->has_dragged = viewer->follows_traffic = false;
    } else if (gesture == POINTER_DRAGS && viewer->grabbed_x >= 0 &&
               (viewer->has_dragged || abs(dragged) > PIXELS_OF_A_CLICK)) {
        viewer->has_dragged = true;
        show_range(viewer, (TimeRange){viewer->grabbed_start - llround((double)viewer->range.span *
                                                                       dragged / plot.width),
                                       viewer->range.span});
    } else if (gesture == POINTER_LETS_GO && viewer->grabbed_x >= 0 && !viewer->has_dragged) {
        seek(viewer, time_under_pointer(viewer, plot));
        viewer->is_paused = true;
    } else if (gesture == POINTER_MEASURES) {
        viewer->other = time_under_pointer(viewer, plot);
        viewer->follows_traffic = false;
    } else if (gesture >= WHEEL_UP) {
        zoom(viewer, gesture == WHEEL_UP,
             box_holds(plot, viewer->pointer_x, viewer->pointer_y)
                 ? (double)(viewer->pointer_x - plot.x) / plot.width
                 : share_of_cursor(viewer));
    }
}

static void point_at_list(Viewer *viewer, Gesture gesture) {
    const int32_t row = (viewer->pointer_y - viewer->list.y) / viewer->screen.canvas.line;
    if (gesture == POINTER_PRESSES && row > 0) {
        text_clear(&viewer->message);
        choose_row(viewer, viewer->first_listed + (size_t)row - 1);
    }
    viewer->first_listed -= gesture == WHEEL_UP && viewer->first_listed > 0;
    viewer->first_listed +=
        gesture == WHEEL_DOWN && viewer->first_listed + 1 < viewer_listed_count(viewer);
}

void viewer_point(Viewer *viewer, Gesture gesture) {
    const int32_t x = viewer->pointer_x;
    const int32_t y = viewer->pointer_y;
    const Box line = viewer->timeline;
    const Box plot = viewer->plot;
    pthread_mutex_lock(&viewer->recording->lock);
    if (gesture == POINTER_PRESSES && box_holds(viewer->lanes, x, y)) {
        viewer->lane = lane_under_pointer(viewer);
    }
    if (viewer->grabbed_x < 0 && box_holds(viewer->list, x, y)) {
        point_at_list(viewer, gesture);
    } else if (viewer->grabbed_x >= 0 || box_holds(plot, x, y) || gesture >= WHEEL_UP) {
        point_at_lanes(viewer, gesture, plot);
    } else if (box_holds(line, x, y) && (gesture == POINTER_PRESSES || gesture == POINTER_DRAGS)) {
        jump_to(viewer,
                llround((double)(x - line.x) / line.width * (double)viewer->recording->length));
    }
    viewer->grabbed_x = gesture == POINTER_LETS_GO ? -1 : viewer->grabbed_x;
    pthread_mutex_unlock(&viewer->recording->lock);
}

// The key acts at the program's present time, so a picture that lags far behind jumps there.
void viewer_press(Viewer *viewer, const KeyBinding *binding, bool is_down) {
    Recording *recording = viewer->recording;
    pthread_mutex_lock(&recording->lock);
    const ledsim_time now =
        recording->length > viewer->allowed ? recording->length : viewer->allowed;
    if (is_down && (double)(recording->length - viewer->time) > 2 * LIVE_LEAD * viewer->speed) {
        jump_to(viewer, recording->length);
    }
    viewer->is_paused &= !is_down;
    pthread_mutex_unlock(&recording->lock);
    recording->diagnosis_due = now + LEDSIM_S;
    program_press(recording->live, binding, is_down, now);
    // The program runs on a little, or a tap within one frame would take no time at all.
    viewer->allowed = now + (is_down ? llround(LIVE_LEAD * viewer->speed) : 0) + 1;
    program_allow(recording->live, viewer->allowed);
}
