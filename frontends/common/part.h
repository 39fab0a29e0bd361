// What front ends most often ask of a spec, and the text that a frame reads.
#ifndef COMMON_PART_H
#define COMMON_PART_H

#include "ledsim.h"

static inline const char *part_name(const ledsim_spec *spec) {
    return ledsim_spec_label(spec, LEDSIM_LABEL_NAME);
}

static inline uint32_t part_pin_count(const ledsim_spec *spec) {
    return ledsim_spec_count(spec, LEDSIM_COUNT_PINS);
}

static inline const char *part_pin_name(const ledsim_spec *spec, uint32_t pin) {
    return ledsim_spec_pin(spec, pin)->name;
}

// For a role that exactly one pin has.
static inline uint32_t part_pin_of(const ledsim_spec *spec, ledsim_role role) {
    return (uint32_t)__builtin_ctz(ledsim_spec_pins_of(spec, role));
}

// The level of a pin that nothing drives: for an optional one, that which lets the display work.
static inline ledsim_level part_resting_level(const ledsim_spec *spec, uint32_t pin) {
    const ledsim_pin_info *info = ledsim_spec_pin(spec, pin);
    return (info->optional ? info->absent_high : info->idles_high) ? LEDSIM_HIGH : LEDSIM_LOW;
}

static inline bool is_optional_pin_at_rest(const ledsim_display *display, uint32_t pin) {
    const ledsim_spec *spec = ledsim_display_spec(display);
    return ledsim_spec_pin(spec, pin)->optional &&
           ledsim_pin_level(display, pin) == part_resting_level(spec, pin);
}

void part_set_sample_period(ledsim_spec *spec, long double seconds);

static inline bool part_has_dots(const ledsim_spec *spec) {
    return ledsim_spec_count(spec, LEDSIM_COUNT_CELL_COLUMNS) > 0;
}

static inline bool has_bit(uint64_t mask, uint32_t bit) {
    return ((mask >> bit) & 1U) != 0;
}

// Whether a frame's text is the expected one, but for spaces at the ends of lines and characters
// that the part draws alike, such as O and 0 in seven segments. An expected text of one line may
// flow over all of the display's.
bool part_reads_as(const ledsim_spec *spec, const char *expected, const char *seen);
// The same, but an expected question mark stands for any character.
bool part_may_read_as(const ledsim_spec *spec, const char *expected, const char *seen);

#endif
