#include "frontends/app/run/switchboard.h"

#include "frontends/app/job/names.h"
#include "frontends/app/run/pin_finder.h"
#include "frontends/common/part.h"

#include <ctype.h>

// No driver ties these.
static uint32_t moving_pins(const ledsim_spec *spec) {
    return ledsim_spec_pins_of(spec, LEDSIM_ROLE_DATA) |
           ledsim_spec_pins_of(spec, LEDSIM_ROLE_CLOCK);
}

// Oscilloscopes name their channels 1 and 2.
static void prefer_channel(Switchboard *board, uint32_t pin, const char *choice) {
    Wire channel;
    Problem ignored;
    if (!is_one_of(choice, "0 1") ||
        !wire_parse(&board->waveform->signals, (const char[]){'.', *choice, '\0'}, &channel,
                    &ignored)) {
        return;
    }
    if (has_bit(moving_pins(board->spec), pin)) {
        board->wires[pin] = channel;
    } else {
        text_add(board->waveform->notes,
                 "%s=%s ties the pin; for the channel of that name, write .%s\n",
                 part_pin_name(board->spec, pin), choice, choice);
    }
}

// A program's "6" is its D6. Of "0" and "1" that holds only where a tie makes no sense.
static bool read_pin_number(Switchboard *board, uint32_t pin, const char *choice) {
    const char *number = choice + (*choice == '!' || *choice == '~');
    const bool may_be_tie = is_one_of(number, "0 1") && !has_bit(moving_pins(board->spec), pin);
    Text name = {0};
    Problem ignored;
    text_add(&name, "%.*sD%s", (int)(number - choice), choice, number);
    const bool is_number =
        board->is_of_program && !may_be_tie && isdigit((unsigned char)*number) &&
        wire_parse(&board->waveform->signals, name.bytes, &board->wires[pin], &ignored);
    // Where the pin has the bare number for a name too, the report keeps to it.
    Wire bare;
    name.bytes[number - choice] = '.';
    if (is_number && wire_parse(&board->waveform->signals, name.bytes, &bare, &ignored)) {
        board->wires[pin] = bare;
    }
    text_free(&name);
    return is_number;
}

static bool read_choice(Switchboard *board, const PinChoice *choice, uint32_t pins,
                        Problem *problem) {
    const Signals *signals = &board->waveform->signals;
    const uint32_t first = (uint32_t)__builtin_ctz(pins);
    const uint32_t count = (uint32_t)__builtin_popcount(pins);
    if (count == 1 && read_pin_number(board, first, choice->signal)) {
        return true;
    }
    if (!(count > 1
              ? wire_parse_group(signals, choice->signal, &board->wires[first], count, problem)
              : wire_parse(signals, choice->signal, &board->wires[first], problem))) {
        return FAIL(problem, "pin %s: %s", choice->pin, problem->text);
    }
    prefer_channel(board, first, choice->signal);
    return true;
}

// Groups come first, so that one of their pins can be given another signal.
static bool read_choices(Switchboard *board, const Job *job, Problem *problem) {
    const size_t count = job->pin_count;
    for (size_t i = 0; i < 2 * count; i++) {
        const PinChoice *choice = &job->pins[i < count ? i : i - count];
        uint32_t pins = 0;
        if (!find_pins(board->spec, choice->pin, &pins, problem) ||
            ((__builtin_popcount(pins) > 1) == (i < count) &&
             !read_choice(board, choice, pins, problem))) {
            return false;
        }
    }
    return true;
}

static void leave_open_pins_out(Switchboard *board) {
    for (uint32_t pin = 0; pin < part_pin_count(board->spec); pin++) {
        Wire *wire = &board->wires[pin];
        if (wire->kind == WIRE_OPEN || wire->kind == WIRE_ABSENT) {
            *wire = (Wire){.kind = WIRE_ABSENT, .level = part_resting_level(board->spec, pin)};
        }
    }
}

bool switchboard_connect(Switchboard *board, const Job *job, Problem *problem) {
    if (!read_choices(board, job, problem)) {
        return false;
    }
    for (uint32_t pin = 0; pin < part_pin_count(board->spec) && board->is_of_program; pin++) {
        const bool is_needed = !ledsim_spec_pin(board->spec, pin)->optional;
        board->guessed_pins |= (uint32_t)(is_needed && board->wires[pin].kind == WIRE_OPEN) << pin;
    }
    if (!wiring_complete(&board->waveform->signals, board->spec, board->wires, problem)) {
        return false;
    }
    board->needs_search = board->guessed_pins != 0;
    for (uint32_t pin = 0; pin < part_pin_count(board->spec); pin++) {
        board->needs_search |=
            board->wires[pin].kind == WIRE_OPEN && !ledsim_spec_pin(board->spec, pin)->optional;
    }
    if (!board->needs_search) {
        leave_open_pins_out(board);
    }
    return true;
}

bool switchboard_play(Switchboard *board, Feed *feed) {
    if (board->needs_search) {
        const bool played =
            pin_finder_play(board->waveform, board->spec, board->wires, board->guessed_pins,
                            board->search_until, board->taps, feed);
        leave_open_pins_out(board);
        return played;
    }
    Tap taps[MOST_PINS];
    const size_t count = wiring_start(board->wires, taps, board->taps, feed);
    return waveform_read(board->waveform, taps, count, feed);
}

bool switchboard_tell(const Switchboard *board, ledsim_display *display, Problem *problem) {
    const Waveform *waveform = board->waveform;
    for (uint32_t pin = 0; pin < MOST_PINS && waveform->evidence != NULL; pin++) {
        const TapEvidence *evidence = &waveform->evidence[board->taps[pin]];
        if (board->wires[pin].kind != WIRE_SIGNAL) {
            continue;
        }
        if (evidence->bad_line > 0) {
            return FAIL_AT(
                problem, waveform->stream->name, evidence->bad_line,
                "the cell for the pin %s is not a level: a column holds 0 and 1, or volts",
                part_pin_name(board->spec, pin));
        }
        if (evidence->has_volts) {
            ledsim_tell_voltages(display, pin, &evidence->volts);
        }
        if (evidence->lost_order_at != LEDSIM_NEVER) {
            ledsim_tell_lost_order(display, pin, evidence->lost_order_at);
        }
    }
    return true;
}
