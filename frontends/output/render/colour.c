#include "frontends/output/render/colour.h"

#include "frontends/common/memory.h"

#include <math.h>
#include <pthread.h>

enum { ENCODING_STEPS = 16383 };

#define MOST_PALENESS 0.55F

// No screen has these spectral colours. Clipping them to sRGB would make the green parts yellow,
// so each point is chosen for the hue that a person sees.
static const struct {
    double nanometres;
    LinearRgb colour;
} hues[] = {
    {380, {0.25F, 0, 1}},       {470, {0.01F, 0.12F, 1}},   {525, {0.01F, 1, 0.08F}},
    {565, {0.27F, 1, 0.012F}},  {574, {0.46F, 1, 0.008F}},  {580, {1, 1, 0.004F}},
    {585, {1, 0.64F, 0.004F}},  {603, {1, 0.2F, 0.003F}},   {624, {1, 0.03F, 0.008F}},
    {635, {1, 0.016F, 0.008F}}, {655, {1, 0.004F, 0.012F}}, {780, {1, 0, 0.015F}},
};

static float mix(float from, float to, float share) {
    return from + (to - from) * share;
}

static uint8_t encoded[ENCODING_STEPS + 1];

static void fill_encoding(void) {
    for (uint32_t step = 0; step <= ENCODING_STEPS; step++) {
        const double linear = (double)step / ENCODING_STEPS;
        const double srgb =
            linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
        encoded[step] = (uint8_t)lround(srgb * UINT8_MAX);
    }
}

LinearRgb colour_of_wavelength(double nanometres) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_encoding); // here, since colour_pixel is called for each pixel
    size_t above = 1;
    while (above + 1 < COUNT_OF(hues) && hues[above].nanometres < nanometres) {
        above++;
    }
    const LinearRgb from = hues[above - 1].colour;
    const LinearRgb to = hues[above].colour;
    const float share = (float)((nanometres - hues[above - 1].nanometres) /
                                (hues[above].nanometres - hues[above - 1].nanometres));
    const LinearRgb mixed = {mix(from.red, to.red, share), mix(from.green, to.green, share),
                             mix(from.blue, to.blue, share)};
    const float most = fmaxf(mixed.red, fmaxf(mixed.green, mixed.blue));
    return (LinearRgb){mixed.red / most, mixed.green / most, mixed.blue / most};
}

static uint32_t encode(float linear) {
    return encoded[linear < 1 ? (uint32_t)(linear * ENCODING_STEPS + 0.49F) : ENCODING_STEPS];
}

uint32_t colour_pixel(LinearRgb colour, float light, float ground) {
    if (light > 1) {
        ground += MOST_PALENESS * (1 - 1 / light);
        light = 1;
    }
    return encode(colour.red * light + ground) << 16 | encode(colour.green * light + ground) << 8 |
           encode(colour.blue * light + ground);
}
