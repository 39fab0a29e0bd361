#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    CsvColumn column;
    long double seconds;
    bool is_time, is_index;
} Heading;

static bool is_unit(const char *unit) {
    return time_unit_seconds(unit) > 0 || csv_volts_per_unit(unit) > 0 ||
           bus_radix_of_word(unit) > 0;
}

// Splits "Time [ms]", "CH1 (V)", "Data[Hex]", "time_us" and "t/ns".
static const char *cut_unit(char *name) {
    for (char *mark = name + strlen(name); mark-- > name;) {
        char rest[CSV_NAME_SIZE];
        if (strchr("[(_/: ", *mark) == NULL || mark == name) {
            continue;
        }
        snprintf(rest, sizeof rest, "%s", mark + 1);
        const bool is_bracketed = *mark == '[' || *mark == '(';
        const char kept = *mark;
        *mark = '\0';
        if (is_unit(csv_without_brackets(rest)) && (is_bracketed || csv_is_time_name(name))) {
            trim(name);
            return csv_without_brackets(mark + 1);
        }
        *mark = kept;
    }
    return "";
}

static void make_bus(CsvColumn *column, char *name_end, long left, long right) {
    *name_end = '\0';
    trim(column->name);
    column->content = CSV_BUS;
    column->left = (int32_t)left;
    column->right = (int32_t)right;
    column->width = (uint32_t)labs(left - right) + 1;
}

// An oscilloscope's digital inputs in one column: "D0-D7" or "D7-D0".
static void read_pod(CsvColumn *column) {
    uint32_t first = 0;
    uint32_t last = 0;
    char more = 0;
    if (sscanf(column->name, "%*1[Dd]%2u-%*1[Dd]%2u%c", &first, &last, &more) == 2 &&
        first != last && first < WIDEST_NUMBER && last < WIDEST_NUMBER) {
        make_bus(column, column->name + 1, first < last ? last : first,
                 first < last ? first : last);
        column->names_each_bit = true;
        column->radix = column->radix > 0 ? column->radix : 10;
    }
}

static bool has_other_slice(const CsvRow *names, const char *name, size_t stem_length) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < names->count; i++) {
        count += strncmp(names->cells[i], name, stem_length + 1) == 0;
    }
    return count > 1;
}

static void read_bus(const CsvHead *head, CsvColumn *column) {
    int32_t left = 0;
    int32_t right = 0;
    char *range = find_range(column->name, &left, &right);
    if (range != NULL && left == right) {
        // One bit of a vector, as Vivado names it.
        const bool needs_index = left != 0 || has_other_slice(&head->names, column->name,
                                                              (size_t)(range - column->name));
        snprintf(range, strlen(range) + 1, needs_index ? "[%d]" : "%.0d", left);
    } else if (range != NULL) {
        make_bus(column, range, left, right);
    } else {
        read_pod(column);
    }
}

static void read_content(const CsvHead *head, uint32_t index, const char *own_unit,
                         const char *row_unit, Heading *heading) {
    CsvColumn *column = &heading->column;
    const char *cell = csv_cell(&head->first, index);
    const CsvNumber number = csv_number(cell);
    const bool is_level = (number.is_valid && (*number.unit == '\0' || column->has_volts)) ||
                          *cell == '\0' || csv_level_word(cell, &(ledsim_level){0});
    column->radix = bus_radix_of_word(own_unit);
    // A radix in the row of units does not make a bus, since Vivado gives one to single bits too.
    column->content = column->radix > 0 || bus_radix_of_cell(cell) > 0 ? CSV_BUS
                      : is_level                                       ? CSV_LEVELS
                                                                       : CSV_OTHER;
    column->radix = column->radix > 0 ? column->radix : bus_radix_of_word(row_unit);
    read_bus(head, column);
    if (heading->is_index || same_word(row_unit, "ascii")) {
        column->content = CSV_OTHER;
    }
    if (same_word(row_unit, "title")) {
        column->content = CSV_NOTHING;
    }
}

static Heading read_heading(const CsvHead *head, uint32_t index) {
    Heading heading = {0};
    char *name = heading.column.name;
    char second_row[CSV_NAME_SIZE];
    snprintf(name, CSV_NAME_SIZE, "%s", csv_cell(&head->names, index));
    snprintf(second_row, sizeof second_row, "%s", csv_cell(&head->units, index));
    const char *cell = csv_cell(&head->first, index);
    const CsvNumber number = csv_number(cell);
    const bool is_date = csv_date(cell).is_valid;
    const bool is_number = number.is_valid && !is_date && bus_radix_of_cell(cell) == 0;
    const char *const units[] = {cut_unit(name), csv_without_brackets(second_row),
                                 is_number ? number.unit
                                 : is_date ? "s"
                                           : "",
                                 strlen(name) > 4 ? name : ""};
    long double volts = 0;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        heading.seconds = heading.seconds > 0 ? heading.seconds : time_unit_seconds(units[i]);
        volts = volts > 0 ? volts : csv_volts_per_unit(units[i]);
    }
    // An oscilloscope's first column is "X" or has no name, whether it holds seconds or indices.
    const bool is_axis =
        index == 0 && head->names.count > 0 && (*name == '\0' || same_word(name, "x"));
    if (heading.seconds == 0 && is_axis && is_number && strpbrk(cell, ".eE") != NULL &&
        (number.value != floorl(number.value) || number.value == 0) &&
        !same_word(units[1], "sequence")) {
        heading.seconds = 1;
    }
    heading.is_time = heading.seconds > 0 || csv_is_time_name(name);
    heading.is_index = !heading.is_time && (starts_with_any_case(name, "sample") ||
                                            is_one_of(name, "index # n no no. row x") ||
                                            is_one_of(units[1], "samples sequence"));
    heading.column.has_volts = volts > 0;
    heading.column.volts_per_unit = volts > 0 ? volts : 1;
    read_content(head, index, units[0], units[1], &heading);
    return heading;
}

// Rigol puts the times among the headings: "Increment" over its value, or "tInc = 1e-9".
static bool read_time_base(Csv *csv, const CsvHead *head, uint32_t index) {
    const char *name = csv_cell(&head->names, index);
    const char *equals = strchr(name, '=');
    const char *text = equals != NULL ? equals + 1 : csv_cell(&head->units, index);
    const bool is_step = same_word(name, "Increment") || starts_with_any_case(name, "tInc");
    const CsvNumber number = csv_number(text + strspn(text, " "));
    if (!(is_step || same_word(name, "Start") || starts_with_any_case(name, "t0")) ||
        !number.is_valid) {
        return false;
    }
    csv->has_stated_start = true;
    csv->stated_rate = is_step && number.value > 0 ? (double)(1 / number.value) : csv->stated_rate;
    return true;
}

static bool choose_time(Csv *csv, const CsvHead *head, uint32_t index, const Heading *heading,
                        Problem *problem) {
    const char *cell = csv_cell(&head->first, index);
    if (heading->is_time && csv->time_column != CSV_NO_COLUMN && !csv->counts_samples) {
        // Channels that stand side by side each have the same column of times.
        csv->columns[index].content = CSV_TIME;
        return (strcmp(csv->columns[index].name, csv->columns[csv->time_column].name) == 0 &&
                heading->seconds == csv->time_unit_s &&
                strcmp(cell, csv_cell(&head->first, csv->time_column)) == 0) ||
               FAIL(problem, "columns %u and %u both look like the time; remove one",
                    csv->time_column + 1, index + 1);
    }
    if (heading->is_time || (heading->is_index && csv->time_column == CSV_NO_COLUMN)) {
        csv->time_column = index;
        csv->counts_samples = heading->is_index;
        csv->time_unit_s = heading->seconds;
        csv->first_date = csv_date(cell);
    }
    return true;
}

bool csv_read_header(Csv *csv, const CsvHead *head, Problem *problem) {
    csv->column_count = head->names.count > 0 ? head->names.count : head->first.count;
    csv->time_column = CSV_NO_COLUMN;
    if (csv->column_count > CSV_COLUMNS) {
        return FAIL(problem, "a table may have at most %d columns", CSV_COLUMNS);
    }
    for (uint32_t index = 0; index < csv->column_count; index++) {
        const Heading heading = read_heading(head, index);
        csv->columns[index] = heading.column;
        if (read_time_base(csv, head, index)) {
            csv->columns[index].content = CSV_NOTHING;
        } else if (!choose_time(csv, head, index, &heading, problem)) {
            return false;
        }
    }
    for (uint32_t index = 0, channel = 0; index < csv->column_count; index++) {
        CsvColumn *column = &csv->columns[index];
        if (index == csv->time_column) {
            column->content = CSV_NOTHING;
        } else if (*column->name == '\0' && channel < head->listed.count) {
            snprintf(column->name, CSV_NAME_SIZE, "%s", head->listed.cells[channel]);
        } else if (*column->name == '\0') {
            snprintf(column->name, CSV_NAME_SIZE, "field%u", index + 1);
        }
        channel += index != csv->time_column;
    }
    return true;
}
