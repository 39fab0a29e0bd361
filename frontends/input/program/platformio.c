#include "frontends/input/program/platformio.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/input/program/files.h"
#include "frontends/input/program/ini.h"
#include "frontends/input/program/platformio_flags.h"

#include <glob.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define ENVIRONMENT "env:"

typedef struct {
    Ini ini;
    Project *project;
    Text section;          // of the environment
    const IniEntry *entry; // that was last asked for, or NULL
    Text value;            // and its value
    Text *notes;
    Problem *problem;
} ProjectReader;

bool platformio_recognises(const char *path) {
    return strcmp(last_name(path), "platformio.ini") == 0;
}

// A key that is not there has an empty value.
static bool get(ProjectReader *reader, const char *section, const char *key) {
    text_clear(&reader->value);
    reader->entry = ini_find(&reader->ini, section, key);
    return ini_expand(&reader->ini, section, reader->entry, &reader->value, reader->problem);
}

static bool get_list(ProjectReader *reader, const char *section, const char *key,
                     StringList *items) {
    const bool is_sound = get(reader, section, key);
    ini_split(reader->value.bytes, items);
    return is_sound;
}

static bool failed_at_entry(const ProjectReader *reader) {
    const IniEntry *entry = reader->entry;
    return FAILED_AT(reader->problem, entry != NULL ? entry->file : reader->project->path,
                     entry != NULL ? entry->line : 0);
}

static Path path_in_project(const ProjectReader *reader, const char *path) {
    const char *home = getenv("HOME");
    return path_take(starts_with(path, "~/") && home != NULL
                         ? path_in(home, path + 2)
                         : path_beside(reader->project->path, path));
}

static void add_path_variable(ProjectReader *reader, const char *name, const char *path) {
    list_append_pair(&reader->ini.variables, name, path_take(absolute_path(path)).text);
}

static bool read_files(ProjectReader *reader) {
    StringList patterns = {0};
    add_path_variable(reader, "PROJECT_DIR", path_in_project(reader, "").text);
    list_append_pair(&reader->ini.variables, "UNIX_TIME",
                     path_printf("%" PRId64, reader->project->date).text);
    bool is_sound = ini_read(&reader->ini, reader->project->path, reader->problem) &&
                    get_list(reader, "platformio", "extra_configs", &patterns);
    for (size_t i = 0; i < patterns.count && is_sound; i++) {
        glob_t found = {0};
        glob(path_in_project(reader, patterns.items[i]).text, 0, NULL, &found);
        for (size_t j = 0; j < found.gl_pathc && is_sound; j++) {
            is_sound = ini_read(&reader->ini, found.gl_pathv[j], reader->problem);
        }
        globfree(&found);
    }
    list_append_all(&reader->project->settings_files, &reader->ini.files);
    list_free(&patterns);
    return is_sound;
}

static const char *name_of_environment(const ProjectReader *reader) {
    return reader->section.bytes + strlen(ENVIRONMENT);
}

// `wanted` may be NULL for the first.
static bool take_environment(ProjectReader *reader, const char *wanted, bool is_users_choice) {
    const StringList *sections = &reader->ini.sections;
    StringList all = {0};
    Text names = {0};
    for (size_t i = 0; i < sections->count; i++) {
        list_include(&all,
                     starts_with(sections->items[i], ENVIRONMENT) ? sections->items[i] : NULL);
    }
    for (size_t i = 0; i < all.count; i++) {
        const char *name = all.items[i] + strlen(ENVIRONMENT);
        text_add(&names, "%s%s", i > 0 ? ", " : "", name);
        if (wanted != NULL ? strcmp(name, wanted) == 0 : i == 0) {
            text_add(&reader->section, "%s", all.items[i]);
        }
    }
    const bool is_found = reader->section.length > 0;
    if (all.count == 0) {
        problem_set(reader->problem, "there is no environment, such as [env:uno]");
    } else if (!is_found) {
        problem_set(reader->problem, "there is no environment \"%.60s\"; the file has %.500s",
                    wanted, names.bytes);
    } else if (!is_users_choice && all.count > 1) {
        text_add(reader->notes, "the environment %s is built; --env chooses among %s\n",
                 name_of_environment(reader), names.bytes);
    }
    text_free(&names);
    list_free(&all);
    return is_found || failed_at_entry(reader);
}

static bool choose_environment(ProjectReader *reader, const char *wanted) {
    StringList defaults = {0};
    reader->entry = NULL;
    const bool is_sound =
        (wanted != NULL || get_list(reader, "platformio", "default_envs", &defaults)) &&
        take_environment(reader, defaults.count > 0 ? defaults.items[0] : wanted, wanted != NULL);
    if (is_sound) {
        list_append_pair(&reader->ini.variables, "PIOENV", name_of_environment(reader));
        list_append_pair(&reader->ini.variables, "this.__env__", name_of_environment(reader));
    }
    list_free(&defaults);
    return is_sound;
}

static bool read_clock(ProjectReader *reader) {
    Project *project = reader->project;
    if (!get(reader, reader->section.bytes, "board_build.f_cpu")) {
        return false;
    }
    if (reader->entry == NULL || project->hertz > 0 || board_is_host(project->board)) {
        return true;
    }
    char *end = NULL;
    project->hertz = (double)strtoull(reader->value.bytes, &end, 10);
    return (project->hertz > 0 && end[strspn(end, "ULul")] == '\0') ||
           FAIL(reader->problem, "board_build.f_cpu is a number such as 8000000L, not \"%.60s\"",
                reader->value.bytes) ||
           failed_at_entry(reader);
}

static bool choose_board(ProjectReader *reader) {
    Project *project = reader->project;
    const char *section = reader->section.bytes;
    const bool is_sound = get(reader, section, "platform");
    const bool is_avr = strstr(reader->value.bytes, "atmelavr") != NULL;
    if (!is_sound || !get(reader, section, "framework")) {
        return false;
    }
    if (!is_avr && strcasestr(reader->value.bytes, "arduino") == NULL) {
        return FAIL(reader->problem,
                    "the environment %s is neither for an AVR nor for the arduino framework; see "
                    "renode.md in the manual for an STM32, and other-boards.md for the rest",
                    name_of_environment(reader)) ||
               failed_at_entry(reader);
    }
    if (!get(reader, section, "board")) {
        return false;
    }
    if (project->board != NULL) {
        return true; // --board was given, and has its own clock
    }
    if (!is_avr) {
        text_add(reader->notes, "the host board stands in for the board %s\n", reader->value.bytes);
    }
    return (board_find(is_avr ? reader->value.bytes : "host", &project->board, reader->problem) ||
            FAIL(reader->problem, "%s; --board chooses one", reader->problem->text) ||
            failed_at_entry(reader)) &&
           read_clock(reader);
}

// One of the project's folders, which later values may name by its key or its variable.
static bool get_folder(ProjectReader *reader, const char *key, const char *usual,
                       const char *variable, Path *folder) {
    const bool is_sound = get(reader, "platformio", key);
    *folder = path_in_project(reader, reader->entry != NULL ? reader->value.bytes : usual);
    add_path_variable(reader, variable, folder->text);
    add_path_variable(reader, path_printf("platformio.%s", key).text, folder->text);
    return is_sound;
}

static bool add_if_folder(StringList *folders, const char *path) {
    const bool is_there = is_folder(path);
    list_include(folders, is_there ? path : NULL);
    return is_there;
}

static bool find_sources(ProjectReader *reader) {
    StringList *folders = &reader->project->source_folders;
    Path folder;
    if (!get_folder(reader, "src_dir", "src", "PROJECT_SRC_DIR", &folder)) {
        return false;
    }
    if (!add_if_folder(folders, folder.text)) {
        problem_set(reader->problem, "there is no folder %s for the code", folder.text);
        return failed_at_entry(reader);
    }
    const bool is_sound =
        get_folder(reader, "include_dir", "include", "PROJECT_INCLUDE_DIR", &folder);
    add_if_folder(folders, folder.text);
    return is_sound;
}

// "owner/Name @ ^1.2", "Name=URL" and "https://host/owner/Name.git#tag" all stand for Name.
static void add_dependency(ProjectReader *reader, char *dependency) {
    const bool is_local =
        starts_with(dependency, "symlink://") || starts_with(dependency, "file://");
    const Path path = path_in_project(reader, is_local ? strstr(dependency, "//") + 2 : dependency);
    if (strchr(dependency, '/') == NULL || !add_if_folder(&reader->project->libraries, path.text)) {
        dependency[strcspn(dependency, starts_with(dependency, "git@") ? "#" : "@=#")] = '\0';
        const char *name = last_name(trim(dependency));
        list_append(&reader->project->dependencies, "%.*s",
                    (int)(strlen(name) - (ends_with(name, ".git") ? strlen(".git") : 0)), name);
    }
}

static bool find_libraries(ProjectReader *reader) {
    StringList *libraries = &reader->project->libraries;
    StringList extra = {0};
    StringList dependencies = {0};
    Path own;
    Path fetched;
    const bool is_sound =
        get_folder(reader, "lib_dir", "lib", "PROJECT_LIB_DIR", &own) &&
        get_folder(reader, "libdeps_dir", ".pio/libdeps", "PROJECT_LIBDEPS_DIR", &fetched) &&
        get_list(reader, reader->section.bytes, "lib_extra_dirs", &extra) &&
        get_list(reader, reader->section.bytes, "lib_deps", &dependencies);
    if (is_sound) {
        add_if_folder(libraries, own.text);
        for (size_t i = 0; i < dependencies.count; i++) {
            add_dependency(reader, dependencies.items[i]);
        }
        add_if_folder(libraries,
                      path_take(path_in(fetched.text, name_of_environment(reader))).text);
        list_append(&extra, "~/.platformio/lib");
        for (size_t i = 0; i < extra.count; i++) {
            add_if_folder(libraries, path_in_project(reader, extra.items[i]).text);
        }
    }
    list_free(&dependencies);
    list_free(&extra);
    return is_sound;
}

static bool read_flags(ProjectReader *reader, const char *key) {
    return get(reader, reader->section.bytes, key) &&
           (platformio_add_flags(reader->project, reader->value.bytes, reader->notes,
                                 reader->problem) ||
            failed_at_entry(reader));
}

static void note_what_is_ignored(const ProjectReader *reader) {
    static const char *const keys[] = {"build_src_filter", "src_filter",    "extra_scripts",
                                       "lib_ignore",       "build_unflags", "board_build.mcu"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const IniEntry *entry = ini_find(&reader->ini, reader->section.bytes, keys[i]);
        if (entry != NULL && entry->value.length > 0) {
            text_add(reader->notes, "%s in platformio.ini is not applied\n", keys[i]);
        }
    }
}

bool platformio_read(Project *project, const char *environment, Text *notes, Problem *problem) {
    ProjectReader reader = {.project = project, .notes = notes, .problem = problem};
    const bool is_sound =
        read_files(&reader) && choose_environment(&reader, environment) && choose_board(&reader) &&
        find_sources(&reader) && find_libraries(&reader) && read_flags(&reader, "build_flags") &&
        read_flags(&reader, "build_src_flags") && read_flags(&reader, "src_build_flags");
    if (is_sound) {
        note_what_is_ignored(&reader);
    }
    text_free(&reader.value);
    text_free(&reader.section);
    ini_free(&reader.ini);
    return is_sound;
}
