#include "frontends/input/script/driver.h"

#include "frontends/common/part.h"

#include <string.h>

// A scan or an oscillator runs this long before its rate is used to predict the count of changes.
#define TRIAL_SPAN (100 * LEDSIM_MS)

enum { NO_PIN = MOST_PINS };

void driver_init(Driver *driver, const ledsim_spec *spec, uint32_t left_alone, Feed *feed) {
    *driver = (Driver){
        .spec = spec, .feed = feed, .bit_times.next_take = -1, .background.due = LEDSIM_NEVER};
    memset(driver->levels, LEDSIM_X, sizeof driver->levels);
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        if (!has_bit(left_alone, pin)) {
            driver_set_at(driver, 0, pin, part_resting_level(spec, pin));
        }
    }
}

static void refuse_length(Driver *driver) {
    problem_set(driver->feed->problem,
                "with --vcd, --gif or the window, a script may make at most %.0f million pin "
                "changes; shorten the run with --until",
                (double)driver->most_changes / 1e6);
    driver->stopped = true;
}

void driver_foresee(Driver *driver, uint64_t changes, ledsim_time span, double end) {
    const double until = (double)driver->feed->until;
    const double left = (end < until ? end : until) - (double)driver->feed->now;
    if (driver->most_changes > 0 && !driver->stopped &&
        (double)driver->changes + (double)changes * left / (double)span >
            (double)driver->most_changes) {
        refuse_length(driver);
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
    if (!driver->stopped && change.pin != NO_PIN && driver->levels[change.pin] != change.level) {
        driver->levels[change.pin] = (uint8_t)change.level;
        driver->stopped = !feed_change(driver->feed, change.pin, (ledsim_level)change.level);
        if (++driver->changes == driver->most_changes && !driver->stopped) {
            refuse_length(driver);
        }
    }
}

static void send_first(Driver *driver) {
    send(driver, driver->queue[0]);
    memmove(driver->queue, driver->queue + 1, --driver->queued * sizeof *driver->queue);
}

void driver_set_at(Driver *driver, ledsim_time time, uint32_t pin, ledsim_level level) {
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

void driver_set(Driver *driver, uint32_t pin, ledsim_level level) {
    driver_set_at(driver, driver->ready, pin, level);
    driver_run_to(driver, driver->ready);
}

void driver_run_to(Driver *driver, ledsim_time time) {
    while (!driver->stopped) {
        const ledsim_time first = driver->queued > 0 ? driver->queue[0].time : LEDSIM_NEVER;
        const ledsim_time background = driver->background.due;
        if (first <= time && first <= background) {
            send_first(driver);
        } else if (background > time) {
            break;
        } else {
            driver->background.step(driver);
        }
    }
    send(driver, (ledsim_change){later(time, driver->feed->now), NO_PIN, 0});
}

void driver_wait(Driver *driver, ledsim_time span) {
    const ledsim_time began = driver->ready;
    driver->ready =
        span <= LEDSIM_TIME_MAX - driver->ready ? driver->ready + span : LEDSIM_TIME_MAX + 1;
    driver->bit_times = span > 0 ? (BitTimes){.next_take = -1} : driver->bit_times;
    if (span > TRIAL_SPAN) {
        const uint64_t before = driver->changes;
        driver_run_to(driver, began + TRIAL_SPAN);
        driver_foresee(driver,
                       driver->background.due != LEDSIM_NEVER ? driver->changes - before : 0,
                       TRIAL_SPAN, (double)driver->ready);
    }
    driver_run_to(driver, driver->ready);
}
