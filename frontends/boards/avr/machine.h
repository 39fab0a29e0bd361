// ledsim-avr runs AVR firmware. It is a program of its own because simavr is under the GPL.
//
// simavr executes the instructions. Its peripherals lack many modes and pins, so they are taken
// out, and each is a unit of ours instead. A write to a register takes effect at the end of its
// instruction, and a read sees the state at the start.
#ifndef AVR_MACHINE_H
#define AVR_MACHINE_H

#include "frontends/boards/avr/clock.h"
#include "frontends/boards/avr/layout.h"
#include "frontends/boards/link/orders.h"

#include <sim_avr.h>

enum { FIRST_REGISTER = 0x20, REGISTERS = MAX_IOs + 31, MOST_UNITS = 32 };

typedef struct Unit Unit;

// Deeper sleeps stop more clocks.
typedef enum { AWAKE, SLEEP_IDLE, SLEEP_FOR_ADC, SLEEP_POWER_SAVE, SLEEP_POWER_DOWN } Sleep;

// A write that has been stored, but for the bits that software cannot set.
typedef struct {
    Address address;
    uint8_t value, old;
} Write;

// Any of these may be NULL, unless the unit watches the reads or the pins that it is for.
typedef struct {
    size_t size;
    void (*reset)(Unit *unit);
    // Does all that is due by now. Called at `due`, and before anything touches the unit.
    void (*catch_up)(Unit *unit);
    void (*on_write)(Unit *unit, Write write);
    // Puts the value in the register, which the CPU then reads.
    void (*on_read)(Unit *unit, Address address);
    void (*on_pin)(Unit *unit, Pin pin, bool is_high);
    void (*on_vector)(Unit *unit);
    // The rate of the unit's clock, where that is not the I/O clock.
    Rate (*rate)(const Unit *unit);
    // Drives the unit's pins, and gives the time at which it is next due. Called after the others.
    Time (*plan)(Unit *unit);
} UnitKind;

// The first member of each peripheral.
struct Unit {
    const UnitKind *kind;
    uint32_t number;
    Bit prr; // stops its clock
    Clock clock;
    Time due;
};

typedef struct {
    uint32_t writers, readers; // the units that want to know, one bit each
    uint8_t read_only, cleared_by_one, strobes;
} Register;

typedef struct {
    McuLayout layout;
    uint8_t *data; // the registers and the RAM, by address
    Time now;
    uint32_t hertz, divider;
    Sleep sleep;
    bool wants_reset;
    bool has_boot_loader;
    int32_t supply_mv;

    Unit *units[MOST_UNITS], *watchdog;
    uint32_t unit_count;
    Register registers[REGISTERS];
    uint32_t site; // of the write that is taking effect, or 0
} Machine;

// The process runs one chip.
extern Machine machine;

// ---- Units ----

void *unit_add(const UnitKind *kind, Bit prr);
void unit_watch_writes(Unit *unit, Address address);
void unit_watch_reads(Unit *unit, Address address);
// Sets the unit's clock and lets it plan.
void unit_refresh(Unit *unit);
// Each takes a set of units.
void units_catch_up(uint32_t units);
void units_refresh(uint32_t units);
#define ALL_UNITS UINT32_MAX
// The I/O clock of a unit that runs in sleeps as deep as `deepest`.
Rate unit_io_rate(const Unit *unit, Sleep deepest);
// Tells the user, once.
void note_unmodelled(const char *what);

static inline uint64_t unit_cycles(const Unit *unit) {
    return clock_cycles(&unit->clock, machine.now);
}

// ---- Registers ----

static inline bool has_bits(Address address, uint32_t mask) {
    return (machine.data[address] & mask) == mask;
}

// 0 for a field that the AVR lacks.
static inline uint32_t read_field(Bit lowest, uint32_t width) {
    return lowest.address != 0
               ? ((uint32_t)machine.data[lowest.address] >> lowest.bit) & ((1U << width) - 1)
               : 0;
}

static inline bool is_set(Bit bit) {
    return read_field(bit, 1) != 0;
}

static inline void set_bits(Address address, uint32_t mask, bool is_on) {
    const uint8_t old = machine.data[address];
    machine.data[address] = (uint8_t)(is_on ? old | mask : old & ~mask);
}

static inline Bit bit_of(avr_regbit_t bit) {
    return (Bit){bit.reg, bit.bit};
}

// `touched` has the bits that the instruction is about, which for sbi and cbi is one.
void machine_write(Address address, uint8_t value, uint8_t touched);
void machine_read(Address address);

// ---- Time ----

Time machine_next_due(void);
// Runs what is due by then.
void machine_advance(Time time);

#endif
