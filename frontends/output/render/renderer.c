#include "frontends/output/render/renderer.h"

#include "frontends/common/memory.h"
#include "frontends/output/render/layout.h"
#include "frontends/output/render/package.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define USUAL_PIXELS_PER_MM 20.0
#define MOST_PIXELS 32e6
#define GLOW_REACH 5.0 // in glow radii
#define GLOW 0.085F
#define HEADROOM 0.86F // leaves room for the neighbours' glow
#define UNLIT_GREY 0.0052F

enum { LONGEST_SIDE = 32000, USUAL_LINE = 64, PHASES = 4, SUBSAMPLES = 4 };

// The light of one shape of LED, whose centre is at one of PHASES x PHASES places in a pixel.
typedef struct {
    int32_t left, top, width, height; // from the pixel that holds the centre
    float *cover, *glow;
} Sprite;

typedef struct {
    const Sprite *sprite; // NULL where there is no LED
    int32_t x, y;
} Placed;

struct Renderer {
    FaceLayout layout;
    Style style;
    LinearRgb colour;
    double pixels_per_mm;
    Sprite (*sprites)[PHASES][PHASES]; // by shape
    Placed *leds;
    float *ground, *light;
    Image unlit, image;
};

static float cover_of(const LedShape *shape, double x, double y, double pixel) {
    const double distance = shape_distance(shape, x, y);
    if (fabs(distance) > pixel) {
        return distance < 0 ? 1 : 0;
    }
    double sum = 0;
    for (int32_t i = 0; i < SUBSAMPLES * SUBSAMPLES; i++) {
        const int32_t row = i / SUBSAMPLES;
        const double inner =
            shape_distance(shape, x + ((i % SUBSAMPLES + 0.5) / SUBSAMPLES - 0.5) * pixel,
                           y + ((row + 0.5) / SUBSAMPLES - 0.5) * pixel);
        sum += fmin(fmax(0.5 - inner / pixel * SUBSAMPLES, 0), 1);
    }
    return (float)(sum / (SUBSAMPLES * SUBSAMPLES));
}

static void make_sprite(const Renderer *renderer, const LedShape *shape, double phase_x,
                        double phase_y, Sprite *sprite) {
    const double pixel = 1 / renderer->pixels_per_mm;
    const double radius = renderer->layout.package.glow_mm;
    const double reach = renderer->style == STYLE_REAL ? GLOW_REACH * radius : 0;
    sprite->left = -(int32_t)((shape->half_width + shape->half_height / 4 + reach) / pixel) - 2;
    sprite->top = -(int32_t)((shape->half_height + reach) / pixel) - 2;
    sprite->width = 1 - 2 * sprite->left;
    sprite->height = 1 - 2 * sprite->top;
    const size_t count = (size_t)sprite->width * (size_t)sprite->height;
    sprite->cover = allocate(2 * count, sizeof(float));
    sprite->glow = sprite->cover + count;
    for (int32_t i = 0; i < (int32_t)count; i++) {
        const int32_t row = i / sprite->width;
        const double x = (i % sprite->width + sprite->left + 0.5 - phase_x) * pixel;
        const double y = (row + sprite->top + 0.5 - phase_y) * pixel;
        const double outside = fmax(shape_distance(shape, x, y), 0);
        sprite->cover[i] = cover_of(shape, x, y, pixel);
        if (outside < reach) {
            const double fade = exp(-outside / radius) * (1 - outside / reach);
            sprite->glow[i] = GLOW * (float)fade * (1 - sprite->cover[i]);
        }
    }
}

static Placed place_led(Renderer *renderer, Spot spot) {
    if (spot.shape == NULL) {
        return (Placed){0};
    }
    const int32_t x = (int32_t)lround(spot.x * renderer->pixels_per_mm * PHASES);
    const int32_t y = (int32_t)lround(spot.y * renderer->pixels_per_mm * PHASES);
    Sprite *sprite =
        &renderer->sprites[spot.shape - renderer->layout.shapes][x % PHASES][y % PHASES];
    if (sprite->cover == NULL) {
        make_sprite(renderer, spot.shape, (double)(x % PHASES) / PHASES,
                    (double)(y % PHASES) / PHASES, sprite);
    }
    return (Placed){sprite, x / PHASES + sprite->left, y / PHASES + sprite->top};
}

static void add_sprite(const Renderer *renderer, float *plane, Placed led, float core, float glow) {
    const Sprite *sprite = led.sprite;
    const Image *image = &renderer->image;
    const int32_t first = led.x < 0 ? -led.x : 0;
    const int32_t end = led.x + sprite->width > image->width ? image->width - led.x : sprite->width;
    for (int32_t row = led.y < 0 ? -led.y : 0; row < sprite->height && led.y + row < image->height;
         row++) {
        const int32_t to = (led.y + row) * image->width + led.x;
        const int32_t from = row * sprite->width;
        for (int32_t i = first; i < end; i++) {
            plane[to + i] += core * sprite->cover[from + i] + glow * sprite->glow[from + i];
        }
    }
}

static size_t pixel_count(const Renderer *renderer) {
    return (size_t)renderer->image.width * (size_t)renderer->image.height;
}

static Renderer *create(const ledsim_spec *spec, FaceLayout layout, Style style,
                        double pixels_per_mm) {
    Renderer *renderer = allocate(1, sizeof *renderer);
    const int32_t width = (int32_t)ceil(layout.width * pixels_per_mm);
    const int32_t height = (int32_t)ceil(layout.height * pixels_per_mm);
    renderer->layout = layout;
    renderer->style = style;
    renderer->sprites = allocate(layout.shape_count, sizeof *renderer->sprites);
    renderer->colour = colour_of_wavelength(ledsim_spec_figure(spec, "wavelength_nm"));
    renderer->pixels_per_mm = pixels_per_mm;
    renderer->image = image_create(width, height);
    renderer->unlit = image_create(width, height);
    renderer->ground = allocate(pixel_count(renderer), sizeof(float));
    renderer->light = allocate(pixel_count(renderer), sizeof(float));
    renderer->leds = allocate(layout.led_count, sizeof *renderer->leds);
    if (style == STYLE_REAL) {
        draw_packages(&layout, pixels_per_mm, width, height, renderer->ground);
    }
    for (uint32_t led = 0; led < layout.led_count; led++) {
        renderer->leds[led] = place_led(renderer, layout.leds[led]);
        if (style == STYLE_REAL && renderer->leds[led].sprite != NULL) {
            add_sprite(renderer, renderer->ground, renderer->leds[led], UNLIT_GREY, 0);
        }
    }
    for (size_t i = 0; i < pixel_count(renderer); i++) {
        renderer->unlit.pixels[i] = colour_pixel(renderer->colour, 0, renderer->ground[i]);
    }
    return renderer;
}

Renderer *renderer_create(const ledsim_spec *spec, Look look, Problem *problem) {
    FaceLayout layout = layout_create(spec, USUAL_LINE);
    const double most = fmin(sqrt(MOST_PIXELS / (layout.width * layout.height)),
                             LONGEST_SIDE / fmax(layout.width, layout.height));
    if (look.scale * USUAL_PIXELS_PER_MM > most) {
        problem_set(problem,
                    "a picture may have at most %.0f million pixels, and %d on a side; use --scale "
                    "%.2g or less",
                    MOST_PIXELS / 1e6, LONGEST_SIDE, floor(most / USUAL_PIXELS_PER_MM * 10) / 10);
        layout_free(&layout);
        return NULL;
    }
    return create(spec, layout, look.style,
                  look.scale > 0 ? look.scale * USUAL_PIXELS_PER_MM
                                 : fmin(USUAL_PIXELS_PER_MM, most / 2));
}

Renderer *renderer_create_to_fit(const ledsim_spec *spec, Style style, int32_t width,
                                 int32_t height) {
    uint32_t best_line = 0;
    double best = 0;
    // A line is broken only for a clear gain in size.
    for (uint32_t line = 4 * LEDSIM_MAX_ICS; line >= 16; line /= 2) {
        FaceLayout layout = layout_create(spec, line);
        const double fit = fmin(width / layout.width, height / layout.height);
        layout_free(&layout);
        if (fit > 1.3 * best || best_line == 0) {
            best = fit;
            best_line = line;
        }
    }
    return create(spec, layout_create(spec, best_line), style, fmax(best * 0.999, 0.1));
}

void renderer_destroy(Renderer *renderer) {
    if (renderer == NULL) {
        return;
    }
    for (size_t i = 0; i < (size_t)renderer->layout.shape_count * PHASES * PHASES; i++) {
        free(renderer->sprites[i / PHASES / PHASES][i / PHASES % PHASES][i % PHASES].cover);
    }
    free(renderer->sprites);
    layout_free(&renderer->layout);
    image_free(&renderer->image);
    image_free(&renderer->unlit);
    free(renderer->ground);
    free(renderer->light);
    free(renderer->leds);
    free(renderer);
}

const Image *renderer_draw(Renderer *renderer, const ledsim_frame *frame, double gain) {
    const size_t count = pixel_count(renderer);
    const float full_scale = renderer->style == STYLE_REAL ? HEADROOM : 1;
    float *light = renderer->light;
    memset(light, 0, count * sizeof *light);
    for (uint32_t led = 0; led < frame->led_count; led++) {
        const float brightness = (float)(frame->brightness[led] * gain);
        if (brightness > 0 && renderer->leds[led].sprite != NULL) {
            add_sprite(renderer, light, renderer->leds[led], brightness * full_scale,
                       fminf(brightness, 2));
        }
    }
    for (size_t i = 0; i < count; i++) {
        renderer->image.pixels[i] =
            light[i] > 0 ? colour_pixel(renderer->colour, light[i], renderer->ground[i])
                         : renderer->unlit.pixels[i];
    }
    if (gain != 1) {
        char label[32];
        const int32_t size = renderer->pixels_per_mm >= 16 ? 2 : 1;
        snprintf(label, sizeof label, "gain x%g", gain);
        image_text(&renderer->image, 2 * size, size, size, 0xFFFFFF, label);
    }
    return &renderer->image;
}

uint32_t renderer_find_led(const Renderer *renderer, int32_t x, int32_t y) {
    uint32_t led = LEDSIM_NONE;
    const FaceLayout *layout = &renderer->layout;
    double nearest = layout->package.glow_mm;
    for (uint32_t i = 0; i < layout->led_count; i++) {
        const Spot spot = layout->leds[i];
        const double distance =
            spot.shape == NULL
                ? nearest
                : shape_distance(spot.shape, (x + 0.5) / renderer->pixels_per_mm - spot.x,
                                 (y + 0.5) / renderer->pixels_per_mm - spot.y);
        if (distance < nearest) {
            nearest = distance;
            led = i;
        }
    }
    return led;
}

// Steps that are about even to the eye.
static float ramp(uint32_t step, uint32_t steps, float top) {
    return top * powf((float)step / (float)(steps - 1), 2.0F);
}

void renderer_palette(const Renderer *renderer, uint32_t palette[PALETTE_SIZE]) {
    enum { PALE = 12, GREYS = 36, HALO = 48 };
    const bool is_real = renderer->style == STYLE_REAL;
    const uint32_t greys = is_real ? GREYS : 2;
    const uint32_t halo = is_real ? HALO : 0;
    const uint32_t core = PALETTE_SIZE - PALE - greys - halo;
    const LinearRgb colour = renderer->colour;
    for (uint32_t i = 0; i < greys; i++) {
        *palette++ = colour_pixel(colour, 0, i + 1 < greys ? ramp(i, greys, LEAD_GREY) : 1);
    }
    for (uint32_t i = 0; i < halo; i++) {
        *palette++ = colour_pixel(colour, ramp(i, halo, 4 * GLOW), FACE_GREY);
    }
    for (uint32_t i = 0; i < core; i++) {
        *palette++ = colour_pixel(colour, ramp(i, core, 1), is_real ? FACE_GREY + UNLIT_GREY : 0);
    }
    for (uint32_t i = 1; i <= PALE; i++) {
        *palette++ = colour_pixel(colour, 1 + ramp(i, PALE + 1, 8), 0);
    }
}
