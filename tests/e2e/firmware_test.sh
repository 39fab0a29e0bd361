# shellcheck shell=bash
# AVR firmware.

SPI_PINS=(--part HCMS-3966 --pin din=D11 --pin clk=D13 --pin ce=D10 --pin rs=D8 --pin rst=D7)

build_examples() {
    cp "$ROOT"/scenarios/firmware/{Makefile,*.c,*.h,*.scenario} .
    make >out
}

# build MCU: compiles standard input as the body of main, into program.elf.
build() {
    { printf '#include <avr/%s.h>\n' io interrupt sleep && echo '#include <util/delay.h>' &&
        echo "int main(void) { $(cat) }"; } | avr-gcc -mmcu="$1" -DF_CPU=16000000 -Os -x c - -o program.elf
}

test_firmware_examples_pass() {
    build_examples
    has out '4 passed, 0 failed'
    status 0 ledsim run spi.elf --mcu atmega328p --freq 16MHz --until 30ms "${SPI_PINS[@]}" --json report.json
    holds report.json '.margins | any(.rule == "clock-rate" and .measured == 2000000)'
    status 1 ledsim run spi-too-fast.elf --mcu atmega328p --freq 16MHz --until 30ms "${SPI_PINS[@]}" --json fast.json
    holds fast.json '.findings | any(.rule == "clock-rate" and .measured == 8000000)'
    avr-objcopy -O ihex spi.elf spi.hex
    ledsim run spi.hex --mcu atmega328p --freq 16MHz --until 30ms "${SPI_PINS[@]}" --json hex.json >out
    same_results report.json hex.json
    ledsim run bitbang.scenario --json report.json >out 2>err
    has err "serial: $(jq -r .serial report.json | tr -d '\r' | head -n 1)"
    holds report.json '.serial | length > 0'
}

# Whatever the mode, 0x4D must arrive. Modes 1 and 2 sample on the falling clock, which is wrong here.
test_spi_follows_its_mode_and_bit_order() {
    local bits byte wanted
    while read -r bits byte wanted; do
        build atmega328p <<END
            PORTB = 4; DDRB = 0x2D; SPCR = 1 << SPE | 1 << MSTR | 1 << SPR0 | $bits;
            PORTB = 5; PORTB = 1; SPDR = $byte; loop_until_bit_is_set(SPSR, SPIF);
            PORTB = 5; SPCR = 0;
END
        ledsim run program.elf --until 1ms "${SPI_PINS[@]}" --log >out 2>err || true
        has out "$wanted"
    done <<'END'
0 0x4D = 0x4D
1<<DORD 0xB2 = 0x4D
1<<CPOL|1<<CPHA 0x4D = 0x4D
1<<CPHA 0x4D error data-hold
END
}

test_firmware_pins_are_found_and_idle_spi_pins_are_not_taken_for_them() {
    build_examples
    status 0 ledsim run bitbang.elf --until 50ms --part HCMS-3966 --pin rs=D7 --pin ce=D9 --json report.json
    has err '--pin din=PD6 --pin clk=PB0'
    holds report.json '.frames[0].brightness > 0 and .diagnosis == []'
    ledsim run bitbang.elf --until 50ms --part HCMS-3966 --pin din=D6 --pin clk=D8 --pin rs=D7 --pin 'ce=!D9' >out || true
    has out 'With CE inverted this reads'
}

test_mega_pin_names_and_cycle_stamps() {
    # D22 is PA0 and A8 is PK0. Each sbi or cbi takes two cycles, and an input pin is Z.
    build atmega2560 <<<'DDRA = 1; DDRK = 1; PORTA |= 1; PORTA &= ~1; _delay_us(5); DDRK = 0; _delay_us(5); PORTA |= 1;'
    status 1 ledsim run program.elf --freq 8MHz --until 1ms --part TSM6755 --pin clock=D22 --pin data=A8 --json report.json
    holds report.json '.findings | map([.rule, .measured]) == [["clock-high", 250], ["unknown-level", null]]'
    has err 'halted at'
}

test_a_crash_is_reported_with_its_time() {
    build atmega328p <<<'_delay_ms(2); ((void (*)(void))0x3000)();'
    status 1 ledsim run program.elf --until 1s "${SPI_PINS[@]}"
    has err 'the firmware crashed at 2.0'
}

test_an_hour_of_sleep_does_not_wait() {
    build atmega328p <<<'sei(); for (;;) sleep_mode();'
    status 0 ledsim run program.elf --freq 1MHz --until 1h "${SPI_PINS[@]}"
    has out '3600 s of input'
}

test_wrong_firmware_gets_one_line() {
    build atmega2560 <<<''
    avr-objcopy -O ihex program.elf program.hex
    sed '2s/^:10/:11/' program.hex >broken.hex
    head -c 100 program.elf >cut.elf
    refused 'not for an AVR' ledsim run /bin/sh --mcu atmega328p "${SPI_PINS[@]}"
    refused 'built for the atmega2560' ledsim run program.elf --mcu atmega328p "${SPI_PINS[@]}"
    refused 'damaged ELF' ledsim run cut.elf --mcu atmega2560 "${SPI_PINS[@]}"
    refused 'line 2 is not an Intel HEX record' ledsim run broken.hex --mcu atmega2560 "${SPI_PINS[@]}"
    refused '--mcu' ledsim run program.hex "${SPI_PINS[@]}"
}
