// An interrupt is pending for as long as its flag and its enable bit are both set.
#ifndef AVR_INTERRUPTS_H
#define AVR_INTERRUPTS_H

#include "frontends/boards/avr/machine.h"

typedef enum {
    FLAG_OF_EVENT,    // the vector clears it, and so does writing a one
    FLAG_OF_REGISTER, // the same, in a register whose other bits are flags too, or read as zero
    FLAG_OF_STATE     // the unit alone decides
} FlagKind;

typedef struct {
    Unit *unit;
    const uint8_t *enable;
    uint8_t *flag;
    uint8_t enable_mask, flag_mask;
    bool is_cleared_on_entry;
    uint8_t vector;
} InterruptSource;

// A flag and its enable bit, each by its register and its mask.
static inline Request request_of(Address flags, uint32_t flag, Address enables, uint32_t enable) {
    return (Request){{flags, (uint8_t)__builtin_ctz(flag)},
                     {enables, (uint8_t)__builtin_ctz(enable)}};
}

// Vector 0 is none.
void interrupt_add(Unit *unit, uint8_t vector, Request request, FlagKind kind);
// For a condition that is in no register. It is pending while `*condition` is 1.
void interrupt_add_condition(Unit *unit, uint8_t vector, uint8_t *condition);
void interrupt_raise(Request request);
// The one with the highest priority, or NULL.
const InterruptSource *interrupt_pending(void);
bool interrupt_is_any_enabled(void);
void interrupt_acknowledge(const InterruptSource *source);

#endif
