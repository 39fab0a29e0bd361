#include "frontends/output/render/gif_writer.h"

#ifdef HAVE_CGIF
#include "frontends/common/interrupt.h"
#include "frontends/common/lazy.h"
#include "frontends/common/memory.h"

#include <cgif.h>
#include <stdlib.h>
#include <string.h>

// Browsers slow down anything shorter than two hundredths of a second.
enum { STEP_CENTISECONDS = 2, MOST_GIF_FRAMES = 30000, CACHE_BITS = 16 };
#define LONGEST_GIF (LEDSIM_S * 3600 * 24)
#define STEP (10 * LEDSIM_MS * STEP_CENTISECONDS)

typedef struct {
    Watcher watcher; // due at the end of the next frame's exposure
    ledsim_display *display;
    Renderer *renderer;
    double gain;
    Output *output;
    CGIF *gif;
    ledsim_frame *frame;
    double *brightness; // of the frame that is held
    uint8_t *held, *next;
    size_t pixel_count;
    uint64_t held_centiseconds;
    uint32_t frames_written;
    uint32_t palette[PALETTE_SIZE];
    uint32_t cache[1U << CACHE_BITS]; // a colour above its index
} Gif;

static int write_bytes(void *context, const uint8_t *bytes, const size_t count) {
    FILE *file = ((Gif *)context)->output->file;
    return file != NULL && fwrite(bytes, 1, count, file) == count ? 0 : -1;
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

static bool write_held(Gif *gif, Problem *problem) {
    while (gif->held_centiseconds > 0) {
        const uint64_t most = UINT16_MAX - 1;
        CGIF_FrameConfig frame = {
            .pImageData = gif->held,
            .genFlags = CGIF_FRAME_GEN_USE_DIFF_WINDOW,
            .delay = (uint16_t)(gif->held_centiseconds < most ? gif->held_centiseconds : most)};
        gif->held_centiseconds -= frame.delay;
        if (gif->frames_written++ == MOST_GIF_FRAMES) {
            return FAIL_AT(problem, gif->output->name, 0,
                           "a GIF may have at most %d frames; shorten the run with --until",
                           MOST_GIF_FRAMES);
        }
        if (!may_go_on(problem)) {
            return false;
        }
        if (LAZY(cgif_addframe)(gif->gif, &frame) != CGIF_OK) {
            return output_is_sound(gif->output, problem) && FAIL(problem, "out of memory");
        }
    }
    return true;
}

static bool add_frame(Gif *gif, uint64_t steps, Problem *problem) {
    const ledsim_frame *frame = gif->frame;
    const size_t size = frame->led_count * sizeof *frame->brightness;
    if (gif->held_centiseconds == 0 || memcmp(gif->brightness, frame->brightness, size) != 0) {
        const Image *image = renderer_draw(gif->renderer, frame, gif->gain);
        memcpy(gif->brightness, frame->brightness, size);
        for (size_t i = 0; i < gif->pixel_count; i++) {
            gif->next[i] = nearest_index(gif, image->pixels[i]);
        }
        if (memcmp(gif->held, gif->next, gif->pixel_count) != 0 && !write_held(gif, problem)) {
            return false;
        }
        memcpy(gif->held, gif->next, gif->pixel_count);
    }
    gif->held_centiseconds += steps * STEP_CENTISECONDS;
    return true;
}

static bool catch_up(Watcher *watcher, ledsim_time until, Problem *problem) {
    Gif *gif = (Gif *)watcher;
    if (until > LONGEST_GIF) {
        return FAIL_AT(problem, gif->output->name, 0,
                       "a GIF may last at most 24 hours; shorten the run with --until");
    }
    while (watcher->due <= until) {
        ledsim_take_frame(gif->display, watcher->due, 0, gif->frame);
        // With the pins still, whole refresh periods all look the same.
        const bool is_steady =
            ledsim_spec_exposure(ledsim_display_spec(gif->display)) == 0 &&
            watcher->due - gif->frame->exposure > ledsim_now(gif->display) + STEP;
        const ledsim_time steps = is_steady ? (until - watcher->due) / STEP + 1 : 1;
        watcher->due += steps * STEP;
        if (!may_go_on(problem) || !add_frame(gif, (uint64_t)steps, problem)) {
            return false;
        }
    }
    return true;
}

static bool on_end(Watcher *watcher, Problem *problem) {
    Gif *gif = (Gif *)watcher;
    ledsim_take_settled_frame(gif->display, gif->frame);
    if (!add_frame(gif, 1, problem) || !write_held(gif, problem)) {
        return false;
    }
    const int status = LAZY(cgif_close)(gif->gif);
    gif->gif = NULL;
    return output_is_sound(gif->output, problem) &&
           (status == CGIF_OK || FAIL(problem, "out of memory"));
}

Watcher *gif_start(ledsim_display *display, Renderer *renderer, double gain, Output *output,
                   Problem *problem) {
    if (!lazy_load(LIBRARY_NAME(SONAME_CGIF), "a GIF", "libcgif0", problem)) {
        return NULL;
    }
    Gif *gif = allocate(1, sizeof *gif);
    gif->watcher = (Watcher){.due = STEP, .catch_up = catch_up, .on_end = on_end};
    gif->display = display;
    gif->renderer = renderer;
    gif->gain = gain;
    gif->output = output;
    gif->frame = must_have(ledsim_frame_create(display));
    gif->brightness = allocate(gif->frame->led_count, sizeof *gif->brightness);
    const Image *image = renderer_draw(renderer, gif->frame, gain);
    gif->pixel_count = (size_t)image->width * (size_t)image->height;
    gif->held = allocate(gif->pixel_count, 1);
    gif->next = allocate(gif->pixel_count, 1);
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
    ledsim_frame_destroy(gif->frame);
    free(gif->brightness);
    free(gif->held);
    free(gif->next);
    free(gif);
}
#else
Watcher *gif_start(ledsim_display *display, Renderer *renderer, double gain, Output *output,
                   Problem *problem) {
    (void)display, (void)renderer, (void)gain, (void)output;
    problem_set(problem, "this build cannot write GIF; install libcgif-dev and build again");
    return NULL;
}

void gif_destroy(Watcher *watcher) {
    (void)watcher;
}
#endif
