#include "frontends/session/diagnosis/retiming.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"

#include <stdlib.h>

// Adds a change, and moves it back to its time.
static void insert(Excerpt *excerpt, ledsim_change change) {
    size_t place = excerpt->count++;
    for (; place > 0 && excerpt->changes[place - 1].time > change.time; place--) {
        excerpt->changes[place] = excerpt->changes[place - 1];
    }
    excerpt->changes[place] = change;
}

typedef struct {
    ledsim_time time;
    uint32_t level;
    uint64_t index; // in its write
} RetimedBit;

typedef struct {
    RetimedBit *items;
    size_t count;
} Bits;

static void on_bit(void *user, ledsim_time time, ledsim_level level, uint64_t index) {
    Bits *bits = user;
    *APPEND(bits->items, bits->count) = (RetimedBit){time, level, index};
}

static Bits take_bits(const Replay *replay, const Excerpt *excerpt) {
    Bits bits = {0};
    replay_rewind(replay);
    ledsim_add_write_listener(replay->display,
                              &(ledsim_write_listener){.user = &bits, .on_bit = on_bit});
    replay_run(replay, excerpt);
    ledsim_remove_write_listener(replay->display, &bits);
    return bits;
}

// Puts each bit on the data pin halfway from the clock's edge before. Frees what it is given.
static Excerpt with_bits(const ledsim_spec *spec, Excerpt excerpt, Bits bits) {
    const uint32_t data = part_pin_of(spec, LEDSIM_ROLE_DATA);
    const uint32_t clock = part_pin_of(spec, LEDSIM_ROLE_CLOCK);
    Excerpt result = {allocate(excerpt.count + bits.count + 1, sizeof(ledsim_change)), 0,
                      excerpt.end};
    ledsim_time last_edge = 0;
    for (size_t i = 0, next = 0; i < excerpt.count; i++) {
        const ledsim_change change = excerpt.changes[i];
        if (change.pin == clock && next < bits.count && bits.items[next].time <= change.time) {
            insert(&result, (ledsim_change){last_edge + (change.time - last_edge) / 2, data,
                                            bits.items[next++].level});
        }
        last_edge = change.pin == clock ? change.time : last_edge;
        if (change.pin != data || change.time == 0) {
            insert(&result, change);
        }
    }
    free(bits.items);
    excerpt_free(&excerpt);
    return result;
}

Excerpt retime_to_next_edge(const Replay *replay, Excerpt own) {
    const ledsim_spec *spec = ledsim_display_spec(replay->display);
    const uint32_t data = part_pin_of(spec, LEDSIM_ROLE_DATA);
    const uint32_t clock = part_pin_of(spec, LEDSIM_ROLE_CLOCK);
    const Bits bits = take_bits(replay, &own);
    ledsim_change last = {0};
    uint32_t level_before = LEDSIM_LOW;
    for (size_t i = 0, next = 0; i < own.count && next < bits.count; i++) {
        const ledsim_change change = own.changes[i];
        if (change.pin == data) {
            level_before = last.level;
            last = change;
        } else if (change.pin == clock && change.time > bits.items[next].time) {
            bits.items[next++].level = last.time < change.time ? last.level : level_before;
        }
    }
    return with_bits(spec, own, bits);
}

Excerpt retime_low_bit_first(const Replay *replay, Excerpt own) {
    const Bits bits = take_bits(replay, &own);
    for (size_t last = 7; last < bits.count; last++) {
        for (size_t i = 0; bits.items[last].index % 8 == 7 && i < 4; i++) {
            const uint32_t held = bits.items[last - i].level;
            bits.items[last - i].level = bits.items[last - 7 + i].level;
            bits.items[last - 7 + i].level = held;
        }
    }
    return with_bits(ledsim_display_spec(replay->display), own, bits);
}

Excerpt retime_before_select(const ledsim_spec *spec, Excerpt result, uint32_t pin) {
    const uint32_t select = part_pin_of(spec, LEDSIM_ROLE_SELECT);
    const uint32_t clock = part_pin_of(spec, LEDSIM_ROLE_CLOCK);
    const size_t count = result.count;
    ledsim_time rose_at = 0;
    ledsim_time in_time = LEDSIM_NEVER; // for a change now, if it would be late
    result.count = 0;
    for (size_t i = 0, ahead = 0; i < count; i++) {
        ledsim_change change = result.changes[i];
        for (; ahead < count && result.changes[ahead].time <= change.time; ahead++) {
            const ledsim_change *other = &result.changes[ahead];
            if (other->pin == select && other->level == LEDSIM_LOW) {
                in_time = rose_at + (other->time - rose_at) / 2;
            } else if (other->pin == select ||
                       (other->pin == clock && other->level == ledsim_spec_taking_level(spec))) {
                rose_at = other->time;
                in_time = LEDSIM_NEVER;
            }
        }
        change.time = change.pin == pin && in_time != LEDSIM_NEVER ? in_time : change.time;
        insert(&result, change);
    }
    return result;
}

uint32_t spi_mode_of(const ledsim_spec *spec, const Excerpt *excerpt, const Patch *patch) {
    const uint32_t data = patch->sources[part_pin_of(spec, LEDSIM_ROLE_DATA)];
    const uint32_t clock = patch->sources[part_pin_of(spec, LEDSIM_ROLE_CLOCK)];
    ledsim_time held[2] = {0};
    size_t changes_after[2] = {0}; // an edge to each level
    ledsim_change last = {0};
    ledsim_time data_changed_at = -1;
    for (size_t i = 0; i < excerpt->count; i++) {
        const ledsim_change change = excerpt->changes[i];
        if (change.pin == data) {
            changes_after[last.level]++;
            data_changed_at = change.time;
        } else if (change.pin == clock && change.level <= LEDSIM_HIGH) {
            changes_after[last.level] -= data_changed_at == change.time;
            changes_after[change.level] += data_changed_at == change.time;
            held[last.level] += change.time - last.time;
            last = change;
        }
    }
    held[last.level] += excerpt->end - last.time;
    const bool idles_high = held[1] > held[0];
    return 2U * idles_high + (changes_after[!idles_high] > changes_after[idles_high]);
}

uint32_t spi_mode_for(const ledsim_spec *spec) {
    return ledsim_spec_taking_level(spec) == LEDSIM_HIGH ? 0 : 1;
}
