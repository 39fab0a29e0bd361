#include "frontends/boards/avr/cpu.h"

#include "frontends/boards/avr/calls.h"
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/units.h"

#include <inttypes.h>
#include <string.h>

enum { JUMP_TO_ITSELF = 0xCFFF, CYCLES_OF_A_JUMP = 2, CYCLES_TO_WAKE = 4 };
enum { CYCLES_BETWEEN_STAMPS = 1 << 18, MOST_RESTART_NOTES = 3, LAST_TINY_REGISTER = 0x5F };
enum { MCUSR = 0x54, PORF = 0x01, WDRF = 0x08 };

typedef enum { CPU_RUNS, CPU_SPINS, CPU_HAS_CRASHED } CpuState;

typedef struct {
    avr_io_t io; // first, so that simavr's "wdr" finds the rest
    Machine *machine;
    Unit *watchdog;
    Clock clock;
    CpuState state;
    uint64_t stop_cycle;    // 0 ends run_instructions after this one
    uint64_t next_stamp;    // the cycle at which a busy CPU next tells ledsim its time
    uint64_t enabled_cycle; // at which interrupts last came on
    uint32_t last_address;
    bool has_reported_abort;
    Address write_address; // of the instruction that has just run, or 0
    uint8_t write_value;
    uint32_t restarts;
    bool tells_sites;
    CallStack calls;
} Cpu;

static const char *crash_cause; // simavr's logger has no user pointer

void cpu_on_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    const bool is_invalid = strstr(format, "Invalid Opcode") != NULL;
    (void)arguments;
    if (avr != NULL && level == LOG_ERROR && (is_invalid || strstr(format, "out of ram") != NULL)) {
        crash_cause =
            is_invalid ? "it ran an invalid instruction" : "it used an address outside RAM";
        avr->state = cpu_Crashed;
    }
}

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *user) {
    Cpu *cpu = user;
    (void)avr;
    cpu->write_address = address;
    cpu->write_value = value;
    cpu->stop_cycle = 0;
}

static uint8_t on_read(avr_t *avr, avr_io_addr_t address, void *user) {
    Cpu *cpu = user;
    cpu->machine->now = clock_time(&cpu->clock, avr->cycle);
    machine_read(cpu->machine, address);
    cpu->stop_cycle = 0;
    return avr->data[address];
}

static int on_request(avr_io_t *io, uint32_t request, void *parameter) {
    Cpu *cpu = (Cpu *)io;
    (void)parameter;
    if (request != AVR_IOCTL_WATCHDOG_RESET) {
        return -1;
    }
    cpu->machine->now = clock_time(&cpu->clock, io->avr->cycle);
    watchdog_restart(cpu->watchdog);
    return 0;
}

static void hook_registers(Cpu *cpu) {
    avr_t *avr = cpu->machine->avr;
    cpu->io = (avr_io_t){.kind = "ledsim", .ioctl = on_request};
    avr_register_io(avr, &cpu->io);
    for (Address address = FIRST_REGISTER; address < (Address)REGISTERS; address++) {
        const Register *info = &cpu->machine->registers[address];
        if (info->writers != 0) {
            avr->io[AVR_DATA_TO_IO(address)].w.c = on_write;
            avr->io[AVR_DATA_TO_IO(address)].w.param = cpu;
        }
        if (info->readers != 0) {
            avr->io[AVR_DATA_TO_IO(address)].r.c = on_read;
            avr->io[AVR_DATA_TO_IO(address)].r.param = cpu;
        }
    }
    if (cpu->tells_sites) {
        calls_follow(&cpu->calls, avr);
    }
}

static void report(Cpu *cpu, const char *kind, const char *what, const char *why) {
    Machine *machine = cpu->machine;
    char sentence[TRACE_NOTE_SIZE];
    snprintf(sentence, sizeof sentence,
             "the firmware %s at %.6g ms (cycle %" PRIu64 ", address 0x%04X): %s", what,
             (double)machine->now * 1e3 / PS_PER_S, (uint64_t)machine->avr->cycle,
             cpu->last_address, why);
    trace_move_to(&machine->trace, machine->now);
    trace_comment(&machine->trace, kind, sentence);
}

static void report_restart(Cpu *cpu, const char *why) {
    if (cpu->restarts++ < MOST_RESTART_NOTES) {
        report(cpu, LINK_NOTE, "restarted", why);
    }
}

static void report_halt(Cpu *cpu, const char *why) {
    if (cpu->machine->avr->sreg[S_I] == 0 && cpu->watchdog->due == NEVER) {
        report(cpu, LINK_NOTE, "halted", why);
    }
}

// simavr's count of cycles goes on through an idle sleep, and stands in a deeper one.
static void set_clock(Cpu *cpu) {
    const Machine *machine = cpu->machine;
    clock_set(&cpu->clock, machine->now,
              (Rate){machine->sleep <= SLEEP_IDLE ? machine->hertz : 0, machine->divider});
}

static void set_sleep(Cpu *cpu, Sleep sleep) {
    Machine *machine = cpu->machine;
    const bool stops_clocks = sleep > SLEEP_IDLE || machine->sleep > SLEEP_IDLE;
    units_catch_up(machine, stops_clocks ? ALL_UNITS : 0);
    machine->sleep = sleep;
    units_refresh(machine, stops_clocks ? ALL_UNITS : 0);
    set_clock(cpu);
}

static void reset(Cpu *cpu, uint8_t cause) {
    Machine *machine = cpu->machine;
    avr_t *avr = machine->avr;
    const uint8_t causes = avr->data[MCUSR] | cause;
    units_catch_up(machine, ALL_UNITS);
    memset(avr->data + FIRST_REGISTER, 0, LAST_TINY_REGISTER + 1 - FIRST_REGISTER);
    avr_reset(avr);
    // An Arduino's boot loader turns the watchdog off.
    avr->data[MCUSR] = machine->has_boot_loader ? 0 : causes;
    machine->sleep = AWAKE;
    machine->wants_reset = false;
    cpu->state = CPU_RUNS;
    cpu->calls.depth = 0;
    for (uint32_t i = 0; i < machine->unit_count; i++) {
        if (machine->units[i]->kind->reset != NULL) {
            machine->units[i]->kind->reset(machine->units[i]);
        }
    }
    units_refresh(machine, ALL_UNITS);
    set_clock(cpu);
}

static void fall_asleep(Cpu *cpu) {
    static const Sleep modes[] = {SLEEP_IDLE,       SLEEP_FOR_ADC,    SLEEP_POWER_DOWN,
                                  SLEEP_POWER_SAVE, SLEEP_POWER_DOWN, SLEEP_POWER_DOWN,
                                  SLEEP_POWER_DOWN, SLEEP_POWER_SAVE};
    Machine *machine = cpu->machine;
    uint32_t mode = 0;
    for (uint32_t i = 0; i < 3; i++) {
        mode |= read_field(machine, machine->layout->sm[i], 1) << i;
    }
    machine->avr->state = cpu_Running;
    if (is_set(machine, machine->layout->se)) {
        set_sleep(cpu, modes[mode]);
        if (!interrupt_is_any_enabled(machine)) {
            report_halt(cpu, "it sleeps with interrupts off");
        }
    }
}

static void commit_write(Cpu *cpu) {
    Machine *machine = cpu->machine;
    const uint32_t opcode = opcode_at(machine->avr, cpu->last_address);
    const bool is_one_bit = (opcode & 0xFD00) == 0x9800 && !machine->layout->is_classic;
    if (cpu->tells_sites) {
        const Calls calls = calls_at(&cpu->calls, cpu->last_address);
        machine->site = trace_site_of_calls(&machine->trace, &calls);
    }
    machine_write(machine, cpu->write_address, cpu->write_value,
                  (uint8_t)(is_one_bit ? 1U << opcode % 8 : UINT8_MAX));
    cpu->write_address = 0;
    machine->site = 0;
    set_clock(cpu);
}

// Runs until a unit is due or is touched, or the core stops, spins or jumps to a strange place.
static void run_instructions(Cpu *cpu, bool has_pending) {
    avr_t *avr = cpu->machine->avr;
    const uint32_t last_valid = avr->codeend - 1;
    uint32_t address = 0;
    do {
        address = avr->pc;
        core_run_instruction(avr);
        if (avr->interrupt_state != 0) {
            avr->interrupt_state = 0;
            cpu->enabled_cycle = avr->cycle;
            cpu->stop_cycle = has_pending ? 0 : cpu->stop_cycle;
        }
    } while (avr->cycle < cpu->stop_cycle && avr->state == cpu_Running && avr->pc != address &&
             avr->pc - 1 < last_valid);
    cpu->last_address = address;
}

// avr-libc's abort() is "ldi r24, 1; ldi r25, 0; cli" and a jump to the loop that ends exit(). A
// HEX file has no symbols, so it is known by those instructions and by what they leave behind.
static bool has_aborted(const avr_t *avr) {
    static const uint8_t code[] = {0x81, 0xE0, 0x90, 0xE0, 0xF8, 0x94};
    return avr->data[24] == 1 && avr->data[25] == 0 && avr->sreg[S_I] == 0 &&
           memmem(avr->flash, avr->codeend, code, sizeof code) != NULL;
}

static void report_spin(Cpu *cpu) {
    if (!has_aborted(cpu->machine->avr)) {
        report_halt(cpu, "it has left main, or loops for ever with interrupts off");
    } else if (!cpu->has_reported_abort) {
        cpu->has_reported_abort = true;
        report(cpu, LINK_ABORT, "halted", "it has called abort()");
    }
}

static void check_core_state(Cpu *cpu) {
    avr_t *avr = cpu->machine->avr;
    if (avr->state == cpu_Sleeping) {
        fall_asleep(cpu);
    } else if (avr->state != cpu_Running || avr->pc >= avr->codeend) {
        cpu->state = CPU_HAS_CRASHED;
        report(cpu, LINK_CRASH, "crashed",
               crash_cause != NULL ? crash_cause : "it ran outside the program");
    } else if (avr->pc == cpu->last_address && opcode_at(avr, avr->pc) == JUMP_TO_ITSELF) {
        cpu->state = CPU_SPINS;
        report_spin(cpu);
    } else if (avr->pc == 0) {
        report_restart(cpu, "by a stray jump, or an interrupt with no handler");
    }
}

static void enter_vector(Cpu *cpu, const InterruptSource *source) {
    avr_t *avr = cpu->machine->avr;
    cpu->calls.is_entering_vector = true;
    _avr_push_addr(avr, avr->pc);
    cpu->calls.is_entering_vector = false;
    avr->sreg[S_I] = 0;
    avr->pc = (uint32_t)source->vector * avr->vector_size;
    avr->cycle += 2U + avr->address_size;
    cpu->state = CPU_RUNS;
    interrupt_acknowledge(source);
}

// Brings the units to the CPU's time, which waits at the limit. Returns false at the end.
static bool advance(Cpu *cpu, Time time) {
    Machine *machine = cpu->machine;
    while (time > machine->orders.limit) {
        machine_advance(machine, machine->orders.limit);
        if (!orders_wait(&machine->orders)) {
            return false;
        }
        units_catch_up(machine, ALL_UNITS);
        units_refresh(machine, ALL_UNITS);
    }
    machine_advance(machine, time);
    return true;
}

static Time next_event_time(const Machine *machine) {
    return earlier_time(machine_next_due(machine), machine->orders.limit + 1);
}

// The first cycle that ends at or after the next event, or 0 if that is due now.
static uint64_t next_event_cycle(const Cpu *cpu) {
    const Time due = next_event_time(cpu->machine);
    return due > cpu->machine->now ? clock_cycles(&cpu->clock, due - 1) + 1 : 0;
}

// While the core has nothing to do, time goes straight to the next event.
static bool wait_for_event(Cpu *cpu) {
    Machine *machine = cpu->machine;
    avr_t *avr = machine->avr;
    if (cpu->clock.rate.hertz == 0) {
        const Time due = next_event_time(machine);
        return advance(cpu, due > machine->now ? due : machine->now);
    }
    const uint64_t step = cpu->state == CPU_SPINS ? CYCLES_OF_A_JUMP : 1;
    const uint64_t cycle = next_event_cycle(cpu);
    avr->cycle += cycle > avr->cycle ? (cycle - avr->cycle + step - 1) / step * step : step;
    return advance(cpu, clock_time(&cpu->clock, avr->cycle));
}

static bool execute(Cpu *cpu, bool has_pending) {
    Machine *machine = cpu->machine;
    avr_t *avr = machine->avr;
    const uint64_t cycle = next_event_cycle(cpu);
    // One instruction runs after interrupts come on, before any is served.
    cpu->stop_cycle = has_pending && avr->sreg[S_I] != 0 ? 0
                      : cycle < cpu->next_stamp          ? cycle
                                                         : cpu->next_stamp;
    run_instructions(cpu, has_pending);
    if (!advance(cpu, clock_time(&cpu->clock, avr->cycle))) {
        return false;
    }
    if (cpu->write_address != 0) {
        commit_write(cpu);
    }
    check_core_state(cpu);
    return true;
}

static bool step(Cpu *cpu) {
    Machine *machine = cpu->machine;
    avr_t *avr = machine->avr;
    const InterruptSource *pending =
        cpu->state != CPU_HAS_CRASHED ? interrupt_pending(machine) : NULL;
    if (machine->wants_reset && cpu->state != CPU_HAS_CRASHED) {
        report_restart(cpu, "by the watchdog");
        reset(cpu, WDRF);
        return true;
    }
    if (pending != NULL && machine->sleep != AWAKE) {
        set_sleep(cpu, AWAKE);
        avr->cycle += CYCLES_TO_WAKE;
    } else if (pending != NULL && avr->sreg[S_I] != 0 && avr->cycle != cpu->enabled_cycle) {
        enter_vector(cpu, pending);
    } else {
        return machine->sleep != AWAKE || cpu->state != CPU_RUNS ? wait_for_event(cpu)
                                                                 : execute(cpu, pending != NULL);
    }
    return advance(cpu, clock_time(&cpu->clock, avr->cycle));
}

void cpu_run(Machine *machine, Unit *watchdog, bool tells_sites) {
    static Cpu cpu;
    avr_t *avr = machine->avr;
    cpu = (Cpu){.machine = machine, .watchdog = watchdog, .tells_sites = tells_sites};
    hook_registers(&cpu);
    reset(&cpu, PORF);
    for (bool goes_on = advance(&cpu, 0); goes_on; goes_on = step(&cpu)) {
        if (avr->cycle >= cpu.next_stamp && machine->sleep == AWAKE) {
            cpu.next_stamp = avr->cycle + CYCLES_BETWEEN_STAMPS;
            avr_cycle_timer_process(avr); // for self-programming, which is left to simavr
            trace_flush(&machine->trace, machine->now);
        }
    }
}
