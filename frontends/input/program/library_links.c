#include "frontends/input/program/library_links.h"

#include "frontends/common/paths.h"
#include "frontends/input/program/files.h"
#include "frontends/input/program/sketch.h"

#include <string.h>
#include <unistd.h>

// Of several libraries with a header, Arduino's tools take one that is named after the header and
// lists the board's architecture. So each named library gets a mirror: a folder of links to its
// files, with properties that list the architecture. Each of its headers gets a link to the mirror.
typedef struct {
    const char *folder;       // in the cache
    const char *architecture; // of the board
    StringList *renames;
    Problem *problem;
} Linker;

// Gives `to` a link to each thing in `from`, unless it has one of that name or that is left out.
static void link_entries(const char *from, const char *to, const char *left_out) {
    StringList entries = {0};
    list_folder(path_take(absolute_path(from)).text, &entries);
    make_folder(to);
    for (size_t i = 0; i < entries.count; i++) {
        const char *name = last_name(entries.items[i]);
        if (!is_one_of(name, left_out)) {
            (void)!symlink(entries.items[i], path_printf("%s/%s", to, name).text);
        }
    }
    list_free(&entries);
}

static Path src_of(const char *library) {
    return path_printf("%s/src", library);
}

// Arduino's tools look for headers and code in "src" if there are properties, and else at the top.
static bool uses_src(const char *library) {
    return is_folder(src_of(library).text) && is_file(library_properties(library).text);
}

// Of two properties with one name, the later holds.
static bool write_properties(const Linker *linker, const char *library, const char *mirror) {
    Text properties = {0};
    text_add(&properties,
             "name=library%s\nversion=1.0.0\nauthor=\nmaintainer=\nsentence=\nparagraph=\nurl="
             "\ncategory=Other\n",
             last_name(mirror));
    read_optional_file(library_properties(library).text, &properties);
    text_add(&properties, "\narchitectures=%s\n", linker->architecture);
    const bool is_written =
        write_file(library_properties(mirror).text, properties.bytes, linker->problem);
    text_free(&properties);
    return is_written;
}

// PlatformIO needs no properties for "src", and has headers in "include" too.
static bool make_mirror(const Linker *linker, const char *library, const char *mirror) {
    StringList top = {0};
    list_sources(library, false, &top);
    const bool is_flat = top.count > 0 && !uses_src(library);
    list_free(&top);
    link_entries(library, mirror, is_flat ? LIBRARY_PROPERTIES : LIBRARY_PROPERTIES " src");
    if (!is_flat) {
        link_entries(src_of(library).text, src_of(mirror).text, "");
        link_entries(path_printf("%s/include", library).text, src_of(mirror).text, "");
    }
    // With properties, the tools would look only in the "src" that such a library has besides.
    return (is_flat && is_folder(src_of(library).text)) ||
           write_properties(linker, library, mirror);
}

// A header that has a link already keeps it. Messages show `original` in place of the folder
// `below` of a link. With `only_namesakes`, only headers that the library is named after get one.
static void link_headers(const Linker *linker, const char *mirror, const char *original,
                         const char *below, bool only_namesakes) {
    StringList files = {0};
    const Path sources = src_of(mirror);
    list_sources(uses_src(mirror) ? sources.text : mirror, false, &files);
    for (size_t i = 0; i < files.count; i++) {
        const char *name = last_name(files.items[i]);
        const Path link =
            path_printf("%s/named/%.*s", linker->folder, (int)(strrchr(name, '.') - name), name);
        if (has_extension_among(name, HEADER_EXTENSIONS) &&
            (!only_namesakes || strcasestr(last_name(original), last_name(link.text)) != NULL) &&
            symlink(mirror, link.text) == 0) {
            list_append(linker->renames, "%s/%s", link.text, below);
            list_append(linker->renames, "%s", path_take(path_in(original, "")).text);
        }
    }
    list_free(&files);
}

static bool link_project(const Linker *linker, const StringList *source_folders) {
    const Path mirror = path_printf("%s/project", linker->folder);
    const Path header = path_printf("%s/src/" PROJECT_HEADER, mirror.text);
    for (size_t i = 0; i < source_folders->count; i++) {
        link_entries(source_folders->items[i], src_of(mirror.text).text, "");
    }
    const bool is_made = write_file(header.text, "", linker->problem) &&
                         write_properties(linker, mirror.text, mirror.text);
    link_headers(linker, mirror.text, source_folders->items[0], "src/", false);
    return is_made;
}

static Path mirror_of(const Linker *linker, size_t library) {
    return path_printf("%s/%zu", linker->folder, library);
}

bool libraries_link(const Libraries *libraries, const Project *project, const char *folder,
                    StringList *renames, Problem *problem) {
    const Linker linker = {folder, board_is_host(project->board) ? "host" : "avr", renames,
                           problem};
    const Library *named = libraries->named;
    remove_all(folder);
    make_folder(path_printf("%s/named", folder).text);
    bool is_linked =
        !project_is_platformio(project) || link_project(&linker, &project->source_folders);
    // Within one rank, a header goes to a library that is named after it before any with a copy.
    for (size_t first = 0, end = 0; first < libraries->count; first = end) {
        for (; end < libraries->count && named[end].rank == named[first].rank; end++) {
            is_linked &= make_mirror(&linker, named[end].folder, mirror_of(&linker, end).text);
            link_headers(&linker, mirror_of(&linker, end).text, named[end].folder, "", true);
        }
        for (size_t i = first; i < end; i++) {
            link_headers(&linker, mirror_of(&linker, i).text, named[i].folder, "", false);
        }
    }
    return is_linked;
}
