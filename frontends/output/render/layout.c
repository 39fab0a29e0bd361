#include "frontends/output/render/layout.h"

#include "frontends/common/memory.h"

#include <math.h>
#include <stdlib.h>

#define SLANT 0.14 // about 8 degrees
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

double shape_distance(const Shape *shape, double x, double y) {
    switch (shape->kind) {
    case SHAPE_BAR:
        return segment_distance(x + SLANT * y, y, shape->half_width, shape->half_height);
    case SHAPE_POST:
        return segment_distance(y, x + SLANT * y, shape->half_height, shape->half_width);
    default:
        return rounded_box_distance(x, y, shape->half_width, shape->half_height,
                                    shape->half_width * (shape->kind == SHAPE_DOT ? 0.35 : 1));
    }
}

static void place_packages(Layout *layout, const ledsim_config *config,
                           uint32_t characters_a_line) {
    const uint32_t fitting = characters_a_line / (config->part.ics * config->part.characters);
    const uint32_t a_line = fitting < 1 ? 1 : fitting < config->chain ? fitting : config->chain;
    const uint32_t lines = (config->chain + a_line - 1) / a_line;
    const double step_x = layout->package_width + PACKAGE_GAP_MM;
    const double step_y = layout->package_height + 2 * MARGIN_MM;
    layout->package_count = config->chain;
    layout->packages = allocate(config->chain, sizeof *layout->packages);
    layout->width = a_line * step_x + MARGIN_MM;
    layout->height = lines * step_y;
    for (uint32_t i = 0; i < config->chain; i++) {
        const uint32_t line = i / a_line;
        layout->packages[i] =
            (Spot){.x = MARGIN_MM / 2 + (i % a_line + 0.5) * step_x, .y = (line + 0.5) * step_y};
    }
}

static void place_dots(Layout *layout, const ledsim_config *config, uint32_t characters_a_line) {
    const uint32_t a_package = config->part.ics * config->part.characters;
    const uint32_t columns = config->chain * a_package * LEDSIM_COLUMNS;
    const double row_pitch = config->part.height_mm / 6.6;
    const double column_pitch = 0.8 * row_pitch;
    const double character_pitch = 8.2 * column_pitch;
    layout->shapes[SHAPE_DOT] = (Shape){SHAPE_DOT, 0.33 * column_pitch, 0.33 * column_pitch};
    layout->glow_radius = 0.36 * row_pitch;
    layout->package_width = a_package * character_pitch + 0.5;
    layout->package_height = config->part.height_mm + 3.6;
    layout->has_top_leads = true;
    place_packages(layout, config, characters_a_line);
    layout->led_count = columns * LEDSIM_ROWS;
    layout->leds = allocate(layout->led_count, sizeof *layout->leds);
    for (uint32_t led = 0; led < layout->led_count; led++) {
        const uint32_t character = led % columns / LEDSIM_COLUMNS;
        const uint32_t row = led / columns;
        const Spot package = layout->packages[character / a_package];
        const double centre = (character % a_package - (a_package - 1) / 2.0) * character_pitch;
        layout->leds[led] =
            (Spot){SHAPE_DOT, package.x + centre + (led % LEDSIM_COLUMNS - 2.0) * column_pitch,
                   package.y + (row - 3.0) * row_pitch};
    }
}

static void place_segments(Layout *layout, const ledsim_config *config) {
    // In half widths and half heights of a digit, for a to g and the point.
    static const Spot places[] = {{SHAPE_BAR, 0, -1}, {SHAPE_POST, 1, -0.5}, {SHAPE_POST, 1, 0.5},
                                  {SHAPE_BAR, 0, 1},  {SHAPE_POST, -1, 0.5}, {SHAPE_POST, -1, -0.5},
                                  {SHAPE_BAR, 0, 0},  {SHAPE_POINT, 1.66, 1}};
    const double height = config->part.height_mm;
    const uint32_t digits = config->part.characters;
    const double stroke = 0.052 * height; // half of it
    const double half_height = height / 2 - stroke;
    const double half_width = 0.235 * height;
    const double gap = 0.016 * height;
    const double pitch = 0.95 * height;
    layout->shapes[SHAPE_BAR] = (Shape){SHAPE_BAR, half_width - gap, stroke};
    layout->shapes[SHAPE_POST] = (Shape){SHAPE_POST, stroke, half_height / 2 - gap};
    layout->shapes[SHAPE_POINT] = (Shape){SHAPE_POINT, 1.15 * stroke, 1.15 * stroke};
    layout->glow_radius = 0.04 * height;
    layout->package_width = digits * pitch + 0.3 * height;
    layout->package_height = 1.5 * height;
    place_packages(layout, config, digits);
    layout->led_count = LEDSIM_SEGMENT_LEDS;
    layout->leds = allocate(layout->led_count, sizeof *layout->leds);
    for (uint32_t led = 0; led < LEDSIM_SEGMENT_LEDS; led++) {
        ledsim_led_info info;
        const uint32_t digit = led / 8;
        const uint32_t before_colon = digits > 1 ? digits / 2 : 1;
        Spot spot = {places[led % 8].shape, places[led % 8].x * half_width + (digit + 0.5) * pitch,
                     places[led % 8].y * half_height};
        if (led >= LEDSIM_COLON_UPPER) {
            spot = (Spot){SHAPE_POINT, before_colon * pitch,
                          (led == LEDSIM_COLON_UPPER ? -0.42 : 0.42) * half_height};
        }
        spot.x += layout->packages[0].x - digits * pitch / 2 - SLANT * spot.y;
        spot.y += layout->packages[0].y;
        layout->leds[led] =
            ledsim_describe_led(config, led, &info) ? spot : (Spot){SHAPE_NONE, 0, 0};
    }
}

Layout layout_create(const ledsim_config *config, uint32_t characters_a_line) {
    Layout layout = {0};
    if (ledsim_describe_family(config->part.family)->has_dots) {
        place_dots(&layout, config, characters_a_line);
    } else {
        place_segments(&layout, config);
    }
    return layout;
}

void layout_free(Layout *layout) {
    free(layout->leds);
    free(layout->packages);
}
