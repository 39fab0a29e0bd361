#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINES_ABOVE = 1000, NAME_SIZE = 128 };

typedef struct {
    char **lines; // above the data
    size_t line_count;
    char *channel_list; // from sigrok's comment
    CsvRow names, units, listed, first;
} Header;

static void read_remark(Csv *csv, Header *header, const char *line) {
    static const char *const rate_labels[] = {"samplerate", "sample rate", "sampling rate"};
    const char *text = line + strspn(line, ";#%/\" ");
    text += starts_with(text, "META ") ? strlen("META ") : 0;
    if (starts_with(text, "Channels") && strchr(text, ':') != NULL &&
        header->channel_list == NULL) {
        header->channel_list = copy_text(strchr(text, ':') + 1);
        header->channel_list[strcspn(header->channel_list, "\"")] = '\0';
    }
    for (size_t i = 0; i < COUNT_OF(rate_labels); i++) {
        if (starts_with(text, rate_labels[i])) {
            char rate[NAME_SIZE];
            Problem ignored;
            double hertz = 0;
            text += strlen(rate_labels[i]);
            text += strspn(text, ":=,;\t\" ");
            snprintf(rate, sizeof rate, "%.*s", (int)strcspn(text, ";\t\""), text);
            char *comma = strchr(rate, ',');
            if (comma != NULL) {
                *comma = comma[1] >= '0' && comma[1] <= '9' ? '.' : '\0';
            }
            csv->stated_rate = parse_frequency(trim(rate), &hertz, &ignored) ? hertz : 0;
            return;
        }
    }
}

// sigrok names its channels 0, 1, 2 and so on for some devices, which looks like data.
static bool counts_channels(const char *line, char delimiter) {
    const char start[] = {'0', delimiter, '1', delimiter, '2', delimiter, '3', '\0'};
    return strncmp(line, start, strlen(start)) == 0;
}

static bool find_data(Stream *stream, Csv *csv, Header *header, Problem *problem) {
    for (char *line = NULL; stream_read_line(stream, &line, problem);) {
        if (line == NULL || header->line_count == MOST_LINES_ABOVE) {
            return FAIL_AT(problem, stream->name, stream->line,
                           "no row of levels was found: a capture needs a column for each pin");
        }
        csv->delimiter = csv_data_delimiter(line, strlen(line));
        if (csv->delimiter != 0 && !counts_channels(line, csv->delimiter)) {
            csv->first_row = copy_text(line);
            return true;
        }
        read_remark(csv, header, line);
        if (line[strspn(line, " \t,;\"")] != '\0') {
            *APPEND(header->lines, header->line_count) = copy_text(line);
        }
    }
    return false;
}

static char *without_brackets(char *unit) {
    unit += strspn(unit, "[( ");
    unit[strcspn(unit, "])")] = '\0';
    return trim(unit);
}

static bool is_unit_row(const CsvRow *row) {
    for (uint32_t i = 0; i < row->count && i < CSV_COLUMNS; i++) {
        char cell[NAME_SIZE];
        snprintf(cell, sizeof cell, "%s", row->cells[i]);
        const char *unit = without_brackets(cell);
        if (*unit != '\0' && time_unit_seconds(unit) == 0 && csv_volts_per_unit(unit) == 0 &&
            !is_one_of(unit, "logic level bit bool digital - samples sequence")) {
            return false;
        }
    }
    return true;
}

// The names are the nearest line above the data that is as wide, past any row of units.
static void find_names(const Csv *csv, Header *header) {
    for (size_t i = header->line_count; i-- > 0;) {
        char *line = header->lines[i];
        const bool is_comment = csv_is_comment(line, csv->delimiter) || strncmp(line, "; ", 2) == 0;
        char *text = is_comment ? line + strspn(line, "#%/; ") : line;
        const bool is_remark = starts_with(text, "Channels") || starts_with(text, "META ");
        CsvRow row;
        csv_split(line[0] == '#' && line[1] == csv->delimiter ? line : text, csv->delimiter, &row);
        if (is_remark || row.count == 0) {
            continue;
        }
        if (header->units.count == 0 && !is_comment && is_unit_row(&row)) {
            header->units = row;
        } else if (row.count >= header->first.count &&
                   (csv->delimiter != ' ' || !is_comment || row.count == header->first.count)) {
            header->names = row;
            return;
        }
    }
}

static const char *cell_of(const CsvRow *row, uint32_t column) {
    return column < row->count ? row->cells[column] : "";
}

static bool is_unit(const char *unit) {
    return time_unit_seconds(unit) > 0 || csv_volts_per_unit(unit) > 0;
}

static bool is_time_name(const char *name) {
    return is_one_of(name, "t x-axis zeit temps tiempo elapsed") ||
           (starts_with(name, "time") && !starts_with(name, "timer") &&
            !starts_with(name, "timeo"));
}

// Splits "Time [ms]", "CH1 (V)", "time_us" and "t/ns".
static const char *cut_unit(char *name) {
    for (char *mark = name + strlen(name); mark-- > name;) {
        char rest[NAME_SIZE];
        if (strchr("[(_/ ", *mark) == NULL || mark == name) {
            continue;
        }
        snprintf(rest, sizeof rest, "%s", mark + 1);
        const bool is_bracketed = *mark == '[' || *mark == '(';
        const char kept = *mark;
        *mark = '\0';
        if (is_unit(without_brackets(rest)) && (is_bracketed || is_time_name(name))) {
            trim(name);
            return without_brackets(mark + 1);
        }
        *mark = kept;
    }
    return "";
}

typedef struct {
    char name[NAME_SIZE];
    long double seconds, volts;
    bool is_time, is_index, is_logic;
} Heading;

static Heading read_heading(const Header *header, uint32_t column) {
    Heading heading = {0};
    char second_row[NAME_SIZE];
    snprintf(heading.name, sizeof heading.name, "%s", cell_of(&header->names, column));
    snprintf(second_row, sizeof second_row, "%s", cell_of(&header->units, column));
    long double value = 0;
    const char *cell_unit = NULL;
    ledsim_level level = LEDSIM_X;
    const char *cell = cell_of(&header->first, column);
    const bool is_number = csv_number(cell, &value, &cell_unit);
    const char *const units[] = {cut_unit(heading.name), without_brackets(second_row),
                                 is_number ? cell_unit : "",
                                 strlen(heading.name) > 4 ? heading.name : ""};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        heading.seconds = heading.seconds > 0 ? heading.seconds : time_unit_seconds(units[i]);
        heading.volts = heading.volts > 0 ? heading.volts : csv_volts_per_unit(units[i]);
    }
    heading.is_time = heading.seconds > 0 || is_time_name(heading.name);
    heading.is_index = !heading.is_time && (starts_with(heading.name, "sample") ||
                                            is_one_of(heading.name, "index # n no no. row x") ||
                                            is_one_of(units[1], "samples sequence"));
    heading.is_logic = (is_number && (*cell_unit == '\0' || heading.volts > 0)) || *cell == '\0' ||
                       csv_level_word(cell, &level);
    return heading;
}

static bool choose_time_column(Csv *csv, const Header *header, Problem *problem) {
    csv->time_column = CSV_NO_COLUMN;
    for (uint32_t column = 0; column < csv->column_count; column++) {
        const Heading heading = read_heading(header, column);
        const bool has_time = csv->time_column != CSV_NO_COLUMN && !csv->counts_samples;
        if (heading.is_time && has_time) {
            return FAIL(problem, "columns %u and %u both look like the time; remove one",
                        csv->time_column + 1, column + 1);
        }
        if (heading.is_time || (heading.is_index && csv->time_column == CSV_NO_COLUMN)) {
            csv->time_column = column;
            csv->counts_samples = heading.is_index;
            csv->time_unit_s = heading.seconds;
        }
    }
    return true;
}

static bool declare_channels(Waveform *waveform, const Header *header, Problem *problem) {
    Csv *csv = waveform->state;
    Signals *signals = &waveform->signals;
    for (uint32_t column = 0; column < csv->column_count; column++) {
        Heading heading = read_heading(header, column);
        if (column == csv->time_column) {
            continue;
        }
        if (heading.name[0] == '\0' && signals->net_count < header->listed.count) {
            snprintf(heading.name, NAME_SIZE, "%s", header->listed.cells[signals->net_count]);
        } else if (heading.name[0] == '\0') {
            snprintf(heading.name, NAME_SIZE, "field%u", column + 1);
        }
        csv->columns[column] = (CsvColumn){.has_volts = heading.volts > 0,
                                           .volts_per_unit = heading.volts > 0 ? heading.volts : 1};
        csv->column_of_net[signals->net_count] = column;
        if (!signals_add_channel(signals, heading.name, heading.is_logic && !heading.is_index,
                                 problem)) {
            return false;
        }
    }
    return true;
}

static bool read_columns(Waveform *waveform, Header *header, Problem *problem) {
    Csv *csv = waveform->state;
    const size_t lines_above = header->line_count;
    char *first = copy_text(csv->first_row);
    csv_split(first, csv->delimiter, &header->first);
    find_names(csv, header);
    *APPEND(header->lines, header->line_count) = first;
    if (header->channel_list != NULL) {
        char *list = header->channel_list;
        const char *delimiter = strpbrk(list, ",;\t");
        csv_split(list, *(delimiter != NULL ? delimiter : ","), &header->listed);
    }
    csv->column_count = header->names.count > 0 ? header->names.count : header->first.count;
    if (csv->column_count > CSV_COLUMNS) {
        return FAIL(problem, "a table may have at most %d columns", CSV_COLUMNS);
    }
    if (header->names.count == 0 && header->listed.count == 0 && header->units.count == 0 &&
        lines_above > 0 && csv->stated_rate == 0) {
        return FAIL(
            problem,
            "this row has %u cells, and no header above it has as many. With commas between "
            "the cells, a decimal comma needs quotes",
            header->first.count);
    }
    return choose_time_column(csv, header, problem) && declare_channels(waveform, header, problem);
}

bool csv_read_header(Waveform *waveform, Problem *problem) {
    Stream *stream = waveform->stream;
    Header *header = allocate(1, sizeof *header);
    const bool read =
        find_data(stream, waveform->state, header, problem) &&
        (read_columns(waveform, header, problem) || FAILED_AT(problem, stream->name, stream->line));
    for (size_t i = 0; i < header->line_count; i++) {
        free(header->lines[i]);
    }
    free(header->lines);
    free(header->channel_list);
    free(header);
    return read;
}
