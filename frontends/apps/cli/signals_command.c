#include "frontends/apps/cli/commands.h"

#include "frontends/apps/cli/listing.h"
#include "frontends/common/memory.h"
#include "frontends/input/program/launch.h"
#include "frontends/input/program/sketch.h"
#include "frontends/input/waveform/formats.h"
#include "frontends/input/waveform/wiring.h"
#include "frontends/output/report/report.h"

#include <inttypes.h>
#include <stdlib.h>

// With no part to go by, volts are read against these.
#define TTL_LOW_V 0.8
#define TTL_HIGH_V 2.0

enum { WIDEST_LISTED_VECTOR = 64 };

// The table is printed as it grows, since a dump may have millions of signals.
typedef struct {
    bool prints;
    cJSON *list; // NULL if no JSON is wanted
} Listing;

// `bit` is NULL if the signal was not counted. Clears the name.
static void list_one(Listing listing, Text *name, uint32_t width, const BitActivity *bit) {
    if (listing.prints) {
        char edges[LEDSIM_QUANTITY_SIZE] = "-";
        if (bit != NULL) {
            snprintf(edges, sizeof edges, "%" PRIu64, bit->edges);
        }
        print_safely(stdout, "%6u %10s  %s\n", width, edges, text_of(name));
    }
    if (listing.list != NULL) {
        cJSON *object = json_append_object(listing.list);
        json_add_text(object, "name", text_of(name));
        cJSON_AddNumberToObject(object, "width", width);
        cJSON_AddNumberToObject(object, "edges", bit != NULL ? (double)bit->edges : 0);
    }
    text_clear(name);
}

static int list_signals(const Options *options, const Signals *signals, const Activity *activity,
                        Problem *problem) {
    cJSON *root = must_have(cJSON_CreateObject());
    cJSON_AddNumberToObject(root, "end_ns", (double)activity->end / LEDSIM_NS);
    const Listing listing = {
        !options_use_stdout(options),
        options->outputs.of[OUTPUT_JSON] != NULL ? cJSON_AddArrayToObject(root, "signals") : NULL};
    Text name = {0};
    if (listing.prints) {
        printf("%zu signals, to %s\n%6s %10s  Name\n", signals->count,
               ledsim_format_time(activity->end).text, "Width", "Edges");
    }
    for (const Signal *signal = signals->items; signal < signals->items + signals->count;
         signal++) {
        const NetActivity net = activity->nets[signal->net];
        const bool is_counted = signal->is_logic && net.width == signal->width;
        for (uint32_t bit = 0; options->bits && is_counted && bit < net.width; bit++) {
            wire_describe(signals, &(Wire){.kind = WIRE_SIGNAL, .signal = signal, .bit = bit},
                          &name);
            list_one(listing, &name, 1, &activity->bits[net.first + bit]);
        }
        if (!options->bits) {
            signal_add_path(signals, signal, &name);
            list_one(listing, &name, signal->width, is_counted ? &activity->bits[net.first] : NULL);
        }
    }
    text_free(&name);
    return listing_show(options, &(Text){0}, root, problem);
}

static bool open_waveform(const Options *options, const char *path, Job *job, Program *program,
                          Waveform *waveform, Problem *problem) {
    Stream *stream = waveform->stream;
    if (!stream_open(stream, path, NULL, problem) || !waveform_peek(stream, problem) ||
        !guard_outputs(&options->outputs, (const char *const *)options->operands, 1, problem)) {
        return false;
    }
    if (launch_recognises(stream)) {
        if (!launch(program, waveform, job, NULL, problem)) {
            return false;
        }
        launch_release(program, job, 0);
        return true;
    }
    const WaveformFormat *format = waveform_format_of(stream);
    if (format == NULL) {
        return FAIL_AT(problem, stream->name, 1,
                       "this is not a VCD, FST, sigrok session, CSV or program");
    }
    return (job_check_input(job, INPUT_WAVEFORM, problem) || FAILED_AT(problem, stream->name, 0)) &&
           waveform_open(waveform, format, problem);
}

int command_signals(const Options *options, Problem *problem) {
    Stream stream;
    Text notes = {0};
    Job job = job_derive(&options->job);
    Program program = {.echoes = true};
    Waveform waveform = {.timescale_fs = options->job.timescale_fs,
                         .has_sample_period = options->job.sample_period.is_given,
                         .sample_period_s = options->job.sample_period.seconds,
                         .input_low_v = TTL_LOW_V,
                         .input_high_v = TTL_HIGH_V,
                         .stream = &stream,
                         .notes = &notes};
    Activity activity = {0};
    int status = EXIT_BAD_INPUT;
    char *main_file = sketch_in_folder(options->operands[0]);
    if (open_waveform(options, main_file != NULL ? main_file : options->operands[0], &job, &program,
                      &waveform, problem) &&
        waveform_count_edges(&waveform, options->bits ? WIDEST_LISTED_VECTOR : 1, job_end(&job),
                             &activity, problem)) {
        program_end_line(&program);
        report_print_notes(stream.name, text_of(&notes));
        status = list_signals(options, &waveform.signals, &activity, problem);
    }
    activity_free(&activity);
    waveform_close(&waveform);
    stream_close(&stream);
    program_free(&program);
    job_free(&job);
    text_free(&notes);
    free(main_file);
    return status;
}
