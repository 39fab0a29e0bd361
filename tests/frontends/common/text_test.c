#include "frontends/common/text.h"

#include "frontends/common/arena.h"
#include "frontends/common/causes.h"
#include "frontends/common/part.h"
#include "frontends/common/problem.h"
#include "frontends/common/string_list.h"
#include "frontends/common/user_signals.h"
#include "tests/support/leaks.h"

#include <stdlib.h>

LEAK_TEST(control_characters_and_broken_utf8_are_shown_as_text) {
    Text safe = {0};
    text_add_safely(
        &safe, "\033[2J\xC2\x9B \xC3\xBC \xFF\xED\xA0\x80\n~\x7F\xC2\xA0\xEF\xBF\xBE\xEF\xBF\xBF");
    ck_assert_str_eq(text_of(&safe),
                     "\\x1B[2J\\xC2\\x9B \xC3\xBC \\xFF\\xED\\xA0\\x80\n~\\x7F\xC2\xA0"
                     "\\xEF\\xBF\\xBE\\xEF\\xBF\\xBF");
    text_clear(&safe);
    ck_assert_str_eq(text_of(&safe), "");
    text_free(&safe);
}

TEST(a_code_point_is_read_only_in_its_shortest_form) {
    static const struct {
        const char *bytes;
        uint32_t point;
        long length;
    } cases[] = {{"\x7F", 0x7F, 1},           {"\xC2\x80", 0x80, 2},
                 {"\xE2\x82\xAC", 0x20AC, 3}, {"\xF4\x8F\xBF\xBF", 0x10FFFF, 4},
                 {"\x80", NOT_UTF8, 1},       {"\xC1\xBF", NOT_UTF8, 1},
                 {"\xE2\x82", NOT_UTF8, 1},   {"\xF4\x90\x80\x80", NOT_UTF8, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *at = cases[i].bytes;
        ck_assert_uint_eq(next_code_point(&at), cases[i].point);
        ck_assert_int_eq(at - cases[i].bytes, cases[i].length);
    }
}

TEST(a_shell_gets_back_the_argument_that_was_quoted) {
    static const char *const cases[][2] = {
        {"a/b.c=1", "a/b.c=1"}, {"", "''"}, {"a b", "'a b'"}, {"it's", "'it'\\''s'"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Text text = {0};
        text_add_shell_word(&text, cases[i][0]);
        ck_assert_str_eq(text_of(&text), cases[i][1]);
        text_free(&text);
    }
}

TEST(texts_are_compared_in_the_letter_case_that_the_name_says) {
    char padded[] = " \t a b\r\n";
    ck_assert(starts_with("abc", "ab") && !starts_with("Abc", "ab") &&
              starts_with_any_case("Abc", "aB"));
    ck_assert(ends_with("abc", "bc") && ends_with("bc", "bc") && !ends_with("aBc", "bc") &&
              !ends_with("c", "bc"));
    ck_assert(ends_with_any_case("aBc", "bC") && !ends_with_any_case("c", "bc") &&
              !ends_with_any_case("abc", "ab"));
    ck_assert(has_extension("a.b.VCD", ".vcd") && !has_extension("vcd", ".vcd") &&
              !has_extension("a.vcd.gz", ".vcd"));
    ck_assert(is_one_of("TWO", "one two") && !is_one_of("tw", "one two") &&
              !is_one_of("", "one two"));
    ck_assert_str_eq(trim(padded), "a b");
    ck_assert(*plural(0) == 's' && *plural(1) == '\0');
}

TEST(the_nearest_name_takes_the_fewest_edits) {
    static const struct {
        const char *typed, *best;
        size_t distance;
    } cases[] = {{"FORMAT", "format", 0}, {"ofrmat", "format", 1}, {"fomrat", "format", 1},
                 {"fnt", "font", 1},      {"fonts", "font", 1},    {"pant", "part", 1},
                 {"fart", "part", 1},     {"", "part", 4},         {"xxformat", "format", 2},
                 {"oxnt", "font", 2}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Nearest nearest = nearest_of(cases[i].typed, "part font format");
        ck_assert_str_eq(nearest.best, cases[i].best);
        ck_assert_uint_eq(nearest.distance, cases[i].distance);
    }
}

TEST(a_problem_keeps_its_first_place) {
    Problem problem;
    ck_assert(!FAIL_AT(&problem, "inner", 3, "wrong"));
    problem_place(&problem, "outer", 9);
    ck_assert_str_eq(problem.text, "inner:3: wrong");
    ck_assert(!FAIL_AT(&problem, "outer", 0, "in %s", problem.text));
    ck_assert_str_eq(problem.text, "outer: in inner:3: wrong");
}

LEAK_TEST(a_list_includes_a_string_once_and_ends_with_null) {
    StringList list = {0};
    StringList twice = {0};
    for (const char *const *item = (const char *const[]){"a", "b", "a", "b", "c", NULL};
         *item != NULL; item++) {
        list_include(&list, *item);
        list_include(&list, NULL);
    }
    list_append_all(&twice, &list);
    list_append_all(&twice, &list);
    ck_assert(twice.count == 6 && *twice.items[5] == 'c' && twice.items[6] == NULL);
    list_free(&list);
    list_free(&twice);
    ck_assert(list.count == 0 && list.items == NULL);
}

TEST(a_text_is_cut_at_any_kind_of_line_end) {
    static const char *const lines[] = {"a", "", "b", "c"};
    char text[] = "a\r\n\nb\rc";
    char *rest = text;
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        ck_assert_str_eq(cut_line(&rest), lines[i]);
    }
    ck_assert_ptr_eq(rest, text + sizeof text - 1);
}

TEST(each_cause_has_a_bit_of_its_own) {
    ck_assert_uint_eq(cause_named("held-in-reset"), 1);
    ck_assert_uint_eq(cause_named("blanked"), 2);
    ck_assert_uint_eq(cause_named("random-data"), (CauseSet)1 << 36);
    ck_assert(cause_named("ASLEEP") != 0 && cause_named("awake") == 0);
}

static void count_release(void *count) {
    ++*(int *)count;
}

LEAK_TEST(an_arena_copies_anothers_array_before_it_grows_it) {
    Arena first = {0};
    Arena second = {0};
    int *items = NULL;
    size_t count = 0;
    int released = 0;
    for (int i = 1; i <= 3; i++) {
        *ARENA_APPEND(&first, items, count) = i;
    }
    const int *original = items;
    for (int i = 4; i <= 9; i++) {
        *ARENA_APPEND(&second, items, count) = i;
    }
    ck_assert(first.count == 1 && second.count == 1 && items != original);
    ck_assert(items[0] == 1 && items[2] == 3 && items[8] == 9);
    arena_adopt(&second, &released, count_release);
    arena_free(&first);
    arena_free(&second);
    ck_assert(released == 1 && second.count == 0);
}

TEST(a_frame_reads_as_a_text_but_for_spaces_and_characters_that_look_alike) {
    static const struct {
        const char *expected, *seen;
        bool is_same;
    } cases[] = {{"AB", "AB  ", true},        {"AB", " AB ", false},    {"ABCDE", "ABCD", false},
                 {"ABCD", "AB\nCD", true},    {"A\nC", "A \nC ", true}, {"A\nC", "AB\nC ", false},
                 {"A \n", "A", true},         {"A\nB", "A", false},     {"ABC\nD", "AB\nCD", false},
                 {"A\n", "A \n  \n  ", true}, {"?", "\xC2\xB0", true},  {"?", "~", false},
                 {"A", "\xC2\xB0", false},    {"O", "0", false}};
    ledsim_spec *dots = ledsim_spec_create("HCMS-3966");
    ledsim_spec *digits = ledsim_spec_create("TSM6755");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_msg(part_reads_as(dots, cases[i].expected, cases[i].seen) == cases[i].is_same,
                      "case %zu", i);
    }
    ck_assert(part_reads_as(digits, "O", "0") && !part_reads_as(digits, "8", "0"));
    ledsim_spec_destroy(dots);
    ledsim_spec_destroy(digits);
}

TEST(the_bits_of_a_users_signal_leave_the_feed_as_one_change_a_time) {
    UserSignals signals = {0};
    SignalChange changes[FEED_BATCH];
    const uint32_t flag = user_signals_add(&signals, "flag", 1);
    const uint32_t bus = user_signals_add(&signals, "bus", 3);
    Feed feed = {.count = 7,
                 .batch = {{1, user_signal_bit(bus, 0), LEDSIM_HIGH},
                           {1, 2, LEDSIM_HIGH},
                           {1, user_signal_bit(bus, 2), LEDSIM_Z},
                           {1, user_signal_bit(flag, 0), LEDSIM_LOW},
                           {2, user_signal_bit(bus, 1), LEDSIM_X},
                           {3, user_signal_bit(flag, 0), LEDSIM_HIGH},
                           {4, user_signal_bit(flag, 0), LEDSIM_LOW}}};
    ck_assert(user_signals_find(&signals, "bus") == 1 &&
              user_signals_find(&signals, "Bus") == LEDSIM_NONE);
    ck_assert_uint_eq(user_signals_split(&signals, &feed, changes), 4);
    ck_assert(feed.count == 1 && feed.batch[0].pin == 2);
    ck_assert(changes[0].signal == bus && changes[0].before.unknown == 7);
    ck_assert(changes[0].value.bits == 5 && changes[0].value.unknown == 6);
    ck_assert(changes[3].time == 4 && changes[3].before.bits == 1 && changes[3].value.bits == 0);
}
