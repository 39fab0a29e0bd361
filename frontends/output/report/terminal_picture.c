#include "frontends/output/report/report.h"

#include "frontends/common/part.h"
#include "frontends/output/render/colour.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_WIDTH = 80, UNLIT_GREY = 0x262626 };

bool wants_colour(FILE *file) {
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(fileno(file)) != 0 && (refusal == NULL || *refusal == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

// Each LED is two columns of the terminal: a dot, or a piece of a segment.
static void print_box(FILE *file, const ledsim_spec *spec, const ledsim_frame *frame,
                      ledsim_box box) {
    const LinearRgb colour = colour_of_wavelength(ledsim_spec_figure(spec, "wavelength_nm"));
    for (uint32_t row = box.row; row < box.row + box.rows; row++) {
        fputs("\033[48;2;0;0;0m  ", file);
        for (uint32_t column = box.column; column < box.column + box.columns; column++) {
            const uint32_t led = ledsim_spec_led_in_picture(spec, row, column);
            if (led == LEDSIM_NONE) {
                fputs("  ", file);
                continue;
            }
            const bool is_lit = frame->brightness[led] > 0;
            const uint32_t rgb =
                is_lit ? colour_pixel(colour, (float)frame->brightness[led], 0) : UNLIT_GREY;
            fprintf(file, "\033[38;2;%u;%u;%um%s", rgb >> 16, (rgb >> 8) & 0xFFU, rgb & 0xFFU,
                    !part_has_dots(spec) ? "\u2588\u2588"
                    : is_lit             ? "\u25CF "
                                         : "\u00B7 ");
        }
        fputs(" \033[0m\n", file);
    }
}

// A line that is wider than the terminal goes on below, broken between two ICs if it can be.
static void print_dots(FILE *file, const ledsim_spec *spec, const ledsim_frame *frame) {
    const uint32_t cell = 2 * (ledsim_spec_count(spec, LEDSIM_COUNT_CELL_COLUMNS) + 1);
    const uint32_t an_ic = frame->characters / ledsim_spec_count(spec, LEDSIM_COUNT_ICS);
    const uint32_t a_line = frame->characters / ledsim_spec_count(spec, LEDSIM_COUNT_LINES);
    struct winsize size = {0};
    ioctl(fileno(file), TIOCGWINSZ, &size);
    const uint32_t fitting = (size.ws_col > 2 * cell ? size.ws_col - 2U : USUAL_WIDTH) / cell;
    const uint32_t at_once = fitting >= an_ic ? fitting / an_ic * an_ic : fitting;
    for (uint32_t first = 0, end = 0; first < frame->characters; first = end) {
        const uint32_t left = a_line - first % a_line;
        end = first + (at_once < left ? at_once : left);
        ledsim_box box = ledsim_spec_character_box(spec, first);
        box.columns += ledsim_spec_character_box(spec, end - 1).column - box.column;
        print_box(file, spec, frame, box);
        fputs(end < frame->characters ? "\n" : "", file);
    }
}

void print_picture(FILE *file, const ledsim_spec *spec, const ledsim_frame *frame) {
    if (!wants_colour(file)) {
        for (uint32_t row = 0; ledsim_frame_row(frame, row) != NULL; row++) {
            fprintf(file, "%s\n", ledsim_frame_row(frame, row));
        }
    } else if (part_has_dots(spec)) {
        print_dots(file, spec, frame);
    } else {
        print_box(file, spec, frame,
                  (ledsim_box){.rows = ledsim_spec_count(spec, LEDSIM_COUNT_PICTURE_ROWS),
                               .columns = ledsim_spec_count(spec, LEDSIM_COUNT_PICTURE_COLUMNS)});
    }
}
