// Waits, timers, and the calls of the program's handler.
#include "frontends/boards/host/state.h"

#define SHORTEST_POLL (PS_PER_US / 1000)
#define LONGEST_POLL (10 * PS_PER_US)
#define LONGEST_SPAN (PS_PER_S * 86400 * 50)

static Time after(Time span) {
    return span < LONGEST_SPAN && board.now < LONGEST_SPAN ? board.now + span : NEVER;
}

// Calls the handler for each event that is pending.
static void serve_events(void) {
    if (!board.has_pending || board.holds_events || board.running != 0) {
        return;
    }
    const uint32_t site = board.site;
    board.has_pending = false;
    for (uint32_t event = 0; event < BOARD_EVENTS; event++) {
        if (board.is_pending[event]) {
            board.is_pending[event] = false;
            board.holds_events = true;
            board.guesses.is_paced = true;
            board.handler(event);
            board.holds_events = false;
        }
    }
    board.site = site;
    board_wake();
}

void pass_time(Time span) {
    const Time end = after(span);
    if (board.thread_count == 1 && end < board.next_due && end <= orders.limit) {
        board.now = end; // the usual case, in which nothing else happens meanwhile
        board.has_moved = 1;
    } else {
        run_until(end, false);
    }
}

void pass_guessed_time(Time span) {
    Guesses *guesses = &board.guesses;
    if (guesses->is_paced) {
        mark_guesses();
        guesses->idle = board.now - guesses->last_end;
        guesses->is_paced = false;
    }
    pass_time(span);
    guesses->count++;
    // The guesses of two threads may overlap.
    guesses->length += earlier_time(span, board.now - guesses->last_end);
    guesses->last_end = board.now;
}

void pass_a_write(void) {
    serve_events();
    (board.guesses_write_time ? pass_guessed_time : pass_time)(board.write_time);
    board.poll_time = 0;
}

// The steps grow, so that a short wait is not overshot by much, and a long one is soon over.
int64_t board_clock(void) {
    if (board.poll_time < LONGEST_POLL && 2 * board.poll_time >= LONGEST_POLL) {
        board.guesses.is_paced = true;
    }
    board.poll_time = board.poll_time == 0 ? SHORTEST_POLL : 2 * board.poll_time;
    board.poll_time = board.poll_time < LONGEST_POLL ? board.poll_time : LONGEST_POLL;
    pass_time(board.poll_time);
    serve_events();
    return board.now;
}

int64_t board_wait_for_event(int64_t span) {
    run_until(after(span), true);
    serve_events();
    return board.now;
}

void board_wait(int64_t span) {
    const Time end = after(span);
    board_clock(); // so that even a wait of nothing moves on
    while (board.now < end) {
        board_wait_for_event(end - board.now);
    }
}

uint32_t board_start_timer(int64_t period, bool repeats) {
    period = period > PS_PER_US ? period : PS_PER_US;
    for (uint32_t i = 0; i < BOARD_TIMERS; i++) {
        if (!board.timers[i].is_taken) {
            board.timers[i] = (BoardTimer){true, repeats, period, after(period)};
            run_due_events();
            return BOARD_FIRST_TIMER + i;
        }
    }
    return 0;
}

void board_stop_timer(uint32_t event) {
    if (event >= BOARD_FIRST_TIMER) {
        board.timers[event - BOARD_FIRST_TIMER].is_taken = board.is_pending[event] = false;
    }
}

bool board_allow_events(bool allows) {
    const bool allowed = !board.holds_events;
    board.holds_events = !allows;
    return allowed;
}
