// How a program starts and ends, and how one goes on that is stuck in a loop.
#include "frontends/boards/host/state.h"
#include "frontends/common/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

// In processor time, so that a busy machine raises no alarm.
static const struct itimerval slow_checks = {.it_interval = {1, 500000}, .it_value = {1, 500000}};
static const struct itimerval quick_check = {.it_interval = {1, 500000}, .it_value = {0, 200}};
// How often a stuck thread may look whether another has set its flag.
#define STALL_STEP (10000 * PS_PER_US)

enum { PORT_PINS = 16, FAULT_STACK_SIZE = 1 << 16 };

static void (*on_stall)(int signal);

static void name_pins(void) {
    for (uint32_t pin = 0; pin < BOARD_A0; pin++) {
        trace_name(pin, "%u", pin);
        trace_name(pin, "D%u", pin);
        trace_name(pin, "GP%u", pin);
        trace_name(pin, "GPIO%u", pin);
    }
    for (uint32_t pin = BOARD_A0; pin < BOARD_SCK; pin++) {
        trace_name(pin, "A%u", pin - BOARD_A0);
    }
    trace_name(BOARD_SCK, "SCK");
    trace_name(BOARD_MOSI, "MOSI");
    trace_name(BOARD_MISO, "MISO");
    for (uint32_t i = 0; i < BOARD_PINS - BOARD_PA0; i++) {
        trace_name(BOARD_PA0 + i, "P%c%u", 'A' + i / PORT_PINS, i % PORT_PINS);
    }
    trace_end_names();
}

static void on_fault(int signal) {
    board_crash(signal == SIGABRT ? "it called abort()" : strsignal(signal));
}

static void catch_faults(void) {
    static char stack[FAULT_STACK_SIZE];
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
    struct sigaction action = {.sa_handler = on_fault, .sa_flags = SA_ONSTACK};
    sigfillset(&action.sa_mask);
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        sigaction(faults[i], &action, NULL);
    }
}

void board_start(void (*handler)(uint32_t event)) {
    const char *write_time = getenv("LEDSIM_WRITE_PS");
    board.top_of_stack = getauxval(AT_EXECFN); // the kernel puts that name there
    board.handler = handler;
    board.write_time = write_time != NULL ? strtoll(write_time, NULL, 10) : 1;
    board.guesses_write_time = getenv("LEDSIM_MARKS_WRITES") != NULL;
    board.thread_count = 1;
    board.running_id = pthread_self();
    for (uint32_t i = 0; i < BOARD_THREADS; i++) {
        sem_init(&board.threads[i].turn, 0, 0);
    }
    // A board does not have this computer's time zone.
    setenv("TZ", "UTC0", 1);
    tzset();
    trace_open();
    name_pins();
    orders_open();
    run_due_events();
    catch_faults();
}

void board_note(const char *sentence) {
    trace_note("%s", sentence);
}

void board_note_no_route(void) {
    board_note("the program tries to reach a host, which fails: the board's network gives only the "
               "time");
    board_wait(PS_PER_S / 1000); // so that a loop that tries again comes to an end
}

static double now_in_ms(void) {
    return (double)board.now * 1e3 / PS_PER_S;
}

static bool has_time_passed(void) {
    const bool has_moved = board.has_moved != 0;
    if (has_moved) {
        board.has_moved = 0;
        setitimer(ITIMER_VIRTUAL, &slow_checks, NULL);
    }
    return has_moved;
}

static void on_processor_time(int signal) {
    if (has_time_passed()) {
        return;
    }
    if (pthread_equal(pthread_self(), board.running_id)) {
        on_stall(signal);
    } else {
        pthread_kill(board.running_id, signal);
    }
}

void board_watch_for_stalls(void) {
    struct sigaction previous;
    sigaction(SIGVTALRM,
              &(struct sigaction){.sa_handler = on_processor_time, .sa_flags = SA_RESTART},
              &previous);
    on_stall = previous.sa_handler;
    board_clock();
    has_time_passed();
}

// The loop may be waiting for a handler or a thread to set a flag, so it runs briefly after each.
void board_pass_stall(void) {
    static bool has_told;
    if (has_time_passed()) {
        return;
    }
    if (!has_told) {
        has_told = true;
        trace_note("the program is stuck at %.6g ms in a loop that never lets time pass; from "
                   "there only its interrupts and timers run",
                   now_in_ms());
    }
    board_wait_for_event(board.thread_count > 1 ? STALL_STEP : NEVER);
    board.has_moved = 0;
    setitimer(ITIMER_VIRTUAL, &quick_check, NULL);
}

void board_idle(void) {
    for (;;) {
        board_wait_for_event(NEVER);
    }
}

void board_crash(const char *cause) {
    char sentence[TRACE_NOTE_SIZE];
    snprintf(sentence, sizeof sentence, "the program crashed at %.6g ms: %s", now_in_ms(), cause);
    trace_move_to(board.now);
    trace_comment(LINK_CRASH, sentence);
    for (uint32_t i = 0; i < board.thread_count; i++) {
        board.threads[i].due = NEVER;
        board.threads[i].wakes_early = false;
    }
    for (;;) {
        run_until(NEVER, false);
    }
}
