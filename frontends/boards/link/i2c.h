// The I2C bus of a board, with the devices of --device on it. The board is its only master, and
// keeps track of a transfer's direction, its end and its time. SDA and SCL make no edges in the
// trace.
#ifndef LINK_I2C_H
#define LINK_I2C_H

#include "frontends/boards/devices/devices.h"
#include "frontends/boards/link/trace.h"

// An output of a device, and the board's pin that it drives.
typedef struct {
    Device *device;
    uint32_t output, pin;
} I2cWire;

// Starts out zeroed, but for the trace.
typedef struct {
    Trace *trace;
    Devices devices;
    Device *selected; // by the last START, or NULL

    I2cWire wires[I2C_ADDRESSES * DEVICE_OUTPUTS];
    uint32_t wire_count;
    int32_t values[TRACE_PINS]; // that have been taken, or 0
    Time next_change;           // no wire changes before it

    uint8_t last_address;
    uint32_t scanned_addresses, unanswered_notes;
    bool is_noted[I2C_ADDRESSES];
} I2cBus;

// `description` is the value of --device. A bad one ends the board.
const Device *i2c_add_device(I2cBus *bus, const char *description, int64_t date);

// A START, or a repeated one, and an address of 7 bits. Returns whether a device acknowledges.
// If none does, the user is told which option adds one.
bool i2c_start(I2cBus *bus, Time now, uint8_t address);
// Returns whether the byte is acknowledged.
bool i2c_write(I2cBus *bus, Time now, uint8_t byte);
// 0xFF if no device sends.
uint8_t i2c_read(I2cBus *bus, Time now);

// For orders.c: gives a pin whose level the devices have changed by `now`, or returns false.
bool i2c_take_change(I2cBus *bus, Time now, uint32_t *pin, int32_t *value);

#endif
