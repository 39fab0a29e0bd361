#include "frontends/boards/host/state.h"

enum {
    // A pin that a program has written so often is bit-banged, and is not the SPI's.
    WRITES_OF_A_BIT_BANGED_PIN = 8,
    NUMBERED_ADC_CHANNELS = 8
};

// A pin that the board lacks is ignored, as on an Arduino, where -1 or 255 stands for none.
static uint32_t pin_or_none(uint32_t pin) {
    return pin < BOARD_PINS ? pin : BOARD_PINS;
}

// Which pins an SPI has by default depends on the board, so they are taken to be the display's.
uint32_t resolve_pin(uint32_t pin) {
    const bool is_free = orders.clock_pin < BOARD_PINS &&
                         board.pins[orders.clock_pin].writes < WRITES_OF_A_BIT_BANGED_PIN;
    const uint32_t wired = pin == BOARD_SCK && is_free    ? orders.clock_pin
                           : pin == BOARD_MOSI && is_free ? orders.data_pin
                           : pin == BOARD_MISO            ? orders.dout_pin
                                                          : pin;
    return wired < BOARD_PINS ? wired : pin_or_none(pin);
}

uint32_t board_find_pin(const char *name) {
    return pin_or_none(trace_find_pin(name));
}

uint32_t board_find_adc_pin(uint32_t number) {
    const bool is_channel =
        number < NUMBERED_ADC_CHANNELS && (orders.outside[number] == LINK_FLOATING ||
                                           orders.outside[BOARD_A0 + number] != LINK_FLOATING);
    return is_channel ? BOARD_A0 + number : number;
}

static BoardPin *use_pin(uint32_t *pin) {
    pass_a_write();
    *pin = resolve_pin(*pin);
    return &board.pins[*pin];
}

void board_set_mode(uint32_t pin, uint32_t mode) {
    BoardPin *state = use_pin(&pin);
    state->mode = mode;
    state->period = 0;
    state->spi.owns = false;
    update_pin(pin, board.site);
}

void board_write(uint32_t pin, bool is_high) {
    const bool is_by_number = resolve_pin(pin) == pin;
    BoardPin *state = use_pin(&pin);
    // Until it has sent, an SPI that names no pins may be one for another device.
    if (!state->spi.owns || (state->spi.is_assumed && !state->spi.has_sent)) {
        state->writes += is_by_number && state->writes < WRITES_OF_A_BIT_BANGED_PIN;
        state->spi.is_set = is_high;
    } else if (state->spi.is_set != is_high) {
        trace_note("a write to pin %s does nothing, because the SPI has the pin",
                   trace_pin_name(pin));
    }
    state->is_set = is_high;
    state->period = 0;
    update_pin(pin, board.site);
}

bool board_read(uint32_t pin) {
    use_pin(&pin);
    sense_pin(pin);
    return trace.is_high[pin];
}

uint32_t board_read_adc(uint32_t pin, uint32_t bits) {
    use_pin(&pin);
    if (trace.levels[pin] == 'z') {
        trace_note("the ADC reads %s, which nothing drives; --drive gives it a voltage",
                   trace_pin_name(pin));
    }
    const int64_t millivolts =
        orders.outside[pin] >= 0 ? orders.outside[pin] : trace.is_high[pin] * LINK_HOST_SUPPLY_MV;
    const int64_t steps = INT64_C(1) << bits;
    return (uint32_t)(millivolts < LINK_HOST_SUPPLY_MV ? millivolts * steps / LINK_HOST_SUPPLY_MV
                                                       : steps - 1);
}

void board_watch(uint32_t pin, uint32_t edges) {
    use_pin(&pin)->watched_edges = edges;
    if (pin == orders.dout_pin && edges != 0) {
        trace_note("an interrupt from dout is not modelled on this board");
    }
}

void board_pwm(uint32_t pin, int64_t period, int64_t high) {
    BoardPin *state = use_pin(&pin);
    const bool pulses = high > 0 && high < period;
    if (!pulses || state->period == 0) {
        state->is_set = high > 0;
        state->next_edge = board.now + high;
    }
    state->mode = BOARD_OUTPUT;
    state->spi.owns = false;
    state->period = pulses ? period : 0;
    state->high = high;
    update_pin(pin, board.site);
    run_due_events();
}

int64_t board_wait_for_level(uint32_t pin, bool is_high, int64_t deadline) {
    use_pin(&pin);
    for (; trace.is_high[pin] != is_high && board.now < deadline; run_due_events()) {
        board_wait_for_event(earlier_time(board.next_due, deadline) - board.now);
    }
    return trace.is_high[pin] == is_high ? board.now : -1;
}
