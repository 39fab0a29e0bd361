// Takes the glyphs out of a table whose layout has been searched for.
#ifndef FONT_GLYPHS_H
#define FONT_GLYPHS_H

#include "frontends/common/problem.h"
#include "frontends/job/font/layout.h"

// Gives them to the spec, with a line in `notes` for what is in doubt. Refuses a table that they
// would be misread from.
bool glyphs_take(const FontLayout *layout, const char *file, ledsim_spec *spec, Text *notes,
                 Problem *problem);

#endif
