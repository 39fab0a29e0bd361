#include "frontends/apps/cli/commands.h"

#include "frontends/common/interrupt.h"
#include "frontends/common/memory.h"
#include "frontends/common/output.h"
#include "frontends/common/text.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *operands;
    size_t least_operands, most_operands;
    OptionPlace kind;
    int (*run)(const Options *options, Problem *problem);
    const char *summary;
    const char *example;
} Subcommand;

static const Subcommand commands[] = {
    {"run", "INPUT", 1, 1, COMMAND_RUN, command_run,
     "simulate, and print the picture and the findings",
     "  ledsim run trace.vcd --part HCMS-3976\n"
     "  ledsim run capture.sr --part TSM6755 --pin data=D0 --pin clock=D1 --png shown.png\n"
     "  ledsim run clock.ino --board uno --library ../LedDisplay --until 2s --part HCMS-3966 \\\n"
     "      --pin din=D6 --pin rs=D7 --pin clk=D8 --pin ce=D9 --pin rst=D10\n"},
    {"view", "INPUT", 1, 1, COMMAND_VIEW, command_view,
     "the same in a window; press ? there for the keys", "  ledsim view hello.stim\n"},
    {"test", "PATH...", 1, SIZE_MAX, COMMAND_TEST, command_test,
     "run scenarios: files, or folders searched for them",
     "  ledsim test scenarios -j 4 --junit results.xml\n"},
    {"parts", "[PART]", 0, 1, COMMAND_PARTS, command_parts,
     "list the catalogue, or one part's figures and their sources", "  ledsim parts HCMS-2975\n"},
    {"rules", "", 0, 0, COMMAND_RULES, command_rules,
     "list a part's rules, with limits and datasheet symbols",
     "  ledsim rules --part HCMS-3966 --set vlogic=5\n"},
    {"signals", "FILE", 1, 1, COMMAND_SIGNALS, command_signals,
     "list the signals of a waveform, a capture or a program", "  ledsim signals trace.vcd\n"},
    {"flags", "TOOL", 1, 1, COMMAND_FLAGS, command_flags,
     "print what verilator, icarus, ghdl, ghdl-run, yosys or python needs",
     "  verilator --binary --timing $(ledsim flags verilator) --top-module tb tb.sv\n"},
};

static void print_help(const Subcommand *only) {
    puts(only != NULL ? "Usage:"
                      : "ledsim simulates serial LED display modules from their pins.\n\nUsage:");
    for (const Subcommand *command = commands; command < commands + COUNT_OF(commands); command++) {
        if (only == NULL || only == command) {
            printf("  ledsim %s %-*s %s\n", command->name, (int)(15 - strlen(command->name)),
                   command->operands, command->summary);
        }
    }
    if (only == NULL || only->kind == COMMAND_RUN || only->kind == COMMAND_VIEW) {
        puts("\nINPUT is a VCD, an FST, a sigrok session, a CSV, a .stim script, a scenario, AVR\n"
             "firmware, an Arduino sketch, a PlatformIO folder or a Python file. - is standard "
             "input.");
    }
    options_print(only != NULL ? (uint32_t)only->kind : UINT32_MAX);
    puts("\nExamples:");
    for (const Subcommand *command = commands; command < commands + COUNT_OF(commands); command++) {
        fputs(only == NULL || only == command ? command->example : "", stdout);
    }
    puts("\nExit status: 0 clean, 1 an error finding or a failed expectation, 2 bad usage or "
         "input.");
}

static int run_parsed(const Subcommand *command, const Options *options, Problem *problem) {
    if (options->help) {
        print_help(command);
        return EXIT_CLEAN;
    }
    if (options->operand_count < command->least_operands) {
        problem_set(problem, "%s needs %s; see \"ledsim %s --help\"", command->name,
                    command->operands, command->name);
        return EXIT_BAD_INPUT;
    }
    if (options->operand_count > command->most_operands) {
        problem_set(problem, "%s does not take \"%.200s\"; see \"ledsim %s --help\"", command->name,
                    options->operands[command->most_operands], command->name);
        return EXIT_BAD_INPUT;
    }
    return command->run(options, problem);
}

static int run_command(const Subcommand *command, char *const arguments[], Problem *problem) {
    Options options;
    const int status = options_parse(&options, command->kind, arguments, problem)
                           ? run_parsed(command, &options, problem)
                           : EXIT_BAD_INPUT;
    if (status == EXIT_BAD_INPUT && problem->text[0] != '\0') {
        guard_tell_of_older_reports(&options.outputs, problem);
    }
    options_free(&options);
    return status;
}

static int dispatch(char *const arguments[], Problem *problem) {
    const char *name = arguments[0];
    if (name == NULL) {
        problem_set(problem,
                    "no command is given; try \"ledsim run trace.vcd --part HCMS-3976\", or "
                    "\"ledsim --help\"");
        return EXIT_BAD_INPUT;
    }
    if (is_one_of(name, "--help -h help")) {
        print_help(NULL);
        return EXIT_CLEAN;
    }
    if (is_one_of(name, "--version -V")) {
        puts("ledsim " LEDSIM_VERSION);
        return EXIT_CLEAN;
    }
    Nearest nearest = nearest_start(name);
    for (const Subcommand *command = commands; command < commands + COUNT_OF(commands); command++) {
        if (strcmp(name, command->name) == 0) {
            return run_command(command, arguments, problem);
        }
        nearest_offer(&nearest, command->name);
    }
    problem_set(problem, "unknown command \"%.60s\"; did you mean \"%s\"? See \"ledsim --help\"",
                name, nearest.best);
    return EXIT_BAD_INPUT;
}

int main(int argc, char *argv[]) {
    static Problem problem;
    Output standard;
    interrupt_install();
    int status = dispatch(argv + (argc > 0), &problem);
    if (status != EXIT_BAD_INPUT &&
        !(output_open(&standard, "-", &problem) && output_close(&standard, &problem))) {
        status = EXIT_BAD_INPUT;
    }
    interrupt_pass_on();
    if (status == EXIT_BAD_INPUT && problem.text[0] != '\0') {
        problem_print(&problem);
    }
    return status;
}
