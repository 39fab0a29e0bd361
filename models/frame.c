// Frames: the difference of two readings of the light integrals.
#include "models/display.h"
#include "models/power.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    ledsim_frame shown; // first, so that the two convert
    SimTime start;
    SimCharge *charge_at_start;
    Usage *usage_at_start;
    LedSite *sites; // `ic` is NO_IC where the part has no such LED
} Frame;

#define NO_IC UINT32_MAX

ledsim_frame *ledsim_frame_create(const ledsim_display *display) {
    const Setup *setup = &display->setup;
    const uint32_t characters = setup->ic_count * setup->config.part.characters;
    const uint32_t leds = setup->model->info.has_dots ? characters * LEDSIM_COLUMNS * LEDSIM_ROWS
                                                      : LEDSIM_SEGMENT_LEDS;
    const size_t line = (size_t)characters * (LEDSIM_COLUMNS + 1) + SEGMENT_TEXT_SIZE;
    const size_t per_led = sizeof(double) + sizeof(SimCharge) + sizeof(LedSite);
    Frame *frame = calloc(1, sizeof *frame + leds * per_led + setup->ic_count * sizeof(Usage) +
                                 (LEDSIM_ROWS + 1) * line);
    if (frame == NULL) {
        return NULL;
    }
    ledsim_frame *shown = &frame->shown;
    shown->characters = characters;
    shown->led_count = leds;
    shown->brightness = (double *)(frame + 1);
    frame->charge_at_start = (SimCharge *)(shown->brightness + leds);
    frame->usage_at_start = (Usage *)(frame->charge_at_start + leds);
    frame->sites = (LedSite *)(frame->usage_at_start + setup->ic_count);
    shown->text = (char *)(frame->sites + leds);
    for (uint32_t row = 0; row < LEDSIM_ROWS; row++) {
        shown->picture[row] = shown->text + (row + 1) * line;
    }
    for (uint32_t led = 0; led < leds; led++) {
        if (!setup->model->locate(&setup->config, led, &frame->sites[led])) {
            frame->sites[led].ic = NO_IC;
        }
    }
    return shown;
}

void ledsim_frame_destroy(ledsim_frame *frame) {
    free(frame);
}

static SimCharge charge_of(const Chain *chain, LedSite site) {
    return site.ic == NO_IC ? 0 : sim_light_charge(&chain->ics[site.ic].light, site.lane, site.bit);
}

static SimTime within_reach(const ledsim_display *display, SimTime time) {
    const SimTime latest = LEDSIM_TIME_MAX + LEDSIM_EXPOSURE_MAX;
    return sim_later(sim_earlier(time, latest), sim_journal_start(&display->journal));
}

void ledsim_open_frame(ledsim_display *display, ledsim_time start, ledsim_frame *frame) {
    Frame *own = (Frame *)frame;
    own->start = within_reach(display, start);
    const Chain *chain = display_state_at(display, own->start);
    for (uint32_t led = 0; led < frame->led_count; led++) {
        own->charge_at_start[led] = charge_of(chain, own->sites[led]);
    }
    for (uint32_t ic = 0; ic < display->setup.ic_count; ic++) {
        own->usage_at_start[ic] = (Usage){chain->ics[ic].light.total, chain->ics[ic].active_time};
    }
}

void ledsim_close_frame(ledsim_display *display, ledsim_time at, ledsim_frame *frame) {
    const Frame *own = (const Frame *)frame;
    const Setup *setup = &display->setup;
    frame->at = sim_later(within_reach(display, at), own->start);
    frame->exposure = frame->at - own->start;
    const Chain *chain = display_state_at(display, frame->at);
    const double scale =
        setup->drive_unit_ma / setup->model->full_scale_ma / (double)sim_later(frame->exposure, 1);
    frame->brightest = 0;
    for (uint32_t led = 0; led < frame->led_count; led++) {
        const SimCharge charge = charge_of(chain, own->sites[led]) - own->charge_at_start[led];
        frame->brightness[led] = (double)charge * scale;
        frame->brightest = fmax(frame->brightest, frame->brightness[led]);
    }
    PowerSum sum = power_sum_start();
    for (uint32_t ic = 0; ic < setup->ic_count; ic++) {
        const Usage usage = {chain->ics[ic].light.total - own->usage_at_start[ic].charge,
                             chain->ics[ic].active_time - own->usage_at_start[ic].active_time};
        power_add_ic(&sum, chain, ic, usage, frame->exposure);
    }
    frame->power = sum.power;
    read_frame(&setup->config, &display->glyphs, frame);
}

static SimTime exposure_of(const Chain *chain) {
    const SimTime chosen = chain->setup->config.exposure;
    return chosen > 0 ? chosen : review_exposure(chain);
}

ledsim_time ledsim_exposure(const ledsim_display *display) {
    return exposure_of(&display->live);
}

void ledsim_take_frame(ledsim_display *display, ledsim_time at, ledsim_time exposure,
                       ledsim_frame *frame) {
    at = within_reach(display, at);
    if (exposure <= 0) {
        exposure = ledsim_exposure(display);
    }
    ledsim_open_frame(display, at - sim_earlier(exposure, LEDSIM_EXPOSURE_MAX), frame);
    ledsim_close_frame(display, at, frame);
}

// A scan that began less than an exposure ago is shown over the periods that it has had.
static SimTime whole_periods_so_far(const SimCadence *cadence, SimTime exposure) {
    const SimTime scanned = cadence->last_beat - cadence->first_beat;
    if (exposure <= scanned) {
        return exposure;
    }
    return sim_later(scanned / cadence->period, 1) * cadence->period;
}

void ledsim_take_settled_frame(ledsim_display *display, ledsim_frame *frame) {
    const SimTime end = ledsim_now(display);
    const Chain *chain = display_state_at(display, end);
    const SimCadence cadence = chain->board->cadence;
    const SimTime exposure = exposure_of(chain);
    const bool chosen = display->setup.config.exposure > 0;
    const bool scanned = display->setup.model->own_period(chain) == 0 && cadence.beats > 1 &&
                         sim_cadence_is_running(&cadence, end);
    if (!scanned) {
        ledsim_take_frame(display, end + exposure, exposure, frame);
    } else if (chosen) {
        ledsim_take_frame(display, end, exposure, frame);
    } else if (cadence.period == 0) {
        ledsim_take_frame(display, end, sim_later(end - cadence.first_beat, 1), frame);
    } else {
        ledsim_take_frame(display, cadence.last_beat, whole_periods_so_far(&cadence, exposure),
                          frame);
    }
}
