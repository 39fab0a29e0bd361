#include "frontends/apps/cli/commands.h"

#ifdef HAVE_SDL2
#include "frontends/common/lazy.h"
#include "frontends/common/paths.h"

#include <stdlib.h>

// The window is a plug-in, so that no other command waits for SDL2 to load.
int command_view(const Options *options, Problem *problem) {
    ViewRequest request = options->view;
    request.path = options->operands[0];
    request.job = &options->job;
    char *plug_in = installed_path("lib/ledsim/libledsim-window.so");
    const bool is_loaded =
        lazy_load(plug_in, "the window", "libsdl2-2.0-0, and libfreetype6", problem);
    free(plug_in);
    return is_loaded ? LAZY(window_show)(&request, problem) : EXIT_BAD_INPUT;
}
#else
int command_view(const Options *options, Problem *problem) {
    (void)options;
    problem_set(problem,
                "this build has no window; install libsdl2-dev and build again, or use --png");
    return EXIT_BAD_INPUT;
}
#endif
