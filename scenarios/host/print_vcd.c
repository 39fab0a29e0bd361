// A program that needs no library: its pins print a VCD.
//   cc print_vcd.c -o print_vcd && ./print_vcd | ledsim run - --part TSM6755
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

static void set_pin(char code, bool is_high) {
    static uint64_t microseconds;
    printf("#%llu\n%d%c\n", (unsigned long long)(microseconds += 2), is_high, code);
}

static void send_bit(bool bit) {
    set_pin('d', bit);
    set_pin('c', true);
    set_pin('c', false);
}

int main(void) {
    // "1234", last digit first. From the lowest bit, each has the point and d, c, g, b, a, f, e.
    static const uint8_t digits[5] = {0x5C, 0x3E, 0xBA, 0x14};
    puts("$timescale 1us $end $var wire 1 d data $end $var wire 1 c clock $end $enddefinitions "
         "$end");
    set_pin('c', false);
    send_bit(true); // the start bit
    for (uint32_t bit = 0; bit < 35; bit++) {
        send_bit((digits[bit / 8] & (1U << (bit % 8))) != 0);
    }
    return 0;
}
