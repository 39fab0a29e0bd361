#include "frontends/session/diagnosis/noise.h"

#include "frontends/common/part.h"

#include <math.h>

// An effect that sparkles changes faster than this.
#define SLOWEST_SPARKLE (100 * LEDSIM_MS)

// In bits of evidence for noise, against a drawing.
#define ENOUGH 10.0
#define CHOICE_OF_STROKES 3.0 // which the cost of a drawing leaves out
#define SPARE_BITS 5.0
#define MOST_A_CHARACTER 9.0 // a single sign may be very busy

enum { LEAST_SPARKLES = 3, MOST_CELLS = 256, MOST_SCATTERED_DOTS = 8, LEAST_SCATTERED_CELLS = 3 };

static const Layout own_layout = {0};

typedef struct {
    uint64_t cells[MOST_CELLS]; // that were counted
    uint32_t count;
    // An effect does not do these: set some bits that have no LED, or show the same noise twice,
    // as a table of the wrong bytes does.
    bool has_spare_bits, repeats;
} Seen;

static bool is_new(Seen *seen, uint64_t dots) {
    for (uint32_t i = 0; i < seen->count; i++) {
        if (seen->cells[i] == dots) {
            return false;
        }
    }
    seen->cells[seen->count < MOST_CELLS ? seen->count++ : 0] = dots;
    return true;
}

// Whether each column is as before, but with fewer dots, or moved by a row.
static bool goes_on_from(uint64_t dots, uint64_t before) {
    bool goes_on = dots != before && before != 0;
    for (; dots != 0; dots >>= 8, before >>= 8) {
        goes_on &= (dots & ~before & 0x7F) == 0 || ((dots ^ before >> 1) & 0x3F) == 0 ||
                   ((dots >> 1 ^ before) & 0x3F) == 0;
    }
    return goes_on;
}

static double evidence_of_dots(const Glyphs *glyphs, Cell cell, Cell before, Seen *seen) {
    const uint64_t spare = cell.known & ~glyphs->all_dots;
    if (goes_on_from(cell.lit, before.lit) || read_glyph(glyphs, cell).character != UNREAD) {
        return 0;
    }
    const bool has_spare_bits = (cell.lit & spare) != 0 && (cell.lit & spare) != spare;
    const double of_dots =
        drawing_cost(glyphs, cell) - stray_cost(glyphs, cell) + CHOICE_OF_STROKES;
    const double evidence = fmin(MOST_A_CHARACTER, of_dots) + (has_spare_bits ? SPARE_BITS : 0);
    seen->has_spare_bits |= has_spare_bits && evidence > 0;
    if (!is_new(seen, cell.lit)) {
        seen->repeats |= evidence > SPARE_BITS;
        return 0;
    }
    return fmax(-MOST_A_CHARACTER / 2, evidence);
}

// A drawing on digits changes by one segment at a time, or shows few shapes.
static double evidence_of_digits(const Reader *reader, const View *view, const View *before) {
    int32_t changes = 0;
    const Reading reading = read_picture(reader, view->picture);
    for (uint32_t i = 0; i < reader->map->format.characters; i++) {
        const Cell cell = view_cell(view, i);
        const int32_t own = __builtin_popcountll(cell.lit ^ view_cell(before, i).lit);
        changes = own > changes ? own : changes;
    }
    return changes == 1 ? 0 : reading.cost - reading.stray_cost;
}

static double evidence_of_picture(const Reader *reader, const Picture *picture,
                                  const Picture *before, Seen *seen) {
    const CellMap *map = reader->map;
    const View view = view_of(map, picture, &own_layout);
    const View earlier = view_of(map, before, &own_layout);
    double evidence = map->has_dots ? 0 : evidence_of_digits(reader, &view, &earlier);
    for (uint32_t i = 0; i < map->format.characters && map->has_dots; i++) {
        evidence +=
            evidence_of_dots(&reader->glyphs, view_cell(&view, i), view_cell(&earlier, i), seen);
    }
    return evidence;
}

// An AVR's RAM is nearly all zeros. It gives a few scattered dots, which hardly move.
static const Picture *find_scattered_dots(const Reader *reader, const Picture *const pictures[],
                                          uint32_t count) {
    const View view = view_of(reader->map, pictures[count - 1], &own_layout);
    Seen seen = {0};
    bool is_scattered = true;
    for (uint32_t i = 0; i + 1 < count; i++) {
        is_scattered &= !picture_is_steady(pictures[i]) ||
                        pictures[i]->to - pictures[i]->from > 2 * SLOWEST_SPARKLE;
    }
    for (uint32_t i = 0; i < reader->map->format.characters; i++) {
        const uint64_t dots = view_cell(&view, i).lit;
        is_scattered &= __builtin_popcountll(dots) <= MOST_SCATTERED_DOTS;
        is_new(&seen, dots);
    }
    // The blank cell is one of those that were seen.
    return is_scattered && seen.count > LEAST_SCATTERED_CELLS && !is_new(&seen, 0) ? view.picture
                                                                                   : NULL;
}

const Picture *find_noise(const Reader *reader, const Picture *const pictures[], uint32_t count,
                          bool has_text) {
    const bool has_dots = reader->map->has_dots;
    Seen seen = {0};
    const Picture *first = NULL;
    uint32_t noisy = 0;
    ledsim_time slowest_noise = 0;
    ledsim_time slowest_before = 0;
    for (uint32_t i = 0; i < count; i++) {
        const Picture *picture = pictures[i];
        const ledsim_time time = picture->to - picture->from;
        if (evidence_of_picture(reader, picture, pictures[i - (i > 0)], &seen) > ENOUGH) {
            first = noisy++ == 0 ? picture : first;
            slowest_noise = i + 1 < count && time > slowest_noise ? time : slowest_noise;
        }
        slowest_before = first == NULL && time > slowest_before ? time : slowest_before;
    }
    if (first == NULL && has_dots && !has_text) {
        return find_scattered_dots(reader, pictures, count);
    }
    // Noise may be meant, as an effect. That has its own fast pace, but an overrun keeps the
    // text's.
    const bool sparkles = slowest_noise < SLOWEST_SPARKLE &&
                          (slowest_before == 0 || 2 * slowest_noise < slowest_before);
    const bool is_effect =
        has_dots && !seen.repeats && !seen.has_spare_bits &&
        (has_text ? sparkles && noisy >= LEAST_SPARKLES : count >= LEAST_SPARKLES);
    return is_effect ? NULL : first;
}
