#include "frontends/boards/link/trace.h"

#include "frontends/common/memory.h"
#include "frontends/common/problem.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

enum { BUFFER_SIZE = 1 << 16, CODES_A_LETTER = 16 };

Trace trace;

void trace_open(void) {
    static char buffer[BUFFER_SIZE];
    const int elsewhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    trace.file = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, LINK_DESCRIPTOR + 1), "w");
    if (trace.file == NULL || elsewhere < 0 || dup2(elsewhere, STDOUT_FILENO) < 0) {
        refuse_run("cannot write the pins");
    }
    close(elsewhere);
    setvbuf(trace.file, buffer, _IOFBF, sizeof buffer);
    trace.time = -1;
    fputs("$timescale 1ps $end\n", trace.file);
}

static void put_code(uint32_t pin) {
    putc_unlocked((int)('A' + pin / CODES_A_LETTER), trace.file);
    putc_unlocked((int)('A' + pin % CODES_A_LETTER), trace.file);
}

void trace_name(uint32_t pin, const char *format, ...) {
    PinName *name = &trace.names[trace.name_count++];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name->name, sizeof name->name, format, arguments);
    va_end(arguments);
    name->pin = pin;
    fputs("$var wire 1 ", trace.file);
    put_code(pin);
    fprintf(trace.file, " %s $end\n", name->name);
}

void trace_end_names(void) {
    fputs("$enddefinitions $end\n", trace.file);
    for (uint32_t i = 0; i < trace.name_count; i++) {
        if (trace.levels[trace.names[i].pin] == '\0') {
            trace_change(0, trace.names[i].pin, 'z', 0);
        }
    }
}

uint32_t trace_find_pin(const char *name) {
    for (uint32_t i = 0; i < trace.name_count; i++) {
        if (strcasecmp(trace.names[i].name, name) == 0) {
            return trace.names[i].pin;
        }
    }
    return TRACE_PINS;
}

const char *trace_pin_name(uint32_t pin) {
    uint32_t i = 0;
    while (i + 1 < trace.name_count && trace.names[i].pin != pin) {
        i++;
    }
    return trace.names[i].name;
}

// printf would take longer than the instructions that make an edge.
static void put_number(uint64_t number) {
    char digits[20];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    fwrite_unlocked(digits + first, 1, sizeof digits - first, trace.file);
}

void trace_move_to(Time time) {
    if (time > trace.time) {
        trace.time = time;
        putc_unlocked('#', trace.file);
        put_number((uint64_t)time);
        putc_unlocked('\n', trace.file);
    }
}

bool trace_change(Time time, uint32_t pin, char level, uint32_t site) {
    const bool was_high = trace.is_high[pin];
    trace.levels[pin] = level;
    trace.is_high[pin] = level == 'z' ? was_high : level == '1' || level == 'h';
    // A change from outside does not hide the site of the program's change at the same time.
    const bool tells_site = site != trace.site && (site != 0 || time > trace.time);
    trace_move_to(time);
    if (tells_site) {
        trace.site = site;
        fputs_unlocked("$comment " LINK_FROM, trace.file);
        put_number(site);
        fputs_unlocked(" $end\n", trace.file);
    }
    putc_unlocked(level, trace.file);
    put_code(pin);
    putc_unlocked('\n', trace.file);
    return trace.is_high[pin] != was_high;
}

void trace_serial(Time time, uint8_t byte) {
    trace_move_to(time);
    fprintf(trace.file, "$comment " LINK_SERIAL "%02X $end\n", byte);
}

void trace_guesses(Time time, uint64_t count, Time length, Time idle) {
    const uint64_t numbers[] = {count, (uint64_t)length, (uint64_t)idle};
    trace_move_to(time);
    fputs_unlocked("$comment " LINK_WROTE, trace.file);
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        putc_unlocked(' ', trace.file);
        put_number(numbers[i]);
    }
    fputs_unlocked(" $end\n", trace.file);
}

// Users' text must not end the comment.
void trace_comment(const char *kind, const char *text) {
    fprintf(trace.file, "$comment %s", kind);
    for (; *text != '\0'; text++) {
        putc(strncmp(text, "$end", strlen("$end")) == 0 ? '?' : *text, trace.file);
    }
    fputs(" $end\n", trace.file);
}

void trace_note(const char *format, ...) {
    if (trace.note_count == TRACE_NOTES) {
        return;
    }
    char *note = trace.notes[trace.note_count];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note, TRACE_NOTE_SIZE, format, arguments);
    va_end(arguments);
    for (uint32_t i = 0; i < trace.note_count; i++) {
        if (strcmp(trace.notes[i], note) == 0) {
            return;
        }
    }
    trace.note_count++;
    trace_comment(LINK_NOTE, note);
}

uint32_t trace_new_site(const char *calls) {
    if (trace.site_count == TRACE_SITES) {
        return 0;
    }
    fprintf(trace.file, "$comment " LINK_SITE "%u %s $end\n", ++trace.site_count, calls);
    return trace.site_count;
}

uint32_t trace_site_of_calls(const Calls *calls) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < TRACE_DEPTH; i++) {
        hash = (hash + calls->addresses[i]) * UINT64_C(0x9E3779B97F4A7C15);
    }
    uint32_t slot = (uint32_t)(hash >> 32) % (2 * TRACE_SITES);
    while (trace.sites[slot].number != 0 &&
           memcmp(&trace.sites[slot].calls, calls, sizeof *calls) != 0) {
        slot = (slot + 1) % (2 * TRACE_SITES);
    }
    if (trace.sites[slot].number == 0) {
        char text[TRACE_DEPTH * sizeof " 0x0123456789ABCDEF"] = "";
        for (uint32_t i = 0; i < TRACE_DEPTH && calls->addresses[i] != 0; i++) {
            sprintf(text + strlen(text), " 0x%" PRIX64, calls->addresses[i]);
        }
        trace.sites[slot].calls = *calls;
        trace.sites[slot].number = trace_new_site(text);
    }
    return trace.sites[slot].number;
}

void trace_flush(Time time) {
    trace_move_to(time);
    if (fflush(trace.file) != 0) {
        _exit(EXIT_BAD_INPUT);
    }
}

void refuse_run(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    _exit(EXIT_BAD_INPUT);
}
