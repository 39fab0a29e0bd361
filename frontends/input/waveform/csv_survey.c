// What the first rows of data tell: which columns hold volts or buses, and the unit of time.
#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SURVEYED_ROWS = 4096 };

// Bare times that come this close together can only be seconds.
#define STEP_THAT_MEANS_SECONDS 1e-3L

typedef struct {
    bool has_one, has_other_whole, has_point, has_letter;
    bool is_not_binary, is_not_padded_hex; // going by its width
    uint32_t marked_radix;
} ColumnSurvey;

typedef struct {
    long double first_time, least_step; // as written, where the unit is not known
    ColumnSurvey columns[CSV_COLUMNS];
} Survey;

static void survey_cell(CsvColumn *column, ColumnSurvey *seen, const char *cell) {
    const size_t length = strlen(cell);
    const CsvNumber number = csv_number(cell);
    if (number.is_valid) {
        column->has_volts |= number.value != floorl(number.value);
        seen->has_point |= strchr(cell, '.') != NULL;
        seen->has_one |= number.value == 1;
        seen->has_other_whole |= number.value != 0 && number.value != 1;
    }
    if (strspn(cell, "xXzZuU") < length) {
        seen->marked_radix = seen->marked_radix > 0 ? seen->marked_radix : bus_radix_of_cell(cell);
        seen->has_letter |= strchr(cell, '.') == NULL && strpbrk(cell, "abcdefABCDEF") != NULL;
        seen->is_not_binary |= length != column->width || strspn(cell, "01xXzZ") < length;
        seen->is_not_padded_hex |= length != (column->width + 3) / 4;
    }
}

static void survey_rows(Csv *csv, Survey *survey, const CsvHead *head) {
    long double before = INFINITY;
    survey->least_step = INFINITY;
    for (size_t i = csv->lines_above, rows = 0; i < head->line_count && rows < SURVEYED_ROWS; i++) {
        CsvRow row;
        long double time = 0;
        Problem ignored; // reading will come to it, and know the line
        char *line = copy_text(head->lines[i]);
        if (csv_take_row(csv, line, &row) && csv_row_time(csv, &row, rows, &time, &ignored)) {
            survey->first_time = rows++ == 0 ? time : survey->first_time;
            survey->least_step =
                fminl(survey->least_step, time > before ? time - before : INFINITY);
            before = time;
            for (uint32_t column = 0; column < row.count && column < csv->column_count; column++) {
                survey_cell(&csv->columns[column], &survey->columns[column], row.cells[column]);
            }
        }
        free(line);
    }
}

static void settle_column(CsvColumn *column, const ColumnSurvey *seen) {
    column->counts = seen->has_one && seen->has_other_whole && !seen->has_point;
    if (column->content == CSV_LEVELS && !column->has_volts &&
        (seen->marked_radix > 0 ||
         (column->counts && is_one_of(column->name, "data bus port value pins")))) {
        column->content = CSV_BUS;
    }
    column->has_volts |= column->content == CSV_LEVELS && seen->has_other_whole && !seen->has_one;
    if (column->radix == 0) {
        column->radix = seen->marked_radix > 0 && seen->is_not_binary  ? seen->marked_radix
                        : column->content != CSV_BUS                   ? 10
                        : column->width > 0 && !seen->is_not_binary    ? 2
                        : seen->has_letter || !seen->is_not_padded_hex ? 16
                                                                       : 10;
    }
}

// sigrok adds up a whole number of ns or us for each sample, so at 24 MHz it drifts by 2 %.
static bool is_sigrok_tick(double rate, long double first_time) {
    long double unit = 1;
    while (unit < rate) {
        unit *= 1000;
    }
    return rate > 0 && first_time == floorl(unit / rate);
}

static bool choose_unit(Waveform *waveform, const Survey *survey, long double stated_unit,
                        Problem *problem) {
    Csv *csv = waveform->state;
    const long double period =
        csv->stated_rate > 0 ? 1 / (long double)csv->stated_rate : waveform->sample_period_s;
    if (csv->time_column == CSV_NO_COLUMN || csv->counts_samples) {
        csv->time_unit_s = period;
        return period > 0 || FAIL(problem, "the table has no column named time and no sample rate; "
                                           "give --sample-period or --sample-rate");
    }
    if (waveform->timescale_fs > 0) {
        csv->time_unit_s = (long double)waveform->timescale_fs * 1e-15L;
    } else if (is_sigrok_tick(csv->stated_rate, survey->first_time) &&
               survey->least_step >= survey->first_time &&
               stated_unit * survey->first_time <= period * 1.001L) {
        csv->time_unit_s = period / survey->first_time;
        csv->origin = period;
    } else if (stated_unit > 0) {
        csv->time_unit_s = stated_unit;
    } else if (survey->least_step < STEP_THAT_MEANS_SECONDS) {
        csv->time_unit_s = 1;
    } else {
        return FAIL(problem, "the time column has no unit; head it like \"Time [us]\", or give the "
                             "unit with --timescale 1us");
    }
    return true;
}

static bool survey_times(Waveform *waveform, Survey *survey, const CsvHead *head,
                         Problem *problem) {
    Csv *csv = waveform->state;
    const long double stated_unit = csv->time_unit_s;
    // Once for the numbers as they are written, and once more with their unit known.
    csv->time_unit_s = 1;
    survey_rows(csv, survey, head);
    if (!choose_unit(waveform, survey, stated_unit, problem)) {
        return false;
    }
    survey_rows(csv, survey, head);
    // Times before a trigger, and dates, start the run at 0.
    if (csv->first_date.is_valid || csv->has_stated_start) {
        csv->origin = survey->first_time;
        text_add(waveform->notes, "times count from the first row\n");
    } else if (survey->first_time < 0 || survey->first_time > 1e6L) {
        csv->origin = survey->first_time;
        text_add(waveform->notes,
                 "times count from the first row, which is at %.9Lg s in the file\n", csv->origin);
    }
    return true;
}

static void find_decimal_unit(Csv *csv) {
    const long double exponent = log10l(csv->time_unit_s * LEDSIM_S);
    const long double origin = csv->origin * LEDSIM_S;
    csv->has_decimal_unit = fabsl(exponent - roundl(exponent)) < 1e-15L &&
                            fabsl(origin - roundl(origin)) < 1e-3L &&
                            fabsl(origin) < LEDSIM_TIME_MAX;
    if (csv->has_decimal_unit) {
        csv->unit_exponent = (int32_t)roundl(exponent);
        csv->origin_ps = (ledsim_time)roundl(origin);
    }
}

bool csv_survey(Waveform *waveform, const CsvHead *head, Problem *problem) {
    Csv *csv = waveform->state;
    Survey survey = {0};
    const bool done = survey_times(waveform, &survey, head, problem);
    bool has_volts = false;
    for (uint32_t column = 0; column < csv->column_count; column++) {
        settle_column(&csv->columns[column], &survey.columns[column]);
        has_volts |= csv->columns[column].has_volts && csv->columns[column].content == CSV_LEVELS;
    }
    find_decimal_unit(csv);
    // An oscilloscope states the rate of its converter, and may save fewer rows than that.
    const bool has_times = csv->time_column != CSV_NO_COLUMN && !csv->counts_samples;
    if (csv->stated_rate > 0 && !(has_volts && has_times) && !waveform->has_sample_period) {
        waveform_offer_sample_rate(waveform, csv->stated_rate);
        csv->least_step = llround(fmin((double)LEDSIM_S / csv->stated_rate / 2, (double)LEDSIM_S));
    }
    return done;
}
