// The window's contents, from the top: status, display, read-outs, waveforms, timeline, message.
#include "frontends/output/window/viewer.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/output/report/terminal.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MARGIN = 6, NAME_CHARACTERS = 7, STATE_LINES = 2, MESSAGE_LINES = 3, SERIAL_LINES = 3 };

static const char *const help[] = {
    "Space         pause or play",
    "Up, Down      faster, slower: slow motion shortens the exposure",
    "Left, Right   seek; with Shift, by a tenth of the waveforms",
    "Home, End     go to the start, the end",
    "R             restart",
    ". ,           step to the next, previous pin change",
    "N, P          jump to the next, previous finding",
    "+ -  wheel    zoom the waveforms",
    "G, Shift+G    more, less gain",
    "F             real or flat style",
    "S             save a screenshot in the current folder",
    "Mouse         hover over an LED; click the timeline or waveforms",
    "?             these keys",
    "Q, Esc        quit",
};

static int32_t line_height(const Viewer *viewer) {
    return TEXT_LEADING * viewer->text_size;
}

void viewer_resize(Viewer *viewer, int32_t width, int32_t height, int32_t text_size) {
    if (width != viewer->screen.width || height != viewer->screen.height) {
        image_free(&viewer->screen);
        viewer->screen = image_create(width, height);
        renderer_destroy(viewer->renderer);
        viewer->renderer = NULL;
    }
    viewer->text_size = text_size;
}

static void lay_out(Viewer *viewer) {
    const int32_t size = viewer->text_size;
    const int32_t line = line_height(viewer);
    const int32_t margin = MARGIN * size;
    const int32_t width = viewer->screen.width - 2 * margin;
    const int32_t names = NAME_CHARACTERS * TEXT_ADVANCE * size;
    const int32_t pins = (int32_t)part_pin_count(viewer->recording->spec);
    const int32_t timeline_y = viewer->screen.height - (MESSAGE_LINES + 1) * line - margin;
    const int32_t waves_height = pins * line + 4 * size;
    viewer->timeline = (Box){margin, timeline_y, width, TEXT_HEIGHT * size};
    viewer->waves = (Box){margin + names, timeline_y - line - margin / 2 - waves_height,
                          width - names, waves_height};
    const int32_t serial_lines =
        viewer->recording->run->source.kind == SOURCE_PROGRAM ? SERIAL_LINES : 0;
    const int32_t stage_y = line + margin;
    viewer->stage =
        (Box){0, stage_y, viewer->screen.width,
              viewer->waves.y - (STATE_LINES + 2 + serial_lines) * line - margin - stage_y};
}

// Returns the y below it.
static int32_t write_lines(Viewer *viewer, int32_t y, int32_t most_lines, uint32_t ink,
                           const char *text) {
    const int32_t size = viewer->text_size;
    const int32_t fitting = (viewer->screen.width / size - 2 * MARGIN) / TEXT_ADVANCE;
    const size_t room = (size_t)(fitting > 1 ? fitting : 1);
    Text line = {0};
    for (int32_t i = 0; i < most_lines; i++, y += line_height(viewer)) {
        size_t length = strcspn(text, "\n");
        if (length > room) {
            const char *space = memrchr(text, ' ', room + 1);
            length = space != NULL && space > text ? (size_t)(space - text) : room;
        }
        text_clear(&line);
        text_add_span(&line, text, length);
        image_text(&viewer->screen, MARGIN * size, y, size, ink, text_of(&line));
        text += length + (text[length] == ' ' || text[length] == '\n');
    }
    text_free(&line);
    return y;
}

static void write_right(Viewer *viewer, int32_t y, uint32_t ink, const char *text) {
    const int32_t size = viewer->text_size;
    image_text(&viewer->screen,
               viewer->screen.width - (MARGIN + (int32_t)strlen(text) * TEXT_ADVANCE) * size, y,
               size, ink, text);
}

// Returns its IC.
static uint32_t describe_led(const Viewer *viewer, uint32_t led, Text *text) {
    const ledsim_spec *spec = viewer->recording->spec;
    const double brightness = viewer->frame->brightness[led];
    ledsim_led_info info;
    ledsim_spec_led(spec, led, &info);
    text_add(text, "%s: IC %u bit %u, %.3f mA, brightness ", info.name, info.ic, info.register_bit,
             brightness * info.full_scale_ma);
    describe_brightness(text, spec, brightness);
    return info.ic;
}

// Gives the LED under the pointer, or else the brightest, in words. Returns the IC pointed at, or
// 0.
static uint32_t draw_stage(Viewer *viewer, Text *reading) {
    const Box stage = viewer->stage;
    const ledsim_spec *spec = viewer->recording->spec;
    if (viewer->renderer == NULL) {
        viewer->renderer =
            renderer_create_to_fit(spec, viewer->look.style, stage.width, stage.height);
    }
    const Image *picture = renderer_draw(viewer->renderer, viewer->frame, viewer->look.gain);
    const int32_t x = stage.x + (stage.width - picture->width) / 2;
    const int32_t y = stage.y + (stage.height - picture->height) / 2;
    image_fill(&viewer->screen, stage,
               picture->pixels[(size_t)picture->width * (size_t)picture->height - 1]);
    image_paste(&viewer->screen, x, y, picture);
    uint32_t led = 0;
    if (renderer_find_led(viewer->renderer, viewer->pointer_x - x, viewer->pointer_y - y, &led)) {
        return describe_led(viewer, led, reading);
    }
    text_add(reading, "Brightest LED ");
    describe_brightness(reading, spec, viewer->frame->brightest);
    text_add(reading, ", exposure %s", ledsim_format_time(viewer->frame->exposure).text);
    return 0;
}

static bool are_alike(const ledsim_display *display, uint32_t a, uint32_t b) {
    char states[2][LEDSIM_MESSAGE_SIZE];
    ledsim_describe_ic(display, a, states[0]);
    ledsim_describe_ic(display, b, states[1]);
    return strcmp(states[0], states[1]) == 0;
}

// One line for the run of like ICs that `ic` is in. Returns the last of them.
static uint32_t describe_like_ics(const ledsim_display *display, uint32_t ic, Text *text) {
    char state[LEDSIM_MESSAGE_SIZE];
    uint32_t first = ic;
    uint32_t last = ic;
    while (first > 0 && are_alike(display, first - 1, ic)) {
        first--;
    }
    while (last + 1 < ledsim_ic_count(display) && are_alike(display, last + 1, ic)) {
        last++;
    }
    ledsim_describe_ic(display, ic, state);
    text_add(text, first < last ? "ICs %u-%u" : "IC %u", first, last);
    text_add(text, ": %s\n", state);
    return last;
}

// There is room for two: the first IC, and the one under the pointer or else the last.
static void describe_ics(const ledsim_display *display, uint32_t pointed_at, Text *text) {
    const uint32_t described = describe_like_ics(display, 0, text);
    const uint32_t other = pointed_at > described ? pointed_at : ledsim_ic_count(display) - 1;
    if (other > described) {
        describe_like_ics(display, other, text);
    }
}

static void draw_serial(Viewer *viewer, int32_t y) {
    const Recording *recording = viewer->recording;
    const uint64_t oldest = recording->serial_count > KEPT_SERIAL_LINES
                                ? recording->serial_count - KEPT_SERIAL_LINES
                                : 0;
    uint64_t end = recording->serial_count;
    while (end > oldest &&
           recording->serial[(end - 1) % KEPT_SERIAL_LINES].time > viewer_now(viewer)) {
        end--;
    }
    Text text = {0};
    for (uint64_t i = end > oldest + SERIAL_LINES ? end - SERIAL_LINES : oldest; i < end; i++) {
        text_clear(&text);
        text_add(&text, "serial: ");
        text_add_safely(&text, recording->serial[i % KEPT_SERIAL_LINES].text);
        y = write_lines(viewer, y, 1, TRACE_INK, text_of(&text));
    }
    text_free(&text);
}

static void draw_read_outs(Viewer *viewer, const char *reading, uint32_t pointed_at) {
    Text text = {0};
    int32_t y = viewer->stage.y + viewer->stage.height + MARGIN * viewer->text_size * 2 / 3;
    y = write_lines(viewer, y, 1, INK, reading);
    text_add(&text, "Typical: ");
    describe_power(&text, viewer->frame->power);
    y = write_lines(viewer, y, 1, FAINT_INK, text_of(&text));
    text_clear(&text);
    describe_ics(viewer->cursor.display, pointed_at, &text);
    y = write_lines(viewer, y, STATE_LINES, FAINT_INK, text_of(&text));
    draw_serial(viewer, y);
    text_clear(&text);
    text_add(&text, "%s across", ledsim_format_time(viewer->span).text);
    write_right(viewer, viewer->waves.y + viewer->waves.height + 2 * viewer->text_size, FAINT_INK,
                text_of(&text));
    text_clear(&text);
    describe_tally(&text, viewer->cursor.display);
    text_add(&text, " so far");
    write_lines(viewer, viewer->waves.y + viewer->waves.height + 2 * viewer->text_size, 1,
                FAINT_INK, text_of(&text));
    text_free(&text);
}

// The finding that was jumped to, or else the diagnosis, or else the last finding before the
// cursor, or else the first.
static void draw_message(Viewer *viewer, ledsim_time now) {
    const Recording *recording = viewer->recording;
    const int32_t y = viewer->timeline.y + line_height(viewer) + 2 * viewer->text_size;
    if (viewer->message.length == 0 && viewer->mark == NO_MARK && recording->diagnosis.length > 0) {
        write_lines(viewer, y, MESSAGE_LINES, severity_ink(LEDSIM_WARNING),
                    text_of(&recording->diagnosis));
        return;
    }
    if (viewer->message.length > 0 || recording->mark_count == 0) {
        write_lines(viewer, y, MESSAGE_LINES, viewer->message.length > 0 ? CURSOR_INK : FAINT_INK,
                    viewer->message.length > 0 ? text_of(&viewer->message) : "No findings.");
        return;
    }
    size_t mark = viewer->mark != NO_MARK ? viewer->mark : recording->mark_count - 1;
    while (viewer->mark == NO_MARK && mark > 0 && recording->marks[mark].time > now) {
        mark--;
    }
    const ledsim_rule_finding *finding = &recording->findings[recording->marks[mark].finding];
    Text text = {0};
    text_add(&text, "%s %s (%" PRIu64 "x). %s", ledsim_severity_name(finding->severity),
             finding->rule, finding->count, finding->message);
    const Places places = {.items = recording->places, .count = recording->place_count};
    place_describe(places_find(&places, finding->rule, finding->ic), " ", &text);
    write_lines(viewer, y, MESSAGE_LINES, severity_ink(finding->severity), text_of(&text));
    text_free(&text);
}

static void draw_help(Viewer *viewer) {
    const int32_t line = line_height(viewer);
    const int32_t top = viewer->stage.y;
    image_fill(&viewer->screen, viewer->stage, PANEL);
    image_fill(&viewer->screen,
               (Box){0, top, viewer->screen.width, ((int32_t)COUNT_OF(help) + 2) * line}, PANEL);
    for (size_t i = 0; i < COUNT_OF(help); i++) {
        write_lines(viewer, top + ((int32_t)i + 1) * line, 1, INK, help[i]);
    }
}

static void take_frame(Viewer *viewer, ledsim_time now) {
    ledsim_display *display = viewer->cursor.display;
    cursor_move(&viewer->cursor, viewer->recording, now, 3 * ledsim_exposure(display));
    const double exposure = (double)ledsim_exposure(display) * fmin(viewer->speed, 1);
    ledsim_take_frame(display, now, llround(fmax(exposure, 1)), viewer->frame);
}

void viewer_draw(Viewer *viewer, Text *title) {
    Recording *recording = viewer->recording;
    Text text = {0};
    pthread_mutex_lock(&recording->lock);
    const ledsim_time now = viewer_now(viewer);
    const char *state = viewer->is_paused ? "paused" : "playing";
    take_frame(viewer, now);
    lay_out(viewer);
    image_fill(&viewer->screen, (Box){0, 0, viewer->screen.width, viewer->screen.height}, PAPER);
    const uint32_t pointed_at = draw_stage(viewer, &text);
    draw_read_outs(viewer, text_of(&text), pointed_at);
    draw_waves(viewer, now);
    draw_timeline(viewer, now);
    draw_message(viewer, now);
    text_clear(&text);
    text_add(&text, "%s  %s x%g  %s of %s%s", part_name(recording->spec), state, viewer->speed,
             ledsim_format_time(now).text, ledsim_format_time(recording->length).text,
             recording->is_done        ? ""
             : recording->live != NULL ? ", live"
                                       : " so far");
    write_lines(viewer, MARGIN * viewer->text_size * 2 / 3, 1, INK, text_of(&text));
    write_right(viewer, MARGIN * viewer->text_size * 2 / 3, FAINT_INK, "? for keys");
    if (viewer->shows_help) {
        draw_help(viewer);
    }
    text_clear(&text);
    text_add(&text, "ledsim: %s, %s x%g",
             viewer->request->title != NULL ? viewer->request->title : recording->run->source.name,
             state, viewer->speed);
    if (viewer->is_paused) {
        text_add(&text, " at %s: \"%.64s\"", ledsim_format_time(now).text, viewer->frame->text);
    }
    pthread_mutex_unlock(&recording->lock);
    text_add_safely(title, text_of(&text));
    text_free(&text);
}
