#include "frontends/common/problem.h"

#include "frontends/common/text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

void problem_set(Problem *problem, const char *format, ...) {
    // An argument may be the problem's own text.
    char text[sizeof problem->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    memcpy(problem->text, text, strlen(text) + 1);
    problem->has_place = false;
}

void problem_place(Problem *problem, const char *file, uint64_t line) {
    if (!problem->has_place && line > 0) {
        problem_set(problem, "%s:%" PRIu64 ": %s", file, line, problem->text);
    } else if (!problem->has_place) {
        problem_set(problem, "%s: %s", file, problem->text);
    }
    problem->has_place = true;
}

void problem_print(const Problem *problem) {
    print_safely(stderr, "%s%s\n", problem->has_place ? "" : "ledsim: ", problem->text);
}
