#include "frontends/input/program/platformio.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/input/program/files.h"
#include "frontends/input/program/ini.h"

#include <ctype.h>
#include <glob.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define ENVIRONMENT "env:"

typedef struct {
    Ini ini;
    Project *project;
    Path section;          // of the environment
    const IniEntry *entry; // that was last asked for, or NULL
    Text value;            // and its value
    Text *notes;
    Problem *problem;
    bool has_bad_value; // from then on all values are empty, and the end reports `bad_value`
    Problem bad_value;
} ProjectReader;

bool platformio_recognises(const char *path) {
    return strcmp(last_name(path), "platformio.ini") == 0;
}

// It lasts until the next call. A key that is not there has an empty value.
static const char *get(ProjectReader *reader, const char *section, const char *key) {
    text_clear(&reader->value);
    reader->entry = ini_find(&reader->ini, section, key);
    if (!reader->has_bad_value && reader->entry != NULL) {
        reader->has_bad_value =
            !ini_expand(&reader->ini, section, reader->entry, &reader->value, &reader->bad_value);
    }
    return reader->has_bad_value ? "" : reader->value.bytes;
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
    add_path_variable(reader, "PROJECT_DIR", path_in_project(reader, "").text);
    list_append_pair(&reader->ini.variables, "UNIX_TIME",
                     path_printf("%" PRId64, reader->project->date).text);
    bool is_sound = ini_read(&reader->ini, reader->project->path, reader->problem);
    StringList patterns = ini_split(is_sound ? get(reader, "platformio", "extra_configs") : "");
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
    return reader->section.text + strlen(ENVIRONMENT);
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
            reader->section = path_printf("%s", all.items[i]);
            list_append_pair(&reader->ini.variables, "PIOENV", name);
            list_append_pair(&reader->ini.variables, "this.__env__", name);
        }
    }
    const bool is_found = *reader->section.text != '\0';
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
    reader->entry = NULL;
    StringList defaults =
        ini_split(wanted == NULL ? get(reader, "platformio", "default_envs") : "");
    const bool is_found =
        take_environment(reader, defaults.count > 0 ? defaults.items[0] : wanted, wanted != NULL);
    list_free(&defaults);
    return is_found;
}

static bool read_clock(ProjectReader *reader) {
    Project *project = reader->project;
    const char *clock = get(reader, reader->section.text, "board_build.f_cpu");
    if (reader->entry == NULL || project->hertz > 0 || board_is_host(project->board)) {
        return true;
    }
    char *end = NULL;
    project->hertz = (double)strtoull(clock, &end, 10);
    return (project->hertz > 0 && end[strspn(end, "ULul")] == '\0') ||
           FAIL(reader->problem, "board_build.f_cpu is a number such as 8000000L, not \"%.60s\"",
                clock) ||
           failed_at_entry(reader);
}

static bool choose_board(ProjectReader *reader) {
    Project *project = reader->project;
    const char *section = reader->section.text;
    const bool is_avr = strstr(get(reader, section, "platform"), "atmelavr") != NULL;
    if (strcasestr(get(reader, section, "framework"), "arduino") == NULL && !is_avr) {
        return FAIL(reader->problem,
                    "the environment %s is neither for an AVR nor for the arduino framework; see "
                    "renode.md in the manual for an STM32, and other-boards.md for the rest",
                    name_of_environment(reader)) ||
               failed_at_entry(reader);
    }
    const char *board = get(reader, section, "board");
    if (project->board != NULL) {
        return true; // --board was given, and has its own clock
    }
    if (!is_avr) {
        text_add(reader->notes, "the host board stands in for the board %s\n", board);
    }
    return (board_find(is_avr ? board : "host", &project->board, reader->problem) ||
            FAIL(reader->problem, "%s; --board chooses one", reader->problem->text) ||
            failed_at_entry(reader)) &&
           read_clock(reader);
}

// ---- Folders ----

// One of the project's folders, which later values may name by its key or its variable.
static Path get_folder(ProjectReader *reader, const char *key, const char *usual,
                       const char *variable) {
    const char *value = get(reader, "platformio", key);
    const Path folder = path_in_project(reader, reader->entry != NULL ? value : usual);
    add_path_variable(reader, variable, folder.text);
    add_path_variable(reader, path_printf("platformio.%s", key).text, folder.text);
    return folder;
}

static bool add_if_folder(StringList *folders, const char *path) {
    const bool is_there = is_folder(path);
    list_include(folders, is_there ? path : NULL);
    return is_there;
}

static bool find_sources(ProjectReader *reader) {
    StringList *folders = &reader->project->source_folders;
    const Path code = get_folder(reader, "src_dir", "src", "PROJECT_SRC_DIR");
    if (!add_if_folder(folders, code.text)) {
        problem_set(reader->problem, "there is no folder %s for the code", code.text);
        return failed_at_entry(reader);
    }
    add_if_folder(folders,
                  get_folder(reader, "include_dir", "include", "PROJECT_INCLUDE_DIR").text);
    return true;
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

static void find_libraries(ProjectReader *reader) {
    StringList *libraries = &reader->project->libraries;
    add_if_folder(libraries, get_folder(reader, "lib_dir", "lib", "PROJECT_LIB_DIR").text);
    const Path fetched = get_folder(reader, "libdeps_dir", ".pio/libdeps", "PROJECT_LIBDEPS_DIR");
    StringList extra = ini_split(get(reader, reader->section.text, "lib_extra_dirs"));
    StringList dependencies = ini_split(get(reader, reader->section.text, "lib_deps"));
    for (size_t i = 0; i < dependencies.count; i++) {
        add_dependency(reader, dependencies.items[i]);
    }
    add_if_folder(libraries, path_take(path_in(fetched.text, name_of_environment(reader))).text);
    list_append(&extra, "~/.platformio/lib");
    for (size_t i = 0; i < extra.count; i++) {
        add_if_folder(libraries, path_in_project(reader, extra.items[i]).text);
    }
    list_free(&dependencies);
    list_free(&extra);
}

// ---- Flags ----

// As a shell would, but with nothing expanded.
static bool split_line(const char *line, StringList *flags, Problem *problem) {
    Text flag = {0};
    char quote = '\0';
    for (const char *at = line; *at != '\0'; at++) {
        if (*at == '\\' && at[1] != '\0' &&
            (quote == '\0' || (quote == '"' && strchr("\"\\", at[1]) != NULL))) {
            text_add_span(&flag, ++at, 1);
        } else if (*at == quote) {
            quote = '\0';
        } else if (quote == '\0' && (*at == '"' || *at == '\'')) {
            quote = *at;
        } else if (quote != '\0' || !isspace((unsigned char)*at)) {
            text_add_span(&flag, at, 1);
        }
        if (flag.length > 0 &&
            (at[1] == '\0' || (quote == '\0' && isspace((unsigned char)at[1])))) {
            list_append(flags, "%s", flag.bytes);
            text_clear(&flag);
        }
    }
    text_free(&flag);
    return quote == '\0' || FAIL(problem, "a quote is not closed in \"%.60s\"", line);
}

// The value of such an option may be part of the flag, or be the next. NULL for any other flag.
static const char *option_with_value(const char *flag) {
    static const char *const options[] = {"-D", "-U", "-I", "-L", "-include", "-isystem"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (starts_with(flag, options[i])) {
            return options[i];
        }
    }
    return NULL;
}

// A path is seen from the project's folder. A file to include may also lie on the include path.
static void add_with_value(Project *project, const char *option, const char *value) {
    const Path path = path_take(absolute_path(path_take(path_beside(project->path, value)).text));
    const bool is_path =
        !is_one_of(option, "-D -U") && (is_folder(path.text) || is_file(path.text));
    StringList *flags = strcmp(option, "-L") == 0 ? &project->link_flags : &project->flags;
    list_append(flags, "%s%s", option, is_path ? path.text : value);
}

// Returns false for a flag that is left out.
static bool add_flag(Project *project, const char *flag) {
    if (starts_with(flag, "-g") || (starts_with(flag, "-W") && !starts_with(flag, "-Wl,"))) {
        return true; // ledsim chooses the debug information, and shows no warnings
    }
    if (board_is_host(project->board)) {
        return false; // it is for another chip's compiler
    }
    if (starts_with(flag, "-Wl,") || starts_with(flag, "-l")) {
        list_append(&project->link_flags, "%s", flag);
    } else if (starts_with(flag, "-std=") && strstr(flag, "++") != NULL) {
        list_append(&project->cpp_flags, "%s", flag);
    } else {
        list_append(&project->flags, "%s", flag);
        list_append(&project->link_flags, "%s", flag);
    }
    return true;
}

// What is left out gets a note.
static bool read_flags(ProjectReader *reader, const char *key) {
    StringList flags = {0};
    Text left_out = {0};
    char *lines = copy_text(get(reader, reader->section.text, key));
    bool is_sound = true;
    for (char *rest = lines, *line = NULL; is_sound && (line = strsep(&rest, "\n")) != NULL;) {
        if (*line == '!') { // a command whose output is the flags
            text_add(&left_out, " %s", line);
        } else {
            is_sound = split_line(line, &flags, reader->problem);
        }
    }
    for (size_t i = 0; i < flags.count && is_sound; i++) {
        const char *flag = flags.items[i];
        const char *option = option_with_value(flag);
        if (option != NULL) {
            const char *own = strcmp(flag, option) != 0 ? flag + strlen(option) : flags.items[++i];
            is_sound = own != NULL || FAIL(reader->problem, "%s needs a value", option);
            add_with_value(reader->project, option, is_sound ? own : "");
        } else if (!add_flag(reader->project, flag)) {
            text_add(&left_out, " %s", flag);
        }
    }
    if (left_out.length > 0) {
        text_add(reader->notes, "the build leaves out these flags:%s\n", left_out.bytes);
    }
    free(lines);
    text_free(&left_out);
    list_free(&flags);
    return is_sound || failed_at_entry(reader);
}

// ---- The whole ----

static void note_what_is_ignored(const ProjectReader *reader) {
    static const char *const keys[] = {"build_src_filter", "src_filter",    "extra_scripts",
                                       "lib_ignore",       "build_unflags", "board_build.mcu"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const IniEntry *entry = ini_find(&reader->ini, reader->section.text, keys[i]);
        if (entry != NULL && entry->value.length > 0) {
            text_add(reader->notes, "%s in platformio.ini is not applied\n", keys[i]);
        }
    }
}

bool platformio_read(Project *project, const char *environment, Text *notes, Problem *problem) {
    ProjectReader reader = {.project = project, .notes = notes, .problem = problem};
    bool is_sound = read_files(&reader) && choose_environment(&reader, environment) &&
                    choose_board(&reader) && find_sources(&reader);
    if (is_sound) {
        find_libraries(&reader);
        is_sound = read_flags(&reader, "build_flags") && read_flags(&reader, "build_src_flags") &&
                   read_flags(&reader, "src_build_flags");
        note_what_is_ignored(&reader);
    }
    if (reader.has_bad_value) { // any other problem came after it
        *problem = reader.bad_value;
    }
    text_free(&reader.value);
    ini_free(&reader.ini);
    return is_sound && !reader.has_bad_value;
}
