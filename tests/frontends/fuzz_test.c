// Replays the inputs that fuzzing has found faults with. A target aborts on a broken promise.
#include "tests/fuzz/targets.h"

#include "frontends/common/text.h"
#include "tests/support/test.h"

#include <glob.h>

TEST(no_input_that_fuzzing_found_breaks_a_promise) {
    glob_t found;
    size_t replayed = 0;
    ck_assert_int_eq(glob("tests/fuzz/found/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc * FUZZ_TARGETS; i++) {
        const char *path = found.gl_pathv[i / FUZZ_TARGETS];
        const FuzzTarget *target = &fuzz_targets[i % FUZZ_TARGETS];
        if (starts_with(strrchr(path, '/') + 1, target->name)) {
            uint8_t bytes[8192];
            FILE *file = must_have(fopen(path, "rbe"));
            target->run(bytes, fread(bytes, 1, sizeof bytes, file));
            fclose(file);
            replayed++;
        }
    }
    ck_assert_uint_eq(replayed, found.gl_pathc);
    globfree(&found);
}
