// Programs that ledsim cannot run, and where the manual says what to do with each.
#ifndef PROGRAM_FOREIGN_H
#define PROGRAM_FOREIGN_H

#include "frontends/common/stream.h"

// Returns false, with the advice, for one of them.
bool refuse_foreign_program(const Stream *head, Problem *problem);

#endif
