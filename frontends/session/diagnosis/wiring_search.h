// Plays the start of the input again with other wiring, and keeps the changes that mend its
// protocol.
#ifndef DIAGNOSIS_WIRING_SEARCH_H
#define DIAGNOSIS_WIRING_SEARCH_H

#include "frontends/session/diagnosis/score.h"
#include "frontends/session/diagnosis/study.h"

typedef enum {
    REWIRE_SWAP,     // the two pins
    REWIRE_INVERT,   // the pins
    REWIRE_SPI_MODE, // the search puts the clock among the pins to invert it, the data to retime it
    REWIRE_BIT_ORDER,  // of each byte
    REWIRE_EARLIER_PIN // it is set before the select falls
} RewireKind;

typedef struct {
    RewireKind kind;
    uint32_t pins; // one bit each
} Rewire;

enum { MOST_REWIRES = 3 };

// The excerpt as some wiring plays it.
typedef struct {
    Rewire rewires[MOST_REWIRES]; // in the order of their kinds
    uint32_t count;
    Score score;
    Tally *tally;
} Wiring;

typedef struct {
    const Reader *reader;
    Excerpt excerpt;
    Replay replay; // is left as the last wiring played it
    uint32_t driven;
} WiringSearch;

Wiring wiring_play(const WiringSearch *search, const Rewire *rewires, uint32_t count);
// Its `count` is 0 if none is clearly better than `own`. The caller destroys its tally.
Wiring find_wiring(const WiringSearch *search, const Wiring *own);
// The swaps and inversions among the rewires.
Patch patch_of(const Rewire *rewires, uint32_t count);

#endif
