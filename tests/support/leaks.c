#include "tests/support/leaks.h"

#include "tests/support/scratch.h"

#include <fcntl.h>
#include <malloc.h>
#include <stdlib.h>

// glibc counts the freed blocks that it caches as in use, so that cache is filled first.
static size_t bytes_in_use(void) {
    enum { LARGEST_CACHED = 1032, SIZE_STEP = 16, ENOUGH = 32 };
    for (size_t size = LARGEST_CACHED % SIZE_STEP; size <= LARGEST_CACHED; size += SIZE_STEP) {
        void *volatile blocks[ENOUGH];
        for (size_t i = 0; i < ENOUGH; i++) {
            blocks[i] = malloc(size);
        }
        for (size_t i = 0; i < ENOUGH; i++) {
            free(blocks[i]);
        }
    }
    const struct mallinfo2 info = mallinfo2();
    return info.uordblks + info.hblkhd;
}

static size_t descriptors_in_use(void) {
    enum { LOOKED_AT = 256 };
    size_t count = 0;
    for (int descriptor = 0; descriptor < LOOKED_AT; descriptor++) {
        count += fcntl(descriptor, F_GETFD) >= 0;
    }
    return count;
}

// Libraries keep some memory from their first use on. A leak comes each time.
void run_and_find_leaks(void (*body)(int turn), int turn) {
    enum { TRIES = 4 };
    for (int i = 0; i < TRIES; i++) {
        const size_t before = bytes_in_use();
        const size_t descriptors = descriptors_in_use();
        body(turn);
        scratch_clear();
        if (bytes_in_use() <= before && descriptors_in_use() == descriptors) {
            return;
        }
    }
    ck_abort_msg("memory is left allocated, or a file open");
}
