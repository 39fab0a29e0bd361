// Where a display's packages and LEDs are, in millimetres from the top left.
#ifndef RENDER_LAYOUT_H
#define RENDER_LAYOUT_H

#include "ledsim.h"

typedef struct {
    ledsim_shape kind;
    double half_width, half_height;
    double slant;
} LedShape;

typedef struct {
    const LedShape *shape; // NULL for a package, and for a number that has no LED
    double x, y;           // the centre
} Spot;

typedef struct {
    double width, height;
    LedShape *shapes; // all different
    uint32_t shape_count;
    Spot *leds; // as a frame numbers them
    uint32_t led_count;
    Spot *packages;
    uint32_t package_count;
    ledsim_package package; // each of them
} FaceLayout;

// A chain of more than `characters_a_line` goes on in the line below.
FaceLayout layout_create(const ledsim_spec *spec, uint32_t characters_a_line);
void layout_free(FaceLayout *layout);
// How far a point, relative to the centre, is outside a shape. Negative inside.
double shape_distance(const LedShape *shape, double x, double y);
double rounded_box_distance(double x, double y, double half_width, double half_height,
                            double radius);

#endif
