// What lies under the display: its registers, so that a dark display still tells something, and
// lines of text.
#include "frontends/apps/window/viewer.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/output/report/describe.h"

#include <stdlib.h>
#include <string.h>

enum { LIGHT_AND_POWER_LINES = 2, STATE_LINES = 2, SERIAL_LINES = 3 };

// A character for each stage, as a probe gives them.
static char *read_register(const ledsim_display *display) {
    const uint32_t stages = ledsim_spec_count(ledsim_display_spec(display), LEDSIM_COUNT_STAGES);
    const uint32_t of_an_ic = stages / ledsim_ic_count(display);
    char *bits = allocate(stages + 1, 1);
    char probe[LEDSIM_PROBE_SIZE] = "";
    for (uint32_t stage = 0; stage < stages; stage++) {
        if (stage % of_an_ic == 0) {
            ledsim_read_probe(display, stage / of_an_ic, 0, probe);
        }
        bits[stage] = probe[strlen(probe) - 1 - stage % of_an_ic];
    }
    return bits;
}

// Dots are laid out as the display has them. Other stages are a row, the first bit on the left.
static uint32_t stage_at(const ledsim_spec *spec, uint32_t row, uint32_t column) {
    ledsim_led_place place;
    if (!part_has_dots(spec)) {
        return ledsim_spec_count(spec, LEDSIM_COUNT_STAGES) - 1 - column;
    }
    return ledsim_spec_led_place(spec, ledsim_spec_led_in_picture(spec, row, column), &place) &&
                   place.strobe == 0
               ? place.stage
               : LEDSIM_NONE;
}

static void draw_bits(Canvas *canvas, Box box, const ledsim_spec *spec, const char *bits,
                      const char *name) {
    const bool has_dots = part_has_dots(spec);
    const int32_t rows = has_dots ? (int32_t)ledsim_spec_count(spec, LEDSIM_COUNT_PICTURE_ROWS) : 1;
    const int32_t columns = (int32_t)ledsim_spec_count(spec, has_dots ? LEDSIM_COUNT_PICTURE_COLUMNS
                                                                      : LEDSIM_COUNT_STAGES);
    const int32_t fitting = (box.height - canvas->line) / rows < box.width / columns
                                ? (box.height - canvas->line) / rows
                                : box.width / columns;
    const int32_t pitch = fitting > 1 ? fitting : 1;
    const int32_t size = pitch - pitch / 4;
    canvas_write_within(canvas, box.x, box.y, box.width, INK_FAINT, name);
    for (int32_t row = 0; row < rows; row++) {
        for (int32_t column = 0; column < columns && (column + 1) * pitch <= box.width; column++) {
            const uint32_t stage = stage_at(spec, (uint32_t)row, (uint32_t)column);
            if (stage != LEDSIM_NONE) {
                canvas->fill(
                    canvas,
                    (Box){box.x + column * pitch, box.y + canvas->line + row * pitch, size, size},
                    bits[stage] == '1'   ? INK_TRACE
                    : bits[stage] == '0' ? INK_GRID
                                         : INK_UNKNOWN);
            }
        }
    }
}

static void draw_registers(Canvas *canvas, Box box, const ledsim_display *display) {
    const ledsim_spec *spec = ledsim_display_spec(display);
    const bool has_latches = ledsim_spec_count(spec, LEDSIM_COUNT_STROBES) == 1;
    const int32_t width = has_latches ? (box.width - canvas->line) / 2 : box.width;
    char *bits = read_register(display);
    draw_bits(canvas, (Box){box.x, box.y, width, box.height}, spec, bits,
              has_latches ? "Shift register" : "Shift register: one column of each character");
    for (uint32_t stage = 0; bits[stage] != '\0'; stage++) {
        bits[stage] = ledsim_latched_bit(display, stage) ? '1' : '0';
    }
    if (has_latches) {
        draw_bits(canvas, (Box){box.x + box.width - width, box.y, width, box.height}, spec, bits,
                  "Latches");
    }
    free(bits);
}

int32_t read_out_lines(const Viewer *viewer) {
    return LIGHT_AND_POWER_LINES +
           (ledsim_ic_count(viewer->playhead.display) > 1 ? STATE_LINES : 1) +
           (viewer->recording->run->source.facts.serial != NULL ? SERIAL_LINES : 0);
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

static void describe_light(const Viewer *viewer, Text *text) {
    text_add(text, "Brightest LED ");
    describe_brightness(text, viewer->recording->spec, viewer->frame->brightest);
    if (viewer->picture == NO_ITEM) {
        text_add(text, ", exposure %s", ledsim_format_time(viewer->frame->exposure).text);
        return;
    }
    const LoggedPicture *picture = picture_log_item(&viewer->recording->pictures, viewer->picture);
    text_add(text, "; this picture shows from %s", ledsim_format_time(picture->from).text);
    if (picture->to != LEDSIM_NEVER) {
        text_add(text, " for %s", ledsim_format_time(picture->to - picture->from).text);
    }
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

static void describe_serial(const Viewer *viewer, Text *text) {
    const Recording *recording = viewer->recording;
    const uint64_t oldest = recording->serial_count > KEPT_SERIAL_LINES
                                ? recording->serial_count - KEPT_SERIAL_LINES
                                : 0;
    uint64_t end = recording->serial_count;
    while (end > oldest &&
           recording->serial[(end - 1) % KEPT_SERIAL_LINES].time > viewer_now(viewer)) {
        end--;
    }
    for (uint64_t i = end > oldest + SERIAL_LINES ? end - SERIAL_LINES : oldest; i < end; i++) {
        text_add(text, "serial: ");
        text_add_safely(text, recording->serial[i % KEPT_SERIAL_LINES].text);
        text_add(text, "\n");
    }
}

// Each line of the text takes one line, as far as there is room. The text is then cleared.
static void write_rows(Canvas *canvas, Box *room, Ink ink, Text *text) {
    for (char *rest = text->bytes; rest != NULL && *rest != '\0' && room->height >= canvas->line;) {
        canvas_write_within(canvas, room->x, room->y, room->width, ink, strsep(&rest, "\n"));
        *room = (Box){room->x, room->y + canvas->line, room->width, room->height - canvas->line};
    }
    text_clear(text);
}

void draw_read_outs(Viewer *viewer, uint32_t led) {
    Box room = viewer->read_outs;
    Text text = {0};
    if (viewer->registers.height > 0) {
        draw_registers(&viewer->screen.canvas, viewer->registers, viewer->playhead.display);
    }
    const uint32_t ic = led != LEDSIM_NONE ? describe_led(viewer, led, &text) : 0;
    if (led == LEDSIM_NONE) {
        describe_light(viewer, &text);
    }
    write_rows(&viewer->screen.canvas, &room, INK_TEXT, &text);
    text_add(&text, "Typical: ");
    describe_power(&text, viewer->power);
    text_add(&text, "\n");
    describe_ics(viewer->playhead.display, ic, &text);
    write_rows(&viewer->screen.canvas, &room, INK_FAINT, &text);
    describe_serial(viewer, &text);
    write_rows(&viewer->screen.canvas, &room, INK_TRACE, &text);
    text_free(&text);
}
