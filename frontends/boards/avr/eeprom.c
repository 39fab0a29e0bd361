#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/units.h"

#define WRITE_TIME (3400 * PS_PER_S / 1000000)
#define CLASSIC_WRITE_TIME (8500 * PS_PER_S / 1000000)

// EECR. EEPM1 writes without erasing, and EEPM0 only erases.
enum { EEPM1 = 0x20, EEPM0 = 0x10, EERIE = 0x08, EEMPE = 0x04, EEPE = 0x02, EERE = 0x01 };
enum { CYCLES_TO_WRITE = 4 };

typedef struct {
    Unit unit;
    const avr_eeprom_t *registers;
    uint8_t *bytes;
    uint64_t unlocked_until; // a cycle
    Time busy_until;
    uint8_t wants_interrupt;
} Eeprom;

static void on_write(Unit *unit, Write write) {
    Eeprom *eeprom = (Eeprom *)unit;
    const avr_eeprom_t *registers = eeprom->registers;
    const uint32_t address =
        read_field((Bit){registers->r_eearh, 0}, 8) << 8 | machine.data[registers->r_eearl];
    uint8_t *byte = &eeprom->bytes[address % registers->size];
    uint8_t *data = &machine.data[registers->r_eedr];
    if (write.address != registers->r_eecr || machine.now < eeprom->busy_until) {
        return;
    }
    if ((write.value & EEPE) != 0 && unit_cycles(unit) <= eeprom->unlocked_until) {
        *byte = (write.value & EEPM1) != 0 ? *byte : UINT8_MAX;
        *byte &= (write.value & EEPM0) != 0 ? UINT8_MAX : *data;
        eeprom->busy_until =
            machine.now + (machine.layout.is_classic ? CLASSIC_WRITE_TIME : WRITE_TIME);
    } else if ((write.value & EEMPE) != 0) {
        eeprom->unlocked_until = unit_cycles(unit) + CYCLES_TO_WRITE;
    } else if ((write.value & EERE) != 0) {
        *data = *byte;
    }
}

static Time plan(Unit *unit) {
    Eeprom *eeprom = (Eeprom *)unit;
    const Address eecr = eeprom->registers->r_eecr;
    const bool is_busy = machine.now < eeprom->busy_until;
    set_bits(eecr, EEPE, is_busy);
    eeprom->wants_interrupt = !is_busy && has_bits(eecr, EERIE);
    return is_busy ? eeprom->busy_until : NEVER;
}

void eeprom_attach(const avr_eeprom_t *registers, uint8_t *contents) {
    static const UnitKind kind = {sizeof(Eeprom), .on_write = on_write, .plan = plan};
    Eeprom *eeprom = unit_add(&kind, (Bit){0});
    eeprom->registers = registers;
    eeprom->bytes = contents;
    interrupt_add_condition(&eeprom->unit, registers->ready.vector, &eeprom->wants_interrupt);
    machine.registers[registers->r_eecr].strobes = EEMPE | EEPE | EERE;
    unit_watch_writes(&eeprom->unit, registers->r_eecr);
}
