#include "models/hcms39xx/obstacles.h"

#include "models/bus/cascade.h"
#include "models/bus/shared_rules.h"
#include "models/hcms39xx/checks.h"
#include "models/hcms39xx/rules.h"

static bool is_in_first_write(const Hcms39xxShared *shared) {
    return !shared->history.dots_written && !shared->history.word0_written &&
           (shared->interface.is_selected || shared->interface.awaits_latch);
}

// A write that is longer than the chain has missed its end.
static bool may_finish_first_write(const Bus *bus) {
    const Hcms39xxShared *shared = hcms39xx_shared(bus);
    return is_in_first_write(shared) && shared->interface.bits > 0 &&
           shared->interface.bits <= (uint64_t)bus_ic_count(bus) * HCMS39XX_DOT_BITS &&
           bus_finding(bus, &hcms39xx_never_latched_rule, 0)->count == 0 &&
           !bus_has_stalled(bus, shared->write.last_edge, shared->write.longest_period);
}

static bool find_missing_write(const Bus *bus, ledsim_obstacle *obstacle) {
    const Hcms39xxShared *shared = hcms39xx_shared(bus);
    if (!bus_is_high(bus, HCMS39XX_RST)) {
        return obstacle_set(obstacle, "held-in-reset", 1U << HCMS39XX_RST,
                            "RST is low, which clears the control words and keeps the display "
                            "asleep. RST is active low: pulse it at start-up, then keep it high.");
    }
    if (!bus_has_toggled(bus, HCMS39XX_CLK)) {
        return obstacle_no_clock(bus, obstacle);
    }
    if (!shared->history.has_taken_bits) {
        return obstacle_set(obstacle, "never-selected", 1U << HCMS39XX_CE,
                            "CE is never low while the clock runs, so the display takes no data. "
                            "CE is active low: take it low for each write.");
    }
    if (is_in_first_write(shared) && bus_is_high(bus, HCMS39XX_CLK) &&
        !shared->interface.is_selected) {
        return obstacle_set(obstacle, "no-strobe", 1U << HCMS39XX_CLK,
                            "No write is ever latched, since CLK rests high. A write takes effect "
                            "only once CE is high and CLK is low: use SPI mode 0, or lower CLK "
                            "after the last bit.");
    }
    if (is_in_first_write(shared)) {
        return obstacle_set(obstacle, "no-strobe", 1U << HCMS39XX_CE | 1U << HCMS39XX_CLK,
                            "No write is ever latched. A write takes effect only once CE is high "
                            "and CLK is low: end each one so.");
    }
    return !bus_has_toggled(bus, HCMS39XX_DIN) && !hcms39xx_has_loaded_dots(bus, 0) &&
           obstacle_no_data(bus, obstacle);
}

static bool explain_sleep(const Bus *bus, ledsim_obstacle *obstacle) {
    const Hcms39xxShared *shared = hcms39xx_shared(bus);
    const uint32_t word0 = hcms39xx_chip(bus, 0)->control_word[0];
    if (shared->history.reset_while_awake) {
        return obstacle_set(
            obstacle, "asleep", 1U << HCMS39XX_RST,
            "The display is asleep: RST went low at %s for %s, which cleared the "
            "control words, and no word has woken it since. Look for a glitch on "
            "RST, or write the control word again after each reset.",
            ledsim_format_exact_time(shared->history.reset_fell_at).text,
            ledsim_format_time(shared->history.reset_rose_at - shared->history.reset_fell_at).text);
    }
    if (shared->history.word0_write_bits >=
        HCMS39XX_DOT_BITS / 2 + 8 * (uint64_t)bus_ic_count(bus)) {
        return obstacle_set(obstacle, "asleep", 1U << HCMS39XX_RS,
                            "The display is asleep: %llu bits of dots went into the control "
                            "register, since RS was high as CE fell, and left control word 0 at "
                            "0x%02X. Take RS low first and lower CE later.",
                            (unsigned long long)shared->history.word0_write_bits, word0);
    }
    if (shared->history.wrote_in_reset) {
        return obstacle_set(obstacle, "asleep", 1U << HCMS39XX_RST,
                            "The display is asleep: the control word was written while RST was "
                            "low, which keeps it cleared. Take RST high before writing.");
    }
    if (shared->history.lost_control_word) {
        return obstacle_set(obstacle, "asleep", 1U << HCMS39XX_RS,
                            "The display is asleep: RS rises only as CE falls, so the control word "
                            "went into the dot register. Set RS first and lower CE later.");
    }
    const uint32_t word1 = hcms39xx_chip(bus, 0)->control_word[1];
    if ((word1 & WORD0_AWAKE) != 0) {
        return obstacle_set(obstacle, "asleep", 0,
                            "The display is asleep: the word 0x%02X has bit 7 set, so it went to "
                            "control word 1. %s",
                            word1 | CONTROL_SELECTS_WORD_1,
                            word1 == 0x7F ? "Check that DIN is not stuck high."
                                          : "Clear that bit, as in 0x4D.");
    }
    if (shared->history.word0_written) {
        return obstacle_set(
            obstacle, "asleep", 0,
            "The display is asleep: control word 0 is 0x%02X, with bit 6 clear. Set that "
            "bit, as in 0x4D.",
            word0);
    }
    if (hcms39xx_may_have_missed_start(bus)) {
        return obstacle_set(obstacle, "asleep", 0,
                            "The capture has no control word 0, so the display is taken to be "
                            "asleep. If it was woken before the capture, add --set control0=0x4D.");
    }
    return obstacle_set(obstacle, "asleep",
                        bus_has_toggled(bus, HCMS39XX_RS) ? 0 : 1U << HCMS39XX_RS,
                        "The display is asleep, as it is after power-on, and no control word 0 "
                        "wakes it. With RS high, write one with bit 6 set, such as 0x4D.");
}

static bool stays_dark(const void *chip) {
    return !hcms39xx_drives_leds(chip);
}

static bool find_dark_ic(const Bus *bus, ledsim_obstacle *obstacle) {
    const uint32_t dark = cascade_find(bus, stays_dark);
    return dark != LEDSIM_NONE && cascade_any(bus, hcms39xx_drives_leds) &&
           obstacle_set(
               obstacle, "asleep", 0,
               "IC %u is dark while another is lit: its control word 0 is 0x%02X. Send the "
               "word once for each of the %u ICs in one write, or first write 0x81 once for "
               "each IC to enter simultaneous mode.",
               dark, hcms39xx_chip(bus, dark)->control_word[0], bus_ic_count(bus));
}

bool hcms39xx_find_obstacle(const Bus *bus, bool is_dark, ledsim_obstacle *obstacle) {
    const Hcms39xxShared *shared = hcms39xx_shared(bus);
    if (!is_dark && !shared->history.dots_written) {
        return obstacle_set(obstacle, "no-data", 1U << HCMS39XX_RS,
                            "No dots are ever written, so the display shows its random power-on "
                            "contents. Write them with RS low before waking it.");
    }
    if (!is_dark) {
        return find_dark_ic(bus, obstacle);
    }
    if (may_finish_first_write(bus)) {
        return false;
    }
    if (find_missing_write(bus, obstacle)) {
        return true;
    }
    if (bus_is_high(bus, HCMS39XX_BLANK)) {
        return obstacle_set(obstacle, "blanked", 1U << HCMS39XX_BLANK,
                            "BLANK is high, which turns all LEDs off. BLANK is active high: keep "
                            "it low, or tie it to ground.");
    }
    const uint32_t awake = cascade_find(bus, hcms39xx_is_awake);
    if (awake == LEDSIM_NONE) {
        return explain_sleep(bus, obstacle);
    }
    if (hcms39xx_on_cycles(hcms39xx_chip(bus, awake)->control_word[0]) == 0) {
        return obstacle_set(obstacle, "zero-brightness", 0,
                            "Control word 0 is 0x%02X, whose low four bits set an on-time of 0. "
                            "Write one such as 0x4D.",
                            hcms39xx_chip(bus, awake)->control_word[0]);
    }
    if (shared->refresh.needs_oscillator) {
        return obstacle_set(obstacle, "no-oscillator", 1U << HCMS39XX_SEL | 1U << HCMS39XX_OSC,
                            "SEL is low, which selects an external oscillator, and OSC stands "
                            "still. Tie SEL high to use the internal one.");
    }
    return obstacle_no_data(bus, obstacle);
}
