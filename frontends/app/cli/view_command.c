#include "frontends/app/cli/commands.h"

#include "frontends/output/window/window.h"

int command_view(const Options *options, Problem *problem) {
    const ViewRequest request = {options->operands[0], &options->job,  options->look,
                                 options->speed,       options->title, (uint32_t)options->stagger};
    return window_show(&request, problem);
}
