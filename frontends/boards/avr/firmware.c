#include "frontends/boards/avr/firmware.h"

#include "frontends/boards/link/trace.h"
#include "frontends/common/text.h"

#include <ctype.h>
#include <gelf.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void load_bytes(Firmware *firmware, uint64_t address, const uint8_t *bytes, uint64_t count) {
    if (address < FLASH_END && count <= FLASH_END - address) {
        memcpy(firmware->flash + address, bytes, count);
        if (address + count > firmware->flash_size) {
            firmware->flash_size = (uint32_t)(address + count);
        }
    } else if (address >= EEPROM_START && address < EEPROM_END && count <= EEPROM_END - address) {
        memcpy(firmware->eeprom + (address - EEPROM_START), bytes, count);
    }
}

// avr-libc's start-up code leaves the device's name in a note.
static void read_sections(Elf *elf, Firmware *firmware) {
    size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section)) != NULL;) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) != NULL ? elf_strptr(elf, names, header.sh_name) : NULL;
        const Elf_Data *data = elf_rawdata(section, NULL);
        if (name == NULL || data == NULL || data->d_buf == NULL) {
            continue;
        }
        firmware->has_lines |= is_one_of(name, ".debug_line .stab");
        const char *found = memmem(data->d_buf, data->d_size, "\0at", 3);
        if (found != NULL && strcmp(name, ".note.gnu.avr.deviceinfo") == 0) {
            const size_t left = data->d_size - (size_t)(++found - (const char *)data->d_buf);
            snprintf(firmware->mcu, sizeof firmware->mcu, "%.*s", (int)strnlen(found, left), found);
        }
    }
}

static void read_elf(Firmware *firmware) {
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(STDIN_FILENO, ELF_C_READ, NULL);
    GElf_Ehdr header;
    size_t size = 0;
    const char *bytes = elf != NULL ? elf_rawfile(elf, &size) : NULL;
    if (bytes == NULL || gelf_getehdr(elf, &header) == NULL) {
        refuse_run("damaged ELF file");
    }
    if (header.e_type != ET_EXEC) {
        refuse_run("this ELF file is not a linked program");
    }
    for (int i = 0; i < header.e_phnum; i++) {
        GElf_Phdr segment;
        if (gelf_getphdr(elf, i, &segment) == NULL || segment.p_offset > size ||
            segment.p_filesz > size - segment.p_offset) {
            refuse_run("damaged ELF file: it is cut off");
        }
        if (segment.p_type == PT_LOAD) {
            load_bytes(firmware, segment.p_paddr, (const uint8_t *)bytes + segment.p_offset,
                       segment.p_filesz);
        }
    }
    read_sections(elf, firmware);
    elf_end(elf);
}

enum { RECORD_HEAD = 4, LONGEST_RECORD = RECORD_HEAD + UINT8_MAX + 1 };
enum { HEX_DATA, HEX_END, HEX_SEGMENT, HEX_START_SEGMENT, HEX_LINEAR };

static bool decode_record(const char *text, uint8_t record[LONGEST_RECORD]) {
    size_t count = 0;
    uint32_t sum = 0;
    for (text++; isxdigit((unsigned char)text[0]) && isxdigit((unsigned char)text[1]) &&
                 count < LONGEST_RECORD;
         text += 2) {
        record[count] = (uint8_t)strtoul((const char[]){text[0], text[1], '\0'}, NULL, 16);
        sum += record[count++];
    }
    return text[strspn(text, " \t\r\n")] == '\0' && count == RECORD_HEAD + record[0] + 1U &&
           sum % 256 == 0;
}

// simavr's own reader passes over a bad record, which would run a wrong program.
static void read_hex(Firmware *firmware) {
    uint64_t base = 0;
    char line[4 * LONGEST_RECORD];
    for (uint32_t number = 1; fgets(line, sizeof line, stdin) != NULL; number++) {
        const char *text = line + strspn(line, " \t\r\n\xEF\xBB\xBF");
        uint8_t record[LONGEST_RECORD] = {0};
        if (*text == '\0') {
            continue;
        }
        if (*text != ':' || !decode_record(text, record)) {
            refuse_run("line %u is not an Intel HEX record with a right length and checksum",
                       number);
        }
        const uint8_t *data = record + RECORD_HEAD;
        if (record[3] == HEX_END) {
            return;
        }
        if (record[3] == HEX_DATA) {
            load_bytes(firmware, base + (uint64_t)(record[1] << 8 | record[2]), data, record[0]);
        } else if (record[3] == HEX_SEGMENT || record[3] == HEX_LINEAR) {
            base = (uint64_t)(data[0] << 8 | data[1]) << (record[3] == HEX_SEGMENT ? 4 : 16);
        }
    }
    refuse_run("the Intel HEX file is cut off: it has no end record");
}

void firmware_read(Firmware *firmware) {
    char magic[SELFMAG] = "";
    memset(firmware->eeprom, UINT8_MAX, sizeof firmware->eeprom);
    if (pread(STDIN_FILENO, magic, SELFMAG, 0) == SELFMAG && memcmp(magic, ELFMAG, SELFMAG) == 0) {
        read_elf(firmware);
    } else {
        read_hex(firmware);
    }
    if (firmware->flash_size == 0) {
        refuse_run("the file holds no AVR program");
    }
}
