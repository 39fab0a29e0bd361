// An I2C device. The first bytes of a write set its register pointer, and each further byte that is
// written or read moves the pointer on. A kind of device is one file, and one row in devices.c.
#ifndef DEVICES_DEVICE_H
#define DEVICES_DEVICE_H

#include "frontends/boards/devices/picoseconds.h"

#include <stdbool.h>
#include <stddef.h>

enum { DEVICE_OUTPUTS = 2, DEVICE_PIN_SIZE = 16, DEVICE_NOTE_SIZE = 160 };

typedef struct Device Device;

// Every output is an open drain, and is taken to have a pull-up.
typedef struct {
    bool is_high;
    Time until; // it does not change by itself before then
} DeviceOutput;

typedef struct {
    const char *key;
    const char *expected; // for a message, such as "good or flat"
    bool (*set)(Device *device, const char *value);
} DeviceSetting;

typedef struct {
    const char *name;
    size_t size;             // of its state, which starts with a Device
    uint8_t address;         // 0 if the user chooses it
    uint32_t register_count; // unless a setting changes it
    const char *outputs[DEVICE_OUTPUTS];
    const DeviceSetting *settings; // up to a NULL key
    // An index counts bytes, where the pointer counts registers.
    uint8_t (*read)(Device *device, uint32_t index);
    void (*write)(Device *device, uint32_t index, uint8_t byte);
    // The rest may be NULL. This comes after the settings, with the seconds since 1970.
    void (*power_up)(Device *device, int64_t date);
    void (*advance)(Device *device, Time now);
    void (*on_start)(Device *device);
    DeviceOutput (*output)(const Device *device, uint32_t number);
} DeviceKind;

struct Device {
    const DeviceKind *kind;
    uint8_t address;
    uint32_t register_count, register_bytes;
    uint32_t pointer, next_index;
    uint32_t new_pointer, missing_pointer_bytes;
    char pins[DEVICE_OUTPUTS][DEVICE_PIN_SIZE]; // that its outputs are wired to, or ""
    bool uses_date;
    char note[DEVICE_NOTE_SIZE]; // for the user; the bus takes it
};

void device_advance(Device *device, Time now);
// It has been addressed.
void device_start(Device *device);
void device_write(Device *device, uint8_t byte);
uint8_t device_read(Device *device);

// For settings: a whole number, decimal or with 0x.
bool device_parse_number(const char *text, uint32_t least, uint32_t most, uint32_t *number);
// Two hexadecimal digits, with or without spaces and 0x before them. Returns the rest, or NULL.
const char *device_parse_byte(const char *text, uint8_t *byte);

#endif
