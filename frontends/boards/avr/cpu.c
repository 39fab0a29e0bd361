#include "frontends/boards/avr/cpu.h"

#include "frontends/boards/avr/core.h"
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/units.h"

#include <inttypes.h>
#include <string.h>

enum { JUMP_TO_ITSELF = 0xCFFF, CYCLES_OF_A_JUMP = 2, CYCLES_TO_WAKE = 4 };
enum { CYCLES_BETWEEN_STAMPS = 1 << 18, MOST_RESTART_NOTES = 3, LAST_TINY_REGISTER = 0x5F };
enum { MCUSR = 0x54, PORF = 0x01, WDRF = 0x08 };
enum { DEEPEST_CALL = 256 };

typedef enum { CPU_RUNS, CPU_SPINS, CPU_HAS_CRASHED } CpuState;

static avr_t *avr;

static struct {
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
    const char *crash_cause;
} cpu = {.crash_cause = "it ran outside the program"};

// The calls that are open, followed by the stack pointer, so that an edge can name its caller.
static struct {
    struct {
        uint32_t stack;   // the pointer, once the return address is pushed
        uint32_t address; // of the call; 0 for an interrupt, which has no caller
    } frames[DEEPEST_CALL];
    uint32_t depth;
    bool is_entering_vector;
} calls;

// ---- What simavr calls ----

void cpu_on_log(avr_t *core, const int level, const char *format, va_list arguments) {
    const bool is_invalid = strstr(format, "Invalid Opcode") != NULL;
    (void)arguments;
    if (core != NULL && level == LOG_ERROR &&
        (is_invalid || strstr(format, "out of ram") != NULL)) {
        cpu.crash_cause =
            is_invalid ? "it ran an invalid instruction" : "it used an address outside RAM";
        core->state = cpu_Crashed;
    }
}

static void on_write(avr_t *core, avr_io_addr_t address, uint8_t value, void *user) {
    (void)core;
    (void)user;
    cpu.write_address = address;
    cpu.write_value = value;
    cpu.stop_cycle = 0;
}

static uint8_t on_read(avr_t *core, avr_io_addr_t address, void *user) {
    (void)user;
    machine.now = clock_time(&cpu.clock, core->cycle);
    machine_read(address);
    cpu.stop_cycle = 0;
    return core->data[address];
}

static int on_request(avr_io_t *io, uint32_t request, void *parameter) {
    (void)parameter;
    if (request != AVR_IOCTL_WATCHDOG_RESET) {
        return -1;
    }
    machine.now = clock_time(&cpu.clock, io->avr->cycle);
    watchdog_restart();
    return 0;
}

// simavr writes SPH last, whenever the pointer moves.
static void on_stack_moved(avr_t *core, avr_io_addr_t address, uint8_t value, void *user) {
    const uint32_t opcode = opcode_at(core, core->pc);
    const uint32_t stack = core->data[R_SPL] | (uint32_t)value << 8;
    const bool enters = calls.is_entering_vector || is_call(opcode);
    (void)user;
    core->data[address] = value;
    while ((enters || is_return(opcode)) && calls.depth > 0 &&
           calls.frames[calls.depth - 1].stack < stack + enters) {
        calls.depth--;
    }
    if (enters && calls.depth < DEEPEST_CALL) {
        calls.frames[calls.depth].stack = stack;
        calls.frames[calls.depth++].address = calls.is_entering_vector ? 0 : core->pc;
    }
}

static void hook_registers(void) {
    static avr_io_t requests = {.kind = "ledsim", .ioctl = on_request};
    avr_register_io(avr, &requests);
    for (Address address = FIRST_REGISTER; address < (Address)REGISTERS; address++) {
        if (machine.registers[address].writers != 0) {
            avr->io[AVR_DATA_TO_IO(address)].w.c = on_write;
        }
        if (machine.registers[address].readers != 0) {
            avr->io[AVR_DATA_TO_IO(address)].r.c = on_read;
        }
    }
    if (cpu.tells_sites) {
        avr->io[AVR_DATA_TO_IO(R_SPH)].w.c = on_stack_moved;
    }
}

// ---- What an instruction leads to ----

static void report(const char *kind, const char *what, const char *why) {
    char sentence[TRACE_NOTE_SIZE];
    snprintf(sentence, sizeof sentence,
             "the firmware %s at %.6g ms (cycle %" PRIu64 ", address 0x%04X): %s", what,
             (double)machine.now * 1e3 / PS_PER_S, (uint64_t)avr->cycle, cpu.last_address, why);
    trace_move_to(machine.now);
    trace_comment(kind, sentence);
}

static void report_restart(const char *why) {
    if (cpu.restarts++ < MOST_RESTART_NOTES) {
        report(LINK_NOTE, "restarted", why);
    }
}

static void report_halt(const char *why) {
    if (avr->sreg[S_I] == 0 && machine.watchdog->due == NEVER) {
        report(LINK_NOTE, "halted", why);
    }
}

// simavr's count of cycles goes on through an idle sleep, and stands in a deeper one.
static void set_clock(void) {
    clock_set(&cpu.clock, machine.now,
              (Rate){machine.sleep <= SLEEP_IDLE ? machine.hertz : 0, machine.divider});
}

static void set_sleep(Sleep sleep) {
    const bool stops_clocks = sleep > SLEEP_IDLE || machine.sleep > SLEEP_IDLE;
    units_catch_up(stops_clocks ? ALL_UNITS : 0);
    machine.sleep = sleep;
    units_refresh(stops_clocks ? ALL_UNITS : 0);
    set_clock();
}

static void reset(uint8_t cause) {
    const uint8_t causes = avr->data[MCUSR] | cause;
    units_catch_up(ALL_UNITS);
    memset(avr->data + FIRST_REGISTER, 0, LAST_TINY_REGISTER + 1 - FIRST_REGISTER);
    avr_reset(avr);
    // An Arduino's boot loader turns the watchdog off.
    avr->data[MCUSR] = machine.has_boot_loader ? 0 : causes;
    machine.sleep = AWAKE;
    machine.wants_reset = false;
    cpu.state = CPU_RUNS;
    calls.depth = 0;
    for (uint32_t i = 0; i < machine.unit_count; i++) {
        if (machine.units[i]->kind->reset != NULL) {
            machine.units[i]->kind->reset(machine.units[i]);
        }
    }
    units_refresh(ALL_UNITS);
    set_clock();
}

static void fall_asleep(void) {
    static const Sleep modes[] = {SLEEP_IDLE,       SLEEP_FOR_ADC,    SLEEP_POWER_DOWN,
                                  SLEEP_POWER_SAVE, SLEEP_POWER_DOWN, SLEEP_POWER_DOWN,
                                  SLEEP_POWER_DOWN, SLEEP_POWER_SAVE};
    uint32_t mode = 0;
    for (uint32_t i = 0; i < 3; i++) {
        mode |= read_field(machine.layout.sm[i], 1) << i;
    }
    avr->state = cpu_Running;
    if (is_set(machine.layout.se)) {
        set_sleep(modes[mode]);
        if (!interrupt_is_any_enabled()) {
            report_halt("it sleeps with interrupts off");
        }
    }
}

// The last instruction, and then its callers.
static uint32_t find_site(void) {
    Calls found = {{cpu.last_address}};
    for (uint32_t i = 1; i < TRACE_DEPTH && i <= calls.depth && found.addresses[i - 1] != 0; i++) {
        found.addresses[i] = calls.frames[calls.depth - i].address;
    }
    return trace_site_of_calls(&found);
}

static void commit_write(void) {
    const uint32_t opcode = opcode_at(avr, cpu.last_address);
    const bool is_one_bit = is_cbi_or_sbi(opcode) && !machine.layout.is_classic;
    machine.site = cpu.tells_sites ? find_site() : 0;
    machine_write(cpu.write_address, cpu.write_value,
                  (uint8_t)(is_one_bit ? 1U << opcode % 8 : UINT8_MAX));
    cpu.write_address = 0;
    machine.site = 0;
    set_clock();
}

// Runs until a unit is due or is touched, or the core stops, spins or jumps to a strange place.
static void run_instructions(bool has_pending) {
    avr_t *core = avr; // or else it is loaded again after each instruction
    const uint32_t last_valid = core->codeend - 1;
    uint32_t address = 0;
    do {
        address = core->pc;
        core_run_instruction(core);
        if (core->interrupt_state != 0) {
            core->interrupt_state = 0;
            cpu.enabled_cycle = core->cycle;
            cpu.stop_cycle = has_pending ? 0 : cpu.stop_cycle;
        }
    } while (core->cycle < cpu.stop_cycle && core->state == cpu_Running && core->pc != address &&
             core->pc - 1 < last_valid);
    cpu.last_address = address;
}

// avr-libc's abort() is "ldi r24, 1; ldi r25, 0; cli" and a jump to the loop that ends exit(). A
// HEX file has no symbols, so it is known by those instructions and by what they leave behind.
static bool has_aborted(void) {
    static const uint8_t code[] = {0x81, 0xE0, 0x90, 0xE0, 0xF8, 0x94};
    return avr->data[24] == 1 && avr->data[25] == 0 && avr->sreg[S_I] == 0 &&
           memmem(avr->flash, avr->codeend, code, sizeof code) != NULL;
}

static void report_spin(void) {
    if (!has_aborted()) {
        report_halt("it has left main, or loops for ever with interrupts off");
    } else if (!cpu.has_reported_abort) {
        cpu.has_reported_abort = true;
        report(LINK_ABORT, "halted", "it has called abort()");
    }
}

static void check_core_state(void) {
    if (avr->state == cpu_Sleeping) {
        fall_asleep();
    } else if (avr->state != cpu_Running || avr->pc >= avr->codeend) {
        cpu.state = CPU_HAS_CRASHED;
        report(LINK_CRASH, "crashed", cpu.crash_cause);
    } else if (avr->pc == cpu.last_address && opcode_at(avr, avr->pc) == JUMP_TO_ITSELF) {
        cpu.state = CPU_SPINS;
        report_spin();
    } else if (avr->pc == 0) {
        report_restart("by a stray jump, or an interrupt with no handler");
    }
}

static void enter_vector(const InterruptSource *source) {
    calls.is_entering_vector = true;
    _avr_push_addr(avr, avr->pc);
    calls.is_entering_vector = false;
    avr->sreg[S_I] = 0;
    avr->pc = (uint32_t)source->vector * avr->vector_size;
    cpu.state = CPU_RUNS;
    interrupt_acknowledge(source);
}

// ---- Time ----

// Brings the units to a time, and waits at each limit on the way.
static void advance(Time time) {
    while (time > orders.limit) {
        machine_advance(orders.limit);
        orders_wait();
        units_catch_up(ALL_UNITS);
        units_refresh(ALL_UNITS);
    }
    machine_advance(time);
}

static void spend_cycles(uint64_t cycles) {
    avr->cycle += cycles;
    advance(clock_time(&cpu.clock, avr->cycle));
}

static Time next_event_time(void) {
    return earlier_time(machine_next_due(), orders.limit + 1);
}

// The first cycle that ends at or after the next event, or 0 if that is due now.
static uint64_t next_event_cycle(void) {
    const Time due = next_event_time();
    return due > machine.now ? clock_cycles(&cpu.clock, due - 1) + 1 : 0;
}

// While the core has nothing to do, time goes straight to the next event.
static void wait_for_event(void) {
    if (cpu.clock.rate.hertz == 0) {
        const Time due = next_event_time();
        advance(due > machine.now ? due : machine.now);
        return;
    }
    const uint64_t step = cpu.state == CPU_SPINS ? CYCLES_OF_A_JUMP : 1;
    const uint64_t cycle = next_event_cycle();
    spend_cycles(cycle > avr->cycle ? (cycle - avr->cycle + step - 1) / step * step : step);
}

static void execute(bool has_pending) {
    const uint64_t cycle = next_event_cycle();
    // One instruction runs after interrupts come on, before any is served.
    cpu.stop_cycle = has_pending && avr->sreg[S_I] != 0 ? 0
                     : cycle < cpu.next_stamp           ? cycle
                                                        : cpu.next_stamp;
    run_instructions(has_pending);
    advance(clock_time(&cpu.clock, avr->cycle));
    if (cpu.write_address != 0) {
        commit_write();
    }
    check_core_state();
}

static void step(void) {
    const InterruptSource *pending = cpu.state != CPU_HAS_CRASHED ? interrupt_pending() : NULL;
    if (machine.wants_reset && cpu.state != CPU_HAS_CRASHED) {
        report_restart("by the watchdog");
        reset(WDRF);
    } else if (pending != NULL && machine.sleep != AWAKE) {
        set_sleep(AWAKE);
        spend_cycles(CYCLES_TO_WAKE);
    } else if (pending != NULL && avr->sreg[S_I] != 0 && avr->cycle != cpu.enabled_cycle) {
        enter_vector(pending);
        spend_cycles(2U + avr->address_size);
    } else if (machine.sleep != AWAKE || cpu.state != CPU_RUNS) {
        wait_for_event();
    } else {
        execute(pending != NULL);
    }
}

void cpu_run(avr_t *core, bool tells_sites) {
    avr = core;
    cpu.tells_sites = tells_sites;
    hook_registers();
    reset(PORF);
    advance(0);
    for (;;) {
        if (avr->cycle >= cpu.next_stamp && machine.sleep == AWAKE) {
            cpu.next_stamp = avr->cycle + CYCLES_BETWEEN_STAMPS;
            avr_cycle_timer_process(avr); // for self-programming, which is left to simavr
            trace_flush(machine.now);
        }
        step();
    }
}
