#include "models/reading.h"

#include "models/model.h"

#include <math.h>
#include <string.h>

// A person sees the dominant pattern and looks past ghosts and the remains of the last text.
#define READ_SHARE 0.45
#define PICTURE_SHARE 0.25
#define ALL_DOTS UINT64_C(0x7F7F7F7F7F)

enum { SHIFT_COST = 2, MOST_COST = 10, SEGMENT_PICTURE_ROWS = 5 };

void glyph_book_init(GlyphBook *book) {
    book->count = 0;
    while (book->count < MOST_SHAPES &&
           font_shape(book->count, &book->characters[book->count], &book->patterns[book->count])) {
        book->count++;
    }
}

static uint32_t count_dots(DotPattern dots) {
    return (uint32_t)__builtin_popcountll(dots);
}

// A dot that the other pattern lacks costs 1 beside one of its dots, 2 at a corner, and else 3.
static uint32_t cost_of_extra(DotPattern dots, DotPattern other) {
    const DotPattern upright = (other | other << 1 | other >> 1) & ALL_DOTS;
    const DotPattern beside = upright | other << 8 | other >> 8;
    const DotPattern around = upright | upright << 8 | upright >> 8;
    return count_dots(dots & ~other) + count_dots(dots & ~beside) + count_dots(dots & ~around);
}

static uint32_t distance(DotPattern a, DotPattern b) {
    return cost_of_extra(a, b) + cost_of_extra(b, a);
}

static uint32_t distance_with_shift(DotPattern dots, DotPattern shape) {
    uint32_t best = distance(dots, shape);
    const DotPattern shifted[] = {shape >> 8, (shape << 8) & ALL_DOTS};
    for (size_t i = 0; i < COUNT_OF(shifted); i++) {
        const uint32_t lost = count_dots(shape) - count_dots(shifted[i]);
        const uint32_t cost = distance(dots, shifted[i]) + SHIFT_COST + 2 * lost;
        best = cost < best ? cost : best;
    }
    return best;
}

char read_dots(const GlyphBook *book, DotPattern dots) {
    for (uint32_t i = 0; i < book->count; i++) {
        if (book->patterns[i] == dots) {
            return book->characters[i];
        }
    }
    char nearest = '?';
    uint32_t best = MOST_COST + 1;
    for (uint32_t i = 0; i < book->count; i++) {
        const uint32_t cost = distance_with_shift(dots, book->patterns[i]);
        // Few dots leave little room for difference.
        if (cost < best && book->characters[i] != '?' &&
            4 * cost <= count_dots(dots) + count_dots(book->patterns[i])) {
            best = cost;
            nearest = book->characters[i];
        }
    }
    return nearest;
}

static char read_digit(uint32_t segments) {
    char character = 0;
    uint8_t shape = 0;
    for (uint32_t index = 0; font_segment_shape(index, &character, &shape); index++) {
        if (shape == segments) {
            return character;
        }
    }
    return '?';
}

static uint32_t colon_follows(uint32_t digits) {
    return digits > 1 ? digits / 2 - 1 : 0;
}

void read_segments(uint64_t lit, uint32_t digits, char text[SEGMENT_TEXT_SIZE]) {
    for (uint32_t digit = 0; digit < digits; digit++) {
        const uint32_t leds = (uint32_t)(lit >> (8 * digit)) & 0xFFU;
        *text++ = read_digit(leds & 0x7FU);
        if (sim_has(leds, LEDSIM_POINT)) {
            *text++ = '.';
        }
        if (digit == colon_follows(digits) && lit >> LEDSIM_COLON_UPPER != 0) {
            *text++ = ':';
        }
    }
    *text = '\0';
}

static char picture_mark(const ledsim_frame *frame, uint32_t led) {
    const double brightness = frame->brightness[led];
    if (brightness <= 0) {
        return '.';
    }
    return brightness >= frame->brightest * PICTURE_SHARE ? '#' : '+';
}

// A digit is five rows of text; "h" is its point, and "^" and "v" are the colon.
static void draw_segments(const ledsim_config *config, ledsim_frame *frame) {
    static const char *const cells[SEGMENT_PICTURE_ROWS] = {" aa   ", "f  b ^", " gg   ", "e  c v",
                                                            " dd h "};
    ledsim_led_info info;
    const bool has_colon = ledsim_describe_led(config, LEDSIM_COLON_UPPER, &info) ||
                           ledsim_describe_led(config, LEDSIM_COLON_LOWER, &info);
    frame->picture_rows = COUNT_OF(cells);
    for (uint32_t row = 0; row < COUNT_OF(cells); row++) {
        char *out = frame->picture[row];
        for (uint32_t digit = 0; digit < frame->characters; digit++) {
            const bool with_colon = has_colon && digit == colon_follows(frame->characters);
            for (const char *cell = cells[row]; *cell != '\0'; cell++) {
                uint32_t led = LEDSIM_NO_LED;
                if (*cell >= 'a' && *cell <= 'h') {
                    led = digit * 8 + (uint32_t)(*cell - 'a');
                } else if (*cell != ' ' && with_colon) {
                    led = *cell == '^' ? LEDSIM_COLON_UPPER : LEDSIM_COLON_LOWER;
                }
                *out = ' ';
                if (ledsim_describe_led(config, led, &info)) {
                    *out = picture_mark(frame, led);
                }
                out++;
            }
            if (with_colon) {
                *out++ = ' ';
            }
        }
        out[-1] = '\0';
    }
}

static void read_segment_frame(const ledsim_config *config, ledsim_frame *frame) {
    uint64_t lit = 0;
    for (uint32_t led = 0; led < frame->led_count; led++) {
        lit |= (uint64_t)(frame->brightness[led] > frame->brightest * READ_SHARE) << led;
    }
    read_segments(lit, frame->characters, frame->text);
    draw_segments(config, frame);
}

static uint32_t dot_index(const ledsim_frame *frame, uint32_t character, uint32_t dot) {
    const uint32_t row = dot / LEDSIM_COLUMNS;
    return (row * frame->characters + character) * LEDSIM_COLUMNS + dot % LEDSIM_COLUMNS;
}

// Each IC is read against its own brightest LED, since each has its own brightness setting.
static void read_ic(const GlyphBook *book, ledsim_frame *frame, uint32_t first, uint32_t count) {
    enum { DOTS = LEDSIM_ROWS * LEDSIM_COLUMNS };
    double brightest = 0;
    for (uint32_t i = 0; i < count * DOTS; i++) {
        brightest =
            fmax(brightest, frame->brightness[dot_index(frame, first + i / DOTS, i % DOTS)]);
    }
    for (uint32_t character = first; character < first + count; character++) {
        DotPattern dots = 0;
        for (uint32_t dot = 0; dot < DOTS; dot++) {
            const uint32_t led = dot_index(frame, character, dot);
            const uint32_t row = dot / LEDSIM_COLUMNS;
            const uint32_t column = dot % LEDSIM_COLUMNS;
            dots |= (DotPattern)(frame->brightness[led] > brightest * READ_SHARE)
                    << (8 * column + row);
            frame->picture[row][character * (LEDSIM_COLUMNS + 1) + column] =
                picture_mark(frame, led);
        }
        frame->text[character] = read_dots(book, dots);
    }
}

void read_frame(const ledsim_config *config, const GlyphBook *book, ledsim_frame *frame) {
    if (!model_of(config->part.family)->info.has_dots) {
        read_segment_frame(config, frame);
        return;
    }
    const size_t width = (size_t)frame->characters * (LEDSIM_COLUMNS + 1) - 1;
    frame->picture_rows = LEDSIM_ROWS;
    for (uint32_t row = 0; row < LEDSIM_ROWS; row++) {
        memset(frame->picture[row], ' ', width);
        frame->picture[row][width] = '\0';
    }
    for (uint32_t first = 0; first < frame->characters; first += config->part.characters) {
        read_ic(book, frame, first, config->part.characters);
    }
    frame->text[frame->characters] = '\0';
}

static void draw_dot_text(const ledsim_config *config, const char *text, char *const rows[]) {
    const uint32_t characters = config_ic_count(config) * config->part.characters;
    for (uint32_t character = 0; character < characters; character++) {
        uint8_t columns[LEDSIM_COLUMNS] = {0};
        ledsim_dot_glyph((unsigned char)*text, columns);
        text += *text != '\0';
        for (uint32_t dot = 0; dot < LEDSIM_ROWS * LEDSIM_COLUMNS; dot++) {
            const uint32_t row = dot / LEDSIM_COLUMNS;
            const uint32_t column = dot % LEDSIM_COLUMNS;
            rows[row][character * (LEDSIM_COLUMNS + 1) + column] =
                ".#"[sim_has(columns[column], row)];
        }
    }
}

void ledsim_draw_text(const ledsim_config *config, const char *text, char *const rows[]) {
    if (model_of(config->part.family)->info.has_dots) {
        draw_dot_text(config, text, rows);
        return;
    }
    double brightness[LEDSIM_SEGMENT_LEDS] = {0};
    ledsim_frame frame = {
        .characters = config->part.characters, .brightness = brightness, .brightest = 1};
    for (uint32_t digits = 0; *text != '\0'; text++) {
        uint8_t segments = 0;
        if (*text == ':') {
            brightness[LEDSIM_COLON_UPPER] = brightness[LEDSIM_COLON_LOWER] = 1;
        } else if (*text == '.' && digits > 0) {
            brightness[(digits - 1) * 8 + LEDSIM_POINT] = 1;
        } else if (digits < frame.characters) {
            const bool has_shape = ledsim_segment_glyph((unsigned char)*text, &segments);
            for (uint32_t segment = 0; segment < LEDSIM_POINT && has_shape; segment++) {
                brightness[digits * 8 + segment] = sim_has(segments, segment);
            }
            digits++;
        }
    }
    memcpy(frame.picture, rows, SEGMENT_PICTURE_ROWS * sizeof *rows);
    draw_segments(config, &frame);
}
