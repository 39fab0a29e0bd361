#include "frontends/common/child.h"

#include "frontends/common/clock.h"
#include "frontends/common/interrupt.h"
#include "frontends/common/string_list.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CHANNEL_DESCRIPTOR = 3, KILL_DESCRIPTOR = 4 };
// POSIX lets posix_spawnp report a missing program by this exit status.
enum { NOT_FOUND_STATUS = 127 };
enum { ERROR_BYTES_AT_EACH_END = 3000, MOST_OUTPUT = 1 << 20, PIPE_SIZE = 1 << 16, POLL_MS = 100 };

#ifdef __EMSCRIPTEN__
#define IS_IN_BROWSER true
#define posix_spawnp(...) ENOSYS
#else
#define IS_IN_BROWSER false
#endif

// The ends of its pipes that a child gets.
typedef struct {
    int data, errors, kill;
} FarEnds;

bool child_can_start(const char *input, Problem *problem) {
    return !IS_IN_BROWSER ||
           FAIL_AT(problem, input, 0,
                   "firmware, sketches, Python and FST files need a second program, which a "
                   "browser cannot start. Install ledsim, and run the command below");
}

static void close_if_open(int *descriptor) {
    if (*descriptor > 0) {
        close(*descriptor);
    }
    *descriptor = 0;
}

static bool open_pipe(int *read_end, int *write_end) {
    int ends[2] = {0, 0};
    const bool is_open = pipe2(ends, O_CLOEXEC) == 0;
    *read_end = ends[0];
    *write_end = ends[1];
    return is_open;
}

static void make_environment(const char *const *variables, StringList *environment) {
    for (; variables != NULL && *variables != NULL; variables++) {
        list_append(environment, "%s", *variables);
    }
    const size_t added = environment->count;
    for (char **own = environ; *own != NULL; own++) {
        size_t i = 0;
        while (i < added && strncmp(*own, environment->items[i], strcspn(*own, "=") + 1) != 0) {
            i++;
        }
        if (i == added) {
            list_append(environment, "%s", *own);
        }
    }
}

static void hand_over(const ChildPlan *plan, FarEnds far, posix_spawn_file_actions_t *actions) {
    posix_spawn_file_actions_adddup2(actions, far.errors, STDERR_FILENO);
    if (plan->role == CHILD_READS_FROM_US) {
        // Nobody polls such a child, so it must not wait for room.
        fcntl(far.errors, F_SETFL, O_NONBLOCK);
        posix_spawn_file_actions_adddup2(actions, far.data, STDIN_FILENO);
        posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
        return;
    }
    posix_spawn_file_actions_adddup2(actions, far.data, STDOUT_FILENO);
    if (plan->input > 0) {
        posix_spawn_file_actions_adddup2(actions, plan->input, STDIN_FILENO);
    } else {
        posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    }
    if (plan->channel > 0) {
        posix_spawn_file_actions_adddup2(actions, plan->channel, CHANNEL_DESCRIPTOR);
    }
    posix_spawn_file_actions_adddup2(actions, far.kill, KILL_DESCRIPTOR);
}

static int spawn(Child *child, const ChildPlan *plan, FarEnds far) {
    StringList environment = {0};
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t defaults;
    make_environment(plan->variables, &environment);
    posix_spawn_file_actions_init(&actions);
    hand_over(plan, far, &actions);
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &defaults);
    posix_spawnattr_setflags(&attributes, plan->role == CHILD_WRITES_TO_US
                                              ? POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP
                                              : POSIX_SPAWN_SETSIGDEF);
    const int error = posix_spawnp(&child->id, plan->arguments[0], &actions, &attributes,
                                   (char *const *)plan->arguments, environment.items);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    list_free(&environment);
    return error;
}

int child_spawn(Child *child, const ChildPlan *plan) {
    const bool writes = plan->role == CHILD_WRITES_TO_US;
    FarEnds far = {0};
    *child = (Child){0};
    const bool has_pipes =
        (writes ? open_pipe(&child->pipe, &far.data) : open_pipe(&far.data, &child->pipe)) &&
        open_pipe(&child->error_pipe, &far.errors) &&
        fcntl(child->error_pipe, F_SETFL, O_NONBLOCK) == 0 &&
        (!writes || open_pipe(&far.kill, &child->kill_pipe));
    const int error = has_pipes ? spawn(child, plan, far) : errno;
    if (error != 0) {
        child->id = 0;
        close_if_open(&child->pipe);
        child_stop(child);
    } else if (writes) {
        // When our end of this pipe closes, the kernel sends SIGKILL to the child's process group.
        fcntl(far.kill, F_SETOWN, -child->id);
        fcntl(far.kill, F_SETSIG, SIGKILL);
        fcntl(far.kill, F_SETFL, O_ASYNC);
    }
    close_if_open(&far.data);
    close_if_open(&far.errors);
    close_if_open(&far.kill);
    return error;
}

// One read takes all that the pipe holds.
static void take_errors(Child *child) {
    char bytes[PIPE_SIZE];
    const ssize_t result = child->error_pipe > 0 ? read(child->error_pipe, bytes, sizeof bytes) : 0;
    if (result == 0) {
        close_if_open(&child->error_pipe);
    }
    const size_t count = result > 0 ? (size_t)result : 0;
    const size_t room = ERROR_BYTES_AT_EACH_END - child->error_start.length;
    const size_t for_start = count < room ? count : room;
    Text *end = &child->error_end;
    text_add_span(&child->error_start, bytes, for_start);
    text_add_span(end, bytes + for_start, count - for_start);
    if (end->length > ERROR_BYTES_AT_EACH_END) {
        const size_t excess = end->length - ERROR_BYTES_AT_EACH_END;
        memmove(end->bytes, end->bytes + excess, ERROR_BYTES_AT_EACH_END + 1);
        end->length = ERROR_BYTES_AT_EACH_END;
        child->error_bytes_left_out += excess;
    }
}

bool child_poll(Child *child, int descriptor, int milliseconds) {
    const double deadline = wall_clock_s() + milliseconds * 1e-3;
    struct pollfd ready[] = {{descriptor, POLLIN, 0}, {-1, POLLIN, 0}};
    do {
        ready[1].fd = child->error_pipe > 0 ? child->error_pipe : -1;
        if (poll(ready, 2, milliseconds) > 0 && ready[1].revents != 0) {
            take_errors(child);
        }
    } while (ready[0].revents == 0 && !interrupted() && wall_clock_s() < deadline);
    return ready[0].revents != 0;
}

void child_add_complaints(Child *child, Text *text) {
    take_errors(child);
    text_add(text, "%s", text_of(&child->error_start));
    if (child->error_bytes_left_out > 0) {
        text_add(text, "\n[%" PRIu64 " bytes are left out here]\n", child->error_bytes_left_out);
    }
    text_add(text, "%s", text_of(&child->error_end));
}

// Waits for the child. Its standard error is read meanwhile, since a full pipe would block it.
static int reap(Child *child) {
    int status = 0;
    pid_t ended = 0;
    while ((ended = waitpid(child->id, &status, child->error_pipe > 0 ? WNOHANG : 0)) == 0 ||
           (ended < 0 && errno == EINTR)) {
        if (child->error_pipe > 0 && child_poll(&(Child){0}, child->error_pipe, POLL_MS)) {
            take_errors(child);
        }
    }
    child->id = 0;
    return status;
}

bool child_wait(Child *child, char *complaint, size_t size) {
    const int status = reap(child);
    Text errors = {0};
    child_add_complaints(child, &errors);
    const char *all = trim(errors.bytes);
    const char *last_break = strrchr(all, '\n');
    snprintf(complaint, size, "%s",
             WIFSIGNALED(status)  ? strsignal(WTERMSIG(status))
             : last_break != NULL ? last_break + strspn(last_break, "\n \t")
             : *all != '\0'       ? all
                                  : "it failed");
    text_free(&errors);
    return status == 0;
}

ChildOutcome child_capture(const ChildPlan *plan, Text *output) {
    Child child;
    const int error = child_spawn(&child, plan);
    if (error != 0) {
        text_add(output, "cannot start %s: %s\n", plan->arguments[0], strerror(error));
        return error == ENOENT ? CHILD_NOT_INSTALLED : CHILD_FAILED;
    }
    char bytes[4096];
    for (ssize_t count = 1; count != 0 && !interrupted();) {
        count =
            child_poll(&child, child.pipe, POLL_MS) ? read(child.pipe, bytes, sizeof bytes) : -1;
        text_add_span(output, bytes, count > 0 && output->length < MOST_OUTPUT ? (size_t)count : 0);
    }
    close(child.pipe);
    const int status = interrupted() ? -1 : reap(&child);
    child_add_complaints(&child, output);
    child_stop(&child);
    return status == 0                                                    ? CHILD_SUCCEEDED
           : WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND_STATUS ? CHILD_NOT_INSTALLED
                                                                          : CHILD_FAILED;
}

void child_stop(Child *child) {
    close_if_open(&child->error_pipe);
    close_if_open(&child->kill_pipe);
    if (child->id != 0) {
        kill(child->id, SIGKILL);
        reap(child);
    }
    text_free(&child->error_start);
    text_free(&child->error_end);
}
