#include "frontends/job/font/glyphs.h"

#include <ctype.h>
#include <endian.h>
#include <stdlib.h>

enum { CODES = 256, WIDEST_GLYPH = 8, FARTHEST_SHIFT = 2, SHIFTED_GLYPHS_TO_REFUSE = 4 };
enum { FIRST_OF_A_CLASS = 6 }; // the glyphs that a class is found by, such as A to F
#define NO_GLYPH SIZE_MAX

// The number of the glyph of each code, and the bits of a byte that are its dots.
typedef struct {
    size_t numbers[CODES];
    uint32_t lowest_bit, bits;
} Placement;

static size_t number_of(const FontLayout *layout, int32_t code, int32_t first_code) {
    const size_t number = (size_t)(code - first_code);
    return number < layout->glyph_count ? number : NO_GLYPH;
}

// 0 if the file leaves it out.
static uint32_t line_of(const FontLayout *layout, size_t number) {
    return layout->table->entries[(layout->start + number * layout->stride) / layout->pieces].line;
}

// ---- Codes ----

static double likeness_of(const FontLayout *layout, size_t number, int32_t code) {
    return number != NO_GLYPH
               ? alphabet_likeness(layout->alphabet, layout->stretched[number], (uint32_t)code)
               : 0;
}

// Whether most of a class's first glyphs look more like their own characters than like the others.
// Blocky letters are all somewhat alike, so that alone would find a class among any of them.
static bool is_in_order(const FontLayout *layout, CodeRange range, int32_t first_code) {
    uint32_t nearest = 0;
    for (int32_t code = range.first; code < range.first + FIRST_OF_A_CLASS; code++) {
        const size_t number = number_of(layout, code, first_code);
        const double own = likeness_of(layout, number, code);
        bool is_nearest = own > ALIKE;
        for (int32_t other = range.first; other <= range.last; other++) {
            is_nearest &= likeness_of(layout, number, other) <= own;
        }
        nearest += is_nearest;
    }
    return 2 * nearest > FIRST_OF_A_CLASS;
}

// Looks for a class anywhere in the table. Gives the code that the table's first glyph then has.
static bool find_class(const FontLayout *layout, CodeRange range, int32_t *first_code) {
    const Fit usual = layout_fit(layout, range, layout->first_code);
    double best = 0;
    *first_code = layout->first_code;
    if (2 * usual.alike > usual.glyphs) {
        return true;
    }
    for (int32_t number = 0; number < (int32_t)layout->glyph_count; number++) {
        const int32_t code = range.first - number;
        const Fit fit = layout_fit(layout, range, code);
        if (fit.score > best && abs(code - layout->first_code) > FARTHEST_SHIFT &&
            is_in_order(layout, range, code)) {
            best = fit.score;
            *first_code = code;
        }
    }
    return best > 0;
}

// Whether a class that was not found has other glyphs in its place, and is not merely shifted.
static bool is_replaced(const FontLayout *layout, CodeRange range) {
    const int32_t first_code = layout->first_code;
    bool is_shifted = false;
    for (int32_t shift = -FARTHEST_SHIFT; shift <= FARTHEST_SHIFT; shift++) {
        is_shifted |= is_in_order(layout, range, first_code + shift);
    }
    return !is_shifted && layout_fit(layout, range, first_code).glyphs > 0;
}

// For a font such as "0123456789ABCDEF". Returns false if its order is that of ASCII.
static bool place_classes(const FontLayout *layout, Placement *placement) {
    bool is_taken[MOST_GLYPHS] = {false};
    bool has_moved = false;
    uint32_t found = 0;
    uint32_t replaced = 0;
    for (size_t code = 0; code < CODES; code++) {
        placement->numbers[code] = NO_GLYPH;
    }
    for (size_t i = 0; i < CLASSES; i++) {
        const int32_t first = character_classes[i].first;
        int32_t last = character_classes[i].last;
        int32_t first_code = 0;
        if (!find_class(layout, character_classes[i], &first_code)) {
            replaced += is_replaced(layout, character_classes[i]);
            continue;
        }
        found++;
        while (last > first &&
               likeness_of(layout, number_of(layout, last, first_code), last) <= ALIKE) {
            last--;
        }
        for (int32_t code = first; code <= last; code++) {
            const size_t number = number_of(layout, code, first_code);
            if (number != NO_GLYPH && !is_taken[number]) {
                is_taken[number] = true;
                placement->numbers[code] = number;
                has_moved |= first_code != layout->first_code;
            }
        }
    }
    // One class alone does not show that the glyphs around it are in the order of ASCII.
    const Fit punctuation = layout_fit(layout, (CodeRange){'!', '/'}, layout->first_code);
    return has_moved || (found == 1 && replaced > 0 && 3 * punctuation.alike <= punctuation.glyphs);
}

// A glyph that is missing, or is there twice, shifts the codes of those on one side of it.
static bool check_for_shift(const FontLayout *layout, const char *file, const Placement *placement,
                            Problem *problem) {
    const Dots *stretched = layout->stretched;
    const size_t space = placement->numbers[' '];
    for (int32_t shift = -FARTHEST_SHIFT; shift <= FARTHEST_SHIFT; shift++) {
        const size_t blank = placement->numbers[' ' + shift];
        int32_t run = 0;
        if (space != NO_GLYPH && stretched[space] != 0 && blank != NO_GLYPH &&
            stretched[blank] == 0 && line_of(layout, blank) > 0 && (shift > 0 || blank == 0)) {
            return FAIL_AT(problem, file, line_of(layout, blank),
                           "this space is %d before or after its place, counted from the letters; "
                           "a glyph is missing or is there twice",
                           abs(shift));
        }
        for (int32_t code = '!'; code <= '~'; code++) {
            const double likeness = likeness_of(layout, placement->numbers[code], code + shift);
            run = likeness > ALIKE && likeness > likeness_of(layout, placement->numbers[code], code)
                      ? run + 1
                      : 0;
            if (run == SHIFTED_GLYPHS_TO_REFUSE) {
                const int32_t first = code + 1 - run;
                return FAIL_AT(problem, file, line_of(layout, placement->numbers[first]),
                               "the glyphs in the places of \"%c\" to \"%c\" look like \"%c\" to "
                               "\"%c\"; a glyph is missing or is there twice",
                               first, code, first + shift, code + shift);
            }
        }
    }
    return true;
}

// ---- Dots ----

// Whether the bytes around a glyph hold more of its dots, and not just a width or a character code.
static bool has_dots_beside(const FontLayout *layout, size_t number, uint32_t code) {
    const size_t start = layout->start + number * layout->stride;
    const uint8_t before = layout_byte(layout, start - 1);
    const uint8_t after = layout_byte(layout, start + layout->length);
    return layout->stride > layout->length && ((before > WIDEST_GLYPH && before != code) ||
                                               (after > WIDEST_GLYPH && after != code + 1));
}

// Chooses the lowest bits that hold the capitals and digits. Returns false if many have other dots.
static bool place_dots(const FontLayout *layout, Placement *placement) {
    const uint32_t cell =
        layout->bytes_are_rows ? layout->alphabet->columns : layout->alphabet->rows;
    const uint32_t written = layout->pieces > 1 ? layout->piece_bits : layout->table->bits;
    uint32_t fewest = UINT32_MAX;
    uint32_t glyphs = 0;
    placement->bits = written > 0 && written < cell && layout->high_bit_is_first ? written : cell;
    for (uint32_t lowest = 0; lowest + placement->bits <= 8; lowest++) {
        uint32_t cut = 0;
        glyphs = 0;
        for (uint32_t code = '0'; code <= 'Z'; code++) {
            const size_t number = placement->numbers[code];
            if (isalnum((int)code) && number != NO_GLYPH && layout->stretched[number] != 0) {
                const Dots all = layout_glyph(layout, number, 0, 8);
                const Dots kept = layout_glyph(layout, number, lowest, placement->bits);
                cut += __builtin_popcountll(kept) < __builtin_popcountll(all) ||
                       has_dots_beside(layout, number, code);
                glyphs++;
            }
        }
        placement->lowest_bit = cut < fewest ? lowest : placement->lowest_bit;
        fewest = cut < fewest ? cut : fewest;
    }
    return 3 * fewest <= glyphs;
}

static void give_glyph(ledsim_spec *spec, uint32_t code, Dots dots) {
    const Dots columns = htole64(dots);
    ledsim_spec_set_glyph(spec, code, (const uint8_t *)&columns);
}

// ---- The whole ----

// With no likeness to go by, a layout is believed only if it accounts for the whole table.
static bool is_believable(const FontLayout *layout) {
    return layout->fits || layout->table->group > 1 ||
           (layout->stride >= layout->alphabet->columns &&
            (layout->table->count * layout->pieces - layout->start) % layout->stride == 0);
}

static bool refuse_table(const FontLayout *layout, const char *file, Problem *problem) {
    const Table *table = layout->table;
    size_t wide = 0;
    const TableEntry *first_wide = NULL;
    for (size_t i = table->count; i-- > 0;) {
        wide += table->entries[i].value > UINT8_MAX;
        first_wide = table->entries[i].value > UINT8_MAX ? &table->entries[i] : first_wide;
    }
    if (first_wide != NULL && 2 * wide < table->count) {
        return FAIL_AT(problem, file, first_wide->line,
                       "the font has 0x%llX where a byte should be",
                       (unsigned long long)first_wide->value);
    }
    return FAIL_AT(
        problem, file, table->first_line,
        "in no layout does this table look like letters or digits of up to %u x %u dots%s",
        layout->alphabet->columns, layout->alphabet->rows,
        layout->has_stated_codes
            ? ""
            : "; if it is a font, give the code of its first glyph with --font-start");
}

static void add_notes(const FontLayout *layout, const char *file, bool is_in_ascii_order,
                      Text *notes) {
    const uint32_t lines =
        layout->bytes_are_rows ? layout->alphabet->rows : layout->alphabet->columns;
    if (!layout->fits) {
        text_add(notes,
                 "%s:%u: too few glyphs look like letters or digits to tell the font's layout; a "
                 "glyph is taken as %zu columns, with the top row in bit 0\n",
                 file, layout->table->first_line, layout->length);
    } else if (layout->length < lines) {
        text_add(
            notes, "%s:%u: the glyphs have %zu %s, and are taken to lie at the %s of the cell\n",
            file, layout->table->first_line, layout->length,
            layout->bytes_are_rows ? "rows" : "columns", layout->bytes_are_rows ? "top" : "left");
    }
    if (!is_in_ascii_order) {
        text_add(notes,
                 "%s:%u: the glyphs are not in the order of ASCII, so only the letters and digits "
                 "are taken, by their looks\n",
                 file, layout->table->first_line);
    }
}

bool glyphs_take(const FontLayout *layout, const char *file, ledsim_spec *spec, Text *notes,
                 Problem *problem) {
    const Table *table = layout->table;
    Placement placement = {0};
    if (table->stray_line > 0) {
        return FAIL_AT(problem, file, table->stray_line,
                       "the font has \"%s\" where a number should be", table->stray);
    }
    if (!layout->is_found || !is_believable(layout)) {
        return refuse_table(layout, file, problem);
    }
    const bool is_in_ascii_order =
        layout->has_stated_codes || !layout->fits || !place_classes(layout, &placement);
    for (int32_t code = 0; code < CODES && is_in_ascii_order; code++) {
        placement.numbers[code] = number_of(layout, code, layout->first_code);
    }
    if (!table->has_character_keys && !check_for_shift(layout, file, &placement, problem)) {
        return false;
    }
    if (!place_dots(layout, &placement)) {
        return layout->fits ? FAIL_AT(problem, file, table->first_line,
                                      "the font's capitals and digits do not fit %u x %u dots",
                                      layout->alphabet->columns, layout->alphabet->rows)
                            : refuse_table(layout, file, problem);
    }
    for (uint32_t code = 0; code < CODES; code++) {
        const size_t number = placement.numbers[code];
        if (number != NO_GLYPH && (layout->stretched[number] != 0 || line_of(layout, number) > 0)) {
            give_glyph(spec, code,
                       layout_glyph(layout, number, placement.lowest_bit, placement.bits));
        } else if (!is_in_ascii_order && code < ASCII_CODES && ispunct((int)code)) {
            give_glyph(spec, code, layout->alphabet->characters[code].usual);
        }
    }
    add_notes(layout, file, is_in_ascii_order, notes);
    return true;
}
