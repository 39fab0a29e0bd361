// Numbers and quantities as people type them: "10us", "10 µs", "4MHz", "3.3V", "0x4D".
#ifndef COMMON_UNITS_H
#define COMMON_UNITS_H

#include "frontends/common/problem.h"
#include "ledsim.h"

extern const double powers_of_ten[23]; // all that a double holds exactly

// Reads a decimal number, with a point or, if allowed, a comma. Returns its end, or NULL.
const char *scan_number(const char *text, bool allow_comma, long double *value);
// The seconds in a unit of time such as "ms" or "microseconds", or 0.
long double time_unit_seconds(const char *unit);
bool seconds_to_time(long double seconds, ledsim_time *time);

bool parse_seconds(const char *text, long double *seconds, Problem *problem);
bool parse_time(const char *text, ledsim_time *time, Problem *problem);
bool parse_frequency(const char *text, double *hertz, Problem *problem);
// Decimal, 0x or 0b.
bool parse_whole(const char *text, uint64_t least, uint64_t most, uint64_t *value,
                 Problem *problem);
// "0.5" or "50%".
bool parse_share(const char *text, double *share, Problem *problem);
// As it can be typed, such as "145kHz".
ledsim_quantity format_setting(const ledsim_setting_info *info, double value);
bool parse_setting(const ledsim_setting_info *info, const char *text, double *value,
                   Problem *problem);

#endif
