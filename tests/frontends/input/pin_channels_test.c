// Which signals a search for pins chooses among, and what it knows of each.
#include "frontends/input/pins/channel_list.h"

#include "frontends/input/waveform/formats.h"
#include "tests/support/drawing.h"
#include "tests/support/test.h"

#include <inttypes.h>

static const struct {
    const char *text;
    const char *summary; // the first level, and the times of the edges in microseconds
    uint32_t changes, levels;
    double share_high;
} channels[] = {
    {"A|.", "1", 1, 1, 1},
    {"Aa|.", "0", 2, 2, 0},
    {"A?a|.", "1", 2, 1, 1},
    {"?a|#a", "x", 2, 0, 0},
    {"#a|Aa..", "1 2", 3, 2, 0},
    {"a|A", "0 1", 2, 2, 1},
    {"a|AAa.A.", "0 1 3 5", 5, 5, 3.0 / 5},
    {"A|.a..A", "1 2 5", 3, 3, 0},
    {"a|?aA?aa", "0 2 3", 5, 3, 1.0 / 2},
    {"A|#aAa", "1 3", 4, 3, 0},
};

TEST_EACH(an_edge_is_a_change_to_or_from_high, COUNT_OF(channels)) {
    Drawing *drawing = drawing_create("TSM6755", channels[turn].text, NULL);
    const Channel *channel = drawn_channel(drawing, 'a');
    Text summary = {0};
    text_add(&summary, "%c", "01xz"[channel->start]);
    for (uint32_t i = 0; i < channel->edge_count; i++) {
        text_add(&summary, " %" PRId64, channel->edges[i] / LEDSIM_US);
        ck_assert_uint_eq(channel_edges_before(channel, channel->edges[i]), i);
        ck_assert_uint_eq(channel_edges_before(channel, channel->edges[i] + 1), i + 1);
    }
    ck_assert_str_eq(text_of(&summary), channels[turn].summary);
    ck_assert_uint_eq(channel->change_count, channels[turn].changes);
    ck_assert_uint_eq(channel->level_count, channels[turn].levels);
    assert_near(channel_share_high(channel, drawing->excerpt.end), channels[turn].share_high, 0);
    text_free(&summary);
    drawing_destroy(drawing);
}

TEST(copies_have_the_same_levels_at_the_same_times) {
    Drawing *drawing = drawing_create("TSM6755", "abCde|A=B=c D=E e a=b=C=d", NULL);
    for (const char *other = "bcde"; *other != '\0'; other++) {
        ck_assert_int_eq(
            channels_are_copies(drawn_channel(drawing, 'a'), drawn_channel(drawing, *other)),
            *other == 'b');
    }
    drawing_destroy(drawing);
}

static const struct {
    const char *names;
    bool are_one_series;
} series[] = {
    {"A CH12", true},         {"top.PB0 D7", true}, {"bus[0] bus[12]", true},
    {"bus[0] led[0]", false}, {"led D7", false},    {"abc cba", false},
};

TEST_EACH(short_names_and_names_that_differ_in_numbers_are_one_series, COUNT_OF(series)) {
    Drawing *drawing = drawing_create("TSM6755", "ab", series[turn].names);
    ck_assert_int_eq(drawn_channel(drawing, 'a')->series == drawn_channel(drawing, 'b')->series,
                     series[turn].are_one_series);
    drawing_destroy(drawing);
}

// Channel e has no change at all, and d only floats, as a pin does that a program never uses.
TEST_EACH(channels_are_put_in_the_order_of_their_numbers, 2) {
    Drawing *drawing = drawing_create("TSM6755", "abc?df", "D10 D9 D2 D3 D1 D11");
    const char *names[SOURCES] = {NULL};
    char order[DRAWN_CHANNELS + 1] = "";
    for (uint32_t i = 0; i < DRAWN_CHANNELS; i++) {
        names[FIRST_CHANNEL + i] = drawing->names[i];
    }
    Channels *sorted = channels_create(&drawing->excerpt, names, turn == 1);
    for (uint32_t i = 0; i < sorted->count; i++) {
        order[i] = drawn_letter(sorted->by_name[i]);
    }
    ck_assert_str_eq(order, turn == 1 ? "cbaf" : "cdbaf");
    ck_assert_int_eq(sorted->are_of_program, turn == 1);
    channels_destroy(sorted);
    drawing_destroy(drawing);
}

#define VAR(code, name) "$var wire 1 " code " " name " $end "
#define PIN(code, port, number) VAR(code, port) VAR(code, number)
#define AVR                                                                                        \
    PIN("a", "PD0", "D0")                                                                          \
    PIN("b", "PD1", "D1")                                                                          \
    PIN("c", "PB2", "D10")                                                                         \
    PIN("d", "PB3", "D11")                                                                         \
    VAR("d", "MOSI")                                                                               \
    PIN("e", "PB5", "D13") VAR("e", "SCK") PIN("f", "PC0", "D14") VAR("f", "A0") VAR("f", "ADC0")

static const struct {
    const char *file, *signals, *text;
    bool is_of_program;
    uint64_t pull_ups; // of channel f's levels
    const char *list;  // with a star for a channel that has another use
} lists[] = {
    {"a.ino", AVR, "abcdef", true, 0, "D0 D1 10 11 13 A0"},
    {"a.pde", AVR, "ABCDEF", true, 0, "D0* D1* 10 11 13 A0"},
    {"a.elf", AVR, "aBCdeF|E", true, 1, "PD0 PD1* PB2* PB3 PB5 PC0*"},
    {"a.elf", AVR, "abCdeF|Ecf", true, 1, "PD0 PD1 PB2 PB3 PB5 PC0"},
    {"a.elf", AVR, "abcDe|E", true, 0, "PD0 PD1 PB2 PB3 PB5 PC0"},
    {"a.elf", AVR, "abCdef|DF", true, 0, "PD0 PD1 PB2 PB3 PB5 PC0"},
    {"a.vcd", AVR, "ABCdeF|E", false, 1, "PD0 PD1 PB2 PB3 PB5 PC0"},
    {"a.ino", VAR("a", "D0") VAR("b", "D8"), "AB", true, 0, "D0 D8"},
    {"a.vcd",
     "$var wire 2 a bus [1:0] $end $var wire 33 b wide $end $var real 1 c volts $end " VAR("d",
                                                                                           "go"),
     "ab", false, 0, "bus[0] bus[1] go"},
};

TEST_EACH(each_bit_is_listed_once_by_the_name_that_the_user_knows, COUNT_OF(lists)) {
    Drawing *drawing = drawing_create("TSM6755", lists[turn].text, NULL);
    Text vcd = {0};
    Text names = {0};
    Problem problem;
    Stream stream;
    Waveform waveform = {.stream = &stream, .notes = &names};
    ChannelList list = {.is_of_program = lists[turn].is_of_program};
    const TapEvidence evidence[6] = {[5] = {.weak_levels = lists[turn].pull_ups}};
    text_add(&vcd, "$timescale 1ps $end %s $enddefinitions $end", lists[turn].signals);
    ck_assert(stream_open_memory(&stream, lists[turn].file, vcd.bytes, vcd.length, &problem) &&
              waveform_open(&waveform, &vcd_format, &problem) &&
              channel_list_fill(&list, &waveform, (Wire[MOST_PINS]){{0}}));
    Channels *analysed = channel_list_analyse(&list, &drawing->excerpt, evidence);
    for (uint32_t source = FIRST_CHANNEL; source < FIRST_CHANNEL + list.count; source++) {
        text_add(&names, "%s%s%s", source > FIRST_CHANNEL ? " " : "", list.names[source],
                 analysed->items[source].has_other_use ? "*" : "");
    }
    ck_assert_str_eq(text_of(&names), lists[turn].list);
    channels_destroy(analysed);
    channel_list_free(&list);
    waveform_close(&waveform);
    stream_close(&stream);
    text_free(&names);
    text_free(&vcd);
    drawing_destroy(drawing);
}
