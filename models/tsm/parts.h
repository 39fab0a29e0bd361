#ifndef TSM_PARTS_H
#define TSM_PARTS_H

#include "models/part/series.h"

enum { TSM_PARTS = 8 };

extern const PartRow tsm_parts[TSM_PARTS];

#endif
