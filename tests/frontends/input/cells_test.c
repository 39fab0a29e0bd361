// The cells of a table: how a row is split, and what a cell can hold.
#include "frontends/input/waveform/csv_plain.h"

#include "tests/support/leaks.h"

#include <inttypes.h>

// The delimiter and then the line; and each cell with "|" after it.
static const char *const splits[][2] = {
    {",a, b ,\tc\t,,d, ,", "a|b|c||d|"},
    {"\t a \t\tb", "a||b|"},
    {";\"a;b\";\" c \";\"d\"\"e\"f ;=\"01\";=1;g\"h", "a;b|c|d\"ef|01|=1|g\"h|"},
    {",\"open, to the end", "open, to the end|"},
    {" 1   2 3 ", "1|2|3|"}};

TEST_EACH(a_row_is_split_and_loses_its_quotes_and_padding, COUNT_OF(splits)) {
    char line[64];
    char cells[64] = "";
    CsvRow row;
    snprintf(line, sizeof line, "%s", splits[turn][0] + 1);
    csv_split(line, *splits[turn][0], &row);
    char *end = cells;
    for (uint32_t i = 0; i < row.count; i++) {
        end = stpcpy(stpcpy(end, row.cells[i]), "|");
    }
    ck_assert_str_eq(cells, splits[turn][1]);
}

// clang-format off
static const struct {
    const char *line;
    char delimiter; // 0 if it is no row of data
} lines[] = {
    {"0,1", ','}, {"0;1,5", ';'}, {"0,5\t1", '\t'}, {"0|1", '|'}, {"0  1", ' '}, {"1", 0}, {"1,a", 0},
    {"1,2,a", ','}, {"1,2,a,b", 0}, {"1,2,,,", ','}, {"1 us,3 V", ','}, {"1 us,3 kg", 0}, {"high,Z", ','},
    {"2024-05-01 12:00:00,1", ','}, {"Time,0,1,2", 0}, {"t,0,1", 0}, {"timer,0,1", ','}, {"timeout,0,1", ','},
    {"ms,0,1", 0}, {"Sequence,0,1", 0},
    // The value of a bus counts after another value.
    {"0,1F", ','}, {"0,XA", ','}, {"0,hFF", ','}, {"0,b01", ','}, {"0,0xF", ','}, {"0,8'hF", ','}, {"0,1G", 0},
    {"0,A", 0}, {"0,D0", 0}, {"0,b1", 0}, {"0,hGF", 0}, {"0,0xG", 0}, {"1F,0", 0}, {"a,1F,1F,1F", 0},
    // Comments.
    {"#,0,1", 0}, {" \"# a\",0,1", 0}, {"#!,0,1", 0}, {"#AB,0,1", 0}, {"%,0,1", 0}, {"//,0,1", 0}, {"META ,0,1", 0},
    {";,0,1", 0}, {"; a;0;1", 0}, {";0;1", ';'}, {"/,0,1", ','}, {"#N/A,0,1", ','}, {"#DIV/0!,0,1", ','},
    {"#NAME?,0,1", ','}};
// clang-format on

LEAK_TEST_EACH(a_row_of_data_has_mostly_values, COUNT_OF(lines)) {
    const char *line = lines[turn].line;
    ck_assert_msg(csv_data_delimiter(line, strlen(line)) == lines[turn].delimiter, "%s", line);
}

TEST(a_date_is_iso_8601) {
    static const char *const same[] = {"1970-01-02T00:00:01.25", "1970-01-02 00:00:01,250Z",
                                       "1970-01-02T02:00:01.25+02:00"};
    static const char *const wrong[] = {
        "1970-01-02",           "1970-01-02_00:00:01",   "1970-01-02T00:00",
        "1970-01-02T00:00:01x", "1970-01-02T00:00:01Zx", "12"};
    for (size_t i = 0; i < COUNT_OF(same); i++) {
        const CsvDate date = csv_date(same[i]);
        ck_assert(date.is_valid && date.whole == 24 * 3600 + 1);
        assert_near((double)date.fraction, 0.25, 1e-12);
    }
    const CsvDate first = csv_date("1970-01-01T00:00:00");
    ck_assert(first.is_valid && first.fraction == 0);
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        ck_assert_msg(!csv_date(wrong[i]).is_valid, "%s", wrong[i]);
    }
}

TEST(a_number_may_have_spaces_before_its_unit) {
    const CsvNumber number = csv_number("1,5 \xC2\xA0mV");
    ck_assert(number.is_valid && number.value == 1.5);
    ck_assert_str_eq(number.unit, "mV");
}

// clang-format off
static const struct {
    const char *cell;
    uint32_t radix, width;
    const char *bits; // the lowest six, or NULL if the cell is refused
    uint32_t own_radix;
} numerals[] = {
    {"0x2D", 10, 0, "101101", 16}, {"h2D", 10, 0, "101101", 16}, {"2DH", 10, 0, "101101", 16},
    {"6'h2d", 10, 0, "101101", 16}, {"6'o55", 2, 0, "101101", 8}, {"6'd45", 2, 0, "101101", 10},
    {"0b101", 10, 0, "000101", 2}, {"b101", 10, 0, "000101", 2}, {"101b", 10, 0, "000101", 2},
    {"b1", 10, 0, "000001", 0}, {"b11", 10, 0, "000011", 0}, {"b102", 10, 0, NULL, 0}, {"hG1", 10, 0, NULL, 0},
    {"0b1", 16, 0, "110001", 0}, {"1b", 16, 0, "011011", 0}, {"b1", 16, 0, "110001", 0}, {"b", 16, 0, "001011", 0},
    {"0x", 16, 0, "00xxxx", 0}, {"1x1", 2, 0, "0001x1", 0}, {"1'q", 16, 0, NULL, 0}, {"h", 16, 0, NULL, 0},
    {"UU", 16, 0, "xxxxxx", 0}, {"z", 10, 0, "zzzzzz", 0}, {"18", 8, 0, NULL, 0},
    {"0F", 16, 4, "001111", 0}, {"10", 16, 4, NULL, 0}, {"10", 16, 5, "010000", 0}, {"100", 2, 2, NULL, 0},
    {"15", 10, 4, "001111", 0}, {"16", 10, 4, NULL, 0}, {"-8", 10, 4, "001000", 0}, {"-9", 10, 4, NULL, 0},
    {"-2", 10, 0, "111110", 0}, {"1.5", 10, 0, NULL, 0}, {"1V", 10, 0, NULL, 0}, {"a", 10, 0, NULL, 0},
    {"18446744073709551615", 10, 64, "111111", 0}, {"18446744073709551616", 10, 65, NULL, 0}};
// clang-format on

TEST_EACH(a_bus_has_a_number_in_some_radix, COUNT_OF(numerals)) {
    char bits[] = "......";
    bool is_read = true;
    for (uint32_t bit = 0; bit < 6 && is_read; bit++) {
        ledsim_level level = LEDSIM_X;
        is_read = bus_read_bit(numerals[turn].cell, numerals[turn].radix, numerals[turn].width, bit,
                               &level);
        bits[5 - bit] = "01xz"[level];
    }
    ck_assert_pstr_eq(is_read ? bits : NULL, numerals[turn].bits);
    ck_assert_uint_eq(bus_radix_of_cell(numerals[turn].cell), numerals[turn].own_radix);
}

// The delimiter and then the line, of which the first and third of four cells are wanted; and their
// digits and exponents, or "" if the row is not plain.
// clang-format off
static const char *const plain_rows[][2] = {
    {",1,note,2,3\n", "1e0 2e0"}, {",-1.25,, +3.5E+2\r\n", "-125e-2 35e1"}, {";+1,5;\xC2\xB5;2e-003;x;;\n", "15e-1 2e-3"},
    {"\t9\ta b\t1e19\n", "9e0 1e19"}, {",123456789012345678,,0\n", "123456789012345678e0 0e0"},
    {",1234567890123456789,,0\n", ""}, {",1,,1e20\n", ""}, {",1,,1e\n", ""}, {",1,,1e0001\n", ""}, {",1,,\n", ""},
    {",1,\"a\",2\n", ""}, {",1,,2,3,4\n", ""}, {",1,,2 V\n", ""}, {",1,,2", ""}, {",1,2\n,3\n", ""}, {", 1,,2\n", ""},
    {" 1 2 3\n", ""}};
// clang-format on

TEST_EACH(a_plain_row_has_bare_decimal_numbers, COUNT_OF(plain_rows)) {
    PlainRow row = {.delimiter = *plain_rows[turn][0], .column_count = 4};
    char line[64];
    char cells[64] = "";
    snprintf(line, sizeof line, "%s", plain_rows[turn][0] + 1);
    plain_row_want(&row, 2);
    plain_row_want(&row, 0);
    const char *next = plain_row_read(&row, &(Stream){.at = line});
    if (next != NULL) {
        ck_assert_ptr_eq(next, strchr(line, '\0'));
        snprintf(cells, sizeof cells, "%" PRId64 "e%d %" PRId64 "e%d", row.cells[0].digits,
                 row.cells[0].exponent, row.cells[2].digits, row.cells[2].exponent);
    }
    ck_assert_str_eq(cells, plain_rows[turn][1]);
}

TEST(a_plain_row_of_no_known_width_may_end_in_anything) {
    PlainRow row = {.delimiter = ','};
    char line[] = "1,\"a\",b\r\n2";
    plain_row_want(&row, 0);
    ck_assert_pstr_eq(plain_row_read(&row, &(Stream){.at = line}), "2");
}

TEST(a_decimal_is_rounded_to_the_nearest_unit_if_that_fits) {
    int64_t whole = 0;
    ck_assert(decimal_round((Decimal){15, -4}, 3, &whole) && whole == 2);
    ck_assert(decimal_round((Decimal){-15, -4}, 3, &whole) && whole == -2);
    ck_assert(decimal_round((Decimal){149, -2}, 0, &whole) && whole == 1);
    ck_assert(decimal_round((Decimal){9, 6}, 12, &whole) && whole == 9000000000000000000);
    ck_assert(!decimal_round((Decimal){10, 6}, 12, &whole));
    ck_assert(!decimal_round((Decimal){1, 19}, 0, &whole) &&
              !decimal_round((Decimal){1, -19}, 0, &whole));
}
