// How writes are grouped into pictures, and what is counted of them.
#include "frontends/session/diagnosis/score.h"

#include "tests/support/tallied.h"
#include "tests/support/test.h"

#include <inttypes.h>

#define LATCHED "HCMS-3966"
#define SCANNED "HCMS-2353"
#define DIGITS "TSM6755"

typedef struct {
    const char *setup, *steps;
    // Each length in bits, with its count of pictures; then how many of those are repeated, prompt
    // and rewritten, if any are.
    const char *lengths;
    // Each sample's text, with a + if it came in pieces, a - if it was never lit, and the
    // milliseconds from which and for which it was shown.
    const char *samples;
} Grouping;

// clang-format off
static const Grouping groupings[] = {
    {LATCHED, "wake [ 'ABCD' ] 30ms [ 'EFGH' ] 10ms", "160x3", "ABCD 1 30, EFGH 31 30"},
    {LATCHED, "[ 'ABCD' ] 30ms [ 'ABCD' ] 10ms", "160x2", "ABCD- 0 60"},
    {LATCHED, "[ 'ABCD' ] 30ms ( #45 ] 10ms", "160x1", "ABCD 0 60"},
    // Pieces make one picture, if they are small, alike and prompt.
    {LATCHED, "wake [ 'A' ] [ 'B' ] [ 'C' ] [ 'D' ] 10ms", "160x2", "ABCD+ 1 30"},
    {LATCHED, "wake 2{ [ 'A' ] [ 'B' ] [ 'C' ] [ 'D' ] } 10ms", "160x2", "ABCD+ 2 30"},
    {LATCHED, "wake [ 'A' ] [ 'B' ] [ 'C' ] [ 'D' ] [ 'E' ] 10ms", "160x1 200x1", "BCDE+ 1 30"},
    {LATCHED, "wake [ 'AB' ] [ 'CD' ] 10ms", "160x1 80x2 1/1/0", "ABCD 1 30"},
    {LATCHED, "wake [ 'A' ] 3ms [ 'B' ] 10ms", "160x1 40x2 1/0/0", "  AB 4 30"},
    {LATCHED, "wake [ 'A' ] ( #45 ] [ 'B' ] 10ms", "160x1 40x2 1/0/0", "  AB 1 30"},
    {LATCHED, "wake [ 'AB' ] ( #45 ] [ 'CD' ] [ 'EF' ] 10ms ( #45 ]", "160x1 80x3 2/1/0", "CDEF 1 30"},
    {LATCHED, "wake [ 'A' ] [ #00 ] 10ms", "160x1 40x1 8x1", "  ?? 0 30"},
    // A short write of mostly the same characters.
    {LATCHED, "wake [ 'ABC' ] 30ms [ 'ABX' ] 30ms [ 'AYZ' ] 30ms [ '___' ]", "160x1 120x4 3/0/1", " ABC 1 30, CABX 31 30, XAYZ 62 30, Z    92 20"},
    {LATCHED, "wake [ 'AB' ] 30ms [ 'AX' ] 30ms", "160x1 80x2 1/0/1", "  AB 1 30, ABAX 31 50"},
    // The input may end between two pieces.
    {LATCHED, "wake [ 'A' ] [ 'B' ] 1ms", "160x1", ""},
    {LATCHED, "wake [ #7F ] 1ms", "160x1", ""},
    {LATCHED, "wake [ 'A' ] 1ms", "160x1 40x1", "   A 0 21"},
    {LATCHED, "wake [ 'A' ] [ 'B' ] 3ms", "160x1 80x1", "  AB+ 1 23"},
    {LATCHED, "wake [ ] [ 'ABCD'", "160x1", ""},
    {LATCHED, "wake [ 'A' '____' ]", "160x1 200x1", "     1 20"},

    // A scan counts once it has come twice.
    {SCANNED, "3{ <ABCD> } 3{ <EFGH> }", "28x2", "ABCD 0 16, EFGH 16 36"},
    {SCANNED, "3{ <ABCD> } <WXYZ> 3{ <EFGH> }", "28x2", "ABCD 0 22, EFGH 22 36"},
    {SCANNED, "<ABCD> <EFGH>", "28x1", "ABCD 0 31"},
    {SCANNED, "3{ <____> } <ABCD> 3{ <____> }", "28x3", "ABCD 16 5"},
    {SCANNED, "3{ <ABCD> } <ABCD,0,> 3{ <ABCD> }", "28x2 29x1", "ABCD 0 16, ABCD 16 5"},
    {SCANNED, "3{ <ABCD,0000,> }", "32x1", "ABCD 0 37"},

    // A frame is a run of clocks, wherever its start bit is.
    {DIGITS, "[ %1 '1234' %000 ] 30ms [ %00001 '5678' %000 ] 10ms", "36x1 40x1", "1234 0 30, 5678 30 30"},
    {DIGITS, "%1 '1234' %000 %0000 10ms", "40x1", "1234 0 30"},
    {DIGITS, "%1 '34' 1ms '12' %000 10ms", "36x1", "1234 0 31"},
    {DIGITS, "%1 '1234' %00 30ms %1 '5678' %00 10ms", "35x2", "1234 0 30, 5678 30 30"},
    {DIGITS, "%1 '1234' %000 %1 '5678' %000 30ms", "36x2", "1234 0 0, 5678 0 50"},
    {DIGITS, "36{ %0 } %1 '1234' %000 30ms", "72x1", "1234 0 50"},
    {DIGITS, "36{ %0 } 10ms", "", ""},
    {DIGITS, "%1 '1234' %000 30ms %1 '34' 10us", "36x1", "1234 0 50"},
};
// clang-format on

TEST_EACH(writes_are_grouped_into_the_pictures_that_were_meant, COUNT_OF(groupings)) {
    Tallied *tallied = tallied_start(groupings[turn].setup, groupings[turn].steps);
    ledsim_finish(tallied->trial->display);
    tallied_play(tallied, "");
    const Tally *tally = tallied->tally;
    Text lengths = {0};
    Text samples = {0};
    uint64_t pictures = 0;
    for (const Length *one = tally->lengths; one < tally->lengths + tally->length_count; one++) {
        text_add(&lengths, "%s%ux%" PRIu64, lengths.length > 0 ? " " : "", one->bits, one->count);
        if (one->repeated > 0) {
            text_add(&lengths, " %" PRIu64 "/%" PRIu64 "/%" PRIu64, one->repeated, one->prompt,
                     one->rewritten);
        }
        ck_assert_uint_eq(tally_length(tally, one->bits).count, one->count);
        pictures += one->count;
    }
    for (uint32_t i = 0; i < tally->samples.count; i++) {
        const Picture *picture = &tally->samples.pictures[i];
        const View view = view_of(tallied->reader->map, picture, &(Layout){0});
        text_add(&samples, "%s", i > 0 ? ", " : "");
        spell_picture(tallied->reader, &view, &samples);
        text_add(&samples, "%s%s %" PRId64 " %" PRId64, picture->is_pieced ? "+" : "",
                 picture->was_lit ? "" : "-", picture->from / LEDSIM_MS,
                 (picture->to - picture->from) / LEDSIM_MS);
    }
    ck_assert_str_eq(text_of(&lengths), groupings[turn].lengths);
    ck_assert_str_eq(text_of(&samples), groupings[turn].samples);
    ck_assert_uint_eq(tally->pictures, pictures);
    text_free(&lengths);
    text_free(&samples);
    tallied_free(tallied);
}

TEST(only_so_many_lengths_are_told_apart) {
    Tallied *tallied = tallied_start(LATCHED, "");
    for (uint32_t extra = MOST_LENGTHS + 2; extra > 0; extra--) {
        char steps[64];
        snprintf(steps, sizeof steps, "[ 'ABCD' %u{ #00 } ]", extra);
        tallied_play(tallied, steps);
    }
    const Tally *tally = tallied->tally;
    ck_assert_uint_eq(tally->pictures, MOST_LENGTHS + 2);
    ck_assert_uint_eq(tally_length(tally, 160 + 8 * 3).count, 1);
    ck_assert_uint_eq(tally_length(tally, 160 + 8 * 2).count, 0);
    ck_assert_uint_eq(tally_least_length(tally, 0), 184);
    ck_assert_uint_eq(tally_least_length(tally, 192), 192);
    ck_assert_uint_eq(tally_least_length(tally, 193), 200);
    ck_assert_uint_eq(tally_least_length(tally, 400), INT32_MAX);
    tallied_free(tallied);
}

TEST(a_control_write_is_good_if_it_is_a_few_whole_words) {
    Tallied *tallied =
        tallied_start("HCMS-3976", "( #45 ] ( 6{ #45 } ] ( 7{ #45 } ] ( #45 %1 ] ( ] "
                                   "( 40{ #45 } ] ( 39{ #45 } #46 ] ( 'ABCD' ] [ 'A' ]");
    ck_assert_uint_eq(tallied->tally->good_controls, 2);
    ck_assert_uint_eq(tallied->tally->bad_controls, 5);
    ck_assert_uint_eq(tallied->tally->control_pictures, 1);
    ck_assert_uint_eq(tallied->tally->loads, 1);
    ck_assert_uint_eq(tallied->tally->loads_while_lit, 0);
    tallied_free(tallied);
}

TEST(each_column_has_its_turns_and_its_time) {
    // Dimming splits no turn, and a turn in which the scan stands still is left out.
    Tallied *tallied =
        tallied_start(SCANNED, "2{ <ABCD> } col1=1 1ms vb=0 5ms vb=1 2ms col1=0 1us "
                               "col2=1 30ms col2=0 1us col3=1 #7F 1ms col3=0 1us col4=1 1us");
    const Tally *tally = tallied->tally;
    const uint64_t turns[] = {3, 2, 3, 2, 2};
    const double times_ms[] = {5, 2, 3.032, 2, 2};
    for (uint32_t i = 0; i < COUNT_OF(turns); i++) {
        ck_assert_uint_eq(tally->strobes[i].turns, turns[i]);
        assert_near((double)tally->strobes[i].on_time / LEDSIM_MS, times_ms[i], 0.01);
        ck_assert_uint_eq(tally->turns - tally->strobes[i].last_turn, (7 - i) % 5);
    }
    ck_assert_uint_eq(tally->lit_strobes, 0x1F);
    ck_assert_uint_eq(tally->loads, 11);
    ck_assert_uint_eq(tally->loads_while_lit, 1);
    assert_near((double)tally->longest_pause / LEDSIM_MS, 5, 0.01);
    tallied_free(tallied);
}

TEST(a_text_flashes_if_it_is_soon_cleared_for_far_longer) {
    // Each write takes 0.65 ms.
    Tallied *tallied =
        tallied_start(LATCHED, "wake [ 'READ' ] 30ms [ '____' ] 200ms "
                               "[ 'BRIE' ] 2ms [ 'BRIF' ] 1ms [ '____' ] 50ms "
                               "[ 'DIMS' ] 1ms [ '____' ] 8ms [ 'HALF' ] 15ms [ '____' ] 30ms "
                               "[ 'LAST' ] 3ms [ '____' ] 100ms");
    const Flashes *flashes = &tallied->tally->flashes;
    ck_assert_uint_eq(flashes->count, 2);
    ck_assert_uint_eq(flashes->readable, 3);
    assert_near((double)flashes->first / LEDSIM_MS, 232.6, 0.001);
    assert_near((double)flashes->lit_time / LEDSIM_MS, 4.3 + 3.65, 0.01);
    assert_near((double)flashes->dark_time / LEDSIM_MS, 50.65 + 100, 0.01);
    tallied_free(tallied);
}

#define TEXTS "[ 'TWO_' ] 40ms [ 'SIX_' ] 40ms [ 'TEN_' ] 40ms"

TEST_EACH(an_outage_lasts_if_the_driver_goes_on_writing_text_in_it, 13) {
    const struct {
        const char *setup, *steps, *cause;
    } outages[] = {
        {LATCHED, "wake [ 'ONE_' ] 30ms blank=1 30ms " TEXTS, "blanked"},
        {LATCHED, "wake [ 'ONE_' ] 30ms ( #05 ] 30ms " TEXTS, "asleep"},
        {LATCHED, "wake [ 'ONE_' ] 30ms blank=1 30ms " TEXTS " blank=0", NULL},
        {LATCHED, "wake [ 'ONE_' ] 30ms blank=1 " TEXTS, NULL},
        {LATCHED, "wake [ 'ONE_' ] 30ms blank=1 30ms 3{ [ '____' ] 40ms }", NULL},
        {LATCHED, "wake [ 'ONE_' ] 30ms blank=1 30ms 3{ ( #45 ] 40ms }", NULL},
        {LATCHED, "wake [ 'ONE_' ] 30ms blank=1 60ms blank=0 30ms blank=1 30ms " TEXTS, NULL},
        {LATCHED, "wake blank=1 30ms " TEXTS, NULL},
        {LATCHED, "wake [ 'ONE_' ] 30ms ( #50 ] [ 'TWO_' ] 200ms [ 'SIX_' ]", "zero-brightness"},
        // One text is enough after a pulse on RST, even if the driver wakes the display later.
        {LATCHED, "rst=1 wake [ 'ONE_' ] 30ms rst=0 1us rst=1 30ms [ 'TWO_' ] ( #45 ]", "asleep"},
        {SCANNED, "3{ <ONE_> } vb=0 6{ <ONE_> } 15{ <TWO_> } 3{ <SIX_> }", "blanked"},
        {SCANNED, "3{ <ONE_> } vb=0 21{ <ONE_> }", NULL},
        {SCANNED, "3{ <ONE_> } vb=0 6{ <ONE_> } 12{ <TWO_> } 3{ <____> }", NULL}};
    Tallied *tallied = tallied_start(outages[turn].setup, outages[turn].steps);
    const Outage *outage = &tallied->tally->lasting_outage;
    ck_assert_pstr_eq(outage->obstacle.cause, outages[turn].cause);
    ck_assert_int_eq(outage->since == LEDSIM_NEVER, outages[turn].cause == NULL);
    tallied_free(tallied);
}

TEST_EACH(a_frame_that_met_its_expectation_accepts_its_own_picture_only, 3) {
    const char *const runs[][4] = {
        {LATCHED, "wake [ 'ONE_' ] 30ms [ 'TWO_' ] 30ms", "[ 'SIX_' ] 30ms"},
        {SCANNED, "5{ <ONE_> } 9{ <TWO_> }", "5{ <SIX_> }"},
        {DIGITS, "%1 '1111' %000 30ms %1 '2222' %000 %0000 30ms", "%1 '6666' %000 30ms"}};
    Tallied *tallied = tallied_start(runs[turn][0], runs[turn][1]);
    Trial *trial = tallied->trial;
    ledsim_take_frame(trial->display, trial->now, 0, trial->frame);
    ck_assert(!tallied->tally->is_end_accepted);
    tally_accept(tallied->listening, trial->frame);
    tallied_play(tallied, "");
    ck_assert(tallied->tally->is_end_accepted);
    tallied_play(tallied, runs[turn][2]);
    ck_assert_int_eq(tallied->tally->is_end_accepted, turn == 1); // a scan is always written again
    ledsim_finish(trial->display);
    tallied_play(tallied, "");
    for (uint32_t i = 0; i < 3; i++) {
        ck_assert_int_eq(tallied->tally->samples.pictures[i].is_accepted, i == 1);
    }
    tallied_free(tallied);
}

// ---- The score ----

typedef struct {
    const char *setup, *steps;
    uint64_t good, bad;
    bool has_picture;
    double protocol; // 20 by the share of good writes, 10 if lit, 10 for a picture, -3 a finding
    bool is_text;
} Scored;

// clang-format off
static const Scored scores[] = {
    {LATCHED, "wake [ 'PLAY' ] 30ms", 3, 0, true, 40, true},
    {LATCHED, "wake [ 'xqzj' ] 30ms", 3, 0, true, 40, true},
    {LATCHED, "wake [ 10{ #55 #2A } ] 30ms", 3, 0, true, 40, false},
    {LATCHED, "[ 'PLAY' ] 30ms", 1, 0, true, 27, true},
    {LATCHED, "wake [ 'PL' ] 30ms", 3, 0, false, 30, true},
    {LATCHED, "wake [ 'PLAY' %1 ] 30ms ( 7{ #45 } ]", 2, 2, false, 7, false},
    {LATCHED, "1ms", 0, 0, false, 0, false},
    {SCANNED, "6{ <PLAY> }", 1, 0, true, 40, true},
    {SCANNED, "6{ <PLAY,0000,> }", 1, 0, true, 40, true},
    {SCANNED, "6{ <PLAY,0,> }", 0, 1, false, -13, true},
    {SCANNED, "6{ #0000001 5us col1=1 1ms col1=0 5us #0000001 5us col2=1 1ms col2=0 3ms }", 1, 0, true, 25, false},
    {DIGITS, "%1 '1234' %000 30ms", 1, 0, true, 40, true},
    {DIGITS, "%1 '1234' %000 30ms %1 '2345' %000 %1000 30ms", 1, 1, true, 17, true},
    {DIGITS, "%1 '1234' %000 30ms %1 '2345' %00 30ms", 0, 2, true, -3, true},
    {DIGITS, "%1 #48081248 %000 30ms", 1, 0, true, 40, false},
};
// clang-format on

TEST_EACH(the_score_rises_with_good_writes_light_and_a_picture, COUNT_OF(scores)) {
    const Scored *wanted = &scores[turn];
    Tallied *tallied = tallied_start(wanted->setup, wanted->steps);
    Replay replay = replay_create(tallied->reader->map->spec);
    const Patch patch = patch_straight();
    const Score score = replay_score(&replay, &tallied->input, &patch);
    ck_assert_uint_eq(score.good_writes, wanted->good);
    ck_assert_uint_eq(score.bad_writes, wanted->bad);
    ck_assert_int_eq(score.has_picture, wanted->has_picture);
    assert_near(score.protocol, wanted->protocol, 1e-9);
    ck_assert_int_eq(score.text > 0, wanted->is_text);
    replay_free(&replay);
    tallied_free(tallied);
}
