// Tests that also fail if they leave memory allocated or a file open, with no need of a sanitizer.
#ifndef SUPPORT_LEAKS_H
#define SUPPORT_LEAKS_H

#include "tests/support/test.h"

void run_and_find_leaks(void (*body)(int turn), int turn);

#define LEAK_TEST_EACH(name, turns)                                                                \
    static void name##_body(int turn);                                                             \
    TEST_EACH(name, turns) {                                                                       \
        run_and_find_leaks(name##_body, turn);                                                     \
    }                                                                                              \
    static void name##_body(int turn __attribute__((unused)))

#define LEAK_TEST(name) LEAK_TEST_EACH(name, 1)

#endif
