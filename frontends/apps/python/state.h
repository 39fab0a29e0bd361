// What stands behind a Python display.
#ifndef PYTHON_STATE_H
#define PYTHON_STATE_H

#include "frontends/apps/python/binding.h"
#include "frontends/apps/run/live_view.h"
#include "frontends/common/series.h"
#include "frontends/input/waveform/signals.h"
#include "frontends/output/report/log.h"
#include "frontends/session/session.h"

// Another session, which gets the display's history and can be finished. Starts out zeroed.
typedef struct {
    char *expect; // the JSON of its expectations; NULL while it is closed
    Job job;
    InputFacts facts;
    Session *session;
    uint64_t played; // of the history's changes
} Rerun;

struct PythonDisplay {
    Job job;
    InputFacts facts;
    Session *session;   // it answers for the present, and is never finished
    TimeSeries history; // of ledsim_change: every change so far
    ledsim_time now;
    Rerun reporter;  // it stays open from one report to the next
    Signals signals; // of a design
    uint32_t number; // among the displays of a simulation, from 1
    bool wants_log, wants_view;
    Log log;
    LiveView view;
    Problem problem;
    char *answer;
    size_t answer_size;
};

// What is written to the file is `answer` once it is closed.
FILE *python_open_answer(PythonDisplay *display);
void rerun_close(Rerun *rerun);

#endif
