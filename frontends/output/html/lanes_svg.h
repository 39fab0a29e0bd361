// Lanes as SVG.
#ifndef HTML_LANES_SVG_H
#define HTML_LANES_SVG_H

#include "frontends/common/text.h"
#include "frontends/output/evidence/lanes.h"

// `violation` may be NULL.
void svg_add_lanes(Text *html, PinHistory *history, const LaneList *lanes, TimeRange range,
                   const Violation *violation);

#endif
