#include "frontends/session/diagnosis/reading.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/session/diagnosis/drawings.h"

#include <math.h>
#include <stdlib.h>

// In bits.
#define REPEATED_DRAWING 1.5
#define REPEATED_BYTES 4.0
#define STRAY_CHARACTER 5.0 // where no fault explains it
#define BLANK_OUTSIDE_FONT 1.0
#define ICON_BEFORE_FONT 3.0
#define PLACE_IN_FONT 9.0
#define UNUSED_ONE 3.5 // a bit that the driver set, and the layout has no place for
#define RANDOM_TEXT 10.0
#define RANDOM_CHARACTER 5.7
#define EXPECTED_TEXT 30.0

// Real icons are far more like glyphs than the cost of their dots tells. In full, that cost would
// favour any layout in which an icon happens to read as a letter.
#define SHARE_OF_DRAWING 0.7

// What a decoder shows for each value. The last is a blank.
static const char digit_values[] = "0123456789AbCdE ";

enum { FIELD_WIDTH = 8, BLANK_VALUE = sizeof digit_values - 2 };
enum { MEMO_BITS = 7, MEMO_SIZE = 1 << MEMO_BITS, LEAST_EXPECTED = 2, SPARE_UNREAD = 2 };

Reader *reader_create(const ledsim_spec *spec, const Font *font) {
    Reader *reader = allocate(1, sizeof *reader);
    reader->map = cell_map_create(spec);
    glyphs_init(&reader->glyphs, reader->map, font);
    language_init(&reader->language, !reader->map->has_dots);
    return reader;
}

void reader_destroy(Reader *reader) {
    cell_map_destroy(reader->map);
    free(reader);
}

// ---- One character ----

static Glyph glyph_of_code(int32_t code, double cost) {
    return code >= ' ' && code <= '~' ? (Glyph){(uint32_t)code, cost} : (Glyph){UNREAD, INFINITY};
}

// Which character such bytes were meant for is not known.
static Glyph glyph_of_any_bytes(const Glyphs *glyphs, Cell cell, FontUse use) {
    Glyph best = read_glyph(glyphs, cell);
    // They must be exact, since some run of bytes is near many a sign.
    for (use.offset = 1; use.offset < use.stride && best.cost > PLACE_IN_FONT; use.offset++) {
        const double cost = read_glyph_as_used(glyphs, cell, use).cost;
        best = cost < WRONG_DOT ? (Glyph){SYMBOL, PLACE_IN_FONT + cost} : best;
    }
    return best;
}

// With a wrong index, spaces end up before the font, or small letters after it.
static uint32_t character_outside_font(const Fault *fault) {
    return fault->kind != FAULT_FONT_INDEX ? UNREAD
           : fault->count < 0              ? ' '
           : fault->count == 'a' - 'A'     ? LOST_LETTER
                                           : UNREAD;
}

static Glyph nearest_glyph(const Glyphs *glyphs, const Layout *layout, Cell cell) {
    const Fault *last = layout_last(layout);
    if (last->kind == FAULT_NO_FONT) {
        return glyph_of_code(last->count > 0           ? (int32_t)cell.lit
                             : cell.lit <= BLANK_VALUE ? digit_values[cell.lit]
                                                       : 0,
                             0);
    }
    if (last->kind == FAULT_FONT_BYTES) {
        return glyph_of_any_bytes(glyphs, cell, last->font);
    }
    if (last->kind == FAULT_FONT_USE && cell.known != 0) {
        return read_glyph_as_used(glyphs, cell, last->font);
    }
    const Glyph glyph = read_glyph(glyphs, cell);
    if (last->kind != FAULT_FONT_INDEX) {
        return glyph;
    }
    if (glyph.character == ' ' && character_outside_font(last) != UNREAD) {
        return (Glyph){character_outside_font(last), BLANK_OUTSIDE_FONT};
    }
    return glyph_of_code(glyph.character <= '~' ? (int32_t)glyph.character - last->count : 0,
                         glyph.cost);
}

// Of a character that is no glyph. It is stray bytes, or a drawing if the font is read as it should
// be.
static double cost_of_other(const Reader *reader, const Fault *last, Cell cell) {
    const double stray =
        stray_cost(reader->map, cell.lit) + (fault_leaves_font(last) ? 0 : STRAY_CHARACTER);
    if (last->kind < FAULT_FONT_INDEX) {
        return fmin(stray, drawing_cost(reader->map, cell.lit));
    }
    if (last->kind != FAULT_FONT_INDEX) {
        return stray;
    }
    // A known glyph does not come from outside the font, but an icon may lie just before it.
    const Glyph own = read_glyph(&reader->glyphs, cell);
    if (own.cost < WRONG_DOT && own.character <= '~') {
        return INFINITY;
    }
    return last->count == -1 && own.character == UNREAD
               ? fmin(stray, drawing_cost(reader->map, cell.lit) + ICON_BEFORE_FONT)
               : stray;
}

static Glyph glyph_of(const Reader *reader, const Layout *layout, Cell cell) {
    const Fault *last = layout_last(layout);
    const Glyph glyph = nearest_glyph(&reader->glyphs, layout, cell);
    if (glyph.cost <= BLANK_OUTSIDE_FONT) {
        return glyph;
    }
    const double other = cost_of_other(reader, last, cell);
    return glyph.cost < other ? glyph
                              : (Glyph){character_outside_font(last),
                                        other * (reader->map->has_dots ? SHARE_OF_DRAWING : 1)};
}

// A driver that sends the values of its digits has no other way to send a blank.
static bool is_leading_zero(const View *view, uint32_t character) {
    const Fault *last = layout_last(view->layout);
    bool is_zero = last->kind == FAULT_NO_FONT && last->count == 0 &&
                   character + 1 < view->map->format.characters;
    for (uint32_t i = 0; i <= character && is_zero; i++) {
        is_zero = view_cell(view, i).lit == 0;
    }
    return is_zero;
}

// With no font, the cell is the character's code. On dots, that is sent once or in each column.
static Cell cell_of(const View *view, uint32_t character) {
    const uint32_t length = view->picture->length;
    const uint32_t sent = 8 * (character + 1);
    if (!view_has_codes_for_dots(view)) {
        return is_leading_zero(view, character) ? (Cell){BLANK_VALUE, UINT8_MAX}
                                                : view_cell(view, character);
    }
    if (length >= view->map->format.stages) {
        const Cell cell = view_cell(view, character);
        const bool are_equal = cell.lit >> 8 == (cell.lit & cell.known >> 8);
        return (Cell){are_equal ? cell.lit & UINT8_MAX : UINT8_MAX, UINT8_MAX};
    }
    return (Cell){sent <= length
                      ? picture_field(&view->map->format, view->picture, 0, length - sent, 8)
                      : ' ',
                  UINT8_MAX};
}

static bool has_point(const View *view, Cell cell) {
    return !view->map->has_dots && layout_find(view->layout, FAULT_NO_FONT) == NULL &&
           has_bit(cell.lit, POINT);
}

void spell_picture(const Reader *reader, const View *view, Text *text) {
    const uint32_t count = view->map->format.characters;
    const uint32_t a_line = count / ledsim_spec_count(view->map->spec, LEDSIM_COUNT_LINES);
    for (uint32_t i = 0; i < count; i++) {
        const Cell cell = cell_of(view, i);
        const uint32_t character = glyph_of(reader, view->layout, cell).character;
        text_add(text, "%s", i > 0 && i % a_line == 0 ? "\n" : "");
        if (character > '~') {
            text_add(text, "%c%c", 0xC0 | character >> 6, 0x80 | (character & 0x3F));
        } else {
            text_add(text, "%c", character < ' ' ? '?' : character);
        }
        text_add(text, "%s%s", has_point(view, cell) ? "." : "",
                 i + 1 == count / 2 && view_has_colon(view) ? ":" : "");
    }
}

// ---- Pictures ----

typedef struct {
    const Reader *reader;
    double budget;
    Reading reading;
    // A shape is paid for once, however often it is shown.
    struct {
        Cell cell;
        uint32_t character; // 0 for an empty slot
    } memo[MEMO_SIZE];
    uint32_t kinds_of_space;
    Line last;
    uint64_t *last_dots; // of each character
} Progress;

// Whether its shape is too busy to come by chance, as a dash, a point or an i may.
static bool is_telling(uint32_t character) {
    return (is_alphanumeric(character) && character != 'i') || is_among(character, "%#&@") ||
           character == LOST_LETTER;
}

static uint32_t read_cell(Progress *progress, const Layout *layout, Cell cell,
                          uint64_t *last_dots) {
    const uint64_t slot = cell.lit * UINT64_C(0x9E3779B97F4A7C15) >> (64 - MEMO_BITS);
    Cell *kept = &progress->memo[slot].cell;
    uint32_t *character = &progress->memo[slot].character;
    Reading *reading = &progress->reading;
    if (*character != 0 && kept->lit == cell.lit && kept->known == cell.known) {
        reading->cost +=
            *character <= ' ' && cell.lit != 0 && cell.lit != *last_dots ? REPEATED_DRAWING : 0;
        reading->stray_cost += REPEATED_BYTES;
    } else {
        const Glyph glyph = glyph_of(progress->reader, layout, cell);
        *kept = cell;
        *character = glyph.character;
        reading->cost += glyph.cost;
        reading->stray_cost += stray_cost(progress->reader->map, cell.lit);
        progress->kinds_of_space += glyph.character == ' ';
    }
    *last_dots = cell.lit;
    reading->lit += *character != ' ';
    reading->unread += *character == UNREAD;
    return *character;
}

static bool is_hopeless(const Progress *progress) {
    const Reading *reading = &progress->reading;
    return reading->cost > progress->budget ||
           (isfinite(progress->budget) && 3 * reading->unread > 2 * reading->lit + SPARE_UNREAD);
}

static uint32_t variety_of(Line line) {
    uint32_t first = 0;
    for (const uint32_t *at = line.characters; at < line.characters + line.count; at++) {
        if (is_telling(*at) && first != 0 && *at != first) {
            return 2;
        }
        first = is_telling(*at) ? *at : first;
    }
    return first != 0;
}

static double cost_in_fields(const Language *language, Line line, uint32_t width) {
    double cost = 0;
    for (uint32_t first = 0; first < line.count; first += width) {
        cost += text_cost(language, (Line){line.characters + first, width});
    }
    return cost;
}

static void add_language(Progress *progress, Line line) {
    const Language *language = &progress->reader->language;
    Reading *reading = &progress->reading;
    const uint32_t a_line =
        line.count / ledsim_spec_count(progress->reader->map->spec, LEDSIM_COUNT_LINES);
    // Each package of a long display may have a text of its own.
    const bool has_fields = a_line > FIELD_WIDTH && a_line % FIELD_WIDTH == 0;
    const double alone = fmin(cost_in_fields(language, line, a_line),
                              has_fields ? cost_in_fields(language, line, FIELD_WIDTH) : INFINITY);
    const uint32_t variety = variety_of(line);
    reading->language_cost += alone;
    reading->cost += fmin(alone, change_cost(progress->last, line, alone));
    reading->random_cost += RANDOM_TEXT;
    for (uint32_t i = 0; i < line.count; i++) {
        reading->random_cost += line.characters[i] == ' '      ? 0
                                : line.characters[i] == UNREAD ? RANDOM_CHARACTER / 2
                                                               : RANDOM_CHARACTER;
    }
    reading->variety = variety > reading->variety ? variety : reading->variety;
    progress->last = line;
}

static bool is_expected(const Reader *reader, const View *view) {
    Text text = {0};
    spell_picture(reader, view, &text);
    const bool matches = part_reads_as(view->map->spec, reader->expected, text_of(&text));
    text_free(&text);
    return matches;
}

// `characters` has room for the picture's, with their points and a colon.
static void read_view(Progress *progress, const View *view, uint32_t *characters) {
    const Reader *reader = progress->reader;
    const Format *format = &view->map->format;
    const Reading before = progress->reading;
    Line line = {characters, 0};
    for (uint32_t i = 0; i < format->characters; i++) {
        const Cell cell = cell_of(view, i);
        characters[line.count++] = read_cell(progress, view->layout, cell, &progress->last_dots[i]);
        if (is_hopeless(progress)) {
            return;
        }
        characters[line.count] = '.';
        line.count += has_point(view, cell);
        characters[line.count] = ':';
        line.count += i + 1 == format->characters / 2 && view_has_colon(view);
    }
    add_language(progress, line);
    const int32_t unused = view_unused_ones(view);
    if (unused > progress->reading.unused) {
        progress->reading.cost += UNUSED_ONE * (unused - progress->reading.unused);
        progress->reading.unused = unused;
    }
    progress->reading.is_expected |=
        reader->expected != NULL && progress->reading.unread == before.unread &&
        progress->reading.lit >= before.lit + LEAST_EXPECTED && is_expected(reader, view);
}

Reading read_pictures(const Reader *reader, const Pictures *pictures, const Layout *layout,
                      double budget) {
    const uint32_t count = pictures->map->format.characters;
    const size_t room = 2 * (size_t)count + 2;
    uint32_t *texts = allocate(2 * room, sizeof *texts);
    Progress progress = {.reader = reader,
                         .last_dots = allocate(count + 1, sizeof(uint64_t)),
                         .budget = budget + (reader->expected != NULL ? EXPECTED_TEXT : 0)};
    for (uint32_t i = 0; i < pictures->count && count > 0 && !is_hopeless(&progress); i++) {
        const View view = view_of(pictures->map, pictures->items[i], layout);
        read_view(&progress, &view, texts + i % 2 * room);
    }
    free(texts);
    free(progress.last_dots);
    // Only so many glyphs lie before the font.
    const Fault *last = layout_last(layout);
    const bool has_too_many_spaces = last->kind == FAULT_FONT_INDEX && last->count < 0 &&
                                     (int32_t)progress.kinds_of_space > -last->count;
    progress.reading.cost += is_hopeless(&progress) || has_too_many_spaces ? INFINITY
                             : progress.reading.is_expected                ? -EXPECTED_TEXT
                                                                           : 0;
    return progress.reading;
}

Reading read_picture(const Reader *reader, const Picture *picture) {
    return read_pictures(reader, &(Pictures){reader->map, {picture}, 1}, &(Layout){0}, INFINITY);
}

bool reading_is_text(const Reading *reading) {
    return reading->lit > 0 && 10 * reading->unread <= 3 * reading->lit;
}

bool reading_has_whole_glyphs(const Reading *reading) {
    return reading->unread == 0 && reading->cost < reading->language_cost + WRONG_DOT;
}

bool reading_is_plausible(const Reader *reader, const Reading *reading) {
    // A third of all patterns of seven segments read as something, so there all must read well.
    const bool has_dots = reader->map->has_dots;
    return reading->is_expected ||
           (reading->variety > (has_dots || reader->map->format.characters < 3) &&
            reading->unread <= (has_dots ? reading->lit / 2 : 0) &&
            reading->language_cost <= reading->random_cost);
}

bool reading_is_surely_text(const Reader *reader, const Reading *reading) {
    return (reading_is_text(reading) && reading_is_plausible(reader, reading)) ||
           (reader->map->has_dots && reading->unread == 0 && reading->variety > 0);
}
