#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LINES_ABOVE = 1000, MOST_TITLES_IN_A_ROW = 64 };
// Tektronix's older layout has a block of columns for each channel, with its titles beside its
// data.
enum { BLOCK_TIME = 3, BLOCK_VOLTS = 4, BLOCK_WIDTH = 6 };

static void read_remark(Csv *csv, CsvHead *head, const char *line) {
    static const char *const rate_labels[] = {"samplerate", "sample rate", "sampling rate"};
    const char *text = line + strspn(line, ";#%/\" ");
    text += starts_with_any_case(text, "META ") ? strlen("META ") : 0;
    if (starts_with_any_case(text, "Channels") && strchr(text, ':') != NULL &&
        head->listed.count == 0) {
        char *list = arena_copy_text(&head->texts, strchr(text, ':') + 1);
        // A spreadsheet puts quotes around the remark, or around each of its cells.
        for (char *quote = NULL; (quote = strchr(list, '"')) != NULL;) {
            *quote = ' ';
        }
        const char *delimiter = strpbrk(list, ",;\t");
        csv_split(list, *(delimiter != NULL ? delimiter : ","), &head->listed);
    }
    for (size_t i = 0; i < COUNT_OF(rate_labels); i++) {
        if (starts_with_any_case(text, rate_labels[i])) {
            char rate[CSV_NAME_SIZE];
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

static bool is_blank(const char *line) {
    return line[strspn(line, " \t,;\"")] == '\0';
}

// A row such as "Probe Attenuation,10,10" is a title if rows that start with a value come after it.
static bool is_title(const CsvHead *head, size_t index, char delimiter) {
    for (size_t i = index; i < head->line_count && i < index + MOST_TITLES_IN_A_ROW; i++) {
        CsvRow row;
        char *copy = copy_text(head->lines[i]);
        csv_split(copy, delimiter, &row);
        const bool leads_with_value = csv_is_value(csv_cell(&row, 0));
        free(copy);
        if (leads_with_value) {
            return i > index;
        }
    }
    return false;
}

static bool is_unit_row(const CsvRow *row) {
    if (starts_with_any_case(row->cells[0], "Radix") || same_word(row->cells[0], "Sequence")) {
        return true;
    }
    uint32_t units = 0;
    uint32_t others = 0;
    for (uint32_t i = 0; i < row->count && i < CSV_COLUMNS; i++) {
        char cell[CSV_NAME_SIZE];
        snprintf(cell, sizeof cell, "%s", row->cells[i]);
        const char *unit = csv_without_brackets(cell);
        if (time_unit_seconds(unit) > 0 || csv_volts_per_unit(unit) > 0 ||
            is_one_of(unit, "logic level bit bool digital - samples sequence") ||
            (same_word(unit, "value") && time_unit_seconds(row->cells[0]) > 0)) {
            units++;
        } else if (csv_is_time_name(unit)) {
            return false;
        } else {
            others += *unit != '\0';
        }
    }
    return 3 * others <= units; // someone may have added a column of notes
}

// The names are the nearest line above the data that is as wide, past any row of units.
static void find_names(const Csv *csv, CsvHead *head) {
    for (size_t i = csv->lines_above; i-- > 0;) {
        char *line = arena_copy_text(&head->texts, head->lines[i]);
        const bool is_comment = csv_is_comment(line, csv->delimiter);
        char *text = is_comment ? line + strspn(line, "#%/; ") : line;
        const bool is_remark = starts_with_any_case(text + strspn(text, "\"; "), "Channels") ||
                               starts_with_any_case(text, "META ") || is_blank(line);
        CsvRow row;
        csv_split(line[0] == '#' && line[1] == csv->delimiter ? line : text, csv->delimiter, &row);
        if (is_remark || row.count == 0) {
            continue;
        }
        if (head->units.count == 0 && !is_comment && is_unit_row(&row)) {
            head->units = row;
        } else if (row.count >= head->first.count &&
                   (csv->delimiter != ' ' || !is_comment || row.count == head->first.count)) {
            head->names = row;
            return;
        }
    }
}

static bool find_blocks(Csv *csv, CsvHead *head) {
    CsvRow *first = &head->first;
    csv->delimiter = strchr(head->lines[0], '\t') != NULL ? '\t' : ',';
    csv_split(arena_copy_text(&head->texts, head->lines[0]), csv->delimiter, first);
    if (!same_word(csv_cell(first, 0), "Record Length") || first->count > CSV_COLUMNS ||
        !csv_is_value(csv_cell(first, BLOCK_VOLTS))) {
        return false;
    }
    CsvRow sources = {.count = 0};
    for (size_t i = 0; i < head->line_count && i < MOST_TITLES_IN_A_ROW; i++) {
        if (starts_with_any_case(head->lines[i] + (*head->lines[i] == '"'), "Source")) {
            csv_split(arena_copy_text(&head->texts, head->lines[i]), csv->delimiter, &sources);
        }
    }
    head->names.count = head->units.count = first->count;
    for (uint32_t column = 0; column < first->count; column++) {
        const uint32_t place = column % BLOCK_WIDTH;
        const char *name = place == BLOCK_VOLTS ? csv_cell(&sources, column - place + 1) : "";
        head->names.cells[column] = arena_copy_text(&head->texts, name);
        head->units.cells[column] = place == BLOCK_TIME    ? "s"
                                    : place == BLOCK_VOLTS ? "V"
                                                           : "title";
    }
    return true;
}

static bool find_data(Csv *csv, CsvHead *head, bool *has_text_above) {
    for (; csv->lines_above < head->line_count && csv->lines_above < MOST_LINES_ABOVE;
         csv->lines_above++) {
        const char *line = head->lines[csv->lines_above];
        csv->delimiter = csv_data_delimiter(line, strlen(line));
        if (csv->delimiter != 0 && !counts_channels(line, csv->delimiter) &&
            !is_title(head, csv->lines_above, csv->delimiter)) {
            csv_split(arena_copy_text(&head->texts, line), csv->delimiter, &head->first);
            return true;
        }
        read_remark(csv, head, line);
        *has_text_above |= !is_blank(line);
    }
    return false;
}

// find_data takes a first row with a time such as "n/a" for a title. Under a heading of times that
// is a row of data, which must be refused and not skipped.
static void take_back_rows(Csv *csv, CsvHead *head) {
    const uint64_t lines_above = csv->lines_above;
    for (; csv->lines_above > 0; csv->lines_above--) {
        const char *line = head->lines[csv->lines_above - 1];
        if (csv_data_delimiter(line, strlen(line)) != csv->delimiter) {
            break;
        }
    }
    find_names(csv, head);
    if (!csv_is_time_name(csv_cell(&head->names, 0)) &&
        time_unit_seconds(csv_cell(&head->units, 0)) == 0) {
        csv->lines_above = lines_above;
    }
    head->names.count = head->units.count = 0;
}

bool csv_find_titles(Waveform *waveform, CsvHead *head, Problem *problem) {
    Csv *csv = waveform->state;
    const char *file = waveform->stream->name;
    bool has_text_above = false;
    if (head->line_count > 0 && find_blocks(csv, head)) {
        return true;
    }
    if (!find_data(csv, head, &has_text_above)) {
        return FAIL_AT(problem, file, csv->lines_above,
                       "no row of levels was found: a capture needs a column for each pin");
    }
    take_back_rows(csv, head);
    find_names(csv, head);
    return head->names.count > 0 || head->listed.count > 0 || head->units.count > 0 ||
           !has_text_above || csv->stated_rate > 0 ||
           FAIL_AT(problem, file, csv->lines_above + 1,
                   "this row has %u cells, and no header above it has as many. With commas between "
                   "the cells, a decimal comma needs quotes",
                   head->first.count);
}
