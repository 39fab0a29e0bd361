#include "frontends/input/script/driver.h"

#include <math.h>
#include <string.h>

#define USUAL_GAP (200 * LEDSIM_NS)
#define USUAL_SCAN_HZ 200

// The least half period and the gap that meet all of the part's limits.
static void measure_limits(Driver *driver) {
    driver->gap = USUAL_GAP;
    for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
        ledsim_rule_info info;
        driver->intervals[rule] = INTERVAL_UNSET;
        if (!ledsim_describe_rule(driver->config, rule, &info) || !info.is_timing) {
            continue;
        }
        const ledsim_time least =
            (ledsim_time)ceil(info.is_maximum ? LEDSIM_S / info.limit / 2 : info.limit * LEDSIM_NS);
        if (rule <= LEDSIM_RULE_CLOCK_RATE) {
            driver->least_half_period = later(driver->least_half_period, least);
        } else {
            driver->gap = later(driver->gap, 2 * least);
        }
    }
}

void driver_init(Driver *driver, const ledsim_config *config, bool drives_reset, Feed *feed) {
    const ledsim_family_info *family = ledsim_describe_family(config->part.family);
    *driver = (Driver){.config = config,
                       .feed = feed,
                       .shifter.next_take = -1,
                       .oscillator.due = LEDSIM_NEVER,
                       .scan = {.due = LEDSIM_NEVER, .hertz = USUAL_SCAN_HZ, .brightness = 1}};
    memset(driver->levels, LEDSIM_X, sizeof driver->levels);
    measure_limits(driver);
    for (ledsim_pin pin = 0; pin < family->pin_count; pin++) {
        const ledsim_pin_info *info = &family->pins[pin];
        // An RST that the script never drives stands for a power-on reset circuit.
        const bool is_unused_reset =
            config->part.family == LEDSIM_HCMS39XX && pin == LEDSIM_RST && !drives_reset;
        // Bare bits must reach a TSM, as where its ENABLE is tied low.
        const bool is_high = info->optional ? info->absent_high : info->idles_high;
        if (!is_unused_reset) {
            driver_set_at(driver, 0, pin, is_high ? LEDSIM_HIGH : LEDSIM_LOW);
        }
    }
}

static void send(Driver *driver, ledsim_change change) {
    if (!driver->stopped && change.time > LEDSIM_TIME_MAX &&
        driver->feed->until >= LEDSIM_TIME_MAX) {
        problem_set(driver->feed->problem,
                    "the script runs past the end of simulated time, 106 days");
        driver->stopped = true;
    }
    driver->stopped = driver->stopped || !feed_move_to(driver->feed, change.time);
    if (!driver->stopped && change.pin < LEDSIM_MAX_PINS &&
        driver->levels[change.pin] != change.level) {
        driver->levels[change.pin] = (uint8_t)change.level;
        driver->stopped = !feed_change(driver->feed, change.pin, (ledsim_level)change.level);
    }
}

static void send_first(Driver *driver) {
    send(driver, driver->queue[0]);
    memmove(driver->queue, driver->queue + 1, --driver->queued * sizeof *driver->queue);
}

void driver_set_at(Driver *driver, ledsim_time time, ledsim_pin pin, ledsim_level level) {
    if (driver->queued == DRIVER_QUEUE) {
        send_first(driver);
    }
    time = later(time, driver->feed->now);
    size_t place = driver->queued++;
    for (; place > 0 && driver->queue[place - 1].time > time; place--) {
        driver->queue[place] = driver->queue[place - 1];
    }
    driver->queue[place] = (ledsim_change){time, pin, level};
}

void driver_set(Driver *driver, ledsim_pin pin, ledsim_level level) {
    driver_set_at(driver, driver->ready, pin, level);
    driver_run_to(driver, driver->ready);
}

// Each edge is timed from the start, so that rounding does not add up.
static void step_oscillator(Driver *driver) {
    Oscillator *oscillator = &driver->oscillator;
    if (oscillator->edges > 0) {
        driver_set_at(driver, oscillator->due, LEDSIM_OSC, (ledsim_level)(oscillator->edges % 2));
    }
    oscillator->edges++;
    oscillator->due = oscillator->start +
                      llroundl((long double)oscillator->edges * LEDSIM_S / (2 * oscillator->hertz));
}

void driver_set_oscillator(Driver *driver, double hertz) {
    driver_set(driver, LEDSIM_OSC, LEDSIM_LOW);
    driver->oscillator =
        (Oscillator){hertz, driver->ready, hertz > 0 ? driver->ready : LEDSIM_NEVER, 0};
}

void driver_run_to(Driver *driver, ledsim_time time) {
    while (!driver->stopped) {
        const ledsim_time first = driver->queued > 0 ? driver->queue[0].time : LEDSIM_NEVER;
        const ledsim_time background =
            driver->scan.due < driver->oscillator.due ? driver->scan.due : driver->oscillator.due;
        if (first <= time && first <= background) {
            send_first(driver);
        } else if (background > time) {
            break;
        } else if (background == driver->scan.due) {
            scan_step(driver);
        } else {
            step_oscillator(driver);
        }
    }
    send(driver, (ledsim_change){later(time, driver->feed->now), LEDSIM_MAX_PINS, 0});
}

void driver_wait(Driver *driver, ledsim_time span) {
    driver->ready =
        span <= LEDSIM_TIME_MAX - driver->ready ? driver->ready + span : LEDSIM_TIME_MAX + 1;
    driver->shifter = span > 0 ? (Shifter){.next_take = -1} : driver->shifter;
    driver_run_to(driver, driver->ready);
}
