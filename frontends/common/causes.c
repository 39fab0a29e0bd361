#include "frontends/common/causes.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

// In the order of docs/troubleshooting.md.
static const char *const names[] = {
    "held-in-reset",  "blanked",        "asleep",          "zero-brightness", "no-oscillator",
    "no-clock",       "never-selected", "no-data",         "no-strobe",       "cleared-too-soon",
    "inverted-pin",   "swapped-pins",   "clock-edge",      "late-pin",        "chain-length",
    "glyph-width",    "word-size",      "shifted",         "foreign-bits",    "start-bit",
    "missing-column", "column-overlap", "uneven-columns",  "column-order",    "mirrored",
    "upside-down",    "bit-order",      "character-order", "row-offset",      "rows-for-columns",
    "segment-order",  "common-anode",   "font-offset",     "font-stride",     "font-index",
    "no-font",        "random-data"};

CauseSet cause_named(const char *name) {
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        if (same_word(name, names[i])) {
            return (CauseSet)1 << i;
        }
    }
    return 0;
}
