// The HCMS-39xx's writes of dots and control words, its reset, and an external oscillator.
#include "frontends/input/script/protocol.h"

#include <math.h>

enum { SELECTS_WORD_1 = 0x80, AWAKE = 0x40, FULL_BRIGHTNESS = 0x3F };

typedef struct {
    bool is_set_up; // the script has seen to reset and control words itself
    uint32_t word0;
    uint32_t osc_pin;
    double hertz;
    ledsim_time oscillator_start;
    uint64_t oscillator_edges;
} Writer;

static uint32_t pin_named(const Driver *driver, const char *name) {
    return ledsim_spec_find_pin(driver->spec, name);
}

// In simultaneous mode, a control word passes through every IC.
static void allow_for_chain(Driver *driver, bool control) {
    const uint32_t stages = control ? ledsim_spec_count(driver->spec, LEDSIM_COUNT_ICS) + 2 : 3;
    driver->data_delay = stages * ledsim_spec_pass_through_delay(driver->spec);
    serial_update_timing(driver);
}

static void select_register(Driver *driver, bool control) {
    const uint32_t rs = pin_named(driver, "rs");
    const ledsim_time setup = serial_interval(driver, "rs-setup", INTERVAL_UNSET);
    const ledsim_time hold = serial_interval(driver, "rs-hold", INTERVAL_UNSET);
    const ledsim_time after_clock = serial_interval(driver, "clock-to-enable", INTERVAL_UNSET);
    const ledsim_time lead = setup != INTERVAL_UNSET ? setup : driver->gap;
    allow_for_chain(driver, control);
    if (setup != INTERVAL_UNSET) {
        driver_set_at(driver, driver->ready, rs, (ledsim_level)!control); // so that it has an edge
    }
    const ledsim_time fall = serial_select(driver, later(lead, after_clock));
    driver_set_at(driver, fall - lead, rs, (ledsim_level)control);
    if (hold != INTERVAL_UNSET) {
        driver_set_at(driver, fall + hold, rs, (ledsim_level)!control);
    }
    if (after_clock != INTERVAL_UNSET) {
        // A clock pulse meant for another device on the bus.
        const ledsim_time pulse_end = fall - after_clock + driver->timing.high;
        driver_set_at(driver, fall - after_clock, driver->clock_pin, LEDSIM_HIGH);
        driver_set_at(driver, pulse_end, driver->clock_pin, LEDSIM_LOW);
        driver->bit_times.next_take =
            later(driver->bit_times.next_take, pulse_end + driver->timing.low);
    }
}

static void deselect(Driver *driver) {
    serial_deselect(driver, serial_interval(driver, "enable-hold", INTERVAL_UNSET));
    allow_for_chain(driver, false);
}

// A copy for each IC reaches them all, in serial and in simultaneous mode.
static void send_control(Driver *driver, uint32_t word) {
    Writer *writer = driver->own;
    writer->word0 = (word & SELECTS_WORD_1) == 0 ? word : writer->word0;
    writer->is_set_up = true;
    select_register(driver, true);
    for (uint32_t ic = ledsim_spec_count(driver->spec, LEDSIM_COUNT_ICS); ic > 0; ic--) {
        serial_byte(driver, word);
    }
    deselect(driver);
}

static void show(Driver *driver, const Command *content) {
    const Writer *writer = driver->own;
    select_register(driver, false);
    for (size_t column = 0; column < content->size; column++) {
        serial_byte(driver, content->data[column]);
    }
    deselect(driver);
    if (!writer->is_set_up) {
        send_control(driver, writer->word0 | (uint32_t)AWAKE);
    }
}

static void pulse_reset(Driver *driver) {
    const uint32_t rst = pin_named(driver, "rst");
    driver_set(driver, rst, LEDSIM_HIGH);
    driver_wait(driver, driver->gap);
    driver_set(driver, rst, LEDSIM_LOW);
    driver_wait(driver, serial_interval(driver, "reset-width", 5 * driver->gap));
    driver_set(driver, rst, LEDSIM_HIGH);
    driver_wait(driver, driver->gap);
}

// Each edge is timed from the start, so that rounding does not add up.
static void step_oscillator(Driver *driver) {
    Writer *writer = driver->own;
    driver_set_at(driver, driver->background.due, writer->osc_pin,
                  (ledsim_level)(writer->oscillator_edges++ % 2));
    driver->background.due =
        writer->oscillator_start +
        llroundl((long double)writer->oscillator_edges * LEDSIM_S / (2 * writer->hertz));
}

static void set_oscillator(Driver *driver, double hertz) {
    Writer *writer = driver->own;
    driver_set(driver, writer->osc_pin, LEDSIM_LOW);
    writer->hertz = hertz;
    writer->oscillator_start = driver->ready;
    writer->oscillator_edges = 0;
    driver->background = (Background){hertz > 0 ? driver->ready : LEDSIM_NEVER, step_oscillator};
    driver_set(driver, pin_named(driver, "sel"), (ledsim_level)(hertz == OSCILLATOR_INTERNAL));
}

static void start(Driver *driver) {
    *(Writer *)driver->own =
        (Writer){.word0 = FULL_BRIGHTNESS, .osc_pin = pin_named(driver, "osc")};
    allow_for_chain(driver, false);
}

static void play(Driver *driver, const Command *command) {
    Writer *writer = driver->own;
    switch (command->verb) {
    case DO_BRIGHTNESS:
        writer->word0 = ledsim_spec_brightness_code(driver->spec, command->number);
        if (writer->is_set_up) { // or else the first text sends it
            send_control(driver, writer->word0);
        }
        break;
    case DO_SLEEP:
    case DO_WAKE:
        send_control(driver,
                     (writer->word0 & ~(uint32_t)AWAKE) | (command->verb == DO_WAKE ? AWAKE : 0));
        break;
    case DO_OSCILLATOR:
        set_oscillator(driver, command->number);
        break;
    case DO_RESET:
        pulse_reset(driver);
        writer->is_set_up = true;
        break;
    case DO_CONTROL:
        send_control(driver, (uint32_t)command->count);
        break;
    case DO_SELECT:
        writer->is_set_up |= command->target != 0;
        select_register(driver, command->target != 0);
        break;
    case DO_DESELECT:
        deselect(driver);
        break;
    default:
        break;
    }
}

const Protocol hcms39xx_protocol = {.family = "HCMS-39xx",
                                    .commands = "text scroll columns brightness sleep wake "
                                                "oscillator reset control write select deselect",
                                    .reset_pin = "rst",
                                    .own_size = sizeof(Writer),
                                    .start = start,
                                    .show = show,
                                    .play = play};
