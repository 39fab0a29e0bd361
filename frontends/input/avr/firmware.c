#include "frontends/input/avr/firmware.h"

#include "frontends/common/paths.h"
#include "frontends/input/avr/protocol.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SERIAL_KEPT = 64 << 10, LONGEST_SERIAL_LINE = 200, SHORTEST_HEX_RECORD = 10 };

bool firmware_recognises(const Stream *head) {
    const char *text = head->at + strspn(head->at, " \t\r\n");
    return strncmp(head->at, "\177ELF", 4) == 0 ||
           (*text == ':' && strspn(text + 1, "0123456789ABCDEFabcdef") >= SHORTEST_HEX_RECORD);
}

bool firmware_start(Stream *stream, const Job *job, ledsim_time until, Problem *problem) {
    char hertz[32];
    char end[32];
    char *program = installed_path("lib/ledsim/ledsim-avr");
    snprintf(hertz, sizeof hertz, "%.0f", job->cpu_hz);
    snprintf(end, sizeof end, "%" PRId64, until);
    const char *const arguments[] = {program, job->mcu != NULL ? job->mcu : "", hertz, end, NULL};
    const bool started = stream_convert(
        stream, arguments,
        "this build cannot run firmware; install libsimavr-dev and libelf-dev and build again", "",
        problem);
    free(program);
    return started;
}

void firmware_finish(Firmware *firmware) {
    if (firmware->line.length > 0 && firmware->echoes) {
        print_safely(stderr, "serial: %s\n", text_of(&firmware->line));
    }
    text_clear(&firmware->line);
}

static void on_serial(Firmware *firmware, char byte) {
    const char *text = byte != '\0' ? &byte : "\\x00";
    const size_t length = byte != '\0' ? 1 : strlen(text);
    if (firmware->serial.length < MOST_SERIAL_KEPT) {
        text_add_span(&firmware->serial, text, length);
    }
    if (byte != '\r' && byte != '\n') {
        text_add_span(&firmware->line, text, length);
    }
    if (byte == '\n' || firmware->line.length >= LONGEST_SERIAL_LINE) {
        firmware_finish(firmware);
    }
}

void firmware_on_comment(void *firmware, const char *text) {
    Firmware *own = firmware;
    if (starts_with(text, AVR_SERIAL)) {
        on_serial(own, (char)strtoul(text + strlen(AVR_SERIAL), NULL, 16));
    } else if (starts_with(text, AVR_CRASH) || starts_with(text, AVR_NOTE)) {
        own->crashed |= starts_with(text, AVR_CRASH);
        text_add(own->notes, "%s\n", strchr(text, ' ') + 1);
    }
}

void firmware_free(Firmware *firmware) {
    text_free(&firmware->serial);
    text_free(&firmware->line);
}
