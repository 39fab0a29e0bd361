#include "frontends/session/diagnosis/diagnosis.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"
#include "frontends/session/diagnosis/advice.h"
#include "frontends/session/diagnosis/retiming.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_QUOTE = 64, MOST_RULES = 64 };

typedef struct {
    const Symptoms *symptoms;
    const ledsim_spec *spec;
    const Reader *reader;
    Diagnosis *diagnosis;
    bool is_dark; // all along
    uint32_t waived;
} Context;

// The run as it was, or as it would be with other wiring.
typedef struct {
    const ledsim_display *display;
    const ledsim_frame *frame;
    const Tally *tally;
    Study study;
    bool is_dark;
} JudgedRun;

static void cause_free(Cause *cause) {
    text_free(&cause->message);
    text_free(&cause->reads);
    free((void *)cause->follow_on);
}

// Takes the cause, and gives where it is kept; or NULL if it is none, or waived.
static Cause *add_cause(Context *context, Cause cause, DisplayState state, ledsim_time since) {
    Diagnosis *diagnosis = context->diagnosis;
    const bool is_waived =
        cause.name != NULL && (cause_named(cause.name) & context->symptoms->waived) != 0;
    context->waived += is_waived;
    if (cause.name == NULL || is_waived || diagnosis->count == MOST_CAUSES) {
        cause_free(&cause);
        return NULL;
    }
    if (!context->is_dark && state == DISPLAY_GARBLED && since < diagnosis->garbled_at) {
        diagnosis->garbled_at = since;
    }
    if (!context->is_dark && state > diagnosis->state) {
        diagnosis->state = state;
        diagnosis->since = since;
    }
    diagnosis->causes[diagnosis->count] = cause;
    return &diagnosis->causes[diagnosis->count++];
}

// One bit for each of the part's rules.
typedef uint64_t Rules;

// `names` has spaces between them.
static Rules rules_named(const ledsim_spec *spec, const char *names) {
    Rules rules = 0;
    for (uint32_t i = 0; i < MOST_RULES && ledsim_spec_rule(spec, i) != NULL; i++) {
        rules |= (Rules)is_one_of(ledsim_spec_rule(spec, i), names) << i;
    }
    return rules;
}

static Rules fired_rules(const ledsim_display *display) {
    const ledsim_spec *spec = ledsim_display_spec(display);
    const char *rule = NULL;
    ledsim_rule_finding finding;
    Rules rules = 0;
    for (uint32_t i = 0; i < MOST_RULES && (rule = ledsim_spec_rule(spec, i)) != NULL; i++) {
        for (uint32_t ic = 0; ic < ledsim_ic_count(display); ic++) {
            rules |= (Rules)ledsim_read_finding(display, rule, ic, &finding) << i;
        }
    }
    return rules;
}

static void add_follow_on(const Context *context, Cause *cause, Rules rules) {
    for (rules &= fired_rules(context->symptoms->display); rules != 0 && cause != NULL;
         rules &= rules - 1) {
        const char *rule = ledsim_spec_rule(context->spec, (uint32_t)__builtin_ctzll(rules));
        if (!diagnosis_explains(context->diagnosis, rule)) {
            *APPEND(cause->follow_on, cause->follow_on_count) = rule;
        }
    }
}

static Cause *add_obstacle(Context *context, const ledsim_obstacle *obstacle, DisplayState state,
                           ledsim_time since) {
    Cause cause = {.name = obstacle->cause, obstacle->pins};
    text_add(&cause.message, "%s", obstacle->message);
    Cause *added = add_cause(context, cause, state, since);
    add_follow_on(context, added, rules_named(context->spec, obstacle->cause));
    return added;
}

// On every cause, and in the message of the last.
static void add_reading(Diagnosis *diagnosis, const char *reads) {
    if (*reads == '\0' || diagnosis->count == 0) {
        return;
    }
    for (size_t i = 0; i < diagnosis->count; i++) {
        text_add(&diagnosis->causes[i].reads, "%s", reads);
    }
    Text *message = &diagnosis->causes[diagnosis->count - 1].message;
    reads += strspn(reads, " \n");
    size_t length = strlen(reads);
    while (length > 0 && strchr(" \n", reads[length - 1]) != NULL) {
        length--;
    }
    text_add(message, diagnosis->count > 1 ? " With all of this put right, it reads \""
                                           : " It then reads \"");
    const char *end = reads + length;
    for (uint32_t count = 0; reads < end && count < LONGEST_QUOTE; count++) {
        const char *start = reads;
        if (next_code_point(&reads) == '\n') {
            text_add(message, " / ");
        } else {
            text_add_span(message, start, (size_t)(reads - start));
        }
    }
    text_add(message, "%s\".", reads < end ? "..." : "");
}

static void explain_outage(Context *context, const Outage *outage) {
    if (context->diagnosis->count == 0 && outage->obstacle.cause != NULL) {
        Cause *cause = add_obstacle(context, &outage->obstacle, DISPLAY_DARK, outage->since);
        if (cause != NULL) {
            text_add(&cause->message,
                     " The display falls dark at %s, and the driver goes on writing text.",
                     ledsim_format_time(outage->since).text);
        }
    }
}

// A display whose only awake IC has no dots set is dark for lack of the others.
static bool find_obstacle(const JudgedRun *run, ledsim_obstacle *obstacle) {
    ledsim_obstacle partial;
    const bool is_found = ledsim_find_obstacle(run->display, run->is_dark, obstacle);
    if (is_found && run->is_dark && strcmp(obstacle->cause, "no-data") == 0) {
        const bool is_partial = ledsim_find_obstacle(run->display, false, &partial) &&
                                strcmp(partial.cause, "asleep") == 0;
        *obstacle = is_partial ? partial : *obstacle;
        return is_partial || run->study.picture == NULL;
    }
    // A frame may come in pieces, so the lengths of the pictures tell whether it is shifted.
    return is_found && (run->is_dark || strcmp(obstacle->cause, "shifted") != 0);
}

// Returns whether it also explains why the display is not lit as it should be: a wrong length may
// spoil the control words, or keep a frame from being latched.
static bool explain_length(Context *context, const JudgedRun *run, const WrongPicture *wrong) {
    const Fault *fault = &run->study.faults[0];
    add_follow_on(
        context,
        add_cause(context, advise_on_fault(wrong, fault), DISPLAY_GARBLED, wrong->picture->from),
        rules_named(context->spec, "partial-write column-clocks incomplete-frame undefined-dots"));
    return !run->is_dark || run->tally->bad_controls > 0 || fault->group.taken == 8 ||
           wrong->map->format.start_bits > 0;
}

// What the tally and the state of the ICs tell, whatever the pictures show.
static void explain_protocol(Context *context, const JudgedRun *run, bool is_explained) {
    const Tally *tally = run->tally;
    const Cause misdirected = advise_on_register(tally);
    const Cause clearing = advise_on_clearing(tally);
    ledsim_obstacle obstacle;
    // A clock that is too fast spoils the words that one IC passes on to the next.
    const bool is_overclocked =
        tally->good_controls > 0 && context->reader->map->format.ics > 1 &&
        (fired_rules(run->display) & rules_named(context->spec, "clock-rate")) != 0;
    is_explained |= misdirected.name != NULL || clearing.name != NULL || is_overclocked;
    add_cause(context, misdirected, DISPLAY_GARBLED, 0);
    add_cause(context, clearing, DISPLAY_DARK, tally->flashes.first);
    if (!is_explained && (run->is_dark || !tally->is_end_accepted) &&
        find_obstacle(run, &obstacle)) {
        add_obstacle(context, &obstacle,
                     strcmp(obstacle.cause, "asleep") == 0 ? DISPLAY_DARK : DISPLAY_GARBLED, 0);
    }
    if (!tally->is_end_accepted) {
        add_follow_on(context,
                      add_cause(context, advise_on_scan(tally, context->spec, run->frame),
                                DISPLAY_GARBLED, 0),
                      rules_named(context->spec, "column-overlap"));
        add_cause(context, advise_on_light(tally), DISPLAY_DARK, 0);
        explain_outage(context, &tally->lasting_outage);
    }
}

// What is left to put right once the wiring is.
static void explain_run(Context *context, const JudgedRun *run) {
    const Study *study = &run->study;
    const WrongPicture wrong = {context->reader->map, run->tally, study->picture,
                                context->symptoms->signals != NULL};
    const uint32_t of_length =
        study->picture != NULL && study->fault_count > 0 && fault_is_of_length(&study->faults[0]);
    explain_protocol(context, run, of_length > 0 && explain_length(context, run, &wrong));
    if (study->picture != NULL) {
        const ledsim_time since = study->picture->from;
        for (uint32_t i = of_length; i < study->fault_count; i++) {
            add_cause(context, advise_on_fault(&wrong, &study->faults[i]), DISPLAY_GARBLED, since);
        }
        // Any other fault may make pictures look like noise.
        if (study->fault_count == 0 && context->diagnosis->count == 0) {
            add_cause(context, advise_on_noise(&wrong), DISPLAY_GARBLED, since);
        }
    }
    // What was read may be from before the display fell dark.
    if (run->tally->lasting_outage.since == LEDSIM_NEVER || run->study.picture != NULL) {
        add_reading(context->diagnosis, text_of(&study->reads));
    }
}

// A pin that is not needed, and has hardly moved, is not inverted but left at the wrong level.
static bool is_left_wrong(const Context *context, const Excerpt *excerpt, Rewire rewire,
                          ledsim_obstacle *obstacle) {
    const uint32_t pin = (uint32_t)__builtin_ctz(rewire.pins | 1U << MOST_PINS);
    return rewire.kind == REWIRE_INVERT && context->is_dark && excerpt_edges(excerpt, pin) < 2 &&
           ledsim_find_obstacle(context->symptoms->display, true, obstacle) &&
           (rewire.pins & ~obstacle->pins) == 0;
}

static void explain_wiring(Context *context, const WiringSearch *search, const Wiring *wiring,
                           Rules fired_before, const Study *study) {
    const Patch patch = patch_of(wiring->rewires, wiring->count);
    const uint32_t spi_mode = spi_mode_of(context->spec, &search->excerpt, &patch);
    // The replay has to be left as this wiring plays it.
    tally_destroy(wiring_play(search, wiring->rewires, wiring->count).tally);
    const Rules cured = fired_before & ~fired_rules(search->replay.display);
    for (uint32_t i = 0; i < wiring->count; i++) {
        const Rewire rewire = wiring->rewires[i];
        ledsim_obstacle obstacle;
        Cause *cause = is_left_wrong(context, &search->excerpt, rewire, &obstacle)
                           ? add_obstacle(context, &obstacle, DISPLAY_DARK, 0)
                           : add_cause(context, advise_on_wiring(context->spec, rewire, spi_mode),
                                       DISPLAY_GARBLED, 0);
        add_follow_on(context, cause, cured);
        const bool is_last_patch =
            i + 1 == wiring->count || wiring->rewires[i + 1].kind > REWIRE_INVERT;
        if (cause != NULL && rewire.kind <= REWIRE_INVERT && is_last_patch &&
            context->symptoms->signals != NULL) {
            add_pin_options(context->spec, context->symptoms->signals, &patch, &cause->message);
        }
    }
    explain_run(context, &(JudgedRun){search->replay.display, search->replay.frame, wiring->tally,
                                      *study, !wiring->score.was_lit});
}

// Data that is inverted or reversed may happen to wake a dark display. Its pictures are then found
// to be inverted or reversed.
static bool is_undone(const ledsim_spec *spec, const Wiring *wiring, const Study *study) {
    const uint32_t data = ledsim_spec_pins_of(spec, LEDSIM_ROLE_DATA);
    const Fault *last = &study->faults[study->fault_count - (study->fault_count > 0)];
    const bool is_reversed =
        last->kind == FAULT_BYTE_ORDER ||
        (last->kind == FAULT_TURN && last->count == TURN_FLIPS && !wiring->score.was_lit);
    return last->kind == FAULT_INVERTED
               ? (patch_of(wiring->rewires, wiring->count).inverted & data) != 0
               : is_reversed && wiring->rewires[wiring->count - 1].kind == REWIRE_BIT_ORDER;
}

// Returns whether other wiring explains the run better than `own` does.
static bool try_wirings(Context *context, const JudgedRun *own) {
    WiringSearch search = {
        context->reader, excerpt_start(context->symptoms->input, excerpt_affordable(context->spec)),
        replay_create(context->spec), ledsim_driven_pins(own->display)};
    const Wiring as_it_is = wiring_play(&search, NULL, 0);
    const Rules fired = fired_rules(search.replay.display);
    const Wiring wiring = find_wiring(&search, &as_it_is);
    Study study = wiring.count > 0 ? study_pictures(context->reader, wiring.tally) : (Study){0};
    // Where the layout explains a lit display's text, the wiring has to do so more simply.
    const bool has_text = own->study.is_text && own->tally->control_pictures == 0;
    const bool is_better =
        wiring.count > 0 && !is_undone(context->spec, &wiring, &study) &&
        (!has_text || (study.is_text && (own->is_dark || study.cost <= own->study.cost)));
    if (is_better) {
        explain_wiring(context, &search, &wiring, fired, &study);
    }
    text_free(&study.reads);
    tally_destroy(wiring.tally);
    tally_destroy(as_it_is.tally);
    replay_free(&search.replay);
    return is_better;
}

// ledsim still takes a bit that changes at the clock's edge, so the pictures are right.
static void explain_race(Context *context) {
    const ledsim_spec *spec = context->spec;
    const Patch patch = patch_straight();
    const Rules races = rules_named(spec, "data-setup data-hold");
    if (context->diagnosis->count > 0 || (fired_rules(context->symptoms->display) & races) == 0) {
        return;
    }
    const uint32_t mode = spi_mode_of(spec, context->symptoms->input, &patch);
    // Modes 1 and 2 take a bit as the clock falls.
    if ((mode == 1 || mode == 2) != (spi_mode_for(spec) == 1)) {
        const Cause cause = advise_on_wiring(spec, (Rewire){REWIRE_SPI_MODE, 0}, mode);
        add_follow_on(context, add_cause(context, cause, DISPLAY_LIT, 0), races);
    }
}

static void find_causes(Context *context, Tally *tally) {
    const Symptoms *symptoms = context->symptoms;
    // What a register holds while it shifts is not what is seen, so the light has to tell.
    if (2 * tally->loads_while_lit > tally->loads) {
        for (uint32_t i = 0; i < tally->samples.count; i++) {
            cell_map_copy_frame(context->reader->map, symptoms->settled,
                                &tally->samples.pictures[i]);
        }
    }
    JudgedRun own = {symptoms->display, symptoms->settled, tally,
                     study_pictures(context->reader, tally), context->is_dark};
    const bool is_in_doubt =
        context->is_dark || own.study.picture != NULL ||
        (!tally->is_end_accepted &&
         (!own.study.is_text || tally->loads_while_lit + tally->bad_controls > 0));
    if (!is_in_doubt || !try_wirings(context, &own)) {
        explain_run(context, &own);
        explain_race(context);
    }
    text_free(&own.study.reads);
}

static void remark_on_last_frame(const Symptoms *symptoms, Text *remark) {
    const ledsim_frame *frame = symptoms->settled;
    ledsim_obstacle obstacle;
    uint32_t unread = 0;
    for (uint32_t character = 0; character < frame->characters; character++) {
        unread += ledsim_frame_reading(frame, character).match == LEDSIM_MATCH_NONE;
    }
    if (frame->brightest == 0) {
        const bool is_known = ledsim_find_obstacle(symptoms->display, true, &obstacle) &&
                              strcmp(obstacle.cause, "no-data") != 0;
        text_add(remark, "the display ends dark%s%s%s", is_known ? " (" : "",
                 is_known ? obstacle.cause : "", is_known ? ")" : "");
    } else if (unread > 0) {
        text_add(remark, "%u glyph%s not read%s", unread, unread == 1 ? " was" : "s were",
                 symptoms->font == NULL && part_has_dots(ledsim_display_spec(symptoms->display))
                     ? ", which the driver's font may give (--font)"
                     : "");
    }
}

static void sum_up(const Symptoms *symptoms, Diagnosis *diagnosis) {
    if (diagnosis->state == DISPLAY_LIT) {
        remark_on_last_frame(symptoms, &diagnosis->remark);
        return;
    }
    text_add(&diagnosis->remark, "the display is %s",
             diagnosis->state == DISPLAY_DARK ? "dark" : "garbled");
    for (size_t i = 0; i < diagnosis->count; i++) {
        text_add(&diagnosis->remark, "%s%s%s", i == 0 ? " (" : ", ", diagnosis->causes[i].name,
                 i + 1 == diagnosis->count ? ")" : "");
    }
    const char *message =
        diagnosis->count > 0 ? text_of(&diagnosis->causes[0].message) : "No LED is ever lit.";
    const char *end = strstr(message, ". ");
    text_add(&diagnosis->reason, "%s. ", text_of(&diagnosis->remark));
    text_add_span(&diagnosis->reason, message,
                  end != NULL ? (size_t)(end + 1 - message) : strlen(message));
}

void diagnose(const Symptoms *symptoms, Diagnosis *diagnosis) {
    const ledsim_spec *spec = ledsim_display_spec(symptoms->display);
    Tally *tally = tally_so_far(symptoms->tally);
    Reader *reader = reader_create(spec, symptoms->font);
    reader->expected = symptoms->expected;
    reader->is_link_of_chain = symptoms->is_link_of_chain;
    diagnosis->garbled_at = LEDSIM_NEVER;
    // A right driver may well end by turning the display off.
    const bool is_modulated =
        tally->has_shown && tally->longest_pause > 0 &&
        ledsim_now(symptoms->display) - tally->strobes_changed_at <= tally->longest_pause;
    const bool is_dark = symptoms->settled->brightest == 0 && !tally->is_end_accepted &&
                         !is_modulated &&
                         (symptoms->expected != NULL || !ledsim_has_been_lit(symptoms->display));
    Context context = {.symptoms = symptoms, spec, reader, diagnosis, is_dark};
    // What was stopped before its first picture, or captured after it was woken, proves no
    // darkness.
    const bool is_unknown = is_dark && symptoms->expected == NULL &&
                            (symptoms->is_cut_short || (fired_rules(symptoms->display) &
                                                        rules_named(spec, "missed-start")) != 0);
    if (!symptoms->is_all_expected && !(is_unknown && symptoms->is_cut_short)) {
        find_causes(&context, tally);
        diagnosis->state = is_dark ? DISPLAY_DARK : diagnosis->state;
        diagnosis->is_excused =
            is_dark &&
            (diagnosis->count == 0 ? context.waived > 0
                                   : is_unknown && diagnosis->count == 1 &&
                                         strcmp(diagnosis->causes[0].name, "asleep") == 0);
    }
    sum_up(symptoms, diagnosis);
    reader_destroy(reader);
    tally_destroy(tally);
}

bool diagnosis_explains(const Diagnosis *diagnosis, const char *rule) {
    for (const Cause *cause = diagnosis->causes; cause < diagnosis->causes + diagnosis->count;
         cause++) {
        for (size_t i = 0; i < cause->follow_on_count; i++) {
            if (strcmp(cause->follow_on[i], rule) == 0) {
                return true;
            }
        }
    }
    return diagnosis->count > 0 && is_one_of(rule, "dark-display garbled-display");
}

void diagnosis_free(Diagnosis *diagnosis) {
    for (size_t i = 0; i < diagnosis->count; i++) {
        cause_free(&diagnosis->causes[i]);
    }
    text_free(&diagnosis->remark);
    text_free(&diagnosis->reason);
    *diagnosis = (Diagnosis){0};
}
