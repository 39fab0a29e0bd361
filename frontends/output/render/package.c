#include "frontends/output/render/package.h"

#include <math.h>

#define BACKGROUND_GREY 0.011F
#define BODY_GREY 0.028F
#define LEAD_PITCH_MM 2.54
#define LEAD_LENGTH_MM 1.5
#define RIM_MM 0.45

static float over(float below, float grey, double distance, double pixels_per_mm) {
    return below + (grey - below) * (float)fmin(fmax(0.5 - distance * pixels_per_mm, 0), 1);
}

// `x` and `y` are from the centre of the package.
static float shade(const FaceLayout *layout, double x, double y, double pixels_per_mm,
                   float below) {
    const double half_width = layout->package.width_mm / 2;
    const double half_height = layout->package.height_mm / 2;
    const double face =
        rounded_box_distance(x, y, half_width - RIM_MM / 2, half_height - RIM_MM, 0.3);
    if (face * pixels_per_mm < -1) {
        return FACE_GREY;
    }
    const double lead = (floor(x / LEAD_PITCH_MM) + 0.5) * LEAD_PITCH_MM;
    if (fabs(lead) < half_width - 0.6 && (y > 0 || layout->package.has_top_leads)) {
        const double beyond = fabs(y) - half_height;
        const double distance = rounded_box_distance(x - lead, beyond, 0.26, LEAD_LENGTH_MM, 0.2);
        const double roundness = 1 - 0.55 * fmin(fabs(x - lead + 0.06) / 0.3, 1);
        below = over(below, LEAD_GREY * (float)roundness, distance, pixels_per_mm);
    }
    const float body = BODY_GREY * (float)(1 - 0.45 * y / half_height); // lit from above
    below =
        over(below, body, rounded_box_distance(x, y, half_width, half_height, 0.5), pixels_per_mm);
    return over(below, FACE_GREY, face, pixels_per_mm);
}

void draw_packages(const FaceLayout *layout, double pixels_per_mm, int32_t width, int32_t height,
                   float *greys) {
    for (int32_t i = 0; i < width * height; i++) {
        greys[i] = BACKGROUND_GREY;
    }
    const double reach_x = layout->package.width_mm / 2 * pixels_per_mm + 1;
    const double reach_y = (layout->package.height_mm / 2 + LEAD_LENGTH_MM) * pixels_per_mm + 1;
    for (const Spot *spot = layout->packages; spot < layout->packages + layout->package_count;
         spot++) {
        const double centre_x = spot->x * pixels_per_mm;
        const double centre_y = spot->y * pixels_per_mm;
        for (int32_t y = (int32_t)fmax(centre_y - reach_y, 0); y < height && y < centre_y + reach_y;
             y++) {
            for (int32_t x = (int32_t)fmax(centre_x - reach_x, 0);
                 x < width && x < centre_x + reach_x; x++) {
                float *grey = &greys[y * width + x];
                *grey = shade(layout, (x + 0.5 - centre_x) / pixels_per_mm,
                              (y + 0.5 - centre_y) / pixels_per_mm, pixels_per_mm, *grey);
            }
        }
    }
}
