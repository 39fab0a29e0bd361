#include "frontends/boards/link/orders.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

#include <stdlib.h>
#include <string.h>

static void insert(Stimuli *list, Stimulus stimulus) {
    if (list->first == list->end) { // so that a long run does not fill the memory
        list->first = list->end = 0;
    }
    size_t place = list->end;
    *APPEND(list->items, list->end) = stimulus;
    for (; place > list->first && list->items[place - 1].time > stimulus.time; place--) {
        list->items[place] = list->items[place - 1];
    }
    list->items[place] = stimulus;
}

static int64_t take_number(char **rest) {
    return strtoll(*rest, rest, 10);
}

static uint32_t take_pin(const Orders *orders, char **rest) {
    return trace_find_pin(orders->trace, strtok_r(NULL, " ", rest));
}

static void obey(Orders *orders, const char *order, char *rest) {
    if (strcmp(order, LINK_DRIVE) == 0 || strcmp(order, LINK_SEND) == 0) {
        Stimulus stimulus = {.time = take_number(&rest)};
        stimulus.pin = strcmp(order, LINK_DRIVE) == 0 ? take_pin(orders, &rest) : ORDERS_SERIAL;
        stimulus.value = (int32_t)take_number(&rest);
        insert(&orders->coming, stimulus);
    } else if (strcmp(order, LINK_WIRE) == 0) {
        orders->dout_pin = take_pin(orders, &rest);
    } else if (strcmp(order, LINK_SERIAL_PINS) == 0) {
        orders->data_pin = take_pin(orders, &rest);
        orders->clock_pin = take_pin(orders, &rest);
    } else if (strcmp(order, LINK_DATE) == 0) {
        orders->date = take_number(&rest);
        orders->has_date = true;
    } else if (strcmp(order, LINK_DEVICE) == 0) {
        if (i2c_add_device(&orders->bus, rest, orders->date)->uses_date) {
            orders_date(orders); // for its note
        }
    } else if (strcmp(order, LINK_DOUT) == 0) {
        orders->dout = (int32_t)take_number(&rest);
        orders->dout_holds_until = take_number(&rest);
    } else {
        const Time limit = take_number(&rest);
        orders->limit = limit > orders->limit ? limit : orders->limit;
        orders->is_last_limit |= strcmp(order, LINK_END) == 0;
    }
}

// Returns whether the order was the level of DOUT.
static bool read_order(Orders *orders) {
    static char *line;
    static size_t room;
    char *rest = NULL;
    if (orders->file == NULL || getline(&line, &room, orders->file) < 0) {
        refuse_run("this program is started by ledsim: see \"ledsim run --help\"");
    }
    line[strcspn(line, "\n")] = '\0';
    const char *order = strtok_r(line, " ", &rest);
    obey(orders, order, rest);
    return strcmp(order, LINK_DOUT) == 0;
}

void orders_open(Orders *orders, Trace *trace) {
    *orders = (Orders){.trace = trace,
                       .file = fdopen(LINK_DESCRIPTOR, "re"),
                       .data_pin = TRACE_PINS,
                       .clock_pin = TRACE_PINS,
                       .dout_pin = TRACE_PINS,
                       .bus = {.trace = trace},
                       .date = LINK_USUAL_DATE};
    orders_wait(orders);
}

int64_t orders_date(Orders *orders) {
    if (!orders->has_date) {
        trace_note(orders->trace,
                   "the calendar starts at " LINK_USUAL_DATE_TEXT "; --date sets it");
    }
    return orders->date;
}

bool orders_wait(Orders *orders) {
    const Time reached = orders->limit;
    trace_flush(orders->trace, reached);
    while (orders->limit == reached && !orders->is_last_limit) {
        read_order(orders);
    }
    return orders->limit > reached;
}

static Time next_stimulus_time(const Orders *orders) {
    const Stimuli *coming = &orders->coming;
    return coming->first < coming->end ? coming->items[coming->first].time : NEVER;
}

Time orders_next_time(const Orders *orders) {
    return earlier_time(next_stimulus_time(orders), orders->bus.next_change);
}

bool orders_take_change(Orders *orders, Time time, Stimulus *change) {
    while (next_stimulus_time(orders) <= time) {
        *change = orders->coming.items[orders->coming.first++];
        if (change->pin != ORDERS_SERIAL) {
            return true;
        }
        insert(&orders->bytes, (Stimulus){.value = change->value});
    }
    return i2c_take_change(&orders->bus, time, &change->pin, &change->value);
}

bool orders_take_byte(Orders *orders, uint8_t *byte) {
    if (orders_waiting_bytes(orders) == 0) {
        return false;
    }
    *byte = (uint8_t)orders->bytes.items[orders->bytes.first++].value;
    return true;
}

// Asking takes far longer than an instruction, so the answer is kept for as long as it holds.
bool orders_update_dout(Orders *orders, Time time) {
    if (time < orders->dout_holds_until) {
        return false;
    }
    trace_move_to(orders->trace, time);
    trace_comment(orders->trace, LINK_ASK, "");
    trace_flush(orders->trace, time);
    while (!read_order(orders)) {
    }
    return true;
}

void orders_finish(Orders *orders) {
    const size_t left = orders_waiting_bytes(orders);
    if (left > 0) {
        trace_note(orders->trace, "the program has not taken %zu byte%s of the serial input", left,
                   plural(left));
    }
    if (next_stimulus_time(orders) != NEVER) {
        trace_note(orders->trace, "the run ends before the last input is driven; see --until");
    }
    trace_flush(orders->trace, orders->limit);
}
