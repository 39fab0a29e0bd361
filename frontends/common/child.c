#include "frontends/common/child.h"

#include "frontends/common/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CHANNEL_DESCRIPTOR = 3, MOST_COMPLAINT_BYTES = 6000, MOST_OUTPUT = 1 << 20 };

#ifdef __EMSCRIPTEN__
#define IS_IN_BROWSER true
#define posix_spawnp(...) ENOSYS
#else
#define IS_IN_BROWSER false
#endif

bool child_can_start(const char *input, Problem *problem) {
    return !IS_IN_BROWSER ||
           FAIL_AT(problem, input, 0,
                   "firmware, sketches, Python and FST files need a second program, which a "
                   "browser cannot start. Install ledsim, and run the command below");
}

static int spawn(Child *child, const char *const arguments[],
                 const posix_spawn_file_actions_t *actions) {
    posix_spawnattr_t attributes;
    sigset_t defaults;
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &defaults);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    const int error = posix_spawnp(&child->id, arguments[0], actions, &attributes,
                                   (char *const *)arguments, environ);
    posix_spawnattr_destroy(&attributes);
    return error;
}

int child_start(Child *child, const char *const arguments[], ChildRole role, int input,
                int channel) {
    int ends[2];
    *child = (Child){.pipe = -1};
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return errno;
    }
    const bool writes = role == CHILD_WRITES_TO_US;
    const int theirs = ends[writes ? 1 : 0];
    child->pipe = ends[writes ? 0 : 1];
    child->complaints = tmpfile();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, theirs, writes ? STDOUT_FILENO : STDIN_FILENO);
    if (writes && input >= 0) {
        posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    } else {
        posix_spawn_file_actions_addopen(&actions, writes ? STDIN_FILENO : STDOUT_FILENO,
                                         "/dev/null", O_RDWR, 0);
    }
    if (child->complaints != NULL) {
        posix_spawn_file_actions_adddup2(&actions, fileno(child->complaints), STDERR_FILENO);
    }
    if (channel > 0) {
        posix_spawn_file_actions_adddup2(&actions, channel, CHANNEL_DESCRIPTOR);
    }
    const int error = spawn(child, arguments, &actions);
    posix_spawn_file_actions_destroy(&actions);
    close(theirs);
    if (error != 0) {
        child->id = 0;
        close(child->pipe);
        child_stop(child);
    }
    return error;
}

static int reap(Child *child) {
    int status = 0;
    while (waitpid(child->id, &status, 0) < 0 && errno == EINTR) {
    }
    child->id = 0;
    return status;
}

bool child_wait(Child *child, char *complaint, size_t size) {
    const int status = reap(child);
    snprintf(complaint, size, "%s",
             WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it failed");
    if (child->complaints != NULL && !WIFSIGNALED(status)) {
        rewind(child->complaints);
        for (char line[512]; fgets(line, sizeof line, child->complaints) != NULL;) {
            if (*trim(line) != '\0') {
                snprintf(complaint, size, "%s", trim(line));
            }
        }
    }
    return status == 0;
}

static void add_all(int descriptor, Text *text) {
    char bytes[4096];
    for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR && !interrupted());) {
        count = read(descriptor, bytes, sizeof bytes);
        text_add_span(text, bytes, count > 0 && text->length < MOST_OUTPUT ? (size_t)count : 0);
    }
}

void child_add_complaints(const Child *child, Text *text) {
    const int file = child->complaints != NULL ? fileno(child->complaints) : -1;
    if (lseek(file, -MOST_COMPLAINT_BYTES, SEEK_END) >= 0 || lseek(file, 0, SEEK_SET) == 0) {
        add_all(file, text);
    }
}

bool child_run(const char *const arguments[], int input, Text *output) {
    Child child;
    const int error = child_start(&child, arguments, CHILD_WRITES_TO_US, input, 0);
    if (error != 0) {
        text_add(output, "cannot start %s: %s\n", arguments[0], strerror(error));
        return false;
    }
    add_all(child.pipe, output);
    close(child.pipe);
    const bool has_succeeded = !interrupted() && reap(&child) == 0;
    if (child.complaints != NULL && lseek(fileno(child.complaints), 0, SEEK_SET) == 0) {
        add_all(fileno(child.complaints), output);
    }
    child_stop(&child);
    return has_succeeded;
}

void child_stop(Child *child) {
    if (child->id != 0) {
        kill(child->id, SIGKILL);
        reap(child);
    }
    if (child->complaints != NULL) {
        fclose(child->complaints);
        child->complaints = NULL;
    }
}
