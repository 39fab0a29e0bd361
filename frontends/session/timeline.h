// What the display showed, and when: the first and last entries, and listeners that hear of all.
#ifndef SESSION_TIMELINE_H
#define SESSION_TIMELINE_H

#include "frontends/common/text.h"
#include "ledsim.h"

// Of the first entries, and as many of the last. A display of over 64 characters keeps fewer.
enum { TIMELINE_KEPT = 500 };

// The entries follow each other with no gap, from time 0 to the end of the input.
typedef ledsim_picture TimelineEntry;

typedef struct Timeline Timeline;

// The first member of whatever implements it. It is called in the middle of a pin change, at least
// 20 ms after the entry has ended, so it must not drive the display or take a frame.
typedef struct TimelineListener {
    void (*on_entry)(struct TimelineListener *listener, Timeline *timeline,
                     const TimelineEntry *entry);
    bool hears_parts;   // of blends, which are no entries; see ledsim_picture
    Timeline *timeline; // timeline_listen sets these two
    struct TimelineListener *next;
} TimelineListener;

// For a display at time 0. Destroy it before the display.
Timeline *timeline_create(ledsim_display *display);
void timeline_destroy(Timeline *timeline);
void timeline_listen(Timeline *timeline, TimelineListener *listener);
// The input has ended, so the listeners hear of the last entries. Call it once.
void timeline_finish(Timeline *timeline);
// Tells one of its listeners of the entries that would still come if the input ended now.
void timeline_peek(Timeline *timeline, TimelineListener *listener);
// When the picture that shows now began.
ledsim_time timeline_last_change(Timeline *timeline);

// The entries that are kept, in the order of time.
size_t timeline_count(const Timeline *timeline);
const TimelineEntry *timeline_entry(const Timeline *timeline, size_t index);
// How many are not kept. They came just before the entry `*index`.
uint64_t timeline_omitted(const Timeline *timeline, size_t *index);

// An entry's text, picture, readings and brightness, with `at` as its end and `exposure` as its
// length, and no power. Reading takes time, so ask only when you need it. The frame lasts until the
// next call. A caller that holds a const Timeline may call it.
const ledsim_frame *timeline_read(const Timeline *timeline, const TimelineEntry *entry);
const ledsim_spec *timeline_spec(const Timeline *timeline);
// On one line: its text in quotes, "dark", or how many lamps are lit.
void timeline_describe(const Timeline *timeline, const TimelineEntry *entry, Text *text);
// A text in quotes, with a pair for each of its lines.
void add_quoted_lines(Text *text, const char *lines);
// To four digits, as in "199.8 ms".
ledsim_quantity format_duration(ledsim_time time);

static inline bool entry_is_dark(const TimelineEntry *entry) {
    return entry->brightness <= 0;
}

// The last entry is never one, since nothing has ended it.
static inline bool entry_is_transient(const TimelineEntry *entry) {
    return entry->to - entry->from < LEDSIM_PERSISTENCE && !entry->is_last;
}

#endif
