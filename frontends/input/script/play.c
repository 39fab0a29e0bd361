// Runs a compiled script: its repeats, its waits and its expectations.
#include "frontends/input/script/script.h"

#include "frontends/common/memory.h"
#include "frontends/input/script/protocol.h"

#include <math.h>
#include <stdlib.h>

// A loop that changes no pin fills no batch, and must still show progress and be stoppable.
enum { COMMANDS_BETWEEN_FLUSHES = 4096 };

typedef struct {
    size_t first;
    uint64_t turns_left;
    ledsim_time turn_began;
    uint64_t changes_then;
    bool has_turned;
} Loop;

typedef struct {
    Driver driver;
    const ScriptHost *host;
    const Protocol *protocol;
    ledsim_time shown_from; // when the last write was all on the LEDs, or -1
    Loop loops[DEEPEST_REPEAT];
    uint32_t depth;
    ledsim_time scan_until;
    const FrameCheck *checks;
    bool *was_checked; // for each of those
} Player;

static void scroll(Player *player, const Command *command) {
    Driver *driver = &player->driver;
    const size_t step = content_bytes_a_character(driver->spec);
    const size_t size = content_size(driver->spec);
    for (size_t start = 0; start + size <= command->size && !driver->stopped; start += step) {
        const ledsim_time began = driver->ready;
        player->protocol->show(driver, &(Command){.data = command->data + start, .size = size});
        player->shown_from = driver->ready;
        driver_wait(driver, later(command->time - (driver->ready - began), 0));
    }
}

// Plays a command that changes what the display shows.
static void write_display(Player *player, const Command *command) {
    Driver *driver = &player->driver;
    if (command->verb == DO_SHOW) {
        player->protocol->show(driver, command);
    } else if (player->protocol->play != NULL) {
        player->protocol->play(driver, command);
    }
    for (size_t i = 0; command->verb == DO_BITS && i < command->size && !driver->stopped; i++) {
        serial_bit(driver, (ledsim_level)command->data[i]);
    }
    player->shown_from = driver->ready;
}

// Waits until the last write has been on the LEDs for a whole exposure, and `slots` of a scan more.
static void let_it_show(Player *player, uint32_t slots) {
    Driver *driver = &player->driver;
    driver_run_to(driver, driver->ready);
    while (!driver->stopped) {
        driver->stopped = !feed_flush(driver->feed);
        const ledsim_time lag =
            player->protocol->lag != NULL ? player->protocol->lag(driver, slots) : 0;
        const ledsim_time seen =
            player->shown_from + lag + player->host->exposure(player->host->user);
        if (player->shown_from < 0 || driver->ready >= seen) {
            break;
        }
        driver_wait(driver, seen - driver->ready);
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
    // The first turn may have set things up, so only later ones tell what is to come.
    Driver *driver = &player->driver;
    const ledsim_time turn = driver->ready - loop->turn_began;
    driver_foresee(driver, loop->has_turned ? driver->changes - loop->changes_then : 0, turn,
                   (double)driver->ready + (double)turn * (double)loop->turns_left);
    *loop = (Loop){loop->first, loop->turns_left, driver->ready, driver->changes, true};
    return loop->first;
}

static size_t play_command(Player *player, const Command *command, size_t index) {
    Driver *driver = &player->driver;
    switch (command->verb) {
    case DO_REPEAT:
        if (command->count == 0) {
            return command->index;
        }
        player->loops[player->depth++] =
            (Loop){index, command->count, driver->ready, driver->changes, false};
        break;
    case DO_END:
        return end_turn(player, index);
    case DO_PIN:
        for (uint32_t left = command->target; left != 0; left &= left - 1) {
            driver_set(driver, (uint32_t)__builtin_ctz(left), (ledsim_level)command->count);
        }
        break;
    case DO_WAIT:
        driver_wait(driver, command->time);
        break;
    case DO_CLOCK:
        driver->period = command->number > 0 ? llround(LEDSIM_S / command->number) : 0;
        serial_update_timing(driver);
        break;
    case DO_TIMING:
        serial_set_interval(driver, command->name, command->time);
        break;
    case DO_SCROLL:
        scroll(player, command);
        break;
    case DO_MARK:
        driver_run_to(driver, driver->ready);
        if (!driver->stopped) {
            player->scan_until =
                later(player->scan_until,
                      player->host->mark(player->host->user, command->name, driver->ready));
        }
        break;
    case DO_EXPECT:
        let_it_show(player, 1);
        if (!driver->stopped) {
            player->host->expect(player->host->user, &player->checks[command->index]);
            player->was_checked[command->index] = true;
        }
        break;
    default:
        write_display(player, command);
    }
    return index;
}

static void finish(Player *player) {
    Driver *driver = &player->driver;
    if (driver->background.due != LEDSIM_NEVER) {
        let_it_show(player, 2);
        driver_wait(driver, later(player->scan_until - driver->ready, 0));
    }
    driver_run_to(driver, driver->ready);
}

// A reset pin that the script never drives stands for a power-on reset circuit.
static uint32_t pins_left_alone(const Script *script, const ledsim_spec *spec) {
    const char *reset = protocol_of(spec)->reset_pin;
    return reset != NULL && !script->resets
               ? 1U << ledsim_spec_find_pin(spec, reset) & ~script->driven_pins
               : 0;
}

bool script_play(const Script *script, const ledsim_spec *spec, const ScriptHost *host,
                 Feed *feed) {
    Player *player = &(Player){.host = host,
                               .protocol = protocol_of(spec),
                               .shown_from = -1,
                               .scan_until = host->scan_until,
                               .checks = script->checks,
                               .was_checked = allocate(script->check_count, sizeof(bool))};
    Driver *driver = &player->driver;
    driver_init(driver, spec, pins_left_alone(script, spec), feed);
    driver->most_changes = host->most_changes;
    driver->own = allocate(1, player->protocol->own_size);
    serial_init(driver);
    if (player->protocol->start != NULL) {
        player->protocol->start(driver);
    }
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
    for (size_t i = 0; i < script->check_count && (played || feed->reached_until); i++) {
        if (!player->was_checked[i]) {
            host->miss(host->user, &script->checks[i], feed->now);
        }
    }
    free(player->was_checked);
    free(driver->own);
    return played || FAILED_AT(feed->problem, script->name, line);
}
