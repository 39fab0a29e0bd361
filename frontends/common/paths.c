#include "frontends/common/paths.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

#include <dirent.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

const char *last_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

static const char *separator_after(const char *folder) {
    return *folder == '\0' || ends_with(folder, "/") ? "" : "/";
}

void list_folder(const char *folder, StringList *paths) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.') {
            list_append(paths, "%s%s%s", folder, separator_after(folder), entries[i]->d_name);
        }
        free(entries[i]);
    }
    free(entries);
}

// The program or the simulator plug-in that this code is part of.
static char *own_file(void) {
    static const char anchor = 0;
    Dl_info info;
    const bool is_plugin =
        dladdr(&anchor, &info) != 0 && info.dli_fname != NULL &&
        (has_extension(info.dli_fname, ".so") || has_extension(info.dli_fname, ".vpi"));
    char *path = realpath(is_plugin ? info.dli_fname : "/proc/self/exe", NULL);
    return path != NULL ? path : copy_text("./ledsim");
}

// The installation is the nearest folder above that has share/ledsim.
char *installed_path(const char *relative) {
    char *folder = own_file();
    bool is_found = false;
    for (char *slash = NULL; !is_found && (slash = strrchr(folder, '/')) != NULL;) {
        *slash = '\0';
        char *shared = format_text("%s/share/ledsim", folder);
        is_found = is_folder(shared);
        free(shared);
    }
    char *path = format_text("%s/%s", folder, relative);
    free(folder);
    return path;
}

char *ledsim_program_path(void) {
    char *path = installed_path("bin/ledsim");
    if (access(path, X_OK) != 0) {
        free(path);
        path = installed_path("ledsim");
    }
    return path;
}

char *path_beside(const char *file, const char *path) {
    return file == NULL || *path == '/'
               ? copy_text(path)
               : format_text("%.*s%s", (int)(last_name(file) - file), file, path);
}

char *path_in(const char *folder, const char *name) {
    return format_text("%s%s%s", folder, separator_after(folder), name);
}

char *absolute_path(const char *path) {
    char *whole = realpath(*path != '\0' ? path : ".", NULL);
    return whole != NULL ? whole : copy_text(path);
}
