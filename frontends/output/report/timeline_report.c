#include "frontends/output/report/report.h"

#include "frontends/common/memory.h"
#include "frontends/session/steps.h"

#include <stdlib.h>

enum { FIRST_LINES = 8, LAST_LINES = 3, LEAST_FOLDED = 3 };

// A step, or else a fold that stands for others.
typedef struct {
    const Step *step;
    ledsim_time from, to;
    size_t loop_length; // of the steps above that a fold repeats, or 0
} ReportLine;

typedef struct {
    ReportLine *items;
    size_t count;
} Lines;

// The steps of the kept entries from `first` up to `end`. Returns how many.
static size_t find_steps(const Timeline *timeline, size_t first, size_t end, Step *steps) {
    StepFinder finder = {0};
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        const StepEvent event = step_finder_take(&finder, timeline, timeline_entry(timeline, i));
        count += event == STEP_BEGINS;
        if (event != STEP_PASSED_OVER) {
            steps[count - 1] = finder.step;
        }
    }
    return count;
}

// How many steps after the first `*length` repeat those, for the length that folds the most.
static size_t find_loop(const Step *steps, size_t count, size_t *length) {
    size_t most = 0;
    for (size_t tried = 2; tried + most < count; tried++) {
        const size_t folded = steps_in_later_turns(steps, count, tried);
        if (folded >= tried && folded >= LEAST_FOLDED && folded > most) {
            most = folded;
            *length = tried;
        }
    }
    return most;
}

static void add_lines(Lines *lines, const Step *steps, size_t count) {
    for (const Step *next = steps, *end = steps + count; next < end;) {
        size_t length = 1;
        const size_t folded = find_loop(next, (size_t)(end - next), &length);
        for (size_t i = 0; i < length; i++, next++) {
            *APPEND(lines->items, lines->count) =
                (ReportLine){next, next->entry.from, next->entry.to, 0};
        }
        if (folded > 0) {
            *APPEND(lines->items, lines->count) =
                (ReportLine){NULL, next->entry.from, next[folded - 1].entry.to, length};
            next += folded;
        }
    }
}

static void describe_line(Text *text, const Timeline *timeline, const ReportLine *line) {
    const Step *step = line->step;
    const bool is_last = step != NULL && step->entry.is_last;
    text_add(text, "  %12s  %-3s %-10s  ", ledsim_format_time(line->from).text,
             is_last ? "to" : "for",
             is_last ? "the end" : format_duration(line->to - line->from).text);
    if (step == NULL) {
        text_add(text,
                 line->loop_length > 0 ? "... the last %zu, in a loop\n" : "... more pictures\n",
                 line->loop_length);
    } else {
        step_describe(timeline, step, text);
        text_add(text, step->is_changing || step_is_dark(step) ? "\n" : "  brightness %.3g\n",
                 step->entry.brightness);
    }
}

void describe_timeline(Text *text, const Timeline *timeline) {
    const size_t kept = timeline_count(timeline);
    Step *steps = allocate(kept + 1, sizeof *steps);
    Lines lines = {0};
    size_t gap = 0;
    gap = timeline_omitted(timeline, &gap) > 0 ? gap : kept;
    add_lines(&lines, steps, find_steps(timeline, 0, gap, steps));
    if (gap < kept) {
        *APPEND(lines.items, lines.count) = (ReportLine){
            NULL, timeline_entry(timeline, gap - 1)->to, timeline_entry(timeline, gap)->from, 0};
        add_lines(&lines, steps + gap, find_steps(timeline, gap, kept, steps + gap));
    }
    text_add(text, lines.count > 1 ? "Timeline:\n" : "");
    for (size_t i = 0; i < lines.count && lines.count > 1; i++) {
        if (i == FIRST_LINES && lines.count >= FIRST_LINES + LEAST_FOLDED + LAST_LINES) {
            i = lines.count - LAST_LINES - 1;
            lines.items[i] =
                (ReportLine){NULL, lines.items[FIRST_LINES].from, lines.items[i].to, 0};
        }
        describe_line(text, timeline, &lines.items[i]);
    }
    free(lines.items);
    free(steps);
}
