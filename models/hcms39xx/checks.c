#include "models/hcms39xx/checks.h"

#include "models/bus/cascade.h"
#include "models/bus/shared_rules.h"
#include "models/hcms39xx/refresh.h"
#include "models/hcms39xx/rules.h"
#include "models/hcms39xx/write_checks.h"

enum { NO_WORD = 2 };

// The mode of DOUT is left out: the last IC of a chain need not be in simultaneous mode.
static uint32_t first_differing_word(const Bus *bus, uint32_t ic) {
    const uint8_t *own = hcms39xx_chip(bus, ic)->control_word;
    const uint8_t *first = hcms39xx_chip(bus, 0)->control_word;
    if (own[0] != first[0]) {
        return 0;
    }
    return (own[1] | WORD1_SIMULTANEOUS) != (first[1] | WORD1_SIMULTANEOUS) ? 1 : NO_WORD;
}

void hcms39xx_note_mismatch(Bus *bus, uint32_t ic) {
    Hcms39xxIcHistory *history = hcms39xx_ic_history(bus, ic);
    history->mismatch_since = first_differing_word(bus, ic) == NO_WORD
                                  ? SIM_NEVER
                                  : sim_earlier(history->mismatch_since, bus_now(bus));
}

void hcms39xx_check_mismatch(Bus *bus, uint32_t ic) {
    const Hcms39xxChip *chip = hcms39xx_chip(bus, ic);
    Hcms39xxIcHistory *history = hcms39xx_ic_history(bus, ic);
    if (history->mismatch_since <= bus_now(bus) - bus_exposure(bus)) {
        const uint32_t word = first_differing_word(bus, ic);
        const uint32_t tag = word * CONTROL_SELECTS_WORD_1;
        history->mismatch_since = SIM_NEVER;
        bus_flag(bus, &hcms39xx_control_mismatch_rule, ic,
                 (SimDetail){.value = (uint16_t)(chip->control_word[word] | tag),
                             .other_value =
                                 (uint16_t)(hcms39xx_chip(bus, 0)->control_word[word] | tag)});
    }
}

void hcms39xx_on_review(Bus *bus) {
    cascade_each(bus, hcms39xx_check_mismatch);
    hcms39xx_check_oscillator_runs(bus);
}

bool hcms39xx_has_loaded_dots(const Bus *bus, uint32_t ic) {
    const Hcms39xxIc *own = bus_chip(bus, ic);
    uint64_t loaded = 0;
    for (uint32_t chunk = 0; chunk < 3; chunk++) {
        loaded |= own->chip.dot_latch.chunks[chunk] & ~own->history.latch_undefined.chunks[chunk];
    }
    return loaded != 0;
}

static void check_woken(Bus *bus, uint32_t ic) {
    if (!hcms39xx_ic_history(bus, ic)->was_woken && hcms39xx_has_loaded_dots(bus, ic)) {
        bus_flag(bus, &hcms39xx_asleep_rule, ic, (SimDetail){0});
    }
}

bool hcms39xx_may_have_missed_start(const Bus *bus) {
    return bus_is_sampled(bus) && !hcms39xx_shared(bus)->history.was_reset;
}

static void check_start_up(Bus *bus, const Hcms39xxShared *shared) {
    const bool reset_is_missing = bus_was_driven(bus, HCMS39XX_RST) && !shared->history.was_reset;
    if (hcms39xx_may_have_missed_start(bus)) {
        if (reset_is_missing || (shared->history.dots_written && !shared->history.word0_written)) {
            bus_flag(bus, &hcms39xx_missed_start_rule, 0, (SimDetail){0});
        }
        return;
    }
    if (reset_is_missing) {
        bus_flag(bus, &hcms39xx_no_reset_rule, 0, (SimDetail){0});
    }
    cascade_each(bus, check_woken);
}

void hcms39xx_on_end(Bus *bus) {
    const Hcms39xxShared *shared = hcms39xx_shared(bus);
    if ((shared->interface.is_selected || shared->interface.awaits_latch) &&
        shared->interface.bits > 0 && bus_is_high(bus, HCMS39XX_RST)) {
        const bool may_go_on =
            (shared->interface.is_selected || shared->history.latches_late) &&
            !bus_has_stalled(bus, shared->write.last_edge, shared->write.longest_period);
        bus_flag(bus, may_go_on ? &unfinished_transfer_rule : &hcms39xx_never_latched_rule, 0,
                 (SimDetail){0});
        hcms39xx_tell_write(bus, may_go_on ? LEDSIM_WRITE_UNFINISHED : LEDSIM_WRITE_LOST);
    }
    hcms39xx_tell_write(bus, LEDSIM_WRITE_LOST);
    if (!shared->history.has_start_state) {
        check_start_up(bus, shared);
    }
    hcms39xx_on_review(bus);
}
