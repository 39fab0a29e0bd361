#include "models/hcms39xx/inspect.h"

#include "models/bus/cascade.h"
#include "models/bus/glow.h"
#include "models/part/message.h"

#include <string.h>

const ledsim_probe_info hcms39xx_probes[HCMS39XX_PROBES] = {
    {"dot_register", HCMS39XX_DOT_BITS},
    {"dot_latch", HCMS39XX_DOT_BITS},
    {"control_register", 8},
    {"control_word_0", 7},
    {"control_word_1", 7},
    {"row", 3},
};

static SimTime row_time(const Hcms39xxChip *chip) {
    return chip->oscillator_period * HCMS39XX_ROW_CYCLES;
}

static ProbeValue dots_probe(const DotBits *dots, const DotBits *undefined) {
    ProbeValue value;
    memcpy(value.bits, dots->chunks, sizeof value.bits);
    memcpy(value.unknown, undefined->chunks, sizeof value.unknown);
    return value;
}

ProbeValue hcms39xx_probe(const Bus *bus, uint32_t ic, uint32_t probe) {
    const Hcms39xxChip *chip = hcms39xx_chip(bus, ic);
    const SimTime phase = hcms39xx_phase(chip, bus_unintegrated_time(bus));
    const ProbeValue values[HCMS39XX_PROBES] = {
        dots_probe(&chip->dot_register, &hcms39xx_ic_history(bus, ic)->register_undefined),
        dots_probe(&chip->dot_latch, &hcms39xx_ic_history(bus, ic)->latch_undefined),
        {.bits = {chip->control_register}},
        {.bits = {chip->control_word[0]}},
        {.bits = {chip->control_word[1]}},
        {.bits = {(uint64_t)(phase / row_time(chip))}}};
    return values[probe];
}

SimTime hcms39xx_next_row_change(const Bus *bus) {
    SimTime earliest = SIM_NEVER;
    for (uint32_t ic = 0; ic < bus_ic_count(bus); ic++) {
        const Hcms39xxChip *chip = hcms39xx_chip(bus, ic);
        if (!chip->uses_external_osc && hcms39xx_is_awake(chip)) {
            const SimTime into_row =
                hcms39xx_phase(chip, bus_unintegrated_time(bus)) % row_time(chip);
            earliest = sim_earlier(earliest, bus_now(bus) + row_time(chip) - into_row);
        }
    }
    return earliest;
}

bool hcms39xx_latched_bit(const void *chip, uint32_t stage) {
    return hcms39xx_dot(&((const Hcms39xxChip *)chip)->dot_latch, stage) != 0;
}

bool hcms39xx_locate(const ledsim_spec *spec, LedAddress led, LedSite *site) {
    const uint32_t column =
        led.character % HCMS39XX_CHARACTERS * HCMS39XX_CELL_COLUMNS + led.column;
    const uint32_t from_right = HCMS39XX_COLUMNS - 1 - column;
    *site = (LedSite){.ic = spec_ic_count(spec) - 1 - led.character / HCMS39XX_CHARACTERS,
                      .lane = led.row,
                      .bit = from_right,
                      .register_bit = (column + 1) * HCMS39XX_ROWS - 1 - led.row,
                      .stage = from_right * HCMS39XX_ROWS + led.row};
    return true;
}

static void describe_word(uint32_t value, char *message) {
    if ((value & CONTROL_SELECTS_WORD_1) != 0) {
        message_add(message, "0x%02X: %s, prescaler %d", value,
                    (value & WORD1_SIMULTANEOUS) != 0 ? "simultaneous" : "serial",
                    (value & WORD1_PRESCALER) != 0 ? HCMS39XX_PRESCALER : 1);
    } else {
        message_add(message, "0x%02X: %s, %u/%d, %.1f mA", value,
                    (value & WORD0_AWAKE) != 0 ? "awake" : "asleep", hcms39xx_on_cycles(value),
                    HCMS39XX_MOST_ON_CYCLES,
                    hcms39xx_peak_current(value) * HCMS39XX_CURRENT_UNIT_MA);
    }
}

void hcms39xx_describe(const Bus *bus, uint32_t ic, char *message) {
    const Hcms39xxChip *chip = hcms39xx_chip(bus, ic);
    describe_word(chip->control_word[0], message);
    message_add(message, "; ");
    describe_word(chip->control_word[1] | (uint32_t)CONTROL_SELECTS_WORD_1, message);
    message_add(message, "%s%s", chip->is_blanked ? "; blanked" : "",
                chip->uses_external_osc ? "; external oscillator" : "");
}

uint32_t hcms39xx_brightness_code(const void *chip) {
    return ((const Hcms39xxChip *)chip)->control_word[0];
}

void hcms39xx_advise(const ledsim_spec *spec, uint32_t word0, double share, char *message) {
    (void)spec;
    uint32_t step = word0 & WORD0_PWM;
    while (step > 0 && hcms39xx_on_cycles(step) > hcms39xx_on_cycles(word0) * share) {
        step--;
    }
    if (step == 0) {
        message_add(message, "cut the mean LED current to %.0f %%", floor(share * 100));
    } else {
        message_add(message, "use PWM step %u (%u/%d, control word 0x%02X) or lower", step,
                    hcms39xx_on_cycles(step), HCMS39XX_MOST_ON_CYCLES,
                    (word0 & ~(uint32_t)WORD0_PWM) | step);
    }
}

static void log_for_ics(Bus *bus, const char *message, uint32_t first, uint32_t last) {
    if (first == last) {
        bus_log(bus, "%s (IC %u)", message, first);
    } else {
        bus_log(bus, "%s (ICs %u-%u)", message, first, last);
    }
}

static bool has_same_word(const Bus *bus, uint32_t ic, uint32_t other) {
    return other < bus_ic_count(bus) &&
           hcms39xx_chip(bus, other)->control_register == hcms39xx_chip(bus, ic)->control_register;
}

// Neighbouring ICs with the same word share one line, which the first of them writes.
static void log_control_word(Bus *bus, uint32_t ic) {
    const uint32_t value = hcms39xx_chip(bus, ic)->control_register;
    char message[LEDSIM_MESSAGE_SIZE] = "";
    uint32_t last = ic;
    if (has_same_word(bus, ic, ic - 1)) {
        return;
    }
    while (has_same_word(bus, ic, last + 1)) {
        last++;
    }
    message_add(message, "control word %u = ", value >> 7);
    describe_word(value, message);
    log_for_ics(bus, message, ic, last);
}

static char read_latched_character(const Bus *bus, uint32_t character) {
    DotPattern dots = 0;
    for (uint32_t dot = 0; dot < HCMS39XX_CELL_COLUMNS * HCMS39XX_LED_ROWS; dot++) {
        const LedAddress led = {.character = character,
                                .column = dot / HCMS39XX_LED_ROWS,
                                .row = dot % HCMS39XX_LED_ROWS};
        LedSite site;
        hcms39xx_locate(bus_spec(bus), led, &site);
        dots |= (DotPattern)hcms39xx_latched_bit(bus_chip(bus, site.ic), site.stage)
                << (8 * led.column + led.row);
    }
    return glyph_book_read(bus_glyphs(bus), dots).character;
}

static void log_dots(Bus *bus) {
    char text[LEDSIM_MESSAGE_SIZE / 2] = "";
    char message[LEDSIM_MESSAGE_SIZE] = "";
    for (uint32_t i = 0; i < bus_ic_count(bus) * HCMS39XX_CHARACTERS && i + 1 < sizeof text; i++) {
        text[i] = read_latched_character(bus, i);
    }
    const unsigned long long bits = hcms39xx_shared(bus)->interface.bits;
    message_add(message, "dots latched after %llu bit%s: \"%s\"", bits, bits == 1 ? "" : "s", text);
    log_for_ics(bus, message, 0, bus_ic_count(bus) - 1);
}

void hcms39xx_log_write(Bus *bus) {
    if (!bus_is_logging(bus) || hcms39xx_shared(bus)->interface.bits == 0) {
        return;
    }
    if (hcms39xx_shared(bus)->interface.writes_control) {
        cascade_each(bus, log_control_word);
    } else {
        log_dots(bus);
    }
}
