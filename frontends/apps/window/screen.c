#include "frontends/apps/window/screen.h"

#include "frontends/common/text.h"

#include <math.h>
#include <string.h>

enum { TEXT_PIXELS = 14, LINE_PIXELS = 20 };

// Text has a contrast of 7 to 1 or more on the paper and the panel.
static const uint32_t colours[INKS] = {
    [INK_NOTE] = 0x6CB6E8,  [INK_WARNING] = 0xF0C050, [INK_ERROR] = 0xFF9090,
    [INK_TEXT] = 0xE4E7EA,  [INK_FAINT] = 0xA8B0B9,   [INK_GRID] = 0x2E343A,
    [INK_TRACE] = 0x62C8A0, [INK_HIGH] = 0x1F3A31,    [INK_UNKNOWN] = 0x5A2A2E,
    [INK_CELL] = 0x2C3A4D,  [INK_CURSOR] = 0xC8CCD0,  [INK_PANEL] = 0x1C2024,
    [INK_PAPER] = 0x14171A};

static void fill(Canvas *canvas, Box box, Ink ink) {
    image_fill(&((Screen *)canvas)->image, box, colours[ink]);
}

static int32_t dot_size(const Screen *screen) {
    return screen->canvas.line >= 2 * TEXT_LEADING ? screen->canvas.line / TEXT_LEADING : 1;
}

static void write_text(Canvas *canvas, int32_t x, int32_t y, Ink ink, const char *text) {
    Screen *screen = (Screen *)canvas;
    if (screen->typeface != NULL) {
        typeface_draw(screen->typeface, &screen->image, x, y + canvas->line * 3 / 4, colours[ink],
                      text);
    } else {
        image_text(&screen->image, x, y + (canvas->line - TEXT_HEIGHT * dot_size(screen)) / 2,
                   dot_size(screen), colours[ink], text);
    }
}

static int32_t width_of(Canvas *canvas, const char *text) {
    Screen *screen = (Screen *)canvas;
    return screen->typeface != NULL ? typeface_draw(screen->typeface, NULL, 0, 0, 0, text)
                                    : (int32_t)strlen(text) * TEXT_ADVANCE * dot_size(screen);
}

void screen_resize(Screen *screen, int32_t width, int32_t height, double scale) {
    if (width != screen->image.width || height != screen->image.height) {
        image_free(&screen->image);
        screen->image = image_create(width, height);
    }
    const int32_t line = (int32_t)lround(LINE_PIXELS * scale);
    if (line != screen->canvas.line) {
        typeface_close(screen->typeface);
        screen->typeface = typeface_open((int32_t)lround(TEXT_PIXELS * scale));
        screen->canvas =
            (Canvas){line, (int32_t)fmax(floor(scale + 0.25), 1), fill, write_text, width_of};
    }
}

// The length of as many words as fit, and of at least one.
static size_t fitting_length(Canvas *canvas, const char *text, int32_t width) {
    Text line = {0};
    size_t length = strcspn(text, " \n");
    while (text[length] == ' ') {
        const size_t longer = length + 1 + strcspn(text + length + 1, " \n");
        text_clear(&line);
        text_add_span(&line, text, longer);
        if (canvas->width_of(canvas, line.bytes) > width) {
            break;
        }
        length = longer;
    }
    text_free(&line);
    return length;
}

void screen_write_lines(Screen *screen, Box box, Ink ink, const char *text) {
    Canvas *canvas = &screen->canvas;
    Text line = {0};
    for (int32_t y = box.y; *text != '\0' && y + canvas->line <= box.y + box.height;
         y += canvas->line) {
        const bool is_last = y + 2 * canvas->line > box.y + box.height;
        const size_t length =
            is_last ? strcspn(text, "\n") : fitting_length(canvas, text, box.width);
        text_clear(&line);
        text_add_span(&line, text, length);
        canvas_write_within(canvas, box.x, y, box.width, ink, text_of(&line));
        text += length + (text[length] != '\0');
    }
    text_free(&line);
}

void screen_free(Screen *screen) {
    typeface_close(screen->typeface);
    image_free(&screen->image);
}
