// Where a display's packages and LEDs are, in millimetres from the top left.
#ifndef RENDER_LAYOUT_H
#define RENDER_LAYOUT_H

#include "ledsim.h"

typedef enum { SHAPE_NONE, SHAPE_DOT, SHAPE_POINT, SHAPE_BAR, SHAPE_POST, SHAPE_COUNT } ShapeKind;

typedef struct {
    ShapeKind kind;
    double half_width, half_height;
} Shape;

typedef struct {
    ShapeKind shape;
    double x, y; // the centre
} Spot;

typedef struct {
    double width, height;
    Shape shapes[SHAPE_COUNT];
    double glow_radius;
    Spot *leds; // as a frame numbers them
    uint32_t led_count;
    Spot *packages;
    uint32_t package_count;
    double package_width, package_height;
    bool has_top_leads;
} Layout;

// A chain of more than `characters_a_line` goes on in the line below.
Layout layout_create(const ledsim_config *config, uint32_t characters_a_line);
void layout_free(Layout *layout);
// How far a point, relative to the centre, is outside a shape. Negative inside.
double shape_distance(const Shape *shape, double x, double y);
double rounded_box_distance(double x, double y, double half_width, double half_height,
                            double radius);

#endif
