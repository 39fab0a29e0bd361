#include "frontends/common/interrupt.h"

#include "frontends/common/memory.h"

#include <signal.h>
#include <stdatomic.h>

static atomic_int received;

static void on_signal(int number) {
    atomic_store(&received, number);
}

void interrupt_install(void) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction action = {0};
        sigaction(signals[i], NULL, &action);
        // What nohup ignores stays ignored.
        if (signals[i] != SIGHUP || action.sa_handler != SIG_IGN) {
            sigaction(signals[i], &(struct sigaction){.sa_handler = on_signal}, NULL);
        }
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool interrupted(void) {
    return atomic_load_explicit(&received, memory_order_relaxed) != 0;
}

bool may_go_on(Problem *problem) {
    return !interrupted() || FAIL(problem, "interrupted");
}

void interrupt_pass_on(void) {
    const int number = atomic_load(&received);
    if (number != 0) {
        signal(number, SIG_DFL);
        raise(number);
    }
}
