#include "frontends/boards/link/orders.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

Orders orders;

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

static uint32_t take_pin(char **rest) {
    return trace_find_pin(strtok_r(NULL, " ", rest));
}

static void obey(const char *order, char *rest) {
    if (strcmp(order, LINK_DRIVE) == 0 || strcmp(order, LINK_SEND) == 0) {
        Stimulus stimulus = {.time = take_number(&rest)};
        stimulus.pin = strcmp(order, LINK_DRIVE) == 0 ? take_pin(&rest) : ORDERS_SERIAL;
        stimulus.value = (int32_t)take_number(&rest);
        insert(&orders.coming, stimulus);
    } else if (strcmp(order, LINK_WIRE) == 0) {
        orders.dout_pin = take_pin(&rest);
    } else if (strcmp(order, LINK_SERIAL_PINS) == 0) {
        orders.data_pin = take_pin(&rest);
        orders.clock_pin = take_pin(&rest);
    } else if (strcmp(order, LINK_DATE) == 0) {
        orders.date = take_number(&rest);
        orders.has_date = true;
    } else if (strcmp(order, LINK_DEVICE) == 0) {
        if (i2c_add_device(rest, orders.date)->uses_date) {
            orders_date(); // for its note
        }
    } else if (strcmp(order, LINK_DOUT) == 0) {
        orders.outside[orders.dout_pin] = (int32_t)take_number(&rest);
        orders.dout_holds_until = take_number(&rest);
    } else {
        const Time limit = take_number(&rest);
        orders.limit = limit > orders.limit ? limit : orders.limit;
        orders.is_last_limit |= strcmp(order, LINK_END) == 0;
    }
}

// Returns whether the order was the level of DOUT.
static bool read_order(void) {
    static char *line;
    static size_t room;
    char *rest = NULL;
    if (orders.file == NULL || getline(&line, &room, orders.file) < 0) {
        refuse_run("this program is started by ledsim: see \"ledsim run --help\"");
    }
    line[strcspn(line, "\n")] = '\0';
    const char *order = strtok_r(line, " ", &rest);
    obey(order, rest);
    return strcmp(order, LINK_DOUT) == 0;
}

// Returns false at the last limit.
static bool read_next_limit(void) {
    const Time reached = orders.limit;
    trace_flush(reached);
    while (orders.limit == reached && !orders.is_last_limit) {
        read_order();
    }
    return orders.limit > reached;
}

void orders_open(void) {
    orders.file = fdopen(LINK_DESCRIPTOR, "re");
    orders.data_pin = orders.clock_pin = orders.dout_pin = TRACE_PINS;
    orders.date = LINK_USUAL_DATE;
    for (uint32_t pin = 0; pin < TRACE_PINS; pin++) {
        orders.outside[pin] = LINK_FLOATING;
    }
    read_next_limit();
}

int64_t orders_date(void) {
    if (!orders.has_date) {
        trace_note("the calendar starts at " LINK_USUAL_DATE_TEXT "; --date sets it");
    }
    return orders.date;
}

static Time next_stimulus_time(void) {
    const Stimuli *coming = &orders.coming;
    return coming->first < coming->end ? coming->items[coming->first].time : NEVER;
}

void orders_wait(void) {
    if (read_next_limit()) {
        return;
    }
    const size_t left = orders_waiting_bytes();
    if (left > 0) {
        trace_note("the program has not taken %zu byte%s of the serial input", left, plural(left));
    }
    if (next_stimulus_time() != NEVER) {
        trace_note("the run ends before the last input is driven; see --until");
    }
    trace_flush(orders.limit);
    _exit(0);
}

Time orders_next_time(void) {
    return earlier_time(next_stimulus_time(), i2c_bus.next_change);
}

bool orders_take_change(Time time, uint32_t *pin) {
    while (next_stimulus_time() <= time) {
        const Stimulus change = orders.coming.items[orders.coming.first++];
        if (change.pin != ORDERS_SERIAL) {
            *pin = change.pin;
            orders.outside[*pin] = change.value;
            return true;
        }
        insert(&orders.bytes, (Stimulus){.value = change.value});
    }
    if (!i2c_take_change(time, pin)) {
        return false;
    }
    orders.outside[*pin] = i2c_bus.values[*pin];
    return true;
}

bool orders_take_byte(uint8_t *byte) {
    if (orders_waiting_bytes() == 0) {
        return false;
    }
    *byte = (uint8_t)orders.bytes.items[orders.bytes.first++].value;
    return true;
}

// Asking takes far longer than an instruction, so the answer is kept for as long as it holds.
bool orders_update_dout(Time time) {
    if (time < orders.dout_holds_until) {
        return false;
    }
    trace_move_to(time);
    trace_comment(LINK_ASK, "");
    trace_flush(time);
    while (!read_order()) {
    }
    return true;
}
