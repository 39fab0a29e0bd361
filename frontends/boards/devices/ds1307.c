// The Maxim DS1307: a clock with 56 bytes of RAM, and the pin SQW/OUT.
#include "frontends/boards/devices/rtc.h"

enum { SECONDS = 0x00, CONTROL = 0x07, FIRST_RAM = 0x08, REGISTERS = 0x40 };
enum { CH = 0x80 };
enum { OUT = 0x80, SQWE = 0x10, RS = 0x03 };

static const uint8_t writable[FIRST_RAM] = {0xFF, 0x7F, 0x7F, 0x07,
                                            0x3F, 0x1F, 0xFF, OUT | SQWE | RS};

static void power_up(Device *device, int64_t date) {
    static const RtcLayout layout = {{0, 1, 2, 3, 4, 5, 6}, 1, .writable = writable};
    Rtc *rtc = (Rtc *)device;
    rtc_power_up(rtc, &layout, date);
    rtc->is_stopped = rtc->has_flat_battery;
    rtc->registers[SECONDS] |= rtc->is_stopped ? CH : 0;
    rtc->registers[CONTROL] = RS;
}

static void write_register(Device *device, uint32_t index, uint8_t byte) {
    Rtc *rtc = (Rtc *)device;
    if (index >= FIRST_RAM) {
        rtc->registers[index] = byte;
        return;
    }
    rtc_write(rtc, index, byte);
    if (index == SECONDS) {
        rtc->second_start = rtc->now;
        rtc->is_stopped = (byte & CH) != 0;
    }
}

static DeviceOutput output(const Device *device, uint32_t number) {
    static const uint32_t rates_hz[] = {1, 4096, 8192, RTC_CRYSTAL_HZ};
    const Rtc *rtc = (const Rtc *)device;
    const uint8_t control = rtc->registers[CONTROL];
    (void)number;
    if ((control & SQWE) == 0) {
        return (DeviceOutput){(control & OUT) != 0, NEVER};
    }
    return rtc->is_stopped ? (DeviceOutput){false, NEVER}
                           : rtc_square_wave(rtc, rates_hz[control & RS]);
}

const DeviceKind ds1307_kind = {.name = "ds1307",
                                .size = sizeof(Rtc),
                                .address = 0x68,
                                .register_count = REGISTERS,
                                .outputs = {"sqw"},
                                .settings = (const DeviceSetting[]){RTC_BATTERY_SETTING, {NULL}},
                                .read = rtc_read,
                                .write = write_register,
                                .power_up = power_up,
                                .advance = rtc_advance,
                                .on_start = rtc_on_start,
                                .output = output};
