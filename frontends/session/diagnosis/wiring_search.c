#include "frontends/session/diagnosis/wiring_search.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/session/diagnosis/retiming.h"

#include <math.h>
#include <stdlib.h>

#define LEAST_GAIN 5.0 // in the protocol's score: more than one finding
// In bits, where the pictures are wrong anyway, and where they would pass.
#define COST_OF_CHANGE 2.0
#define COST_OF_FIRST_CHANGE 12.0

enum { MOST_CANDIDATES = MOST_PINS * MOST_PINS / 2 + 2 * MOST_PINS };

Patch patch_of(const Rewire *rewires, uint32_t count) {
    Patch patch = patch_straight();
    for (const Rewire *rewire = rewires; rewire < rewires + count; rewire++) {
        if (rewire->kind == REWIRE_SWAP) {
            uint32_t *first = &patch.sources[__builtin_ctz(rewire->pins)];
            uint32_t *second = &patch.sources[31 - __builtin_clz(rewire->pins)];
            const uint32_t held = *first;
            *first = *second;
            *second = held;
        }
        patch.inverted ^= rewire->kind == REWIRE_INVERT ? rewire->pins : 0;
    }
    return patch;
}

Wiring wiring_play(const WiringSearch *search, const Rewire *rewires, uint32_t count) {
    const ledsim_spec *spec = search->reader->map->spec;
    const uint32_t clock = ledsim_spec_pins_of(spec, LEDSIM_ROLE_CLOCK);
    Wiring wiring = {.count = count};
    Patch patch = patch_of(rewires, count);
    for (uint32_t i = 0; i < count; i++) {
        wiring.rewires[i] = rewires[i];
        patch.inverted ^= rewires[i].kind == REWIRE_SPI_MODE ? rewires[i].pins & clock : 0;
    }
    Excerpt own = excerpt_patched(&search->excerpt, &patch);
    for (const Rewire *rewire = wiring.rewires; rewire < wiring.rewires + count; rewire++) {
        if (rewire->kind == REWIRE_SPI_MODE && rewire->pins != clock) {
            own = retime_to_next_edge(&search->replay, own);
        } else if (rewire->kind == REWIRE_BIT_ORDER) {
            own = retime_low_bit_first(&search->replay, own);
        } else if (rewire->kind == REWIRE_EARLIER_PIN) {
            own = retime_before_select(spec, own, (uint32_t)__builtin_ctz(rewire->pins));
        }
    }
    wiring.tally = replay_tally(&search->replay, &own);
    wiring.score = score_protocol(wiring.tally, search->replay.display);
    excerpt_free(&own);
    return wiring;
}

typedef struct {
    Rewire items[MOST_CANDIDATES]; // of two that are as good, the first is the likelier
    uint32_t count;
} Candidates;

static Candidates candidates_among(const WiringSearch *search, uint32_t pins) {
    const ledsim_spec *spec = search->reader->map->spec;
    const Format *format = &search->reader->map->format;
    const uint32_t data = ledsim_spec_pins_of(spec, LEDSIM_ROLE_DATA);
    const uint32_t clock = ledsim_spec_pins_of(spec, LEDSIM_ROLE_CLOCK);
    const uint32_t selects = ledsim_spec_pins_of(spec, LEDSIM_ROLE_SELECT);
    const uint32_t strobes = ledsim_spec_pins_of(spec, LEDSIM_ROLE_STROBE);
    Candidates list = {{{REWIRE_SPI_MODE, 0}}, 1};
    // Where there are no control words, the pictures alone tell the order of bits.
    if (format->start_bits == 0 && format->strobes == 1) {
        list.items[list.count++] = (Rewire){REWIRE_BIT_ORDER, 0};
    }
    if ((strobes & (strobes - 1)) != 0) {
        list.items[list.count++] = (Rewire){REWIRE_INVERT, strobes};
    }
    uint32_t still = 0;
    uint32_t rest_rightly = 0; // optional pins that end at the level at which the display works
    for (uint32_t left = pins; left != 0; left &= left - 1) {
        const uint32_t pin = left & -left;
        const uint32_t number = (uint32_t)__builtin_ctz(pin);
        const bool is_optional = ledsim_spec_pin(spec, number)->optional;
        still |= excerpt_edges(&search->excerpt, number) <= 2 ? pin : 0;
        rest_rightly |= is_optional_pin_at_rest(search->replay.display, number) ? pin : 0;
        if ((pin & (data | clock | selects | strobes)) == 0 && selects != 0 && !is_optional) {
            list.items[list.count++] = (Rewire){REWIRE_EARLIER_PIN, pin};
        }
        if (pin != clock) {
            list.items[list.count++] = (Rewire){REWIRE_INVERT, pin};
        }
    }
    for (uint32_t left = pins; left != 0; left &= left - 1) {
        for (uint32_t others = left & (left - 1); others != 0; others &= others - 1) {
            const uint32_t pair = (left & -left) | (others & -others);
            // A wire that hardly moves is no data or clock.
            const bool is_still =
                (pair & (data | clock)) != 0 && (pair & ~(data | clock) & still) != 0;
            if ((pair & ~strobes) != 0 && (pair & ~rest_rightly) != 0 && !is_still) {
                list.items[list.count++] = (Rewire){REWIRE_SWAP, pair};
            }
        }
    }
    return list;
}

// Returns a wiring with no tally if the two do not go together.
static Wiring play_with(const WiringSearch *search, const Wiring *base, Rewire more) {
    Rewire rewires[MOST_REWIRES];
    uint32_t place = base->count;
    for (uint32_t i = base->count; i-- > 0;) {
        const Rewire *rewire = &base->rewires[i];
        if (rewire->kind == more.kind &&
            (rewire->pins == more.pins || more.kind == REWIRE_SPI_MODE)) {
            return (Wiring){.score.protocol = -INFINITY};
        }
        place -= rewire->kind > more.kind;
        rewires[i + (rewire->kind > more.kind)] = *rewire;
    }
    rewires[place] = more;
    if (more.kind == REWIRE_SPI_MODE) {
        const ledsim_spec *spec = search->reader->map->spec;
        const Patch patch = patch_of(rewires, base->count + 1);
        const uint32_t wrong = spi_mode_of(spec, &search->excerpt, &patch) ^ spi_mode_for(spec);
        if (wrong == 0) {
            return (Wiring){.score.protocol = -INFINITY};
        }
        rewires[place].pins =
            ((wrong & 2U) != 0 ? ledsim_spec_pins_of(spec, LEDSIM_ROLE_CLOCK) : 0) |
            ((wrong & 1U) != 0 ? ledsim_spec_pins_of(spec, LEDSIM_ROLE_DATA) : 0);
    }
    return wiring_play(search, rewires, base->count + 1);
}

// Leaves out the text.
static Study study_of(const WiringSearch *search, const Wiring *wiring) {
    Study study = study_pictures(search->reader, wiring->tally);
    text_free(&study.reads);
    return study;
}

static double cost_as_text(Study study) {
    return study.is_text ? study.cost : INFINITY;
}

// The text only breaks a tie. Destroys the loser's tally.
static void keep_better(const WiringSearch *search, Wiring *best, Wiring other, double least) {
    const double lead = other.score.protocol - best->score.protocol;
    bool is_better = other.score.protocol >= least && (best->tally == NULL || lead > 0);
    if (other.score.protocol >= least && best->tally != NULL && fabs(lead) < LEAST_GAIN &&
        other.score.has_picture) {
        const double saving =
            cost_as_text(study_of(search, best)) - cost_as_text(study_of(search, &other));
        is_better = isnan(saving) ? is_better : lead + saving > 0;
    }
    tally_destroy(is_better ? best->tally : other.tally);
    *best = is_better ? other : *best;
}

static void try_one_more(const WiringSearch *search, const Wiring *base, const Candidates *list,
                         double least, Wiring *best) {
    for (uint32_t i = 0; i < list->count; i++) {
        keep_better(search, best, play_with(search, base, list->items[i]), least);
    }
}

static bool is_sound(const Score *score) {
    return score->was_lit && score->good_writes > 0 && score->bad_writes == 0;
}

// Two wrong wires may leave nothing that mending one of them would improve.
static void try_two_more(const WiringSearch *search, double least, Wiring *best) {
    const ledsim_spec *spec = search->reader->map->spec;
    uint32_t needed = ledsim_spec_pins_of(spec, LEDSIM_ROLE_SELECT);
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        needed |= (uint32_t)!ledsim_spec_pin(spec, pin)->optional << pin;
    }
    const Candidates list = candidates_among(
        search, needed & search->driven & ~ledsim_spec_pins_of(spec, LEDSIM_ROLE_STROBE));
    for (uint32_t i = 0; i < list.count; i++) {
        if (list.items[i].kind <= REWIRE_INVERT) {
            try_one_more(search, &(Wiring){.rewires = {list.items[i]}, 1}, &list, least, best);
        }
    }
}

// Some wiring always does a little better, by chance. One that leaves the display dark must be a
// single change among the pins that every driver moves.
static bool is_credible(const WiringSearch *search, const Wiring *wiring, const Wiring *own) {
    const Score *score = &wiring->score;
    bool is_plain = wiring->count == 1;
    for (uint32_t pins = wiring->rewires[0].pins; pins != 0; pins &= pins - 1) {
        is_plain &= excerpt_edges(&search->excerpt, (uint32_t)__builtin_ctz(pins)) > 2;
    }
    // Blank writes that are well formed are meant, and a wiring that loses a column is no cure.
    const bool is_only_cleared = own->tally->pictures > 0 && own->tally->samples.count == 0 &&
                                 own->score.bad_writes == 0 &&
                                 wiring->rewires[0].kind != REWIRE_SWAP;
    const bool is_no_cure =
        (own->tally->control_pictures > 0 && wiring->tally->control_pictures > 0) ||
        (own->score.has_picture && score->bad_writes > own->score.bad_writes);
    return score->has_picture && (score->was_lit || is_plain) && !is_only_cleared && !is_no_cure &&
           __builtin_popcount(wiring->tally->lit_strobes) >=
               __builtin_popcount(own->tally->lit_strobes) &&
           score->bad_writes <= (wiring->count == 1 ? score->good_writes / 4 : 0) &&
           (wiring->count == 1 || 2 * wiring->tally->pictures > own->tally->pictures);
}

// Some changes leave the protocol nearly as it is, so the text has to tell.
static void try_by_text(const WiringSearch *search, const Wiring *own, Rewire rewire,
                        double least_gain, Wiring *best) {
    const Wiring *base = best->tally != NULL ? best : own;
    if (base->count == MOST_REWIRES || !base->score.has_picture) {
        return;
    }
    const Wiring other = play_with(search, base, rewire);
    bool is_better = other.score.protocol >= base->score.protocol + least_gain;
    if (is_better) {
        const Study before = study_of(search, base);
        const Study after = study_of(search, &other);
        is_better = after.is_text &&
                    after.cost + (before.picture != NULL ? COST_OF_CHANGE : COST_OF_FIRST_CHANGE) <
                        before.cost;
    }
    tally_destroy(is_better ? best->tally : other.tally);
    *best = is_better ? other : *best;
}

Wiring find_wiring(const WiringSearch *search, const Wiring *own) {
    const Candidates list = candidates_among(search, search->driven);
    Wiring best = {0};
    for (const Wiring *base = own; base->count < MOST_REWIRES && !is_sound(&base->score);
         base = &best) {
        Wiring next = {0};
        try_one_more(search, base, &list, base->score.protocol + LEAST_GAIN, &next);
        if (next.tally == NULL) {
            break;
        }
        tally_destroy(best.tally);
        best = next;
    }
    const Score *score = best.tally != NULL ? &best.score : &own->score;
    if (!own->score.was_lit && (!score->has_picture || best.count > 1) &&
        own->score.good_writes + own->score.bad_writes + best.count > 0 &&
        !own->score.has_picture) {
        try_two_more(search, own->score.protocol + LEAST_GAIN, &best);
    }
    if (best.tally != NULL && !is_credible(search, &best, own)) {
        tally_destroy(best.tally);
        best = (Wiring){0};
    }
    const uint32_t data = ledsim_spec_pins_of(search->reader->map->spec, LEDSIM_ROLE_DATA);
    try_by_text(search, own, (Rewire){REWIRE_SPI_MODE, 0}, 0, &best);
    // It has to mend a finding too, or the text may be in inverse video.
    try_by_text(search, own, (Rewire){REWIRE_INVERT, data}, 1, &best);
    return best;
}
