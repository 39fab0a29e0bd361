// Parts by name, and parts that users derive from them in JSON files.
#ifndef JOB_PART_FILE_H
#define JOB_PART_FILE_H

#include "frontends/common/json.h"
#include "ledsim.h"

// `name` is a catalogue part, or a path as seen from the file `origin`, which may be NULL.
// `path` gets the file that was read, if any, for the caller to free.
bool part_load(const char *name, const char *origin, ledsim_part *part, char **path,
               Problem *problem);
bool part_read(Stream *stream, ledsim_part *part, Problem *problem);
// The number of a segment LED named like "1a", "2dp" or "colon_upper", or LEDSIM_NO_LED.
uint8_t segment_led_named(const char *name);

#endif
