// Where the timing diagram puts things. Unless a test says otherwise, a line is 20 high, the plot
// runs from x = 60 to 1060, and a pixel is 10 ns. So an edge at 500 ns is in the column x = 109.
#include "frontends/output/evidence/lanes.h"

#include "tests/support/leaks.h"
#include "tests/support/spy_canvas.h"

#define NS LEDSIM_NS
#define US LEDSIM_US

enum { RULER, DIN, CLK, RS, CE, DOUT, BITS, BYTES, WRITES, MEASURED, LIMIT };

typedef struct {
    Watchers watchers;
    PinHistory history;
    LaneList lanes;
    UserSignals signals;
    StringList shown;
    Canvas canvas;
    LaneView view;
} Bench;

static Bench bench;

static void run_until(ledsim_time time) {
    ledsim_time due = 0;
    Problem problem;
    ck_assert(watchers_catch_up(&bench.watchers, time, &due, &problem));
}

static void set(ledsim_time time, uint32_t pin, ledsim_level level) {
    run_until(time);
    ledsim_drive(bench.watchers.display, time, pin, level);
}

static void open_bench(void) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    ledsim_display *display = bench.watchers.display = ledsim_display_create(spec);
    ledsim_spec_destroy(spec);
    pin_history_start(&bench.history, display);
    watchers_add(&bench.watchers, &bench.history.watcher);
    watchers_listen(&bench.watchers);
    lane_list_start(&bench.lanes, ledsim_display_spec(display), &bench.signals, &bench.shown);
    bench.canvas = (Canvas){.line = 20, .stroke = 1};
    bench.view =
        (LaneView){{0, 0, 1060, 220}, {0, 10 * US}, NULL, {LEDSIM_NEVER, LEDSIM_NEVER}, NULL};
    set(0, LEDSIM_DIN, LEDSIM_LOW);
    set(0, LEDSIM_CLK, LEDSIM_LOW);
    set(0, LEDSIM_RS, LEDSIM_HIGH);
    set(0, LEDSIM_CE, LEDSIM_HIGH);
}

static void close_bench(void) {
    pin_history_free(&bench.history);
    lane_list_free(&bench.lanes);
    list_free(&bench.shown);
    ledsim_destroy(bench.watchers.display);
    memset(&bench, 0, sizeof bench);
}

// CE falls at 0.5 us, the clock rises at each whole us, and CE rises 1 us after it last did.
static void write_bits(ledsim_time start, const char *bits) {
    ledsim_time time = start + US;
    set(start + 500 * NS, LEDSIM_CE, LEDSIM_LOW);
    for (; *bits != '\0'; bits++, time += US) {
        set(time - 200 * NS, LEDSIM_DIN, *bits == 'x' ? LEDSIM_X : (ledsim_level)(*bits - '0'));
        set(time, LEDSIM_CLK, LEDSIM_HIGH);
        set(time + 500 * NS, LEDSIM_CLK, LEDSIM_LOW);
    }
    set(time, LEDSIM_CE, LEDSIM_HIGH);
    run_until(time + US + 1);
}

static void draw(void) {
    spy_on(&bench.canvas);
    lane_list_hide_pins(&bench.lanes, &bench.history, 0);
    lanes_draw(&bench.history, &bench.lanes, &bench.view, &bench.canvas);
}

static void draw_range(ledsim_time start, ledsim_time span) {
    bench.view.range = (TimeRange){start, span};
    draw();
}

static Box row(int32_t index) {
    return (Box){60, 20 * index, 1000, 20};
}

static void assert_range(TimeRange range, ledsim_time start, ledsim_time span) {
    ck_assert_int_eq(range.start, start);
    ck_assert_int_eq(range.span, span);
}

TEST(the_lanes_are_named_in_order_and_found_by_their_height) {
    open_bench();
    write_bits(0, "01001101");
    bench.view.chosen = &bench.lanes.items[LEDSIM_CLK];
    draw();
    const Box names = {0, 0, 60, 220};
    ck_assert_str_eq(spied_texts(names, INK_TEXT),
                     "0,20 din; 0,40 clk; 0,60 rs; 0,80 ce; 0,100 dout");
    ck_assert_str_eq(spied_texts(names, INK_FAINT), "0,120 bits; 0,140 bytes; 0,160 writes");
    ck_assert_str_eq(spied_fills(names, INK_CELL), "0,40 60x20");
    ck_assert_str_eq(spied_fills(row(RULER), INK_PANEL), "60,0 1000x220");
    ck_assert_int_eq(lanes_height(&bench.lanes, &bench.canvas, true), 220);
    ck_assert_int_eq(lanes_height(&bench.lanes, &bench.canvas, false), 180);
    const Box lower = {0, 100, 1060, 220};
    ck_assert_ptr_null(lanes_find(&bench.lanes, &bench.canvas, lower, 119));
    ck_assert_str_eq(lanes_find(&bench.lanes, &bench.canvas, lower, 120)->name, "din");
    ck_assert_str_eq(lanes_find(&bench.lanes, &bench.canvas, lower, 219)->name, "dout");
    ck_assert_ptr_null(lanes_find(&bench.lanes, &bench.canvas, lower, 220));
    close_bench();
}

TEST(an_optional_pin_has_a_lane_once_it_is_used_and_a_tied_pin_never) {
    open_bench();
    const Lane *lanes = bench.lanes.items;
    set(0, LEDSIM_RST, LEDSIM_HIGH);
    set(0, LEDSIM_BLANK, LEDSIM_HIGH);
    run_until(US);
    lane_list_hide_pins(&bench.lanes, &bench.history, 1U << LEDSIM_RS);
    ck_assert(!lane_is_shown(&bench.lanes, &lanes[LEDSIM_RST]));
    ck_assert(!lane_is_shown(&bench.lanes, &lanes[LEDSIM_RS]));
    ck_assert(lane_is_shown(&bench.lanes, &lanes[LEDSIM_BLANK]));
    set(US, LEDSIM_RST, LEDSIM_LOW);
    run_until(2 * US);
    lane_list_hide_pins(&bench.lanes, &bench.history, 0);
    ck_assert(lane_is_shown(&bench.lanes, &lanes[LEDSIM_RST]));
    ck_assert(lane_is_shown(&bench.lanes, &lanes[LEDSIM_BLANK]));
    close_bench();
}

TEST(a_trace_has_its_levels_and_edges_and_ends_with_the_run) {
    open_bench();
    set(500 * NS, LEDSIM_CE, LEDSIM_LOW);
    set(2 * US, LEDSIM_CE, LEDSIM_X);
    set(3 * US, LEDSIM_CE, LEDSIM_Z);
    set(4 * US, LEDSIM_CE, LEDSIM_HIGH);
    run_until(8 * US + 1);
    draw();
    ck_assert_str_eq(spied_fills(row(CE), INK_HIGH), "60,84 49x12; 460,84 400x12");
    ck_assert_str_eq(spied_fills(row(CE), INK_TRACE),
                     "60,84 49x1; 109,84 1x12; 110,95 149x1; 259,84 1x12; 359,84 1x12; 459,84 "
                     "1x12; 460,84 400x1");
    ck_assert_str_eq(spied_fills(row(CE), INK_UNKNOWN), "260,84 99x12");
    ck_assert_str_eq(spied_fills(row(CE), INK_WARNING), "360,90 99x1");
    ck_assert_str_eq(spied_fills(row(DIN), INK_TRACE), "60,35 800x1");
    // There is nothing before time 0, and the first levels are no edge.
    draw_range(-5 * US, 10 * US);
    ck_assert_str_eq(spied_fills(row(DIN), INK_TRACE), "559,35 501x1");
    // On a dense screen an edge is as thick as a level.
    bench.canvas.stroke = 2;
    draw_range(0, 10 * US);
    assert_contains(spied_fills(row(CE), INK_TRACE), "60,84 49x2; 108,84 2x12; 110,94 149x2");
    close_bench();
}

TEST(the_ruler_counts_in_ones_twos_and_fives_and_then_on_from_its_first_label) {
    open_bench();
    run_until(US);
    draw_range(0, 12500 * NS);
    assert_contains(spied_texts(row(RULER), INK_FAINT), "62,0 0 ns; 222,0 2 us; 382,0 4 us; ");
    assert_contains(spied_fills(row(RULER), INK_GRID), "219,0 1x120; 379,0 1x120");
    draw_range(1000500 * NS, 25 * US);
    ck_assert_str_eq(spied_texts(row(RULER), INK_FAINT),
                     "242,0 1.005 ms; 442,0 +5 us; 642,0 +10 us; 842,0 +15 us");
    assert_contains(spied_fills(row(RULER), INK_GRID), "1039,0 1x120"); // whose label has no room
    bench.canvas.stroke = 2;
    draw_range(0, 80 * US);
    assert_contains(spied_texts(row(RULER), INK_FAINT), "65,0 0 ns; 190,0 10 us; ");
    close_bench();
}

LEAK_TEST(bits_bytes_and_writes_stand_under_the_clocks_that_take_them) {
    open_bench();
    write_bits(0, "01001101");
    draw();
    assert_contains(spied_texts(row(BITS), INK_TEXT), "161,120 bit 1: 0; 261,120 bit 2: 1; ");
    assert_contains(spied_fills(row(BITS), INK_CELL), "159,121 99x18; 259,121 99x18; ");
    assert_contains(spied_fills(row(BITS), INK_CELL), "859,121 99x18");
    ck_assert_str_eq(spied_texts(row(BYTES), INK_TEXT), "161,140 byte 1: 4D, 01001101");
    ck_assert_str_eq(spied_fills(row(BYTES), INK_CELL), "159,141 799x18");
    ck_assert_str_eq(spied_fills(row(WRITES), INK_CELL), "159,161 800x18");
    assert_contains(spied_texts(row(WRITES), INK_TEXT), "161,160 control word 0");
    // In the middle of a byte, the labels stay in view.
    draw_range(3500 * NS, 2 * US);
    ck_assert_str_eq(spied_texts(row(BITS), INK_TEXT),
                     "62,120 bit 3 of the write: 0; 311,120 bit 4 of the write: 0; 811,120 bit 5 "
                     "of the write: 1");
    ck_assert_str_eq(spied_texts(row(BYTES), INK_TEXT), "62,140 byte 1: 4D, 01001101");
    draw_range(0, 100 * US);
    assert_contains(spied_texts(row(BITS), INK_TEXT), "71,120 0; 81,120 1; ");
    ck_assert_str_eq(spied_texts(row(BYTES), INK_TEXT), "71,140 byte 1: 4D");
    close_bench();
}

TEST(a_byte_that_is_short_or_has_an_unknown_bit_has_no_value) {
    open_bench();
    write_bits(0, "0100110x101");
    write_bits(13 * US, "11110000");
    draw_range(0, 25 * US);
    ck_assert_str_eq(
        spied_texts(row(BYTES), INK_TEXT),
        "101,140 byte 1: ?, 0100110x; 421,140 byte 2: ?, 101; 621,140 byte 1: F0, 11110000");
    ck_assert_str_eq(spied_fills(row(BYTES), INK_CELL),
                     "99,141 319x18; 419,141 119x18; 619,141 319x18");
    close_bench();
}

TEST(a_lone_bit_lasts_until_its_write_or_the_run_ends) {
    open_bench();
    write_bits(0, "1");
    set(4 * US, LEDSIM_CE, LEDSIM_LOW);
    set(5 * US, LEDSIM_CLK, LEDSIM_HIGH);
    run_until(8 * US + 1);
    draw();
    ck_assert_str_eq(spied_fills(row(BITS), INK_CELL), "159,121 99x18; 559,121 299x18");
    close_bench();
}

TEST(what_is_too_dense_to_read_is_left_out) {
    open_bench();
    for (ledsim_time start = 0; start < 6000 * US; start += 10 * US) {
        write_bits(start, "01001101");
    }
    draw_range(0, 150 * US);
    ck_assert_str_ne(spied_fills(row(BITS), INK_CELL), "");
    draw_range(0, 160 * US); // 128 bits have under 8 pixels each
    ck_assert_str_eq(spied_fills(row(BITS), INK_CELL), "");
    draw_range(0, 5000 * US);
    ck_assert_str_ne(spied_fills(row(BYTES), INK_CELL), "");
    assert_contains(spied_fills(row(WRITES), INK_CELL), "60,161 1x18; 64,161 1x18; 68,161 1x18");
    draw_range(0, 5100 * US);
    ck_assert_str_eq(spied_fills(row(BYTES), INK_CELL), "");
    close_bench();
}

static void set_signal(uint32_t signal, ledsim_time time, uint64_t bits, uint64_t unknown) {
    const SignalChange change = {time, signal, .value = {bits, unknown}};
    lane_list_on_signal(&bench.lanes, &change, 1000);
}

LEAK_TEST(the_users_signals_get_lanes_with_their_values) {
    user_signals_add(&bench.signals, "unshown", 1);
    user_signals_add(&bench.signals, "state", 9);
    user_signals_add(&bench.signals, "busy", 1);
    for (const char *const *name = (const char *const[]){"state", "busy", "state", "none", NULL};
         *name != NULL; name++) {
        list_append(&bench.shown, "%s", *name);
    }
    open_bench();
    run_until(10 * US + 1);
    set_signal(0, 0, 1, 0);
    set_signal(1, 0, 0x12D, 0);
    set_signal(2, 0, 0, 0);
    set_signal(1, 2 * US, 0x0F1, 0x1F0);
    set_signal(2, 5 * US, 1, 0);
    set_signal(1, 9750 * NS, 0x0AB, 0);
    draw();
    assert_contains(spied_texts((Box){0, 0, 60, 300}, INKS), "0,120 state; 0,140 busy; 0,160 bits");
    ck_assert_str_eq(spied_texts(row(DOUT + 1), INK_TEXT),
                     "62,120 0x12D; 262,120 xz1; 1037,120 0AB");
    ck_assert_str_eq(spied_fills(row(DOUT + 2), INK_HIGH), "560,144 500x12");

    TimeSeries *changes = bench.lanes.items[bench.lanes.count - 1].changes;
    for (ledsim_time i = 0; i < 5000; i++) {
        set_signal(2, 10 * US + i, (uint64_t)i % 2, 0);
    }
    ck_assert(changes->count - changes->first >= 1000 && changes->count - changes->first <= 2003);
    close_bench();
}

TEST_EACH(a_long_name_widens_its_column_up_to_a_quarter, 2) {
    user_signals_add(&bench.signals, "tb.driver.next_state", 1);
    list_append(&bench.shown, "tb.driver.next_state");
    open_bench();
    spy_on(&bench.canvas);
    const Box plot =
        lanes_plot(&bench.lanes, &bench.canvas, (Box){5, 7, turn == 0 ? 1000 : 400, 99});
    ck_assert_int_eq(plot.x, 5 + (turn == 0 ? 20 * 6 + 10 : 100));
    ck_assert_int_eq(plot.x + plot.width, turn == 0 ? 1005 : 405);
    close_bench();
}

TEST(a_text_that_does_not_fit_is_cut_between_characters) {
    static const struct {
        const char *text;
        int32_t width;
        const char *drawn;
    } cases[] = {{"0123456789", 60, "1,2 0123456789"},
                 {"0123456789", 59, "1,2 012345..."},
                 {"0123456789", 42, "1,2 0123..."},
                 {"0123456789", 41, ""},
                 {"0123456789", -9, ""},
                 {"01234\xC2\xB5"
                  "789",
                  59, "1,2 01234..."}};
    Canvas canvas = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        spy_on(&canvas);
        canvas_write_within(&canvas, 1, 2, cases[i].width, INK_TEXT, cases[i].text);
        ck_assert_str_eq(spied_texts((Box){0, 0, 9, 9}, INK_TEXT), cases[i].drawn);
    }
}

static Violation timing_violation(const char *rule, uint32_t from_pin, uint32_t to_pin) {
    return (Violation){5 * US,
                       rule,
                       0,
                       LEDSIM_ERROR,
                       {.from = 4 * US,
                        .to = 5 * US,
                        .least = 3 * US,
                        .from_pins = 1U << from_pin,
                        .to_pins = 1U << to_pin}};
}

TEST(a_finding_has_its_two_edges_its_interval_and_its_limit) {
    open_bench();
    run_until(10 * US);
    Violation violation = timing_violation("data-setup", LEDSIM_DIN, LEDSIM_CLK);
    bench.view.violation = &violation;
    draw();
    ck_assert_str_eq(spied_fills(row(DIN), INK_ERROR), "455,20 9x4; 455,36 9x4");
    ck_assert_str_eq(spied_fills(row(CLK), INK_ERROR),
                     "555,40 9x4; 555,56 9x4; 459,40 1x4; 459,48 1x4; 459,56 1x4");
    ck_assert_str_eq(spied_fills((Box){500, 170, 100, 10}, INK_ERROR), "559,172 1x4");
    ck_assert_str_eq(spied_fills(row(MEASURED), INK_ERROR),
                     "459,190 101x1; 459,183 1x14; 559,183 1x14");
    ck_assert_str_eq(spied_texts(row(MEASURED), INK_ERROR), "566,180 1 us");
    ck_assert_str_eq(spied_fills(row(MEASURED), INK_PANEL), "566,180 24x20");
    assert_contains(spied_fills(row(LIMIT), INK_TEXT), "259,210 301x1");
    ck_assert_str_eq(spied_texts(row(LIMIT), INK_TEXT), "566,200 tds: at least 3 us");
    // A label goes to the left when there is no room on the right, and else inside.
    draw_range(0, 5 * US);
    ck_assert_str_eq(spied_texts(row(MEASURED), INK_ERROR), "829,180 1 us");
    draw_range(2 * US, 3 * US);
    ck_assert_str_eq(spied_texts(row(LIMIT), INK_TEXT), "66,200 tds: at least 3 us");
    draw_range(6 * US, 3 * US);
    ck_assert_str_eq(spied_texts(row(MEASURED), INKS), "");
    draw_range(0, US);
    ck_assert_str_eq(spied_texts(row(MEASURED), INKS), "");

    violation = timing_violation("clock-rate", LEDSIM_CLK, LEDSIM_CLK);
    violation.ic = 1;
    draw_range(0, 10 * US);
    assert_contains(spied_fills(row(LIMIT), INK_TEXT), "459,210 301x1");
    ck_assert_str_eq(spied_texts(row(LIMIT), INK_TEXT), "766,200 1/Fcyc: at least 3 us");
    ck_assert_str_eq(spied_texts(row(MEASURED), INK_ERROR), "566,180 1 us, at the IC's own input");

    violation =
        (Violation){5 * US, "partial-write", 0, LEDSIM_WARNING, {.from = 5 * US, .to = 5 * US}};
    draw();
    ck_assert_str_eq(spied_fills(row(DIN), INK_WARNING), "559,20 1x4; 559,28 1x4; 559,36 1x4");
    ck_assert_str_eq(spied_texts(row(MEASURED), INK_WARNING), "566,180 partial-write");
    ck_assert_str_eq(spied_texts(row(LIMIT), INKS), "");
    close_bench();
}

TEST(two_cursors_measure_the_time_between_them) {
    open_bench();
    run_until(10 * US);
    bench.view.cursors[0] = 6 * US;
    bench.view.cursors[1] = 2 * US;
    draw();
    ck_assert_str_eq(spied_fills(row(RULER), INK_CURSOR), "659,15 1x165");
    ck_assert_str_eq(spied_fills(row(RULER), INK_NOTE), "259,15 1x165");
    assert_contains(spied_fills(row(MEASURED), INK_NOTE), "259,190 401x1");
    ck_assert_str_eq(spied_texts(row(MEASURED), INK_NOTE), "666,180 4 us, or 250 kHz");
    bench.view.cursors[1] = 6 * US;
    draw();
    ck_assert_str_eq(spied_texts(row(MEASURED), INK_NOTE), "666,180 0 ns");
    close_bench();
}

TEST(a_range_has_a_write_or_its_burst_with_a_tenth_to_spare_on_each_side) {
    open_bench();
    PinHistory *history = &bench.history;
    run_until(1);
    assert_range(range_of_traffic(history, 5 * LEDSIM_MS), 4 * LEDSIM_MS, 2 * LEDSIM_MS);
    write_bits(0, "01001101");
    for (ledsim_time start = 100 * US; start < 160 * US; start += 10 * US) {
        write_bits(start, "01001101");
    }
    assert_range(range_of_transfer(history, 0), 200 * NS, 9600 * NS); // 1 to 9 us
    assert_range(range_of_traffic(history, 50 * US), 200 * NS, 9600 * NS);
    assert_range(range_of_traffic(history, 119 * US), 99200 * NS, 21600 * NS);  // from 101 us
    assert_range(range_of_traffic(history, LEDSIM_S), 117200 * NS, 45600 * NS); // the last four
    // Before a write has ended, it has the changes so far: from 0.5 to 2 us.
    assert_range(range_of_traffic(history, 2 * US), 350 * NS, 1800 * NS);
    close_bench();
}

TEST(a_range_has_a_finding_with_its_limit_or_else_the_changes_before_it) {
    open_bench();
    PinHistory *history = &bench.history;
    Violation violation = timing_violation("data-setup", LEDSIM_DIN, LEDSIM_CLK);
    assert_range(range_of_violation(history, &violation), -4 * US,
                 15 * US); // the limit is from 2 to 5 us
    violation.rule = "data-hold";
    assert_range(range_of_violation(history, &violation), -2 * US, 15 * US);
    violation.evidence.least = 500 * NS;
    assert_range(range_of_violation(history, &violation), 2 * US, 5 * US);
    for (ledsim_time edge = 1; edge <= 40; edge++) {
        set(edge * US + (edge > 30 ? LEDSIM_MS : 0), LEDSIM_CLK, (ledsim_level)(edge % 2));
    }
    run_until(LEDSIM_S);
    // The last 16 changes take 15 us, so 16.5 us lie before the finding and 5.5 us after it.
    assert_range(range_of_violation(history, &(Violation){.time = 30 * US}), 11300 * NS,
                 26400 * NS);
    // A long pause ends them: these six take 5 us.
    assert_range(range_of_violation(history, &(Violation){.time = 1036 * US}), 1029766667, 8799999);
    close_bench();
}

TEST(dout_changes_between_the_pins_and_each_write_is_kept_once) {
    open_bench();
    PinHistory *history = &bench.history;
    write_bits(0, "10000000");
    write_bits(10 * US, "01000000");
    const uint64_t fall = series_find(&history->steps, 10600 * NS, true, 1U << STEP_DOUT);
    const PinStep step = history_step(history, fall);
    // The datasheet has 10 to 65 ns from the clock.
    ck_assert(step.time >= 11010 * NS && step.time <= 11065 * NS &&
              step_level(step, STEP_DOUT) == LEDSIM_LOW);
    history->watcher.on_transfer(&history->watcher, 21 * US, "first: \"A\" more");
    history->watcher.on_transfer(&history->watcher, 21 * US, "second");
    ck_assert(watchers_end(&bench.watchers, &(Problem){0}));
    ck_assert_uint_eq(history->transfers.count, 3);
    const Transfer last = history_transfer(history, 2);
    ck_assert_str_eq(last.description, "\"A\" first more");
    ck_assert(last.start == 21 * US && last.bits == 0);
    for (ledsim_time start = 30 * US; start < 3000 * US; start += 10 * US) {
        write_bits(start, "01001101");
    }
    pin_history_forget(history, 2900 * US);
    ck_assert(history->transfers.first > 0 && history->bits.first > 0 && history->steps.first > 0);
    close_bench();
}

TEST(the_last_bit_of_a_write_is_as_long_as_the_one_before_it) {
    open_bench();
    set(500 * NS, LEDSIM_CE, LEDSIM_LOW);
    for (ledsim_time edge = 2; edge < 6; edge++) {
        set(edge * 500 * NS, LEDSIM_CLK, edge % 2 == 0);
    }
    run_until(8 * US + 1);
    draw();
    ck_assert_str_eq(spied_fills(row(BITS), INK_CELL), "159,121 99x18; 259,121 99x18");
    close_bench();
}
