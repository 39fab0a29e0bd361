#include "frontends/boards/host/state.h"

// Ten bits at 115200 baud. So a loop that only prints comes to an end too.
#define BYTE_TIME (PS_PER_S / 11520)

void board_print(const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        trace_serial(board.now, (uint8_t)bytes[i]);
        pass_time(BYTE_TIME);
    }
}

uint32_t board_available(void) {
    board_clock();
    return (uint32_t)orders_waiting_bytes();
}

int32_t board_take_byte(bool only_peeks) {
    uint8_t byte = 0;
    if (board_available() == 0) {
        return -1;
    }
    orders_take_byte(&byte);
    orders.bytes.first -= only_peeks;
    return byte;
}
