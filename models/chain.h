// A chain of ICs wired into one display: the state that is simulated, and what models call.
#ifndef MODELS_CHAIN_H
#define MODELS_CHAIN_H

#include "models/model.h"
#include "models/review.h"
#include "sim/cadence.h"
#include "sim/finding.h"
#include "sim/scheduler.h"
#include "sim/timing.h"

// Slots below these are the DOUT pins that feed another IC.
enum { SLOT_TIMER_A = LEDSIM_MAX_ICS, SLOT_TIMER_B };

// What never changes once a display is made.
typedef struct {
    ledsim_config config;
    const Model *model;
    uint32_t ic_count;
    SimTimingPlan timing;
    double drive_unit_ma;
} Setup;

// The cascade's pins at one IC. Apart from Ic, so that a clock edge walks little memory.
typedef struct {
    SimStopwatch watch;
    SimLevel din;
    SimLevel dout, next_dout; // before `dout_due`, and from then on
    SimTime dout_due;
} Link;

// What every kind of IC has.
typedef struct {
    SimLight light;
    SimTime active_time; // for how long the logic drew its higher current
    SimTime undefined_since, undefined_until;
    bool undefined_reported;
    IcReview review;
    SimFinding findings[LEDSIM_RULE_COUNT];
} Ic;

typedef struct {
    SimTime now;
    SimTime last_change;
    SimTime end; // of the input; SIM_NEVER until then
    SimNets pending;
    SimInputs inputs;
    uint32_t streaming; // the pins whose changes between 0 and 1 now go to the model's `on_stream`
    SimTime review_due;
    SimMargins margins;
    SimCadence cadence;
    Review review;
    SimScheduler scheduler;
} Board;

// A view of one state. The state is a single block that starts at `board` and holds no pointers.
struct Chain {
    const Setup *setup;
    ledsim_observer observer;
    Board *board;
    Link *links;
    Ic *ics;
    void *bus;
    void *chips;
};

void setup_init(Setup *setup, const ledsim_config *config);
size_t chain_state_size(const Setup *setup);
void chain_attach(Chain *chain, const Setup *setup, void *state);
void chain_power_on(Chain *chain);
void chain_change_pins(Chain *chain, SimNets nets);
// Runs the events before `time`.
void chain_run_events(Chain *chain, SimTime time);
void chain_finish(Chain *chain);

static inline SimTime chain_next_event(const Chain *chain) {
    return sim_earlier(sim_next_time(&chain->board->scheduler), chain->board->review_due);
}

static inline void chain_advance(Chain *chain, SimTime time) {
    if (chain_next_event(chain) < time) {
        chain_run_events(chain, time);
    }
    chain->board->now = time;
}

// Applies new levels at the present time. At one time the pins come first, then delayed outputs, so
// an edge sees the levels from before.
static inline void chain_step(Chain *chain, SimNets nets) {
    Board *board = chain->board;
    const uint32_t changed = (uint32_t)(nets ^ board->inputs.nets);
    if (changed != 0) {
        if (board->review_due == SIM_NEVER) {
            review_resume(chain);
        }
        board->last_change = board->now;
        if ((changed & ~board->streaming) == 0) {
            sim_toggle(&board->inputs, changed);
            chain->setup->model->on_stream(chain, changed);
        } else {
            chain_change_pins(chain, nets);
        }
    }
    if (chain_next_event(chain) == board->now) {
        chain_run_events(chain, board->now + 1);
    }
}

// ---- For models ----

void chain_report(Chain *chain, ledsim_rule rule, uint32_t ic, SimObservation seen);
// A finding of the rule's usual severity that measures nothing.
void chain_flag(Chain *chain, ledsim_rule rule, uint32_t ic, uint32_t detail);
void chain_judge_edge(Chain *chain, uint32_t ic, Edge edge) __attribute__((cold));
void chain_log(Chain *chain, const char *format, ...) __attribute__((format(printf, 2, 3)));
void chain_drive_dout(Chain *chain, uint32_t ic, SimLevel level, SimTime delay);
// In a sampled input, lets DOUT changes that may have come before this edge come before it.
void chain_hurry_douts(Chain *chain);
// A reproducible stand-in for power-on contents.
uint64_t chain_random(const Chain *chain, uint32_t index);
// Whether a transfer whose slowest clock period was `longest` has stopped for good.
bool chain_has_stalled(const Chain *chain, SimTime last_edge, SimTime longest);

static inline bool chain_is_sampled(const Chain *chain) {
    return chain->setup->config.sample_period > 0;
}

static inline bool chain_is_logging(const Chain *chain) {
    return chain->observer.on_transfer != NULL;
}

static inline bool chain_is_high(const Chain *chain, ledsim_pin pin) {
    return sim_has(chain->board->inputs.logic, pin);
}

// IC 0 times the pins that all ICs share.
static inline void chain_time_edge(Chain *chain, uint32_t ic, Edge edge) {
    const SimTimingPlan *plan = &chain->setup->timing;
    SimStopwatch *watch = &chain->links[ic].watch;
    const Board *board = chain->board;
    if (sim_timing_is_notable(plan, watch, &board->margins, edge, board->now)) {
        chain_judge_edge(chain, ic, edge);
    }
    sim_timing_pass(plan, watch, edge, board->now);
}

static inline void chain_forget_clock(Chain *chain) {
    sim_timing_forget(&chain->setup->timing, &chain->links[0].watch, EDGE_CLOCK_RISE);
    sim_timing_forget(&chain->setup->timing, &chain->links[0].watch, EDGE_CLOCK_FALL);
}

// Passes a change of the display's data pin on to IC 0.
static inline bool chain_follow_din(Chain *chain, const SimEdges *edges) {
    const SimInputs *inputs = &chain->board->inputs;
    const SimLevel level =
        sim_has(inputs->driven, LEDSIM_DIN) ? sim_level(inputs->nets, LEDSIM_DIN) : SIM_LOW;
    if (level == chain->links[0].din) {
        return false;
    }
    chain->links[0].din = level;
    if (sim_has(edges->timed, LEDSIM_DIN)) {
        chain_time_edge(chain, 0, EDGE_DATA);
    }
    return true;
}

// The bit that an IC takes from its DIN at this clock edge. X and Z are reported and taken as 0.
static inline uint32_t chain_take_bit(Chain *chain, uint32_t ic) {
    const SimLevel level = chain->links[ic].din;
    chain_time_edge(chain, ic, EDGE_TAKE);
    if (level > SIM_HIGH) {
        chain_flag(chain, LEDSIM_RULE_UNKNOWN_LEVEL, ic, LEDSIM_DIN);
    }
    return level == SIM_HIGH;
}

#endif
