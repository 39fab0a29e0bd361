// Making, driving, saving and replaying a display.
#include "models/display.h"

#include <stdlib.h>
#include <string.h>

_Static_assert((int)LEDSIM_Z == (int)SIM_Z && (int)LEDSIM_X == (int)SIM_X, "levels must agree");
_Static_assert((int)LEDSIM_ERROR == (int)SIM_ERROR, "severities must agree");

static bool allocate_chain(Chain *chain, const Setup *setup) {
    void *state = malloc(chain_state_size(setup));
    if (state != NULL) {
        chain_attach(chain, setup, state);
    }
    return state != NULL;
}

ledsim_display *ledsim_create(const ledsim_config *config) {
    char reason[LEDSIM_MESSAGE_SIZE];
    ledsim_display *display =
        ledsim_check_config(config, reason) ? calloc(1, sizeof *display) : NULL;
    if (display == NULL) {
        return NULL;
    }
    const Setup *setup = &display->setup;
    setup_init(&display->setup, config);
    if (!allocate_chain(&display->live, setup) || !allocate_chain(&display->past, setup) ||
        !allocate_chain(&display->future, setup) ||
        !sim_journal_init(&display->journal, chain_state_size(setup))) {
        ledsim_destroy(display);
        return NULL;
    }
    glyph_book_init(&display->glyphs);
    chain_power_on(&display->live);
    sim_journal_restart(&display->journal, display->live.board, 0);
    return display;
}

void ledsim_destroy(ledsim_display *display) {
    if (display != NULL) {
        sim_journal_free(&display->journal);
        free(display->live.board);
        free(display->past.board);
        free(display->future.board);
        free(display);
    }
}

const ledsim_config *ledsim_get_config(const ledsim_display *display) {
    return &display->setup.config;
}

uint32_t ledsim_ic_count(const ledsim_display *display) {
    return display->setup.ic_count;
}

ledsim_time ledsim_now(const ledsim_display *display) {
    const Board *board = display->live.board;
    return sim_earlier(board->now, board->end);
}

// Far enough back for a settled frame, which ends up to an exposure before the present.
static SimTime journal_reach(const ledsim_display *display) {
    return display->setup.config.exposure +
           2 * (SIM_LEAST_EXPOSURE + 2 * display->live.board->cadence.period);
}

static inline void apply_pending(ledsim_display *display) {
    Board *board = display->live.board;
    if (sim_journal_needs_look(&display->journal, board->now)) {
        sim_journal_look(&display->journal, board, board->now, journal_reach(display));
    }
    sim_journal_write(&display->journal, board->now, board->pending);
    chain_step(&display->live, board->pending);
}

static inline ledsim_status move_on(ledsim_display *display, SimTime time) {
    const Board *board = display->live.board;
    if (time < board->now || time > LEDSIM_TIME_MAX) {
        return time < board->now ? LEDSIM_TIME_BACKWARDS : LEDSIM_TIME_OVERFLOW;
    }
    if (board->pending != board->inputs.nets) {
        apply_pending(display);
    }
    chain_advance(&display->live, time);
    return LEDSIM_OK;
}

ledsim_status ledsim_advance(ledsim_display *display, ledsim_time time) {
    const Board *board = display->live.board;
    if (board->end != SIM_NEVER) {
        return LEDSIM_ALREADY_FINISHED;
    }
    return time == board->now ? LEDSIM_OK : move_on(display, time);
}

__attribute__((flatten)) ledsim_status ledsim_set_pins(ledsim_display *display,
                                                       const ledsim_change *changes, size_t count) {
    Board *board = display->live.board;
    const uint32_t pin_count = display->setup.model->info.pin_count;
    if (board->end != SIM_NEVER) {
        return LEDSIM_ALREADY_FINISHED;
    }
    for (size_t i = 0; i < count; i++) {
        const ledsim_change change = changes[i];
        if (change.pin >= pin_count || change.level > LEDSIM_Z) {
            return LEDSIM_NO_SUCH_PIN;
        }
        const ledsim_status status =
            change.time == board->now ? LEDSIM_OK : move_on(display, change.time);
        if (status != LEDSIM_OK) {
            return status;
        }
        board->pending = sim_with_level(board->pending, change.pin, (SimLevel)change.level);
    }
    return LEDSIM_OK;
}

ledsim_status ledsim_set_pin(ledsim_display *display, ledsim_time time, ledsim_pin pin,
                             ledsim_level level) {
    return ledsim_set_pins(display, &(ledsim_change){time, pin, level}, 1);
}

ledsim_level ledsim_get_pin(const ledsim_display *display, ledsim_pin pin) {
    if (pin >= display->setup.model->info.pin_count) {
        return LEDSIM_X;
    }
    return (ledsim_level)sim_level(display->live.board->pending, pin);
}

bool ledsim_pin_was_driven(const ledsim_display *display, ledsim_pin pin) {
    return (uint32_t)pin < LEDSIM_MAX_PINS && sim_has(display->live.board->inputs.driven, pin);
}

void ledsim_commit(ledsim_display *display) {
    const Board *board = display->live.board;
    const bool has_work =
        board->pending != board->inputs.nets || chain_next_event(&display->live) == board->now;
    if (has_work && board->end == SIM_NEVER) {
        apply_pending(display);
    }
}

void ledsim_finish(ledsim_display *display) {
    if (display->live.board->end == SIM_NEVER) {
        ledsim_commit(display);
        chain_finish(&display->live);
    }
}

size_t ledsim_state_size(const ledsim_display *display) {
    return display->journal.state_size;
}

void ledsim_save(const ledsim_display *display, void *state) {
    memcpy(state, display->live.board, ledsim_state_size(display));
}

void ledsim_restore(ledsim_display *display, const void *state) {
    memcpy(display->live.board, state, ledsim_state_size(display));
    sim_journal_restart(&display->journal, state, display->live.board->now);
}

static Chain *replay_until(ledsim_display *display, SimTime time) {
    Chain *past = &display->past;
    SimBookmark *place = &display->past_place;
    const SimTime reached = place->page_number == 0 ? SIM_NEVER : past->board->now;
    const void *saved = sim_journal_rewind(&display->journal, place, reached, time);
    if (saved != NULL) {
        memcpy(past->board, saved, ledsim_state_size(display));
    }
    for (SimNets nets = 0; sim_journal_read(&display->journal, place, time, &nets);) {
        chain_advance(past, place->time);
        chain_step(past, nets);
    }
    return past;
}

static Chain *look_ahead(ledsim_display *display) {
    Chain *future = &display->future;
    ledsim_save(display, future->board);
    chain_step(future, future->board->pending);
    return future;
}

const Chain *display_state_at(ledsim_display *display, SimTime time) {
    Chain *chain =
        time < display->live.board->now ? replay_until(display, time) : look_ahead(display);
    chain_advance(chain, time);
    display->setup.model->integrate(chain);
    return chain;
}
