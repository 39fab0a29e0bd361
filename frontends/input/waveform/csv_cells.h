// The cells of a table's rows, and what they can hold.
#ifndef WAVEFORM_CSV_CELLS_H
#define WAVEFORM_CSV_CELLS_H

#include "ledsim.h"

enum { CSV_COLUMNS = 512 };

typedef struct {
    char *cells[CSV_COLUMNS + 1];
    uint32_t count; // up to the last cell that is not empty; over CSV_COLUMNS for too many
} CsvRow;

// Splits in place, and takes off quotes and the spaces around each cell.
void csv_split(char *line, char delimiter, CsvRow *row);
bool csv_is_comment(const char *line, char delimiter);
// The delimiter that makes a line a row of data, or 0.
char csv_data_delimiter(const char *line, size_t length);
// Gives a cell's number and what follows it, such as a unit.
bool csv_number(const char *cell, long double *value, const char **unit);
// An ISO 8601 date and time, as whole seconds since 1970 and a fraction.
bool csv_date(const char *cell, int64_t *whole, long double *fraction);
char *csv_without_brackets(char *unit); // in place
bool csv_level_word(const char *cell, ledsim_level *level);
bool csv_is_value(const char *cell);
bool csv_is_time_name(const char *name);
long double csv_volts_per_unit(const char *unit); // 0 if it is no unit of voltage

static inline const char *csv_cell(const CsvRow *row, uint32_t column) {
    return column < row->count ? row->cells[column] : "";
}

#endif
