#include "models/face/lamps.h"

#include <stdio.h>

enum { GROUP = 8 }; // a gap after each eight makes them easy to count

#define PITCH 1.4 // in diameters

static void adopt(ledsim_spec *spec, const Series *series) {
    spec->characters = 0;
    for (uint32_t bit = 0; bit < MOST_MAPPED_BITS; bit++) {
        spec->bit_map[bit] = (uint8_t)(bit < series->characters ? bit : UNMAPPED);
    }
}

static uint32_t led_count(const ledsim_spec *spec) {
    return face_mapped_bit(spec, UNMAPPED);
}

static LedAddress address(const ledsim_spec *spec, uint32_t led) {
    (void)spec;
    return (LedAddress){.number = led};
}

static void name_led(const ledsim_spec *spec, uint32_t led, char name[LEDSIM_NAME_SIZE]) {
    (void)spec;
    snprintf(name, LEDSIM_NAME_SIZE, "out%u", led + 1);
}

static uint32_t column_of(uint32_t led) {
    return led + led / GROUP;
}

static ledsim_box picture(const ledsim_spec *spec) {
    return (ledsim_box){0, 0, 1, column_of(led_count(spec) - 1) + 1};
}

static void place(const ledsim_spec *spec, uint32_t led, ledsim_led_place *place) {
    const double diameter = spec_figure(spec, FIGURE_HEIGHT_MM);
    place->x_mm = (column_of(led) - (picture(spec).columns - 1) / 2.0) * PITCH * diameter;
    place->shape = LEDSIM_SHAPE_ROUND;
    place->width_mm = place->height_mm = diameter;
}

static ledsim_package package(const ledsim_spec *spec) {
    const double diameter = spec_figure(spec, FIGURE_HEIGHT_MM);
    return (ledsim_package){.width_mm = (picture(spec).columns + 1) * PITCH * diameter,
                            .height_mm = 3 * diameter,
                            .glow_mm = 0.15 * diameter};
}

static uint32_t led_in_picture(const ledsim_spec *spec, uint32_t row, uint32_t column) {
    (void)spec, (void)row;
    return column % (GROUP + 1) == GROUP ? LEDSIM_NONE : column - column / (GROUP + 1);
}

static uint32_t led_at(const ledsim_spec *spec, int32_t x, int32_t y) {
    (void)spec;
    return y == 0 ? (uint32_t)x : LEDSIM_NONE;
}

const Face lamps_face = {.name = "lamps",
                         .adopt = adopt,
                         .led_count = led_count,
                         .address = address,
                         .name_led = name_led,
                         .place = place,
                         .package = package,
                         .picture = picture,
                         .led_in_picture = led_in_picture,
                         .led_at = led_at};
