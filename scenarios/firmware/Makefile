# Builds the firmware and checks what each shows. The scenarios are JSON under another extension, so
# that a search of a folder, which may come before this build, passes them over.
LEDSIM ?= ledsim
AVR_GCC = avr-gcc -mmcu=atmega328p -std=c11 -Os -Wall -Wextra

test: bitbang.elf spi.elf spi-too-fast.elf scan.elf
	$(LEDSIM) test *.scenario

%.elf: %.c glyphs.h
	$(AVR_GCC) $< -o $@

spi-too-fast.elf: spi.c glyphs.h
	$(AVR_GCC) -DTOO_FAST $< -o $@
