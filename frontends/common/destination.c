#include "frontends/common/destination.h"

#include "frontends/common/memory.h"
#include "frontends/common/paths.h"
#include "frontends/common/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

// Resolves the folder alone. Frees its argument.
static char *in_real_folder(char *path) {
    char *folder = path_beside(path, ".");
    char *real = realpath(folder, NULL);
    const char *slash = strrchr(path, '/');
    Text joined = {0};
    text_add(&joined, "%s/%s", real != NULL ? real : folder, slash != NULL ? slash + 1 : path);
    free(real);
    free(folder);
    free(path);
    return joined.bytes;
}

static int descriptor_named(const char *path) {
    char own[64];
    snprintf(own, sizeof own, "/proc/%ld/fd/", (long)getpid());
    char *end = NULL;
    const long number = starts_with(path, own) ? strtol(path + strlen(own), &end, 10) : -1;
    return end != NULL && *end == '\0' && end > path + strlen(own) && number <= INT_MAX
               ? (int)number
               : -1;
}

Destination destination_of(const char *path) {
    if (strcmp(path, "-") == 0) {
        return (Destination){copy_text(path), STDOUT_FILENO};
    }
    char *place = in_real_folder(copy_text(path));
    for (uint32_t links = 0; links < MOST_LINKS && descriptor_named(place) < 0; links++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(place, link, sizeof link - 1);
        if (length < 0) {
            break;
        }
        link[length] = '\0';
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
