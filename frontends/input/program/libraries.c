#include "frontends/input/program/libraries.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/input/program/build_cache.h"
#include "frontends/input/program/sketch.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

Path library_properties(const char *library) {
    return path_printf("%s/" LIBRARY_PROPERTIES, library);
}

void list_in_sketchbooks(const char *name, StringList *folders) {
    static const char *const sketchbooks[] = {"sketchbook", "Documents/Arduino", "Arduino"};
    const char *home = getenv("HOME");
    for (size_t i = 0; i < COUNT_OF(sketchbooks) && home != NULL; i++) {
        const Path path = path_printf("%s/%s/%s", home, sketchbooks[i], name);
        list_include(folders, is_folder(path.text) ? path.text : NULL);
    }
}

static void list_library(const char *folder, StringList *files) {
    static const char *const below[] = {"src", "utility", "include"};
    list_sources(folder, false, files);
    for (size_t i = 0; i < COUNT_OF(below); i++) {
        list_sources(path_take(path_in(folder, below[i])).text, true, files);
    }
}

// Adds the line "name=NAME" and more properties, in lower case and with only letters and digits.
static void add_plain_properties(const char *name, const char *more, Text *plain) {
    Text properties = {0};
    text_add(&properties, "\nname=%s\n%s", name, more);
    for (const char *at = properties.bytes; *at != '\0'; at++) {
        const char letter = (char)tolower((unsigned char)*at);
        text_add_span(plain, &letter, isalnum((unsigned char)letter) || letter == '\n');
    }
    text_free(&properties);
}

// If the folder has any source, and so is a library, it gets into the hash and the names.
static bool record_library(Libraries *libraries, const char *folder) {
    StringList files = {0};
    Text properties = {0};
    list_library(path_take(absolute_path(folder)).text, &files);
    const bool is_library = files.count > 0;
    if (is_library) {
        read_optional_file(library_properties(folder).text, &properties);
        text_add(&properties, "\n");
        libraries->hash = hash_text(hash_list(libraries->hash, &files), properties.bytes);
        add_plain_properties(last_name(folder), properties.bytes, &libraries->names);
    }
    text_free(&properties);
    list_free(&files);
    return is_library;
}

static bool add_named(Libraries *libraries, const char *folder, size_t rank) {
    const bool is_library = record_library(libraries, folder);
    if (is_library) {
        *APPEND(libraries->named, libraries->count) = (Library){copy_text(folder), rank};
    }
    return is_library;
}

static bool add_single(Libraries *libraries, const char *folder, size_t rank) {
    list_library(folder, &libraries->files);
    return add_named(libraries, folder, rank);
}

static void add_all_in(Libraries *libraries, const char *folder, size_t rank) {
    StringList entries = {0};
    list_folder(folder, &entries);
    for (size_t i = 0; i < entries.count; i++) {
        add_named(libraries, entries.items[i], rank);
    }
    list_free(&entries);
}

// For a sketch in the "examples" of a library, or below.
static void add_surrounding_library(Libraries *libraries, const char *sketch, size_t rank) {
    Path path = path_take(absolute_path(sketch));
    for (char *slash = NULL; (slash = strrchr(path.text, '/')) != NULL && slash > path.text;) {
        *slash = '\0';
        if (is_one_of(slash + 1, "examples example") && add_single(libraries, path.text, rank)) {
            return;
        }
    }
}

bool libraries_find(Libraries *libraries, const Project *project, Problem *problem) {
    const StringList *folders = &project->libraries;
    for (size_t i = 0; i < folders->count; i++) {
        if (!is_folder(folders->items[i])) {
            return FAIL_AT(
                problem, folders->items[i], 0,
                "there is no such folder; a library is a folder, so unpack it if it is a zip file");
        }
        if (!add_single(libraries, folders->items[i], i)) {
            add_all_in(libraries, folders->items[i], i);
        }
    }
    add_surrounding_library(libraries, project->path, folders->count);
    list_in_sketchbooks("libraries", &libraries->sketchbooks);
    StringList installed = {0};
    for (size_t i = 0; i < libraries->sketchbooks.count; i++) {
        list_folder(libraries->sketchbooks.items[i], &installed);
    }
    for (size_t i = 0; i < installed.count; i++) {
        record_library(libraries, installed.items[i]);
    }
    // A link's own name counts too, since the builders choose among libraries by their names.
    libraries->hash = hash_list(libraries->hash, &installed);
    list_free(&installed);
    return true;
}

bool libraries_have(const Libraries *libraries, const char *name) {
    Text wanted = {0};
    add_plain_properties(name, "", &wanted);
    const bool has_it = strstr(text_of(&libraries->names), text_of(&wanted)) != NULL;
    text_free(&wanted);
    return has_it;
}

void libraries_free(Libraries *libraries) {
    for (size_t i = 0; i < libraries->count; i++) {
        free(libraries->named[i].folder);
    }
    free(libraries->named);
    list_free(&libraries->sketchbooks);
    list_free(&libraries->files);
    text_free(&libraries->names);
}
