// Cells that hold all the bits of a bus as one number.
#include "frontends/input/waveform/csv_cells.h"

#include "frontends/common/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789abcdefABCDEFxXzZ"

typedef struct {
    const char *digits;
    size_t length;
    uint32_t radix;
} Numeral;

uint32_t bus_radix_of_word(const char *word) {
    return is_one_of(word, "hex hexadecimal")               ? 16
           : is_one_of(word, "bin binary")                  ? 2
           : is_one_of(word, "oct octal")                   ? 8
           : is_one_of(word, "dec decimal unsigned signed") ? 10
                                                            : 0;
}

static uint32_t radix_of_letter(char letter) {
    const int lower = tolower((unsigned char)letter);
    return lower == 'h' || lower == 'x' ? 16
           : lower == 'b'               ? 2
           : lower == 'o'               ? 8
           : lower == 'd'               ? 10
                                        : 0;
}

// In hexadecimal, "b" is a digit and no mark.
static Numeral split_numeral(const char *cell, uint32_t radix) {
    const size_t length = strlen(cell);
    const char *quote = strchr(cell, '\'');
    const char *marks = radix == 16 ? "hH" : "hHb";
    if (quote != NULL && radix_of_letter(quote[1]) > 0) {
        return (Numeral){quote + 2, strlen(quote + 2), radix_of_letter(quote[1])};
    }
    if (length > 2 && cell[0] == '0' && (cell[1] == 'x' || (cell[1] == 'b' && radix != 16))) {
        return (Numeral){cell + 2, length - 2, radix_of_letter(cell[1])};
    }
    if (length > 1 && strchr(marks, cell[length - 1]) != NULL) {
        return (Numeral){cell, length - 1, radix_of_letter(cell[length - 1])};
    }
    if (length > 1 && strchr(marks, cell[0]) != NULL) {
        return (Numeral){cell + 1, length - 1, radix_of_letter(cell[0])};
    }
    return (Numeral){cell, length, radix};
}

uint32_t bus_radix_of_cell(const char *cell) {
    const Numeral numeral = split_numeral(cell, 0);
    const size_t good = strspn(numeral.digits, numeral.radix == 2 ? "01xXzZ" : DIGITS);
    // Two characters such as "b0" may as well be hexadecimal.
    return good >= numeral.length && (numeral.radix != 2 || numeral.length > 2) ? numeral.radix : 0;
}

static bool read_decimal_bit(const char *text, uint32_t width, uint32_t bit, ledsim_level *level) {
    const CsvNumber number = csv_number(text);
    const long double span =
        ldexpl(1, width > 0 && width < WIDEST_NUMBER ? (int)width : WIDEST_NUMBER);
    if (!number.is_valid || *number.unit != '\0') {
        return false;
    }
    // csv_number keeps 19 digits, and 64 bits take 20.
    const long double value =
        text[strspn(text, "0123456789")] == '\0' ? strtold(text, NULL) : number.value;
    if (value != floorl(value) || value >= span || value < -span / 2) {
        return false;
    }
    const uint64_t bits = (uint64_t)(value < 0 ? value + span : value);
    *level = bit < WIDEST_NUMBER && ((bits >> bit) & 1U) != 0 ? LEDSIM_HIGH : LEDSIM_LOW;
    return true;
}

bool bus_read_bit(const char *cell, uint32_t radix, uint32_t width, uint32_t bit,
                  ledsim_level *level) {
    const Numeral numeral = split_numeral(cell, radix);
    if (strspn(numeral.digits, "xXuUzZ") == numeral.length) {
        *level = tolower((unsigned char)*numeral.digits) == 'z' ? LEDSIM_Z : LEDSIM_X;
        return true;
    }
    if (numeral.radix == 10) {
        return read_decimal_bit(numeral.digits, width, bit, level);
    }
    const uint32_t digit_bits = (uint32_t)__builtin_ctz(numeral.radix);
    *level = LEDSIM_LOW;
    for (size_t place = 0; place < numeral.length; place++) {
        const char digit[] = {numeral.digits[numeral.length - 1 - place], '\0'};
        const bool is_unknown = strchr("xXzZ", *digit) != NULL;
        const unsigned long value = strtoul(digit, NULL, 16);
        if (strchr(DIGITS, *digit) == NULL || value >= numeral.radix ||
            (width > 0 && value > 0 && place * digit_bits >= width)) {
            return false;
        }
        if (place == bit / digit_bits) {
            *level = is_unknown ? LEDSIM_X : (ledsim_level)((value >> (bit % digit_bits)) & 1U);
        }
    }
    return true;
}
