#include "frontends/session/diagnosis/layout.h"

#include "frontends/common/memory.h"

#include <string.h>

enum { UNKNOWN = -1, SEGMENTS = 8 };

void faults_add(Faults *faults, Fault fault) {
    *APPEND(faults->items, faults->count) = fault;
}

const Fault *layout_find(const Layout *layout, FaultKind kind) {
    for (uint32_t i = 0; i < layout->count; i++) {
        if (layout->faults[i].kind == kind) {
            return &layout->faults[i];
        }
    }
    return NULL;
}

int32_t first_stage_of_digit(const CellMap *map, uint32_t digit) {
    int32_t first = NO_STAGE;
    for (uint32_t segment = 0; segment < SEGMENTS; segment++) {
        const int32_t stage = cell_map_site(map, digit, 0, segment)->stage;
        first = stage > first ? stage : first;
    }
    return first;
}

// `place` counts back from the end of the write.
static int32_t bit_at(const View *view, uint32_t strobe, int32_t place) {
    const Picture *picture = view->picture;
    const int32_t last = (int32_t)picture->length - 1;
    place = last - ((last - place) ^ view->byte_order);
    if (place < 0 || place >= (int32_t)picture->known || (picture->strobes >> strobe & 1U) == 0) {
        return UNKNOWN;
    }
    return (int32_t)(picture->bits[strobe * view->map->format.chunks + (uint32_t)place / 64] >>
                         place % 64 &
                     1U);
}

View view_of(const CellMap *map, const Picture *picture, const Layout *layout) {
    const Format *format = &map->format;
    const Fault *byte_order = layout_find(layout, FAULT_BYTE_ORDER);
    const Fault *start = layout_find(layout, FAULT_START);
    View view = {map, picture, layout, 0, byte_order != NULL ? byte_order->count : 0};
    int32_t first = (int32_t)picture->length - 1;
    while (format->start_bits > 0 && first > 0 && bit_at(&view, 0, first) != 1) {
        first--;
    }
    if (start != NULL) {
        view.tail = (int32_t)picture->length - start->count - (int32_t)format->stages;
    } else if (format->start_bits > 0) {
        view.tail = first + 1 - (int32_t)(format->start_bits + format->stages);
    }
    return view;
}

typedef struct {
    int32_t character, column, row;
} Dot;

static Dot turned(const CellMap *map, int32_t turn, Dot dot) {
    if ((turn & TURN_REVERSES) != 0) {
        dot.character = (int32_t)map->format.characters - 1 - dot.character;
    }
    if ((turn & TURN_MIRRORS) != 0) {
        dot.column = (int32_t)map->columns - 1 - dot.column;
        dot.row = map->has_dots ? dot.row : "afedcbgh"[dot.row] - 'a';
    }
    if ((turn & TURN_FLIPS) != 0) {
        dot.row = map->has_dots ? (int32_t)map->rows - 1 - dot.row : "dcbafegh"[dot.row] - 'a';
    }
    return dot;
}

// Where the fault has put a dot.
static Dot moved(const CellMap *map, const Fault *fault, Dot dot) {
    const int32_t columns = (int32_t)map->columns;
    const int32_t count = fault->count;
    switch (fault->kind) {
    case FAULT_TURN:
        return turned(map, count, dot);
    case FAULT_BLOCKS:
        dot.character = (int32_t)map->format.characters - count * (dot.character / count + 1) +
                        dot.character % count;
        return dot;
    case FAULT_ROWS:
        return (Dot){dot.character, dot.column,
                     dot.row + count < fault->stage ? dot.row + count : UNKNOWN};
    case FAULT_COLUMN_LOST:
        return (Dot){dot.character,
                     dot.column + count < fault->stage ? dot.column + count : UNKNOWN, dot.row};
    case FAULT_COLUMNS:
        return (Dot){dot.character, (dot.column + columns + count) % columns, dot.row};
    case FAULT_SWAP: {
        int32_t *place = map->has_dots ? &dot.column : &dot.row;
        *place = *place == count ? fault->stage : *place == fault->stage ? count : *place;
        return dot;
    }
    case FAULT_INTERLEAVED: {
        const int32_t place = dot.column * (int32_t)map->format.characters + dot.character;
        return (Dot){place / columns, place % columns, dot.row};
    }
    case FAULT_TRANSPOSED:
        return (Dot){dot.character, dot.row, count > 1 ? count - dot.column : count + dot.column};
    default:
        return dot;
    }
}

static int32_t regrouped(const Fault *fault, int32_t stages, int32_t stage) {
    const int32_t index = stages - 1 - stage;
    const int32_t within = index % fault->group.taken + fault->group.lead;
    return within >= 0 && within < fault->group.sent
               ? fault->group.first - index / fault->group.taken * fault->group.sent - within
               : INT32_MIN / 2;
}

// Where the fault has put the bit of a stage.
static int32_t displaced(const CellMap *map, const Fault *fault, Dot dot, int32_t stage) {
    const int32_t stages = (int32_t)map->format.stages;
    switch (fault->kind) {
    case FAULT_REGROUP:
        return regrouped(fault, stages, stage);
    case FAULT_EXTRA:
        if (stage >= fault->stage && stage + fault->count < fault->stage) {
            return INT32_MIN / 2;
        }
        // A start bit fixes the beginning of a write, and otherwise its end is fixed.
        return stage + (stage >= fault->stage ? fault->count : 0) -
               (map->format.start_bits > 0 ? fault->count : 0);
    case FAULT_BACKWARDS:
        return stages - 1 - stage - fault->count;
    case FAULT_NO_FONT:
    case FAULT_SEGMENTS: {
        const int32_t first = first_stage_of_digit(map, (uint32_t)dot.character);
        if (fault->kind == FAULT_NO_FONT && fault->order == NULL) {
            return stage;
        }
        return fault->order == NULL
                   ? first - (SEGMENTS - 1) + (first - stage)
                   : first - (int32_t)(strchr(fault->order, "abcdefg."[dot.row]) - fault->order);
    }
    default:
        return stage;
    }
}

static int32_t bit_of_dot(const View *view, Dot dot) {
    const CellMap *map = view->map;
    const Layout *layout = view->layout;
    for (uint32_t i = layout->count; i-- > 0;) {
        dot = moved(map, &layout->faults[i], dot);
        if ((uint32_t)dot.column >= map->columns || (uint32_t)dot.row >= CELL_ROWS) {
            return UNKNOWN;
        }
    }
    Site site =
        *cell_map_site(map, (uint32_t)dot.character, (uint32_t)dot.column, (uint32_t)dot.row);
    if (site.stage == NO_STAGE) {
        return UNKNOWN;
    }
    for (uint32_t i = layout->count; i-- > 0;) {
        site.stage = displaced(map, &layout->faults[i], dot, site.stage);
    }
    return bit_at(view, site.strobe, site.stage + view->tail);
}

Cell view_cell(const View *view, uint32_t character) {
    const CellMap *map = view->map;
    const Fault *inverted = layout_find(view->layout, FAULT_INVERTED);
    // Only the picture as it was sent has anything in its spare row.
    const uint32_t rows = map->rows + (map->has_spare_row && view->layout->count == 0);
    Cell cell = {0};
    for (uint32_t column = 0; column < map->columns; column++) {
        for (uint32_t row = 0; row < rows; row++) {
            int32_t bit =
                bit_of_dot(view, (Dot){(int32_t)character, (int32_t)column, (int32_t)row});
            bit ^= bit != UNKNOWN && inverted != NULL && (inverted->count >> row & 1) != 0;
            cell.known |= (uint64_t)(bit != UNKNOWN) << (CELL_ROWS * column + row);
            cell.lit |= (uint64_t)(bit == 1) << (CELL_ROWS * column + row);
        }
    }
    return cell;
}

bool view_has_colon(const View *view) {
    const Site colon = view->map->colon;
    return colon.stage != NO_STAGE && bit_at(view, colon.strobe, colon.stage + view->tail) == 1 &&
           layout_find(view->layout, FAULT_BACKWARDS) == NULL;
}

// A driver may send 0xFF in place of its start bit.
static int32_t start_ones(const View *view) {
    const Format *format = &view->map->format;
    const Fault *start = layout_find(view->layout, FAULT_START);
    const bool is_byte =
        start != NULL && start->count == 8 &&
        picture_count_ones(format, view->picture, 0, view->picture->length - 8, 8) == 8;
    return is_byte ? 8 : (int32_t)format->start_bits;
}

static int32_t placed_ones(const View *view) {
    const CellMap *map = view->map;
    const Fault *inverted = layout_find(view->layout, FAULT_INVERTED);
    const uint64_t spare = map->has_dots ? ~map->leds : 0;
    uint32_t ones = 0;
    uint32_t spare_ones = 0;
    for (uint32_t i = 0; i < map->format.characters; i++) {
        const Cell cell = view_cell(view, i);
        const uint64_t sent =
            cell.lit ^ (inverted != NULL ? EVERY_COLUMN(inverted->count) & cell.known : 0);
        ones += count_dots(sent & ~spare);
        spare_ones += count_dots(sent & spare);
    }
    // Some drivers set the bit that has no LED in every column.
    ones += spare_ones == map->format.characters * map->columns ? spare_ones : 0;
    return (int32_t)ones + 2 * view_has_colon(view) + start_ones(view);
}

int32_t view_unused_ones(const View *view) {
    const Format *format = &view->map->format;
    const Layout *layout = view->layout;
    if (view_has_codes_for_dots(view)) {
        return 0;
    }
    // A short write leaves the rest of the picture as it was.
    const bool is_step = view->map->has_dots && view->picture->length < format->stages &&
                         (layout->count == 0 || !fault_is_of_length(&layout->faults[0]));
    uint32_t ones = 0;
    for (uint32_t strobe = 0; strobe < format->strobes; strobe++) {
        ones += picture_count_ones(format, view->picture, strobe, 0,
                                   is_step ? format->stages : view->picture->length);
    }
    return (int32_t)ones - placed_ones(view);
}
