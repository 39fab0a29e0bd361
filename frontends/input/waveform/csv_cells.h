// The cells of a table's rows, and what they can hold.
#ifndef WAVEFORM_CSV_CELLS_H
#define WAVEFORM_CSV_CELLS_H

#include "ledsim.h"

enum { CSV_COLUMNS = 512, WIDEST_NUMBER = 64 };

typedef struct {
    char *cells[CSV_COLUMNS + 1];
    uint32_t count; // up to the last cell that is not empty; over CSV_COLUMNS for too many
} CsvRow;

typedef struct {
    bool is_valid;
    long double value;
    const char *unit; // or whatever else follows the number
} CsvNumber;

typedef struct {
    bool is_valid;
    int64_t whole; // seconds since 1970
    long double fraction;
} CsvDate;

// Splits in place, and takes off quotes and the spaces around each cell.
void csv_split(char *line, char delimiter, CsvRow *row);
bool csv_is_comment(const char *line, char delimiter);
// The delimiter that makes a line a row of data, or 0.
char csv_data_delimiter(const char *line, size_t length);
CsvNumber csv_number(const char *cell);
CsvDate csv_date(const char *cell);     // and time, as in ISO 8601
char *csv_without_brackets(char *unit); // in place
bool csv_level_word(const char *cell, ledsim_level *level);
bool csv_is_value(const char *cell);
bool csv_is_time_name(const char *name);
long double csv_volts_per_unit(const char *unit); // 0 if it is no unit of voltage

// The radix of a word such as "HEX" or "Unsigned", or 0.
uint32_t bus_radix_of_word(const char *word);
// Of a cell that says its own, as "0x08", "h08", "08h" and "4'b1000" do, or 0.
uint32_t bus_radix_of_cell(const char *cell);
// `width` is 0 where it is not known. Returns false for a cell that is no such number.
bool bus_read_bit(const char *cell, uint32_t radix, uint32_t width, uint32_t bit,
                  ledsim_level *level);

static inline const char *csv_cell(const CsvRow *row, uint32_t column) {
    return column < row->count ? row->cells[column] : "";
}

#endif
