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

typedef struct {
    Devices devices;
    Device *selected; // by the last START, or NULL

    I2cWire wires[I2C_ADDRESSES * DEVICE_OUTPUTS];
    uint32_t wire_count;
    int32_t values[TRACE_PINS]; // that the devices give the pins, or 0
    Time next_change;           // no wire changes before it

    uint8_t last_address;
    uint32_t scanned_addresses, unanswered_notes;
    bool is_noted[I2C_ADDRESSES];
} I2cBus;

extern I2cBus i2c_bus;

// `description` is the value of --device. A bad one ends the board.
const Device *i2c_add_device(const char *description, int64_t date);

// A START, or a repeated one, and an address of 7 bits. Returns whether a device acknowledges.
// If none does, the user is told which option adds one.
bool i2c_start(Time now, uint8_t address);
// Returns whether the byte is acknowledged.
bool i2c_write(Time now, uint8_t byte);
// 0xFF if no device sends.
uint8_t i2c_read(Time now);

// For orders.c: puts a change that the devices have made by `now` in `values`, or returns false.
bool i2c_take_change(Time now, uint32_t *pin);

#endif
