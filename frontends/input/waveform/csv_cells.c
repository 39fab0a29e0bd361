#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"

#include <stdlib.h>
#include <string.h>

static bool is_padding(char character, char delimiter) {
    return character == ' ' || (character == '\t' && delimiter != '\t');
}

// Returns where the next cell starts, or NULL after the last.
static char *cut_cell(char *at, char delimiter, char **cell) {
    while (is_padding(*at, delimiter)) {
        at++;
    }
    at += at[0] == '=' && at[1] == '"'; // how a spreadsheet protects text
    char *out = at;
    *cell = out;
    if (*at == '"') {
        for (at++; *at != '\0' && (*at != '"' || *++at == '"'); at++) {
            *out++ = *at;
        }
    }
    while (*at != delimiter && *at != '\0') {
        *out++ = *at++;
    }
    char *next = *at != '\0' ? at + 1 : NULL;
    while (out > *cell && is_padding(out[-1], delimiter)) {
        out--;
    }
    *out = '\0';
    *cell += strspn(*cell, " ");
    return next;
}

void csv_split(char *line, char delimiter, CsvRow *row) {
    row->count = 0;
    for (uint32_t index = 0; line != NULL; index += index < CSV_COLUMNS) {
        line = cut_cell(line, delimiter, &row->cells[index]);
        row->count = *row->cells[index] != '\0' ? index + 1 : row->count;
    }
}

// Such as "#N/A" and "#DIV/0!", which stand in a row of data.
static bool is_spreadsheet_error(const char *cell) {
    const size_t length = strspn(cell + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return starts_with(cell, "#N/A") ||
           (length > 0 && (cell[length + 1] == '!' || cell[length + 1] == '?'));
}

bool csv_is_comment(const char *line, char delimiter) {
    line += strspn(line, " \"");
    return (*line == '#' && !is_spreadsheet_error(line)) || *line == '%' ||
           (*line == ';' && delimiter != ';') || strncmp(line, "//", 2) == 0 ||
           strncmp(line, "META ", 5) == 0;
}

bool csv_number(const char *cell, long double *value, const char **unit) {
    *unit = scan_number(cell, true, value);
    if (*unit != NULL) {
        *unit += strspn(*unit, " ");
        *unit += strncmp(*unit, "\xC2\xA0", 2) == 0 ? 2 : 0;
    }
    return *unit != NULL;
}

bool csv_level_word(const char *cell, ledsim_level *level) {
    static const char *const words[] = {[LEDSIM_LOW] = "l low false off",
                                        [LEDSIM_HIGH] = "h high true on",
                                        [LEDSIM_X] = "x u",
                                        [LEDSIM_Z] = "z"};
    for (*level = LEDSIM_LOW; *level <= LEDSIM_Z; (*level)++) {
        if (is_one_of(cell, words[*level])) {
            return true;
        }
    }
    return false;
}

long double csv_volts_per_unit(const char *unit) {
    return is_one_of(unit, "v volt volts") ? 1 : same_word(unit, "mv") ? 1e-3L : 0;
}

static bool is_value(const char *cell) {
    long double value = 0;
    const char *unit = NULL;
    ledsim_level level = LEDSIM_X;
    if (csv_number(cell, &value, &unit)) {
        return *unit == '\0' || time_unit_seconds(unit) > 0 || csv_volts_per_unit(unit) > 0;
    }
    return csv_level_word(cell, &level);
}

static bool is_data_row(const CsvRow *row) {
    uint32_t values = 0;
    uint32_t words = 0;
    for (uint32_t i = 0; i < row->count && i < CSV_COLUMNS; i++) {
        const char *cell = row->cells[i];
        // Channels may be named by numbers, as in "Time [s],0,1,2".
        if (starts_with(cell, "time") || (time_unit_seconds(cell) > 0 && !is_value(cell))) {
            return false;
        }
        values += is_value(cell);
        words += *cell != '\0' && !is_value(cell);
    }
    return values >= 2 && values > words;
}

char csv_data_delimiter(const char *line, size_t length) {
    char found = 0;
    for (const char *delimiter = "\t;|, "; *delimiter != '\0' && found == 0; delimiter++) {
        if (memchr(line, *delimiter, length) == NULL || csv_is_comment(line, *delimiter)) {
            continue;
        }
        CsvRow row;
        char *copy = copy_span(line, length);
        csv_split(copy, *delimiter, &row);
        if (is_data_row(&row)) {
            found = *delimiter;
        }
        free(copy);
    }
    return found;
}
