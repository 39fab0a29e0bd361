#include "frontends/session/diagnosis/advice.h"

#include "frontends/common/part.h"
#include "frontends/session/diagnosis/retiming.h"

#include <ctype.h>

typedef struct {
    char text[LEDSIM_NAME_SIZE];
} Capitals;

static Capitals capitals_of(const ledsim_spec *spec, uint32_t pin) {
    Capitals name;
    snprintf(name.text, sizeof name.text, "%s", part_pin_name(spec, pin));
    for (char *at = name.text; *at != '\0'; at++) {
        *at = (char)toupper((unsigned char)*at);
    }
    return name;
}

void add_pin_options(const ledsim_spec *spec, const char *const signals[], const Patch *patch,
                     Text *text) {
    text_add(text, " To try it in the simulation, which does not change the driver, add");
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        const bool inverts = has_bit(patch->inverted, pin);
        if (inverts || patch->sources[pin] != pin) {
            const char *signal = signals[patch->sources[pin]];
            const bool is_inverted = *signal == '!';
            Text word = {0};
            text_add(&word, "%s=%s%s", part_pin_name(spec, pin), is_inverted != inverts ? "!" : "",
                     signal + is_inverted);
            text_add(text, " --pin ");
            text_add_shell_word(text, text_of(&word));
            text_free(&word);
        }
    }
    text_add(text, ".");
}

static void advise_on_inversion(const ledsim_spec *spec, uint32_t pins, Text *text) {
    const uint32_t first = (uint32_t)__builtin_ctz(pins);
    const uint32_t last = 31 - (uint32_t)__builtin_clz(pins);
    const ledsim_pin_info *info = ledsim_spec_pin(spec, first);
    const Capitals name = capitals_of(spec, first);
    if (first != last) {
        text_add(text,
                 "%s to %s are inverted. They are active high at the display, so allow for any "
                 "transistor between.",
                 name.text, capitals_of(spec, last).text);
    } else if ((pins & ledsim_spec_pins_of(spec, LEDSIM_ROLE_SELECT)) != 0) {
        text_add(text,
                 "%s is inverted. It is active low: take it low for each write, and high after it.",
                 name.text);
    } else if ((pins & ledsim_spec_pins_of(spec, LEDSIM_ROLE_STROBE)) != 0) {
        text_add(text, "%s is inverted. It is active high at the display.", name.text);
    } else if (info->optional) {
        text_add(text, "%s is inverted. The display lights only while it is %s.", name.text,
                 info->absent_high ? "high" : "low");
    } else {
        text_add(text,
                 "%s is inverted. Exchange its HIGH and LOW in the driver, or remove what inverts "
                 "it on the way.",
                 name.text);
    }
}

static void advise_on_spi_mode(const ledsim_spec *spec, uint32_t mode, Text *text) {
    const Capitals clock = capitals_of(spec, part_pin_of(spec, LEDSIM_ROLE_CLOCK));
    const bool takes_on_rise = ledsim_spec_taking_level(spec) == LEDSIM_HIGH;
    text_add(text, "%s idles %s and the data changes as it %s, as in SPI mode %u. ", clock.text,
             mode >= 2 ? "high" : "low", mode == 1 || mode == 2 ? "rises" : "falls", mode);
    text_add(text,
             "The display takes each bit as %s %s. Use SPI mode %u, or set each bit before that "
             "edge and leave %s low between writes.",
             clock.text, takes_on_rise ? "rises" : "falls", spi_mode_for(spec), clock.text);
}

Cause advise_on_wiring(const ledsim_spec *spec, Rewire rewire, uint32_t spi_mode) {
    static const char *const names[] = {[REWIRE_SWAP] = "swapped-pins",
                                        [REWIRE_INVERT] = "inverted-pin",
                                        [REWIRE_SPI_MODE] = "clock-edge",
                                        [REWIRE_BIT_ORDER] = "bit-order",
                                        [REWIRE_EARLIER_PIN] = "late-pin"};
    const uint32_t first = rewire.pins != 0 ? (uint32_t)__builtin_ctz(rewire.pins) : 0;
    const uint32_t last = 31 - (uint32_t)__builtin_clz(rewire.pins | 1U);
    Cause cause = {.name = names[rewire.kind], rewire.pins};
    Text *text = &cause.message;
    if (rewire.kind == REWIRE_SWAP) {
        text_add(text,
                 "%s and %s are swapped. Exchange the two wires, or their numbers in the driver.",
                 capitals_of(spec, first).text, capitals_of(spec, last).text);
    } else if (rewire.kind == REWIRE_INVERT) {
        advise_on_inversion(spec, rewire.pins, text);
    } else if (rewire.kind == REWIRE_SPI_MODE) {
        cause.pins = ledsim_spec_pins_of(spec, LEDSIM_ROLE_CLOCK);
        advise_on_spi_mode(spec, spi_mode, text);
    } else if (rewire.kind == REWIRE_BIT_ORDER) {
        text_add(text, "Each byte is sent with its lowest bit first. Use MSBFIRST.");
    } else {
        const Capitals pin = capitals_of(spec, first);
        const Capitals select = capitals_of(spec, part_pin_of(spec, LEDSIM_ROLE_SELECT));
        text_add(
            text,
            "%s changes as %s falls, or after it. The display reads it at that edge, so each "
            "write goes to the register of the write before. Set %s first, and lower %s later.",
            pin.text, select.text, pin.text, select.text);
    }
    return cause;
}
