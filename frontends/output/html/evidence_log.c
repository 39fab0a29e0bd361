#include "frontends/output/html/evidence_log.h"

#include "frontends/common/memory.h"
#include "frontends/output/html/lanes_svg.h"
#include "frontends/output/html/page.h"

#include <stdlib.h>
#include <string.h>

// A finding is drawn no sooner than this after it, so that findings close together share a replay.
#define LEAST_WAIT LEDSIM_MS

enum { MOST_LISTED_WRITES = 300, WRITES_DRAWN = 3 };
enum { MOST_FOLLOWED_STEPS = 1 << 20, KEPT_SIGNAL_CHANGES = 1 << 19 };

// The waveform where a rule is first broken. If its severity rises later, that time is drawn.
typedef struct {
    Violation violation;
    ledsim_time due; // LEDSIM_NEVER once it is drawn
    Text svg;
} Drawing;

struct EvidenceLog {
    Watcher watcher;
    Session *session;
    LaneList lanes;
    PinHistory opening;      // the pins during the first writes
    ledsim_time opening_end; // LEDSIM_NEVER until it is full
    Text first_writes;       // as SVG, drawn then, before the signals are forgotten
    Drawing *drawings;       // one a rule
    size_t drawing_count;
};

// A copy of the display that goes through the recent past again.
typedef struct {
    Watchers watchers;
    PinHistory history;
} Recall;

static void recall_start(void *user) {
    Recall *recall = user;
    pin_history_start(&recall->history, recall->watchers.display);
    watchers_add(&recall->watchers, &recall->history.watcher);
    watchers_listen(&recall->watchers);
}

static void recall_until(Recall *recall, ledsim_time until) {
    ledsim_time due = 0;
    Problem none; // a history cannot fail
    if (until > ledsim_now(recall->watchers.display)) {
        watchers_catch_up(&recall->watchers, until, &due, &none);
    }
}

static void recall_change(void *user, const ledsim_change *change) {
    Recall *recall = user;
    recall_until(recall, change->time);
    ledsim_set_pins(recall->watchers.display, change, 1);
}

static void add_lanes(EvidenceLog *evidence, Text *html, PinHistory *history, TimeRange range,
                      const Violation *violation) {
    lane_list_hide_pins(&evidence->lanes, history, evidence->session->input->tied_pins);
    svg_add_lanes(html, history, &evidence->lanes, range, violation);
}

// A drawing waits until the run is past all that it shows.
static void draw(EvidenceLog *evidence, Drawing *drawing, PinHistory *history, bool is_over) {
    const TimeRange range = range_of_violation(history, &drawing->violation);
    const bool is_forgotten = series_count_until(&history->steps, drawing->violation.time) == 0;
    if (!is_over && history->length - range.start < range.span) {
        drawing->due = range.start + range.span + 1;
        return;
    }
    drawing->due = LEDSIM_NEVER;
    if (!is_forgotten) {
        add_lanes(evidence, &drawing->svg, history, range, &drawing->violation);
    }
}

static ledsim_time next_drawing_due(const EvidenceLog *evidence) {
    ledsim_time due = LEDSIM_NEVER;
    for (size_t i = 0; i < evidence->drawing_count; i++) {
        due = evidence->drawings[i].due < due ? evidence->drawings[i].due : due;
    }
    return due;
}

static void draw_findings(EvidenceLog *evidence, ledsim_time until, bool is_over) {
    ledsim_display *display = evidence->session->display;
    ledsim_display *copy = must_have(ledsim_display_create(ledsim_display_spec(display)));
    Recall recall = {.watchers.display = copy};
    if (until > ledsim_now(display)) {
        ledsim_commit(display);
    }
    ledsim_recall(display, copy, &(ledsim_recaller){&recall, recall_start, recall_change});
    recall_until(&recall, until);
    for (size_t i = 0; i < evidence->drawing_count; i++) {
        if (evidence->drawings[i].due != LEDSIM_NEVER) {
            draw(evidence, &evidence->drawings[i], &recall.history, is_over);
        }
    }
    pin_history_free(&recall.history);
    ledsim_destroy(copy);
}

static void draw_opening(EvidenceLog *evidence, Text *html) {
    PinHistory *opening = &evidence->opening;
    const ledsim_time time = opening->transfers.count > WRITES_DRAWN
                                 ? history_transfer(opening, WRITES_DRAWN - 1).end
                                 : opening->length;
    add_lanes(evidence, html, opening, range_of_traffic(opening, time), NULL);
}

static bool is_in_opening(const EvidenceLog *evidence) {
    return evidence->opening_end == LEDSIM_NEVER;
}

static bool catch_up(Watcher *watcher, ledsim_time until, Problem *problem) {
    EvidenceLog *evidence = (EvidenceLog *)watcher;
    PinHistory *opening = &evidence->opening;
    (void)problem;
    if (is_in_opening(evidence) && (opening->transfers.count == MOST_LISTED_WRITES ||
                                    opening->steps.count == MOST_FOLLOWED_STEPS)) {
        evidence->opening_end = ledsim_now(opening->display);
        draw_opening(evidence, &evidence->first_writes);
        pin_history_stop(opening);
        watchers_listen(&evidence->session->watchers);
    }
    if (until >= next_drawing_due(evidence)) {
        draw_findings(evidence, until, false);
    }
    watcher->due = is_in_opening(evidence) ? until + 1 : next_drawing_due(evidence);
    return true;
}

static void on_signal(Watcher *watcher, const SignalChange *change) {
    lane_list_on_signal(&((EvidenceLog *)watcher)->lanes, change, KEPT_SIGNAL_CHANGES);
}

static Drawing *find_drawing(const EvidenceLog *evidence, const char *rule) {
    for (size_t i = 0; i < evidence->drawing_count; i++) {
        if (strcmp(evidence->drawings[i].violation.rule, rule) == 0) {
            return &evidence->drawings[i];
        }
    }
    return NULL;
}

// Only the first IC that breaks a rule is drawn. A finding that has become graver counts from 1
// again.
static void on_finding(Watcher *watcher, ledsim_time time, const char *rule, uint32_t ic,
                       uint64_t count) {
    EvidenceLog *evidence = (EvidenceLog *)watcher;
    if (count > 1) {
        return;
    }
    Drawing *drawing = find_drawing(evidence, rule);
    if (drawing == NULL) {
        drawing = APPEND(evidence->drawings, evidence->drawing_count);
    } else if (drawing->violation.ic != ic) {
        return;
    }
    ledsim_rule_finding finding;
    ledsim_read_finding(evidence->session->display, rule, ic, &finding);
    text_clear(&drawing->svg);
    drawing->violation = violation_of(evidence->session->display, time, &finding);
    drawing->due = time > 0 ? time + LEAST_WAIT : LEDSIM_NEVER;
    watcher->due = drawing->due < watcher->due ? drawing->due : watcher->due;
}

EvidenceLog *evidence_log_create(Session *session) {
    EvidenceLog *evidence = allocate(1, sizeof *evidence);
    evidence->watcher =
        (Watcher){.catch_up = catch_up, .on_finding = on_finding, .on_signal = on_signal};
    evidence->session = session;
    evidence->opening_end = LEDSIM_NEVER;
    lane_list_start(&evidence->lanes, ledsim_display_spec(session->display),
                    &session->input->signals, &session->job->shown_signals);
    pin_history_start(&evidence->opening, session->display);
    session_watch(session, &evidence->opening.watcher);
    session_watch(session, &evidence->watcher);
    return evidence;
}

void evidence_log_add_drawing(EvidenceLog *evidence, const ledsim_rule_finding *finding,
                              Text *html) {
    const Drawing *drawing = find_drawing(evidence, finding->rule);
    if (drawing == NULL) {
        return;
    }
    if (drawing->due != LEDSIM_NEVER) {
        draw_findings(evidence, ledsim_now(evidence->session->display) + 1, true);
    }
    if (drawing->violation.ic == finding->ic) {
        text_add(html, "%s", text_of(&drawing->svg));
    } else if (drawing->svg.length > 0) {
        text_add(html, "<p class=faint>The waveform is drawn with the finding on IC %u.</p>\n",
                 drawing->violation.ic);
    }
}

void evidence_log_add_writes(EvidenceLog *evidence, Text *html) {
    PinHistory *opening = &evidence->opening;
    if (is_in_opening(evidence)) {
        draw_opening(evidence, html);
        text_add(html,
                 opening->transfers.count == 0 ? "<p>No write reached the display.</p>\n" : "");
    } else {
        text_add(html, "%s<p>Only the writes of the first %s are listed.</p>\n",
                 text_of(&evidence->first_writes), ledsim_format_time(evidence->opening_end).text);
    }
    text_add(html, "<table class=writes>");
    for (uint64_t i = 0; i < opening->transfers.count; i++) {
        const Transfer transfer = history_transfer(opening, i);
        text_add(html, "<tr><td class=time>%s</td>", ledsim_format_time(transfer.end).text);
        html_add_element(html, "td", transfer.description);
    }
    text_add(html, "</table>\n");
}

void evidence_log_destroy(EvidenceLog *evidence) {
    if (evidence == NULL) {
        return;
    }
    for (size_t i = 0; i < evidence->drawing_count; i++) {
        text_free(&evidence->drawings[i].svg);
    }
    pin_history_free(&evidence->opening);
    lane_list_free(&evidence->lanes);
    text_free(&evidence->first_writes);
    free(evidence->drawings);
    free(evidence);
}
