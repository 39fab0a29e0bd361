#include "tests/support/drawing.h"

#include "frontends/common/part.h"
#include "tests/support/test.h"

#include <ctype.h>
#include <stdlib.h>

typedef struct {
    Excerpt *excerpt;
    ledsim_time step;
} Pen;

static void change(const Pen *pen, char letter, ledsim_level level) {
    Excerpt *excerpt = pen->excerpt;
    excerpt->end += pen->step;
    *APPEND(excerpt->changes, excerpt->count) =
        (ledsim_change){excerpt->end, drawn_source((char)tolower(letter)), level};
}

static const char *send(const Pen *pen, const char *at) {
    for (; *at != '>'; at++) {
        const uint64_t digit = strtoul((const char[]){*at, '\0'}, NULL, 16);
        for (uint32_t bit = 4; *at != ' ' && bit-- > 0;) {
            change(pen, 'a', has_bit(digit, bit) ? LEDSIM_HIGH : LEDSIM_LOW);
            change(pen, 'b', LEDSIM_HIGH);
            change(pen, 'b', LEDSIM_LOW);
        }
    }
    return at + 1;
}

// Draws one item, and returns what follows it.
// NOLINTNEXTLINE(misc-no-recursion)
static const char *draw(Pen *pen, const char *at) {
    const char *next = at + 1;
    if (isdigit((unsigned char)*at)) {
        char *item = NULL;
        for (long left = strtol(at, &item, 10); left > 0; left--) {
            next = draw(pen, item);
        }
    } else if (*at == '(') {
        while (*next != ')') {
            next = draw(pen, next);
        }
        next++;
    } else if (*at == '<') {
        next = send(pen, next);
    } else if (*at == '=') {
        next = draw(&(Pen){pen->excerpt, 0}, next);
    } else if (*at == '?' || *at == '#') {
        change(pen, *next++, *at == '?' ? LEDSIM_Z : LEDSIM_X);
    } else if (*at == '.' || *at == ',') {
        pen->excerpt->end += *at == '.' ? LEDSIM_US : LEDSIM_MS;
    } else if (*at == '|') {
        pen->step = LEDSIM_US;
    } else if (*at != ' ') {
        change(pen, *at, isupper((unsigned char)*at) ? LEDSIM_HIGH : LEDSIM_LOW);
    }
    return next;
}

Drawing *drawing_create(const char *part, const char *text, const char *names) {
    Drawing *drawing = allocate(1, sizeof *drawing);
    const char *by_source[SOURCES] = {NULL};
    drawing->spec = ledsim_spec_create(part);
    for (Pen pen = {&drawing->excerpt, 0}; *text != '\0';) {
        text = draw(&pen, text);
    }
    for (uint32_t i = 0; i < DRAWN_CHANNELS; i++) {
        int length = 0;
        drawing->names[i][0] = drawn_letter(FIRST_CHANNEL + i);
        if (names != NULL && sscanf(names, "%15s%n", drawing->names[i], &length) == 1) {
            names += length;
        }
        by_source[FIRST_CHANNEL + i] = drawing->names[i];
    }
    drawing->channels = channels_create(&drawing->excerpt, by_source, false);
    return drawing;
}

void drawing_destroy(Drawing *drawing) {
    channels_destroy(drawing->channels);
    excerpt_free(&drawing->excerpt);
    ledsim_spec_destroy(drawing->spec);
    free(drawing);
}

Patch drawn_patch(const char *letters) {
    Patch patch = patch_straight();
    for (uint32_t pin = 0; letters[pin] != '\0'; pin++) {
        patch.sources[pin] = letters[pin] == '-' ? LEDSIM_NONE : drawn_source(letters[pin]);
    }
    return patch;
}

void assert_patch(const Drawing *drawing, const Patch *patch, const char *letters) {
    char actual[MOST_PINS + 1] = "";
    for (uint32_t pin = 0; pin < part_pin_count(drawing->spec); pin++) {
        actual[pin] = drawn_letter(patch->sources[pin]);
    }
    ck_assert_str_eq(actual, letters);
}
