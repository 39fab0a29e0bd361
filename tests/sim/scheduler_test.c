#include "sim/scheduler.h"

#include "tests/support/random.h"
#include "tests/support/test.h"

typedef struct {
    SimTime at;
    uint32_t order;
} Pending;

static uint32_t first_of(const Pending pending[SIM_SLOTS]) {
    uint32_t first = 0;
    for (uint32_t slot = 1; slot < SIM_SLOTS; slot++) {
        const bool ties = pending[slot].at == pending[first].at;
        if (ties ? pending[slot].order < pending[first].order
                 : pending[slot].at < pending[first].at) {
            first = slot;
        }
    }
    return first;
}

TEST_EACH(events_come_out_by_time_and_then_in_the_order_scheduled, 5) {
    Random random = {(uint64_t)turn};
    SimScheduler scheduler;
    Pending pending[SIM_SLOTS];
    sim_scheduler_init(&scheduler);
    for (uint32_t slot = 0; slot < SIM_SLOTS; slot++) {
        pending[slot] = (Pending){SIM_NEVER, 0};
    }
    for (uint32_t order = 0; order < 2000; order++) {
        const bool cancels = random_below(&random, 3) == 0;
        const uint32_t slot =
            cancels && order % 2 == 0 ? first_of(pending) : random_below(&random, SIM_SLOTS);
        pending[slot] = (Pending){cancels ? SIM_NEVER : random_below(&random, 20), order};
        if (cancels) {
            sim_cancel(&scheduler, slot);
        } else {
            sim_schedule(&scheduler, slot, pending[slot].at);
        }
        const uint32_t first = first_of(pending);
        ck_assert_int_eq(sim_next_time(&scheduler), pending[first].at);
        ck_assert(pending[first].at == SIM_NEVER || sim_next_slot(&scheduler) == first);
    }
}
