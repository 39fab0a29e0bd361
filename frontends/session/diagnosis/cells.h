// Which bit of a write lights which LED of which character.
#ifndef DIAGNOSIS_CELLS_H
#define DIAGNOSIS_CELLS_H

#include "frontends/session/diagnosis/picture.h"

// The place of one character. It has a byte for each column of dots, the left one lowest and with
// the top row in bit 0. A digit is one column of its segments a to g and its point.
typedef struct {
    uint64_t lit, known;
} Cell;

enum { CELL_ROWS = 8, POINT = 7, NO_STAGE = -1, COLUMN_DOTS = 0x7F };

#define EVERY_COLUMN(byte) (UINT64_C(0x0101010101010101) * (uint64_t)(byte))

// The compiler's own is a call, unless the build may assume an instruction for it.
static inline uint32_t count_dots(uint64_t dots) {
    dots -= dots >> 1 & UINT64_C(0x5555555555555555);
    dots = (dots & UINT64_C(0x3333333333333333)) + (dots >> 2 & UINT64_C(0x3333333333333333));
    dots = (dots + (dots >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (uint32_t)(dots * UINT64_C(0x0101010101010101) >> 56);
}

typedef struct {
    int32_t stage;
    uint32_t strobe;
} Site;

typedef struct {
    const ledsim_spec *spec;
    Format format;
    bool has_dots;
    uint32_t columns, rows; // of a character
    uint64_t leds;          // the bits of a Cell that are dots or segments
    bool has_spare_row;     // below those, whose bits are sent and light nothing
    Site colon;
    Site *sites;
} CellMap;

// The spec must outlive it.
CellMap *cell_map_create(const ledsim_spec *spec);
void cell_map_destroy(CellMap *map);

static inline Site *cell_map_site(const CellMap *map, uint32_t character, uint32_t column,
                                  uint32_t row) {
    return &map->sites[(character * map->columns + column) * CELL_ROWS + row];
}

// Whether the frame's characters have the LEDs lit that the picture sets.
bool cell_map_shows(const CellMap *map, const Picture *picture, const ledsim_frame *frame);
// Sets the picture's bits to those that would light the frame's characters.
void cell_map_copy_frame(const CellMap *map, const ledsim_frame *frame, Picture *picture);

#endif
