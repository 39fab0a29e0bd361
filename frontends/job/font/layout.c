#include "frontends/job/font/layout.h"

#include "frontends/common/memory.h"

enum { LONGEST_HEADER = 8 };
// How many glyphs must look like their characters: if the codes are known, if they are guessed, and
// in a font of any size.
enum { FEWEST_ALIKE = 2, FEWEST_ALIKE_TO_GUESS = 6, ENOUGH_ALIKE = 8 };

// The plainest layout comes first, and another must score this much more.
#define LEAST_IMPROVEMENT 0.5
// The mean score that a few glyphs need, since they may look a little like some letters by chance.
#define CLEARLY_ALIKE 0.2
// No other layout would beat this score.
#define SURE_SCORE 12.0

const CodeRange character_classes[CLASSES] = {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}};

typedef struct {
    uint32_t first_code;
    FontLayout trial, best;
    bool has_gaps;
} Search;

uint8_t layout_byte(const FontLayout *layout, size_t index) {
    const size_t shift = (layout->pieces - 1 - index % layout->pieces) * layout->piece_bits;
    const size_t entry = index / layout->pieces;
    return (uint8_t)(entry < layout->table->count ? layout->table->entries[entry].value >> shift &
                                                        ((1U << layout->piece_bits) - 1)
                                                  : 0);
}

Dots layout_glyph(const FontLayout *layout, size_t number, uint32_t lowest_bit, uint32_t bits) {
    Dots dots = 0;
    for (size_t i = 0; i < layout->length; i++) {
        const size_t line = layout->bytes_are_reversed ? layout->length - 1 - i : i;
        uint32_t byte = layout_byte(layout, layout->start + number * layout->stride + i);
        for (byte = byte >> lowest_bit & ((1U << bits) - 1); byte != 0; byte &= byte - 1) {
            const uint32_t bit = (uint32_t)__builtin_ctz(byte);
            const size_t place = layout->high_bit_is_first ? bits - 1 - bit : bit;
            dots |= (Dots)1 << (layout->bytes_are_rows ? 8 * place + line : 8 * line + place);
        }
    }
    return dots;
}

Fit layout_fit(const FontLayout *layout, CodeRange range, int32_t first_code) {
    Fit fit = {0};
    for (int32_t code = range.first; code <= range.last; code++) {
        const size_t number = (size_t)(code - first_code);
        if (number < layout->glyph_count && layout->stretched[number] != 0) {
            const double likeness =
                alphabet_likeness(layout->alphabet, layout->stretched[number], (uint32_t)code);
            fit.score += likeness > ALIKE ? likeness - ALIKE : 0;
            fit.alike += likeness > ALIKE;
            fit.glyphs++;
        }
    }
    return fit;
}

// It fits if most of one class are alike, and they are too many for that to be chance.
static void try_first_code(Search *search, int32_t first_code, bool is_known) {
    FontLayout *trial = &search->trial;
    const uint32_t fewest = is_known ? FEWEST_ALIKE : FEWEST_ALIKE_TO_GUESS;
    uint32_t drawn = 0;
    uint32_t alike = 0;
    trial->first_code = first_code;
    trial->score = 0;
    for (size_t i = 0; i < trial->glyph_count && drawn < 2 * ENOUGH_ALIKE; i++) {
        drawn += trial->stretched[i] != 0;
    }
    for (size_t i = 0; i < CLASSES; i++) {
        const Fit fit = layout_fit(trial, character_classes[i], first_code);
        trial->score += fit.score;
        alike += 5 * fit.alike >= 3 * fit.glyphs ? fit.alike : 0;
    }
    trial->fits = alike >= fewest && 2 * alike >= drawn &&
                  (is_known || alike > 2 * ENOUGH_ALIKE || trial->score >= alike * CLEARLY_ALIKE);
    const FontLayout *best = &search->best;
    if (best->is_found
            ? trial->fits && trial->score > best->score + (best->fits ? LEAST_IMPROVEMENT : 0)
            : trial->fits || is_known) {
        search->best = *trial;
    }
}

// The number of the first glyph that the file gives.
static int32_t first_given(const FontLayout *layout) {
    size_t index = 0;
    while (index < layout->table->count && layout->table->entries[index].line == 0) {
        index++;
    }
    return (int32_t)(index * layout->pieces / layout->stride);
}

static void try_codes(Search *search) {
    const FontLayout *trial = &search->trial;
    if (trial->has_stated_codes) {
        try_first_code(
            search,
            trial->table->has_character_keys ? 0 : (int32_t)search->first_code - first_given(trial),
            true);
        return;
    }
    // The space is a blank glyph that no other blank follows.
    size_t space = 0;
    while (space + 1 < trial->glyph_count &&
           (trial->stretched[space] != 0 || trial->stretched[space + 1] == 0)) {
        space++;
    }
    if (first_given(trial) >= ' ') {
        try_first_code(search, 0, true);
    } else if (space + 1 < trial->glyph_count) {
        try_first_code(search, ' ' - (int32_t)space, true);
    }
    for (int32_t code = 'z';
         code > '0' - (int32_t)trial->glyph_count && trial->glyph_count >= FEWEST_ALIKE_TO_GUESS;
         code--) {
        try_first_code(search, code, false);
    }
}

static void try_orders(Search *search) {
    FontLayout *trial = &search->trial;
    // A ROM that leaves out its zeros may end within its last glyph.
    const size_t count =
        trial->table->count * trial->pieces + (search->has_gaps ? trial->length - 1 : 0);
    if (trial->start + trial->length > count) {
        return;
    }
    trial->glyph_count = (count - trial->start - trial->length) / trial->stride + 1;
    trial->glyph_count = trial->glyph_count < MOST_GLYPHS ? trial->glyph_count : MOST_GLYPHS;
    for (uint32_t order = 0; order < 4 && search->best.score < SURE_SCORE; order++) {
        trial->high_bit_is_first = order % 2 == 1;
        trial->bytes_are_reversed = order >= 2;
        for (size_t i = 0; i < trial->glyph_count; i++) {
            trial->stretched[i] = alphabet_stretch(trial->alphabet, layout_glyph(trial, i, 0, 8));
        }
        try_codes(search);
    }
}

static void try_stride(Search *search, size_t stride, bool is_known) {
    FontLayout *trial = &search->trial;
    trial->stride = stride;
    for (uint32_t are_rows = 0; are_rows < 2; are_rows++) {
        const size_t lines = are_rows == 1 ? trial->alphabet->rows : trial->alphabet->columns;
        trial->bytes_are_rows = are_rows == 1;
        trial->length = stride < lines ? stride : lines;
        const size_t starts = is_known                            ? stride - trial->length + 1
                              : search->first_code == LEDSIM_NONE ? stride
                                                                  : stride + LONGEST_HEADER;
        for (trial->start = 0; trial->start < starts; trial->start++) {
            try_orders(search);
        }
    }
}

FontLayout layout_search(const Alphabet *alphabet, const Table *table, uint32_t first_code) {
    static const uint32_t strides[] = {5, 6, 7, 8, 4, 3, 9, 10, 12, 16};
    static const uint32_t piece_sizes[] = {8, 7, 5, 6, 4, 3};
    Search search = {first_code,
                     .trial = {alphabet, table, .piece_bits = 8, .pieces = 1, .is_found = true},
                     .best = {alphabet, .table = table}};
    search.trial.has_stated_codes = table->has_character_keys || first_code != LEDSIM_NONE;
    uint64_t used = 0;
    for (size_t i = 0; i < table->count; i++) {
        used |= table->entries[i].value;
        search.has_gaps |= table->entries[i].line == 0;
    }
    for (size_t i = 0; i < COUNT_OF(piece_sizes) && used > UINT8_MAX; i++) {
        const uint32_t size = piece_sizes[i];
        const uint32_t needed = ((uint32_t)(64 - __builtin_clzll(used)) + size - 1) / size;
        const uint32_t written = (table->bits < 64 ? table->bits : 64) / size;
        search.trial.piece_bits = size;
        search.trial.pieces = needed > written ? needed : written;
        try_stride(&search, table->group * search.trial.pieces, true);
    }
    if (used <= UINT8_MAX && table->group > 1) {
        try_stride(&search, table->group, true);
    }
    for (size_t i = 0; i < COUNT_OF(strides) && used <= UINT8_MAX && table->group == 1; i++) {
        try_stride(&search, strides[i], false);
    }
    return search.best;
}
