// The SPI, as a master.
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/shifter.h"
#include "frontends/boards/avr/units.h"

enum { SPIE = 0x80, SPE = 0x40, DORD = 0x20, MSTR = 0x10, CPOL = 0x08, CPHA = 0x04, SPR = 0x03 };
enum { SPIF = 0x80, WCOL = 0x40, SPI2X = 0x01 }; // SPSR

typedef struct {
    Unit unit;
    Address spcr, spsr, spdr;
    Shifter shifter;
    uint8_t received;
    uint8_t seen_flags; // by the last read of SPSR; the next use of SPDR clears them
} Spi;

static bool is_master(const Spi *spi) {
    return has_bits(spi->spcr, SPE | MSTR);
}

static void reset(Unit *unit) {
    ((Spi *)unit)->shifter = (Shifter){0};
}

static void catch_up(Unit *unit) {
    Spi *spi = (Spi *)unit;
    const SpiMode mode = {has_bits(spi->spcr, DORD), has_bits(spi->spcr, CPHA)};
    if (shifter_catch_up(&spi->shifter, unit, mode, machine.layout.spi.miso)) {
        spi->received = spi->shifter.received;
        set_bits(spi->spsr, SPIF, true);
    }
}

static void clear_seen_flags(Spi *spi) {
    set_bits(spi->spsr, spi->seen_flags, false);
    spi->seen_flags = 0;
}

// SS, as an input that is low, selects the SPI as a slave.
static void check_select(Spi *spi) {
    const Pin select = machine.layout.spi.ss;
    if (!is_master(spi) || pin_is_output(select)) {
        return;
    }
    if (pin_floats(select)) {
        trace_note("SS (%s) is an input that floats, so on a board the SPI may stop being a master",
                   trace_pin_name(select));
    } else if (!pin_is_high(select)) {
        set_bits(spi->spcr, MSTR, false);
        set_bits(spi->spsr, SPIF, true);
    }
}

static void on_write(Unit *unit, Write write) {
    static const uint32_t dividers[] = {4, 16, 64, 128};
    Spi *spi = (Spi *)unit;
    spi->shifter.is_busy &= is_master(spi);
    if (write.address != spi->spdr) {
        return;
    }
    clear_seen_flags(spi);
    check_select(spi);
    if (spi->shifter.is_busy) {
        set_bits(spi->spsr, WCOL, true);
    } else if (is_master(spi)) {
        shifter_start(&spi->shifter, unit, write.value,
                      dividers[machine.data[spi->spcr] & SPR] /
                          (has_bits(spi->spsr, SPI2X) ? 4 : 2));
    } else if (has_bits(spi->spcr, SPE)) {
        note_unmodelled("the SPI as a slave");
    }
}

static void on_read(Unit *unit, Address address) {
    Spi *spi = (Spi *)unit;
    if (address == spi->spsr) {
        spi->seen_flags = machine.data[address] & (SPIF | WCOL);
    } else {
        machine.data[address] = spi->received;
        clear_seen_flags(spi);
    }
}

static Time plan(Unit *unit) {
    const Spi *spi = (Spi *)unit;
    const Shifter *shifter = &spi->shifter;
    const SpiLayout *pins = &machine.layout.spi;
    const bool drives = is_master(spi);
    const bool clock = shifter->clock_is_active != has_bits(spi->spcr, CPOL);
    const uint32_t site = machine.site;
    machine.site = site != 0 ? site : shifter->site;
    pin_claim_input(unit, pins->miso, drives, "MISO of the SPI master");
    pin_override(unit, pins->mosi, drives ? level_override(shifter->data) : PIN_RELEASED);
    pin_override(unit, pins->sck, drives ? level_override(clock) : PIN_RELEASED);
    machine.site = site;
    return shifter_due(shifter, unit);
}

void spi_attach(const avr_spi_t *registers) {
    static const UnitKind kind = {sizeof(Spi),          .reset = reset,     .catch_up = catch_up,
                                  .on_write = on_write, .on_read = on_read, .plan = plan};
    Spi *spi = unit_add(&kind, machine.layout.spi.prr);
    spi->spcr = registers->r_spcr;
    spi->spsr = registers->r_spsr;
    spi->spdr = registers->r_spdr;
    interrupt_add(&spi->unit, registers->spi.vector, request_of(spi->spsr, SPIF, spi->spcr, SPIE),
                  FLAG_OF_EVENT);
    machine.registers[spi->spsr].cleared_by_one = 0;
    machine.registers[spi->spsr].read_only = (uint8_t)~SPI2X;
    unit_watch_writes(&spi->unit, spi->spdr);
    unit_watch_reads(&spi->unit, spi->spdr);
    unit_watch_reads(&spi->unit, spi->spsr);
}
