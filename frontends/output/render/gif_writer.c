#include "frontends/output/render/gif_writer.h"

#ifdef HAVE_CGIF
#include "frontends/common/interrupt.h"
#include "frontends/common/lazy.h"
#include "frontends/common/memory.h"

#include <cgif.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

// A GIF counts hundredths of a second, and browsers slow down a frame of less than two.
enum { SHORTEST_FRAME = 2, MOST_GIF_FRAMES = 30000, CACHE_BITS = 16 };
#define CENTISECOND (10 * LEDSIM_MS)
#define LONGEST_GIF (LEDSIM_S * 3600 * 24)

typedef struct {
    Watcher watcher; // it catches up only to fail the run, since a timeline listener cannot
    TimelineListener listener;
    Renderer *renderer;
    double gain;
    Output *output;
    CGIF *gif;            // NULL once it is closed
    uint8_t *held, *next; // one allocation
    size_t pixel_count;
    uint64_t held_from, held_until; // in centiseconds
    uint32_t frames_written;
    Problem problem; // it is told when the watcher is due
    uint32_t palette[PALETTE_SIZE];
    uint32_t cache[1U << CACHE_BITS]; // each is a colour << 8, with its index in the palette
} Gif;

static int write_bytes(void *context, const uint8_t *bytes, const size_t count) {
    return fwrite(bytes, 1, count, ((Gif *)context)->output->file) == count ? 0 : -1;
}

static uint8_t nearest_index(Gif *gif, uint32_t pixel) {
    uint32_t *cached = &gif->cache[(pixel * 0x9E3779B1U) >> (32 - CACHE_BITS)];
    if (*cached >> 8 == pixel) {
        return (uint8_t)*cached;
    }
    int32_t least = INT32_MAX;
    for (uint32_t index = 0; index < PALETTE_SIZE; index++) {
        int32_t distance = 0;
        for (uint32_t shift = 0; shift < 24; shift += 8) {
            const int32_t step = (int32_t)((pixel >> shift) & 0xFFU) -
                                 (int32_t)((gif->palette[index] >> shift) & 0xFFU);
            distance += step * step;
        }
        if (distance < least) {
            least = distance;
            *cached = pixel << 8 | index;
        }
    }
    return (uint8_t)*cached;
}

// cgif does not say whether the file or the memory has failed.
static bool check_status(const Gif *gif, int status, Problem *problem) {
    return output_is_sound(gif->output, problem) &&
           (status == CGIF_OK || FAIL(problem, "out of memory"));
}

static bool write_held(Gif *gif, Problem *problem) {
    while (gif->held_from < gif->held_until) {
        const uint64_t left = gif->held_until - gif->held_from;
        const uint64_t most = UINT16_MAX - 1;
        CGIF_FrameConfig frame = {.pImageData = gif->held,
                                  .genFlags = CGIF_FRAME_GEN_USE_DIFF_WINDOW,
                                  .delay = (uint16_t)(left < most ? left : most)};
        gif->held_from += frame.delay;
        if (gif->frames_written++ == MOST_GIF_FRAMES) {
            return FAIL_AT(problem, gif->output->name, 0,
                           "a GIF may have at most %d frames; shorten the run with --until",
                           MOST_GIF_FRAMES);
        }
        if (!check_status(gif, LAZY(cgif_addframe)(gif->gif, &frame), problem)) {
            return false;
        }
    }
    return true;
}

static uint64_t centiseconds_of(ledsim_time time) {
    return (uint64_t)((time + CENTISECOND / 2) / CENTISECOND);
}

// Entries that are too short for a frame give their time to their neighbours, so none is lost.
static bool add_entry(Gif *gif, const TimelineEntry *entry) {
    const uint64_t start = centiseconds_of(entry->from);
    const uint64_t end = centiseconds_of(entry->to) + (entry->is_last ? SHORTEST_FRAME : 0);
    if (end < gif->held_until + SHORTEST_FRAME) {
        return true;
    }
    if (gif->held_from < gif->held_until && end >= start + SHORTEST_FRAME) {
        gif->held_until = start;
    }
    const Image *image =
        renderer_draw(gif->renderer, timeline_read(gif->listener.timeline, entry), gif->gain);
    for (size_t i = 0; i < gif->pixel_count; i++) {
        gif->next[i] = nearest_index(gif, image->pixels[i]);
    }
    if (memcmp(gif->held, gif->next, gif->pixel_count) != 0 && !write_held(gif, &gif->problem)) {
        return false;
    }
    memcpy(gif->held, gif->next, gif->pixel_count);
    gif->held_until = end;
    return may_go_on(&gif->problem);
}

static void on_entry(TimelineListener *listener, Timeline *timeline, const TimelineEntry *entry) {
    Gif *gif = (Gif *)((char *)listener - offsetof(Gif, listener));
    (void)timeline;
    if (gif->gif != NULL && gif->watcher.due > 0 && !add_entry(gif, entry)) {
        gif->watcher.due = 0;
    }
}

static bool tell_problem(Watcher *watcher, ledsim_time until, Problem *problem) {
    (void)until;
    *problem = ((const Gif *)watcher)->problem;
    return false;
}

static bool on_end(Watcher *watcher, Problem *problem) {
    Gif *gif = (Gif *)watcher;
    timeline_peek(gif->listener.timeline, &gif->listener);
    if (watcher->due == 0) {
        return tell_problem(watcher, 0, problem);
    }
    if (!write_held(gif, problem)) {
        return false;
    }
    const int status = LAZY(cgif_close)(gif->gif);
    gif->gif = NULL;
    return check_status(gif, status, problem);
}

Watcher *gif_start(Timeline *timeline, Renderer *renderer, double gain, Output *output,
                   Problem *problem) {
    if (!lazy_load(LIBRARY_NAME(SONAME_CGIF), "a GIF", "libcgif0", problem)) {
        return NULL;
    }
    Gif *gif = allocate(1, sizeof *gif);
    gif->watcher = (Watcher){.due = LONGEST_GIF + 1, .catch_up = tell_problem, .on_end = on_end};
    problem_set(&gif->problem, "a GIF may last at most 24 hours; shorten the run with --until");
    problem_place(&gif->problem, output->name, 0);
    gif->listener.on_entry = on_entry;
    gif->renderer = renderer;
    gif->gain = gain;
    gif->output = output;
    const Image *image =
        renderer_draw(renderer, timeline_read(timeline, &(TimelineEntry){0}), gain);
    gif->pixel_count = (size_t)image->width * (size_t)image->height;
    gif->held = allocate(gif->pixel_count, 2);
    gif->next = gif->held + gif->pixel_count;
    uint8_t palette[3 * PALETTE_SIZE];
    renderer_palette(renderer, gif->palette);
    for (size_t i = 0; i < sizeof palette; i++) {
        palette[i] = (uint8_t)(gif->palette[i / 3] >> (16 - 8 * (i % 3)));
    }
    gif->gif = LAZY(cgif_newgif)(&(CGIF_Config){.pGlobalPalette = palette,
                                                .attrFlags = CGIF_ATTR_IS_ANIMATED,
                                                .width = (uint16_t)image->width,
                                                .height = (uint16_t)image->height,
                                                .numGlobalPaletteEntries = PALETTE_SIZE,
                                                .pWriteFn = write_bytes,
                                                .pContext = gif});
    if (gif->gif == NULL) {
        problem_set(problem, "cannot start the GIF %s", output->name);
        gif_destroy(&gif->watcher);
        return NULL;
    }
    timeline_listen(timeline, &gif->listener);
    return &gif->watcher;
}

void gif_destroy(Watcher *watcher) {
    Gif *gif = (Gif *)watcher;
    if (gif == NULL) {
        return;
    }
    if (gif->gif != NULL) {
        LAZY(cgif_close)(gif->gif);
    }
    free(gif->held);
    free(gif);
}
#else
Watcher *gif_start(Timeline *timeline, Renderer *renderer, double gain, Output *output,
                   Problem *problem) {
    (void)timeline, (void)renderer, (void)gain, (void)output;
    problem_set(problem, "this build cannot write GIF; install libcgif-dev and build again");
    return NULL;
}

void gif_destroy(Watcher *watcher) {
    (void)watcher;
}
#endif
