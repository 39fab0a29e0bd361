// Usage: ledsim-avr MCU HERTZ BOARD [MILLIVOLTS] < FIRMWARE. An empty argument, or 0 Hz, means not
// given. A BOARD of any name has a boot loader. The rest is in link/protocol.h.
#include "frontends/boards/avr/cpu.h"
#include "frontends/boards/avr/firmware.h"
#include "frontends/boards/avr/mcus.h"
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/units.h"
#include "frontends/common/memory.h"

#include <avr_flash.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { USUAL_HZ = 16000000, USUAL_SUPPLY_MV = 5000 };
enum { DATA_SPACE = 2 << 16, FLASH_SPACE = 2 << 24 };

// simavr notices an access outside memory and then makes it all the same.
static void widen(uint8_t **memory, size_t size, size_t address_space) {
    uint8_t *wide = memcpy(allocate(address_space, 1), *memory, size);
    free(*memory);
    *memory = wide;
}

static avr_t *make_avr(const Firmware *firmware, const char *mcu, const char *core) {
    avr_t *avr = avr_make_mcu_by_name(core);
    if (avr == NULL) {
        refuse_run("the simavr of this system lacks the %s", core);
    }
    if (firmware->mcu[0] != '\0' && !mcu_is_same(firmware->mcu, mcu)) {
        refuse_run("this firmware was built for the %s, not the %s", firmware->mcu, mcu);
    }
    avr_init(avr);
    if (firmware->flash_size > avr->flashend + 1) {
        refuse_run("the program needs %u bytes of flash, and the %s has %u", firmware->flash_size,
                   mcu, avr->flashend + 1);
    }
    widen(&avr->data, avr->ramend + 1U, DATA_SPACE);
    widen(&avr->flash, avr->flashend + 1U, FLASH_SPACE);
    avr_loadcode(avr, firmware->flash, firmware->flash_size, 0);
    avr->codeend = firmware->flash_size;
    return avr;
}

static bool is_kind(const avr_io_t *peripheral, const char *kind) {
    return strcmp(peripheral->kind, kind) == 0;
}

// Of simavr's peripherals, only self-programming stays. The rest are given back as a list.
static avr_io_t *take_out_peripherals(avr_t *avr) {
    avr_io_t *taken = NULL;
    avr_io_t *next = avr->io_port;
    avr->io_port = NULL;
    for (avr_io_t *peripheral = next; peripheral != NULL; peripheral = next) {
        avr_io_t **list = is_kind(peripheral, "flash") ? &avr->io_port : &taken;
        next = peripheral->next;
        peripheral->next = *list;
        *list = peripheral;
    }
    for (size_t i = 0; i < MAX_IOs; i++) {
        if (avr->io[i].w.param != avr->io_port || avr->io_port == NULL) {
            memset(&avr->io[i], 0, sizeof avr->io[i]);
        }
    }
    return taken;
}

// Returns the watchdog.
static Unit *attach_units(Machine *machine, const Firmware *firmware) {
    const McuLayout *layout = machine->layout;
    const avr_io_t *peripheral = take_out_peripherals(machine->avr);
    Unit *watchdog = NULL;
    system_attach(machine);
    pins_attach(machine);
    for (uint32_t i = 0; i < MOST_TIMERS && layout->timers[i].registers != NULL; i++) {
        timer_attach(machine, &layout->timers[i]);
    }
    for (; peripheral != NULL; peripheral = peripheral->next) {
        const void *registers = peripheral;
        if (is_kind(peripheral, "port")) {
            pins_add_port(machine, registers);
        } else if (is_kind(peripheral, "extint")) {
            pin_interrupts_attach(machine, registers);
        } else if (is_kind(peripheral, "uart")) {
            usart_attach(machine, registers);
        } else if (is_kind(peripheral, "spi")) {
            spi_attach(machine, registers);
        } else if (is_kind(peripheral, "twi")) {
            twi_attach(machine, registers);
        } else if (is_kind(peripheral, "eeprom")) {
            eeprom_attach(machine, registers, firmware->eeprom);
        } else if (is_kind(peripheral, "watchdog")) {
            watchdog = watchdog_attach(machine, registers);
        }
    }
    if (layout->adc.adcsra != 0) {
        adc_attach(machine);
    }
    if (layout->usi.usck != NO_PIN) {
        usi_attach(machine);
    }
    i2c_pins_attach(machine);
    if (layout->has_usb_serial) {
        usb_attach(machine);
    }
    return watchdog;
}

static void name_arduino_pins(Trace *trace, char letter, const char *pairs) {
    for (uint32_t number = 0; *pairs != '\0'; number++, pairs += 2) {
        trace_name(trace, (uint32_t)((PORT_A + pairs[0] - 'A') * 8 + pairs[1] - '0'), "%c%u",
                   letter, number);
    }
}

static void name_pins(Machine *machine, const Mcu *mcu) {
    Trace *trace = &machine->trace;
    const McuLayout *layout = mcu->layout;
    for (Pin pin = PIN(A, 0); pin < (Pin)PINS; pin++) {
        if (pin_exists(machine, pin)) {
            trace_name(trace, pin, "P%c%d", 'A' + pin / 8 - PORT_A, pin % 8);
        }
    }
    name_arduino_pins(trace, 'D', mcu->digital_pins);
    name_arduino_pins(trace, 'A', mcu->analogue_pins);
    if (layout->spi.sck != NO_PIN) {
        trace_name(trace, layout->spi.mosi, "MOSI");
        trace_name(trace, layout->spi.sck, "SCK");
        trace_name(trace, layout->spi.miso, "MISO");
    }
    if (layout->adc.adcsra != 0) {
        trace_name(trace, AREF_PIN, "AREF");
    }
    trace_end_names(trace);
}

int main(int argc, char *argv[]) {
    static Machine machine = {.divider = 1};
    if (argc < 4) {
        refuse_run("ledsim-avr is started by ledsim: see \"ledsim run --help\"");
    }
    trace_open(&machine.trace, "/dev/null"); // simavr prints now and then
    avr_global_logger_set(cpu_on_log);
    const Firmware firmware = firmware_read();
    char name[sizeof firmware.mcu] = "";
    const char *given = *argv[1] != '\0' ? argv[1] : firmware.mcu;
    for (size_t i = 0; given[i] != '\0' && i + 1 < sizeof name; i++) {
        name[i] = (char)tolower((unsigned char)given[i]);
    }
    if (*name == '\0') {
        refuse_run("the file does not say which AVR it is for; give one, such as --mcu atmega328p");
    }
    const unsigned long long hertz = strtoull(argv[2], NULL, 10);
    const char *core = NULL;
    const Mcu *mcu = mcu_find(name, &core);
    machine.avr = make_avr(&firmware, name, core);
    machine.layout = mcu->layout;
    machine.avr->frequency = machine.hertz = hertz != 0 ? (uint32_t)hertz : USUAL_HZ;
    machine.has_boot_loader = *argv[3] != '\0';
    machine.supply_mv = argc > 4 ? (int32_t)strtol(argv[4], NULL, 10) : USUAL_SUPPLY_MV;
    Unit *watchdog = attach_units(&machine, &firmware);
    name_pins(&machine, mcu);
    if (hertz == 0) {
        trace_note(&machine.trace, "the CPU runs at 16 MHz; --freq sets its clock");
    }
    orders_open(&machine.orders, &machine.trace);
    pins_wire_dout(&machine);
    if (machine.orders.bus.devices.count > 0) {
        i2c_pins_pull_up(&machine);
    }
    cpu_run(&machine, watchdog, firmware.has_lines);
    orders_finish(&machine.orders);
    _exit(0); // simavr cannot free all that it holds
}
