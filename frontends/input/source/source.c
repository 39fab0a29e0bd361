#include "frontends/input/source/kinds.h"

#include "frontends/common/memory.h"
#include "frontends/input/program/foreign.h"
#include "frontends/input/program/sketch.h"
#include "frontends/input/waveform/formats.h"

#include <stdlib.h>

// The first that recognises an input takes it.
static const SourceKind *const kinds[] = {&program_source, &waveform_source, &script_source};

static bool open_stream(Source *source, Job *job, Problem *problem) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (kinds[i]->recognises(&source->stream)) {
            source->kind = kinds[i];
            return source->kind->open(source, job, problem);
        }
    }
    return refuse_foreign_program(&source->stream, problem) &&
           FAIL_AT(problem, source->stream.name, 1,
                   "this is not a VCD, FST, sigrok session, CSV, script or program");
}

static bool open_file(Source *source, const char *path, const atomic_bool *cancel,
                      Problem *problem) {
    char *main_file = sketch_in_folder(path);
    source->main_file = main_file != NULL ? main_file : source->main_file;
    return stream_open(&source->stream, main_file != NULL ? main_file : path, cancel, problem);
}

static bool open_scenario(Source *source, const atomic_bool *cancel, Job *job, Problem *problem) {
    Scenario *scenario = &source->scenario;
    source->is_scenario = true;
    if (!scenario_read(scenario, &source->stream, job, problem)) {
        return false;
    }
    if (scenario->input == NULL) {
        source->kind = &script_source;
        return script_source_open_text(source, source->facts.name, text_of(&scenario->script),
                                       scenario->script_lines, job, problem);
    }
    stream_close(&source->stream);
    if (!open_file(source, scenario->input, cancel, problem)) {
        return JSON_FAIL(&scenario->json, cJSON_GetObjectItem(scenario->json.root, "input"), "%s",
                         problem->text);
    }
    return waveform_peek(&source->stream, problem) && open_stream(source, job, problem);
}

bool source_open(Source *source, const char *path, const atomic_bool *cancel, Job *job,
                 Problem *problem) {
    const Stream *head = &source->stream;
    const bool opened = open_file(source, path, cancel, problem);
    source->facts.name = head->name;
    if (!opened || !waveform_peek(&source->stream, problem)) {
        return false;
    }
    return scenario_recognises(head) && !vcd_format.recognises(head) &&
                   !program_source.recognises(head)
               ? open_scenario(source, cancel, job, problem)
               : open_stream(source, job, problem);
}

bool source_play(Source *source, Session *session, Feed *feed) {
    return source->kind->play(source, session, feed);
}

void source_close(Source *source) {
    waveform_close(&source->waveform);
    stream_close(&source->stream);
    script_free(&source->script);
    scenario_free(&source->scenario);
    program_free(&source->program);
    free(source->main_file);
    input_facts_free(&source->facts);
    ledsim_spec_destroy(source->spec);
}
