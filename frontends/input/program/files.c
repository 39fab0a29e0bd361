#include "frontends/input/program/files.h"

#include "frontends/common/paths.h"
#include "frontends/common/stream.h"

#include <errno.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define SOURCE_EXTENSIONS CODE_EXTENSIONS " " HEADER_EXTENSIONS " .inc .tpp .ipp"

enum { DEEPEST_FOLDER = 8, LARGEST_FILE = 16 << 20, OPEN_FOLDERS = 16 };

Path path_printf(const char *format, ...) {
    Path path;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path.text, sizeof path.text, format, arguments);
    va_end(arguments);
    return path;
}

Path path_take(char *allocated) {
    const Path path = path_printf("%s", allocated);
    free(allocated);
    return path;
}

void list_append_pair(StringList *list, const char *first, const char *second) {
    list_append(list, "%s", first);
    list_append(list, "%s", second);
}

bool has_extension_among(const char *path, const char *extensions) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && is_one_of(dot, extensions);
}

void list_by_extension(const char *folder, const char *extensions, uint32_t depth,
                       StringList *files) {
    StringList entries = {0};
    list_folder(folder, &entries);
    for (size_t i = 0; i < entries.count; i++) {
        const char *path = entries.items[i];
        if (has_extension_among(path, extensions) && is_file(path)) {
            list_append(files, "%s", path);
        } else if (depth > 0) {
            list_by_extension(path, extensions, depth - 1, files);
        }
    }
    list_free(&entries);
}

void list_sources(const char *folder, bool is_recursive, StringList *files) {
    list_by_extension(folder, SOURCE_EXTENSIONS, is_recursive ? DEEPEST_FOLDER : 0, files);
}

bool read_file(const char *path, Text *text, Problem *problem) {
    Stream stream;
    const bool is_read = stream_open(&stream, path, NULL, problem) &&
                         stream_read_all(&stream, LARGEST_FILE, problem);
    text_add(text, "%s", is_read ? stream.at : "");
    stream_close(&stream);
    return is_read;
}

void read_optional_file(const char *path, Text *text) {
    Problem ignored;
    read_file(path, text, &ignored);
}

void make_folder(const char *path) {
    for (const char *end = path; *end != '\0';) {
        end = strchrnul(end + 1, '/');
        mkdir(path_printf("%.*s", (int)(end - path), path).text, S_IRWXU);
    }
}

bool write_file(const char *path, const char *text, Problem *problem) {
    make_folder(path_take(path_beside(path, "")).text);
    FILE *file = fopen(path, "we");
    const bool is_written = file != NULL && fputs(text, file) >= 0;
    return (file != NULL && fclose(file) == 0 && is_written) ||
           FAIL_AT(problem, path, 0, "cannot write: %s", strerror(errno));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void remove_all(const char *path) {
    nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
