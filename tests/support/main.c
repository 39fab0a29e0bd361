#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <malloc.h>
#include <stdlib.h>

enum { TIMEOUT_S = 300 }; // only against a hang: a sanitized build on a busy machine is slow

static SRunner *runner;

void register_test(const TTest *test, int turns) {
    static const char *file = "";
    static TCase *tests;
    if (strcmp(file, test->file) != 0) {
        Suite *suite = suite_create(test->file);
        file = test->file;
        tests = tcase_create("");
        tcase_set_timeout(tests, TIMEOUT_S);
        tcase_add_checked_fixture(tests, NULL, scratch_clear);
        suite_add_tcase(suite, tests);
        runner = runner != NULL ? runner : srunner_create(NULL);
        srunner_add_suite(runner, suite);
    }
    tcase_add_loop_test(tests, test, 0, turns);
}

int main(void) {
    // Tests make thousands of displays, whose memory would otherwise be mapped anew each time.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
