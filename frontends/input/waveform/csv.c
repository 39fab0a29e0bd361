#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"

#include <stdlib.h>
#include <string.h>

static bool recognises(const Stream *head) {
    if (memchr(head->at, '\0', stream_available(head)) != NULL ||
        has_extension(head->name, ".stim") || head->at[strspn(head->at, " \t\r\n")] == '{') {
        return false;
    }
    for (const char *line = head->at; *line != '\0'; line += strspn(line, "\r\n")) {
        const size_t length = strcspn(line, "\r\n");
        const char delimiter = csv_data_delimiter(line, length);
        // With spaces between, "bytes 1 2 3" is more likely a script.
        const char first = line[strspn(line, " \t")];
        if (delimiter != 0 &&
            (delimiter == ';' || delimiter == '|' || strchr("0123456789-+.\",", first))) {
            return true;
        }
        line += length;
    }
    return has_extension(head->name, ".csv") || has_extension(head->name, ".tsv");
}

static bool open_csv(Waveform *waveform, Problem *problem) {
    return csv_read_header(waveform, problem) && csv_survey(waveform, problem);
}

bool csv_row_time(const Csv *csv, const CsvRow *row, uint64_t index, long double *seconds,
                  Problem *problem) {
    if (csv->time_column == CSV_NO_COLUMN) {
        *seconds = (long double)index * csv->time_unit_s;
        return true;
    }
    const char *cell = csv->time_column < row->count ? row->cells[csv->time_column] : "";
    const char *unit = NULL;
    if (!csv_number(cell, seconds, &unit) || (*unit != '\0' && time_unit_seconds(unit) == 0)) {
        return FAIL(problem,
                    "\"%.60s\" in column %u is not a time such as 0.0015, 1.5e-3 or 1.5 ms", cell,
                    csv->time_column + 1);
    }
    *seconds *= *unit != '\0' ? time_unit_seconds(unit) : csv->time_unit_s;
    return true;
}

typedef struct {
    Waveform *waveform;
    const Tap *taps;
    size_t tap_count;
    ledsim_level *levels;
    uint64_t index;
    Feed *feed;
} Reading;

// Between the thresholds, and in an empty cell, a pin keeps its level.
static bool read_level(const Reading *reading, uint32_t index, const char *cell,
                       ledsim_level *level) {
    CsvColumn *column = &((Csv *)reading->waveform->state)->columns[index];
    long double value = *cell - '0';
    const char *unit = "";
    const bool is_bit = (*cell == '0' || *cell == '1') && cell[1] == '\0';
    if (!is_bit && !csv_number(cell, &value, &unit)) {
        return *cell == '\0' || csv_level_word(cell, level);
    }
    if (*unit != '\0' && csv_volts_per_unit(unit) == 0) {
        return false;
    }
    if (!column->has_volts && (value == 0 || value == 1)) {
        column->has_been_one |= value == 1;
        *level = value == 1 ? LEDSIM_HIGH : LEDSIM_LOW;
        return true;
    }
    column->has_volts |= !column->has_been_one;
    value *= *unit != '\0' ? csv_volts_per_unit(unit) : column->volts_per_unit;
    if ((double)value >= reading->waveform->input_high_v) {
        *level = LEDSIM_HIGH;
    } else if ((double)value <= reading->waveform->input_low_v) {
        *level = LEDSIM_LOW;
    }
    return column->has_volts;
}

static bool move_to_row(Reading *reading, const Csv *csv, const CsvRow *row) {
    Problem *problem = reading->feed->problem;
    long double seconds = 0;
    ledsim_time time = 0;
    if (row->count > csv->column_count) {
        return FAIL(problem,
                    "this row has %u cells and the header %u. With commas between the cells, a "
                    "decimal comma needs quotes",
                    row->count, csv->column_count);
    }
    if (!csv_row_time(csv, row, reading->index++, &seconds, problem)) {
        return false;
    }
    if (!seconds_to_time(seconds - csv->origin, &time) && seconds > csv->origin) {
        return FAIL(problem, "the time is past the end of simulated time, 106 days");
    }
    if (time < reading->feed->now || seconds < csv->origin - 1e-12L) {
        return FAIL(problem, "time runs backwards. Sort the rows by time, and write no thousands "
                             "separators");
    }
    return feed_move_to(reading->feed, time);
}

static bool read_row(Reading *reading, char *line) {
    const Csv *csv = reading->waveform->state;
    CsvRow row;
    if (csv_is_comment(line, csv->delimiter) || strncmp(line, "; ", 2) == 0) {
        return true;
    }
    csv_split(line, csv->delimiter, &row);
    if (row.count == 0) {
        return true;
    }
    if (!move_to_row(reading, csv, &row)) {
        return false;
    }
    for (size_t i = 0; i < reading->tap_count; i++) {
        const uint32_t column = csv->column_of_net[reading->taps[i].net];
        const char *cell = column < row.count ? row.cells[column] : "";
        ledsim_level level = reading->levels[i];
        if (!read_level(reading, column, cell, &level)) {
            return FAIL(reading->feed->problem,
                        "\"%.60s\" in column %u is not a level: a column holds 0 and 1, or volts",
                        cell, column + 1);
        }
        if (level != reading->levels[i] && !tap_change(&reading->taps[i], level, reading->feed)) {
            return false;
        }
        reading->levels[i] = level;
    }
    return true;
}

static bool read_rows(Reading *reading) {
    Stream *stream = reading->waveform->stream;
    Problem *problem = reading->feed->problem;
    char *line = ((Csv *)reading->waveform->state)->first_row;
    while (line != NULL) {
        if (!read_row(reading, line) ||
            (reading->index % 65536 == 0 && !feed_flush(reading->feed))) {
            return FAILED_AT(problem, stream->name, stream->line);
        }
        if (!stream_read_line(stream, &line, problem)) {
            return false;
        }
    }
    return true;
}

static bool read_csv(Waveform *waveform, const Tap *taps, size_t tap_count, Feed *feed) {
    Reading reading = {waveform, taps, tap_count, allocate(tap_count, sizeof(ledsim_level)),
                       0,        feed};
    for (size_t i = 0; i < tap_count; i++) {
        reading.levels[i] = LEDSIM_X;
    }
    const bool read = read_rows(&reading);
    free(reading.levels);
    return read;
}

static void close_csv(Waveform *waveform) {
    free(((Csv *)waveform->state)->first_row);
}

const WaveformFormat csv_format = {recognises, open_csv, read_csv, close_csv, sizeof(Csv)};
