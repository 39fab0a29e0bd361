// Which format a file has, and what is done alike for all of them.
#include "frontends/input/waveform/formats.h"

#include "tests/support/reading.h"

#define BYTES(text) text, sizeof(text) - 1

// clang-format off
static const struct {
    const char *name, *start;
    size_t size;
    const WaveformFormat *format;
} files[] = {
    {"a", BYTES("\0\0\0\0\0\0\0\1\x49"), &fst_format},
    {"a", BYTES("\xFE\0\0\0\0\0\0\0\1"), &fst_format},
    {"a", BYTES("\xFE\0\0\0"), NULL},
    {"a", BYTES("PK\3\4"), &sigrok_format},
    {"a", BYTES("PK\3\4 meta.json"), &saleae_format},
    {"a", BYTES("PK\3\4 digital-0.bin"), &saleae_format},
    {"a", BYTES("<SALEAE>"), &saleae_format},
    {"a", BYTES("\x7F Data save"), &saleae_format},
    {"a.sal", BYTES("x"), &saleae_format},
    {"a.logicdata", BYTES("x"), &saleae_format},
    {"a", BYTES("Data save meta.json"), NULL},
    {"a", BYTES("\x7F"), NULL},
    {"a", BYTES("\n  $date"), &vcd_format},
    {"a", BYTES("a\nb\nc\nd\ne\nf\ng h\n\n $var"), &vcd_format},
    {"a", BYTES("a\nb\nc\nd\ne\nf\ng\nh\n$var"), NULL},
    {"a", BYTES("a $var\n$variable"), NULL},
    {"a", BYTES("1 SPI: MISO data: 00"), &decoded_format},
    {"a", BYTES("1 SPI: MOSI transfer: 00"), &decoded_format},
    {"a", BYTES("# spi-1: 4D"), NULL},
    {"a", BYTES("{\"name\": \"spi-1: 4D\"}"), NULL},
    {"a", BYTES("title\r\n\r\n -1 0\r\n"), &csv_format},
    {"a", BYTES("low;high"), &csv_format},
    {"a", BYTES("low|high"), &csv_format},
    {"a", BYTES("\"Record Length\""), &csv_format},
    {"a.csv", BYTES("x"), &csv_format},
    {"a.tsv", BYTES("x"), &csv_format},
    {"a", BYTES("bytes 1 2 3\n1\n"), NULL},
    {"a.stim", BYTES("0,1"), NULL},
    {"a.csv", BYTES("0,1\n\0"), NULL},
    {"a.csv", BYTES(" {\n0,1"), NULL}};
// clang-format on

LEAK_TEST_EACH(a_format_is_told_by_its_start_or_its_name, COUNT_OF(files)) {
    Stream head;
    Problem problem;
    ck_assert(
        stream_open_memory(&head, files[turn].name, files[turn].start, files[turn].size, &problem));
    ck_assert(waveform_peek(&head, &problem) && waveform_format_of(&head) == files[turn].format);
    stream_close(&head);
}

READING_TEST(what_cannot_be_read_is_told_so) {
    assert_refused("", (ReadOptions){0}, "in:1: the file is empty");
    assert_refused("<SALEAE>", (ReadOptions){0}, "choose File > Export Data,");
    assert_refused("\x7F Data save", (ReadOptions){0}, "choose Options > Export data,");
}

// The edges of each net's bits, from the lowest, and the time of the end.
static void assert_edges(uint32_t widest, ledsim_time until, const char *last_line,
                         const char *expected) {
    Text text = {0};
    Text counts = {0};
    Stream stream;
    Problem problem;
    Activity activity = {0};
    Waveform waveform = {.stream = &stream, .notes = &counts};
    text_add(&text,
             "$timescale 1ps $end $var wire 1 a a $end $var wire 2 v v $end $var real 1 r r $end "
             "$var wire 1 a alias $end $var wire 1 b b $end $enddefinitions $end\n"
             "#0 1a b00 v 0b #1 0a b01 v #2 0a b10 v #3 1a $dumpoff xa $end #4 $dumpon 0a $end zb "
             "#5 1b\n%s\n",
             last_line);
    ck_assert(stream_open_memory(&stream, "in", text.bytes, text.length, &problem) &&
              waveform_peek(&stream, &problem) && waveform_open(&waveform, &vcd_format, &problem));
    const bool is_counted = waveform_count_edges(&waveform, widest, until, &activity, &problem);
    for (uint32_t net = 0; net < waveform.signals.net_count; net++) {
        for (uint32_t bit = 0; bit < activity.nets[net].width; bit++) {
            text_add(&counts, "%d", (int)activity.bits[activity.nets[net].first + bit].edges);
        }
        text_add(&counts, ",");
    }
    text_add(&counts, "%d", (int)activity.end);
    ck_assert_str_eq(is_counted ? counts.bytes : "refused", expected);
    activity_free(&activity);
    waveform_close(&waveform);
    stream_close(&stream);
    text_free(&counts);
    text_free(&text);
}

LEAK_TEST(only_direct_changes_between_0_and_1_count_as_edges) {
    assert_edges(2, LEDSIM_NEVER, "#6 0b", "2,21,,1,6");
    assert_edges(1, 1, "", "1,,,0,1");
    assert_edges(1, LEDSIM_NEVER, "#1", "refused");
}
