// The paths and files of a build.
#ifndef PROGRAM_FILES_H
#define PROGRAM_FILES_H

#include "frontends/common/problem.h"
#include "frontends/common/string_list.h"
#include "frontends/common/text.h"

#include <limits.h>

// A tab is one of the files that Arduino's tools join into the sketch.
#define TAB_EXTENSIONS ".ino .pde"
#define CODE_EXTENSIONS TAB_EXTENSIONS " .c .cpp .cc .S"
#define HEADER_EXTENSIONS ".h .hpp .hh"

// A path as a value. One that had to be cut off is still too long for any system call.
typedef struct {
    char text[PATH_MAX + 1];
} Path;

Path path_printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
// Takes and frees a result of common/paths.h.
Path path_take(char *allocated);

void list_append_pair(StringList *list, const char *first, const char *second);

// `extensions` has spaces between them.
bool has_extension_among(const char *path, const char *extensions);
void list_by_extension(const char *folder, const char *extensions, uint32_t depth,
                       StringList *files);
// Adds the source files of a folder, and with `is_recursive` those of the folders in it.
void list_sources(const char *folder, bool is_recursive, StringList *files);
// Adds a file's text, with no byte-order mark, which a compiler would trip over.
bool read_file(const char *path, Text *text, Problem *problem);
// A file that cannot be read adds nothing.
void read_optional_file(const char *path, Text *text);

// For paths in the cache. The first two also make the folders above.
void make_folder(const char *path);
bool write_file(const char *path, const char *text, Problem *problem);
// Removes a file, or a folder with all that it holds. Links are not followed.
void remove_all(const char *path);

#endif
