// The numbers that each language's text stands for, before any is taken for a glyph.
#include "frontends/job/font/memory_file.h"
#include "frontends/job/font/preprocessor.h"
#include "frontends/job/font/source.h"

#include "tests/support/leaks.h"

#include <inttypes.h>
#include <stdlib.h>

// Entries in hexadecimal, with "-" for one that is left out, "|" between groups and ";" after a
// table. A table with characters as keys starts with "'", and one with a stray ends with
// "?STRAY:LINE".
static void describe(const Table *table, Text *text) {
    size_t first = 0;
    while (table->has_character_keys && table->entries[first].line == 0) {
        first++;
    }
    text_add(text, table->has_character_keys ? "'%c " : "", (int)(first / table->group));
    for (size_t i = first; i < table->count; i++) {
        text_add(text, "%s",
                 i == first                                  ? ""
                 : table->group > 1 && i % table->group == 0 ? "|"
                                                             : " ");
        text_add(text, table->entries[i].line > 0 ? "%" PRIX64 : "-", table->entries[i].value);
    }
    text_add(text, table->stray_line > 0 ? "?%s:%u;" : ";", table->stray, table->stray_line);
}

static void assert_tables(SourceLanguage language, const char *source, const char *expected) {
    Token *tokens = must_have(tokens_read(source, language));
    Scope scope = {.language = language};
    Token *left = preprocess(tokens, &scope);
    Tables tables = {0};
    Text text = {0};
    if (language == LANGUAGE_COE) {
        memory_file_read_coe(left, &tables);
    } else if (language == LANGUAGE_MIF) {
        memory_file_read_mif(left, &tables);
    } else if (language != LANGUAGE_C || !memory_file_read_plain(left, &tables)) {
        source_find_tables(left, &scope, &tables);
    }
    for (size_t i = 0; i < tables.count; i++) {
        describe(&tables.items[i], &text);
    }
    for (size_t i = 0; i < scope.guess_count; i++) {
        const Guess *guess = &scope.guesses[i];
        text_add(&text, " %.*s %u-%u", (int)guess->macro->length, guess->macro->text,
                 guess->first_line, guess->last_line);
    }
    ck_assert_msg(strcmp(text_of(&text), expected) == 0, "%s\ngives %s", source, text_of(&text));
    text_free(&text);
    tables_free(&tables);
    free(scope.constants);
    free(scope.guesses);
    free(left);
    free(tokens);
}

// clang-format off
static const char *const c[][2] = {
    {"f[] = {10, 0x1fU, 0X2, 0b11, B101, 017, 0, 1'0, 3ul, 0xFFFFFFFFFFFFFFFF}", "A 1F 2 3 5 F 0 A 3 FFFFFFFFFFFFFFFF;"},
    {"f[] = {1, 'A', '\\n', '\\x41', '\\101', '\\0', '\\'', '\\\\', '\xC3\xA9'}", "1 41 A 41 41 0 27 5C E9;"},
    {"f[] = {0x10000000000000000, 1}", "- 1?0x10000000000000000:1;"},
    {"f[] = {1,\n09}", "1 0?09:2;"},
    {"f[] = {_1, B2, 0x, 1}", "- - - 1?_1:1;"},
    {"f[] = {1 + 2 * 3, (1 + 2) * 3, 7 - 2 - 1, 7 / 2, 7 % 4, 1 / 0, 1 << 2 + 1, 12 >> 1, 3 | 5, 3 & 5, 3 ^ 5}", "7 9 4 3 3 0 8 6 7 1 6;"},
    {"f[] = {2 || 0, 0 || 2, 0 || 0, 2 && 1, 2 && 0, 0 && 2, !2, !0, -1, ~1, +1}", "1 1 0 1 0 0 0 1 FF FE 1;"},
    {"f[] = {1 < 2, 2 < 2, 2 <= 2, 3 <= 2, 2 > 1, 2 > 2, 2 >= 2, 1 >= 2, 2 == 2, 1 == 2, 1 != 2, 2 != 2}", "1 0 1 0 1 0 1 0 1 0 1 0;"},
    {"f[] = {(const unsigned char)1, static_cast<uint8_t>(2), byte(3), 4 + (int)1}", "1 2 3 5;"},
    {"f[] = {1 +, g(1, {2}), 3 4, 5}", "- - 3 5?1:1;"},
    {"const int a = 2; int b = 3; constexpr int c = 4; f[] = {a, c, b, 1}", "2 4 - 1?b:1;"},
    {"f[][3] = {{1}, {2, 3, 4}, [3 ... 4] = {[1] = 5, 6}, {7}}", "1 - -|2 3 4|- - -|- 5 6|- 5 6|7 - 0;"},
    {"f[] = {{'A', 1, 2}, {'B', {3}}}", "'A 1 2|3 0;"},
    {"f[] = {{1, {2, 3}}, {.w = 4, .d = {5}}, \"ab\" \"cd\"}", "1 2 3 -|4 5 - -|61 62 63 64;"},
    {"a[] = {1}, b[] = {7, 7}; c[2] {3, 1}; if (d) {4;}", "7 7;3 1;"},
    {"f = {1, {1, 1, 1, 1, 1, 1, 1, 1, 1, 2}}", "1 - - - - - - - - -|1 1 1 1 1 1 1 1 1 2;1 1 1 1 1 1 1 1 1 2;"},
    {"f[] = {1, /* 2,\n*/ 3, // 4 \\\n5, \\\n6\r, x} /* 7", "1 3 5 6 0?x:4;"},
    {"{1, 2}, {3}", "1 2|3 0;"},
    {"#define A 1 + \\\r\n 1\n#define B 1, 2\n# define C(x) 3\nf[] = {A, B, C, 1}", "2 - - 1?B:5;"},
    {"f[] = {\n#if 0\n#if 1\n1,\n#else\n2,\n#endif\n#define A\n#elif 1\n3,\n#elif 1\n4,\n#else\n5,\n#endif\n#ifndef A\n6,\n#endif\n7}", "3 6 7; A 16-18"},
    {"#define A\nf[] = {\n#if defined A && !defined(B)\n1,\n#if C\n2,\n#endif\n#endif\n#ifdef A\n3,\n#endif\n4}\n#endif\n#else", "1 3 4; B 3-8 C 5-7"},
    {"#ifndef G\n#define G\n#ifndef H\n#define I\nf[] = {1, 2};\n#endif\n#endif", "1 2; H 3-6"},
    {"ff 1_0 // x\n@5 0A 11", "FF 10 - - - A 11;"},
    {"10 11", "10 11;"},
    {"@1 101 1_1", "- 5 3;"},
    {"1 xx 2", "1 0 2?xx:1;"},
    {"@2000 1 @0 2 3", "2 3;"},
    {"f[] = {1,\n#if defined(1) || 1\n2,\n#endif\n4}", "1 4;"},
    {"a={1,0};b={1,0};c={1,0};d={1,0};e={1,0};f={1,0};g={1,0};h={1,0};i={1,0};j={1,0};k={1,0};l={1,0};m={3,0};", "3 0;1 0;1 0;1 0;1 0;1 0;1 0;1 0;1 0;1 0;1 0;1 0;"},
    {"f[] = {1, - - - - - - - - - - - - - - + 2, - - - - - - - - - - - - - - - - 3, 4}", "1 2 - 4?-:1;"},
    {"f[] = {1, byte(2, 8), (3, 4)}", "1 -|2 -|3 4;"},
    {"switch (a) { case 1: f[0] = 1; case 2: f = {3, 1}; }", "3 1;"},
    {"f[] = {1, 2};\n#if 0\ng[] = {3, 7};", "1 2;"},
    {"int x", ""}};

static const char *const python[][2] = {
    {"W = 2\nf = (0o17, 1_0, W, const(3), 010)  # 4", "F A 2 3 A;"},
    {"f = [1, 2] * 2 + [3] + list((4, 5))", "1 2 1 2 3 4 5;"},
    {"f = [[1] * 0, [2] * 999, 3]", "1 2 3?*:1;"},
    {"f = bytes((1, 2)) + bytes([3, 4])", "1 2 3 4;"},
    {"f = [[1, 2]] * 2", "1 2|0 0?*:1;"},
    {"f = b'\\x01a\\\n\\t' rb\"\" b'''\n''' + bytes(2) + unhexlify('0a 0B' 'fF')", "1 61 9 A 0 0 A B FF;"},
    {"f = ['.#.', '1001', 'X *', '01', '010101010']", "2 - - - - - - - -|9 - - - - - - - -|5 - - - - - - - -|30 31 - - - - - - -|30 31 30 31 30 31 30 31 30;"},
    {"f = {'b': (3,), 'a': array('B', [1, 2]), 'long': [9, 9, 9], 99999: [9]}", "'a 1 2|3 0;"},
    {"f[1][1] = 2\nf[1][0] = 1\ng[0] = 7\nf[0] = [3]\ng[1] = 7", "7 7;3 -|1 2;"},
    {"f = bytes(2, 3)", "0 0?,:1;"},
{"f = 'a\ng = [1, 3]", "1 3;"}};

static const char *const verilog[][2] = {
    {"f = {8'hF_F, 8 'sd 10, 'o17, 2'b111, '0, 12, 64'hFFFFFFFFFFFFFFFF, {2{8'h1, 8'h2}}}", "FF - - -|A - - -|F - - -|3 - - -|0 - - -|C - - -|FFFFFFFFFFFFFFFF - - -|1 2 1 2;"},
    {"f = '{8'hx, 1}", "- 1?8'hx:1;"},
    {"case (f(a)) inside 1, 3: d = 7; 0: begin d <= 1; end default: d = 9; endcase d = 5; 2: e = 1;", "1 7 - 7;"},
    {"case (a) 0: case (b) 0: d = 1; 1: d = 2; default: d = 3; endcase 1: case (b) 1: d = 4; default: d = 5; endcase endcase", "1 2 3|5 4 5;"},
    {"casex (a) {1'b1, 2'd1}: d = 1; 0: case (b) 0: d = 2; endcase 1: d = 3; endcase", "2 3 - - - 1;"},
    {"case (a) 0: d = 1; 1: d = 3; endcase case (b) d = 2; 2: begin : named d = 7; end 5 6: d = 1; endcase", "1 -|3 -|7 1;"},
    {"case (a) 0: begin d[15:8] = 1; d[7:0] = 2; end 1: begin d1 = 3; d22 = 4; end endcase", "1 2|3 4;"},
    {"parameter A = 1, B = 2; case (a) A: d = B; C: d = 3; endcase", "- 2 3?C:1;"},
    {"m1[0] = 1; m2[1] = 7; m1[1] = 1; m1[1] = 2; m2[0] = 7; m2[i] = 9;", "7 7;1 2;"},
    {"case (a) 1, 2, 3, 4, 5, 6, 7, 8, 9: d = 1; 99999: d = 2; 0: d = 3; endcase", "3 1 1 1 1 1 1 1 1;"},
    {"case (a) 1: d[1] = 3; 0: begin d[1] = 1; d[0] = 2; end endcase", "2 1|- 3;"},
    {"case (a) 0: case (a) 0: case (a) 0: case (a) 0: case (a) 0: case (a) 1: d = 1; 0: case (a) 5: d = 2;", "2 1;"},
    {"`define A 3\n`ifdef B\nx = {1, 1};\n`elsif A\nx = {`A, 2};\n`endif", "3 2; B 2-6"}};

static const char *const vhdl[][2] = {
    {"constant A : t := 2; constant f : t := (X\"1f\", o\"17\", B\"1_0\", \"11\", 6x\"3\", 2#101#, A, to_unsigned(9, 8)); -- 1", "1F F 2 3 3 5 2 9;"},
    {"f := t'('b' | 'd' => 1, 'a' to 'a' => 2, others => 3);", "'a 2 1 - 1;"},
    {"f <= (x\"1\" & x\"2\", (others => '0'), x\"3\"); if a = (7, 7) then", "1 2|- -|3 0;"},
    {"f := ((0 | 2 => 7, others => 1), (3, others => 2), (others => blank), (4, 5, 6));", "7 1 7|3 2 2|- - -|4 5 6;"},
    {"f(1) <= x\"1\"; f(0) := x\"2\"; f(7 downto 0) <= x\"3\"; f(2 to 3) <= x\"3\";", "2 1;"},
    {"case a is when 1 | 2 => d <= 3; when others => d <= 9; end case; d <= 5;", "- 3 3;"},
    {"d <= 1 when 2, 3 when a = 0 else 9;", "3 - 1;"},
    {"d <= 1 when 0, 2 when a > 0 else 3;", "1 2?a:1;"}};

static const char *const coe[][2] = {
    {"radix = 2; a = 1\ncoefdata = 10,\n11 1;\nwidth = 3;", "2 3 1;"},
    {"memory_initialization_vector = 10, 11;", "A B;"},
    {"radix = 2;", ""}};

static const char *const mif[][2] = {
    {"ADDRESS_RADIX = OCT; DATA_RADIX = DEC; BEGIN [0..2] : 1 2; 10 : 10 11; END;", "1 2 1 2 - - - - A B;"},
    {"DATA_RADIX = BIN; BEGIN A : 11; END;", "- - - - - - - - - - 3;"},
    {"BEGIN 0 : 1F", "1F 0?the end of the file:1;"}};
// clang-format on

LEAK_TEST_EACH(c_and_readmem, COUNT_OF(c)) {
    assert_tables(LANGUAGE_C, c[turn][0], c[turn][1]);
}

LEAK_TEST_EACH(python_source, COUNT_OF(python)) {
    assert_tables(LANGUAGE_PYTHON, python[turn][0], python[turn][1]);
}

LEAK_TEST_EACH(verilog_source, COUNT_OF(verilog)) {
    assert_tables(LANGUAGE_VERILOG, verilog[turn][0], verilog[turn][1]);
}

LEAK_TEST_EACH(vhdl_source, COUNT_OF(vhdl)) {
    assert_tables(LANGUAGE_VHDL, vhdl[turn][0], vhdl[turn][1]);
}

LEAK_TEST_EACH(coe_file, COUNT_OF(coe)) {
    assert_tables(LANGUAGE_COE, coe[turn][0], coe[turn][1]);
}

LEAK_TEST_EACH(mif_file, COUNT_OF(mif)) {
    assert_tables(LANGUAGE_MIF, mif[turn][0], mif[turn][1]);
}
