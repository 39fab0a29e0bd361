// Usage: ledsim-avr MCU HERTZ PICOSECONDS < FIRMWARE > VCD. An empty MCU and 0 Hz mean not given.
#include "frontends/input/simavr/machine.h"

#include "frontends/input/avr/protocol.h"

#include <avr_eeprom.h>
#include <avr_extint.h>
#include <avr_uart.h>
#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    USUAL_HZ = 16000000,
    JUMP_TO_ITSELF = 0xCFFF,
    CYCLES_BETWEEN_STAMPS = 1 << 18,
    MOST_RESTART_NOTES = 3
};

static const char *complaint; // simavr's logger has no user pointer

static void on_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr, (void)arguments;
    if (level == LOG_ERROR && strstr(format, "Invalid Opcode") != NULL) {
        complaint = "it ran an invalid instruction";
    } else if (level == LOG_ERROR && strstr(format, "out of ram") != NULL) {
        complaint = "it used an address outside RAM";
    }
}

static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr, (void)cycles;
}

static void on_serial(avr_irq_t *irq, uint32_t value, void *machine) {
    (void)irq;
    fprintf(((Machine *)machine)->vcd, "$comment " AVR_SERIAL "%02X $end\n", value & 0xFFU);
}

static void attach_uart(Machine *machine, avr_uart_t *uart) {
    uart->flags = 0; // no echo of its own, and no waiting in real time
    avr_irq_register_notify(uart->io.irq + UART_IRQ_OUTPUT, on_serial, machine);
}

static void attach_peripherals(Machine *machine, const char *mcu) {
    machine->spi = (Spi){.mosi = NO_PIN, .sck = NO_PIN, .due = NO_CYCLE};
    for (avr_io_t *io = machine->avr->io_port; io != NULL; io = io->next) {
        avr_ioport_t *port = (avr_ioport_t *)io;
        if (strcmp(io->kind, "port") == 0 && port->name >= 'A' && port->name < 'A' + PORTS) {
            machine->ports[port->name - 'A'] = port;
        }
    }
    for (avr_io_t *io = machine->avr->io_port; io != NULL; io = io->next) {
        if (strcmp(io->kind, "spi") == 0) {
            spi_attach(machine, (avr_spi_t *)io, mcu);
        } else if (strcmp(io->kind, "timer") == 0) {
            timer_attach(machine, (avr_timer_t *)io);
        } else if (strcmp(io->kind, "uart") == 0) {
            attach_uart(machine, (avr_uart_t *)io);
        } else if (strcmp(io->kind, "watchdog") == 0) {
            machine->watchdog = (avr_watchdog_t *)io;
        }
    }
}

// "atmega328" and "atmega328p" run the same programs.
static bool is_same_core(const char *a, const char *b) {
    size_t length = strcspn(a, "0123456789");
    length += strspn(a + length, "0123456789");
    return strncmp(a, b, length) == 0 && !isdigit((unsigned char)b[length]) &&
           (a[length] == 'u') == (b[length] == 'u');
}

// simavr notices an access outside memory and then makes it all the same.
static void widen(uint8_t **memory, size_t size, size_t address_space) {
    uint8_t *wide = calloc(address_space, 1);
    if (wide == NULL) {
        give_up("out of memory");
    }
    memcpy(wide, *memory, size);
    free(*memory);
    *memory = wide;
}

static avr_t *make_avr(const Program *program, const char *mcu) {
    if (*mcu == '\0') {
        give_up("the file does not say which AVR it is for; give one, such as --mcu atmega328p");
    }
    avr_t *avr = avr_make_mcu_by_name(mcu);
    if (avr == NULL) {
        give_up(
            "simavr has no AVR \"%.40s\"; it has atmega328p, atmega2560 and others that \"simavr "
            "--list-cores\" lists",
            mcu);
    }
    if (program->mcu[0] != '\0' && !is_same_core(program->mcu, mcu)) {
        give_up("this firmware was built for the %s, not the %s", program->mcu, mcu);
    }
    avr_init(avr);
    if (program->flash_size > avr->flashend + 1) {
        give_up("the program needs %u bytes of flash, and the %s has %u", program->flash_size, mcu,
                avr->flashend + 1);
    }
    widen(&avr->data, avr->ramend + 1U, 2 << 16);
    widen(&avr->flash, avr->flashend + 1U, 2 << 24);
    avr_loadcode(avr, program->flash, program->flash_size, 0);
    avr->codeend = program->flash_size;
    if (program->eeprom_size > 0) {
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET,
                  &(avr_eeprom_desc_t){program->eeprom, 0, program->eeprom_size});
    }
    avr->sleep = skip_sleep;
    // Or simavr polls each low interrupt pin at every cycle, even with the interrupt masked.
    for (int line = 0; line < EXTINT_COUNT; line++) {
        avr_extint_set_strict_lvl_trig(avr, (uint8_t)line, 0);
    }
    return avr;
}

// Plays the peripherals' edges up to a cycle, in order.
static void run_peripherals(Machine *machine, uint64_t cycle) {
    for (;;) {
        Timer *first = NULL;
        for (Timer *timer = machine->timers; timer < machine->timers + machine->timer_count;
             timer++) {
            first = timer->due < (first != NULL ? first->due : machine->spi.due) ? timer : first;
        }
        if ((first != NULL ? first->due : machine->spi.due) > cycle) {
            return;
        }
        if (first != NULL) {
            timer_step(machine, first);
        } else {
            spi_step(machine);
        }
    }
}

static void read_registers(Machine *machine) {
    machine->registers_changed = false;
    memset(machine->overrides, NOT_OVERRIDDEN, sizeof machine->overrides);
    for (uint32_t i = 0; i < machine->timer_count; i++) {
        timer_read_registers(machine, &machine->timers[i]);
    }
    spi_read_registers(machine);
    pins_write_all(machine, machine->avr->cycle);
}

static void tell(const Machine *machine, const char *kind, const char *what, const char *why) {
    const avr_t *avr = machine->avr;
    fprintf(machine->vcd,
            "$comment %sthe firmware %s at %.6g ms (cycle %llu, address 0x%04X): %s $end\n", kind,
            what, (double)avr->cycle * 1e3 / avr->frequency, (unsigned long long)avr->cycle,
            machine->last_address, why);
}

static bool is_watchdog_on(const Machine *machine) {
    return machine->watchdog != NULL && avr_regbit_get(machine->avr, machine->watchdog->wde) != 0;
}

// Tells why, if it has.
static bool has_stopped(const Machine *machine) {
    const avr_t *avr = machine->avr;
    if (avr->state == cpu_Crashed || complaint != NULL || avr->pc >= avr->codeend) {
        tell(machine, AVR_CRASH, "crashed",
             complaint != NULL ? complaint : "it ran outside the program");
    } else if (avr->state != cpu_Running && avr->state != cpu_Sleeping) {
        tell(machine, AVR_NOTE, "halted", "it sleeps with interrupts off");
    } else if (avr->sreg[S_I] == 0 && avr->pc == machine->last_address &&
               !is_watchdog_on(machine) &&
               (avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8) == JUMP_TO_ITSELF) {
        tell(machine, AVR_NOTE, "halted",
             "it has left main, or loops for ever with interrupts off");
    } else {
        return false;
    }
    return true;
}

static void run(Machine *machine, int64_t until) {
    avr_t *avr = machine->avr;
    const uint64_t last_cycle = (uint64_t)((long double)until * avr->frequency / 1e12L);
    uint64_t next_stamp = 0;
    uint32_t restarts = 0;
    while (avr->cycle < last_cycle && ferror(machine->vcd) == 0) {
        machine->last_address = avr->pc;
        avr_run(avr);
        if (avr->cycle > last_cycle || has_stopped(machine)) {
            break;
        }
        run_peripherals(machine, avr->cycle);
        if (avr->pc == 0 && restarts++ < MOST_RESTART_NOTES) {
            tell(machine, AVR_NOTE, "restarted",
                 "by the watchdog, a stray jump or an interrupt with no handler");
        }
        if (machine->registers_changed || avr->pc <= 4) {
            read_registers(machine);
        }
        if (avr->cycle >= next_stamp) {
            next_stamp = avr->cycle + CYCLES_BETWEEN_STAMPS;
            pins_stamp(machine, time_of_cycle(machine, avr->cycle));
        }
    }
    run_peripherals(machine, last_cycle);
    pins_stamp(machine, until);
}

int main(int argc, char *argv[]) {
    Machine machine = {.written_time = -1};
    if (argc != 4) {
        give_up("ledsim-avr is started by ledsim: see \"ledsim run --help\"");
    }
    // simavr prints to standard output now and then.
    machine.vcd = fdopen(dup(STDOUT_FILENO), "w");
    if (machine.vcd == NULL || freopen("/dev/null", "w", stdout) == NULL) {
        give_up("cannot write the pins");
    }
    avr_global_logger_set(on_log);
    const Program program = program_read();
    char mcu[sizeof program.mcu] = "";
    const char *name = *argv[1] != '\0' ? argv[1] : program.mcu;
    for (size_t i = 0; name[i] != '\0' && i + 1 < sizeof mcu; i++) {
        mcu[i] = (char)tolower((unsigned char)name[i]);
    }
    const unsigned long long hertz = strtoull(argv[2], NULL, 10);
    if (hertz != 0 && (hertz < 1000 || hertz > 1000000000)) {
        give_up("--freq must be from 1 kHz to 1 GHz, and needs its unit, as in 16MHz");
    }
    machine.avr = make_avr(&program, mcu);
    machine.avr->frequency = hertz != 0 ? (uint32_t)hertz : USUAL_HZ;
    attach_peripherals(&machine, mcu);
    pins_start(&machine, mcu);
    if (hertz == 0) {
        fputs("$comment " AVR_NOTE "the CPU runs at 16 MHz; --freq sets its clock $end\n",
              machine.vcd);
    }
    run(&machine, strtoll(argv[3], NULL, 10));
    _exit(fclose(machine.vcd) == 0 ? 0 : 2); // simavr cannot free all that it holds
}
