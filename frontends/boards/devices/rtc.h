// What the real-time clocks share: a divider from the crystal down to one second, the square waves
// that come from it, and seven counters in BCD.
#ifndef DEVICES_RTC_H
#define DEVICES_RTC_H

#include "frontends/boards/devices/device.h"

typedef enum {
    RTC_SECONDS,
    RTC_MINUTES,
    RTC_HOURS,
    RTC_WEEKDAY,
    RTC_DATE,
    RTC_MONTH,
    RTC_YEAR,
    RTC_COUNTERS
} RtcCounter;

enum { RTC_MOST_REGISTERS = 64, RTC_CRYSTAL_HZ = 32768 };

typedef struct Rtc Rtc;

typedef struct {
    uint8_t counters[RTC_COUNTERS]; // the register of each
    uint8_t first_weekday;          // which is Sunday
    uint8_t century_bit;            // in the month, or 0
    // The bits of each register that can be written. The others read as 0.
    const uint8_t *writable;
    void (*on_second)(Rtc *rtc); // may be NULL
} RtcLayout;

// The first member of a clock's state.
struct Rtc {
    Device device;
    const RtcLayout *layout;
    uint8_t registers[RTC_MOST_REGISTERS];
    uint8_t user_buffer[RTC_COUNTERS]; // the counters as they were at the START
    Time now, second_start;
    bool is_stopped, has_flat_battery;
};

bool rtc_set_battery(Device *device, const char *value);
#define RTC_BATTERY_SETTING                                                                        \
    { "battery", "good or flat", rtc_set_battery }

// With a flat battery, it starts at 2000-01-01 and not at `date`.
void rtc_power_up(Rtc *rtc, const RtcLayout *layout, int64_t date);
void rtc_advance(Device *device, Time now);
void rtc_on_start(Device *device);
uint8_t rtc_read(Device *device, uint32_t index);
void rtc_write(Rtc *rtc, uint32_t index, uint8_t byte);

// Whether a counter has the value that is in an alarm's register.
bool rtc_matches(const Rtc *rtc, RtcCounter counter, uint8_t alarm);
// Low for the first half of each period, so the wave of 1 Hz falls as the seconds change.
DeviceOutput rtc_square_wave(const Rtc *rtc, uint32_t hertz);
// When that wave next falls.
Time rtc_next_tick(const Rtc *rtc, uint32_t hertz);

#endif
