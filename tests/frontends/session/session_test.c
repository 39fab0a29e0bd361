// The verdict, corners, delays and frames of a session.
#include "tests/support/leaks.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"

#define DARK "reset|text 'HELO'|control 0x40|wait 50ms"
#define BAD_WORD "text 'A'|control 0x84"

static const struct {
    const char *script, *options;
    Standing standing;
    Verdict verdict;
    bool passed, is_excused;
} verdicts[] = {
    {BAD_WORD, "", STANDING_COUNTS, VERDICT_FAIL, false, false},
    {BAD_WORD, "waive reserved-bits", STANDING_WAIVED, VERDICT_PASS, true, false},
    {BAD_WORD "|expect finding reserved-bits", "", STANDING_EXPECTED, VERDICT_PASS, true, false},
    {DARK, "", STANDING_TOO_NEW, VERDICT_DARK, true, false},
    {"format 2|" DARK, "strict", STANDING_TOO_NEW, VERDICT_DARK, true, true},
    {DARK "|expect clean", "", STANDING_TOO_NEW, VERDICT_DARK, true, true},
    {"format 3|" DARK, "", STANDING_COUNTS, VERDICT_DARK, true, false},
    {"format 3|" DARK, "strict", STANDING_COUNTS, VERDICT_DARK, false, false},
};

LEAK_TEST_EACH(a_finding_fails_the_run_only_if_it_counts, COUNT_OF(verdicts)) {
    char options[64];
    snprintf(options, sizeof options, "part HCMS-3966%s%s", *verdicts[turn].options ? "|" : "",
             verdicts[turn].options);
    Played *played = play(verdicts[turn].script, options);
    const Result *result = played->result;
    ck_assert_uint_eq(result->findings.count, 1);
    ck_assert_int_eq(result->findings.items[0].standing, verdicts[turn].standing);
    ck_assert_int_eq(result->verdict, verdicts[turn].verdict);
    ck_assert(result->passed == verdicts[turn].passed);
    ck_assert(result_excuses(result, result->findings.items) == verdicts[turn].is_excused);
    ck_assert_uint_eq(session_count(played->run->session, LEDSIM_ERROR), turn == 0);
    ck_assert(session_report(played->run->session)->passed == verdicts[turn].passed);
    played_destroy(played);
}

LEAK_TEST(findings_are_in_the_order_of_their_first_time) {
    Played *played = play("part HCMS-3976|" BAD_WORD "|timing data-setup 1ns|text 'B'", "");
    const Findings *findings = &played->result->findings;
    ck_assert_str_eq(findings->items[0].about.rule, "reserved-bits");
    ck_assert_str_eq(findings->items[2].about.rule, "data-setup");
    ck_assert_uint_eq(findings->items[1].about.ic, 1);
    const RuleFindings all = findings_of_rule(findings, "reserved-bits");
    ck_assert(all.ics == 2 && all.gravest == findings->items);
    ck_assert_uint_eq(findings_tally(findings, LEDSIM_ERROR), 3);
    ck_assert_uint_eq(findings_tally(findings, LEDSIM_WARNING), 0);
    played_destroy(played);
}

LEAK_TEST_EACH(an_unfinished_transfer_is_routine_from_the_third_picture_on, 2) {
    Played *played = play(turn == 0 ? "text 'A'|text 'B'|control 0x4D|select dots|bits 1"
                                    : "text 'A'|text 'B'|text 'C'|select dots|bits 1",
                          "part HCMS-3966");
    ck_assert_uint_eq(findings_tally(&played->result->findings, LEDSIM_NOTE), turn == 0);
    played_destroy(played);
}

static const Margin *margin_of(const Result *result, const char *rule) {
    const Margin *margin = result->margins.items;
    while (strcmp(margin->rule, rule) != 0) {
        ck_assert(++margin < result->margins.items + result->margins.count);
    }
    return margin;
}

// The clock may be 4 MHz at 3 V, and 5 MHz at 5 V.
LEAK_TEST(each_end_of_each_range_is_a_corner_and_the_worst_is_told) {
    static const char *const settings[] = {"vlogic=4V ambient=25C", "vlogic=3V ambient=0C",
                                           "vlogic=5V ambient=0C", "vlogic=3V ambient=50C",
                                           "vlogic=5V ambient=50C"};
    Played *played = play("clock 5.5MHz|text 'A'",
                          "part HCMS-3966|set vlogic=3..5|set vled=4|set ambient=0..50");
    const Result *result = played->result;
    ck_assert_uint_eq(result->corners->count, COUNT_OF(settings));
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        ck_assert_str_eq(text_of(&result->corners->items[i].settings), settings[i]);
    }
    ck_assert_double_eq(findings_of_rule(&result->findings, "clock-rate").gravest->about.limit,
                        4e6);
    ck_assert_ptr_eq(margin_of(result, "clock-rate")->corner, &result->corners->items[1]);
    ck_assert(margin_of(result, "clock-rate")->is_broken &&
              !margin_of(result, "rs-hold")->is_broken);
    ck_assert_ptr_eq(corners_output_display(result->corners), result->corners->items[1].display);
    played_destroy(played);
}

LEAK_TEST(a_finding_is_told_at_the_corner_that_is_furthest_past_its_limit) {
    Played *played = play("text 'A'", "part HCMS-3966|set ambient=90..100");
    const Finding *worst = findings_of_rule(&played->result->findings, "ambient-range").gravest;
    ck_assert_str_eq(text_of(&worst->corner->settings), "ambient=100C");
    played_destroy(played);
}

// 4.5 MHz is too fast only below 4.5 V.
LEAK_TEST(an_error_at_one_corner_alone_is_counted) {
    Played *played = play("clock 4.5MHz|text 'A'", "part HCMS-3966|set vlogic=4.4..5.5");
    ck_assert_uint_eq(session_count(played->run->session, LEDSIM_ERROR), 1);
    played_destroy(played);
}

// The load on DOUT delays the data of the second package.
LEAK_TEST(a_margin_is_told_at_the_corner_that_leaves_least) {
    Played *played =
        play("timing data-setup 980ns|text 'A'", "part HCMS-3966|chain 2|set load=15pF..100pF");
    ck_assert_str_eq(text_of(&margin_of(played->result, "data-setup")->corner->settings),
                     "load=100pF");
    played_destroy(played);
}

TEST(a_rules_gravest_finding_is_the_first_of_the_highest_severity) {
    Finding items[] = {{.about = {.rule = "a", .severity = LEDSIM_WARNING, .count = 1}},
                       {.about = {.rule = "a", .severity = LEDSIM_ERROR, .count = 2}},
                       {.about = {.rule = "a", .severity = LEDSIM_ERROR, .count = 4}}};
    const RuleFindings all = findings_of_rule(&(Findings){items, 3}, "a");
    ck_assert(all.gravest == &items[1] && all.count == 7 && all.ics == 3);
}

// Data is set up 30 ns before the clock and held 20 ns, and both limits are 10 ns.
LEAK_TEST(a_skew_budget_is_the_least_slack_on_each_side) {
    Played *played =
        play("timing data-setup 30ns|timing data-hold 20ns|text 'A'", "part HCMS-3966");
    const Result *result = played->result;
    const ledsim_spec *spec = ledsim_display_spec(result->display);
    const SkewBudget *budgets = result->margins.budgets;
    ck_assert_double_eq(budgets[ledsim_spec_find_pin(spec, "din")].earlier_ns, 10);
    ck_assert_double_eq(budgets[ledsim_spec_find_pin(spec, "clk")].later_ns, 10);
    ck_assert(isnan(budgets[ledsim_spec_find_pin(spec, "blank")].later_ns));
    ck_assert_uint_eq(result->margins.unexercised_count, 1);
    played_destroy(played);
    played = play("timing data-setup 10ns|text 'A'", "part HCMS-3966");
    ck_assert(!margin_of(played->result, "data-setup")->is_broken);
    played_destroy(played);
}

LEAK_TEST(delayed_changes_come_out_in_the_order_of_their_new_times) {
    static const ledsim_change given[] = {{0, 1, 0},   {3, 2, 1},   {100, 1, 1}, {110, 1, 0},
                                          {120, 1, 1}, {125, 0, 1}, {135, 2, 0}};
    static const ledsim_change taken[] = {{0, 1, 0},   {1, 2, 1},   {120, 1, 1}, {125, 0, 1},
                                          {130, 1, 0}, {130, 2, 0}, {140, 1, 1}};
    Skew skew = {0};
    ledsim_change change;
    skew_start(&skew, (const ledsim_time[MOST_PINS]){0, 20, -5});
    ck_assert_int_eq(skew_add(&skew, given, 2, 3), 0);
    for (size_t i = 0; i < COUNT_OF(taken); i++) {
        if (i == 1) {
            ck_assert_int_eq(skew_add(&skew, given + 2, COUNT_OF(given) - 2, 200), 195);
        }
        ck_assert_int_eq(skew_next_time(&skew), taken[i].time);
        ck_assert(!skew_take(&skew, taken[i].time - 1, &change));
        ck_assert(skew_take(&skew, taken[i].time, &change));
        ck_assert(change.pin == taken[i].pin && change.level == taken[i].level);
    }
    ck_assert_int_eq(skew_next_time(&skew), LEDSIM_NEVER);
    skew_free(&skew);
}

// The queue grows while changes are taken from it.
LEAK_TEST(a_pins_delayed_changes_keep_their_order_however_many_wait) {
    Skew skew = {0};
    ledsim_change change;
    ledsim_time next = 1;
    skew_start(&skew, (const ledsim_time[MOST_PINS]){100});
    for (ledsim_time time = 1; time <= 99; time++) {
        skew_add(&skew, &(ledsim_change){.time = time}, 1, time);
        while (skew_take(&skew, time < 99 ? 100 + time / 3 : 199, &change)) {
            ck_assert_int_eq(change.time, 100 + next++);
        }
    }
    ck_assert_int_eq(next, 100);
    skew_free(&skew);
}

// A session that is pushed by hand, as a simulator does.
typedef struct {
    Job job;
    ledsim_spec *spec;
    InputFacts facts;
    Problem problem;
    Session *session; // NULL if it is refused
} Pushed;

static void open_session(Pushed *pushed, const char *options) {
    pushed->facts.name = "pushed";
    ck_assert(set_options(&pushed->job, options, NULL, &pushed->problem));
    if (job_configure(&pushed->job, &pushed->spec, &pushed->problem)) {
        pushed->session =
            session_open(&pushed->job, pushed->spec, &pushed->facts, &pushed->problem);
    }
}

static void open_pushed(Pushed *pushed, const char *options) {
    *pushed = (Pushed){0};
    open_session(pushed, options);
}

static void close_pushed(Pushed *pushed) {
    session_destroy(pushed->session);
    input_facts_free(&pushed->facts);
    ledsim_spec_destroy(pushed->spec);
    job_free(&pushed->job);
}

static void push(Pushed *pushed, ledsim_time time, const char *pin, bool is_high) {
    const ledsim_change change = {time, ledsim_spec_find_pin(pushed->spec, pin), is_high};
    ck_assert(session_feed(pushed->session, &change, 1, time, &pushed->problem));
}

// The input stops at the 36th clock, which lights all segments 1 us later.
LEAK_TEST(a_report_of_a_run_that_goes_on_counts_the_changes_that_are_still_delayed) {
    Pushed pushed;
    open_pushed(&pushed, "part TSM6755|delay clock=1us");
    ck_assert_int_eq(session_report(pushed.session)->verdict, VERDICT_DARK);
    push(&pushed, 0, "enable", false);
    push(&pushed, 0, "data", true);
    for (ledsim_time edge = 0; edge < 72; edge++) {
        push(&pushed, edge * 10 * LEDSIM_US, "clock", edge % 2 == 1);
    }
    ck_assert_double_eq(session_present_frame(pushed.session)->brightest, 0);
    ck_assert_str_eq(result_last_frame(session_report(pushed.session))->text, "8.8.:8.8.");
    ck_assert_str_eq(result_last_frame(session_finish(pushed.session, &pushed.problem))->text,
                     "8.8.:8.8.");
    ck_assert_str_eq(text_of(&pushed.facts.pins[ledsim_spec_find_pin(pushed.spec, "clock")]),
                     "+1000ns");
    close_pushed(&pushed);
}

LEAK_TEST(a_file_that_cannot_be_read_has_no_checksum) {
    InputFacts facts = {0};
    Stream stream;
    Problem problem;
    char *paths[] = {"/dev/null/none", (char *)scratch_write("digits", "123456789")};
    ck_assert(stream_open_memory(&stream, "memory", "", 0, &problem));
    input_facts_list_files(&facts, &(StringList){paths, 2}, &stream);
    input_facts_finish_checksums(&facts);
    ck_assert(facts.file_count == 2 && *facts.files[0].checksum == '\0');
    ck_assert_str_eq(facts.files[1].name, paths[1]);
    ck_assert_str_eq(facts.files[1].checksum, "crc32:cbf43926"); // the standard's check value
    stream_close(&stream);
    input_facts_free(&facts);
}

LEAK_TEST(time_neither_goes_back_nor_past_its_end) {
    Pushed pushed;
    open_pushed(&pushed, "part TSM6755");
    ck_assert(session_feed(pushed.session, NULL, 0, 2, &pushed.problem));
    ck_assert(!session_feed(pushed.session, NULL, 0, 1, &pushed.problem));
    assert_contains(pushed.problem.text, "time cannot go back");
    ck_assert(session_feed(pushed.session, NULL, 0, LEDSIM_TIME_MAX, &pushed.problem));
    ck_assert(!session_feed(pushed.session, NULL, 0, LEDSIM_TIME_MAX + 1, &pushed.problem));
    assert_contains(pushed.problem.text, "106 days");
    close_pushed(&pushed);
}

static const char *const refusals[][2] = {
    {"chain 1", "no part is named"},
    {"part TSM6755|set fosc=1kHz", "TSM6755 has no setting fosc"},
    {"part TSM6755|chain 2", "chain"},
    {"part TSM6755|delay rs=1ns", "has no pin"},
    {"part MM5450|set ibr=1uA|set rbright=1k", "give only one"},
};

LEAK_TEST_EACH(a_job_that_does_not_fit_its_part_is_refused, COUNT_OF(refusals)) {
    Pushed pushed;
    open_pushed(&pushed, refusals[turn][0]);
    ck_assert_ptr_null(pushed.session);
    assert_contains(pushed.problem.text, refusals[turn][1]);
    close_pushed(&pushed);
}

// An input may be 0.3 V above the supply. So 4 V is too much only at the lower end.
LEAK_TEST_EACH(what_the_input_knows_of_voltages_reaches_each_corner, 2) {
    Pushed pushed;
    open_pushed(&pushed, "part HCMS-3966|set vlogic=3..5");
    if (turn == 0) {
        corners_tell_voltages(&pushed.session->corners, 0,
                              &(ledsim_voltages){.highest_v = 4,
                                                 .highest_at = 7,
                                                 .first_above_maximum = LEDSIM_NEVER});
    } else {
        corners_tell_driver_level(&pushed.session->corners, 4, LEDSIM_WARNING);
    }
    corners_tell_lost_order(&pushed.session->corners, 0, 0);
    const Findings *findings = &session_finish(pushed.session, &pushed.problem)->findings;
    const Finding *finding = findings_of_rule(findings, "input-overvoltage").gravest;
    ck_assert_str_eq(text_of(&finding->corner->settings), "vlogic=3V");
    ck_assert_int_eq(finding->about.first, turn == 0 ? 7 : 0);
    ck_assert_ptr_nonnull(findings_of_rule(findings, "rounded-time").gravest);
    close_pushed(&pushed);
}

LEAK_TEST(a_voltage_that_is_too_much_for_the_typical_supply_may_suit_a_higher_one) {
    Pushed pushed;
    open_pushed(&pushed, "part HCMS-3966|set vlogic=3..5");
    const Corners *corners = &pushed.session->corners;
    corners_tell_voltages(
        corners, 0, &(ledsim_voltages){.highest_v = 5, .highest_at = 7, .first_above_maximum = 6});
    for (size_t i = 0; i < 3; i++) {
        ledsim_rule_finding finding = {0};
        ledsim_read_finding(corners->items[i].display, "input-overvoltage", 0, &finding);
        ck_assert_int_eq(finding.first, i < 2 ? 6 : 0);
    }
    close_pushed(&pushed);
}

LEAK_TEST_EACH(an_error_in_one_corner_outweighs_a_warning_in_another, 2) {
    Pushed pushed;
    open_pushed(&pushed, "part HCMS-3966|set vlogic=3..5");
    const Corner *corners = pushed.session->corners.items;
    ledsim_tell_driver_level(corners[1 + turn].display, 6, LEDSIM_ERROR);
    ledsim_tell_driver_level(corners[2 - turn].display, 20, LEDSIM_WARNING);
    ck_assert_uint_eq(findings_tally(&session_report(pushed.session)->findings, LEDSIM_ERROR), 1);
    close_pushed(&pushed);
}

LEAK_TEST(more_delayed_changes_than_a_batch_may_come_due_at_once) {
    Pushed pushed;
    open_pushed(&pushed, "part TSM6755|delay data=1us");
    for (ledsim_time time = 1; time <= 2 * FEED_BATCH + 1; time++) {
        push(&pushed, time, "data", time % 2 == 1);
    }
    ck_assert(session_feed(pushed.session, NULL, 0, LEDSIM_MS, &pushed.problem));
    ck_assert_int_eq(skew_next_time(&pushed.session->skew), LEDSIM_NEVER);
    ck_assert_uint_eq(pushed.session->input_start.count, 2 * FEED_BATCH + 1);
    close_pushed(&pushed);
}

// A program's run is always cut short, and an abort is only a warning.
LEAK_TEST_EACH(what_a_program_did_is_part_of_the_verdict, 4) {
    Text serial = {0};
    Pushed pushed = {
        .facts = {.serial = &serial, .crashed = turn == 1, .aborted = turn == 2, .aborted_at = 5},
        .job.expect.serial.line = 1};
    text_add(&serial, "%s", turn == 3 ? "not silent" : "");
    open_session(&pushed, "part TSM6755");
    push(&pushed, 9, "data", false);
    const Result *result = session_finish(pushed.session, &pushed.problem);
    const Finding *abort = findings_of_rule(&result->findings, "program-aborted").gravest;
    ck_assert(result->passed == (turn % 2 == 0) && result->checks->is_cut);
    ck_assert(turn == 2 ? abort->about.first == 5 : abort == NULL);
    close_pushed(&pushed);
    text_free(&serial);
}

LEAK_TEST(each_corner_comes_to_the_end_of_the_input) {
    Played *played = play("text 'A'|select dots|bits 1|wait 1s", "part HCMS-3966|corners");
    const Result *result = played->result;
    for (size_t i = 0; i < 2; i++) {
        ledsim_rule_finding finding;
        ck_assert(
            ledsim_read_finding(result->corners->items[i].display, "never-latched", 0, &finding));
        ck_assert_int_eq(finding.first, ledsim_now(result->display));
    }
    ck_assert_str_eq(corner_part(result->corners->items, "never-latched", 0), "typical");
    played_destroy(played);
}

// The TSM's clock may be 500 kHz. In each half period the data pin is written `data_changes` times,
// of which the third is at the clock's edge.
static void push_clocks(Pushed *pushed, ledsim_time half_period, int data_changes) {
    push(pushed, 0, "enable", false);
    push(pushed, 0, "data", false);
    push(pushed, 0, "clock", false);
    for (ledsim_time half = 1; half <= 8; half++) {
        const ledsim_time time = 9 * LEDSIM_US + half * half_period;
        for (int i = 0; i < data_changes; i++) {
            push(pushed, i < 2 ? time - half_period / (2 + i) : time, "data", false);
        }
        push(pushed, time, "clock", half % 2 == 1);
    }
}

static const struct {
    const char *pin;
    int data_changes;
    ledsim_time least_ns;
} lower_bounds[] = {{"clock", 0, 600}, {"clock", 1, 300}, {"clock", 2, 300}, {"clock", 3, 300},
                    {"data", 1, 300},  {"data", 2, 200},  {"enable", 0, 0}};

// Each half period lacks 600 ns, which the gaps before and after the pin's changes share.
LEAK_TEST_EACH(a_finding_does_not_count_if_longer_gaps_around_a_lower_bound_mend_it,
               COUNT_OF(lower_bounds)) {
    ledsim_spec *spec = ledsim_spec_create("TSM6755");
    WriteFacts log = {.lower_bound_pins = 1U << ledsim_spec_find_pin(spec, lower_bounds[turn].pin)};
    Pushed pushed = {.facts.writes = &log};
    ledsim_spec_destroy(spec);
    open_session(&pushed, "part TSM6755");
    push_clocks(&pushed, 400 * LEDSIM_NS, lower_bounds[turn].data_changes);
    const Result *result = session_finish(pushed.session, &pushed.problem);
    ck_assert(result->write_times->is_lower_bound && !result->write_times->has_guessed_spi_rate);
    ck_assert_int_eq(result->write_times->least, lower_bounds[turn].least_ns * LEDSIM_NS);
    ck_assert_int_eq(findings_of_rule(&result->findings, "clock-rate").gravest->standing,
                     lower_bounds[turn].least_ns > 0 ? STANDING_GUESSED : STANDING_COUNTS);
    close_pushed(&pushed);
}

LEAK_TEST(a_finding_at_the_very_last_change_may_be_due_to_a_lower_bound_too) {
    WriteFacts log = {.lower_bound_pins = UINT32_MAX};
    Pushed pushed = {.facts.writes = &log};
    open_session(&pushed, "part TSM6755");
    push_clocks(&pushed, 5 * LEDSIM_US, 0);
    push(&pushed, LEDSIM_MS, "clock", true);
    push(&pushed, LEDSIM_MS + LEDSIM_NS, "clock", false);
    const Findings *findings = &session_finish(pushed.session, &pushed.problem)->findings;
    ck_assert_int_eq(findings_of_rule(findings, "clock-high").gravest->standing, STANDING_GUESSED);
    close_pushed(&pushed);
}

LEAK_TEST_EACH(write_times_are_told_only_if_they_were_guessed, 3) {
    WriteFacts log = {
        .is_marked = turn > 0, .assumed = turn == 2 ? 5 : 0, .has_guessed_spi_rate = true};
    Pushed pushed = {.facts.writes = &log};
    open_session(&pushed, "part TSM6755");
    const WriteTimes *times = session_finish(pushed.session, &pushed.problem)->write_times;
    ck_assert(turn < 2 ? times == NULL : times->assumed == 5 && times->has_guessed_spi_rate);
    close_pushed(&pushed);
}

static const struct {
    const char *advice;
    bool counts_seconds;
    ledsim_time half_period_ns;
    const char *note;
} ticks[] = {{"do this", false, 5, "the clock is 200 times too fast; do this\n"},
             {"do this", false, 10, ""},
             {"do this", false, 5000, ""},
             {"do this", true, 5, ""},
             {NULL, false, 5, ""}};

LEAK_TEST_EACH(a_clock_that_is_far_too_fast_gets_advice_on_the_tick, COUNT_OF(ticks)) {
    Pushed pushed = {
        .facts = {.tick_advice = ticks[turn].advice, .counts_seconds = ticks[turn].counts_seconds}};
    open_session(&pushed, "part TSM6755");
    push_clocks(&pushed, ticks[turn].half_period_ns * LEDSIM_NS, 0);
    ck_assert_str_eq(session_finish(pushed.session, &pushed.problem)->notes, ticks[turn].note);
    close_pushed(&pushed);
}

// The short pulse ends with the last change of the input, or before it.
LEAK_TEST_EACH(an_unexpected_finding_names_its_line_unless_pins_are_delayed, 3) {
    Places places = {0};
    Pushed pushed = {.job.expect.list_all_findings = true,
                     .facts = {.script_name = "script", .places = &places}};
    Expectations *expect = &pushed.job.expect;
    *APPEND(expect->findings, expect->finding_count) =
        (FindingCheck){"flicker", true, 0, 4, {1, 2}};
    places_add_site(&places, "1 7 /a.c");
    places_change_site(&places, 0, 1);
    open_session(&pushed, turn < 2 ? "part TSM6755" : "part TSM6755|delay data=1ns");
    push_clocks(&pushed, 5 * LEDSIM_US, 0);
    push(&pushed, LEDSIM_MS, "clock", true);
    push(&pushed, LEDSIM_MS + LEDSIM_NS, "clock", false);
    for (int i = 1; i <= 2 * turn; i++) {
        push(&pushed, i * LEDSIM_S, "data", i == 1);
    }
    const char *failures = session_finish(pushed.session, &pushed.problem)->failures;
    assert_contains(failures, "pushed: unexpected error clock-high, count 1: ");
    ck_assert((strstr(failures, ". The edge comes from /a.c:7.\n") != NULL) == (turn < 2));
    assert_contains(failures, "script:4: the expected finding flicker is missing\n");
    close_pushed(&pushed);
    places_free(&places);
}

#define MS LEDSIM_MS
#define LIT_BY(...)                                                                                \
    { .has_brightness = true, .brightness = 1, .is_deadline = true, __VA_ARGS__ }

// The display stays dark for 10 ms. "go" is unknown until 1 ms, and rises at 3 ms and at 5 ms.
static const struct {
    FrameCheck check;
    const char *after, *told;
} timed_checks[] = {
    {LIT_BY(.at = 2 * MS), "go", "anything at brightness 1 has not come by 5 ms, 2 ms after go."},
    {LIT_BY(.at = 3 * MS, .since = MS), NULL, "by 3 ms, 2 ms after the drive. The display is dark"},
    {LIT_BY(.at = MS), "stays", "stays has not risen when the run ends, at 10 ms"},
    {LIT_BY(.at = MS), "bus", "\"after\" needs an edge, and bus has 2 bits; name one, as bus[0]"},
    {{.is_dark = true, .at = 110 * MS}, NULL, ""},
    {{.is_dark = true, .at = AT_SETTLED}, NULL, ""},
    {{.is_dark = true, .at = 111 * MS, .line = 4},
     NULL,
     "the frame of line 4 is checked 101 ms after the input"},
};

LEAK_TEST_EACH(a_check_counts_from_a_rise_or_a_drive_and_may_lie_past_the_end,
               COUNT_OF(timed_checks)) {
    Pushed pushed = {0};
    Feed feed = {.problem = &pushed.problem, .now = 10 * MS};
    FrameCheck *check = APPEND(pushed.job.expect.frames, pushed.job.expect.frame_count);
    *check = timed_checks[turn].check;
    check->after = timed_checks[turn].after != NULL ? copy_text(timed_checks[turn].after) : NULL;
    user_signals_add(&pushed.facts.signals, "stays", 1);
    user_signals_add(&pushed.facts.signals, "go", 1);
    user_signals_add(&pushed.facts.signals, "bus", 2);
    open_session(&pushed, "part TSM6755");
    for (uint32_t pin = 0; pin < 3; pin++) {
        feed.batch[feed.count++] = (ledsim_change){0, pin, LEDSIM_LOW};
    }
    feed.batch[feed.count++] = (ledsim_change){0, user_signal_bit(0, 0), LEDSIM_LOW};
    feed.batch[feed.count++] = (ledsim_change){1, user_signal_bit(0, 0), LEDSIM_X};
    for (ledsim_time ms = 1; ms <= 5; ms++) {
        feed.batch[feed.count++] = (ledsim_change){ms * MS, user_signal_bit(1, 0), ms % 2 == 1};
    }
    const char *told = pushed.problem.text;
    if (pushed.session != NULL) {
        ck_assert(session_take_batch(pushed.session, &feed));
        const Result *result = session_finish(pushed.session, &pushed.problem);
        told = *result->failures != '\0' ? result->failures : result->notes;
    }
    assert_contains(told, timed_checks[turn].told);
    ck_assert((*told == '\0') == (*timed_checks[turn].told == '\0'));
    close_pushed(&pushed);
}

typedef struct {
    Watcher watcher;
    const ledsim_display *display;
    ledsim_time reached;
} Stopper;

static bool stop(Watcher *watcher, ledsim_time until, Problem *problem) {
    Stopper *stopper = (Stopper *)watcher;
    stopper->reached = ledsim_now(stopper->display);
    return FAIL(problem, "stopped before %d", (int)until);
}

// The clock changes at 10, 20 and 30, or 15 later, and the input comes to 40.
static const struct {
    const char *options;
    ledsim_time due, reached;
    const char *problem;
    ledsim_time end; // if it is not stopped
} stops[] = {{"part TSM6755", 5, 0, "stopped before 10", 0},
             {"part TSM6755", 20, 10, "stopped before 20", 0},
             {"part TSM6755", 21, 20, "stopped before 30", 0},
             {"part TSM6755", 40, 30, "stopped before 40", 0},
             {"part TSM6755", 41, 0, "", 40},
             {"part TSM6755|delay clock=0.015ns", 30, 25, "stopped before 35", 0},
             {"part TSM6755|delay clock=0.015ns", 45, 40, "stopped before 45", 0},
             {"part TSM6755|delay clock=0.015ns", 46, 0, "", 45},
             {"part TSM6755|pin clock=-0.005ns", 36, 35, "stopped before 40", 0},
             {"part TSM6755|pin clock=-0.005ns", 41, 0, "", 40}};

LEAK_TEST_EACH(a_watcher_is_called_before_the_first_change_that_it_is_due_by, COUNT_OF(stops)) {
    Pushed pushed;
    open_pushed(&pushed, stops[turn].options);
    Stopper stopper = {{.due = stops[turn].due, .catch_up = stop}, pushed.session->display, 0};
    const uint32_t clock = ledsim_spec_find_pin(pushed.spec, "clock");
    const ledsim_change changes[] = {{10, clock, 0}, {20, clock, 1}, {30, clock, 0}};
    session_watch(pushed.session, &stopper.watcher);
    const bool ends = session_feed(pushed.session, changes, 3, 40, &pushed.problem) &&
                      session_finish(pushed.session, &pushed.problem) != NULL;
    ck_assert_str_eq(pushed.problem.text, stops[turn].problem);
    ck_assert_int_eq(stopper.reached, stops[turn].reached);
    ck_assert_int_eq(ends ? ledsim_now(stopper.display) : 0, stops[turn].end);
    close_pushed(&pushed);
}

LEAK_TEST(a_run_that_is_stopped_after_a_wrong_step_leaves_nothing_behind) {
    Played *played = played_create(
        "columns 0x55|wait 50ms|text 'A'|wait 50ms|text 'B'|wait 1s|expect sequence|step 'I'",
        "part HCMS-3966");
    ck_assert(run_open(&played->run, played->path, &played->options, NULL, &played->problem));
    Session *session = played->run->session;
    Stopper stopper = {{.due = LEDSIM_S, .catch_up = stop}, session->display, 0};
    session_watch(session, &stopper.watcher);
    ck_assert_ptr_null(run_play(played->run, &played->problem));
    for (int i = 0; i < 2; i++) {
        ck_assert_str_eq(result_last_frame(session_report(session))->text, "B   ");
    }
    played_destroy(played);
}

// The scan makes far more changes in this exposure than the display remembers.
LEAK_TEST(a_frame_at_a_given_time_may_have_an_exposure_of_any_length) {
    Played *played = play("scan 5kHz|text 'A'|wait 1s", "part HCMS-2353|exposure 900ms|at 950ms");
    ck_assert_int_eq(result_last_frame(played->result)->exposure, 900 * MS);
    played_destroy(played);
}

// The display is dark from 100 ms to 300 ms, and each exposure is 400 ms.
LEAK_TEST(long_exposures_may_overlap_and_be_asked_for_in_any_order) {
    Played *played =
        play("text 'A'|wait 99.83ms|pin blank=1|mark go|wait 200ms|pin blank=0|wait 1s|"
             "expect brightness 0.625 at 450ms after go",
             "part HCMS-3966|exposure 400ms|at 800ms|at 600ms|at 450ms|at 600ms");
    static const double shares[] = {0.5, 0.625, 0.75, 1};
    ck_assert_uint_eq(played->result->frame_count, COUNT_OF(shares));
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        assert_near(played->result->frames[i]->brightest, shares[i], 0.03);
    }
    played_destroy(played);
}

// The frame at 400 ms is open already when the mark gives the other its time.
LEAK_TEST(a_frame_after_a_mark_may_come_before_one_that_is_open) {
    Played *played = play("text 'A'|wait 300ms|expect text 'A'|mark go|pin blank=1|wait 1s|"
                          "expect brightness 0.75 within 0.02 at 50ms after go|"
                          "expect brightness 0.5 within 0.02 at 400ms",
                          "part HCMS-3966|exposure 200ms");
    ck_assert_str_eq(played_outcome(played), "met");
    played_destroy(played);
}

LEAK_TEST(the_verdict_is_about_the_end_whichever_frames_are_asked_for) {
    Played *played = play("wait 1s|text 'HELO'|wait 1s", "part HCMS-3966|at 500ms");
    ck_assert_str_eq(result_last_frame(played->result)->text, "    ");
    ck_assert_str_eq(played->run->session->settled->text, "HELO");
    ck_assert_int_eq(played->result->verdict, VERDICT_PASS);
    played_destroy(played);
}

// The eights come at the very end, so only the last frame has them for a whole exposure.
LEAK_TEST_EACH(the_worst_power_takes_in_a_last_frame_of_the_usual_exposure, 2) {
    Played *played = play("text 'I'|wait 100ms|text '8888'",
                          turn == 0 ? "part HCMS-2353" : "part HCMS-2353|exposure 500us");
    const Result *result = played->result;
    ck_assert((result->worst_power_at == result_last_frame(result)->at) == (turn == 0));
    played_destroy(played);
}

LEAK_TEST(each_kept_entry_has_its_own_leds) {
    static const char *const texts[] = {"    ", "ABCD", "BCDE", "CDEF"};
    Played *played = play("scroll 'ABCDEF' 50ms", "part HCMS-3966");
    const Timeline *timeline = played->result->timeline;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const ledsim_frame *frame = timeline_read(timeline, timeline_entry(timeline, i));
        ck_assert_str_eq(frame->text, texts[i]);
    }
    played_destroy(played);
}

// 64 ICs have 8960 LEDs, and all frames together may have four million.
LEAK_TEST_EACH(the_number_of_frames_is_limited, 2) {
    Text script = {0};
    text_add(&script, "mark go|expect brightness 0 by 1s after go|expect dark at 1ns after go|");
    for (int i = 0; i < 445 + turn; i++) {
        text_add(&script, "expect dark at %dns|", i + 2);
    }
    Played *played = play(text_of(&script), "part HCMS-3966|chain 64");
    assert_contains(played_outcome(played), turn == 0 ? "met" : "may have at most 446 frames");
    played_destroy(played);
    text_free(&script);
}

// 128 characters keep half as many entries as 64.
LEAK_TEST(a_long_display_keeps_fewer_of_its_first_and_last_entries) {
    Played *played = play("text 'A'|repeat 300|wait 25ms|pin blank=1|wait 25ms|pin blank=0|end",
                          "part HCMS-3976|chain 16");
    const Timeline *timeline = played->result->timeline;
    size_t gap = 0;
    ck_assert_uint_eq(timeline_omitted(timeline, &gap), 602 - 500);
    ck_assert_uint_eq(gap, 250);
    ck_assert_uint_eq(timeline_count(timeline), 500);
    ck_assert_int_eq(timeline_entry(timeline, 250)->from - timeline_entry(timeline, 249)->to,
                     102 * (25 * LEDSIM_MS));
    ck_assert_int_eq(timeline_read(timeline, timeline_entry(timeline, 2))->exposure,
                     25 * LEDSIM_MS);
    ck_assert(timeline_entry(timeline, 499)->is_last);
    played_destroy(played);
}

static const char *const notes[][3] = {
    {"text 'A'|wait 1s", "part HCMS-3966", ""},
    {"text 'A'|wait 1s", "part HCMS-3966|exposure 10ms", ""},
    {"text 'A'|wait 1s|expect text 'A' at 9s", "part HCMS-3966", ""},
    {"text 'A'|wait 5ms", "part HCMS-3966|exposure 1s|at 5ms", ""},
    {"pin din=x", "part HCMS-3966", "din (din) never has a defined level|"},
    {"scan 5kHz|text 'A'|wait 1s", "part HCMS-2353|exposure 1s", "the exposure is cut to"},
};

LEAK_TEST_EACH(what_limits_a_run_gets_a_note, COUNT_OF(notes)) {
    Played *played = play(notes[turn][0], notes[turn][1]);
    const char *told = played_text(played, played->result->notes);
    assert_contains(told, notes[turn][2]);
    ck_assert((*told == '\0') == (*notes[turn][2] == '\0'));
    played_destroy(played);
}

LEAK_TEST(a_fonts_notes_are_the_runs) {
    Text options = {0};
    text_add(&options, "part HCMS-3966|font-start 65|font %s",
             scratch_write("font.h",
                           "const char font[] = {\n#ifdef WIDE\n1,\n#endif\n"
                           "0x7E, 0x11, 0x11, 0x11, 0x7E, 0x7F, 0x49, 0x49, 0x49, 0x36};\n"));
    Played *played = play("text 'A'", text_of(&options));
    ck_assert_msg(played->result != NULL, "%s", played->problem.text);
    assert_contains(played->result->notes, "the font depends on WIDE");
    played_destroy(played);
    text_free(&options);
}
