#ifndef HCMS39XX_PARTS_H
#define HCMS39XX_PARTS_H

#include "models/part/series.h"

enum { HCMS39XX_PARTS = 49 };

extern const PartRow hcms39xx_parts[HCMS39XX_PARTS];

#endif
