// The names of all causes that a diagnosis can give, so that a user can waive one.
#ifndef COMMON_CAUSES_H
#define COMMON_CAUSES_H

#include <stdint.h>

typedef uint64_t CauseSet; // one bit each

// In any letter case. Gives 0 for an unknown name.
CauseSet cause_named(const char *name);

#endif
