// Reads the rows that a long capture is made of, and no others: bare decimal numbers in the wanted
// columns, and no quotes. Any other row is left to csv_split.
#ifndef WAVEFORM_CSV_PLAIN_H
#define WAVEFORM_CSV_PLAIN_H

#include "frontends/common/stream.h"
#include "frontends/common/units.h"
#include "frontends/input/waveform/csv_cells.h"

// digits times ten to the exponent
typedef struct {
    int64_t digits;
    int32_t exponent;
} Decimal;

typedef struct {
    char delimiter;
    uint32_t column_count; // that a row may have; 0 not to look past the wanted ones
    uint32_t wanted_end;   // the column after the last wanted one
    bool is_wanted[CSV_COLUMNS];
    Decimal cells[CSV_COLUMNS];
} PlainRow;

void plain_row_want(PlainRow *row, uint32_t column);
// Reads the stream's next line without taking it. Returns the line after it, or NULL.
char *plain_row_read(PlainRow *row, const Stream *stream);

// A plain row's exponents are small enough for powers_of_ten, even with that of a unit added.
enum { FARTHEST_PLAIN_EXPONENT = 19, MOST_PLAIN_DIGITS = 18 };

static inline double decimal_value(Decimal number, int32_t unit_exponent) {
    const int32_t exponent = number.exponent + unit_exponent;
    return exponent < 0 ? (double)number.digits / powers_of_ten[-exponent]
                        : (double)number.digits * powers_of_ten[exponent];
}

// To the nearest whole number of a unit. Returns false if that does not fit.
static inline bool decimal_round(Decimal number, int32_t unit_exponent, int64_t *whole) {
    const int32_t exponent = number.exponent + unit_exponent;
    if (exponent < -MOST_PLAIN_DIGITS || exponent > MOST_PLAIN_DIGITS) {
        return false;
    }
    const int64_t power = (int64_t)powers_of_ten[exponent < 0 ? -exponent : exponent];
    if (exponent >= 0) {
        return !__builtin_mul_overflow(number.digits, power, whole);
    }
    *whole = (number.digits + (number.digits < 0 ? -power : power) / 2) / power;
    return true;
}

#endif
