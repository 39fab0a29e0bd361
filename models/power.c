#include "models/power.h"

#include "models/chain.h"

#include <math.h>
#include <stdio.h>

PowerSum power_sum_start(void) {
    return (PowerSum){.power.junction_c = NAN};
}

static double led_drop_v(const ledsim_config *config, const Thermal *thermal) {
    return fmax(0, config->settings[thermal->led_supply] - config->part.forward_v);
}

IcPower power_add_ic(PowerSum *sum, const Chain *chain, uint32_t ic, Usage usage, SimTime span) {
    const Setup *setup = chain->setup;
    const ledsim_config *config = &setup->config;
    const Thermal *thermal = &setup->model->thermal;
    const double length = (double)sim_later(span, 1);
    const double led_ma = (double)usage.charge / length * setup->drive_unit_ma;
    const double active = (double)usage.active_time / length;
    const double logic_ma =
        active * thermal->logic_active_ma + (1 - active) * thermal->logic_idle_ma;
    IcPower own = {.dissipation_mw = led_ma * led_drop_v(config, thermal) +
                                     logic_ma * config->settings[thermal->logic_supply],
                   .junction_c = NAN};
    if (thermal->junction_c_per_w > 0) {
        own.junction_c = config->settings[LEDSIM_SET_AMBIENT] +
                         own.dissipation_mw / 1000 * thermal->junction_c_per_w;
    }

    sum->package_mw = (ic % config->part.ics == 0 ? 0 : sum->package_mw) + own.dissipation_mw;
    sum->power.dissipation_mw = fmax(sum->power.dissipation_mw, sum->package_mw);
    sum->power.junction_c = fmax(sum->power.junction_c, own.junction_c);
    sum->power.led_avg_ma += led_ma;
    if (usage.charge != 0) {
        const SimTime start = chain->board->now - span;
        sum->power.led_peak_ma +=
            sim_light_peak_since(&chain->ics[ic].light, start) * setup->drive_unit_ma;
    }
    return own;
}

void power_advise(const ledsim_config *config, uint32_t brightness_setting, double used_mw,
                  double allowed_mw, char *text, size_t size) {
    const Model *model = model_of(config->part.family);
    const Thermal *thermal = &model->thermal;
    const double logic_mw = thermal->logic_active_ma * config->settings[thermal->logic_supply];
    if (allowed_mw <= logic_mw) {
        snprintf(text, size, "No setting helps at this ambient temperature: lower it.");
        return;
    }
    const double share = (allowed_mw - logic_mw) / (used_mw - logic_mw);
    const double volts =
        floor((config->part.forward_v + led_drop_v(config, thermal) * share) * 100) / 100;
    char other[LEDSIM_MESSAGE_SIZE / 4];
    model->advise(config, brightness_setting, share, other, sizeof other);
    if (volts >= config->part.settings[thermal->led_supply].least) {
        snprintf(text, size, "Lower %s to %.2f V, or %s.",
                 ledsim_describe_setting(thermal->led_supply)->name, volts, other);
    } else {
        snprintf(text, size, "To get back in range, %s.", other);
    }
}
