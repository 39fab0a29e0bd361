// What the HCMS-39xx tells about itself: probes, the place of each LED, and writes in words.
#include "models/hcms39xx.h"

#include "models/reading.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef Hcms39xxBus Bus;
typedef Hcms39xxChip Chip;

enum { WORDS_SIZE = 96, CHARACTERS = HCMS39XX_COLUMNS / LEDSIM_COLUMNS };
enum { PROBE_REGISTER, PROBE_LATCH, PROBE_CONTROL, PROBE_WORD_0, PROBE_WORD_1, PROBE_ROW };

const ledsim_probe_info hcms39xx_probes[HCMS39XX_PROBES] = {
    {"dot_register", HCMS39XX_DOT_BITS},
    {"dot_latch", HCMS39XX_DOT_BITS},
    {"control_register", 8},
    {"control_word_0", 7},
    {"control_word_1", 7},
    {"row", 3},
};

static SimTime row_time(const Chain *chain) {
    return ((const Bus *)chain->bus)->oscillator_period * HCMS39XX_ROW_CYCLES;
}

static ProbeValue dots_probe(const DotBits *dots, const DotBits *undefined) {
    ProbeValue value;
    memcpy(value.bits, dots->words, sizeof value.bits);
    memcpy(value.unknown, undefined->words, sizeof value.unknown);
    return value;
}

ProbeValue hcms39xx_probe(const Chain *chain, uint32_t ic, uint32_t probe) {
    const Chip *chip = (const Chip *)chain->chips + ic;
    switch (probe) {
    case PROBE_REGISTER:
        return dots_probe(&chip->dot_register, &chip->register_undefined);
    case PROBE_LATCH:
        return dots_probe(&chip->dot_latch, &chip->latch_undefined);
    case PROBE_CONTROL:
        return (ProbeValue){.bits = {chip->control_register}};
    case PROBE_ROW:
        return (ProbeValue){.bits = {(uint64_t)(hcms39xx_phase(chain, ic) / row_time(chain))}};
    default:
        return (ProbeValue){.bits = {chip->control_word[probe - PROBE_WORD_0]}};
    }
}

SimTime hcms39xx_next_row_change(const Chain *chain) {
    const Chip *chips = chain->chips;
    SimTime next = SIM_NEVER;
    for (uint32_t ic = 0; ic < chain->setup->ic_count && hcms39xx_own_period(chain) > 0; ic++) {
        if (hcms39xx_is_awake(&chips[ic])) {
            const SimTime left = row_time(chain) - hcms39xx_phase(chain, ic) % row_time(chain);
            next = sim_earlier(next, chain->board->now + left);
        }
    }
    return next;
}

bool hcms39xx_locate(const ledsim_config *config, uint32_t led, LedSite *site) {
    const uint32_t width = config_ic_count(config) * HCMS39XX_COLUMNS;
    const uint32_t from_right = width - 1 - led % width;
    const uint32_t lane = led / width;
    const uint32_t column = led % HCMS39XX_COLUMNS;
    *site = (LedSite){.ic = from_right / HCMS39XX_COLUMNS,
                      .lane = lane,
                      .bit = from_right % HCMS39XX_COLUMNS,
                      .register_bit = (column + 1) * HCMS39XX_ROWS - 1 - lane};
    return lane < LEDSIM_ROWS;
}

static void describe_word(uint32_t value, char text[WORDS_SIZE]) {
    if ((value & CONTROL_SELECTS_WORD_1) != 0) {
        snprintf(text, WORDS_SIZE, "0x%02X: %s, prescaler %d", value,
                 (value & WORD1_SIMULTANEOUS) != 0 ? "simultaneous" : "serial",
                 (value & WORD1_PRESCALER) != 0 ? 8 : 1);
    } else {
        snprintf(text, WORDS_SIZE, "0x%02X: %s, %u/%d, %.1f mA", value,
                 (value & WORD0_AWAKE) != 0 ? "awake" : "asleep", hcms39xx_on_cycles(value),
                 HCMS39XX_MOST_ON_CYCLES, hcms39xx_current(value) * HCMS39XX_CURRENT_UNIT_MA);
    }
}

void hcms39xx_describe(const Chain *chain, uint32_t ic, char *text, size_t size) {
    const Bus *bus = chain->bus;
    const Chip *chip = (const Chip *)chain->chips + ic;
    char words[2][WORDS_SIZE];
    describe_word(chip->control_word[0], words[0]);
    describe_word(chip->control_word[1] | (uint32_t)CONTROL_SELECTS_WORD_1, words[1]);
    snprintf(text, size, "%s; %s%s%s", words[0], words[1], bus->blanked ? "; blanked" : "",
             bus->external ? "; external oscillator" : "");
}

void hcms39xx_advise(const ledsim_config *config, uint32_t word0, double share, char *text,
                     size_t size) {
    (void)config;
    uint32_t step = word0 & WORD0_PWM;
    while (step > 0 && hcms39xx_on_cycles(step) > hcms39xx_on_cycles(word0) * share) {
        step--;
    }
    if (step == 0) {
        snprintf(text, size, "cut the mean LED current to %.0f %%", floor(share * 100));
    } else {
        snprintf(text, size, "use PWM step %u (%u/%d, control word 0x%02X) or lower", step,
                 hcms39xx_on_cycles(step), HCMS39XX_MOST_ON_CYCLES,
                 (word0 & ~(uint32_t)WORD0_PWM) | step);
    }
}

static ledsim_quantity name_ics(uint32_t first, uint32_t last) {
    ledsim_quantity name;
    if (first == last) {
        snprintf(name.text, sizeof name.text, "IC %u", first);
    } else {
        snprintf(name.text, sizeof name.text, "ICs %u-%u", first, last);
    }
    return name;
}

static void log_control_words(Chain *chain) {
    const Chip *chips = chain->chips;
    const uint32_t count = chain->setup->ic_count;
    for (uint32_t first = 0, next = 1; first < count; first = next++) {
        const uint32_t value = chips[first].control_register;
        while (next < count && chips[next].control_register == value) {
            next++;
        }
        char words[WORDS_SIZE];
        describe_word(value, words);
        chain_log(chain, "control word %u = %s (%s)", value >> 7, words,
                  name_ics(first, next - 1).text);
    }
}

static char read_latched_character(const GlyphBook *book, const Chip *chip, uint32_t character) {
    uint64_t dots = 0;
    for (uint32_t column = 0; column < LEDSIM_COLUMNS; column++) {
        const uint32_t byte = HCMS39XX_COLUMNS - 1 - (character * LEDSIM_COLUMNS + column);
        dots |= ((chip->dot_latch.words[byte / 8] >> (byte % 8 * 8)) & 0x7FU) << (8 * column);
    }
    return read_dots(book, dots);
}

static void log_dots(Chain *chain) {
    const Chip *chips = chain->chips;
    const uint32_t count = chain->setup->ic_count;
    char text[LEDSIM_MESSAGE_SIZE / 2] = "";
    GlyphBook book;
    glyph_book_init(&book);
    for (uint32_t i = 0; i < count * CHARACTERS && i + 1 < sizeof text; i++) {
        text[i] = read_latched_character(&book, &chips[count - 1 - i / CHARACTERS], i % CHARACTERS);
    }
    chain_log(chain, "dots latched after %llu bits: \"%s\" (%s)",
              (unsigned long long)((const Bus *)chain->bus)->bits, text,
              name_ics(0, count - 1).text);
}

void hcms39xx_log_write(Chain *chain) {
    if (((const Bus *)chain->bus)->writes_control) {
        log_control_words(chain);
    } else {
        log_dots(chain);
    }
}
