// What the pins and timers do by themselves.
#include "frontends/boards/host/state.h"

BoardState board;

static char level_of(uint32_t pin) {
    const BoardPin *state = &board.pins[pin];
    const int32_t outside = orders.outside[pin];
    if (state->spi.owns) {
        return state->spi.is_set ? '1' : '0';
    }
    if ((state->mode & BOARD_OPEN_DRAIN) != 0 ? !state->is_set
                                              : (state->mode & BOARD_OUTPUT) != 0) {
        return state->is_set ? '1' : '0';
    }
    if (outside != LINK_FLOATING) {
        return outside == LINK_HIGH || outside > LINK_HOST_SUPPLY_MV / 2 ? 'h' : 'l';
    }
    if ((state->mode & BOARD_PULL_UP) != 0) {
        return 'h';
    }
    return (state->mode & BOARD_PULL_DOWN) != 0 ? 'l' : 'z';
}

static void raise_event(uint32_t event) {
    board.is_pending[event] = board.has_pending = true;
}

void mark_guesses(void) {
    Guesses *guesses = &board.guesses;
    if (guesses->count > 0) {
        trace_guesses(board.now, guesses->count, guesses->length, guesses->idle);
        guesses->count = 0;
        guesses->length = guesses->idle = 0;
    }
}

void update_pin(uint32_t pin, uint32_t site) {
    const char level = level_of(pin);
    if (!trace_is_new_level(pin, level)) {
        return;
    }
    orders_note_change(pin);
    mark_guesses();
    const bool is_edge = trace_change(board.now, pin, level, site);
    const uint32_t edge = trace.is_high[pin] ? BOARD_ON_RISE : BOARD_ON_FALL;
    if (is_edge && (board.pins[pin].watched_edges & edge) != 0) {
        raise_event(pin);
    }
}

void sense_pin(uint32_t pin) {
    if (pin == orders.dout_pin && orders_update_dout(board.now)) {
        board.next_due = board.now; // other orders may have come before the answer
        update_pin(pin, 0);
    }
}

void board_wake(void) {
    for (uint32_t i = 0; i < board.thread_count; i++) {
        board.threads[i].due = board.threads[i].wakes_early ? board.now : board.threads[i].due;
    }
}

static void expect_event(Time time) {
    board.next_due = earlier_time(time, board.next_due);
}

static void run_orders(void) {
    const size_t waiting = orders_waiting_bytes();
    for (uint32_t pin = 0; orders_take_change(board.now, &pin);) {
        update_pin(pin, 0);
    }
    if (orders_waiting_bytes() > waiting) {
        board_wake();
    }
    expect_event(orders_next_time());
}

static void run_pwm(uint32_t pin) {
    BoardPin *state = &board.pins[pin];
    if (state->next_edge <= board.now) {
        state->is_set = !state->is_set;
        state->next_edge += state->is_set ? state->high : state->period - state->high;
        update_pin(pin, 0);
    }
    expect_event(state->next_edge);
}

static void run_timer(uint32_t index) {
    BoardTimer *timer = &board.timers[index];
    if (timer->due <= board.now) {
        raise_event(BOARD_FIRST_TIMER + index);
        timer->due = timer->repeats ? timer->due + timer->period : NEVER;
    }
    expect_event(timer->due);
}

void run_due_events(void) {
    board.next_due = NEVER;
    run_orders();
    for (uint32_t pin = 0; pin < BOARD_PINS; pin++) {
        if (board.pins[pin].period > 0) {
            run_pwm(pin);
        }
    }
    for (uint32_t i = 0; i < BOARD_TIMERS; i++) {
        if (board.timers[i].is_taken) {
            run_timer(i);
        }
    }
}
