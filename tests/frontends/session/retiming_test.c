// An excerpt as other wiring, or another SPI mode, would have played it.
#include "frontends/session/diagnosis/retiming.h"

#include "frontends/common/part.h"
#include "frontends/session/diagnosis/wiring_search.h"
#include "tests/support/tallied.h"
#include "tests/support/test.h"

#include <inttypes.h>

enum { DIN = 1, CLK = 2, RS = 4, CE = 8 };

// Lists a pin's changes after time 0 as "level@microseconds", and frees the excerpt.
static void assert_changes(Excerpt excerpt, uint32_t pins, const char *wanted) {
    Text text = {0};
    for (size_t i = 0; i < excerpt.count; i++) {
        const ledsim_change *change = &excerpt.changes[i];
        ck_assert(i == 0 || change->time >= change[-1].time);
        if (has_bit(pins, change->pin) && change->time > 0) {
            text_add(&text, " %c@%g", "01xz"[change->level], (double)change -> time / LEDSIM_US);
        }
    }
    ck_assert_str_eq(text_of(&text), wanted);
    text_free(&text);
    excerpt_free(&excerpt);
}

static Excerpt copy_of(const Tallied *tallied) {
    const Patch patch = patch_straight();
    return excerpt_patched(&tallied->input, &patch);
}

TEST(a_patch_swaps_and_inverts_only_defined_levels) {
    Tallied *tallied =
        tallied_start("HCMS-3966", "1us din=1 1us din=x 1us ce=0 1us din=0 1us din=1 1us rs=1");
    const Rewire rewires[] = {{REWIRE_SWAP, DIN | CE}, {REWIRE_INVERT, CE}, {REWIRE_BIT_ORDER, RS}};
    Patch patch = patch_of(rewires, COUNT_OF(rewires));
    assert_changes(excerpt_patched(&tallied->input, &patch), CE, " 0@1 x@2 1@4 0@5");
    assert_changes(excerpt_patched(&tallied->input, &patch), DIN | RS, " 0@3 1@6");
    patch.sources[2] = LEDSIM_NONE;
    assert_changes(excerpt_patched(&tallied->input, &patch), ~(uint32_t)CE, " 0@3");
    ck_assert_uint_eq(excerpt_edges(&tallied->input, 0), 2);
    ck_assert_uint_eq(excerpt_start(&tallied->input, 99).count, 10);
    ck_assert_uint_eq(excerpt_affordable(tallied->reader->map->spec), 2400000 / 9);
    tallied_free(tallied);
}

TEST(bits_are_moved_to_the_next_edge_or_to_the_other_end_of_their_byte) {
    Tallied *late = tallied_start(
        "HCMS-3966",
        "[ 2us clk=1 1us din=1 1us clk=0 2us clk=1 2us din=0 clk=0 2us clk=1 2us clk=0 ]");
    Tallied *backwards = tallied_start("HCMS-3966", "[ #C4 %10 ]");
    Replay replay = replay_create(late->reader->map->spec);
    // A change at the very edge is too late for it.
    assert_changes(retime_to_next_edge(&replay, copy_of(late)), DIN, " 1@3 1@9 0@13");
    assert_changes(retime_low_bit_first(&replay, copy_of(backwards)), DIN,
                   " 0@3 0@9 1@13 0@17 0@21 0@25 1@29 1@33 1@37 0@41");
    replay_free(&replay);
    tallied_free(late);
    tallied_free(backwards);
}

TEST(a_late_pin_is_set_halfway_between_two_writes) {
    Tallied *tallied =
        tallied_start("HCMS-3966", "10us ce=0 1us rs=1 1us clk=1 1us rs=0 clk=0 7us ce=1 "
                                   "10us rs=1 ce=0 10us ce=1 1us rs=0");
    assert_changes(retime_before_select(tallied->reader->map->spec, copy_of(tallied), 2), RS,
                   " 1@5 0@13 1@25 0@41");
    tallied_free(tallied);
}

TEST(the_spi_mode_is_told_by_the_idle_level_and_the_edge_that_the_data_follows) {
    const struct {
        const char *steps;
        uint32_t mode;
    } ports[] = {{"3{ 1us clk=1 1us clk=0 100ns din=1 1us clk=1 1us clk=0 100ns din=0 } 9us", 0},
                 {"3{ 1us clk=1 1us din=1 clk=0 1us clk=1 1us din=0 clk=0 } 9us", 0},
                 {"3{ 1us clk=1 100ns din=1 1us clk=0 1us clk=1 100ns din=0 1us clk=0 } 9us", 1},
                 {"3{ 1us din=1 clk=1 1us clk=0 1us din=0 clk=1 1us clk=0 } 9us clk=x", 1},
                 {"clk=1 3{ 1us clk=0 2us clk=1 din=1 1us clk=0 2us clk=1 din=0 } 9us", 2},
                 {"clk=1 9us 3{ 1us clk=0 din=1 2us clk=1 1us clk=0 din=0 2us clk=1 }", 3}};
    for (size_t i = 0; i < COUNT_OF(ports); i++) {
        Tallied *tallied = tallied_start("HCMS-3966", ports[i].steps);
        const Patch patch = patch_straight();
        ck_assert_uint_eq(spi_mode_of(tallied->reader->map->spec, &tallied->input, &patch),
                          ports[i].mode);
        tallied_free(tallied);
    }
}
