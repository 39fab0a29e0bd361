#ifndef HCMS235X_PARTS_H
#define HCMS235X_PARTS_H

#include "models/part/series.h"

enum { HCMS235X_PARTS = 6 };

extern const PartRow hcms235x_parts[HCMS235X_PARTS];

#endif
