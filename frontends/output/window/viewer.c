#include "frontends/output/window/viewer.h"

#include "frontends/common/memory.h"
#include "frontends/output/render/png_writer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define FIRST_SPAN (2 * LEDSIM_MS)
// A live program runs this far ahead of the picture, so that is how late a key acts.
#define LIVE_LEAD (40 * LEDSIM_MS)
#define LEAST_SPAN (10 * LEDSIM_NS)

enum { SEEKS_A_RUN = 20, NUDGES_A_SPAN = 10 };

// Changes when the file does. Only a regular file can be read again.
static int64_t stamp_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        return 0;
    }
    return (status.st_mtim.tv_sec * 1000000000 + status.st_mtim.tv_nsec) ^ status.st_size ^
           (int64_t)(status.st_ino << 20 >> 1);
}

static void release(Viewer *viewer) {
    recording_destroy(viewer->recording);
    renderer_destroy(viewer->renderer);
    ledsim_frame_destroy(viewer->frame);
    ledsim_destroy(viewer->cursor.display);
    viewer->renderer = NULL;
    words_free(&viewer->files);
    free(viewer->stamps);
}

static bool load(Viewer *viewer, Problem *problem) {
    const int64_t stamp = stamp_of(viewer->request->path);
    Recording *recording = recording_start(viewer->request->path, viewer->request->job, problem);
    if (recording == NULL) {
        return false;
    }
    if (viewer->recording != NULL && recording->live != NULL) {
        viewer->time = 0; // as a board restarts when it is programmed
    }
    release(viewer);
    run_files(recording->run, &viewer->files);
    viewer->stamps = allocate(viewer->files.count, sizeof *viewer->stamps);
    for (size_t i = 0; i < viewer->files.count; i++) {
        viewer->stamps[i] = i == 0 && stamp != 0 ? stamp : stamp_of(viewer->files.items[i]);
    }
    viewer->allowed = 0;
    viewer->recording = recording;
    viewer->cursor = (Cursor){must_have(ledsim_display_create(recording->spec)), 0};
    viewer->frame = must_have(ledsim_frame_create(viewer->cursor.display));
    viewer->mark = NO_MARK;
    viewer->saw_end = false;
    return true;
}

bool viewer_open(Viewer *viewer, const ViewRequest *request, Problem *problem) {
    const Job *job = request->job;
    *viewer = (Viewer){.request = request,
                       .time = job->at_count > 0 ? job->at[0] : 0,
                       .span = FIRST_SPAN,
                       .speed = request->speed,
                       .look = request->look,
                       .is_paused = job->at_count > 0,
                       .pointer_x = -1};
    return load(viewer, problem);
}

void viewer_close(Viewer *viewer) {
    release(viewer);
    image_free(&viewer->screen);
    text_free(&viewer->message);
}

// A compiler's output says where it is before it says what is wrong.
static const char *first_error_line(const char *text) {
    const char *error = strstr(text, "error: ");
    const char *before = error != NULL ? memrchr(text, '\n', (size_t)(error - text)) : NULL;
    return before != NULL ? before + 1 : text;
}

bool viewer_reload_if_changed(Viewer *viewer) {
    bool changed = false;
    for (size_t i = 0; i < viewer->files.count; i++) {
        const int64_t stamp = stamp_of(viewer->files.items[i]);
        changed = changed || (stamp != 0 && stamp != viewer->stamps[i]);
        viewer->stamps[i] = stamp;
    }
    if (changed) {
        Problem problem;
        text_clear(&viewer->message);
        if (!load(viewer, &problem)) {
            problem_print(&problem);
            text_add(&viewer->message, "%s", first_error_line(problem.text));
        }
    }
    return changed;
}

bool viewer_tick(Viewer *viewer, double seconds) {
    Recording *recording = viewer->recording;
    pthread_mutex_lock(&recording->lock);
    const bool is_waiting =
        recording->live != NULL && recording->length + 1 >= viewer->allowed && viewer->allowed > 0;
    const bool was_moving = !(viewer->saw_end || is_waiting) || !viewer->is_paused;
    const ledsim_time length = recording->length;
    if (viewer->keeps_to_end) {
        viewer->time = length;
    } else if (!viewer->is_paused && viewer->time < length) {
        const double step = seconds * viewer->speed * LEDSIM_S;
        viewer->time =
            step < (double)(length - viewer->time) ? viewer->time + llround(step) : length;
    }
    if (recording->is_done && viewer->time >= length) {
        viewer->is_paused = viewer->keeps_to_end = true;
    }
    if (recording->has_failed && !viewer->saw_end) {
        text_clear(&viewer->message);
        text_add(&viewer->message, "%s", recording->problem.text);
    }
    viewer->saw_end = recording->is_done;
    pthread_mutex_unlock(&recording->lock);
    const ledsim_time wanted = viewer->time + llround(LIVE_LEAD * viewer->speed) + 1;
    if (recording->live != NULL && wanted > viewer->allowed) {
        viewer->allowed = wanted;
        program_allow(recording->live, wanted);
    }
    return was_moving;
}

static void seek(Viewer *viewer, ledsim_time time, bool pauses) {
    const ledsim_time length = viewer->recording->length;
    const ledsim_time start = viewer->recording->start;
    viewer->time = time < start ? start : time < length ? time : length;
    viewer->is_paused |= pauses;
    viewer->keeps_to_end = false;
    viewer->mark = NO_MARK;
}

static void seek_by(Viewer *viewer, ledsim_time distance) {
    const ledsim_time now = viewer_now(viewer);
    const ledsim_time left = viewer->recording->length - now;
    seek(viewer, now + (distance < left ? distance : left), false);
}

static void step_to_change(Viewer *viewer, bool forward) {
    Tape *tape = &viewer->recording->tape;
    const uint64_t count = tape_count_until(tape, viewer_now(viewer) - !forward);
    viewer->is_paused = true;
    if (forward ? count < tape->count : count > 0) {
        seek(viewer, tape_step(tape, count - !forward).time, true);
    }
}

// The waveforms zoom in far enough to show the edges around it.
static void jump_to_finding(Viewer *viewer, bool forward) {
    Recording *recording = viewer->recording;
    size_t mark = viewer->mark + forward;
    if (viewer->mark == NO_MARK) {
        const ledsim_time now = viewer_now(viewer);
        for (mark = 0; mark < recording->mark_count && recording->marks[mark].time < now;) {
            mark++;
        }
    }
    if (recording->mark_count == 0) {
        text_add(&viewer->message, "There are no findings.");
        return;
    }
    mark = (mark + (forward ? 0 : recording->mark_count - 1)) % recording->mark_count;
    seek(viewer, recording->marks[mark].time, true);
    viewer->mark = mark;
    const uint64_t step = tape_count_until(&recording->tape, viewer->time);
    const uint64_t steps_around = 12;
    if (step > 1) {
        const ledsim_time before =
            tape_step(&recording->tape, step > steps_around ? step - steps_around : 0).time;
        const ledsim_time half = viewer->time - before;
        viewer->span = half < LEDSIM_S ? 2 * half + LEAST_SPAN : 2 * LEDSIM_S;
    }
}

static void change_speed(Viewer *viewer, bool faster) {
    // 1, 3, 10, 30 and so on.
    const double step = round(2 * log10(viewer->speed)) + (faster ? 1 : -1);
    const double speed = pow(10, floor(step / 2)) * (fmod(step, 2) != 0 ? 3 : 1);
    viewer->speed = fmin(fmax(speed, 1e-7), 1000);
}

static void save_screenshot(Viewer *viewer) {
    char path[32] = "";
    Problem problem;
    for (uint32_t number = 1; number < 10000 && (number == 1 || access(path, F_OK) == 0);
         number++) {
        snprintf(path, sizeof path, "ledsim-%04u.png", number);
    }
    if (png_save(path, &viewer->screen, &problem)) {
        text_add(&viewer->message, "Saved %s", path);
    } else {
        text_add(&viewer->message, "%s", problem.text);
    }
}

static void move(Viewer *viewer, Action action) {
    const ledsim_time length = viewer->recording->length;
    switch (action) {
    case ACT_FORWARD:
    case ACT_BACK:
        seek_by(viewer, (action == ACT_FORWARD ? length : -length) / SEEKS_A_RUN);
        break;
    case ACT_NUDGE_FORWARD:
    case ACT_NUDGE_BACK:
        seek_by(viewer,
                (action == ACT_NUDGE_FORWARD ? viewer->span : -viewer->span) / NUDGES_A_SPAN);
        break;
    case ACT_START:
    case ACT_RESTART:
        seek(viewer, 0, false);
        viewer->is_paused &= action == ACT_START;
        break;
    case ACT_END:
        seek(viewer, length, false);
        viewer->keeps_to_end = viewer->recording->live == NULL;
        break;
    case ACT_NEXT_CHANGE:
    case ACT_PREVIOUS_CHANGE:
        step_to_change(viewer, action == ACT_NEXT_CHANGE);
        break;
    default:
        jump_to_finding(viewer, action == ACT_NEXT_FINDING);
    }
}

static void toggle_pause(Viewer *viewer) {
    const bool is_over = viewer->recording->is_done && viewer->time >= viewer->recording->length;
    seek(viewer, is_over ? 0 : viewer->time, false);
    viewer->is_paused = !viewer->is_paused;
}

void viewer_act(Viewer *viewer, Action action) {
    pthread_mutex_lock(&viewer->recording->lock);
    text_clear(&viewer->message);
    switch (action) {
    case ACT_PAUSE:
        toggle_pause(viewer);
        break;
    case ACT_FASTER:
    case ACT_SLOWER:
        change_speed(viewer, action == ACT_FASTER);
        break;
    case ACT_ZOOM_IN:
        viewer->span = viewer->span / 2 > LEAST_SPAN ? viewer->span / 2 : LEAST_SPAN;
        break;
    case ACT_ZOOM_OUT:
        viewer->span *= viewer->span < LEDSIM_EXPOSURE_MAX / 2 ? 2 : 1;
        break;
    case ACT_MORE_GAIN:
    case ACT_LESS_GAIN:
        viewer->look.gain =
            fmin(fmax(viewer->look.gain * (action == ACT_MORE_GAIN ? 2 : 0.5), 1.0 / 64), 1024);
        break;
    case ACT_STYLE:
        viewer->look.style = viewer->look.style == STYLE_REAL ? STYLE_FLAT : STYLE_REAL;
        renderer_destroy(viewer->renderer);
        viewer->renderer = NULL;
        break;
    case ACT_SCREENSHOT:
        save_screenshot(viewer);
        break;
    case ACT_HELP:
        viewer->shows_help = !viewer->shows_help;
        break;
    default:
        move(viewer, action);
    }
    pthread_mutex_unlock(&viewer->recording->lock);
}

// A key acts where the program has got to, so the picture goes there too.
void viewer_press(Viewer *viewer, const char *binding, bool is_down) {
    Recording *recording = viewer->recording;
    pthread_mutex_lock(&recording->lock);
    const ledsim_time now =
        recording->length > viewer->allowed ? recording->length : viewer->allowed;
    if (is_down && (double)(recording->length - viewer->time) > 2 * LIVE_LEAD * viewer->speed) {
        seek(viewer, recording->length, false);
    }
    viewer->is_paused &= !is_down;
    pthread_mutex_unlock(&recording->lock);
    recording->diagnosis_due = now + LEDSIM_S;
    program_press(recording->live, binding, is_down, now);
    // Or a tap within one frame would take no time at all.
    viewer->allowed = now + (is_down ? llround(LIVE_LEAD * viewer->speed) : 0) + 1;
    program_allow(recording->live, viewer->allowed);
}

void viewer_click(Viewer *viewer, int32_t x, int32_t y, bool is_drag) {
    const Box line = viewer->timeline;
    const Box waves = viewer->waves;
    pthread_mutex_lock(&viewer->recording->lock);
    if (box_holds(line, x, y)) {
        seek(viewer, llround((double)(x - line.x) / line.width * (double)viewer->recording->length),
             false);
    } else if (box_holds(waves, x, y) && !is_drag) {
        seek_by(viewer,
                llround(((double)(x - waves.x) / waves.width - 0.5) * (double)viewer->span));
    }
    pthread_mutex_unlock(&viewer->recording->lock);
}

int viewer_exit_status(Viewer *viewer, Problem *problem) {
    Recording *recording = viewer->recording;
    recording_end(recording);
    pthread_mutex_lock(&recording->lock);
    const int status = recording->has_failed                          ? EXIT_BAD_INPUT
                       : recording->is_done && !recording->has_passed ? EXIT_FAILED
                                                                      : EXIT_CLEAN;
    *problem = recording->problem;
    pthread_mutex_unlock(&recording->lock);
    return status;
}
