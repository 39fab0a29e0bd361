#include "models/chain.h"

#include "models/rules.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

_Static_assert((int)SLOT_TIMER_B < (int)SIM_SLOTS, "every slot needs a place in the scheduler");
_Static_assert((int)EDGE_RESET_RISE < (int)SIM_TIMING_EDGES, "every edge needs a stopwatch");

static SimTime least_interval(const ledsim_config *config, const TimingRow *row) {
    const double limit = model_limit(config, row);
    return llround(row->rule == LEDSIM_RULE_CLOCK_RATE ? (double)SIM_S / limit
                                                       : limit * (double)SIM_NS);
}

void setup_init(Setup *setup, const ledsim_config *config) {
    const Model *model = model_of(config->part.family);
    *setup = (Setup){.config = *config,
                     .model = model,
                     .ic_count = config_ic_count(config),
                     .drive_unit_ma = model->drive_unit_ma(config)};
    sim_timing_init(&setup->timing, config->sample_period);
    for (uint32_t i = 0; i < model->timing_rows; i++) {
        const TimingRow *row = &model->timing[i];
        sim_timing_add(&setup->timing, (uint8_t)row->from, (uint8_t)row->to,
                       least_interval(config, row));
    }
}

static size_t aligned(size_t size) {
    return (size + 7) & ~(size_t)7;
}

size_t chain_state_size(const Setup *setup) {
    return sizeof(Board) + aligned(setup->model->bus_size) +
           setup->ic_count * (sizeof(Link) + sizeof(Ic) + setup->model->chip_size);
}

void chain_attach(Chain *chain, const Setup *setup, void *state) {
    *chain = (Chain){.setup = setup, .board = state};
    chain->links = (Link *)(chain->board + 1);
    chain->ics = (Ic *)(chain->links + setup->ic_count);
    chain->bus = chain->ics + setup->ic_count;
    chain->chips = (uint8_t *)chain->bus + aligned(setup->model->bus_size);
}

static SimInputs idle_inputs(const ledsim_family_info *info) {
    SimInputs inputs = {.nets = SIM_ALL_X, .keeps = 1U << LEDSIM_CLK};
    for (uint32_t pin = 0; pin < info->pin_count; pin++) {
        const ledsim_pin_info *about = &info->pins[pin];
        inputs.idle |= (uint32_t)about->idles_high << pin;
    }
    inputs.logic = inputs.idle;
    return inputs;
}

// An optional pin that X would switch off starts at its working level, until it is set.
static SimNets absent_levels(const ledsim_family_info *info) {
    SimNets nets = SIM_ALL_X;
    for (uint32_t pin = 0; pin < info->pin_count; pin++) {
        const ledsim_pin_info *about = &info->pins[pin];
        if (about->optional && about->absent_high != about->idles_high) {
            nets = sim_with_level(nets, pin, about->absent_high ? SIM_HIGH : SIM_LOW);
        }
    }
    return nets;
}

void chain_power_on(Chain *chain) {
    const Setup *setup = chain->setup;
    Board *board = chain->board;
    memset(board, 0, chain_state_size(setup));
    board->end = SIM_NEVER;
    board->review_due = SIM_NEVER;
    board->inputs = idle_inputs(&setup->model->info);
    board->pending = absent_levels(&setup->model->info);
    sim_margins_init(&board->margins);
    sim_scheduler_init(&board->scheduler);
    for (uint32_t ic = 0; ic < setup->ic_count; ic++) {
        sim_light_init(&chain->ics[ic].light, setup->model->lane_width);
    }
    setup->model->power_on(chain);
    for (uint32_t ic = 0; ic < setup->ic_count; ic++) {
        chain->links[ic].next_dout = chain->links[ic].dout;
        chain->links[ic].din = ic == 0 ? SIM_LOW : chain->links[ic - 1].dout;
    }
    review_settings(chain);
}

static void on_dout(Chain *chain, uint32_t ic) {
    Link *link = &chain->links[ic];
    if (link[1].din != link->next_dout) {
        link[1].din = link->next_dout;
        chain_time_edge(chain, ic + 1, EDGE_DATA);
        if (chain->setup->model->on_din != NULL) {
            chain->setup->model->on_din(chain, ic + 1);
        }
    }
}

static void run_event(Chain *chain, uint32_t slot) {
    sim_cancel(&chain->board->scheduler, slot);
    if (slot < SLOT_TIMER_A) {
        on_dout(chain, slot);
    } else {
        chain->setup->model->on_timer(chain, slot);
    }
}

void chain_run_events(Chain *chain, SimTime time) {
    Board *board = chain->board;
    for (SimTime due = chain_next_event(chain); due < time; due = chain_next_event(chain)) {
        board->now = due;
        if (due == sim_next_time(&board->scheduler)) {
            run_event(chain, sim_next_slot(&board->scheduler));
        } else {
            review_on_timer(chain);
        }
    }
}

void chain_change_pins(Chain *chain, SimNets nets) {
    Board *board = chain->board;
    const Model *model = chain->setup->model;
    const SimEdges edges = sim_apply(&board->inputs, nets);
    model->on_pins(chain, &edges);
    if (model->is_streaming != NULL) {
        const uint32_t serial_pins = 1U << LEDSIM_DIN | 1U << LEDSIM_CLK;
        const bool streams = model->is_streaming(chain) && !chain_is_sampled(chain);
        board->streaming = streams ? serial_pins & ~((uint32_t)nets >> 8) : 0;
    }
}

void chain_finish(Chain *chain) {
    chain->board->end = chain->board->now;
    chain->setup->model->integrate(chain);
    if (chain->setup->model->on_end != NULL) {
        chain->setup->model->on_end(chain);
    }
    review_on_end(chain);
}

void chain_drive_dout(Chain *chain, uint32_t ic, SimLevel level, SimTime delay) {
    Link *link = &chain->links[ic];
    const SimTime now = chain->board->now;
    if (level == link->next_dout) {
        return;
    }
    // A change that overtakes a pending one swallows it, as a real output stage does.
    link->dout = link->dout_due <= now ? link->next_dout : link->dout;
    link->next_dout = level;
    link->dout_due = sim_later(now + delay, link->dout_due);
    if (ic + 1 < chain->setup->ic_count) {
        sim_schedule(&chain->board->scheduler, ic, link->dout_due);
    }
}

void chain_hurry_douts(Chain *chain) {
    Board *board = chain->board;
    const SimTime now = board->now;
    const SimTime horizon = now + chain->setup->timing.uncertainty;
    if (!chain_is_sampled(chain)) {
        return;
    }
    // In order along the chain, since each change may set off the next.
    for (uint32_t ic = 0; ic + 1 < chain->setup->ic_count; ic++) {
        const SimTime due = sim_due(&board->scheduler, ic);
        Link *link = &chain->links[ic];
        if (due < horizon) {
            sim_cancel(&board->scheduler, ic);
            link->dout_due = now;
            link[1].din = link->next_dout;
            chain_time_edge(chain, ic + 1, EDGE_DATA);
            // Delays still add up from the true time, so a chain that is too slow stays so.
            board->now = due;
            if (chain->setup->model->on_din != NULL) {
                chain->setup->model->on_din(chain, ic + 1);
            }
            board->now = now;
        }
    }
}

static void report(Chain *chain, ledsim_rule rule, uint32_t ic, SimObservation seen,
                   double excess) {
    SimFinding *finding = &chain->ics[ic].findings[rule];
    // What holding the last levels brings about is dated at the end of the input.
    const SimTime time = sim_earlier(chain->board->now, chain->board->end);
    if (sim_finding_add(finding, seen, excess, time) && chain->observer.on_finding != NULL) {
        chain->observer.on_finding(chain->observer.user, time, rule, ic, finding->count);
    }
}

void chain_report(Chain *chain, ledsim_rule rule, uint32_t ic, SimObservation seen) {
    report(chain, rule, ic, seen, fabs(seen.measured - seen.limit));
}

void chain_flag(Chain *chain, ledsim_rule rule, uint32_t ic, uint32_t detail) {
    chain_report(chain, rule, ic, (SimObservation){rule_severity(rule), detail, NAN, NAN});
}

void chain_judge_edge(Chain *chain, uint32_t ic, Edge edge) {
    const Setup *setup = chain->setup;
    const SimTimingPlan *plan = &setup->timing;
    const SimStopwatch *watch = &chain->links[ic].watch;
    for (uint32_t rows = sim_timing_ending(plan, watch, edge); rows != 0; rows &= rows - 1) {
        const uint32_t index = (uint32_t)__builtin_ctz(rows);
        const TimingRow *row = &setup->model->timing[index];
        const SimTime interval = sim_timing_interval(plan, watch, index, chain->board->now);
        const SimVerdict verdict = sim_timing_judge(plan, &chain->board->margins, index, interval);
        const SimSeverity if_broken = row->assumed ? SIM_WARNING : SIM_ERROR;
        if (verdict != SIM_MET) {
            // An interval that is in doubt may be on either side of its limit.
            report(chain, row->rule, ic,
                   (SimObservation){.severity = verdict == SIM_BROKEN ? if_broken : SIM_NOTE,
                                    .measured = rule_interval_value(row->rule, interval),
                                    .limit = model_limit(&setup->config, row)},
                   (double)(plan->limit[index] - interval));
        }
    }
}

void chain_log(Chain *chain, const char *format, ...) {
    if (!chain_is_logging(chain)) {
        return;
    }
    char text[LEDSIM_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    chain->observer.on_transfer(chain->observer.user, chain->board->now, text);
}

uint64_t chain_random(const Chain *chain, uint32_t index) {
    const uint64_t seed = (uint64_t)chain->setup->config.settings[LEDSIM_SET_SEED];
    uint64_t mixed = (seed << 32 | index) + 1;
    for (uint32_t round = 0; round < 3; round++) {
        mixed *= UINT64_C(0x9E3779B97F4A7C15);
        mixed ^= mixed >> 29;
    }
    return mixed;
}

bool chain_has_stalled(const Chain *chain, SimTime last_edge, SimTime longest) {
    const SimTime idle = chain->board->now - last_edge;
    return idle > 100 * SIM_US && idle / 10 > longest;
}
