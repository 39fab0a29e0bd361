// HCMS-235x and HDSP-200x. chip.h has the overview.
#ifndef HCMS235X_HCMS235X_H
#define HCMS235X_HCMS235X_H

#include "models/hcms235x/tables.h"

enum { HCMS235X_PROBES = 2 };

extern const ledsim_probe_info hcms235x_probes[HCMS235X_PROBES];
extern const Family hcms235x_family;

#endif
