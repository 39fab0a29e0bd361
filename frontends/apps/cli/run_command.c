#include "frontends/apps/cli/commands.h"

#include "frontends/apps/run/outputs.h"
#include "frontends/apps/run/run.h"
#include "frontends/common/interrupt.h"
#include "frontends/output/report/log.h"
#include "frontends/output/report/report.h"

#include <unistd.h>

static bool start(const Options *options, Run *run, Outputs *outputs, Output *terminal, Log *log,
                  Problem *problem) {
    StringList inputs = {0};
    run_files(run, &inputs);
    if (options->outputs.of[OUTPUT_JSON] != NULL || options->outputs.of[OUTPUT_HTML] != NULL) {
        input_facts_list_files(&run->source.facts, &inputs, &run->source.stream);
    }
    list_include(&inputs, options->operands[0]);
    const bool started =
        guard_inputs(&options->outputs, list_items(&inputs), inputs.count, problem) &&
        output_open(terminal, options_use_stdout(options) ? NULL : "-", problem) &&
        outputs_start(outputs, &options->outputs, options->view.look, run->session, problem);
    list_free(&inputs);
    if (options->log) {
        log_start(log, &run->session->watchers, terminal->file != NULL ? stdout : stderr, terminal);
    }
    run->source.most_script_changes = outputs_keep_changes(outputs) ? MOST_KEPT_SCRIPT_CHANGES : 0;
    run->source.program.echoes = true;
    run->shows_progress = isatty(STDERR_FILENO) != 0 && !options->log;
    return started;
}

static bool finish(const Options *options, const Result *result, Outputs *outputs, Output *terminal,
                   Problem *problem) {
    report_print_asides(result);
    if (!outputs_write(outputs, result, problem)) {
        return false;
    }
    if (terminal->file != NULL) {
        fputs(options->log ? "\n" : "", stdout);
        report_print(result, stdout);
    }
    return output_close(terminal, problem) && may_go_on(problem) &&
           outputs_commit(outputs, problem);
}

int command_run(const Options *options, Problem *problem) {
    Run *run = NULL;
    Outputs outputs = {0};
    Output terminal = {0};
    Log log;
    int status = EXIT_BAD_INPUT;
    if (run_open(&run, options->operands[0], &options->job, NULL, problem) &&
        start(options, run, &outputs, &terminal, &log, problem)) {
        const Result *result = run_play(run, problem);
        if (result != NULL && finish(options, result, &outputs, &terminal, problem)) {
            status = result->passed ? EXIT_CLEAN : EXIT_FAILED;
        }
    }
    outputs_free(&outputs);
    run_destroy(run);
    return status;
}
