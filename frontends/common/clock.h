#ifndef COMMON_CLOCK_H
#define COMMON_CLOCK_H

#include <time.h>

// Seconds of real time since some fixed moment.
static inline double wall_clock_s(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

#endif
