#include "frontends/common/destination.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/common/text.h"
#include "frontends/common/units.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

// Follows the links in the path's folder, but not one in its last name. Frees its argument.
static char *in_real_folder(char *path) {
    char *folder = path_beside(path, ".");
    char *real = absolute_path(folder);
    char *joined = path_in(real, last_name(path));
    free(real);
    free(folder);
    free(path);
    return joined;
}

// The N of this process's /proc/PID/fd/N, where /dev/stdout and /dev/fd/N lead; or else -1.
static int descriptor_named(const char *path) {
    char own[64];
    uint64_t number = 0;
    Problem ignored;
    const int length = snprintf(own, sizeof own, "/proc/%ld/fd/", (long)getpid());
    return starts_with(path, own) && parse_whole(path + length, 0, INT_MAX, &number, &ignored)
               ? (int)number
               : -1;
}

Destination destination_of(const char *path) {
    if (strcmp(path, "-") == 0) {
        return (Destination){copy_text(path), STDOUT_FILENO};
    }
    char *place = in_real_folder(copy_text(path));
    for (uint32_t links = 0; links < MOST_LINKS && descriptor_named(place) < 0; links++) {
        char link[PATH_MAX] = "";
        if (readlink(place, link, sizeof link - 1) < 0) {
            break;
        }
        char *next = path_beside(place, link);
        free(place);
        place = in_real_folder(next);
    }
    return (Destination){place, descriptor_named(place)};
}

static bool look_at(Destination destination, struct stat *status) {
    return (destination.descriptor >= 0 ? fstat(destination.descriptor, status)
                                        : stat(destination.path, status)) == 0;
}

bool is_same_destination(const char *a, const char *b) {
    const Destination first = destination_of(a);
    const Destination second = destination_of(b);
    struct stat files[2];
    bool same = strcmp(first.path, second.path) == 0;
    if (first.descriptor >= 0 && second.descriptor >= STDOUT_FILENO) {
        same = first.descriptor == second.descriptor;
    } else if (look_at(first, &files[0]) && look_at(second, &files[1])) {
        same = S_ISREG(files[0].st_mode) && files[0].st_dev == files[1].st_dev &&
               files[0].st_ino == files[1].st_ino;
    }
    free(first.path);
    free(second.path);
    return same;
}

bool is_standard_output(const char *path) {
    const Destination destination = destination_of(path);
    free(destination.path);
    return destination.descriptor == STDOUT_FILENO;
}
