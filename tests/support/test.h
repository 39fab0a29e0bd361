// Check, with tests that register themselves. Each file is one suite, named by its path.
#ifndef SUPPORT_TEST_H
#define SUPPORT_TEST_H

#include "frontends/common/memory.h"

#include <check.h>
#include <fnmatch.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

void register_test(const TTest *test, int turns);

// The body runs once for each `turn` below `turns`.
#define TEST_EACH(name, turns)                                                                     \
    static void name(int turn);                                                                    \
    __attribute__((constructor)) static void register_##name(void) {                               \
        static const TTest test = {#name, name, __FILE__, __LINE__};                               \
        register_test(&test, (int)(turns));                                                        \
    }                                                                                              \
    static void name(int turn __attribute__((unused)))

#define TEST(name) TEST_EACH(name, 1)

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr((text), (part)) != NULL, "\"%s\" lacks \"%s\"", (text), (part))

// A * in the pattern stands for any text.
#define assert_matches(text, pattern)                                                              \
    ck_assert_msg(fnmatch((pattern), (text), FNM_NOESCAPE) == 0, "\"%s\" is not \"%s\"", (text),   \
                  (pattern))

// Within a share of the expected value.
#define assert_near(actual, expected, share)                                                       \
    ck_assert_double_eq_tol((actual), (expected), fabs((double)(expected)) * (share) + 1e-12)

#endif
