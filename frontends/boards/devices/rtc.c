#include "frontends/boards/devices/rtc.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

enum { TWELVE_HOURS = 0x40, PM = 0x20, FEBRUARY = 2, DAYS_A_WEEK = 7 };
enum { START_OF_2000 = 946684800 };

typedef struct {
    const char *name;
    uint8_t mask, first, last;
} TimeField;

static const TimeField ranges[RTC_COUNTERS] = {{"seconds", 0x7F, 0, 59}, {"minutes", 0x7F, 0, 59},
                                               {"hours", 0x3F, 0, 23},   {"weekday", 0x07, 0, 7},
                                               {"date", 0x3F, 1, 31},    {"month", 0x1F, 1, 12},
                                               {"year", 0xFF, 0, 99}};
static const TimeField twelve_hours = {"hours", 0x1F, 1, 12};

static uint32_t from_bcd(uint32_t bcd) {
    return bcd / 16 * 10 + bcd % 16;
}

static uint8_t to_bcd(uint32_t value) {
    return (uint8_t)(value / 10 * 16 + value % 10);
}

static uint8_t *register_of(Rtc *rtc, RtcCounter counter) {
    return &rtc->registers[rtc->layout->counters[counter]];
}

static uint32_t value_of(Rtc *rtc, RtcCounter counter) {
    return from_bcd(*register_of(rtc, counter) & ranges[counter].mask);
}

// RTC_COUNTERS for another register.
static RtcCounter counter_at(const Rtc *rtc, uint32_t index) {
    RtcCounter counter = RTC_SECONDS;
    while (counter < RTC_COUNTERS && rtc->layout->counters[counter] != index) {
        counter++;
    }
    return counter;
}

// Returns whether it has wrapped.
static bool count(Rtc *rtc, RtcCounter counter, TimeField range) {
    uint8_t *stored = register_of(rtc, counter);
    const uint32_t value = from_bcd(*stored & range.mask);
    const bool wraps = value >= range.last;
    *stored = (uint8_t)((*stored & ~range.mask) | to_bcd(wraps ? range.first : value + 1));
    return wraps;
}

// Returns whether it is midnight.
static bool count_hour(Rtc *rtc) {
    uint8_t *hours = register_of(rtc, RTC_HOURS);
    if ((*hours & TWELVE_HOURS) == 0) {
        return count(rtc, RTC_HOURS, ranges[RTC_HOURS]);
    }
    count(rtc, RTC_HOURS, twelve_hours);
    const bool is_twelve = from_bcd(*hours & twelve_hours.mask) == twelve_hours.last;
    *hours ^= is_twelve ? PM : 0;
    return is_twelve && (*hours & PM) == 0;
}

// To these chips every fourth year is a leap year, 2100 too.
static uint8_t days_of_month(Rtc *rtc) {
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const uint32_t month = value_of(rtc, RTC_MONTH);
    const bool has_leap_day = month == FEBRUARY && value_of(rtc, RTC_YEAR) % 4 == 0;
    return (uint8_t)(days[(month - 1) % sizeof days] + has_leap_day);
}

static void count_day(Rtc *rtc) {
    TimeField weekdays = ranges[RTC_WEEKDAY];
    TimeField dates = ranges[RTC_DATE];
    weekdays.first = rtc->layout->first_weekday;
    weekdays.last = (uint8_t)(weekdays.first + DAYS_A_WEEK - 1);
    dates.last = days_of_month(rtc);
    count(rtc, RTC_WEEKDAY, weekdays);
    if (count(rtc, RTC_DATE, dates) && count(rtc, RTC_MONTH, ranges[RTC_MONTH]) &&
        count(rtc, RTC_YEAR, ranges[RTC_YEAR])) {
        *register_of(rtc, RTC_MONTH) ^= rtc->layout->century_bit;
    }
}

static void count_second(Rtc *rtc) {
    if (count(rtc, RTC_SECONDS, ranges[RTC_SECONDS]) &&
        count(rtc, RTC_MINUTES, ranges[RTC_MINUTES]) && count_hour(rtc)) {
        count_day(rtc);
    }
    if (rtc->layout->on_second != NULL) {
        rtc->layout->on_second(rtc);
    }
}

bool rtc_set_battery(Device *device, const char *value) {
    Rtc *rtc = (Rtc *)device;
    rtc->has_flat_battery = strcasecmp(value, "flat") == 0;
    return rtc->has_flat_battery || strcasecmp(value, "good") == 0;
}

void rtc_power_up(Rtc *rtc, const RtcLayout *layout, int64_t date) {
    struct tm day;
    gmtime_r(&(time_t){rtc->has_flat_battery ? START_OF_2000 : date}, &day);
    const int year = 1900 + day.tm_year;
    const int weekday = layout->first_weekday + (rtc->has_flat_battery ? 0 : day.tm_wday);
    const int values[RTC_COUNTERS] = {day.tm_sec,  day.tm_min,     day.tm_hour, weekday,
                                      day.tm_mday, day.tm_mon + 1, year % 100};
    rtc->layout = layout;
    for (RtcCounter counter = RTC_SECONDS; counter < RTC_COUNTERS; counter++) {
        *register_of(rtc, counter) = to_bcd((uint32_t)values[counter]);
    }
    *register_of(rtc, RTC_MONTH) |= year / 100 % 2 == 1 ? layout->century_bit : 0;
    rtc->device.uses_date = !rtc->has_flat_battery;
}

void rtc_advance(Device *device, Time now) {
    Rtc *rtc = (Rtc *)device;
    for (; now - rtc->second_start >= PS_PER_S; rtc->second_start += PS_PER_S) {
        if (!rtc->is_stopped) {
            count_second(rtc);
        }
    }
    rtc->now = now;
}

void rtc_on_start(Device *device) {
    Rtc *rtc = (Rtc *)device;
    for (RtcCounter counter = RTC_SECONDS; counter < RTC_COUNTERS; counter++) {
        rtc->user_buffer[counter] = *register_of(rtc, counter);
    }
}

uint8_t rtc_read(Device *device, uint32_t index) {
    const Rtc *rtc = (Rtc *)device;
    const RtcCounter counter = counter_at(rtc, index);
    const uint8_t byte = counter < RTC_COUNTERS ? rtc->user_buffer[counter] : rtc->registers[index];
    if (device->next_index == 0) {
        rtc_on_start(device);
    }
    return byte;
}

static void check_counter(Rtc *rtc, RtcCounter counter, uint8_t byte) {
    const TimeField range = counter == RTC_HOURS && (*register_of(rtc, counter) & TWELVE_HOURS) != 0
                                ? twelve_hours
                                : ranges[counter];
    const uint32_t value = from_bcd(byte & range.mask);
    if (to_bcd(value) != (byte & range.mask) || value < range.first || value > range.last) {
        snprintf(rtc->device.note, sizeof rtc->device.note,
                 "the program sets the %s to 0x%02X, which is not %u to %u in BCD; how a chip "
                 "counts from there is undefined",
                 range.name, byte, range.first, range.last);
    }
}

void rtc_write(Rtc *rtc, uint32_t index, uint8_t byte) {
    const RtcCounter counter = counter_at(rtc, index);
    const uint8_t writable = rtc->layout->writable[index];
    rtc->registers[index] = (uint8_t)((rtc->registers[index] & ~writable) | (byte & writable));
    if (counter < RTC_COUNTERS) {
        check_counter(rtc, counter, byte);
    }
}

bool rtc_matches(const Rtc *rtc, RtcCounter counter, uint8_t alarm) {
    const uint32_t index = rtc->layout->counters[counter];
    const uint32_t mode = counter == RTC_HOURS ? rtc->layout->writable[index] & TWELVE_HOURS : 0;
    return ((rtc->registers[index] ^ alarm) & (ranges[counter].mask | mode)) == 0;
}

// The whole periods of a rate since the second began.
static Time periods_so_far(const Rtc *rtc, uint32_t hertz) {
    return (rtc->now - rtc->second_start) * hertz / PS_PER_S;
}

Time rtc_next_tick(const Rtc *rtc, uint32_t hertz) {
    return rtc->second_start + ((periods_so_far(rtc, hertz) + 1) * PS_PER_S + hertz - 1) / hertz;
}

DeviceOutput rtc_square_wave(const Rtc *rtc, uint32_t hertz) {
    return (DeviceOutput){periods_so_far(rtc, 2 * hertz) % 2 == 1, rtc_next_tick(rtc, 2 * hertz)};
}
