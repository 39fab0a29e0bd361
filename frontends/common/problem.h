// Why something could not be done, in words for the user.
#ifndef COMMON_PROBLEM_H
#define COMMON_PROBLEM_H

#include <stdbool.h>
#include <stdint.h>

enum { EXIT_CLEAN = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

typedef struct {
    char text[8192];
    bool has_place;
} Problem;

void problem_set(Problem *problem, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Puts "file:line: " in front, unless the problem has its place already. Line 0 is left out.
void problem_place(Problem *problem, const char *file, uint64_t line);
void problem_print(const Problem *problem);

// Each is false, so that a function can end with `return FAIL(...)`.
#define FAIL(problem, ...) (problem_set((problem), __VA_ARGS__), false)
#define FAILED_AT(problem, file, line) (problem_place((problem), (file), (line)), false)
#define FAIL_AT(problem, file, line, ...)                                                          \
    (problem_set((problem), __VA_ARGS__), FAILED_AT((problem), (file), (line)))

#endif
