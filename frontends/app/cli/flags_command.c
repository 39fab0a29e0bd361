#include "frontends/app/cli/commands.h"

#include "frontends/common/paths.h"
#include "frontends/common/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool print_flags(bool for_verilator, const char *modules, const char *libraries,
                        Problem *problem) {
    Text plugin = {0};
    text_add(&plugin, "%s/%s", libraries, for_verilator ? "libledsim-dpi.so" : "ledsim.vpi");
    const bool exists = access(text_of(&plugin), R_OK) == 0;
    text_free(&plugin);
    if (!exists) {
        return FAIL(problem, "this build has no plug-in for that simulator; %s",
                    for_verilator ? "run make" : "install the package iverilog and build again");
    }
    if (strpbrk(libraries, " \t\n") != NULL) {
        return FAIL(problem,
                    "the path \"%s\" has a space, where a shell would split it; install "
                    "ledsim to another prefix",
                    libraries);
    }
    if (for_verilator) {
        // A toolchain with its own system root, such as conda's, cannot see what the library needs.
        printf("-v %s/ledsim.sv -LDFLAGS -L%s -LDFLAGS -lledsim-dpi -LDFLAGS "
               "-Wl,-rpath,%s,--allow-shlib-undefined\n",
               modules, libraries, libraries);
    } else {
        printf("-g2012 -L %s -m ledsim -l %s/ledsim.sv\n", libraries, modules);
    }
    return true;
}

int command_flags(const Options *options, Problem *problem) {
    const char *simulator = options->operands[0];
    if (!is_one_of(simulator, "verilator icarus iverilog")) {
        problem_set(problem, "flags takes verilator or icarus, not \"%.60s\"", simulator);
        return EXIT_BAD_INPUT;
    }
    char *modules = installed_path("share/ledsim/hdl");
    char *libraries = installed_path("lib/ledsim");
    const bool printed =
        print_flags(same_word(simulator, "verilator"), modules, libraries, problem);
    free(modules);
    free(libraries);
    return printed ? EXIT_CLEAN : EXIT_BAD_INPUT;
}
