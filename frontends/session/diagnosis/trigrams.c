#include "frontends/session/diagnosis/trigrams.h"

#include <math.h>

static TrigramContext after(TrigramContext context, uint32_t symbol) {
    return symbol == 0 ? 0 : context % TRIGRAM_SYMBOLS * TRIGRAM_SYMBOLS + symbol;
}

static void count(Followers *followers, uint32_t symbol) {
    followers->total++;
    if (followers->counts[symbol]++ == 0) {
        followers->different++;
    }
}

void trigrams_learn(Trigrams *trigrams, TrigramContext *context, uint32_t symbol) {
    count(&trigrams->anywhere, symbol);
    count(&trigrams->after_one[*context % TRIGRAM_SYMBOLS], symbol);
    count(&trigrams->after_two[*context], symbol);
    *context = after(*context, symbol);
}

// Witten-Bell smoothing: the more different symbols have followed, the likelier is a new one.
static double probability(const Followers *followers, uint32_t symbol, double in_shorter_context) {
    const double weight = followers->different + 1;
    return (followers->counts[symbol] + weight * in_shorter_context) / (followers->total + weight);
}

double trigrams_cost(const Trigrams *trigrams, TrigramContext *context, uint32_t symbol) {
    double chance = probability(&trigrams->anywhere, symbol, 1.0 / TRIGRAM_SYMBOLS);
    chance = probability(&trigrams->after_one[*context % TRIGRAM_SYMBOLS], symbol, chance);
    chance = probability(&trigrams->after_two[*context], symbol, chance);
    *context = after(*context, symbol);
    return -log2(chance);
}
