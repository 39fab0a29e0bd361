#include "frontends/session/diagnosis/scroll.h"

enum { MOST_CHARACTERS = 128, LEAST_LETTERS = 4, LEAST_LEAD = 2, LEAST_ACROSS = 3 };
enum { LEAST_DOTS = 11 }; // a thinner letter may be a piece of another

// One bit for each letter and digit that was found. Those beyond ASCII share a few.
typedef uint64_t Letters;

// Those that fill a character count only `with_whole`.
static Letters letters_in(const Reader *reader, const View *view, bool with_whole) {
    const uint32_t columns = reader->map->columns;
    const bool mirrors = (view->layout->faults[0].count & TURN_MIRRORS) != 0;
    const uint32_t count = reader->map->format.characters;
    Letters letters = 0;
    Cell window = {.known = reader->map->leds};
    for (uint32_t i = 0; i < count; i++) {
        // A glyph that lies in two characters is mirrored only if they change places too.
        const uint64_t dots = view_cell(view, mirrors ? count - 1 - i : i).lit;
        for (uint32_t column = 0; column < columns; column++) {
            window.lit = window.lit >> 8 | (dots >> 8 * column & COLUMN_DOTS) << 8 * (columns - 1);
            if ((with_whole || column + 1 < columns) && count_dots(window.lit) >= LEAST_DOTS) {
                const Glyph glyph = read_glyph(&reader->glyphs, window);
                const bool is_letter = glyph.cost < WRONG_DOT && is_alphanumeric(glyph.character);
                letters |= (Letters)is_letter << glyph.character % 64;
            }
        }
    }
    return letters;
}

static uint32_t count_letters(const Reader *reader, const Picture *const pictures[], uint32_t count,
                              int32_t turn) {
    // Pictures that follow each other are much the same.
    const uint32_t step = 1 + count * reader->map->format.characters / MOST_CHARACTERS;
    const Layout layout = {{{.kind = FAULT_TURN, .count = turn}}, 1};
    Letters letters = 0;
    for (uint32_t i = (count - 1) % step; i < count; i += step) {
        const View view = view_of(reader->map, pictures[i], &layout);
        letters |= letters_in(reader, &view, true);
    }
    return count_dots(letters);
}

int32_t find_turn_of_scroll(const Reader *reader, const Picture *const pictures[], uint32_t count) {
    uint32_t needed = count_letters(reader, pictures, count, 0) + LEAST_LEAD;
    int32_t best = 0;
    for (int32_t turn = 1; turn <= (TURN_MIRRORS | TURN_FLIPS); turn++) {
        const uint32_t found = count_letters(reader, pictures, count, turn);
        if (found >= needed && found >= LEAST_LETTERS) {
            best = turn;
            needed = found + 1;
        }
    }
    return best;
}

bool has_letters_across_gaps(const Reader *reader, const Picture *picture) {
    const Layout layout = {0};
    const View view = view_of(reader->map, picture, &layout);
    return count_dots(letters_in(reader, &view, false)) >= LEAST_ACROSS;
}
