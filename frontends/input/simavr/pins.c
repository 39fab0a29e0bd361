// The port pins as a VCD.
#include "frontends/input/simavr/machine.h"

#include <inttypes.h>
#include <string.h>

// A port and a bit for each of Arduino's numbers. The analogue pins are the last of them.
static const struct {
    const char *mcus;
    const char *pins;
    uint32_t first_analogue;
} boards[] = {
    {" atmega8 atmega168 atmega168p atmega168pa atmega328 atmega328p ",
     "D0D1D2D3D4D5D6D7B0B1B2B3B4B5C0C1C2C3C4C5", 14},
    {" atmega1280 atmega2560 ",
     "E0E1E4E5G5E3H3H4H5H6B4B5B6B7J1J0H1H0D3D2D1D0A0A1A2A3A4A5A6A7C7C6C5C4C3C2C1C0D7G2G1G0"
     "L7L6L5L4L3L2L1L0B3B2B1B0F0F1F2F3F4F5F6F7K0K1K2K3K4K5K6K7",
     54},
};

static void on_register(avr_irq_t *irq, uint32_t value, void *machine) {
    (void)irq;
    (void)value;
    ((Machine *)machine)->registers_changed = true;
}

void pins_watch_register(Machine *machine, avr_io_addr_t address) {
    if (address != 0) {
        avr_irq_t *irq = avr_iomem_getirq(machine->avr, address, NULL, AVR_IOMEM_IRQ_ALL);
        irq->flags &= (uint8_t)~IRQ_FLAG_FILTERED; // a reset changes registers behind its back
        avr_irq_register_notify(irq, on_register, machine);
    }
}

uint32_t pins_find(const Machine *machine, avr_regbit_t port_bit) {
    for (uint32_t port = 0; port < PORTS; port++) {
        if (machine->ports[port] != NULL && machine->ports[port]->r_port == port_bit.reg) {
            return port * 8 + port_bit.bit;
        }
    }
    return NO_PIN;
}

static void declare(const Machine *machine, uint32_t pin, const char *stem, int32_t number) {
    if (pin < PINS && machine->ports[pin / 8] != NULL) {
        fprintf(machine->vcd, "$var wire 1 %c%u %s", 'A' + pin / 8, pin % 8, stem);
        fprintf(machine->vcd, number >= 0 ? "%d $end\n" : " $end\n", number);
    }
}

static void declare_arduino_names(const Machine *machine, const char *mcu) {
    char word[40];
    snprintf(word, sizeof word, " %s ", mcu);
    for (size_t board = 0; board < sizeof boards / sizeof *boards; board++) {
        const char *pair = boards[board].pins;
        for (uint32_t number = 0; *pair != '\0' && strstr(boards[board].mcus, word) != NULL;
             number++, pair += 2) {
            const uint32_t pin = (uint32_t)((pair[0] - 'A') * 8 + (pair[1] - '0'));
            declare(machine, pin, "D", (int32_t)number);
            if (number >= boards[board].first_analogue) {
                declare(machine, pin, "A", (int32_t)(number - boards[board].first_analogue));
            }
        }
    }
}

void pins_start(Machine *machine, const char *mcu) {
    fputs("$timescale 1ps $end\n", machine->vcd);
    for (uint32_t pin = 0; pin < PINS; pin++) {
        declare(machine, pin, (const char[]){'P', (char)('A' + pin / 8), '\0'}, (int32_t)(pin % 8));
    }
    declare_arduino_names(machine, mcu);
    declare(machine, machine->spi.mosi, "MOSI", -1);
    declare(machine, machine->spi.sck, "SCK", -1);
    fputs("$enddefinitions $end\n", machine->vcd);
    for (uint32_t port = 0; port < PORTS; port++) {
        if (machine->ports[port] != NULL) {
            pins_watch_register(machine, machine->ports[port]->r_port);
            pins_watch_register(machine, machine->ports[port]->r_ddr);
        }
    }
    memset(machine->overrides, NOT_OVERRIDDEN, sizeof machine->overrides);
    pins_write_all(machine, 0);
}

int64_t time_of_cycle(const Machine *machine, uint64_t cycle) {
    __extension__ typedef unsigned __int128 Wide;
    const uint32_t hertz = machine->avr->frequency;
    return (int64_t)(((Wide)cycle * UINT64_C(1000000000000) + hertz / 2) / hertz);
}

void pins_stamp(Machine *machine, int64_t time) {
    if (time > machine->written_time) {
        machine->written_time = time;
        fprintf(machine->vcd, "#%" PRId64 "\n", time);
    }
}

void pins_write_port(Machine *machine, uint32_t port, uint64_t cycle) {
    const avr_ioport_t *unit = machine->ports[port];
    for (uint32_t bit = 0; bit < 8 && unit != NULL; bit++) {
        const uint32_t pin = port * 8 + bit;
        const uint32_t level = machine->overrides[pin] != NOT_OVERRIDDEN
                                   ? machine->overrides[pin]
                                   : ((uint32_t)machine->outputs[port] >> bit) & 1U;
        const char shown =
            "01z"[(((uint32_t)machine->directions[port] >> bit) & 1U) != 0 ? level : 2];
        if (shown != machine->levels[pin]) {
            machine->levels[pin] = shown;
            pins_stamp(machine, time_of_cycle(machine, cycle));
            fprintf(machine->vcd, "%c%c%u\n", shown, 'A' + port, bit);
        }
    }
}

void pins_write_all(Machine *machine, uint64_t cycle) {
    for (uint32_t port = 0; port < PORTS; port++) {
        if (machine->ports[port] != NULL) {
            machine->outputs[port] = machine->avr->data[machine->ports[port]->r_port];
            machine->directions[port] = machine->avr->data[machine->ports[port]->r_ddr];
            pins_write_port(machine, port, cycle);
        }
    }
}
