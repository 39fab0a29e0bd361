// A script, which drives the pins itself.
#include "frontends/input/source/kinds.h"

#include "frontends/common/part.h"
#include "frontends/input/program/foreign.h"

#include <string.h>

// Any text that is nothing else.
static bool recognises(const Stream *head) {
    Problem ignored;
    return !scenario_recognises(head) &&
           (has_extension(head->name, ".stim") ||
            (refuse_foreign_program(head, &ignored) && !has_extension(head->name, ".vcd") &&
             memchr(head->at, '\0', stream_available(head)) == NULL));
}

static bool has_mark(const Script *script, const char *name) {
    for (size_t i = 0; i < script->command_count; i++) {
        if (script->commands[i].verb == DO_MARK && strcmp(script->commands[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static bool check_marks(const Source *source, const Expectations *expect, Problem *problem) {
    for (size_t i = 0; i < expect->frame_count; i++) {
        const FrameCheck *check = &expect->frames[i];
        if (check->after != NULL && !has_mark(&source->script, check->after)) {
            return FAIL_AT(problem, check->span.end > 0 ? source->script.name : source->facts.name,
                           check->line, "the script has no line \"mark %.60s\" to count from",
                           check->after);
        }
    }
    return true;
}

bool script_source_open_text(Source *source, const char *name, const char *text,
                             const uint64_t *lines, Job *job, Problem *problem) {
    source->facts.script_name = name;
    const bool opened = job_check_input(job, INPUT_SCRIPT, problem) &&
                        script_read(&source->script, name, text, lines, job, problem) &&
                        script_check_words(&source->script, problem) &&
                        job_configure(job, &source->spec, problem) &&
                        ((job->pin_count == 0 && job->shown_signals.count == 0) ||
                         FAIL(problem, "a script drives the pins itself; leave out --%s",
                              job->pin_count > 0 ? "pin" : "show")) &&
                        script_compile(&source->script, source->spec, job, problem) &&
                        check_marks(source, &job->expect, problem);
    text_add(&source->facts.notes, "%s", text_of(&source->script.notes));
    for (uint32_t pin = 0; opened && pin < part_pin_count(source->spec); pin++) {
        text_add(&source->facts.pins[pin], "%s", part_pin_name(source->spec, pin));
    }
    return opened || FAILED_AT(problem, source->facts.name, 0);
}

static bool open_script(Source *source, Job *job, Problem *problem) {
    Stream *stream = &source->stream;
    return stream_read_all(stream, LARGEST_SCRIPT, problem) &&
           script_source_open_text(source, stream->name, stream->at, NULL, job, problem);
}

static ledsim_time tell_exposure(void *session) {
    return ledsim_exposure(((Session *)session)->display);
}

static void on_expect(void *session, const FrameCheck *check) {
    session_check_frame(session, check);
}

static void on_miss(void *session, const FrameCheck *check, ledsim_time end) {
    run_checks_miss(&((Session *)session)->run_checks, check, end);
}

static ledsim_time on_mark(void *session, const char *name, ledsim_time time) {
    return run_checks_mark(&((Session *)session)->run_checks, name, time);
}

static bool play(Source *source, Session *session, Feed *feed) {
    const Job *job = session->job;
    const ScriptHost host = {.user = session,
                             .exposure = tell_exposure,
                             .expect = on_expect,
                             .miss = on_miss,
                             .mark = on_mark,
                             .scan_until =
                                 job->until.is_given ? job->until.time : job_latest_frame(job),
                             .most_changes = source->most_script_changes};
    return script_play(&source->script, source->spec, &host, feed);
}

const SourceKind script_source = {recognises, open_script, play};
