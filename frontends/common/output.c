#include "frontends/common/output.h"

#include "frontends/common/destination.h"
#include "frontends/common/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// The unfinished files, for an exit that does not unwind.
static Output *unfinished;
static uint32_t opened;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void remove_unfinished(void) {
    for (const Output *output = unfinished; output != NULL; output = output->next) {
        unlink(output->temporary);
    }
}

static bool cannot_write(const Output *output, Problem *problem) {
    if (errno == EPIPE) {
        return FAIL(problem, "%s", ""); // the reader, such as head, has left on purpose
    }
    return FAIL_AT(problem, output->name, 0, "cannot write: %s",
                   strerror(errno != 0 ? errno : EIO));
}

static int create_temporary(Output *output) {
    char name[64];
    pthread_mutex_lock(&lock);
    if (opened++ == 0) {
        atexit(remove_unfinished);
    }
    snprintf(name, sizeof name, ".ledsim-%ld-%u.tmp", (long)getpid(), opened);
    output->temporary = path_beside(output->target, name);
    output->next = unfinished;
    unfinished = output;
    pthread_mutex_unlock(&lock);
    return open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
}

// If renaming would lose the present file's owner or its hard links, it is overwritten at the end.
static FILE *open_replacement(Output *output, const struct stat *present) {
    const int descriptor = create_temporary(output);
    if (descriptor >= 0 && present != NULL) {
        output->keeps_inode =
            fchown(descriptor, present->st_uid, present->st_gid) != 0 || present->st_nlink > 1;
        fchmod(descriptor, present->st_mode & 0777U);
    }
    return descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
}

bool output_open(Output *output, const char *path, Problem *problem) {
    *output = (Output){.name = path};
    if (path == NULL) {
        return true;
    }
    Destination destination = destination_of(path);
    output->target = destination.path;
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (destination.descriptor == STDOUT_FILENO) {
        free(destination.path);
        *output = (Output){.file = stdout, .name = "standard output"};
    } else if (destination.descriptor >= 0) {
        // Opening it anew would empty a file that the shell has opened to append to.
        const int copy = fcntl(destination.descriptor, F_DUPFD_CLOEXEC, 3);
        output->file = copy >= 0 ? fdopen(copy, "w") : NULL;
    } else if (exists && !S_ISREG(status.st_mode)) {
        output->file = fopen(path, "we");
    } else if (*path != '\0' && (exists ? access(path, W_OK) == 0 : errno == ENOENT)) {
        output->file = open_replacement(output, exists ? &status : NULL);
    }
    if (output->file == NULL) {
        cannot_write(output, problem);
        output_discard(output);
        return false;
    }
    return true;
}

bool output_is_sound(const Output *output, Problem *problem) {
    return output->file == NULL || ferror(output->file) == 0 || cannot_write(output, problem);
}

bool output_close(Output *output, Problem *problem) {
    if (output->file == NULL) {
        return true;
    }
    bool sound = fflush(output->file) == 0 ? output_is_sound(output, problem)
                                           : cannot_write(output, problem);
    if (output->file != stdout && fclose(output->file) != 0 && sound) {
        sound = cannot_write(output, problem);
    }
    output->file = NULL;
    return sound;
}

// The room is taken first, so that a full disk does not leave half a file.
static bool copy_into_place(const Output *output) {
    const int from = open(output->temporary, O_RDONLY | O_CLOEXEC);
    const int to = open(output->target, O_WRONLY | O_CLOEXEC);
    const off_t size = from >= 0 ? lseek(from, 0, SEEK_END) : -1;
    bool copied =
        to >= 0 && size >= 0 && (size == 0 || (errno = posix_fallocate(to, 0, size)) == 0);
    for (off_t done = 0; copied && done < size;) {
        char bytes[BUFSIZ];
        const ssize_t count = pread(from, bytes, sizeof bytes, done);
        copied = count > 0 && write(to, bytes, (size_t)count) == count;
        done += count;
    }
    copied = copied && ftruncate(to, size) == 0;
    if (from >= 0) {
        close(from);
    }
    return to >= 0 && close(to) == 0 && copied;
}

static bool put_in_place(const Output *output) {
    return output->keeps_inode ? copy_into_place(output)
                               : rename(output->temporary, output->target) == 0;
}

bool output_commit(Output *output, Problem *problem) {
    const bool done =
        output_close(output, problem) &&
        (output->temporary == NULL || put_in_place(output) || cannot_write(output, problem));
    output_discard(output);
    return done;
}

void output_discard(Output *output) {
    if (output->file != NULL && output->file != stdout) {
        fclose(output->file);
    }
    if (output->temporary != NULL) {
        unlink(output->temporary);
        pthread_mutex_lock(&lock);
        Output **link = &unfinished;
        while (*link != output) {
            link = &(*link)->next;
        }
        *link = output->next;
        pthread_mutex_unlock(&lock);
    }
    free(output->temporary);
    free(output->target);
    *output = (Output){0};
}
