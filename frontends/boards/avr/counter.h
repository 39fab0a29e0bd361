// The counter and waveform generator of any AVR timer, in any mode. It knows no register and no
// time: it counts timer clocks, and its interrupts and outputs come from the same steps.
#ifndef AVR_COUNTER_H
#define AVR_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

// The last channel of a high-speed timer only holds its TOP.
enum { CHANNEL_A, CHANNEL_B, CHANNEL_C, CHANNEL_TOP, CHANNELS };

typedef enum {
    WGM_NORMAL, // and CTC
    WGM_FAST_PWM,
    WGM_PHASE_CORRECT,
    WGM_PHASE_AND_FREQUENCY_CORRECT
} GenerationMode;

typedef enum { TOP_FIXED, TOP_COMPARE_A, TOP_CAPTURE, TOP_OWN_REGISTER } TopSource;

typedef struct {
    GenerationMode generation;
    TopSource top_source;
    uint16_t fixed_top;
    bool overflows_at_top; // in WGM_NORMAL, and not only at MAX
    bool zero_is_off;      // in WGM_FAST_PWM, where others give a spike
} WaveformMode;

// What a compare match does on the way up, as the COM bits number it.
typedef enum { MATCH_IGNORED, MATCH_TOGGLES, MATCH_CLEARS, MATCH_SETS } MatchAction;

typedef struct {
    uint16_t compare, buffer;
    MatchAction action;
    bool is_pwm;
    bool level;
} CompareUnit;

typedef struct {
    WaveformMode mode;
    uint16_t max, count, capture;
    bool is_falling;
    bool is_blocked; // the count was written, so the next clock makes no match
    CompareUnit channels[CHANNELS];
} Counter;

// Bits in a set of events. A channel's match is the bit of its number.
enum { EVENT_OVERFLOW = CHANNEL_TOP, EVENT_CAPTURE, EVENTS };

// By the WGM bits of an ordinary timer of 8 or of 16 bits.
WaveformMode counter_mode(uint32_t waveform_bits, bool is_wide);
void counter_set_mode(Counter *counter, WaveformMode mode);
void counter_set_compare(Counter *counter, uint32_t channel, uint16_t value);
void counter_force_match(Counter *counter, uint32_t channel);
// Returns the events.
uint32_t counter_advance(Counter *counter, uint64_t clocks);
// So many clocks can pass with no event and no change of an output.
uint32_t counter_quiet_clocks(const Counter *counter);

#endif
