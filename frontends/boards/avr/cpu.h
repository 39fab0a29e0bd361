// Steps simavr's core in time with the units: interrupts, sleep, resets and crashes.
#ifndef AVR_CPU_H
#define AVR_CPU_H

#include "frontends/boards/avr/machine.h"

// simavr's logger, from which a crash gets its reason.
void cpu_on_log(avr_t *core, int level, const char *format, va_list arguments);
// Runs until ledsim says to stop. With `tells_sites`, each edge says which code made it.
_Noreturn void cpu_run(avr_t *core, bool tells_sites);

#endif
