// Which kind of source takes a file, what it tells the session, and the reader's second thread.
#include "frontends/input/source/relay.h"

#include "tests/support/leaks.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"

#define VCD(timescale)                                                                             \
    "$timescale " timescale " $end $var wire 1 d mosi $end $var wire 1 c sck $end "                \
    "$var wire 1 g go $end $enddefinitions $end #0 0d 0c 0g #10 1g|"

// The file, the options, and a part of the outcome.
// clang-format off
static const char *const files[][3] = {
    {"#include <a>", "", "case: this is source code"},
    {"{ a remark|" VCD("1ms"), "part TSM6755", "met"},
    {VCD("1ms") "#5|", "part TSM6755", "case:2: '#5' is before"},
    {VCD("1ms") "#20 #5|", "part TSM6755|until 15ms", "met"},
    {VCD("1ms"), "", "no part is named"},
    {VCD("1ms"), "part TSM6755|board uno", "case: 'board' applies to a program"},
    {VCD("1ms"), "part TSM6755|lower-bounds x", "lower-bounds: TSM6755 has no pin"},
    {VCD("1ms"), "part TSM6755|pin data=x", "no signal is named 'x'"},
    {VCD("1ms"), "part TSM6755|show x|show go", "no signal is named 'x'"},
    {"wait 1s", "", "case: no part is named"},
    {"wait 1s", "part TSM6755|board uno", "case: 'board' applies to a program"},
    {"wait 1s", "part TSM6755|pin data=x", "case: a script drives the pins itself; leave out --pin"},
    {"wait 1s", "part TSM6755|show x", "leave out --show"},
    {"wait 1s|mark go|expect dark by 1s after go", "part TSM6755", "met"},
    {"mark stop|timing data-hold 1us|expect dark by 1s after data-hold", "part TSM6755", "case:3: the script has no line 'mark data-hold'"},
    {"repeat 0|expect dark|end", "part TSM6755", "case:2: "},
    {"{'part': 'TSM6755',|'input': '/none'}", "", "case:2: /none: cannot open"}};
// clang-format on

LEAK_TEST_EACH(a_file_is_played_or_refused, COUNT_OF(files)) {
    Played *played = play(files[turn][0], files[turn][1]);
    const char *outcome = played_outcome(played);
    assert_contains(outcome, files[turn][2]);
    ck_assert(same_word(files[turn][2], "met") == same_word(outcome, "met"));
    played_destroy(played);
}

#define DUMP                                                                                       \
    "$var wire 1 d data $end $var wire 1 c clock $end $var wire 1 g go $end $enddefinitions $end " \
    "0d 0c 0g #9 1g\n"
#define AFTER(signal)                                                                              \
    ", 'part': 'TSM6755', 'expect': {'frames': [|{'dark': true, 'by': '1s', 'after': '" signal     \
    "'}]}"

// The name and the text of a scenario's input, its other keys, and a part of the outcome.
// clang-format off
static const char *const inputs[][4] = {
    {"a.stim", "/* a */", "", "a.stim:1: unknown command"},
    {"a.vcd", "wait 1s", "", "a.vcd:1: this is not a VCD"},
    {"a", "{}", "", "a:1: this is not a VCD"},
    {"a", "", "", "a:1: the file is empty"},
    {"a", DUMP, "", "case: no part is named"},
    {"a", DUMP, AFTER("og"), "case:2: no signal is named 'og'"},
    {"a", "wait 1s", AFTER("go"), "case:2: the script has no line"},
    {"a", "\nexpect dark by 1s after go", ", 'part': 'TSM6755'", "/a:2: the script has no line"}};
// clang-format on

LEAK_TEST_EACH(a_fault_is_placed_in_the_scenario_or_in_its_input, COUNT_OF(inputs)) {
    char scenario[512];
    snprintf(scenario, sizeof scenario, "{'input': '%s'%s}",
             scratch_write(inputs[turn][0], inputs[turn][1]), inputs[turn][2]);
    Played *played = play(scenario, "");
    assert_contains(played_outcome(played), inputs[turn][3]);
    played_destroy(played);
}

LEAK_TEST_EACH(the_session_learns_what_drives_a_dumps_pins, 2) {
    Played *played = play(turn == 0 ? VCD("1ms") : VCD("1s"),
                          turn == 0 ? "part TSM6755|show go|sample-period 5ns|lower-bounds clock"
                                    : "part TSM6755|pin data=1");
    const Source *source = &played->run->source;
    const InputFacts *facts = &source->facts;
    ck_assert(played->result != NULL && facts->pins_are_chosen && facts->tick_advice != NULL);
    ck_assert_str_eq(text_of(&facts->pins[0]), turn == 0 ? "mosi" : "1");
    ck_assert_str_eq(text_of(&facts->pins[1]), "sck");
    ck_assert_uint_eq(facts->tied_pins, turn == 0 ? 4 : 5);
    ck_assert_uint_eq(facts->writes->lower_bound_pins, turn == 0 ? 2 : 0);
    ck_assert_uint_eq(facts->signals.count, turn == 0);
    ck_assert(facts->counts_seconds == (turn == 1));
    ck_assert((strstr(text_of(&facts->notes), "the timescale is 1 s") != NULL) == (turn == 1));
    played_destroy(played);
}

LEAK_TEST(the_pins_are_described_before_the_run_and_again_after_a_search) {
    Text dump = {0};
    text_add(
        &dump,
        "$timescale 1us $end $var wire 1 d D0 $end $var wire 1 c D1 $end $enddefinitions $end 0c|");
    for (int bit = 0; bit < 36; bit++) {
        text_add(&dump, "#%d %dd #%d 1c #%d 0c|", 9 * bit, bit % 3 != 1, 9 * bit + 3, 9 * bit + 6);
    }
    Played *played = played_create(dump.bytes, "part TSM6755|pin data=D0");
    ck_assert(run_open(&played->run, played->path, &played->options, NULL, &played->problem));
    ck_assert_str_eq(text_of(&played->run->source.facts.pins[0]), "D0");
    ck_assert_msg(run_play(played->run, &played->problem) != NULL, "%s", played->problem.text);
    ck_assert_str_eq(text_of(&played->run->source.facts.pins[1]), "D1");
    played_destroy(played);
    text_free(&dump);
}

LEAK_TEST(the_session_learns_a_scripts_name_pins_and_notes) {
    Played *played = play("part TSM6755|scroll 12 1ms", "");
    const InputFacts *facts = &played->run->source.facts;
    ck_assert_str_eq(played_text(played, facts->script_name), "case");
    ck_assert_str_eq(text_of(&facts->pins[2]), "enable");
    assert_contains(text_of(&facts->notes), "the text of line 2 fits the display");
    played_destroy(played);
}

enum { CHANGES = 200 * FEED_BATCH + 7, START = 3 };

typedef struct {
    ledsim_time taken; // the time of the next change
    ledsim_time stop_at;
    bool reader_fails, was_all_read;
} Counter;

static bool count_up(void *user, Feed *feed) {
    Counter *counter = user;
    for (ledsim_time time = feed->now + 1; time < CHANGES; time++) {
        if (!feed_move_to(feed, time) || !feed_change(feed, 0, LEDSIM_LOW)) {
            return false;
        }
    }
    counter->was_all_read = true;
    return !counter->reader_fails || FAIL(feed->problem, "the reader fails");
}

static bool take_in_order(Feed *feed) {
    Counter *counter = feed->user;
    bool is_in_order = counter->taken <= counter->stop_at;
    for (size_t i = 0; i < feed->count; i++) {
        is_in_order &= feed->batch[i].time == counter->taken++;
    }
    ck_assert(is_in_order && feed->now == counter->taken - 1);
    return counter->taken <= counter->stop_at || FAIL(feed->problem, "the taker stops");
}

LEAK_TEST_EACH(a_relay_does_what_its_reader_would, 5) {
    static const char *const problems[] = {"", "the reader fails", "the run stops here, as asked",
                                           "the taker stops", "the taker stops"};
    Counter counter = {START, turn < 3 ? CHANGES : turn == 3 ? 1000 : START, turn == 1, false};
    Problem problem = {0};
    Feed feed = {take_in_order, &counter, &problem, turn == 2 ? 90000 : LEDSIM_NEVER, .now = START};
    feed_change(&feed, 0, LEDSIM_LOW);
    ck_assert(relay_run(count_up, &counter, &feed) == (turn == 0));
    ck_assert_str_eq(problem.text, problems[turn]);
    ck_assert(feed.reached_until == (turn == 2) && counter.was_all_read == (turn < 2));
    ck_assert(turn >= 3 || (feed_flush(&feed) && counter.taken == (turn == 2 ? 90001 : CHANGES)));
}
