// The two-wire interface, as the master of the I2C bus. It moves whole bytes, so SDA and SCL make
// no edges.
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/units.h"

enum { TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWWC = 0x08, TWEN = 0x04 }; // TWCR
enum { TWIE = 0x01 };
enum { TWPS = 0x03 };        // TWSR
enum { BITS_OF_A_BYTE = 9 }; // with the acknowledge

// As avr-libc names them.
typedef enum {
    TW_START = 0x08,
    TW_REP_START = 0x10,
    TW_MT_SLA_ACK = 0x18,
    TW_MT_SLA_NACK = 0x20,
    TW_MT_DATA_ACK = 0x28,
    TW_MT_DATA_NACK = 0x30,
    TW_MR_SLA_ACK = 0x40,
    TW_MR_SLA_NACK = 0x48,
    TW_MR_DATA_ACK = 0x50,
    TW_MR_DATA_NACK = 0x58,
    TW_NO_INFO = 0xF8
} Status;

typedef struct {
    Unit unit;
    const avr_twi_t *registers;
    Status status; // of the last step that has ended
    bool is_busy, is_starting;
    uint64_t end_cycle;
    uint8_t twdr;
} Twi;

static bool has_twcr(const Twi *twi, uint32_t bit) {
    return has_bits(twi->registers->r_twcr, bit);
}

static void release_bus(Twi *twi) {
    twi->status = TW_NO_INFO;
    twi->is_busy = false;
}

static void reset(Unit *unit) {
    ((Twi *)unit)->twdr = UINT8_MAX;
    release_bus((Twi *)unit);
}

static Status end_step(Twi *twi) {
    if (twi->is_starting) {
        return twi->status == TW_NO_INFO ? TW_START : TW_REP_START;
    }
    if (twi->status <= TW_REP_START && twi->twdr % 2 == 1) {
        return i2c_start(machine.now, twi->twdr / 2) ? TW_MR_SLA_ACK : TW_MR_SLA_NACK;
    }
    if (twi->status <= TW_REP_START) {
        return i2c_start(machine.now, twi->twdr / 2) ? TW_MT_SLA_ACK : TW_MT_SLA_NACK;
    }
    if (twi->status <= TW_MT_DATA_NACK) {
        return i2c_write(machine.now, twi->twdr) ? TW_MT_DATA_ACK : TW_MT_DATA_NACK;
    }
    // A device sends no more after a byte that was not acknowledged.
    twi->twdr = twi->status != TW_MR_DATA_NACK ? i2c_read(machine.now) : UINT8_MAX;
    return has_twcr(twi, TWEA) ? TW_MR_DATA_ACK : TW_MR_DATA_NACK;
}

static void catch_up(Unit *unit) {
    Twi *twi = (Twi *)unit;
    if (twi->is_busy && unit_cycles(unit) >= twi->end_cycle) {
        twi->is_busy = false;
        twi->status = end_step(twi);
        set_bits(twi->registers->r_twcr, TWINT, true);
        pins_follow_devices();
    }
}

static void begin_step(Twi *twi, bool is_starting) {
    const uint64_t twbr = machine.data[twi->registers->r_twbr];
    const uint32_t twps = machine.data[twi->registers->r_twsr] & TWPS;
    const uint64_t cycles_a_bit = 16 + 2 * (twbr << 2 * twps);
    twi->is_busy = true;
    twi->is_starting = is_starting;
    twi->end_cycle = unit_cycles(&twi->unit) + (is_starting ? 1 : BITS_OF_A_BYTE) * cycles_a_bit;
}

static void write_twcr(Twi *twi, uint8_t value) {
    const bool acts = (value & TWINT) != 0 && !twi->is_busy;
    if ((value & TWEN) == 0 || (acts && (value & TWSTO) != 0)) {
        release_bus(twi);
    }
    if (acts && (value & TWEN) != 0 && ((value & TWSTA) != 0 || twi->status != TW_NO_INFO)) {
        begin_step(twi, (value & TWSTA) != 0);
    }
}

static void on_write(Unit *unit, Write write) {
    Twi *twi = (Twi *)unit;
    if (write.address == twi->registers->r_twcr) {
        write_twcr(twi, write.value);
    } else if (write.address == twi->registers->r_twdr) {
        set_bits(twi->registers->r_twcr, TWWC, !has_twcr(twi, TWINT));
        twi->twdr = has_twcr(twi, TWINT) ? write.value : twi->twdr;
    } else if (write.address == twi->registers->r_twar && write.value != 0) {
        note_unmodelled("the TWI as a slave");
    }
}

static Time plan(Unit *unit) {
    const Twi *twi = (Twi *)unit;
    const I2cLayout *pins = &machine.layout.i2c;
    uint8_t *twsr = &machine.data[twi->registers->r_twsr];
    *twsr = (uint8_t)((*twsr & TWPS) | (twi->is_busy ? TW_NO_INFO : twi->status));
    machine.data[twi->registers->r_twdr] = twi->twdr;
    pin_claim_input(unit, pins->sda, has_twcr(twi, TWEN), "SDA of a TWI that is on");
    pin_claim_input(unit, pins->scl, has_twcr(twi, TWEN), "SCL of a TWI that is on");
    return twi->is_busy ? clock_time(&unit->clock, twi->end_cycle) : NEVER;
}

void twi_attach(const avr_twi_t *registers) {
    static const UnitKind kind = {sizeof(Twi), .reset = reset, .catch_up = catch_up,
                                  .on_write = on_write, .plan = plan};
    const Address twcr = registers->r_twcr;
    Twi *twi = unit_add(&kind, machine.layout.i2c.prr);
    twi->registers = registers;
    interrupt_add(&twi->unit, registers->twi.vector, request_of(twcr, TWINT, twcr, TWIE),
                  FLAG_OF_STATE);
    machine.registers[twcr].cleared_by_one = TWINT;
    machine.registers[twcr].strobes = TWSTO;
    machine.registers[twcr].read_only = TWWC;
    unit_watch_writes(&twi->unit, registers->r_twsr);
    unit_watch_writes(&twi->unit, registers->r_twdr);
    unit_watch_writes(&twi->unit, registers->r_twar);
}
