// Programs that ledsim cannot run, and where the manual says what to do with each.
#ifndef PROGRAM_STRANGERS_H
#define PROGRAM_STRANGERS_H

#include "frontends/common/stream.h"

// Returns false, with the advice, for one of them.
bool strangers_check(const Stream *head, Problem *problem);

#endif
