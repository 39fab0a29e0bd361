// The HCMS-235x's column scan: for each column, load its rows and then strobe it.
#include "frontends/input/script/driver.h"

#include <math.h>

static uint32_t characters(const Driver *driver) {
    return driver_ic_count(driver) * driver->config->part.characters;
}

static ledsim_time load_time(const Driver *driver) {
    const BitTiming timing = driver_bit_timing(driver);
    return (characters(driver) * LEDSIM_ROWS + 1) * (timing.high + timing.low);
}

// A load that leaves no time for light slows the scan.
ledsim_time scan_slot(const Driver *driver) {
    const ledsim_time load = load_time(driver);
    return later(llround(LEDSIM_S / driver->scan.hertz / LEDSIM_COLUMNS), load + load / 4);
}

static void start_slot(Driver *driver, ledsim_time time, uint32_t column) {
    Scan *scan = &driver->scan;
    scan->column = column;
    scan->bit = 0;
    scan->slot_start = time;
    scan->due = time;
    scan->shifter = (Shifter){.next_take = -1};
}

void scan_start(Driver *driver) {
    if (!driver->scan.running) {
        driver->scan.running = true;
        driver_run_to(driver, driver->ready);
        start_slot(driver, driver->ready, 0);
    }
}

// It stops at the end of a slot, so that no load or strobe is left half done.
void scan_stop(Driver *driver) {
    Scan *scan = &driver->scan;
    if (!scan->running) {
        return;
    }
    scan->running = false;
    while (scan->due != LEDSIM_NEVER && !driver->stopped) {
        driver->ready = later(driver->ready, scan->due);
        driver_run_to(driver, driver->ready);
    }
    driver_wait(driver, driver->gap);
}

static void strobe(Driver *driver, ledsim_time loaded) {
    Scan *scan = &driver->scan;
    const ledsim_time slot = scan_slot(driver);
    const ledsim_time end = later(scan->slot_start + slot, loaded);
    const ledsim_time off = loaded + llround((double)slot * scan->brightness);
    const ledsim_pin pin = LEDSIM_COL1 + scan->column;
    driver_set_at(driver, loaded, pin, LEDSIM_HIGH);
    driver_set_at(driver, off < end ? off : end, pin, LEDSIM_LOW);
    start_slot(driver, end, (scan->column + 1) % LEDSIM_COLUMNS);
}

void scan_step(Driver *driver) {
    Scan *scan = &driver->scan;
    const uint32_t bits = characters(driver) * LEDSIM_ROWS;
    if (scan->bit == 0 && !scan->running) {
        scan->due = LEDSIM_NEVER;
        return;
    }
    for (uint32_t i = 0; scan->bit == 0 && i < characters(driver); i++) {
        scan->loading[i] = driver->columns[i * LEDSIM_COLUMNS + scan->column];
    }
    // The right-most character goes first, and its bottom row first.
    const uint32_t place = bits - 1 - scan->bit++;
    const uint32_t level =
        ((uint32_t)scan->loading[place / LEDSIM_ROWS] >> (place % LEDSIM_ROWS)) & 1U;
    const ledsim_time over =
        driver_queue_bit(driver, &scan->shifter, scan->due, (ledsim_level)level);
    scan->due = scan->shifter.last_take;
    if (scan->bit == bits) {
        strobe(driver, over);
    }
}
