// The HCMS-39xx's refresh: 8 rows of 64 oscillator cycles, of which the first N are lit.
// Lane n of the light is the nth row from the top, which the datasheet calls row 7 - n.
#include "models/hcms39xx.h"

#include "models/rules.h"

#include <math.h>

typedef Hcms39xxBus Bus;
typedef Hcms39xxChip Chip;

enum { PRESCALER = 8 };

// Table 2.
static const uint8_t on_cycles[WORD0_PWM + 1] = {
    0, 1, 2, 3, 4, 5, 7, 9, 11, 14, 18, 22, 28, 36, 48, HCMS39XX_MOST_ON_CYCLES};
static const uint8_t peak_current[] = {93, 64, 40, HCMS39XX_MOST_CURRENT};

// Fexosc, without and with the prescaler.
static const double slowest_external_hz[] = {51.2e3, 410e3};
static const double fastest_external_hz[] = {1000e3, 8000e3};

uint32_t hcms39xx_on_cycles(uint32_t word0) {
    return on_cycles[word0 & WORD0_PWM];
}

uint32_t hcms39xx_current(uint32_t word0) {
    return peak_current[(word0 & WORD0_CURRENT) >> 4];
}

static double brightness_of(uint32_t word0) {
    return (double)(hcms39xx_on_cycles(word0) * hcms39xx_current(word0)) /
           (HCMS39XX_MOST_ON_CYCLES * HCMS39XX_MOST_CURRENT);
}

uint8_t ledsim_hcms39xx_control_word(double brightness) {
    uint32_t best = WORD0_AWAKE;
    for (uint32_t word = WORD0_AWAKE; word < CONTROL_SELECTS_WORD_1; word++) {
        if (fabs(brightness_of(word) - brightness) < fabs(brightness_of(best) - brightness)) {
            best = word;
        }
    }
    return (uint8_t)best;
}

// Gathers one bit from each of the 20 bytes.
static uint64_t row_of(const DotBits *dots, uint32_t lane) {
    uint64_t row = 0;
    for (uint32_t word = 0; word < 3; word++) {
        const uint64_t spread = (dots->words[word] >> lane) & UINT64_C(0x0101010101010101);
        row |= (spread * UINT64_C(0x0102040810204080)) >> 56 << (8 * word);
    }
    return row;
}

static bool reaches_leds(const DotBits *dots) {
    return ((dots->words[0] | dots->words[1] | dots->words[2]) & UINT64_C(0x7F7F7F7F7F7F7F7F)) != 0;
}

void hcms39xx_show_latch(Chain *chain, uint32_t ic) {
    Chip *chip = (Chip *)chain->chips + ic;
    for (uint32_t lane = 0; lane < LEDSIM_ROWS; lane++) {
        sim_light_set_pattern(&chain->ics[ic].light, lane, row_of(&chip->dot_latch, lane));
    }
    chip->has_dots = reaches_leds(&chip->dot_latch);
    chip->has_undefined_dots = reaches_leds(&chip->latch_undefined);
}

static uint32_t lit_cycles(const Bus *bus, const Chip *chip) {
    return hcms39xx_is_awake(chip) && !bus->blanked ? hcms39xx_on_cycles(chip->control_word[0]) : 0;
}

static bool is_prescaled(const Chip *chip) {
    return (chip->control_word[1] & WORD1_PRESCALER) != 0;
}

void hcms39xx_update_refresh(Chain *chain) {
    Bus *bus = chain->bus;
    const Chip *chips = chain->chips;
    const bool needed_oscillator = bus->lit && bus->external;
    bus->blanked = chain_is_high(chain, LEDSIM_BLANK);
    bus->external = !chain_is_high(chain, LEDSIM_SEL);
    bus->awake = false;
    bus->lit = false;
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        bus->awake = bus->awake || hcms39xx_is_awake(&chips[ic]);
        bus->lit = bus->lit || (chips[ic].has_dots && lit_cycles(bus, &chips[ic]) > 0);
    }
    if (!needed_oscillator) {
        bus->lit_since = chain->board->now;
    }
}

static SimTime clamp(SimTime value, SimTime most) {
    return sim_earlier(sim_later(value, 0), most);
}

// Returns the most LEDs that were on at once.
static uint32_t run_internal_oscillator(const Bus *bus, Chip *chip, SimLight *light, SimTime span) {
    const SimTime cycle = bus->oscillator_period;
    const SimTime period = cycle * HCMS39XX_REFRESH_CYCLES;
    const SimTime on_time = cycle * lit_cycles(bus, chip);
    const SimTime from = chip->cycle * cycle + chip->cycle_elapsed;
    const SimTime periods = (from + span) / period;
    const SimTime to = (from + span) % period;
    uint32_t most_lit = 0;
    for (uint32_t lane = 0; lane < LEDSIM_ROWS && on_time > 0; lane++) {
        const SimTime start = (HCMS39XX_ROWS - 1 - lane) * cycle * HCMS39XX_ROW_CYCLES;
        const SimTime lit_for =
            periods * on_time + clamp(to - start, on_time) - clamp(from - start, on_time);
        sim_light_drive(light, lane, hcms39xx_current(chip->control_word[0]), lit_for);
        if (lit_for > 0 && light->lanes[lane].lit > most_lit) {
            most_lit = light->lanes[lane].lit;
        }
    }
    chip->cycle = (uint32_t)(to / cycle);
    chip->cycle_elapsed = to % cycle;
    return most_lit;
}

static uint32_t stay_in_cycle(const Bus *bus, const Chip *chip, SimLight *light, SimTime span) {
    const uint32_t lane = HCMS39XX_ROWS - 1 - chip->cycle / HCMS39XX_ROW_CYCLES;
    if (chip->cycle % HCMS39XX_ROW_CYCLES >= lit_cycles(bus, chip)) {
        return 0;
    }
    sim_light_drive(light, lane, hcms39xx_current(chip->control_word[0]), span);
    return light->lanes[lane].lit;
}

void hcms39xx_integrate(Chain *chain) {
    Bus *bus = chain->bus;
    const SimTime since = bus->integrated_until;
    const SimTime now = chain->board->now;
    bus->integrated_until = now;
    // Power-on dots are only provable where the input has the start.
    const bool saw_start = bus->was_reset || !chain_is_sampled(chain);
    for (uint32_t index = 0; index < chain->setup->ic_count && now > since; index++) {
        Chip *chip = (Chip *)chain->chips + index;
        Ic *ic = &chain->ics[index];
        if (!hcms39xx_is_awake(chip)) {
            continue;
        }
        const uint32_t lit = bus->external
                                 ? stay_in_cycle(bus, chip, &ic->light, now - since)
                                 : run_internal_oscillator(bus, chip, &ic->light, now - since);
        ic->active_time += now - since;
        if (lit > 0) {
            sim_light_note_peak(&ic->light, lit * hcms39xx_current(chip->control_word[0]), now);
        }
        if (chip->has_undefined_dots && lit_cycles(bus, chip) > 0 && saw_start) {
            review_undefined_light(chain, index, since);
        }
    }
}

static SimTime time_without_edge(const Chain *chain, const Bus *bus) {
    return chain->board->now - sim_later(bus->osc_rose_at, bus->lit_since);
}

// Whole picoseconds cannot hit most frequencies, so each limit is rounded outwards.
static bool is_too_slow(const Chain *chain, SimTime period, bool prescaled) {
    return (double)(period - 1 - chain->setup->timing.uncertainty) *
               slowest_external_hz[prescaled] >=
           (double)SIM_S;
}

static void check_oscillator_rate(Chain *chain, const Bus *bus) {
    const bool prescaled = is_prescaled(chain->chips);
    const SimTime period = chain->board->now - bus->osc_rose_at;
    const double longest = (double)(period + chain->setup->timing.uncertainty);
    double limit = 0;
    if (bus->awake && longest * fastest_external_hz[prescaled] < (double)SIM_S) {
        limit = fastest_external_hz[prescaled];
    } else if (bus->lit && !bus->stop_reported &&
               is_too_slow(chain, time_without_edge(chain, bus), prescaled)) {
        limit = slowest_external_hz[prescaled];
    } else {
        return;
    }
    chain_report(chain, LEDSIM_RULE_OSC_RATE, 0,
                 (SimObservation){SIM_ERROR, prescaled ? OSC_PRESCALED : OSC_DIRECT,
                                  sim_hertz(period), limit});
}

void hcms39xx_check_oscillator_runs(Chain *chain) {
    Bus *bus = chain->bus;
    const bool prescaled = is_prescaled(chain->chips);
    // Well past any period that the next edge would report as merely slow.
    const SimTime stopped_after = SIM_MS;
    if (bus->external && bus->lit && !bus->stop_reported &&
        time_without_edge(chain, bus) > stopped_after + chain->setup->timing.uncertainty) {
        bus->stop_reported = true;
        chain_report(chain, LEDSIM_RULE_OSC_RATE, 0,
                     (SimObservation){SIM_ERROR, OSC_STOPPED, 0, slowest_external_hz[prescaled]});
    }
}

void hcms39xx_on_osc_rise(Chain *chain) {
    Bus *bus = chain->bus;
    Chip *chips = chain->chips;
    if (bus->osc_edges > 0) {
        check_oscillator_rate(chain, bus);
    }
    const bool prescaler_ticks = bus->osc_edges++ % PRESCALER == 0;
    bus->osc_rose_at = chain->board->now;
    bus->stop_reported = false;
    hcms39xx_integrate(chain);
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        if (prescaler_ticks || !is_prescaled(&chips[ic])) {
            chips[ic].cycle = (chips[ic].cycle + 1) % HCMS39XX_REFRESH_CYCLES;
            chips[ic].cycle_elapsed = 0;
        }
    }
    sim_cadence_beat(&chain->board->cadence, chain->board->now);
    if (chips[0].cycle == 1 && (prescaler_ticks || !is_prescaled(&chips[0]))) {
        review_on_refresh(chain);
    }
}

SimTime hcms39xx_own_period(const Chain *chain) {
    const Bus *bus = chain->bus;
    return bus->external ? 0 : bus->oscillator_period * HCMS39XX_REFRESH_CYCLES;
}

SimTime hcms39xx_phase(const Chain *chain, uint32_t ic) {
    const Bus *bus = chain->bus;
    const Chip *chip = (const Chip *)chain->chips + ic;
    const bool runs = hcms39xx_is_awake(chip) && !bus->external;
    const SimTime phase = chip->cycle * bus->oscillator_period + chip->cycle_elapsed +
                          (runs ? chain->board->now - bus->integrated_until : 0);
    return phase % (bus->oscillator_period * HCMS39XX_REFRESH_CYCLES);
}

SimLevel hcms39xx_osc_out(const Chain *chain, SimTime *next_change) {
    const Bus *bus = chain->bus;
    *next_change = SIM_NEVER;
    if (bus->external) {
        return SIM_Z;
    }
    const SimTime into_cycle = hcms39xx_phase(chain, 0) % bus->oscillator_period;
    const SimTime half = bus->oscillator_period / 2;
    if (hcms39xx_is_awake(chain->chips)) {
        *next_change =
            chain->board->now - into_cycle + (into_cycle < half ? half : bus->oscillator_period);
    }
    return into_cycle < half ? SIM_LOW : SIM_HIGH;
}
