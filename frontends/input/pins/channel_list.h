// The signals of a waveform that a search for pins may choose among.
#ifndef PINS_CHANNEL_LIST_H
#define PINS_CHANNEL_LIST_H

#include "frontends/input/pins/channels.h"
#include "frontends/input/waveform/wiring.h"

// The arrays are by source.
typedef struct {
    Wire wires[SOURCES];
    char *names[SOURCES]; // as --pin takes them
    bool is_serial_pin[SOURCES];
    bool is_of_program;
    uint32_t spi_clock_net, spi_select_net; // of an AVR, or LEDSIM_NONE
    uint32_t count;                         // from FIRST_CHANNEL on
} ChannelList;

// Adds a signal unless it is listed. Returns its source, or LEDSIM_NONE if there is no room.
uint32_t channel_list_add(ChannelList *list, const Signals *signals, Wire wire);
// Adds each bit of each signal that is not among `pins`. Returns false if there are too many.
bool channel_list_fill(ChannelList *list, const Waveform *waveform, const Wire pins[MOST_PINS]);
// What the channels do in an excerpt. `evidence` starts with the first channel's. The caller
// destroys the result.
Channels *channel_list_analyse(const ChannelList *list, const Excerpt *excerpt,
                               const TapEvidence *evidence);
void channel_list_free(ChannelList *list);

#endif
