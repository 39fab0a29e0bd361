#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/units.h"

#define SHORTEST_PERIOD (16 * PS_PER_S / 1000)

enum { WDIF = 0x80, WDIE = 0x40, WDP3 = 0x20, WDCE = 0x10, WDE = 0x08, WDP = 0x07 }; // WDTCSR
enum { CYCLES_TO_CHANGE = 4, LONGEST_SHIFT = 9, FIRST_MEGA_ADDRESS = 0x60 };

typedef struct {
    Unit unit;
    Address wdtcsr;
    Bit wdrf;
    Time started;
    uint64_t unlocked_until; // a cycle
} Watchdog;

static bool is_on(uint8_t control) {
    return (control & (WDIE | WDE)) != 0;
}

static Time plan(Unit *unit) {
    const Watchdog *watchdog = (Watchdog *)unit;
    const uint8_t control = machine.data[watchdog->wdtcsr];
    const uint32_t shift = (control & WDP) + ((control & WDP3) != 0 ? 8U : 0U);
    return is_on(control) ? watchdog->started +
                                (SHORTEST_PERIOD << (shift < LONGEST_SHIFT ? shift : LONGEST_SHIFT))
                          : NEVER;
}

void watchdog_restart(void) {
    ((Watchdog *)machine.watchdog)->started = machine.now;
    unit_refresh(machine.watchdog);
}

// While WDRF is set, the watchdog of a newer AVR cannot be turned off.
static void apply_wdrf(Watchdog *watchdog) {
    if (is_set(watchdog->wdrf) && !machine.layout.is_classic) {
        set_bits(watchdog->wdtcsr, WDE, true);
    }
}

static void reset(Unit *unit) {
    ((Watchdog *)unit)->started = machine.now;
    apply_wdrf((Watchdog *)unit);
}

static void catch_up(Unit *unit) {
    Watchdog *watchdog = (Watchdog *)unit;
    uint8_t *control = &machine.data[watchdog->wdtcsr];
    if (machine.now < plan(unit)) {
        return;
    }
    const bool may_interrupt = (*control & (WDIE | WDIF)) == WDIE;
    watchdog->started = machine.now;
    machine.wants_reset |= (*control & WDE) != 0 && !may_interrupt;
    *control |= WDIF;
}

static void on_write(Unit *unit, Write write) {
    Watchdog *watchdog = (Watchdog *)unit;
    uint8_t *control = &machine.data[watchdog->wdtcsr];
    const uint32_t unlocks = WDCE | WDE;
    if (write.address != watchdog->wdtcsr) {
        return;
    }
    if (unit_cycles(unit) > watchdog->unlocked_until) {
        // The older AVRs and the ATtinys let the period change at any time.
        const uint32_t locked = write.address >= FIRST_MEGA_ADDRESS ? WDP3 | WDP : 0;
        *control = (uint8_t)((*control & ~locked) | (write.old & (locked | WDE)));
    }
    watchdog->unlocked_until =
        (write.value & unlocks) == unlocks ? unit_cycles(unit) + CYCLES_TO_CHANGE : 0;
    watchdog->started = is_on(write.old) ? watchdog->started : machine.now;
    apply_wdrf(watchdog);
}

// With both modes on, the interrupt comes once, and the next time-out resets.
static void on_vector(Unit *unit) {
    const Address wdtcsr = ((Watchdog *)unit)->wdtcsr;
    set_bits(wdtcsr, WDIE, !has_bits(wdtcsr, WDE));
}

void watchdog_attach(const avr_watchdog_t *registers) {
    static const UnitKind kind = {sizeof(Watchdog),       .reset = reset,
                                  .catch_up = catch_up,   .on_write = on_write,
                                  .on_vector = on_vector, .plan = plan};
    Watchdog *watchdog = unit_add(&kind, (Bit){0});
    watchdog->wdtcsr = registers->wde.reg;
    watchdog->wdrf = bit_of(registers->wdrf);
    interrupt_add(&watchdog->unit, registers->watchdog.vector,
                  request_of(watchdog->wdtcsr, WDIF, watchdog->wdtcsr, WDIE), FLAG_OF_EVENT);
    unit_watch_writes(&watchdog->unit, watchdog->wdtcsr);
    machine.registers[watchdog->wdtcsr].strobes = WDCE;
    machine.watchdog = &watchdog->unit;
}
