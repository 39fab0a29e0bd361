// Tries the channels that a search has left over as the display's optional pins, such as a reset.
// To tie such a pin off while the driver drives it would hide the driver's bugs.
#ifndef PINS_SPARE_CHANNELS_H
#define PINS_SPARE_CHANNELS_H

#include "frontends/common/text.h"
#include "frontends/input/pins/channels.h"

// Wires the channels that behave like an optional pin. Adds a sentence to `doubts` for each that
// is left out and could change the result, and a line to `notes` for a reset that it assumes.
void spare_channels_wire(const ledsim_spec *spec, const Channels *channels, Patch *patch,
                         Text *doubts, Text *notes);
// False for a channel that has another use, or is not named like those that the patch uses.
bool spare_channel_may_be_pin(const Channels *channels, const Patch *patch, uint32_t source);

#endif
