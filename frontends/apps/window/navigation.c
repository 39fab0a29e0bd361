#include "frontends/apps/window/navigation.h"

#include "frontends/common/units.h"

#include <math.h>
#include <string.h>

#define LEAST_SPAN LEDSIM_NS

void seek(Viewer *viewer, ledsim_time time) {
    viewer->time = recording_clamp(viewer->recording, time);
    viewer->keeps_to_end = false;
    viewer->violation = viewer->remark = NO_CHOICE;
}

void jump_to(Viewer *viewer, ledsim_time time) {
    seek(viewer, time);
    viewer->follows_traffic = true;
}

void show_range(Viewer *viewer, TimeRange range) {
    const ledsim_time latest = viewer->recording->length;
    range.start = range.start < -range.span ? -range.span
                  : range.start < latest    ? range.start
                                            : latest;
    viewer->range = range;
    viewer->follows_traffic = false;
}

void step_to(Viewer *viewer, ledsim_time time) {
    TimeRange range = viewer->range;
    seek(viewer, time);
    if (viewer->time < range.start || viewer->time - range.start > range.span) {
        range.start = viewer->time - range.span / 2;
    }
    show_range(viewer, range);
}

void zoom(Viewer *viewer, bool inwards, double share) {
    const TimeRange old = viewer->range;
    const ledsim_time span = inwards ? (old.span / 2 > LEAST_SPAN ? old.span / 2 : LEAST_SPAN)
                                     : old.span * (old.span < LEDSIM_EXPOSURE_MAX / 2 ? 2 : 1);
    show_range(viewer, (TimeRange){old.start + llround(share * (double)(old.span - span)), span});
}

double share_of_cursor(const Viewer *viewer) {
    const double share =
        ((double)viewer_now(viewer) - (double)viewer->range.start) / (double)viewer->range.span;
    return share >= 0 && share <= 1 ? share : 0.5;
}

// Returns NO_ITEM if there is none.
static uint64_t find_neighbour(Viewer *viewer, TimeSeries *series, bool forward, uint32_t flags,
                               const char *what) {
    const uint64_t index = series_find(series, viewer_now(viewer), forward, flags);
    viewer->is_paused = true;
    if (index == NO_ITEM) {
        text_add(&viewer->message, "There is no %s %s.", forward ? "later" : "earlier", what);
    }
    return index;
}

static void step_in_series(Viewer *viewer, TimeSeries *series, bool forward, uint32_t flags,
                           const char *what) {
    const uint64_t index = find_neighbour(viewer, series, forward, flags, what);
    if (index != NO_ITEM) {
        step_to(viewer, series_time(series, index));
    }
}

void step_to_change(Viewer *viewer, bool forward) {
    step_in_series(viewer, &viewer->recording->history.steps, forward, UINT32_MAX, "pin change");
}

void step_to_edge(Viewer *viewer, bool forward) {
    const Lane *lane = viewer->lane;
    if (lane == NULL) {
        text_add(&viewer->message, "First choose a lane: click it, or press Tab.");
    } else {
        step_in_series(viewer, lane_series(lane, &viewer->recording->history), forward,
                       1U << lane->pin, "edge in this lane");
    }
}

void step_to_transfer(Viewer *viewer, bool forward) {
    PinHistory *history = &viewer->recording->history;
    const uint64_t index =
        find_neighbour(viewer, &history->transfers, forward, UINT32_MAX, "write");
    if (index != NO_ITEM) {
        seek(viewer, history_transfer(history, index).end);
        show_range(viewer, range_of_transfer(history, index));
        text_add(&viewer->message, "%s", history_transfer(history, index).description);
    }
}

static void choose_violation(Viewer *viewer, size_t index) {
    const Violation *violation = &viewer->recording->findings.violations[index];
    seek(viewer, violation->time);
    viewer->is_paused = true;
    show_range(viewer, range_of_violation(&viewer->recording->history, violation));
    viewer->violation = index;
    viewer->other = LEDSIM_NEVER;
}

void jump_to_finding(Viewer *viewer, bool forward) {
    const FindingList *list = &viewer->recording->findings;
    if (list->violation_count == 0) {
        text_add(&viewer->message, "There are no findings.");
        return;
    }
    const bool has_chosen = viewer->violation < list->violation_count;
    size_t violation = has_chosen ? viewer->violation + forward : 0;
    while (!has_chosen && violation < list->violation_count &&
           list->violations[violation].time < viewer_now(viewer)) {
        violation++;
    }
    choose_violation(viewer, (violation + (forward ? 0 : list->violation_count - 1)) %
                                 list->violation_count);
}

void choose_row(Viewer *viewer, size_t row) {
    const FindingList *list = &viewer->recording->findings;
    const size_t remarks = viewer->recording->remark_titles.count;
    if (row < remarks) {
        viewer->violation = NO_CHOICE;
        viewer->remark = row;
    } else if (row < viewer_listed_count(viewer)) {
        const char *rule = list->rules.items[row - remarks];
        size_t violation = viewer_shows_rule(viewer, rule) ? viewer->violation + 1 : 0;
        while (strcmp(list->violations[violation % list->violation_count].rule, rule) != 0) {
            violation++;
        }
        choose_violation(viewer, violation % list->violation_count);
    }
}

void choose_next_lane(Viewer *viewer, bool forward) {
    const LaneList *lanes = &viewer->recording->lanes;
    const uint32_t step = forward ? 1 : lanes->count - 1;
    const uint32_t start = viewer->lane != NULL ? (uint32_t)(viewer->lane - lanes->items)
                           : forward            ? lanes->count - 1
                                                : 0;
    for (uint32_t i = 1; i <= lanes->count; i++) {
        const Lane *lane = &lanes->items[(start + i * step) % lanes->count];
        if (lane_is_shown(lanes, lane)) {
            viewer->lane = lane;
            return;
        }
    }
}

void go_to_time(Viewer *viewer, const char *typed) {
    ledsim_time time = 0;
    Problem problem;
    if (!parse_time(typed, &time, &problem)) {
        text_add(&viewer->message, "%s", problem.text);
        return;
    }
    step_to(viewer, time);
    viewer->is_paused = true;
    if (time > viewer->time) {
        text_add(&viewer->message, "The run reaches only %s.",
                 ledsim_format_time(viewer->time).text);
    }
}

void go_to_text(Viewer *viewer, const char *typed) {
    PictureLog *pictures = &viewer->recording->pictures;
    if (*typed != '\0') {
        text_clear(&viewer->sought);
        text_add(&viewer->sought, "%s", typed);
    }
    const uint64_t index =
        picture_log_search(pictures, viewer_now(viewer), text_of(&viewer->sought));
    if (index == NO_ITEM) {
        text_add(&viewer->message, "No picture%s has the text \"%s\".",
                 viewer->recording->is_done ? "" : " so far", text_of(&viewer->sought));
        return;
    }
    jump_to(viewer, picture_log_item(pictures, index)->from);
    viewer->is_paused = true;
}
