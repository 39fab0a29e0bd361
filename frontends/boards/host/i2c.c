// An I2C controller. It takes the bus's time, and makes no edges on any pin.
#include "frontends/boards/host/state.h"

enum { CLOCKS_A_BYTE = 9 };

bool board_i2c_transfer(uint32_t hertz, uint32_t address, bool reads, uint8_t *bytes,
                        uint32_t count) {
    const Time byte_time = CLOCKS_A_BYTE * PS_PER_S / (hertz > 0 ? hertz : 1);
    board_wait(byte_time);
    const bool answers = i2c_start(board.now, (uint8_t)address);
    for (uint32_t i = 0; answers && i < count; i++) {
        pass_time(byte_time);
        if (reads) {
            bytes[i] = i2c_read(board.now);
        } else {
            i2c_write(board.now, bytes[i]);
            board.next_due = board.now; // a device's output may have changed
        }
    }
    return answers;
}
