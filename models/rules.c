#include "models/rules.h"

#include "models/tsm.h"

#include <math.h>

#define RULE(id) [LEDSIM_RULE_##id]

static const Rule rules[LEDSIM_RULE_COUNT] = {
    RULE(DATA_SETUP) = {"data-setup", SIM_ERROR, "ns",
                        "Data changes too soon before the clock edge that takes it",
                        "the data setup time", "Change the data earlier, on the other clock edge."},
    RULE(DATA_HOLD) = {"data-hold", SIM_ERROR, "ns",
                       "Data changes too soon after the clock edge that takes it",
                       "the data hold time", "Change the data later, on the other clock edge."},
    RULE(CLOCK_HIGH) = {"clock-high", SIM_ERROR, "ns", "The clock is high too briefly",
                        "the clock's high time", "Slow the clock or lengthen its high phase."},
    RULE(CLOCK_LOW) = {"clock-low", SIM_ERROR, "ns", "The clock is low too briefly",
                       "the clock's low time", "Slow the clock or lengthen its low phase."},
    RULE(CLOCK_RATE) = {"clock-rate", SIM_ERROR, "Hz", "The clock is too fast", "the clock rate",
                        "Slow the clock."},
    RULE(CLOCK_DUTY) = {"clock-duty", SIM_NOTE, "%", "A slow clock's duty cycle is outside 40-60 %",
                        NULL, "That does no harm at this speed, but would at full speed."},
    RULE(ENABLE_SETUP) = {"enable-setup", SIM_ERROR, "ns",
                          "The clock rises too soon after the enable falls",
                          "the time from the enable's fall to the clock's rise",
                          "Wait longer before the first clock."},
    RULE(ENABLE_HOLD) = {"enable-hold", SIM_ERROR, "ns", "CE rises too soon after the clock",
                         "the time from the clock's rise to CE's rise",
                         "Keep CE low longer after the last clock."},
    RULE(CLOCK_TO_ENABLE) = {"clock-to-enable", SIM_ERROR, "ns",
                             "CE falls too soon after the clock rises",
                             "the time from the clock's rise to CE's fall",
                             "Lower CE later, such as on the clock's falling edge."},
    RULE(RS_SETUP) = {"rs-setup", SIM_ERROR, "ns", "RS changes too soon before CE falls",
                      "RS's setup time before CE's fall", "Set RS first and lower CE later."},
    RULE(RS_HOLD) = {"rs-hold", SIM_ERROR, "ns", "RS changes too soon after CE falls",
                     "RS's hold time after CE's fall", "Set RS first and lower CE later."},
    RULE(RESET_WIDTH) = {"reset-width", SIM_ERROR, "ns", "The reset pulse is too short",
                         "the reset pulse", "Keep RST low longer."},
    RULE(OSC_RATE) = {"osc-rate", SIM_ERROR, "Hz",
                      "The external oscillator is out of range, or stands still while lit", NULL,
                      "Change the oscillator or the prescaler bit, or set SEL high."},
    RULE(RESERVED_BITS) = {"reserved-bits", SIM_ERROR, "", "Control word 1 has any of D2 to D6 set",
                           NULL, "Write them as 0; D7 = 0 selects control word 0."},
    RULE(UNKNOWN_LEVEL) = {"unknown-level", SIM_ERROR, "", "The IC takes in an X or a Z", NULL,
                           "Drive the pin: make it an output, or reset its register."},
    RULE(PARTIAL_WRITE) = {"partial-write", SIM_WARNING, "bits",
                           "A write is not a whole number of bytes", NULL,
                           "Send 8 clocks for each column and each control word."},
    RULE(NEVER_LATCHED) = {"never-latched", SIM_WARNING, "",
                           "A write is not followed by CE high with CLK low", NULL,
                           "Bring CLK low and CE high after each write."},
    RULE(NO_RESET) = {"no-reset", SIM_WARNING, "",
                      "RST never goes low, so the control words start undefined", NULL,
                      "Pulse RST low at start-up, or give it a power-on reset circuit."},
    RULE(UNDEFINED_DOTS) = {"undefined-dots", SIM_WARNING, "",
                            "Random power-on dots are lit for a whole exposure", NULL,
                            "Load every column of every IC before lighting the display."},
    RULE(ASLEEP) = {"asleep", SIM_WARNING, "",
                    "The input ends with dots loaded into an IC that was never woken", NULL,
                    "Write control word 0 with D6 set, such as 0x4D, to every IC."},
    RULE(CONTROL_MISMATCH) = {"control-mismatch", SIM_WARNING, "",
                              "The ICs keep different control words for a whole exposure", NULL,
                              "Send the word once for each IC in one write, or first write 0x81 "
                              "once for each IC to enter simultaneous mode."},
    RULE(INCOMPLETE_FRAME) = {"incomplete-frame", SIM_WARNING, "clocks",
                              "A frame stops short of its 36th clock", NULL,
                              "Send the start bit and all 35 data bits, or the rest garbles the "
                              "next frame."},
    RULE(LOAD_WHILE_LIT) = {"load-while-lit", SIM_WARNING, "",
                            "The register shifts with a column on and VB high, which lights ghosts",
                            NULL, "Turn the column off, or take VB low, while loading."},
    RULE(COLUMN_OVERLAP) = {"column-overlap", SIM_WARNING, "", "Two columns are on together", NULL,
                            "Turn each column off before the next goes on."},
    RULE(FLICKER) = {"flicker", SIM_WARNING, "Hz", "A lit display is refreshed too slowly", NULL,
                     "Refresh it faster."},
    RULE(SUPPLY_RANGE) = {"supply-range", SIM_ERROR, "V", "A supply is outside its operating range",
                          NULL, "Change the supply, or the setting if it is wrong."},
    RULE(AMBIENT_RANGE) = {"ambient-range", SIM_ERROR, "C",
                           "The ambient temperature is outside the operating range", NULL,
                           "Use a part that is rated for it."},
    RULE(BRIGHTNESS_CURRENT) = {"brightness-current", SIM_ERROR, "uA",
                                "The brightness current is outside its range", NULL,
                                "Use a larger brightness resistor."},
    RULE(DISSIPATION) = {"dissipation", SIM_ERROR, "mW",
                         "An IC's mean power over an exposure is above its rating", NULL, NULL},
    RULE(JUNCTION_TEMPERATURE) = {"junction-temperature", SIM_ERROR, "C",
                                  "An exposure's mean power would overheat an IC", NULL, NULL},
    RULE(UNFINISHED_TRANSFER) = {"unfinished-transfer", SIM_NOTE, "",
                                 "The input ends in the middle of a transfer", NULL,
                                 "That transfer is not shown."},
    RULE(MISSED_START) = {"missed-start", SIM_NOTE, "",
                          "The capture starts in mid-operation, after the reset and control words",
                          NULL,
                          "Give the state to start from, such as --set control0=0x4D, and --set "
                          "control1=0x81 for simultaneous mode."},
};

const Rule *rule_of(ledsim_rule rule) {
    return &rules[rule];
}

const char *ledsim_rule_name(ledsim_rule rule) {
    return rule < LEDSIM_RULE_COUNT ? rules[rule].name : NULL;
}

const char *ledsim_severity_name(ledsim_severity severity) {
    static const char *const names[] = {"note", "warning", "error"};
    return severity <= LEDSIM_ERROR ? names[severity] : NULL;
}

const TimingRow *rule_timing_row(const Model *model, ledsim_rule rule) {
    for (uint32_t i = 0; i < model->timing_rows; i++) {
        if (model->timing[i].rule == rule) {
            return &model->timing[i];
        }
    }
    return NULL;
}

double rule_interval_value(ledsim_rule rule, SimTime interval) {
    return rule == LEDSIM_RULE_CLOCK_RATE ? sim_hertz(interval) : (double)interval / (double)SIM_NS;
}

bool rule_setting_is_out_of_range(const ledsim_config *config, ledsim_setting setting,
                                  double *value, double *limit) {
    const ledsim_setting_range *range = &config->part.settings[setting];
    if (!range->used || range->least == range->most) {
        return false;
    }
    *value = setting == LEDSIM_SET_IBR ? tsm_brightness_current(config) : config->settings[setting];
    *limit = *value < range->least ? range->least : range->most;
    const double hair = fabs(*limit) * 1e-9; // "3300mV" must meet 3.3 V
    return *value < range->least - hair || *value > range->most + hair;
}

static bool applies(const ledsim_config *config, const Model *model, ledsim_rule rule) {
    const uint64_t everywhere = RULE_BIT(UNKNOWN_LEVEL) | RULE_BIT(SUPPLY_RANGE) |
                                RULE_BIT(AMBIENT_RANGE) | RULE_BIT(DISSIPATION);
    if (rule == LEDSIM_RULE_BRIGHTNESS_CURRENT) {
        return config->part.settings[LEDSIM_SET_IBR].used;
    }
    return (((everywhere | model->other_rules) >> rule) & 1U) != 0;
}

static void describe_limit(const ledsim_config *config, ledsim_rule rule, ledsim_rule_info *info) {
    switch (rule) {
    case LEDSIM_RULE_FLICKER:
        info->limit = RULE_FLICKER_HZ;
        return;
    case LEDSIM_RULE_OSC_RATE:
        info->symbol = "Fexosc";
        return;
    case LEDSIM_RULE_BRIGHTNESS_CURRENT:
        info->symbol = "IBR";
        info->limit = config->part.settings[LEDSIM_SET_IBR].most * 1e6;
        break;
    case LEDSIM_RULE_DISSIPATION:
        info->symbol = "PD";
        info->limit = model_rating_mw(config);
        break;
    case LEDSIM_RULE_JUNCTION_TEMPERATURE:
        info->symbol = "TJ";
        info->limit = model_of(config->part.family)->thermal.junction_max_c;
        break;
    default:
        return;
    }
    info->is_maximum = true;
}

bool ledsim_describe_rule(const ledsim_config *config, ledsim_rule rule, ledsim_rule_info *info) {
    if (rule >= LEDSIM_RULE_COUNT) {
        return false;
    }
    const Model *model = model_of(config->part.family);
    const TimingRow *row = rule_timing_row(model, rule);
    *info = (ledsim_rule_info){.severity = (ledsim_severity)rules[rule].severity,
                               .summary = rules[rule].summary,
                               .symbol = "",
                               .unit = rules[rule].unit,
                               .limit = NAN};
    if (row == NULL) {
        describe_limit(config, rule, info);
        return applies(config, model, rule);
    }
    info->severity = row->assumed ? LEDSIM_WARNING : LEDSIM_ERROR;
    info->symbol = row->symbol;
    info->limit = model_limit(config, row);
    info->is_timing = true;
    info->is_maximum = rule == LEDSIM_RULE_CLOCK_RATE;
    info->assumed = row->assumed;
    return true;
}
