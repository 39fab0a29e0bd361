#include "frontends/output/evidence/tape.h"

#include "tests/support/random.h"
#include "tests/support/test.h"

#include <sys/stat.h>

enum { ITEMS = 40000, KEPT = 3000 };

// Every 997th has a mark.
static TapeHead item_of(uint64_t index) {
    return (TapeHead){10 * (ledsim_time)index, index % 997 == 0 ? 1U << (index % 32) : 0};
}

static void assert_reads_back(Tape *tape, Random *random) {
    const uint32_t kept = (uint32_t)(tape->count - tape->first);
    const uint64_t first = tape->first + random_below(random, kept);
    const uint64_t end = first + random_below(random, (uint32_t)(tape->count - first));
    uint32_t marks = 0;
    for (uint64_t i = first; i < end; i++) {
        marks |= item_of(i).marks;
    }
    ck_assert_uint_eq(tape_marks(tape, first, end), marks);
    ck_assert_int_eq(((const TapeHead *)tape_item(tape, first))->time, item_of(first).time);
    ck_assert_uint_eq(tape_count_until(tape, item_of(first).time + 9), first + 1);
}

TEST_EACH(a_tape_gives_back_what_it_keeps_and_reuses_the_room_of_the_rest, 2) {
    const bool forgets = turn == 1;
    Tape tape = {.item_size = sizeof(TapeHead)};
    Random random = {1};
    Problem problem;
    struct stat status;
    bool is_kept = true;
    for (uint64_t i = 0; i < ITEMS; i++) {
        const TapeHead item = item_of(i);
        is_kept &= tape_append(&tape, &item, &problem);
        if (i % 500 == 499) {
            tape_forget(&tape, forgets && i > KEPT ? item_of(i - KEPT).time : 0);
            assert_reads_back(&tape, &random);
        }
    }
    ck_assert(is_kept && fstat(fileno(tape.file), &status) == 0);
    ck_assert(((size_t)status.st_size < sizeof(TapeHead) * 2 * KEPT) == forgets);
    tape_free(&tape);
}
