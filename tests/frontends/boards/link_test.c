// What only the AVR board asks of the link, and the link's limits. host_test.c has the rest.
#include "frontends/boards/link/orders.h"

#include "tests/support/test.h"

#include <stdlib.h>

static char *written;
static size_t written_size;

static void open_trace(void) {
    memset(&trace, 0, sizeof trace);
    trace.file = open_memstream(&written, &written_size);
    trace.time = -1;
}

static void close_trace(const char *start) {
    fclose(trace.file);
    ck_assert_msg(strncmp(written, start, strlen(start)) == 0, "the trace is %.300s", written);
    free(written);
}

TEST(the_trace_is_a_vcd) {
    open_trace();
    trace_name(17, "PB%d", 1);
    trace_name(2, "D2");
    trace_name(17, "D9");
    trace_end_names();
    trace_comment(LINK_ABORT, "it ends");
    ck_assert_str_eq(trace_pin_name(17), "PB1");
    ck_assert_str_eq(trace_pin_name(2), "D2");
    close_trace("$var wire 1 BB PB1 $end\n$var wire 1 AC D2 $end\n$var wire 1 BB D9 $end\n"
                "$enddefinitions $end\n#0\nzBB\nzAC\n$comment abort it ends $end\n");
}

TEST(notes_and_sites_are_told_once_until_there_are_too_many) {
    open_trace();
    for (uint32_t i = 0; i < 2 * (TRACE_NOTES + 1); i++) {
        trace_note("%u", i / 2);
    }
    ck_assert_uint_eq(trace.note_count, TRACE_NOTES);
    bool is_right = true;
    for (uint32_t i = 0; i < 2 * (TRACE_SITES + 1); i++) {
        const uint64_t number = i % (TRACE_SITES + 1) + 1;
        is_right &= trace_site_of_calls(&(Calls){{number * number, 4}}) ==
                    (number <= TRACE_SITES ? number : 0);
    }
    ck_assert(is_right);
    close_trace("$comment note 0 $end\n$comment note 1 $end\n");
}

TEST(serial_bytes_are_taken_in_order) {
    uint8_t byte = 0;
    orders.bytes = (Stimuli){(Stimulus[]){{.value = 7}, {.value = 8}}, .end = 2};
    ck_assert(orders_take_byte(&byte) && byte == 7);
    ck_assert(orders_take_byte(&byte) && byte == 8);
    ck_assert(!orders_take_byte(&byte));
}

TEST(a_scan_is_known_by_its_ninth_address) {
    open_trace();
    i2c_bus = (I2cBus){.last_address = 99};
    for (uint8_t address = 1; address <= 9; address++) {
        ck_assert_uint_eq(trace.note_count, 0);
        i2c_start(0, address);
    }
    close_trace("$comment note the program scans the I2C bus");
}
