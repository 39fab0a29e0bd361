#include "frontends/session/timeline.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

// In each half of what is kept: enough for TIMELINE_KEPT entries of 64 characters.
enum { MOST_KEPT_LEDS = TIMELINE_KEPT * 64 * 35 };

struct Timeline {
    ledsim_display *display;
    ledsim_timeline *source; // NULL once it is finished
    TimelineListener *listeners;
    ledsim_frame *frame;
    uint64_t total;
    size_t half;            // so many first entries are kept, and then a ring of as many
    TimelineEntry *entries; // each with its own place in `leds`
    float *leds;
};

static size_t place_of(const Timeline *timeline, uint64_t number) {
    const size_t half = timeline->half;
    return (size_t)(number < half ? number : half + number % half);
}

static void keep(Timeline *timeline, const TimelineEntry *entry) {
    const size_t place = place_of(timeline, timeline->total++);
    const size_t count = timeline->frame->led_count;
    timeline->entries[place] = *entry;
    timeline->entries[place].leds =
        memcpy(timeline->leds + place * count, entry->leds, count * sizeof *entry->leds);
}

static void tell(void *user, const TimelineEntry *entry) {
    TimelineListener *listener = user;
    if (!entry->is_part || listener->hears_parts) {
        listener->on_entry(listener, listener->timeline, entry);
    }
}

static void on_picture(void *user, const ledsim_picture *picture) {
    Timeline *timeline = user;
    if (!picture->is_part) {
        keep(timeline, picture);
    }
    for (TimelineListener *each = timeline->listeners; each != NULL; each = each->next) {
        tell(each, picture);
    }
}

Timeline *timeline_create(ledsim_display *display) {
    Timeline *timeline = allocate(1, sizeof *timeline);
    timeline->display = display;
    timeline->frame = must_have(ledsim_frame_create(display));
    const size_t fitting = MOST_KEPT_LEDS / timeline->frame->led_count;
    timeline->half = fitting < TIMELINE_KEPT ? fitting : TIMELINE_KEPT;
    timeline->entries = allocate(2 * timeline->half, sizeof *timeline->entries);
    timeline->leds = allocate(2 * timeline->half * timeline->frame->led_count, sizeof(float));
    timeline->source = must_have(ledsim_timeline_create(display, on_picture, timeline));
    return timeline;
}

void timeline_destroy(Timeline *timeline) {
    if (timeline != NULL) {
        ledsim_timeline_destroy(timeline->source);
        ledsim_frame_destroy(timeline->frame);
        free(timeline->entries);
        free(timeline->leds);
        free(timeline);
    }
}

void timeline_listen(Timeline *timeline, TimelineListener *listener) {
    listener->timeline = timeline;
    listener->next = timeline->listeners;
    timeline->listeners = listener;
}

void timeline_finish(Timeline *timeline) {
    ledsim_timeline_peek(timeline->source, on_picture, timeline);
    ledsim_timeline_destroy(timeline->source);
    timeline->source = NULL;
}

void timeline_peek(Timeline *timeline, TimelineListener *listener) {
    ledsim_timeline_peek(timeline->source, tell, listener);
}

static void note_start(void *start, const ledsim_picture *picture) {
    *(ledsim_time *)start = picture->from;
}

ledsim_time timeline_last_change(Timeline *timeline) {
    ledsim_time start = 0;
    ledsim_timeline_peek(timeline->source, note_start, &start);
    return start;
}

size_t timeline_count(const Timeline *timeline) {
    return (size_t)(timeline->total < 2 * timeline->half ? timeline->total : 2 * timeline->half);
}

uint64_t timeline_omitted(const Timeline *timeline, size_t *index) {
    *index = timeline->half;
    return timeline->total - timeline_count(timeline);
}

const TimelineEntry *timeline_entry(const Timeline *timeline, size_t index) {
    size_t gap = 0;
    const uint64_t omitted = timeline_omitted(timeline, &gap);
    return &timeline->entries[place_of(timeline, index < gap ? index : index + omitted)];
}

const ledsim_frame *timeline_read(const Timeline *timeline, const TimelineEntry *entry) {
    ledsim_frame *frame = timeline->frame;
    frame->at = entry->to;
    frame->exposure = entry->to - entry->from;
    for (uint32_t led = 0; led < frame->led_count; led++) {
        frame->brightness[led] = entry_is_dark(entry) ? 0 : entry->leds[led];
    }
    ledsim_reread_frame(timeline->display, frame);
    return frame;
}

const ledsim_spec *timeline_spec(const Timeline *timeline) {
    return ledsim_display_spec(timeline->display);
}

void add_quoted_lines(Text *text, const char *lines) {
    text_add(text, "\"");
    for (; *lines != '\0'; lines++) {
        text_add(text, *lines == '\n' ? "\" \"" : "%c", *lines);
    }
    text_add(text, "\"");
}

void timeline_describe(const Timeline *timeline, const TimelineEntry *entry, Text *text) {
    uint32_t lit = 0;
    if (entry_is_dark(entry)) {
        text_add(text, "dark");
    } else if (timeline->frame->characters > 0) {
        add_quoted_lines(text, timeline_read(timeline, entry)->text);
    } else {
        for (uint32_t led = 0; led < timeline->frame->led_count; led++) {
            lit += entry->leds[led] > 0;
        }
        text_add(text, "%u LED%s lit", lit, plural(lit));
    }
}

ledsim_quantity format_duration(ledsim_time time) {
    ledsim_time unit = 1;
    while (time / unit >= 10000) {
        unit *= 10;
    }
    return ledsim_format_time((time + unit / 2) / unit * unit);
}
