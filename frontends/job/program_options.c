#include "frontends/job/program_options.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/job/names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define FIELD(name) offsetof(Job, program.name)

enum { WHOLE = 0, ANY_PROGRAM = ONE_RUN | COMMAND_SIGNALS | IN_SCENARIO };
enum { NO_SKETCH = INPUT_NO_PROGRAM | INPUT_FIRMWARE | INPUT_PYTHON };
enum { NO_WAVEFORM = (NO_SKETCH | INPUT_AVR_SKETCH | INPUT_HOST_SKETCH) & ~INPUT_WAVEFORM };
enum { FIRST_YEAR = 1970, LAST_YEAR = 2199, TM_YEAR_BASE = 1900 };

static bool parse_board(const Argument *argument, void *field) {
    return board_find(argument->value, field, argument->problem);
}

static bool parse_gpio_time(const Argument *argument, void *field) {
    return option_time(argument, field) &&
           (*(ledsim_time *)field >= LEDSIM_NS ||
            FAIL(argument->problem, "a pin write takes at least 1 ns"));
}

static bool read_drive(const Argument *argument, const char *text, Drive *drive) {
    const bool parsed = drive_parse(text, drive, argument->problem);
    arena_adopt(argument->arena, drive->bytes.bytes, free);
    return parsed;
}

static bool add_drive(const Argument *argument, void *field) {
    ProgramOptions *options = &((Job *)field)->program;
    return read_drive(argument, argument->value,
                      ARENA_APPEND(argument->arena, options->drives, options->drive_count));
}

// A pin alone is a button to ground.
static bool add_key(const Argument *argument, void *field) {
    ProgramOptions *options = &((Job *)field)->program;
    KeyBinding *binding = ARENA_APPEND(argument->arena, options->keys, options->key_count);
    const char *level = strchr(argument->value, '=') == NULL ? "=0" : "";
    char *drive =
        arena_adopt(argument->arena, format_text("%s%s@0s", argument->value, level), free);
    binding->key = arena_copy_text(argument->arena, argument->name);
    return read_drive(argument, drive, &binding->drive) &&
           (binding->drive.kind != DRIVE_DOUT || FAIL(argument->problem, "a key cannot wire dout"));
}

static bool add_define(const Argument *argument, void *field) {
    const char *name = argument->value;
    size_t length = 0;
    while (isalnum((unsigned char)name[length]) || name[length] == '_') {
        length++;
    }
    if (length == 0 || isdigit((unsigned char)*name) || strchr("=(", name[length]) == NULL ||
        strpbrk(name, "\r\n") != NULL) {
        return FAIL(argument->problem, "a macro is defined as NAME or NAME=VALUE, not \"%.60s\"",
                    name);
    }
    // The compiler keeps the last of two, and the command line's must win over a file's.
    const StringList *defines = field;
    for (size_t i = 0; i < defines->count && argument->origin != NULL; i++) {
        if (strcspn(defines->items[i], "=(") == length &&
            strncmp(defines->items[i], name, length) == 0) {
            return true;
        }
    }
    return option_texts(argument, field);
}

static bool add_device(const Argument *argument, void *field) {
    return (strpbrk(argument->value, "\r\n") == NULL ||
            FAIL(argument->problem, "a device is written on one line, such as ds3231,sqw=D2")) &&
           option_texts(argument, field);
}

static bool parse_date(const Argument *argument, void *field) {
    static const char *const forms[] = {"%Y-%m-%dT%H:%M:%S", "%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M",
                                        "%Y-%m-%d %H:%M", "%Y-%m-%d"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct tm date = {0};
        const char *end = strptime(argument->value, forms[i], &date);
        const struct tm given = date;
        const time_t seconds = timegm(&date); // which turns 30 February into a day in March
        if (end != NULL && (*end == '\0' || strcmp(end, "Z") == 0) &&
            date.tm_mday == given.tm_mday && date.tm_sec == given.tm_sec &&
            date.tm_year >= FIRST_YEAR - TM_YEAR_BASE && date.tm_year <= LAST_YEAR - TM_YEAR_BASE) {
            *(OptionalDate *)field = (OptionalDate){true, seconds};
            return true;
        }
    }
    return FAIL(argument->problem,
                "\"%.60s\" is not a date from %d to %d, such as 2030-06-30T23:59:58",
                argument->value, FIRST_YEAR, LAST_YEAR);
}

static bool add_lower_bounds(const Argument *argument, void *field) {
    Argument one = *argument;
    for (char *rest = arena_copy_text(argument->arena, argument->value); rest != NULL;) {
        one.value = trim(strsep(&rest, ","));
        option_texts(&one, field);
    }
    return true;
}

bool program_options_lower_bound_pins(const ProgramOptions *options, const ledsim_spec *spec,
                                      uint32_t *pins, Problem *problem) {
    const uint32_t all = (1U << part_pin_count(spec)) - 1;
    const uint32_t serial =
        ledsim_spec_pins_of(spec, LEDSIM_ROLE_DATA) | ledsim_spec_pins_of(spec, LEDSIM_ROLE_CLOCK);
    *pins = 0;
    for (size_t i = 0; i < options->lower_bounds.count; i++) {
        const char *name = options->lower_bounds.items[i];
        uint32_t named = same_word(name, "all")       ? all
                         : same_word(name, "control") ? all & ~serial
                                                      : 0;
        if (named == 0 && !find_pins(spec, name, &named, problem)) {
            return FAIL(problem, "lower-bounds: %s", problem->text);
        }
        *pins |= named;
    }
    return true;
}

static const Option rows[] = {
    {"board", "NAME", ANY_PROGRAM, parse_board, FIELD(board),
     "The board of a sketch: uno, nano, mega, leonardo, micro, promini16, promini8, attiny84 or "
     "attiny85, or host for any other.",
     .refused_inputs = INPUT_NO_PROGRAM},
    {"library", "FOLDER", ANY_PROGRAM, option_paths, FIELD(libraries),
     "A library that a sketch or a Python file uses.", OPTION_LIST, .scenario_key = "libraries",
     .refused_inputs = INPUT_NO_PROGRAM | INPUT_FIRMWARE},
    {"define", "NAME=VALUE", ANY_PROGRAM, add_define, FIELD(defines),
     "Define a macro for a sketch and its libraries. Without =VALUE it is 1.", OPTION_LIST,
     .refused_inputs = NO_SKETCH},
    {"env", "NAME", ANY_PROGRAM, option_text, FIELD(environment),
     "The environment of a PlatformIO folder.", .refused_inputs = NO_SKETCH},
    {"mcu", "NAME", ANY_PROGRAM, option_text, FIELD(mcu),
     "The AVR that firmware runs on, such as atmega328p.",
     .refused_inputs = INPUT_HOST_SKETCH | INPUT_PYTHON},
    {"freq", "RATE", ANY_PROGRAM, option_frequency, FIELD(cpu_hz),
     "The AVR's clock, such as 16MHz. A sketch is built for it.",
     .refused_inputs = INPUT_HOST_SKETCH | INPUT_PYTHON},
    {"gpio-time", "TIME", ANY_PROGRAM, parse_gpio_time, FIELD(gpio_time),
     "How long a pin write takes on the host board or in Python.",
     .refused_inputs = INPUT_FIRMWARE | INPUT_AVR_SKETCH},
    {"lower-bounds", "PINS", ONE_RUN | IN_SCENARIO, add_lower_bounds, FIELD(lower_bounds),
     "The pins that an emulator moves faster than the real chip would, such as rs,ce. Give all for "
     "every pin, or control for all but data and clock.",
     OPTION_LIST, .refused_inputs = NO_WAVEFORM},
    {"device", "NAME", ANY_PROGRAM, add_device, FIELD(devices),
     "Put a device on the program's I2C bus: ds3231, ds1307, pcf8563 or registers@ADDRESS.",
     OPTION_LIST, .refused_inputs = INPUT_NO_PROGRAM},
    {"date", "DATE", ANY_PROGRAM, parse_date, FIELD(date),
     "Where the program's calendar starts, such as 2030-06-30T23:59:58.",
     .refused_inputs = INPUT_NO_PROGRAM},
    {"drive", "PIN=VALUE@TIME", ANY_PROGRAM, add_drive, WHOLE,
     "An input to the program, such as D2=0@1s, A0=2.5V or serial=hello.", OPTION_LIST,
     .refused_inputs = INPUT_NO_PROGRAM},
    {"key", "KEY=PIN", COMMAND_VIEW | IN_SCENARIO, add_key, WHOLE,
     "In the window, make a key a button from a pin to ground, or drive a value with "
     "KEY=PIN=VALUE.",
     OPTION_PAIRS, "a=D2", "keys", INPUT_NO_PROGRAM},
};

const OptionGroup program_options = {"Programs", rows, COUNT_OF(rows)};
