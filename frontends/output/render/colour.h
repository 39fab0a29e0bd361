// Light is added up in linear units, and becomes sRGB last.
#ifndef RENDER_COLOUR_H
#define RENDER_COLOUR_H

#include <stdint.h>

typedef struct {
    float red, green, blue; // linear; the largest is 1
} LinearRgb;

LinearRgb colour_of_wavelength(double nanometres);
// 0xRRGGBB for `light` of a colour over a grey `ground`. Light above 1 turns pale.
uint32_t colour_pixel(LinearRgb colour, float light, float ground);

#endif
