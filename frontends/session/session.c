#include "frontends/session/session.h"

#include "frontends/common/memory.h"
#include "frontends/common/part.h"

#include <stdlib.h>
#include <string.h>

// A driver that has written this many pictures is taken to write for ever, so it is no news if the
// input ends during a write.
enum { WRITES_OF_A_FREE_RUNNING_DRIVER = 3 };

static void count_write(void *session, const ledsim_write *write) {
    ((Session *)session)->picture_writes +=
        write->outcome == LEDSIM_WRITE_SHOWN && !write->is_control;
}

Session *session_open(const Job *job, const ledsim_spec *spec, InputFacts *input,
                      Problem *problem) {
    Session *session = allocate(1, sizeof *session);
    ledsim_time delays[MOST_PINS] = {0};
    corners_start(&session->corners, job, spec);
    ledsim_display *display = session->corners.items[0].display;
    session->job = job;
    session->input = input;
    session->display = session->watchers.display = display;
    session->present = must_have(ledsim_frame_create(display));
    session->settled = must_have(ledsim_frame_create(display));
    session->timeline = timeline_create(display);
    session->tally = tally_create(display);
    session->write_trials = input->writes != NULL ? write_trials_create(spec, input->writes) : NULL;
    ledsim_add_write_listener(display,
                              &(ledsim_write_listener){.user = session, .on_write = count_write});
    session->run_checks = (RunChecks){.job = job,
                                      .input = input,
                                      .timeline = session->timeline,
                                      .plan = &session->plan,
                                      .tally = session->tally};
    if (!job_find_delays(job, spec, delays, problem) ||
        !frame_plan_start(&session->plan, job, display, problem) ||
        !run_checks_start(&session->run_checks, problem)) {
        session_destroy(session);
        return NULL;
    }
    skew_start(&session->skew, delays);
    session_watch(session, &session->plan.watcher);
    return session;
}

void session_watch(Session *session, Watcher *watcher) {
    watchers_add(&session->watchers, watcher);
}

static bool deliver(Session *session, const ledsim_change *changes, size_t count, ledsim_time now,
                    Problem *problem) {
    ledsim_time due = 0;
    excerpt_record(&session->input_start, changes, count, now);
    // Only the typical display must keep in step with the watchers.
    for (size_t i = 1; i < session->corners.count; i++) {
        ledsim_set_pins(session->corners.items[i].display, changes, count);
        ledsim_advance(session->corners.items[i].display, now);
    }
    write_trials_feed(session->write_trials, changes, count, now);
    for (size_t first = 0, end = 0; first < count; first = end) {
        if (!watchers_catch_up(&session->watchers, changes[first].time, &due, problem)) {
            return false;
        }
        end = changes[count - 1].time < due ? count : first + 1;
        while (end < count && changes[end].time < due) {
            end++;
        }
        ledsim_set_pins(session->display, changes + first, end - first);
    }
    if (session->input->places != NULL && !session->skew.has_delays) {
        places_follow(session->input->places, session->display, changes, count);
    }
    if (now > LEDSIM_TIME_MAX) {
        return FAIL(problem, "the input runs past the end of simulated time, 106 days");
    }
    return (now < due || watchers_catch_up(&session->watchers, now, &due, problem)) &&
           (ledsim_advance(session->display, now) == LEDSIM_OK ||
            FAIL(problem, "time cannot go back"));
}

static bool deliver_delayed(Session *session, ledsim_time until, Problem *problem) {
    ledsim_change batch[FEED_BATCH];
    bool delivered = true;
    for (size_t count = FEED_BATCH; count == FEED_BATCH && delivered;) {
        count = 0;
        while (count < FEED_BATCH && skew_take(&session->skew, until, &batch[count])) {
            count++;
        }
        delivered = count == 0 || deliver(session, batch, count, batch[count - 1].time, problem);
    }
    return delivered;
}

bool session_feed(Session *session, const ledsim_change *changes, size_t count, ledsim_time now,
                  Problem *problem) {
    if (!session->skew.has_delays) {
        return deliver(session, changes, count, now, problem);
    }
    const ledsim_time known_until = skew_add(&session->skew, changes, count, now);
    return deliver_delayed(session, known_until, problem) &&
           deliver(session, NULL, 0, known_until, problem);
}

bool session_take_batch(Session *session, Feed *feed) {
    SignalChange changes[FEED_BATCH];
    const size_t count = user_signals_split(&session->input->signals, feed, changes);
    for (size_t i = 0; i < count; i++) {
        const SignalChange *change = &changes[i];
        if (signal_value_level(change->before, 0) == LEDSIM_LOW &&
            signal_value_level(change->value, 0) == LEDSIM_HIGH) {
            run_checks_mark(&session->run_checks,
                            session->input->signals.items[change->signal].name, change->time);
        }
        watchers_tell_signal(&session->watchers, change);
    }
    return session_feed(session, feed->batch, feed->count, feed->now, feed->problem);
}

const ledsim_frame *session_present_frame(Session *session) {
    ledsim_take_frame(session->display, ledsim_now(session->display), 0, session->present);
    return session->present;
}

const ledsim_frame *session_settled_frame(Session *session) {
    ledsim_display *ahead = skew_next_time(&session->skew) != LEDSIM_NEVER
                                ? skew_run_ahead(&session->skew, session->display)
                                : NULL;
    ledsim_take_settled_frame(ahead != NULL ? ahead : session->display, session->settled);
    ledsim_destroy(ahead);
    return session->settled;
}

void session_check_frame(Session *session, const FrameCheck *check) {
    run_checks_hold(&session->run_checks, check, session_present_frame(session));
}

static void collect_findings(const Session *session, Findings *findings) {
    findings_collect(findings, &session->corners, session->job, &session->write_times,
                     session->input->places);
    for (size_t i = 0; i < findings->count; i++) {
        findings->items[i].is_routine =
            session->picture_writes >= WRITES_OF_A_FREE_RUNNING_DRIVER &&
            strcmp(findings->items[i].about.rule, "unfinished-transfer") == 0;
    }
}

uint32_t session_count(const Session *session, ledsim_severity least) {
    Findings findings = {0};
    if (session->corners.count > 1 || ledsim_count_findings(session->display, least) > 0) {
        collect_findings(session, &findings);
    }
    const uint32_t count = findings_that_count(&findings, least);
    findings_free(&findings);
    return count;
}

ledsim_severity session_failing_severity(const Session *session) {
    return session->job->strict ? LEDSIM_WARNING : LEDSIM_ERROR;
}

static void find_causes(Session *session, const ledsim_frame *settled) {
    const InputFacts *input = session->input;
    const char *signals[MOST_PINS];
    for (uint32_t pin = 0; pin < MOST_PINS; pin++) {
        signals[pin] = text_of(&input->pins[pin]);
    }
    diagnosis_free(&session->diagnosis);
    diagnose(&(Symptoms){.display = session->display,
                         .font = session->job->font,
                         .is_cut_short = input->is_cut_short,
                         .settled = settled,
                         .input = &session->input_start,
                         .expected = checks_missed_text(&session->run_checks.checks, settled),
                         .signals = input->pins_are_chosen ? signals : NULL,
                         .is_link_of_chain = input->is_link_of_chain,
                         .tally = session->tally,
                         .waived = session->job->waived_causes,
                         .is_all_expected = run_checks_expect_all(&session->run_checks)},
             &session->diagnosis);
}

// These are findings too, so that they are waived and expected like any other.
static void raise_findings_of_run(Session *session) {
    const Diagnosis *diagnosis = &session->diagnosis;
    if (diagnosis->state != DISPLAY_LIT && !diagnosis->is_excused) {
        ledsim_raise_finding(session->display,
                             diagnosis->state == DISPLAY_DARK ? "dark-display" : "garbled-display",
                             diagnosis->since, text_of(&diagnosis->reason));
    }
    if (session->input->aborted) {
        ledsim_raise_finding(session->display, "program-aborted", session->input->aborted_at,
                             "the program has called abort().");
    }
}

// The last frame counts too, if it is a whole exposure of the usual length.
static void find_worst_power(Result *result) {
    const ledsim_frame *last = result_last_frame(result);
    const bool is_whole = ledsim_spec_exposure(ledsim_display_spec(result->display)) == 0 &&
                          last->exposure < last->at;
    if (!ledsim_get_worst_power(result->display, &result->worst_power, &result->worst_power_at) ||
        (is_whole && last->power.dissipation_mw > result->worst_power.dissipation_mw + 1e-3)) {
        result->worst_power = last->power;
        result->worst_power_at = last->at;
    }
}

// The findings must have been collected.
static const Result *judge(Session *session, ledsim_frame *const *frames, size_t frame_count) {
    Result *result = &session->result;
    Checks *checks = &session->run_checks.checks;
    checks_describe(checks, ledsim_display_spec(session->display));
    *result = (Result){.job = session->job,
                       .input = session->input,
                       .display = session->display,
                       .frames = frames,
                       .frame_count = frame_count,
                       .timeline = session->timeline,
                       .corners = &session->corners,
                       .findings = result->findings,
                       .margins = result->margins,
                       .checks = checks,
                       .diagnosis = &session->diagnosis,
                       .write_times = session->write_times.is_told ? &session->write_times : NULL,
                       .notes = text_of(&session->input->notes),
                       .failures = checks->failures.bytes};
    margins_collect(&result->margins, &session->corners);
    find_worst_power(result);
    result->passed = !session->input->crashed && checks->failed_count == 0 &&
                     findings_that_count(&result->findings, session_failing_severity(session)) == 0;
    result->verdict = session->diagnosis.state == DISPLAY_DARK      ? VERDICT_DARK
                      : session->diagnosis.state == DISPLAY_GARBLED ? VERDICT_GARBLED
                      : result->passed                              ? VERDICT_PASS
                                                                    : VERDICT_FAIL;
    return result;
}

const Result *session_report(Session *session) {
    find_causes(session, session_settled_frame(session));
    collect_findings(session, &session->result.findings);
    return judge(session, &session->settled, 1);
}

static void add_notes(Session *session, const ledsim_frame *last) {
    InputFacts *input = session->input;
    const ledsim_spec *spec = ledsim_display_spec(session->display);
    ledsim_rule_finding rate;
    if (session->job->font != NULL) {
        text_add(&input->notes, "%s", text_of(&session->job->font->notes));
    }
    if (input->tick_advice != NULL && !input->counts_seconds &&
        ledsim_read_finding(session->display, "clock-rate", 0, &rate) &&
        rate.measured > 100 * rate.limit) {
        text_add(&input->notes, "the clock is %.0f times too fast; %s\n",
                 rate.measured / rate.limit, input->tick_advice);
    }
    for (uint32_t pin = 0; pin < part_pin_count(spec); pin++) {
        const ledsim_pin_info *info = ledsim_spec_pin(spec, pin);
        const bool works_undriven = info->optional && info->idles_high == info->absent_high;
        const ledsim_time delay = session->skew.lanes[pin].delay;
        if (delay != 0) {
            text_add(&input->pins[pin], "%+gns", (double)delay / LEDSIM_NS);
        }
        if (!works_undriven && !has_bit(ledsim_driven_pins(session->display), pin)) {
            text_add(&input->notes, "%s (%s) never has a defined level\n", info->name,
                     text_of(&input->pins[pin]));
        }
    }
    if (last->exposure < ledsim_spec_exposure(spec) && last->exposure < last->at) {
        text_add(&input->notes, "the exposure is cut to %s; with --at it can have any length\n",
                 ledsim_format_time(last->exposure).text);
    }
}

static bool end_input(Session *session, Problem *problem) {
    const ledsim_time end = session->skew.input_time;
    return (!session->skew.has_delays ||
            (deliver_delayed(session, job_end(session->job), problem) &&
             (end <= ledsim_now(session->display) || deliver(session, NULL, 0, end, problem)))) &&
           watchers_end(&session->watchers, problem);
}

const Result *session_finish(Session *session, Problem *problem) {
    const InputFacts *input = session->input;
    const Expectations *expect = &session->job->expect;
    const FramePlan *plan = &session->plan;
    if (!end_input(session, problem)) {
        return NULL;
    }
    const ledsim_frame *last = plan->frames[plan->count - 1];
    const bool last_is_settled = plan->times[plan->count - 1] == AT_SETTLED;
    if (!last_is_settled) {
        ledsim_take_settled_frame(session->display, session->settled);
    }
    timeline_finish(session->timeline);
    for (size_t i = 0; i < session->corners.count; i++) {
        ledsim_finish(session->corners.items[i].display);
    }
    if (input->places != NULL) {
        places_follow(input->places, session->display, NULL, 0);
    }
    write_trials_finish(session->write_trials, session->display, &session->write_times);
    add_notes(session, last);
    run_checks_finish(&session->run_checks);
    find_causes(session, last_is_settled ? last : session->settled);
    run_checks_take_diagnosis(&session->run_checks, &session->diagnosis);
    raise_findings_of_run(session);
    collect_findings(session, &session->result.findings);
    check_findings(&session->run_checks.checks, input->name, input->script_name, session->job,
                   &session->result.findings);
    check_serial(&session->run_checks.checks, input->name, &expect->serial,
                 input->serial != NULL ? text_of(input->serial) : "");
    return judge(session, plan->frames, plan->count);
}

void session_destroy(Session *session) {
    if (session != NULL) {
        findings_free(&session->result.findings);
        frame_plan_free(&session->plan);
        ledsim_frame_destroy(session->present);
        ledsim_frame_destroy(session->settled);
        excerpt_free(&session->input_start);
        skew_free(&session->skew);
        diagnosis_free(&session->diagnosis);
        write_times_free(&session->write_times);
        write_trials_destroy(session->write_trials);
        tally_destroy(session->tally);
        run_checks_free(&session->run_checks);
        timeline_destroy(session->timeline);
        margins_free(&session->result.margins);
        corners_free(&session->corners);
        free(session);
    }
}
