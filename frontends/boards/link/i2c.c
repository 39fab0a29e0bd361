#include "frontends/boards/link/i2c.h"

#include "frontends/common/text.h"

#include <ctype.h>

enum { FIRST_DEVICE_ADDRESS = 0x09, ADDRESSES_OF_A_SCAN = 8, MOST_UNANSWERED_NOTES = 6 };

I2cBus i2c_bus;

// As for --drive, a number is the pin with a D before it.
static uint32_t find_pin(const char *name) {
    char whole[DEVICE_PIN_SIZE + 1];
    snprintf(whole, sizeof whole, "%s%s", isdigit((unsigned char)*name) ? "D" : "", name);
    return trace_find_pin(whole);
}

const Device *i2c_add_device(const char *description, int64_t date) {
    Problem problem;
    Device *device = devices_add(&i2c_bus.devices, description, date, &problem);
    if (device == NULL) {
        refuse_run("%s", problem.text);
    }
    for (uint32_t i = 0; i < DEVICE_OUTPUTS; i++) {
        if (*device->pins[i] != '\0') {
            const uint32_t pin = find_pin(device->pins[i]);
            if (pin == TRACE_PINS) {
                refuse_run("device %.60s: the board has no pin %s", description, device->pins[i]);
            }
            i2c_bus.wires[i2c_bus.wire_count++] = (I2cWire){device, i, pin};
        }
    }
    return device;
}

static void note_unanswered(uint8_t address) {
    Text options = {0};
    for (const DeviceKind *const *kind = device_kinds; *kind != NULL; kind++) {
        if ((*kind)->address == address) {
            text_add(&options, "--device %s or ", (*kind)->name);
        }
    }
    trace_note("the program calls the I2C address 0x%02X, where no device answers; add one with "
               "%s--device registers@0x%02X",
               address, text_of(&options), address);
    text_free(&options);
}

// A scan calls the addresses in order, from the first that is not reserved or from before it.
static void note_scan_or_missing_device(uint8_t address) {
    i2c_bus.scanned_addresses = address == i2c_bus.last_address + 1 ? i2c_bus.scanned_addresses + 1
                                : address == i2c_bus.last_address   ? i2c_bus.scanned_addresses
                                                                    : 0;
    i2c_bus.last_address = address;
    if (i2c_bus.scanned_addresses == ADDRESSES_OF_A_SCAN && i2c_bus.devices.count == 0) {
        trace_note("the program scans the I2C bus, where no device answers; add one "
                   "with --device");
    } else if (i2c_bus.selected == NULL && i2c_bus.scanned_addresses == 0 &&
               address >= FIRST_DEVICE_ADDRESS && !i2c_bus.is_noted[address] &&
               i2c_bus.unanswered_notes < MOST_UNANSWERED_NOTES) {
        i2c_bus.unanswered_notes++;
        i2c_bus.is_noted[address] = true;
        note_unanswered(address);
    }
}

bool i2c_start(Time now, uint8_t address) {
    address %= I2C_ADDRESSES;
    i2c_bus.selected = i2c_bus.devices.at[address];
    note_scan_or_missing_device(address);
    if (i2c_bus.selected != NULL) {
        device_advance(i2c_bus.selected, now);
        device_start(i2c_bus.selected);
    }
    return i2c_bus.selected != NULL;
}

bool i2c_write(Time now, uint8_t byte) {
    Device *device = i2c_bus.selected;
    if (device == NULL) {
        return false;
    }
    device_advance(device, now);
    device_write(device, byte);
    if (*device->note != '\0') {
        trace_note("%s at 0x%02X: %s", device->kind->name, device->address, device->note);
        *device->note = '\0';
    }
    i2c_bus.next_change = earlier_time(i2c_bus.next_change, now);
    return true;
}

uint8_t i2c_read(Time now) {
    if (i2c_bus.selected == NULL) {
        return UINT8_MAX;
    }
    device_advance(i2c_bus.selected, now);
    return device_read(i2c_bus.selected);
}

// Outputs that share a pin are open drains, so any of them pulls it low.
static DeviceOutput level_of(uint32_t pin, Time now) {
    DeviceOutput level = {true, NEVER};
    for (uint32_t i = 0; i < i2c_bus.wire_count; i++) {
        const I2cWire *wire = &i2c_bus.wires[i];
        if (wire->pin == pin) {
            device_advance(wire->device, now);
            const DeviceOutput output = wire->device->kind->output(wire->device, wire->output);
            level.is_high &= output.is_high;
            level.until = earlier_time(level.until, output.until);
        }
    }
    return level;
}

bool i2c_take_change(Time now, uint32_t *pin) {
    Time next_change = NEVER;
    if (now < i2c_bus.next_change) {
        return false;
    }
    for (uint32_t i = 0; i < i2c_bus.wire_count; i++) {
        *pin = i2c_bus.wires[i].pin;
        const DeviceOutput level = level_of(*pin, now);
        const int32_t value = level.is_high ? LINK_HIGH : LINK_LOW;
        if (i2c_bus.values[*pin] != value) {
            i2c_bus.values[*pin] = value;
            return true;
        }
        next_change = earlier_time(next_change, level.until);
    }
    i2c_bus.next_change = next_change;
    return false;
}
