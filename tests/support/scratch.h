// Files in a temporary folder that goes when the test ends. The results last until then.
#ifndef SUPPORT_SCRATCH_H
#define SUPPORT_SCRATCH_H

#include <stdbool.h>

// Removes them at once.
void scratch_clear(void);
const char *scratch_path(const char *name);
// Returns its path.
const char *scratch_write(const char *name, const char *text);
// NULL if there is no such file.
const char *scratch_read(const char *name);
// Whether an output has left its unfinished file behind.
bool scratch_has_temporary_file(void);

#endif
