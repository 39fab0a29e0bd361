#include "frontends/input/program/foreign.h"

#include "frontends/common/text.h"

#include <elf.h>
#include <stddef.h>
#include <string.h>

#define OTHER_BOARDS                                                                               \
    "run its sketch with --board host, or put its driver behind stubs: see other-boards.md in "    \
    "the manual"

static uint32_t machine_of(const Stream *head) {
    const size_t offset = offsetof(Elf32_Ehdr, e_machine);
    const uint8_t *bytes = (const uint8_t *)head->at;
    return stream_available(head) >= offset + 2 && memcmp(bytes, ELFMAG, SELFMAG) == 0
               ? bytes[offset] | (uint32_t)bytes[offset + 1] << 8
               : EM_AVR;
}

static bool looks_like_code(const Stream *head) {
    const char *text = head->at + strspn(head->at, " \t\r\n");
    const char *dot = strrchr(head->name, '.');
    return (dot != NULL && is_one_of(dot, ".c .cc .cpp .cxx .h .hpp .rs")) ||
           starts_with(text, "/*") || starts_with(text, "#include <") ||
           starts_with(text, "#include \"");
}

bool refuse_foreign_program(const Stream *head, Problem *problem) {
    const uint32_t machine = machine_of(head);
    if (machine == EM_ARM) {
        return FAIL_AT(
            problem, head->name, 0,
            "this ELF file is for an ARM, not for an AVR. An STM32's runs on Renode: see "
            "renode.md in the manual. For any other chip, see other-boards.md");
    }
    if (machine != EM_AVR) {
        return FAIL_AT(problem, head->name, 0, "this ELF file is %snot for an AVR; " OTHER_BOARDS,
                       machine == EM_XTENSA  ? "for an Xtensa, "
                       : machine == EM_RISCV ? "for a RISC-V, "
                                             : "");
    }
    if (starts_with(head->at, "UF2\nWQ]")) {
        return FAIL_AT(problem, head->name, 0, "a UF2 file is not for an AVR; " OTHER_BOARDS);
    }
    if (looks_like_code(head)) {
        return FAIL_AT(
            problem, head->name, 0,
            "this is source code. ledsim builds only a sketch, whose name ends in .ino, or a "
            "PlatformIO folder. For an AVR, give the ELF file; for any other board, see "
            "other-boards.md in the manual");
    }
    return true;
}
