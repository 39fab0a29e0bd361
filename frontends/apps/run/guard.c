#include "frontends/apps/run/guard.h"

#include "frontends/common/destination.h"
#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/input/program/launch.h"
#include "frontends/input/script/script.h"
#include "frontends/input/waveform/formats.h"

#include <stdlib.h>
#include <string.h>

static const char *const names[OUTPUT_COUNT] = {"json", "png", "gif", "vcd", "junit", "html"};

const char *output_kind_name(OutputKind kind) {
    return names[kind];
}

bool guard_inputs(const OutputPaths *paths, const char *const inputs[], size_t input_count,
                  Problem *problem) {
    for (OutputKind kind = 0; kind < OUTPUT_COUNT; kind++) {
        const char *path = paths->of[kind];
        for (size_t i = 0; path != NULL && i < input_count; i++) {
            if (inputs[i] != NULL &&
                is_same_destination(path, strcmp(inputs[i], "-") == 0 ? "/dev/stdin" : inputs[i])) {
                return FAIL_AT(problem, path, 0,
                               "%s%s would overwrite the input; choose another path", paths->prefix,
                               names[kind]);
            }
        }
        for (OutputKind other = 0; path != NULL && other < kind; other++) {
            if (paths->of[other] != NULL && is_same_destination(path, paths->of[other])) {
                return FAIL_AT(problem, path, 0, "%s%s and %s%s cannot both write here",
                               paths->prefix, names[other], paths->prefix, names[kind]);
            }
        }
    }
    return true;
}

// It searches for keys and does not parse, so a file with a syntax error is spared too. Only a
// report has "end_ns".
static const char *kind_of_json(const Stream *stream) {
    const char *text = stream->at;
    if (strstr(text, "\"end_ns\":") != NULL) {
        return NULL;
    }
    if (strstr(text, "\"expect\"") != NULL || strstr(text, "\"input\"") != NULL ||
        strstr(text, "\"script\"") != NULL) {
        return "a scenario";
    }
    return strstr(text, "\"base\"") != NULL ? "a part file" : NULL;
}

static bool is_script(Stream *stream) {
    Script script = {0};
    Job job = {0};
    Problem ignored;
    const bool is = has_extension(stream->name, ".stim") ||
                    (stream_read_all(stream, LARGEST_SCRIPT, &ignored) &&
                     script_read(&script, stream->name, stream->at, NULL, &job, &ignored) &&
                     script.line_count > 0 && script_check_words(&script, &ignored));
    script_free(&script);
    job_free(&job);
    return is;
}

// NULL for a file that may be replaced.
static const char *kind_to_spare(Stream *stream, bool by_vcd) {
    const WaveformFormat *format = waveform_format_of(stream);
    if (format != NULL) {
        return by_vcd && format == &vcd_format ? NULL : "a waveform";
    }
    if (launch_recognises(stream)) {
        return "a program";
    }
    if (stream->at[strspn(stream->at, " \t\r\n")] == '{') {
        return kind_of_json(stream);
    }
    return is_script(stream) ? "a script" : NULL;
}

static bool guard_file(const OutputPaths *paths, OutputKind output, Problem *problem) {
    const char *path = paths->of[output];
    Destination destination = destination_of(path);
    const char *kind = NULL;
    if (destination.descriptor < 0 && is_file(path)) {
        Stream stream;
        if (stream_open(&stream, path, NULL, problem) && waveform_peek(&stream, problem)) {
            kind = kind_to_spare(&stream, output == OUTPUT_VCD);
        }
        stream_close(&stream);
    }
    free(destination.path);
    return kind == NULL ||
           FAIL_AT(
               problem, path, 0,
               "this is %s, and %s%s would overwrite it; choose another path, or remove it first",
               kind, paths->prefix, names[output]);
}

bool guard_outputs(const OutputPaths *paths, const char *const inputs[], size_t input_count,
                   Problem *problem) {
    bool is_safe = guard_inputs(paths, inputs, input_count, problem);
    for (OutputKind kind = 0; kind < OUTPUT_COUNT && is_safe; kind++) {
        is_safe = paths->of[kind] == NULL || guard_file(paths, kind, problem);
    }
    return is_safe;
}

void guard_tell_of_older_reports(const OutputPaths *paths, Problem *problem) {
    static const OutputKind reports[] = {OUTPUT_JSON, OUTPUT_JUNIT, OUTPUT_HTML};
    const bool has_place = problem->has_place;
    for (size_t i = 0; i < COUNT_OF(reports); i++) {
        const char *path = paths->of[reports[i]];
        if (path != NULL && strstr(problem->text, " would overwrite ") == NULL &&
            !is_standard_output(path) && is_file(path)) {
            problem_set(problem, "%s (%s was not written, and is from an earlier run)",
                        problem->text, path);
        }
    }
    problem->has_place = has_place;
}
