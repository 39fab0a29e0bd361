// The boards that a sketch can be built for.
#ifndef JOB_BOARDS_H
#define JOB_BOARDS_H

#include "frontends/common/problem.h"

#include <stddef.h>

typedef struct {
    const char *name;
    const char *platformio_names; // with spaces between
    const char *arduino_name;     // "fully qualified"; NULL if that depends on the installed core
    const char *mcu;              // NULL for the host
    double hertz;
    uint32_t supply_mv;
} Board;

// By its own name, or by one of PlatformIO's.
bool board_find(const char *name, const Board **board, Problem *problem);
// For a sketch that names none.
const Board *board_usual(void);

static inline bool board_is_host(const Board *board) {
    return board->mcu == NULL;
}

// Arduino's own boards have one, and a bare ATtiny has none.
static inline bool board_has_boot_loader(const Board *board) {
    return board->arduino_name != NULL && !board_is_host(board);
}

#endif
