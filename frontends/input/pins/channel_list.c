#include "frontends/input/pins/channel_list.h"

#include "frontends/common/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { WIDEST_SEARCHED_BUS = 32 };

static uint32_t find_wire(const Wire *wires, uint32_t count, const Wire *wire) {
    for (uint32_t i = 0; i < count; i++) {
        if (wires[i].kind == WIRE_SIGNAL && wires[i].signal->net == wire->signal->net &&
            wires[i].bit == wire->bit) {
            return i;
        }
    }
    return LEDSIM_NONE;
}

uint32_t channel_list_add(ChannelList *list, const Signals *signals, Wire wire) {
    const uint32_t source = FIRST_CHANNEL + list->count;
    const uint32_t listed = find_wire(list->wires, source, &wire);
    if (listed != LEDSIM_NONE || source == SOURCES) {
        return listed;
    }
    Text name = {0};
    wire_describe(signals, &wire, &name);
    list->wires[source] = wire;
    list->names[source] = copy_text(text_of(&name));
    list->count++;
    text_free(&name);
    return source;
}

// An AVR's port pin has an alias with its Arduino name: PB0 is D8, and PC0 is A0. Returns NULL for
// any other signal.
static const Signal *arduino_name_of(const Signals *signals, const Signal *pin) {
    const Signal *found = NULL;
    for (const Signal *alias = pin;
         *signal_leaf(signals, pin) == 'P' && alias < signals->items + signals->count; alias++) {
        const char *name = signal_leaf(signals, alias);
        if (alias->net == pin->net && strspn(name, "AD") == 1 && isdigit((unsigned char)name[1])) {
            found = alias; // the last one, since A0 comes after D14
        }
    }
    return found;
}

// An AVR's SS is the pin before its MOSI or its SCK, whichever comes first in their port.
static void find_spi_pins(ChannelList *list, const Signals *signals) {
    list->spi_clock_net = list->spi_select_net = LEDSIM_NONE;
    for (const Signal *signal = signals->items; signal < signals->items + signals->count;
         signal++) {
        const char *name = signal_leaf(signals, signal);
        if (is_one_of(name, "MOSI SCK") && signal->net - 1 < list->spi_select_net) {
            list->spi_select_net = signal->net - 1;
        }
        list->spi_clock_net = same_word(name, "SCK") ? signal->net : list->spi_clock_net;
    }
}

bool channel_list_fill(ChannelList *list, const Waveform *waveform, const Wire pins[MOST_PINS]) {
    const Signals *signals = &waveform->signals;
    const bool is_sketch = has_extension(waveform->stream->name, ".ino") ||
                           has_extension(waveform->stream->name, ".pde");
    find_spi_pins(list, signals);
    for (const Signal *signal = signals->items; signal < signals->items + signals->count;
         signal++) {
        const Signal *alias = list->is_of_program ? arduino_name_of(signals, signal) : NULL;
        const char *arduino_name = alias != NULL ? signal_leaf(signals, alias) : "";
        const bool is_serial_pin = is_one_of(arduino_name, "D0 D1");
        Wire wire = {.kind = WIRE_SIGNAL,
                     .signal = is_sketch && alias != NULL ? alias : signal,
                     .is_named_by_number = is_sketch && *arduino_name == 'D' && !is_serial_pin};
        const bool is_searched = signal->is_logic && signal->width <= WIDEST_SEARCHED_BUS;
        for (; is_searched && wire.bit < signal->width; wire.bit++) {
            if (find_wire(pins, MOST_PINS, &wire) != LEDSIM_NONE) {
                continue;
            }
            const uint32_t source = channel_list_add(list, signals, wire);
            if (source == LEDSIM_NONE) {
                return false;
            }
            list->is_serial_pin[source] |= is_serial_pin;
        }
    }
    return true;
}

Channels *channel_list_analyse(const ChannelList *list, const Excerpt *excerpt,
                               const TapEvidence *evidence) {
    Channels *channels =
        channels_create(excerpt, (const char *const *)list->names, list->is_of_program);
    bool uses_spi = false;
    for (uint32_t source = FIRST_CHANNEL; source < FIRST_CHANNEL + list->count; source++) {
        uses_spi |= list->wires[source].signal->net == list->spi_clock_net &&
                    channels->items[source].edge_count > 0;
    }
    for (uint32_t i = 0; i < list->count && list->is_of_program; i++) {
        const uint32_t source = FIRST_CHANNEL + i;
        Channel *channel = &channels->items[source];
        // SPI.begin() drives SS high, and Serial.begin() leaves RX and TX high.
        const bool is_idle_select = uses_spi && channel->edge_count == 0 &&
                                    list->wires[source].signal->net == list->spi_select_net;
        const bool is_input =
            channel->level_count > 0 && evidence[i].weak_levels >= channel->level_count;
        channel->has_other_use = is_input || (channel->start != LEDSIM_LOW &&
                                              (list->is_serial_pin[source] || is_idle_select));
    }
    return channels;
}

void channel_list_free(ChannelList *list) {
    for (uint32_t source = 0; source < SOURCES; source++) {
        free(list->names[source]);
    }
}
