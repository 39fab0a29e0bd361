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
    Trace *trace;
    FILE *file;
    Time limit;
    bool is_last_limit;
    Stimuli coming; // in time order
    Stimuli bytes;  // that have been sent, and that the program has not taken
    uint32_t data_pin, clock_pin, dout_pin; // of the display, or TRACE_PINS
    int32_t dout;
    Time dout_holds_until;
    I2cBus bus;
    int64_t date;
    bool has_date; // from --date
} Orders;

// Once the pins have their names. Reads as far as the first limit.
void orders_open(Orders *orders, Trace *trace);
// At the limit, waits for a later one. Returns false at the end of the run.
bool orders_wait(Orders *orders);
// The calendar at time 0, in seconds since 1970. Without --date, the user is told what it is.
int64_t orders_date(Orders *orders);
// When a pin or the serial input may next change, or NEVER.
Time orders_next_time(const Orders *orders);
// Gives the next change of a pin that is due by `time`. Serial bytes that are due join the queue.
bool orders_take_change(Orders *orders, Time time, Stimulus *change);
bool orders_take_byte(Orders *orders, uint8_t *byte);
// Asks ledsim for `dout`, unless it still holds. Returns whether it has asked.
bool orders_update_dout(Orders *orders, Time time);
// Ends the trace at the limit.
void orders_finish(Orders *orders);

// Any other pin may be an input of the display, so its change may change DOUT.
static inline void orders_note_change(Orders *orders, uint32_t pin) {
    orders->dout_holds_until = pin == orders->dout_pin ? orders->dout_holds_until : 0;
}

static inline size_t orders_waiting_bytes(const Orders *orders) {
    return orders->bytes.end - orders->bytes.first;
}

#endif
