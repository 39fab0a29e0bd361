// Items in time order, in a temporary file with a small index in memory.
#ifndef EVIDENCE_TAPE_H
#define EVIDENCE_TAPE_H

#include "frontends/common/problem.h"
#include "ledsim.h"

#include <stdio.h>

enum { TAPE_BLOCK_BYTES = 8192 };

// The start of every item.
typedef struct {
    ledsim_time time;
    uint32_t marks; // which tape_marks sums up
} TapeHead;

typedef struct {
    ledsim_time time; // of its first item
    uint32_t marks;   // of all its items
    uint32_t slot;    // where it is in the file
} TapeBlock;

// Starts out zeroed but for `item_size`, which is a power of 2.
typedef struct {
    size_t item_size;
    FILE *file;
    uint64_t count;
    uint64_t first; // that has not been forgotten
    TapeBlock *blocks;
    size_t block_count;
    size_t overwritten; // blocks that were forgotten, and have given up their slots
    _Alignas(TapeHead) uint8_t tail[TAPE_BLOCK_BYTES]; // the block that is being filled
    _Alignas(TapeHead) uint8_t cached[TAPE_BLOCK_BYTES];
    uint64_t cached_block; // plus 1
} Tape;

bool tape_append(Tape *tape, const void *item, Problem *problem);
// It lasts until the tape is next used.
const void *tape_item(Tape *tape, uint64_t index);
// The number of items that are not after `time`, and at least `first`.
uint64_t tape_count_until(Tape *tape, ledsim_time time);
// The marks of the items from `first` up to `end`, together.
uint32_t tape_marks(Tape *tape, uint64_t first, uint64_t end);
// Lets new items take the place in the file of what lies well before a time.
void tape_forget(Tape *tape, ledsim_time time);
void tape_free(Tape *tape);

#endif
