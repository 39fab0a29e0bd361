// Chooses among the signals that are named like pins: first the scope, then the signals in it.
#include "frontends/input/waveform/wiring.h"

#include "frontends/common/part.h"
#include "frontends/input/waveform/pin_names.h"

#include <stdlib.h>
#include <string.h>

// The points that a candidate's name earns. Two within CLOSE points of each other are a doubt.
enum {
    SAYS_DISPLAY = 8,
    SPECIFIC = 5,
    OWN_NAME = 2,
    LEADING_PREFIX = 2, // it has the prefix that the most pins of its scope share
    FOREIGN_PREFIX = -2,
    CLOSE = 1
};

typedef struct {
    const Candidate *best, *rival; // the rival is a different net that is as likely
    int32_t score;
} Pick;

typedef struct {
    const char *scope;
    Pick picks[MOST_PINS];
    uint32_t found;       // pins, with the needed ones and the user's choices counting more
    uint32_t passed_over; // names that fit a pin and were passed over
    bool has_doubt;
} Choice;

typedef struct {
    const Signals *signals;
    const ledsim_spec *spec;
    const Wire *wires;
} Context;

static bool same_net(const Candidate *a, const Candidate *b) {
    return a->signal->net == b->signal->net && a->bit == b->bit;
}

static const Candidate *end_of_prefix(const Candidate *first, const Candidate *end,
                                      uint32_t *pins) {
    uint32_t mask = 0;
    const Candidate *next = first;
    for (; next < end && strcmp(next->prefix, first->prefix) == 0; next++) {
        mask |= 1U << next->pin;
    }
    *pins = (uint32_t)__builtin_popcount(mask);
    return next;
}

static void consider(const Context *context, Choice *choice, const Candidate *candidate,
                     bool leads) {
    const bool is_neutral =
        candidate->prefix[0] == '\0' || starts_with_any_case(candidate->prefix, "spi");
    // A design's own reset is no reason to wire the display's.
    const bool may_be_unrelated =
        !leads && !candidate->says_display && (candidate->is_vague || !is_neutral);
    if (may_be_unrelated && ledsim_spec_pin(context->spec, candidate->pin)->optional) {
        return;
    }
    const int32_t score = (candidate->says_display ? SAYS_DISPLAY : 0) +
                          (!candidate->is_vague     ? SPECIFIC
                           : candidate->is_own_name ? OWN_NAME
                                                    : 0) +
                          (leads ? LEADING_PREFIX : 0) +
                          (leads || is_neutral || candidate->says_display ? 0 : FOREIGN_PREFIX);
    Pick *pick = &choice->picks[candidate->pin];
    const bool differs = pick->best != NULL && !same_net(pick->best, candidate);
    choice->passed_over += differs;
    if (pick->best == NULL || score > pick->score) {
        pick->rival = differs && score - pick->score <= CLOSE ? pick->best : NULL;
        pick->best = candidate;
        pick->score = score;
    } else if (differs && pick->score - score <= CLOSE) {
        pick->rival = candidate;
    }
}

// Beside a system clock named "clk", a plain "rst" may well be the system's too.
static void doubt_system_names(const Context *context, Choice *choice, const Candidate *first,
                               const Candidate *end) {
    const uint32_t clock_pin = part_pin_of(context->spec, LEDSIM_ROLE_CLOCK);
    const Candidate *clock = choice->picks[clock_pin].best;
    bool has_system_clock = false;
    for (const Candidate *other = first; other < end && clock != NULL; other++) {
        has_system_clock |= other->pin == clock_pin && other->is_vague &&
                            other->prefix[0] == '\0' && !same_net(other, clock);
    }
    for (uint32_t pin = 0; pin < part_pin_count(context->spec) && has_system_clock; pin++) {
        Pick *pick = &choice->picks[pin];
        if (pick->best != NULL && pick->rival == NULL && pick->best->prefix[0] == '\0' &&
            is_one_of(signal_own_name(context->signals, pick->best->signal), "rst reset")) {
            pick->rival = pick->best; // its rival is "none"
        }
    }
}

// Of "rst" and "rst_n", the display's is the active-low one, and a reset that comes in is the
// design's own. Of "osc" and "osc_out", the display's is the input.
static int32_t rank_by_convention(const Context *context, const Candidate *candidate) {
    const char *name = signal_own_name(context->signals, candidate->signal);
    if (is_one_of(name, "in_reset in_rst i_reset i_rst reset_in rst_in reset_i rst_i")) {
        return -2;
    }
    return is_one_of(name, "rst reset osc_out") ? -1 : 0;
}

static void choose_by_convention(const Context *context, Pick *pick) {
    if (pick->rival == NULL || pick->rival == pick->best ||
        strcmp(pick->rival->prefix, pick->best->prefix) != 0) {
        return;
    }
    const int32_t lead =
        rank_by_convention(context, pick->best) - rank_by_convention(context, pick->rival);
    if (lead != 0) {
        pick->best = lead < 0 ? pick->rival : pick->best;
        pick->rival = NULL;
    }
}

static Choice choose_in_scope(const Context *context, const Candidate *first,
                              const Candidate *end) {
    Choice choice = {.scope = first->scope};
    uint32_t most_pins = 0;
    uint32_t pins = 0;
    for (const Candidate *group = first; group < end;) {
        group = end_of_prefix(group, end, &pins);
        most_pins = pins > most_pins ? pins : most_pins;
    }
    for (const Candidate *candidate = first; candidate < end;) {
        const Candidate *group_end = end_of_prefix(candidate, end, &pins);
        for (; candidate < group_end; candidate++) {
            consider(context, &choice, candidate,
                     pins == most_pins && (pins > 1 || candidate->prefix[0] == '\0'));
        }
    }
    for (uint32_t pin = 0; pin < part_pin_count(context->spec); pin++) {
        choose_by_convention(context, &choice.picks[pin]);
    }
    doubt_system_names(context, &choice, first, end);
    for (uint32_t pin = 0; pin < part_pin_count(context->spec); pin++) {
        const Wire *wire = &context->wires[pin];
        if (wire->kind != WIRE_OPEN) {
            choice.picks[pin] = (Pick){0};
            const bool is_here =
                wire->kind == WIRE_SIGNAL &&
                strcmp(signal_scope(context->signals, wire->signal), choice.scope) == 0;
            choice.found += is_here ? MOST_PINS * MOST_PINS : 0;
        } else if (choice.picks[pin].best != NULL) {
            choice.found += ledsim_spec_pin(context->spec, pin)->optional ? 1 : MOST_PINS;
            choice.has_doubt |= choice.picks[pin].rival != NULL;
        }
    }
    return choice;
}

static bool is_within(const char *inner, const char *outer) {
    const size_t length = strlen(outer);
    return length == 0 || (strncmp(inner, outer, length) == 0 && inner[length] == '.');
}

// Sibling scopes with different nets are two displays. Nested ones are one display and its ports.
static bool are_rivals(const Choice *a, const Choice *b) {
    if (is_within(a->scope, b->scope) || is_within(b->scope, a->scope)) {
        return false;
    }
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (a->picks[pin].best != NULL && b->picks[pin].best != NULL &&
            !same_net(a->picks[pin].best, b->picks[pin].best)) {
            return true;
        }
    }
    return false;
}

static Wire wire_of(const Candidate *candidate) {
    return (Wire){.kind = WIRE_SIGNAL, .signal = candidate->signal, .bit = candidate->bit};
}

static void add_option(const Context *context, const Candidate *candidate, Text *text) {
    const Wire wire = wire_of(candidate);
    wire_add_option(context->signals, part_pin_name(context->spec, candidate->pin), &wire, text);
}

static bool refuse_scopes(const Context *context, const Choice choices[2], Problem *problem) {
    Text text = {0};
    for (uint32_t i = 0; i < 2; i++) {
        text_add(&text, "\n ");
        for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
            if (choices[i].picks[pin].best != NULL &&
                !ledsim_spec_pin(context->spec, pin)->optional) {
                add_option(context, choices[i].picks[pin].best, &text);
            }
        }
    }
    problem_set(problem, "the display could be in %s or in %s. Choose with one of:%s",
                choices[0].scope, choices[1].scope, text_of(&text));
    text_free(&text);
    return false;
}

static bool refuse_signals(const Context *context, const Choice *choice, Problem *problem) {
    Text text = {0};
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        const Pick *pick = &choice->picks[pin];
        if (pick->rival == NULL) {
            continue;
        }
        text_add(&text, "\n ");
        add_option(context, pick->best, &text);
        text_add(&text, "  or ");
        if (pick->rival != pick->best) {
            add_option(context, pick->rival, &text);
        } else {
            text_add(&text, " --pin %s=none", ledsim_spec_pin(context->spec, pin)->name);
        }
    }
    problem_set(problem, "the names leave a doubt about the display's pins. Choose:%s",
                text_of(&text));
    text_free(&text);
    return false;
}

// Gives the best scope and its rival. The rival's `scope` is NULL if there is none.
static void choose_scope(const Context *context, const Candidate *all, size_t count,
                         Choice choices[2]) {
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(all[end].scope, all[first].scope) == 0) {
            end++;
        }
        const Choice choice = choose_in_scope(context, all + first, all + end);
        const bool ties = choice.found == choices[0].found && choices[0].scope != NULL;
        if (choice.found > choices[0].found ||
            (ties && choices[0].has_doubt && !choice.has_doubt)) {
            choices[0] = choice;
            choices[1].scope = NULL;
        } else if (ties && !choice.has_doubt && are_rivals(&choice, &choices[0])) {
            choices[1] = choice;
        } else if (ties && !choice.has_doubt && choice.passed_over < choices[0].passed_over) {
            choices[0] = choice;
        }
    }
}

// A needed pin that the chosen scope lacks may be the only one of its name anywhere.
static const Candidate *only_candidate(const Candidate *all, size_t count, uint32_t pin) {
    const Candidate *only = NULL;
    for (size_t i = 0; i < count; i++) {
        if (all[i].pin == pin && only != NULL && !same_net(only, &all[i])) {
            return NULL;
        }
        only = all[i].pin == pin && only == NULL ? &all[i] : only;
    }
    return only;
}

static bool is_taken(const Wire *wires, const Candidate *candidate) {
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        if (wires[pin].kind == WIRE_SIGNAL && wires[pin].signal == candidate->signal &&
            wires[pin].bit == candidate->bit) {
            return true;
        }
    }
    return false;
}

bool wiring_complete(const Signals *signals, const ledsim_spec *spec, Wire wires[MOST_PINS],
                     Problem *problem) {
    const Context context = {signals, spec, wires};
    size_t count = 0;
    Candidate *all = find_candidates(signals, spec, &count);
    Choice choices[2] = {0};
    choose_scope(&context, all, count, choices);
    const bool is_clear = (choices[1].scope == NULL || refuse_scopes(&context, choices, problem)) &&
                          (!choices[0].has_doubt || refuse_signals(&context, choices, problem));
    for (uint32_t pin = 0; pin < part_pin_count(spec) && is_clear; pin++) {
        const Candidate *chosen = choices[0].picks[pin].best;
        if (wires[pin].kind != WIRE_OPEN) {
            continue;
        }
        if (chosen == NULL && !ledsim_spec_pin(spec, pin)->optional) {
            chosen = only_candidate(all, count, pin);
        }
        if (chosen != NULL && !is_taken(wires, chosen)) {
            wires[pin] = wire_of(chosen);
        }
    }
    free(all);
    return is_clear;
}
