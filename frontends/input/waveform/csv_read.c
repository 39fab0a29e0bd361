#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"
#include "frontends/input/waveform/csv_bus.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS_BETWEEN_FLUSHES = 65536 };

typedef struct {
    ledsim_level level;
    ledsim_time stated_at; // by a cell that was not empty
} TapState;

typedef struct {
    Waveform *waveform;
    Csv *csv;
    const Tap *taps;
    size_t tap_count;
    TapState *states;
    uint32_t copies_of_time[CSV_COLUMNS];
    uint32_t copy_count;
    uint64_t index;
    ledsim_time changed_at; // by an earlier row
    Feed *feed;
} Reading;

static void note_volts(const Reading *reading, TapEvidence *evidence, double volts) {
    const ledsim_time now = reading->feed->now;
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
    if (volts > reading->waveform->input_maximum_v && seen->first_above_maximum == LEDSIM_NEVER) {
        seen->first_above_maximum = now;
    }
}

// Between the thresholds a pin keeps its level.
static bool read_level(const Reading *reading, size_t tap, CsvColumn *column, const char *cell,
                       ledsim_level *level) {
    long double value = *cell - '0';
    const char *unit = "";
    const bool is_bit = (*cell == '0' || *cell == '1') && cell[1] == '\0';
    if (!is_bit && !csv_number(cell, &value, &unit)) {
        return csv_level_word(cell, level);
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
    const double volts =
        (double)(value * (*unit != '\0' ? csv_volts_per_unit(unit) : column->volts_per_unit));
    if (volts >= reading->waveform->input_high_v) {
        *level = LEDSIM_HIGH;
    } else if (volts <= reading->waveform->input_low_v) {
        *level = LEDSIM_LOW;
    }
    note_volts(reading, &reading->waveform->evidence[tap], volts);
    return column->has_volts;
}

static bool read_cell(const Reading *reading, size_t index, const char *cell, ledsim_level *level) {
    const Tap *tap = &reading->taps[index];
    const CsvNet *net = &reading->csv->nets[tap->net];
    CsvColumn *column = &reading->csv->columns[net->column];
    Problem *problem = reading->feed->problem;
    if (column->content == CSV_BUS || tap->is_of_number) {
        return bus_read_bit(cell, column->radix, column->width, net->first_bit + tap->bit, level) ||
               FAIL(problem,
                    "\"%.60s\" in column %u is not a value of this bus in base %u; a heading such "
                    "as "
                    "\"Data[Hex]\" or \"Data[Dec]\" gives the base",
                    cell, net->column + 1, column->radix);
    }
    return read_level(reading, index, column, cell, level) ||
           FAIL(problem, "\"%.60s\" in column %u is not a level: a column holds 0 and 1, or volts",
                cell, net->column + 1);
}

static bool check_width(const Reading *reading, const CsvRow *row, Problem *problem) {
    const Csv *csv = reading->csv;
    for (uint32_t i = 0; i < reading->copy_count; i++) {
        const uint32_t copy = reading->copies_of_time[i];
        if (strcmp(csv_cell(row, copy), csv_cell(row, csv->time_column)) != 0) {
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

static bool move_to_row(Reading *reading, const CsvRow *row) {
    const Csv *csv = reading->csv;
    Problem *problem = reading->feed->problem;
    const ledsim_time before = reading->feed->now;
    long double seconds = 0;
    ledsim_time time = 0;
    if (!check_width(reading, row, problem) ||
        !csv_row_time(csv, row, reading->index++, &seconds, problem)) {
        return false;
    }
    if (!seconds_to_time(seconds - csv->origin, &time) && seconds > csv->origin) {
        return FAIL(problem, "the time is past the end of simulated time, 106 days");
    }
    if (time < before || seconds < csv->origin - 1e-12L) {
        return FAIL(problem, "time runs backwards. Sort the rows by time, and write no thousands "
                             "separators");
    }
    if (reading->index > 1 && time > before && time - before < csv->least_step) {
        return FAIL(problem,
                    "this row is %s after the one above, which the file's sample rate of %s "
                    "does not allow; give the true one with --sample-rate",
                    ledsim_format_time(time - before).text,
                    ledsim_format_hertz(csv->stated_rate).text);
    }
    return feed_move_to(reading->feed, time);
}

// Two rows of one time may draw a step. If both change something, their order is lost.
static bool read_row(Reading *reading, const CsvRow *row) {
    const ledsim_time now = reading->feed->now;
    const bool follows_change = reading->changed_at == now;
    for (size_t i = 0; i < reading->tap_count; i++) {
        TapState *state = &reading->states[i];
        TapEvidence *evidence = &reading->waveform->evidence[i];
        const char *cell = csv_cell(row, reading->csv->nets[reading->taps[i].net].column);
        ledsim_level level = state->level;
        if (*cell == '\0') {
            continue;
        }
        if (!read_cell(reading, i, cell, &level)) {
            if (!reading->taps[i].is_on_trial) {
                return false;
            }
            evidence->bad_line =
                evidence->bad_line > 0 ? evidence->bad_line : reading->waveform->stream->line;
            continue;
        }
        if (level != state->level) {
            if (follows_change && state->stated_at == now && now < evidence->lost_order_at) {
                evidence->lost_order_at = now;
            }
            reading->changed_at = state->level != LEDSIM_X ? now : reading->changed_at;
            if (!tap_change(&reading->taps[i], level, reading->feed)) {
                return false;
            }
        }
        *state = (TapState){level, now};
    }
    return reading->index % ROWS_BETWEEN_FLUSHES != 0 || feed_flush(reading->feed);
}

static bool read_rows(Reading *reading) {
    Stream *stream = reading->waveform->stream;
    Problem *problem = reading->feed->problem;
    for (char *line = NULL; stream_read_line(stream, &line, problem);) {
        CsvRow row;
        if (line == NULL) {
            return true;
        }
        if (stream->line > reading->csv->lines_above && csv_take_row(reading->csv, line, &row) &&
            !(move_to_row(reading, &row) && read_row(reading, &row))) {
            return FAILED_AT(problem, stream->name, stream->line);
        }
    }
    return false;
}

bool csv_read(Waveform *waveform, const Tap *taps, size_t tap_count, Feed *feed) {
    Reading reading = {.waveform = waveform,
                       .csv = waveform->state,
                       .taps = taps,
                       .tap_count = tap_count,
                       .states = allocate(tap_count, sizeof(TapState)),
                       .changed_at = LEDSIM_NEVER,
                       .feed = feed};
    waveform->evidence = allocate(tap_count, sizeof *waveform->evidence);
    for (size_t i = 0; i < tap_count; i++) {
        reading.states[i] = (TapState){LEDSIM_X, LEDSIM_NEVER};
        waveform->evidence[i].lost_order_at = LEDSIM_NEVER;
    }
    for (uint32_t column = 0; column < reading.csv->column_count; column++) {
        if (reading.csv->columns[column].content == CSV_TIME) {
            reading.copies_of_time[reading.copy_count++] = column;
        }
    }
    const bool read = read_rows(&reading);
    free(reading.states);
    return read;
}
