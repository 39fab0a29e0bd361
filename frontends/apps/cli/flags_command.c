#include "frontends/apps/cli/commands.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/common/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define CHECKERS "@share/ledsim/hdl/ledsim_checkers.sv"

// In the flags, @ stands for the folder that ledsim is installed in.
static const struct {
    const char *names, *plug_in, *flags;
} tools[] = {
    // A toolchain with its own system root, such as conda's, cannot see what the library needs.
    {"verilator", "libledsim-dpi.so",
     "-v @share/ledsim/hdl/ledsim.sv -v " CHECKERS
     " -LDFLAGS -L@lib/ledsim -LDFLAGS -lledsim-dpi -LDFLAGS "
     "-Wl,-rpath,@lib/ledsim,--allow-shlib-undefined"},
    {"icarus iverilog", "ledsim.vpi",
     "-g2012 -L @lib/ledsim -m ledsim -l @share/ledsim/hdl/ledsim.sv"},
    {"ghdl", "ledsim-ghdl.vpi", "@share/ledsim/hdl/ledsim.vhd"},
    {"ghdl-run", "ledsim-ghdl.vpi", "--vpi=@lib/ledsim/ledsim-ghdl.vpi"},
    {"python", "libledsim-python.so", "@share/ledsim/python"},
    {"yosys", NULL, CHECKERS},
};

static bool has_plug_in(const char *name, const char *root) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%slib/ledsim/%s", root, name);
    return is_file(path);
}

static bool print_flags(size_t tool, const char *root, Problem *problem) {
    if (tools[tool].plug_in != NULL && !has_plug_in(tools[tool].plug_in, root)) {
        return FAIL(problem, "this build has no plug-in for that; %s",
                    has_extension(tools[tool].plug_in, ".vpi")
                        ? "install the package iverilog and build again"
                        : "run make");
    }
    if (strpbrk(root, " \t\n") != NULL && !same_word(tools[tool].names, "python")) {
        return FAIL(problem,
                    "the path \"%s\" has a space, where a shell would split it; install "
                    "ledsim to another prefix",
                    root);
    }
    for (const char *at = tools[tool].flags; *at != '\0'; at++) {
        fputs(*at == '@' ? root : (const char[]){*at, '\0'}, stdout);
    }
    putchar('\n');
    return true;
}

int command_flags(const Options *options, Problem *problem) {
    size_t tool = 0;
    while (tool < COUNT_OF(tools) && !is_one_of(options->operands[0], tools[tool].names)) {
        tool++;
    }
    if (tool == COUNT_OF(tools)) {
        problem_set(problem,
                    "flags takes verilator, icarus, ghdl, ghdl-run, python or yosys, not \"%.60s\"",
                    options->operands[0]);
        return EXIT_BAD_INPUT;
    }
    char *root = installed_path("");
    const bool printed = print_flags(tool, root, problem);
    free(root);
    return printed ? EXIT_CLEAN : EXIT_BAD_INPUT;
}
