#include "frontends/output/evidence/ranges.h"

#define LEAST_SPAN (10 * LEDSIM_NS)
#define SPAN_OF_NOTHING (2 * LEDSIM_MS)

enum { STEPS_BEFORE_A_FINDING = 16, STEPS_OF_TRAFFIC = 96, TRANSFERS_OF_A_BURST = 4 };
// A range grows back in time, step by step. Once it has LEAST_STEPS, it stops at a pause that is
// LONGEST_PAUSE times its own length.
enum { LONGEST_PAUSE = 8, LEAST_STEPS = 4 };

// With a tenth to spare on each side.
static TimeRange around(ledsim_time from, ledsim_time to) {
    const ledsim_time span = to - from > LEAST_SPAN ? to - from : LEAST_SPAN;
    return (TimeRange){from - span / 10,
                       span < LEDSIM_EXPOSURE_MAX ? span + span / 5 : LEDSIM_EXPOSURE_MAX};
}

static TimeRange last_steps(PinHistory *history, ledsim_time time, uint64_t steps) {
    const uint64_t end = series_count_until(&history->steps, time);
    // The first step has only the levels that the pins start with.
    if (end < history->steps.first + 3) {
        return (TimeRange){time - SPAN_OF_NOTHING / 2, SPAN_OF_NOTHING};
    }
    const ledsim_time to = history_step(history, end - 1).time;
    ledsim_time from = history_step(history, end - 2).time;
    for (uint64_t i = end - 3; i > history->steps.first && end - i <= steps; i--) {
        const ledsim_time before = history_step(history, i).time;
        if (end - i > LEAST_STEPS && (from - before) / LONGEST_PAUSE > to - from) {
            break;
        }
        from = before;
    }
    return around(from, to);
}

TimeRange range_of_limit(const ledsim_spec *spec, const Violation *violation) {
    const ledsim_evidence *evidence = &violation->evidence;
    ledsim_rule_edges edges;
    const bool counts_back =
        ledsim_spec_rule_edges(spec, violation->rule, &edges) && edges.is_setup;
    return (TimeRange){counts_back ? evidence->to - evidence->least : evidence->from,
                       evidence->least};
}

TimeRange range_of_violation(PinHistory *history, const Violation *violation) {
    const ledsim_evidence *evidence = &violation->evidence;
    if (evidence->least > 0) {
        const ledsim_time length = evidence->to - evidence->from > evidence->least
                                       ? evidence->to - evidence->from
                                       : evidence->least;
        const ledsim_time limit = range_of_limit(history->spec, violation).start;
        const ledsim_time from = limit < evidence->from ? limit : evidence->from;
        return (TimeRange){from - 2 * length, 5 * length};
    }
    const ledsim_time before =
        violation->time - last_steps(history, violation->time, STEPS_BEFORE_A_FINDING).start;
    return around(violation->time - before, violation->time + before / 3);
}

TimeRange range_of_transfer(PinHistory *history, uint64_t index) {
    const Transfer transfer = history_transfer(history, index);
    return transfer.bits > 0 ? around(transfer.start, transfer.end)
                             : range_of_violation(history, &(Violation){.time = transfer.end});
}

TimeRange range_of_traffic(PinHistory *history, ledsim_time time) {
    const uint64_t end = series_count_until(&history->transfers, time);
    if (end == history->transfers.first || history_transfer(history, end - 1).bits == 0) {
        return last_steps(history, time, STEPS_OF_TRAFFIC);
    }
    const ledsim_time to = history_transfer(history, end - 1).end;
    ledsim_time from = history_transfer(history, end - 1).start;
    for (uint64_t i = end - 1; i > history->transfers.first && end - i < TRANSFERS_OF_A_BURST;
         i--) {
        const Transfer before = history_transfer(history, i - 1);
        if (before.bits == 0 || from - before.end > to - from) {
            break;
        }
        from = before.start;
    }
    return around(from, to);
}
