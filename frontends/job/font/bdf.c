#include "frontends/job/font/bdf.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// Glyphs are first drawn on a canvas that has the origin in its middle.
enum { CANVAS = 32, ORIGIN = CANVAS / 2, CODES = 256 };
enum { WIDTH, HEIGHT, LEFT, BOTTOM, BOX_NUMBERS };

typedef struct {
    uint32_t columns[CODES][CANVAS]; // the top row is bit 0
    bool has_glyph[CODES];
    long code, box[BOX_NUMBERS];
    long row; // of the bitmap that is being read, or -1
} Bdf;

static bool fits_canvas(const long box[BOX_NUMBERS]) {
    for (size_t i = 0; i < BOX_NUMBERS; i++) {
        if (box[i] < (i < LEFT ? 0 : -ORIGIN) || box[i] > ORIGIN) {
            return false;
        }
    }
    return box[LEFT] + box[WIDTH] <= ORIGIN && box[BOTTOM] + box[HEIGHT] <= ORIGIN;
}

static bool read_row(Bdf *bdf, const char *line, Problem *problem) {
    const size_t digits = strspn(line, "0123456789abcdefABCDEF");
    if (line[digits] != '\0' || (long)digits * 4 < bdf->box[WIDTH] ||
        bdf->row >= bdf->box[HEIGHT]) {
        return FAIL(problem, "\"%.40s\" is not a row of this glyph's bitmap", line);
    }
    const long y = ORIGIN - bdf->box[BOTTOM] - bdf->box[HEIGHT] + bdf->row++;
    for (long x = 0; x < bdf->box[WIDTH]; x++) {
        const uint32_t nibble = (uint32_t)strtoul((char[]){line[x / 4], '\0'}, NULL, 16);
        bdf->columns[bdf->code][ORIGIN + bdf->box[LEFT] + x] |= ((nibble >> (3 - x % 4)) & 1U) << y;
    }
    return true;
}

static bool read_line(Bdf *bdf, const char *line, Problem *problem) {
    const bool is_wanted = bdf->code >= 0 && bdf->code < CODES;
    if (starts_with_any_case(line, "ENCODING ")) {
        bdf->row = -1;
        return sscanf(line, "%*s %9ld", &bdf->code) == 1 ||
               FAIL(problem, "ENCODING needs a number");
    }
    if (same_word(line, "ENDCHAR")) {
        bdf->code = -1;
    } else if (is_wanted && bdf->row >= 0) {
        return *line == '\0' || read_row(bdf, line, problem);
    } else if (is_wanted && starts_with_any_case(line, "BBX ")) {
        long *box = bdf->box;
        return (sscanf(line, "%*s %9ld %9ld %9ld %9ld", &box[WIDTH], &box[HEIGHT], &box[LEFT],
                       &box[BOTTOM]) == BOX_NUMBERS &&
                fits_canvas(box)) ||
               FAIL(problem, "BBX needs four numbers, for a glyph of at most %d dots a side",
                    ORIGIN);
    } else if (is_wanted && same_word(line, "BITMAP")) {
        bdf->has_glyph[bdf->code] = true;
        bdf->row = 0;
    }
    return true;
}

// The cell starts at the top left of the letters and digits, and must hold all capitals and digits.
static bool give_glyphs(const Bdf *bdf, ledsim_spec *spec, Problem *problem) {
    const uint32_t cell_columns = ledsim_spec_count(spec, LEDSIM_COUNT_CELL_COLUMNS);
    const uint32_t cell_rows = ledsim_spec_count(spec, LEDSIM_COUNT_CELL_ROWS);
    uint32_t rows = 0;
    uint32_t columns = 0;
    for (uint32_t i = 0; i < ('Z' + 1) * CANVAS; i++) {
        // The tail of a Q may hang below the line.
        const uint32_t dots = isalnum((int)(i / CANVAS)) && i / CANVAS != 'Q'
                                  ? bdf->columns[i / CANVAS][i % CANVAS]
                                  : 0;
        rows |= dots;
        columns |= (uint32_t)(dots != 0) << (i % CANVAS);
    }
    if (rows == 0) {
        return FAIL(problem, "the font has no capital letter and no digit");
    }
    const uint32_t top = (uint32_t)__builtin_ctz(rows);
    uint32_t left = (uint32_t)__builtin_ctz(columns);
    left = left > ORIGIN && columns >> ORIGIN >> cell_columns == 0 ? ORIGIN : left;
    if (rows >> top >> cell_rows != 0 || columns >> left >> cell_columns != 0) {
        return FAIL(problem, "the font's capitals and digits do not fit %u x %u dots", cell_columns,
                    cell_rows);
    }
    for (uint32_t code = 0; code < CODES; code++) {
        uint8_t glyph[LEDSIM_GLYPH_COLUMNS] = {0};
        for (uint32_t column = 0; column < cell_columns && left + column < CANVAS; column++) {
            glyph[column] = (uint8_t)(bdf->columns[code][left + column] >> top);
        }
        if (bdf->has_glyph[code]) {
            ledsim_spec_set_glyph(spec, code, glyph);
        }
    }
    return true;
}

bool font_read_bdf(Stream *stream, ledsim_spec *spec, Problem *problem) {
    Bdf *bdf = allocate(1, sizeof *bdf);
    char *line = NULL;
    bdf->code = -1;
    bool read = stream_read_line(stream, &line, problem);
    while (read && line != NULL) {
        read = read_line(bdf, trim(line), problem) && stream_read_line(stream, &line, problem);
    }
    read = read ? give_glyphs(bdf, spec, problem) || FAILED_AT(problem, stream->name, 0)
                : FAILED_AT(problem, stream->name, stream->line);
    free(bdf);
    return read;
}
