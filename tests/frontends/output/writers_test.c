// The outputs that grow with the run: the VCD and the GIF.
#include "tests/support/leaks.h"
#include "tests/support/played.h"
#include "tests/support/scratch.h"

#include <stdlib.h>

#define PART "part HCMS-3966|"
#define TWO_WRITES(count) "reset|columns 0x55*" count "|columns 0x2A*" count "|select dots|bits 1"

// The changes of the last variable with a name, as "TIME_IN_NS:VALUE ...".
static const char *changes_of(const char *name) {
    static Text changes;
    char *copy = copy_text(scratch_read("out"));
    char code[16] = "";
    long long time = 0;
    text_clear(&changes);
    for (char *rest = copy, *line = NULL; (line = strsep(&rest, "\n")) != NULL;) {
        char own_code[16];
        char own_name[64];
        char *space = strchr(line, ' ');
        if (sscanf(line, "$var %*s %*s %15s %63s", own_code, own_name) == 2 &&
            strcmp(own_name, name) == 0) {
            memcpy(code, own_code, sizeof code);
        } else if (*line == '#') {
            time = strtoll(line + 1, NULL, 10) / LEDSIM_NS;
        } else if (*line == 'b' && strcmp(space + 1, code) == 0) {
            text_add(&changes, "%lld:%.*s ", time, (int)(space - line - 1), line + 1);
        } else if (*line != '\0' && *line != '$' && strcmp(line + 1, code) == 0) {
            text_add(&changes, "%lld:%c ", time, *line);
        }
    }
    free(copy);
    return text_of(&changes);
}

static size_t count_changes(const char *name) {
    size_t count = 0;
    for (const char *at = changes_of(name); *at != '\0'; at++) {
        count += *at == ':';
    }
    return count;
}

LEAK_TEST(a_vcd_has_each_change_once_and_at_its_time) {
    Played *played =
        play_into(OUTPUT_VCD, (Look){0},
                  PART "pin rst=0|wait 1us|pin rst=1|wait 1us|pin blank=x|wait 1us|pin "
                       "blank=z|wait 1us|pin blank=0|"
                       "pin rst=0|wait 9ns|pin rst=1|wait 1us|pin rst=0|wait 9ns|pin rst=1",
                  "sample-period 1ns");
    const char *vcd = scratch_read("out");
    ck_assert(starts_with(vcd, "$version ledsim "));
    assert_tells(vcd, "|$comment ledsim sample period 1000 ps $end|$timescale 1ps $end|$scope "
                      "module display $end|");
    assert_tells(vcd, " dout $end|$scope module ic0 $end|$var reg 160 ");
    assert_tells(vcd, " dot_register [159:0] $end|");
    assert_tells(vcd, " $end|$upscope $end|$scope module findings $end|$var event 1 ");
    assert_tells(vcd, " $end|$upscope $end|$upscope $end|$enddefinitions $end|#0|");
    assert_tells(vcd, "![0:0]");
    assert_tells(vcd, "!$dumpon");
    ck_assert_str_eq(changes_of("blank"), "0:0 2000:x 3000:z 4000:0 ");
    ck_assert_str_eq(changes_of("reset_width"), "4009:1 5018:1 ");
    ck_assert_str_eq(changes_of("clock_high"), "");
    ck_assert_uint_eq(count_changes("dout"), 1);
    ck_assert_str_eq(played->result->notes, "");
    played_destroy(played);
}

TEST(a_vcd_lasts_to_the_end_and_has_the_findings_that_come_with_it) {
    Played *played = play_into(OUTPUT_VCD, (Look){0}, "part TSM6755|bits 1 0 1|wait 1s", "");
    char end[64];
    snprintf(end, sizeof end, "%lld:1 ",
             (long long)(ledsim_now(played->result->display) / LEDSIM_NS));
    ck_assert_str_eq(changes_of("incomplete_frame"), end);
    assert_tells(scratch_read("out"), "!dout");
    assert_tells(scratch_read("out"), "!$comment");
    played_destroy(played);
}

// At 100 kHz, a row has 0.64 ms.
TEST(a_vcd_follows_the_rows_for_a_second_after_each_change_of_a_pin) {
    Played *played = play_into(OUTPUT_VCD, (Look){0}, PART "control 0x4D|wait 5s|pin din=0|wait 5s",
                               "set fosc=100kHz");
    assert_near((double)count_changes("row"), 2 * 1000 / 0.64, 0.003);
    ck_assert_ptr_null(strstr(changes_of("control_word_0"), ":x "));
    assert_contains(changes_of("row"), ":x 5000");
    assert_tells(played->result->notes, "once the pins have been still for 1 s, the VCD has x");
    assert_tells(played->result->notes, "!itself|once");
    played_destroy(played);
}

TEST_EACH(a_vcd_follows_the_first_eight_ics_at_each_clock_and_the_rest_between_writes, 2) {
    Played *played = play_into(
        OUTPUT_VCD, (Look){0},
        turn == 0 ? PART "chain 8|" TWO_WRITES("160") : PART "chain 9|" TWO_WRITES("180"), "");
    ck_assert(turn == 0 ? count_changes("dot_register") > 1000
                        : count_changes("dot_register") < 12);
    ck_assert_uint_eq(count_changes("dot_latch"), 3);
    assert_contains(changes_of("dot_latch"), ":0101010101");
    ck_assert(ends_with(changes_of("dot_register"), "001010100 "));
    assert_tells(played->result->notes,
                 turn == 0 ? "!the VCD" : "the VCD follows ICs 0 to 7 at every change");
    played_destroy(played);
}

#ifdef HAVE_CGIF
// Each frame's hundredths of a second.
static void list_delays(Text *delays) {
    enum { HEADER_AND_PALETTE = 13 + 3 * 256, EXTENSION = 0x21, TIMING = 0xF9, END = 0x3B };
    FILE *file = must_have(fopen(scratch_path("out"), "r"));
    fseek(file, HEADER_AND_PALETTE, SEEK_SET);
    for (int kind = 0; (kind = fgetc(file)) != END && kind != EOF;) {
        const bool is_timing = kind == EXTENSION && fgetc(file) == TIMING;
        uint8_t block[UINT8_MAX];
        fseek(file, kind == EXTENSION ? 0 : 10, SEEK_CUR);
        for (int size = 0; (size = fgetc(file)) > 0 && fread(block, (size_t)size, 1, file) == 1;) {
            text_add(delays, is_timing ? "%d " : "", block[1] + 256 * block[2]);
        }
    }
    text_add(delays, fgetc(file) == EOF && ftell(file) > HEADER_AND_PALETTE ? "end" : "");
    fclose(file);
}

// The last picture gets two hundredths more, so that it shows even if the run ends with it.
static const char *const animations[][2] = {
    {PART "wait 1s", "102 end"},
    {PART "text A|wait 1s|text B", "100 2 end"},
    {PART "wait 504ms|text A|wait 502ms|text B|wait 1s", "50 51 102 end"},
    {PART "text A|wait 1s|text B|wait 4ms|text C|wait 1s", "100 102 end"},
    {PART "text A|wait 1s|text B|wait 1ms|text A|wait 1s", "202 end"},
    {PART "text A|wait 700s", "65534 4468 end"}};

LEAK_TEST_EACH(a_gif_gives_each_picture_its_time, COUNT_OF(animations)) {
    Played *played = play_into(OUTPUT_GIF, (Look){STYLE_FLAT, 0.2, 1}, animations[turn][0], "");
    Text delays = {0};
    list_delays(&delays);
    ck_assert_str_eq(text_of(&delays), animations[turn][1]);
    text_free(&delays);
    played_destroy(played);
}

static const char *const long_runs[][2] = {
    {PART "wait 24h", "met"},
    {PART "wait 24.01h", "a GIF may last at most 24 hours"},
    {"part TSM6755|repeat 15001|text 8|wait 70ms|text ' '|wait 70ms|end", "at most 30000 frames"}};

TEST_EACH(a_gif_has_a_bound_on_its_time_and_on_its_frames, COUNT_OF(long_runs)) {
    Played *played = play_into(OUTPUT_GIF, (Look){STYLE_FLAT, 0.05, 1}, long_runs[turn][0], "");
    assert_tells(played_outcome(played), long_runs[turn][1]);
    played_destroy(played);
}
#endif
