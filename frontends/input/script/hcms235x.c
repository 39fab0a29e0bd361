// The HCMS-235x's column scan: for each column, load its rows and then strobe it.
#include "frontends/input/script/protocol.h"

#include "frontends/common/part.h"

#include <math.h>
#include <string.h>

enum { COLUMNS = 5, ROWS = 7, MOST_CHARACTERS = 4 * LEDSIM_MAX_ICS, USUAL_HZ = 200 };
// A longer chain must load fast, or it would be dim and flicker.
enum { MOST_ICS_AT_USUAL_CLOCK = 4 };

typedef struct {
    bool running;
    double hertz, brightness;
    uint32_t characters, first_column_pin;
    uint32_t column, bit;
    ledsim_time slot_start;
    BitTimes bit_times;
    uint8_t loading[MOST_CHARACTERS];
    uint8_t columns[MOST_CHARACTERS * COLUMNS];
} Scan;

// A load that leaves no time for light slows the scan.
static ledsim_time slot_length(const Driver *driver) {
    const Scan *scan = driver->own;
    const ledsim_time load =
        (scan->characters * ROWS + 1) * (driver->timing.high + driver->timing.low);
    return later(llround(LEDSIM_S / scan->hertz / COLUMNS), load + load / 4);
}

static void start_slot(Driver *driver, ledsim_time time, uint32_t column) {
    Scan *scan = driver->own;
    scan->column = column;
    scan->bit = 0;
    scan->slot_start = time;
    scan->bit_times = (BitTimes){.next_take = -1};
    driver->background.due = time;
}

static void strobe(Driver *driver, ledsim_time loaded) {
    const Scan *scan = driver->own;
    const ledsim_time slot = slot_length(driver);
    const ledsim_time end = later(scan->slot_start + slot, loaded);
    const ledsim_time off = loaded + llround((double)slot * scan->brightness);
    const uint32_t pin = scan->first_column_pin + scan->column;
    driver_set_at(driver, loaded, pin, LEDSIM_HIGH);
    driver_set_at(driver, off < end ? off : end, pin, LEDSIM_LOW);
    start_slot(driver, end, (scan->column + 1) % COLUMNS);
}

static void step(Driver *driver) {
    Scan *scan = driver->own;
    const uint32_t bits = scan->characters * ROWS;
    if (scan->bit == 0 && !scan->running) {
        driver->background.due = LEDSIM_NEVER;
        return;
    }
    for (uint32_t i = 0; scan->bit == 0 && i < scan->characters; i++) {
        scan->loading[i] = scan->columns[i * COLUMNS + scan->column];
    }
    // The right-most character goes first, and its bottom row first.
    const uint32_t place = bits - 1 - scan->bit++;
    const ledsim_level level = (ledsim_level)has_bit(scan->loading[place / ROWS], place % ROWS);
    const ledsim_time over =
        serial_queue_bit(driver, &scan->bit_times, driver->background.due, level);
    driver->background.due = scan->bit_times.last_take;
    if (scan->bit == bits) {
        strobe(driver, over);
    }
}

static void start(Driver *driver) {
    Scan *scan = driver->own;
    scan->hertz = USUAL_HZ;
    scan->brightness = 1;
    scan->characters = ledsim_spec_count(driver->spec, LEDSIM_COUNT_CHARACTERS);
    scan->first_column_pin = part_pin_of(driver->spec, LEDSIM_ROLE_STROBE);
    driver->background.step = step;
    driver->hurries = ledsim_spec_count(driver->spec, LEDSIM_COUNT_ICS) > MOST_ICS_AT_USUAL_CLOCK;
    serial_update_timing(driver);
}

static void show(Driver *driver, const Command *content) {
    Scan *scan = driver->own;
    driver_run_to(driver, driver->ready);
    memcpy(scan->columns, content->data, content->size);
    if (!scan->running) {
        scan->running = true;
        start_slot(driver, driver->ready, 0);
    }
}

// It stops at the end of a slot, so that no load or strobe is left half done.
static void stop(Driver *driver) {
    Scan *scan = driver->own;
    if (!scan->running) {
        return;
    }
    scan->running = false;
    while (driver->background.due != LEDSIM_NEVER && !driver->stopped) {
        driver->ready = later(driver->ready, driver->background.due);
        driver_run_to(driver, driver->ready);
    }
    driver_wait(driver, driver->gap);
}

static void play(Driver *driver, const Command *command) {
    Scan *scan = driver->own;
    if (command->verb == DO_SLEEP || command->verb == DO_WAKE) {
        driver_set(driver, ledsim_spec_find_pin(driver->spec, "vb"),
                   (ledsim_level)(command->verb == DO_WAKE));
    } else if (command->verb == DO_BRIGHTNESS ||
               (command->verb == DO_SCAN && command->number > 0)) {
        driver_run_to(driver, driver->ready);
        *(command->verb == DO_SCAN ? &scan->hertz : &scan->brightness) = command->number;
    } else {
        stop(driver);
    }
    // There is no reset pin, so zeros flush the register.
    if (command->verb == DO_RESET) {
        for (uint32_t bit = 0; bit < scan->characters * ROWS; bit++) {
            serial_bit(driver, LEDSIM_LOW);
        }
        driver_wait(driver, driver->gap);
    }
}

static ledsim_time lag(const Driver *driver, uint32_t steps) {
    return ((const Scan *)driver->own)->running ? steps * slot_length(driver) : 0;
}

const Protocol hcms235x_protocol = {.family = "HCMS-235x",
                                    .commands =
                                        "text scroll columns brightness sleep wake scan reset",
                                    .own_size = sizeof(Scan),
                                    .start = start,
                                    .show = show,
                                    .play = play,
                                    .lag = lag};
