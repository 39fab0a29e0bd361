// A TSM's frames: a start bit, and a bit for each output.
#include "frontends/input/script/protocol.h"

#include "frontends/common/part.h"

static void send_frame(Driver *driver, uint64_t stages) {
    serial_select(driver, driver->gap);
    serial_bit(driver, LEDSIM_HIGH);
    for (uint32_t stage = ledsim_spec_count(driver->spec, LEDSIM_COUNT_STAGES); stage-- > 0;) {
        serial_bit(driver, (ledsim_level)has_bit(stages, stage));
    }
    serial_deselect(driver, INTERVAL_UNSET);
}

static void show(Driver *driver, const Command *content) {
    uint64_t leds = content->leds;
    uint64_t stages = 0;
    for (size_t digit = 0; digit < content->size; digit++) {
        leds |= (uint64_t)content->data[digit] << (8 * digit);
    }
    for (uint64_t left = leds; left != 0; left &= left - 1) {
        ledsim_led_place place;
        if (ledsim_spec_led_place(driver->spec, (uint32_t)__builtin_ctzll(left), &place)) {
            stages |= UINT64_C(1) << place.stage;
        }
    }
    send_frame(driver, stages);
}

// There is no reset pin, so zeros flush the register, and an empty frame the latches.
static void reset(Driver *driver) {
    for (uint32_t bit = 0; bit <= ledsim_spec_count(driver->spec, LEDSIM_COUNT_STAGES); bit++) {
        serial_bit(driver, LEDSIM_LOW);
    }
    driver_wait(driver, driver->gap);
    send_frame(driver, 0);
}

static void play(Driver *driver, const Command *command) {
    if (command->verb == DO_RESET) {
        reset(driver);
    } else if (command->verb == DO_SELECT) {
        serial_select(driver, driver->gap);
    } else if (command->verb == DO_DESELECT) {
        serial_deselect(driver, INTERVAL_UNSET);
    }
}

const Protocol tsm_protocol = {.family = "TSM",
                               .commands = "text scroll segments reset frame select deselect",
                               .show = show,
                               .play = play};
