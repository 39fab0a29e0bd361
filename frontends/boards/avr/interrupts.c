#include "frontends/boards/avr/interrupts.h"

enum { MOST_SOURCES = 64 };

static InterruptSource sources[MOST_SOURCES]; // by priority
static uint32_t source_count;

static void insert(InterruptSource source) {
    uint32_t place = source_count++;
    for (; place > 0 && sources[place - 1].vector > source.vector; place--) {
        sources[place] = sources[place - 1];
    }
    sources[place] = source;
}

void interrupt_add(Unit *unit, uint8_t vector, Request request, FlagKind kind) {
    const uint8_t flag_mask = (uint8_t)(1U << request.flag.bit);
    if (vector == 0) {
        return;
    }
    insert((InterruptSource){.unit = unit,
                             .enable = &machine.data[request.enable.address],
                             .flag = &machine.data[request.flag.address],
                             .enable_mask = (uint8_t)(1U << request.enable.bit),
                             .flag_mask = flag_mask,
                             .is_cleared_on_entry = kind != FLAG_OF_STATE,
                             .vector = vector});
    unit_watch_writes(unit, request.flag.address);
    unit_watch_writes(unit, request.enable.address);
    Register *flags = &machine.registers[request.flag.address];
    flags->cleared_by_one |= kind != FLAG_OF_STATE ? flag_mask : 0;
    flags->read_only |= kind == FLAG_OF_REGISTER ? UINT8_MAX : 0;
}

void interrupt_add_condition(Unit *unit, uint8_t vector, uint8_t *condition) {
    insert((InterruptSource){unit, condition, condition, 1, 1, false, vector});
}

void interrupt_raise(Request request) {
    set_bits(request.flag.address, 1U << request.flag.bit, true);
}

static bool is_enabled(const InterruptSource *source) {
    return (*source->enable & source->enable_mask) != 0;
}

const InterruptSource *interrupt_pending(void) {
    for (uint32_t i = 0; i < source_count; i++) {
        const InterruptSource *source = &sources[i];
        if (is_enabled(source) && (*source->flag & source->flag_mask) != 0) {
            return source;
        }
    }
    return NULL;
}

bool interrupt_is_any_enabled(void) {
    uint32_t i = 0;
    while (i < source_count && !is_enabled(&sources[i])) {
        i++;
    }
    return i < source_count;
}

void interrupt_acknowledge(const InterruptSource *source) {
    if (source->is_cleared_on_entry) {
        *source->flag &= (uint8_t)~source->flag_mask;
    }
    if (source->unit->kind->on_vector != NULL) {
        source->unit->kind->on_vector(source->unit);
    }
}
