#include "models/bus/shared_rules.h"

#include "models/bus/glow.h"
#include "models/part/message.h"

#include <stdarg.h>
#include <stdio.h>

void describe_ranges(const Occurrence *occurrence, char *message) {
    const ledsim_spec *spec = occurrence->spec;
    const char *joint = "";
    for (uint32_t setting = 0; setting < spec->family->setting_count; setting++) {
        const SettingKind *kind = spec->family->settings[setting];
        const Range *range = &spec->settings[setting].range;
        const double scale = kind->info->usual_scale;
        double value = 0;
        Figure limit;
        if (kind->range_rule == occurrence->rule &&
            spec_is_out_of_range(spec, setting, &value, &limit)) {
            message_add(message, "%s%s is %.4g %s, outside its operating range of %g to %g %s",
                        joint, kind->info->name, value / scale, kind->usual_unit,
                        range->least.value / scale, range->most.value / scale, kind->usual_unit);
            spec_add_source(spec, limit, message);
            joint = ", and ";
        }
    }
}

const Rule supply_range_rule = {.name = "supply-range",
                                .severity = SIM_ERROR,
                                .unit = "V",
                                .summary = "A supply is outside its operating range",
                                .fix = "Change the supply, or the setting if it is wrong.",
                                .describe = describe_ranges};

const Rule ambient_range_rule = {.name = "ambient-range",
                                 .severity = SIM_ERROR,
                                 .unit = "C",
                                 .summary =
                                     "The ambient temperature is outside the operating range",
                                 .fix = "Use a part that is rated for it.",
                                 .describe = describe_ranges};

static void describe_low_led_supply(const Occurrence *occurrence, char *message) {
    const Family *family = occurrence->spec->family;
    message_add(
        message,
        "%s is %g V, and the datasheet gives the LED current only from %g V up. The fall of "
        "the light below that is not modelled, so a real part is dimmer than shown",
        family->settings[family->led_supply]->info->name, occurrence->worst.measured,
        occurrence->worst.limit);
}

const Rule low_led_supply_rule = {
    .name = "low-led-supply",
    .severity = SIM_NOTE,
    .unit = "V",
    .summary = "The LED supply is so low that a real part is dimmer than shown",
    .fix = "Raise the supply for the full light.",
    .format = 2,
    .describe = describe_low_led_supply};

const SettingKind vdd_setting = SUPPLY_SETTING("vdd", "Logic supply");
const SettingKind vled_setting = SUPPLY_SETTING("vled", "LED supply");
const SettingKind ambient_setting = {SETTING("ambient", "C", 1, -273, 1000),
                                     .summary = "Ambient temperature", .usual_unit = "C",
                                     .range_rule = &ambient_range_rule};
const SettingKind seed_setting = {SETTING("seed", "", 1, 0, UINT32_MAX),
                                  .summary = "Seed of the power-on contents", .usual_unit = "",
                                  .range_rule = &supply_range_rule};

// The observation's `nets` is the pin that switches the light, or 0 for the refresh.
static void describe_flicker(const Occurrence *occurrence, char *message) {
    const SimObservation seen = occurrence->worst;
    if (seen.detail.nets == 0) {
        message_add(
            message,
            "the display is refreshed at %.4g Hz, and flickers under %g Hz. Refresh it faster.",
            seen.measured, seen.limit);
    } else {
        message_add(message,
                    "%s switches the light at %.4g Hz, which flickers under %g Hz. To dim the "
                    "display, switch it far faster, such as at 10 kHz. To blink, switch it slower.",
                    occurrence->spec->family->pins[__builtin_ctz(seen.detail.nets)].name,
                    seen.measured, seen.limit);
    }
}

static void describe_flicker_limit(const ledsim_spec *spec, ledsim_rule_info *info) {
    (void)spec;
    info->limit = FLICKER_HZ;
}

const Rule flicker_rule = {.name = "flicker",
                           .severity = SIM_WARNING,
                           .unit = "Hz",
                           .summary = "A lit display is refreshed or modulated too slowly",
                           .describe = describe_flicker,
                           .describe_limit = describe_flicker_limit};

const Rule unfinished_transfer_rule = {.name = "unfinished-transfer",
                                       .severity = SIM_NOTE,
                                       .unit = "",
                                       .summary = "The input ends in the middle of a transfer",
                                       .fix = "That transfer is not shown."};

#define RAISED_RULE .severity = SIM_WARNING, .unit = "", .format = 3

const Rule raised_rules[RAISED_RULES] = {
    {.name = "dark-display", .summary = "The display stays dark", RAISED_RULE},
    {.name = "garbled-display", .summary = "The display shows a garbled picture", RAISED_RULE},
    {.name = "program-aborted", .summary = "The program aborts", RAISED_RULE},
    {.name = "uncertain-wiring",
     .summary = "ledsim guessed the wiring, and another guess would change the picture",
     RAISED_RULE},
};

bool obstacle_set(ledsim_obstacle *obstacle, const char *cause, uint32_t pins, const char *format,
                  ...) {
    *obstacle = (ledsim_obstacle){.cause = cause, .pins = pins};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(obstacle->message, sizeof obstacle->message, format, arguments);
    va_end(arguments);
    return true;
}

bool obstacle_no_clock(const Bus *bus, ledsim_obstacle *obstacle) {
    const Family *family = bus->plan->family;
    return obstacle_set(obstacle, "no-clock", 1U << family->clock_pin,
                        "The clock never runs, so no bit gets into the display. Check that %s is "
                        "an output and is wired, and that the driver has left its own reset.",
                        family->pins[family->clock_pin].name);
}

bool obstacle_no_data(const Bus *bus, ledsim_obstacle *obstacle) {
    const Family *family = bus->plan->family;
    const char *name = family->pins[family->data_pin].name;
    if (bus_has_toggled(bus, family->data_pin)) {
        return obstacle_set(obstacle, "no-data", 1U << family->data_pin,
                            "No bit that has an LED is set, though %s changes. Check that the "
                            "driver sends its text, and does not clear it afterwards. On an AVR, a "
                            "table in PROGMEM may read as zeros without pgm_read_byte.",
                            name);
    }
    return obstacle_set(
        obstacle, "no-data", 1U << family->data_pin,
        "The clock runs, but %s never changes, so the display gets no data. Check "
        "that it is an output and is wired. On an AVR, a font in PROGMEM must be read "
        "with pgm_read_byte.",
        name);
}
