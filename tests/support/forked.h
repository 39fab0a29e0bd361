// A fork of the test, for code that ends its process or changes it for good.
#ifndef SUPPORT_FORKED_H
#define SUPPORT_FORKED_H

#include <stdbool.h>

// True in the fork, whose standard output and error go to the file. It must end with an exit.
bool start_fork(const char *output);
// The fork's exit status, or 128 plus the signal that ended it.
int wait_for_fork(void);

#endif
