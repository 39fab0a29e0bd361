// What ledsim tells a board: how far it may run, and what drives its inputs.
#ifndef LINK_ORDERS_H
#define LINK_ORDERS_H

#include "frontends/boards/link/i2c.h"

// What is driven may also be the serial port, with a byte as its value.
enum { ORDERS_SERIAL = TRACE_PINS };

typedef struct {
    Time time;
    uint32_t pin;
    int32_t value; // as in protocol.h
} Stimulus;

typedef struct {
    Stimulus *items;
    size_t first, end;
} Stimuli;

typedef struct {
    FILE *file;
    Time limit;
    bool is_last_limit;
    Stimuli coming;              // in time order
    Stimuli bytes;               // that have been sent, and that the program has not taken
    int32_t outside[TRACE_PINS]; // what drives each pin, as a VALUE of protocol.h
    uint32_t data_pin, clock_pin, dout_pin; // of the display, or TRACE_PINS
    Time dout_holds_until;
    int64_t date;
    bool has_date; // from --date
} Orders;

extern Orders orders;

// Once the pins have their names. Reads as far as the first limit.
void orders_open(void);
// At the limit, waits for a later one. At the last one, ends the trace and the board.
void orders_wait(void);
// The calendar at time 0, in seconds since 1970. Without --date, the user is told what it is.
int64_t orders_date(void);
// When a pin or the serial input may next change, or NEVER.
Time orders_next_time(void);
// Makes the next change to `outside` that is due by `time`. Due serial bytes join the queue.
bool orders_take_change(Time time, uint32_t *pin);
bool orders_take_byte(uint8_t *byte);
// Asks ledsim what drives `dout_pin`, unless the last answer holds. Returns whether it has asked.
bool orders_update_dout(Time time);

// Any other pin may be an input of the display, so its change may change DOUT.
static inline void orders_note_change(uint32_t pin) {
    orders.dout_holds_until = pin == orders.dout_pin ? orders.dout_holds_until : 0;
}

static inline size_t orders_waiting_bytes(void) {
    return orders.bytes.end - orders.bytes.first;
}

#endif
