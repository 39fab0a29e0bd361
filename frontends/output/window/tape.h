// The pin changes of a run, in a temporary file with a small index in memory.
#ifndef WINDOW_TAPE_H
#define WINDOW_TAPE_H

#include "frontends/common/problem.h"
#include "ledsim.h"

#include <stdio.h>

enum { TAPE_BLOCK = 512 };

typedef struct {
    ledsim_time time;
    uint32_t levels;  // two bits a pin
    uint32_t changed; // one bit a pin
} Step;

typedef struct {
    ledsim_time first;
    uint32_t changed;
} BlockSummary;

typedef struct {
    FILE *file;
    uint64_t count;
    BlockSummary *blocks;
    size_t block_count;
    Step tail[TAPE_BLOCK]; // the block that is being filled
    Step cached[TAPE_BLOCK];
    uint64_t cached_block; // plus 1
} Tape;

bool tape_append(Tape *tape, Step step, Problem *problem);
Step tape_step(Tape *tape, uint64_t index);
// The number of steps that are not after `time`.
uint64_t tape_count_until(Tape *tape, ledsim_time time);
// The pins that change in the steps from `first` up to `end`.
uint32_t tape_changes(Tape *tape, uint64_t first, uint64_t end);
// Frees the disk space of the steps before `index`, which must not be asked for again.
void tape_forget(Tape *tape, uint64_t index);
void tape_free(Tape *tape);

static inline ledsim_level step_level(Step step, uint32_t pin) {
    return (ledsim_level)((step.levels >> (2 * pin)) & 3U);
}

#endif
