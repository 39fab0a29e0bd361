#include "frontends/input/program/arduino.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"

#include <stdlib.h>
#include <unistd.h>

#define DEBIAN_HARDWARE "/usr/share/arduino/hardware"
#define DEBIAN_RECIPES "/usr/share/arduino-builder"

// Debian's core needs DECIMAL_DIG with Debian's compiler, whose plain -g loses inlined calls.
static const char *const avr_properties[] = {"compiler.cpp.extra_flags=-DDECIMAL_DIG=9 -gdwarf-2",
                                             "compiler.c.extra_flags=-gdwarf-2",
                                             "compiler.c.elf.extra_flags=-gdwarf-2"};

static void add_option(Words *arguments, const char *option, const char *value) {
    words_append(arguments, "%s", option);
    words_append(arguments, "%s", value);
}

static void ask_cli(const Sketch *sketch, Words *arguments) {
    add_option(arguments, "arduino-cli", "compile");
    add_option(arguments, "--fqbn", sketch->board->arduino_name);
    add_option(arguments, "--build-path", sketch->build);
    for (size_t i = 0; i < COUNT_OF(avr_properties); i++) {
        add_option(arguments, "--build-property", avr_properties[i]);
    }
    // A library that is named by itself comes before any in a folder of libraries.
    Words named = {0};
    list_folder(sketch->shelves.items[sketch->shelves.count - 1], &named);
    for (size_t i = 0; i < named.count; i++) {
        add_option(arguments, "--library", named.items[i]);
    }
    for (size_t i = 0; i + 1 < sketch->shelves.count; i++) {
        add_option(arguments, "--libraries", sketch->shelves.items[i]);
    }
    words_append(arguments, "%s", sketch->folder);
    words_free(&named);
}

static void ask_builder(const Sketch *sketch, Words *arguments) {
    add_option(arguments, "arduino-builder", "-compile");
    add_option(arguments, "-hardware", DEBIAN_HARDWARE);
    add_option(arguments, "-hardware", DEBIAN_RECIPES);
    add_option(arguments, "-tools", "/usr/bin");
    add_option(arguments, "-fqbn", sketch->board->arduino_name);
    add_option(arguments, "-core-api-version", "10819");
    add_option(arguments, "-build-path", sketch->build);
    for (size_t i = 0; i < COUNT_OF(avr_properties); i++) {
        add_option(arguments, "-prefs", avr_properties[i]);
    }
    for (size_t i = 0; i < sketch->shelves.count; i++) {
        add_option(arguments, "-libraries", sketch->shelves.items[i]);
    }
    words_append(arguments, "%s/%s.ino", sketch->folder, sketch->name);
}

bool arduino_build(Sketch *sketch, Text *program, Problem *problem) {
    Words arguments = {0};
    if (is_installed("arduino-cli")) {
        ask_cli(sketch, &arguments);
    } else if (is_installed("arduino-builder") && is_folder(DEBIAN_HARDWARE "/arduino/avr")) {
        ask_builder(sketch, &arguments);
    } else {
        return FAIL_AT(problem, sketch->path, 0,
                       "to build a sketch, install arduino-cli, or the packages arduino-builder "
                       "and arduino-core-avr");
    }
    text_add(program, "%s/%s.ino.elf", sketch->build, sketch->name);
    const bool has_built = workshop_run(&arguments, &sketch->renames, sketch->path, problem);
    words_free(&arguments);
    return has_built;
}
