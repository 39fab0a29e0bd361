// What a simulator calls. Each bench runs in a fork, since a simulation ends its process.
#include "frontends/apps/hdl/cosim.h"

#include "frontends/apps/hdl/state.h"
#include "tests/support/forked.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <assert.h>
#include <stdlib.h>
#include <unistd.h>

#define MS INT64_C(1000000) // in ticks of a nanosecond

enum { NANOSECONDS = -9, DOUT = 0, OSC = 1 };
enum { AT_REST = 1 << LEDSIM_CE | 1 << LEDSIM_RST | 1 << LEDSIM_SEL };

static int handle, levels;
static int64_t tick, answer;

// `rest` follows the family and the chain, as in cosim.h.
static void open_display(const char *path, const char *rest, int precision, int has_delays) {
    char options[200];
    snprintf(options, sizeof options, "HCMS-39xx 1 vled=-1 ambient=-1000 font-start=-1 no-reset%s",
             rest);
    handle = ledsim_hdl_open(path, "HCMS-3966", options, precision, has_delays);
    answer = ledsim_hdl_update(handle, tick = 0, levels = AT_REST);
}

static void open_usual(void) {
    open_display("TOP.tb.display.core", "|\n\n", NANOSECONDS, 1);
}

// Returns the ticks after which the display wants to be woken.
static int64_t after(int64_t ticks, int pin, int level) {
    levels = (levels & ~(1 << pin)) | level << pin;
    answer = ledsim_hdl_update(handle, tick += ticks, levels);
    return answer >> 4;
}

static int64_t wake(int64_t ticks) {
    answer = ledsim_hdl_update(handle, tick += ticks, -1);
    return answer >> 4;
}

static void write_bytes(bool is_control, const uint8_t *bytes, size_t count) {
    after(200, LEDSIM_RS, is_control);
    after(200, LEDSIM_CE, 0);
    for (size_t bit = 0; bit < 8 * count; bit++) {
        after(200, LEDSIM_DIN, bytes[bit / 8] >> (7 - bit % 8) & 1);
        after(200, LEDSIM_CLK, 1);
        after(200, LEDSIM_CLK, 0);
    }
    after(200, LEDSIM_CE, 1);
}

static void show_h(void) {
    write_bytes(false, (const uint8_t[20]){0x7F, 0x08, 0x08, 0x08, 0x7F}, 20);
    write_bytes(true, (const uint8_t[]){0x4D}, 1);
}

static int state(int field) {
    return ledsim_hdl_state(handle, tick, field, 0);
}

static void queries_are_answered_before_during_and_after_a_run(void) {
    assert(ledsim_hdl_update(0, 0, 0) == 0 && ledsim_hdl_character(1, 0, 0) == 0);
    assert(ledsim_hdl_brightness(-1, 0, 0, 0) == 0 && ledsim_hdl_count(5000, 0, 0) == 0);
    ledsim_hdl_save_png(0, 0, "/dev/full");
    open_usual();
    assert(ledsim_hdl_character(handle, 0, 0) == ' ');
    show_h();
    assert(ledsim_hdl_character(handle, tick, 0) == ' ');
    assert(ledsim_hdl_settled_character(handle, tick, 0) == 'H');
    assert(ledsim_hdl_settled_character(handle, tick, 3) == ' ');
    assert(ledsim_hdl_character(handle, tick + 50 * MS, 0) == 'H');
    assert(ledsim_hdl_character(handle, tick, 4) == 0 &&
           ledsim_hdl_character(handle, tick, -1) == 0);
    assert(fabs(ledsim_hdl_brightness(handle, tick, 0, 6) - 0.436) < 0.001);
    ledsim_hdl_close(handle, tick);
    ledsim_hdl_close(handle, tick);
    assert(after(1, LEDSIM_BLANK, 1) == 0 && ledsim_hdl_character(handle, tick, 0) == 'H');
    assert(ledsim_hdl_settled_character(handle, tick, 1) == ' ');
    puts("the end");
}

static void the_state_has_the_text_the_control_words_and_the_findings(void) {
    open_usual();
    assert(state(STATE_ERRORS) == 0);
    show_h();
    write_bytes(true, (const uint8_t[]){0x81}, 1);
    wake(1);
    assert(state(STATE_TEXT) == 0x48202020 && state(STATE_TEXT + 1) == 0);
    assert(state(STATE_CONTROL) == 0x014D && abs(state(STATE_BRIGHTNESS) - 436000) < 500);
    write_bytes(true, (const uint8_t[]){0x84}, 1);
    tick++;
    assert(state(STATE_ERRORS) == 1 && state(STATE_WARNINGS) == 0 && state(STATE_OCCURRENCES) == 1);
    assert(state(STATE_RULE) == 0x62697473 && state(STATE_RULE + 3) == 'r'); // "r", ..., "bits"
    after(200, LEDSIM_RST, 0);
    after(9, LEDSIM_RST, 1);
    assert(ledsim_hdl_count(handle, ++tick, LEDSIM_ERROR) == 2);
    assert(state(STATE_RULE + 3) == 0); // "reset-width" is shorter
}

static void a_switching_pin_has_the_state_read_once_a_millisecond(void) {
    open_usual();
    show_h();
    wake(5 * MS);
    assert(state(STATE_BRIGHTNESS) > 0);
    assert(after(2 * MS, LEDSIM_DIN, 0) == 1 && wake(1) == 0);
    assert(after(2 * MS, LEDSIM_BLANK, 1) == 1 && wake(1) == 0 && state(STATE_BRIGHTNESS) == 0);
    assert(after(999, LEDSIM_BLANK, 0) == 1 && wake(1) == MS - 1000 &&
           state(STATE_BRIGHTNESS) == 0);
    assert(wake(MS - 1000) == 0 && state(STATE_BRIGHTNESS) > 0);
}

// At 100 kHz, OSC changes every 5 us.
static void an_output_is_timed_only_once_it_is_read(void) {
    open_display("tb", " fosc=100e3|\n\n", NANOSECONDS, 1);
    show_h();
    assert(wake(MS) == 0);
    ledsim_hdl_output(handle, OSC, 0);
    const int64_t first = wake(0);
    const int level = ledsim_hdl_output(handle, OSC, answer);
    assert(first > 0 && first <= 5000 && wake(0) == 0); // that wake is on its way
    assert(wake(first) == 5000 && ledsim_hdl_output(handle, OSC, answer) == !level);
    cosim_rest_oscillator(handle);
    assert(wake(5000) == 0);
    write_bytes(true, (const uint8_t[]){0x80}, 1);
    ledsim_hdl_output(handle, DOUT, 0);
    after(200, LEDSIM_CE, 0);
    after(200, LEDSIM_DIN, 1);
    assert(ledsim_hdl_output(handle, DOUT, answer) == LEDSIM_HIGH);
    int64_t delay = 0;
    for (int64_t next = after(200, LEDSIM_CLK, 1); next > 0; next = wake(next)) {
        assert(ledsim_hdl_output(handle, DOUT, answer) == LEDSIM_HIGH);
        delay += next;
    }
    assert(delay >= 10 && delay <= 65 && ledsim_hdl_output(handle, DOUT, answer) == LEDSIM_LOW);
}

static void a_wake_is_rounded_up_to_a_tick_and_fits_32_bits(void) {
    open_display("coarse", "|\n rs=25ns, \n", -8, 1);
    wake(10);
    assert(after(10, LEDSIM_RS, 1) == 3 && wake(1) == 0 && wake(2) == 0);
    open_display("untimed", "|\nrs=25ns\n 10ns ", 0, 0);
    wake(10);
    assert(after(10, LEDSIM_RS, 1) == 3 && wake(1) == 2);
    open_display("fine", "|\nrs=5us\n", -15, 1);
    assert(after(1000, LEDSIM_RS, 1) == INT32_MAX);
    wake(INT64_C(5999999000));
    after(1499, LEDSIM_RST, 0);
    after(9001, LEDSIM_RST, 1); // 10 ps later, once both times are rounded
}

static void x_and_z_reach_the_display(void) {
    setenv("LEDSIM_VCD", "pins.vcd", 1);
    open_usual();
    after(5, LEDSIM_DIN + 16, 1);
    after(5, LEDSIM_DIN, 1);
    ledsim_hdl_close(handle, tick + 5);
    puts(scratch_read("pins.vcd"));
}

static void a_wrong_led(void) {
    open_usual();
    assert(ledsim_hdl_brightness(handle, 0, 20, 0) == 0);
}

static void a_picture_with_no_room(void) {
    open_usual();
    ledsim_hdl_save_png(handle, 0, "/dev/full");
}

static void a_report_with_no_room(void) {
    setenv("LEDSIM_JSON", "/dev/full", 1);
    open_usual();
}

static void a_report_with_no_folder(void) {
    setenv("LEDSIM_JSON", "absent/report", 1);
    open_usual();
    puts("it went on");
}

static void a_time_past_the_end(void) {
    setenv("LEDSIM_JSON", "report.json", 1);
    open_display("tb", "|\n\n", 0, 1);
    wake(10000000);
}

static void too_many_displays(void) {
    for (int i = 0; i <= 1024; i++) {
        assert(ledsim_hdl_open("tb", "TSM6755", "TSM 1 |\n\n", NANOSECONDS, 1) == i + 1);
    }
}

static void a_time_that_never_moves(void) {
    open_usual();
    for (int i = 1; i <= 16; i++) {
        after(0, LEDSIM_DIN, i % 2);
        after(0, LEDSIM_DIN, i % 2);
    }
}

static void a_busy_start(void) {
    a_time_that_never_moves();
    wake(1);
}

static void ticks_of_a_second(void) {
    open_display("a.core.b.core", "|\n\n", 0, 1);
    wake(1);
}

static void ticks_that_are_meant_as_seconds(void) {
    open_display("tb", "|\n\n1s", 0, 1);
    wake(1);
}

static void a_wrong_delay(void) {
    open_display("tb", "|\nrs=soon\n", 0, 1);
}

static void a_dark_display_beside_a_clean_one(void) {
    setenv("LEDSIM_STRICT", "1", 1);
    open_display("dark", "|\n\n", NANOSECONDS, 1);
    show_h();
    write_bytes(true, (const uint8_t[]){0x40}, 1);
    open_display("clean", "|\n\n", NANOSECONDS, 1);
    show_h();
    wake(100 * MS);
    write_bytes(true, (const uint8_t[]){0x4E}, 1);
}

static void waived_findings_and_corners(void) {
    setenv("LEDSIM_LOG", "1", 1);
    open_display("tb", ",reserved-bits vlogic=3..5.6|\n\n", NANOSECONDS, 1);
    write_bytes(true, (const uint8_t[]){0x84}, 1);
    write_bytes(true, (const uint8_t[]){0x84}, 1);
}

static const struct {
    void (*bench)(void);
    int status;
    const char *told[4];
} benches[] = {
    {queries_are_answered_before_during_and_after_a_run,
     0,
     {"##### ..... ", "|ledsim: tb.display: HCMS-3966 shows 'H   ' at brightness 0.436; PASS: ",
      "notes|the end|", "!the end|#"}},
    {the_state_has_the_text_the_control_words_and_the_findings,
     1,
     {" us: error reserved-bits: At ", "!control word 0 ="}},
    {a_switching_pin_has_the_state_read_once_a_millisecond, 0, {"PASS"}},
    {an_output_is_timed_only_once_it_is_read, 0, {"PASS"}},
    {a_wake_is_rounded_up_to_a_tick_and_fits_32_bits, 1, {"ledsim: fine: ", "was 0.01 ns"}},
    {x_and_z_reach_the_display, 0, {"|#5000|x%|#10000|z%|#15000|"}},
    {a_wrong_led, 2, {"ledsim: tb.display: brightness(20, 0) is not an LED"}},
    {a_picture_with_no_room, 2, {"/dev/full: cannot write"}},
    {a_report_with_no_room, 2, {"(no-clock)|/dev/full: cannot write"}},
    {a_report_with_no_folder, 2, {"absent/report: cannot write", "!it went on"}},
    {a_time_past_the_end, 2, {"ledsim: tb: the simulation is past 106 days", "!shows"}},
    {too_many_displays, 2, {"at most 1024 displays"}},
    {a_time_that_never_moves, 2, {"the pins changed 17 times, but time never moved", "!shows"}},
    {a_busy_start, 0, {"shows"}},
    {ticks_of_a_second,
     0,
     {"ledsim: a.core.b: note: there is no timescale", "; timing is NOT checked"}},
    {ticks_that_are_meant_as_seconds, 0, {"!timescale"}},
    {a_wrong_delay, 2, {"ledsim: tb: DELAYS: "}},
    {a_dark_display_beside_a_clean_one,
     1,
     {"Diagnosis: zero-brightness", "DARK: FAIL", "Timeline:", "'H   ' at brightness 0.581; PASS"}},
    {waived_findings_and_corners,
     1,
     {": control word 1 = 0x84", "error reserved-bits (waived): At ", "!(waived): First at",
      "Corner: typical, vlogic=5.6V|ledsim: tb: HCMS"}},
};

TEST_EACH(a_bench_ends_with_its_summary_and_its_status, COUNT_OF(benches)) {
    if (start_fork(scratch_path("told"))) {
        assert(chdir(scratch_path("")) == 0);
        benches[turn].bench();
        exit(0);
    }
    const int status = wait_for_fork();
    ck_assert_msg(status == benches[turn].status, "%d: %.3000s", status, scratch_read("told"));
    for (size_t i = 0; i < COUNT_OF(benches->told) && benches[turn].told[i] != NULL; i++) {
        assert_tells(scratch_read("told"), benches[turn].told[i]);
    }
    ck_assert(!scratch_has_temporary_file());
}
