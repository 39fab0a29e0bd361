// Settings, and the limits that follow from them.
#include "models/model.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

static const ledsim_setting_info settings[LEDSIM_SETTING_COUNT] = {
    [LEDSIM_SET_VLOGIC] = {"vlogic", "V", 1, 0, 100},
    [LEDSIM_SET_VLED] = {"vled", "V", 1, 0, 100},
    [LEDSIM_SET_VDD] = {"vdd", "V", 1, 0, 100},
    [LEDSIM_SET_VCOL] = {"vcol", "V", 1, 0, 100},
    [LEDSIM_SET_IBR] = {"ibr", "A", 1e-6, 0, 0.1},
    [LEDSIM_SET_RBRIGHT] = {"rbright", "ohm", 1e3, 100, 1e9},
    [LEDSIM_SET_FOSC] = {"fosc", "Hz", 1e3, 1e3, 1e7},
    [LEDSIM_SET_LOAD] = {"load", "F", 1e-12, 0, 1e-8},
    [LEDSIM_SET_AMBIENT] = {"ambient", "C", 1, -273, 1000},
    [LEDSIM_SET_SEED] = {"seed", "", 1, 0, UINT32_MAX},
    [LEDSIM_SET_CONTROL0] = {"control0", "", 1, 0, 0x7F},
    [LEDSIM_SET_CONTROL1] = {"control1", "", 1, 0, 0xFF},
};

const ledsim_setting_info *ledsim_describe_setting(ledsim_setting setting) {
    return setting < LEDSIM_SETTING_COUNT ? &settings[setting] : NULL;
}

ledsim_config ledsim_default_config(const ledsim_part *part) {
    ledsim_config config = {.part = *part, .chain = 1};
    for (ledsim_setting setting = 0; setting < LEDSIM_SETTING_COUNT; setting++) {
        const ledsim_setting_range *range = &part->settings[setting];
        config.settings[setting] = range->used ? range->preset : (double)NAN;
    }
    return config;
}

__attribute__((format(printf, 2, 3))) static bool refuse(char *reason, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, LEDSIM_MESSAGE_SIZE, format, arguments);
    va_end(arguments);
    return false;
}

static bool check_part(const ledsim_part *part, const Model *model, char *reason) {
    const bool fits = model->info.has_dots
                          ? part->characters == 4
                          : part->characters >= 1 && part->characters <= LEDSIM_MAX_DIGITS;
    if (!fits) {
        return refuse(reason, "an IC of this family cannot drive %u characters", part->characters);
    }
    for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
        const double limit = part->limits[rule];
        if (limit != 0 && !(limit >= 1e-3 && limit <= 1e12)) {
            return refuse(reason, "the limit of %s is out of range", ledsim_rule_name(rule));
        }
    }
    return true;
}

static bool check_settings(const ledsim_config *config, char *reason) {
    for (ledsim_setting setting = 0; setting < LEDSIM_SETTING_COUNT; setting++) {
        const ledsim_setting_info *info = &settings[setting];
        const ledsim_setting_range *range = &config->part.settings[setting];
        const double value = config->settings[setting];
        if (isnan(value) && (!range->used || isnan(range->preset))) {
            continue;
        }
        if (!range->used) {
            return refuse(reason, "%s has no setting %s", config->part.name, info->name);
        }
        if (!(value >= info->least && value <= info->most)) {
            return refuse(reason, "%s must be from %g to %g %s", info->name, info->least,
                          info->most, info->unit);
        }
    }
    return true;
}

bool ledsim_check_config(const ledsim_config *config, char reason[LEDSIM_MESSAGE_SIZE]) {
    const Model *model = model_of(config->part.family);
    if (model == NULL) {
        return refuse(reason, "the part has no known family");
    }
    const uint64_t ics = (uint64_t)config->chain * config->part.ics;
    if (ics < 1 || ics > LEDSIM_MAX_ICS) {
        return refuse(reason, "a chain of %u %s has %llu ICs; it may have 1 to %d", config->chain,
                      config->part.name, (unsigned long long)ics, LEDSIM_MAX_ICS);
    }
    if (ics > 1 && !model->info.has_dout) {
        return refuse(reason, "%s has no data output, so it cannot be chained", config->part.name);
    }
    if (config->exposure < 0 || config->exposure > LEDSIM_EXPOSURE_MAX) {
        return refuse(reason, "the exposure may be at most an hour");
    }
    if (config->sample_period < 0 || config->sample_period > 10 * LEDSIM_S) {
        return refuse(reason, "the sample period may be at most 10 s");
    }
    return check_part(&config->part, model, reason) && check_settings(config, reason);
}

double model_limit(const ledsim_config *config, const TimingRow *row) {
    const Model *model = model_of(config->part.family);
    if (config->part.limits[row->rule] > 0) {
        return config->part.limits[row->rule];
    }
    return row->limit[model->supply_column != NULL ? model->supply_column(config) : COLUMN_5V];
}

double model_rating_mw(const ledsim_config *config) {
    const Thermal *thermal = &model_of(config->part.family)->thermal;
    const double excess = fmax(0, config->settings[LEDSIM_SET_AMBIENT] - thermal->derate_above_c);
    return fmax(0, thermal->rating_mw - excess * thermal->derate_mw_per_c);
}
