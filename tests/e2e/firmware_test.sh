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

test_firmware_pins_are_found_and_idle_spi_pins_are_not_taken_for_them() {
    build_examples
    status 0 ledsim run bitbang.elf --until 50ms --part HCMS-3966 --pin rs=D7 --pin ce=D9 --json report.json
    has err '--pin din=PD6 --pin clk=PB0'
    holds report.json '.frames[0].brightness > 0 and .diagnosis == []'
    ledsim run bitbang.elf --until 50ms --part HCMS-3966 --pin din=D6 --pin clk=D8 --pin rs=D7 --pin 'ce=!D9' >out || true
    has out 'Diagnosis: inverted-pin'
}

test_mega_pin_names_and_cycle_stamps() {
    # D22 is PA0 and A8 is PK0. Each sbi or cbi takes two cycles, and an input pin is Z.
    build atmega2560 <<<'DDRA = 1; DDRK = 1; PORTA |= 1; PORTA &= ~1; _delay_us(5); DDRK = 0; _delay_us(5); PORTA |= 1;'
    status 1 ledsim run program.elf --freq 8MHz --until 1ms --part TSM6755 --pin clock=D22 --pin data=A8 --json report.json
    holds report.json '.findings | map(select(.severity == "error") | [.rule, .measured]) == [["clock-high", 250], ["unknown-level", null]]'
    has err 'halted at'
}

# The program, and what the run says of it.
test_a_crash_a_halt_and_a_restart_are_told() {
    local body note
    while IFS='|' read -r body note; do
        build atmega328p <<<"_delay_ms(2); $body;"
        ledsim signals program.elf --until 0.1s --freq 16MHz >out 2>err || true
        grep -qE "^program.elf: note: the firmware $note" err || fail "$body: $(cat err)"
        equal "$(wc -l <err)" 1
    done <<'END'
((void (*)(void))0x3000)()|crashed at 2.0.*: it ran outside the program
__asm__(".word 1")|crashed at 2.0.*: it ran an invalid instruction
WDTCSR = 8; TIMSK0 = TCCR0B = 1; *(volatile char *)0x900 = 1|crashed at 2.0.*: it used an address outside RAM
__builtin_abort()|halted at 2.0.*: it has called abort
if (PINB) __builtin_abort()|halted at 2.0.*: it has left main
return 1|halted at 2.0.*: it has left main
for (;;) sleep_mode()|halted at 2.0.*: it sleeps with interrupts off
if (GPIOR0++ == 0) __asm__("jmp 0"); sei(); for (;;)|restarted at 2.0.*: by a stray jump
END
    build atmega328p <<<'WDTCSR = 8; __builtin_abort();'
    ledsim signals program.elf --until 50ms >out 2>err
    equal "$(grep -c 'called abort' err)" 1
    build atmega328p <<<'TIMSK0 = TCCR0B = 1; sei(); for (;;);'
    ledsim signals program.elf --until 1ms >out 2>err
    equal "$(grep -c restarted err)" 3
    has err 'the CPU runs at 16 MHz'
}

test_a_crash_fails_the_run_and_an_abort_fails_a_strict_one() {
    build atmega328p <<<'((void (*)(void))0x3000)();'
    status 1 ledsim run program.elf --until 1ms "${SPI_PINS[@]}"
    build atmega328p <<<'_delay_ms(1); __builtin_abort();'
    avr-objcopy -O ihex program.elf program.hex
    status 1 ledsim run program.hex --mcu ATmega328P --until 2ms "${SPI_PINS[@]}" --strict --json report.json
    holds report.json '.findings | any(.rule == "program-aborted" and (.first_ns | near(1001000; 0.001)))'
}

test_one_long_print_ends_with_the_run() {
    build atmega328p <<<'UBRR0 = 99; UCSR0B = 8; for (;;) { loop_until_bit_is_set(UCSR0A, UDRE0); UDR0 = 120; }'
    ledsim signals program.elf --until 9.5ms >out 2>err
    grep -qx 'serial: x\{10\}' err
}

# board ORDER...: runs program.elf as ledsim does, into ./vcd. ./out has it on one line, with no sites.
board() {
    "$BUILD/lib/ledsim/ledsim-avr" '' 16000000 "${BOOT_LOADER:-}" ${SUPPLY_MV:+"$SUPPLY_MV"} <program.elf \
        3< <(printf '%s\n' "$@") >vcd
    grep -Ev '^.comment (site|from)' vcd | tr '\n' ' ' >out
}

# The board's codes for PB0, PB1 and PD2 are BA, BB and CC.
test_the_board_takes_orders_as_it_goes() {
    build atmega328p <<<'DDRB = 1; UCSR0B = 0x18; PCMSK2 = 4; for (;;) { if (UCSR0A & 0x80) UDR0 = UDR0; PORTB = PIND >> 2 & 1; }'
    board 'allow 10000000' 'drive 0 D2 -2' 'allow 20000000' 'send 20000000 65' 'drive 25000000 D2 -3' 'drive 26000000 D8 -1' 'drive 99000000 D2 -1' 'end 40000000'
    grep -qE '#10000000 hCC #1[01][0-9]{6} 1BA .*#25000000 zCC .* #3[01][0-9]{6} .comment serial 41 .* #40000000 ' out || fail "$(tail -c 900 out)"
    has out 'PD2 is let go with no pull-up'
    has out 'PB0 is an output'
    has out 'the run ends before the last input'
}

test_a_busy_board_tells_its_time_now_and_then() {
    build atmega328p <<<'for (;;) __asm__("nop");'
    board 'end 60000000000'
    equal "$(grep -c '^#[1-5][0-9]\{10\}$' vcd)" 3
}

test_dout_is_asked_for_only_when_it_may_have_changed() {
    build atmega328p <<<'DDRB = 3; PORTB = (PIND & PIND) >> 2 & 1; PORTB = PIND >> 1 & 2; _delay_us(20); PORTB = PIND & PIND & 4 ? 0 : 2;'
    board 'wire D2' 'end 99000000' 'dout -2 99000000' 'dout -2 9000000' 'dout -1 9000000000'
    grep -qE 'ask .end hCC #[0-9]+ 1BA .comment ask .end #[0-9]+ 0BA 1BB #[0-9]+ .comment ask .end lCC #' out || fail "$(tail -c 900 out)"
    lacks out 'is an output'
    build atmega328p <<<'DDRD = 4; return PIND;'
    board 'wire D2' 'end 99000000' 'dout -2 99000000'
    has out 'PD2 is an output'
    # An interrupt sees each change as it comes.
    for enable in 'PCMSK2 = 4' 'EIMSK = 1'; do
        build atmega328p <<<"DDRB = 1; $enable; _delay_us(20); PORTB = 1;"
        board 'wire D2' 'end 99000000' 'dout -2 9000000' 'dout -1 9000000000' 'dout -2 9000000000'
        grep -qE '#9000000 .comment ask .end lCC #[0-9]+ 1BA #[0-9]+1 .comment ask .end hCC ' out || fail "$(tail -c 900 out)"
    done
}

test_a_board_has_its_supply_and_its_boot_loader() {
    build atmega328p <<<'UCSR0B = 8; UDR0 = MCUSR; ADMUX = 0x60; ADCSRA = 0xC0; _delay_us(9); UDR0 = ADCH;'
    board 'drive 0 A0 1650' 'end 99000000'
    grep -qE 'serial 01 .*serial 54 ' out
    BOOT_LOADER=yes SUPPLY_MV=3300 board 'drive 0 A0 1650' 'end 99000000'
    grep -qE 'serial 00 .*serial 80 ' out
}

# Each site is given by the lines of its calls.
test_an_edge_names_the_calls_that_made_it() {
    cat >calls.c <<'END'
#include <avr/interrupt.h>
#define CALLED __attribute__((noinline)) void
CALLED toggle(void) { volatile char room[2] = {1}; PINB = room[0]; }
CALLED outer(void) { toggle();
    PINB = 1; }
void (*volatile pointer)(void) = outer;
ISR(TIMER0_OVF_vect) { toggle(); TIMSK0 = 0; }
CALLED send(void) { SPDR = 0; }
int main(void) { DDRB = 0x2D; SPCR = 0x53; UCSR0C = 0xC0; UCSR0B = 8; DDRD = 16;
    outer();
    pointer();
    TIMSK0 = TCCR0B = 1; sei(); while (TIMSK0);
    send(); __builtin_avr_delay_cycles(2000);
    UDR0 = 0; for (;;); }
END
    local calls site
    for calls in -mrelax -O1; do # rcall and call
        avr-gcc -mmcu=atmega328p -O1 -gdwarf-2 $calls calls.c -o program.elf
        board 'end 300000000'
        for site in $(tr '\n' ' ' <vcd | grep -oE 'from [0-9]+ .end [01](BA|BF|CB)' | cut -d ' ' -f 2); do
            grep -oE "site $site [^$]*" vcd | cut -d ' ' -f 3- | xargs avr-addr2line -e program.elf |
                sed -n 's/.*calls.c:\([0-9]*\).*/\1/p' | tr '\n' ' '
            printf '| '
        done >sites
        has sites '| 3 4 10 | 5 10 | 3 4 11 | 5 11 | 3 7 | 8 13 | 14 |'
        lacks vcd 'comment from 0' # the later edges of a byte have the site of its write
    done
    avr-gcc -mmcu=atmega328p -O1 calls.c -s -o program.elf
    board 'end 300000000'
    lacks vcd 'comment from'
}

# A site has at most eight calls.
test_calls_may_go_deep() {
    cat >calls.c <<'END'
#include <avr/io.h>
__attribute__((noinline)) void dive(int depth) { if (depth > 0) dive(depth - 1); else PINB = 1; GPIOR0 = 0; }
int main(void) { DDRB = 1; dive(9); dive(300); dive(0); }
END
    avr-gcc -mmcu=atmega328p -O1 -gdwarf-2 calls.c -o program.elf
    board 'end 900000000'
    equal "$(awk '$2 == "site" { depth[$3] = NF - 4 } $2 == "from" { site = $3 } /^[01]BA/ { printf "%s ", depth[site] }' vcd)" '2 8 8 3 '
}

test_a_hex_file_is_read_as_its_records_say() {
    build atmega2560 <<<'DDRB = 1; RAMPZ = 1; __asm__ volatile("elpm\n out 5, r0" :: "z"(2)); EEAR = 1; EECR = 1; PINB = EEDR == 1;'
    avr-objcopy -O ihex program.elf program.hex
    local base record
    for base in :020000021000EC :020000040001F9; do
        { printf '\r\n' && sed '$d' program.hex && printf '%s\r\n' $base :0100020001FC :02000004008179 :0100010001FD :00000001FF junk; } >far.hex
        ledsim signals far.hex --mcu atmega2560 --until 1ms >out 2>err
        grep -qE ' 2 +PB0$' out
    done
    sed '$d' program.hex >cut.hex
    refused 'it has no end record' ledsim signals cut.hex --mcu atmega2560
    sed '1s/..\r$/00/' program.hex >sum.hex
    refused 'line 1 is not' ledsim signals sum.hex --mcu atmega2560
    sed '1s/\r$/ x/' program.hex >more.hex
    refused 'line 1 is not' ledsim signals more.hex --mcu atmega2560
    for record in ';00000001FF' ':00000001FFF' ':00000001FFx0' ":$(printf %0600d 0)"; do
        write_lines bad.hex "$record"
        refused 'line 1 is not' "$BUILD/lib/ledsim/ledsim-avr" atmega2560 0 '' <bad.hex
    done
    # A start address, RAM, the fuses and what runs past the end of a memory are left out. Then
    # the first record comes last.
    { sed '1d;$d' program.hex && printf '%s\n' :0400000500100000E7 :02000004007F7B :02FFFF00000000 :0200000400807A \
        :0100010001FD :02000004008179 :02FFFF00000000 :02000004008278 :0100010001FD :020000040000FA &&
        sed -n '1p;$p' program.hex; } >other.hex
    ledsim signals other.hex --mcu atmega2560 --until 1ms >out 2>err
    grep -qE ' 1 +PB0$' out
    has err 'it has left main'
    refused 'needs 65539 bytes of flash, and the atmega328p has 32768' ledsim signals far.hex --mcu atmega328p
    echo :00000001FF >empty.hex
    refused 'holds no AVR program' ledsim signals empty.hex --mcu atmega328p
}

test_firmware_runs_only_on_its_own_chip() {
    build atmega128rfa1 <<<''
    refused 'built for the atmega128rfa1, not the atmega128' ledsim signals program.elf --mcu atmega128
    build atmega32a <<<''
    status 0 ledsim signals program.elf --until 0s
    status 0 ledsim signals program.elf --until 0s --mcu atmega32
    refused 'not the atmega16' ledsim signals program.elf --mcu atmega16
    refused 'from 1 kHz to 1 GHz' ledsim signals program.elf --freq 16Hz
    echo 'int main(void) {}' | avr-gcc -c -x c - -o object.elf
    refused 'not a linked program' ledsim signals object.elf --mcu atmega32
}

test_another_simavr_is_left_out_of_the_build() {
    write_lines simavr.pc 'Name: simavr' 'Description: another' 'Version: 1.7'
    PKG_CONFIG_PATH=$PWD make -C "$ROOT" -n BUILD="$PWD/build" >out 2>err
    has err 'needs simavr 1.6. This system has 1.7'
    lacks out ledsim-avr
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
    head -c 300 program.elf >cut.elf
    refused 'it is cut off' ledsim run cut.elf --mcu atmega2560 "${SPI_PINS[@]}"
    head -c 20 program.elf >cut.elf
    refused 'damaged ELF' "$BUILD/lib/ledsim/ledsim-avr" '' 0 '' <cut.elf
    refused 'is started by ledsim' "$BUILD/lib/ledsim/ledsim-avr" atmega2560 0
    refused '--mcu' ledsim run program.hex "${SPI_PINS[@]}"
}
