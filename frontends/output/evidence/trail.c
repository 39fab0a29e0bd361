#include "frontends/output/evidence/trail.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"

#include <stdlib.h>
#include <string.h>

enum { ALWAYS_MARKED = 32, MOST_MARKS = 20000 };

_Static_assert(sizeof(Step) == 16 && sizeof(Transfer) == 128, "a tape takes powers of 2");

void trail_start(Trail *trail, ledsim_display *display) {
    *trail = (Trail){.display = display,
                     .spec = ledsim_display_spec(display),
                     .steps.item_size = sizeof(Step),
                     .transfers.item_size = sizeof(Transfer),
                     .frame = must_have(ledsim_frame_create(display))};
}

// A display that is scanned takes one column of each character at a time, with no spare bit.
static uint32_t bits_of_a_byte(const ledsim_spec *spec) {
    return ledsim_spec_count(spec, LEDSIM_COUNT_STROBES) > 1
               ? ledsim_spec_count(spec, LEDSIM_COUNT_CELL_ROWS)
               : 8;
}

// The marks of the bit that a step takes, if it takes one. A select pin is active while low.
static uint32_t take_bit(Trail *trail, Step step) {
    const uint32_t clock = part_pin_of(trail->spec, LEDSIM_ROLE_CLOCK);
    const uint32_t selects = ledsim_spec_pins_of(trail->spec, LEDSIM_ROLE_SELECT);
    const uint32_t select = selects != 0 ? (uint32_t)__builtin_ctz(selects) : LEDSIM_NONE;
    // In a sample an edge sees the new levels, and otherwise those from before.
    const Step seen = ledsim_spec_sample_period(trail->spec) > 0 ? step : trail->last;
    if (select != LEDSIM_NONE && has_bit(step.marks, select) &&
        step_level(step, select) == LEDSIM_LOW) {
        trail->byte_bits = trail->open.bits = 0;
    }
    if (step_level(step, clock) != ledsim_spec_taking_level(trail->spec) ||
        step_level(trail->last, clock) + step_level(step, clock) != 1 ||
        (select != LEDSIM_NONE && step_level(seen, select) == LEDSIM_HIGH)) {
        return 0;
    }
    const uint32_t starts = (uint32_t)(trail->byte_bits == 0) << STEP_STARTS_BYTE;
    trail->open.start = trail->open.bits++ == 0 ? step.time : trail->open.start;
    trail->byte = (starts != 0 ? 0 : trail->byte << 1) |
                  (step_level(seen, part_pin_of(trail->spec, LEDSIM_ROLE_DATA)) == LEDSIM_HIGH);
    trail->byte_bits = (trail->byte_bits + 1) % bits_of_a_byte(trail->spec);
    return trail->byte_bits == 0 ? 1U << STEP_ENDS_BYTE | trail->byte << STEP_BYTE : starts;
}

// A scanned display takes one column at a time, so no one write says what the columns make.
static void add_characters(Trail *trail) {
    char words[sizeof trail->open.words];
    if (ledsim_spec_count(trail->spec, LEDSIM_COUNT_STROBES) <= 1 ||
        trail->open.bits <
            ledsim_spec_count(trail->spec, LEDSIM_COUNT_STAGES) / ledsim_ic_count(trail->display)) {
        return;
    }
    ledsim_take_settled_frame(trail->display, trail->frame);
    memcpy(words, trail->open.words, sizeof words);
    snprintf(trail->open.words, sizeof words, "\"%.64s\" %s", trail->frame->text, words);
}

static bool close_transfer(Trail *trail, Problem *problem) {
    add_characters(trail);
    trail->open.start = trail->open.bits > 0 ? trail->open.start : trail->open.end;
    const bool is_kept = tape_append(&trail->transfers, &trail->open, problem);
    trail->open = (Transfer){0};
    trail->byte_bits = 0;
    return is_kept;
}

bool trail_record(Trail *trail, ledsim_time length, Problem *problem) {
    const ledsim_level dout = ledsim_dout(trail->display);
    Step step = {.time = ledsim_now(trail->display),
                 .marks = (uint32_t)(dout != step_level(trail->last, STEP_DOUT)) << STEP_DOUT};
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        const ledsim_level level = ledsim_pin_level(trail->display, pin);
        trail->driven |= (uint32_t)(level != LEDSIM_X) << pin;
        step.levels |= (uint32_t)level << (2 * pin);
        step.marks |= (uint32_t)(level != step_level(trail->last, pin)) << pin;
    }
    trail->length = length;
    if (step.marks != 0 || trail->steps.count == 0) {
        step.marks |= take_bit(trail, step) | (uint32_t)dout << STEP_DOUT_LEVEL;
        trail->last = step;
        if (!tape_append(&trail->steps, &step, problem)) {
            return false;
        }
    }
    return trail->open.words[0] == '\0' || close_transfer(trail, problem);
}

// Of the lines for several ICs, the first speaks for all.
void trail_on_transfer(Trail *trail, ledsim_time time, const char *description) {
    if (trail->open.words[0] == '\0') {
        trail->open.end = time;
        snprintf(trail->open.words, sizeof trail->open.words, "%s", description);
    }
}

static size_t finding_index(Trail *trail, const char *rule, uint32_t ic) {
    bool is_new_rule = true;
    for (size_t index = 0; index < trail->finding_count; index++) {
        const bool is_of_rule = strcmp(trail->findings[index].rule, rule) == 0;
        if (is_of_rule && trail->findings[index].ic == ic) {
            return index;
        }
        is_new_rule &= !is_of_rule;
    }
    if (is_new_rule) {
        *APPEND(trail->rules, trail->rule_count) = rule;
    }
    (void)APPEND(trail->findings, trail->finding_count);
    return trail->finding_count - 1;
}

bool trail_on_finding(Trail *trail, ledsim_time time, const char *rule, uint32_t ic,
                      uint64_t count) {
    const ledsim_time last = trail->mark_count > 0 ? trail->marks[trail->mark_count - 1].time : 0;
    if (count > 1 &&
        (trail->mark_count > MOST_MARKS || (count > ALWAYS_MARKED && time - last <= time / 1000))) {
        return false;
    }
    Mark mark = {.time = time, .finding = finding_index(trail, rule, ic)};
    ledsim_read_finding(trail->display, rule, ic, &trail->findings[mark.finding]);
    ledsim_read_evidence(trail->display, rule, ic, &mark.evidence);
    *APPEND(trail->marks, trail->mark_count) = mark;
    return true;
}

void trail_read_findings(Trail *trail) {
    for (size_t i = 0; i < trail->finding_count; i++) {
        ledsim_rule_finding *finding = &trail->findings[i];
        ledsim_read_finding(trail->display, finding->rule, finding->ic, finding);
    }
}

void trail_forget(Trail *trail, ledsim_time before) {
    tape_forget(&trail->steps, before);
    tape_forget(&trail->transfers, before);
}

void trail_free(Trail *trail) {
    tape_free(&trail->steps);
    tape_free(&trail->transfers);
    ledsim_frame_destroy(trail->frame);
    free(trail->findings);
    free(trail->rules);
    free(trail->marks);
}
