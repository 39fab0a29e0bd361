#include "frontends/output/evidence/lanes.h"

#define LEAST_SPAN (10 * LEDSIM_NS)
#define SPAN_OF_NOTHING (2 * LEDSIM_MS)

enum { STEPS_BEFORE_A_FINDING = 16, STEPS_OF_TRAFFIC = 96, TRANSFERS_OF_A_BURST = 4 };
enum { LEAST_STEPS = 4, LONGEST_REST = 8 }; // the rest, in times what follows it

// With a tenth to spare on each side.
static Stretch around(ledsim_time from, ledsim_time to) {
    const ledsim_time span = to - from > LEAST_SPAN ? to - from : LEAST_SPAN;
    return (Stretch){from - span / 10,
                     span < LEDSIM_EXPOSURE_MAX ? span + span / 5 : LEDSIM_EXPOSURE_MAX};
}

// It stops at a rest that would squeeze the steps after it into a few pixels.
static Stretch last_steps(Trail *trail, ledsim_time time, uint64_t steps) {
    const uint64_t end = tape_count_until(&trail->steps, time);
    // The first step has only the levels that the pins start with.
    if (end < trail->steps.first + 3) {
        return (Stretch){time - SPAN_OF_NOTHING / 2, SPAN_OF_NOTHING};
    }
    const ledsim_time to = trail_step(trail, end - 1).time;
    ledsim_time from = trail_step(trail, end - 2).time;
    for (uint64_t i = end - 3; i > trail->steps.first && end - i <= steps; i--) {
        const ledsim_time before = trail_step(trail, i).time;
        if (end - i > LEAST_STEPS && (from - before) / LONGEST_REST > to - from) {
            break;
        }
        from = before;
    }
    return around(from, to);
}

Stretch stretch_of_mark(Trail *trail, const Mark *mark) {
    const ledsim_evidence *evidence = &mark->evidence;
    if (evidence->least > 0) {
        const ledsim_time length = evidence->to - evidence->from > evidence->least
                                       ? evidence->to - evidence->from
                                       : evidence->least;
        return (Stretch){evidence->from - 2 * length, 5 * length};
    }
    const ledsim_time before =
        mark->time - last_steps(trail, mark->time, STEPS_BEFORE_A_FINDING).start;
    return around(mark->time - before, mark->time + before / 3);
}

Stretch stretch_of_transfer(Trail *trail, uint64_t index) {
    const Transfer transfer = trail_transfer(trail, index);
    return transfer.bits > 0 ? around(transfer.start, transfer.end)
                             : stretch_of_mark(trail, &(Mark){.time = transfer.end});
}

Stretch stretch_of_traffic(Trail *trail, ledsim_time time) {
    const uint64_t end = tape_count_until(&trail->transfers, time);
    if (end == trail->transfers.first || trail_transfer(trail, end - 1).bits == 0) {
        return last_steps(trail, time, STEPS_OF_TRAFFIC);
    }
    const ledsim_time to = trail_transfer(trail, end - 1).end;
    ledsim_time from = trail_transfer(trail, end - 1).start;
    for (uint64_t i = end - 1; i > trail->transfers.first && end - i < TRANSFERS_OF_A_BURST; i--) {
        const Transfer before = trail_transfer(trail, i - 1);
        if (before.bits == 0 || from - before.end > to - from) {
            break;
        }
        from = before.start;
    }
    return around(from, to);
}
