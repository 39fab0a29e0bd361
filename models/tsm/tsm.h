// TSM5X32, TSM6X55, MM5450 and MM5451. chip.h has the overview.
#ifndef TSM_TSM_H
#define TSM_TSM_H

#include "models/tsm/tables.h"

enum { TSM_PROBES = 4 };

extern const ledsim_probe_info tsm_probes[TSM_PROBES];
extern const Family tsm_family;

#endif
