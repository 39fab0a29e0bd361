// What ledsim orders a board to do, and what it makes of the board's comments.
#include "frontends/input/program/files.h"
#include "frontends/input/program/foreign.h"
#include "frontends/input/program/launch.h"

#include "tests/support/leaks.h"

#include <fcntl.h>
#include <unistd.h>

static Program program;
static Job job;
static Signals pins;
static Text notes;
static Problem problem;
static int board_end;

static void open_board(void) {
    int ends[2];
    ck_assert_int_eq(pipe2(ends, O_NONBLOCK), 0);
    board_end = ends[0];
    program = (Program){.notes = &notes, .orders = ends[1]};
    job = (Job){0};
    pins = (Signals){0};
    for (const char *const *name = (const char *[]){"D2", "D3", "A0", NULL}; *name != NULL;
         name++) {
        signals_add_channel(&pins, (Signal){.width = 1, .is_logic = true}, *name, &problem);
    }
}

static void close_board(void) {
    program_free(&program);
    ck_assert_int_eq(fcntl(program.orders, F_GETFD), -1);
    close(board_end);
    signals_free(&pins);
    text_free(&notes);
}

static void assert_orders(const char *expected) {
    char orders[512] = "";
    ck_assert(read(board_end, orders, sizeof orders - 1) != 0);
    ck_assert_str_eq(orders, expected);
}

static bool connect_to(const char *part, Drive *drives, size_t count) {
    ledsim_spec *spec = ledsim_spec_create(part);
    job.program.drives = drives;
    job.program.drive_count = count;
    const bool is_connected = program_connect(&program, &pins, &job, spec, &problem);
    ledsim_spec_destroy(spec);
    return is_connected;
}

LEAK_TEST(the_options_become_orders) {
    Drive drives[] = {{DRIVE_LEVEL, "2", 5, .level = LEDSIM_LOW},
                      {DRIVE_LEVEL, "D2", 6, .level = LEDSIM_HIGH},
                      {DRIVE_LEVEL, "D2", 7, .level = LEDSIM_Z},
                      {DRIVE_VOLTS, "A0", 8, .volts = 2.5},
                      {DRIVE_SERIAL, "serial", 9, .bytes = {"a\xFF", 2, 0}},
                      {DRIVE_DOUT, .pin = "D3"}};
    open_board();
    job.program.date = (OptionalDate){true, 77};
    job.program.devices = (StringList){(char *[]){"ds3231"}, 1};
    ck_assert(connect_to("HCMS-3966", drives, COUNT_OF(drives)) && program.reads_dout);
    program_tell_serial_pins(&program, &pins.items[1], &pins.items[0]);
    assert_orders("date 77\ndevice ds3231\ndrive 5 D2 -1\ndrive 6 D2 -2\ndrive 7 D2 -3\n"
                  "drive 8 A0 2500\nsend 9 97\nsend 9 255\nwire D3\npins D3 D2\n");
    ck_assert(!connect_to("HCMS-3966", &drives[5], 1));
    ck_assert_str_eq(problem.text, "drive D3: dout can be wired to one pin only");
    ck_assert(!connect_to("TSM6755", &drives[5], 1));
    ck_assert_str_eq(problem.text, "drive D3: TSM6755 has no dout");
    job.program.keys = &(KeyBinding){"k", {.pin = "9"}};
    job.program.key_count = 1;
    ck_assert(!connect_to("HCMS-3966", NULL, 0) && starts_with(problem.text, "key k: "));
    close_board();
}

static void press_and_let_go(Drive drive, ledsim_time now) {
    program_press(&program, &(KeyBinding){"k", drive}, true, now - 1);
    program_press(&program, &(KeyBinding){"k", drive}, false, now);
}

LEAK_TEST(a_key_that_is_let_go_leaves_its_pin_to_the_latest_drive) {
    Drive drives[] = {{DRIVE_VOLTS, "A0", 20, .volts = 2},
                      {DRIVE_VOLTS, "A0", 10, .volts = 1},
                      {DRIVE_VOLTS, "A0", 31, .volts = 3},
                      {DRIVE_DOUT, .pin = "D3"}};
    open_board();
    ck_assert(connect_to("HCMS-3966", drives, COUNT_OF(drives)));
    assert_orders("drive 20 A0 2000\ndrive 10 A0 1000\ndrive 31 A0 3000\nwire D3\n");
    press_and_let_go((Drive){DRIVE_LEVEL, "D2", .level = LEDSIM_LOW}, 30);
    press_and_let_go((Drive){DRIVE_LEVEL, "D3", .level = LEDSIM_HIGH}, 30);
    press_and_let_go((Drive){DRIVE_VOLTS, "A0", .volts = 4}, 20);
    press_and_let_go((Drive){DRIVE_SERIAL, .bytes = {"a", 1, 0}}, 30);
    assert_orders("drive 29 D2 -1\ndrive 30 D2 -3\ndrive 29 D3 -2\ndrive 30 D3 -1\n"
                  "drive 19 A0 4000\ndrive 20 A0 2000\nsend 29 97\n");
    close_board();
}

// clang-format off
static const struct {
    bool may_be_live, has_key;
    ledsim_time until, last_frame;
    const char *orders; // after it is allowed to run to 5 and to 9
} releases[] = {
    {false, false, 0, 0, "end 1000000000000\nallow 5\nallow 9\n"},
    {false, true, 9, 7, "end 9\nallow 5\nend 9\n"},
    {true, false, 0, 7, "end 7\nallow 5\nend 7\n"},
    {true, true, 0, 7, "allow 5\nend 7\n"},
    {true, false, 0, 0, "allow 5\nallow 9\n"}};
// clang-format on

LEAK_TEST_EACH(a_program_runs_to_its_end_or_live, COUNT_OF(releases)) {
    open_board();
    job.may_be_live = releases[turn].may_be_live;
    job.program.key_count = releases[turn].has_key;
    job.until.is_given = releases[turn].until > 0;
    job.until.time = releases[turn].until;
    launch_release(&program, &job, releases[turn].last_frame);
    program_allow(&program, 5);
    program_allow(&program, 9);
    assert_orders(releases[turn].orders);
    ck_assert_str_eq(text_of(&notes),
                     turn == 0 ? "the program runs for 1 s; --until sets how long\n" : "");
    ck_assert(turn < 4 || program.end == LEDSIM_TIME_MAX);
    close_board();
}

static void comment(ledsim_time time, const char *text) {
    static Feed feed;
    feed.now = time;
    ck_assert(program_on_comment(&program, text, &feed));
}

static void keep_byte(void *user, ledsim_time time, char byte) {
    text_add(user, "%d:%d ", (int)time, byte);
}

LEAK_TEST(serial_output_is_kept_and_passed_on) {
    open_board();
    program.on_serial = keep_byte;
    program.user = &notes;
    comment(1, "serial 41");
    comment(2, "serial 00");
    comment(3, "serial 0D");
    ck_assert_str_eq(text_of(&program.line), "A\\x00");
    comment(4, "serial 0A");
    ck_assert_str_eq(text_of(&program.serial), "A\\x00\r\n");
    ck_assert_str_eq(text_of(&notes), "1:65 2:0 3:13 4:10 ");
    for (int i = 0; i < 201; i++) {
        comment(5, "serial 42");
    }
    ck_assert_str_eq(text_of(&program.line), "B");
    close_board();
}

LEAK_TEST(serial_output_is_echoed_a_line_at_a_time) {
    char printed[64] = "";
    FILE *const real_stderr = stderr;
    Stream stream;
    ck_assert(stream_open_memory(&stream, "s.ino", "", 0, &problem));
    open_board();
    stderr = must_have(fmemopen(printed, sizeof printed, "w"));
    for (const char *byte = "a\nb\n\nc"; *byte != '\0'; byte++) {
        program.echoes |= *byte == 'b';
        comment(0, path_printf("serial %X", *byte).text);
    }
    program_finish(&program, &stream, true, &problem);
    stream_close(&stream);
    fclose(stderr);
    stderr = real_stderr;
    ck_assert_str_eq(printed, "serial: b\nserial: c\n");
    close_board();
}

LEAK_TEST(the_boards_events_are_recorded_and_come_before_a_refusal) {
    Stream stream;
    ck_assert(stream_open_memory(&stream, "s.ino", "", 0, &problem));
    open_board();
    comment(1, "wrote 1 2 3");
    program.writes.is_marked = true;
    comment(2, "wrote 4 5 6");
    const WriteMark *mark = program.writes.marks;
    ck_assert(program.writes.count == 1 && mark->time == 2 && mark->writes == 4 &&
              mark->guessed == 5 && mark->idle == 6);
    ck_assert(!program.writes.has_guessed_spi_rate);
    comment(3, "guessed rate");
    ck_assert(program.writes.has_guessed_spi_rate);
    comment(3, "site 1 0x10");
    comment(3, "from 1");
    ck_assert(program.places.sites.count == 1 && program.places.change_count == 1);
    comment(4, "note one");
    ck_assert(!program.aborted && !program.crashed);
    comment(5, "abort two");
    ck_assert(program.aborted && !program.crashed);
    comment(6, "crash three");
    comment(7, "note four");
    comment(8, "other");
    ck_assert(program.aborted && program.aborted_at == 5 && program.crashed);
    problem_set(&problem, "no pins");
    program_finish(&program, &stream, true, &problem);
    ck_assert_str_eq(text_of(&notes), "one\ntwo\nthree\nfour\n");
    program_finish(&program, &stream, false, &problem);
    ck_assert_str_eq(problem.text, "s.ino: note: one\ns.ino: note: two\ns.ino: note: three\n"
                                   "s.ino: note: four\ns.ino: no pins");
    ck_assert(problem.has_place);
    stream_close(&stream);
    close_board();
}

#define ELF(machine) "\177ELF56789012345678" machine

// clang-format off
static const struct {
    const char *name, *start;
    bool is_program;
    const char *refusal;
} inputs[] = {
    {"a", ELF("\x53"), true, ""},
    {"a", ELF("\x28"), true, "is for an ARM"},
    {"a", ELF("\x5E"), true, "is for an Xtensa, not for an AVR"},
    {"a", ELF("\xF3"), true, "is for a RISC-V, not for an AVR"},
    {"a", ELF("\x53\x01"), true, "is not for an AVR"},
    {"a", "\r\n:00000001FF", true, ""},
    {"a", ":00000001F", false, ""},
    {"a", "000000001FF", false, ""},
    {"a.pde", "", true, ""},
    {"a.py", "", true, ""},
    {"a/platformio.ini", "", true, ""},
    {"a", "UF2\nWQ]", false, "a UF2 file"},
    {"a.rs", "", false, "source code"},
    {"a", " /* a */", false, "source code"},
    {"a", "#include <a>", false, "source code"},
    {"a", "#include \"a\"", false, "source code"}};
// clang-format on

LEAK_TEST_EACH(a_program_is_told_from_other_inputs, COUNT_OF(inputs)) {
    char start[21] = "";
    Stream head = {inputs[turn].name, start, .end = start + sizeof start - 1};
    memcpy(start, inputs[turn].start, strlen(inputs[turn].start));
    ck_assert(launch_recognises(&head) == inputs[turn].is_program);
    ck_assert(refuse_foreign_program(&head, &problem) == (*inputs[turn].refusal == '\0'));
    assert_contains(problem.text, inputs[turn].refusal);
}
