#include "models/face/segment_shapes.h"

#include "models/part/words.h"

#include <ctype.h>

// Each is a character and the names of its segments. Of the characters that share a shape, the one
// to read it as comes first. Of a character's shapes, the one to draw it with comes first.
static const char *const shapes[] = {
    " ",        "0abcdef", "1bc",     "2abdeg", "3abcdg", "4bcfg",  "5acdfg", "6acdefg", "7abc",
    "8abcdefg", "9abcdfg", "Aabcefg", "bcdefg", "Cadef",  "cdeg",   "dbcdeg", "Eadefg",  "Faefg",
    "Gacdef",   "Hbcefg",  "hcefg",   "Ief",    "ie",     "Jbcde",  "Ldef",   "nceg",    "ocdeg",
    "Pabefg",   "9abcfg",  "qabcfg",  "reg",    "tdefg",  "Ubcdef", "ucde",   "ybcdfg",  "-g",
    "_d",       "=dg",     "\"bf",    "'f",     "]abcd",  "?abeg",  "7abcf",  "Jbcd",    "Oabcdef",
    "Sacdfg",   "Zabdeg",  "[adef",   "(adef",  ")abcd",
};

static uint8_t segments_in(const char *shape) {
    uint8_t segments = 0;
    for (const char *name = shape + 1; *name != '\0'; name++) {
        segments |= (uint8_t)(1U << (*name - 'a'));
    }
    return segments;
}

static bool find_segments(int wanted, uint8_t *segments) {
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        if (shapes[i][0] == wanted) {
            *segments = segments_in(shapes[i]);
            return true;
        }
    }
    return false;
}

bool segments_of(uint32_t character, uint8_t *segments) {
    const int wanted = character < 0x80 ? (int)character : 0;
    *segments = 0;
    return find_segments(wanted, segments) || find_segments(toupper(wanted), segments) ||
           find_segments(tolower(wanted), segments);
}

ledsim_reading segments_read(uint32_t segments) {
    const uint32_t lit = (uint32_t)__builtin_popcount(segments);
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        uint8_t usual = 0;
        if (segments_in(shapes[i]) == segments && find_segments(shapes[i][0], &usual)) {
            const ledsim_match match =
                usual == segments ? LEDSIM_MATCH_EXACT : LEDSIM_MATCH_VARIANT;
            return (ledsim_reading){shapes[i][0], lit == 0 ? LEDSIM_MATCH_BLANK : match, lit};
        }
    }
    return (ledsim_reading){'?', LEDSIM_MATCH_NONE, lit};
}
