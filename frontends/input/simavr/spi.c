// The SPI master's SCK and MOSI, and the true length of a byte.
#include "frontends/input/simavr/machine.h"

#include <string.h>

enum {
    SPCR_ENABLED = 0x40,
    SPCR_LSB_FIRST = 0x20,
    SPCR_MASTER = 0x10,
    SPCR_IDLES_HIGH = 0x08,
    SPCR_LATE_PHASE = 0x04,
    SPCR_DIVIDER = 0x03,
    SPSR_DOUBLE = 0x01,
    SPSR_COLLISION = 0x40
};
enum { HALF_PERIODS = 16, PORT_B = 8 };

// The first whose name starts the MCU's. All are on port B.
static const struct {
    const char *mcu;
    uint32_t mosi, sck;
} pinouts[] = {{"atmega1284", 5, 7}, {"atmega128", 2, 1}, {"atmega256", 2, 1},
               {"atmega32u4", 2, 1}, {"at90usb", 2, 1},   {"atmega168", 3, 5},
               {"atmega328", 3, 5},  {"atmega48", 3, 5},  {"atmega8", 3, 5},
               {"atmega16m1", 1, 7}, {"atmega", 5, 7}};

static uint8_t control_of(const Machine *machine) {
    return machine->avr->data[machine->spi.unit->r_spcr];
}

static bool is_master(const Machine *machine) {
    return (~control_of(machine) & (SPCR_ENABLED | SPCR_MASTER)) == 0;
}

static avr_cycle_count_t on_byte_sent(avr_t *avr, avr_cycle_count_t when, void *unit) {
    (void)when;
    avr_raise_interrupt(avr, &((avr_spi_t *)unit)->spi);
    return 0;
}

static void on_data_written(avr_t *avr, avr_io_addr_t address, uint8_t value, void *user) {
    static const uint32_t dividers[] = {4, 16, 64, 128};
    Machine *machine = user;
    Spi *spi = &machine->spi;
    uint8_t *status = &avr->data[spi->unit->r_spsr];
    (void)address;
    if (spi->due != NO_CYCLE) {
        *status |= SPSR_COLLISION;
        return;
    }
    avr_clear_interrupt(avr, &spi->unit->spi);
    avr_regbit_clear(avr, spi->unit->spi.raised);
    *status &= (uint8_t)~SPSR_COLLISION;
    if (is_master(machine)) {
        spi->byte = value;
        spi->half_periods = 0;
        spi->half_period =
            dividers[control_of(machine) & SPCR_DIVIDER] / ((*status & SPSR_DOUBLE) != 0 ? 4 : 2);
        spi->due = avr->cycle + 1;
        avr_cycle_timer_register(avr, 1 + HALF_PERIODS * spi->half_period, on_byte_sent, spi->unit);
    }
}

void spi_attach(Machine *machine, avr_spi_t *unit, const char *mcu) {
    for (size_t i = 0; i < sizeof pinouts / sizeof *pinouts && machine->spi.unit == NULL; i++) {
        if (strncmp(mcu, pinouts[i].mcu, strlen(pinouts[i].mcu)) == 0) {
            machine->spi = (Spi){.unit = unit,
                                 .mosi = PORT_B + pinouts[i].mosi,
                                 .sck = PORT_B + pinouts[i].sck,
                                 .due = NO_CYCLE};
            machine->avr->io[AVR_DATA_TO_IO(unit->r_spdr)].w.c = on_data_written;
            machine->avr->io[AVR_DATA_TO_IO(unit->r_spdr)].w.param = machine;
            pins_watch_register(machine, unit->r_spcr);
        }
    }
}

void spi_read_registers(Machine *machine) {
    const Spi *spi = &machine->spi;
    if (spi->unit == NULL) {
        return;
    }
    if (is_master(machine)) {
        const bool is_active =
            spi->due != NO_CYCLE && spi->half_periods > 0 && spi->half_periods % 2 == 0;
        machine->overrides[spi->mosi] = spi->data;
        machine->overrides[spi->sck] = is_active != ((control_of(machine) & SPCR_IDLES_HIGH) != 0);
    }
}

void spi_step(Machine *machine) {
    Spi *spi = &machine->spi;
    const uint8_t control = control_of(machine);
    const uint64_t cycle = spi->due;
    const uint32_t step = spi->half_periods++;
    // A bit goes out half a period before the edge that samples it.
    if (step < HALF_PERIODS && step % 2 == ((control & SPCR_LATE_PHASE) != 0)) {
        const uint32_t bit = (control & SPCR_LSB_FIRST) != 0 ? step / 2 : 7 - step / 2;
        spi->data = (((uint32_t)spi->byte >> bit) & 1U) != 0;
    }
    spi->due = step < HALF_PERIODS ? cycle + spi->half_period : NO_CYCLE;
    spi_read_registers(machine);
    pins_write_port(machine, spi->sck / 8, cycle);
}
