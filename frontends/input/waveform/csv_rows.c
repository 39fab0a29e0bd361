#include "frontends/input/waveform/csv.h"

#include "frontends/common/units.h"

bool csv_take_row(const Csv *csv, char *line, CsvRow *row) {
    if (csv_is_comment(line, csv->delimiter)) {
        return false;
    }
    csv_split(line, csv->delimiter, row);
    return row->count > 0;
}

bool csv_start_plain_row(const Csv *csv, PlainRow *row) {
    *row = (PlainRow){.delimiter = csv->delimiter};
    if (csv->time_column != CSV_NO_COLUMN) {
        plain_row_want(row, csv->time_column);
    }
    return !csv->has_dates;
}

bool csv_row_time(const Csv *csv, const CsvRow *row, uint64_t index, long double *seconds,
                  Problem *problem) {
    if (csv->time_column == CSV_NO_COLUMN) {
        *seconds = (long double)index * csv->time_unit_s;
        return true;
    }
    const char *cell = csv_cell(row, csv->time_column);
    const char *unit = NULL;
    int64_t whole = 0;
    if (csv->has_dates && csv_date(cell, &whole, seconds)) {
        *seconds += (long double)(whole - csv->first_second);
        return true;
    }
    if (csv->has_dates || !csv_number(cell, seconds, &unit) ||
        (*unit != '\0' && time_unit_seconds(unit) == 0)) {
        return FAIL(problem, "\"%.60s\" in column %u is not a time such as %s", cell,
                    csv->time_column + 1,
                    csv->has_dates ? "2024-05-01T12:00:00.0015Z" : "0.0015, 1.5e-3 or 1.5 ms");
    }
    *seconds *= *unit != '\0' ? time_unit_seconds(unit) : csv->time_unit_s;
    return true;
}
