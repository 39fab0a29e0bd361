// A record has a line for each file that the compiler read, one for the sketch and one for the
// setup. Each line is a hash and a name.
#include "frontends/input/program/build_record.h"

#include "frontends/common/paths.h"
#include "frontends/input/program/build_cache.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define DEPENDENCY_EXTENSION ".d" // the compiler writes such a file beside each object file

typedef struct {
    bool has_same_setup, has_same_sketch, has_changed_file;
    StringList same_files;
} Comparison;

static Path record_path(const BuildInputs *inputs) {
    return path_printf("%s/ledsim-record", inputs->folder);
}

static Comparison compare_with_record(const BuildInputs *inputs) {
    Comparison comparison = {0};
    Text record = {0};
    read_optional_file(record_path(inputs).text, &record);
    for (char *rest = record.bytes; rest != NULL && *rest != '\0';) {
        char *name = NULL;
        const uint64_t hash = strtoull(strsep(&rest, "\n"), &name, 16);
        name += *name == ' ';
        if (strcmp(name, "setup") == 0) {
            comparison.has_same_setup = hash == inputs->setup;
        } else if (strcmp(name, "sketch") == 0) {
            comparison.has_same_sketch = hash == inputs->sketch;
        } else if (hash == hash_file(0, name)) {
            list_append(&comparison.same_files, "%s", name);
        } else {
            comparison.has_changed_file = true;
        }
    }
    text_free(&record);
    return comparison;
}

bool build_record_is_current(const BuildInputs *inputs, StringList *files) {
    Comparison comparison = compare_with_record(inputs);
    const bool is_current =
        comparison.has_same_setup && comparison.has_same_sketch && !comparison.has_changed_file;
    if (is_current) {
        list_append_all(files, &comparison.same_files);
    }
    list_free(&comparison.same_files);
    return is_current;
}

// Takes the next name of a rule in make's syntax. Returns false after the last.
static bool take_name(const char **rule, Text *name) {
    const char *at = *rule;
    text_clear(name);
    while (isspace((unsigned char)*at) || starts_with(at, "\\\n")) {
        at++;
    }
    for (; *at != '\0' && !isspace((unsigned char)*at); at++) {
        at += starts_with(at, "\\ ") || starts_with(at, "\\#") || starts_with(at, "$$");
        text_add_span(name, at, 1);
    }
    *rule = at;
    return name->length > 0;
}

// What lies in the build's own folder is the sketch's, which has a hash of its own.
static void read_dependencies(const char *path, const char *build_folder, StringList *files) {
    Text rule = {0};
    Text name = {0};
    read_optional_file(path, &rule);
    for (const char *rest = rule.bytes; take_name(&rest, &name);) {
        list_include(files, starts_with(name.bytes, build_folder) ? NULL : name.bytes);
    }
    text_free(&name);
    text_free(&rule);
}

static void remove_object_if_stale(char *dependency_file, const char *build_folder,
                                   const StringList *unchanged) {
    StringList needed = {0};
    list_append_all(&needed, unchanged);
    read_dependencies(dependency_file, build_folder, &needed);
    if (needed.count > unchanged->count) {
        remove(dependency_file);
        dependency_file[strlen(dependency_file) - 1] = 'o';
        remove(dependency_file);
    }
    list_free(&needed);
}

void build_record_remove_stale(const BuildInputs *inputs) {
    Comparison comparison = compare_with_record(inputs);
    StringList dependency_files = {0};
    remove(record_path(inputs).text);
    if (!comparison.has_same_setup) {
        remove_all(inputs->folder);
    } else if (!comparison.has_same_sketch) {
        remove_all(path_printf("%s/sketch", inputs->folder).text);
    }
    make_folder(inputs->folder);
    list_by_extension(inputs->folder, DEPENDENCY_EXTENSION, UINT32_MAX, &dependency_files);
    for (size_t i = 0; i < dependency_files.count; i++) {
        remove_object_if_stale(dependency_files.items[i], inputs->folder, &comparison.same_files);
    }
    list_free(&dependency_files);
    list_free(&comparison.same_files);
}

static bool has_changed_since(const char *path, struct timespec time) {
    struct stat status;
    return stat(path, &status) != 0 || status.st_ctim.tv_sec > time.tv_sec ||
           (status.st_ctim.tv_sec == time.tv_sec && status.st_ctim.tv_nsec > time.tv_nsec);
}

void build_record_write(const BuildInputs *inputs, struct timespec started, StringList *files) {
    StringList dependency_files = {0};
    Text record = {0};
    Problem ignored; // with no record, the next run builds again
    list_by_extension(inputs->folder, DEPENDENCY_EXTENSION, UINT32_MAX, &dependency_files);
    for (size_t i = 0; i < dependency_files.count; i++) {
        read_dependencies(dependency_files.items[i], inputs->folder, files);
    }
    for (size_t i = 0; i < files->count; i++) {
        // Of a file that was saved during the build, the compiler may have read either version.
        const uint64_t hash = hash_file(0, files->items[i]);
        text_add(&record, "%" PRIx64 " %s\n",
                 has_changed_since(files->items[i], started) ? ~hash : hash, files->items[i]);
    }
    // These come last, so that a record that was cut short is never current.
    text_add(&record, "%" PRIx64 " sketch\n%" PRIx64 " setup\n", inputs->sketch, inputs->setup);
    write_file(record_path(inputs).text, record.bytes, &ignored);
    text_free(&record);
    list_free(&dependency_files);
}
