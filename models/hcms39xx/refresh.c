#include "models/hcms39xx/refresh.h"

#include "models/bus/cascade.h"
#include "models/bus/glow.h"
#include "models/bus/writes.h"
#include "models/hcms39xx/beat.h"
#include "models/hcms39xx/rules.h"

// Well past any period that the next edge would report as merely slow.
#define STOPPED_AFTER SIM_MS

// Fexosc, without and with the prescaler.
static const double slowest_external_hz[] = {51.2e3, 410e3};
static const double fastest_external_hz[] = {1000e3, 8000e3};

static void follow_pins(Bus *bus, uint32_t ic) {
    hcms39xx_chip(bus, ic)->is_blanked = bus_is_high(bus, HCMS39XX_BLANK);
    hcms39xx_chip(bus, ic)->uses_external_osc = !bus_is_high(bus, HCMS39XX_SEL);
}

void hcms39xx_update_refresh(Bus *bus) {
    Hcms39xxRefresh *refresh = &hcms39xx_shared(bus)->refresh;
    if (!refresh->needs_oscillator) {
        refresh->lit_since = bus_now(bus);
    }
    cascade_each(bus, follow_pins);
    refresh->needs_oscillator =
        hcms39xx_chip(bus, 0)->uses_external_osc && cascade_any(bus, hcms39xx_is_lit);
    bus_tell_strobes(bus);
}

uint32_t hcms39xx_lit_strobes(const Bus *bus) {
    const Hcms39xxRefresh *refresh = &hcms39xx_shared(bus)->refresh;
    const bool oscillator_runs = !hcms39xx_chip(bus, 0)->uses_external_osc ||
                                 (refresh->osc_edges > 0 && !refresh->stop_reported);
    return oscillator_runs && cascade_any(bus, hcms39xx_drives_leds);
}

static void check_blank(Bus *bus) {
    Pwm pwm;
    if (!dimming_on_edge(&hcms39xx_shared(bus)->refresh.blank, bus,
                         !bus_is_high(bus, HCMS39XX_BLANK), &pwm)) {
        return;
    }
    const uint32_t lit = cascade_find(bus, hcms39xx_is_lit);
    if (lit != LEDSIM_NONE) {
        dimming_check_flicker(bus, HCMS39XX_BLANK, pwm);
        hcms39xx_check_beat(bus, pwm, hcms39xx_on_cycles(hcms39xx_chip(bus, lit)->control_word[0]));
    }
}

static SimTime time_without_edge(const Bus *bus) {
    const Hcms39xxRefresh *refresh = &hcms39xx_shared(bus)->refresh;
    return bus_now(bus) - sim_later(refresh->osc_rose_at, refresh->lit_since);
}

bool hcms39xx_mean_light(const Bus *bus, uint32_t ic, uint64_t patterns[SIM_LANES], double *level) {
    const Hcms39xxChip *chip = hcms39xx_chip(bus, ic);
    *level = hcms39xx_mean_level(chip, patterns);
    return !chip->uses_external_osc ||
           (bus_has_toggled(bus, HCMS39XX_OSC) && time_without_edge(bus) <= STOPPED_AFTER);
}

// Whole picoseconds cannot hit most frequencies, so the limit is rounded outwards.
static bool is_too_slow(const Bus *bus, SimTime period, bool prescaled) {
    return (double)(period - 1 - bus_uncertainty(bus)) * slowest_external_hz[prescaled] >=
           (double)SIM_S;
}

static void check_oscillator_rate(Bus *bus, const Hcms39xxRefresh *refresh) {
    const bool prescaled = hcms39xx_is_prescaled(hcms39xx_chip(bus, 0));
    const SimTime period = bus_now(bus) - refresh->osc_rose_at;
    const double longest = (double)(period + bus_uncertainty(bus));
    double limit = 0;
    if (longest * fastest_external_hz[prescaled] < (double)SIM_S &&
        cascade_any(bus, hcms39xx_is_awake)) {
        limit = fastest_external_hz[prescaled];
    } else if (refresh->needs_oscillator && !refresh->stop_reported &&
               is_too_slow(bus, time_without_edge(bus), prescaled)) {
        limit = slowest_external_hz[prescaled];
    } else {
        return;
    }
    bus_report(bus, &hcms39xx_osc_rate_rule, 0,
               (SimObservation){SIM_ERROR,
                                {.wording = prescaled ? OSC_PRESCALED : OSC_DIRECT},
                                sim_hertz(period),
                                limit});
}

void hcms39xx_check_oscillator_runs(Bus *bus) {
    Hcms39xxRefresh *refresh = &hcms39xx_shared(bus)->refresh;
    if (refresh->needs_oscillator && !refresh->stop_reported &&
        time_without_edge(bus) > STOPPED_AFTER + bus_uncertainty(bus)) {
        const double limit = slowest_external_hz[hcms39xx_is_prescaled(hcms39xx_chip(bus, 0))];
        refresh->stop_reported = true;
        bus_report(bus, &hcms39xx_osc_rate_rule, 0,
                   (SimObservation){SIM_ERROR, {.wording = OSC_STOPPED}, 0, limit});
        bus_tell_strobes(bus);
    }
}

// The refresh rate is measured on IC 0 alone, since all have the same oscillator.
static void count_cycle(Bus *bus, uint32_t ic) {
    Hcms39xxChip *chip = hcms39xx_chip(bus, ic);
    const bool moved = hcms39xx_on_osc_rise(
        chip, hcms39xx_shared(bus)->refresh.osc_edges % HCMS39XX_PRESCALER == 0);
    if (ic == 0) {
        bus_beat(bus, moved && chip->cycle == 1);
    }
}

static void on_external_cycle(Bus *bus) {
    Hcms39xxRefresh *refresh = &hcms39xx_shared(bus)->refresh;
    if (refresh->osc_edges > 0) {
        check_oscillator_rate(bus, refresh);
    }
    bus_integrate(bus);
    refresh->osc_rose_at = bus_now(bus);
    refresh->stop_reported = false;
    cascade_each(bus, count_cycle);
    refresh->osc_edges++;
    bus_tell_strobes(bus);
}

void hcms39xx_on_refresh_pins(Bus *bus, const SimEdges *edges) {
    const uint32_t changed = edges->rose | edges->fell;
    if (sim_has(edges->rose & edges->timed, HCMS39XX_OSC) &&
        hcms39xx_chip(bus, 0)->uses_external_osc) {
        on_external_cycle(bus);
    }
    if (sim_has(changed, HCMS39XX_BLANK) || sim_has(changed, HCMS39XX_SEL)) {
        bus_integrate(bus);
        hcms39xx_update_refresh(bus);
    }
    if (sim_has(changed, HCMS39XX_BLANK)) {
        check_blank(bus);
    }
}

SimTime hcms39xx_own_period(const Bus *bus) {
    const Hcms39xxChip *chip = hcms39xx_chip(bus, 0);
    return chip->uses_external_osc ? 0 : chip->oscillator_period * HCMS39XX_REFRESH_CYCLES;
}

SimLevel hcms39xx_osc_out(const Bus *bus, SimTime *next_change) {
    const Hcms39xxChip *chip = hcms39xx_chip(bus, 0);
    const SimTime period = chip->oscillator_period;
    if (chip->uses_external_osc) {
        return SIM_Z;
    }
    const SimTime into_cycle = hcms39xx_phase(chip, bus_unintegrated_time(bus)) % period;
    const bool is_low = into_cycle < period / 2;
    if (hcms39xx_is_awake(chip)) {
        *next_change = bus_now(bus) - into_cycle + (is_low ? period / 2 : period);
    }
    return is_low ? SIM_LOW : SIM_HIGH;
}
