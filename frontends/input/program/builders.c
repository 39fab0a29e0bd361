#include "frontends/input/program/builders.h"

#include "frontends/common/paths.h"

#define DEBIAN_RECIPES "/usr/share/arduino-builder"

const char *builder_name(Builder builder) {
    return builder == ARDUINO_CLI ? "arduino-cli" : "arduino-builder";
}

bool builder_has_debian_packages(const Board *board) {
    return is_folder(DEBIAN_RECIPES) && (board_is_host(board) || is_folder(DEBIAN_AVR_PLATFORM));
}

bool builder_has_cli(void) {
    const char *const arguments[] = {builder_name(ARDUINO_CLI), "version", NULL};
    Text ignored = {0};
    const ChildOutcome outcome = child_capture(&(ChildPlan){.arguments = arguments}, &ignored);
    text_free(&ignored);
    return outcome != CHILD_NOT_INSTALLED;
}

static void add_for_each(StringList *arguments, const char *option, const StringList *values) {
    for (size_t i = 0; i < values->count; i++) {
        list_append_pair(arguments, option, values->items[i]);
    }
}

static void add_cli_arguments(const BuildOrder *order, StringList *arguments,
                              StringList *variables) {
    StringList named = {0};
    if (board_is_host(order->board)) { // it finds the host's core as it would a sketchbook's
        list_append(variables, "ARDUINO_DIRECTORIES_USER=%s",
                    path_take(path_beside(order->core->hardware.items[0], "")).text);
    }
    list_append(arguments, "compile");
    list_append_pair(arguments, "--fqbn", order->core->fqbn.bytes);
    list_append_pair(arguments, "--build-path", order->folder);
    add_for_each(arguments, "--build-property", order->properties);
    add_for_each(arguments, "--libraries", order->sketchbooks);
    list_folder(order->named_libraries, &named);
    add_for_each(arguments, "--library", &named);
    list_append(arguments, "%s", order->sketch->folder.text);
    list_free(&named);
}

static void add_builder_arguments(const BuildOrder *order, StringList *arguments) {
    list_append(arguments, "-compile");
    list_append_pair(arguments, "-hardware", DEBIAN_RECIPES);
    add_for_each(arguments, "-hardware", &order->core->hardware);
    list_append_pair(arguments, "-tools", "/usr/bin");
    list_append_pair(arguments, "-prefs", "runtime.tools.avr-gcc.path=/usr"); // for others' cores
    list_append_pair(arguments, "-fqbn", order->core->fqbn.bytes);
    list_append_pair(arguments, "-core-api-version", "10819");
    list_append_pair(arguments, "-build-path", order->folder);
    if (order->core_cache != NULL) {
        list_append_pair(arguments, "-build-cache", order->core_cache);
    }
    add_for_each(arguments, "-prefs", order->properties);
    add_for_each(arguments, "-libraries", order->sketchbooks);
    list_append_pair(arguments, "-libraries", order->named_libraries);
    list_append(arguments, "%s", order->sketch->main_copy.text);
}

ChildOutcome builder_run(Builder builder, const BuildOrder *order, Text *output) {
    StringList arguments = {0};
    StringList variables = {0};
    list_append(&arguments, "%s", builder_name(builder));
    if (builder == ARDUINO_CLI) {
        add_cli_arguments(order, &arguments, &variables);
    } else {
        add_builder_arguments(order, &arguments);
    }
    const ChildOutcome outcome = child_capture(
        &(ChildPlan){.arguments = list_items(&arguments), .variables = list_items(&variables)},
        output);
    list_free(&variables);
    list_free(&arguments);
    return outcome;
}
