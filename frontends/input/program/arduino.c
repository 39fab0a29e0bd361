#include "frontends/input/program/arduino.h"

#include "frontends/common/interrupt.h"
#include "frontends/common/paths.h"
#include "frontends/input/program/build_cache.h"
#include "frontends/input/program/build_flags.h"
#include "frontends/input/program/build_record.h"
#include "frontends/input/program/core.h"
#include "frontends/input/program/library_links.h"
#include "frontends/input/program/sketch.h"

#include <string.h>

#define DEBIAN_RECIPES "/usr/share/arduino-builder"
#define LIBRARIES_OF_A_CORE "SPI Wire EEPROM SoftwareSerial WiFi Preferences Ticker"

enum { MOST_SHOWN_OUTPUT = 7000 };

typedef enum { ARDUINO_CLI, ARDUINO_BUILDER } Builder;
static const char *const builder_names[] = {"arduino-cli", "arduino-builder"};

typedef struct {
    const Project *project;
    Program *program;
    Problem *problem;
    BuildCache cache; // no other run changes the ELF file while this is open
    Path folder, elf; // in the cache
    Sketch sketch;
    Libraries libraries;
    Core core;
    BuildFlags flags;
    StringList read_files; // by the compiler
} Build;

static Path in_cache(const Build *build, const char *name) {
    return path_printf("%s/%s", build->cache.folder.text, name);
}

// ---- The two builders ----

static bool has_cli(void) {
    const char *const arguments[] = {builder_names[ARDUINO_CLI], "version", NULL};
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

static void add_cli_arguments(const Build *build, StringList *arguments, StringList *variables) {
    StringList named = {0};
    if (board_is_host(
            build->project->board)) { // it finds the host's core as it would a sketchbook's
        list_append(variables, "ARDUINO_DIRECTORIES_USER=%s",
                    path_take(path_beside(build->core.hardware.items[0], "")).text);
    }
    list_append(arguments, "compile");
    list_append_pair(arguments, "--fqbn", build->core.fqbn.bytes);
    list_append_pair(arguments, "--build-path", build->folder.text);
    add_for_each(arguments, "--build-property", &build->flags.properties);
    add_for_each(arguments, "--libraries", &build->libraries.sketchbooks);
    list_folder(in_cache(build, "libraries/named").text, &named);
    add_for_each(arguments, "--library", &named);
    list_append(arguments, "%s", build->sketch.folder.text);
    list_free(&named);
}

static void add_builder_arguments(const Build *build, const char *core_cache,
                                  StringList *arguments) {
    list_append(arguments, "-compile");
    list_append_pair(arguments, "-hardware", DEBIAN_RECIPES);
    add_for_each(arguments, "-hardware", &build->core.hardware);
    list_append_pair(arguments, "-tools", "/usr/bin");
    list_append_pair(arguments, "-prefs", "runtime.tools.avr-gcc.path=/usr"); // for others' cores
    list_append_pair(arguments, "-fqbn", build->core.fqbn.bytes);
    list_append_pair(arguments, "-core-api-version", "10819");
    list_append_pair(arguments, "-build-path", build->folder.text);
    if (core_cache != NULL) {
        list_append_pair(arguments, "-build-cache", core_cache);
    }
    add_for_each(arguments, "-prefs", &build->flags.properties);
    add_for_each(arguments, "-libraries", &build->libraries.sketchbooks);
    list_append_pair(arguments, "-libraries", in_cache(build, "libraries/named").text);
    list_append(arguments, "%s", build->sketch.main_copy.text);
}

// arduino-builder keeps the built core in `core_cache`, unless that is NULL.
static ChildOutcome run_builder(const Build *build, Builder builder, const char *core_cache,
                                Text *output) {
    StringList arguments = {0};
    StringList variables = {0};
    list_append(&arguments, "%s", builder_names[builder]);
    if (builder == ARDUINO_CLI) {
        add_cli_arguments(build, &arguments, &variables);
    } else {
        add_builder_arguments(build, core_cache, &arguments);
    }
    const ChildOutcome outcome = child_capture(
        &(ChildPlan){.arguments = list_items(&arguments), .variables = list_items(&variables)},
        output);
    list_free(&variables);
    list_free(&arguments);
    return outcome;
}

// ---- Building ----

static uint64_t hash_paths(uint64_t hash, const StringList *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        hash = hash_text(hash, path_take(absolute_path(paths->items[i])).text);
    }
    return hash;
}

// The same for all sketches that can share a built core.
static uint64_t core_key(const Build *build) {
    return hash_text(build->core.hash ^ build->flags.core_hash, LEDSIM_VERSION);
}

static BuildInputs inputs_for(const Build *build, Builder builder) {
    uint64_t setup = hash_text(core_key(build) ^ build->flags.hash ^ build->libraries.hash,
                               builder_names[builder]);
    // A PlatformIO folder's own files are built as a library's are.
    if (project_is_platformio(build->project)) {
        setup = hash_paths(setup, &build->sketch.files);
    }
    return (BuildInputs){build->folder.text, setup, build->sketch.hash};
}

static bool is_built_by(Build *build, Builder builder) {
    const BuildInputs inputs = inputs_for(build, builder);
    return is_file(build->elf.text) && build_record_is_current(&inputs, &build->read_files);
}

// Gives the builder's output with the user's paths. Its remarks on which library it chose are left
// out, since they are about ledsim's links.
static void add_for_the_user(const StringList *renames, char *output, Text *shown) {
    for (char *line = NULL; (line = strsep(&output, "\n")) != NULL;) {
        const char *start = line + strspn(line, " ");
        if (!starts_with(start, "Multiple libraries were found") && !starts_with(start, "Used: ") &&
            !starts_with(start, "Not used: ")) {
            places_rename(renames, line, shown);
            text_add(shown, "%s", output != NULL ? "\n" : "");
        }
    }
}

static bool explain_failure(const Build *build, Builder builder, ChildOutcome outcome,
                            Text *output) {
    const bool is_host = board_is_host(build->project->board);
    if (outcome == CHILD_NOT_INSTALLED) {
        return FAIL_AT(build->problem, build->project->path, 0,
                       "%s is missing; to build a sketch, install arduino-cli, or the package%s",
                       builder_names[builder],
                       is_host ? " arduino-builder" : "s arduino-builder and arduino-core-avr");
    }
    Text shown = {0};
    add_for_the_user(&build->program->places.renames, output->bytes, &shown);
    problem_set(build->problem, "%.*s%s%s: the sketch does not build%s", MOST_SHOWN_OUTPUT,
                text_of(&shown), shown.length > MOST_SHOWN_OUTPUT ? "...\n" : "",
                build->project->path,
                is_host ? "; the host board has only the functions and libraries that "
                          "other-boards.md in the manual lists, and --library adds a library"
                        : "");
    build->problem->has_place = true;
    text_free(&shown);
    return false;
}

// The first build of a core keeps the others waiting, and leaves a mark once the core is whole.
static ChildOutcome run_with_shared_core(const Build *build, Text *output) {
    BuildCache cache;
    Problem ignored; // the core is then built again
    const bool is_open = build_cache_open(&cache, "core", core_key(build), &ignored);
    const Path built = path_printf("%s/built", cache.folder.text);
    const Path mark = path_printf("%s/whole", built.text);
    const bool is_first = is_open && !is_file(mark.text);
    if (is_first) {
        remove_all(built.text);
        make_folder(built.text);
    } else {
        build_cache_close(&cache);
    }
    const ChildOutcome outcome =
        run_builder(build, ARDUINO_BUILDER, is_open ? built.text : NULL, output);
    if (is_first && outcome == CHILD_SUCCEEDED) {
        write_file(mark.text, "", &ignored);
    }
    build_cache_close(&cache);
    return outcome;
}

static bool build_with(Build *build, Builder builder) {
    if (!libraries_link(&build->libraries, build->project, in_cache(build, "libraries").text,
                        &build->program->places.renames, build->problem)) {
        return false;
    }
    const BuildInputs inputs = inputs_for(build, builder);
    Text output = {0};
    struct timespec started;
    clock_gettime(CLOCK_REALTIME, &started);
    build_record_remove_stale(&inputs);
    // A PlatformIO folder's flags can make the core depend on that folder's files.
    const ChildOutcome outcome =
        builder == ARDUINO_BUILDER && !project_is_platformio(build->project)
            ? run_with_shared_core(build, &output)
            : run_builder(build, builder, NULL, &output);
    if (outcome != CHILD_SUCCEEDED) {
        remove(build->elf.text);
    }
    bool is_built = may_go_on(build->problem);
    if (is_built) {
        build_record_write(&inputs, started, &build->read_files);
        is_built = outcome == CHILD_SUCCEEDED || explain_failure(build, builder, outcome, &output);
    }
    text_free(&output);
    return is_built;
}

// For an AVR, the user's arduino-cli is preferred to arduino-builder, since its compiler is newer.
static bool build_if_changed(Build *build) {
    const bool is_host = board_is_host(build->project->board);
    const bool has_debian_packages =
        is_folder(DEBIAN_RECIPES) && (is_host || is_folder(DEBIAN_AVR_PLATFORM));
    if (is_built_by(build, ARDUINO_CLI)) {
        return true;
    }
    if (!has_debian_packages || (!is_host && has_cli())) {
        return build_with(build, ARDUINO_CLI);
    }
    return is_built_by(build, ARDUINO_BUILDER) || build_with(build, ARDUINO_BUILDER);
}

// As a note, or after the problem of a build that has failed.
static void name_missing_libraries(const Build *build, bool is_built) {
    static const char advice[] = "It downloads nothing: put a library in lib, name it with "
                                 "--library, or run \"pio pkg install\"";
    const StringList *wanted = &build->project->dependencies;
    Text names = {0};
    for (size_t i = 0; i < wanted->count; i++) {
        if (!is_one_of(wanted->items[i], LIBRARIES_OF_A_CORE) &&
            !libraries_have(&build->libraries, wanted->items[i])) {
            text_add(&names, "%s%s", names.length > 0 ? ", " : "of lib_deps, ledsim does not find ",
                     wanted->items[i]);
        }
    }
    if (names.length > 0 && is_built) {
        text_add(build->program->notes, "%s. %s\n", names.bytes, advice);
    } else if (names.length > 0) {
        problem_set(build->problem, "%s\n%s: %s. %s", build->problem->text, build->project->path,
                    names.bytes, advice);
        build->problem->has_place = true;
    }
    text_free(&names);
}

static bool open_cache(Build *build) {
    const Project *project = build->project;
    const Path target = path_printf("%s %.0f", project->board->name, project->hertz);
    uint64_t key =
        hash_text(hash_text(0, target.text), path_take(absolute_path(project->path)).text);
    key = hash_list(hash_list(key, &project->defines), &project->flags);
    return build_cache_open(&build->cache, sketch_plain_name(project->path).text,
                            hash_paths(key, &project->libraries), build->problem);
}

// Finds all that the build is made from, copies the sketch, and writes the flags.
static bool prepare(Build *build) {
    const Project *project = build->project;
    const Sketch *sketch = &build->sketch;
    StringList *renames = &build->program->places.renames;
    Problem *problem = build->problem;
    if (!sketch_copy(&build->sketch, project, in_cache(build, "staged").text, problem) ||
        !libraries_find(&build->libraries, project, problem)) {
        return false;
    }
    if (!core_find(&build->core, project->board, problem)) {
        return FAILED_AT(problem, project->path, 0);
    }
    build->folder = in_cache(build, "build");
    build->elf = path_printf("%s/%s.elf", build->folder.text, last_name(sketch->main_copy.text));
    list_append_pair(renames, sketch->main_copy.text, sketch->main_file);
    list_append_pair(renames, path_printf("%s/", sketch->folder.text).text, sketch->original.text);
    list_append_pair(renames, in_cache(build, "build/sketch/").text, sketch->original.text);
    return build_flags_write(&build->flags, project, sketch->uses_date, build->cache.folder.text,
                             problem);
}

static void list_files(const Build *build, StringList *files) {
    list_append_all(files, &build->sketch.files);
    list_append_all(files, &build->libraries.files);
    for (size_t i = 0; i < build->read_files.count; i++) {
        const Path path = path_take(absolute_path(build->read_files.items[i]));
        list_include(files, starts_with(path.text, build->cache.folder.text) ? NULL : path.text);
    }
}

bool arduino_build(Program *program, const Project *project, Stream *stream, Problem *problem) {
    const atomic_bool *cancel = stream->cancel;
    Build build = {project, program, .problem = problem};
    stream_close(stream);
    bool is_built = open_cache(&build) && prepare(&build);
    if (is_built) {
        is_built = build_if_changed(&build) && stream_open(stream, build.elf.text, cancel, problem);
        name_missing_libraries(&build, is_built);
    }
    stream->name = project->path;
    list_files(&build, &program->files);
    build_cache_close(&build.cache);
    list_free(&build.read_files);
    list_free(&build.sketch.files);
    list_free(&build.flags.properties);
    core_free(&build.core);
    libraries_free(&build.libraries);
    return is_built;
}
