// A thread plays the run ahead of the window, and keeps what is needed to jump to any time in it.
#ifndef WINDOW_RECORDING_H
#define WINDOW_RECORDING_H

#include "frontends/apps/run/run.h"
#include "frontends/apps/window/finding_list.h"
#include "frontends/apps/window/picture_log.h"
#include "frontends/output/evidence/lane_list.h"

#include <pthread.h>

enum { KEPT_SERIAL_LINES = 256, SERIAL_LINE_SIZE = 160 };

typedef struct {
    ledsim_time time; // of its start
    char text[SERIAL_LINE_SIZE];
} SerialLine;

typedef struct {
    PinHistory history; // its watcher is the whole recording's
    TimelineListener listener;
    Run *run; // the thread's, until `is_done`
    const ledsim_spec *spec;
    pthread_t thread;
    bool has_thread;
    atomic_bool cancel;
    const Program *live; // a program that runs only as far as the window has played, or NULL
    _Atomic ledsim_time diagnosis_due; // of a live run

    pthread_mutex_t lock; // over the history and all below
    LaneList lanes;
    FindingList findings;
    PictureLog pictures;
    TimeSeries states;      // of the display, saved every so often
    uint64_t step_of_state; // the number of steps when the latest was saved
    Place *places;          // the run's, so far
    size_t place_count;
    SerialLine serial[KEPT_SERIAL_LINES]; // a ring of the latest
    uint64_t serial_count;
    bool serial_line_is_open;
    ledsim_time start;  // a live run forgets what lies far back
    ledsim_time length; // so far; in the end it takes in the settled frame
    // The causes of the diagnosis, and then the expectations that failed.
    StringList remark_titles, remark_texts;
    size_t cause_count;
    Text verdict; // the closing line, once it is done
    bool is_done;
    int status;      // the exit status so far
    bool is_clean;   // the verdict is PASS, and not DARK or GARBLED
    Problem problem; // the thread's, until `is_done`
} Recording;

// NULL, with the problem, if the input cannot be opened.
Recording *recording_start(const char *path, const Job *job, Problem *problem);
// Frees the room of most of what lies before a time, and moves `start`. Hold the lock.
void recording_forget(Recording *recording, ledsim_time before);
// Ends a live run that has no end of its own, and waits for its verdict.
void recording_end(Recording *recording);
void recording_destroy(Recording *recording);

// The nearest time that the recording has. Hold the lock.
static inline ledsim_time recording_clamp(const Recording *recording, ledsim_time time) {
    return time < recording->start    ? recording->start
           : time < recording->length ? time
                                      : recording->length;
}

// A display that can be put at any time of a recording. Hold the lock to move it.
typedef struct {
    ledsim_display *display;
    uint64_t next_step;
} Playhead;

// The display then remembers at least `reach` of the time before.
void playhead_seek(Playhead *playhead, Recording *recording, ledsim_time time, ledsim_time reach);

#endif
