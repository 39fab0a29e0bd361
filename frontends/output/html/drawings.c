#include "frontends/output/html/drawings.h"

#include "frontends/common/memory.h"
#include "frontends/output/html/page.h"
#include "frontends/output/render/colour.h"
#include "frontends/output/render/layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SCREEN_GAMMA 2.2
#define DIM_LED 0.15

enum { DARKEST_LETTER = 63, LEVELS = 63, CHARACTERS_A_LINE = 16, UNITS_A_MM = 20 };
// In the SVG's own units, which are pixels on a narrow screen.
enum { LANES_WIDTH = 560, LANES_LINE = 20, LETTER_WIDTH = 7, BASELINE = 14 };

void svg_add_levels(Text *levels, const ledsim_spec *spec, const double *brightness) {
    ledsim_led_place place;
    for (uint32_t led = 0; led < ledsim_spec_count(spec, LEDSIM_COUNT_LEDS); led++) {
        const char letter = (char)(DARKEST_LETTER + lround(LEVELS * pow(fmin(brightness[led], 1),
                                                                        1 / SCREEN_GAMMA)));
        text_add_span(levels, &letter, ledsim_spec_led_place(spec, led, &place));
    }
}

// A path from the LED's centre, which a reader's own renderer need not know.
static void add_outline(Text *path, const Spot *spot) {
    const Shape *shape = spot->shape;
    const long width = lround(2 * shape->half_width * UNITS_A_MM);
    const long height = lround(2 * shape->half_height * UNITS_A_MM);
    const long lean = lround(2 * shape->half_height * shape->slant * UNITS_A_MM);
    const long x = lround(spot->x * UNITS_A_MM) - width / 2;
    const long y = lround(spot->y * UNITS_A_MM);
    if (shape->kind == LEDSIM_SHAPE_ROUND) {
        text_add(path, "M%ld %lda1 1 0 0 0 %ld 0a1 1 0 0 0-%ld 0", x, y, width, width);
    } else {
        text_add(path, "M%ld %ldh%ldl%ld %ldh-%ldz", x + lean / 2, y - height / 2, width, -lean,
                 height, width);
    }
}

void svg_add_display(Text *html, const ledsim_spec *spec, const char *levels, const bool *outlined,
                     const char *label) {
    Layout layout = layout_create(spec, CHARACTERS_A_LINE);
    const uint32_t colour =
        colour_pixel(colour_of_wavelength(ledsim_spec_figure(spec, "wavelength_nm")), 1, 0);
    Text all = {0};
    Text lit = {0};
    Text differing = {0};
    double top = INFINITY;
    double bottom = 0;
    for (uint32_t led = 0; led < layout.led_count; led++) {
        const Spot *spot = &layout.leds[led];
        if (spot->shape == NULL) {
            continue;
        }
        top = fmin(top, spot->y - spot->shape->half_height - 1);
        bottom = fmax(bottom, spot->y + spot->shape->half_height + 1);
        add_outline(&all, spot);
        text_add(&lit, "<path opacity=\"%.2g\" d=\"",
                 (double)(*levels++ - DARKEST_LETTER) / LEVELS);
        add_outline(&lit, spot);
        text_add(&lit, "\"/>");
        if (outlined != NULL && outlined[led]) {
            add_outline(&differing, spot);
        }
    }
    text_add(html, "<svg class=display role=img viewBox=\"0 %.0f %.0f %.0f\" aria-label=\"",
             top * UNITS_A_MM, layout.width * UNITS_A_MM, (bottom - top) * UNITS_A_MM);
    html_add_text(html, label);
    text_add(html,
             "\"><path class=dark d=\"%s\"/><g class=lit fill=\"#%06X\">%s</g><path class=differs "
             "d=\"%s\"/></svg>\n",
             text_of(&all), colour, text_of(&lit), text_of(&differing));
    text_free(&all);
    text_free(&lit);
    text_free(&differing);
    layout_free(&layout);
}

static double *read_picture(const ledsim_spec *spec, char *const rows[], size_t count) {
    double *brightness = allocate(ledsim_spec_count(spec, LEDSIM_COUNT_LEDS), sizeof *brightness);
    for (uint32_t row = 0; row < count; row++) {
        for (uint32_t column = 0; rows[row][column] != '\0'; column++) {
            const uint32_t led = ledsim_spec_led_in_picture(spec, row, column);
            if (led != LEDSIM_NONE) {
                brightness[led] = rows[row][column] == '#'   ? 1
                                  : rows[row][column] == '+' ? DIM_LED
                                                             : 0;
            }
        }
    }
    return brightness;
}

void svg_add_comparison(Text *html, const ledsim_spec *spec, char *const expected[],
                        size_t expected_rows, char *const actual[]) {
    static const char *const captions[] = {"Expected", "Actual. The outlined LEDs differ."};
    const uint32_t leds = ledsim_spec_count(spec, LEDSIM_COUNT_LEDS);
    double *pictures[] = {
        read_picture(spec, expected, expected_rows),
        read_picture(spec, actual, ledsim_spec_count(spec, LEDSIM_COUNT_PICTURE_ROWS))};
    bool *differs = allocate(leds, sizeof *differs);
    for (uint32_t led = 0; led < leds; led++) {
        differs[led] = pictures[0][led] != pictures[1][led];
    }
    text_add(html, "<div class=pair>");
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        Text levels = {0};
        svg_add_levels(&levels, spec, pictures[i]);
        text_add(html, "<figure>");
        svg_add_display(html, spec, text_of(&levels), differs, captions[i]);
        text_add(html, "<figcaption>%s</figcaption></figure>", captions[i]);
        text_free(&levels);
        free(pictures[i]);
    }
    text_add(html, "</div>\n");
    free(differs);
}

typedef struct {
    Canvas canvas;
    Text *html;
    Ink ink; // of the path that is open, or INKS
} Svg;

static void close_path(Svg *svg) {
    text_add(svg->html, "%s", svg->ink != INKS ? "\"/>" : "");
    svg->ink = INKS;
}

static void fill(Canvas *canvas, Box box, Ink ink) {
    Svg *svg = (Svg *)canvas;
    if (ink != svg->ink) {
        close_path(svg);
        text_add(svg->html, "<path class=\"i%u\" d=\"", ink);
        svg->ink = ink;
    }
    text_add(svg->html, "M%d %dh%dv%dh-%dz", box.x, box.y, box.width, box.height, box.width);
}

static void write_text(Canvas *canvas, int32_t x, int32_t y, Ink ink, const char *text) {
    Svg *svg = (Svg *)canvas;
    close_path(svg);
    text_add(svg->html, "<text class=\"i%u\" x=\"%d\" y=\"%d\">", ink, x, y + BASELINE);
    html_add_text(svg->html, text);
    text_add(svg->html, "</text>");
}

// The reader's font is not known, so this is on the wide side.
static int32_t width_of(Canvas *canvas, const char *text) {
    (void)canvas;
    return (int32_t)strlen(text) * LETTER_WIDTH + 2;
}

void svg_add_lanes(Text *html, Trail *trail, Stretch stretch, const Mark *mark, const char *label) {
    Svg svg = {{LANES_LINE, 1, fill, write_text, width_of}, html, INKS};
    const Box box = {0, 0, LANES_WIDTH, lanes_height(trail, &svg.canvas)};
    text_add(html, "<figure><svg class=lanes role=img viewBox=\"0 0 %d %d\" aria-label=\"",
             box.width, box.height - (mark != NULL ? 0 : 2 * LANES_LINE));
    html_add_text(html, label);
    text_add(html, "\">");
    lanes_draw(trail, &(LaneView){box, stretch, mark, {LEDSIM_NEVER, LEDSIM_NEVER}}, &svg.canvas);
    close_path(&svg);
    text_add(html, "</svg></figure>\n");
}
