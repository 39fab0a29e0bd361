// The timers' compare outputs, in all waveform modes of the ATmega timers.
#include "frontends/input/simavr/machine.h"

enum { TOP_IS_OCRA = 0, TOP_IS_ICR = 1 };
enum { DISCONNECTED, TOGGLES, CLEARS, SETS };

typedef struct {
    TimerShape shape;
    uint32_t top;
} Mode;

static const Mode narrow_modes[8] = {{COUNTS_UP, 0xFF},        {PHASE_CORRECT_PWM, 0xFF},
                                     {COUNTS_UP, TOP_IS_OCRA}, {FAST_PWM, 0xFF},
                                     {COUNTS_UP, 0xFF},        {PHASE_CORRECT_PWM, TOP_IS_OCRA},
                                     {COUNTS_UP, 0xFF},        {FAST_PWM, TOP_IS_OCRA}};

static const Mode wide_modes[16] = {{COUNTS_UP, 0xFFFF},
                                    {PHASE_CORRECT_PWM, 0xFF},
                                    {PHASE_CORRECT_PWM, 0x1FF},
                                    {PHASE_CORRECT_PWM, 0x3FF},
                                    {COUNTS_UP, TOP_IS_OCRA},
                                    {FAST_PWM, 0xFF},
                                    {FAST_PWM, 0x1FF},
                                    {FAST_PWM, 0x3FF},
                                    {PHASE_CORRECT_PWM, TOP_IS_ICR},
                                    {PHASE_CORRECT_PWM, TOP_IS_OCRA},
                                    {PHASE_CORRECT_PWM, TOP_IS_ICR},
                                    {PHASE_CORRECT_PWM, TOP_IS_OCRA},
                                    {COUNTS_UP, TOP_IS_ICR},
                                    {COUNTS_UP, 0xFFFF},
                                    {FAST_PWM, TOP_IS_ICR},
                                    {FAST_PWM, TOP_IS_OCRA}};

static Mode mode_of(const avr_timer_t *unit, uint32_t number) {
    return unit->r_tcnth != 0 ? wide_modes[number % 16] : narrow_modes[number % 8];
}

// In a mode that simavr lacks it overflows on every tick. The nearest that it has is far closer.
static void fill_in_modes(avr_timer_t *unit) {
    for (uint32_t number = 0; number < 16; number++) {
        const Mode mode = mode_of(unit, number);
        const uint32_t bits =
            32 - (uint32_t)__builtin_clz(mode.top | 1U) + (mode.shape == PHASE_CORRECT_PWM);
        if (unit->wgm_op[number].kind != avr_timer_wgm_none) {
            continue;
        }
        unit->wgm_op[number] =
            mode.top == TOP_IS_OCRA ? (avr_timer_wgm_t)AVR_TIMER_WGM_OCPWM()
            : mode.top == TOP_IS_ICR
                ? (avr_timer_wgm_t)AVR_TIMER_WGM_ICPWM()
                : (avr_timer_wgm_t){.kind = avr_timer_wgm_normal, .size = bits & 0xFFU};
    }
}

void timer_attach(Machine *machine, avr_timer_t *unit) {
    if (machine->timer_count == MOST_TIMERS) {
        return;
    }
    Timer *timer = &machine->timers[machine->timer_count++];
    *timer = (Timer){.unit = unit, .due = NO_CYCLE};
    fill_in_modes(unit);
    for (uint32_t i = 0; i < AVR_TIMER_COMP_COUNT; i++) {
        avr_timer_comp_t *compare = &unit->comp[i];
        timer->outputs[i] =
            (TimerOutput){.mode_bits = compare->com, .pin = pins_find(machine, compare->com_pin)};
        pins_watch_register(machine, compare->com.reg);
        pins_watch_register(machine, compare->r_ocr);
        compare->com = (avr_regbit_t){0}; // or simavr would toggle the port register itself
    }
    pins_watch_register(machine, unit->cs[0].reg);
    pins_watch_register(machine, unit->wgm[0].reg);
    pins_watch_register(machine, unit->r_icr);
}

static uint32_t read_pair(const avr_t *avr, avr_io_addr_t low, avr_io_addr_t high) {
    return (low != 0 ? avr->data[low] : 0U) | (high != 0 ? (uint32_t)avr->data[high] << 8 : 0U);
}

// In the PWM modes the chip takes new compare values only once a period.
static void take_compare_values(const Machine *machine, Timer *timer) {
    const avr_timer_t *unit = timer->unit;
    const uint32_t top = mode_of(unit, timer->waveform_mode).top;
    for (uint32_t i = 0; i < AVR_TIMER_COMP_COUNT; i++) {
        timer->outputs[i].compare =
            read_pair(machine->avr, unit->comp[i].r_ocr, unit->comp[i].r_ocrh);
    }
    timer->top = top == TOP_IS_OCRA  ? timer->outputs[0].compare
                 : top == TOP_IS_ICR ? read_pair(machine->avr, unit->r_icr, unit->r_icrh)
                                     : top;
}

static TimerShape shape_of(const Timer *timer) {
    return mode_of(timer->unit, timer->waveform_mode).shape;
}

static uint64_t period_of(const Timer *timer) {
    return shape_of(timer) == PHASE_CORRECT_PWM && timer->top > 0 ? 2 * timer->top : timer->top + 1;
}

// The tick of a period at which the counter has matched on its way up.
static uint64_t match_of(const Timer *timer, const TimerOutput *output) {
    return output->compare + (shape_of(timer) != PHASE_CORRECT_PWM);
}

static bool is_connected(const Timer *timer, const TimerOutput *output) {
    const bool may_toggle =
        shape_of(timer) == COUNTS_UP ||
        (output == timer->outputs && mode_of(timer->unit, timer->waveform_mode).top <= TOP_IS_ICR);
    return output->pin != NO_PIN && output->mode != DISCONNECTED &&
           (output->mode != TOGGLES || may_toggle);
}

// Sets the PWM levels for a tick of the period, and finds the next tick at which anything happens.
static void drive_outputs(Machine *machine, Timer *timer, uint64_t tick) {
    const uint64_t period = period_of(timer);
    uint64_t next = NO_CYCLE;
    for (TimerOutput *output = timer->outputs; output < timer->outputs + AVR_TIMER_COMP_COUNT;
         output++) {
        if (!is_connected(timer, output)) {
            continue;
        }
        const uint64_t up = match_of(timer, output);
        const uint64_t down =
            shape_of(timer) == PHASE_CORRECT_PWM && up < period ? period - up : period;
        if (shape_of(timer) != COUNTS_UP && output->mode != TOGGLES && timer->prescale > 0) {
            output->level = (tick < up || tick >= down) == (output->mode == CLEARS);
        }
        machine->overrides[output->pin] = output->level;
        const uint64_t own = tick < up && up < period ? up : tick < down ? down : period;
        next = own < next ? own : next;
    }
    timer->due = next != NO_CYCLE && timer->prescale > 0
                     ? timer->period_start + next * timer->prescale
                     : NO_CYCLE;
}

void timer_read_registers(Machine *machine, Timer *timer) {
    avr_t *avr = machine->avr;
    avr_timer_t *unit = timer->unit;
    const uint8_t source = avr_regbit_get_array(avr, unit->cs, 4);
    const uint32_t mode = avr_regbit_get_array(avr, unit->wgm, 4);
    const bool counts_cycles = source != 0 && unit->cs_div[source] != AVR_TIMER_EXTCLK_CHOOSE;
    const uint64_t prescale = counts_cycles ? UINT64_C(1) << unit->cs_div[source] : 0;
    if (prescale != timer->prescale || mode != timer->waveform_mode) {
        timer->prescale = prescale;
        timer->waveform_mode = mode;
        timer->period_start = avr->cycle;
        timer->due = NO_CYCLE;
    }
    if (timer->due == NO_CYCLE || shape_of(timer) == COUNTS_UP) {
        take_compare_values(machine, timer);
    }
    for (uint32_t i = 0; i < AVR_TIMER_COMP_COUNT; i++) {
        timer->outputs[i].mode = avr_regbit_get(avr, timer->outputs[i].mode_bits);
    }
    const uint64_t ticks = prescale > 0 ? (avr->cycle - timer->period_start) / prescale : 0;
    timer->period_start += (ticks - ticks % period_of(timer)) * prescale;
    drive_outputs(machine, timer, ticks % period_of(timer));
}

void timer_step(Machine *machine, Timer *timer) {
    const uint64_t cycle = timer->due;
    uint64_t tick = (cycle - timer->period_start) / timer->prescale;
    for (TimerOutput *output = timer->outputs; output < timer->outputs + AVR_TIMER_COMP_COUNT;
         output++) {
        if (tick == match_of(timer, output) &&
            (shape_of(timer) == COUNTS_UP || output->mode == TOGGLES)) {
            output->level = output->mode == TOGGLES ? !output->level : output->mode == SETS;
        }
    }
    if (tick >= period_of(timer)) {
        tick = 0;
        timer->period_start = cycle;
        take_compare_values(machine, timer);
    }
    drive_outputs(machine, timer, tick);
    for (uint32_t i = 0; i < AVR_TIMER_COMP_COUNT; i++) {
        if (timer->outputs[i].pin != NO_PIN) {
            pins_write_port(machine, timer->outputs[i].pin / 8, cycle);
        }
    }
}
