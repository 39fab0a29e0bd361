// Changing a user's text file.
#ifndef COMMON_REWRITE_H
#define COMMON_REWRITE_H

#include "frontends/common/problem.h"

// Puts `after` in the place of `before`, stored as the file was: gzipped or not, in its encoding,
// with its owner and mode. Refuses a file that no longer holds `before`.
bool rewrite_file(const char *path, const char *before, const char *after, Problem *problem);

#endif
