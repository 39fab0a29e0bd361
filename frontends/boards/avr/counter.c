#include "frontends/boards/avr/counter.h"

#include "frontends/common/memory.h"

// After so many periods all are alike: a new TOP has been taken, and a count above it has wrapped.
enum { PERIODS_TO_SETTLE = 3 };

WaveformMode counter_mode(uint32_t waveform_bits, bool is_wide) {
    // A reserved mode counts as the normal one.
    static const WaveformMode narrow[8] = {
        {WGM_NORMAL, .fixed_top = 0xFF},           {WGM_PHASE_CORRECT, .fixed_top = 0xFF},
        {WGM_NORMAL, .top_source = TOP_COMPARE_A}, {WGM_FAST_PWM, .fixed_top = 0xFF},
        {WGM_NORMAL, .fixed_top = 0xFF},           {WGM_PHASE_CORRECT, .top_source = TOP_COMPARE_A},
        {WGM_NORMAL, .fixed_top = 0xFF},           {WGM_FAST_PWM, .top_source = TOP_COMPARE_A}};
    static const WaveformMode wide[16] = {
        {WGM_NORMAL, .fixed_top = 0xFFFF},
        {WGM_PHASE_CORRECT, .fixed_top = 0xFF},
        {WGM_PHASE_CORRECT, .fixed_top = 0x1FF},
        {WGM_PHASE_CORRECT, .fixed_top = 0x3FF},
        {WGM_NORMAL, .top_source = TOP_COMPARE_A},
        {WGM_FAST_PWM, .fixed_top = 0xFF},
        {WGM_FAST_PWM, .fixed_top = 0x1FF},
        {WGM_FAST_PWM, .fixed_top = 0x3FF},
        {WGM_PHASE_AND_FREQUENCY_CORRECT, .top_source = TOP_CAPTURE},
        {WGM_PHASE_AND_FREQUENCY_CORRECT, .top_source = TOP_COMPARE_A},
        {WGM_PHASE_CORRECT, .top_source = TOP_CAPTURE},
        {WGM_PHASE_CORRECT, .top_source = TOP_COMPARE_A},
        {WGM_NORMAL, .top_source = TOP_CAPTURE},
        {WGM_NORMAL, .fixed_top = 0xFFFF},
        {WGM_FAST_PWM, .top_source = TOP_CAPTURE},
        {WGM_FAST_PWM, .top_source = TOP_COMPARE_A}};
    return is_wide ? wide[waveform_bits % 16] : narrow[waveform_bits % 8];
}

static bool has_two_slopes(const Counter *counter) {
    return counter->mode.generation >= WGM_PHASE_CORRECT;
}

static uint32_t top_of(const Counter *counter) {
    switch (counter->mode.top_source) {
    case TOP_FIXED:
        return counter->mode.fixed_top;
    case TOP_CAPTURE:
        return counter->capture;
    case TOP_COMPARE_A:
        return counter->channels[CHANNEL_A].compare;
    default:
        return counter->channels[CHANNEL_TOP].compare;
    }
}

static void take_buffers(Counter *counter) {
    for (uint32_t i = 0; i < CHANNELS; i++) {
        counter->channels[i].compare = counter->channels[i].buffer;
    }
}

void counter_set_mode(Counter *counter, WaveformMode mode) {
    counter->mode = mode;
    counter->is_falling &= has_two_slopes(counter);
    if (mode.generation == WGM_NORMAL) {
        take_buffers(counter);
    }
}

void counter_set_compare(Counter *counter, uint32_t channel, uint16_t value) {
    const WaveformMode mode = counter->mode;
    // With a fixed TOP, the bits above it are lost.
    counter->channels[channel].buffer =
        mode.top_source == TOP_FIXED ? value & mode.fixed_top : value;
    counter_set_mode(counter, mode);
}

// In a PWM mode, a match on the way down and the start of a period undo a match on the way up.
static void apply_match(CompareUnit *channel, bool undoes) {
    if (channel->action == MATCH_TOGGLES) {
        channel->level = !channel->level;
    } else if (channel->action != MATCH_IGNORED) {
        channel->level = (channel->action == MATCH_SETS) != (undoes && channel->is_pwm);
    }
}

void counter_force_match(Counter *counter, uint32_t channel) {
    if (!counter->channels[channel].is_pwm) {
        apply_match(&counter->channels[channel], false);
    }
}

// At the end of a slope a PWM output takes the level that the next slope starts with.
static void start_slope(Counter *counter) {
    const uint32_t top = top_of(counter);
    for (CompareUnit *channel = counter->channels; channel < counter->channels + CHANNELS;
         channel++) {
        const bool is_off =
            channel->compare == 0 && (has_two_slopes(counter) || counter->mode.zero_is_off);
        if (channel->is_pwm && channel->action > MATCH_TOGGLES) {
            apply_match(channel, counter->is_falling ? channel->compare >= top : !is_off);
        }
    }
}

static uint32_t step_on_one_slope(Counter *counter, bool is_at_top) {
    const bool wraps = is_at_top || counter->count == counter->max;
    const bool is_pwm = counter->mode.generation == WGM_FAST_PWM;
    const bool overflows =
        counter->count == counter->max || (is_at_top && (is_pwm || counter->mode.overflows_at_top));
    counter->count = wraps ? 0 : (uint16_t)(counter->count + 1);
    if (wraps && is_pwm) {
        take_buffers(counter);
        start_slope(counter);
    }
    return (uint32_t)overflows << EVENT_OVERFLOW;
}

static uint32_t step_on_two_slopes(Counter *counter, bool is_at_top) {
    if (counter->mode.generation == WGM_PHASE_CORRECT ? is_at_top : counter->count == 0) {
        take_buffers(counter);
        start_slope(counter);
    }
    if (counter->is_falling) {
        return (uint32_t)(--counter->count == 0) << EVENT_OVERFLOW;
    }
    counter->count = top_of(counter) == 0 ? 0 : (uint16_t)((counter->count + 1U) & counter->max);
    return 0;
}

// A match takes effect at the clock that ends the count that matches.
static uint32_t step(Counter *counter) {
    const TopSource top_source = counter->mode.top_source;
    const bool may_match = !counter->is_blocked;
    const bool is_at_top =
        counter->count == top_of(counter) && (may_match || top_source == TOP_FIXED);
    uint32_t events = (uint32_t)(is_at_top && top_source == TOP_CAPTURE) << EVENT_CAPTURE;
    counter->is_blocked = false;
    counter->is_falling =
        has_two_slopes(counter) && counter->count > 0 && (is_at_top || counter->is_falling);
    for (uint32_t i = 0; i < CHANNEL_TOP; i++) {
        if (may_match && counter->count == counter->channels[i].compare) {
            events |= 1U << i;
            apply_match(&counter->channels[i], counter->is_falling);
        }
    }
    return events | (has_two_slopes(counter) ? step_on_two_slopes(counter, is_at_top)
                                             : step_on_one_slope(counter, is_at_top));
}

uint32_t counter_quiet_clocks(const Counter *counter) {
    const uint32_t count = counter->count;
    const uint32_t stops[] = {
        counter->channels[CHANNEL_A].compare,   counter->channels[CHANNEL_B].compare,
        counter->channels[CHANNEL_C].compare,   top_of(counter),
        counter->is_falling ? 1 : counter->max, has_two_slopes(counter) ? 0 : counter->max};
    uint32_t least = counter->is_blocked ? 0 : UINT32_MAX;
    for (uint32_t i = 0; i < COUNT_OF(stops); i++) {
        // For a value that the count has passed, this wraps to more than any count.
        const uint32_t distance = counter->is_falling ? count - stops[i] : stops[i] - count;
        least = distance < least ? distance : least;
    }
    return least;
}

uint32_t counter_advance(Counter *counter, uint64_t clocks) {
    uint32_t events = 0;
    for (uint32_t periods = 0; clocks > 0;) {
        const uint32_t quiet = counter_quiet_clocks(counter);
        const uint32_t skipped = quiet < clocks ? quiet : (uint32_t)clocks;
        counter->count =
            (uint16_t)(counter->is_falling ? counter->count - skipped : counter->count + skipped);
        clocks -= skipped;
        if (clocks > 0) {
            clocks--;
            events |= step(counter);
            periods += counter->count == 0;
        }
        if (periods == PERIODS_TO_SETTLE) {
            // After two periods even an output that toggles is as it was.
            const uint64_t top = top_of(counter);
            clocks %= 2 * (has_two_slopes(counter) && top > 0 ? 2 * top : top + 1);
            periods++;
        }
    }
    return events;
}
