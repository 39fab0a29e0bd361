#include "frontends/job/font/likeness.h"

#include <endian.h>

void alphabet_init(Alphabet *alphabet, const ledsim_spec *spec) {
    Dots columns = 0;
    uint32_t code = 0;
    *alphabet = (Alphabet){.columns = ledsim_spec_count(spec, LEDSIM_COUNT_CELL_COLUMNS),
                           .rows = ledsim_spec_count(spec, LEDSIM_COUNT_CELL_ROWS)};
    for (uint32_t i = 0; ledsim_spec_shape(spec, i, &code, (uint8_t *)&columns); i++) {
        Character *character = &alphabet->characters[code % ASCII_CODES];
        if (code < ASCII_CODES && character->count < MOST_SHAPES) {
            character->usual = character->count == 0 ? le64toh(columns) : character->usual;
            character->shapes[character->count++] = alphabet_stretch(alphabet, le64toh(columns));
        }
    }
}

// Stretches the lines `first` to `last` over `count` lines, and gives the one that line `at` shows.
// A tie goes to the one nearer the middle, so that an outline stays thin.
static uint32_t source_line(uint32_t at, uint32_t count, uint32_t first, uint32_t last) {
    const uint32_t steps = count - 1;
    return first + (2 * at * (last - first) + steps - (2 * at > steps)) / (2 * steps);
}

Dots alphabet_stretch(const Alphabet *alphabet, Dots dots) {
    uint32_t rows = 0;
    Dots stretched = 0;
    if (dots == 0) {
        return 0;
    }
    for (Dots rest = dots; rest != 0; rest >>= 8) {
        rows |= (uint8_t)rest;
    }
    const uint32_t left = (uint32_t)__builtin_ctzll(dots) / 8;
    const uint32_t right = (uint32_t)(63 - __builtin_clzll(dots)) / 8;
    const uint32_t top = (uint32_t)__builtin_ctz(rows);
    const uint32_t bottom = (uint32_t)(31 - __builtin_clz(rows));
    Dots widened = 0;
    for (uint32_t x = 0; x < alphabet->columns; x++) {
        widened |= (dots >> 8 * source_line(x, alphabet->columns, left, right) & UINT8_MAX)
                   << 8 * x;
    }
    for (uint32_t y = 0; y < alphabet->rows; y++) {
        const Dots top_row = UINT64_MAX / UINT8_MAX;
        stretched |= (widened >> source_line(y, alphabet->rows, top, bottom) & top_row) << y;
    }
    return stretched;
}

double alphabet_likeness(const Alphabet *alphabet, Dots stretched, uint32_t code) {
    double best = 0;
    for (uint32_t i = 0; code < ASCII_CODES && i < alphabet->characters[code].count; i++) {
        const Dots shape = alphabet->characters[code].shapes[i];
        const int shared = __builtin_popcountll(stretched & shape);
        const double likeness =
            shared > 0 ? (double)shared / __builtin_popcountll(stretched | shape) : 0;
        best = likeness > best ? likeness : best;
    }
    return best;
}
