// The devices of the I2C bus, bit by bit on SDA and SCL, for a master that is the USI or software.
// The lines get their pull-ups with the first device, or with the USI's two-wire mode.
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/units.h"

enum { BITS_OF_A_BYTE = 8 };

typedef enum { PHASE_IDLE, PHASE_ADDRESS, PHASE_WRITE, PHASE_READ } Phase;

typedef struct {
    Unit unit;
    Phase phase;
    uint32_t clocks; // of this byte and its acknowledge
    uint8_t byte;    // shifts left, both in and out
    bool is_acknowledged;
} I2cPins;

static const I2cLayout *const pins = &machine.layout.i2c;
static bool has_pull_ups;

// Returns whether a device acknowledges it.
static bool deliver_byte(const I2cPins *slave) {
    const bool is_taken = slave->phase == PHASE_ADDRESS ? i2c_start(machine.now, slave->byte / 2)
                                                        : i2c_write(machine.now, slave->byte);
    pins_follow_devices();
    return is_taken;
}

static void begin_byte(I2cPins *slave) {
    slave->clocks = 0;
    if (!slave->is_acknowledged) {
        slave->phase = PHASE_IDLE;
    } else if (slave->phase == PHASE_ADDRESS) {
        slave->phase = slave->byte % 2 == 1 ? PHASE_READ : PHASE_WRITE;
    }
    if (slave->phase == PHASE_READ) {
        slave->byte = i2c_read(machine.now);
    }
}

static void on_clock_rise(I2cPins *slave, bool data_is_high) {
    if (slave->clocks++ < BITS_OF_A_BYTE) {
        slave->byte = (uint8_t)(slave->byte << 1 | data_is_high);
    } else {
        slave->is_acknowledged = !data_is_high;
    }
}

// Returns whether a device pulls SDA low for the next clock.
static bool on_clock_fall(I2cPins *slave) {
    if (slave->clocks == BITS_OF_A_BYTE) {
        return slave->phase != PHASE_READ && deliver_byte(slave);
    }
    if (slave->clocks > BITS_OF_A_BYTE) {
        begin_byte(slave);
    }
    return slave->phase == PHASE_READ && slave->byte <= INT8_MAX;
}

static void on_pin(Unit *unit, Pin pin, bool is_high) {
    I2cPins *slave = (I2cPins *)unit;
    if (pin == pins->sda && has_pull_ups && pin_is_high(pins->scl)) {
        slave->phase = is_high ? PHASE_IDLE : PHASE_ADDRESS;
        slave->clocks = 0;
    } else if (pin == pins->scl && slave->phase != PHASE_IDLE && is_high) {
        on_clock_rise(slave, pin_is_high(pins->sda));
    } else if (pin == pins->scl && slave->phase != PHASE_IDLE) {
        pin_pull(pins->sda, on_clock_fall(slave) ? PULLED_LOW : PULLED_UP);
    }
}

void i2c_pins_pull_up(void) {
    if (!has_pull_ups) {
        pin_pull(pins->sda, PULLED_UP);
        pin_pull(pins->scl, PULLED_UP);
        has_pull_ups = true;
    }
}

void i2c_pins_attach(void) {
    static const UnitKind kind = {sizeof(I2cPins), .on_pin = on_pin};
    Unit *unit = unit_add(&kind, (Bit){0});
    pin_watch(unit, pins->sda);
    pin_watch(unit, pins->scl);
}
