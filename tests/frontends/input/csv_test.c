#include "tests/support/random.h"
#include "tests/support/reading.h"

// Each of these tables says the same: the clock rises at 1.5 us and the data at 3 us.
#define CHANGES "0:a0 0:b0 1500000:a1 3000000:b1"

static const char *const tables[] = {
    "Time [s],clk,din\n0,0,0\n0.0000015,1,0\n0.000003,1,1\n",
    "Time[s], clk, din\r\n0.0, 0, 0\r\n1.5e-6, 1, 0\r\n3E-06, 1, 1",
    "\xEF\xBB\xBF\"Time (us)\";\"clk\";\"din\"\n0;0;0\n1,5;1;0\n3;1;1\n",
    "time_ns\tclk\tdin\n0\t0\t0\n1500\t1\t0\n3000\t1\t1\n",
    "Bench run 7,,\n\n# a remark\nclk,din,t/ms\n0,0,0\n,,\n1,0,0.0015\n\n1,1,0.003\n",
    "Time,clk,din\nus,V,V\n0,0.1,-0.2\n1.5,3.3,1.9\n3,0.9,2.0\n",
    "Time,clk,din\n0 s,0,0\n1.5 \xC2\xB5s,1,0\n3000ns,1,1\n",
    "Time [us],clk,din\n-2,0,0\n-0.5,1,0\n1,1,1\n",
    "Time [us],clk,din\n0,0,0\n\"1,5\",1,0\n3,,1\n",
    "Time [us],clk (mV),din\n0,12,LOW\n1.5,3300,low\n3,3290,High\n",
    ("; Channels (2/8): clk, din\nMETA samplerate: 2000000\nlogic,logic\n"
     "0,0\n0,0\n0,0\n1,0\n1,0\n1,0\n1,1\n"),
    "Time,clk,din,note\nus,V,V,bench 7\n0,0.1,0.1,a\n1.5,3.3,0.1,b\n3,3.3,3.3,c\n",
    ("\"; Channels (2/8): clk\";\" din\"\n\"META samplerate: 2000000\"\n\"logic\";\"logic\"\n"
     "0;0\n0;0\n0;0\n1;0\n1;0\n1;0\n1;1\n"),
    "; Samplerate: 2 MHz\nSample,clk,din\n0,0,0\n3,1,0\n6,1,1\n",
};

READING_TEST_EACH(each_way_to_save_a_table_reads_the_same, COUNT_OF(tables)) {
    for (size_t read_size = 0; read_size < 9; read_size++) {
        assert_reads(tables[turn], (ReadOptions){.signals = "clk,din", .read_size = read_size},
                     CHANGES);
    }
}

READING_TEST_EACH(what_is_ambiguous_is_named, 11) {
    static const char *const cases[][2] = {
        {"Time,clk,din\n0,0,0\n5,1,0\n", "in:2: the time column has no unit"},
        {"clk,din\n0,0\n1,0\n", "in:2: the table has no column named time and no sample rate"},
        {"Time [us],clk,din\n0,0,0\n1,5,1,0\n", "in:3: this row has 4 cells and the header 3"},
        {"Time [us],clk,din\n2,0,0\n1,1,0\n", "in:3: time runs backwards"},
        {"Time [us],clk,din\n0,0,0\n1,maybe,0\n", "in:3: \"maybe\" in column 2 is not a level"},
        {"Time [us],clk,din\n0,0,0\n#REF!,1,0\n", "in:3: \"#REF!\" in column 1 is not a time"},
        {"Time [us],clk,din\nn/a,0,0\n1,1,0\n", "in:2: \"n/a\" in column 1 is not a time"},
        {"Time,clk,din\n2024-05-01T12:00:00Z,0,0\n5,1,0\n",
         "in:3: \"5\" in column 1 is not a time"},
        {"t,clk,din\nus,V,V\n-,0,0\n?,0,0\n1,3,0\n", "in:3: \"-\" in column 1 is not a time"},
        {"Time [us],clk,din\n,0,0\n1,1,0\n", "in:2: \"\" in column 1 is not a time"},
        {"clk,din,Time [us]\n0,0,n/a\n1,0,1\n", "in:2: \"n/a\" in column 3 is not a time"},
        {"Time [us],clk,Time [s]\n0,0,0\n", "columns 1 and 3 both look like the time"},
    };
    assert_refused(cases[turn][0], (ReadOptions){.signals = "clk"}, cases[turn][1]);
}

static const char *const decoded_tables[] = {
    "Time [s],Packet ID,MOSI,MISO\n0.000012,0,0x4D,0x00\n0.000020,0,0x7F,0x00\n",
    "Time [s],Packet ID,MOSI,MISO\n0.000012,0,'0',1\n",
    "name,type,start_time,duration,\"mosi\",\"miso\"\n\"SPI\",\"enable\",0.1,2e-08,,\n",
    "Time [s], Analyzer Name, Decoded Protocol Result\n0.1,SPI,MOSI: 0x4D;  MISO: 0x00\n",
    "Id,Time[ns],0:SPI: MOSI data\n1,1200.00,4D\n",
    "Index;Time;MOSI;MISO\n1;1,5 us;0x4D;0x00\n",
    "spi-1: 4D\nspi-1: 7F\n",
    "120-136 SPI: MOSI data: 4D\n",
};

READING_TEST_EACH(a_decoders_table_is_told_from_a_capture, COUNT_OF(decoded_tables)) {
    assert_refused(decoded_tables[turn], (ReadOptions){.signals = "mosi"},
                   "in:1: this is a protocol decoder's output");
}

READING_TEST(channels_may_be_named_as_a_decoders_columns_are) {
    assert_reads("Time [us],SPI: SCK,MOSI,duration\n0,0,0,0\n1.5,1,0,0\n3,1,1,0\n",
                 (ReadOptions){.signals = "SPI: SCK,MOSI"}, CHANGES);
}

READING_TEST(times_come_from_the_index_so_24mhz_does_not_drift) {
    Text table = {0};
    text_add(&table, "clk,din\n");
    for (uint32_t sample = 0; sample <= 240000; sample++) {
        text_add(&table, "%d,0\n", sample == 240000);
    }
    assert_reads(text_of(&table), (ReadOptions){.signals = "clk", .sample_period_s = 1 / 24e6L},
                 "0:a0 10000000000:a1");
    text_free(&table);
}

READING_TEST(the_sample_period_is_found_from_rounded_times) {
    static const uint32_t samples[] = {0, 3, 10, 12, 17, 400, 411, 100000};
    Text table = {0};
    text_add(&table, "Time [s],clk,din\n");
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        text_add(&table, "%.9f,%zu,0\n", samples[i] / 24e6, i % 2);
    }
    const Reading *reading = read_waveform(text_of(&table), (ReadOptions){.signals = "clk"});
    assert_near((double)reading->sample_period_s * 24e6, 1, 0.001);
    text_free(&table);
}

READING_TEST(a_last_row_with_no_line_end_counts_towards_the_sample_period) {
    const Reading *reading = read_waveform("Time [us],clk,din\n0,0,0\n4,1,0\n8,0,0\n9,1,0",
                                           (ReadOptions){.signals = "clk"});
    assert_near((double)reading->sample_period_s * 1e6, 1, 1e-9);
}

static void add_cell(Text forms[2], const char *before, const char *cell) {
    text_add(&forms[0], "%s%s", before, cell);
    text_add(&forms[1], "%s\"%s\"", before, cell);
}

// Quotes keep a row from the reader of plain rows, and change nothing else.
READING_TEST_EACH(plain_rows_read_as_quoted_ones_do, 48) {
    static const char *const headings[] = {"Time [us]", "Time [s]", "Sample", "note0"};
    static const double time_units[] = {0.125, 1.25e-7, 1, 1};
    static const char *const cells[][8] = {
        {"0", "1", "0", "1", "", "1.0", "x", "-0"},
        {"0.1", "3.3", "-2.5e-1", "+2E0", "0.8", "1.5", "1", "0.000000000000000000001"},
        {"12", "3300", "800", "2000", "1999", "801", "-40", "3.3 V"}};
    Random random = {(uint64_t)turn + 1};
    const int kind = turn % 4;
    const char *delimiter = (const char *[]){",", ", ", "\t"}[turn / 4 % 3];
    const char *line_end = turn / 12 % 2 == 0 ? "\n" : "\r\n";
    Text forms[2] = {0};
    Text outcomes[2] = {0};
    for (size_t i = 0; i < 2; i++) {
        text_add(&forms[i], "%s%sa%snote%sb%sc (mV)%s", headings[kind], delimiter, delimiter,
                 delimiter, delimiter, line_end);
    }
    for (int32_t row = 0, sample = kind < 2 ? -20 : 0; row < 200; row++) {
        char time[32];
        snprintf(time, sizeof time, kind == 1 ? "%.9e" : "%g", sample * time_units[kind]);
        sample += turn >= 36 && row == 150 ? -3 : (int32_t)random_below(&random, 4);
        add_cell(forms, "", time);
        for (size_t column = 0; column < COUNT_OF(cells); column++) {
            add_cell(forms, delimiter, cells[column][random_below(&random, row == 0 ? 2 : 8)]);
            if (column == 0) {
                add_cell(forms, delimiter, "ok");
            }
        }
        text_add(&forms[0], "%s%s", row % 5 == 4 ? delimiter : "", line_end);
        text_add(&forms[1], "%s", line_end);
    }
    for (size_t i = 0; i < 2; i++) {
        const Reading *reading = read_waveform(
            text_of(&forms[i]),
            (ReadOptions){.signals = "a,b,!c", .sample_period_s = kind < 2 ? 0 : 1 / 24e6L});
        text_add(&outcomes[i], "%s %s %La", reading->changes.bytes, text_of(&reading->evidence),
                 reading->sample_period_s);
        text_free(&forms[i]);
    }
    ck_assert(strcmp(outcomes[0].bytes, outcomes[1].bytes) == 0);
    assert_contains(outcomes[0].bytes,
                    turn >= 36 && kind != 3 ? "in:153: time runs backwards" : ":c1");
    text_free(&outcomes[0]);
    text_free(&outcomes[1]);
}

// clang-format off
static const char *const columns[][2] = {
    {"Time [s],CH1 (V),a/V,[V],b [mA],Data[Hex],note\n0,0,0,0,0,0,ok\n", "CH1, a/V, [V], b [mA], Data[31:0], note?"},
    {"t_us,a [7:4],b[0..3],c[0:0],d[2:2],e[0:0],e[1:1],ee[0:0]\n0,0,0,0,0,0,0,0\n", "a[7:4], b[0:3], c, d[2], e[0], e[1], ee"},
    {"Time [s],d2-D0,D3-D3,D4-D64,D64-D4,D5-D6x,A0-A1,D8-D9\n0,0,0,0,0,0,0,0\n", "d0, d1, d2, D3-D3, D4-D64, D64-D4, D5-D6x, A0-A1, D8, D9"},
    {"Time [s],a,b,c,d,e,f,g,h\n0,,low,3 kg,3 V,0x1,0,0,x\n", "a, b, c?, d, e[31:0], f, g, h"},
    {"Time [s],a,data,b,c,d,port\n0,0,0,0,0,0,0\n1,1,1,1.0,0x2,5,1\n2,2,2,2.0,3,5,2.5\n", "a#, data[31:0], b, c[31:0], d, port"},
    {"Time [s],a (V),b\n0,1,1\n1,2,1\n", "a, b"},
    {"Sample,Index,Time [s],a,b\n0,0,0,0,0\n", "Sample?, Index?, a, b"},
    {"Time [s],Row,a,\n0,0,0\n", "Row?, a"},
    {"#,a,b\n0,0,0\n", "a, b"},
    {"k,a,b,c\nSamples,logic,-,bool\n0,0,0,0\n", "a, b, c"},
    {"Sample,a,b\nRadix - UNSIGNED,ASCII,HEX\n0,0,0\n", "a?, b"},
    {"0,1\n1,0\n", "field1, field2"},
    {",,\n\n0,1\n1,0\n", "field1, field2"},
    {"; Channels: a, b\n; Channels: c, d\nTime [s],,,\nus,logic,logic,logic\n0,0,0,0\n", "a, b, field4"},
    {"; Channels: a;b\n0;1\n", "a, b"},
    {"; Samplerate: 1 MHz\n0,1\n", "field1, field2"},
    {"; sigrok\n0,1,2,3\n1,0,0,0\n", "0, 1, 2, 3"},
    {"s,V,V\n0,0,0\n", "field2, field3"},
    {"% Time [s],a,b\n# Channels 1,2,3\nMETA x,y,z\n,,\n0,0,0\n", "a, b"},
    {"#t a b\n# a longer remark below\n0 0 0\n", "a, b"},
    {"t a b c\n0 0 0\n", "a, b, c"},
    {"a,b,c\nTime [s],V,V\n0,0,0\n", "V, V"},
    {"t,a,b,c\n[s],( V ),V,note\n0,0,0,0\n", "a, b, c"},
    {"t,a,b,c\ns,V,one,two\n0,0,0,0\n", "s, V, one, two"},
    {"t,a,b\n# s,V,V\n0,0,0\n", "s, V, V"},
    {"t,a,b\ns,V,V\ns,V,V\n0,0,0\n", "V, V"},
    {"t,a,b\nlevel,Value,Value\n0,0,0\n", "level, Value, Value"},
    {"a,b,c\nGain,2,2\n0,0,0\n", "Gain, 2, 2"},
    {"note,a,b\nok,0,0\nok,1,0\n", "note?, a, b"},
    {"Second,Start,Increment,b\n0,0,0,0\n", "Start, Increment, b"},
    {"\"Record Length\"\t2\t\t0\t0.1\n\"Source\"\tCH3\t\t1\t3.3\n", "CH3"}};
// clang-format on

READING_TEST_EACH(the_titles_and_the_first_rows_tell_what_the_columns_are, COUNT_OF(columns)) {
    const Reading *reading = read_waveform(
        columns[turn][0],
        (ReadOptions){.name = "a.csv", .timescale_fs = 1000, .sample_period_s = 1e-12L});
    assert_text(reading->changes, "");
    assert_text(reading->signals, columns[turn][1]);
}

// A column's heading, its cells, and what its bit 4 is in the last of them.
// clang-format off
static const char *const radixes[][3] = {
    {"p[7:0]", "16\n1,7\n2,16", "1"},               // decimal, since it is not padded
    {"p[7:0]", "16\n1,07\n2,x\n3,20", "0"},         // hexadecimal, since it is
    {"p[8:0]", "020", "0"},
    {"p[7:0]", "7\n1,1a\n2,20", "0"},
    {"p[7:0]", "7\n1,1.0e1\n2,20", "1"},
    {"p[7:0]", "0x7\n1,7\n2,20", "0"},
    {"p[4:0]", "00000\n1,0x0z1\n2,10000", "1"},     // binary, since it has a digit for each bit
    {"p[4:0]", "7\n1,10000", "refused"},
    {"p[4:0]", "00020\n1,00016", "1"},
    {"p[Dec]", "0a\n1,20", "refused"},
    {"p[Oct]", "20", "1"},
    {"p[Bin]", "10000", "1"},
    {"p", "1\n1,1e1\n2,20", "1"}};                  // a number is decimal unless it says otherwise
// clang-format on

READING_TEST_EACH(the_radix_of_a_bus_is_worked_out, COUNT_OF(radixes)) {
    char table[96];
    snprintf(table, sizeof table, "Time [ps],%s\n0,%s\n", radixes[turn][0], radixes[turn][1]);
    const Reading *reading =
        read_waveform(table, (ReadOptions){.name = "a.csv", .signals = "p[4]"});
    const char *changes = text_of(&reading->changes);
    ck_assert_msg(starts_with(changes, "refused") ? starts_with(changes, radixes[turn][2])
                                                  : ends_with(changes, radixes[turn][2]),
                  "%s", changes);
}

#define PS "Time [ps],a,b\n"

// The rows, their changes, and what else they show.
// clang-format off
static const char *const levels[][3] = {
    {PS "0,1.5,0\n1,0.8,0\n2,1.99,0\n3,2,0\n4,0.81,0\n5,5,0\n6,5.5,0\n7,6,0\n8,-1,0\n9,6,0\n10,-1,0\n",
     "0:b0 1:a0 3:a1 8:a0 9:a1 10:a0", "a -1V@8 6V@7 over@6; b"},
    {PS "0,0,0\n1,5,3300 mV\n2,0,0.1 V\n", "0:a0 0:b0 1:a1 1:b1 2:a0 2:b0", "a 0V@0 5V@1; b 0V@0 3.3V@1"},
    {PS "0,1,0\n# 1,1,1\n1,0.5,0\n2,1,0\n", "0:b0 1:a0", "a 0.5V@1 1V@0; b"},
    {PS "0,0,0\n1,1,0\n2,z,u\n3,off,on\n", "0:a0 0:b0 1:a1 2:az 2:bx 3:a0 3:b1", "a; b"},
    // Two rows with one time lose their order only if both change a level that was stated.
    {PS "0,0,0\n5,0,0\n5,1,1\n", "0:a0 0:b0 5:a1 5:b1", "a; b"},
    {PS "0,0,0\n5,1,0\n5,1,1\n7,0,1\n7,0,0\n", "0:a0 0:b0 5:a1 5:b1 7:a0 7:b0", "a; b lost@5"},
    {PS "0,0,0\n5,1,\n5,,1\n", "0:a0 0:b0 5:a1 5:b1", "a; b"},
    {PS "0,0,0\n0,1,0\n", "0:a0 0:b0 0:a1", "a; b"},
    {PS "0,0,0\n1,1,0\n2,2,0\n3,0,0\n", "refused: in:4: \"2\" in column 2 is not a level: a column holds 0 and 1, or volts", "a 2V@2 2V@2; b"},
    {PS "0,0,0\n1,0,3 kg\n", "refused: in:3: \"3 kg\" in column 3 is not a level: a column holds 0 and 1, or volts", "a; b 0V@0 0V@0"}};
// clang-format on

READING_TEST_EACH(a_column_has_levels_or_volts, COUNT_OF(levels)) {
    assert_text(
        assert_reads(levels[turn][0], (ReadOptions){.signals = "a,b"}, levels[turn][1])->evidence,
        levels[turn][2]);
}

READING_TEST(a_column_on_trial_may_hold_anything) {
    const Reading *reading = assert_reads(PS "0,0,0\n1,ok,1\n2,ok,0\n3,1,0\n",
                                          (ReadOptions){.signals = "a,b", .is_on_trial = true},
                                          "0:a0 0:b0 1:b1 2:b0 3:a1");
    assert_text(reading->evidence, "a bad@3; b");
}

READING_TEST_EACH(volts_may_first_show_after_thousands_of_zeros, 2) {
    Text table = {0};
    text_add(&table, PS);
    for (uint32_t row = 0; row < 4100; row++) {
        text_add(&table, "%u,0,0\n", row);
    }
    text_add(&table, "4100,%s,0\n4101,1,0\n4102,0,0\n", turn == 0 ? "3" : "2.5");
    assert_reads(table.bytes, (ReadOptions){.signals = "a"}, "0:a0 4100:a1 4102:a0");
    text_free(&table);
}

#define FROM_FIRST_ROW "times count from the first row"
#define FITS(period)                                                                               \
    "the file has no sample rate; its times fit samples " period                                   \
    " apart, which --sample-period overrides\n"

// clang-format off
static const struct {
    const char *table;
    ledsim_time rise; // of "a", in the last row
    double period_ps;
    const char *notes;
} timings[] = {
    {"Time [ns],a,b\n5,0,0\n15,0,0\n26,0,0\n26,0,0\n36,1,0\n", 36000, 31000 / 3.0, ""},
    {"Time [ns],a,b\n0,0,0\n80,0,0\n170,1,0\n", 170000, 85000, ""},
    {"Time [ns],a,b\n0,0,0\n60,0,0\n150,0,0\n210,1,0\n", 210000, 30000, FITS("30 ns")},
    {"Time [ns],a,b\n0,0,0\n20,0,0\n50,0,0\n57,1,0\n", 57000, 1000, FITS("1 ns")},
    {"Time [ns],a,b\n5,1,0\n", 5000, 0, ""},
    {"Time [s],a,b\n-2,0,0\n1,1,0\n", 3 * LEDSIM_S, 3e12, FROM_FIRST_ROW ", which is at -2 s in the file\n"},
    {"Time [ms],a,b\n2000000000,0,0\n2000001000,1,0\n", LEDSIM_S, 1e12, FROM_FIRST_ROW ", which is at 2000000 s in the file\n"},
    {"Time [s],a,b\n1700000000,0,0\n1700000001,1,0\n", LEDSIM_S, 1e12, FROM_FIRST_ROW ", which is at 1.7e+09 s in the file\n"},
    {"Time [ps],a,b\n-0.4,0,0\n1.4,1,0\n", 2, 2, FROM_FIRST_ROW ", which is at -4e-13 s in the file\n"},
    {"When,a,b\n2024-05-01 12:00:00.5,0,0\n2024-05-01 12:00:02,1,0\n", 1500 * LEDSIM_MS, 1.5e12, FROM_FIRST_ROW "\n"},
    {"Time,a,b\n0,0,0\n0.0009,0,0\n0.0009,0,0\n0.0045,1,0\n", 4500 * LEDSIM_US, 9e8, FITS("900 us")},
    {"Time [min],a,b\n0,0,0\n0.5,1,0\n", 30 * LEDSIM_S, 30e12, ""},
    {"X,a,b\n0.0,0,0\n0.5,1,0\n", 500 * LEDSIM_MS, 5e11, ""},
    // A stated rate.
    {"Sampling rate;2,5 MHz\nX;a;b\n2;0;0\n5;1;0\n", 2 * LEDSIM_US, 4e5, ""},
    {"\"Sample rate\",\"1 MHz\",\nX,a,b\n2.0,0,0\n5.0,1,0\n", 5 * LEDSIM_US, 1e6, ""},
    {"Sample rate,1 MHz,x\nX,a,b\nSequence,V,V\n0.0,0,0\n5.0,3,0\n", 5 * LEDSIM_US, 1e6, ""},
    {"Sample rate: fast\nTime [us],a,b\n0,0,0\n3,1,0\n", 3 * LEDSIM_US, 3e6, ""},
    {"; Samplerate: 1 MHz\nTime [us],a,b\n0.1,0,0\n0.6,0,0\n0.6,0,0\n9,1,0\n", 9 * LEDSIM_US, 1e6, ""},
    {"Sample rate: 1 GHz\nTime [us],a,b\n0,0.1,0\n3,3.3,0\n", 3 * LEDSIM_US, 3e6, ""},
    {"Sample rate: 1 GHz\nTime [us],a,b\n0,0,0\n2.5,1,0\n", 2500000, 1000, ""},
    // sigrok's times start at one sample, and count a whole number of ns for each.
    {"; Samplerate: 24 MHz\nTime,a,b\nnanoseconds,logic,logic\n41,0,0\n82,0,0\n1025,1,0\n", LEDSIM_US, 1e6 / 24, ""},
    {"; Samplerate: 1 MHz\nTime [us],a,b\n1,0,0\n4,1,0\n", 3 * LEDSIM_US, 1e6, ""},
    {"; Samplerate: 1 MHz\nTime,a,b\n1,0,0\n4,1,0\n", 3 * LEDSIM_US, 1e6, ""},
    {"; Samplerate: 24 MHz\nTime [ns],a,b\n41,0,0\n71,1,0\n", 71000, 1e6 / 24, ""},
    {"; Samplerate: 1 MHz\nTime [ms],a,b\n1,0,0\n4,1,0\n", 4 * LEDSIM_MS, 1e6, ""}};
// clang-format on

READING_TEST_EACH(the_times_get_a_unit_an_origin_and_a_sample_period, COUNT_OF(timings)) {
    const Reading *reading = read_waveform(timings[turn].table, (ReadOptions){.signals = "a"});
    ck_assert_msg(ends_with(text_of(&reading->changes), ":a1"), "%s", text_of(&reading->changes));
    ck_assert_int_eq(reading->end, timings[turn].rise);
    assert_near((double)reading->sample_period_s * 1e12, timings[turn].period_ps, 1e-9);
    assert_text(reading->notes, timings[turn].notes);
}

READING_TEST(the_users_sample_period_beats_the_files) {
    const Reading *reading =
        assert_reads("; Samplerate: 1 MHz\nTime [ns],a,b\n0,0,0\n10,1,0\n30,1,0\n",
                     (ReadOptions){.signals = "a", .sample_period_s = 5e-9L}, "0:a0 10000:a1");
    ck_assert(reading->sample_period_s == 5e-9L && reading->notes.length == 0);
}

// Times rounded to 1 ns, with gaps from a few samples to so many that their count is in doubt.
READING_TEST_EACH(the_sample_period_is_found_at_any_usual_rate, 24) {
    static const double rates[] = {24e6, 12e6, 48e6, 6e6, 3e6, 16e6};
    const double period_ns = 1e9 / rates[turn % 6];
    Random random = {(uint64_t)turn};
    Text table = {0};
    text_add(&table, "Time [ns],a,b\n");
    for (int64_t row = 0, sample = 0; row < 300; row++) {
        text_add(&table, "%.0f,0,0\n", (double)sample * period_ns);
        sample += turn / 6 + random_span(&random, row % 50 == 0 ? 30 : 8);
    }
    const Reading *reading = read_waveform(table.bytes, (ReadOptions){0});
    assert_near((double)reading->sample_period_s * 1e9, period_ns, 2e-4);
    text_free(&table);
}

READING_TEST_EACH(reading_stops_at_the_end_time_or_when_the_feed_is_full, 2) {
    Text table = {0};
    text_add(&table, PS);
    for (uint32_t row = 0; row < 3 * FEED_BATCH; row++) {
        text_add(&table, turn == 0 ? "%u,%u,0\n" : "\"%u\",%u,0\n", 2 * row, row % 2);
    }
    ck_assert_int_eq(
        assert_reads(table.bytes, (ReadOptions){.signals = "a", .until = 5}, "0:a0 2:a1 4:a0")->end,
        5);
    assert_refused(table.bytes, (ReadOptions){.signals = "a", .most_batches = 1},
                   "the feed is full");
    text_free(&table);
}

READING_TEST_EACH(a_table_may_have_512_columns, 2) {
    Text table = {0};
    for (int column = 0; column < 512 + turn; column++) {
        text_add(&table, "%d,", column == 511);
    }
    assert_reads(table.bytes, (ReadOptions){.signals = "field512", .sample_period_s = 1},
                 turn == 0 ? "0:a1" : "refused: in:1: a table may have at most 512 columns");
    text_free(&table);
}

// So that a long stretch with no change still shows progress, and can be interrupted.
READING_TEST(the_feed_is_flushed_now_and_then) {
    Text table = {0};
    text_add(&table, PS);
    for (uint32_t row = 0; row < 70000; row++) {
        text_add(&table, row % 1000 == 0 ? "\"%u\",0,0\n" : "%u,0,0\n", row);
    }
    const Reading *reading = assert_reads(
        table.bytes, (ReadOptions){.signals = "a", .most_batches = 1}, "refused: the feed is full");
    ck_assert(reading->end > 60000 && reading->end < 69000);
    text_free(&table);
}
