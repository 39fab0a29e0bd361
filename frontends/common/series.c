#include "frontends/common/series.h"

#include "frontends/common/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { USUAL_BLOCK_BYTES = 8192 };

static uint64_t items_a_block(const TimeSeries *series) {
    return series->item_size < USUAL_BLOCK_BYTES ? USUAL_BLOCK_BYTES / series->item_size : 1;
}

static size_t block_bytes(const TimeSeries *series) {
    return (size_t)items_a_block(series) * series->item_size;
}

static SeriesHead head_of(const void *item) {
    SeriesHead head;
    memcpy(&head, item, sizeof head);
    return head;
}

static bool store_tail(TimeSeries *series) {
    SeriesBlock *block = &series->blocks[series->block_count - 1];
    block->slot = series->overwritten < series->first / items_a_block(series)
                      ? series->blocks[series->overwritten++].slot
                      : (uint32_t)(series->block_count - 1 - series->overwritten);
    series->file = series->file != NULL ? series->file : tmpfile();
    const size_t size = block_bytes(series);
    return series->file != NULL && pwrite(fileno(series->file), series->tail, size,
                                          (off_t)block->slot * (off_t)size) == (ssize_t)size;
}

bool series_try_append(TimeSeries *series, const void *item, Problem *problem) {
    const uint64_t place = series->count % items_a_block(series);
    if (series->count == 0) {
        series->tail = allocate(1, block_bytes(series));
        series->cached = allocate(1, block_bytes(series));
    } else if (place == 0 && !store_tail(series)) {
        return FAIL(problem, "cannot keep the run in a temporary file: %s", strerror(errno));
    }
    if (place == 0) {
        APPEND(series->blocks, series->block_count)->time = head_of(item).time;
    }
    series->blocks[series->block_count - 1].flags |= head_of(item).flags;
    memcpy(series->tail + place * series->item_size, item, series->item_size);
    series->count++;
    return true;
}

_Noreturn static void stop_run(const Problem *problem) {
    problem_print(problem);
    exit(EXIT_BAD_INPUT);
}

void series_append(TimeSeries *series, const void *item) {
    Problem problem;
    if (!series_try_append(series, item, &problem)) {
        stop_run(&problem);
    }
}

const void *series_item(TimeSeries *series, uint64_t index) {
    const uint64_t block = index / items_a_block(series);
    const size_t offset = (size_t)(index % items_a_block(series)) * series->item_size;
    if (block + 1 == series->block_count) {
        return series->tail + offset;
    }
    if (series->cached_block != block + 1) {
        const size_t size = block_bytes(series);
        const ssize_t got = pread(fileno(series->file), series->cached, size,
                                  (off_t)series->blocks[block].slot * (off_t)size);
        if (got != (ssize_t)size) {
            Problem problem;
            problem_set(&problem, "cannot read the run back from its temporary file: %s",
                        strerror(got < 0 ? errno : EIO));
            stop_run(&problem);
        }
        series->cached_block = block + 1;
    }
    return series->cached + offset;
}

static ledsim_time block_time(TimeSeries *series, uint64_t index) {
    return series->blocks[index].time;
}

// The first index from `low` up to `high` whose time is after `time`, or else `high`.
static uint64_t bisect(TimeSeries *series, ledsim_time (*time_of)(TimeSeries *, uint64_t),
                       uint64_t low, uint64_t high, ledsim_time time) {
    while (low < high) {
        const uint64_t middle = (low + high) / 2;
        if (time_of(series, middle) <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// The index finds the block, so that only one is read from the file.
uint64_t series_count_until(TimeSeries *series, ledsim_time time) {
    const uint64_t size = items_a_block(series);
    const uint64_t end = size * bisect(series, block_time, 0, series->block_count, time);
    return bisect(series, series_time, end > series->first ? end - size : series->first,
                  end < series->count ? end : series->count, time);
}

uint32_t series_flags(TimeSeries *series, uint64_t first, uint64_t end) {
    const uint64_t size = items_a_block(series);
    uint32_t flags = 0;
    while (first < end) {
        const uint32_t in_block = series->blocks[first / size].flags;
        const bool is_whole = first % size == 0 && end - first >= size;
        if (is_whole || (in_block & ~flags) == 0) {
            flags |= in_block;
            first += size - first % size;
        } else {
            flags |= head_of(series_item(series, first++)).flags;
        }
    }
    return flags;
}

uint64_t series_find(TimeSeries *series, ledsim_time time, bool is_forward, uint32_t flags) {
    const uint64_t size = items_a_block(series);
    // Going back from item 0, the index wraps round and ends the loop.
    for (uint64_t index = series_count_until(series, time - !is_forward) - !is_forward;
         index >= series->first && index < series->count; index += is_forward ? 1 : UINT64_MAX) {
        if ((series->blocks[index / size].flags & flags) == 0) {
            index = index / size * size + (is_forward ? size - 1 : 0);
        } else if ((head_of(series_item(series, index)).flags & flags) != 0) {
            return index;
        }
    }
    return NO_ITEM;
}

void series_forget(TimeSeries *series, ledsim_time time) {
    const uint64_t blocks = series_count_until(series, time) / items_a_block(series);
    if (blocks > series->first / items_a_block(series) + 1) {
        series->first = (blocks - 1) * items_a_block(series);
    }
}

void series_free(TimeSeries *series) {
    if (series->file != NULL) {
        fclose(series->file);
    }
    free(series->blocks);
    free(series->tail);
    free(series->cached);
}
