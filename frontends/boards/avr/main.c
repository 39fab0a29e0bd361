// Usage: ledsim-avr MCU HERTZ BOARD [MILLIVOLTS] < FIRMWARE. An empty argument, or 0 Hz, means not
// given. A BOARD of any name has a boot loader. The rest is in link/protocol.h.
#include "frontends/boards/avr/cpu.h"
#include "frontends/boards/avr/firmware.h"
#include "frontends/boards/avr/mcus.h"
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/units.h"
#include "frontends/common/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_HZ = 16000000, USUAL_SUPPLY_MV = 5000 };
enum { DATA_SPACE = 2 << 16, FLASH_SPACE = 2 << 24 };

static Firmware firmware;

// simavr notices an access outside memory and then makes it all the same.
static void widen(uint8_t **memory, size_t size, size_t address_space) {
    uint8_t *wide = memcpy(allocate(address_space, 1), *memory, size);
    free(*memory);
    *memory = wide;
}

static avr_t *make_avr(const char *mcu, const char *core) {
    avr_t *avr = avr_make_mcu_by_name(core);
    if (avr == NULL) {
        refuse_run("the simavr of this system lacks the %s", core);
    }
    if (firmware.mcu[0] != '\0' && !mcu_is_same(firmware.mcu, mcu)) {
        refuse_run("this firmware was built for the %s, not the %s", firmware.mcu, mcu);
    }
    avr_init(avr);
    if (firmware.flash_size > avr->flashend + 1) {
        refuse_run("the program needs %u bytes of flash, and the %s has %u", firmware.flash_size,
                   mcu, avr->flashend + 1);
    }
    widen(&avr->data, avr->ramend + 1U, DATA_SPACE);
    widen(&avr->flash, avr->flashend + 1U, FLASH_SPACE);
    avr_loadcode(avr, firmware.flash, firmware.flash_size, 0);
    avr->codeend = firmware.flash_size;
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

static void attach_units(const avr_io_t *peripherals) {
    const McuLayout *layout = &machine.layout;
    system_attach();
    pins_attach();
    for (uint32_t i = 0; i < MOST_TIMERS && layout->timers[i].registers != NULL; i++) {
        timer_attach(&layout->timers[i]);
    }
    for (const avr_io_t *peripheral = peripherals; peripheral != NULL;
         peripheral = peripheral->next) {
        const void *registers = peripheral;
        if (is_kind(peripheral, "port")) {
            pins_add_port(registers);
        } else if (is_kind(peripheral, "extint")) {
            pin_interrupts_attach(registers);
        } else if (is_kind(peripheral, "uart")) {
            usart_attach(registers);
        } else if (is_kind(peripheral, "spi")) {
            spi_attach(registers);
        } else if (is_kind(peripheral, "twi")) {
            twi_attach(registers);
        } else if (is_kind(peripheral, "eeprom")) {
            eeprom_attach(registers, firmware.eeprom);
        } else if (is_kind(peripheral, "watchdog")) {
            watchdog_attach(registers);
        }
    }
    if (layout->adc.adcsra != 0) {
        adc_attach();
    }
    if (layout->usi.usck != NO_PIN) {
        usi_attach();
    }
    i2c_pins_attach();
    if (layout->has_usb_serial) {
        usb_attach();
    }
}

static void name_arduino_pins(char letter, const char *pairs) {
    for (uint32_t number = 0; *pairs != '\0'; number++, pairs += 2) {
        trace_name((uint32_t)((PORT_A + pairs[0] - 'A') * 8 + pairs[1] - '0'), "%c%u", letter,
                   number);
    }
}

static void name_pins(const Mcu *mcu) {
    const McuLayout *layout = mcu->layout;
    for (Pin pin = PIN(A, 0); pin < (Pin)PINS; pin++) {
        if (pin_exists(pin)) {
            trace_name(pin, "P%c%d", 'A' + pin / 8 - PORT_A, pin % 8);
        }
    }
    name_arduino_pins('D', mcu->digital_pins);
    name_arduino_pins('A', mcu->analogue_pins);
    if (layout->spi.sck != NO_PIN) {
        trace_name(layout->spi.mosi, "MOSI");
        trace_name(layout->spi.sck, "SCK");
        trace_name(layout->spi.miso, "MISO");
    }
    if (layout->adc.adcsra != 0) {
        trace_name(AREF_PIN, "AREF");
    }
    trace_end_names();
}

int main(int argc, char *argv[]) {
    if (argc < 4) {
        refuse_run("ledsim-avr is started by ledsim: see \"ledsim run --help\"");
    }
    trace_open();
    avr_global_logger_set(cpu_on_log);
    firmware_read(&firmware);
    char *name = *argv[1] != '\0' ? argv[1] : firmware.mcu;
    for (char *letter = name; *letter != '\0'; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    if (*name == '\0') {
        refuse_run("the file does not say which AVR it is for; give one, such as --mcu atmega328p");
    }
    const unsigned long long hertz = strtoull(argv[2], NULL, 10);
    const char *core = NULL;
    const Mcu *mcu = mcu_find(name, &core);
    avr_t *avr = make_avr(name, core);
    machine.data = avr->data;
    machine.layout = *mcu->layout;
    machine.divider = 1;
    avr->frequency = machine.hertz = hertz != 0 ? (uint32_t)hertz : USUAL_HZ;
    machine.has_boot_loader = *argv[3] != '\0';
    machine.supply_mv = argc > 4 ? (int32_t)strtol(argv[4], NULL, 10) : USUAL_SUPPLY_MV;
    attach_units(take_out_peripherals(avr));
    name_pins(mcu);
    if (hertz == 0) {
        trace_note("the CPU runs at 16 MHz; --freq sets its clock");
    }
    orders_open();
    pins_wire_dout();
    if (i2c_bus.devices.count > 0) {
        i2c_pins_pull_up();
    }
    cpu_run(avr, firmware.has_lines);
}
