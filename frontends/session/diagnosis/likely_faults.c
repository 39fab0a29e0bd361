#include "frontends/session/diagnosis/likely_faults.h"

#include "frontends/common/memory.h"

#include <math.h>
#include <stdlib.h>

// In bits. A common fault may well come with a second one, and a rare one does not.
#define COMMON 6.0
#define RARE 10.0

static void add_turns(const CellMap *map, Faults *faults) {
    static const double costs[] = {[TURN_MIRRORS] = 5,
                                   [TURN_FLIPS] = 5,
                                   [TURN_MIRRORS | TURN_FLIPS] = 8,
                                   [TURN_REVERSES] = 3.5,
                                   [TURN_REVERSES | TURN_MIRRORS] = 6,
                                   [TURN_REVERSES | TURN_FLIPS] = 9,
                                   [TURN_REVERSES | TURN_MIRRORS | TURN_FLIPS] = 6};
    const Format *format = &map->format;
    for (int32_t turn = 1; turn < (int32_t)COUNT_OF(costs); turn++) {
        faults_add(faults, (Fault){.kind = FAULT_TURN, costs[turn], turn});
    }
    // By ICs, and by packages or lines of two ICs.
    for (uint32_t ics = 1; ics <= 2 && ics < format->ics && format->ics % ics == 0; ics++) {
        faults_add(
            faults,
            (Fault){.kind = FAULT_BLOCKS, 5, (int32_t)(ics * format->characters / format->ics)});
    }
}

static void add_swaps(int32_t count, Faults *faults) {
    for (int32_t second = 1; second < count; second++) {
        for (int32_t first = 0; first < second; first++) {
            faults_add(faults, (Fault){.kind = FAULT_SWAP, 10, first, second});
        }
    }
}

static void add_faults_of_digits(Faults *faults) {
    // The last is that of a driver that maps the segments well, but has its table backwards.
    static const char *const orders[] = {NULL,       "abcdefg.", ".gfedcba", ".abcdefg",
                                         "gfedcba.", "defabcg.", ".dcgbafe", "aefbg.cd"};
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        faults_add(faults, (Fault){.kind = FAULT_SEGMENTS,
                                   i < 3   ? 3
                                   : i < 5 ? 4
                                           : 6,
                                   .order = orders[i]});
    }
    add_swaps(POINT, faults);
    faults_add(faults, (Fault){.kind = FAULT_INVERTED, 3, 0xFF});
    faults_add(faults, (Fault){.kind = FAULT_INVERTED, 4, 0x7F});
    faults_add(faults, (Fault){.kind = FAULT_BYTE_ORDER, 5, 7});
    for (int32_t unused = 0; unused <= 3; unused += 3) {
        faults_add(faults, (Fault){.kind = FAULT_BACKWARDS, 7, -unused});
    }
    // A code may be sent as a byte, or as if its bits were the segments.
    for (size_t i = 0; i < 3; i++) {
        faults_add(faults, (Fault){.kind = FAULT_NO_FONT, i == 1 ? 6 : 3, 0, .order = orders[i]});
        faults_add(faults, (Fault){.kind = FAULT_NO_FONT, i == 1 ? 6 : 3, '0', .order = orders[i]});
    }
}

static void add_font_use(Faults *faults, double cost, FontUse use) {
    faults_add(faults, (Fault){.kind = FAULT_FONT_USE, cost, .font = use});
}

// Without the driver's font, its table may start at the space or at code 0, and be padded.
static void add_faults_of_font(const Glyphs *glyphs, Faults *faults) {
    const Font *own = glyphs->font;
    const int32_t columns = (int32_t)glyphs->map->columns;
    const int32_t first = own != NULL ? (int32_t)own->first_code : ' ';
    const int32_t stride = own != NULL ? (int32_t)own->stride : columns;
    faults_add(faults,
               (Fault){.kind = FAULT_FONT_BYTES, 8, .font = {first, stride, stride, 0, false}});
    for (int32_t offset = -2 * stride; offset < stride; offset++) {
        if (offset % stride != 0) {
            add_font_use(faults, (offset < 0 ? 6 : 7) + 0.3 * abs(offset),
                         (FontUse){first, stride, stride, offset, false});
        }
    }
    for (int32_t code = first; code >= (own != NULL ? first : 0); code -= ' ') {
        add_font_use(faults, 7, (FontUse){code, stride, stride, 0, true});
    }
    // Each glyph may start with its width.
    add_font_use(faults, 8, (FontUse){first, columns + 1, columns + 1, -1, false});
    for (int32_t size = 1; size <= 8; size++) {
        const double cost = size == columns + 1 ? 6 : size == 8 || size == 1 ? 8 : 10;
        if (size == stride || (size > 1 && size < columns - 1)) {
            continue;
        }
        for (int32_t code = first; code >= (own != NULL ? first : 0); code -= ' ') {
            add_font_use(faults, cost, (FontUse){code, stride, size, 0, false});
            if (own == NULL && size > columns) {
                add_font_use(faults, cost, (FontUse){code, size, columns, 0, false});
                add_font_use(faults, cost + 2, (FontUse){code, size, columns, -1, false});
            }
        }
    }
}

// Mostly the code of the space is left out or taken off twice, or the first code is off by one.
static void add_font_indexes(const Reading *own, Faults *faults) {
    for (int32_t glyphs = -'0'; glyphs <= '0'; glyphs++) {
        const double cost = abs(glyphs) == ' ' ? 3 : abs(glyphs) == 1 ? 4 : 15;
        if (glyphs != 0 && (own->unread == 0 || cost < RARE)) {
            faults_add(faults, (Fault){.kind = FAULT_FONT_INDEX, cost + (glyphs < 0), glyphs});
        }
    }
}

// A scroll moves a picture on purpose, and a part that keeps its own polarity may show text dark.
static void add_faults_of_dots(const LayoutSearch *search, Faults *faults) {
    static const int32_t left_bits[] = {4, 0, 7, 5, 6, 1};
    const CellMap *map = search->pictures->map;
    const int32_t columns = (int32_t)map->columns;
    const bool is_scanned = map->format.strobes > 1;
    const uint32_t length = search->pictures->items[0]->length;
    faults_add(faults, (Fault){.kind = FAULT_BYTE_ORDER, is_scanned ? 7 : 4, 7});
    faults_add(faults, (Fault){.kind = FAULT_BYTE_ORDER, 9, 8});
    faults_add(faults, (Fault){.kind = FAULT_BYTE_ORDER, 9, 24});
    faults_add(faults, (Fault){.kind = FAULT_BACKWARDS, 9});
    faults_add(faults, (Fault){.kind = FAULT_INTERLEAVED, 9});
    faults_add(faults, (Fault){.kind = FAULT_ROWS, 9, 0, .stage = (int32_t)map->rows - 1});
    for (size_t i = 0; i < COUNT_OF(left_bits); i++) {
        faults_add(faults, (Fault){.kind = FAULT_TRANSPOSED, i < 3 ? COMMON : 9, left_bits[i]});
    }
    for (int32_t count = -2; count <= 2 && !search->scrolls; count++) {
        if (count != 0) {
            faults_add(
                faults,
                (Fault){.kind = FAULT_ROWS, 6 + abs(count), count, .stage = (int32_t)map->rows});
            faults_add(faults,
                       (Fault){.kind = FAULT_ROWS, 6 + abs(count), count, .stage = CELL_ROWS});
            faults_add(faults, is_scanned ? (Fault){.kind = FAULT_COLUMNS, 4 + abs(count), count}
                                          : (Fault){.kind = FAULT_EXTRA,
                                                    7,
                                                    count * (int32_t)map->format.byte_bits});
        }
    }
    // A scan that lacks a column is found by its times.
    for (int32_t count = -1; count <= 1 && !search->scrolls; count += is_scanned ? 2 : 1) {
        faults_add(faults, (Fault){.kind = FAULT_COLUMN_LOST, 9, count, columns - (count == 0)});
    }
    add_swaps(is_scanned ? columns : 0, faults);
    if (is_scanned && !search->is_occasional) {
        faults_add(faults, (Fault){.kind = FAULT_INVERTED, 5, 0xFF});
    }
    if (length >= map->format.stages || (!is_scanned && length % 8 == 0 && length / 8 > 2 &&
                                         length / 8 <= map->format.characters + 2)) {
        faults_add(faults,
                   (Fault){.kind = FAULT_NO_FONT, length < map->format.stages ? 1 : 9, '0'});
    }
    if (!search->scrolls) {
        add_faults_of_font(&search->reader->glyphs, faults);
    }
}

Faults list_likely_faults(const LayoutSearch *search, const Reading *own) {
    const CellMap *map = search->pictures->map;
    Faults faults = {0};
    for (size_t i = 0; i < search->of_length->count; i++) {
        if (search->of_length->items[i].kind != FAULT_CHAIN) {
            faults_add(&faults, search->of_length->items[i]);
        }
    }
    add_turns(map, &faults);
    if (!map->has_dots) {
        add_faults_of_digits(&faults);
        return faults;
    }
    add_font_indexes(own, &faults);
    // Whole glyphs can only be in the wrong order, turned, or of other codes.
    if (!reading_has_whole_glyphs(own)) {
        add_faults_of_dots(search, &faults);
    }
    return faults;
}

static bool moves_dots(const Fault *fault) {
    return (fault->kind >= FAULT_ROWS && fault->kind <= FAULT_TRANSPOSED) ||
           (fault->kind == FAULT_EXTRA && fault->cost > COMMON);
}

// Two faults that move the dots would mostly cancel, and so would two orders of bits. A misread
// font matches too much to be tried after any but a sure change of size. But a font from elsewhere
// may have both a header and its rows the other way up.
bool faults_go_together(const Fault *a, const Fault *b) {
    const bool may_cancel =
        (moves_dots(a) && moves_dots(b)) || (!fault_is_of_length(a) && b->kind <= FAULT_SEGMENTS);
    const bool may_be_of_font =
        fault_is_sure_size(a)
            ? b->kind != FAULT_FONT_BYTES
            : a->kind == FAULT_TURN && a->count == TURN_FLIPS && b->font.offset < 0;
    return a->kind < b->kind && !fault_is_of_length(b) && !may_cancel &&
           (b->kind < FAULT_FONT_INDEX || may_be_of_font) && fmax(a->cost, b->cost) < RARE &&
           fmin(a->cost, b->cost) <= COMMON && (a->kind != FAULT_EXTRA || a->stage == 0);
}
