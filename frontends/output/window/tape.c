#include "frontends/output/window/tape.h"

#include "frontends/common/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool tape_append(Tape *tape, Step step, Problem *problem) {
    const size_t place = tape->count % TAPE_BLOCK;
    if (place == 0 && tape->count > 0) {
        tape->file = tape->file != NULL ? tape->file : tmpfile();
        if (tape->file == NULL ||
            write(fileno(tape->file), tape->tail, sizeof tape->tail) != sizeof tape->tail) {
            return FAIL(problem, "cannot keep the run in a temporary file: %s", strerror(errno));
        }
    }
    if (place == 0) {
        APPEND(tape->blocks, tape->block_count)->first = step.time;
    }
    tape->blocks[tape->block_count - 1].changed |= step.changed;
    tape->tail[place] = step;
    tape->count++;
    return true;
}

Step tape_step(Tape *tape, uint64_t index) {
    const uint64_t block = index / TAPE_BLOCK;
    if (block + 1 == tape->block_count) {
        return tape->tail[index % TAPE_BLOCK];
    }
    if (tape->cached_block != block + 1) {
        const ssize_t got = pread(fileno(tape->file), tape->cached, sizeof tape->cached,
                                  (off_t)(block * sizeof tape->cached));
        tape->cached_block = got == sizeof tape->cached ? block + 1 : 0;
    }
    return tape->cached[index % TAPE_BLOCK];
}

uint64_t tape_count_until(Tape *tape, ledsim_time time) {
    uint64_t low = 0;
    uint64_t high = tape->block_count;
    while (low < high) {
        const uint64_t middle = (low + high) / 2;
        if (tape->blocks[middle].first <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    high = low * TAPE_BLOCK < tape->count ? low * TAPE_BLOCK : tape->count;
    low = low > 0 ? (low - 1) * TAPE_BLOCK : 0;
    while (low < high) {
        const uint64_t middle = (low + high) / 2;
        if (tape_step(tape, middle).time <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

uint32_t tape_changes(Tape *tape, uint64_t first, uint64_t end) {
    uint32_t changed = 0;
    while (first < end) {
        const uint32_t in_block = tape->blocks[first / TAPE_BLOCK].changed;
        const bool is_whole = first % TAPE_BLOCK == 0 && end - first >= TAPE_BLOCK;
        if (is_whole || (in_block & ~changed) == 0) {
            changed |= in_block;
            first += TAPE_BLOCK - first % TAPE_BLOCK;
        } else {
            changed |= tape_step(tape, first++).changed;
        }
    }
    return changed;
}

void tape_forget(Tape *tape, uint64_t index) {
    const uint64_t blocks = index / TAPE_BLOCK;
    if (blocks > 1) {
        fallocate(fileno(tape->file), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0,
                  (off_t)((blocks - 1) * sizeof tape->tail));
    }
}

void tape_free(Tape *tape) {
    if (tape->file != NULL) {
        fclose(tape->file);
    }
    free(tape->blocks);
}
