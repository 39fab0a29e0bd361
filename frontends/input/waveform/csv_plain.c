#include "frontends/input/waveform/csv_plain.h"

#include <stdlib.h>
#include <string.h>

void plain_row_want(PlainRow *row, uint32_t column) {
    row->is_wanted[column] = true;
    row->wanted_end = column >= row->wanted_end ? column + 1 : row->wanted_end;
}

static inline uint32_t digit_at(const char *at) {
    return (uint32_t)(*at - '0');
}

static inline char *add_digits(char *at, uint64_t *digits) {
    uint64_t sum = *digits;
    for (; digit_at(at) <= 9; at++) {
        sum = sum * 10 + digit_at(at);
    }
    *digits = sum;
    return at;
}

// Signs are random in noise, so they are taken without a branch.
static inline char *read_decimal(char *at, char other_point, Decimal *number) {
    const int64_t sign = 1 - 2 * (*at == '-');
    const char *start = at += (*at == '-') | (*at == '+');
    uint64_t digits = 0;
    int64_t exponent = 0;
    at = add_digits(at, &digits);
    if (at == start) {
        return NULL;
    }
    if (*at == '.' || *at == other_point) {
        const char *fraction = ++at;
        at = add_digits(at, &digits);
        exponent = fraction - at;
    }
    if (at - start > MOST_PLAIN_DIGITS) {
        return NULL;
    }
    if ((*at | ' ') == 'e') {
        const int64_t exponent_sign = 1 - 2 * (at[1] == '-');
        uint64_t size = 0;
        start = at += 1 + ((at[1] == '-') | (at[1] == '+'));
        at = add_digits(at, &size);
        if (at == start || at - start > 3) {
            return NULL;
        }
        exponent += exponent_sign * (int64_t)size;
    }
    *number = (Decimal){sign * (int64_t)digits, (int32_t)exponent};
    return llabs(exponent) <= FARTHEST_PLAIN_EXPONENT ? at : NULL;
}

// It stops at a quote too, and at any control character.
static inline char *skip_cell(char *at, char delimiter) {
    while (*at != delimiter && *at != '"' && (unsigned char)*at >= ' ') {
        at++;
    }
    return at;
}

static char *after_line_end(char *at) {
    at += *at == '\r';
    return *at == '\n' ? at + 1 : NULL;
}

char *plain_row_read(PlainRow *row, const Stream *stream) {
    const char delimiter = row->delimiter;
    const char other_point = delimiter == ',' ? '.' : ',';
    char *at = stream->at;
    if (delimiter == ' ' || (digit_at(at) > 9 && *at != '-' && *at != '+')) {
        return NULL;
    }
    for (uint32_t column = 0; column < row->wanted_end; column++) {
        if (column > 0 && *at++ != delimiter) {
            return NULL;
        }
        at += *at == ' ';
        at = row->is_wanted[column] ? read_decimal(at, other_point, &row->cells[column])
                                    : skip_cell(at, delimiter);
        if (at == NULL) {
            return NULL;
        }
    }
    if (row->column_count == 0 && *at == delimiter) {
        return after_line_end(at + strcspn(at, "\r\n"));
    }
    for (uint32_t column = row->wanted_end; *at == delimiter; column++) {
        at = column < row->column_count ? skip_cell(at + 1, delimiter) : at + 1;
    }
    return after_line_end(at);
}
