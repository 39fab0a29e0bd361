// The host board and its link to ledsim, as a program calls the one and ledsim orders the other.
// A pin write takes 1 us, and a run ends at 100 us unless its orders say otherwise.
#include "frontends/boards/host/state.h"
#include "frontends/common/text.h"

#include "tests/support/test.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define US PS_PER_US
#define SAY(format, ...) fprintf(trace.file, "$comment " format " $end\n", __VA_ARGS__)

typedef struct {
    void (*program)(void);
    const char *orders;
    const char *trace; // "@MICROSECONDS", "PIN=LEVEL" and "[COMMENT]"
} Run;

static void on_event(uint32_t event) {
    SAY("event %d at %g", (int)event - (event < BOARD_PINS ? 0 : BOARD_FIRST_TIMER - 1000),
        (double)board.now / US);
}

static void say_time(void) {
    SAY("%.9g", (double)board.now / US);
}

static void mark_writes(void);

static _Noreturn void be_the_board(const Run *run, int output) {
    const int order_file = memfd_create("orders", 0);
    const bool has_end = starts_with(run->orders, "end ") || strstr(run->orders, "\nend ") != NULL;
    dprintf(order_file, "%s%s", run->orders, has_end ? "" : "end 100000000\n");
    lseek(order_file, 0, SEEK_SET);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    dup2(order_file, LINK_DESCRIPTOR);
    setenv("TZ", "CET-1", 1);
    tzset();
    setenv("LEDSIM_WRITE_PS", "1000000", 1);
    if (run->program == mark_writes) {
        setenv("LEDSIM_MARKS_WRITES", "1", 1);
    }
    // Earlier tests may have used the link in this process.
    memset(&trace, 0, sizeof trace);
    orders = (Orders){0};
    i2c_bus = (I2cBus){0};
    board_start(on_event);
    run->program();
    board_idle();
}

static void add_line(const char *line, Text *told) {
    if (*line == '#') {
        text_add(told, "@%.9g ", strtod(line + 1, NULL) / US);
    } else if (starts_with(line, "$comment ")) {
        text_add(told, "[%.*s] ", (int)(strlen(line) - strlen("$comment  $end\n")), line + 9);
    } else if (strlen(line) == 4) {
        text_add(told, "%d=%c ", (line[1] - 'A') * 16 + line[2] - 'A', *line);
    } else if (*line != '$') {
        text_add(told, "%s", line);
    }
}

static void assert_trace(const Run *run, int exit_status) {
    FILE *vcd = must_have(tmpfile());
    Text told = {0};
    int status = 0;
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        be_the_board(run, fileno(vcd));
    }
    waitpid(child, &status, 0);
    rewind(vcd);
    for (char line[512]; fgets(line, sizeof line, vcd) != NULL;) {
        add_line(line, &told);
    }
    // All pins start out floating.
    ck_assert(starts_with(text_of(&told), "@0 0=z 1=z "));
    const char *rest = trim(strstr(text_of(&told), " 214=z") + strlen(" 214=z"));
    ck_assert_msg(strcmp(rest, run->trace) == 0, "the trace is %s", rest);
    ck_assert(WIFEXITED(status) && WEXITSTATUS(status) == exit_status);
    text_free(&told);
    fclose(vcd);
}

// ---- Pins ----

static void idle(void) {
}

static void set_modes(void) {
    board_set_mode(1, BOARD_OUTPUT);
    board_write(1, true);
    board_set_mode(1, BOARD_OPEN_DRAIN);
    board_set_mode(1, BOARD_OPEN_DRAIN | BOARD_PULL_UP);
    board_write(1, false);
    board_set_mode(1, BOARD_PULL_UP);
    SAY("%d", board_read(1));
    board_set_mode(1, BOARD_INPUT);
    SAY("%d", board_read(1));
    board_set_mode(1, BOARD_PULL_DOWN);
    board_set_mode(BOARD_PINS, BOARD_OUTPUT);
    SAY("%d %d", board_read(1), board_read(BOARD_PINS));
    SAY("%d", board_read(TRACE_PINS)); // which also stands for a DOUT that is not wired
}

static void find_pins(void) {
    static const char *const names[] = {"0",    "d99",  "GP7", "GPIO8", "A0",   "A15", "SCK",
                                        "MOSI", "MISO", "PA0", "PB1",   "PF15", "100", "A16"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        SAY("%u", board_find_pin(names[i]));
    }
}

static void read_adc(void) {
    SAY("%u %u %u %u", board_find_adc_pin(1), board_find_adc_pin(2), board_find_adc_pin(3),
        board_find_adc_pin(8));
    for (uint32_t pin = 1; pin <= 6; pin++) {
        SAY("%u", board_read_adc(pin, 10));
    }
    SAY("%u", board_read_adc(BOARD_PINS, 10));
}

static void watch_pins(void) {
    board_watch(1, BOARD_ON_RISE);
    board_watch(2, BOARD_ON_FALL);
}

static void pulse(void) {
    board_pwm(1, 30 * US, 10 * US);
    board_wait(34 * US);
    board_pwm(1, 20 * US, 5 * US); // from the next edge on
    board_wait(30 * US);
    board_pwm(1, 20 * US, 20 * US);
    board_pwm(1, 20 * US, 0);
    board_pwm(2, 4 * US, 2 * US);
    board_write(2, true);
    board_pwm(3, 4 * US, 2 * US);
    board_set_mode(3, BOARD_OUTPUT);
}

static void wait_for_levels(void) {
    SAY("%g", (double)board_wait_for_level(1, true, 50 * US) / US);
    SAY("%d", (int)board_wait_for_level(1, false, 60 * US));
    say_time();
}

static void read_dout(void) {
    board_watch(4, 0);
    board_watch(5, BOARD_ON_FALL);
    SAY("%d", board_read(4));
    SAY("%d", board_read(4));
    board_set_mode(1, BOARD_OUTPUT);
    SAY("%d", board_read(4));
    board_wait(3 * US);
    SAY("%d", board_read(4));
    board_watch(4, BOARD_ON_FALL);
}

static void name_sites(void) {
    const uintptr_t frames[] = {(uintptr_t)&frames[2], 0x11, 0, 0x21};
    board_from_site(board_new_site("7:a.py"));
    board_set_mode(1, BOARD_OUTPUT);
    for (uint32_t pin = 2; pin <= 3; pin++) {
        board.top_of_stack = UINTPTR_MAX;
        board_from_frame(frames);
        board_set_mode(pin, BOARD_OUTPUT);
    }
    board.top_of_stack = (uintptr_t)&frames[4];
    board_from_frame(frames);
}

// Ten frames, and then the same with a link that is no frame's address.
static void name_deep_sites(void) {
    volatile uintptr_t *frames = __builtin_alloca(20 * sizeof *frames);
    for (uintptr_t i = 0; i < 20; i += 2) {
        frames[i] = (uintptr_t)&frames[i + 2];
        frames[i + 1] = i / 2 + 2;
    }
    board_from_frame((void *)frames);
    frames[2]++;
    board_from_frame((void *)frames);
}

// ---- Time ----

static void poll_the_clock(void) {
    for (int i = 0; i < 16; i++) {
        board_clock();
    }
    say_time(); // 1 ns to 8192 ns, and twice 10 us
    board_read(1);
    board_wait(0);
    say_time();
}

static void run_timers(void) {
    const uint32_t periodic = board_start_timer(20 * US, true);
    board_start_timer(30 * US, false);
    board_start_timer(1, false);
    board_wait(45 * US);
    SAY("%d", board_allow_events(false));
    board_wait(20 * US);
    SAY("%d", board_allow_events(true));
    board_read(1);
    board_allow_events(false);
    board_wait(20 * US);
    board_stop_timer(0);
    board_stop_timer(periodic);
    board_allow_events(true);
    uint32_t count = 0;
    while (board_start_timer(INT64_MAX, false) != 0) {
        count++;
    }
    SAY("%u", count);
}

static void on_event_slowly(uint32_t event) {
    board_wait(10 * US);
    on_event(event);
}

// The second timer comes due during the handler of the first, and waits for its end.
static void handle_slowly(void) {
    board.handler = on_event_slowly;
    board_start_timer(10 * US, false);
    board_start_timer(15 * US, false);
}

static void wait_for_events(void) {
    board_start_timer(10 * US, false);
    for (int i = 0; i < 3; i++) {
        board_wait_for_event(30 * US);
        say_time();
    }
}

static void mark_writes(void) {
    board_write(1, true);
    board_set_mode(1, BOARD_OUTPUT);
    board_wait(3 * US);
    board_write(1, false);
    board_write(1, false);
    board_start_timer(5 * US, false);
    board_wait_for_event(NEVER);
    board_write(1, true);
    for (int i = 0; i < 15; i++) {
        board_clock();
    }
    board_write(1, false);
}

static void read_calendar(void) {
    board_wait(10 * US);
    SAY("%lld", (long long)board_date());
    SAY("%lld", (long long)board_network_date());
    SAY("hour %d", localtime_r(&(time_t){0}, &(struct tm){0})->tm_hour);
    board_set_date(500);
    board_wait(7 * US);
    SAY("%lld", (long long)board_date());
}

static void *count_in_a_thread(void *number) {
    board_enter_thread(*(uint32_t *)number);
    board_from_site(2);
    board_set_mode(2, BOARD_OUTPUT);
    board_wait(4 * US);
    board_write(2, true);
    board_wake();
    board_leave_thread();
    return NULL;
}

static void run_a_thread(void) {
    static uint32_t number;
    pthread_t thread;
    number = board_new_thread();
    pthread_create(&thread, NULL, count_in_a_thread, &number);
    board_from_site(1);
    board_wait(2 * US);
    board_set_mode(1, BOARD_OUTPUT);
    board_wait_for_event(50 * US);
    say_time();
    board_wait(2 * US);
    uint32_t count = 0;
    while (board_new_thread() != 0) {
        count++;
    }
    SAY("%u %u", number, count);
    board_crash("no $end");
}

static void wait_for_months(void) {
    for (int i = 0; i < 3; i++) { // a wait that starts after 50 days has no end
        board_wait(PS_PER_S * 86400 * 40);
        say_time();
    }
}

static void start_thread(void *(*run)(void *number)) {
    static uint32_t number;
    pthread_t thread;
    number = board_new_thread();
    pthread_create(&thread, NULL, run, &number);
}

static void *wait_in_a_thread(void *number) {
    board_enter_thread(*(uint32_t *)number);
    for (int i = 0; i < 2; i++) {
        SAY("thread at %.0f", (double)board_wait_for_event(i == 0 ? 0 : NEVER) / US);
    }
    board_leave_thread();
    return NULL;
}

// The main thread serves the event, which then ends the other's wait.
static void run_threads_in_turn(void) {
    for (int i = 0; i < 2; i++) {
        start_thread(wait_in_a_thread);
        board_start_timer(5 * US, false);
        board_wait(20 * US);
    }
}

static _Thread_local bool is_other_thread;
static volatile sig_atomic_t stalls, stalls_in_the_thread;

static void count_stall(int signal) {
    (void)signal;
    stalls_in_the_thread += is_other_thread;
    stalls++;
}

static pthread_t main_thread;

// The first signal finds that time has passed, and the main thread passes the second on.
static void *stall_in_a_thread(void *number) {
    board_enter_thread(*(uint32_t *)number);
    is_other_thread = true;
    raise(SIGVTALRM);
    const int early = stalls;
    pthread_kill(main_thread, SIGVTALRM);
    while (stalls == early) {
        sched_yield();
    }
    SAY("stall in a thread: %d", early == 0 && stalls_in_the_thread == 1);
    board_idle();
}

static void stall_while_a_thread_runs(void) {
    signal(SIGVTALRM, count_stall);
    main_thread = pthread_self();
    board_watch_for_stalls();
    start_thread(stall_in_a_thread);
}

static void on_stall(int signal) {
    (void)signal;
    board_pass_stall(); // NOLINT(bugprone-signal-handler): as the board's programs do
}

static void stall(void) {
    signal(SIGVTALRM, on_stall);
    board_watch_for_stalls();
    board_start_timer(40 * US, true);
    board_wait(5 * US);
    for (int i = 0; i < 3; i++) {
        raise(SIGVTALRM); // the first finds that time has passed
        say_time();
    }
}

// Stops the timer of the checks for a stall, and says how often it ran and whether it was soon due.
static void say_checks(void) {
    struct itimerval old;
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, &old);
    SAY("%d %d", (int)old.it_interval.tv_sec, old.it_value.tv_sec == 0);
}

static void *do_nothing_in_a_thread(void *number) {
    board_enter_thread(*(uint32_t *)number);
    board_idle();
}

static void stall_beside_a_thread(void) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGVTALRM);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    board_watch_for_stalls();
    say_checks();
    board_read(1);
    board_pass_stall(); // finds that time has passed
    start_thread(do_nothing_in_a_thread);
    board_pass_stall();
    say_checks();
    say_time();
}

static void fault(void) {
    raise(SIGFPE);
}

static void call_abort(void) {
    board_start_timer(40 * US, true);
    board_read(1);
    abort();
}

static void reach_out(void) {
    board_note_no_route();
    board_note_no_route();
    board_note("said");
    say_time();
}

// ---- Buses ----

static void use_the_serial_port(void) {
    SAY("%d", board_take_byte(false));
    board_print("a\n", 2);
    SAY("%u", board_available());
    for (int i = 0; i < 3; i++) {
        SAY("%d", board_take_byte(i == 0));
    }
}

static void call_devices(void) {
    uint8_t bytes[] = {0x07, 0x00};
    SAY("%d", board_i2c_transfer(1000000, 0x68, false, bytes, 2));
    board_read(1);
    SAY("%d", board_i2c_transfer(1000000, 0x68, true, bytes, 1));
    SAY("%02X %02X %d", bytes[0], bytes[1], board_i2c_transfer(1000000, 0x20, true, bytes, 1));
    say_time();
}

static void send(BoardSpi spi, uint8_t byte) {
    board_spi_transfer(&spi, &byte, 1);
    SAY("%02X", byte);
}

static void receive_from_dout(void) {
    const BoardSpi spi = {BOARD_PINS, BOARD_PINS, 3, .hertz = 500000};
    board_spi_begin(&spi);
    send(spi, 0);
    board_spi_end(&spi);
}

static void send_in_mode_0(void) {
    const BoardSpi spi = {1, 2, 3, .hertz = 500000};
    board_spi_begin(&spi);
    send(spi, 0xC1);
    board_write(1, false);
    board_write(1, true);
    board_spi_end(&spi);
}

static void send_in_mode_3(void) {
    const BoardSpi spi = {1, 2, BOARD_PINS, 500000, BOARD_RATE_DIVIDER, 1, 1, 1};
    board_spi_begin(&spi);
    board_set_mode(1, BOARD_INPUT);
    send(spi, 0x06);
    send(spi, 0x00);
}

static void send_without_the_data_pin(void) {
    const BoardSpi spi = {BOARD_PINS, 2, BOARD_PINS, .hertz = 500000};
    board_spi_begin(&spi);
    board_set_mode(2, BOARD_INPUT);
    send(spi, 0xFF);
}

static void send_in_software(void) {
    const BoardSpi spi = {BOARD_PINS, 2, 3, 500000, BOARD_RATE_SOFTWARE, .phase = 1};
    board_spi_begin(&spi);
    board_spi_transfer(&spi, NULL, 0);
    send(spi, 0x40);
}

static void send_on_default_pins(void) {
    const BoardSpi spi = {BOARD_SCK, BOARD_MOSI, BOARD_MISO, 500000, .polarity = 1};
    send(spi, 0);
    board_spi_begin(&spi);
    for (int i = 0; i < 8; i++) {
        board_write(BOARD_SCK, true);
    }
    board_spi_end(&spi);
    send(spi, 0);
}

// The SPI is for another device, since the program clocks the display itself.
static void bang_bits_beside_an_spi(void) {
    const BoardSpi spi = {BOARD_SCK, BOARD_MOSI, BOARD_MISO, .hertz = 500000};
    board_spi_begin(&spi);
    for (int i = 0; i < 8; i++) {
        board_write(5, i == 0);
        SAY("%u", resolve_pin(BOARD_MOSI));
    }
    send(spi, 0);
}

// Writes to the pin by the name SCK do not show that the display's clock is bit-banged.
static void write_the_default_clock(void) {
    for (int i = 0; i < 9; i++) {
        board_write(BOARD_SCK, false);
    }
    SAY("%u", resolve_pin(BOARD_SCK));
}

// clang-format off
static const Run runs[] = {
    {set_modes, "", "@1 1=0 @2 1=1 @3 1=z @4 1=h @5 1=0 @6 1=h [1] @8 1=z [1] @10 1=l [0 0] [0] @100"},
    {idle, "drive 30000000 2 1650\ndrive 20000000 D2 1651\ndrive 0 2 -1\ndrive 40000000 2 -2\ndrive 40000000 2 -3\ndrive 100000001 2 -1\n",
     "2=l @20 2=h @30 2=l @40 2=h 2=z @100 [note the run ends before the last input is driven; see --until]"},
    {idle, "allow 10000000\nallow 5000000\ndrive 0 2 -1\nallow 20000000\nend 15000000\n", "@10 2=l @20"},
    {find_pins, "", "[0] [99] [7] [8] [100] [115] [116] [117] [118] [119] [136] [214] [215] [215] @100"},
    {read_adc, "drive 0 2 825\ndrive 0 3 3300\ndrive 0 A3 0\ndrive 0 4 -2\ndrive 0 5 0\ndrive 0 6 3299\n",
     "2=l 3=h 103=l 4=h 5=l 6=h [101 2 103 8] [note the ADC reads 1, which nothing drives; --drive gives it a voltage] [0] [256] [1023] [1023] [0] [1023] [0] @100"},
    {watch_pins, "drive 10000000 1 -2\ndrive 10000000 2 -2\ndrive 20000000 1 -3\ndrive 25000000 1 -2\ndrive 30000000 1 -1\ndrive 30000000 2 -1\n",
     "@10 1=h 2=h [event 1 at 10] @20 1=z @25 1=h @30 1=l 2=l [event 2 at 30] @100"},
    {pulse, "", "@1 1=1 @11 1=0 @31 1=1 @41 1=0 @56 1=1 @61 1=0 @67 1=1 @68 1=0 @69 2=1 @71 3=1 @100"},
    {wait_for_levels, "drive 20000000 1 -2\n", "@20 1=h [20] [-1] [60] @100"},
    {read_dout, "wire 4\nend 100000000\ndout -2 90000000\ndout -1 10000000\ndrive 20000000 2 -1\ndout -2 90000000\n",
     "@3 [ask] 4=h [1] [1] @5 1=0 @6 [ask] 4=l [0] @10 [ask] 4=h [1] [note an interrupt from dout is not modelled on this board] @20 2=l @100"},
    {name_sites, "drive 3000000 5 -1\ndrive 50000000 6 -1\n",
     "[site 1 7:a.py] @1 [from 1] 1=0 [site 2  0x10 0x20] @2 [from 2] 2=0 @3 [from 0] 5=l [from 2] 3=0 [site 3  0x10] @50 [from 0] 6=l @100"},
    {name_deep_sites, "", "[site 1  0x1 0x2 0x3 0x4 0x5 0x6 0x7 0x8] [site 2  0x1 0x2] @100"},
    {wait_for_months, "end 9000000000000000000\n", "[3.456e+12] [6.912e+12] @9e+12"},
    {run_threads_in_turn, "", "[thread at 0] [event 1000 at 5] [thread at 5] [thread at 20] [event 1001 at 25] [thread at 25] @100"},
    {stall_while_a_thread_runs, "", "[stall in a thread: 1] @100"},
    {receive_from_dout, "wire 3\nend 100000000\ndout -2 90000000\n", "@3 [ask] 3=h [FF] @100"},
    {handle_slowly, "", "[event 1000 at 20] [event 1001 at 30] @100"},
    {poll_the_clock, "", "[36.383] [37.384] @100"},
    {run_timers, "", "[event 1002 at 1] [event 1000 at 20] [event 1001 at 30] [event 1000 at 40] [1] [0] [event 1000 at 65] [30] @100"},
    {wait_for_events, "send 15000000 65\n", "[event 1000 at 10] [10] [15] [45] @100 [note the program has not taken 1 byte of the serial input]"},
    {mark_writes, "", "@2 [wrote 2 2000000 0] 1=1 @6 [wrote 1 1000000 0] 1=0 [event 1000 at 12] @12 [wrote 1 1000000 0] @13 [wrote 1 1000000 5000000] 1=1 "
                      "@40.383 [wrote 1 1000000 26383000] 1=0 @100"},
    {read_calendar, "", "[946684800000010] [note the calendar starts at 2030-01-01T12:00:00; --date sets it] [1893499200000010] [hour 0] [507] @100"},
    {read_calendar, "date 5\n", "[5000010] [5000010] [hour 0] [507] @100"},
    {run_a_thread, "", "@1 [from 2] 2=0 @3 [from 1] 1=0 @6 [from 2] 2=1 [6] [1 31] @8 [crash the program crashed at 0.008 ms: no ?end] @100"},
    {stall, "", "[5.001] [note the program is stuck at 0.005001 ms in a loop that never lets time pass; from there only its interrupts and timers run] "
                "[event 1000 at 40.001] [40.001] [event 1000 at 80.001] [80.001] @100"},
    {stall_beside_a_thread, "end 20000000000\n", "[1 0] [note the program is stuck at 0.001001 ms in a loop that never lets time pass; from there only its interrupts and timers run] "
                                                 "[1 1] [10001.001] @20000"},
    {fault, "", "[crash the program crashed at 0 ms: Floating point exception] @100"},
    {call_abort, "", "@1 [crash the program crashed at 0.001 ms: it called abort()] @100"},
    {reach_out, "end 9000000000\n", "[note the program tries to reach a host, which fails: the board's network gives only the time] [note said] [2000] @9000"},
    {use_the_serial_port, "send 9000000 1\nsend 9000000 2\nsend 8000000 3\nsend 9000000 4\nend 200000000\n",
     "[-1] @0.001 [serial 61] @86.806555 [serial 0A] [4] [3] [3] [1] @200 [note the program has not taken 2 bytes of the serial input]"},
    {call_devices, "device ds1307,sqw=2,07=80AB\n",
     "[note the calendar starts at 2030-01-01T12:00:00; --date sets it] 2=h [1] @27 2=l [1] [note the program calls the I2C address 0x20, where no device answers; "
     "add one with --device registers@0x20] [AB 00 0] [55] @100"},
    {send_in_mode_0, "drive 0 3 -2\ndrive 6500000 3 -1\n",
     "3=h @1 1=0 2=0 @2 2=1 @3 1=1 @4 1=0 @5 1=1 @6 1=0 2=0 @6.5 3=l @7 1=1 @8 1=0 @9 1=1 @10 1=0 @11 1=1 @12 1=0 @13 1=1 @14 1=0 @15 1=1 @16 1=0 2=1 @17 1=1 @18 1=0 "
     "[C0] [note a write to pin 1 does nothing, because the SPI has the pin] @21 1=z @22 2=z @100"},
    {send_in_mode_3, "",
     "@1 1=1 2=0 @2 1=z [note the SPI does not reach pin 1, because the pin's mode was set after the SPI was started; set the mode first, or not at all] "
     "[note the rate that setClockDivider gives depends on the board; it is taken to be 0.5 MHz] [guessed rate] @6 [wrote 3 3000000 0] 2=1 @10 [wrote 4 4000000 0] 2=0 [00] [00] @100"},
    {send_without_the_data_pin, "",
     "@1 2=0 @2 2=z [note the SPI does not reach pin 2, because the pin's mode was set after the SPI was started; set the mode first, or not at all] [00] @100"},
    {send_in_software, "",
     "@2 2=0 [note the rate of a SoftSPI depends on the board; it is taken to be 0.5 MHz, slowed by a pin write for each edge] "
     "@14 [wrote 3 3000000 0] 2=1 @19 [wrote 2 2000000 0] 2=0 [00] @100"},
    {send_on_default_pins, "pins 4 5\n", "[note the SPI sends nothing, because SPI.begin() has not started it] [00] @18 5=1 4=0 @27 5=z @28 4=z [00] @100"},
    {write_the_default_clock, "pins 4 5\n", "[5] @100"},
    {bang_bits_beside_an_spi, "pins 4 5\nend 11500000\n", "@1 5=0 4=0 @2 5=1 [4] @3 5=0 [4] [4] [4] [4] [4] [4] [117] @10 116=0 117=0 @11 116=1 @11.5"}};
// clang-format on

TEST_EACH(a_program_makes_its_trace, COUNT_OF(runs)) {
    assert_trace(&runs[turn], 0);
}

static void lose_ledsim(void) {
    trace_flush(0);
    close(fileno(trace.file));
}

static void lack_an_output(void) {
    trace_flush(0);
    close(STDOUT_FILENO);
    close(STDIN_FILENO); // or else the file that it opens would take the place of the output
    trace_open();
}

static const Run refused_runs[] = {
    {lose_ledsim, "", ""},
    {lack_an_output, "", "cannot write the pins"},
    {idle, "device ds3231,sqw=Q1\n", "device ds3231,sqw=Q1: the board has no pin Q1"},
    {idle, "device ds3231@1\n", "device ds3231@1: a ds3231 has the fixed address 0x68"},
    {read_dout, "wire 4\nend 9000000\n",
     "@3 [ask] this program is started by ledsim: see \"ledsim run --help\""}};

TEST_EACH(a_board_that_cannot_go_on_says_why, COUNT_OF(refused_runs)) {
    assert_trace(&refused_runs[turn], 2);
}
