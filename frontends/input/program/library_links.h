// The folder through which Arduino's tools get the libraries that were named.
#ifndef PROGRAM_LIBRARY_LINKS_H
#define PROGRAM_LIBRARY_LINKS_H

#include "frontends/input/program/libraries.h"

// Replaces what `folder` holds, so that its "named" is a folder of the named libraries in which
// each wins over all others for its own headers. Adds to `renames`, as in places.h.
bool libraries_link(const Libraries *libraries, const Project *project, const char *folder,
                    StringList *renames, Problem *problem);

#endif
