// Parts by name, and parts that users derive from them in JSON files.
#ifndef JOB_PART_FILE_H
#define JOB_PART_FILE_H

#include "frontends/common/json.h"
#include "ledsim.h"

// `name` is a catalogue part, or a path as seen from the file `origin`, which may be NULL.
// `path` gets the file that was read, if any. The caller frees it and the part in any case.
bool part_load(const char *name, const char *origin, ledsim_spec **part, char **path,
               Problem *problem);
bool part_read(Stream *stream, ledsim_spec **part, Problem *problem);

// Takes "upright", "upside-down", "mirrored" or "flipped".
bool parse_mounting(const char *text, ledsim_mounting *mounting, Problem *problem);

#endif
