// Items in time order, in a temporary file with a small index in memory. Whatever must be kept of a
// whole run is kept in one of these.
#ifndef COMMON_SERIES_H
#define COMMON_SERIES_H

#include "frontends/common/problem.h"
#include "ledsim.h"

#include <stdio.h>

#define NO_ITEM UINT64_MAX

// The start of every item.
typedef struct {
    ledsim_time time;
    uint32_t flags; // series_find searches for these
} SeriesHead;

typedef struct {
    ledsim_time time; // of its first item
    uint32_t flags;   // of all its items
    uint32_t slot;    // where it is in the file
} SeriesBlock;

// Starts out zeroed but for `item_size`, which is a multiple of 8.
typedef struct {
    size_t item_size;
    FILE *file;
    uint64_t count;
    uint64_t first; // the oldest item that has not been forgotten
    SeriesBlock *blocks;
    size_t block_count;
    size_t overwritten;    // blocks that were forgotten, and have given up their slots
    uint8_t *tail;         // the block that is being filled
    uint8_t *cached;       // the block that was last read
    uint64_t cached_block; // its index plus 1, or 0
} TimeSeries;

bool series_try_append(TimeSeries *series, const void *item, Problem *problem);
// If the file cannot be written or read, these two end the program with exit status 2, as running
// out of memory does. An item lasts until the series is next used.
void series_append(TimeSeries *series, const void *item);
const void *series_item(TimeSeries *series, uint64_t index);
// The number of items that are not after `time`, and at least `first`.
uint64_t series_count_until(TimeSeries *series, ledsim_time time);
// The flags of the items from `first` up to `end`, together.
uint32_t series_flags(TimeSeries *series, uint64_t first, uint64_t end);
// The first item after a time, or the last before it, with any of some flags; or NO_ITEM.
uint64_t series_find(TimeSeries *series, ledsim_time time, bool is_forward, uint32_t flags);
// Lets new items take the place in the file of what lies well before a time.
void series_forget(TimeSeries *series, ledsim_time time);
void series_free(TimeSeries *series);

// The item size for so many bytes.
static inline size_t series_padded(size_t size) {
    return (size + 7) / 8 * 8;
}

static inline ledsim_time series_time(TimeSeries *series, uint64_t index) {
    return ((const SeriesHead *)series_item(series, index))->time;
}

#endif
