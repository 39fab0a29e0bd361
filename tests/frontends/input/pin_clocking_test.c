// How well made-up channels fit as a clock, data or select. The clock is always b.
#include "frontends/input/pins/clocking.h"

#include "frontends/common/part.h"
#include "tests/support/drawing.h"
#include "tests/support/test.h"

// A write has 160 bits, 28 bits, and 35 bits after a start bit.
#define LATCHED "HCMS-3966"
#define SCANNED "HCMS-2353"
#define FRAMED "TSM6755"

enum { UNFIT = 0, FITS = 1, WHOLE = 2, TIGHT = 4, FRAMES_ALL = 8 };

static void assert_fit(TimingFit fit, uint32_t flags, int32_t evidence) {
    ck_assert_int_eq(fit.is_plausible, (flags & FITS) != 0);
    ck_assert_int_eq(fit.has_whole_write, (flags & WHOLE) != 0);
    ck_assert_int_eq(fit.evidence, evidence);
}

static ClockChannel clock_in(const Drawing *drawing) {
    return clock_of(drawing->spec, drawn_channel(drawing, 'b'));
}

// A whole write gives 20, whole bytes 6, and a long run that is as long as the last 20 more.
static const struct {
    const char *part, *text;
    uint32_t flags;
    int32_t evidence;
    double sample_period_us;
} clocks[] = {
    {LATCHED, "b|7(Bb)", UNFIT, 0, 0},
    {LATCHED, "b|8(Bb)", FITS, 6, 0},
    {LATCHED, "B|8(bB)b", FITS, 6, 0},
    {LATCHED, "b|8(Bb)B", FITS, 0, 0},
    {LATCHED, "b|160(Bb)", FITS | WHOLE, 20, 0},
    {LATCHED, "b|161(Bb)", FITS, 0, 0},
    {LATCHED, "b|160(Bb) 20. 8(Bb)", FITS | WHOLE, 26, 0},
    {LATCHED, "b|2(160(Bb) 2.)", FITS | WHOLE, 60, 0},
    {LATCHED, "b|2(160(Bb) .)", FITS, 6, 0},
    {LATCHED, "b|4(160(Bb) 20.)", FITS | WHOLE, 120, 0},
    {LATCHED, "b|2(81(Bb) 20.)", FITS, 20, 0},
    {LATCHED, "b|2(80(Bb) 200.)", FITS, 12, 0},
    {LATCHED, "b|2(80(Bb) 20.)", FITS | WHOLE, 20, 0},
    {LATCHED, "b|2(80(Bb) 4. 80(Bb) 20.)", FITS | WHOLE, 60, 0},
    {LATCHED, "b|8(Bb) 200. Bb 200. 9(Bb)", FITS, 6, 0},
    {LATCHED, "b|8(Bb) 200. 9(Bb) 200. 10(Bb)", FITS, 0, 0},
    // A gap is measured against the faster of the speeds beside it.
    {LATCHED, "b|8(Bb) 4. 8(B4.b4.)", FITS, 12, 0},
    {LATCHED, "b|7(B4.b4.)B4.b 4. 8(Bb)", FITS, 12, 0},
    {SCANNED, "b|28(Bb)B", FITS | WHOLE, 20, 0},
    {SCANNED, "b|14(Bb)", FITS, 6, 0},
    {FRAMED, "b|34(Bb)", FITS, 0, 0},
    {FRAMED, "b|35(Bb)", FITS | WHOLE, 20, 0},
    {FRAMED, "b|36(Bb)", FITS | WHOLE, 20, 0},
    {FRAMED, "b|43(Bb)", FITS | WHOLE, 20, 0},
    {FRAMED, "b|44(Bb)", FITS, 0, 0},
    {FRAMED, "b|72(Bb)", FITS, 10, 0},
    {FRAMED, "b|2240(Bb)", FITS, 6, 0},
    {FRAMED, "b|2248(Bb)", FITS, 0, 0},
    // The high phase, the low phase or the period must be steady.
    {LATCHED, "b|3(Bb..B4.b7.B11.b)", UNFIT, 0, 0},
    {LATCHED, "b|3(BbBb4.Bb11.)", FITS, 0, 0},
    {LATCHED, "b|3(BbB4.bB11.b)", FITS, 0, 0},
    {LATCHED, "b|5(Bb4.B4.b)", FITS, 0, 0},
    // Steady is within a quarter, and nine eighths of a sample.
    {LATCHED, "b|5(B7.b7.B9.b9.)", FITS, 0, 0},
    {LATCHED, "b|5(B7.b7.B10.b10.)", UNFIT, 0, 0},
    {LATCHED, "b|5(B7.b7.B18.b18.)", FITS, 0, 8.01},
    {LATCHED, "b|5(B7.b7.B19.b19.)", UNFIT, 0, 8.01},
};

TEST_EACH(a_clock_is_steady_and_comes_in_runs_of_a_writes_length, COUNT_OF(clocks)) {
    Drawing *drawing = drawing_create(clocks[turn].part, clocks[turn].text, NULL);
    part_set_sample_period(drawing->spec, clocks[turn].sample_period_us * 1e-6);
    assert_fit(clock_in(drawing).fit, clocks[turn].flags, clocks[turn].evidence);
    drawing_destroy(drawing);
}

TEST(a_clocks_period_is_the_median) {
    Drawing *drawing = drawing_create(LATCHED, "b|B9.bBbB..b", NULL); // 11, 2, 2 and 4 us
    ck_assert_int_eq(clock_in(drawing).period, 4 * LEDSIM_US);
    drawing_destroy(drawing);
}

TEST_EACH(bits_are_counted_at_the_edge_that_takes_them, 2) {
    Drawing *drawing = drawing_create(turn == 0 ? LATCHED : SCANNED, "b|8(Bb)", NULL);
    const ClockChannel clock = clock_in(drawing); // it rises at odd times
    ck_assert_uint_eq(clock_count(&clock, 2 * LEDSIM_US, 7 * LEDSIM_US), turn == 0 ? 2 : 3);
    ck_assert_uint_eq(clock_count(&clock, 3 * LEDSIM_US, 8 * LEDSIM_US), turn == 0 ? 3 : 2);
    drawing_destroy(drawing);
}

TEST(close_is_within_64_periods) {
    Drawing *drawing = drawing_create(LATCHED, "b|200. 8(Bb)", NULL); // from 201 to 216 us
    const ClockChannel clock = clock_in(drawing);
    for (ledsim_time us = 0; us < 400; us++) {
        ck_assert_int_eq(clock_is_close(&clock, clock.channel, us * LEDSIM_US),
                         us >= 201 - 128 && us <= 216 + 128);
    }
    drawing_destroy(drawing);
}

#define UNSTEADY "A7.Bb a7.Bb 7.ABb 7.aBb"

// Up to 4 for the share of edges that lead the clock, 1 for each steady edge, and 3 less for each
// that is out of phase. A6 has six edges.
static const struct {
    const char *text;
    uint32_t flags;
    int32_t evidence;
} data[] = {
    {"ab|<A6>", FITS, 4 + 6},
    {"ab|100<A6>", FITS, 4 + 200}, // every third edge is looked at
    {"ab|<A6>A", FITS, 3 + 7},
    {"ab|<A6A6>BAbBb", FITS, 4 + 13 - 3},
    {"ab|<A6> 9(99.A99.a)", FITS, 1 + 6},
    {"ab|<A6> 10(99.A99.a)", UNFIT, 0},
    {"ab|<AA>", FITS, 1},
    {"ab|<8888>", FITS, 4 + 8},
    // With no pulse of three bits or fewer, each edge must be exact, and at most eight count.
    {"ab|<F0F00F>", FITS, 4 + 5},
    {"ab|<F0F00F0F00F0F00F>", FITS, 4 + 8},
    {"ab|<E0F00F0F00F0F00F>", FITS, 4 + 13},
    {"ab|<F0F00F>a", FITS, 3},
    {"ab|<F00>Aa<0F0F>", FITS, 4},
    {"ab|<F0F000>BAb<F>", FITS, 4},
    // Outside the clock's bursts.
    {"ab|8(Bb)", UNFIT, 0},
    {"ab|Aa 8(Bb)", UNFIT, 0},
    {"ab|A8(Bb) 20. a8(Bb) 20. A8(Bb)", FITS, 1},
    {"ab|8(Bb) 7.A", FITS, 1},
    {"ab|8(Bb) 8.A", UNFIT, 0},
    {"ab|8(Bb) 99.A7. 8(Bb)", FITS, 1},
    {"ab|8(Bb) 99.A8. 8(Bb)", UNFIT, 0},
    // In both phases, or many times in one.
    {"ab|4(AB.b .Bab .B.b)", UNFIT, 2},
    {"ab|4(AaAaBb)", UNFIT, 2},
    {"ab|" UNSTEADY, FITS, 4 + 2},
    {"ab|2(" UNSTEADY ")", UNFIT, 4},
    {"ab|2(" UNSTEADY ") 99.A99.a", UNFIT, 3},
    {"ab|2(" UNSTEADY ") 99.A99.a99.A", UNFIT, 0},
    // In the same sample as the clock's edge.
    {"ab|B=Ab Bb B=ab B=Ab Bb Bb B=ab Bb", FITS, 4 + 4},
    {"ab|Bb=A Bb a Bb Bb=A Bb a Bb", FITS, 4 + 4},
    {"ab|B=Ab Bb a Bb B=Ab Bb a Bb", FITS, 4 + 4},
    {"ab|Bb=A B=ab Bb Bb=A B=ab Bb", UNFIT, 2},
};

TEST_EACH(data_changes_in_one_phase_at_a_steady_delay, COUNT_OF(data)) {
    Drawing *drawing = drawing_create(LATCHED, data[turn].text, NULL);
    const ClockChannel clock = clock_in(drawing);
    assert_fit(fit_as_data(&clock, drawn_channel(drawing, 'a')), data[turn].flags,
               data[turn].evidence);
    drawing_destroy(drawing);
}

#define BYTE "d8(Bb)D9."

// A window gives 6 for each end that is close to a pause of the clock, and half of what its length
// gives a clock.
static const struct {
    const char *text;
    uint32_t flags;
    int32_t evidence;
} selects[] = {
    {"bD|d160(Bb)D", FITS | WHOLE | TIGHT | FRAMES_ALL, 12 + 10},
    {"bD|d160(Bb)D9." BYTE, FITS | WHOLE | TIGHT | FRAMES_ALL, 22 + 15},
    {"bD|" BYTE, FITS | TIGHT | FRAMES_ALL, 12 + 3},
    {"bD|9(" BYTE ")", FITS | TIGHT | FRAMES_ALL, 120},
    {"bD|d7(Bb)D", FITS | TIGHT | FRAMES_ALL, 12},
    {"bD|dBbD", UNFIT, 0},
    {"bd|D8(Bb)d", UNFIT, 0},
    {"bd|8(Bb)", FRAMES_ALL, 0},
    {"bD|d19(Bb)D9. Bb", FITS | TIGHT | FRAMES_ALL, 12},
    {"bD|d18(Bb)D9. BbBb", FITS | TIGHT, 12},
    // The input's start and end cut a window short.
    {"bd|8(Bb)D", FITS | TIGHT | FRAMES_ALL, 6},
    {"bd|7(Bb)D", FITS | TIGHT | FRAMES_ALL, 6},
    {"bD|d7(Bb)", FITS | TIGHT | FRAMES_ALL, 6},
    {"bD|d8(Bb)", FITS | TIGHT | FRAMES_ALL, 6},
    {"bd|BbD9." BYTE "dBb", FITS | TIGHT | FRAMES_ALL, 15},
    // Ends that are far from the clock, or amid its pulses.
    {"bD|d200. 8(Bb) 200.D", FITS | FRAMES_ALL, 0},
    {"bD|d200. 8(Bb)D", FITS | TIGHT | FRAMES_ALL, 6 + 3},
    {"bD|d8(Bb) 200.D d200. 8(Bb) 200.D", FITS | FRAMES_ALL, 6 + 3},
    {"bD|4(Bb)=d 8(Bb)=D 4(Bb)", FITS | TIGHT, 3},
    {"bD|d7(Bb)=D 4(Bb)", UNFIT, 0},
    {"bD|4(Bb)=d 7(Bb)D", UNFIT, 0},
    // Half of the windows must be good, and empty ones do not count.
    {"bD|" BYTE "dBbD", FITS | FRAMES_ALL, 15},
    {"bD|" BYTE "2(dBbD)", FRAMES_ALL, 0},
    {"bD|9(" BYTE ") dBbD", FITS | TIGHT | FRAMES_ALL, 120},
    {"bD|8(" BYTE ") dBbD", FITS | FRAMES_ALL, 120},
    {"bD|24(dBbD) 40(" BYTE ")", FITS | FRAMES_ALL, 120},
    {"bD|25(dBbD) 40(" BYTE ")", UNFIT, 0},
    {"bD|128(dD)" BYTE, FITS | FRAMES_ALL, 15},
    {"bD|129(dD)" BYTE, UNFIT, 0},
    {"bD|5(" BYTE ") 130(dD)" BYTE, FITS | FRAMES_ALL, 6 * 15},
};

TEST_EACH(a_select_frames_the_clocks_pulses, COUNT_OF(selects)) {
    Drawing *drawing = drawing_create(LATCHED, selects[turn].text, NULL);
    const ClockChannel clock = clock_in(drawing);
    const Framing framing = fit_as_select(&clock, drawn_channel(drawing, 'd'), LEDSIM_LOW);
    assert_fit(framing.fit, selects[turn].flags, selects[turn].evidence);
    ck_assert_int_eq(framing.is_tight, (selects[turn].flags & TIGHT) != 0);
    ck_assert_int_eq(framing.frames_nearly_all, (selects[turn].flags & FRAMES_ALL) != 0);
    drawing_destroy(drawing);
}

static const struct {
    const char *text;
    Behaviour behaviour;
} behaviours[] = {
    {"bE|8(Bb)", HOLDS_A_LEVEL},
    {"bE|e 8(Bb)", HOLDS_A_LEVEL},
    {"be|E 8(Bb)", RISES_FIRST},
    {"Be|b E 8(Bb)", RISES_FIRST},
    {"bE|eE 8(Bb)", STARTS_UP},
    {"be|8(Bb) E", STARTS_UP},
    {"be|8(Bb) 200.E200.e", STARTS_UP},
    {"bE|e8(Bb)E 99. 8(Bb)", SELECTS_A_DEVICE},
    {"bE|e8(Bb)E 99.", FRAMES_WRITES},
    {"be|E e8(Bb)E 99. 8(Bb)", FRAMES_WRITES},
    {"bE|e40(Bb)E 9. 8(Bb)", FRAMES_WRITES},
    {"bE|e8(Bb)200.E 999. 8(Bb)", FRAMES_WRITES},
    {"be|E8(Bb)e", FRAMES_WRITES},
    {"be|8(Bb) 4(200.E200.e)", SWITCHES},
    {"be|8(Bb) 5(12,E12,e)", SWITCHES},
    {"be|8(Bb) 5(11,E11,e)", DIMS},
    {"be|8(Bb) 200. 5(E22.e22.)", DIMS},
    {"be|8(Bb) 200. 5(E11.e11.)", DIMS},
    {"be|8(Bb) 200. 5(E9.e9.)", UNRELATED},
    {"be|8(B10.b10.) 200. 5(E15.e15.)", UNRELATED},
    {"be|8(160(Bb) 9. 4(E50.e90.))", FRAMES_WRITES},
    {"be|3(160(Bb) 9. 4(E50.e90.))", UNRELATED},
    {"be|8(Bb) 3(200.E200.e200.E900.e)", UNRELATED},
};

TEST_EACH(another_channel_is_known_by_when_it_moves, COUNT_OF(behaviours)) {
    Drawing *drawing = drawing_create(LATCHED, behaviours[turn].text, NULL);
    const ClockChannel clock = clock_in(drawing);
    ck_assert_int_eq(behaviour_of(&clock, drawn_channel(drawing, 'e'), drawing->excerpt.end),
                     behaviours[turn].behaviour);
    drawing_destroy(drawing);
}
