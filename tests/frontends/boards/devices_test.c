// The I2C devices against their data sheets, through the bus as a board calls it.
#include "frontends/boards/link/i2c.h"

#include "tests/support/leaks.h"

#include <stdlib.h>
#include <time.h>

#define MS (PS_PER_S / 1000)
#define SUNDAY_30_JUNE_2030_23_59_58 1909094398

enum { D2, D3, RTC = 0x68, PCF = 0x51 };

static Time now;
static char *comments;
static size_t comments_size;

static void plug_in_at(const char *description, int64_t date) {
    trace = (Trace){.file = open_memstream(&comments, &comments_size)};
    trace_name(D2, "D2");
    trace_name(D3, "D3");
    i2c_bus = (I2cBus){0};
    now = 0;
    if (description != NULL) {
        i2c_add_device(description, date);
    }
}

static void plug_in(const char *description) {
    plug_in_at(description, SUNDAY_30_JUNE_2030_23_59_58);
}

// There must have been this many notes, the first with this text.
static void unplug(uint32_t notes, const char *text) {
    ck_assert_uint_eq(trace.note_count, notes);
    assert_contains(trace.notes[0], text);
    devices_free(&i2c_bus.devices);
    fclose(trace.file);
    free(comments);
}

// Bytes in hexadecimal, of which the first is the pointer.
static void put(uint8_t address, const char *bytes) {
    ck_assert(i2c_start(now, address));
    for (char *end = NULL; *bytes != '\0'; bytes = end) {
        ck_assert(i2c_write(now, (uint8_t)strtoul(bytes, &end, 16)));
    }
}

static const char *get(uint8_t address, const char *pointer, size_t count) {
    static char text[64];
    put(address, pointer);
    ck_assert(i2c_start(now, address));
    for (size_t i = 0; i < count; i++) {
        sprintf(text + 3 * i, "%02X ", i2c_read(now));
    }
    text[3 * count - 1] = '\0';
    return text;
}

#define assert_reads(address, pointer, bytes)                                                      \
    ck_assert_str_eq(get(address, pointer, sizeof(bytes) / 3), bytes)

// Lets time pass, and gives the number of the changes of a pin. `last` gets the time of the last.
static uint32_t changes_until(Time end, uint32_t pin, Time *last) {
    uint32_t count = 0;
    while (i2c_bus.next_change <= end) {
        uint32_t changed = 0;
        now = i2c_bus.next_change > now ? i2c_bus.next_change : now;
        if (i2c_take_change(now, &changed) && changed == pin) {
            count++;
            *last = now;
        }
    }
    now = end;
    return count;
}

static bool is_high_at(Time time, uint32_t pin) {
    Time last = 0;
    changes_until(time, pin, &last);
    return i2c_bus.values[pin] == LINK_HIGH;
}

static uint32_t hertz_of(uint32_t pin) {
    Time last = 0;
    is_high_at(now, pin);
    return changes_until(now + PS_PER_S, pin, &last) / 2;
}

// ---- What the clocks share ----

TEST(a_clock_counts_as_the_c_librarys_calendar_does) {
    static const char *const kinds[] = {"ds1307", "ds3231", "pcf8563"};
    // The last second of each month of a leap year and of the year after it.
    for (int month = 1; month <= 24 * 3; month++) {
        struct tm day = {.tm_year = 128, .tm_mon = (month + 2) / 3, .tm_mday = 1};
        const bool is_pcf = month % 3 == 2;
        char expected[32];
        plug_in_at(kinds[month % 3], timegm(&day) - 1);
        now = PS_PER_S;
        snprintf(expected, sizeof expected, "00 00 00 %02d %02d %02d %02d",
                 is_pcf ? 1 : day.tm_wday + 1, is_pcf ? day.tm_wday : 1, day.tm_mon + 1,
                 day.tm_year % 100);
        ck_assert_str_eq(get(is_pcf ? PCF : RTC, is_pcf ? "02" : "00", 7), expected);
        unplug(0, "");
    }
}

// What is written, and what is read a second later.
static const char *const counts[][3] = {
    {"ds3231", "00 59 59 71 07 28 02 24", "00 00 52 01 29 02 24"}, // 11 PM, to a leap day
    {"ds3231", "00 59 59 51 03 28 02 25", "00 00 72 03 28 02 25"}, // 11 AM
    {"ds3231", "00 59 59 72 03 28 02 25", "00 00 61 03 28 02 25"}, // noon
    {"ds3231", "00 59 59 23 03 31 12 99", "00 00 00 04 01 81 00"}, // the century
    {"ds3231", "00 89 89 09 FB 30 84 00", "10 09 09 03 30 84 00"}, // bits that read as 0
    {"ds1307", "00 59 59 23 00 31 12 99", "00 00 00 01 01 01 00"},
    {"ds1307", "00 D9 59 23 01 31 12 99", "D9 59 23 01 31 12 99"}, // CH
};

TEST_EACH(a_clock_counts_from_what_is_written, COUNT_OF(counts)) {
    plug_in(counts[turn][0]);
    now = 700 * MS;
    put(RTC, counts[turn][1]);
    now += PS_PER_S - 1;
    ck_assert_str_ne(get(RTC, "00", 1), "00");
    now++;
    ck_assert_str_eq(get(RTC, "00", 7), counts[turn][2]);
    unplug(0, "");
}

TEST(a_read_gives_the_time_of_its_start_until_the_pointer_wraps) {
    plug_in("ds3231");
    now = 1999 * MS;
    assert_reads(RTC, "00", "59");
    now += 2 * MS;
    ck_assert_uint_eq(i2c_read(now), 0x59);
    for (uint32_t i = 0x02; i <= 0x12; i++) {
        i2c_read(now);
    }
    ck_assert_uint_eq(i2c_read(now), 0x00);
    unplug(0, "");
}

TEST(a_flat_battery_leaves_the_first_state_and_its_flag) {
    plug_in("ds3231,battery=flat");
    ck_assert(!i2c_bus.devices.at[RTC]->uses_date);
    assert_reads(RTC, "00", "00 00 00 01 01 01 00");
    assert_reads(RTC, "0E", "1C 88");
    put(RTC, "0F 08");
    put(RTC, "0F FF");
    assert_reads(RTC, "0F", "08");
    unplug(0, "");
    plug_in("DS1307, battery = flat");
    now = 5 * PS_PER_S;
    assert_reads(RTC, "00", "80 00 00 01 01 01 00 03");
    unplug(0, "");
    plug_in("pcf8563@0x51,battery=flat");
    now = 5 * PS_PER_S;
    assert_reads(PCF, "00", "08 00 85 00 00 01 00 01 00 80 80 80 80 80 03");
    unplug(0, "");
}

TEST(a_time_that_cannot_be_gets_a_note) {
    static const char *const writes[] = {"01 1E", "02 24", "02 40", "04 00", "05 13"};
    plug_in("ds3231");
    for (size_t i = 0; i < COUNT_OF(writes); i++) {
        put(RTC, writes[i]);
    }
    ck_assert_str_eq(i2c_bus.devices.at[RTC]->note, "");
    unplug(5, "ds3231 at 0x68: the program sets the minutes to 0x1E, which is not 0 to 59 in BCD");
}

// ---- DS3231 ----

TEST(the_ds3231s_square_wave_rises_half_a_second_after_a_write_of_the_seconds) {
    plug_in("ds3231,sqw=2,32khz=d3");
    ck_assert(is_high_at(300 * MS, D2));
    put(RTC, "0E 00");
    put(RTC, "00 10");
    ck_assert(!is_high_at(800 * MS - 1, D2) && is_high_at(800 * MS, D2));
    ck_assert(is_high_at(1300 * MS - 1, D2) && !is_high_at(1300 * MS, D2));
    ck_assert_uint_eq(hertz_of(D3), 32768);
    put(RTC, "0E 08 00");
    ck_assert(hertz_of(D2) == 1024 && hertz_of(D3) == 0 && is_high_at(now, D3));
    put(RTC, "0E 10");
    ck_assert_uint_eq(hertz_of(D2), 4096);
    put(RTC, "0E 18");
    ck_assert_uint_eq(hertz_of(D2), 8192);
    unplug(0, "");
}

// The registers from 07h to 0Eh, and the seconds until INT falls. Monday 1 July comes after 2.
static const struct {
    const char *registers;
    Time seconds;
} alarms[] = {{"07 80 80 80 80 00 00 00 05", 1},     {"07 05 80 80 80 00 00 00 05", 7},
              {"07 05 01 80 80 00 00 00 05", 67},    {"07 00 00 01 80 00 00 00 05", 3602},
              {"07 00 00 00 02 00 00 00 05", 86402}, {"07 00 00 00 42 00 00 00 05", 2},
              {"07 80 80 80 80 80 80 80 06", 2},     {"07 00 00 00 00 03 80 80 06", 182}};

TEST_EACH(the_ds3231s_alarms_call_until_their_flags_are_cleared, COUNT_OF(alarms)) {
    plug_in("ds3231,sqw=D2");
    put(RTC, alarms[turn].registers);
    ck_assert(is_high_at(alarms[turn].seconds * PS_PER_S - 1, D2) && !is_high_at(now + 1, D2));
    put(RTC, "0F 0B");
    ck_assert(!is_high_at(now + 100 * MS, D2));
    put(RTC, "0F 08");
    ck_assert(is_high_at(now, D2));
    unplug(0, "");
}

TEST(the_ds3231s_flags_are_set_whether_or_not_they_call) {
    plug_in("ds3231,07=80808080808080");
    now = PS_PER_S;
    assert_reads(RTC, "0F", "09");
    now = 2 * PS_PER_S;
    assert_reads(RTC, "0F", "0B");
    unplug(0, "");
}

TEST(the_ds3231_has_a_temperature_and_converts_on_request) {
    plug_in("ds3231,temperature=-3.3");
    put(RTC, "11 55 55");
    assert_reads(RTC, "11", "FC C0 58");
    now = 500 * MS;
    put(RTC, "0E 3C");
    assert_reads(RTC, "0E", "3C 08");
    now += 2 * MS;
    put(RTC, "0E 1C");
    assert_reads(RTC, "0E", "3C 0C");
    now += 123 * MS;
    assert_reads(RTC, "0E", "1C 08");
    unplug(0, "");
    plug_in("ds3231");
    assert_reads(RTC, "0E", "1C 08 00 19 00");
    unplug(0, "");
}

// ---- DS1307 ----

TEST(the_ds1307_has_ram_and_a_pin) {
    static const uint32_t rates[] = {1, 4096, 8192, 32768};
    plug_in("ds1307,sqw=D2,3E=ABCD");
    assert_reads(RTC, "3E", "AB CD 58");
    ck_assert(!is_high_at(0, D2));
    put(RTC, "07 EC FF");
    assert_reads(RTC, "07", "80 FF");
    ck_assert(is_high_at(0, D2));
    for (uint32_t rs = 0; rs < COUNT_OF(rates); rs++) {
        put(RTC, (const char[]){'7', ' ', '1', (char)('0' + rs), '\0'});
        ck_assert_uint_eq(hertz_of(D2), rates[rs]);
    }
    put(RTC, "00 80");
    ck_assert(hertz_of(D2) == 0 && !is_high_at(now, D2));
    unplug(0, "");
}

// ---- PCF8563 ----

TEST(the_pcf8563_stops_and_then_counts_after_half_a_second) {
    plug_in("pcf8563,clkout=D2");
    put(PCF, "00 20");
    ck_assert_uint_eq(hertz_of(D2), 32768);
    put(PCF, "0D 82 81 05");
    put(PCF, "00 20");
    ck_assert_uint_eq(hertz_of(D2), 0);
    assert_reads(PCF, "0F", "05");
    put(PCF, "00 00");
    now += 507 * MS;
    assert_reads(PCF, "02", "58");
    now += MS;
    put(PCF, "00 00");
    assert_reads(PCF, "02", "59");
    ck_assert_uint_eq(hertz_of(D2), 32);
    assert_reads(PCF, "02", "00 00 00 01 01 07 30");
    put(PCF, "0D 81");
    ck_assert_uint_eq(hertz_of(D2), 1024);
    put(PCF, "0D 03");
    ck_assert(hertz_of(D2) == 0 && is_high_at(now, D2));
    ck_assert_uint_eq(trace.note_count, 0);
    put(PCF, "00 80");
    unplug(1, "the test mode is not modelled");
}

TEST(the_pcf8563s_alarm_calls_once_as_it_first_matches) {
    plug_in("pcf8563,int=D2");
    put(PCF, "09 59 80 80 80"); // which matches already
    put(PCF, "01 02");
    ck_assert(is_high_at(1500 * MS, D2));
    put(PCF, "09 01 00 01 01");
    ck_assert(is_high_at(62 * PS_PER_S - 1, D2) && !is_high_at(62 * PS_PER_S, D2));
    put(PCF, "01 0C");
    assert_reads(PCF, "01", "08");
    ck_assert(is_high_at(now, D2));
    put(PCF, "01 02");
    ck_assert(is_high_at(200 * PS_PER_S, D2));
    put(PCF, "09 05 80 80 80");
    ck_assert(is_high_at(302 * PS_PER_S - 1, D2) && !is_high_at(302 * PS_PER_S, D2));
    unplug(0, "");
}

// The timer's control and value, when it first calls, and the length of its pulse.
static const struct {
    const char *registers;
    Time due, pulse;
} timers[] = {
    {"0E 80 01", PS_PER_S / 4096, PS_PER_S / 8192}, {"0E 80 40", PS_PER_S / 64, PS_PER_S / 4096},
    {"0E 81 01", PS_PER_S / 64, PS_PER_S / 128},    {"0E 81 20", PS_PER_S / 2, PS_PER_S / 64},
    {"0E 82 03", 3 * PS_PER_S, PS_PER_S / 64},      {"0E 83 02", 62 * PS_PER_S, PS_PER_S / 64}};

TEST_EACH(the_pcf8563s_timer_pulses_or_holds_its_pin, COUNT_OF(timers)) {
    Time last = 0;
    plug_in("pcf8563,int=D2");
    put(PCF, timers[turn].registers);
    put(PCF, "01 11");
    ck_assert(is_high_at(timers[turn].due - 1, D2) && !is_high_at(timers[turn].due, D2));
    ck_assert_str_eq(get(PCF, "0F", 1), timers[turn].registers + strlen("0E 80 "));
    ck_assert_uint_eq(changes_until(now + timers[turn].pulse + 1, D2, &last), 1);
    ck_assert_int_eq(last, timers[turn].due + timers[turn].pulse);
    put(PCF, "01 05");
    ck_assert(!is_high_at(now, D2));
    put(PCF, "01 04");
    ck_assert(is_high_at(now, D2));
    put(PCF, "0E 00");
    put(PCF, "01 01");
    ck_assert(is_high_at(now + 200 * PS_PER_S, D2));
    unplug(0, "");
}

// ---- Registers, and the bus ----

TEST(registers_hold_the_users_bytes) {
    plug_in("registers@0x50,FE=0x01 0x02,fill=AA");
    i2c_add_device("registers@87,size=4096,0x0123=48656C", 0);
    i2c_add_device("registers@0x48,width=2,size=4,00=1980,03=5000", 0);
    assert_reads(0x50, "FD", "AA 01 02 AA");
    put(0x50, "FF 07 08");
    assert_reads(0x50, "", "AA");
    assert_reads(0x50, "FF", "07 08");
    assert_reads(0x57, "01 24", "65 6C 00");
    assert_reads(0x48, "03", "50 00 19 80");
    assert_reads(0x48, "", "50 00");
    assert_reads(0x48, "04", "19 80");
    unplug(1, "registers at 0x48: the program selects register 0x04, and the last one is 0x03");
}

TEST(the_largest_register_file_has_room_for_its_last_byte) {
    plug_in("registers@0x50,size=65536,width=4,fill=AA,FFFF=01");
    assert_reads(0x50, "FF FF", "01 AA AA AA");
    unplug(0, "");
}

TEST(outputs_on_one_pin_both_pull_it_low) {
    plug_in("ds1307,sqw=D2,07=80");
    i2c_add_device("pcf8563,clkout=D2,0D=83", 0);
    ck_assert_uint_eq(hertz_of(D2), 1);
    put(RTC, "07 00");
    ck_assert_uint_eq(hertz_of(D2), 0);
    unplug(0, "");
}

TEST(an_address_with_no_device_is_named_once_with_its_options) {
    plug_in("pcf8563");
    for (uint8_t i = 0; i < 40; i++) {
        ck_assert(!i2c_start(now, (uint8_t)(RTC - i / 2 * 2)));
        ck_assert(!i2c_write(now, 0) && i2c_read(now) == 0xFF);
    }
    unplug(6, "0x68, where no device answers; add one with --device ds3231 or --device ds1307 or "
              "--device registers@0x68");
}

TEST_EACH(a_scan_gets_a_note_only_if_it_finds_nothing, 2) {
    plug_in(turn == 0 ? NULL : "pcf8563");
    for (uint8_t address = turn == 0 ? 8 : 1; address < 127; address++) {
        ck_assert(i2c_start(now, address) == (turn == 1 && address == PCF));
    }
    unplug(turn == 0, turn == 0 ? "the program scans the I2C bus" : "");
}

static const char *const bad_descriptions[][2] = {
    {"ds3232", "the choices are ds3231, ds1307, pcf8563, registers@ADDRESS"},
    {"registers@119", "device registers@119: another device has the address 0x77"},
    {"ds3231@0x69", "fixed address 0x68"},
    {"registers", "give an address of 7 bits"},
    {"registers@0xD0", "from 0x08 to 0x77"},
    {"registers@0x48x", "give an address"},
    {"ds3231,int=D2",
     "\"int\" is not one of sqw=PIN, 32khz=PIN, battery=VALUE, temperature=VALUE, or a register"},
    {"registers@0x48,size=4,0xZ=00", "\"0xZ\" is not one of size=VALUE"},
    {"registers@+72", "give an address"},
    {"ds1307,=00,battery=good", "\"\" is not one of"},
    {"ds1307,battery=good,FFFFFFFFFFFFFFFF=0102", "go past the last register"},
    {"ds3231,temperature=", "temperature takes degrees"},
    {"ds3231,temperature=20C", "temperature takes degrees"},
    {"ds3231,temperature=-129", "temperature takes degrees"},
    {"registers@0x48,fill=FFF", "fill takes a byte"},
    {"ds3231,sqw", "sqw needs a pin"},
    {"ds3231,temperature=warm", "temperature takes degrees"},
    {"ds3231,temperature=128", "not \"128\""},
    {"ds1307,battery=low", "battery takes good or flat"},
    {"ds1307,3F=0102", "go past the last register, which is 3F"},
    {"ds1307,08=123", "two hexadecimal digits each"},
    {"ds1307,08=", "two hexadecimal digits each"},
    {"registers@0x48,size=0", "size takes a count"},
    {"registers@0x48,width=5", "width takes a count"},
    {"registers@0x48,fill=F", "fill takes a byte"}};

LEAK_TEST_EACH(a_bad_description_is_refused_with_its_cause, COUNT_OF(bad_descriptions)) {
    Devices devices = {0};
    Problem problem;
    ck_assert_ptr_nonnull(devices_add(&devices, " Registers @ 0x77 , size = 2 ", 0, &problem));
    ck_assert_ptr_null(devices_add(&devices, bad_descriptions[turn][0], 0, &problem));
    assert_contains(problem.text, bad_descriptions[turn][1]);
    ck_assert_uint_eq(devices.count, 1);
    devices_free(&devices);
}
