#include "frontends/common/output.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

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
    return FAIL_AT(problem, output->name, 0, "cannot write: %s",
                   strerror(errno != 0 ? errno : EIO));
}

static int create_temporary(Output *output, const char *path) {
    char *resolved = realpath(path, NULL); // a link keeps pointing at the file
    output->target = resolved != NULL ? resolved : copy_text(path);
    const char *slash = strrchr(output->target, '/');
    Text name = {0};
    pthread_mutex_lock(&lock);
    if (opened++ == 0) {
        atexit(remove_unfinished);
    }
    text_add(&name, "%.*s.ledsim-%ld-%u.tmp", slash != NULL ? (int)(slash + 1 - output->target) : 0,
             output->target, (long)getpid(), opened);
    output->temporary = name.bytes;
    output->next = unfinished;
    unfinished = output;
    pthread_mutex_unlock(&lock);
    return open(text_of(&name), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
}

bool output_open(Output *output, const char *path, Problem *problem) {
    *output = (Output){.name = path};
    if (path == NULL) {
        return true;
    }
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        *output = (Output){.file = stdout, .name = "standard output"};
        return true;
    }
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (exists && (!S_ISREG(status.st_mode) || starts_with(path, "/dev/fd/"))) {
        output->file = fopen(path, "we");
    } else if (*path != '\0' && (!exists || access(path, W_OK) == 0)) {
        const int descriptor = create_temporary(output, path);
        if (descriptor >= 0 && exists) {
            fchmod(descriptor, status.st_mode & 0777U);
        }
        output->file = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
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

bool output_commit(Output *output, Problem *problem) {
    const bool done =
        output_close(output, problem) &&
        (output->temporary == NULL || rename(output->temporary, output->target) == 0 ||
         cannot_write(output, problem));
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

bool write_whole_file(const char *path, const char *text, Problem *problem) {
    Output output;
    if (!output_open(&output, path, problem)) {
        return false;
    }
    if (output.file != NULL) {
        fputs(text, output.file);
    }
    return output_commit(&output, problem);
}

bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0) {
        return strcmp(a, b) == 0;
    }
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
