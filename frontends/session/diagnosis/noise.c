#include "frontends/session/diagnosis/noise.h"

#include "frontends/common/part.h"
#include "frontends/session/diagnosis/drawings.h"
#include "frontends/session/diagnosis/scroll.h"

#include <math.h>

// An effect that sparkles changes faster than this.
#define SLOWEST_SPARKLE (100 * LEDSIM_MS)

// In bits of evidence for noise, against a drawing.
#define ENOUGH_ON_DIGITS 8.0
#define ENOUGH_ON_DOTS 7.0
#define ENOUGH_WITHOUT_TEXT 3.5
#define SPARE_BITS 5.0
#define MOST_A_CHARACTER ENOUGH_ON_DOTS // a single sign may be very busy
#define LEAST_A_CHARACTER (-4.5)

enum { LEAST_SPARKLES = 3, LEAST_SIGNS = 3, MOST_CELLS = 256 };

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

static double evidence_of_dots(const Reader *reader, Cell cell, Cell before, Seen *seen) {
    const uint64_t spare = cell.known & ~reader->map->leds;
    if (goes_on_from(cell.lit, before.lit) ||
        read_glyph(&reader->glyphs, cell).character != UNREAD) {
        return 0;
    }
    const bool has_spare_bits = (cell.lit & spare) != 0 && (cell.lit & spare) != spare;
    const double of_dots = drawing_cost(reader->map, cell.lit) - stray_cost(reader->map, cell.lit);
    const double evidence = fmin(MOST_A_CHARACTER, of_dots) + (has_spare_bits ? SPARE_BITS : 0);
    seen->has_spare_bits |= has_spare_bits && evidence > 0;
    if (!is_new(seen, cell.lit)) {
        seen->repeats |= evidence > SPARE_BITS;
        return 0;
    }
    return fmax(LEAST_A_CHARACTER, evidence);
}

// A drawing on digits changes by one segment at a time, or shows few shapes. And a word may have
// one letter that segments draw badly.
static double evidence_of_digits(const Reader *reader, const View *view, const View *before) {
    int32_t changes = 0;
    uint32_t points = 0;
    const Reading reading = read_picture(reader, view->picture);
    for (uint32_t i = 0; i < reader->map->format.characters; i++) {
        const Cell cell = view_cell(view, i);
        const int32_t own = __builtin_popcountll(cell.lit ^ view_cell(before, i).lit);
        changes = own > changes ? own : changes;
        points += has_bit(cell.lit, POINT);
    }
    return changes == 1 || reading.unread + points < 2 ? 0 : reading.cost - reading.stray_cost;
}

static double evidence_of_picture(const Reader *reader, const Picture *picture,
                                  const Picture *before, Seen *seen) {
    const CellMap *map = reader->map;
    const View view = view_of(map, picture, &own_layout);
    const View earlier = view_of(map, before, &own_layout);
    double evidence = map->has_dots ? 0 : evidence_of_digits(reader, &view, &earlier);
    for (uint32_t i = 0; i < map->format.characters && map->has_dots; i++) {
        evidence += evidence_of_dots(reader, view_cell(&view, i), view_cell(&earlier, i), seen);
    }
    return evidence;
}

// A still picture with no text, that is mostly dark, is seldom meant. But an AVR's RAM is nearly
// all zeros, so a few odd characters are enough there. One that moves is a drawing.
static bool is_from_empty_memory(const Reader *reader, const Picture *const pictures[],
                                 uint32_t count) {
    const CellMap *map = reader->map;
    const View view = view_of(map, pictures[count - 1], &own_layout);
    bool is_still = true;
    Seen seen = {0};
    uint32_t odd = 0;
    uint32_t dark = 0;
    uint32_t changes = 0;
    for (uint32_t i = 0; i + 1 < count; i++) {
        changes += picture_is_steady(pictures[i]);
        is_still &= !picture_is_steady(pictures[i]) ||
                    pictures[i]->to - pictures[i]->from > 2 * SLOWEST_SPARKLE;
    }
    for (uint32_t i = 0; i < map->format.characters; i++) {
        const Cell cell = view_cell(&view, i);
        if (is_alphanumeric(read_glyph(&reader->glyphs, cell).character)) {
            return false;
        }
        odd += cell.lit != 0 && is_new(&seen, cell.lit) && is_scattered(map, cell.lit);
        for (uint32_t column = 0; column < map->columns; column++) {
            dark += (cell.lit >> 8 * column & COLUMN_DOTS) == 0;
        }
    }
    return is_still && odd > (changes > 1) && 2 * odd >= seen.count &&
           2 * dark >= map->format.characters * map->columns;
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
        const double evidence = evidence_of_picture(reader, picture, pictures[i - (i > 0)], &seen);
        // Among many pictures, one may look like noise by chance.
        const double enough =
            !has_dots ? ENOUGH_ON_DIGITS
                      : log2(count) + (has_text || seen.count < LEAST_SIGNS ? ENOUGH_ON_DOTS
                                                                            : ENOUGH_WITHOUT_TEXT);
        if (evidence > enough && !(has_dots && has_letters_across_gaps(reader, picture))) {
            first = noisy++ == 0 ? picture : first;
            slowest_noise = i + 1 < count && time > slowest_noise ? time : slowest_noise;
        }
        slowest_before = first == NULL && time > slowest_before ? time : slowest_before;
    }
    if (first == NULL && has_dots && !has_text) {
        return is_from_empty_memory(reader, pictures, count) ? pictures[count - 1] : NULL;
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
