// Pixels: where they land, and what colour they have.
#include "frontends/output/render/renderer.h"

#include "frontends/common/text.h"
#include "frontends/output/render/layout.h"
#include "frontends/output/render/package.h"
#include "tests/support/leaks.h"

#include <stdlib.h>

// A row of digits for each row of pixels, whose values are under 10.
static void assert_pixels(const Image *image, const char *expected) {
    Text rows = {0};
    for (int32_t i = 0; i < image->width * image->height; i++) {
        text_add(&rows, "%s%u", i > 0 && i % image->width == 0 ? " " : "", image->pixels[i]);
    }
    ck_assert_str_eq(text_of(&rows), expected);
    text_free(&rows);
}

TEST(drawing_is_clipped_at_each_side) {
    Image image = image_create(5, 4);
    image_fill(&image, (Box){-1, -1, 3, 2}, 1);
    image_fill(&image, (Box){3, 2, 9, 9}, 2);
    image_fill(&image, (Box){1, 1, 2, 2}, 3);
    image_fill(&image, (Box){7, 1, 2, 2}, 4);
    image_fill(&image, (Box){1, -5, 2, 2}, 4);
    assert_pixels(&image, "11000 03300 03322 00022");
    const Image patch = {2, 2, (uint32_t[]){5, 6, 7, 8}};
    image_paste(&image, -1, 2, &patch);
    image_paste(&image, 3, -1, &patch);
    assert_pixels(&image, "11078 03300 63322 80022");
    ck_assert(box_holds((Box){1, 2, 3, 4}, 1, 2) && box_holds((Box){1, 2, 3, 4}, 3, 5));
    ck_assert(!box_holds((Box){1, 2, 3, 4}, 4, 5) && !box_holds((Box){1, 2, 3, 4}, 3, 6));
    image_free(&image);
}

TEST(a_stencil_mixes_each_channel_by_its_coverage) {
    Image image = image_create(3, 2);
    image_fill(&image, (Box){0, 0, 3, 2}, 0x0064FF);
    image_stencil(&image, (Box){1, -1, 3, 3}, (const uint8_t[]){9, 9, 9, 0, 255, 9, 51, 0, 9},
                  0xFFC800);
    const uint32_t expected[] = {0x0064FF, 0x0064FF, 0xFFC800, 0x0064FF, 0x3378CC, 0x0064FF};
    ck_assert_mem_eq(image.pixels, expected, sizeof expected);
    image_free(&image);
}

TEST(text_is_in_the_dot_font_and_only_some_letters_go_below_the_line) {
    Image image = image_create(13, 9);
    image_text(&image, 1, 1, 1, 1, "LT");
    assert_pixels(&image, "0000000000000 0100000111110 0100000001000 0100000001000 0100000001000 "
                          "0100000001000 0100000001000 0111110001000 0000000000000");
    image_text(&image, 0, 0, 1, 2, "p");
    ck_assert_uint_eq(image.pixels[(size_t)8 * 13], 2);
    image_fill(&image, (Box){0, 0, 13, 9}, 0);
    image_text(&image, -12, 1, 2, 3, "\xC2\xB5T");
    assert_pixels(&(Image){13, 4, image.pixels},
                  "0000000000000 3333333333000 3333333333000 0000330000000");
    image_free(&image);
}

TEST(light_becomes_srgb_and_turns_pale_past_full_scale) {
    const LinearRgb red = colour_of_wavelength(780);
    const LinearRgb between = colour_of_wavelength(497.5);
    ck_assert(red.red == 1 && red.green == 0);
    // Halfway from (0.01, 0.12, 1) to (0.01, 1, 0.08), scaled up to a green of 1.
    assert_near(between.red, 0.01 / 0.56, 1e-4);
    assert_near(between.green, 1, 1e-4);
    assert_near(between.blue, 0.54 / 0.56, 1e-4);
    // In sRGB, 0.5 is 188, 0.2 is 124, 0.002 is 7, and 0.275 is 143.
    ck_assert_uint_eq(colour_pixel((LinearRgb){1, 0.4F, 0.004F}, 0.5F, 0),
                      188 << 16 | 124 << 8 | 7);
    ck_assert_uint_eq(colour_pixel((LinearRgb){1, 0, 0}, 0.3F, 0.2F), 188 << 16 | 124 << 8 | 124);
    ck_assert_uint_eq(colour_pixel((LinearRgb){1, 0, 0}, 2, 0), 255 << 16 | 143 << 8 | 143);
}

TEST(distances_from_shapes) {
    const LedShape circle = {LEDSIM_SHAPE_ROUND, 1, 1, 0};
    const LedShape square = {LEDSIM_SHAPE_SQUARE, 2, 2, 0};
    const LedShape bar = {LEDSIM_SHAPE_BAR, 4, 1, 0};
    const LedShape post = {LEDSIM_SHAPE_POST, 1, 4, 0.25};
    assert_near(shape_distance(&circle, -3, 4), 4, 1e-9);
    assert_near(shape_distance(&circle, 0, 0), -1, 1e-9);
    assert_near(shape_distance(&square, 3, 0.5), 1, 1e-9);
    assert_near(shape_distance(&square, 2, 2), 0.7 * (M_SQRT2 - 1), 1e-9);
    assert_near(shape_distance(&bar, 0, -3), 2, 1e-9);
    assert_near(shape_distance(&bar, 4, 1), M_SQRT1_2, 1e-9); // the corner is bevelled off
    assert_near(shape_distance(&post, 0.5, -2), -1, 1e-9);    // it leans right at the top
    assert_near(shape_distance(&post, 2.5, 2), 2, 1e-9);
}

static ledsim_spec *chain_of(const char *part, uint32_t packages) {
    ledsim_spec *spec = must_have(ledsim_spec_create(part));
    ledsim_spec_set_count(spec, LEDSIM_COUNT_PACKAGES, packages);
    return spec;
}

TEST(packages_stand_side_by_side_and_wrap) {
    ledsim_spec *spec = chain_of("HCMS-3966", 3);
    const ledsim_package package = ledsim_spec_package(spec);
    const double across = package.width_mm + 0.35;
    const double down = package.height_mm + 2 * 2.6;
    FaceLayout layout = layout_create(spec, 8);
    assert_near(layout.width, 2 * across + 2.6, 1e-9);
    assert_near(layout.height, 2 * down, 1e-9);
    assert_near(layout.packages[1].x, 1.3 + 1.5 * across, 1e-9);
    assert_near(layout.packages[1].y, 0.5 * down, 1e-9);
    assert_near(layout.packages[2].x, 1.3 + 0.5 * across, 1e-9);
    assert_near(layout.packages[2].y, 1.5 * down, 1e-9);
    ck_assert_uint_eq(layout.shape_count, 1);
    const uint32_t led = ledsim_spec_led_at(spec, 20, 0); // the second package's first
    ledsim_led_place place;
    ledsim_spec_led_place(spec, led, &place);
    assert_near(layout.leds[led].x, layout.packages[1].x + place.x_mm, 1e-9);
    assert_near(layout.leds[led].y, layout.packages[1].y + place.y_mm, 1e-9);
    assert_near(2 * layout.shapes[0].half_width, place.width_mm, 1e-9);
    assert_near(2 * layout.shapes[0].half_height, place.height_mm, 1e-9);
    layout_free(&layout);
    layout = layout_create(spec, 2);
    assert_near(layout.height, 3 * down, 1e-9);
    layout_free(&layout);
    layout = layout_create(spec, 64);
    assert_near(layout.width, 3 * across + 2.6, 1e-9);
    layout_free(&layout);
    ledsim_spec_destroy(spec);
}

// At 20 pixels a millimetre, and from the centre of a package of 10 by 6 mm.
static float grey_at(const float *greys, double x_mm, double y_mm) {
    return greys[lround((6 + y_mm) * 20) * 280 + lround((7 + x_mm) * 20)];
}

TEST_EACH(a_package_has_a_dark_face_a_rim_and_leads_on_the_pitch, 2) {
    const FaceLayout layout = {.packages = &(Spot){NULL, 7, 6},
                               .package_count = 1,
                               .package.width_mm = 10,
                               .package.height_mm = 6,
                               .package.has_top_leads = turn == 1};
    float *greys = allocate((size_t)280 * 240, sizeof *greys);
    draw_packages(&layout, 20, 280, 240, greys);
    const float background = greys[0];
    ck_assert(background > FACE_GREY && greys[280 * 240 - 1] == background);
    ck_assert(grey_at(greys, 4.6, 0) == FACE_GREY && grey_at(greys, 0, -2.4) == FACE_GREY);
    assert_near(grey_at(greys, -4.9, 0), 0.028, 0.01);
    assert_near(grey_at(greys, 0, -2.8), 0.028 * 1.416, 0.01); // lit from above
    assert_near(grey_at(greys, 0, 2.8), 0.028 * 0.576, 0.01);
    ck_assert(grey_at(greys, 5.1, 0) == background && grey_at(greys, 0, 3.1) == background);
    for (int32_t lead = -3; lead < 3; lead++) {
        const double x = (lead + 0.5) * 2.54;
        ck_assert_int_eq(grey_at(greys, x, 4.4) > 0.15F, lead >= -2 && lead < 2);
        ck_assert_int_eq(grey_at(greys, x, -4.4) > 0.15F, lead >= -2 && lead < 2 && turn == 1);
        ck_assert(grey_at(greys, x + 0.35, 4) == background &&
                  grey_at(greys, x, 4.6) == background);
    }
    assert_near(grey_at(greys, 1.2, 4), LEAD_GREY,
                0.04); // a lead is round, so its sides are darker
    assert_near(grey_at(greys, 1.45, 4), LEAD_GREY * 0.514, 0.04);
    free(greys);
}

static double linear_red(uint32_t pixel) {
    const double value = (pixel >> 16) / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

typedef struct {
    double area, x, y; // in pixels at full scale, and the centre of that light
} Light;

static Light measure(const Image *image) {
    Light light = {0};
    for (int32_t y = 0; y < image->height; y++) {
        for (int32_t x = 0; x < image->width; x++) {
            const uint32_t pixel = image->pixels[y * image->width + x];
            const double red = pixel != 0 ? linear_red(pixel) : 0;
            light = (Light){light.area + red, light.x + red * (x + 0.5), light.y + red * (y + 0.5)};
        }
    }
    return (Light){light.area, light.x / light.area, light.y / light.area};
}

static double area_of(const LedShape *shape) {
    const double box = 4 * shape->half_width * shape->half_height;
    const double radius = shape->half_width * (shape->kind == LEDSIM_SHAPE_SQUARE ? 0.35 : 1);
    return shape->kind >= LEDSIM_SHAPE_BAR
               ? box - 2 * pow(fmin(shape->half_width, shape->half_height), 2)
               : box - (4 - M_PI) * radius * radius;
}

TEST_EACH(a_flat_led_has_its_own_place_and_area_to_a_fraction_of_a_pixel, 2) {
    ledsim_spec *spec = chain_of(turn == 0 ? "HCMS-3962" : "TSM6755", 1);
    FaceLayout layout = layout_create(spec, 64);
    Problem problem;
    Renderer *renderer = renderer_create(spec, (Look){STYLE_FLAT, 0.65, 1}, &problem);
    double brightness[256] = {0};
    const ledsim_frame frame = {.brightness = brightness, .led_count = layout.led_count};
    for (uint32_t led = 0; led < 8; led++) {
        const Spot spot = layout.leds[led];
        brightness[led] = 0.5;
        const Image *image = renderer_draw(renderer, &frame, 1);
        const Light light = measure(image);
        brightness[led] = 0;
        ck_assert_int_eq(image->width, (int32_t)ceil(layout.width * 13));
        ck_assert_int_eq(image->height, (int32_t)ceil(layout.height * 13));
        ck_assert_double_eq_tol(light.x, spot.x * 13, 0.15);
        ck_assert_double_eq_tol(light.y, spot.y * 13, 0.15);
        assert_near(light.area, 0.5 * area_of(spot.shape) * 13 * 13, 0.03);
    }
    renderer_destroy(renderer);
    layout_free(&layout);
    ledsim_spec_destroy(spec);
}

static uint32_t pixel_at(const Image *image, double x_mm, double y_mm) {
    return image->pixels[(int32_t)(y_mm * 20) * image->width + (int32_t)(x_mm * 20)];
}

TEST(a_real_led_shows_unlit_and_glows_when_lit_and_a_gain_is_written_on_the_picture) {
    ledsim_spec *spec = chain_of("HCMS-3962", 1);
    FaceLayout layout = layout_create(spec, 64);
    const uint32_t led = ledsim_spec_led_at(spec, 4, 3);
    const Spot spot = layout.leds[led];
    const double beside = spot.x + spot.shape->half_width + layout.package.glow_mm;
    Problem problem;
    Renderer *renderer = renderer_create(spec, (Look){STYLE_REAL, 0, 1}, &problem);
    double brightness[256] = {0};
    const ledsim_frame frame = {.brightness = brightness, .led_count = layout.led_count};
    const Image *image = renderer_draw(renderer, &frame, 1);
    const uint32_t background = image->pixels[0];
    assert_near(linear_red(pixel_at(image, spot.x, spot.y)), FACE_GREY + 0.0052, 0.05);
    assert_near(linear_red(pixel_at(image, beside, spot.y)), FACE_GREY, 0.05);
    ck_assert_uint_eq(image->pixels[8 * image->width + 4], background);
    brightness[led] = 0.25;
    renderer_draw(renderer, &frame, 4);
    assert_near(linear_red(pixel_at(image, spot.x, spot.y)), 0.86, 0.02);
    assert_near(linear_red(pixel_at(image, beside, spot.y)), 0.085 * exp(-1) * 0.8 + FACE_GREY,
                0.15);
    assert_near(linear_red(pixel_at(image, beside + 2 * layout.package.glow_mm, spot.y)) -
                    FACE_GREY,
                0.085 * exp(-3) * 0.4, 0.35);
    ck_assert_uint_eq(image->pixels[8 * image->width + 4], 0xFFFFFF); // the bowl of the g in "gain"
    ck_assert_uint_eq(renderer_find_led(renderer, (int32_t)(spot.x * 20), (int32_t)(spot.y * 20)),
                      led);
    ck_assert_uint_eq(renderer_find_led(renderer, 0, 0), LEDSIM_NONE);

    // A GIF has a colour near each of those.
    uint32_t palette[PALETTE_SIZE];
    renderer_palette(renderer, palette);
    ck_assert(palette[0] == 0 && palette[35] == 0xFFFFFF); // the greys end with the gain's white
    for (int32_t i = 0; i < image->width * image->height; i += 37) {
        int32_t least = INT32_MAX;
        for (size_t entry = 0; entry < PALETTE_SIZE; entry++) {
            const int32_t red = (int32_t)(palette[entry] >> 16) - (int32_t)(image->pixels[i] >> 16);
            const int32_t blue =
                (int32_t)(palette[entry] & 0xFF) - (int32_t)(image->pixels[i] & 0xFF);
            least = abs(red) + abs(blue) < least ? abs(red) + abs(blue) : least;
        }
        if (least > 10) {
            ck_abort_msg("nothing is near %06X", image->pixels[i]);
        }
    }
    renderer_destroy(renderer);
    layout_free(&layout);
    ledsim_spec_destroy(spec);
}

LEAK_TEST_EACH(a_picture_fills_its_room_and_a_long_chain_wraps_to_do_so, 3) {
    static const struct {
        uint32_t packages;
        int32_t width, height;
        uint32_t characters_a_line;
    } cases[] = {{1, 300, 400, 4}, {16, 1000, 40, 64}, {16, 300, 300, 16}};
    ledsim_spec *spec = chain_of("HCMS-3966", cases[turn].packages);
    FaceLayout layout = layout_create(spec, cases[turn].characters_a_line);
    const double fit = fmin(cases[turn].width / layout.width, cases[turn].height / layout.height);
    Renderer *renderer =
        renderer_create_to_fit(spec, STYLE_FLAT, cases[turn].width, cases[turn].height);
    const Image *image = renderer_draw(renderer, &(ledsim_frame){0}, 1);
    ck_assert(image->width <= cases[turn].width && image->height <= cases[turn].height);
    ck_assert_double_eq_tol(image->width, layout.width * fit, 1.5);
    ck_assert_double_eq_tol(image->height, layout.height * fit, 1.5);
    renderer_destroy(renderer);
    layout_free(&layout);
    ledsim_spec_destroy(spec);
}

TEST(leds_of_one_size_share_a_shape) {
    ledsim_spec *spec = chain_of("TSM6755", 1);
    FaceLayout layout = layout_create(spec, 64);
    ledsim_led_place place;
    for (uint32_t led = 0; led < layout.led_count; led++) {
        const LedShape *shape = layout.leds[led].shape;
        ck_assert_int_eq(shape != NULL, ledsim_spec_led_place(spec, led, &place));
        ck_assert(shape == NULL || (shape->kind == place.shape && shape->slant == place.slant &&
                                    2 * shape->half_width == place.width_mm &&
                                    2 * shape->half_height == place.height_mm));
    }
    ck_assert_uint_le(layout.shape_count, 4);
    layout_free(&layout);
    ledsim_spec_destroy(spec);
}

LEAK_TEST(a_scale_that_is_too_large_is_refused_with_the_largest) {
    ledsim_spec *spec = chain_of("HCMS-3966", 16);
    FaceLayout layout = layout_create(spec, 64);
    Problem problem;
    char advice[64];
    snprintf(advice, sizeof advice,
             "32 million pixels, and 32000 on a side; use --scale %g or less",
             floor(sqrt(32e6 / layout.width / layout.height) / 2) / 10);
    ck_assert_ptr_null(renderer_create(spec, (Look){STYLE_FLAT, 50, 1}, &problem));
    assert_contains(problem.text, advice);
    layout_free(&layout);
    ledsim_spec_destroy(spec);
}
