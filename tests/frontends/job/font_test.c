// A driver's own font, in every form. The glyphs here are the built-in ones with one dot changed,
// so that they look like a font and can be told from the built-in one.
#include "frontends/job/font/font.h"

#include "frontends/common/text.h"
#include "frontends/job/font/likeness.h"
#include "tests/support/leaks.h"
#include "tests/support/random.h"

static void own_glyph(uint32_t code, uint8_t columns[LEDSIM_GLYPH_COLUMNS]) {
    memset(columns, 0, LEDSIM_GLYPH_COLUMNS);
    if (!ledsim_dot_glyph(code, columns)) {
        memset(columns, (int)(code % 100 + 1), 5);
    }
    columns[4] ^= code == ' ' ? 0 : 0x40;
}

static bool has_dot(uint32_t code, uint32_t column, uint32_t row) {
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    own_glyph(code, columns);
    return column < 5 && (((uint32_t)columns[column] >> row) & 1U) != 0;
}

// ---- Writing a font ----

// In the texts, $c is the glyph's character, $d its code, $x that in hexadecimal, $n its number and
// $i a line's number. $a is the line's address, $h its value in two hexadecimal digits, $v in
// decimal and $b in `bits` binary digits.
typedef struct {
    const char *file, *head, *before, *line, *after, *tail;
    uint32_t lines, bits; // 0 is 5, and 8
    bool has_rows, is_high_bit_first, is_reversed;
    const char *characters; // NULL is those from `first_code` on
    uint32_t first_code;    // 0 is the space
    bool gives_first_code;
    const char *note;
} Style;

typedef struct {
    uint32_t code, number, line, address, value, bits;
} Fields;

static void add_filled(Text *text, const char *form, Fields fields) {
    for (; form != NULL && *form != '\0'; form++) {
        if (*form != '$') {
            text_add_span(text, form, 1);
        } else if (*++form == 'c') {
            text_add(text, "%s%c", strchr("\\'\"", (int)fields.code) ? "\\" : "", (int)fields.code);
        } else if (*form == 'b') {
            for (uint32_t bit = fields.bits; bit-- > 0;) {
                text_add(text, "%u", fields.value >> bit & 1U);
            }
        } else {
            const uint32_t values[] = {fields.code,    fields.code,  fields.number, fields.line,
                                       fields.address, fields.value, fields.value};
            text_add(text, strchr("xh", *form) != NULL ? "%02X" : "%u",
                     values[strcspn("dxniahv", (const char[]){*form, '\0'})]);
        }
    }
}

static void add_glyph(Text *text, const Style *style, uint32_t code, uint32_t number) {
    const uint32_t lines = style->lines > 0 ? style->lines : 5;
    Fields fields = {code, number, .bits = style->bits > 0 ? style->bits : 8};
    add_filled(text, style->before, fields);
    for (; fields.line < lines; fields.line++) {
        const uint32_t line = style->is_reversed ? lines - 1 - fields.line : fields.line;
        fields.address = number * lines + fields.line;
        fields.value = 0;
        for (uint32_t bit = 0; bit < fields.bits; bit++) {
            const bool is_set =
                style->has_rows ? has_dot(code, bit, line) : has_dot(code, line, bit);
            fields.value |= (uint32_t)is_set
                            << (style->is_high_bit_first ? fields.bits - 1 - bit : bit);
        }
        add_filled(text, style->line, fields);
    }
    add_filled(text, style->after, fields);
}

static Text write_font(const Style *style) {
    Text text = {0};
    text_add(&text, "%s", style->head);
    const uint32_t first = style->first_code > 0 ? style->first_code : ' ';
    for (uint32_t i = 0;
         style->characters != NULL ? style->characters[i] != '\0' : first + i <= '~'; i++) {
        add_glyph(&text, style,
                  style->characters != NULL ? (uint8_t)style->characters[i] : first + i, i);
    }
    text_add(&text, "%s", style->tail != NULL ? style->tail : "");
    return text;
}

// ---- Reading it ----

// Returns NULL, or the problem.
static const char *read_font(Font *font, const char *file, const char *text, uint32_t first_code,
                             ledsim_spec *spec) {
    static Problem problem;
    Stream stream;
    problem = (Problem){0};
    const bool is_read = stream_open_memory(&stream, file, text, strlen(text), &problem) &&
                         font_read(font, &stream, first_code, spec, &problem);
    stream_close(&stream);
    return is_read ? NULL : problem.text;
}

static void assert_has_own_glyph(const ledsim_spec *spec, uint32_t code) {
    uint8_t expected[LEDSIM_GLYPH_COLUMNS];
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    own_glyph(code, expected);
    ck_assert_msg(ledsim_spec_glyph(spec, code, columns), "no glyph for %c", code);
    ck_assert_msg(memcmp(columns, expected, sizeof columns) == 0, "a wrong glyph for %c", code);
}

static void assert_is_own_font(Text *text, const Style *style) {
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    Font font;
    ck_assert_pstr_eq(read_font(&font, style->file, text_of(text),
                                style->gives_first_code ? style->first_code : LEDSIM_NONE, spec),
                      NULL);
    for (uint32_t code = '0'; code <= '~'; code++) {
        if (style->characters == NULL || strchr(style->characters, (int)code) != NULL) {
            assert_has_own_glyph(spec, code);
        }
    }
    ck_assert_str_eq(text_of(&font.notes), style->note != NULL ? style->note : "");
    font_free(&font);
    ledsim_spec_destroy(spec);
    text_free(text);
}

#define HEXADECIMAL "0123456789ABCDEF"
#define SOME "HELO 123"
#define IN_ROWS .has_rows = true, .is_high_bit_first = true, .bits = 5
#define NOT_ASCII(file)                                                                            \
    file ": the glyphs are not in the order of ASCII, so only the letters and digits are taken, "  \
         "by "                                                                                     \
         "their looks\n"

// clang-format off
static const Style styles[] = {
    // C
    {"f", "#include <avr/pgmspace.h>\nconst unsigned char Font5x7[] PROGMEM = {", "", "0x$h, ", "// {, \\\r\n", .tail = "};"},
    {"f.h", "int pins[] = {2, 3};\n/* x = {1} */ static const uint8_t font[][5] =\n{", "{", "$vu,", "},\n", "};", .first_code = 1},
    {"f.h", "PROGMEM prog_uchar font[] = {", "", "B$b,", "/* glyph */\n", "};", .lines = 6},
    {"f.h", "const uint8_t font[] = {5, 7, 32, 96,\n", "", "0b$b,", "\n", "};", .is_high_bit_first = true},
    {"f.h", "constexpr uint8_t font[96][8] {", "{", "0x$h,", "},\n", "};", .lines = 8, .has_rows = true, .is_high_bit_first = true},
    {"f.h", "char font[] = {", "", "0x$h,", "\n", "};", .first_code = '0', .gives_first_code = true},
    {"f.h", "char font[] = {1, 2, 3, 4, 5, 6,", "", "0x$h,", "\n", "};", .first_code = '0', .gives_first_code = true},
    {"f.h", "char font[] = {", "", "0x$h,", "\n", "};", .first_code = '0', .is_reversed = true},
    {"f.h", "char font[] = {", "5, ", "0x$h,", "\n", .tail = "};"},
    {"f.h", "char font[][6] = {", "{0, ", "0x$h,", "},\n", .tail = "};"},
    {"f.h", "char font[][6] = {", "{", "0x$h << 1,", "5},\n", .tail = "};"},
    {"f.h", "struct g font[] = {", "{.code = $d, .dots = {", "(unsigned char)0x$h,", "}},\n", .tail = "};"},
    {"f.h", "struct g font[] = {", "{'$c', {", "static_cast<uint8_t>($v),", "}},\n", "};", .characters = SOME},
    {"f.h", "char font[][5] = {", "[$d] = {", "uint8_t(~(0xFF ^ $v)),", "},\n", "};", .characters = SOME},
    {"f.h", "#define FIRST (2 * 16)\nchar font[] = {", "[('$c' - FIRST) * 5] = ", "'\\x$h',", "\n", .tail = "};"},
    {"f.h", "const std::array<Glyph, 95> font = {{", "{{", "0b0'$b,", "}},\n", .tail = "}};"},
    {"f.h", "const char font[] =", "\"", "\\x$h", "\"\n", .tail = ";"},
    {"f.h", "const uint64_t font[] = {", "0x", "$h", "ULL,\n", "};", .is_reversed = true},
    {"f.h", "char f[] = {", "\n#if 0\n1, 2, 3, 4, 5,\n#elif !1 && 1 || 3 >= 4\n?\n#else\n", "$v,", "\n#endif\n", "};",
     .characters = "0123456789"},
    {"f.h", "#ifndef F_H\n#define F_H\n#define NEW 2\nchar f[] = {", "\n#if NEW > 1\n", "$v,", "\n#else\n9, 9, 9, 9, 9,\n#endif\n", .tail = "};\n#endif"},
    {"f.h", "char f[] = {\n#ifdef OLD\n0, 0, 0, 0, 0,\n#endif\n", "", "$v,", "\n", "};", .note = "f.h:2: the font depends on OLD, which is taken as not defined\n"},
    {"f.h", "#ifdef A\n#endif\nchar f[] = {", "", "$v,", "\n", .tail = "};\n#ifdef B\n#endif"},
    {"f.h", "#if USED\nchar f[] = {", "", "$v,", "\n", "};\n#endif", .note = "f.h:1: the font depends on USED, which is taken as defined\n"},
    {"f.h", "#ifdef USED\nchar f[] = {", "", "$v,", "\n", "};\n#endif", .note = "f.h:1: the font depends on USED, which is taken as defined\n"},
    {"f.h", "char f[] = {", "", "$v,", "\n", "};", .characters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789", .note = NOT_ASCII("f.h:1")},
    {"f.h", "char f[] = {", "", "$v,", "\n", "};", .characters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ", .first_code = 'A', .gives_first_code = true, .is_high_bit_first = true},
    {"f.inc", "", "", "0x$h,", .after = "\n"},
    // Python
    {"f.py", "\"\"\"It's a font = [1].\"\"\"\nFONT = [\n", "(", "0x$h, ", "),  # \"\n", .tail = "]"},
    {"f.py", "FONT = {'degree': (6, 9, 9, 6, 0), '\xE2\x82\xAC': [1] * 5, ", "'$c': bytes([", "$v, ", "]),\n", "}", .characters = SOME},
    {"f.py", "FONT = {", "ord(\"$c\"): bytearray(b'", "\\x$h", "'),\n", .tail = "}"},
    {"f.py", "FONT = const(\\\n", "b'", "\\x$h", "'\\\n", .tail = ")"},
    {"f.py", "FONT = bytes(5) + array.array('B', [0] * 5) + bytes.fromhex(", "'", "$h ", "'\n", .tail = ")"},
    {"f.py", "fonts = {'small': {", "$d: [", "'$b', ", "],\n", "}}", .lines = 7, IN_ROWS},
    {"f.py", "font = {}\n", "font['$c'] = [", "0b$b,", "]\n", .characters = SOME},
    // Verilog
    {"f.v", "module m; always @(*) casez (c[7:0])\n", "\"$c\": d = 40'h", "$h_", ";\n", "default: d = {5{8'hFF}};\nendcase endmodule", .characters = SOME},
    {"f.v", "`define A 65\nalways @* case (state) IDLE: x <= 1; RUN: case (c) `A - 65: d <= 0;\n", "8'h$x, 8'd200: d <= 35'b", "$b", ";\n", "endcase endcase",
     .bits = 7, .is_high_bit_first = true},
    {"f.v", "case (c)", "$d: begin bits = 0; case (row)", "3'd$i: bits = 5'b$b;", "default: bits = '0; endcase end\n", "endcase", .lines = 7, IN_ROWS},
    {"f.v", "case (c)", "7'h$x: begin ", "col$i = 8'h $h;", "end\n", .tail = "endcase"},
    {"f.v", "case ({c, column})", "", "{7'd$d, 3'd$i}: d = 7'h$h;", "\n", .tail = "endcase"},
    {"f.v", "case (nibble)", "4'd$n: dots <= 40'b", "$b", ";\n", "endcase", .characters = HEXADECIMAL, .note = NOT_ASCII("f.v:1")},
    {"f.v", "reg [47:0] rom [0:127]; initial begin\n", "rom[$d] = {8'h00", ", 8'h$h", "};\n", .tail = "end"},
    {"f.v", "initial begin\n", "", "rom[$n][$i] = $v;", "\n", .tail = "end"},
    {"f.sv", "`timescale 1ns/1ps\nlocalparam logic [34:0] ROM [96] = '{", "35'b", "$b", ",\n", "'0};", .lines = 7, IN_ROWS},
    {"f.sv", "localparam A = 8'd0; localparam byte ROM [128][6] = '{", "A + $d: '{", "8'h$h, ", "0},\n", .tail = "default: 0};"},
    // VHDL
    {"f.vhd", "type t is array (0 to 479) of std_logic_vector(7 downto 0); -- it's \"\nCONSTANT rom : t := (", "", "X\"$h\", ", "\n", .tail = "others => x\"00\");"},
    {"f.vhd", "constant rom : t := (0 to 31 => (others => (others => '0')),", "character'pos('$c') | 200 => (", "\"$b\", ", "\"0000000\"),\n", "others => blank);",
     .bits = 7, .characters = SOME},
    {"f.vhd", "constant rom : t := (", "", "x\"$h\" & ", "8x\"0\",\n", .tail = "(others => '0'));"},
    {"f.vhdl", "constant rom : t := t'(", "", "16#$h#,", "\n", .tail = "0);"},
    {"f.vhd", "case c is\n", "when x\"$x\" => g := (", "x\"$h\", ", "x\"00\");\n", .tail = "when others => null; end case;"},
    {"f.vhd", "with c select dots <=\n", "x\"", "$h", "\" when $d,\n", "(others => '0') when others;", .characters = SOME},
    {"f.vhd", "dots <=\n", "b\"", "$b_", "\" when c = '$c' else\n", "(others => '1');", .characters = SOME},
    // Memories
    {"f.mem", "// the font\n", "", "$h ", .after = "\n"},
    {"f.hex", "", "@$x ", "$h", "\n", .characters = SOME},
    {"f.mif", "", "", "$b\n", "", .lines = 8, IN_ROWS},
    {"f.coe", "; a font\nmemory_initialization_radix = 16;\nMEMORY_INITIALIZATION_VECTOR=\n", "", "$h", ",\n", .tail = "0;"},
    {"f.coe", "memory_initialization_radix=2;\nmemory_initialization_vector=", "", "$b ", "\n", ";", .lines = 8},
    {"f.mif", "% a\nfont %\nWIDTH=40; DEPTH=128; ADDRESS_RADIX=HEX; DATA_RADIX=HEX;\nCONTENT BEGIN\n[0..1F] : 0;\n", "$x : ", "$h", "; -- a glyph\n", .tail = "END;"},
    {"f.mif", "WIDTH = 7; ADDRESS_RADIX = UNS; DATA_RADIX = BIN; CONTENT BEGIN\n", "", "$a : $b;", "\n", "END;", .bits = 7, .is_high_bit_first = true},
};
// clang-format on

TEST_EACH(a_font_is_read_however_it_is_written, COUNT_OF(styles)) {
    Text text = write_font(&styles[turn]);
    assert_is_own_font(&text, &styles[turn]);
}

LEAK_TEST(the_table_that_is_a_font_is_taken_over_a_larger_one) {
    const Style style = {
        "f.h", "char f[] = {", "", "$v,", "\n", "};\nchar logo[] = {", .characters = "0123456789"};
    Text text = write_font(&style);
    for (uint32_t i = 0; i < 100; i++) {
        text_add(&text, "%u,", i * i * 37 % 256);
    }
    text_add(&text, "};");
    assert_is_own_font(&text, &style);
}

TEST(the_bytes_are_kept_as_the_compiler_lays_them_out) {
    const Style style = {"f.h", "char f[] = {1, 2,", "5, ", "$v,", "\n", .tail = "};"};
    Text text = write_font(&style);
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    uint8_t expected[LEDSIM_GLYPH_COLUMNS];
    Font font;
    ck_assert_pstr_eq(read_font(&font, "f.h", text_of(&text), LEDSIM_NONE, spec), NULL);
    ck_assert(font.count == 2 + 95 * 6 && font.stride == 6 && font.bytes[1] == 2);
    own_glyph('A', expected);
    ck_assert_mem_eq(font.bytes + font.first_offset + (size_t)('A' - font.first_code) * 6, expected,
                     5);
    font_free(&font);
    ledsim_spec_destroy(spec);
    text_free(&text);
}

// Three columns and five rows of the usual shapes.
TEST(a_small_font_is_read) {
    static const uint32_t rows[] = {0, 1, 3, 5, 6};
    uint8_t glyphs['Z' + 1][LEDSIM_GLYPH_COLUMNS] = {{0}};
    Text text = {0};
    text_add(&text, "case (a)");
    for (uint32_t code = 'A'; code <= 'Z'; code++) {
        for (uint32_t i = 0; i < 3 * COUNT_OF(rows); i++) {
            glyphs[code][1 + i / 5] |=
                (uint8_t)(has_dot(code, i / 5 * 2, rows[i % 5]) << (1 + i % 5));
        }
        text_add(&text, "%u: d = 40'h00%02X%02X%02X00;", code - 'A', glyphs[code][1],
                 glyphs[code][2], glyphs[code][3]);
    }
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    Font font;
    ck_assert_pstr_eq(read_font(&font, "f.v", text_of(&text), LEDSIM_NONE, spec), NULL);
    for (uint32_t code = 'A'; code <= 'Z'; code++) {
        uint8_t columns[LEDSIM_GLYPH_COLUMNS];
        ck_assert(ledsim_spec_glyph(spec, code, columns));
        ck_assert_mem_eq(columns, glyphs[code], sizeof columns);
    }
    font_free(&font);
    ledsim_spec_destroy(spec);
    text_free(&text);
}

// Every other column of the usual shapes.
TEST(narrow_glyphs_lie_at_the_left_with_a_note) {
    Text text = {0};
    text_add(&text, "f = [");
    for (uint32_t code = 'A'; code <= 'Z'; code++) {
        uint8_t columns[LEDSIM_GLYPH_COLUMNS];
        own_glyph(code, columns);
        text_add(&text, "(%u, %u, %u),", columns[0], columns[2], columns[4]);
    }
    text_add(&text, "]");
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    Font font;
    ck_assert_pstr_eq(read_font(&font, "f.py", text_of(&text), 'A', spec), NULL);
    ck_assert_str_eq(text_of(&font.notes), "f.py:1: the glyphs have 3 columns, and are taken to "
                                           "lie at the left of the cell\n");
    font_free(&font);
    ledsim_spec_destroy(spec);
    text_free(&text);
}

#define ZIGZAG "1, 2, 4, 010, -1"
#define UNSURE "too few glyphs look like letters"

// Fonts whose looks say nothing: the text, the first code that is given, the zigzag's code, the
// number of glyphs, and a note.
static const struct {
    const char *file, *text;
    uint32_t first_code, code, count;
    const char *note;
} symbols[] = {
    {"f", "f[] = {0, 0, 0, 0, 0, " ZIGZAG "};", LEDSIM_NONE, '!', 2, "f:1: " UNSURE},
    {"f", "f[] = {5, 7, 0, 0, 0, 0, 0, " ZIGZAG "};", LEDSIM_NONE, '!', 2, "as 5 columns"},
    {"f", "f[][5] = {{1}, {0}, {0}, {" ZIGZAG "}};", LEDSIM_NONE, '!', 4, UNSURE},
    {"f", "f[] = {0, 0, 0, 0, 0, " ZIGZAG "};", 200, 201, 2, UNSURE},
    {"f", "f[] = {[10] = " ZIGZAG ", [29] = 1};", '%', '%', 2, UNSURE},
    {"f", "f[][5] = {[32] = {0}, [40] = {" ZIGZAG "}, [35] = {3}};", LEDSIM_NONE, 40, 3, UNSURE},
    {"f", "f[][5] = {[200] = {" ZIGZAG "}};", LEDSIM_NONE, 200, 1, UNSURE},
    {"f.py", "f = {'\\t': [1, 2, 4, 8, 127], '\\b': [0]}", 'A', '\t', 2, UNSURE},
    {"f.v", "case (a) 3: d = 40'h010204087F; 4: d = 1; endcase", '+', '+', 2, UNSURE}};

LEAK_TEST_EACH(symbols_are_taken_as_plain_columns_with_a_note, COUNT_OF(symbols)) {
    static const uint8_t expected[LEDSIM_GLYPH_COLUMNS] = {1, 2, 4, 010, 0x7F};
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    uint32_t count = 0;
    Font font;
    ck_assert_pstr_eq(
        read_font(&font, symbols[turn].file, symbols[turn].text, symbols[turn].first_code, spec),
        NULL);
    for (uint32_t code = 0; ledsim_spec_shape(spec, count, &code, columns);) {
        count++;
    }
    ck_assert_uint_eq(count, symbols[turn].count);
    ck_assert(ledsim_spec_glyph(spec, symbols[turn].code, columns));
    ck_assert_mem_eq(columns, expected, sizeof columns);
    ck_assert_mem_eq(font.bytes + font.first_offset +
                         (size_t)(symbols[turn].code - font.first_code) * font.stride,
                     expected, 4);
    assert_contains(text_of(&font.notes), symbols[turn].note);
    font_free(&font);
    ledsim_spec_destroy(spec);
}

TEST(glyphs_before_code_0_are_passed_over) {
    const Style style = {"f.h", "char f[] = {", "", "$v,", "\n", "};", .first_code = 1};
    Text glyphs = write_font(&style);
    Text text = {0};
    text_add(&text, "char f[] = {1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, %s",
             strchr(glyphs.bytes, '{') + 1);
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    Font font;
    ck_assert_pstr_eq(read_font(&font, "f.h", text_of(&text), LEDSIM_NONE, spec), NULL);
    ck_assert(font.first_code == 0 && font.first_offset == 10);
    font_free(&font);
    ledsim_spec_destroy(spec);
    text_free(&glyphs);
    text_free(&text);
}

TEST(a_font_of_hexadecimal_digits_keeps_the_usual_punctuation_and_gains_no_letters) {
    const Style style = {
        "f.h", "char f[] = {", "", "$v,", "\n", "};", .characters = HEXADECIMAL "-=+"};
    Text text = write_font(&style);
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    uint8_t usual[LEDSIM_GLYPH_COLUMNS];
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    Font font;
    ledsim_spec_glyph(spec, ':', usual);
    ck_assert_pstr_eq(read_font(&font, "f.h", text_of(&text), LEDSIM_NONE, spec), NULL);
    assert_has_own_glyph(spec, 'F');
    ck_assert(!ledsim_spec_glyph(spec, 'G', columns) && !ledsim_spec_glyph(spec, 'a', columns));
    ck_assert(ledsim_spec_glyph(spec, ':', columns));
    ck_assert_mem_eq(columns, usual, sizeof columns);
    font_free(&font);
    ledsim_spec_destroy(spec);
    text_free(&text);
}

TEST(letters_in_an_order_of_their_own_get_no_wrong_codes) {
    const Style style = {"f.h",
                         "char f[] = {",
                         "",
                         "$v,",
                         "\n",
                         "};",
                         .characters = " 0123456789SCORE:PLAYQUITGFBKHMD"};
    Text text = write_font(&style);
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    Font font;
    ck_assert_pstr_eq(read_font(&font, "f.h", text_of(&text), LEDSIM_NONE, spec), NULL);
    ck_assert_str_eq(text_of(&font.notes), NOT_ASCII("f.h:1"));
    assert_has_own_glyph(spec, '9');
    for (uint32_t code = 'A'; code <= 'Z'; code++) {
        ck_assert(!ledsim_spec_glyph(spec, code, columns));
    }
    font_free(&font);
    ledsim_spec_destroy(spec);
    text_free(&text);
}

TEST(the_punctuation_shows_that_a_font_with_other_letters_is_in_the_order_of_ascii) {
    const Style style = {"f.h",
                         "char f[] = {",
                         "",
                         "$v,",
                         "\n",
                         "};",
                         .characters = " !\"#$%&'()*+,-./0123456789:;<=>?@qwertyuiop"};
    Text text = write_font(&style);
    assert_is_own_font(&text, &(Style){"f.h", .line = "", .characters = "09:@"});
}

LEAK_TEST(bdf_is_read) {
    Text text = {0};
    text_add(&text,
             "STARTFONT 2.1\r\nFONTBOUNDINGBOX 6 9 0 -2\r\nCHARS 96\r\n"
             "STARTCHAR euro\r\nENCODING 8364\r\nBBX 1 1 0 0\r\nBITMAP\r\n80\r\nENDCHAR\r\n");
    text_add(&text, "ENCODING 1\nBBX 8 1 0 -2\nBITMAP\nFF\nENDCHAR\n"); // larger than the cell
    for (uint32_t code = ' '; code <= '~'; code++) {
        text_add(&text, "STARTCHAR c\r\nENCODING %u\r\nBBX 6 9 0 -2\r\nBITMAP\r\n00\r\n", code);
        for (uint32_t row = 0; row < 8; row++) {
            uint32_t byte = 0;
            for (uint32_t column = 0; column < 5; column++) {
                byte |= (uint32_t)has_dot(code, column, row) << (7 - column);
            }
            text_add(&text, "%02X\r\n", byte);
        }
        text_add(&text, "ENDCHAR\r\n");
    }
    assert_is_own_font(&text, &(Style){.file = "f.bdf"});
}

// The cell starts at the origin if the letters fit it there, and otherwise at their left edge.
LEAK_TEST_EACH(a_narrow_bdf_glyph_keeps_its_place_in_the_cell, 3) {
    const int left = (const int[]){2, 4, -1}[turn];
    ledsim_spec *spec = ledsim_spec_create("HCMS-3966");
    uint8_t columns[LEDSIM_GLYPH_COLUMNS];
    uint8_t expected[LEDSIM_GLYPH_COLUMNS] = {0};
    char text[128];
    Font font;
    snprintf(text, sizeof text, "STARTFONT\nENCODING 49\nBBX 2 2 %d 0\nBITMAP\n40\n\nC0\nENDCHAR\n",
             left);
    memcpy(expected + (turn == 0 ? 2 : 0), (const uint8_t[]){2, 3}, 2);
    ck_assert_pstr_eq(read_font(&font, "f", text, LEDSIM_NONE, spec), NULL);
    ck_assert(ledsim_spec_glyph(spec, '1', columns));
    ck_assert_mem_eq(columns, expected, sizeof columns);
    font_free(&font);
    ledsim_spec_destroy(spec);
}

TEST(a_glyph_is_stretched_to_the_edges_of_the_cell) {
    const Alphabet alphabet = {.columns = 5, .rows = 7};
    // An L of 3 x 4 dots, away from the corner, becomes one of 5 x 7 with thin lines.
    ck_assert_uint_eq(alphabet_stretch(&alphabet, 0x10101E00), 0x404040407F);
}

// ---- Refusals ----

static void assert_is_refused(const char *part, const char *file, const char *text,
                              const char *cause) {
    ledsim_spec *spec = ledsim_spec_create(part);
    Font font;
    const char *problem = read_font(&font, file, text, LEDSIM_NONE, spec);
    assert_contains(problem != NULL ? problem : "it was read", cause);
    font_free(&font);
    ledsim_spec_destroy(spec);
}

#define PUNCTUATION "!\"#$%&'()*+,-./"
#define UP_TO_D PUNCTUATION "0123456789:;<=>?@ABCD"

// The note is the cause.
// clang-format off
static const Style faulty_styles[] = {
    {"f", "char f[] = {", "", "$v,", "\n", "};", .characters = " " UP_TO_D "DEFGHIJKLMNOPQRSTUVWXYZ",
     .note = "a glyph is missing or is there twice"},
    {"f", "char f[] = {", "", "$v,", "\n", "};", .characters = " " UP_TO_D "EFGHIJKLMNOPRSTUVWXYZ",
     .note = "f:50: the glyphs in the places of \"Q\" to \"T\" look like \"R\" to \"U\""},
    {"f", "char f[] = {", "", "$v,", "\n", "};", .characters = " !" UP_TO_D, .note = "f:1: this space is 1 before or after its place"},
    {"f", "char f[] = {", "", "$v,", "\n", "};", .characters = "~~ \"#$%&'()*+,-./0123456789:;<=>?@ABCD", .note = "f:3: this space is 1 before or after its place"},
    {"f", "char f[] = {", "", "$v,", "\n", "\nDEGREE};", .note = "f:97: the font has \"DEGREE\" where a number should be"},
    {"f", "char f[] = {", "", "FLIP($v),", "\n", "};", .note = "f:1: the font has \"FLIP\""},
    {"f", "char f[] = {", "", "$v,", "\n", "0x100};", .note = "f:96: the font has 0x100 where a byte should be"},
    {"f", "char f[] = {", "", "$v | $v << 1,", "\n", "};", .note = "f:1: the font's capitals and digits do not fit 5 x 7 dots"},
    {"f", "char f[][6] = {", "{", "$v,", "0x7F * ($d > 32)},\n", "};", .note = "do not fit"},
    {"f.v", "case (c)", "$d: d = 40'h", "$h", ";\n", "DEGREE: d = 0; endcase", .note = "f.v:96: the font has \"DEGREE\""},
    {"f.coe", "memory_initialization_radix=10;\nmemory_initialization_vector=", "", "$h,", "\n", ";", .note = "f.coe:3: the font has \"5F\""},
};
// clang-format on

TEST_EACH(a_font_that_would_be_misread_is_refused, COUNT_OF(faulty_styles)) {
    const Style *style = &faulty_styles[turn];
    Text text = write_font(style);
    assert_is_refused("HCMS-3966", style->file, text_of(&text), style->note);
    text_free(&text);
}

static const char *const no_fonts[][3] = {
    {"f", "int x;", "f:1: this is no BDF font"},
    {"f", "\nchar f[] = {1, 2, 3, 4, 5};",
     "f:2: in no layout does this table look like letters or digits of up to 5 x 7 dots; if it is "
     "a font"},
    {"f", "f[] = {1, 2, 3, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 1, 2};", "in no layout"},
    {"f", "f[] = {0x100, 0x200, 1};", "in no layout"},
    {"f", "f[] = {0x100, 1, 2};", "has 0x100 where a byte should be"},
    {"f", "STARTFONT\nENCODING 65\nBBX 5 1 0 0\nBITMAP\nF\n", "f:5: \"F\" is not a row"},
    {"f", "STARTFONT\nENCODING 65\nBBX 5 1 0 0\nBITMAP\nF8\nF8\n", "f:6: \"F8\" is not a row"},
    {"f", "STARTFONT\nENCODING 65\nBBX 9 1 8 0\n", "BBX needs four numbers"},
    {"f", "STARTFONT\nENCODING 65\nBBX 1 9 0 8\n", "BBX needs four numbers"},
    {"f", "STARTFONT\nENCODING 65\nBBX -1 1 0 0\n", "BBX needs four numbers"},
    {"f", "STARTFONT\nENCODING 65\nBBX 1 1 0\n", "BBX needs four numbers"},
    {"f", "char f[] = {0, 0,\n", "f:2: the font has \"the end of the file\""},
    {"f", "char f[] = {{{{{{{{{{{{{{{{{{{{1}}}}}}}}}}}}}}}}}}}};", "holds no table"},
    {"f.mif", "CONTENT BEGIN\n0 : 1;\n1 = 2;", "f.mif:3: the font has \"=\""},
    {"f", "STARTFONT\nENCODING 65\nBBX 5 1 0 0\nBITMAP\nGG\n", "f:5: \"GG\" is not a row"},
    {"f", "STARTFONT\nENCODING A\n", "f:2: ENCODING needs a number"},
    {"f", "STARTFONT\nENCODING 33\nBBX 1 1 0 0\nBITMAP\n80\n", "f: the font has no capital letter"},
    {"f", "STARTFONT\nENCODING 65\nBBX 99 1 0 0\n", "f:3: BBX needs four numbers"},
    {"f", "STARTFONT\nENCODING 65\nBBX 8 1 0 0\nBITMAP\nFF\n", "do not fit 5 x 7 dots"}};

LEAK_TEST_EACH(what_is_no_font_is_refused_with_its_line, COUNT_OF(no_fonts)) {
    assert_is_refused("HCMS-3966", no_fonts[turn][0], no_fonts[turn][1], no_fonts[turn][2]);
}

// A few bytes of any table look like some run of letters in one of the many layouts.
TEST_EACH(random_bytes_are_not_taken_for_letters, 6) {
    Random random = {(uint64_t)turn};
    Text text = {0};
    text_add(&text, "f[] = {");
    for (int i = 0; i < 40 << turn / 2; i++) {
        text_add(&text, "%u,", 1 + random_below(&random, 127));
    }
    text_add(&text, "};");
    assert_is_refused("HCMS-3966", "f", text.bytes, "in no layout");
    text_free(&text);
}

TEST(a_part_without_dots_takes_no_font) {
    assert_is_refused("TSM6755", "f", "", "TSM6755 has no dots");
}
