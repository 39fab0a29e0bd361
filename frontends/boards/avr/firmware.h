// A firmware file.
#ifndef AVR_FIRMWARE_H
#define AVR_FIRMWARE_H

#include <stdbool.h>
#include <stdint.h>

// Where avr-gcc puts each memory in one address space.
enum { FLASH_END = 0x800000, EEPROM_START = 0x810000, EEPROM_END = 0x820000 };

typedef struct {
    uint8_t flash[FLASH_END], eeprom[EEPROM_END - EEPROM_START];
    uint32_t flash_size;
    char mcu[32]; // that it was built for, if it says
    bool has_lines;
} Firmware;

// Reads an ELF or Intel HEX file from standard input, into a zeroed Firmware.
void firmware_read(Firmware *firmware);

#endif
