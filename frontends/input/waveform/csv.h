// Tables of levels, as analysers, oscilloscopes and spreadsheets save them.
//
// csv_cells.c splits a row, csv_header.c works out the columns from the rows above the data,
// csv_survey.c learns from the first rows of data what the header left open, and csv.c reads.
#ifndef WAVEFORM_CSV_H
#define WAVEFORM_CSV_H

#include "frontends/input/waveform/waveform.h"

enum { CSV_COLUMNS = 512, CSV_NO_COLUMN = CSV_COLUMNS };

typedef struct {
    char *cells[CSV_COLUMNS + 1];
    uint32_t count; // up to the last cell that is not empty; over CSV_COLUMNS for too many
} CsvRow;

typedef struct {
    bool has_volts;
    bool has_been_one;
    long double volts_per_unit;
} CsvColumn;

typedef struct {
    char delimiter;
    uint32_t column_count;
    CsvColumn columns[CSV_COLUMNS];
    uint32_t column_of_net[CSV_COLUMNS];
    uint32_t time_column;
    bool counts_samples;     // the time column holds sample numbers
    long double time_unit_s; // 0 while unknown
    long double origin;      // in seconds
    double stated_rate;      // 0 if the file has none
    char *first_row;         // of data, which the header had to read
} Csv;

// Splits in place, and takes off quotes and the spaces around each cell.
void csv_split(char *line, char delimiter, CsvRow *row);
bool csv_is_comment(const char *line, char delimiter);
// The delimiter that makes a line a row of data, or 0.
char csv_data_delimiter(const char *line, size_t length);
// Gives a cell's number and what follows it, such as a unit.
bool csv_number(const char *cell, long double *value, const char **unit);
bool csv_level_word(const char *cell, ledsim_level *level);
long double csv_volts_per_unit(const char *unit); // 0 if it is no unit of voltage

bool csv_read_header(Waveform *waveform, Problem *problem);
bool csv_survey(Waveform *waveform, Problem *problem);
// The time of a row in seconds, before the origin is taken off.
bool csv_row_time(const Csv *csv, const CsvRow *row, uint64_t index, long double *seconds,
                  Problem *problem);

#endif
