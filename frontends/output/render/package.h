// The unlit parts of a display, in shades of grey so that no tint can pass for light.
#ifndef RENDER_PACKAGE_H
#define RENDER_PACKAGE_H

#include "frontends/output/render/layout.h"

#define FACE_GREY 0.0022F
#define LEAD_GREY 0.26F

void draw_packages(const FaceLayout *layout, double pixels_per_mm, int32_t width, int32_t height,
                   float *greys);

#endif
