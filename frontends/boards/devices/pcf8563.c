// The NXP PCF8563: a clock with an alarm, a countdown timer, and the pins INT and CLKOUT.
//
// Not modelled: the test modes, and the watchdog that ends a transfer after a second.
#include "frontends/boards/devices/rtc.h"

#include <stdio.h>

enum {
    CONTROL_STATUS_1 = 0x00,
    CONTROL_STATUS_2 = 0x01,
    VL_SECONDS = 0x02,
    MINUTE_ALARM = 0x09,
    CLKOUT_CONTROL = 0x0D,
    TIMER_CONTROL = 0x0E,
    TIMER = 0x0F,
    REGISTERS
};
enum { TEST1 = 0x80, STOP = 0x20, TESTC = 0x08 };
enum { TI_TP = 0x10, AF = 0x08, TF = 0x04, AIE = 0x02, TIE = 0x01 };
enum { VL = 0x80, CENTURY = 0x80, AE = 0x80, FE = 0x80, FD = 0x03, TE = 0x80, TD = 0x03 };
enum { ALARM_REGISTERS = 4, TD_MINUTES = 3 };
enum { PIN_INT, PIN_CLKOUT };

#define FIRST_SECOND_AFTER_STOP INT64_C(507813000000) // 0.507813 s

static const uint32_t timer_rates_hz[] = {4096, 64, 1, [TD_MINUTES] = 1};

typedef struct {
    Rtc rtc;
    uint8_t countdown; // the value that the timer is loaded with
    bool alarm_has_matched;
    Time pulse_end;
} Pcf8563;

static bool alarm_matches(const Rtc *rtc) {
    static const RtcCounter counters[ALARM_REGISTERS] = {RTC_MINUTES, RTC_HOURS, RTC_DATE,
                                                         RTC_WEEKDAY};
    bool is_enabled = false;
    bool matches = true;
    for (uint32_t i = 0; i < ALARM_REGISTERS; i++) {
        const uint8_t alarm = rtc->registers[MINUTE_ALARM + i];
        is_enabled |= (alarm & AE) == 0;
        matches &= (alarm & AE) != 0 || rtc_matches(rtc, counters[i], alarm);
    }
    return is_enabled && matches;
}

// The flag is set only as the match begins, so it can be cleared while the match lasts.
static void check_alarm(Rtc *rtc) {
    Pcf8563 *chip = (Pcf8563 *)rtc;
    const bool matches = alarm_matches(rtc);
    rtc->registers[CONTROL_STATUS_2] |= matches && !chip->alarm_has_matched ? AF : 0;
    chip->alarm_has_matched = matches;
}

static void power_up(Device *device, int64_t date) {
    // clang-format off
    static const uint8_t writable[REGISTERS] = {
        [CONTROL_STATUS_1] = TEST1 | STOP | TESTC, TI_TP | AIE | TIE,
        [VL_SECONDS] = 0xFF, 0x7F, 0x3F, 0x3F, 0x07, 0x9F, 0xFF,
        [MINUTE_ALARM] = 0xFF, 0xBF, 0xBF, 0x87,
        [CLKOUT_CONTROL] = FE | FD, TE | TD, 0xFF};
    // clang-format on
    static const RtcLayout layout = {{2, 3, 4, 6, 5, 7, 8}, 0, CENTURY, writable, check_alarm};
    Rtc *rtc = (Rtc *)device;
    rtc_power_up(rtc, &layout, date);
    rtc->registers[CONTROL_STATUS_1] = TESTC;
    rtc->registers[VL_SECONDS] |= rtc->has_flat_battery ? VL : 0;
    for (uint32_t i = 0; i < ALARM_REGISTERS; i++) {
        rtc->registers[MINUTE_ALARM + i] = AE;
    }
    rtc->registers[CLKOUT_CONTROL] = FE;
    rtc->registers[TIMER_CONTROL] = TD;
}

static Time next_timer_tick(const Pcf8563 *chip) {
    const uint8_t control = chip->rtc.registers[TIMER_CONTROL];
    const bool runs = (control & TE) != 0 && chip->countdown > 0 && !chip->rtc.is_stopped;
    return runs ? rtc_next_tick(&chip->rtc, timer_rates_hz[control & TD]) : NEVER;
}

static void count_down(Pcf8563 *chip) {
    // One over the length of INT's pulse, for a countdown from 1 and for a longer one.
    static const uint32_t pulses_hz[][2] = {{8192, 4096}, {128, 64}, {64, 64}, {64, 64}};
    uint8_t *registers = chip->rtc.registers;
    const uint32_t source = registers[TIMER_CONTROL] & TD;
    if ((source != TD_MINUTES || (registers[VL_SECONDS] & ~VL) == 0) && --registers[TIMER] == 0) {
        registers[TIMER] = chip->countdown;
        registers[CONTROL_STATUS_2] |= TF;
        chip->pulse_end = chip->rtc.now + PS_PER_S / pulses_hz[source][chip->countdown > 1];
    }
}

static void advance(Device *device, Time now) {
    Pcf8563 *chip = (Pcf8563 *)device;
    for (Time tick = next_timer_tick(chip); tick <= now; tick = next_timer_tick(chip)) {
        rtc_advance(device, tick);
        count_down(chip);
    }
    rtc_advance(device, now);
}

static void write_control_status_1(Rtc *rtc, uint8_t byte) {
    if (rtc->is_stopped && (byte & STOP) == 0) {
        rtc->second_start = rtc->now + FIRST_SECOND_AFTER_STOP - PS_PER_S;
    }
    rtc->is_stopped = (byte & STOP) != 0;
    if ((byte & TEST1) != 0) {
        snprintf(rtc->device.note, sizeof rtc->device.note,
                 "the program sets TEST1, and the test mode is not modelled");
    }
}

static void write_register(Device *device, uint32_t index, uint8_t byte) {
    Pcf8563 *chip = (Pcf8563 *)device;
    rtc_write(&chip->rtc, index, byte);
    if (index == CONTROL_STATUS_1) {
        write_control_status_1(&chip->rtc, byte);
    } else if (index == CONTROL_STATUS_2) {
        chip->rtc.registers[index] &= (uint8_t)(byte | ~(AF | TF));
    } else if (index == TIMER) {
        chip->countdown = byte;
    }
    chip->alarm_has_matched = alarm_matches(&chip->rtc);
}

static DeviceOutput clkout(const Rtc *rtc) {
    static const uint32_t rates_hz[] = {RTC_CRYSTAL_HZ, 1024, 32, 1};
    const uint8_t control = rtc->registers[CLKOUT_CONTROL];
    const uint32_t hertz = rates_hz[control & FD];
    const bool is_enabled = (control & FE) != 0;
    return is_enabled && (!rtc->is_stopped || hertz == RTC_CRYSTAL_HZ)
               ? rtc_square_wave(rtc, hertz)
               : (DeviceOutput){!is_enabled, NEVER};
}

static DeviceOutput interrupt(const Pcf8563 *chip) {
    const uint8_t status = chip->rtc.registers[CONTROL_STATUS_2];
    const bool is_in_pulse = chip->rtc.now < chip->pulse_end;
    const bool timer_interrupts = (status & TI_TP) != 0 ? is_in_pulse : (status & TF) != 0;
    const bool is_asserted =
        (timer_interrupts && (status & TIE) != 0) || (status & (AF | AIE)) == (AF | AIE);
    const Time tick = earlier_time(next_timer_tick(chip), rtc_next_tick(&chip->rtc, 1));
    return (DeviceOutput){!is_asserted, earlier_time(tick, is_in_pulse ? chip->pulse_end : NEVER)};
}

static DeviceOutput output(const Device *device, uint32_t number) {
    const Pcf8563 *chip = (const Pcf8563 *)device;
    return number == PIN_INT ? interrupt(chip) : clkout(&chip->rtc);
}

const DeviceKind pcf8563_kind = {.name = "pcf8563",
                                 .size = sizeof(Pcf8563),
                                 .address = 0x51,
                                 .register_count = REGISTERS,
                                 .outputs = {[PIN_INT] = "int", [PIN_CLKOUT] = "clkout"},
                                 .settings = (const DeviceSetting[]){RTC_BATTERY_SETTING, {NULL}},
                                 .read = rtc_read,
                                 .write = write_register,
                                 .power_up = power_up,
                                 .advance = advance,
                                 .on_start = rtc_on_start,
                                 .output = output};
