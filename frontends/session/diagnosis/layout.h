// Ways in which a driver may have laid its data out, other than the display's.
#ifndef DIAGNOSIS_LAYOUT_H
#define DIAGNOSIS_LAYOUT_H

#include "frontends/session/diagnosis/glyphs.h"

typedef enum {
    // Of a write's length. Each ends the search for another of these.
    FAULT_CHAIN,   // the write is for `count` characters
    FAULT_REGROUP, // it has `group.sent` bits where the display takes `group.taken`
    FAULT_EXTRA,   // `count` bits more, or fewer, come before the last `stage` bits of the picture
    FAULT_START,   // the picture begins at bit `count` of the write, whatever the start bit says
    // Of the order of its bits.
    FAULT_BYTE_ORDER, // a bit's number in the write is XORed with `count`
    FAULT_BACKWARDS,  // the whole write is
    FAULT_SEGMENTS,   // each digit's come in `order`
    // Of each character.
    FAULT_TURN,        // `count` has the flags below
    FAULT_BLOCKS,      // blocks of `count` characters are in reverse
    FAULT_ROWS,        // it is `count` rows too low, and cut off at row `stage`
    FAULT_COLUMN_LOST, // it is `count` columns too far right, and cut off at column `stage`
    FAULT_COLUMNS,     // its columns are `count` strobes late
    FAULT_SWAP,        // its columns or segments `count` and `stage` are exchanged
    FAULT_INTERLEAVED, // the first columns of all characters come first, and so on
    FAULT_TRANSPOSED,  // its bytes are rows, with the left dot in bit `count`
    FAULT_INVERTED,    // its LEDs in the mask `count` are
    // Of the font.
    FAULT_FONT_INDEX, // each glyph is that of the code `count` later
    FAULT_FONT_USE,   // its bytes are found as `font` says
    FAULT_FONT_BYTES, // they are any run of bytes from a table like that of `font`
    FAULT_NO_FONT     // codes are sent in place of glyphs, with `count` for "0", and in `order`
} FaultKind;

enum { TURN_MIRRORS = 1, TURN_FLIPS = 2, TURN_REVERSES = 4 };

// One mistake in the layout.
typedef struct {
    FaultKind kind;
    double cost; // of naming it, in bits
    int32_t count, stage;
    struct {
        int32_t taken, sent;
        int32_t lead;  // the bits of each group that come before those that are taken
        int32_t first; // the bit at which the first group starts, counted back from the write's end
    } group;
    const char *order; // of "abcdefg.", first bit first; or NULL for the display's own, reversed
    FontUse font;
} Fault;

static inline bool fault_is_of_length(const Fault *fault) {
    return fault->kind <= FAULT_START;
}

// Whether the driver then reads many glyphs from outside its font.
static inline bool fault_leaves_font(const Fault *fault) {
    return fault->font.step != fault->font.stride && fault->font.step > 1;
}

// Starts out zeroed.
typedef struct {
    Fault *items;
    size_t count;
} Faults;

void faults_add(Faults *faults, Fault fault);

enum { MOST_FAULTS = 2 };

// Starts out zeroed, as the display's own. The faults are in the order of their kinds.
typedef struct {
    Fault faults[MOST_FAULTS];
    uint32_t count;
} Layout;

// A fault of the font comes last. With no faults, it is all zeros.
static inline const Fault *layout_last(const Layout *layout) {
    return &layout->faults[layout->count > 0 ? layout->count - 1 : 0];
}

// NULL if it has none of that kind.
const Fault *layout_find(const Layout *layout, FaultKind kind);

// A picture as it would be, if the display took this layout.
typedef struct {
    const CellMap *map;
    const Picture *picture;
    const Layout *layout;
    int32_t tail, byte_order;
} View;

View view_of(const CellMap *map, const Picture *picture, const Layout *layout);
Cell view_cell(const View *view, uint32_t character);
bool view_has_colon(const View *view);
// How many ones the driver sent that the layout has no place for.
int32_t view_unused_ones(const View *view);

static inline bool view_has_codes_for_dots(const View *view) {
    return view->map->has_dots && layout_last(view->layout)->kind == FAULT_NO_FONT;
}

// The first stage of a digit's byte.
int32_t first_stage_of_digit(const CellMap *map, uint32_t digit);

#endif
