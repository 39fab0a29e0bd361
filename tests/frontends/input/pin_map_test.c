// The user's choices of pins, and the user's own signals.
#include "frontends/input/pins/pin_map.h"

#include "frontends/input/waveform/formats.h"
#include "tests/support/test.h"

#include <inttypes.h>
#include <stdlib.h>

#define PINS_VCD                                                                                   \
    "$timescale 1ps $end $var wire 1 a din $end $var wire 1 b clk $end $var wire 1 c rs $end "     \
    "$var wire 1 d ce $end\n"
#define PROGRAM_VCD                                                                                \
    PINS_VCD "$var wire 1 e D0 $end $var wire 1 f D1 $end $var wire 1 g D2 $end "                  \
             "$enddefinitions $end\n#0 0g\n#5 1g\n"
#define DESIGN_VCD                                                                                 \
    PINS_VCD "$scope module u $end $var wire 4 e state [3:0] $end $var wire 1 f go $end "          \
             "$var wire 65 g wide $end $var real 1 h volts $end $upscope $end "                    \
             "$enddefinitions $end\n#0 b0 e 0f\n#5 1b b1x0z e\n#7 b1x0z e 1f\n#9 0b b110 e\n"

typedef struct {
    const char *file;
    bool is_of_program;
    const char *pin, *signal; // a choice, or NULL
    const char *user_signal;  // or NULL
    const char *outcome;      // a part of the notes, the changes or the refusal
} Case;

static const Case cases[] = {
    {PROGRAM_VCD, true, "rs", "1", NULL,
     "rs=1 ties the pin high, as rs=high does; for the program's pin 1, write rs=D1\nrs is 1"},
    {PROGRAM_VCD, true, "din", "0", NULL,
     "din=0 is taken as the program's pin 0; to tie the pin low, write din=low\ndin is D0"},
    {PROGRAM_VCD, true, "rs", "!0", NULL, "ties the pin high, as rs=high does"},
    {PROGRAM_VCD, true, "rs", "D1", NULL, "|rs is D1"},
    {PROGRAM_VCD, true, "rs", "!2", NULL, "|rs is !D2"},
    {PINS_VCD "$var wire 1 e D2 $end $var wire 1 e 2 $end $enddefinitions $end\n", true, "rs", "2",
     NULL, "|rs is 2"},
    {PROGRAM_VCD, true, "din", "low", NULL, "|din is 0"},
    {PROGRAM_VCD, true, "rs", "high", NULL, "|rs is 1"},
    {DESIGN_VCD, false, "rs", "1", NULL, "|rs is 1"},
    {DESIGN_VCD, false, "sel", "z", NULL, "|sel is z 0:sel=z 5:clk=1"},
    {DESIGN_VCD, false, "sel", "none", NULL,
     "sel=none ties the pin high; for a pin that is left open, write sel=z\nsel is 1 5:clk=1"},
    {DESIGN_VCD, false, "rs", "state", NULL, "has 4 bits; choose one, such as state[0]"},
    {"Time [ps],din,clk,rs,ce,z\n0,0,0,0,1,0\n", false, "sel", "z", NULL, "0:ce=1 0:sel=0"},
    {"Time [ps],din,clk,rs,ce,1\n0,0,0,0,1,0\n", false, "rst", "1", NULL,
     "for the channel 1, write rst=.1"},

    {DESIGN_VCD, false, NULL, NULL, "state", "| 0:0000 5:1x0z 9:0110 5:clk=1 9:clk=0"},
    {DESIGN_VCD, false, NULL, NULL, "u.state[3:2]", "| 0:00 5:1x 9:01 5:clk"},
    {DESIGN_VCD, false, NULL, NULL, "state[1]", "| 0:0 9:1 5:clk"},
    {DESIGN_VCD, false, NULL, NULL, "!go", "| 0:1 7:0 5:clk"},
    {DESIGN_VCD, false, NULL, NULL, "clk", "| 5:1 9:0 5:clk=1 9:clk=0"},
    {DESIGN_VCD, false, NULL, NULL, "wide", "has 65 bits; choose at most 64, as in name[63:0]"},
    {DESIGN_VCD, false, NULL, NULL, "state[4:1]", "has the bits 0 to 3, and no [4:1]"},
    {DESIGN_VCD, false, NULL, NULL, "volts", "does not hold logic levels"},
    {DESIGN_VCD, false, NULL, NULL, "stat", "the nearest is \"state\""},
    {PROGRAM_VCD, true, NULL, NULL, "2", "| 0:0 5:1"},
    {"Time [ps],din,clk,rs,ce,s[2:0]\n0,0,0,0,1,0\n4,0,0,0,1,6\n", false, NULL, NULL, "s",
     "| 0:000 4:110 0:din"},
    {"Time [ps],din,clk,rs,ce,s\n0,0,0,0,1,1\n4,0,0,0,1,6\n", false, NULL, NULL, "s",
     " 4:00000000000000000000000000000110 0:din"},
};

typedef struct {
    const ledsim_spec *spec;
    UserSignals signals;
    Text values, levels;
} Log;

static bool write_down(Feed *feed) {
    Log *log = feed->user;
    SignalChange changes[FEED_BATCH];
    const size_t count = user_signals_split(&log->signals, feed, changes);
    for (const SignalChange *change = changes; change < changes + count; change++) {
        text_add(&log->values, " %" PRId64 ":", change->time);
        for (uint32_t bit = log->signals.items[change->signal].width; bit-- > 0;) {
            text_add(&log->values, "%c", "01xz"[signal_value_level(change->value, bit)]);
        }
    }
    for (const ledsim_change *change = feed->batch; change < feed->batch + feed->count; change++) {
        if (change->level != LEDSIM_X) {
            text_add(&log->levels, " %" PRId64 ":%s=%c", change->time,
                     ledsim_spec_pin(log->spec, change->pin)->name, "01xz"[change->level]);
        }
    }
    return true;
}

static bool play(const Case *given, PinMap *map, Text *outcome, Problem *problem) {
    PinChoice choice = {.pin = (char *)given->pin, .signal = (char *)given->signal};
    const Job job = {.pins = &choice, .pin_count = given->pin != NULL};
    for (uint32_t twice = 0; twice < 2 && given->user_signal != NULL; twice++) {
        if (!pin_map_add_signal(map, given->user_signal, problem)) {
            return false;
        }
    }
    if (!pin_map_connect(map, &job, problem)) {
        return false;
    }
    if (given->pin != NULL) {
        text_add(outcome, "%s is ", given->pin);
        wire_describe(&map->waveform->signals,
                      &map->wires[ledsim_spec_find_pin(map->spec, given->pin)], outcome);
    }
    Log log = {.spec = map->spec, .signals = map->user_signals};
    Feed feed = {.deliver = write_down, .user = &log, .problem = problem, .until = LEDSIM_NEVER};
    map->needs_search = false; // a program's pins that never move would be searched for
    ck_assert(pin_map_play(map, &feed) && feed_flush(&feed));
    text_add(outcome, "%s%s", text_of(&log.values), text_of(&log.levels));
    text_free(&log.values);
    text_free(&log.levels);
    return true;
}

static void open_text(Waveform *waveform, const char *text) {
    Problem problem;
    ck_assert(stream_open_memory(waveform->stream, "in", text, strlen(text), &problem) &&
              waveform_peek(waveform->stream, &problem) &&
              waveform_open(waveform, waveform_format_of(waveform->stream), &problem));
}

TEST_EACH(a_choice_is_read_and_what_was_taken_is_said, COUNT_OF(cases)) {
    const Case *given = &cases[turn];
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    Problem problem;
    Stream stream;
    Text outcome = {0};
    Waveform waveform = {.has_sample_period = true, .stream = &stream, .notes = &outcome};
    PinMap map = {.waveform = &waveform, .spec = spec, .is_of_program = given->is_of_program};
    text_add(&outcome, "|");
    open_text(&waveform, given->file);
    if (!play(given, &map, &outcome, &problem)) {
        text_add(&outcome, "%s", problem.text);
    }
    assert_contains(text_of(&outcome), given->outcome);
    text_free(&outcome);
    waveform_close(&waveform);
    stream_close(&stream);
    ledsim_spec_destroy(spec);
}

#define SCAN_CSV "Time [ps],din,clk,k1,k2,k3,k4,k5\n0,0,0,0,0,0,0,0\n"

static const struct {
    const char *file;
    const char *choices[2][2];
    const char *wires; // or a part of the refusal
    uint32_t guessed_pins;
    bool is_of_program, needs_search;
} connections[] = {
    {SCAN_CSV, {{"col", "k"}}, " din clk 1 k1 k2 k3 k4 k5", 0, false, false},
    {SCAN_CSV, {{"col2", "!k5"}, {"col", "k"}}, " din clk 1 k1 !k5 k3 k4 k5", 0, false, false},
    {SCAN_CSV, {{"col", "k"}}, " din clk", 3, true, true},
    {SCAN_CSV, {{"col", "k"}, {"clk", "clk"}}, " din clk", 1, true, true},
    {SCAN_CSV, {{"col1", "k1"}}, " din clk", 0, false, true},
    {"Time [ps],d,clk,k1,k2,k3,k4,k5\n0,0,0,0,0,0,0,0\n",
     {{"col", "k"}},
     " d clk 1",
     1,
     false,
     false},
    {SCAN_CSV, {{"col", "q"}}, "pin col: ", 0, false, false},
    {SCAN_CSV, {{"row", "k1"}}, "\"row\"", 0, false, false},
};

TEST_EACH(a_search_is_needed_for_open_pins_and_for_a_programs_guessed_ones, COUNT_OF(connections)) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-2353");
    PinChoice choices[2];
    Job job = {.pins = choices};
    for (; job.pin_count < 2 && connections[turn].choices[job.pin_count][0] != NULL;
         job.pin_count++) {
        const char *const *choice = connections[turn].choices[job.pin_count];
        choices[job.pin_count] = (PinChoice){.pin = (char *)choice[0], .signal = (char *)choice[1]};
    }
    Problem problem;
    Stream stream;
    Text wires = {0};
    Waveform waveform = {.has_sample_period = true, .stream = &stream, .notes = &wires};
    PinMap map = {
        .waveform = &waveform, .spec = spec, .is_of_program = connections[turn].is_of_program};
    open_text(&waveform, connections[turn].file);
    const bool is_connected = pin_map_connect(&map, &job, &problem);
    for (uint32_t pin = 0; is_connected && pin < 8; pin++) {
        text_add(&wires, " ");
        wire_describe(&waveform.signals, &map.wires[pin], &wires);
    }
    assert_contains(is_connected ? text_of(&wires) : problem.text, connections[turn].wires);
    ck_assert_uint_eq(map.guessed_pins, connections[turn].guessed_pins);
    ck_assert_int_eq(map.needs_search, connections[turn].needs_search);
    text_free(&wires);
    waveform_close(&waveform);
    stream_close(&stream);
    ledsim_spec_destroy(spec);
}
