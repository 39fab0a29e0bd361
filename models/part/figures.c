// A spec's figures and settings, by name.
#include "models/part/message.h"
#include "models/part/spec.h"

#include <stdio.h>
#include <string.h>

static const struct {
    const char *name, *unit;
} kinds[FIGURE_COUNT] = {
    [FIGURE_WAVELENGTH_NM] = {"wavelength_nm", "nm"},
    [FIGURE_INTENSITY_UCD] = {"intensity_ucd", "ucd"},
    [FIGURE_HEIGHT_MM] = {"height_mm", "mm"},
    [FIGURE_FORWARD_V] = {"forward_v", "V"},
    [FIGURE_FULL_LIGHT_V] = {"full_light_v", "V"},
    [FIGURE_LED_MA] = {"led_ma", "mA"},
    [FIGURE_LED_MAX_MA] = {"led_max_ma", "mA"},
    [FIGURE_LOGIC_MA] = {"logic_ma", "mA"},
    [FIGURE_LOGIC_MAX_MA] = {"logic_max_ma", "mA"},
    [FIGURE_IDLE_LOGIC_MA] = {"idle_logic_ma", "mA"},
    [FIGURE_IDLE_LOGIC_MAX_MA] = {"idle_logic_max_ma", "mA"},
    [FIGURE_RATING_MW] = {"rating_mw", "mW"},
    [FIGURE_DERATE_ABOVE_C] = {"derate_above_c", "C"},
    [FIGURE_DERATE_MW_PER_C] = {"derate_mw_per_c", "mW/C"},
    [FIGURE_JUNCTION_C_PER_W] = {"junction_c_per_w", "C/W"},
    [FIGURE_JUNCTION_MAX_C] = {"junction_max_c", "C"},
    [FIGURE_INPUT_LOW_V] = {"input_low_v", "V"},
    [FIGURE_INPUT_HIGH_V] = {"input_high_v", "V"},
    [FIGURE_INPUT_MAX_V] = {"input_max_v", "V"},
    [FIGURE_INPUT_OVER_SUPPLY_V] = {"input_over_supply_v", "V"},
    [FIGURE_FULL_SCALE_MA] = {"full_scale_ma", "mA"},
    [FIGURE_CURRENT_GAIN] = {"current_gain", ""},
    [FIGURE_BLANKED_LED_MA] = {"blanked_led_ma", "mA"},
    [FIGURE_BLANKED_LED_MAX_MA] = {"blanked_led_max_ma", "mA"},
    [FIGURE_IDLE_LED_MA] = {"idle_led_ma", "mA"},
    [FIGURE_IDLE_LED_MAX_MA] = {"idle_led_max_ma", "mA"},
    [FIGURE_TTL_SUPPLY_MAX_V] = {"ttl_supply_max_v", "V"},
    [FIGURE_INPUT_UNDER_SUPPLY_V] = {"input_under_supply_v", "V"},
    [FIGURE_INPUT_MIN_V] = {"input_min_v", "V"},
    [FIGURE_DOUT_MIN_NS] = {"dout_min_ns", "ns"},
    [FIGURE_DOUT_MAX_NS] = {"dout_max_ns", "ns"},
    [FIGURE_LIGHT_ON_US] = {"light_on_us", "us"},
    [FIGURE_LIGHT_ON_MAX_US] = {"light_on_max_us", "us"},
    [FIGURE_LIGHT_OFF_US] = {"light_off_us", "us"},
    [FIGURE_LIGHT_OFF_MAX_US] = {"light_off_max_us", "us"},
};

enum { RANGE_PRESET, RANGE_LEAST, RANGE_MOST, RANGE_FIGURES };

// Every figure that a part can have has a numbered slot: first the plain ones, then the default and
// the range of each setting, and then the timing limits.
enum {
    FIRST_RANGE = FIGURE_COUNT,
    FIRST_LIMIT = FIRST_RANGE + RANGE_FIGURES * MOST_SETTINGS,
    SLOTS = FIRST_LIMIT + SIM_TIMING_ROWS
};

static ledsim_figure show(Figure figure, const char *name, const char *ending, const char *unit) {
    ledsim_figure shown = {.value =
                               figure.source != LEDSIM_SOURCE_NONE ? figure.value : (double)NAN,
                           .unit = unit,
                           .source = figure.source,
                           .from = figure.from != NULL ? figure.from : ""};
    snprintf(shown.name, sizeof shown.name, "%s%s", name, ending);
    return shown;
}

// Returns false for a slot that means nothing for the part.
static bool read_slot(const ledsim_spec *spec, uint32_t slot, ledsim_figure *shown) {
    static const char *const endings[] = {".default", ".min", ".max"};
    const Family *family = spec->family;
    if (slot < FIRST_RANGE) {
        *shown = show(spec->figures[slot], kinds[slot].name, "", kinds[slot].unit);
        shown->value = slot == FIGURE_INPUT_HIGH_V ? spec_input_high_v(spec) : shown->value;
        return true;
    }
    if (slot >= FIRST_LIMIT) {
        const uint32_t row = slot - FIRST_LIMIT;
        if (row >= family->timing_rows || !spec_has_rule(spec, family->timing[row].rule)) {
            return false;
        }
        const Rule *rule = family->timing[row].rule;
        *shown = show(spec_limit(spec, row), rule->name, "", rule->unit);
        return true;
    }
    const uint32_t setting = (slot - FIRST_RANGE) / RANGE_FIGURES;
    const uint32_t which = (slot - FIRST_RANGE) % RANGE_FIGURES;
    const Range *range = &spec->settings[setting].range;
    if (!spec_has_setting(spec, setting) || isnan(range->preset.value)) {
        return false;
    }
    const Figure figures[] = {range->preset, range->least, range->most};
    const ledsim_setting_info *info = family->settings[setting]->info;
    *shown = show(figures[which], info->name, endings[which], info->unit);
    return true;
}

static uint32_t find_slot(const ledsim_spec *spec, const char *name, ledsim_figure *shown) {
    for (uint32_t slot = 0; spec != NULL && name != NULL && slot < SLOTS; slot++) {
        if (read_slot(spec, slot, shown) && strcmp(shown->name, name) == 0) {
            return slot;
        }
    }
    return LEDSIM_NONE;
}

bool ledsim_spec_figure_at(const ledsim_spec *spec, uint32_t index, ledsim_figure *figure) {
    for (uint32_t slot = 0; spec != NULL && slot < SLOTS; slot++) {
        if (read_slot(spec, slot, figure) && figure->source != LEDSIM_SOURCE_NONE && index-- == 0) {
            return true;
        }
    }
    return false;
}

static bool decides_verdict(const ledsim_spec *spec, uint32_t slot) {
    if (slot >= FIRST_RANGE && slot < FIRST_LIMIT) {
        const uint32_t setting = (slot - FIRST_RANGE) / RANGE_FIGURES;
        const bool is_preset = (slot - FIRST_RANGE) % RANGE_FIGURES == RANGE_PRESET;
        return setting != SET_SEED && !(is_preset && spec->settings[setting].is_given);
    }
    return slot > FIGURE_FULL_SCALE_MA && (slot != FIGURE_DOUT_MIN_NS || spec_ic_count(spec) > 1);
}

bool ledsim_spec_assumed_figure(const ledsim_spec *spec, uint32_t index, ledsim_figure *figure) {
    for (uint32_t slot = 0; spec != NULL && slot < SLOTS; slot++) {
        if (decides_verdict(spec, slot) && read_slot(spec, slot, figure) &&
            figure_is_assumed((Figure){.source = figure->source}) && index-- == 0) {
            return true;
        }
    }
    return false;
}

// Light falls by a like share for each degree, so the points are joined geometrically.
static double light_at(const double curve[LIGHT_CURVE_POINTS], double ambient_c) {
    static const double points_c[LIGHT_CURVE_POINTS] = {-40, 0, 20, 50, 85};
    uint32_t point = 0;
    while (point + 2 < LIGHT_CURVE_POINTS && ambient_c > points_c[point + 1]) {
        point++;
    }
    const double way = (ambient_c - points_c[point]) / (points_c[point + 1] - points_c[point]);
    return curve[point] * pow(curve[point + 1] / curve[point], fmin(fmax(way, 0), 1));
}

double ledsim_spec_intensity(const ledsim_spec *spec) {
    enum { RATED_AMBIENT_C = 25 };
    const double rated = ledsim_spec_figure(spec, kinds[FIGURE_INTENSITY_UCD].name);
    if (spec == NULL || spec->light_curve == NULL) {
        return rated;
    }
    return rated * light_at(spec->light_curve, spec_ambient_c(spec)) /
           light_at(spec->light_curve, RATED_AMBIENT_C);
}

double ledsim_spec_figure(const ledsim_spec *spec, const char *name) {
    ledsim_figure shown;
    return find_slot(spec, name, &shown) != LEDSIM_NONE ? shown.value : (double)NAN;
}

bool ledsim_spec_set_figure(ledsim_spec *spec, const char *name, double value) {
    ledsim_figure shown;
    const uint32_t slot = find_slot(spec, name, &shown);
    const Figure given = {value, LEDSIM_SOURCE_USER, NULL};
    if (slot == LEDSIM_NONE) {
        return false;
    }
    if (slot < FIRST_RANGE) {
        spec->figures[slot] = given;
    } else if (slot >= FIRST_LIMIT) {
        spec->limits[slot - FIRST_LIMIT] = given;
    } else {
        Setting *setting = &spec->settings[(slot - FIRST_RANGE) / RANGE_FIGURES];
        Figure *figures[] = {&setting->range.preset, &setting->range.least, &setting->range.most};
        *figures[(slot - FIRST_RANGE) % RANGE_FIGURES] = given;
        setting->value = setting->is_given ? setting->value : setting->range.preset.value;
    }
    return true;
}

const ledsim_setting_info *ledsim_spec_setting(const ledsim_spec *spec, uint32_t index) {
    for (uint32_t setting = 0; spec != NULL && setting < spec->family->setting_count; setting++) {
        if (spec_has_setting(spec, setting) && index-- == 0) {
            return spec->family->settings[setting]->info;
        }
    }
    return NULL;
}

double ledsim_spec_get(const ledsim_spec *spec, const char *setting) {
    const uint32_t found = spec != NULL ? spec_find_setting(spec, setting) : LEDSIM_NONE;
    return found != LEDSIM_NONE ? spec_setting(spec, found) : (double)NAN;
}

bool ledsim_spec_set(ledsim_spec *spec, const char *setting, double value) {
    const uint32_t found = spec != NULL ? spec_find_setting(spec, setting) : LEDSIM_NONE;
    if (found != LEDSIM_NONE) {
        spec->settings[found].value = value;
        spec->settings[found].is_given = true;
    }
    return found != LEDSIM_NONE;
}

double ledsim_spec_input_maximum(const ledsim_spec *spec) {
    if (spec == NULL) {
        return 0;
    }
    return spec_has_figure(spec, FIGURE_INPUT_MAX_V)
               ? spec_figure(spec, FIGURE_INPUT_MAX_V)
               : spec_setting(spec, spec->family->logic_supply) +
                     spec_figure(spec, FIGURE_INPUT_OVER_SUPPLY_V);
}
