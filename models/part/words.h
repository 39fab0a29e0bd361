// Sentences that are put together in fixed room. What does not fit is cut.
#ifndef PART_WORDS_H
#define PART_WORDS_H

#include "ledsim.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// `words` has LEDSIM_MESSAGE_SIZE bytes and holds a string.
void words_add(char *words, const char *format, ...) __attribute__((format(printf, 2, 3)));
// "12.5 ns", or "4 MHz" for a value in hertz.
ledsim_quantity words_for_value(double value, const char *unit);

#endif
