#include "frontends/session/corners.h"

#include "frontends/common/memory.h"
#include "frontends/common/units.h"

#include <stdlib.h>

static bool is_range(const SettingChoice *choice) {
    return choice->least < choice->most;
}

static void add_corner(Corners *corners, const Job *job, const ledsim_spec *spec) {
    Corner *corner = APPEND(corners->items, corners->count);
    for (size_t i = 0; i < job->setting_count; i++) {
        if (is_range(&job->settings[i])) {
            const ledsim_setting_info *setting = job->settings[i].setting;
            text_add(&corner->settings, "%s%s=%s", corner->settings.length > 0 ? " " : "",
                     setting->name,
                     format_setting(setting, ledsim_spec_get(spec, setting->name)).text);
        }
    }
    corner->display = must_have(ledsim_display_create(spec));
}

// `ends` has one bit for each range, which is set for its upper end.
static void set_ranges(ledsim_spec *spec, const Job *job, uint32_t ends) {
    for (size_t i = 0; i < job->setting_count; i++) {
        const SettingChoice *choice = &job->settings[i];
        if (is_range(choice)) {
            ledsim_spec_set(spec, choice->setting->name,
                            (ends & 1U) != 0 ? choice->most : choice->least);
            ends >>= 1;
        }
    }
}

void corners_start(Corners *corners, const Job *job, const ledsim_spec *spec) {
    uint32_t ranges = 0;
    for (size_t i = 0; i < job->setting_count; i++) {
        ranges += is_range(&job->settings[i]);
    }
    add_corner(corners, job, spec);
    for (uint32_t ends = 0; (job->corners || ranges > 0) && ends < 1U << ranges; ends++) {
        ledsim_spec *extreme = must_have(ledsim_spec_create_copy(spec));
        ledsim_spec_set_corner(extreme, LEDSIM_CORNER_WORST);
        set_ranges(extreme, job, ends);
        add_corner(corners, job, extreme);
        ledsim_spec_destroy(extreme);
    }
}

const char *corner_part(const Corner *corner, const char *rule, uint32_t ic) {
    const char *name = ledsim_spec_corner_name(ledsim_display_spec(corner->display), rule, ic);
    return *name != '\0' ? name : "typical";
}

void corners_tell_voltages(const Corners *corners, uint32_t pin, const ledsim_voltages *voltages) {
    for (size_t i = 0; i < corners->count; i++) {
        ledsim_display *display = corners->items[i].display;
        ledsim_voltages seen = *voltages;
        if (seen.highest_v <= ledsim_spec_input_maximum(ledsim_display_spec(display))) {
            seen.first_above_maximum = LEDSIM_NEVER;
        } else if (seen.first_above_maximum == LEDSIM_NEVER) {
            seen.first_above_maximum = seen.highest_at;
        }
        ledsim_tell_voltages(display, pin, &seen);
    }
}

void corners_tell_driver_level(const Corners *corners, double volts, ledsim_severity severity) {
    for (size_t i = 0; i < corners->count; i++) {
        ledsim_tell_driver_level(corners->items[i].display, volts, severity);
    }
}

void corners_tell_lost_order(const Corners *corners, uint32_t pin, ledsim_time time) {
    for (size_t i = 0; i < corners->count; i++) {
        ledsim_tell_lost_order(corners->items[i].display, pin, time);
    }
}

void corners_free(Corners *corners) {
    for (size_t i = 0; i < corners->count; i++) {
        ledsim_destroy(corners->items[i].display);
        text_free(&corners->items[i].settings);
    }
    free(corners->items);
}
