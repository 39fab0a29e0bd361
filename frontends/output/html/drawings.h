// A display and its lanes as SVG.
#ifndef HTML_DRAWINGS_H
#define HTML_DRAWINGS_H

#include "frontends/common/text.h"
#include "frontends/output/evidence/lanes.h"

// Adds a letter for each LED that the part has, as slider.js reads them.
void svg_add_levels(Text *levels, const ledsim_spec *spec, const double *brightness);
// `outlined` has a flag for each LED's number, or is NULL. `label` says what it shows.
void svg_add_display(Text *html, const ledsim_spec *spec, const char *levels, const bool *outlined,
                     const char *label);
// Two pictures in rows of text, side by side, with the LEDs that differ outlined.
void svg_add_comparison(Text *html, const ledsim_spec *spec, char *const expected[],
                        size_t expected_rows, char *const actual[]);
void svg_add_lanes(Text *html, Trail *trail, Stretch stretch, const Mark *mark, const char *label);

#endif
