// The sample period that all the times of a table fit. Any row can disprove a guess, so all count.
#include "frontends/input/waveform/csv.h"

#include "frontends/common/interrupt.h"
#include "frontends/common/memory.h"

#include <math.h>
#include <stdlib.h>

enum { KEPT_STEPS = 4096 };

// Between one row and the next.
typedef struct {
    int64_t shortest[2 * KEPT_STEPS]; // once sorted, all different
    size_t kept;
    int64_t longest, divisor;
    uint64_t count;
    int64_t total;
    ledsim_time last_time;
} Steps;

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

static void sort_steps(Steps *steps) {
    qsort(steps->shortest, steps->kept, sizeof *steps->shortest, compare_steps);
    size_t kept = 1;
    for (size_t i = 1; i < steps->kept && kept < KEPT_STEPS; i++) {
        steps->shortest[kept] = steps->shortest[i];
        kept += steps->shortest[kept] != steps->shortest[kept - 1];
    }
    steps->kept = kept;
}

static void add_step(Steps *steps, int64_t step) {
    steps->count++;
    steps->total += step < INT64_MAX - steps->total ? step : 0;
    if (steps->kept > 0 && steps->shortest[steps->kept - 1] == step) {
        return;
    }
    if (steps->kept == COUNT_OF(steps->shortest)) {
        sort_steps(steps);
    }
    steps->shortest[steps->kept++] = step;
    steps->divisor = common_divisor(step, steps->divisor);
    steps->longest = step > steps->longest ? step : steps->longest;
}

static inline void add_time(Steps *steps, ledsim_time time) {
    if (time > steps->last_time) {
        add_step(steps, time - steps->last_time);
    }
    steps->last_time = time;
}

static void gather_plain_steps(const Csv *csv, PlainRow *row, Stream *stream, Steps *steps) {
    ledsim_time time = 0;
    for (char *next = NULL;
         (next = plain_row_read(row, stream)) != NULL && csv_plain_time(csv, row, 0, &time);
         stream->line++) {
        stream->at = next;
        add_time(steps, time);
    }
}

static bool gather_steps(Waveform *waveform, Steps *steps, Problem *problem) {
    const Csv *csv = waveform->state;
    Stream *stream = waveform->stream;
    PlainRow plain;
    const bool may_be_plain = csv_start_plain_row(csv, &plain);
    steps->last_time = LEDSIM_NEVER;
    for (char *line = NULL; may_go_on(problem) && stream_read_line(stream, &line, problem);) {
        CsvRow row;
        long double seconds = 0;
        ledsim_time time = 0;
        if (line == NULL) {
            return true;
        }
        // A bad row is left to the reading, which knows whether the run gets that far.
        if (stream->line > csv->lines_above && csv_take_row(csv, line, &row) &&
            csv_row_time(csv, &row, 0, &seconds, problem) &&
            seconds_to_time(seconds - csv->origin, &time)) {
            add_time(steps, time);
            if (may_be_plain) {
                gather_plain_steps(csv, &plain, stream, steps);
            }
        }
    }
    return false;
}

static void choose_period(Waveform *waveform, Steps *steps) {
    sort_steps(steps);
    const bool is_even = steps->longest - steps->shortest[0] <= steps->shortest[0] / 8;
    const double period = is_even
                              ? (double)((long double)steps->total / (long double)steps->count)
                              : common_period(steps->shortest, steps->kept, (double)steps->divisor);
    waveform_offer_sample_rate(waveform, (double)LEDSIM_S / period);
    if (!is_even) {
        text_add(
            waveform->notes,
            "the file has no sample rate; its times fit samples %s apart, which --sample-period "
            "overrides\n",
            ledsim_format_time(llround(period)).text);
    }
}

bool csv_infer_period(Waveform *waveform, Problem *problem) {
    Steps *steps = allocate(1, sizeof *steps);
    const bool read = stream_make_seekable(waveform->stream, problem) &&
                      gather_steps(waveform, steps, problem) &&
                      stream_rewind(waveform->stream, problem);
    if (read && steps->count > 0) {
        choose_period(waveform, steps);
    }
    free(steps);
    return read;
}
