#include "frontends/input/pins/pin_map.h"

#include "frontends/common/part.h"
#include "frontends/job/names.h"

#include <ctype.h>
#include <string.h>

enum { BITS_OF_A_NUMBER = 32 }; // in a table's column that states no width

static const char *level_word(ledsim_level level) {
    return level == LEDSIM_HIGH ? "high" : "low";
}

// The name of the signal that a choice of "6" or "!6" may mean: a program's D6, or a channel.
static void add_numbered_name(const PinMap *map, const char *choice, Text *name) {
    const int marks = wire_is_inverted(choice);
    text_add(name, "%.*s%s%s", marks, choice, map->is_of_program ? "D" : ".", choice + marks);
}

static bool find_numbered(const PinMap *map, const char *choice, Wire *wire) {
    const Signals *signals = &map->waveform->signals;
    const size_t marks = wire_is_inverted(choice);
    Text name = {0};
    Problem ignored;
    add_numbered_name(map, choice, &name);
    const bool is_found =
        isdigit((unsigned char)choice[marks]) && wire_parse(signals, name.bytes, wire, &ignored);
    // If the pin also has the name "6", the report uses that and not "D6".
    Wire bare;
    name.bytes[marks] = '.';
    if (is_found && wire_parse(signals, name.bytes, &bare, &ignored)) {
        *wire = bare;
    }
    text_free(&name);
    return is_found;
}

// "0" and "1" are both levels and numbers. Nobody ties the data or the clock.
static void choose_level_or_number(PinMap *map, uint32_t pin, const char *choice, Wire numbered) {
    const char *pin_name = part_pin_name(map->spec, pin);
    const char *number = choice + wire_is_inverted(choice);
    const char *kind = map->is_of_program ? "the program's pin" : "the channel";
    const char *level = level_word(map->wires[pin].level);
    Text *notes = map->waveform->notes;
    if (pin == part_pin_of(map->spec, LEDSIM_ROLE_DATA) ||
        pin == part_pin_of(map->spec, LEDSIM_ROLE_CLOCK)) {
        map->wires[pin] = numbered;
        text_add(notes, "%s=%s is taken as %s %s; to tie the pin %s, write %s=%s\n", pin_name,
                 choice, kind, number, level, pin_name, level);
    } else {
        text_add(notes, "%s=%s ties the pin %s, as %s=%s does; for %s %s, write %s=", pin_name,
                 choice, level, pin_name, level, kind, number, pin_name);
        add_numbered_name(map, choice, notes);
        text_add(notes, "\n");
    }
}

static bool read_choice(PinMap *map, const PinChoice *choice, uint32_t pins, Problem *problem) {
    const Signals *signals = &map->waveform->signals;
    const uint32_t first = (uint32_t)__builtin_ctz(pins);
    const uint32_t count = (uint32_t)__builtin_popcount(pins);
    Wire *wire = &map->wires[first];
    Wire numbered;
    const bool is_number = count == 1 && find_numbered(map, choice->signal, &numbered);
    if (is_number && !is_one_of(choice->signal + numbered.inverted, "0 1")) {
        *wire = numbered;
        return true;
    }
    if (!(count > 1 ? wire_parse_group(signals, choice->signal, wire, count, problem)
                    : wire_parse(signals, choice->signal, wire, problem))) {
        return FAIL(problem, "pin %s: %s", choice->pin, problem->text);
    }
    if (is_number) {
        choose_level_or_number(map, first, choice->signal, numbered);
    } else if (wire->kind == WIRE_ABSENT) {
        text_add(map->waveform->notes,
                 "%s=none ties the pin %s; for a pin that is left open, write %s=z\n", choice->pin,
                 level_word(part_resting_level(map->spec, first)), choice->pin);
    }
    return true;
}

// Groups come first, so that one of their pins can be given another signal.
static bool read_choices(PinMap *map, const Job *job, Problem *problem) {
    const size_t count = job->pin_count;
    for (size_t i = 0; i < 2 * count; i++) {
        const PinChoice *choice = &job->pins[i < count ? i : i - count];
        uint32_t pins = 0;
        if (!find_pins(map->spec, choice->pin, &pins, problem) ||
            ((__builtin_popcount(pins) > 1) == (i < count) &&
             !read_choice(map, choice, pins, problem))) {
            return false;
        }
    }
    return true;
}

static void leave_open_pins_out(PinMap *map) {
    for (uint32_t pin = 0; pin < part_pin_count(map->spec); pin++) {
        Wire *wire = &map->wires[pin];
        if (wire->kind == WIRE_OPEN || wire->kind == WIRE_ABSENT) {
            *wire = (Wire){.kind = WIRE_ABSENT, .level = part_resting_level(map->spec, pin)};
        }
    }
}

// A name may mislead: every AVR has a MOSI, and an analyser's channel D is seldom the data.
static bool is_guess(const PinMap *map, const Wire *wire) {
    return wire->kind == WIRE_SIGNAL &&
           (map->is_of_program ||
            strlen(signal_own_name(&map->waveform->signals, wire->signal)) == 1);
}

bool pin_map_connect(PinMap *map, const Job *job, Problem *problem) {
    Wire chosen[MOST_PINS];
    if (!read_choices(map, job, problem)) {
        return false;
    }
    memcpy(chosen, map->wires, sizeof chosen);
    if (!wiring_complete(&map->waveform->signals, map->spec, map->wires, problem)) {
        return false;
    }
    for (uint32_t pin = 0; pin < part_pin_count(map->spec); pin++) {
        if (chosen[pin].kind == WIRE_OPEN && !ledsim_spec_pin(map->spec, pin)->optional) {
            map->guessed_pins |= (uint32_t)is_guess(map, &map->wires[pin]) << pin;
            map->needs_search |= map->is_of_program || map->wires[pin].kind == WIRE_OPEN;
        }
    }
    map->may_be_live = job->may_be_live;
    if (!map->needs_search) {
        leave_open_pins_out(map);
    }
    return true;
}

bool pin_map_add_signal(PinMap *map, const char *name, Problem *problem) {
    UserSignals *signals = &map->user_signals;
    if (user_signals_find(signals, name) != LEDSIM_NONE) {
        return true;
    }
    if (signals->count == MOST_USER_SIGNALS) {
        return FAIL(problem, "at most %d signals can be read beside the pins", MOST_USER_SIGNALS);
    }
    Wire *wire = &map->user_wires[signals->count];
    uint32_t width = 1;
    if (!find_numbered(map, name, wire) &&
        !wire_parse_vector(&map->waveform->signals, name, wire, &width, problem)) {
        return false;
    }
    if (wire->signal->looks_like_number && !wire->is_of_number) {
        wire->is_of_number = true;
        width = BITS_OF_A_NUMBER;
    }
    if (width > WIDEST_USER_SIGNAL) {
        return FAIL(problem, "\"%.200s\" has %u bits; choose at most %d, as in name[%d:0]", name,
                    width, WIDEST_USER_SIGNAL, WIDEST_USER_SIGNAL - 1);
    }
    user_signals_add(signals, name, width);
    return true;
}

size_t pin_map_start(PinMap *map, Tap taps[MOST_MAP_TAPS], Feed *feed) {
    size_t count = 0;
    leave_open_pins_out(map);
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        const Wire *wire = &map->wires[pin];
        if (wire->kind == WIRE_SIGNAL) {
            map->taps[pin] = count;
            taps[count++] = wire_tap(wire, pin);
        }
        if (wire->kind == WIRE_SIGNAL || wire->kind == WIRE_TIED) {
            feed_change(feed, pin, wire->kind == WIRE_TIED ? wire->level : LEDSIM_X);
        }
    }
    for (uint32_t signal = 0; signal < map->user_signals.count; signal++) {
        for (uint32_t bit = 0; bit < map->user_signals.items[signal].width; bit++) {
            taps[count] = wire_tap(&map->user_wires[signal], user_signal_bit(signal, bit));
            taps[count++].bit += bit;
        }
    }
    return count;
}

bool pin_map_play(PinMap *map, Feed *feed) {
    Tap taps[MOST_MAP_TAPS];
    return waveform_read(map->waveform, taps, pin_map_start(map, taps, feed), feed);
}

bool pin_map_tell(const PinMap *map, Session *session, Problem *problem) {
    const Waveform *waveform = map->waveform;
    if (*map->doubts != '\0') {
        ledsim_raise_finding(session->display, "uncertain-wiring", 0, map->doubts);
    }
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (map->wires[pin].kind != WIRE_SIGNAL) {
            continue;
        }
        const TapEvidence *evidence = &waveform->evidence[map->taps[pin]];
        if (evidence->bad_line > 0) {
            return FAIL_AT(
                problem, waveform->stream->name, evidence->bad_line,
                "the cell for the pin %s is not a level: a column holds 0 and 1, or volts",
                part_pin_name(map->spec, pin));
        }
        if (evidence->has_volts) {
            corners_tell_voltages(&session->corners, pin, &evidence->volts);
        }
        if (evidence->lost_order_at != LEDSIM_NEVER) {
            corners_tell_lost_order(&session->corners, pin, evidence->lost_order_at);
        }
    }
    return true;
}
