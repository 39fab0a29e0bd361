#include "models/review.h"

#include "models/chain.h"
#include "models/power.h"
#include "models/rules.h"

#include <math.h>
#include <string.h>

#define SHORTEST_SLICE (2 * SIM_MS)
#define UNREFRESHED_SLICE (5 * SIM_MS)
#define FLICKER_PERIOD (SIM_S / RULE_FLICKER_HZ)

static ledsim_rule range_rule(ledsim_setting setting) {
    switch (setting) {
    case LEDSIM_SET_AMBIENT:
        return LEDSIM_RULE_AMBIENT_RANGE;
    case LEDSIM_SET_IBR:
        return LEDSIM_RULE_BRIGHTNESS_CURRENT;
    case LEDSIM_SET_FOSC:
        return LEDSIM_RULE_OSC_RATE;
    default:
        return LEDSIM_RULE_SUPPLY_RANGE;
    }
}

void review_settings(Chain *chain) {
    const ledsim_config *config = &chain->setup->config;
    for (ledsim_setting setting = 0; setting < LEDSIM_SETTING_COUNT; setting++) {
        double value = 0;
        double limit = 0;
        if (!rule_setting_is_out_of_range(config, setting, &value, &limit)) {
            continue;
        }
        const double scale = setting == LEDSIM_SET_IBR ? 1e6 : 1;
        // The internal oscillator is the part's doing, so a strange one is no fault of the design.
        const SimObservation seen =
            setting == LEDSIM_SET_FOSC
                ? (SimObservation){SIM_NOTE, OSC_INTERNAL, value, limit}
                : (SimObservation){SIM_ERROR, setting, value * scale, limit * scale};
        chain_report(chain, range_rule(setting), 0, seen);
    }
}

SimTime review_exposure(const Chain *chain) {
    const SimCadence *cadence = &chain->board->cadence;
    const SimTime period = chain->setup->model->own_period(chain);
    if (period > 0) {
        return sim_whole_periods(SIM_LEAST_EXPOSURE, period);
    }
    const bool measured =
        cadence->exposure > 0 && sim_cadence_is_running(cadence, chain->board->now);
    return measured ? cadence->exposure : SIM_LEAST_EXPOSURE;
}

static SimTime slice_length(const Chain *chain) {
    const SimTime period = chain->setup->model->own_period(chain);
    if (period > 0) {
        return sim_whole_periods(SHORTEST_SLICE, period);
    }
    // While a refresh runs, its boundaries come first and put this off.
    const SimCadence *cadence = &chain->board->cadence;
    const bool running = sim_cadence_is_running(cadence, chain->board->now);
    return UNREFRESHED_SLICE + (running ? 2 * cadence->period : 0);
}

static Usage usage_so_far(const Ic *ic) {
    return (Usage){ic->light.total, ic->active_time};
}

void review_resume(Chain *chain) {
    // The slices from before the pause are kept: they describe the steady state that led up to now.
    chain->setup->model->integrate(chain);
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        chain->ics[ic].review.at_last_review = usage_so_far(&chain->ics[ic]);
    }
    chain->board->review.last = chain->board->now;
    chain->board->review_due = chain->board->now + slice_length(chain);
}

// Returns whether any LED was lit in the slice.
static bool close_slice(Chain *chain) {
    Review *review = &chain->board->review;
    bool lit = false;
    chain->setup->model->integrate(chain);
    review->newest = (review->newest + 1) % REVIEW_SLICES;
    review->lengths[review->newest] = chain->board->now - review->last;
    review->last = chain->board->now;
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        IcReview *own = &chain->ics[ic].review;
        const Usage total = usage_so_far(&chain->ics[ic]);
        own->slices[review->newest] = (Usage){total.charge - own->at_last_review.charge,
                                              total.active_time - own->at_last_review.active_time};
        own->at_last_review = total;
        lit = lit || own->slices[review->newest].charge != 0;
    }
    return lit;
}

static void judge_heat(Chain *chain, uint32_t ic, IcPower power) {
    const Model *model = chain->setup->model;
    const double rating = model_rating_mw(&chain->setup->config);
    const uint32_t setting =
        model->brightness_setting != NULL ? model->brightness_setting(chain, ic) : 0;
    const double hair = 1e-6; // meeting a limit exactly must survive rounding
    if (power.dissipation_mw > rating + hair) {
        chain_report(chain, LEDSIM_RULE_DISSIPATION, ic,
                     (SimObservation){SIM_ERROR, setting, power.dissipation_mw, rating});
    }
    const double hottest = model->thermal.junction_max_c;
    if (hottest > 0 && power.junction_c > hottest + hair) {
        chain_report(chain, LEDSIM_RULE_JUNCTION_TEMPERATURE, ic,
                     (SimObservation){SIM_ERROR, setting, power.junction_c, hottest});
    }
}

static uint32_t slice_before(const Review *review, uint32_t age) {
    return (review->newest + REVIEW_SLICES - age) % REVIEW_SLICES;
}

static void judge_exposure(Chain *chain) {
    Review *review = &chain->board->review;
    SimTime span = 0;
    uint32_t slices = 0;
    while (span < SIM_LEAST_EXPOSURE && slices < REVIEW_SLICES) {
        span += review->lengths[slice_before(review, slices++)];
    }
    if (span < SIM_LEAST_EXPOSURE) {
        return;
    }
    PowerSum sum = power_sum_start();
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        Usage usage = {0};
        for (uint32_t age = 0; age < slices; age++) {
            const Usage slice = chain->ics[ic].review.slices[slice_before(review, age)];
            usage.charge += slice.charge;
            usage.active_time += slice.active_time;
        }
        judge_heat(chain, ic, power_add_ic(&sum, chain, ic, usage, span));
    }
    if (!review->has_worst || sum.power.dissipation_mw > review->worst.dissipation_mw + 1e-6) {
        review->has_worst = true;
        review->worst = sum.power;
        review->worst_at = chain->board->now;
    }
}

static void report_flicker(Chain *chain, SimTime period) {
    chain_report(chain, LEDSIM_RULE_FLICKER, 0,
                 (SimObservation){SIM_WARNING, 0, sim_hertz(period), RULE_FLICKER_HZ});
}

static bool is_slow(const Chain *chain, SimTime period) {
    return period > FLICKER_PERIOD + chain->setup->timing.uncertainty;
}

static bool review(Chain *chain) {
    Board *board = chain->board;
    const bool lit = close_slice(chain);
    judge_exposure(chain);
    if (chain->setup->model->on_review != NULL) {
        chain->setup->model->on_review(chain);
    }
    const SimTime slice = slice_length(chain);
    const bool settled = board->now - board->last_change > review_exposure(chain) + 2 * slice;
    board->review_due = settled ? SIM_NEVER : board->now + slice;
    return lit;
}

void review_on_timer(Chain *chain) {
    const SimTime period = chain->setup->model->own_period(chain);
    if (review(chain) && is_slow(chain, period)) {
        report_flicker(chain, period);
    }
}

void review_on_refresh(Chain *chain) {
    Board *board = chain->board;
    Review *state = &board->review;
    const SimCadence *cadence = &board->cadence;
    chain->setup->model->integrate(chain);
    SimCharge charge = 0;
    for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
        charge += chain->ics[ic].light.total;
    }
    state->period_was_lit = charge != state->charge_at_refresh;
    state->charge_at_refresh = charge;
    sim_cadence_tick(&board->cadence, board->now);
    // One slow period may be a pause. Two are the refresh rate.
    if (state->period_was_lit && is_slow(chain, cadence->period) &&
        is_slow(chain, cadence->period_before)) {
        report_flicker(chain, cadence->period);
    }
    if (cadence->ticks == 2) {
        // Slices from before the period was known would beat against it.
        memset(state->lengths, 0, sizeof state->lengths);
        for (uint32_t ic = 0; ic < chain->setup->ic_count; ic++) {
            chain->ics[ic].review = (IcReview){0};
        }
        review_resume(chain);
    } else if (board->now - state->last >= SHORTEST_SLICE) {
        review(chain);
    }
}

void review_on_end(Chain *chain) {
    Board *board = chain->board;
    const SimCadence *cadence = &board->cadence;
    if (chain->setup->model->own_period(chain) > 0) {
        // The display goes on by itself, so what it would go on to do is proven too.
        chain_run_events(chain, SIM_NEVER);
        return;
    }
    if (cadence->ticks == 2 && board->review.period_was_lit && is_slow(chain, cadence->period)) {
        report_flicker(chain, cadence->period);
    }
    if (board->review_due != SIM_NEVER && !sim_cadence_is_running(cadence, board->now)) {
        review(chain);
    }
    board->review_due = SIM_NEVER;
}

void review_undefined_light(Chain *chain, uint32_t ic, SimTime since) {
    Ic *state = &chain->ics[ic];
    const SimTime now = chain->board->now;
    // The eye bridges the dark gaps of a scan or of dimming.
    if (state->undefined_until == 0 || since - state->undefined_until > FLICKER_PERIOD) {
        state->undefined_since = since;
        state->undefined_reported = false;
    }
    state->undefined_until = now;
    if (!state->undefined_reported && now - state->undefined_since >= review_exposure(chain)) {
        state->undefined_reported = true;
        chain_flag(chain, LEDSIM_RULE_UNDEFINED_DOTS, ic, 0);
    }
}
