// A timer's registers, clock and pins, around its counter.
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/units.h"

enum { WATCH_CRYSTAL_HZ = 32768, TINY_PLL_HZ = 64000000, LSM_BIT = 7 };
enum { CS_FALLING_EDGE = 6, CS_RISING_EDGE = 7, ICES_BIT = 6 };
enum { MIRRORED_ACTIONS = 0xF0 }; // of TCCR4A, in TCCR4C

typedef struct {
    Unit unit;
    const TimerLayout *layout;
    const TimerRegisters *registers;
    Counter counter;
    uint32_t divider;  // 0 unless it counts its clock
    uint64_t counted;  // cycles
    uint8_t high_byte; // the TEMP register
    bool has_complement[CHANNELS];
} Timer;

static bool is_high_speed(const Timer *timer) {
    return timer->registers->kind >= TIMER_HIGH_SPEED_8_BITS;
}

static void count(Timer *timer, uint64_t clocks) {
    const uint32_t events = counter_advance(&timer->counter, clocks);
    for (uint32_t event = 0; event < EVENTS; event++) {
        if (((events >> event) & 1U) != 0 && timer->layout->vectors[event] != 0) {
            interrupt_raise(timer->registers->requests[event]);
        }
    }
}

// The prescaler runs freely, so a timer's first clock may come early.
static void catch_up(Unit *unit) {
    Timer *timer = (Timer *)unit;
    const uint64_t cycles = unit_cycles(unit);
    if (timer->divider > 0) {
        count(timer, cycles / timer->divider - timer->counted / timer->divider);
    }
    timer->counted = cycles;
}

// A timer that can count a watch crystal has no clock pin, and two more dividers in its place.
static uint32_t divider_of(const Timer *timer) {
    static const uint32_t with_pin[8] = {0, 1, 8, 64, 256, 1024};
    static const uint32_t with_crystal[8] = {0, 1, 8, 32, 64, 128, 256, 1024};
    const TimerRegisters *registers = timer->registers;
    if (is_high_speed(timer)) {
        return (1U << read_field(registers->cs, 4)) / 2;
    }
    const uint32_t *dividers = registers->other_clock.address != 0 ? with_crystal : with_pin;
    return dividers[read_field(registers->cs, 3)];
}

static WaveformMode mode_of(const Timer *timer) {
    const TimerRegisters *registers = timer->registers;
    uint32_t bits = 0;
    bool is_pwm = false;
    for (uint32_t i = 0; i < 4; i++) {
        bits |= read_field(registers->wgm[i], 1) << i;
        is_pwm |= is_set(registers->channels[i].pwm);
    }
    if (registers->kind == TIMER_HIGH_SPEED_8_BITS) {
        return (WaveformMode){.generation = is_pwm ? WGM_FAST_PWM : WGM_NORMAL,
                              .top_source = is_pwm || bits != 0 ? TOP_OWN_REGISTER : TOP_FIXED,
                              .fixed_top = UINT8_MAX,
                              .zero_is_off = true};
    }
    if (registers->kind == TIMER_HIGH_SPEED_10_BITS) {
        const GenerationMode pwm = bits % 2 == 0 ? WGM_FAST_PWM : WGM_PHASE_AND_FREQUENCY_CORRECT;
        return (WaveformMode){.generation = is_pwm ? pwm : WGM_NORMAL,
                              .top_source = TOP_OWN_REGISTER,
                              .overflows_at_top = true};
    }
    return counter_mode(bits, registers->kind == TIMER_16_BITS);
}

static void read_controls(Timer *timer) {
    const WaveformMode mode = mode_of(timer);
    counter_set_mode(&timer->counter, mode);
    timer->divider = divider_of(timer);
    for (uint32_t i = 0; i < CHANNEL_TOP; i++) {
        const ChannelRegisters *registers = &timer->registers->channels[i];
        CompareUnit *channel = &timer->counter.channels[i];
        channel->action = registers->ocr != 0 ? read_field(registers->com, 2) : MATCH_IGNORED;
        channel->is_pwm =
            is_high_speed(timer) ? is_set(registers->pwm) : mode.generation != WGM_NORMAL;
        // In a PWM mode, COM = 1 means complementary outputs or no output to most channels.
        const bool is_special = channel->is_pwm && channel->action == MATCH_TOGGLES;
        timer->has_complement[i] = is_special && is_high_speed(timer);
        if (timer->has_complement[i]) {
            channel->action = MATCH_CLEARS;
        } else if (is_special && (i != CHANNEL_A || mode.top_source == TOP_FIXED)) {
            channel->action = MATCH_IGNORED;
        }
    }
}

static void reset(Unit *unit) {
    static const uint16_t maxima[] = {[TIMER_8_BITS] = UINT8_MAX,
                                      [TIMER_16_BITS] = UINT16_MAX,
                                      [TIMER_HIGH_SPEED_8_BITS] = UINT8_MAX,
                                      [TIMER_HIGH_SPEED_10_BITS] = 0x3FF};
    Timer *timer = (Timer *)unit;
    timer->counter = (Counter){.max = maxima[timer->registers->kind]};
    timer->counter.channels[CHANNEL_TOP].buffer = UINT8_MAX;
    read_controls(timer);
}

// Where a register's upper bits wait for its lower byte.
static uint8_t *high_byte_of(Timer *timer) {
    const Address shared = timer->registers->tc4h;
    return shared != 0 ? &machine.data[shared] : &timer->high_byte;
}

// Whether an address is the upper byte of a register of 16 bits.
static bool is_upper(const Timer *timer, Address byte, Address lower) {
    return timer->registers->kind == TIMER_16_BITS && lower != 0 && byte == lower + 1;
}

static void write_value(Timer *timer, Write write) {
    const TimerRegisters *registers = timer->registers;
    Counter *counter = &timer->counter;
    const uint16_t value = (uint16_t)((*high_byte_of(timer) << 8 | write.value) & counter->max);
    bool is_high_byte = is_upper(timer, write.address, registers->tcnt) ||
                        is_upper(timer, write.address, registers->icr);
    if (write.address == registers->tcnt) {
        counter->count = value;
        counter->is_blocked = true;
    } else if (write.address == registers->icr) {
        counter->capture = value;
    }
    for (uint32_t i = 0; i < CHANNELS; i++) {
        const ChannelRegisters *channel = &registers->channels[i];
        is_high_byte |= is_upper(timer, write.address, channel->ocr);
        if (write.address == channel->ocr) {
            counter_set_compare(counter, i, value);
        }
        if (write.address == channel->foc.address && channel->ocr != 0 &&
            ((write.value >> channel->foc.bit) & 1) != 0) {
            counter_force_match(counter, i);
        }
    }
    timer->high_byte = is_high_byte ? write.value : timer->high_byte;
}

static void on_write(Unit *unit, Write write) {
    Timer *timer = (Timer *)unit;
    const Address own = timer->registers->channels[CHANNEL_A].com.address;
    const Address mirror = timer->registers->channels[CHANNEL_C].com.address;
    if (is_high_speed(timer) && mirror != 0 && (write.address == own || write.address == mirror)) {
        uint8_t *other = &machine.data[write.address == own ? mirror : own];
        *other = (uint8_t)((*other & ~MIRRORED_ACTIONS) | (write.value & MIRRORED_ACTIONS));
    }
    read_controls(timer);
    write_value(timer, write);
}

static void on_read(Unit *unit, Address address) {
    Timer *timer = (Timer *)unit;
    const TimerRegisters *registers = timer->registers;
    uint8_t *stored = &machine.data[address];
    if (address == registers->tcnt || address == registers->icr) {
        const uint16_t value =
            address == registers->tcnt ? timer->counter.count : timer->counter.capture;
        *stored = (uint8_t)value;
        *high_byte_of(timer) = (uint8_t)(value >> 8);
    } else if (is_upper(timer, address, registers->tcnt) ||
               is_upper(timer, address, registers->icr)) {
        *stored = timer->high_byte;
    }
    for (uint32_t i = 0; i < CHANNELS; i++) {
        const uint16_t value = timer->counter.channels[i].buffer;
        if (address == registers->channels[i].ocr) {
            *stored = (uint8_t)value;
            *high_byte_of(timer) = is_high_speed(timer) ? (uint8_t)(value >> 8) : timer->high_byte;
        } else if (is_upper(timer, address, registers->channels[i].ocr)) {
            *stored = (uint8_t)(value >> 8);
        }
    }
}

static void on_pin(Unit *unit, Pin pin, bool is_high) {
    Timer *timer = (Timer *)unit;
    const Bit clock = timer->registers->cs;
    const bool counts = pin == timer->layout->clock_pin &&
                        read_field(clock, 3) == (is_high ? CS_RISING_EDGE : CS_FALLING_EDGE);
    const bool captures = pin == timer->layout->capture_pin &&
                          timer->counter.mode.top_source != TOP_CAPTURE &&
                          is_high == is_set((Bit){clock.address, ICES_BIT});
    if (unit->clock.rate.hertz == 0 || !(counts || captures)) {
        return;
    }
    catch_up(unit);
    count(timer, counts);
    if (captures) {
        timer->counter.capture = timer->counter.count;
        interrupt_raise(timer->registers->requests[EVENT_CAPTURE]);
    }
    unit->due = machine.now; // the outputs follow once this change is through
}

// PLLFRQ of the ATmega32U4 has the frequency in its low bits, and then a postscaler.
static Rate pll_rate(Bit postscaler) {
    static const uint32_t megahertz[16] = {[3] = 40, 48, 56, [7] = 72, 80, 88, 96};
    const uint32_t halves = read_field(postscaler, 2) + 1;
    return (Rate){2000000 * megahertz[read_field((Bit){postscaler.address, 0}, 4)], halves};
}

static Rate rate(const Unit *unit) {
    const TimerRegisters *registers = ((const Timer *)unit)->registers;
    const Bit other = registers->other_clock;
    const Rate usual = unit_io_rate(unit, SLEEP_IDLE);
    if (registers->kind == TIMER_HIGH_SPEED_10_BITS) {
        return usual.hertz > 0 && read_field(other, 2) != 0 ? pll_rate(other) : usual;
    }
    if (!is_set(other)) {
        return usual;
    }
    if (registers->kind == TIMER_HIGH_SPEED_8_BITS) {
        return (Rate){usual.hertz > 0 ? TINY_PLL_HZ : 0,
                      1 + read_field((Bit){other.address, LSM_BIT}, 1)};
    }
    return (Rate){machine.sleep <= SLEEP_POWER_SAVE ? WATCH_CRYSTAL_HZ : 0, 1};
}

// A timer with no output and no interrupt is never due. It catches up when it is read.
static Time plan(Unit *unit) {
    Timer *timer = (Timer *)unit;
    const TimerLayout *layout = timer->layout;
    bool has_effect = false;
    for (uint32_t i = 0; i < CHANNEL_TOP; i++) {
        const CompareUnit *channel = &timer->counter.channels[i];
        const bool is_connected = channel->action != MATCH_IGNORED;
        has_effect |= is_connected;
        pin_override(unit, layout->outputs[i],
                     is_connected ? level_override(channel->level) : PIN_RELEASED);
        pin_override(unit, layout->complements[i],
                     timer->has_complement[i] ? level_override(!channel->level) : PIN_RELEASED);
    }
    for (uint32_t event = 0; event < EVENTS; event++) {
        has_effect |=
            layout->vectors[event] != 0 && is_set(timer->registers->requests[event].enable);
    }
    if (!has_effect || timer->divider == 0) {
        return NEVER;
    }
    const uint64_t clocks =
        timer->counted / timer->divider + counter_quiet_clocks(&timer->counter) + 1;
    return clock_time(&unit->clock, clocks * timer->divider);
}

static void watch_value(Timer *timer, Address address) {
    for (Address byte = address; byte == address || is_upper(timer, byte, address); byte++) {
        unit_watch_writes(&timer->unit, byte);
        unit_watch_reads(&timer->unit, byte);
    }
}

void timer_attach(const TimerLayout *layout) {
    static const UnitKind kind = {sizeof(Timer),        .reset = reset,     .catch_up = catch_up,
                                  .on_write = on_write, .on_read = on_read, .on_pin = on_pin,
                                  .rate = rate,         .plan = plan};
    const TimerRegisters *registers = layout->registers;
    Timer *timer = unit_add(&kind, layout->prr);
    Unit *unit = &timer->unit;
    timer->layout = layout;
    timer->registers = registers;
    watch_value(timer, registers->tcnt);
    watch_value(timer, registers->icr);
    unit_watch_writes(unit, registers->cs.address);
    unit_watch_writes(unit, registers->other_clock.address);
    for (uint32_t i = 0; i < CHANNELS; i++) {
        const ChannelRegisters *channel = &registers->channels[i];
        unit_watch_writes(unit, registers->wgm[i].address);
        if (channel->ocr != 0) {
            watch_value(timer, channel->ocr);
            unit_watch_writes(unit, channel->com.address);
            unit_watch_writes(unit, channel->foc.address);
            machine.registers[channel->foc.address].strobes |= (uint8_t)(1U << channel->foc.bit);
        }
    }
    for (uint32_t event = 0; event < EVENTS; event++) {
        interrupt_add(unit, layout->vectors[event], registers->requests[event], FLAG_OF_REGISTER);
        unit_watch_reads(unit, registers->requests[event].flag.address);
    }
    pin_watch(unit, layout->clock_pin);
    pin_watch(unit, layout->capture_pin);
}
