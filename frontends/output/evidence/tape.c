#include "frontends/output/evidence/tape.h"

#include "frontends/common/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static uint64_t items_a_block(const Tape *tape) {
    return TAPE_BLOCK_BYTES / tape->item_size;
}

static TapeHead head_of(const void *item) {
    TapeHead head;
    memcpy(&head, item, sizeof head);
    return head;
}

static off_t offset_of(const TapeBlock *block) {
    return (off_t)block->slot * TAPE_BLOCK_BYTES;
}

static bool store_tail(Tape *tape) {
    TapeBlock *block = &tape->blocks[tape->block_count - 1];
    block->slot = tape->overwritten < tape->first / items_a_block(tape)
                      ? tape->blocks[tape->overwritten++].slot
                      : (uint32_t)(tape->block_count - 1 - tape->overwritten);
    tape->file = tape->file != NULL ? tape->file : tmpfile();
    return tape->file != NULL && pwrite(fileno(tape->file), tape->tail, sizeof tape->tail,
                                        offset_of(block)) == sizeof tape->tail;
}

bool tape_append(Tape *tape, const void *item, Problem *problem) {
    const uint64_t place = tape->count % items_a_block(tape);
    if (place == 0 && tape->count > 0 && !store_tail(tape)) {
        return FAIL(problem, "cannot keep the run in a temporary file: %s", strerror(errno));
    }
    if (place == 0) {
        APPEND(tape->blocks, tape->block_count)->time = head_of(item).time;
    }
    tape->blocks[tape->block_count - 1].marks |= head_of(item).marks;
    memcpy(tape->tail + place * tape->item_size, item, tape->item_size);
    tape->count++;
    return true;
}

const void *tape_item(Tape *tape, uint64_t index) {
    const uint64_t block = index / items_a_block(tape);
    const size_t offset = (size_t)(index % items_a_block(tape)) * tape->item_size;
    if (block + 1 == tape->block_count) {
        return tape->tail + offset;
    }
    if (tape->cached_block != block + 1) {
        const ssize_t got = pread(fileno(tape->file), tape->cached, sizeof tape->cached,
                                  offset_of(&tape->blocks[block]));
        tape->cached_block = got == sizeof tape->cached ? block + 1 : 0;
    }
    return tape->cached + offset;
}

uint64_t tape_count_until(Tape *tape, ledsim_time time) {
    const uint64_t size = items_a_block(tape);
    uint64_t low = 0;
    uint64_t high = tape->block_count;
    while (low < high) {
        const uint64_t middle = (low + high) / 2;
        if (tape->blocks[middle].time <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    high = low * size < tape->count ? low * size : tape->count;
    low = low * size > tape->first ? (low - 1) * size : tape->first;
    while (low < high) {
        const uint64_t middle = (low + high) / 2;
        if (head_of(tape_item(tape, middle)).time <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

uint32_t tape_marks(Tape *tape, uint64_t first, uint64_t end) {
    const uint64_t size = items_a_block(tape);
    uint32_t marks = 0;
    while (first < end) {
        const uint32_t in_block = tape->blocks[first / size].marks;
        const bool is_whole = first % size == 0 && end - first >= size;
        if (is_whole || (in_block & ~marks) == 0) {
            marks |= in_block;
            first += size - first % size;
        } else {
            marks |= head_of(tape_item(tape, first++)).marks;
        }
    }
    return marks;
}

void tape_forget(Tape *tape, ledsim_time time) {
    const uint64_t blocks = tape_count_until(tape, time) / items_a_block(tape);
    if (blocks > tape->first / items_a_block(tape) + 1) {
        tape->first = (blocks - 1) * items_a_block(tape);
    }
}

void tape_free(Tape *tape) {
    if (tape->file != NULL) {
        fclose(tape->file);
    }
    free(tape->blocks);
}
