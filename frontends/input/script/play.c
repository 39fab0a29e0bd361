// Runs a compiled script: each family's own protocol, repeats and expectations.
#include "frontends/input/script/script.h"

#include "frontends/common/memory.h"
#include "frontends/input/script/driver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SELECTS_WORD_1 = 0x80, AWAKE = 0x40, FULL_BRIGHTNESS = 0x3F };
// A loop that changes no pin fills no batch, and must still show progress and be stoppable.
enum { COMMANDS_BETWEEN_FLUSHES = 4096 };

typedef struct {
    size_t first;
    uint64_t turns_left;
    ledsim_time turn_began;
} Loop;

typedef struct {
    Driver driver;
    const ScriptHost *host;
    ledsim_family family;
    bool is_set_up; // the script has seen to reset and control words itself
    uint8_t word0;
    ledsim_time shown_from; // when the last write was all on the LEDs, or -1
    Loop loops[DEEPEST_REPEAT];
    uint32_t depth;
} Player;

static void send_byte(Driver *driver, uint32_t byte) {
    for (uint32_t bit = 8; bit-- > 0;) {
        driver_bit(driver, (ledsim_level)((byte >> bit) & 1U));
    }
}

// A copy for each IC reaches them all, in serial and in simultaneous mode.
static void send_control(Player *player, uint32_t word) {
    Driver *driver = &player->driver;
    player->word0 = (word & SELECTS_WORD_1) == 0 ? (uint8_t)word : player->word0;
    player->is_set_up = true;
    driver_select(driver, true);
    for (uint32_t ic = 0; ic < driver_ic_count(driver); ic++) {
        send_byte(driver, word);
    }
    driver_deselect(driver);
}

static void send_frame(Driver *driver, const uint8_t *digits, uint32_t colon) {
    driver_select(driver, false);
    driver_bit(driver, LEDSIM_HIGH);
    for (uint32_t bit = 0; bit < LEDSIM_TSM_BITS; bit++) {
        const uint32_t led = driver->config->part.bit_map[bit];
        const uint32_t leds = led == LEDSIM_NO_LED        ? 0
                              : led >= LEDSIM_COLON_UPPER ? colon
                                                          : digits[led / 8];
        driver_bit(driver, (ledsim_level)((leds >> (led % 8)) & 1U));
    }
    driver_deselect(driver);
}

static size_t character_size(const Player *player) {
    return player->family == LEDSIM_TSM ? 1 : LEDSIM_COLUMNS;
}

static size_t content_size(const Player *player) {
    const Driver *driver = &player->driver;
    return character_size(player) * driver_ic_count(driver) * driver->config->part.characters;
}

static void show(Player *player, const uint8_t *content, uint32_t colon) {
    Driver *driver = &player->driver;
    if (player->family == LEDSIM_TSM) {
        send_frame(driver, content, colon);
    } else if (player->family == LEDSIM_HCMS235X) {
        driver_run_to(driver, driver->ready);
        memcpy(driver->columns, content, content_size(player));
        scan_start(driver);
    } else {
        driver_select(driver, false);
        for (size_t column = 0; column < content_size(player); column++) {
            send_byte(driver, content[column]);
        }
        driver_deselect(driver);
        if (!player->is_set_up) {
            send_control(player, player->word0 | (uint32_t)AWAKE);
        }
    }
}

static void scroll(Player *player, const Command *command) {
    Driver *driver = &player->driver;
    for (size_t start = 0; start + content_size(player) <= command->size && !driver->stopped;
         start += character_size(player)) {
        const ledsim_time began = driver->ready;
        show(player, command->data + start, 0);
        player->shown_from = driver->ready;
        driver_wait(driver, later(command->time - (driver->ready - began), 0));
    }
}

// The other families have no reset pin, so zeros flush their register.
static void reset(Player *player) {
    Driver *driver = &player->driver;
    if (player->family == LEDSIM_HCMS39XX) {
        driver_pulse_reset(driver);
        player->is_set_up = true;
        return;
    }
    scan_stop(driver);
    const size_t bits = player->family == LEDSIM_TSM
                            ? LEDSIM_TSM_BITS + 1
                            : content_size(player) / LEDSIM_COLUMNS * LEDSIM_ROWS;
    for (size_t bit = 0; bit < bits; bit++) {
        driver_bit(driver, LEDSIM_LOW);
    }
    driver_wait(driver, driver->gap);
    if (player->family == LEDSIM_TSM) {
        send_frame(driver, (const uint8_t[LEDSIM_MAX_DIGITS]){0}, 0);
    }
}

static void set_awake(Player *player, bool awake) {
    if (player->family == LEDSIM_HCMS235X) {
        driver_set(&player->driver, LEDSIM_VB, (ledsim_level)awake);
    } else {
        send_control(player, (player->word0 & ~(uint32_t)AWAKE) | (awake ? AWAKE : 0));
    }
}

static void set_brightness(Player *player, double brightness) {
    if (player->family == LEDSIM_HCMS235X) {
        driver_run_to(&player->driver, player->driver.ready);
        player->driver.scan.brightness = brightness;
    } else if (player->is_set_up) {
        send_control(player, ledsim_hcms39xx_control_word(brightness));
    } else {
        player->word0 = ledsim_hcms39xx_control_word(brightness); // for the first text
    }
}

static void set_scan(Driver *driver, double hertz) {
    if (hertz > 0) {
        driver_run_to(driver, driver->ready);
        driver->scan.hertz = hertz;
    } else {
        scan_stop(driver);
    }
}

// Plays a command that changes what the display shows.
static void write_display(Player *player, const Command *command) {
    Driver *driver = &player->driver;
    switch (command->verb) {
    case DO_SHOW:
        show(player, command->data, command->target);
        break;
    case DO_BRIGHTNESS:
        set_brightness(player, command->number);
        break;
    case DO_SLEEP:
    case DO_WAKE:
        set_awake(player, command->verb == DO_WAKE);
        break;
    case DO_OSCILLATOR:
        driver_set_oscillator(driver, fmax(command->number, 0));
        driver_set(driver, LEDSIM_SEL, (ledsim_level)(command->number < 0));
        break;
    case DO_SCAN:
        set_scan(driver, command->number);
        break;
    case DO_RESET:
        reset(player);
        break;
    case DO_CONTROL:
        send_control(player, command->target);
        break;
    case DO_SELECT:
        player->is_set_up |= command->target != 0;
        driver_select(driver, command->target != 0);
        break;
    case DO_DESELECT:
        driver_deselect(driver);
        break;
    default:
        scan_stop(driver);
        for (size_t i = 0; i < command->size && !driver->stopped; i++) {
            driver_bit(driver, (ledsim_level)command->data[i]);
        }
    }
    player->shown_from = driver->ready;
}

// Waits until the last write has been on the LEDs for a whole exposure, and `slots` of a scan more.
static void let_it_show(Player *player, uint32_t slots) {
    Driver *driver = &player->driver;
    driver_run_to(driver, driver->ready);
    while (!driver->stopped) {
        driver->stopped = !feed_flush(driver->feed);
        const ledsim_time lag = driver->scan.running ? slots * scan_slot(driver) : 0;
        const ledsim_time seen =
            player->shown_from + lag + player->host->exposure(player->host->user);
        if (player->shown_from < 0 || driver->ready >= seen) {
            break;
        }
        driver_wait(driver, seen - driver->ready);
    }
}

static void set_timing(Driver *driver, const Command *command) {
    for (uint32_t rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
        if (rule == command->target || command->target == LEDSIM_RULE_COUNT) {
            driver->intervals[rule] = command->time;
        }
    }
}

// Returns the index of the command to go on after.
static size_t end_turn(Player *player, size_t index) {
    Loop *loop = &player->loops[player->depth - 1];
    // After a turn that took no time, more of them can change nothing.
    if (--loop->turns_left == 0 || player->driver.ready == loop->turn_began) {
        player->depth--;
        return index;
    }
    loop->turn_began = player->driver.ready;
    return loop->first;
}

static size_t play_command(Player *player, const Command *command, size_t index) {
    Driver *driver = &player->driver;
    switch (command->verb) {
    case DO_REPEAT:
        if (command->count == 0) {
            return command->target;
        }
        player->loops[player->depth++] = (Loop){index, command->count, driver->ready};
        break;
    case DO_END:
        return end_turn(player, index);
    case DO_PIN:
        driver_set(driver, (ledsim_pin)command->target, (ledsim_level)command->count);
        break;
    case DO_WAIT:
        driver_wait(driver, command->time);
        break;
    case DO_CLOCK:
        driver->period = command->number > 0 ? llround(LEDSIM_S / command->number) : 0;
        break;
    case DO_TIMING:
        set_timing(driver, command);
        break;
    case DO_SCROLL:
        scroll(player, command);
        break;
    case DO_EXPECT:
        let_it_show(player, 1);
        if (!driver->stopped) {
            player->host->expect(player->host->user, command->check);
        }
        break;
    default:
        write_display(player, command);
    }
    return index;
}

static void finish(Player *player) {
    Driver *driver = &player->driver;
    if (driver->scan.running || driver->oscillator.hertz > 0) {
        let_it_show(player, 2);
        driver_wait(driver, later(player->host->scan_until - driver->ready, 0));
    }
    driver_run_to(driver, driver->ready);
}

bool script_play(const Script *script, const ledsim_config *config, const ScriptHost *host,
                 Feed *feed) {
    Player *player = allocate(1, sizeof *player);
    Driver *driver = &player->driver;
    driver_init(driver, config, script->drives_reset, feed);
    player->host = host;
    player->family = config->part.family;
    player->word0 = FULL_BRIGHTNESS;
    player->shown_from = -1;
    uint64_t line = 0;
    uint64_t commands = 0;
    for (size_t index = 0; index < script->command_count && !driver->stopped; index++) {
        line = script->commands[index].line;
        index = play_command(player, &script->commands[index], index);
        driver->stopped =
            driver->stopped || (++commands % COMMANDS_BETWEEN_FLUSHES == 0 && !feed_flush(feed));
    }
    finish(player);
    const bool played = !driver->stopped;
    free(player);
    return played || FAILED_AT(feed->problem, script->name, line);
}
