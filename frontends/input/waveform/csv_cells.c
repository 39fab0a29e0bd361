#include "frontends/input/waveform/csv_cells.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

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
    const char *rest = at;
    at = strchrnul(at, delimiter);
    memmove(out, rest, (size_t)(at - rest));
    out += at - rest;
    char *next = *at != '\0' ? at + 1 : NULL;
    while (out > *cell && is_padding(out[-1], delimiter)) {
        out--;
    }
    *out = '\0';
    while (**cell == ' ') {
        (*cell)++;
    }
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
    return starts_with_any_case(cell, "#N/A") ||
           (length > 0 && (cell[length + 1] == '!' || cell[length + 1] == '?'));
}

bool csv_is_comment(const char *line, char delimiter) {
    const bool is_sigroks = starts_with(line, "; "); // even with semicolons between the cells
    line += strspn(line, " \"");
    return is_sigroks || (*line == '#' && !is_spreadsheet_error(line)) || *line == '%' ||
           (*line == ';' && delimiter != ';') || starts_with(line, "//") ||
           starts_with(line, "META ");
}

CsvNumber csv_number(const char *cell) {
    long double value = 0;
    const char *unit = scan_number(cell, true, &value);
    if (unit == NULL) {
        return (CsvNumber){.unit = ""};
    }
    unit += strspn(unit, " ");
    unit += starts_with(unit, "\xC2\xA0") ? 2 : 0; // a no-break space
    return (CsvNumber){true, value, unit};
}

char *csv_without_brackets(char *unit) {
    unit += strspn(unit, "[( ");
    unit[strcspn(unit, "])")] = '\0';
    return trim(unit);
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

CsvDate csv_date(const char *cell) {
    struct tm date = {0};
    struct tm zone = {0};
    const char *at = strptime(cell, "%Y-%m-%d", &date);
    at = at != NULL && (*at == 'T' || *at == ' ') ? strptime(at + 1, "%H:%M:%S", &date) : NULL;
    long double fraction = 0;
    if (at != NULL && (*at == '.' || *at == ',')) {
        long double place = 1;
        for (at++; *at >= '0' && *at <= '9'; at++) {
            place /= 10;
            fraction += place * (*at - '0');
        }
    }
    at = at != NULL && *at != '\0' ? strptime(at, "%z", &zone) : at;
    return (CsvDate){at != NULL && *at == '\0', (int64_t)timegm(&date) - zone.tm_gmtoff, fraction};
}

bool csv_is_time_name(const char *name) {
    return is_one_of(name, "t x-axis zeit temps tiempo elapsed") ||
           (starts_with_any_case(name, "time") && !starts_with_any_case(name, "timer") &&
            !starts_with_any_case(name, "timeo"));
}

bool csv_is_value(const char *cell) {
    const CsvNumber number = csv_number(cell);
    const bool has_known_unit = *number.unit == '\0' || time_unit_seconds(number.unit) > 0 ||
                                csv_volts_per_unit(number.unit) > 0;
    return (number.is_valid && has_known_unit) || csv_date(cell).is_valid ||
           csv_level_word(cell, &(ledsim_level){0});
}

// The value of a bus, in any radix. A lone "A" or "D0" is more likely a channel's name.
static bool is_numeral(const char *cell) {
    const size_t length = strlen(cell);
    const bool is_marked = length > 2 && (strchr("hb", *cell) != NULL || cell[1] == 'x');
    const size_t start = is_marked ? 1 + (size_t)(cell[1] == 'x') : 0;
    return length > 0 && (is_marked || strchr("0123456789X", *cell) != NULL) &&
           start + strspn(cell + start, "0123456789abcdefABCDEFXh'") == length;
}

static bool is_data_row(const CsvRow *row) {
    uint32_t values = 0;
    uint32_t words = 0;
    for (uint32_t i = 0; i < row->count && i < CSV_COLUMNS; i++) {
        const char *cell = row->cells[i];
        // Channels may be named by numbers, as in "Time [s],0,1,2".
        const bool is_value = csv_is_value(cell) || (i > 0 && values > 0 && is_numeral(cell));
        if (!is_value && (csv_is_time_name(cell) || time_unit_seconds(cell) > 0 ||
                          same_word(cell, "sequence"))) {
            return false;
        }
        values += is_value;
        words += *cell != '\0' && !is_value;
    }
    return values >= 2 && values > words;
}

char csv_data_delimiter(const char *line, size_t length) {
    for (const char *delimiter = "\t;|, "; *delimiter != '\0'; delimiter++) {
        CsvRow row;
        char *copy = copy_span(line, length);
        csv_split(copy, *delimiter, &row);
        const bool is_data = !csv_is_comment(line, *delimiter) && is_data_row(&row);
        free(copy);
        if (is_data) {
            return *delimiter;
        }
    }
    return 0;
}
