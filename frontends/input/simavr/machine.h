// ledsim-avr: runs AVR firmware on simavr and writes its pins as a VCD. It is a program of its own
// because simavr is under the GPL.
//
// simavr 1.6 takes 100 us for any SPI byte and makes no SCK or MOSI, and it lacks phase-correct
// PWM. So spi.c and timers.c make those waveforms from the registers, and override the port.
#ifndef SIMAVR_MACHINE_H
#define SIMAVR_MACHINE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_timer.h>
#include <avr_watchdog.h>
#include <sim_avr.h>

#define NO_CYCLE UINT64_MAX

enum {
    PORTS = 'L' - 'A' + 1,
    PINS = PORTS * 8,
    NO_PIN = PINS,
    MOST_TIMERS = 6,
    NOT_OVERRIDDEN = 2
};

typedef struct {
    uint8_t *flash, *eeprom;
    uint32_t flash_size, eeprom_size;
    char mcu[32]; // that it was built for, if it says
} Program;

typedef struct {
    avr_spi_t *unit;
    uint32_t mosi, sck;
    uint8_t byte;
    bool data;
    uint32_t half_periods; // that have passed, of this byte
    uint64_t half_period, due;
} Spi;

typedef struct {
    avr_regbit_t mode_bits;
    uint32_t pin;
    uint32_t mode, compare;
    bool level;
} TimerOutput;

typedef enum { COUNTS_UP, FAST_PWM, PHASE_CORRECT_PWM } TimerShape;

typedef struct {
    avr_timer_t *unit;
    TimerOutput outputs[AVR_TIMER_COMP_COUNT];
    uint32_t waveform_mode, top;
    uint64_t prescale; // 0 while stopped
    uint64_t period_start, due;
} Timer;

typedef struct {
    avr_t *avr;
    FILE *vcd;
    avr_ioport_t *ports[PORTS];
    uint8_t overrides[PINS]; // a level, or NOT_OVERRIDDEN
    // The CPU runs ahead of the peripherals by an instruction, so they go by these copies.
    uint8_t outputs[PORTS], directions[PORTS];
    char levels[PINS];
    int64_t written_time;
    bool registers_changed;
    uint32_t last_address; // of the instruction that ran last
    avr_watchdog_t *watchdog;
    Spi spi;
    Timer timers[MOST_TIMERS];
    uint32_t timer_count;
} Machine;

// Prints one line for the user and exits.
_Noreturn void give_up(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Reads an ELF or Intel HEX file from standard input.
Program program_read(void);

// pins.c
void pins_start(Machine *machine, const char *mcu);
void pins_watch_register(Machine *machine, avr_io_addr_t address);
uint32_t pins_find(const Machine *machine, avr_regbit_t port_bit);
void pins_stamp(Machine *machine, int64_t time);
// Writes the pins that have changed, of one port or of all.
void pins_write_port(Machine *machine, uint32_t port, uint64_t cycle);
void pins_write_all(Machine *machine, uint64_t cycle);
int64_t time_of_cycle(const Machine *machine, uint64_t cycle);

void spi_attach(Machine *machine, avr_spi_t *unit, const char *mcu);
void spi_read_registers(Machine *machine);
void spi_step(Machine *machine);

void timer_attach(Machine *machine, avr_timer_t *unit);
void timer_read_registers(Machine *machine, Timer *timer);
void timer_step(Machine *machine, Timer *timer);

#endif
