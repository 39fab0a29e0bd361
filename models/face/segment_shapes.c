#include "models/face/segment_shapes.h"

#include "models/face/utf8.h"

#include <ctype.h>

// Each is a character and the names of its segments. Of the characters that share a shape, the one
// to read it as comes first. Of a character's shapes, the one to draw it with comes first.
static const char *const shapes[] = {
    " ",        "0abcdef", "1bc",     "2abdeg", "3abcdg", "4bcfg",  "5acdfg", "6acdefg", "7abc",
    "8abcdefg", "9abcdfg", "Aabcefg", "bcdefg", "Cadef",  "cdeg",   "dbcdeg", "Eadefg",  "Faefg",
    "Gacdef",   "Hbcefg",  "hcefg",   "Ief",    "ie",     "Jbcde",  "Ldef",   "nceg",    "ocdeg",
    "Pabefg",   "9abcfg",  "qabcfg",  "reg",    "tdefg",  "Ubcdef", "ucde",   "ybcdfg",  "-g",
    "_d",       "=dg",     "\"bf",    "'f",     "]abcd",  "?abeg",  "7abcf",  "Jbcd",    "ic",
    "Oabcdef",  "Sacdfg",  "Zabdeg",  "[adef",  "(adef",  ")abcd",  "°abfg",
};

bool segment_shape_at(uint32_t index, Shape *shape) {
    if (index >= COUNT_OF(shapes)) {
        return false;
    }
    const char *name = shapes[index];
    *shape = (Shape){.character = utf8_take(&name)};
    for (; *name != '\0'; name++) {
        shape->pattern |= 1U << (*name - 'a');
    }
    return true;
}

static bool find_segments(uint32_t character, uint8_t *segments) {
    Shape shape;
    for (uint32_t i = 0; segment_shape_at(i, &shape); i++) {
        if (shape.character == character) {
            *segments = (uint8_t)shape.pattern;
            return true;
        }
    }
    return false;
}

bool segments_of(uint32_t character, uint8_t *segments) {
    const bool is_letter = character < FIRST_OF_TWO_BYTES && isalpha((int)character);
    *segments = 0;
    return find_segments(character, segments) ||
           (is_letter && find_segments(character ^ ('a' - 'A'), segments));
}

ledsim_reading segments_read(uint32_t segments, uint32_t *point) {
    const uint32_t lit = (uint32_t)__builtin_popcount(segments);
    Shape shape;
    for (uint32_t i = 0; segment_shape_at(i, &shape); i++) {
        uint8_t usual = 0;
        if (shape.pattern != segments || !find_segments(shape.character, &usual)) {
            continue;
        }
        *point = shape.character;
        if (*point >= FIRST_OF_TWO_BYTES) {
            return (ledsim_reading){'?', LEDSIM_MATCH_SYMBOL, lit};
        }
        const ledsim_match match = usual == segments ? LEDSIM_MATCH_EXACT : LEDSIM_MATCH_VARIANT;
        return (ledsim_reading){(char)*point, lit == 0 ? LEDSIM_MATCH_BLANK : match, lit};
    }
    *point = '?';
    return (ledsim_reading){'?', LEDSIM_MATCH_NONE, lit};
}
