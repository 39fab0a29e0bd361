#include "frontends/output/html/lanes_svg.h"

#include "frontends/common/memory.h"
#include "frontends/output/html/page.h"

#include <string.h>

// In the SVG's own units, which are about pixels.
enum { LINE = 20, LETTER_WIDTH = 7, BASELINE = 14 };

// The style shows the one that suits the screen, so that the labels keep their size.
static const struct {
    const char *name;
    int32_t width;
} sizes[] = {{"wide", 640}, {"narrow", 340}};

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
    html_add_text(svg->html, text, '"');
    text_add(svg->html, "</text>");
}

// The reader's font is not known, so this is on the wide side.
static int32_t width_of(Canvas *canvas, const char *text) {
    (void)canvas;
    return (int32_t)strlen(text) * LETTER_WIDTH + 2;
}

void svg_add_lanes(Text *html, PinHistory *history, const LaneList *lanes, TimeRange range,
                   const Violation *violation) {
    Svg svg = {{LINE, 1, fill, write_text, width_of}, html, INKS};
    const int32_t height = lanes_height(lanes, &svg.canvas, violation != NULL);
    text_add(html, "<figure class=lanes role=img aria-label=\"%s\">",
             violation != NULL ? "The pins where the rule is first broken"
                               : "The pins during early writes");
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const LaneView view = {
            {0, 0, sizes[i].width, height}, range, violation, {LEDSIM_NEVER, LEDSIM_NEVER}, NULL};
        text_add(html, "<svg class=%s viewBox=\"0 0 %d %d\">", sizes[i].name, sizes[i].width,
                 height);
        lanes_draw(history, lanes, &view, &svg.canvas);
        close_path(&svg);
        text_add(html, "</svg>");
    }
    text_add(html, "</figure>\n");
}
