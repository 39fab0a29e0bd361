#include "frontends/output/html/dossier.h"

#include "frontends/common/memory.h"
#include "frontends/output/html/drawings.h"
#include "frontends/output/html/page.h"

#include <stdlib.h>
#include <string.h>

#define FIRST_BETWEEN_LOOKS (20 * LEDSIM_MS)

enum { MOST_SLIDES = 256, LEAST_SLIDES = 4, MOST_SLIDE_BYTES = 300000 };
// A picture on its way to the next is no slide, unless it keeps changing for so long.
enum { LOOKS_OF_A_FADE = 4 };
enum { KEPT_STEPS = 1 << 16, TRANSFERS_OF_TRAFFIC = 3 };

static void free_slide(Slide *slide) {
    text_free(&slide->caption);
    text_free(&slide->levels);
}

static void thin_slides_out(Dossier *dossier) {
    for (size_t i = 0; i < dossier->slide_count; i++) {
        if (i % 2 == 0) {
            dossier->slides[i / 2] = dossier->slides[i];
        } else {
            free_slide(&dossier->slides[i]);
        }
    }
    dossier->slide_count = (dossier->slide_count + 1) / 2;
    dossier->between_looks *= dossier->between_looks < LEDSIM_EXPOSURE_MAX ? 2 : 1;
}

static bool is_last_slide(const Dossier *dossier, const Text *levels) {
    return dossier->slide_count > 0 &&
           strcmp(text_of(&dossier->slides[dossier->slide_count - 1].levels), text_of(levels)) == 0;
}

static void add_slide(Dossier *dossier, const ledsim_frame *frame, const Text *levels) {
    if (dossier->slide_count == dossier->most_slides) {
        thin_slides_out(dossier);
    }
    Slide *slide = &dossier->slides[dossier->slide_count++];
    *slide = (Slide){.at = frame->at};
    text_add(&slide->levels, "%s", text_of(levels));
    text_add(&slide->caption, "\"%.200s\" at %s, brightness %.3f", frame->text,
             ledsim_format_time(frame->at).text, frame->brightest);
}

// Returns whether the picture is as it was at the last look.
static bool look(Dossier *dossier) {
    Text levels = {0};
    ledsim_take_frame(dossier->trail.display, dossier->next_look, 0, dossier->frame);
    svg_add_levels(&levels, dossier->trail.spec, dossier->frame->brightness);
    const bool is_steady = strcmp(text_of(&levels), text_of(&dossier->seen)) == 0;
    dossier->unsteady_looks = is_steady ? 0 : dossier->unsteady_looks + 1;
    if (dossier->unsteady_looks % LOOKS_OF_A_FADE == 0 && !is_last_slide(dossier, &levels)) {
        add_slide(dossier, dossier->frame, &levels);
    }
    text_free(&dossier->seen);
    dossier->seen = levels;
    return is_steady;
}

static void look_until(Dossier *dossier, ledsim_time until) {
    for (uint32_t looks = 0; dossier->next_look < until; looks++) {
        // No pin changes before `until`, so once it is steady it stays so.
        const bool is_over = (look(dossier) && looks > 1) || looks > 2 * LOOKS_OF_A_FADE;
        dossier->next_look = (is_over ? until : dossier->next_look) + dossier->between_looks;
    }
}

// A drawing waits until the run is past all that it shows.
static void draw_what_is_past(Dossier *dossier, bool is_over) {
    Trail *trail = &dossier->trail;
    for (Drawing *drawing = dossier->drawings; drawing < dossier->drawings + dossier->drawing_count;
         drawing++) {
        const Stretch stretch =
            drawing->is_drawn ? (Stretch){0} : stretch_of_mark(trail, &drawing->mark);
        if (!drawing->is_drawn && (is_over || trail->length - stretch.start >= stretch.span)) {
            drawing->is_drawn = true;
            svg_add_lanes(&drawing->svg, trail, stretch, &drawing->mark,
                          "The pins where the rule is first broken");
        }
    }
    const bool has_enough =
        trail->transfers.count > TRANSFERS_OF_TRAFFIC || trail->steps.count >= KEPT_STEPS;
    if (dossier->traffic.length == 0 && (is_over || has_enough)) {
        const ledsim_time time = trail->transfers.count > TRANSFERS_OF_TRAFFIC
                                     ? trail_transfer(trail, TRANSFERS_OF_TRAFFIC - 1).end
                                     : trail->length;
        svg_add_lanes(&dossier->traffic, trail, stretch_of_traffic(trail, time), NULL,
                      "The pins during early writes");
    }
}

static void log_new_transfers(Dossier *dossier) {
    for (; dossier->logged < dossier->trail.transfers.count && dossier->logged < MOST_LOGGED;
         dossier->logged++) {
        const Transfer transfer = trail_transfer(&dossier->trail, dossier->logged);
        text_add(&dossier->log, "<tr><td class=time>%s</td>",
                 ledsim_format_time(transfer.end).text);
        html_add_element(&dossier->log, "td", transfer.words);
    }
}

static bool record(Dossier *dossier, ledsim_time length, Problem *problem) {
    Trail *trail = &dossier->trail;
    if (!trail_record(trail, length, problem)) {
        return false;
    }
    log_new_transfers(dossier);
    draw_what_is_past(dossier, false);
    if (trail->steps.count > dossier->steps_at_forgetting + 2 * (uint64_t)KEPT_STEPS) {
        dossier->steps_at_forgetting = trail->steps.count - KEPT_STEPS;
        trail_forget(trail, trail_step(trail, dossier->steps_at_forgetting).time);
    }
    return true;
}

static bool catch_up(Watcher *watcher, ledsim_time until, Problem *problem) {
    watcher->due = until + 1;
    look_until((Dossier *)watcher, until);
    return until == 0 || record((Dossier *)watcher, until - 1, problem);
}

static bool on_end(Watcher *watcher, Problem *problem) {
    return record((Dossier *)watcher, ledsim_now(((Dossier *)watcher)->trail.display), problem);
}

static void on_transfer(Watcher *watcher, ledsim_time time, const char *description) {
    trail_on_transfer(&((Dossier *)watcher)->trail, time, description);
}

static size_t place_of_drawing(const Dossier *dossier, const char *rule) {
    size_t i = 0;
    while (i < dossier->drawing_count &&
           strcmp(dossier->trail.findings[dossier->drawings[i].mark.finding].rule, rule) != 0) {
        i++;
    }
    return i;
}

// One IC speaks for all. A finding that has become graver counts from 1 again.
static void on_finding(Watcher *watcher, ledsim_time time, const char *rule, uint32_t ic,
                       uint64_t count) {
    Dossier *dossier = (Dossier *)watcher;
    Trail *trail = &dossier->trail;
    const size_t place = count == 1 ? place_of_drawing(dossier, rule) : MOST_DRAWINGS;
    if (place == MOST_DRAWINGS ||
        (place < dossier->drawing_count &&
         trail->findings[dossier->drawings[place].mark.finding].ic != ic)) {
        return;
    }
    trail_on_finding(trail, time, rule, ic, count);
    text_free(&dossier->drawings[place].svg);
    dossier->drawings[place] = (Drawing){.mark = trail->marks[trail->mark_count - 1]};
    dossier->drawing_count += place == dossier->drawing_count;
}

Dossier *dossier_create(ledsim_display *display) {
    Dossier *dossier = allocate(1, sizeof *dossier);
    dossier->watcher = (Watcher){0, catch_up, on_end, on_transfer, on_finding, true};
    trail_start(&dossier->trail, display);
    dossier->frame = must_have(ledsim_frame_create(display));
    dossier->next_look = dossier->between_looks = FIRST_BETWEEN_LOOKS;
    dossier->most_slides = LEAST_SLIDES + MOST_SLIDE_BYTES / dossier->frame->led_count;
    dossier->most_slides = dossier->most_slides < MOST_SLIDES ? dossier->most_slides : MOST_SLIDES;
    dossier->slides = allocate(dossier->most_slides, sizeof *dossier->slides);
    return dossier;
}

void dossier_close(Dossier *dossier, const ledsim_frame *last) {
    Text levels = {0};
    draw_what_is_past(dossier, true);
    svg_add_levels(&levels, dossier->trail.spec, last->brightness);
    if (is_last_slide(dossier, &levels)) {
        free_slide(&dossier->slides[--dossier->slide_count]);
    }
    add_slide(dossier, last, &levels);
    text_free(&levels);
}

void dossier_add_drawing(const Dossier *dossier, const ledsim_rule_finding *finding, Text *html) {
    const size_t place = place_of_drawing(dossier, finding->rule);
    if (place == dossier->drawing_count || finding->first == 0) {
        return;
    }
    const uint32_t ic = dossier->trail.findings[dossier->drawings[place].mark.finding].ic;
    if (ic == finding->ic) {
        text_add(html, "%s", text_of(&dossier->drawings[place].svg));
    } else {
        text_add(html, "<p class=faint>The waveform is drawn with the finding on IC %u.</p>\n", ic);
    }
}

void dossier_destroy(Dossier *dossier) {
    if (dossier == NULL) {
        return;
    }
    for (size_t i = 0; i < dossier->slide_count; i++) {
        free_slide(&dossier->slides[i]);
    }
    for (size_t i = 0; i < dossier->drawing_count; i++) {
        text_free(&dossier->drawings[i].svg);
    }
    trail_free(&dossier->trail);
    text_free(&dossier->traffic);
    text_free(&dossier->log);
    text_free(&dossier->seen);
    ledsim_frame_destroy(dossier->frame);
    free(dossier->slides);
    free(dossier);
}
