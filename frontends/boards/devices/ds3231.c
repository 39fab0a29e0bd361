// The Maxim DS3231: a clock with two alarms, a thermometer, and the pins INT/SQW and 32kHz.
//
// Not modelled: the aging offset has no effect, and BSY does not show the conversion that the chip
// starts by itself every 64 s. The supply never fails, so EOSC and BBSQW have no effect either.
#include "frontends/boards/devices/rtc.h"

#include <stdlib.h>

enum {
    SECONDS = 0x00,
    ALARM_1 = 0x07,
    ALARM_2 = 0x0B,
    CONTROL = 0x0E,
    STATUS = 0x0F,
    TEMPERATURE_MSB = 0x11,
    TEMPERATURE_LSB = 0x12,
    REGISTERS
};
enum { CENTURY = 0x80 };
enum { ALARM_MASK = 0x80, DY_DT = 0x40 };
enum { CONV = 0x20, RS = 0x18, RS1 = 0x08, INTCN = 0x04, A2IE = 0x02, A1IE = 0x01 };
enum { OSF = 0x80, EN32KHZ = 0x08, BSY = 0x04, A2F = 0x02, A1F = 0x01 };
enum { PIN_INT_SQW, PIN_32KHZ };
enum { USUAL_CELSIUS = 25, STEPS_A_DEGREE = 4, LSB_A_STEP = 0x40 };

#define CONVERSION_TIME (PS_PER_S / 8) // typical
#define TIME_TO_BSY (PS_PER_S / 500)

typedef struct {
    Rtc rtc;
    double celsius_above_usual;
    Time conversion_start;
} Ds3231;

// `alarm` has a register for each counter from `first` to the hours, and then one for the day.
static bool alarm_matches(const Rtc *rtc, const uint8_t *alarm, RtcCounter first) {
    bool matches = true;
    for (RtcCounter counter = first; counter <= RTC_WEEKDAY; counter++, alarm++) {
        const bool is_date = counter == RTC_WEEKDAY && (*alarm & DY_DT) == 0;
        matches &=
            (*alarm & ALARM_MASK) != 0 || rtc_matches(rtc, is_date ? RTC_DATE : counter, *alarm);
    }
    return matches;
}

static void check_alarms(Rtc *rtc) {
    uint8_t *registers = rtc->registers;
    if (alarm_matches(rtc, &registers[ALARM_1], RTC_SECONDS)) {
        registers[STATUS] |= A1F;
    }
    if (registers[SECONDS] == 0 && alarm_matches(rtc, &registers[ALARM_2], RTC_MINUTES)) {
        registers[STATUS] |= A2F;
    }
}

static bool set_temperature(Device *device, const char *value) {
    char *end = NULL;
    const double celsius = strtod(value, &end);
    ((Ds3231 *)device)->celsius_above_usual = celsius - USUAL_CELSIUS;
    return end != value && *end == '\0' && celsius >= -128 && celsius <= 127.75;
}

static void power_up(Device *device, int64_t date) {
    static const uint8_t writable[REGISTERS] = {0x7F, 0x7F, 0x7F, 0x07,    0x3F, 0x9F,
                                                0xFF, 0xFF, 0xFF, 0xFF,    0xFF, 0xFF,
                                                0xFF, 0xFF, 0xFF, EN32KHZ, 0xFF};
    static const RtcLayout layout = {{0, 1, 2, 3, 4, 5, 6}, 1, CENTURY, writable, check_alarms};
    Ds3231 *chip = (Ds3231 *)device;
    uint8_t *registers = chip->rtc.registers;
    // Two's complement. Adding 256 degrees makes it positive, so that it can be rounded.
    const uint32_t steps =
        (uint32_t)((256 + USUAL_CELSIUS + chip->celsius_above_usual) * STEPS_A_DEGREE + 0.5);
    registers[TEMPERATURE_MSB] = (uint8_t)(steps / STEPS_A_DEGREE);
    registers[TEMPERATURE_LSB] = (uint8_t)(steps % STEPS_A_DEGREE * LSB_A_STEP);
    registers[CONTROL] = RS | INTCN;
    registers[STATUS] = chip->rtc.has_flat_battery ? OSF | EN32KHZ : EN32KHZ;
    rtc_power_up(&chip->rtc, &layout, date);
}

static void advance(Device *device, Time now) {
    Ds3231 *chip = (Ds3231 *)device;
    uint8_t *registers = chip->rtc.registers;
    rtc_advance(device, now);
    if (now - chip->conversion_start >= CONVERSION_TIME) {
        registers[CONTROL] &= (uint8_t)~CONV;
        registers[STATUS] &= (uint8_t)~BSY;
    } else if ((registers[CONTROL] & CONV) != 0 && now - chip->conversion_start >= TIME_TO_BSY) {
        registers[STATUS] |= BSY;
    }
}

static void write_register(Device *device, uint32_t index, uint8_t byte) {
    Ds3231 *chip = (Ds3231 *)device;
    Rtc *rtc = &chip->rtc;
    const uint8_t converts = rtc->registers[CONTROL] & CONV;
    rtc_write(rtc, index, byte);
    if (index == SECONDS) {
        rtc->second_start = rtc->now;
    } else if (index == CONTROL) {
        rtc->registers[CONTROL] |= converts;
        chip->conversion_start = converts != 0 ? chip->conversion_start : rtc->now;
    } else if (index == STATUS) {
        rtc->registers[STATUS] &= (uint8_t)(byte | ~(OSF | A2F | A1F));
    }
}

static DeviceOutput output(const Device *device, uint32_t number) {
    static const uint32_t rates_hz[] = {1, 1024, 4096, 8192};
    const Rtc *rtc = (const Rtc *)device;
    const uint8_t control = rtc->registers[CONTROL];
    const uint8_t status = rtc->registers[STATUS];
    if (number == PIN_32KHZ) {
        return (status & EN32KHZ) != 0 ? rtc_square_wave(rtc, RTC_CRYSTAL_HZ)
                                       : (DeviceOutput){true, NEVER};
    }
    if ((control & INTCN) == 0) {
        return rtc_square_wave(rtc, rates_hz[(control & RS) / RS1]);
    }
    // A flag has the same bit as its enable.
    return (DeviceOutput){(control & status & (A2IE | A1IE)) == 0, rtc_next_tick(rtc, 1)};
}

const DeviceKind ds3231_kind = {
    .name = "ds3231",
    .size = sizeof(Ds3231),
    .address = 0x68,
    .register_count = REGISTERS,
    .outputs = {[PIN_INT_SQW] = "sqw", [PIN_32KHZ] = "32khz"},
    .settings = (const DeviceSetting[]){RTC_BATTERY_SETTING,
                                        {"temperature", "degrees Celsius from -128 to 127.75",
                                         set_temperature},
                                        {NULL}},
    .read = rtc_read,
    .write = write_register,
    .power_up = power_up,
    .advance = advance,
    .on_start = rtc_on_start,
    .output = output};
