#include "frontends/apps/cli/commands.h"

#include "frontends/common/interrupt.h"
#include "frontends/common/output.h"

// Before the cases have run, only their own paths are known.
static bool spares_cases(const Options *options, const CaseList *suite, Problem *problem) {
    bool spared = !options_use_stdout(options) || FAIL(problem, "--junit and --html need a file");
    for (size_t i = 0; i < suite->count && spared; i++) {
        const Case *one = &suite->cases[i];
        spared =
            guard_inputs(&options->outputs, (const char *const *)&one->path, 1, problem) &&
            guard_inputs(&options->outputs, list_items(&one->files), one->files.count, problem);
    }
    return spared;
}

static bool write_outputs(const CaseList *suite, Output *junit, Output *html, Problem *problem) {
    if (junit->file != NULL) {
        suite_write_junit(suite, junit->file);
    }
    if (html->file != NULL) {
        suite_write_html(suite, html->file);
    }
    return output_close(junit, problem) && output_close(html, problem) && may_go_on(problem) &&
           output_commit(junit, problem) && output_commit(html, problem);
}

int command_test(const Options *options, Problem *problem) {
    Job job = options->job;
    job.expect.list_all_findings = true;
    SuiteOptions chosen = options->suite;
    chosen.job = &job;
    chosen.draws_failures = options->outputs.of[OUTPUT_HTML] != NULL;
    CaseList suite;
    Output junit = {0};
    Output html = {0};
    int status = EXIT_BAD_INPUT;
    if (suite_find(&suite, options->operands, options->operand_count, &chosen, problem) &&
        spares_cases(options, &suite, problem) &&
        guard_outputs(&options->outputs, NULL, 0, problem) &&
        output_open(&junit, options->outputs.of[OUTPUT_JUNIT], problem) &&
        output_open(&html, options->outputs.of[OUTPUT_HTML], problem)) {
        suite_run(&suite, &chosen);
        if (may_go_on(problem) && spares_cases(options, &suite, problem) &&
            write_outputs(&suite, &junit, &html, problem)) {
            problem->text[0] = '\0'; // each broken file has been reported
            status = suite_count(&suite, CASE_BROKEN) > 0   ? EXIT_BAD_INPUT
                     : suite_count(&suite, CASE_FAILED) > 0 ? EXIT_FAILED
                                                            : EXIT_CLEAN;
        }
    }
    output_discard(&junit);
    output_discard(&html);
    suite_free(&suite);
    return status;
}
