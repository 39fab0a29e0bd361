#include "frontends/session/diagnosis/cells.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"

#include <stdlib.h>

#define LIT_SHARE 0.25 // of the brightest LED, as in a frame's picture

static uint32_t led_of(const CellMap *map, uint32_t character, uint32_t column, uint32_t row) {
    const uint32_t a_line =
        map->format.characters / ledsim_spec_count(map->spec, LEDSIM_COUNT_LINES);
    return ledsim_spec_led_at(map->spec, (int32_t)(character % a_line * map->columns + column),
                              (int32_t)(character / a_line * map->rows + row));
}

static Site site_of(const ledsim_spec *spec, uint32_t led) {
    ledsim_led_place place;
    return ledsim_spec_led_place(spec, led, &place) ? (Site){(int32_t)place.stage, place.strobe}
                                                    : (Site){NO_STAGE, 0};
}

CellMap *cell_map_create(const ledsim_spec *spec) {
    CellMap *map = allocate(1, sizeof *map);
    const bool has_dots = part_has_dots(spec);
    *map = (CellMap){.spec = spec,
                     .format = format_of(spec),
                     .has_dots = has_dots,
                     .columns = has_dots ? ledsim_spec_count(spec, LEDSIM_COUNT_CELL_COLUMNS) : 1,
                     .rows = has_dots ? ledsim_spec_count(spec, LEDSIM_COUNT_CELL_ROWS) : CELL_ROWS,
                     .colon = site_of(spec, ledsim_spec_led_at(spec, -1, 0))};
    const uint32_t columns = map->format.characters * map->columns;
    map->leds = EVERY_COLUMN(COLUMN_DOTS) >> (64 - 8 * map->columns);
    map->has_spare_row = has_dots && map->format.byte_bits > map->rows;
    map->sites = allocate((size_t)columns * CELL_ROWS + 1, sizeof *map->sites);
    for (uint32_t i = 0; i < columns; i++) {
        Site *sites = cell_map_site(map, i / map->columns, i % map->columns, 0);
        for (uint32_t row = 0; row < CELL_ROWS; row++) {
            sites[row] = row < map->rows
                             ? site_of(spec, led_of(map, i / map->columns, i % map->columns, row))
                             : (Site){map->has_spare_row ? sites[0].stage | POINT : NO_STAGE, 0};
        }
    }
    return map;
}

void cell_map_destroy(CellMap *map) {
    if (map != NULL) {
        free(map->sites);
        free(map);
    }
}

// Gives the site of the map's LED with this index, and whether the frame has it lit.
static bool is_lit(const CellMap *map, const ledsim_frame *frame, uint32_t index, Site *site) {
    const uint32_t row = index % map->rows;
    const uint32_t column = index / map->rows % map->columns;
    const uint32_t character = index / map->rows / map->columns;
    *site = *cell_map_site(map, character, column, row);
    return site->stage != NO_STAGE &&
           frame->brightness[led_of(map, character, column, row)] > frame->brightest * LIT_SHARE;
}

bool cell_map_shows(const CellMap *map, const Picture *picture, const ledsim_frame *frame) {
    const Format *format = &map->format;
    const int32_t tail = picture_tail(format, picture);
    for (uint32_t i = 0; i < format->characters * map->columns * map->rows; i++) {
        Site site;
        const bool lit = is_lit(map, frame, i, &site);
        const int32_t place = site.stage + tail;
        if (site.stage != NO_STAGE && place >= 0 && (uint32_t)place < picture->known &&
            lit != (picture_field(format, picture, site.strobe, (uint32_t)place, 1) != 0)) {
            return false;
        }
    }
    return true;
}

void cell_map_copy_frame(const CellMap *map, const ledsim_frame *frame, Picture *picture) {
    const Format *format = &map->format;
    picture_clear_bits(format, picture);
    picture->length = picture->known = format->stages;
    for (uint32_t i = 0; i < format->characters * map->columns * map->rows; i++) {
        Site site;
        if (is_lit(map, frame, i, &site)) {
            picture->bits[site.strobe * format->chunks + (uint32_t)site.stage / 64] |=
                UINT64_C(1) << site.stage % 64;
        }
    }
}
