#include "frontends/boards/devices/devices.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_ADDRESS = 0x08, LAST_ADDRESS = 0x77 };

extern const DeviceKind ds3231_kind, ds1307_kind, pcf8563_kind, register_file_kind;

const DeviceKind *const device_kinds[] = {&ds3231_kind, &ds1307_kind, &pcf8563_kind,
                                          &register_file_kind, NULL};

static const DeviceKind *find_kind(const char *name, Problem *problem) {
    problem_set(problem, "there is no such device; the choices are");
    for (const DeviceKind *const *kind = device_kinds; *kind != NULL; kind++) {
        if (same_word((*kind)->name, name)) {
            return *kind;
        }
        problem_set(problem, "%s%s %s%s", problem->text, kind == device_kinds ? "" : ",",
                    (*kind)->name, (*kind)->address == 0 ? "@ADDRESS" : "");
    }
    return NULL;
}

static bool set_address(Device *device, char *text, Problem *problem) {
    const DeviceKind *kind = device->kind;
    uint32_t address = kind->address;
    const bool is_valid =
        text != NULL ? device_parse_number(trim(text), FIRST_ADDRESS, LAST_ADDRESS, &address)
                     : address != 0;
    device->address = (uint8_t)address;
    if (kind->address != 0 && (!is_valid || address != kind->address)) {
        return FAIL(problem, "a %s has the fixed address 0x%02X", kind->name, kind->address);
    }
    return is_valid ||
           FAIL(problem, "give an address of 7 bits, from 0x%02X to 0x%02X, as in %s@0x48",
                FIRST_ADDRESS, LAST_ADDRESS, kind->name);
}

static bool is_register(const char *key) {
    key += starts_with_any_case(key, "0x") ? 2 : 0;
    return *key != '\0' && key[strspn(key, "0123456789ABCDEFabcdef")] == '\0';
}

static bool refuse_key(const DeviceKind *kind, const char *key, Problem *problem) {
    problem_set(problem, "\"%.40s\" is not one of", key);
    for (uint32_t i = 0; i < DEVICE_OUTPUTS && kind->outputs[i] != NULL; i++) {
        problem_set(problem, "%s %s=PIN,", problem->text, kind->outputs[i]);
    }
    for (const DeviceSetting *setting = kind->settings; setting->key != NULL; setting++) {
        problem_set(problem, "%s %s=VALUE,", problem->text, setting->key);
    }
    return FAIL(problem, "%s or a register and its bytes in hexadecimal, such as 0E=1C00",
                problem->text);
}

static bool apply_setting(Device *device, const char *key, const char *value, Problem *problem) {
    const DeviceKind *kind = device->kind;
    for (uint32_t i = 0; i < DEVICE_OUTPUTS && kind->outputs[i] != NULL; i++) {
        if (same_word(kind->outputs[i], key)) {
            snprintf(device->pins[i], sizeof device->pins[i], "%s", value);
            return *value != '\0' || FAIL(problem, "%s needs a pin, as in %s=D2", key, key);
        }
    }
    for (const DeviceSetting *setting = kind->settings; setting->key != NULL; setting++) {
        if (same_word(setting->key, key)) {
            return setting->set(device, value) ||
                   FAIL(problem, "%s takes %s, not \"%.40s\"", key, setting->expected, value);
        }
    }
    return is_register(key) || refuse_key(kind, key, problem);
}

static bool apply_bytes(Device *device, const char *key, const char *value, Problem *problem) {
    const unsigned long long first = strtoull(key, NULL, 16);
    for (uint32_t count = 0; is_register(key) && (count == 0 || *value != '\0'); count++) {
        uint8_t byte = 0;
        value = device_parse_byte(value, &byte);
        if (value == NULL) {
            return FAIL(problem, "register %.40s takes bytes of two hexadecimal digits each", key);
        }
        if (first + count / device->register_bytes >= device->register_count) {
            return FAIL(problem, "the bytes at %.40s go past the last register, which is %02X", key,
                        device->register_count - 1);
        }
        device->kind->write(device, (uint32_t)first * device->register_bytes + count, byte);
    }
    return true;
}

// `keys` may be NULL.
static bool for_each_key(Device *device, const char *keys, Problem *problem,
                         bool (*apply)(Device *, const char *, const char *, Problem *)) {
    char *copy = keys != NULL ? copy_text(keys) : NULL;
    bool is_sound = true;
    for (char *rest = copy; rest != NULL && is_sound;) {
        char *value = strsep(&rest, ",");
        const char *key = trim(strsep(&value, "="));
        is_sound = apply(device, key, value != NULL ? trim(value) : "", problem);
    }
    free(copy);
    return is_sound;
}

static bool set_up(Device *device, const char *keys, int64_t date, Problem *problem) {
    if (!for_each_key(device, keys, problem, apply_setting)) {
        return false;
    }
    if (device->kind->power_up != NULL) {
        device->kind->power_up(device, date);
    }
    return for_each_key(device, keys, problem, apply_bytes);
}

Device *devices_add(Devices *devices, const char *description, int64_t date, Problem *problem) {
    char *copy = copy_text(description);
    char *keys = copy;
    char *address = strsep(&keys, ",");
    const DeviceKind *kind = find_kind(trim(strsep(&address, "@")), problem);
    Device *device = allocate(1, kind != NULL ? kind->size : sizeof *device);
    *device = (Device){kind, .register_count = kind != NULL ? kind->register_count : 0,
                       .register_bytes = 1};
    const bool is_sound = kind != NULL && set_address(device, address, problem) &&
                          set_up(device, keys, date, problem) &&
                          (devices->at[device->address] == NULL ||
                           FAIL(problem, "another device has the address 0x%02X", device->address));
    free(copy);
    if (!is_sound) {
        problem_set(problem, "device %.60s: %s", description, problem->text);
        free(device);
        return NULL;
    }
    devices->count++;
    return devices->at[device->address] = device;
}

void devices_free(Devices *devices) {
    for (size_t address = 0; address < I2C_ADDRESSES; address++) {
        free(devices->at[address]);
    }
}
