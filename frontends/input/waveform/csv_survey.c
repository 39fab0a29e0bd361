// What only the data can tell: which columns hold volts, the unit of time, and the sample period.
#include "frontends/input/waveform/csv.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SURVEYED_BYTES = 256 << 10, SURVEYED_ROWS = 4096 };

// Bare times that come this close together can only be seconds.
#define STEP_THAT_MEANS_SECONDS 1e-3L

typedef struct {
    long double times[SURVEYED_ROWS]; // as written, where the unit is not known
    int64_t steps[SURVEYED_ROWS];
    size_t rows;
    bool has_other_whole[CSV_COLUMNS];
    bool has_one[CSV_COLUMNS];
} Survey;

static void survey_row(Csv *csv, Survey *survey, char *line) {
    CsvRow row;
    Problem ignored; // reading will come to it, and know the line
    if (csv_is_comment(line, csv->delimiter)) {
        return;
    }
    csv_split(line, csv->delimiter, &row);
    if (row.count == 0 ||
        !csv_row_time(csv, &row, survey->rows, &survey->times[survey->rows], &ignored)) {
        return;
    }
    survey->rows++;
    for (uint32_t column = 0; column < row.count && column < csv->column_count; column++) {
        long double value = 0;
        const char *unit = NULL;
        if (csv_number(row.cells[column], &value, &unit)) {
            csv->columns[column].has_volts |= value != floorl(value);
            survey->has_one[column] |= value == 1;
            survey->has_other_whole[column] |= value != 0 && value != 1;
        }
    }
}

static void survey_rows(Csv *csv, Survey *survey, const Stream *stream) {
    const size_t size = stream_available(stream);
    Text head = {0};
    text_add(&head, "%s\n%.*s%s", csv->first_row,
             (int)(size < SURVEYED_BYTES ? size : SURVEYED_BYTES), stream->at,
             size < SURVEYED_BYTES ? "\n" : "");
    char *line = head.bytes;
    for (char *end = NULL; survey->rows < SURVEYED_ROWS && (end = strpbrk(line, "\r\n")) != NULL;
         line = end + 1) {
        *end = '\0';
        survey_row(csv, survey, line);
    }
    text_free(&head);
    for (uint32_t column = 0; column < csv->column_count; column++) {
        csv->columns[column].has_volts |=
            survey->has_other_whole[column] && !survey->has_one[column];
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

static long double least_step(const Survey *survey) {
    long double least = INFINITY;
    for (size_t i = 1; i < survey->rows; i++) {
        const long double step = survey->times[i] - survey->times[i - 1];
        least = step > 0 ? fminl(least, step) : least;
    }
    return least;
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
    } else if (survey->rows > 0 && is_sigrok_tick(csv->stated_rate, survey->times[0]) &&
               least_step(survey) >= survey->times[0] &&
               stated_unit * survey->times[0] <= period * 1.001L) {
        csv->time_unit_s = period / survey->times[0];
        csv->origin = period;
    } else if (stated_unit > 0) {
        csv->time_unit_s = stated_unit;
    } else if (least_step(survey) < STEP_THAT_MEANS_SECONDS) {
        csv->time_unit_s = 1;
    } else {
        return FAIL(problem, "the time column has no unit; head it like \"Time [us]\", or give the "
                             "unit with --timescale 1us");
    }
    return true;
}

static int compare_steps(const void *a, const void *b) {
    return (*(const int64_t *)a > *(const int64_t *)b) -
           (*(const int64_t *)a < *(const int64_t *)b);
}

static int64_t common_divisor(int64_t a, int64_t b) {
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

// The longest period that all steps are multiples of, given that the times were rounded.
static double common_period(const int64_t *steps, size_t count, double rounding) {
    for (uint32_t parts = 1; parts <= 1000 && (double)steps[0] / parts > 8 * rounding; parts++) {
        double period = (double)steps[0] / parts;
        double samples = parts;
        size_t i = 1;
        for (; i < count; i++) {
            const double multiple = round((double)steps[i] / period);
            if (fabs((double)steps[i] - multiple * period) >
                rounding * (1.01 + multiple / samples)) {
                break;
            }
            // A step so long that its count of samples is in doubt says nothing more.
            if (rounding * multiple / samples < period / 4) {
                period = (double)steps[i] / multiple;
                samples = multiple;
            }
        }
        if (i == count) {
            return period;
        }
    }
    return rounding;
}

static void infer_sample_period(Waveform *waveform, Survey *survey) {
    size_t count = 0;
    int64_t divisor = 0;
    double total = 0;
    for (size_t i = 1; i < survey->rows; i++) {
        int64_t *step = &survey->steps[count];
        if (seconds_to_time(survey->times[i] - survey->times[i - 1], step) && *step > 0) {
            divisor = common_divisor(divisor, *step);
            total += (double)*step;
            count++;
        }
    }
    if (count == 0) {
        return;
    }
    qsort(survey->steps, count, sizeof *survey->steps, compare_steps);
    const bool is_even = survey->steps[count - 1] - survey->steps[0] <= survey->steps[0] / 8;
    const double period =
        is_even ? total / (double)count : common_period(survey->steps, count, (double)divisor);
    waveform_offer_sample_rate(waveform, (double)LEDSIM_S / period);
    if (!is_even) {
        text_add(
            waveform->notes,
            "the file has no sample rate; its times fit samples %s apart, which --sample-period "
            "overrides\n",
            ledsim_format_time(llround(period)).text);
    }
}

static bool survey_times(Waveform *waveform, Survey *survey, Problem *problem) {
    Csv *csv = waveform->state;
    const long double stated_unit = csv->time_unit_s;
    // Once for the numbers as they are written, and once more with their unit known.
    csv->time_unit_s = 1;
    survey_rows(csv, survey, waveform->stream);
    if (!choose_unit(waveform, survey, stated_unit, problem)) {
        return false;
    }
    survey->rows = 0;
    survey_rows(csv, survey, waveform->stream);
    // Times before a trigger, and dates counted in seconds, start the run at 0.
    if (survey->rows > 0 && (survey->times[0] < 0 || survey->times[0] > 1e6L)) {
        csv->origin = survey->times[0];
        text_add(waveform->notes,
                 "times count from the first row, which is at %.9Lg s in the file\n", csv->origin);
    }
    if (csv->stated_rate > 0) {
        waveform_offer_sample_rate(waveform, csv->stated_rate);
    }
    if (!waveform->has_sample_period) {
        infer_sample_period(waveform, survey);
    }
    return true;
}

bool csv_survey(Waveform *waveform, Problem *problem) {
    Stream *stream = waveform->stream;
    if (!stream_fill_to(stream, SURVEYED_BYTES, problem)) {
        return false;
    }
    Survey *survey = allocate(1, sizeof *survey);
    const bool done =
        survey_times(waveform, survey, problem) || FAILED_AT(problem, stream->name, stream->line);
    free(survey);
    return done;
}
