// Tables of levels, as analysers, oscilloscopes and spreadsheets save them.
//
// csv_titles.c finds the data and the rows that name it, csv_header.c works out the columns from
// those, csv_survey.c learns from the data what they left open, and csv_read.c reads, with
// csv_plain.c for the usual rows.
#ifndef WAVEFORM_CSV_H
#define WAVEFORM_CSV_H

#include "frontends/common/arena.h"
#include "frontends/input/waveform/csv_plain.h"
#include "frontends/input/waveform/waveform.h"

enum { CSV_NO_COLUMN = CSV_COLUMNS, CSV_NAME_SIZE = 512 };
// A net's number tells its column, and its bit where each is a signal of its own.
enum { CSV_NETS_A_COLUMN = WIDEST_NUMBER };

// CSV_OTHER is no logic, CSV_TIME a copy of the time column, and CSV_NOTHING no signal at all.
typedef enum { CSV_LEVELS, CSV_BUS, CSV_OTHER, CSV_TIME, CSV_NOTHING } CsvContent;

typedef struct {
    char name[CSV_NAME_SIZE];
    CsvContent content;
    bool has_volts, has_been_one;
    bool counts; // its first rows have whole numbers, both 1 and others
    long double volts_per_unit;
    uint32_t radix, width; // of a bus; 0 while unknown
    int32_t left, right;
    bool names_each_bit; // as "D0-D7" does
} CsvColumn;

typedef struct {
    char delimiter;
    uint64_t lines_above; // the data
    uint32_t column_count;
    CsvColumn columns[CSV_COLUMNS];
    uint32_t time_column;
    bool counts_samples;     // the time column holds sample numbers
    long double time_unit_s; // 0 while unknown
    long double origin;      // in seconds
    bool has_decimal_unit;   // the next two give the unit and the origin exactly
    int32_t unit_exponent;   // the unit is 10 to this power, in picoseconds
    ledsim_time origin_ps;
    CsvDate first_date;     // valid if the times are dates
    double stated_rate;     // 0 if the file has none
    bool has_stated_start;  // the first row is the start, whatever its number
    ledsim_time least_step; // that the stated rate allows
} Csv;

// The start of the file, none of which has been taken from the stream.
typedef struct {
    char **lines;
    size_t line_count;
    CsvRow names, units, listed, first; // the rows that tell of the columns
    Arena texts;                        // that the lines and the rows point into
} CsvHead;

bool csv_find_titles(Waveform *waveform, CsvHead *head, Problem *problem);
bool csv_read_header(Csv *csv, const CsvHead *head, Problem *problem);
bool csv_survey(Waveform *waveform, const CsvHead *head, Problem *problem);
// Reads the whole file once, and comes back to its start.
bool csv_infer_period(Waveform *waveform, Problem *problem);

bool csv_read(Waveform *waveform, Feed *feed);

// Splits a line. Returns false if it is not a row of data.
bool csv_take_row(const Csv *csv, char *line, CsvRow *row);
// Sets a plain row up to read the times. Returns false if they are not plain numbers.
bool csv_start_plain_row(const Csv *csv, PlainRow *row);

// With the origin taken off. Returns false for one that is out of range.
static inline bool csv_plain_time(const Csv *csv, const PlainRow *row, uint64_t index,
                                  ledsim_time *time) {
    const Decimal cell = csv->time_column == CSV_NO_COLUMN ? (Decimal){(int64_t)index, 0}
                                                           : row->cells[csv->time_column];
    if (!csv->has_decimal_unit) {
        return cell.exponent == 0 &&
               seconds_to_time((long double)cell.digits * csv->time_unit_s - csv->origin, time);
    }
    return decimal_round(cell, csv->unit_exponent, time) &&
           !__builtin_sub_overflow(*time, csv->origin_ps, time) && *time >= 0 &&
           *time <= LEDSIM_TIME_MAX;
}

// The time of a row in seconds, before the origin is taken off.
bool csv_row_time(const Csv *csv, const CsvRow *row, uint64_t index, long double *seconds,
                  Problem *problem);

#endif
