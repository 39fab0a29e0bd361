#include "frontends/output/html/run_page.h"

#include "frontends/common/json.h"
#include "frontends/common/memory.h"
#include "frontends/output/html/page.h"
#include "frontends/output/render/colour.h"
#include "frontends/output/render/layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SCREEN_GAMMA 2.2
// A longer gap between two of the pictures that are kept is marked as left out.
#define LONGEST_UNTOLD_GAP (5 * LEDSIM_PERSISTENCE)

enum { DARKEST_LETTER = 63, LEVELS = 63, CHARACTERS_A_LINE = 16, UNITS_A_MM = 20 };
// A frame takes a byte for each LED, and its caption and button.
enum { MOST_FRAME_BYTES = 600000, BYTES_A_CAPTION = 300, LEAST_FRAMES = 4 };

// A letter for each LED that the part has, as slider.js reads them.
static void add_levels(Text *levels, const ledsim_spec *spec, const double *brightness) {
    ledsim_led_place place;
    for (uint32_t led = 0; led < ledsim_spec_count(spec, LEDSIM_COUNT_LEDS); led++) {
        if (ledsim_spec_led_place(spec, led, &place)) {
            const long level = lround(LEVELS * pow(fmin(brightness[led], 1), 1 / SCREEN_GAMMA));
            text_add_span(levels, &(char){(char)(DARKEST_LETTER + level)}, 1);
        }
    }
}

static void add_outline(Text *path, const Spot *spot) {
    const LedShape *shape = spot->shape;
    const long width = lround(2 * shape->half_width * UNITS_A_MM);
    const long height = lround(2 * shape->half_height * UNITS_A_MM);
    const long lean = lround(2 * shape->half_height * shape->slant * UNITS_A_MM);
    const long x = lround(spot->x * UNITS_A_MM) - width / 2;
    const long y = lround(spot->y * UNITS_A_MM);
    if (shape->kind == LEDSIM_SHAPE_ROUND) {
        text_add(path, "M%ld %lda1 1 0 0 0 %ld 0a1 1 0 0 0-%ld 0", x, y, width, width);
    } else {
        text_add(path, "M%ld %ldh%ldl%ld %ldh-%ldz", x + lean / 2, y - height / 2, width, -lean,
                 height, width);
    }
}

static void add_display(Text *html, const ledsim_spec *spec, const char *levels) {
    FaceLayout layout = layout_create(spec, CHARACTERS_A_LINE);
    const uint32_t colour =
        colour_pixel(colour_of_wavelength(ledsim_spec_figure(spec, "wavelength_nm")), 1, 0);
    Text all = {0};
    Text lit = {0};
    double top = INFINITY;
    double bottom = 0;
    for (uint32_t led = 0; led < layout.led_count; led++) {
        const Spot *spot = &layout.leds[led];
        if (spot->shape == NULL) {
            continue;
        }
        top = fmin(top, spot->y - spot->shape->half_height - 1);
        bottom = fmax(bottom, spot->y + spot->shape->half_height + 1);
        add_outline(&all, spot);
        text_add(&lit, "<path opacity=\"%.2g\" d=\"",
                 (double)(*levels++ - DARKEST_LETTER) / LEVELS);
        add_outline(&lit, spot);
        text_add(&lit, "\"/>");
    }
    text_add(html,
             "<svg class=display role=img aria-label=\"The display\" viewBox=\"0 %.0f %.0f %.0f\">"
             "<path class=dark d=\"%s\"/><g class=lit fill=\"#%06X\">%s</g></svg>\n",
             top * UNITS_A_MM, layout.width * UNITS_A_MM, (bottom - top) * UNITS_A_MM,
             text_of(&all), colour, text_of(&lit));
    text_free(&all);
    text_free(&lit);
    layout_free(&layout);
}

// If the page has no room for all entries, it drops the transient ones, and then those in the
// middle. Returns how many are left. The caller frees the list.
static size_t choose_entries(const Timeline *timeline, const TimelineEntry ***list) {
    const size_t kept = timeline_count(timeline);
    const size_t most =
        LEAST_FRAMES +
        MOST_FRAME_BYTES /
            (ledsim_spec_count(timeline_spec(timeline), LEDSIM_COUNT_LEDS) + BYTES_A_CAPTION);
    const TimelineEntry **entries = *list = allocate(kept + 1, sizeof(const TimelineEntry *));
    size_t count = 0;
    for (size_t i = 0; i < kept; i++) {
        entries[count] = timeline_entry(timeline, i);
        count += kept <= most || !entry_is_transient(entries[count]);
    }
    for (size_t i = most / 2; i < most && count > most; i++) {
        entries[i] = entries[count - most + i];
    }
    return count < most ? count : most;
}

typedef struct {
    const Result *result;
    cJSON *frames;
    Text strip;
    size_t marked; // the number of findings that the strip has passed
} Slides;

static void describe_picture(Text *text, const ledsim_frame *frame) {
    text_add(text, frame->brightest > 0 ? "\"%.200s\"" : "Dark", frame->text);
}

static void add_frame(Slides *slides, ledsim_time from, const char *caption, const char *levels,
                      bool is_transient) {
    cJSON *frame = json_append_object(slides->frames);
    cJSON_AddNumberToObject(frame, "ms", round((double)from / LEDSIM_US) / 1000);
    json_add_text(frame, "caption", caption);
    json_add_text(frame, "levels", levels);
    if (is_transient) {
        cJSON_AddTrueToObject(frame, "isTransient");
    }
}

// Each rule is marked where it is first broken. What happens in a transient belongs to the picture
// that follows it.
static void add_marks(Slides *slides, ledsim_time until) {
    const Findings *findings = &slides->result->findings;
    for (; slides->marked < findings->count && findings->items[slides->marked].about.first < until;
         slides->marked++) {
        const Finding *finding = &findings->items[slides->marked];
        const Finding *first = findings->items;
        while (strcmp(first->about.rule, finding->about.rule) != 0) {
            first++;
        }
        if (first == finding && !finding->is_routine) {
            text_add(&slides->strip, "<a class=%s href=\"#finding-%zu\">%s</a>",
                     ledsim_severity_name(finding->about.severity), slides->marked,
                     finding->about.rule);
        }
    }
}

static void add_entry(Slides *slides, const TimelineEntry *entry) {
    const Timeline *timeline = slides->result->timeline;
    const ledsim_frame *frame = timeline_read(timeline, entry);
    Text caption = {0};
    Text levels = {0};
    describe_picture(&caption, frame);
    if (!entry_is_transient(entry)) {
        text_add(&slides->strip, "<li><button type=button tabindex=-1 value=%d>",
                 cJSON_GetArraySize(slides->frames));
        html_add_element(&slides->strip, "span", text_of(&caption));
        text_add(&slides->strip, "%s</button>", ledsim_format_time(entry->from).text);
        add_marks(slides, entry->is_last ? LEDSIM_NEVER : entry->to);
    }
    text_add(&caption, " from %s", ledsim_format_time(entry->from).text);
    text_add(&caption, entry->is_last ? "" : " for %s",
             ledsim_format_time(entry->to - entry->from).text);
    text_add(&caption, entry_is_dark(entry) ? "" : ", brightness %.3f", entry->brightness);
    add_levels(&levels, timeline_spec(timeline), frame->brightness);
    add_frame(slides, entry->from, text_of(&caption), text_of(&levels), entry_is_transient(entry));
    text_free(&caption);
    text_free(&levels);
}

static void add_gap(Slides *slides, ledsim_time from, ledsim_time to, size_t leds) {
    char *dark = memset(allocate(leds + 1, 1), DARKEST_LETTER, leds);
    Text caption = {0};
    text_add(&caption, "The pictures from %s to %s are left out", ledsim_format_time(from).text,
             ledsim_format_time(to).text);
    add_frame(slides, from, text_of(&caption), dark, true);
    text_add(&slides->strip, "<li class=faint>%s", text_of(&caption));
    add_marks(slides, to);
    text_free(&caption);
    free(dark);
}

// Returns the index of the frame that shows at `time`.
static int add_timeline(Slides *slides, size_t leds, ledsim_time time) {
    const TimelineEntry **entries = NULL;
    const size_t count = choose_entries(slides->result->timeline, &entries);
    ledsim_time reached = 0;
    int shown = 0;
    for (size_t i = 0; i < count; i++) {
        if (entries[i]->from - reached > LONGEST_UNTOLD_GAP) {
            add_gap(slides, reached, entries[i]->from, leds);
        }
        shown = entries[i]->from < time ? cJSON_GetArraySize(slides->frames) : shown;
        add_entry(slides, entries[i]);
        reached = entries[i]->to;
    }
    free(entries);
    return shown;
}

void html_add_picture(Text *html, const Result *result) {
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    const ledsim_frame *last = result_last_frame(result);
    Slides slides = {result, .frames = must_have(cJSON_CreateArray())};
    Text text = {0};
    add_levels(&text, spec, last->brightness);
    const int shown = add_timeline(&slides, text.length, last->at);
    const int count = cJSON_GetArraySize(slides.frames);
    text_add(html, "<figure class=picture");
    if (count > 1) {
        char *list = must_have(cJSON_PrintUnformatted(slides.frames));
        text_add(html, " data-end-ms=%.3f data-transient-ms=%.0f data-frames='",
                 (double)ledsim_now(result->display) / LEDSIM_MS,
                 (double)LEDSIM_PERSISTENCE / LEDSIM_MS);
        html_add_text(html, list, '\'');
        text_add(html, "'");
        free(list);
    }
    text_add(html, ">");
    add_display(html, spec, text_of(&text));
    if (count > 1) {
        text_add(html,
                 "<input type=range aria-label=Frame min=0 max=%d value=%d>"
                 "<ol class=strip aria-label=Timeline>%s</ol>",
                 count - 1, shown, text_of(&slides.strip));
    }
    text_clear(&text);
    describe_picture(&text, last);
    text_add(&text, " at %s", ledsim_format_time(last->at).text);
    text_add(&text, last->brightest > 0 ? ", brightness %.3f" : "", last->brightest);
    html_add_element(html, "figcaption", text_of(&text));
    text_add(html, "</figure>\n");
    text_free(&text);
    text_free(&slides.strip);
    cJSON_Delete(slides.frames);
}
