// The opcodes that matter to us, and simavr's core with its faults corrected. avr.mk checks that
// the version is the one that was read and tested.
#ifndef AVR_CORE_H
#define AVR_CORE_H

#include <sim_avr.h>
#include <sim_core.h>
#include <stdbool.h>

enum { WORD_BYTES = 2 };

static inline uint32_t opcode_at(const avr_t *avr, uint32_t address) {
    return avr->flash[address] | (uint32_t)avr->flash[address + 1] << 8;
}

// cpse; sbic or sbis; sbrc or sbrs
static inline bool is_skip(uint32_t opcode) {
    return (opcode & 0xFC00) == 0x1000 || (opcode & 0xFD00) == 0x9900 ||
           (opcode & 0xFC00) == 0xFC00;
}

static inline bool is_adiw_or_sbiw(uint32_t opcode) {
    return (opcode & 0xFE00) == 0x9600;
}

static inline bool is_cbi_or_sbi(uint32_t opcode) {
    return (opcode & 0xFD00) == 0x9800;
}

// "rcall .+0" only makes room on the stack.
static inline bool is_call(uint32_t opcode) {
    return (opcode & 0xFE0E) == 0x940E || (opcode & 0xFFEF) == 0x9509 ||
           ((opcode & 0xF000) == 0xD000 && opcode != 0xD000);
}

static inline bool is_return(uint32_t opcode) {
    return (opcode & 0xFFEF) == 0x9508;
}

// When it skips an adiw or sbiw whose constant ends in 12 to 15, simavr takes it for a jmp or a
// call, and skips two words.
static inline void core_run_instruction(avr_t *avr) {
    const uint32_t address = avr->pc;
    avr->pc = avr_run_one(avr);
    if (avr->pc == address + 3 * WORD_BYTES && is_skip(opcode_at(avr, address)) &&
        is_adiw_or_sbiw(opcode_at(avr, address + WORD_BYTES))) {
        avr->pc -= WORD_BYTES;
        avr->cycle--;
    }
}

#endif
