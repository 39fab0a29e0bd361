// The port pins: what the firmware, its peripherals and the world outside each do to them.
#ifndef AVR_PINS_H
#define AVR_PINS_H

#include "frontends/boards/avr/machine.h"

#include <avr_ioport.h>

// What a peripheral makes of a pin.
typedef enum {
    PIN_RELEASED,
    PIN_LOW, // if the firmware has made it an output
    PIN_HIGH,
    PIN_OPEN_DRAIN, // the port can only pull it low
    PIN_FORCED_LOW, // whatever its direction
    PIN_FORCED_HIGH,
    PIN_FORCED_INPUT
} Override;

// What the I2C bus does to a pin.
typedef enum { NOT_PULLED, PULLED_UP, PULLED_LOW } Pull;

void pins_attach(void);
void pins_add_port(const avr_ioport_t *port);
// Once the first orders have been read.
void pins_wire_dout(void);
bool pin_exists(Pin pin);
void pin_watch(Unit *unit, Pin pin);
// Where two units want a pin, the later one has it.
void pin_override(Unit *unit, Pin pin, Override override);
// The same for an input such as "MISO", with a note if the firmware wants it as an output.
void pin_claim_input(Unit *unit, Pin pin, bool is_claimed, const char *role);
void pin_pull(Pin pin, Pull pull);
// Call it after a write to an I2C device, which may change the outputs of the device.
void pins_follow_devices(void);
void pin_toggle_port_bit(Pin pin);
// A pin that floats keeps its last level.
bool pin_is_high(Pin pin);
bool pin_is_output(Pin pin);
bool pin_floats(Pin pin);
int32_t pin_millivolts(Pin pin);
// Whether an interrupt must see each change of the display's DOUT, and not only a read.
void pins_follow_dout(bool follows);

static inline Override level_override(bool is_high) {
    return is_high ? PIN_HIGH : PIN_LOW;
}

#endif
