#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS_BETWEEN_FLUSHES = 65536 };

typedef struct {
    ledsim_level level;
    ledsim_time stated_at; // by a cell that was not empty
    uint32_t column;
    int32_t unit_exponent; // -3 for millivolts
} TapState;

typedef struct {
    Waveform *waveform;
    Csv *csv;
    const Tap *taps;
    size_t tap_count;
    TapState *states;
    uint64_t index;
    ledsim_time changed_at; // by an earlier row
    Feed *feed;
    bool may_be_plain;
    PlainRow plain;
} RowReader;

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
    return !csv->first_date.is_valid;
}

bool csv_row_time(const Csv *csv, const CsvRow *row, uint64_t index, long double *seconds,
                  Problem *problem) {
    if (csv->time_column == CSV_NO_COLUMN) {
        *seconds = (long double)index * csv->time_unit_s;
        return true;
    }
    const char *cell = csv_cell(row, csv->time_column);
    const bool has_dates = csv->first_date.is_valid;
    const CsvDate date = has_dates ? csv_date(cell) : (CsvDate){0};
    if (date.is_valid) {
        *seconds = date.fraction + (long double)(date.whole - csv->first_date.whole);
        return true;
    }
    const CsvNumber number = csv_number(cell);
    const bool has_unit = *number.unit != '\0';
    if (has_dates || !number.is_valid || (has_unit && time_unit_seconds(number.unit) == 0)) {
        return FAIL(problem, "\"%.60s\" in column %u is not a time such as %s", cell,
                    csv->time_column + 1,
                    has_dates ? "2024-05-01T12:00:00.0015Z" : "0.0015, 1.5e-3 or 1.5 ms");
    }
    *seconds = number.value * (has_unit ? time_unit_seconds(number.unit) : csv->time_unit_s);
    return true;
}

static inline void note_volts(const RowReader *reader, TapEvidence *evidence, double volts) {
    const ledsim_time now = reader->feed->now;
    ledsim_voltages *seen = &evidence->volts;
    if (!evidence->has_volts) {
        evidence->has_volts = true;
        *seen = (ledsim_voltages){volts, volts, now, now, LEDSIM_NEVER};
    }
    if (volts < seen->lowest_v) {
        seen->lowest_v = volts;
        seen->lowest_at = now;
    } else if (volts > seen->highest_v) {
        seen->highest_v = volts;
        seen->highest_at = now;
    }
    if (volts > reader->waveform->input_maximum_v && seen->first_above_maximum == LEDSIM_NEVER) {
        seen->first_above_maximum = now;
    }
}

// Between the thresholds a pin keeps its level.
static inline void read_volts(const RowReader *reader, size_t tap, double volts,
                              ledsim_level *level) {
    *level = volts <= reader->waveform->input_low_v ? LEDSIM_LOW : *level;
    *level = volts >= reader->waveform->input_high_v ? LEDSIM_HIGH : *level;
    note_volts(reader, &reader->waveform->evidence[tap], volts);
}

static bool read_level(const RowReader *reader, size_t tap, CsvColumn *column, const char *cell,
                       ledsim_level *level) {
    const CsvNumber number = csv_number(cell);
    if (!number.is_valid) {
        return csv_level_word(cell, level);
    }
    const long double volts_per_unit =
        *number.unit != '\0' ? csv_volts_per_unit(number.unit) : column->volts_per_unit;
    if (volts_per_unit == 0) {
        return false;
    }
    if (!column->has_volts && (number.value == 0 || number.value == 1)) {
        column->has_been_one |= number.value == 1;
        *level = number.value == 1 ? LEDSIM_HIGH : LEDSIM_LOW;
        return true;
    }
    column->has_volts |= !column->has_been_one;
    read_volts(reader, tap, (double)(number.value * volts_per_unit), level);
    return column->has_volts;
}

static bool read_cell(const RowReader *reader, size_t index, const char *cell,
                      ledsim_level *level) {
    const Tap *tap = &reader->taps[index];
    const uint32_t place = reader->states[index].column;
    CsvColumn *column = &reader->csv->columns[place];
    Problem *problem = reader->feed->problem;
    if (column->content == CSV_BUS || tap->is_of_number) {
        return bus_read_bit(cell, column->radix, column->width,
                            tap->net % CSV_NETS_A_COLUMN + tap->bit, level) ||
               FAIL(problem,
                    "\"%.60s\" in column %u is not a value of this bus in base %u; a heading such "
                    "as \"Data[Hex]\" or \"Data[Dec]\" gives the base",
                    cell, place + 1, column->radix);
    }
    return read_level(reader, index, column, cell, level) ||
           FAIL(problem, "\"%.60s\" in column %u is not a level: a column holds 0 and 1, or volts",
                cell, place + 1);
}

static bool check_row(const Csv *csv, const CsvRow *row, Problem *problem) {
    for (uint32_t copy = 0; copy < csv->column_count; copy++) {
        if (csv->columns[copy].content == CSV_TIME &&
            strcmp(csv_cell(row, copy), csv_cell(row, csv->time_column)) != 0) {
            return FAIL(problem, "columns %u and %u hold different times", csv->time_column + 1,
                        copy + 1);
        }
    }
    return row->count <= csv->column_count ||
           FAIL(problem,
                "this row has %u cells and the header %u. With commas between the cells, a "
                "decimal comma needs quotes",
                row->count, csv->column_count);
}

static inline bool move_to(RowReader *reader, ledsim_time time) {
    const Csv *csv = reader->csv;
    Problem *problem = reader->feed->problem;
    const ledsim_time before = reader->feed->now;
    if (time < before) {
        return FAIL(problem, "time runs backwards. Sort the rows by time, and write no thousands "
                             "separators");
    }
    if (reader->index++ > 0 && time > before && time - before < csv->least_step) {
        return FAIL(problem,
                    "this row is %s after the one above, which the file's sample rate of %s "
                    "does not allow; give the true one with --sample-rate",
                    ledsim_format_time(time - before).text,
                    ledsim_format_hertz(csv->stated_rate).text);
    }
    return feed_move_to(reader->feed, time);
}

static bool move_to_row(RowReader *reader, const CsvRow *row) {
    const Csv *csv = reader->csv;
    Problem *problem = reader->feed->problem;
    long double seconds = 0;
    ledsim_time time = 0;
    if (!csv_row_time(csv, row, reader->index, &seconds, problem)) {
        return false;
    }
    if (!seconds_to_time(seconds - csv->origin, &time) && seconds > csv->origin) {
        return FAIL(problem, "the time is past the end of simulated time, 106 days");
    }
    return move_to(reader, seconds < csv->origin - 1e-12L ? -1 : time);
}

// Two rows may have the same time, to draw a vertical edge. But if both change a level, the time
// was rounded, and the order of the changes is lost.
static inline bool set_level(RowReader *reader, size_t tap, ledsim_level level,
                             bool follows_change) {
    const ledsim_time now = reader->feed->now;
    TapState *state = &reader->states[tap];
    TapEvidence *evidence = &reader->waveform->evidence[tap];
    const TapState before = *state;
    state->level = level;
    state->stated_at = now;
    if (level == before.level) {
        return true;
    }
    if (follows_change && before.stated_at == now && now < evidence->lost_order_at) {
        evidence->lost_order_at = now;
    }
    reader->changed_at = before.level != LEDSIM_X ? now : reader->changed_at;
    return tap_change(&reader->taps[tap], level, reader->feed);
}

static bool read_row(RowReader *reader, const CsvRow *row) {
    if (!check_row(reader->csv, row, reader->feed->problem) || !move_to_row(reader, row)) {
        return false;
    }
    const bool follows_change = reader->changed_at == reader->feed->now;
    for (size_t tap = 0; tap < reader->tap_count; tap++) {
        uint64_t *bad_line = &reader->waveform->evidence[tap].bad_line;
        const char *cell = csv_cell(row, reader->states[tap].column);
        ledsim_level level = reader->states[tap].level;
        if (*cell == '\0') {
            continue;
        }
        if (read_cell(reader, tap, cell, &level)) {
            if (!set_level(reader, tap, level, follows_change)) {
                return false;
            }
        } else if (!reader->taps[tap].is_on_trial) {
            return false;
        } else if (*bad_line == 0) {
            *bad_line = reader->waveform->stream->line;
        }
    }
    return true;
}

// Whether each wanted cell of the plain row holds volts, or else just 0 or 1.
static inline bool has_plain_levels(const RowReader *reader) {
    bool has_levels = true;
    for (const TapState *state = reader->states; state < reader->states + reader->tap_count;
         state++) {
        const CsvColumn *column = &reader->csv->columns[state->column];
        const Decimal cell = reader->plain.cells[state->column];
        has_levels &= column->has_volts ||
                      (cell.exponent == 0 && (uint64_t)cell.digits <= column->has_been_one);
    }
    return has_levels;
}

static inline bool read_plain_row(RowReader *reader, ledsim_time time) {
    if (!move_to(reader, time)) {
        return false;
    }
    const bool follows_change = reader->changed_at == reader->feed->now;
    for (size_t tap = 0; tap < reader->tap_count; tap++) {
        const TapState *state = &reader->states[tap];
        const Decimal cell = reader->plain.cells[state->column];
        ledsim_level level = state->level;
        if (reader->csv->columns[state->column].has_volts) {
            read_volts(reader, tap, decimal_value(cell, state->unit_exponent), &level);
        } else {
            level = (ledsim_level)cell.digits;
        }
        if (!set_level(reader, tap, level, follows_change)) {
            return false;
        }
    }
    return true;
}

// As far as the rows are plain, and in the stream's buffer.
static bool read_plain_rows(RowReader *reader) {
    Stream *stream = reader->waveform->stream;
    ledsim_time time = 0;
    for (char *next = NULL; reader->may_be_plain &&
                            (next = plain_row_read(&reader->plain, stream)) != NULL &&
                            has_plain_levels(reader) &&
                            csv_plain_time(reader->csv, &reader->plain, reader->index, &time);) {
        stream->at = next;
        stream->line++;
        if (!read_plain_row(reader, time)) {
            return false;
        }
    }
    return true;
}

static bool read_rows(RowReader *reader) {
    Stream *stream = reader->waveform->stream;
    Problem *problem = reader->feed->problem;
    uint64_t flushed_at = 0;
    for (char *line = NULL; stream_read_line(stream, &line, problem);) {
        CsvRow row;
        if (line == NULL) {
            return true;
        }
        if (stream->line > reader->csv->lines_above && csv_take_row(reader->csv, line, &row) &&
            !(read_row(reader, &row) && read_plain_rows(reader))) {
            return FAILED_AT(problem, stream->name, stream->line);
        }
        if (reader->index - flushed_at >= ROWS_BETWEEN_FLUSHES) {
            flushed_at = reader->index;
            if (!feed_flush(reader->feed)) {
                return false;
            }
        }
    }
    return false;
}

static void start_taps(RowReader *reader) {
    const Csv *csv = reader->csv;
    reader->may_be_plain = csv_start_plain_row(csv, &reader->plain);
    for (uint32_t column = 0; column < csv->column_count; column++) {
        reader->may_be_plain &= csv->columns[column].content != CSV_TIME;
    }
    reader->plain.column_count = csv->column_count;
    for (size_t tap = 0; tap < reader->tap_count; tap++) {
        const uint32_t index = reader->taps[tap].net / CSV_NETS_A_COLUMN;
        const CsvColumn *column = &csv->columns[index];
        reader->states[tap] =
            (TapState){LEDSIM_X, LEDSIM_NEVER, index, column->volts_per_unit < 1 ? -3 : 0};
        reader->may_be_plain &= column->content == CSV_LEVELS && !reader->taps[tap].is_of_number;
        plain_row_want(&reader->plain, index);
    }
}

bool csv_read(Waveform *waveform, Feed *feed) {
    RowReader reader = {.waveform = waveform,
                        .csv = waveform->state,
                        .taps = waveform->taps,
                        .tap_count = waveform->tap_count,
                        .states = allocate(waveform->tap_count, sizeof(TapState)),
                        .changed_at = LEDSIM_NEVER,
                        .feed = feed};
    start_taps(&reader);
    const bool read = read_rows(&reader);
    free(reader.states);
    return read;
}
