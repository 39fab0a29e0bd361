#include "frontends/session/diagnosis/layout_search.h"

#include "frontends/common/memory.h"

#include <math.h>
#include <stdlib.h>

// In bits. The first is how much better a layout must be: each bit halves the false alarms.
#define MARGIN 4.0
#define MODEL_ERROR 0.06 // and by this share of the texts' cost, since small errors add up
#define IMPLAUSIBLE 10.0 // and by this too, if it gives no number or word
#define OCCASIONAL 10.0  // a fault of the layout is mostly in every picture
#define STRAY_BYTES 5.0  // as the only fault
#define NO_DIGITS 3.0    // off the margin, if some segments do not read as they are
#define SECOND_FAULT 6.0
#define COMMON 6.0 // a fault that costs no more than this may well come with a second one

enum { MOST_PAIRED_CHARACTERS = 64, MOST_CUT_DOTS = 2 };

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
    static const char *const orders[] = {NULL,       "abcdefg.", ".gfedcba", ".abcdefg",
                                         "gfedcba.", "defabcg.", ".dcgbafe"};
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
    const int32_t columns = (int32_t)glyphs->columns;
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
static void add_font_indexes(Faults *faults) {
    for (int32_t glyphs = -'0'; glyphs <= '0'; glyphs++) {
        const double cost = abs(glyphs) == ' ' ? 3 : abs(glyphs) == 1 ? 5 : 15;
        if (glyphs != 0) {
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

// `lead` is how much better than needed the layout is. Many whole glyphs of dots do not come by
// chance, whatever they spell. But nearly any code is a character, and so are many sets of
// segments.
static bool is_convincing(const Reader *reader, const Reading *own, const Layout *layout,
                          const Reading *reading, double lead) {
    const FaultKind last = layout_last(layout)->kind;
    const bool cuts_off_dots = (last == FAULT_ROWS || last == FAULT_COLUMN_LOST) &&
                               reading->unused > own->unused + MOST_CUT_DOTS;
    const bool is_read = fault_leaves_font(layout_last(layout))
                             ? 3 * reading->unread <= 2 * reading->lit
                             : reading_is_text(reading) &&
                                   (layout->count == 1 || 5 * reading->unread <= reading->lit);
    const bool are_glyphs_enough = reader->map->has_dots && last != FAULT_NO_FONT &&
                                   reading->variety > 1 && lead > IMPLAUSIBLE;
    const bool loses_text = own->unread == 0 && reading->unread > 0 && last < FAULT_FONT_INDEX &&
                            reading_is_surely_text(reader, own);
    // How a count goes on says nothing of these.
    const bool needs_better_text = (last == FAULT_FONT_INDEX || last == FAULT_BLOCKS) &&
                                   own->unread == 0 && !reading->is_expected &&
                                   reading->language_cost + MARGIN > own->language_cost;
    return is_read && !cuts_off_dots && !loses_text && !needs_better_text &&
           (are_glyphs_enough || reading_is_plausible(reader, reading));
}

// `own` is the reading as the display shows it.
static void try_layout(const LayoutSearch *search, const Reading *own, const Layout *layout,
                       LayoutFit *best) {
    // A write of the wrong length has its extra bits somewhere, so that needs no margin.
    const bool places_extra_bits =
        layout_last(layout)->kind == FAULT_EXTRA &&
        search->pictures->items[0]->length != search->pictures->map->format.stages;
    double cost = (places_extra_bits       ? -MARGIN
                   : search->is_occasional ? OCCASIONAL
                                           : 0) +
                  (layout->count > 1 ? SECOND_FAULT : 0);
    for (uint32_t i = 0; i < layout->count; i++) {
        cost += layout->faults[i].cost;
    }
    // Few bits of digits can be made to read as something, so stray bytes may be the simpler cause.
    const double needed =
        fmin(own->cost - MODEL_ERROR * fmin(own->cost, own->language_cost) - MARGIN +
                 (own->unread > 0 && !search->pictures->map->has_dots ? NO_DIGITS : 0),
             search->pictures->map->has_dots ? INFINITY : own->stray_cost + STRAY_BYTES);
    const double most = fmin(best->cost, needed);
    // A drawing is simpler too, in the size that its length points to.
    const bool may_be_drawing =
        layout_last(layout)->kind == FAULT_REGROUP && cost <= 1 && search->pictures->map->has_dots;
    const Reading reading = read_pictures(search->reader, search->pictures, layout,
                                          may_be_drawing ? INFINITY : most - cost);
    const double lead = needed - cost - reading.cost;
    if (cost + reading.cost < most &&
        ((may_be_drawing && lead > IMPLAUSIBLE) ||
         is_convincing(search->reader, own, layout, &reading, lead))) {
        *best = (LayoutFit){*layout, reading, cost + reading.cost};
    }
}

static bool moves_dots(const Fault *fault) {
    return (fault->kind >= FAULT_ROWS && fault->kind <= FAULT_TRANSPOSED) ||
           (fault->kind == FAULT_EXTRA && fault->cost > COMMON);
}

// Two faults that move the dots would mostly cancel, and so would two orders of bits. A misread
// font matches too much to be tried after any but a sure change of size. But a font from elsewhere
// may have both a header and its rows the other way up.
static bool go_together(const Fault *a, const Fault *b) {
    const bool may_cancel =
        (moves_dots(a) && moves_dots(b)) || (!fault_is_of_length(a) && b->kind <= FAULT_SEGMENTS);
    const bool may_be_of_font =
        a->kind == FAULT_REGROUP
            ? a->cost <= 1 && b->kind != FAULT_FONT_BYTES
            : a->kind == FAULT_TURN && a->count == TURN_FLIPS && b->font.offset < 0;
    return a->kind < b->kind && !fault_is_of_length(b) && !may_cancel &&
           (b->kind < FAULT_FONT_INDEX || may_be_of_font) && fmax(a->cost, b->cost) < OCCASIONAL &&
           fmin(a->cost, b->cost) <= COMMON && (a->kind != FAULT_EXTRA || a->stage == 0);
}

LayoutFit find_layout(const LayoutSearch *search) {
    const CellMap *map = search->pictures->map;
    const Reading own = read_pictures(search->reader, search->pictures, &(Layout){0}, INFINITY);
    LayoutFit best = {.reading = own, .cost = own.cost};
    if (own.is_expected || map->format.characters == 0) {
        return best;
    }
    // Whole glyphs can only be in the wrong order, turned, or of other codes.
    const bool has_glyphs =
        map->has_dots && own.unread == 0 && own.cost < own.language_cost + MARGIN;
    Faults faults = {0};
    for (size_t i = 0; i < search->of_length->count; i++) {
        if (search->of_length->items[i].kind != FAULT_CHAIN) {
            faults_add(&faults, search->of_length->items[i]);
        }
    }
    add_turns(map, &faults);
    if (!map->has_dots) {
        add_faults_of_digits(&faults);
    } else {
        add_font_indexes(&faults);
    }
    if (map->has_dots && !has_glyphs) {
        add_faults_of_dots(search, &faults);
    }
    for (size_t i = 0; i < faults.count; i++) {
        try_layout(search, &own, &(Layout){{faults.items[i]}, 1}, &best);
    }
    const bool wants_pairs = !has_glyphs && map->format.characters <= MOST_PAIRED_CHARACTERS;
    for (size_t i = 0; i < faults.count * faults.count && wants_pairs; i++) {
        const Fault *first = &faults.items[i / faults.count];
        const Fault *second = &faults.items[i % faults.count];
        if (go_together(first, second)) {
            try_layout(search, &own, &(Layout){{*first, *second}, 2}, &best);
        }
    }
    free(faults.items);
    return best;
}
