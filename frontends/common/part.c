#include "frontends/common/part.h"

#include "frontends/common/text.h"

#include <math.h>
#include <string.h>

void part_set_sample_period(ledsim_spec *spec, long double seconds) {
    ledsim_spec_set_sample_period(spec, llroundl(fminl(seconds * LEDSIM_S, LEDSIM_EXPOSURE_MAX)));
}

static bool look_alike(const ledsim_spec *spec, uint32_t expected, uint32_t seen) {
    uint8_t first[LEDSIM_GLYPH_COLUMNS];
    uint8_t second[LEDSIM_GLYPH_COLUMNS];
    // Texts that were saved before a character could be read have a question mark for it.
    return expected == seen || (expected == '?' && seen > '~') ||
           (ledsim_spec_glyph(spec, expected, first) && ledsim_spec_glyph(spec, seen, second) &&
            memcmp(first, second, sizeof first) == 0);
}

// Moves on, but not past the end of a line, where it gives spaces.
static uint32_t take_character(const char **text) {
    if (**text == '\0' || **text == '\n') {
        return ' ';
    }
    return next_code_point(text);
}

static bool texts_match(const ledsim_spec *spec, const char *expected, const char *seen,
                        uint32_t wildcard) {
    const bool flows = strchr(expected, '\n') == NULL;
    while (*expected != '\0' || *seen != '\0') {
        if (*seen == '\n' && (flows || *expected == '\n' || *expected == '\0')) {
            expected += *expected == '\n';
            seen++;
        } else if (*expected == '\n' && *seen == '\0') {
            expected++;
        } else {
            const uint32_t wanted = take_character(&expected);
            if (!look_alike(spec, wanted, take_character(&seen)) && wanted != wildcard) {
                return false;
            }
        }
    }
    return true;
}

bool part_reads_as(const ledsim_spec *spec, const char *expected, const char *seen) {
    return texts_match(spec, expected, seen, 0);
}

bool part_may_read_as(const ledsim_spec *spec, const char *expected, const char *seen) {
    return texts_match(spec, expected, seen, '?');
}
