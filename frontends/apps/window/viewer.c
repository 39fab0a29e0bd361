#include "frontends/apps/window/viewer.h"

#include "frontends/common/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// A number that changes when the file does, or 0 for what cannot be read again, such as a pipe.
static int64_t version_of(const char *path) {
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
    ledsim_destroy(viewer->playhead.display);
    viewer->renderer = NULL;
    list_free(&viewer->files);
    free(viewer->versions);
}

static bool load(Viewer *viewer, Problem *problem) {
    const int64_t version = version_of(viewer->request->path);
    Recording *recording = recording_start(viewer->request->path, viewer->request->job, problem);
    if (recording == NULL) {
        return false;
    }
    if (viewer->recording != NULL && recording->live != NULL) {
        viewer->time = 0; // as a board restarts when it is programmed
    }
    release(viewer);
    run_files(recording->run, &viewer->files);
    viewer->versions = allocate(viewer->files.count, sizeof *viewer->versions);
    for (size_t i = 0; i < viewer->files.count; i++) {
        viewer->versions[i] = i == 0 && version != 0 ? version : version_of(viewer->files.items[i]);
    }
    viewer->allowed = 0;
    viewer->recording = recording;
    viewer->playhead = (Playhead){must_have(ledsim_display_create(recording->spec)), 0};
    viewer->frame = must_have(ledsim_frame_create(viewer->playhead.display));
    viewer->violation = viewer->remark = NO_CHOICE;
    viewer->first_listed = 0;
    viewer->lane = NULL;
    viewer->saw_end = false;
    return true;
}

bool viewer_open(Viewer *viewer, const ViewRequest *request, Problem *problem) {
    const Job *job = request->job;
    *viewer = (Viewer){.request = request,
                       .time = job->at_count > 0 ? job->at[0] : 0,
                       .other = LEDSIM_NEVER,
                       .range = {0, LEDSIM_MS},
                       .follows_traffic = true,
                       .grabbed_x = -1,
                       .speed = request->speed,
                       .look = request->look,
                       .is_paused = job->at_count > 0,
                       .pointer_x = -1};
    return load(viewer, problem);
}

void viewer_close(Viewer *viewer) {
    release(viewer);
    screen_free(&viewer->screen);
    text_free(&viewer->message);
    text_free(&viewer->refusal);
    text_free(&viewer->typed);
    text_free(&viewer->sought);
}

// A compiler's output starts with lines such as "In function", which the footer has no room for.
static const char *first_error_line(const char *text) {
    const char *error = strstr(text, "error: ");
    const char *before = error != NULL ? memrchr(text, '\n', (size_t)(error - text)) : NULL;
    return before != NULL ? before + 1 : text;
}

bool viewer_reload_if_changed(Viewer *viewer) {
    bool changed = false;
    for (size_t i = 0; i < viewer->files.count; i++) {
        const int64_t version = version_of(viewer->files.items[i]);
        changed = changed || (version != 0 && version != viewer->versions[i]);
        viewer->versions[i] = version;
    }
    if (changed) {
        Problem problem;
        text_clear(&viewer->message);
        text_clear(&viewer->refusal);
        if (!load(viewer, &problem)) {
            problem_print(&problem);
            text_add(&viewer->refusal, "%s", first_error_line(problem.text));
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
    if (recording->status == EXIT_BAD_INPUT && !viewer->saw_end) {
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

int viewer_exit_status(Viewer *viewer, Problem *problem) {
    Recording *recording = viewer->recording;
    if (viewer->refusal.length > 0) {
        problem->text[0] = '\0'; // it was printed when the reload failed
        return EXIT_BAD_INPUT;
    }
    recording_end(recording);
    pthread_mutex_lock(&recording->lock);
    const int status = recording->status;
    if (status == EXIT_BAD_INPUT) {
        *problem = recording->problem;
    }
    pthread_mutex_unlock(&recording->lock);
    return status;
}
