#include "frontends/common/series.h"

#include "tests/support/forked.h"
#include "tests/support/leaks.h"
#include "tests/support/random.h"
#include "tests/support/scratch.h"

#include <sys/stat.h>
#include <unistd.h>

enum { ITEMS = 40000, KEPT = 3000 };

// Every 997th has a flag.
static SeriesHead item_of(uint64_t index) {
    return (SeriesHead){10 * (ledsim_time)index, index % 997 == 0 ? 1U << (index % 32) : 0};
}

static void assert_reads_back(TimeSeries *series, Random *random) {
    const uint32_t kept = (uint32_t)(series->count - series->first);
    const uint64_t first = series->first + random_below(random, kept);
    const uint64_t end = first + random_below(random, (uint32_t)(series->count - first));
    uint32_t flags = 0;
    for (uint64_t i = first; i < end; i++) {
        flags |= item_of(i).flags;
    }
    ck_assert_uint_eq(series_flags(series, first, end), flags);
    ck_assert_int_eq(series_time(series, first), item_of(first).time);
    const uint64_t flagged = first / 997 * 997;
    ck_assert_uint_ne(series_find(series, item_of(flagged).time, false, UINT32_MAX), flagged);
    const uint64_t next = (first / 997 + 1) * 997;
    const uint64_t before = (first + 996) / 997 * 997 - 997;
    ck_assert_uint_eq(series_find(series, item_of(first).time, true, UINT32_MAX),
                      next < series->count ? next : NO_ITEM);
    ck_assert_uint_eq(series_find(series, item_of(first).time, false, UINT32_MAX),
                      first > 0 && before >= series->first ? before : NO_ITEM);
    ck_assert_uint_eq(series_count_until(series, item_of(first).time + 9), first + 1);
}

LEAK_TEST_EACH(a_series_gives_back_what_it_keeps_and_reuses_the_room_of_the_rest, 2) {
    const bool forgets = turn == 1;
    TimeSeries series = {.item_size = sizeof(SeriesHead)};
    Random random = {1};
    Problem problem;
    struct stat status;
    bool is_kept = true;
    for (uint64_t i = 0; i < ITEMS; i++) {
        const SeriesHead item = item_of(i);
        is_kept &= series_try_append(&series, &item, &problem);
        if (i % 500 == 499) {
            series_forget(&series, forgets && i > KEPT ? item_of(i - KEPT).time : 0);
            assert_reads_back(&series, &random);
        }
    }
    ck_assert(is_kept && fstat(fileno(series.file), &status) == 0);
    ck_assert(((size_t)status.st_size < sizeof(SeriesHead) * 2 * KEPT) == forgets);
    series_free(&series);
}

TEST(a_block_that_cannot_be_read_back_ends_the_run) {
    TimeSeries series = {.item_size = sizeof(SeriesHead)};
    for (uint64_t i = 0; i < KEPT; i++) {
        const SeriesHead item = item_of(i);
        series_append(&series, &item);
    }
    ck_assert_int_eq(ftruncate(fileno(series.file), 100), 0);
    const char *errors = scratch_path("errors");
    if (start_fork(errors)) {
        series_item(&series, 0);
        _exit(0);
    }
    ck_assert_int_eq(wait_for_fork(), EXIT_BAD_INPUT);
    assert_contains(scratch_read("errors"), "cannot read the run back from its temporary file");
    series_free(&series);
}
