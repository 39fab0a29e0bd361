#include "frontends/output/report/terminal.h"

#include "frontends/output/render/colour.h"
#include "frontends/output/report/report.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { CELL = LEDSIM_COLUMNS + 1, USUAL_WIDTH = 80, UNLIT_GREY = 0x262626 };

bool wants_colour(FILE *file) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(fileno(file)) != 0 && (refusal == NULL || *refusal == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

static void print_led(FILE *file, Colour colour, double brightness, const char *shape) {
    const uint32_t rgb = brightness > 0 ? colour_pixel(colour, (float)brightness, 0) : UNLIT_GREY;
    fprintf(file, "\033[38;2;%u;%u;%um%s", rgb >> 16, (rgb >> 8) & 0xFFU, rgb & 0xFFU, shape);
}

static void print_dots(FILE *file, Colour colour, const ledsim_frame *frame) {
    struct winsize size = {0};
    ioctl(fileno(file), TIOCGWINSZ, &size);
    const uint32_t fitting = (size.ws_col > 4 * CELL ? size.ws_col - 2U : USUAL_WIDTH) / (2 * CELL);
    const uint32_t per_line = fitting >= 4 ? fitting / 4 * 4 : fitting;
    for (uint32_t first = 0; first < frame->characters; first += per_line) {
        const uint32_t end =
            first + per_line < frame->characters ? first + per_line : frame->characters;
        for (uint32_t row = 0; row < LEDSIM_ROWS; row++) {
            fputs("\033[48;2;0;0;0m", file);
            for (uint32_t column = first * LEDSIM_COLUMNS; column < end * LEDSIM_COLUMNS;
                 column++) {
                const double brightness =
                    frame->brightness[row * frame->characters * LEDSIM_COLUMNS + column];
                fputs(column % LEDSIM_COLUMNS == 0 ? "  " : "", file);
                print_led(file, colour, brightness, brightness > 0 ? "\u25CF " : "\u00B7 ");
            }
            fputs(" \033[0m\n", file);
        }
        fputs(end < frame->characters ? "\n" : "", file);
    }
}

// All the segments of a part that are lit at all are driven alike, but for a change in the
// exposure.
static void print_segments(FILE *file, Colour colour, const ledsim_frame *frame) {
    for (uint32_t row = 0; row < frame->picture_rows; row++) {
        fputs("\033[48;2;0;0;0m ", file);
        for (const char *mark = frame->picture[row]; *mark != '\0'; mark++) {
            const double share = *mark == '#' ? 1 : *mark == '+' ? 0.125 : 0;
            print_led(file, colour, frame->brightest * share, *mark == ' ' ? "  " : "\u2588\u2588");
        }
        fputs(" \033[0m\n", file);
    }
}

void print_picture(FILE *file, const ledsim_config *config, const ledsim_frame *frame) {
    if (!wants_colour(file)) {
        for (uint32_t row = 0; row < frame->picture_rows; row++) {
            fprintf(file, "%s\n", frame->picture[row]);
        }
    } else if (ledsim_describe_family(config->part.family)->has_dots) {
        print_dots(file, colour_of_wavelength(config->part.wavelength_nm), frame);
    } else {
        print_segments(file, colour_of_wavelength(config->part.wavelength_nm), frame);
    }
}
