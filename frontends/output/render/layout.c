#include "frontends/output/render/layout.h"

#include "frontends/common/memory.h"

#include <math.h>
#include <stdlib.h>

#define PACKAGE_GAP_MM 0.35
#define MARGIN_MM 2.6 // room for the leads

double rounded_box_distance(double x, double y, double half_width, double half_height,
                            double radius) {
    const double across = fabs(x) - half_width + radius;
    const double down = fabs(y) - half_height + radius;
    const double outside_x = across > 0 ? across : 0;
    const double outside_y = down > 0 ? down : 0;
    return sqrt(outside_x * outside_x + outside_y * outside_y) + fmin(fmax(across, down), 0) -
           radius;
}

// A bar whose ends are bevelled to a point.
static double segment_distance(double along, double across, double reach, double stroke) {
    const double bevel = (fabs(along) + fabs(across) - reach) * M_SQRT1_2;
    const double box = rounded_box_distance(along, across, reach, stroke, 0);
    return fmax(box, bevel);
}

double shape_distance(const LedShape *shape, double x, double y) {
    const double upright_x = x + shape->slant * y;
    switch (shape->kind) {
    case LEDSIM_SHAPE_BAR:
        return segment_distance(upright_x, y, shape->half_width, shape->half_height);
    case LEDSIM_SHAPE_POST:
        return segment_distance(y, upright_x, shape->half_height, shape->half_width);
    default:
        return rounded_box_distance(upright_x, y, shape->half_width, shape->half_height,
                                    shape->half_width *
                                        (shape->kind == LEDSIM_SHAPE_SQUARE ? 0.35 : 1));
    }
}

static void place_packages(FaceLayout *layout, const ledsim_spec *spec,
                           uint32_t characters_a_line) {
    const uint32_t count = ledsim_spec_count(spec, LEDSIM_COUNT_PACKAGES);
    const uint32_t across = ledsim_spec_count(spec, LEDSIM_COUNT_CHARACTERS) /
                            ledsim_spec_count(spec, LEDSIM_COUNT_LINES) / count;
    const uint32_t fitting = characters_a_line / (across > 0 ? across : 1);
    const uint32_t a_line = fitting < 1 ? 1 : fitting < count ? fitting : count;
    const uint32_t lines = (count + a_line - 1) / a_line;
    const double step_x = layout->package.width_mm + PACKAGE_GAP_MM;
    const double step_y = layout->package.height_mm + 2 * MARGIN_MM;
    layout->package_count = count;
    layout->packages = allocate(count, sizeof *layout->packages);
    layout->width = a_line * step_x + MARGIN_MM;
    layout->height = lines * step_y;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t line = i / a_line;
        layout->packages[i] =
            (Spot){.x = MARGIN_MM / 2 + (i % a_line + 0.5) * step_x, .y = (line + 0.5) * step_y};
    }
}

static const LedShape *keep_shape(FaceLayout *layout, const ledsim_led_place *place) {
    const LedShape shape = {place->shape, place->width_mm / 2, place->height_mm / 2, place->slant};
    for (const LedShape *known = layout->shapes; known < layout->shapes + layout->shape_count;
         known++) {
        if (known->kind == shape.kind && known->half_width == shape.half_width &&
            known->half_height == shape.half_height && known->slant == shape.slant) {
            return known;
        }
    }
    layout->shapes[layout->shape_count] = shape;
    return &layout->shapes[layout->shape_count++];
}

FaceLayout layout_create(const ledsim_spec *spec, uint32_t characters_a_line) {
    FaceLayout layout = {.led_count = ledsim_spec_count(spec, LEDSIM_COUNT_LEDS),
                         .package = ledsim_spec_package(spec)};
    place_packages(&layout, spec, characters_a_line);
    layout.shapes = allocate(layout.led_count, sizeof *layout.shapes);
    layout.leds = allocate(layout.led_count, sizeof *layout.leds);
    for (uint32_t led = 0; led < layout.led_count; led++) {
        ledsim_led_place place;
        if (ledsim_spec_led_place(spec, led, &place)) {
            const Spot centre = layout.packages[place.package];
            layout.leds[led] =
                (Spot){keep_shape(&layout, &place), centre.x + place.x_mm, centre.y + place.y_mm};
        }
    }
    return layout;
}

void layout_free(FaceLayout *layout) {
    free(layout->shapes);
    free(layout->leds);
    free(layout->packages);
}
