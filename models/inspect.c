// Reading a display without changing it: outputs, probes, findings and margins.
#include "models/display.h"
#include "models/rules.h"

#include <stdio.h>

static const Link *last_link(const ledsim_display *display) {
    return &display->live.links[display->setup.ic_count - 1];
}

static SimTime pending_dout_change(const ledsim_display *display) {
    const SimTime due = last_link(display)->dout_due;
    return due > display->live.board->now ? due : SIM_NEVER;
}

ledsim_level ledsim_dout(const ledsim_display *display) {
    const Link *link = last_link(display);
    if (!display->setup.model->info.has_dout) {
        return LEDSIM_Z;
    }
    return (ledsim_level)(pending_dout_change(display) == SIM_NEVER ? link->next_dout : link->dout);
}

ledsim_level ledsim_dout_without_delay(const ledsim_display *display, ledsim_level shown) {
    const Model *model = display->setup.model;
    const ledsim_level active = model->takes_on_rise ? LEDSIM_HIGH : LEDSIM_LOW;
    if (model->final_dout == NULL || ledsim_get_pin(display, LEDSIM_CLK) == active) {
        return shown;
    }
    return (ledsim_level)model->final_dout(&display->live);
}

// What is pending at this instant has effects that are not known yet, but none sooner than this.
static SimTime earliest_effect(const ledsim_display *display) {
    const Board *board = display->live.board;
    const SimTime least_delay = display->setup.model->least_output_delay;
    const bool is_pending =
        board->pending != board->inputs.nets || sim_next_time(&board->scheduler) == board->now;
    return is_pending && least_delay > 0 ? board->now + least_delay : SIM_NEVER;
}

ledsim_time ledsim_next_dout_change(const ledsim_display *display) {
    const Board *board = display->live.board;
    const SimTime event = sim_next_time(&board->scheduler);
    const SimTime next = sim_earlier(earliest_effect(display), pending_dout_change(display));
    return event > board->now ? sim_earlier(next, event) : next;
}

ledsim_level ledsim_osc_out(const ledsim_display *display, ledsim_time *next_change) {
    const Model *model = display->setup.model;
    *next_change = SIM_NEVER;
    if (model->osc_out == NULL) {
        return LEDSIM_Z;
    }
    const SimLevel level = model->osc_out(&display->live, next_change);
    *next_change = sim_earlier(*next_change, earliest_effect(display));
    return (ledsim_level)level;
}

void ledsim_read_probe(const ledsim_display *display, uint32_t ic, uint32_t probe,
                       char bits[LEDSIM_PROBE_SIZE]) {
    const Model *model = display->setup.model;
    if (ic < display->setup.ic_count && probe < model->info.probe_count) {
        const ProbeValue value = model->probe(&display->live, ic, probe);
        for (uint32_t bit = model->info.probes[probe].width; bit-- > 0;) {
            const uint64_t level = (value.bits[bit / 64] >> (bit % 64)) & 1U;
            const uint64_t unknown = (value.unknown[bit / 64] >> (bit % 64)) & 1U;
            *bits++ = "01xx"[level + 2 * unknown];
        }
    }
    *bits = '\0';
}

ledsim_time ledsim_next_probe_change(const ledsim_display *display) {
    const Model *model = display->setup.model;
    const SimTime event =
        sim_earlier(chain_next_event(&display->live), pending_dout_change(display));
    return model->next_probe_change != NULL
               ? sim_earlier(event, model->next_probe_change(&display->live))
               : event;
}

void ledsim_describe_ic(const ledsim_display *display, uint32_t ic,
                        char text[LEDSIM_MESSAGE_SIZE]) {
    text[0] = '\0';
    if (ic < display->setup.ic_count) {
        display->setup.model->describe(&display->live, ic, text, LEDSIM_MESSAGE_SIZE);
    }
}

bool ledsim_get_finding(const ledsim_display *display, ledsim_rule rule, uint32_t ic,
                        ledsim_finding *finding) {
    if (rule >= LEDSIM_RULE_COUNT || ic >= display->setup.ic_count) {
        return false;
    }
    const SimFinding *tally = &display->live.ics[ic].findings[rule];
    if (tally->count == 0) {
        return false;
    }
    *finding = (ledsim_finding){.rule = rule,
                                .severity = (ledsim_severity)tally->worst.severity,
                                .ic = ic,
                                .count = tally->count,
                                .first = tally->first,
                                .measured = tally->worst.measured,
                                .limit = tally->worst.limit,
                                .unit = rule_of(rule)->unit};
    rule_write_message(&display->setup.config, rule, ic, tally, finding->message);
    return true;
}

uint32_t ledsim_count_findings(const ledsim_display *display, ledsim_severity at_least) {
    uint32_t count = 0;
    for (uint32_t ic = 0; ic < display->setup.ic_count; ic++) {
        for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
            const SimFinding *tally = &display->live.ics[ic].findings[rule];
            count += tally->count > 0 && (ledsim_severity)tally->worst.severity >= at_least;
        }
    }
    return count;
}

bool ledsim_get_margin(const ledsim_display *display, ledsim_rule rule, double *measured) {
    const Model *model = display->setup.model;
    const TimingRow *row = rule_timing_row(model, rule);
    const SimTime closest =
        row != NULL ? display->live.board->margins.closest[row - model->timing] : SIM_NEVER;
    if (closest != SIM_NEVER) {
        *measured = rule_interval_value(rule, closest);
    }
    return closest != SIM_NEVER;
}

void ledsim_observe(ledsim_display *display, const ledsim_observer *observer) {
    display->live.observer = observer != NULL ? *observer : (ledsim_observer){0};
    for (uint32_t ic = 0; ic < display->setup.ic_count; ic++) {
        for (ledsim_rule rule = 0; rule < LEDSIM_RULE_COUNT; rule++) {
            const SimFinding *tally = &display->live.ics[ic].findings[rule];
            if (tally->count > 0 && observer != NULL && observer->on_finding != NULL) {
                observer->on_finding(observer->user, tally->first, rule, ic, tally->count);
            }
        }
    }
}

bool ledsim_get_worst_power(const ledsim_display *display, ledsim_power *power, ledsim_time *at) {
    const Review *review = &display->live.board->review;
    *power = review->worst;
    *at = review->worst_at;
    return review->has_worst;
}

bool ledsim_describe_led(const ledsim_config *config, uint32_t led, ledsim_led_info *info) {
    const Model *model = model_of(config->part.family);
    LedSite site;
    if (!model->locate(config, led, &site)) {
        return false;
    }
    *info = (ledsim_led_info){
        .ic = site.ic, .register_bit = site.register_bit, .full_scale_ma = model->full_scale_ma};
    if (model->info.has_dots) {
        const uint32_t width = config_ic_count(config) * config->part.characters * LEDSIM_COLUMNS;
        snprintf(info->name, sizeof info->name, "character %u, column %u, row %u",
                 led % width / LEDSIM_COLUMNS + 1, led % LEDSIM_COLUMNS + 1, led / width + 1);
    } else if (led >= LEDSIM_COLON_UPPER) {
        snprintf(info->name, sizeof info->name, "colon_%s",
                 led == LEDSIM_COLON_UPPER ? "upper" : "lower");
    } else if (led % 8 == LEDSIM_POINT) {
        snprintf(info->name, sizeof info->name, "%udp", led / 8 + 1);
    } else {
        snprintf(info->name, sizeof info->name, "%u%c", led / 8 + 1, (char)('a' + led % 8));
    }
    return true;
}
