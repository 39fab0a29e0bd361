#include "frontends/app/cli/commands.h"

#include "frontends/app/cli/listing.h"
#include "frontends/common/memory.h"
#include "frontends/input/program/launch.h"
#include "frontends/input/waveform/formats.h"
#include "frontends/output/report/report.h"

#include <inttypes.h>
#include <stdlib.h>

// With no part to go by, volts are read against these.
#define TTL_LOW_V 0.8
#define TTL_HIGH_V 2.0

static int list_signals(const Options *options, const Signals *signals, const uint64_t *edges,
                        ledsim_time end, Problem *problem) {
    const bool prints = !options_use_stdout(options);
    cJSON *root = must_have(cJSON_CreateObject());
    cJSON_AddNumberToObject(root, "end_ns", (double)end / LEDSIM_NS);
    cJSON *list = cJSON_AddArrayToObject(root, "signals");
    Text name = {0};
    if (prints) {
        printf("%zu signals, to %s\n%6s %10s  Name\n", signals->count, ledsim_format_time(end).text,
               "Width", "Edges");
    }
    for (size_t i = 0; i < signals->count; i++) {
        const Signal *signal = &signals->items[i];
        const uint64_t count = signal->width == 1 ? edges[signal->net] : 0;
        text_clear(&name);
        signal_add_path(signals, signal, &name);
        if (prints && signal->width == 1 && signal->is_logic) {
            print_safely(stdout, "%6u %10" PRIu64 "  %s\n", signal->width, count, text_of(&name));
        } else if (prints) {
            print_safely(stdout, "%6u %10s  %s\n", signal->width, "-", text_of(&name));
        }
        if (options->outputs[OUTPUT_JSON] != NULL) {
            cJSON *object = listing_add(list);
            json_add_text(object, "name", text_of(&name));
            cJSON_AddNumberToObject(object, "width", signal->width);
            cJSON_AddNumberToObject(object, "edges", (double)count);
        }
    }
    text_free(&name);
    return listing_finish(options, root, problem);
}

static bool open_waveform(const Options *options, Job *job, Program *program, Waveform *waveform,
                          Problem *problem) {
    Stream *stream = waveform->stream;
    if (!stream_open(stream, options->operands[0], NULL, problem) ||
        !waveform_peek(stream, problem) ||
        !options_check_outputs(options, (const char *const *)options->operands, 1, problem)) {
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
    return (launch_check_absent(job, problem) || FAILED_AT(problem, stream->name, 0)) &&
           waveform_open(waveform, format, problem);
}

int command_signals(const Options *options, Problem *problem) {
    Stream stream;
    Text notes = {0};
    Job job = job_copy_options(&options->job);
    Program program = {.echoes = true};
    Waveform waveform = {.timescale_fs = options->job.timescale_fs,
                         .has_sample_period = options->job.has_sample_period,
                         .sample_period_s = options->job.sample_period_s,
                         .input_low_v = TTL_LOW_V,
                         .input_high_v = TTL_HIGH_V,
                         .stream = &stream,
                         .notes = &notes};
    ledsim_time end = 0;
    uint64_t *edges = open_waveform(options, &job, &program, &waveform, problem)
                          ? waveform_count_edges(
                                &waveform, job.has_until ? job.until : LEDSIM_NEVER, &end, problem)
                          : NULL;
    int status = EXIT_BAD_INPUT;
    if (edges != NULL) {
        program_end_line(&program);
        report_print_notes(stream.name, text_of(&notes));
        status = list_signals(options, &waveform.signals, edges, end, problem);
    }
    free(edges);
    waveform_close(&waveform);
    stream_close(&stream);
    program_free(&program);
    job_free(&job);
    text_free(&notes);
    return status;
}
