// One target for each parser. libFuzzer drives them, and the unit tests replay what it found.
#ifndef FUZZ_TARGETS_H
#define FUZZ_TARGETS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name;
    void (*run)(const uint8_t *bytes, size_t size);
} FuzzTarget;

enum { FUZZ_TARGETS = 7 };

// Each aborts if its parser breaks a promise.
extern const FuzzTarget fuzz_targets[FUZZ_TARGETS];

#endif
