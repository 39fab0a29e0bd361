#include "frontends/output/evidence/pin_history.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"

#include <string.h>

static void on_bit(void *user, ledsim_time time, ledsim_level level, uint64_t index) {
    PinHistory *history = user;
    if (!history->has_missed_bits) {
        history->taken = (TakenBit){time, level, (uint32_t)index};
    }
}

static void on_write(void *user, const ledsim_write *write) {
    PinHistory *history = user;
    history->has_missed_bits = false;
    if (write->outcome == LEDSIM_WRITE_SHOWN) {
        history->open.start = write->start;
        history->open.bits = (uint32_t)write->count;
    }
}

// Several ICs each describe a write, and only the first description is kept. A narrow lane shows
// only the start of a description, so a text that follows a colon moves there.
static void on_transfer(Watcher *watcher, ledsim_time time, const char *description) {
    Transfer *open = &((PinHistory *)watcher)->open;
    const char *colon = strstr(description, ": \"");
    if (open->description[0] != '\0') {
        return;
    }
    open->end = time;
    open->flags = 1;
    if (colon == NULL) {
        snprintf(open->description, sizeof open->description, "%s", description);
    } else {
        const char *rest = strrchr(description, '"') + 1;
        snprintf(open->description, sizeof open->description, "%.*s %.*s%s",
                 (int)(rest - colon - 2), colon + 2, (int)(colon - description), description, rest);
    }
}

// A scanned display takes one column at a time, so no one write says what the columns make.
static void add_scanned_text(PinHistory *history) {
    const ledsim_spec *spec = history->spec;
    char description[sizeof history->open.description];
    if (ledsim_spec_count(spec, LEDSIM_COUNT_STROBES) <= 1 ||
        history->open.bits <
            ledsim_spec_count(spec, LEDSIM_COUNT_STAGES) / ledsim_ic_count(history->display)) {
        return;
    }
    ledsim_take_settled_frame(history->display, history->frame);
    memcpy(description, history->open.description, sizeof description);
    snprintf(history->open.description, sizeof description, "\"%.64s\" %s", history->frame->text,
             description);
}

static void close_transfer(PinHistory *history) {
    add_scanned_text(history);
    history->open.start = history->open.bits > 0 ? history->open.start : history->open.end;
    series_append(&history->transfers, &history->open);
    history->open = (Transfer){0};
}

static uint32_t pins_not_at_rest(const ledsim_spec *spec, PinStep step) {
    uint32_t pins = 0;
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        const ledsim_level level = step_level(step, pin);
        pins |= (uint32_t)(level != LEDSIM_X && level != part_resting_level(spec, pin)) << pin;
    }
    return pins;
}

void pin_history_record(PinHistory *history, ledsim_time length) {
    const ledsim_level dout = ledsim_dout(history->display);
    PinStep step = {.time = ledsim_now(history->display),
                    .flags = (uint32_t)(dout != step_level(history->last, STEP_DOUT)) << STEP_DOUT};
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        const ledsim_level level = ledsim_pin_level(history->display, pin);
        step.levels |= (uint32_t)level << (2 * pin);
        step.flags |= (uint32_t)(level != step_level(history->last, pin)) << pin;
    }
    const bool has_changed = step.flags != 0 || history->steps.count == 0;
    history->used_pins |=
        history->steps.count == 0 ? pins_not_at_rest(history->spec, step) : step.flags;
    step.flags |= (uint32_t)dout << STEP_DOUT_LEVEL;
    history->last = step;
    history->length = length;
    if (has_changed) {
        series_append(&history->steps, &step);
    }
    if (history->taken.time != LEDSIM_NEVER) {
        series_append(&history->bits, &history->taken);
        history->taken.time = LEDSIM_NEVER;
    }
    if (history->open.description[0] != '\0') {
        close_transfer(history);
    }
}

static bool catch_up(Watcher *watcher, ledsim_time until, Problem *problem) {
    PinHistory *history = (PinHistory *)watcher;
    (void)problem;
    watcher->due = until + 1;
    if (until > 0) {
        history->record(history, until - 1);
    }
    return true;
}

static bool on_end(Watcher *watcher, Problem *problem) {
    PinHistory *history = (PinHistory *)watcher;
    (void)problem;
    history->record(history, ledsim_now(history->display));
    return true;
}

void pin_history_start(PinHistory *history, ledsim_display *display) {
    *history = (PinHistory){.watcher = {.catch_up = catch_up,
                                        .on_end = on_end,
                                        .on_transfer = on_transfer,
                                        .follows_dout = true},
                            .record = pin_history_record,
                            .display = display,
                            .spec = ledsim_display_spec(display),
                            .steps.item_size = sizeof(PinStep),
                            .bits.item_size = sizeof(TakenBit),
                            .transfers.item_size = sizeof(Transfer),
                            .has_missed_bits = ledsim_now(display) > 0,
                            .taken.time = LEDSIM_NEVER,
                            .frame = must_have(ledsim_frame_create(display))};
    ledsim_add_write_listener(
        display, &(ledsim_write_listener){.user = history, .on_bit = on_bit, .on_write = on_write});
}

void pin_history_forget(PinHistory *history, ledsim_time before) {
    series_forget(&history->steps, before);
    series_forget(&history->bits, before);
    series_forget(&history->transfers, before);
}

void pin_history_stop(PinHistory *history) {
    history->watcher = (Watcher){.due = LEDSIM_NEVER};
    ledsim_remove_write_listener(history->display, history);
}

void pin_history_free(PinHistory *history) {
    pin_history_stop(history);
    series_free(&history->steps);
    series_free(&history->bits);
    series_free(&history->transfers);
    ledsim_frame_destroy(history->frame);
}
