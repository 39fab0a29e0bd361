// The HCMS-39xx's rules that no single edge can break: they take an exposure, or the whole input.
#include "models/hcms39xx.h"

typedef Hcms39xxBus Bus;
typedef Hcms39xxChip Chip;

// The mode of DOUT is left out: the last IC of a chain need not be in simultaneous mode.
static uint32_t visible_word(const Chip *chip, uint32_t word) {
    return chip->control_word[word] & (word == 1 ? ~(uint32_t)WORD1_SIMULTANEOUS : UINT32_MAX);
}

static uint32_t first_differing_word(const Chip *chips, uint32_t ic) {
    uint32_t word = 0;
    while (word < 2 && visible_word(&chips[ic], word) == visible_word(&chips[0], word)) {
        word++;
    }
    return word;
}

void hcms39xx_note_mismatches(Chain *chain) {
    Chip *chips = chain->chips;
    for (uint32_t ic = 1; ic < chain->setup->ic_count; ic++) {
        chips[ic].mismatch_since = first_differing_word(chips, ic) == 2
                                       ? SIM_NEVER
                                       : sim_earlier(chips[ic].mismatch_since, chain->board->now);
    }
}

void hcms39xx_check_mismatches(Chain *chain) {
    Chip *chips = chain->chips;
    for (uint32_t ic = 1; ic < chain->setup->ic_count; ic++) {
        if (chips[ic].mismatch_since != SIM_NEVER &&
            chain->board->now - chips[ic].mismatch_since >= review_exposure(chain)) {
            const uint32_t word = first_differing_word(chips, ic);
            const uint32_t tag = word * CONTROL_SELECTS_WORD_1;
            chips[ic].mismatch_since = SIM_NEVER;
            chain_flag(chain, LEDSIM_RULE_CONTROL_MISMATCH, ic,
                       (chips[0].control_word[word] | tag) << 8 | chips[ic].control_word[word] |
                           tag);
        }
    }
}

void hcms39xx_on_review(Chain *chain) {
    hcms39xx_check_mismatches(chain);
    hcms39xx_check_oscillator_runs(chain);
}

static bool has_loaded_dots(const Chip *chip) {
    uint64_t loaded = 0;
    for (uint32_t word = 0; word < 3; word++) {
        loaded |= chip->dot_latch.words[word] & ~chip->latch_undefined.words[word];
    }
    return loaded != 0;
}

static void check_start_up(Chain *chain, const Bus *bus) {
    const Chip *chips = chain->chips;
    const bool reset_is_missing =
        sim_has(chain->board->inputs.driven, LEDSIM_RST) && !bus->was_reset;
    if (bus->has_start_state) {
        return;
    }
    // A capture cannot prove that something did not happen before it.
    if (chain_is_sampled(chain) && !bus->was_reset) {
        if (reset_is_missing || (bus->dots_written && !bus->word0_written)) {
            chain_flag(chain, LEDSIM_RULE_MISSED_START, 0, 0);
        }
        return;
    }
    if (reset_is_missing) {
        chain_flag(chain, LEDSIM_RULE_NO_RESET, 0, 0);
    }
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        if (!chips[ic].was_woken && has_loaded_dots(&chips[ic])) {
            chain_flag(chain, LEDSIM_RULE_ASLEEP, ic, 0);
        }
    }
}

void hcms39xx_on_end(Chain *chain) {
    const Bus *bus = chain->bus;
    if ((bus->selected || bus->awaits_latch) && bus->bits > 0 && chain_is_high(chain, LEDSIM_RST)) {
        const bool may_go_on = (bus->selected || bus->latches_late) &&
                               !chain_has_stalled(chain, bus->last_edge, bus->longest_period);
        chain_flag(chain, may_go_on ? LEDSIM_RULE_UNFINISHED_TRANSFER : LEDSIM_RULE_NEVER_LATCHED,
                   0, 0);
    }
    check_start_up(chain, bus);
    hcms39xx_on_review(chain);
}
