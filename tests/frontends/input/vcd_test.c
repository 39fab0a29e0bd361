#include "frontends/input/waveform/vcd_plain.h"

#include "tests/support/random.h"
#include "tests/support/reading.h"

#include <stdlib.h>

#define HEAD(timescale, variables)                                                                 \
    "$timescale " timescale " $end\n$scope module tb $end\n" variables                             \
    "$upscope $end\n$enddefinitions $end\n"
#define ONE_BIT HEAD("1ps", "$var wire 1 ! a $end\n")

typedef struct {
    const char *text, *signals, *outcome;
} Case;

static const Case dialects[] = {
    {HEAD("\n 10 us\n", "$var wire 1 ! a $end\n") "#3\n1!\n", "a", "30000000:a1"},
    {HEAD("244ns", "$var wire 1 ! a $end\n") "#2\n1!\n", "a", "488000:a1"},
    {HEAD("100 fs", "$var wire 1 ! a $end\n") "#24\n1!\n#26\n0!\n", "a", "2:a1 3:a0"},
    {"$var wire 1 ! a $end $enddefinitions $end #1.5 1!\n", "a", "1500:a1"},
    {ONE_BIT "1!\n#5 0! #6 z! #7 X!", "a", "0:a1 5:a0 6:az 7:ax"},
    {ONE_BIT "#1\r\nU!\r\nL!\r\nW!\r\nH!\r\n-!\r\n", "!a", "1:ax 1:a1 1:ax 1:a0 1:ax"},
    {ONE_BIT "#1\n$comment 1! \xC3\xBC\n#9 $end\nb1 !\n", "tb.a", "1:a1"},
    {ONE_BIT "1!\n#1 $dumpoff x! $end\n#2 $dumpon 0! $end\n", "a", "0:a1 2:p1 2:a0"},
    {HEAD("1ps", "$var wire 4 # v [3:0] $end\n") "b10 #\nbz1 #\nb1000 #\n", "v[3]",
     "0:a0 0:az 0:a1"},
    {HEAD("1ps", "$var wire 4 $ v[1:4] $end\n") "b1000 $\nb0001 $\n", "v[1]", "0:a1 0:a0"},
    {HEAD("1ps", "$var wire 1 ! v [2] $end\n$var wire 1 \" v [3] $end\n") "1!\n0\"\n", "v[3]",
     "0:a0"},
    {HEAD("1ps", "$var wire 1 ! \\a/b$c $end\n") "1!\n", "a/b$c", "0:a1"},
    {HEAD("1ps", "$var wire 1 ! a $end\n$var wire 1 ! alias $end\n") "1!\n", "alias", "0:a1"},
    {HEAD("1ps", "$var real 64 1! r $end\n$var string 1 s s $end\n$var wire 1 ! a "
                 "$end\n") "r1.5e-3 1!\nsIDLE s\n0!\n",
     "a", "0:a0"},
    {HEAD("1ps", "$var reg 2 ! v $end\n") "b0b01 !\n#1\nb0b10 !\n", "v[0]", "0:a1 1:a0"},
    {HEAD("1ps", "$var wire 2 ! v $end\n") "b01\n!\n#1\nb10\r\n  !\n", "v[0]", "0:a1 1:a0"},
    {HEAD("1ps", "$var wire 4 ! \\a[3:0] $end\n") "b1000 !\n", "a[3]", "0:a1"},
    {HEAD("1ps", "$var wire 4 ! \\a[3:0] [3:0] $end\n") "b1000 !\n", "\\a[3:0][3]", "0:a1"},
    {HEAD("1ps", "$scope module \\u.1 $end $var wire 1 ! \\a+b $end $upscope $end\n") "1!\n",
     "tb.\\u.1.\\a+b", "0:a1"},
    {HEAD("1ps", "$var wire 1 ! a $end $var wire 1 \" A $end\n") "1!\n0\"\n", "A,a,!a",
     "0:b1 0:c0 0:a0"},
    {"META samplerate: 1000000\n$date now $end\n" ONE_BIT "#1 1!\n", "a", "1:a1"},
    {"\xEF\xBB\xBF" ONE_BIT "1!\n", "a", "0:a1"},
};

READING_TEST_EACH(each_dialect_is_read, COUNT_OF(dialects)) {
    assert_reads(dialects[turn].text, (ReadOptions){.signals = dialects[turn].signals},
                 dialects[turn].outcome);
}

static const Case faults[] = {
    {ONE_BIT "#5\n1!\n#4\n", "a", "in:8: \"#4\" is before the time above it"},
    {ONE_BIT "1?\n", "a", "in:6: \"1?\" changes a signal that no $var declares"},
    {ONE_BIT "#1x\n", "a", "in:6: \"#1x\" is not a time"},
    {ONE_BIT "#\n", "a", "in:6: \"#\" is not a time"},
    {ONE_BIT "b !\n", "a", "in:6: \"b\" is not a binary value"},
    {ONE_BIT "#184467440737095516160\n", "a", "is past the end"},
    {ONE_BIT "#18446744073709551617\n", "a", "is past the end"},
    {HEAD("1s", "$var wire 1 ! a $end\n") "#18446745\n", "a", "is past the end"},
    {HEAD("1s", "$var wire 1 ! a $end\n") "#18446745.0\n", "a", "is past the end"},
    {ONE_BIT "$enddefinitions $end\n", "a", "in:6: \"$enddefinitions\" comes after"},
    {HEAD("0.1fs", ""), "a", "is not a timescale"},
    {HEAD("1001s", ""), "a", "is not a timescale"},
    {HEAD("1ps", "$end\n"), "a", "in:3: \"$end\" stands among the declarations"},
    {ONE_BIT "b2 !\n", "a", "in:6: \"b2\" is not a binary value"},
    {ONE_BIT "#9999999999999999999999\n", "a", "in:6: \"#9999999999999999999999\" is past the end"},
    {ONE_BIT "1\n#1\n", "a", "in:6: \"1\" changes a signal that no $var declares"},
    {ONE_BIT "$var wire 1 # b $end\n", "a", "in:6: \"$var\" comes after $enddefinitions"},
    {ONE_BIT "hello\nworld\n", "a", "in:6: \"hello\" changes a signal"},
    {ONE_BIT "#1\ndone\n", "a", "in:7: \"done\" is not a time, a value or a keyword"},
    {HEAD("1ps", "$var wire 1 ! a\n$var wire 1 # b $end\n"), "a",
     "in:4: the $var before this has no $end"},
    {HEAD("1ps", "$var wire 1 ! $end\n"), "a", "in:3: a $var needs a type"},
    {HEAD("1ps", "$var wire wide ! a $end\n"), "a", "in:3: a $var needs a type"},
    {HEAD("1ps", "#0\n"), "a", "in:3: \"#0\" stands among the declarations"},
    {HEAD("1ps", "$scope module u $end $var wire 1 ! a $end $upscope $end $scope module v $end "
                 "$var wire 1 # a $end $upscope $end\n"),
     "a", "\"a\" could be tb.u.a, tb.v.a; give more"},
    {HEAD("1 parsec", ""), "a", "in:1: \"1 parsec\" is not a timescale"},
    {"$scope module tb $end\n$var wire 1 ! a", "a", "in:2: the file is cut off before"},
    {HEAD("1ps", "$var wire 4 # v $end\n"), "v", "\"v\" has 4 bits; choose one"},
    {HEAD("1ps", "$var wire 4 # v $end\n"), "v[4]", "has the bits 0 to 3"},
    {HEAD("1ps", "$var wire 1 ! clock $end\n"), "clok", "the nearest is \"clock\""},
};

READING_TEST_EACH(each_fault_is_named, COUNT_OF(faults)) {
    assert_refused(faults[turn].text, (ReadOptions){.signals = faults[turn].signals},
                   faults[turn].outcome);
}

READING_TEST_EACH(a_file_that_is_cut_off_is_read_as_far_as_it_goes, 4) {
    static const char *const texts[] = {ONE_BIT "#100 1!\n#1", ONE_BIT "#100 1!\n0",
                                        ONE_BIT "#100 1!\nb1", ONE_BIT "#100 1!\n$comment so"};
    const Reading *reading = read_waveform(texts[turn], (ReadOptions){.signals = "a"});
    ck_assert_str_eq(text_of(&reading->changes), "100:a1");
    assert_contains(text_of(&reading->notes), "cut off in mid-write");
}

READING_TEST(a_vector_change_with_no_code_is_skipped_with_a_note) {
    const Reading *reading =
        read_waveform(ONE_BIT "#1\nb0101 \n1!\n#2\nb11\n#3\n0!\n", (ReadOptions){.signals = "a"});
    ck_assert_str_eq(text_of(&reading->changes), "1:a1 3:a0");
    assert_contains(text_of(&reading->notes), "code");
}

READING_TEST_EACH(names_and_scopes_have_limits, 4) {
    const bool is_over = turn % 2 != 0;
    Text text = {0};
    for (int depth = 0; turn < 2 && depth < DEEPEST_SCOPE + is_over; depth++) {
        text_add(&text, "$scope module m $end\n");
    }
    text_add(&text, "$var wire 1 # %0*d $end\n", turn < 2 ? 1 : LONGEST_NAME + is_over, 0);
    text_add(&text, "$var wire 1 ! a $end $enddefinitions $end 1!\n");
    const ReadOptions options = {.signals = "a"};
    if (is_over) {
        assert_refused(text_of(&text), options,
                       turn < 2 ? "in:257: scopes may be nested at most 256 deep"
                                : "in:1: a name or a scope's path may have at most 4096 bytes");
    } else {
        assert_reads(text_of(&text), options, "0:a1");
    }
    text_free(&text);
}

READING_TEST(the_users_timescale_stands_in_for_the_files) {
    assert_reads(HEAD("1s", "$var wire 1 ! a $end\n") "#3 1!\n",
                 (ReadOptions){.signals = "a", .timescale_fs = 10000000}, "30000:a1");
}

READING_TEST(sigroks_comment_gives_the_sample_period) {
    const Reading *reading =
        read_waveform("$comment\n Acquisition with 2/8 channels at 4 MHz\n$end\n" ONE_BIT,
                      (ReadOptions){.signals = "a"});
    assert_near((double)reading->sample_period_s, 250e-9, 1e-9);
}

// Codes that end alike, and that hold the characters which start other things.
static const char *const codes[] = {"!!",  "0#",  "x$", "!",    "#", "b!",   "$",  "1",
                                    "a1!", "#12", "z~", "ba1!", "%", "a1!b", "$e", "r"};
enum { WATCHED = 4 };

typedef struct {
    Text text, changes;
    uint32_t watched[WATCHED];
    int64_t time;
} Dump;

static void add_change(Dump *dump, Random *random) {
    // Most lines are about the first few codes, so that there are long stretches to skip.
    const uint32_t code = random_below(random, random_below(random, 4) == 0 ? COUNT_OF(codes) : 3);
    const uint32_t spelling = random_below(random, random_below(random, 8) == 0 ? 15 : 4);
    const char level = "01xzXZuUwW-lLhH"[spelling];
    const bool is_vector = random_below(random, 3) == 0;
    text_add(&dump->text, "%s%.*s%c%s%s", is_vector ? "b" : "",
             is_vector ? (int)random_below(random, 40) : 0,
             "1011001110001111000011111000001111110000", level, is_vector ? " " : "", codes[code]);
    for (uint32_t i = 0; i < WATCHED; i++) {
        if (dump->watched[i] == code) {
            text_add(&dump->changes, "%s%lld:%c%c", dump->changes.length > 0 ? " " : "",
                     (long long)dump->time, 'a' + i, "01xzxzxxxxx0011"[spelling]);
        }
    }
}

static Dump make_dump(Random *random) {
    static const char *const ends[] = {"\n", "\n", "\n", "\n", "\n", "\r\n", " ", "\t\n\n"};
    Dump dump = {0};
    text_add(&dump.text, "$timescale 1ps $end\n");
    for (uint32_t code = 0; code < COUNT_OF(codes); code++) {
        text_add(&dump.text, "$var wire 1 %s s%u $end\n", codes[code], code);
    }
    text_add(&dump.text, "$enddefinitions $end\n");
    for (uint32_t i = 0; i < WATCHED; i++) {
        dump.watched[i] = 3 + 3 * i + random_below(random, 3);
    }
    for (uint32_t item = 0; item < 3000; item++) {
        const uint32_t kind = random_below(random, 60);
        if (kind == 0) {
            text_add(&dump.text, "$comment\n1%s\n#1\n$end", codes[dump.watched[0]]);
        } else if (kind < 4) {
            dump.time += random_below(random, 1000);
            text_add(&dump.text, "#%lld", (long long)dump.time);
        } else {
            add_change(&dump, random);
        }
        text_add(&dump.text, "%s", ends[random_below(random, COUNT_OF(ends))]);
    }
    text_add(&dump.text, "\n");
    return dump;
}

READING_TEST_EACH(neither_the_sieve_nor_the_end_of_a_buffer_changes_the_events, 20) {
    SieveFunction *const sieves[] = {NULL, sieve_portable, sieve_best()};
    Random random = {(uint64_t)turn};
    Dump dump = make_dump(&random);
    char signals[64];
    char last_line[64];
    snprintf(signals, sizeof signals, "s%u,s%u,s%u,s%u", dump.watched[0], dump.watched[1],
             dump.watched[2], dump.watched[3]);
    uint32_t lines = 1;
    for (const char *at = text_of(&dump.text); *at != '\0'; at++) {
        lines += *at == '\n';
    }
    snprintf(last_line, sizeof last_line, "in:%u: \"#0\"", lines);
    for (size_t i = 0; i < 4 * COUNT_OF(sieves); i++) {
        const ReadOptions options = {
            .signals = signals,
            .read_size = i < COUNT_OF(sieves) ? 0 : (size_t)random_span(&random, 12),
            .skip = sieves[i % COUNT_OF(sieves)]};
        const Reading *reading = read_waveform(text_of(&dump.text), options);
        ck_assert_msg(strcmp(text_of(&reading->changes), text_of(&dump.changes)) == 0,
                      "trial %zu gave %.200s", i, text_of(&reading->changes));
        // Skipped lines are counted too.
        Text broken = {0};
        text_add(&broken, "%s#0\n", text_of(&dump.text));
        assert_refused(text_of(&broken), options, last_line);
        text_free(&broken);
    }
    text_free(&dump.text);
    text_free(&dump.changes);
}

// clang-format off
static const char *const declarations[][2] = {
    {"$var wire 4 ! a $end $var wire 4 # b [1:4] $end $var wire 4 % c[9:8] $end $var wire 1 & d [2] [3] $end",
     "a[3:0], b[1:4], c[3:0], d[2][3]"},
    {"$var wire 4 ! \\a[9:8] $end $var wire 4 # \\b [9:8] $end $var wire 1 % \\ $end $var wire 4 & [3:0] $end",
     "a[9:8][3:0], b[3:0], \\, [3:0][3:0]"},
    {"$var wire 2 ! a[:1] $end $var wire 2 # b[1:0]x $end $var wire 2 % c[999999999:0] $end $var wire 2 & d[0:999999999] $end",
     "a[:1][1:0], b[1:0]x[1:0], c[999999999:0][1:0], d[0:999999999][1:0]"},
    {"$var real 1 ! a $end $var wire 0 # b $end $var port [1:0] % c $end $var wire 1 $end d $end $var wire 1 $var e $end",
     "a?, b?, c?, d, e"},
    {"$upscope $end $scope module a $end $scope module $end $scope begin b $end $var wire 1 ! x $end $upscope $end $upscope $end "
     "$scope module c $end $var wire 1 ! y $end $upscope $end $upscope $end $comment $var $end $var wire 1 ! z $end",
     "a.b.x, a.c.y, z"}};
// clang-format on

READING_TEST_EACH(a_declaration_gives_a_path_and_a_range, COUNT_OF(declarations)) {
    char text[512];
    snprintf(text, sizeof text, "$date $end %s $enddefinitions $end", declarations[turn][0]);
    assert_text(read_waveform(text, (ReadOptions){0})->signals, declarations[turn][1]);
}

// clang-format off
static const struct {
    const char *start;
    double period_ns;
} rates[] = {
    {"META samplerate: 2000000\r\n", 500},
    {"$comment " VCD_SAMPLE_PERIOD_COMMENT "40 ns $end\n", 40},
    {"$comment " VCD_SAMPLE_PERIOD_COMMENT "0 ns $end\n", 0},
    {"META samplerate: 2000000\n$comment Acquisition with 2/8 channels at 4 MHz $end\n", 500},
    {"META samplerate: fast\nMETA other: 2000000\nOTHER samplerate: 2000000\n", 0},
    {"$comment Acquisition with 2 channels $end $comment 2 channels at 4 MHz $end\n", 0},
    {"$version Acquisition with 2/8 channels at 4 MHz $end\n", 0}};
// clang-format on

READING_TEST_EACH(the_first_stated_sample_rate_holds, COUNT_OF(rates)) {
    char text[512];
    snprintf(text, sizeof text, "%s" ONE_BIT, rates[turn].start);
    const Reading *reading = assert_reads(text, (ReadOptions){0}, "");
    assert_near((double)reading->sample_period_s * 1e9, rates[turn].period_ns, 1e-9);
    assert_text(reading->printed, "");
}

READING_TEST(a_timescale_of_1_s_is_suspect_unless_the_user_gives_it) {
    ck_assert(read_waveform(HEAD("1s", ""), (ReadOptions){0})->counts_seconds);
    ck_assert(!read_waveform(HEAD("1ms", ""), (ReadOptions){0})->counts_seconds);
    ck_assert(!read_waveform(HEAD("1s", ""), (ReadOptions){.timescale_fs = 1000 * LEDSIM_S})
                   ->counts_seconds);
}

#define CUT_OFF(time)                                                                              \
    "the file is cut off in mid-write; it is simulated as far as it goes, to " time "\n"
#define SKIPPED(count) "skipped " count " with no code, which old Verilator writes\n"

// What follows the declaration of "a", its changes, and the notes.
// clang-format off
static const char *const noted[][3] = {
    {"$dumpvars 1! $end", "0:a1", ""},
    {"$dumpvars 1!\n", "0:a1", CUT_OFF("0 ns")},
    {"$dumpall 1!\n", "0:a1", CUT_OFF("0 ns")},
    {"$dumpon 1!\n", "0:p1 0:a1", CUT_OFF("0 ns")},
    {"$dumpvars 1!\n#5 0!\n", "0:a1 5:a0", ""},
    {"#1 $dumpoff x! $end 1! #2 $dumpon x! $end #3 $dumpoff $end #4 $dumpon $end\n", "1:a1 2:p1 2:ax 4:p0",
     "the dump is switched off at 0.001 ns; the pins keep their levels while it is off\n"},
    {"b1 \n1!\nB0\n#2\nb1\n", "0:a1", SKIPPED("3 vector changes")},
    {"b1\n1!\n", "0:a1", SKIPPED("1 vector change")},
    {"b1 \n!\n0\n!\n", "0:a1 0:a0", ""},
    {"B1\t!\nr0 !\nR0 !\nS0 !\n", "0:a1", ""}};
// clang-format on

READING_TEST_EACH(what_is_odd_among_the_changes_gets_a_note, COUNT_OF(noted)) {
    char text[512];
    snprintf(text, sizeof text, ONE_BIT "%s", noted[turn][0]);
    assert_text(assert_reads(text, (ReadOptions){.signals = "a"}, noted[turn][1])->notes,
                noted[turn][2]);
}

READING_TEST(a_value_with_a_space_does_not_take_a_valid_line_for_its_code) {
    assert_reads(
        HEAD("1ps", "$var wire 1 ! a $end $var wire 2 1! v $end\n") "b11 \n1!\n#1\nb10\n1!\n",
        (ReadOptions){.signals = "a,v[1]"}, "0:a1 1:b1");
}

READING_TEST(comments_are_passed_on_and_weak_levels_counted) {
    const ReadOptions options = {.signals = "a"};
    const Reading *reading = assert_reads(
        ONE_BIT "h!\n#5 $comment a\n  b $end l! H! $comment c $end\n", options, "0:a1 5:a0 5:a1");
    assert_text(reading->comments, "5:a b;5:c;");
    assert_text(reading->evidence, "a weak 2");
    assert_refused(ONE_BIT "$comment stop $end\n", options, "a comment stops it");
}

READING_TEST(a_nul_byte_is_refused) {
    static const char text[] = ONE_BIT "1!\n\0\n";
    assert_refused(text, (ReadOptions){.signals = "a", .size = sizeof text - 1},
                   "in:7: \"\" is a NUL byte");
}

// Lines in a pipe, and whether each is what the simulator printed.
// clang-format off
static const struct {
    const char *line;
    bool is_chatter;
} piped[] = {
    {"#1.5 1% b10 % b0b1 % r1e3 % sIDLE % x %", false}, {" \t$dumpall 1% $end\r", false}, {"", false},
    {"$comment 1 byte $end", false}, {"b10", false}, {"b10\n%", false},
    {"# 1", true}, {"#1 done", true}, {"#1st", true}, {"$finish called", true}, {"$end of test", true}, {"1 byte", true},
    {"100%", true}, {"1", true}, {"bad %", true}, {"b %", true}, {"b10 ok", true}, {"rate %", true}, {"q1 %", true},
    {"101 %", true}, {"sent", true}, {"1% \x1B", true}};
// clang-format on

READING_TEST_EACH(what_a_simulator_prints_into_the_pipe_is_passed_on, COUNT_OF(piped)) {
    char text[512];
    snprintf(text, sizeof text,
             HEAD("1ps", "$var wire 1 ! a $end $var wire 1 %% b $end\n") "%s\n#9\n1!\n",
             piped[turn].line);
    const Reading *reading = assert_reads(
        text, (ReadOptions){.signals = "a", .is_pipe = true, .skip = sieve_best()}, "9:a1");
    ck_assert_msg((reading->printed.length > 0) == piped[turn].is_chatter, "%s", piped[turn].line);
}

READING_TEST(a_simulator_may_print_above_and_among_the_declarations) {
    static const char text[] = "1\n2\n3\n4\n5\n6\n7\n8\n" HEAD(
        "1ps", "$time is 0\r\nhi\n$var wire 1 ! a $end\n") "so far\n#5 1!\n";
    const Reading *reading =
        assert_reads(text, (ReadOptions){.signals = "a", .is_pipe = true}, "5:a1");
    assert_text(reading->printed, "1\n2\n3\n4\n5\n6\n7\n8\n$time is 0\nhi\nso far\n");
    assert_text(reading->notes, "passed on 11 lines of the pipe as not VCD, to standard error\n");
    assert_refused("hi\n" ONE_BIT "hi\n#5\n#4\n", (ReadOptions){.signals = "a", .is_pipe = true},
                   "in:9: \"#4\"");
    assert_text(assert_reads(ONE_BIT "$comment\nhi\n$end\n#5\n1",
                             (ReadOptions){.signals = "a", .is_pipe = true}, "")
                    ->printed,
                "");
}

// Times of every length, and codes of one to three characters for more signals than a small table
// holds.
READING_TEST_EACH(a_dense_dump_has_its_exact_times, 4) {
    Random random = {(uint64_t)turn};
    Text text = {0};
    Text changes = {0};
    text_add(&text, "$timescale %s $end\n", turn % 2 == 0 ? "1ps" : "10ps");
    for (uint32_t code = 0; code < 200; code++) {
        text_add(&text, "$var wire 1 %u s%u $end\n", code, code);
    }
    text_add(&text, "$enddefinitions $end\n");
    for (int64_t step = 0, ticks = 0; step < 900; step++) {
        ticks += random_span(&random, (uint32_t)(1 + step / 16));
        text_add(&text, "#%lld\n", (long long)ticks);
        for (uint32_t lines = random_below(&random, 8); lines > 0; lines--) {
            const uint32_t pin = random_below(&random, 8);
            const uint32_t level = random_below(&random, 2);
            text_add(&text, "%u%u\n", level,
                     (const uint32_t[]){1, 12, 123, 2, 21, 3, 13, 124}[pin]);
            text_add(&changes, pin < 4 ? " %lld:%c%u" : "",
                     (long long)ticks * (turn % 2 == 0 ? 1 : 10), 'a' + pin, level ^ (pin == 3));
        }
    }
    ReadOptions options = {.signals = "s1,s12,s123,!s2", .skip = turn < 2 ? NULL : sieve_best()};
    ck_assert(strcmp(text_of(&read_waveform(text.bytes, options)->changes), changes.bytes + 1) ==
              0);
    options.most_batches = 1;
    assert_refused(text.bytes, options, "the feed is full");
    text_free(&text);
    text_free(&changes);
}

// A line about a signal that is not declared shows whether the sieve is in use.
READING_TEST(the_sieve_skips_lines_unless_a_value_has_lacked_its_code) {
    ReadOptions options = {.signals = "a", .skip = sieve_best(), .read_size = 8};
    assert_reads(ONE_BIT "#1\n0?\n1!\n", (ReadOptions){.signals = "a", .skip = sieve_best()},
                 "1:a1");
    assert_refused(ONE_BIT "#0 1\n!\n#1\n#2\n#3\n#4\n0?\n1!\n", options, "no $var declares");
    options.read_size = 0;
    assert_refused(ONE_BIT "#1 b1\n!\n#1\n0?\n1!\n", options, "no $var declares");
}

READING_TEST(reading_stops_at_the_end_time) {
    ck_assert_int_eq(assert_reads(ONE_BIT "#4\n1!\n#5\n0!\n#6\n1!\n",
                                  (ReadOptions){.signals = "a", .until = 5}, "4:a1 5:a0")
                         ->end,
                     5);
}

// The codes "!" and "ab" are wanted, "%" is not, and "?" is left to the parser. Each text has "|"
// where its fast path must stop.
typedef enum { SIEVE, PLAIN, VECTOR } FastPath;

// clang-format off
static const struct {
    FastPath path;
    const char *lines;
} stops[] = {
    {SIEVE, "0%\n1b\nx!%\nzbb\nb101 a\n1qb\n0%!\n0a1!\n1ar\n1ac\n0% 1%\n0#\n|"},
    {SIEVE, "0%\n|1!\n"}, {SIEVE, "0%\n|z!\r\n"}, {SIEVE, "|b1 !\n"}, {SIEVE, "0%\n|1ab\n"}, {SIEVE, "0%\n|0% H! 0%\n"},
    {SIEVE, "0%\n|#5\n"}, {SIEVE, "0%\n|0% $end\n"}, {SIEVE, "0%\n|r1 %\n"},
    {SIEVE, "0%\n|b0000000000000000000000000000000000000000000000000000000000000000000000 !\n"},
    {PLAIN, "#5\n1!\n0ab\n#12345678\n#123456789\n#123456790\n#223456790\n#1234567890123456\n|"},
    {PLAIN, "0%\n0%\n0%\n#1\n0%\n0%\n0%\n0%\n|0%\n"},
    {PLAIN, "#5\n|#4\n"}, {PLAIN, "#15\n|#1x\n"}, {PLAIN, "#15\n|#1:\n"}, {PLAIN, "|#\n"}, {PLAIN, "|#5 1!\n"},
    {PLAIN, "|#12345678901234567\n"}, {PLAIN, "|x!\n"}, {PLAIN, "|1?\n"}, {PLAIN, "|1abc\n"},
    {VECTOR, "b10 %\n|b10 %\n"}, {VECTOR, "|b10 !\n"}, {VECTOR, "|b10 ?\n"}, {VECTOR, "|b10\n"}, {VECTOR, "|r10 %\n"},
    {VECTOR, "b10 %%\n|"}, {VECTOR, "|b10 %% 1!\n"}, {VECTOR, "|b1\t!\tb1 %\n"}};
// clang-format on

LEAK_TEST_EACH(a_fast_path_takes_all_the_lines_that_it_can, 2 * COUNT_OF(stops)) {
    const char *lines = stops[turn / 2].lines;
    const int stop = (int)strcspn(lines, "|");
    char buffer[3 * STREAM_MARGIN] = {[STREAM_MARGIN - 1] = '\n'};
    char *start = buffer + STREAM_MARGIN;
    const char *limit =
        start + snprintf(start, STREAM_MARGIN, "%.*s%s", stop, lines, lines + stop + 1);
    Sieve sieve = {0};
    PlainReader plain;
    Feed feed = {.until = LEDSIM_NEVER};
    uint64_t count = 0;
    sieve_add(&sieve, "!", 1);
    sieve_add(&sieve, "ab", 2);
    sieve_add(&sieve, "qr", 2);
    plain_init(&plain, VCD_FS_PER_PS);
    plain_add(&plain, "!", 1, 0);
    plain_add(&plain, "ab", 2, 1);
    plain_add(&plain, "%", 1, PLAIN_UNWANTED);
    plain_add(&plain, "%%", 2, PLAIN_UNWANTED);
    const char *at =
        stops[turn / 2].path == PLAIN ? plain_read(&plain, start, limit, &feed, &count)
        : stops[turn / 2].path == VECTOR
            ? plain_skip_vector(&plain, start, &count)
            : (turn % 2 == 0 ? sieve_portable : sieve_best())(&sieve, start, limit, &count);
    ck_assert_int_eq(at - start, stop);
    const char *last_time = memrchr(lines, '#', (size_t)stop);
    ck_assert_int_eq(feed.now, last_time != NULL ? strtoll(last_time + 1, NULL, 10) : 0);
    for (int i = 0; i < stop; i++) {
        count -= lines[i] == '\n';
    }
    ck_assert_uint_eq(count, 0);
    plain_free(&plain);
}
