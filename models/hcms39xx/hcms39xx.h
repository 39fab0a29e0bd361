// HCMS-39xx and HCMS-29xx. chip.h has the overview.
#ifndef HCMS39XX_HCMS39XX_H
#define HCMS39XX_HCMS39XX_H

#include "models/hcms39xx/inspect.h"
#include "models/hcms39xx/tables.h"

extern const Family hcms39xx_family;

#endif
