// libFuzzer's entry. FUZZ_TARGET in the environment names the parser.
#include "tests/fuzz/targets.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const char *name = getenv("FUZZ_TARGET");
    for (size_t i = 0; name != NULL && i < FUZZ_TARGETS; i++) {
        if (strcmp(name, fuzz_targets[i].name) == 0) {
            fuzz_targets[i].run(bytes, size);
            return 0;
        }
    }
    abort();
}
