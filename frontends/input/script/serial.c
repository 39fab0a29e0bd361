// The timing of bits, selects and resets: legal, but for the intervals that the script has set.
#include "frontends/input/script/driver.h"

#define USUAL_HALF_PERIOD (500 * LEDSIM_NS)

static ledsim_time interval(const Driver *driver, ledsim_rule rule, ledsim_time usual) {
    return driver->intervals[rule] != INTERVAL_UNSET ? driver->intervals[rule] : usual;
}

static bool is_family(const Driver *driver, ledsim_family family) {
    return driver->config->part.family == family;
}

// For how long data may be on its way to the far end of the chain.
static ledsim_time chain_delay(const Driver *driver) {
    const uint32_t stages = driver->writes_control ? driver_ic_count(driver) + 2 : 3;
    return stages * ledsim_pass_through_delay(driver->config);
}

static ledsim_time usual_period(const Driver *driver) {
    const ledsim_time half = later(USUAL_HALF_PERIOD, 2 * driver->least_half_period);
    // A long strobed chain must load fast, or it would be dim and flicker.
    if (is_family(driver, LEDSIM_HCMS235X) && driver_ic_count(driver) > 4) {
        return 2 * driver->least_half_period;
    }
    return 2 * later(half, chain_delay(driver));
}

BitTiming driver_bit_timing(const Driver *driver) {
    const ledsim_time period = driver->period > 0 ? driver->period : usual_period(driver);
    const ledsim_time set_low = interval(driver, LEDSIM_RULE_CLOCK_LOW, period);
    const ledsim_time high =
        interval(driver, LEDSIM_RULE_CLOCK_HIGH, set_low < period ? period - set_low : period / 2);
    BitTiming timing = {
        .high = later(high, 1),
        .low = later(
            interval(driver, LEDSIM_RULE_CLOCK_LOW, high < period ? period - high : period / 2), 1),
        .hold = driver->intervals[LEDSIM_RULE_DATA_HOLD]};
    timing.setup = interval(driver, LEDSIM_RULE_DATA_SETUP, (timing.high + timing.low) / 2);
    return timing;
}

ledsim_time driver_queue_bit(Driver *driver, Shifter *shifter, ledsim_time from,
                             ledsim_level level) {
    const BitTiming timing = driver_bit_timing(driver);
    const bool takes_on_fall = is_family(driver, LEDSIM_HCMS235X);
    const ledsim_time period = timing.high + timing.low;
    const ledsim_time take = shifter->next_take >= 0
                                 ? later(shifter->next_take, from)
                                 : from + later(timing.setup, takes_on_fall ? period : timing.low);
    const bool holds = timing.hold != INTERVAL_UNSET && shifter->mid_transfer;
    const ledsim_time rise = takes_on_fall ? take - timing.high : take;
    driver_set_at(driver, holds ? shifter->last_take + timing.hold : take - timing.setup,
                  LEDSIM_DIN, level);
    driver_set_at(driver, rise, LEDSIM_CLK, LEDSIM_HIGH);
    driver_set_at(driver, rise + timing.high, LEDSIM_CLK, LEDSIM_LOW);
    // A setup time that does not fit the period stretches it.
    *shifter =
        (Shifter){take, take + (timing.setup < period ? period : timing.setup + period / 2), true};
    return take + (takes_on_fall ? timing.low : timing.high);
}

void driver_bit(Driver *driver, ledsim_level level) {
    Shifter *shifter = &driver->shifter;
    const ledsim_time from = shifter->next_take >= 0 ? driver->feed->now : driver->ready;
    driver->ready = driver_queue_bit(driver, shifter, from, level);
    driver_run_to(driver, shifter->last_take);
}

void driver_select(Driver *driver, bool control) {
    const bool has_rs = is_family(driver, LEDSIM_HCMS39XX);
    const ledsim_pin enable = has_rs ? LEDSIM_CE : LEDSIM_ENABLE;
    driver->writes_control = control;
    const BitTiming timing = driver_bit_timing(driver);
    const ledsim_time rs_setup = interval(driver, LEDSIM_RULE_RS_SETUP, driver->gap);
    const ledsim_time rs_hold = driver->intervals[LEDSIM_RULE_RS_HOLD];
    const ledsim_time after_clock = driver->intervals[LEDSIM_RULE_CLOCK_TO_ENABLE];
    const ledsim_time fall =
        driver->ready + later(later(rs_setup, after_clock), timing.setup) + driver->gap;
    ledsim_time take = fall + interval(driver, LEDSIM_RULE_ENABLE_SETUP,
                                       later(timing.low, driver->gap + chain_delay(driver)));
    driver_set_at(driver, driver->ready, enable, LEDSIM_HIGH);
    if (has_rs && driver->intervals[LEDSIM_RULE_RS_SETUP] != INTERVAL_UNSET) {
        driver_set_at(driver, driver->ready, LEDSIM_RS,
                      (ledsim_level)!control); // so that it has an edge
    }
    if (has_rs) {
        driver_set_at(driver, fall - rs_setup, LEDSIM_RS, (ledsim_level)control);
    }
    if (rs_hold != INTERVAL_UNSET) {
        driver_set_at(driver, fall + rs_hold, LEDSIM_RS, (ledsim_level)!control);
    }
    if (after_clock != INTERVAL_UNSET) {
        // A clock pulse meant for another device on the bus.
        driver_set_at(driver, fall - after_clock, LEDSIM_CLK, LEDSIM_HIGH);
        driver_set_at(driver, fall - after_clock + timing.high, LEDSIM_CLK, LEDSIM_LOW);
        take = later(take, fall - after_clock + timing.high + timing.low);
    }
    driver_set_at(driver, fall, enable, LEDSIM_LOW);
    driver_run_to(driver, driver->ready);
    driver->shifter = (Shifter){.next_take = take};
    driver->ready = fall + driver->gap;
}

void driver_deselect(Driver *driver) {
    const ledsim_time hold = driver->intervals[LEDSIM_RULE_ENABLE_HOLD];
    const ledsim_time rise = hold != INTERVAL_UNSET && driver->shifter.mid_transfer
                                 ? driver->shifter.last_take + hold
                                 : driver->ready + driver->gap;
    driver_set_at(driver, rise, is_family(driver, LEDSIM_TSM) ? LEDSIM_ENABLE : LEDSIM_CE,
                  LEDSIM_HIGH);
    driver->ready = later(driver->ready, rise);
    driver->writes_control = false;
    driver_wait(driver, driver->gap);
}

void driver_pulse_reset(Driver *driver) {
    driver_set(driver, LEDSIM_RST, LEDSIM_HIGH);
    driver_wait(driver, driver->gap);
    driver_set(driver, LEDSIM_RST, LEDSIM_LOW);
    driver_wait(driver, interval(driver, LEDSIM_RULE_RESET_WIDTH, 5 * driver->gap));
    driver_set(driver, LEDSIM_RST, LEDSIM_HIGH);
    driver_wait(driver, driver->gap);
}
