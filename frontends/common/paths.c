#include "frontends/common/paths.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

char *installed_path(const char *relative) {
    char *folder = own_file();
    Text path = {0};
    for (char *slash = strrchr(folder, '/'); slash != NULL; slash = strrchr(folder, '/')) {
        *slash = '\0';
        text_clear(&path);
        text_add(&path, "%s/share/ledsim", folder);
        if (access(text_of(&path), F_OK) == 0) {
            break;
        }
    }
    text_clear(&path);
    text_add(&path, "%s/%s", folder, relative);
    free(folder);
    return path.bytes;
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
    const char *slash = file != NULL && *path != '/' ? strrchr(file, '/') : NULL;
    Text joined = {0};
    text_add(&joined, "%.*s%s", slash != NULL ? (int)(slash + 1 - file) : 0,
             slash != NULL ? file : "", path);
    return joined.bytes;
}
