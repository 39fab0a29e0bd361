// Draws frames, for the window, PNG and GIF alike. Full scale is fixed, so dim looks dim.
#ifndef RENDER_RENDERER_H
#define RENDER_RENDERER_H

#include "frontends/common/problem.h"
#include "frontends/output/render/colour.h"
#include "frontends/output/render/image.h"
#include "ledsim.h"

#define LEAST_GAIN (1.0 / 64)
#define MOST_GAIN 1024.0

typedef enum { STYLE_REAL, STYLE_FLAT } Style;

typedef struct {
    Style style;
    double scale; // 0 for the usual size
    double gain;
} Look;

typedef struct Renderer Renderer;

// NULL, with the problem, if the picture would be too large.
Renderer *renderer_create(const ledsim_spec *spec, Look look, Problem *problem);
// As large as fits, with long chains wrapped to suit.
Renderer *renderer_create_to_fit(const ledsim_spec *spec, Style style, int32_t width,
                                 int32_t height);
void renderer_destroy(Renderer *renderer);
// The image is the renderer's, and lasts until the next call.
const Image *renderer_draw(Renderer *renderer, const ledsim_frame *frame, double gain);
// The LED at a pixel, or LEDSIM_NONE.
uint32_t renderer_find_led(const Renderer *renderer, int32_t x, int32_t y);

enum { PALETTE_SIZE = 256 };
// Colours that come near all that the renderer draws, and keep the dim levels apart.
void renderer_palette(const Renderer *renderer, uint32_t palette[PALETTE_SIZE]);

#endif
