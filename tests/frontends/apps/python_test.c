// What the Python package calls, in this process so that its leaks show too.
#include "frontends/apps/python/state.h"

#include "tests/support/leaks.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"

#include <stdlib.h>

static PythonDisplay *open_tsm(const char *option, const char *value) {
    PythonDisplay *display = ledsim_python_create();
    ck_assert(ledsim_python_set(display, "part", "TSM6755") &&
              ledsim_python_set(display, option, value));
    ck_assert(ledsim_python_open(display));
    return display;
}

// A start bit and 35 more, of which `ones` are set. A bit takes 4 us.
static void send_frame(PythonDisplay *display, uint32_t ones) {
    static const char *const pins[] = {"data", "clock", "clock"};
    bool is_driven = ledsim_python_drive(display, "clock", 0);
    for (uint32_t i = 0; i < 36 * 3; i++) {
        is_driven &=
            ledsim_python_advance(display,
                                  ledsim_python_now(display) + (i % 3 < 2 ? 1 : 2) * LEDSIM_US) &&
            ledsim_python_drive(display, pins[i % 3], i % 3 == 0 ? i / 3 <= ones : i % 3 == 1);
    }
    ck_assert(is_driven);
}

LEAK_TEST(a_display_gives_frames_reports_and_files_and_a_copy_gives_the_same) {
    PythonDisplay *original = open_tsm("delay", "data=100ns");
    PythonDisplay *twin = open_tsm("delay", "data=100ns");
    ck_assert(ledsim_python_mark(original, "go") && ledsim_python_mark(original, "go"));
    send_frame(original, 7);
    ck_assert(ledsim_python_shows(original, true, "   9.") &&
              !ledsim_python_shows(original, true, "8"));
    assert_tells(ledsim_python_frame(original, false), "'at_ns':\t144000,");
    assert_tells(ledsim_python_frame(original, true), "'text':\t'   9.'");
    ck_assert(ledsim_python_advance(original, LEDSIM_S) && ledsim_python_catch_up(twin, original));
    ck_assert(ledsim_python_now(twin) == LEDSIM_S && twin->facts.signals.count == 1);
    static const char expect[] =
        "{\"frames\": [{\"text\": \"   9.\", \"by\": \"1ms\", \"after\": \"go\"}]}";
    assert_tells(ledsim_python_report(twin, expect, false), "|PASS: ");
    assert_tells(ledsim_python_report(twin, "{}", true), "'input':\t{|\t\t'name':\t'display'");
    assert_tells(ledsim_python_report(twin, "{}", true), "'data':\t'data");
    assert_tells(ledsim_python_log(twin), "142.000 us  ");
    ck_assert(ledsim_python_save(original, "{}", "vcd", scratch_path("out")));
    assert_tells(scratch_read("out"), "$enddefinitions");
    ck_assert(ledsim_python_save_png(original, true, 0.1, scratch_path("shown.png")));
    ledsim_python_destroy(original);
    ledsim_python_destroy(twin);
}

static void assert_refused(const PythonDisplay *display, bool is_done, const char *problem) {
    ck_assert(!is_done);
    assert_contains(ledsim_python_problem(display), problem);
}

LEAK_TEST(a_refusal_has_its_reason) {
    PythonDisplay *display = ledsim_python_create();
    assert_refused(display, ledsim_python_open(display), "no part is named");
    ck_assert(ledsim_python_set(display, "part", "TSM6755"));
    setenv("LEDSIM_WAIVE", "flikker", 1);
    assert_refused(display, ledsim_python_join_simulation(display, "tb", 1), "flicker");
    unsetenv("LEDSIM_WAIVE");
    assert_tells(ledsim_python_join_simulation(display, "tb", 1), "{|}");
    ck_assert(!display->wants_log && !display->wants_view && ledsim_python_open(display));
    assert_refused(display, ledsim_python_wire(display), "no signal is clearly named like data");
    assert_refused(display, ledsim_python_report(display, "{\"frams\": 1}", true), "\"frames\"");
    assert_refused(display, ledsim_python_save(display, "[", "json", scratch_path("out")),
                   "not valid JSON");
    assert_refused(display, ledsim_python_save(display, "{}", "json", "/dev/full"),
                   "No space left");
    assert_refused(display, ledsim_python_save_png(display, true, 0.1, "/dev/full"),
                   "No space left");
    assert_refused(display, ledsim_python_save_png(display, true, 100, scratch_path("out")),
                   "at most");
    ledsim_python_destroy(display);
}

LEAK_TEST(a_simulations_display_takes_the_plusargs_and_knows_its_tied_pins) {
    PythonDisplay *display = ledsim_python_create();
    ck_assert(ledsim_python_set(display, "part", "TSM6755") &&
              ledsim_python_set(display, "pin", "enable=0"));
    setenv("LEDSIM_LOG", "1", 1);
    setenv("LEDSIM_VIEW", "1", 1);
    ck_assert(ledsim_python_join_simulation(display, "tb", 3));
    unsetenv("LEDSIM_LOG");
    unsetenv("LEDSIM_VIEW");
    ck_assert(display->wants_log && display->wants_view && display->number == 3);
    display->wants_log = display->wants_view = false;
    ck_assert(ledsim_python_offer_signal(display, "data", 0, 0) &&
              ledsim_python_offer_signal(display, "clock", 0, 0));
    ck_assert(ledsim_python_open(display) && ledsim_python_wire(display));
    ck_assert_uint_eq(display->facts.tied_pins, 1U << LEDSIM_ENABLE);
    text_add(&display->facts.notes, "a note\n");
    assert_tells(ledsim_python_report(display, "{}", true), "'notes':\t['a note'");
    ledsim_python_destroy(display);
}

// So it is not played again for each report.
LEAK_TEST(a_long_history_stays_in_the_session_that_reports) {
    PythonDisplay *display = open_tsm("chain", "1");
    send_frame(display, 7);
    ck_assert(ledsim_python_report(display, "{}", true) && display->reporter.session == NULL);
    while (display->history.count < 20000) {
        send_frame(display, 7);
    }
    assert_tells(ledsim_python_report(display, "{}", false), "'   9.' at");
    send_frame(display, 6);
    display->reporter.facts.name = "the same session";
    assert_tells(ledsim_python_report(display, "{}", true), "'the same session'");
    assert_tells(ledsim_python_report(display, "{}", false), "'   3.' at");
    ck_assert_uint_eq(display->reporter.played, display->history.count);
    assert_tells(ledsim_python_report(display, "{\"frames\": [{\"text\": \"1\"}]}", false),
                 "|FAIL: ");
    ck_assert(ledsim_python_mark(display, "new") && display->reporter.session == NULL);
    ledsim_python_destroy(display);
}
