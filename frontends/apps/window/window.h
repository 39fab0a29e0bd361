// The window. Only window.c knows SDL: the rest plays a recording and draws into memory.
#ifndef WINDOW_WINDOW_H
#define WINDOW_WINDOW_H

#include "frontends/job/job.h"
#include "frontends/output/render/renderer.h"

#define LEAST_SPEED 1e-7
#define MOST_SPEED 1000.0

typedef struct {
    const char *path;
    const Job *job;
    Look look;
    double speed;
    const char *title; // or NULL
    uint64_t stagger;
} ViewRequest;

// Returns the exit status once the window is closed.
int window_show(const ViewRequest *request, Problem *problem);

#endif
