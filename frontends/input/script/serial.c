#include "frontends/input/script/serial.h"

#include "frontends/common/part.h"
#include "frontends/common/text.h"

#include <math.h>

#define USUAL_HALF_PERIOD (500 * LEDSIM_NS)
#define USUAL_GAP (200 * LEDSIM_NS)

// Finds the least half period and the gap that meet all of the part's limits.
void serial_init(Driver *driver) {
    const ledsim_spec *spec = driver->spec;
    const char *rule = NULL;
    driver->data_pin = part_pin_of(spec, LEDSIM_ROLE_DATA);
    driver->clock_pin = part_pin_of(spec, LEDSIM_ROLE_CLOCK);
    driver->takes_on_fall = ledsim_spec_taking_level(spec) == LEDSIM_LOW;
    driver->gap = USUAL_GAP;
    for (uint32_t i = 0; (rule = ledsim_spec_rule(spec, i)) != NULL; i++) {
        ledsim_rule_info info;
        if (!ledsim_spec_describe_rule(spec, rule, &info) || !info.is_timing) {
            continue;
        }
        const ledsim_time least =
            (ledsim_time)ceil(info.is_maximum ? LEDSIM_S / info.limit / 2 : info.limit * LEDSIM_NS);
        if (is_one_of(rule, "data-setup data-hold clock-high clock-low clock-rate")) {
            driver->least_half_period = later(driver->least_half_period, least);
        } else {
            driver->gap = later(driver->gap, 2 * least);
        }
        driver->intervals[driver->interval_count++] = (Interval){rule, INTERVAL_UNSET};
    }
    serial_update_timing(driver);
}

ledsim_time serial_interval(const Driver *driver, const char *rule, ledsim_time usual) {
    for (size_t i = 0; i < driver->interval_count; i++) {
        if (driver->intervals[i].time != INTERVAL_UNSET &&
            same_word(driver->intervals[i].rule, rule)) {
            return driver->intervals[i].time;
        }
    }
    return usual;
}

void serial_set_interval(Driver *driver, const char *rule, ledsim_time time) {
    for (size_t i = 0; i < driver->interval_count; i++) {
        if (rule == NULL || same_word(driver->intervals[i].rule, rule)) {
            driver->intervals[i].time = time;
        }
    }
    serial_update_timing(driver);
}

static ledsim_time usual_period(const Driver *driver) {
    const ledsim_time half = later(USUAL_HALF_PERIOD, 2 * driver->least_half_period);
    return 2 * (driver->hurries ? driver->least_half_period : later(half, driver->data_delay));
}

void serial_update_timing(Driver *driver) {
    const ledsim_time period = driver->period > 0 ? driver->period : usual_period(driver);
    const ledsim_time set_low = serial_interval(driver, "clock-low", period);
    const ledsim_time high =
        serial_interval(driver, "clock-high", set_low < period ? period - set_low : period / 2);
    const ledsim_time low =
        serial_interval(driver, "clock-low", high < period ? period - high : period / 2);
    BitTiming *timing = &driver->timing;
    timing->high = later(high, 1);
    timing->low = later(low, 1);
    timing->hold = serial_interval(driver, "data-hold", INTERVAL_UNSET);
    timing->setup = serial_interval(driver, "data-setup", (timing->high + timing->low) / 2);
}

ledsim_time serial_queue_bit(Driver *driver, BitTimes *bit_times, ledsim_time from,
                             ledsim_level level) {
    const BitTiming timing = driver->timing;
    const bool takes_on_fall = driver->takes_on_fall;
    const ledsim_time period = timing.high + timing.low;
    const ledsim_time take = bit_times->next_take >= 0
                                 ? later(bit_times->next_take, from)
                                 : from + later(timing.setup, takes_on_fall ? period : timing.low);
    const bool holds = timing.hold != INTERVAL_UNSET && bit_times->mid_transfer;
    const ledsim_time rise = takes_on_fall ? take - timing.high : take;
    driver_set_at(driver, holds ? bit_times->last_take + timing.hold : take - timing.setup,
                  driver->data_pin, level);
    driver_set_at(driver, rise, driver->clock_pin, LEDSIM_HIGH);
    driver_set_at(driver, rise + timing.high, driver->clock_pin, LEDSIM_LOW);
    // A setup time that does not fit the period stretches it.
    *bit_times =
        (BitTimes){take, take + (timing.setup < period ? period : timing.setup + period / 2), true};
    return take + (takes_on_fall ? timing.low : timing.high);
}

void serial_bit(Driver *driver, ledsim_level level) {
    BitTimes *bit_times = &driver->bit_times;
    const ledsim_time from = bit_times->next_take >= 0 ? driver->feed->now : driver->ready;
    driver->ready = serial_queue_bit(driver, bit_times, from, level);
    driver_run_to(driver, bit_times->last_take);
}

void serial_byte(Driver *driver, uint32_t byte) {
    for (uint32_t bit = 8; bit-- > 0;) {
        serial_bit(driver, (ledsim_level)has_bit(byte, bit));
    }
}

static void set_select(Driver *driver, ledsim_time time, ledsim_level level) {
    if (ledsim_spec_pins_of(driver->spec, LEDSIM_ROLE_SELECT) != 0) {
        driver_set_at(driver, time, part_pin_of(driver->spec, LEDSIM_ROLE_SELECT), level);
    }
}

ledsim_time serial_select(Driver *driver, ledsim_time lead) {
    const ledsim_time fall = driver->ready + later(lead, driver->timing.setup) + driver->gap;
    const ledsim_time usual_setup = later(driver->timing.low, driver->gap + driver->data_delay);
    set_select(driver, driver->ready, LEDSIM_HIGH);
    set_select(driver, fall, LEDSIM_LOW);
    driver_run_to(driver, driver->ready);
    driver->bit_times =
        (BitTimes){.next_take = fall + serial_interval(driver, "enable-setup", usual_setup)};
    driver->ready = fall + driver->gap;
    return fall;
}

void serial_deselect(Driver *driver, ledsim_time hold) {
    const ledsim_time rise = hold != INTERVAL_UNSET && driver->bit_times.mid_transfer
                                 ? driver->bit_times.last_take + hold
                                 : driver->ready + driver->gap;
    set_select(driver, rise, LEDSIM_HIGH);
    driver->ready = later(driver->ready, rise);
    driver_wait(driver, driver->gap);
}
