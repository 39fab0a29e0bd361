#include "frontends/common/units.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FARTHEST_POINT = 1000 };

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static long double power_of_ten(int32_t exponent) {
    const size_t size = (size_t)abs(exponent);
    return size < COUNT_OF(powers_of_ten) ? powers_of_ten[size] : powl(10, size);
}

static const char *scan_exponent(const char *text, int32_t *exponent) {
    if (*text != 'e' && *text != 'E') {
        return text;
    }
    const char *digit = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*digit)) {
        return text;
    }
    int32_t size = 0;
    for (; is_digit(*digit); digit++) {
        size = size < 100 ? size * 10 + (*digit - '0') : size;
    }
    *exponent += text[1] == '-' ? -size : size;
    return digit;
}

// Returns false, and drops the digit, once 64 bits are full.
static bool take_digit(uint64_t *digits, char digit) {
    if (*digits >= UINT64_MAX / 10 - 1) {
        return false;
    }
    *digits = *digits * 10 + (uint64_t)(digit - '0');
    return true;
}

// Not strtold, which follows the locale, takes "inf" and hexadecimal, and is slow on long files.
const char *scan_number(const char *text, bool allow_comma, long double *value) {
    const size_t minus = *text == '-'                                           ? 1
                         : *text == '\xE2' && starts_with(text, "\xE2\x88\x92") ? 3
                                                                                : 0;
    text += minus + (*text == '+');
    uint64_t digits = 0;
    int32_t exponent = 0;
    bool has_digit = is_digit(*text);
    for (; is_digit(*text); text++) {
        exponent += !take_digit(&digits, *text) && exponent < FARTHEST_POINT;
    }
    if (*text == '.' || (*text == ',' && allow_comma)) {
        has_digit |= is_digit(*++text);
        for (; is_digit(*text); text++) {
            exponent -= take_digit(&digits, *text) && exponent > -FARTHEST_POINT;
        }
    }
    text = scan_exponent(text, &exponent);
    const long double size = exponent < 0 ? (long double)digits / power_of_ten(exponent)
                                          : (long double)digits * power_of_ten(exponent);
    *value = minus > 0 ? -size : size;
    return has_digit ? text : NULL;
}

static const char *skip_spaces(const char *text) {
    for (;; text++) {
        text += strncmp(text, "\xC2\xA0", 2) == 0 ? 2 : 0; // a no-break space
        if (*text != ' ' && *text != '\t') {
            return text;
        }
    }
}

// The micro sign and the Greek mu in UTF-8, and the micro sign in Latin-1.
static size_t micro_length(const char *text) {
    if (strncmp(text, "\xC2\xB5", 2) == 0 || strncmp(text, "\xCE\xBC", 2) == 0 ||
        strncmp(text, "\xCE\x9C", 2) == 0) {
        return 2;
    }
    return *text == '\xB5' || *text == 'u' || *text == 'U';
}

// Reads an SI prefix in any letter case. So the caller says whether M is mega or milli.
static long double scan_prefix(const char **text, bool m_is_mega) {
    static const char letters[] = "fpnmkg";
    static const long double scales[] = {1e-15L, 1e-12L, 1e-9L, 1e-3L, 1e3L, 1e9L};
    const size_t micro = micro_length(*text);
    const char *found = **text != '\0' ? strchr(letters, tolower((unsigned char)**text)) : NULL;
    if (micro > 0) {
        *text += micro;
        return 1e-6L;
    }
    if (found == NULL) {
        return 1;
    }
    (*text)++;
    return *found == 'm' && m_is_mega ? 1e6L : scales[found - letters];
}

long double time_unit_seconds(const char *unit) {
    static const struct {
        const char *names;
        long double seconds;
    } spelt[] = {{"min minute minutes", 60},
                 {"h hour hours", 3600},
                 {"second seconds", 1},
                 {"millisecond milliseconds", 1e-3L},
                 {"microsecond microseconds", 1e-6L},
                 {"nanosecond nanoseconds", 1e-9L},
                 {"picosecond picoseconds", 1e-12L}};
    const char *rest = unit;
    const long double scale = scan_prefix(&rest, false);
    if (scale <= 1 && is_one_of(rest, "s sec secs")) {
        return scale;
    }
    for (size_t i = 0; i < COUNT_OF(spelt); i++) {
        if (is_one_of(unit, spelt[i].names)) {
            return spelt[i].seconds;
        }
    }
    return 0;
}

bool seconds_to_time(long double seconds, ledsim_time *time) {
    const long double picoseconds = seconds * LEDSIM_S;
    const bool fits = picoseconds > -0.5L && picoseconds <= (long double)LEDSIM_TIME_MAX;
    *time = fits ? (ledsim_time)((uint64_t)(2 * picoseconds + 1) / 2) : 0;
    return fits;
}

bool parse_seconds(const char *text, long double *seconds, Problem *problem) {
    const char *unit = scan_number(skip_spaces(text), false, seconds);
    if (unit == NULL || *seconds < 0 || *unit == ',') {
        return FAIL(problem, "\"%.60s\" is not a time; write one like 25ms or 1.5us", text);
    }
    unit = skip_spaces(unit);
    if (*unit == '\0' && *seconds != 0) {
        return FAIL(problem, "the time \"%.60s\" needs a unit: ps, ns, us, ms or s", text);
    }
    if (*unit != '\0' && time_unit_seconds(unit) == 0) {
        return FAIL(problem, "unknown unit of time \"%.60s\"; did you mean \"%s\"?", unit,
                    nearest_of(unit, "ms us ns ps s min h").best);
    }
    *seconds *= time_unit_seconds(unit);
    return true;
}

bool parse_time(const char *text, ledsim_time *time, Problem *problem) {
    long double seconds = 0;
    return parse_seconds(text, &seconds, problem) &&
           (seconds_to_time(seconds, time) ||
            FAIL(problem, "\"%.60s\" is past the end of simulated time, 106 days", text));
}

// A number, then perhaps a prefix, then perhaps one of `units`.
static bool scan_quantity(const char *text, const char *units, bool m_is_mega, double *value,
                          bool *is_bare) {
    long double number = 0;
    const char *rest = scan_number(skip_spaces(text), false, &number);
    if (rest == NULL) {
        return false;
    }
    rest = skip_spaces(rest);
    *is_bare = *rest == '\0';
    if (!*is_bare && !is_one_of(rest, units)) {
        number *= scan_prefix(&rest, m_is_mega);
    }
    *value = fabsl(number) < 1e30L ? (double)number : 1e30; // out of any range, but finite
    return *rest == '\0' || is_one_of(rest, units);
}

bool parse_frequency(const char *text, double *hertz, Problem *problem) {
    bool is_bare = false;
    if (!scan_quantity(text, "Hz S/s Sa/s sps", true, hertz, &is_bare)) {
        return FAIL(problem, "\"%.60s\" is not a frequency; write one like 1MHz or 145kHz", text);
    }
    return (*hertz >= 0.1 && *hertz <= 1e11) ||
           FAIL(problem, "the frequency \"%.60s\" is not from 0.1 Hz to 100 GHz", text);
}

bool parse_whole(const char *text, uint64_t least, uint64_t most, uint64_t *value,
                 Problem *problem) {
    const int base = starts_with_any_case(text, "0x")   ? 16
                     : starts_with_any_case(text, "0b") ? 2
                                                        : 10;
    const char *digits = text + (base == 10 ? 0 : 2);
    char *end = NULL;
    errno = 0;
    *value = strtoull(digits, &end, base);
    if (!isxdigit((unsigned char)*digits) || *end != '\0' || errno != 0 || *value < least ||
        *value > most) {
        return FAIL(problem, "\"%.60s\" is not a whole number from %" PRIu64 " to %" PRIu64, text,
                    least, most);
    }
    return true;
}

bool parse_share(const char *text, double *share, Problem *problem) {
    long double number = 0;
    const char *rest = scan_number(text, false, &number);
    rest = rest != NULL ? skip_spaces(rest) : "?";
    if ((*rest != '\0' && strcmp(rest, "%") != 0) || number < 0 || number > 1e6L) {
        return FAIL(problem, "\"%.60s\" is not a share; write one like 0.5 or 50%%", text);
    }
    *share = (double)(*rest == '%' ? number / 100 : number);
    return true;
}

bool parse_setting(const ledsim_setting_info *info, const char *text, double *value,
                   Problem *problem) {
    if (info->unit[0] == '\0') {
        uint64_t whole = 0;
        const bool parsed = parse_whole(text, 0, (uint64_t)info->most, &whole, problem);
        *value = (double)whole;
        return parsed || FAIL(problem, "%s: %s", info->name, problem->text);
    }
    const char *units = same_word(info->unit, "ohm") ? "ohm ohms R \xCE\xA9 \xE2\x84\xA6"
                        : same_word(info->unit, "C") ? "C degC \xC2\xB0\x43"
                                                     : info->unit;
    bool is_bare = false;
    if (!scan_quantity(text, units, info->usual_scale > 1, value, &is_bare)) {
        return FAIL(problem, "%s takes a number in %s, not \"%.60s\"", info->name, info->unit,
                    text);
    }
    // "ibr=400" can only mean microamperes.
    if (is_bare && (*value < info->least || *value > info->most)) {
        *value *= info->usual_scale;
    }
    return (*value >= info->least && *value <= info->most) ||
           FAIL(problem, "%s must be from %g to %g %s, not \"%.60s\"", info->name, info->least,
                info->most, info->unit, text);
}

ledsim_quantity format_setting(const ledsim_setting_info *info, double value) {
    static const char *const prefixes[] = {"p", "n", "u", "m", "", "k", "M"};
    const long thousands = lround(log10(info->usual_scale) / 3);
    ledsim_quantity quantity;
    snprintf(quantity.text, sizeof quantity.text, "%.10g%s%s", value / info->usual_scale,
             prefixes[thousands + 4], info->unit);
    return quantity;
}
