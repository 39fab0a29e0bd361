#include "frontends/input/program/program.h"

#include "frontends/boards/link/protocol.h"
#include "frontends/common/interrupt.h"
#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/input/waveform/wiring.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_SERIAL_LINE = 200, MOST_SHOWN_BEFORE_A_PROBLEM = 7200 };

// If the board has ended, the write fails, and the reader of its VCD reports that.
__attribute__((format(printf, 2, 3))) static void order(const Program *program, const char *format,
                                                        ...) {
    va_list arguments;
    va_start(arguments, format);
    vdprintf(program->orders, format, arguments);
    va_end(arguments);
}

static int32_t value_of_level(ledsim_level level) {
    return level == LEDSIM_LOW ? LINK_LOW : level == LEDSIM_HIGH ? LINK_HIGH : LINK_FLOATING;
}

static bool find_pin(const Program *program, const Drive *drive, const Signal **pin,
                     Problem *problem) {
    Wire wire = {0};
    Text name = {0};
    text_add(&name, strspn(drive->pin, "0123456789") > 0 ? "D%s" : ".%s", drive->pin);
    const bool found =
        drive->kind == DRIVE_SERIAL || wire_parse(program->pins, text_of(&name), &wire, problem);
    text_free(&name);
    *pin = wire.signal;
    return found;
}

static void send_drive(const Program *program, const Drive *drive, const Signal *pin) {
    for (size_t i = 0; i < drive->bytes.length; i++) {
        order(program, LINK_SEND " %" PRId64 " %u\n", drive->at, (uint8_t)drive->bytes.bytes[i]);
    }
    if (drive->kind == DRIVE_DOUT) {
        order(program, LINK_WIRE " %s\n", signal_leaf(program->pins, pin));
    } else if (drive->kind != DRIVE_SERIAL) {
        order(program, LINK_DRIVE " %" PRId64 " %s %ld\n", drive->at,
              signal_leaf(program->pins, pin),
              drive->kind == DRIVE_VOLTS ? lround(drive->volts * 1000)
                                         : value_of_level(drive->level));
    }
}

static bool connect_drive(Program *program, const Drive *drive, const ledsim_spec *spec,
                          Problem *problem) {
    const Signal *pin = NULL;
    bool is_sound = find_pin(program, drive, &pin, problem);
    if (is_sound && drive->kind == DRIVE_DOUT) {
        is_sound = (spec == NULL || ledsim_spec_count(spec, LEDSIM_COUNT_OUTPUTS) > 0 ||
                    FAIL(problem, "%s has no dout", part_name(spec))) &&
                   (!program->reads_dout || FAIL(problem, "dout can be wired to one pin only"));
        program->reads_dout = true;
    }
    if (is_sound) {
        send_drive(program, drive, pin);
    }
    return is_sound || FAIL(problem, "drive %s: %s", drive->pin, problem->text);
}

bool program_connect(Program *program, const Signals *pins, const Job *job, const ledsim_spec *spec,
                     Problem *problem) {
    const ProgramOptions *options = &job->program;
    bool is_sound = true;
    program->pins = pins;
    program->job = job;
    if (options->date.is_given) {
        order(program, LINK_DATE " %" PRId64 "\n", options->date.seconds);
    }
    for (size_t i = 0; i < options->devices.count; i++) {
        order(program, LINK_DEVICE " %s\n", options->devices.items[i]);
    }
    for (size_t i = 0; i < options->drive_count && is_sound; i++) {
        is_sound = connect_drive(program, &options->drives[i], spec, problem);
    }
    for (size_t i = 0; i < options->key_count && is_sound; i++) {
        const Signal *pin = NULL;
        is_sound = find_pin(program, &options->keys[i].drive, &pin, problem) ||
                   FAIL(problem, "key %.60s: %s", options->keys[i].key, problem->text);
    }
    return is_sound;
}

void program_tell_serial_pins(const Program *program, const Signal *data, const Signal *clock) {
    order(program, LINK_SERIAL_PINS " %s %s\n", signal_leaf(program->pins, data),
          signal_leaf(program->pins, clock));
}

void program_allow(const Program *program, ledsim_time time) {
    order(program, "%s %" PRId64 "\n", time < program->end ? LINK_ALLOW : LINK_END,
          time < program->end ? time : program->end);
}

void program_end_at(const Program *program, ledsim_time time) {
    order(program, LINK_END " %" PRId64 "\n", time);
}

// A key that is let go leaves its pin as --drive has it. Otherwise a button to the supply has a
// resistor to ground, and any other lets the pin float.
static void let_go(const Program *program, const Drive *pressed, const Signal *pin,
                   ledsim_time now) {
    const bool is_to_supply = pressed->kind == DRIVE_LEVEL && pressed->level == LEDSIM_HIGH;
    Drive resting = {.level = is_to_supply ? LEDSIM_LOW : LEDSIM_Z};
    Problem ignored;
    for (size_t i = 0; i < program->job->program.drive_count; i++) {
        const Drive drive = program->job->program.drives[i];
        const Signal *other = NULL;
        find_pin(program, &drive, &other, &ignored);
        if (drive.kind <= DRIVE_VOLTS && other != NULL && other->net == pin->net &&
            drive.at <= now && drive.at >= resting.at) {
            resting = drive;
        }
    }
    resting.at = now;
    send_drive(program, &resting, pin);
}

void program_press(const Program *program, const KeyBinding *binding, bool is_down,
                   ledsim_time now) {
    Drive drive = binding->drive;
    Problem ignored;
    const Signal *pin = NULL;
    find_pin(program, &drive, &pin, &ignored);
    drive.at = now;
    if (is_down) {
        send_drive(program, &drive, pin);
    } else if (drive.kind != DRIVE_SERIAL) {
        let_go(program, &drive, pin, now);
    }
}

void program_end_line(Program *program) {
    if (program->line.length > 0 && program->echoes) {
        print_safely(stderr, "serial: %s\n", text_of(&program->line));
    }
    text_clear(&program->line);
}

static void on_serial(Program *program, ledsim_time time, char byte) {
    const char *text = byte != '\0' ? &byte : "\\x00";
    const size_t length = byte != '\0' ? 1 : strlen(text);
    if (program->serial.length < MOST_SERIAL_KEPT) {
        text_add_span(&program->serial, text, length);
    }
    if (byte != '\r' && byte != '\n') {
        text_add_span(&program->line, text, length);
    }
    if (byte == '\n' || program->line.length >= LONGEST_SERIAL_LINE) {
        program_end_line(program);
    }
    if (program->on_serial != NULL) {
        program->on_serial(program->user, time, byte);
    }
}

static bool answer_for_dout(const Program *program, Feed *feed) {
    const bool is_caught_up = feed_flush(feed);
    order(program, LINK_DOUT " %d %" PRId64 "\n", value_of_level(ledsim_dout(program->display)),
          ledsim_next_dout_change(program->display));
    return is_caught_up;
}

static void add_write_mark(WriteFacts *writes, ledsim_time time, const char *numbers) {
    WriteMark *mark = APPEND(writes->marks, writes->count);
    mark->time = time;
    sscanf(numbers, "%" SCNu64 " %" SCNd64 " %" SCNd64, &mark->writes, &mark->guessed, &mark->idle);
}

bool program_on_comment(void *program, const char *text, Feed *feed) {
    Program *own = program;
    const char *rest = text + strcspn(text, " ");
    rest += *rest != '\0';
    if (starts_with(text, LINK_FROM)) {
        places_change_site(&own->places, feed->now, (uint32_t)strtoul(rest, NULL, 10));
    } else if (starts_with(text, LINK_WROTE) && own->writes.is_marked) {
        add_write_mark(&own->writes, feed->now, rest);
    } else if (starts_with(text, LINK_GUESSED_RATE)) {
        own->writes.has_guessed_spi_rate = true;
    } else if (starts_with(text, LINK_SITE)) {
        places_add_site(&own->places, rest);
    } else if (starts_with(text, LINK_SERIAL)) {
        on_serial(own, feed->now, (char)strtoul(rest, NULL, 16));
    } else if (starts_with(text, LINK_CRASH) || starts_with(text, LINK_ABORT) ||
               starts_with(text, LINK_NOTE)) {
        own->aborted |= starts_with(text, LINK_ABORT);
        own->aborted_at = starts_with(text, LINK_ABORT) ? feed->now : own->aborted_at;
        own->crashed |= starts_with(text, LINK_CRASH);
        text_add(own->notes, "%s\n", rest);
        text_add(&own->board_notes, "%s\n", rest);
    } else if (starts_with(text, LINK_ASK)) {
        return answer_for_dout(own, feed);
    }
    return true;
}

void program_finish(Program *program, Stream *stream, bool is_accepted, Problem *problem) {
    const bool has_failed = stream->child.id == 0; // so the problem is its standard error
    program_end_line(program);
    child_add_complaints(&stream->child, &program->complaints);
    if (stream->child.error_bytes_left_out > 0) {
        text_add(
            program->notes,
            "of what the program wrote to standard error, only the start and the end are shown\n");
    }
    if (is_accepted || interrupted()) {
        return;
    }
    Text before = {0};
    text_add(&before, "%s", has_failed ? "" : text_of(&program->complaints));
    text_add(&before, "%s", before.length > 0 && !ends_with(before.bytes, "\n") ? "\n" : "");
    for (const char *note = text_of(&program->board_notes); *note != '\0';
         note += strcspn(note, "\n") + 1) {
        text_add(&before, "%s: note: %.*s\n", stream->name, (int)strcspn(note, "\n"), note);
    }
    problem_place(problem, stream->name, 0);
    problem_set(problem, "%.*s%s", MOST_SHOWN_BEFORE_A_PROBLEM, before.bytes, problem->text);
    problem->has_place = true;
    text_free(&before);
}

void program_free(Program *program) {
    if (program->orders > 0) {
        close(program->orders);
    }
    free(program->writes.marks);
    list_free(&program->files);
    places_free(&program->places);
    text_free(&program->board_notes);
    text_free(&program->complaints);
    text_free(&program->serial);
    text_free(&program->line);
}
