// Current, dissipation and junction temperature, by each datasheet's own equation.
#ifndef MODELS_POWER_H
#define MODELS_POWER_H

#include "models/review.h"

typedef struct {
    double dissipation_mw;
    double junction_c;
} IcPower;

typedef struct {
    ledsim_power power;
    double package_mw;
} PowerSum;

PowerSum power_sum_start(void);
// Adds what an IC used in the `span` that ends now. Call it for each IC in order.
IcPower power_add_ic(PowerSum *sum, const Chain *chain, uint32_t ic, Usage usage, SimTime span);
// Says which settings would bring an IC that dissipates `used_mw` down to `allowed_mw`.
void power_advise(const ledsim_config *config, uint32_t brightness_setting, double used_mw,
                  double allowed_mw, char *text, size_t size);

#endif
