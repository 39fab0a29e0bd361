// Seeded random numbers, the same on every machine.
#ifndef SUPPORT_RANDOM_H
#define SUPPORT_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint32_t random_below(Random *random, uint32_t bound) {
    random->state = random->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    const uint64_t mixed = (random->state ^ random->state >> 31) * UINT64_C(0xD6E8FEB86659FD93);
    return (uint32_t)((mixed >> 32) * bound >> 32);
}

// From 1 up to 2 to the power of `bits`, with each order of magnitude as likely as the others.
static inline int64_t random_span(Random *random, uint32_t bits) {
    const int64_t least = INT64_C(1) << random_below(random, bits);
    return least + (int64_t)((double)least * random_below(random, 1U << 30) / (1U << 30));
}

#endif
