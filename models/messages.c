// The sentence that a finding gives its reader: what, when, where, the limit, and what to change.
#include "models/power.h"
#include "models/rules.h"

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static ledsim_quantity format_scaled(double value, const char *const units[], size_t unit_count,
                                     int digits) {
    size_t unit = 0;
    for (; unit + 1 < unit_count && fabs(value) >= 1000; unit++) {
        value /= 1000;
    }
    ledsim_quantity quantity;
    snprintf(quantity.text, sizeof quantity.text, "%.*g %s", digits, value, units[unit]);
    return quantity;
}

ledsim_quantity ledsim_format_time(ledsim_time time) {
    static const char *const units[] = {"ns", "us", "ms", "s"};
    return format_scaled((double)time / (double)SIM_NS, units, COUNT_OF(units), 7);
}

ledsim_quantity ledsim_format_hertz(double hertz) {
    static const char *const units[] = {"Hz", "kHz", "MHz", "GHz"};
    return format_scaled(hertz, units, COUNT_OF(units), 5);
}

static ledsim_quantity format_value(double value, const char *unit) {
    return strcmp(unit, "Hz") == 0 ? ledsim_format_hertz(value) : format_scaled(value, &unit, 1, 6);
}

__attribute__((format(printf, 2, 3))) static void append(char *message, const char *format, ...) {
    const size_t used = strlen(message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + used, LEDSIM_MESSAGE_SIZE - used, format, arguments);
    va_end(arguments);
}

// A rate at which a sample's uncertainty no longer spans the gap to the limit.
static double settling_rate(ledsim_rule rule, SimObservation seen) {
    const bool is_rate = rule == LEDSIM_RULE_CLOCK_RATE;
    const double measured_s = is_rate ? 1 / seen.measured : seen.measured * 1e-9;
    const double limit_s = is_rate ? 1 / seen.limit : seen.limit * 1e-9;
    return ceil(2 / fmax(fabs(limit_s - measured_s), limit_s / 10) / 1e6) * 1e6;
}

static void describe_timing(const ledsim_config *config, const TimingRow *row, uint32_t ic,
                            SimObservation seen, char *message) {
    const Rule *rule = rule_of(row->rule);
    const bool in_doubt = seen.severity == SIM_NOTE;
    append(message, "%s %s %s; %s is %s %s%s. ", rule->subject, in_doubt ? "reads as" : "was",
           format_value(seen.measured, rule->unit).text, row->symbol,
           row->rule == LEDSIM_RULE_CLOCK_RATE ? "at most" : "at least",
           format_value(seen.limit, rule->unit).text,
           row->assumed ? " (assumed from the MM5450 family)" : "");
    if (in_doubt) {
        append(message, "Samples %s apart cannot tell. A sample rate of %s would settle it.",
               ledsim_format_time(config->sample_period).text,
               ledsim_format_hertz(settling_rate(row->rule, seen)).text);
    } else if (ic > 0) {
        append(message, "This IC's data is delayed by the ICs before it: slow the clock, or write "
                        "control words in serial mode.");
    } else {
        append(message, "%s", rule->fix);
    }
}

static void describe_oscillator(SimObservation seen, char *message) {
    const ledsim_quantity measured = ledsim_format_hertz(seen.measured);
    const ledsim_quantity limit = ledsim_format_hertz(seen.limit);
    const char *bound = seen.measured > seen.limit ? "most" : "least";
    if (seen.detail == OSC_INTERNAL) {
        append(message, "fosc is set to %s; a real part's Finosc is at %s %s.", measured.text,
               bound, limit.text);
        return;
    }
    if (seen.detail == OSC_STOPPED) {
        append(message, "the external oscillator stands still while the display is lit");
    } else {
        append(message, "the external oscillator ran at %s with the prescaler at %d", measured.text,
               seen.detail == OSC_PRESCALED ? 8 : 1);
    }
    append(message, "; Fexosc is at %s %s. %s", bound, limit.text,
           rule_of(LEDSIM_RULE_OSC_RATE)->fix);
}

static void describe_heat(const ledsim_config *config, ledsim_rule rule, SimObservation seen,
                          char *message) {
    const double ambient = config->settings[LEDSIM_SET_AMBIENT];
    double used_mw = seen.measured;
    double allowed_mw = seen.limit;
    if (rule == LEDSIM_RULE_DISSIPATION) {
        append(message, "it dissipates %.0f mW; PD is at most %.0f mW at %g C ambient. ", used_mw,
               allowed_mw, ambient);
    } else {
        const double mw_per_c = 1000 / model_of(config->part.family)->thermal.junction_c_per_w;
        append(message, "the junction reaches %.1f C at %g C ambient; TJ is at most %g C. ",
               seen.measured, ambient, seen.limit);
        used_mw = (seen.measured - ambient) * mw_per_c;
        allowed_mw = (seen.limit - ambient) * mw_per_c;
    }
    const size_t used = strlen(message);
    power_advise(config, seen.detail, used_mw, allowed_mw, message + used,
                 LEDSIM_MESSAGE_SIZE - used);
}

// Names every setting that the rule covers, since they share one finding.
static void describe_ranges(const ledsim_config *config, ledsim_setting first, ledsim_setting last,
                            char *message) {
    const char *joint = "";
    for (ledsim_setting setting = first; setting <= last; setting++) {
        double value = 0;
        double limit = 0;
        if (rule_setting_is_out_of_range(config, setting, &value, &limit)) {
            const ledsim_setting_info *info = ledsim_describe_setting(setting);
            const ledsim_setting_range *range = &config->part.settings[setting];
            const char *prefix = info->usual_scale == 1 ? "" : "u";
            append(message, "%s%s is %.4g %s%s, outside its operating range of %g to %g %s%s",
                   joint, info->name, value / info->usual_scale, prefix, info->unit,
                   range->least / info->usual_scale, range->most / info->usual_scale, prefix,
                   info->unit);
            joint = ", and ";
        }
    }
}

static void describe_event(const ledsim_config *config, ledsim_rule rule, SimObservation seen,
                           char *message) {
    const char *summary = rule_of(rule)->summary;
    switch (rule) {
    case LEDSIM_RULE_CLOCK_DUTY:
        append(message, "the clock's duty cycle was %.0f %%; the datasheet asks for 40 to 60 %%",
               seen.measured);
        break;
    case LEDSIM_RULE_RESERVED_BITS:
        append(message, "control word 1 = 0x%02X sets reserved bits among D2 to D6", seen.detail);
        break;
    case LEDSIM_RULE_UNKNOWN_LEVEL:
        append(message, "%s was X or Z when the IC read it",
               model_of(config->part.family)->info.pins[seen.detail].name);
        break;
    case LEDSIM_RULE_PARTIAL_WRITE:
        append(message, "a %s write had %.0f bits, which is not a whole number of bytes",
               seen.detail != 0 ? "control" : "dot", seen.measured);
        break;
    case LEDSIM_RULE_CONTROL_MISMATCH:
        append(message, "it keeps control word 0x%02X where IC 0 has 0x%02X", seen.detail & 0xFFU,
               seen.detail >> 8);
        break;
    case LEDSIM_RULE_INCOMPLETE_FRAME:
        append(message, "%s after %.0f of a frame's %.0f clocks",
               seen.detail != 0 ? "ENABLE rose" : "the clock stopped", seen.measured, seen.limit);
        break;
    case LEDSIM_RULE_COLUMN_OVERLAP:
        append(message, "columns %d and %d were on together", __builtin_ctz(seen.detail) + 1,
               32 - __builtin_clz(seen.detail));
        break;
    case LEDSIM_RULE_FLICKER:
        append(message, "the display is refreshed at %.4g Hz, and flickers under %g Hz",
               seen.measured, seen.limit);
        break;
    case LEDSIM_RULE_SUPPLY_RANGE:
        describe_ranges(config, LEDSIM_SET_VLOGIC, LEDSIM_SET_VCOL, message);
        break;
    case LEDSIM_RULE_AMBIENT_RANGE:
    case LEDSIM_RULE_BRIGHTNESS_CURRENT:
        describe_ranges(config, seen.detail, seen.detail, message);
        break;
    default: {
        const bool starts_with_name = isupper((unsigned char)summary[1]) != 0;
        append(message, "%c%s", starts_with_name ? summary[0] : tolower((unsigned char)summary[0]),
               summary + 1);
    }
    }
    append(message, ". %s", rule_of(rule)->fix);
}

void rule_write_message(const ledsim_config *config, ledsim_rule rule, uint32_t ic,
                        const SimFinding *finding, char message[LEDSIM_MESSAGE_SIZE]) {
    const TimingRow *row = rule_timing_row(model_of(config->part.family), rule);
    snprintf(message, LEDSIM_MESSAGE_SIZE,
             "%s %s on IC %u: ", finding->count > 1 ? "First at" : "At",
             ledsim_format_time(finding->first).text, ic);
    if (row != NULL) {
        describe_timing(config, row, ic, finding->worst, message);
    } else if (rule == LEDSIM_RULE_OSC_RATE) {
        describe_oscillator(finding->worst, message);
    } else if (rule == LEDSIM_RULE_DISSIPATION || rule == LEDSIM_RULE_JUNCTION_TEMPERATURE) {
        describe_heat(config, rule, finding->worst, message);
    } else {
        describe_event(config, rule, finding->worst, message);
    }
}
