// Learns from examples how likely each symbol is after the two before it.
#ifndef DIAGNOSIS_TRIGRAMS_H
#define DIAGNOSIS_TRIGRAMS_H

#include <stdint.h>

enum { TRIGRAM_SYMBOLS = 32 };

// The symbols that were seen in one context.
typedef struct {
    uint16_t total, different;
    uint16_t counts[TRIGRAM_SYMBOLS];
} Followers;

// Starts out zeroed.
typedef struct {
    Followers anywhere, after_one[TRIGRAM_SYMBOLS], after_two[TRIGRAM_SYMBOLS * TRIGRAM_SYMBOLS];
} Trigrams;

// The last two symbols. It starts as 0, which is also the symbol that ends a sequence.
typedef uint32_t TrigramContext;

// Each of these moves the context on. The cost is in bits.
void trigrams_learn(Trigrams *trigrams, TrigramContext *context, uint32_t symbol);
double trigrams_cost(const Trigrams *trigrams, TrigramContext *context, uint32_t symbol);

#endif
