// A report is of a finished run, yet the display must go on afterwards. So it is made by another
// session, which gets the display's history.
#include "frontends/apps/python/state.h"

#include "frontends/apps/run/outputs.h"
#include "frontends/common/memory.h"
#include "frontends/input/scenario/expect_reader.h"
#include "frontends/output/report/report.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

// A shorter history is played again in less time than a fork takes.
enum { CHANGES_WORTH_A_FORK = 20000 };

typedef void ReportWriter(const Result *result, FILE *file);

FILE *python_open_answer(PythonDisplay *display) {
    free(display->answer);
    return must_have(open_memstream(&display->answer, &display->answer_size));
}

static bool read_expectations(const char *text, Job *job, Problem *problem) {
    Stream stream;
    JsonFile json = {0};
    const bool is_read = stream_open_memory(&stream, "expect", text, strlen(text), problem) &&
                         json_read(&json, &stream, problem) &&
                         expectations_read(&json, json.root, &job->expect);
    json_close(&json);
    stream_close(&stream);
    return is_read;
}

// Close it whether or not it opened.
static bool rerun_open(Rerun *rerun, PythonDisplay *display, const char *expect) {
    const InputFacts *facts = &display->facts;
    *rerun = (Rerun){.expect = copy_text(expect),
                     .job = job_derive(&display->job),
                     .facts = {.name = facts->name,
                               .strict_switch = "strict=True",
                               .tied_pins = facts->tied_pins,
                               .signals = facts->signals}};
    text_add(&rerun->facts.notes, "%s", text_of(&facts->notes));
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        text_add(&rerun->facts.pins[pin], "%s", text_of(&facts->pins[pin]));
    }
    if (read_expectations(expect, &rerun->job, &display->problem)) {
        rerun->session = session_open(&rerun->job, ledsim_display_spec(display->session->display),
                                      &rerun->facts, &display->problem);
    }
    return rerun->session != NULL;
}

static bool deliver(Feed *feed) {
    return session_take_batch(feed->user, feed);
}

static bool rerun_catch_up(Rerun *rerun, PythonDisplay *display) {
    Feed feed = {.deliver = deliver, .user = rerun->session, .problem = &display->problem};
    rerun->facts.is_cut_short = display->facts.is_cut_short;
    watchers_listen(&rerun->session->watchers);
    while (rerun->played < display->history.count) {
        const ledsim_change *change = series_item(&display->history, rerun->played++);
        feed.now = change->time;
        if (!feed_change(&feed, change->pin, change->level)) {
            return false;
        }
    }
    feed.now = display->now;
    return feed_flush(&feed);
}

static const Result *rerun_finish(Rerun *rerun, PythonDisplay *display) {
    return rerun_catch_up(rerun, display) ? session_finish(rerun->session, &display->problem)
                                          : NULL;
}

void rerun_close(Rerun *rerun) {
    session_destroy(rerun->session);
    input_facts_free(&rerun->facts);
    job_free(&rerun->job);
    free(rerun->expect);
    *rerun = (Rerun){0};
}

// A fork finishes its own copy of the session, so ours stays open for the next changes. A test that
// asks for a report after each write then takes linear time. A NUL marks a whole report.
static bool report_in_fork(PythonDisplay *display, ReportWriter *write_report) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return false;
    }
    const pid_t child = fork();
    close(ends[child == 0 ? 0 : 1]);
    if (child == 0) {
        const Result *result = session_finish(display->reporter.session, &display->problem);
        FILE *to_parent = fdopen(ends[1], "w");
        if (result != NULL && to_parent != NULL) {
            write_report(result, to_parent);
            fputc('\0', to_parent);
            fclose(to_parent);
        }
        _exit(0);
    }
    FILE *from_child = must_have(fdopen(ends[0], "r"));
    const ssize_t length = getdelim(&display->answer, &display->answer_size, '\0', from_child);
    fclose(from_child);
    if (child > 0) {
        TEMP_FAILURE_RETRY(waitpid(child, NULL, 0));
    }
    return length > 0 && display->answer[length - 1] == '\0';
}

const char *ledsim_python_report(PythonDisplay *display, const char *expect, bool as_json) {
    ReportWriter *write_report = as_json ? report_write_json : report_print;
    Rerun *reporter = &display->reporter;
    if (reporter->expect == NULL || strcmp(reporter->expect, expect) != 0) {
        rerun_close(reporter);
        rerun_open(reporter, display, expect);
    }
    const bool is_fed = reporter->session != NULL && rerun_catch_up(reporter, display);
    if (is_fed && reporter->played >= CHANGES_WORTH_A_FORK &&
        report_in_fork(display, write_report)) {
        return display->answer;
    }
    const Result *result = is_fed ? session_finish(reporter->session, &display->problem) : NULL;
    if (result != NULL) {
        FILE *file = python_open_answer(display);
        write_report(result, file);
        fclose(file);
    }
    rerun_close(reporter);
    return result != NULL ? display->answer : NULL;
}

const char *ledsim_python_log(PythonDisplay *display) {
    Rerun rerun;
    Log log;
    const Result *result = NULL;
    FILE *file = python_open_answer(display);
    if (rerun_open(&rerun, display, "{}")) {
        log_start(&log, &rerun.session->watchers, file, NULL);
        result = rerun_finish(&rerun, display);
    }
    fclose(file);
    rerun_close(&rerun);
    return result != NULL ? display->answer : NULL;
}

bool ledsim_python_save(PythonDisplay *display, const char *expect, const char *kind,
                        const char *path) {
    Rerun rerun;
    Outputs outputs = {0};
    OutputPaths paths = {.prefix = "save_"};
    Problem *problem = &display->problem;
    for (OutputKind each = 0; each < OUTPUT_COUNT; each++) {
        paths.of[each] = strcmp(kind, output_kind_name(each)) == 0 ? path : NULL;
    }
    const Result *result =
        rerun_open(&rerun, display, expect) &&
                outputs_start(&outputs, &paths, (Look){.gain = 1}, rerun.session, problem)
            ? rerun_finish(&rerun, display)
            : NULL;
    const bool saved = result != NULL && outputs_write(&outputs, result, problem) &&
                       outputs_commit(&outputs, problem);
    outputs_free(&outputs);
    rerun_close(&rerun);
    return saved;
}
