#include "frontends/boards/link/i2c.h"

#include "frontends/common/text.h"

#include <ctype.h>

enum { FIRST_DEVICE_ADDRESS = 0x09, ADDRESSES_OF_A_SCAN = 8, MOST_UNANSWERED_NOTES = 6 };

// As for --drive, a number is the pin with a D before it.
static uint32_t find_pin(const Trace *trace, const char *name) {
    char whole[DEVICE_PIN_SIZE + 1];
    snprintf(whole, sizeof whole, "%s%s", isdigit((unsigned char)*name) ? "D" : "", name);
    return trace_find_pin(trace, whole);
}

const Device *i2c_add_device(I2cBus *bus, const char *description, int64_t date) {
    Problem problem;
    Device *device = devices_add(&bus->devices, description, date, &problem);
    if (device == NULL) {
        refuse_run("%s", problem.text);
    }
    for (uint32_t i = 0; i < DEVICE_OUTPUTS; i++) {
        if (*device->pins[i] != '\0') {
            const uint32_t pin = find_pin(bus->trace, device->pins[i]);
            if (pin == TRACE_PINS) {
                refuse_run("device %.60s: the board has no pin %s", description, device->pins[i]);
            }
            bus->wires[bus->wire_count++] = (I2cWire){device, i, pin};
        }
    }
    return device;
}

static void note_unanswered(I2cBus *bus, uint8_t address) {
    Text options = {0};
    for (const DeviceKind *const *kind = device_kinds; *kind != NULL; kind++) {
        if ((*kind)->address == address) {
            text_add(&options, "--device %s or ", (*kind)->name);
        }
    }
    trace_note(bus->trace,
               "the program calls the I2C address 0x%02X, where no device answers; add one with "
               "%s--device registers@0x%02X",
               address, text_of(&options), address);
    text_free(&options);
}

// A scan calls the addresses in order, from the first that is not reserved or from before it.
static void note_scan_or_missing_device(I2cBus *bus, uint8_t address) {
    bus->scanned_addresses = address == bus->last_address + 1 ? bus->scanned_addresses + 1
                             : address == bus->last_address   ? bus->scanned_addresses
                                                              : 0;
    bus->last_address = address;
    if (bus->scanned_addresses == ADDRESSES_OF_A_SCAN && bus->devices.count == 0) {
        trace_note(bus->trace, "the program scans the I2C bus, where no device answers; add one "
                               "with --device");
    } else if (bus->selected == NULL && bus->scanned_addresses == 0 &&
               address >= FIRST_DEVICE_ADDRESS && !bus->is_noted[address] &&
               bus->unanswered_notes < MOST_UNANSWERED_NOTES) {
        bus->unanswered_notes++;
        bus->is_noted[address] = true;
        note_unanswered(bus, address);
    }
}

bool i2c_start(I2cBus *bus, Time now, uint8_t address) {
    address %= I2C_ADDRESSES;
    bus->selected = bus->devices.at[address];
    note_scan_or_missing_device(bus, address);
    if (bus->selected != NULL) {
        device_advance(bus->selected, now);
        device_start(bus->selected);
    }
    return bus->selected != NULL;
}

bool i2c_write(I2cBus *bus, Time now, uint8_t byte) {
    Device *device = bus->selected;
    if (device == NULL) {
        return false;
    }
    device_advance(device, now);
    device_write(device, byte);
    if (*device->note != '\0') {
        trace_note(bus->trace, "%s at 0x%02X: %s", device->kind->name, device->address,
                   device->note);
        *device->note = '\0';
    }
    bus->next_change = earlier_time(bus->next_change, now);
    return true;
}

uint8_t i2c_read(I2cBus *bus, Time now) {
    if (bus->selected == NULL) {
        return UINT8_MAX;
    }
    device_advance(bus->selected, now);
    return device_read(bus->selected);
}

// Outputs that share a pin are open drains, so any of them pulls it low.
static DeviceOutput level_of(const I2cBus *bus, uint32_t pin, Time now) {
    DeviceOutput level = {true, NEVER};
    for (const I2cWire *wire = bus->wires; wire < bus->wires + bus->wire_count; wire++) {
        if (wire->pin == pin) {
            device_advance(wire->device, now);
            const DeviceOutput output = wire->device->kind->output(wire->device, wire->output);
            level.is_high &= output.is_high;
            level.until = earlier_time(level.until, output.until);
        }
    }
    return level;
}

bool i2c_take_change(I2cBus *bus, Time now, uint32_t *pin, int32_t *value) {
    Time next_change = NEVER;
    if (now < bus->next_change) {
        return false;
    }
    for (uint32_t i = 0; i < bus->wire_count; i++) {
        *pin = bus->wires[i].pin;
        const DeviceOutput level = level_of(bus, *pin, now);
        *value = level.is_high ? LINK_HIGH : LINK_LOW;
        if (bus->values[*pin] != *value) {
            bus->values[*pin] = *value;
            return true;
        }
        next_change = earlier_time(next_change, level.until);
    }
    bus->next_change = next_change;
    return false;
}
