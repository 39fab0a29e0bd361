// An SPI controller. As on an ESP32, a Pico, a Teensy or an STM32, it reaches a pin only from its
// start until the program sets that pin's mode. A software SPI writes plain outputs.
#include "frontends/boards/host/state.h"

static bool is_software(const BoardSpi *spi) {
    return spi->rate_source == BOARD_RATE_SOFTWARE;
}

static void drive(const BoardSpi *spi, uint32_t pin, bool is_high) {
    if (is_software(spi)) {
        board_write(pin, is_high);
    } else {
        board.pins[pin].spi.is_set = is_high;
        update_pin(pin, board.site);
    }
}

static void take_pin(const BoardSpi *spi, uint32_t named, bool is_high) {
    const uint32_t pin = resolve_pin(named);
    if (pin >= BOARD_PINS) {
        return;
    }
    BoardPin *state = &board.pins[pin];
    state->spi.owns = state->spi.has_owned = !is_software(spi);
    state->spi.is_assumed = pin != named;
    state->mode = is_software(spi) ? BOARD_OUTPUT : state->mode;
    board.pins[named].spi = state->spi; // for when the display turns out to be bit-banged
    drive(spi, pin, is_high);
}

void board_spi_begin(const BoardSpi *spi) {
    pass_a_write();
    take_pin(spi, spi->sck, spi->polarity != 0);
    take_pin(spi, spi->mosi, false);
}

static void release_pin(uint32_t pin) {
    board_set_mode(pin, BOARD_INPUT);
    if (pin < BOARD_PINS) {
        board.pins[pin].spi.has_owned = board.pins[resolve_pin(pin)].spi.has_owned = false;
    }
}

void board_spi_end(const BoardSpi *spi) {
    release_pin(spi->sck);
    release_pin(spi->mosi);
}

static void note_pin(uint32_t pin) {
    if (pin >= BOARD_PINS) {
        return;
    }
    BoardPin *state = &board.pins[pin];
    state->spi.has_sent = true;
    if (!state->spi.has_owned) {
        trace_note("the SPI sends nothing, because SPI.begin() has not started it");
    } else if (!state->spi.owns) {
        trace_note("the SPI does not reach pin %s, because the pin's mode was set after the SPI "
                   "was started; set the mode first, or not at all",
                   trace_pin_name(pin));
    }
}

static void note_rate(const BoardSpi *spi) {
    static const char *const causes[] = {
        [BOARD_RATE_DEFAULT] = "the program gives its SPI no rate, and boards differ",
        [BOARD_RATE_DIVIDER] = "the rate that setClockDivider gives depends on the board",
        [BOARD_RATE_SOFTWARE] = "the rate of a SoftSPI depends on the board"};
    if (spi->rate_source != BOARD_RATE_GIVEN) {
        trace_note("%s; it is taken to be %g MHz%s", causes[spi->rate_source], spi->hertz / 1e6,
                   is_software(spi) ? ", slowed by a pin write for each edge" : "");
    }
    if (spi->rate_source != BOARD_RATE_GIVEN && !is_software(spi) && !board.has_guessed_rate) {
        board.has_guessed_rate = true;
        trace_comment(LINK_GUESSED_RATE, "");
    }
}

static void pass_half_a_period(const BoardSpi *spi) {
    const int64_t edges_a_second = 2 * (int64_t)(spi->hertz > 0 ? spi->hertz : 1);
    const Time span = (PS_PER_S + edges_a_second - 1) / edges_a_second;
    (spi->rate_source == BOARD_RATE_GIVEN ? pass_time : pass_guessed_time)(span);
}

static uint8_t exchange(const BoardSpi *spi, uint8_t byte) {
    const bool idles_high = spi->polarity != 0;
    const bool samples_late = spi->phase != 0;
    uint32_t received = 0;
    for (uint32_t i = 0; i < 8; i++) {
        const uint32_t bit = spi->is_lsb_first != 0 ? i : 7 - i;
        if (samples_late) {
            pass_half_a_period(spi);
            drive(spi, spi->sck, !idles_high);
        }
        drive(spi, spi->mosi, (((uint32_t)byte >> bit) & 1U) != 0);
        pass_half_a_period(spi);
        sense_pin(spi->miso);
        received |= (uint32_t)trace.is_high[spi->miso] << bit;
        drive(spi, spi->sck, samples_late == idles_high);
        if (!samples_late) {
            pass_half_a_period(spi);
            drive(spi, spi->sck, idles_high);
        }
    }
    return (uint8_t)received;
}

void board_spi_transfer(const BoardSpi *spi, uint8_t *bytes, size_t count) {
    BoardSpi wired = *spi;
    wired.sck = resolve_pin(spi->sck);
    wired.mosi = resolve_pin(spi->mosi);
    wired.miso = resolve_pin(spi->miso);
    if (count > 0 && !is_software(spi)) {
        note_pin(wired.sck);
        note_pin(wired.mosi);
    }
    if (count > 0) {
        note_rate(spi);
    }
    pass_a_write();
    drive(&wired, wired.sck, spi->polarity != 0);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = exchange(&wired, bytes[i]);
    }
}
