#ifndef MODELS_TSM_H
#define MODELS_TSM_H

#include "ledsim.h"

// In amperes: from `rbright` if that is set, and otherwise `ibr`.
double tsm_brightness_current(const ledsim_config *config);

#endif
