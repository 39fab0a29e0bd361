// Tables in the layouts that oscilloscopes, analysers and FPGA tools save.
#include "tests/support/reading.h"

// Each has samples 1 us apart. The first signal rises in the second, and the other in the third.
#define CHANGES "0:a0 0:b0 1000000:a1 2000000:b1"

static const struct {
    const char *signals, *table;
} layouts[] = {
    // Rigol
    {"CH1,CH2", "X,CH1,CH2,\nSecond,Volt,Volt,\n-1.00000e-06,0.00e+00,4.0e-02,\n0.00000e+00,3.28e+"
                "00,0,\n1.00000e-06,3.28e+00,3.2,\n"},
    {"CH1,CH2", "X,CH1,CH2,\n-1.00000e-06,0.00e+00,4.0e-02,\n0.00000e+00,3.28e+00,0,\n1.00000e-06,"
                "3.28e+00,3.2,\n"},
    {"CH1,CH2", "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-6.000000e-04,1.000000e-06\n0,0."
                "00e+00,0,\n1,3.3e+00,0,\n2,3.3e+00,3.3,\n"},
    {"CH1,CH2", "X,CH1,CH2,Start,Increment,\r\nSequence,VOLT,VOLT,-6.0e-04,1.0e-06,\r\n22,0.0,0,"
                "\r\n23,3.3,0,\r\n24,3.3,3.3,\r\n"},
    {"CH1V,CH2V",
     "Time(s),CH1V,CH2V,t0 = -1e-06s, tInc = 1e-06\n-1e-6,0,0,,\n0,3.3,0,,\n1e-6,3.3,3.3,,\n"},
    {"CH1V,CH2V", "CH1V,CH2V,t0 = -1e-06s, tInc = 1e-06,\n0.01,0,,\n3.3,0,,\n3.3,3.3,,\n"},
    {"CH 1,CH 2", ",CH 1 (V),CH 2 (V)\n-1.0e-06,0,0\n0.0e+00,3.3,0\n1.0e-06,3.3,3.3\n"},
    // Keysight
    {".1,2", "x-axis,1,2\nsecond,Volt,Volt\n-1.000000E-06,+20.1E-03,-12.0E-03\n+0.0E+00,+3.29E+00,+"
             "0.0E+00\n+1.000000E-06,+3.29E+00,+3.31E+00\n"},
    {"D0,D7", "x-axis,D0-D7\nsecond,\n-1.0E-06,+0\n+0.0E+00,+1\n+1.0E-06,+129\n"},
    {".1,D9", "x-axis,1,D8-D15\nsecond,Volt,\n-1.0E-06,0.0,0\n0.0E+00,3.3,0\n1.0E-06,3.3,2\n"},
    // Tektronix
    {"CH1,CH2",
     "Model,MSO2024\nFirmware Version,1.56\n\nPoint Format,Y,\nHorizontal Units,S,\nHorizontal "
     "Scale,2e-06,\n"
     "Sample Interval,1e-06,\nRecord Length,3,\nProbe Attenuation,10,10\nVertical "
     "Units,V,V\nVertical Offset,0,0\n"
     "Vertical Scale,2,2\nLabel,,\nTIME,CH1,CH2\n-1.0e-06,0,0.08\n0,3.3,0\n1.0e-06,3.3,3.3\n"},
    {"CH1,CH2", "Record Length,3,,-0.000001,0.04,,Record Length,3,,-0.000001,0.0,\n"
                "Sample Interval,1e-06,,0.000000,3.28,,Sample Interval,1e-06,,0.000000,0.0,\n"
                "Source,CH1,,0.000001,3.28,,Source,CH2,,0.000001,3.3,\n"},
    // Siglent
    {"CH1,CH2", "Record Length,Analog:3\nSample Interval,CH1:1.0E-06 CH2:1.0E-06\nVertical "
                "Units,CH1:V CH2:V,,\n"
                "Vertical Scale,CH1:1.00 CH2:1.00,,\nHorizontal Scale,0.0002000000,,\nModel "
                "Number,SDS1104X-E,,\n"
                "Source,CH1,CH2\nSecond,Volt,Volt\n-0.00000100000,0.04,0.00\n0.00000000000,3.28,0."
                "00\n0.00000100000,3.28,3.32\n"},
    {"CH1,CH2", "Source,CH1,CH2\nSecond,Value,Value\n-1.0E-06,0.04,0.00\n0.0E+00,3.28,0.00\n1.0E-"
                "06,3.28,3.32\n"},
    // SignalTap
    {"clk,din", "Groups:\n\nData:\ntime unit: us, driver:u|clk, driver:u|din, \n0, 0, 0, \n1, 1, "
                "0, \n2, 1, 1, \n"},
    {"pins[0],pins[4]", "Groups:\nu|pins[7..0] (Hexadecimal): u|pins[7], u|pins[6]\n\nData:\ntime "
                        "unit: us, u|pins[7..0], \n0, 00, \n1, 01, \n2, 11, \n"},
    // WaveForms
    {"Data[0],Data[4]", "#Digilent WaveForms Logic Analyzer Raw Data\n#Sample rate: "
                        "1e+06Hz\n#Samples: 3\n\nTime (s),Data\n-1e-06,0\n0,1\n1e-06,17\n"},
    // Saleae
    {"Data[0],Data[4]", "Time[s], Data[Hex]\n0.000000000, 0\n0.000001000, 1\n0.000002000, 11\n"},
    {"Data[1],Data[3]",
     "Time[s], Data[Hex]\n0.000000000, 0x00\n0.000001000, 0x02\n0.000002000, 0x0A\n"},
    {"Channel 0,Channel 1", "Time [s],Channel 0,Channel "
                            "1\n2024-12-31T23:59:59.999999000+00:00,0,0\n2025-01-01T00:00:00."
                            "000000000+00:00,1,0\n2025-01-01T00:00:00.000001000+00:00,1,1\n"},
};

READING_TEST_EACH(each_layout_reads_the_same, COUNT_OF(layouts)) {
    const Reading *reading =
        read_waveform(layouts[turn].table, (ReadOptions){.signals = layouts[turn].signals});
    ck_assert_str_eq(text_of(&reading->changes), CHANGES);
    assert_near((double)reading->sample_period_s * 1e6, 1, 1e-6);
}

// These count the cycles of a clock that they do not know.
static const struct {
    const char *signals, *table;
} counted[] = {
    {"pins[0],pins[3]", "Sample in Buffer,Sample in Window,TRIGGER,u/pins[3:0]\nRadix - "
                        "UNSIGNED,UNSIGNED,UNSIGNED,HEX\n0,0,1,0\n1,1,0,1\n2,2,0,9\n"},
    {"pins[4],pins[5]", "Sample in Buffer,Sample in Window,TRIGGER,u/pins[5:4]\nRadix - "
                        "UNSIGNED,UNSIGNED,UNSIGNED,BINARY\n0,0,1,00\n1,1,0,01\n2,2,0,11\n"},
    {"pins[0],pins[3]", "Sample in Buffer,Sample in Window,TRIGGER,u/pins[3:0]\nRadix - "
                        "UNSIGNED,UNSIGNED,UNSIGNED,SIGNED\n0,0,1,0\n1,1,0,1\n2,2,0,-7\n"},
    {"clk,din", "Sample in Buffer,Sample in Window,TRIGGER,u/clk[0:0],u/din\nRadix - "
                "UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX\n0,0,1,0,0\n1,1,0,1,0\n2,2,0,1,1\n"},
    {"clk,pins[1]", "Signal Legend:\n\nKey, Signal Name\n0, driver:u|clk\n1, "
                    "driver:u|pins[1..0]\n\nData:\n\nsample, driver:u|clk, "
                    "driver:u|pins[1..0],\n0, 0, 0h,\n1, 1, 1h,\n2, 1, 2h,\n"},
};

READING_TEST_EACH(an_fpga_capture_reads_once_its_clock_is_given, COUNT_OF(counted)) {
    assert_reads(counted[turn].table,
                 (ReadOptions){.signals = counted[turn].signals, .sample_period_s = 1e-6L},
                 CHANGES);
    assert_refused(counted[turn].table, (ReadOptions){.signals = counted[turn].signals},
                   "--sample-");
}

READING_TEST(a_value_that_does_not_fit_its_bus_is_refused) {
    assert_refused("Time [us],pins[3:0]\nRadix,HEX\n0,0\n1,1F\n",
                   (ReadOptions){.signals = "pins[0]"}, "in:4: \"1F\"");
}

READING_TEST(late_rows_disprove_a_sample_period) {
    Text table = {0};
    text_add(&table, "Time [ns],clk,din\n");
    for (uint32_t row = 0; row < 20000; row++) {
        text_add(&table, "%u,0,0\n", row * 2000);
    }
    text_add(&table, "40000000,1,0\n40000010,0,0\n");
    const Reading *reading = read_waveform(text_of(&table), (ReadOptions){.signals = "clk"});
    ck_assert((double)reading->sample_period_s <= 10.001e-9);
    text_free(&table);
}

READING_TEST(a_bus_is_read_in_each_notation) {
    assert_reads("Time "
                 "[ps],pins[7:0]\n0,8'h10\n1,8'b00000001\n2,h1F\n3,0x0F\n4,8'd16\n5,8'o17\n6,ZZ\n7,"
                 "xx\n8,1xh\n9,x1h\n",
                 (ReadOptions){.signals = "pins[4]"},
                 "0:a1 1:a0 2:a1 3:a0 4:a1 5:a0 6:az 7:ax 8:a1 9:ax");
}

static const struct {
    const char *table, *problem;
} faulty[] = {
    {"Time [us],clk,Time [us],din\n0,0,0,0\n1,1,2,0\n",
     "in.csv:3: columns 1 and 3 hold different times"},
    {"; Samplerate: 0,5 MHz\nTime [us],clk,din\n0,0,0\n1,1,0\n1.999,0,0\n",
     "in.csv:5: this row is 999 ns after the one above, which the file's sample rate of 500 kHz"},
    {"Time [s],clk,din\n0,0,0\n1e8,1,0\n", "in.csv:3: the time is past the end of simulated time"},
    {"Time [s],clk,din\n", "no row of levels was found"},
    {"Time [s],clk\n0,5,0,1\n",
     "in.csv:2: this row has 4 cells, and no header above it has as many"},
};

READING_TEST_EACH(a_faulty_table_is_refused_with_its_line, COUNT_OF(faulty)) {
    assert_refused(faulty[turn].table, (ReadOptions){.name = "in.csv", .signals = "clk"},
                   faulty[turn].problem);
}

READING_TEST(the_users_timescale_is_the_unit_of_bare_times) {
    assert_reads("Time,clk,din\n0,0,0\n100,1,0\n200,1,1\n",
                 (ReadOptions){.signals = "clk,din", .timescale_fs = 10000000}, CHANGES);
}

READING_TEST(a_sample_period_is_found_among_more_different_steps_than_are_kept) {
    Text table = {0};
    text_add(&table, "Time [ns],clk,din\n");
    for (uint64_t row = 0, time = 0; row < 9000; time += 40 * (9002 - row++)) {
        text_add(&table, "%llu,0,0\n", (unsigned long long)time);
    }
    const Reading *reading = read_waveform(text_of(&table), (ReadOptions){.signals = "clk"});
    assert_near((double)reading->sample_period_s * 1e9, 40, 1e-6);
    text_free(&table);
}
