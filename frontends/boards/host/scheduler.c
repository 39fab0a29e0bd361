// Moves the time, and chooses the thread to run. Each thread is due at some time, and the earliest
// runs while the others are blocked. So they seem to have a core each, and every run is the same.
#include "frontends/boards/host/state.h"

// Goes to a time or to the next event, whichever is first. New orders may bring an earlier event.
static void step_towards(Time time) {
    time = earlier_time(time, board.next_due);
    board.has_moved = 1;
    if (time <= orders.limit) {
        board.now = time > board.now ? time : board.now;
    } else {
        orders_wait();
        board.next_due = board.now;
    }
    if (board.now >= board.next_due) {
        run_due_events();
    }
}

static uint32_t run_until_a_thread_is_due(void) {
    for (;;) {
        uint32_t first = 0;
        if (board.threads[0].wakes_early && board.has_pending && !board.holds_events) {
            return first;
        }
        for (uint32_t i = 1; i < board.thread_count; i++) {
            first = board.threads[i].due < board.threads[first].due ? i : first;
        }
        if (board.threads[first].due <= board.now) {
            return first;
        }
        step_towards(board.threads[first].due);
    }
}

// Blocks until it is this thread's turn.
void board_enter_thread(uint32_t thread) {
    while (sem_wait(&board.threads[thread].turn) != 0) {
    }
    board.running = thread;
    board.running_id = pthread_self();
    board.has_moved = 1;
}

void run_until(Time due, bool wakes_early) {
    const uint32_t own = board.running;
    const uint32_t site = board.site;
    board.threads[own].due = due;
    board.threads[own].wakes_early = wakes_early;
    const uint32_t next = run_until_a_thread_is_due();
    if (next != own) {
        sem_post(&board.threads[next].turn);
        board_enter_thread(own);
        board.site = site;
    }
}

uint32_t board_new_thread(void) {
    for (uint32_t i = 1; i < BOARD_THREADS; i++) {
        BoardThread *thread = &board.threads[i];
        if (!thread->is_alive) {
            thread->is_alive = true;
            thread->due = board.now;
            board.thread_count = i < board.thread_count ? board.thread_count : i + 1;
            return i;
        }
    }
    return 0;
}

void board_leave_thread(void) {
    BoardThread *own = &board.threads[board.running];
    own->is_alive = own->wakes_early = false;
    own->due = NEVER;
    sem_post(&board.threads[run_until_a_thread_is_due()].turn);
}
