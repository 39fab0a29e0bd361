// The window's contents, from the top: status, display and list, lanes, timeline, message.
#include "frontends/apps/window/viewer.h"

#include "frontends/common/part.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

// In lines of text.
enum { FOOTER_LINES = 2, REGISTER_LINES = 3, LIST_WIDTH = 14, LEAST_STAGE = 4 };

// Takes a strip from the bottom of what is left.
static Box take_bottom(Box *left, int32_t height, int32_t gap) {
    left->height -= height + gap;
    return (Box){left->x, left->y + left->height + gap, left->width, height};
}

// In a small window, the registers and then the read-outs make way for the display.
static void lay_out(Viewer *viewer) {
    Screen *screen = &viewer->screen;
    const LaneList *lanes = &viewer->recording->lanes;
    const int32_t line = screen->canvas.line;
    const int32_t gap = line / 2;
    const Box old_stage = viewer->stage;
    Box left = {gap, line + gap, screen->image.width - 2 * gap,
                screen->image.height - line - gap - gap / 2};
    viewer->footer = take_bottom(&left, FOOTER_LINES * line, gap / 2);
    viewer->timeline = take_bottom(&left, line + gap / 2, gap);
    viewer->lanes = take_bottom(&left, lanes_height(lanes, &screen->canvas, true), gap);
    viewer->plot = lanes_plot(lanes, &screen->canvas, viewer->lanes);
    viewer->list =
        (Box){left.x + left.width - LIST_WIDTH * line, left.y, LIST_WIDTH * line, left.height};
    left.width -= viewer->list.width + gap;
    const int32_t read_outs = read_out_lines(viewer) * line;
    viewer->read_outs =
        take_bottom(&left, left.height - read_outs >= LEAST_STAGE * line ? read_outs : line, 0);
    const bool has_room = left.height >= (LEAST_STAGE + REGISTER_LINES) * line;
    viewer->registers = take_bottom(&left, has_room ? REGISTER_LINES * line + gap / 2 : 0, gap / 2);
    viewer->stage = left;
    if (left.width != old_stage.width || left.height != old_stage.height) {
        renderer_destroy(viewer->renderer);
        viewer->renderer = NULL;
    }
}

// Returns the LED under the pointer, or LEDSIM_NONE.
static uint32_t draw_stage(Viewer *viewer) {
    const Box stage = viewer->stage;
    if (viewer->renderer == NULL) {
        viewer->renderer = renderer_create_to_fit(viewer->recording->spec, viewer->look.style,
                                                  stage.width > 1 ? stage.width : 1,
                                                  stage.height > 1 ? stage.height : 1);
    }
    const Image *picture = renderer_draw(viewer->renderer, viewer->frame, viewer->look.gain);
    const int32_t x = stage.x + (stage.width - picture->width) / 2;
    const int32_t y = stage.y + (stage.height - picture->height) / 2;
    image_fill(&viewer->screen.image, stage,
               picture->pixels[(size_t)picture->width * (size_t)picture->height - 1]);
    image_paste(&viewer->screen.image, x, y, picture);
    return renderer_find_led(viewer->renderer, viewer->pointer_x - x, viewer->pointer_y - y);
}

// Returns its ink.
static Ink describe_row(const Viewer *viewer, size_t row, Text *text, bool *is_chosen) {
    const Recording *recording = viewer->recording;
    const size_t remarks = recording->remark_titles.count;
    if (row < remarks) {
        *is_chosen = viewer->remark == row;
        text_add(text, "%s", recording->remark_titles.items[row]);
        return row < recording->cause_count ? INK_WARNING : INK_ERROR;
    }
    const FindingList *list = &recording->findings;
    const char *rule = list->rules.items[row - remarks];
    const char *standing = "";
    ledsim_severity severity = LEDSIM_NOTE;
    uint64_t count = 0;
    uint32_t ics = 0;
    for (const ListedFinding *item = list->items; item < list->items + list->count; item++) {
        if (strcmp(item->about.rule, rule) == 0) {
            severity = item->about.severity > severity ? item->about.severity : severity;
            standing = item->standing;
            count += item->about.count;
            ics++;
        }
    }
    *is_chosen = viewer_shows_rule(viewer, rule);
    text_add(text, ics > 1 ? "%u " : "", ics);
    text_add(text, "%s%s %s, %" PRIu64 "x%s", ledsim_severity_name(severity), plural(ics), rule,
             count, standing);
    return (Ink)severity;
}

static void draw_list(Viewer *viewer) {
    Canvas *canvas = &viewer->screen.canvas;
    const Box box = viewer->list;
    const int32_t gap = canvas->line / 3;
    const size_t count = viewer_listed_count(viewer);
    const size_t room = box.height > canvas->line ? (size_t)(box.height / canvas->line) - 1 : 0;
    Text text = {0};
    canvas->fill(canvas, box, INK_PANEL);
    text_add(&text,
             count == 0     ? "No findings"
             : count > room ? "%zu findings: scroll for more"
                            : "Findings: click one",
             count);
    canvas_write_within(canvas, box.x + gap, box.y, box.width - gap, INK_FAINT, text_of(&text));
    for (size_t row = viewer->first_listed; row < count && row - viewer->first_listed < room;
         row++) {
        const int32_t y = box.y + (int32_t)(row - viewer->first_listed + 1) * canvas->line;
        bool is_chosen = false;
        text_clear(&text);
        const Ink ink = describe_row(viewer, row, &text, &is_chosen);
        canvas->fill(canvas, (Box){box.x, y, box.width, canvas->line},
                     is_chosen ? INK_CELL : INK_PANEL);
        canvas_write_within(canvas, box.x + gap, y, box.width - gap, ink, text_of(&text));
    }
    text_free(&text);
}

// The gravest last, so that it is on top.
static void draw_violations(Viewer *viewer, Box box, TimeRange range) {
    const FindingList *list = &viewer->recording->findings;
    Canvas *canvas = &viewer->screen.canvas;
    for (ledsim_severity severity = LEDSIM_NOTE; severity <= LEDSIM_ERROR; severity++) {
        for (const Violation *violation = list->violations;
             violation < list->violations + list->violation_count; violation++) {
            const double share =
                ((double)violation->time - (double)range.start) / (double)range.span;
            if (violation->severity == severity && share >= 0 && share <= 1) {
                const int32_t width = 3 * canvas->stroke;
                canvas->fill(
                    canvas,
                    (Box){box.x + (int32_t)(share * (box.width - width)), box.y, width, box.height},
                    (Ink)severity);
            }
        }
    }
}

static void draw_lanes(Viewer *viewer, ledsim_time now) {
    Recording *recording = viewer->recording;
    Canvas *canvas = &viewer->screen.canvas;
    const Box plot = viewer->plot;
    const Violation *violation = viewer_violation(viewer);
    if (viewer->follows_traffic) {
        viewer->range = range_of_traffic(&recording->history, now);
    }
    // The lines that measure a violation stand in for the cursor.
    const bool hides_cursor = violation != NULL && viewer->other == LEDSIM_NEVER;
    lanes_draw(&recording->history, &recording->lanes,
               &(LaneView){viewer->lanes,
                           viewer->range,
                           violation,
                           {hides_cursor ? LEDSIM_NEVER : now, viewer->other},
                           viewer->lane},
               canvas);
    draw_violations(viewer, (Box){plot.x, plot.y - canvas->line / 5, plot.width, canvas->line / 5},
                    viewer->range);
}

// Each lit picture is a box, with its text if that fits. Of several in a pixel, one is drawn.
static void draw_pictures(Viewer *viewer, Box box, ledsim_time length) {
    PictureLog *log = &viewer->recording->pictures;
    Canvas *canvas = &viewer->screen.canvas;
    const double per_pixel = (double)length / box.width;
    for (int32_t x = 0, end = 0; x < box.width; x = end) {
        end = x + 1;
        const uint64_t index = picture_log_at(log, llround((x + 0.5) * per_pixel));
        if (index == NO_ITEM) {
            continue;
        }
        const LoggedPicture *picture = picture_log_item(log, index);
        end = (int32_t)fmin(fmax(round((double)picture->to / per_pixel), end), box.width);
        const int32_t width = end - x > 2 * canvas->stroke ? end - x - canvas->stroke : 1;
        if (!picture->is_dark) {
            Text text = {0};
            text_add_safely(&text, picture->text);
            canvas->fill(canvas, (Box){box.x + x, box.y, width, box.height}, INK_CELL);
            canvas_write_within(canvas, box.x + x + 2 * canvas->stroke, box.y,
                                width - 2 * canvas->stroke, INK_TEXT, text_of(&text));
            text_free(&text);
        }
    }
}

static void draw_timeline(Viewer *viewer, ledsim_time now) {
    Canvas *canvas = &viewer->screen.canvas;
    const Box box = viewer->timeline;
    const TimeRange whole = {0, viewer->recording->length > 0 ? viewer->recording->length : 1};
    const int32_t width = 2 * canvas->stroke;
    const int32_t played = (int32_t)((double)now / (double)whole.span * (box.width - width));
    const int32_t band = box.height - canvas->line;
    canvas->fill(canvas, box, INK_PANEL);
    draw_pictures(viewer, (Box){box.x, box.y + band, box.width, canvas->line}, whole.span);
    draw_violations(viewer, (Box){box.x, box.y - band, box.width, 2 * band}, whole);
    canvas->fill(canvas, (Box){box.x + played, box.y - width, width, box.height + 2 * width},
                 INK_TEXT);
}

// The one that was chosen, or else the last before the cursor, or else the first.
static Ink describe_finding(const Viewer *viewer, ledsim_time now, Text *text) {
    const Recording *recording = viewer->recording;
    const FindingList *list = &recording->findings;
    size_t index = list->violation_count - 1;
    while (index > 0 && list->violations[index].time > now) {
        index--;
    }
    const Violation *violation =
        &list->violations[viewer->violation < list->violation_count ? viewer->violation : index];
    const Places places = {.items = recording->places, .count = recording->place_count};
    text_add(text, "%s: %s", violation->rule,
             finding_list_find(list, violation->rule, violation->ic)->about.message);
    place_describe(places_find(&places, violation->rule, violation->ic), " ", text);
    return (Ink)violation->severity;
}

static Ink describe_footer(const Viewer *viewer, ledsim_time now, Text *text) {
    const Recording *recording = viewer->recording;
    if (viewer->prompt != PROMPT_NONE) {
        text_add(text,
                 viewer->prompt == PROMPT_TIME ? "Go to the time: " : "Search for the text: ");
        text_add_safely(text, text_of(&viewer->typed));
        text_add(text, "_");
        return INK_TEXT;
    }
    if (viewer->message.length > 0) {
        text_add_safely(text, text_of(&viewer->message));
        return INK_TEXT;
    }
    if (viewer->refusal.length > 0) {
        text_add_safely(text, text_of(&viewer->refusal));
        return INK_ERROR;
    }
    if (viewer->violation >= recording->findings.violation_count &&
        recording->remark_titles.count > 0) {
        const size_t row = viewer->remark < recording->remark_titles.count ? viewer->remark : 0;
        text_add_safely(text, recording->remark_texts.items[row]);
        return row < recording->cause_count ? INK_WARNING : INK_ERROR;
    }
    return recording->findings.violation_count > 0 ? describe_finding(viewer, now, text) : INK_TEXT;
}

// "" until there is one.
static const char *verdict_of(const Viewer *viewer) {
    return viewer->refusal.length > 0 ? "REFUSED: the input has changed, and this is the older run"
           : viewer->recording->status == EXIT_BAD_INPUT
               ? "REFUSED: the input cannot be played to its end"
               : text_of(&viewer->recording->verdict);
}

static Ink ink_of_verdict(const Viewer *viewer) {
    const Recording *recording = viewer->recording;
    if (viewer->refusal.length > 0 || recording->status != EXIT_CLEAN) {
        return INK_ERROR;
    }
    return recording->is_clean ? INK_TRACE : recording->is_done ? INK_WARNING : INK_FAINT;
}

static void draw_status(Viewer *viewer, ledsim_time now) {
    const Recording *recording = viewer->recording;
    Canvas *canvas = &viewer->screen.canvas;
    const uint32_t chain = ledsim_spec_count(recording->spec, LEDSIM_COUNT_PACKAGES);
    const int32_t gap = canvas->line / 2;
    const int32_t width = viewer->screen.image.width - 2 * gap;
    Text text = {0};
    text_add(&text, chain > 1 ? "%s x %u" : "%s", part_name(recording->spec), chain);
    text_add(&text, "    %s x%g    %s of %s%s    ? for keys",
             viewer->is_paused ? "paused" : "playing", viewer->speed, ledsim_format_time(now).text,
             ledsim_format_time(recording->length).text,
             recording->is_done        ? ""
             : recording->live != NULL ? ", live"
                                       : " so far");
    const int32_t free_width = width - canvas->width_of(canvas, text.bytes) - 2 * gap;
    const int32_t room = free_width > width / 3 ? free_width : width / 3;
    canvas_write_within(canvas, gap, gap / 2, width - room - gap, INK_TEXT, text.bytes);
    const char *verdict = *verdict_of(viewer) != '\0' ? verdict_of(viewer) : "No verdict yet";
    const int32_t needed = canvas->width_of(canvas, verdict);
    canvas_write_within(canvas, gap + width - (needed < room ? needed : room), gap / 2, room,
                        ink_of_verdict(viewer), verdict);
    text_free(&text);
}

// The picture comes from the timeline. It is an exposure instead in slow motion, if the user has
// set an exposure, or if the timeline has not reached this time.
static void take_frame(Viewer *viewer, ledsim_time now) {
    Recording *recording = viewer->recording;
    ledsim_display *display = viewer->playhead.display;
    const bool is_exposed = viewer->speed < 1 || ledsim_spec_exposure(recording->spec) > 0;
    playhead_seek(&viewer->playhead, recording, now, 3 * ledsim_exposure(display));
    ledsim_take_frame(display, now, 0, viewer->frame);
    viewer->power = viewer->frame->power;
    viewer->picture = is_exposed ? NO_ITEM : picture_log_at(&recording->pictures, now);
    if (viewer->picture != NO_ITEM) {
        picture_log_read_leds(&recording->pictures, viewer->picture, viewer->frame->brightness);
        ledsim_reread_frame(display, viewer->frame);
    } else if (viewer->speed < 1) {
        const double exposure = (double)ledsim_exposure(display) * viewer->speed;
        ledsim_take_frame(display, now, llround(fmax(exposure, 1)), viewer->frame);
    }
}

static void add_title(const Viewer *viewer, ledsim_time now, Text *title) {
    const ViewRequest *request = viewer->request;
    const char *verdict = verdict_of(viewer);
    Text text = {0};
    text_add(&text, "ledsim: %s, %s x%g",
             request->title != NULL ? request->title : viewer->recording->run->source.facts.name,
             viewer->is_paused ? "paused" : "playing", viewer->speed);
    if (viewer->is_paused) {
        text_add(&text, " at %s: \"%.64s\"", ledsim_format_time(now).text, viewer->frame->text);
    }
    if (*verdict != '\0') {
        text_add(&text, ", %.*s", (int)strcspn(verdict, ":"), verdict);
    }
    text_add_safely(title, text_of(&text));
    text_free(&text);
}

void viewer_draw(Viewer *viewer, Text *title) {
    Recording *recording = viewer->recording;
    Screen *screen = &viewer->screen;
    Text text = {0};
    pthread_mutex_lock(&recording->lock);
    const ledsim_time now = viewer_now(viewer);
    take_frame(viewer, now);
    lay_out(viewer);
    screen->canvas.fill(&screen->canvas, (Box){0, 0, screen->image.width, screen->image.height},
                        INK_PAPER);
    draw_status(viewer, now);
    draw_read_outs(viewer, draw_stage(viewer));
    draw_list(viewer);
    draw_lanes(viewer, now);
    draw_timeline(viewer, now);
    const Ink ink = describe_footer(viewer, now, &text);
    screen_write_lines(screen, viewer->footer, ink, text_of(&text));
    if (viewer->shows_help) {
        draw_help(viewer);
    }
    add_title(viewer, now, title);
    pthread_mutex_unlock(&recording->lock);
    text_free(&text);
}
