# shellcheck shell=bash
# The AVRs, against their data sheets. All run at 16 MHz. Registers and vectors come by their names
# from avr-libc, so that a wrong address in ledsim shows.

# firmware MCU: compiles standard input into program.elf.
firmware() {
    { printf '#include <avr/%s.h>\n' io interrupt sleep wdt eeprom && echo '#include <util/delay.h>' && cat; } |
        avr-gcc -mmcu="$1" -DF_CPU=16000000 -Os -Werror -x c - -o program.elf
}

# watch TIME [OPTION...]: runs it, for `edges`. Notes and serial output go to ./err.
watch() {
    ledsim signals program.elf --freq 16MHz --until "$@" >table 2>err
}

# count_edges PIN: sets `got`.
count_edges() {
    got=$(awk -v pin="$1" '$3 == pin { print $2 }' table)
}

# edges PIN WANTED [SLACK]
edges() {
    count_edges "$1"
    ((got >= $2 - ${3:-0} && got <= $2 + ${3:-0})) || fail "${context:-} $1 has $got edges, not $2"$'\n'"$(cat err)"
}

declare -A macros

# choose MCU: reads the names of its macros from avr-libc.
choose() {
    [ -n "${macros[$1]:-}" ] || macros[$1]=$(avr-gcc -mmcu="$1" -include avr/io.h -E -dM - </dev/null | awk '{ printf " %s ", $2 }')
}

# defines MCU NAME...: the first of some macros that a chosen MCU has.
defines() {
    local name
    for name in "${@:2}"; do
        if [[ ${macros[$1]} == *" $name "* ]]; then
            echo "$name"
            return
        fi
    done
}

as_output() {
    echo "DDR${1:1:1} |= 1 << ${1:2};"
}

pulse() {
    echo "for (char i = 0; i < $2; i++) { PORT${1:1:1} |= 1 << ${1:2}; PORT${1:1:1} &= ~(1 << ${1:2}); }"
}

# checks_itself FILE MCU [OPTION...]: firmware of tests/avr/firmware passes its own checks.
checks_itself() {
    local pin=PC3
    case $2 in atmega2560 | atmega32u4) pin=PF0 ;; attiny85) pin=PB5 ;; esac
    avr-gcc -mmcu="$2" -Os -Wall -Werror "$ROOT/tests/avr/firmware/$1" -o program.elf
    watch 10s "${@:3}"
    count_edges $pin
    [ "$got" -eq 1 ] || fail "$1:$got fails on the $2, or hangs if that is line 0"$'\n'"$(cat err)"
}

test_interrupts_sleep_the_clock_the_watchdog_and_the_eeprom() {
    checks_itself cpu.c atmega328p
    checks_itself cpu.c atmega2560
}

test_ports_pin_interrupts_and_the_adc() {
    checks_itself pins.c atmega328p --drive={D6=2.6V,D7=2.4V,A0=1.25V,A7=0.55V,AREF=2.5V}
    has err 'PC0 is an output, so what drives it from outside is ignored'
    lacks err 'nothing drives'
}

test_timers() {
    checks_itself timers.c atmega328p
    checks_itself high_speed.c atmega32u4
    checks_itself high_speed.c attiny85
}

test_the_spi_and_the_usart() {
    checks_itself serial.c atmega328p --drive={D10=0,serial=ABCDEFGH}
}

test_the_twi_and_the_usi_reach_a_device() {
    checks_itself i2c.c atmega328p --device ds3231,sqw=2 --date 2030-06-30T23:59:58
    has err 'address 0x48, where no device answers; add one with --device registers@0x48'
    has err 'makes PC4 an output, but as SDA of a TWI'
    checks_itself i2c.c attiny85 --device ds3231,sqw=PB3 --date 2030-06-30T23:59:58
    has err 'address 0x48, where no device answers'
    lacks err 'not modelled'
}

test_usb_is_a_serial_port() {
    checks_itself usb.c atmega32u4 --drive "serial=$(printf %064d 0)AB"
    has err 'serial: C'
    lacks err 'not modelled'
}

test_every_skip_over_every_opcode() {
    # shellcheck disable=SC2046
    cc -O1 -I"$ROOT" "$ROOT/tests/avr/skips.c" $(pkg-config --cflags --libs simavr) -o skips
    status 0 ./skips
    has out '0 of 655360 skips are wrong'
}

test_random_expressions_give_what_the_host_gives() {
    python3 "$ROOT/tests/avr/expressions.py" 1 120 >expressions.c
    cc -w expressions.c -o host
    avr-gcc -mmcu=atmega328p -w -Os expressions.c -o program.elf
    watch 2s
    diff <(./host) <(sed -n 's/^serial: //p' err)
}

test_the_watchdog_resets_a_chip_that_sleeps() {
    firmware atmega328p <<<'int main(void) { char why = MCUSR; MCUSR = 0; wdt_disable(); DDRB = 3; PINB = why == 1 << WDRF ? 2 : 1;
        wdt_enable(WDTO_30MS); set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode(); }'
    watch 100ms
    edges PB0 1
    edges PB1 3
    has err 'restarted at 32.0'
    lacks err halted
    # An ATmega8's watchdog is off after its reset.
    firmware atmega8 <<<'int main(void) { DDRB = 1; if (MCUCSR & 1 << WDRF) PORTB = 1; else wdt_enable(WDTO_15MS); for (;;); }'
    watch 60ms
    edges PB0 1
    equal "$(grep -c restarted err)" 1
    # With both modes on, the interrupt comes first.
    firmware atmega328p <<<'ISR(WDT_vect) { PINB = 1; } int main(void) { DDRB = 1; WDTCSR = 0x48; sei(); for (;;); }'
    watch 40ms
    edges PB0 1
    has err 'restarted at 32.0'
}

test_the_first_atmegas_differ() {
    # A write to PINB toggles nothing, sbi clears every flag, and UCSRC shares its address with UBRRH.
    firmware atmega8 <<END
        int main(void) {
            DDRB = 15; PINB = 1; TCCR0 = TCCR2 = 1; UCSRB = 1 << TXEN; UCSRC = 1 << URSEL; UBRRH = 1;
            ADCSRA = 0xC0; UDR = 'x'; _delay_ms(1.7); PORTB = UCSRA & 1 << TXC ? 2 : 0; _delay_ms(0.2); ADCSRA |= 1;
            PORTB |= (UCSRA & 1 << TXC ? 4 : 0) | (ADCSRA & 1 << ADIF ? 0 : 8);
            eeprom_write_byte(0, 0); _delay_ms(8); PORTB |= EECR & 1 << EEWE ? 0 : 1;
        }
END
    watch 20ms
    edges PB0 0
    edges PB1 0
    edges PB2 1
    edges PB3 1
}

# The chip, what drives it, and a program that leaves the wanted number in `value`.
test_what_only_some_avrs_have() {
    local mcu wanted drives body context
    while IFS='|' read -r mcu wanted drives body; do
        context="$mcu $body"
        read -ra drives <<<"$drives"
        firmware "$mcu" <<<"int main(void) { unsigned value; $body; DDRB = 16; while (value-- > 0) PORTB ^= 16; }"
        watch 5ms "${drives[@]/#/--drive=}"
        edges PB4 "$wanted"
    done <<'END'
atmega2560|256|A9=1.25V|ADCSRB = 1 << MUX5; ADMUX = 0x41; ADCSRA = 0xC7; while (ADCSRA & 0x40); value = ADC
atmega2560|0|A0=0|ADCSRB = 1 << MUX5; ADMUX = 0x5E; ADCSRA = 0xC7; while (ADCSRA & 0x40); value = ADC
attiny85|500|A1=1.25V|ADMUX = 0x91; ADCSRA = 0xC7; while (ADCSRA & 0x40); value = ADC
attiny84|256|D2=1.25V|ADMUX = 2; ADCSRA = 0xC7; while (ADCSRA & 0x40); value = ADC
attiny85|1|D0=0|WDTCR = 1; value = WDTCR
atmega1284p|4|PB2=1@1ms|EICRA = 0x30; _delay_ms(2); value = EIFR
atmega32|32|PB2=1@1ms|MCUCSR = 1 << ISC2; _delay_ms(2); value = GIFR
atmega32|32|PB2=1 PB2=0@1ms|_delay_ms(0.5); value = GIFR; _delay_ms(1); value = GIFR - value
atmega328p|80|D10=1|SPCR = 0x50; SPDR = 0; value = SPCR; SPCR = 0
atmega8|1|D0=0|UCSRC = 0xC6; UCSRB = 8; UBRRL = 9; UDR = 0; _delay_us(30); value = !(UCSRA & 1 << TXC)
atmega32u4|1|D2=1|value = PIND >> 1
END
}

test_pins_have_their_other_names() {
    firmware atmega328p <<<'int main(void) { DDRB = 0x38; PINB = 0x38; PINB = 0x30; PINB = 0x20; }'
    watch 1ms
    equal "$(awk '$2 > 0 && $1 == 1 { printf "%s=%s ", $3, $2 }' table)" 'PB3=1 PB4=2 PB5=3 D11=1 D12=2 D13=3 MOSI=1 SCK=3 MISO=2 '
    lacks table PA0
    firmware attiny4313 <<<'int main(void) {}'
    watch 1ms
    lacks table MOSI
    lacks table AREF
}

# In the normal mode each channel toggles its pin. Each handler makes its own number of pulses.
check_timer() {
    local mcu=$1 timer=$2 marker=$3 pins=("${@:4}") letters=(A B C) handlers setup control mask name i
    local pulses=1 period=$((256 * 8)) clock=2 context="$1 timer $2:"
    choose "$mcu"
    if [ -n "$(defines "$mcu" "TCNT${timer}H")" ] && [ "$mcu $timer" != 'atmega32u4 4' ]; then
        period=65536 clock=1
    elif [ -n "$(defines "$mcu" "CS${timer}3")" ]; then
        clock=4 letters=(A B D)
    fi
    mask=$(defines "$mcu" "TIMSK$timer" TIMSK)
    [ "$mcu $timer" != 'atmega128 3' ] || mask=ETIMSK
    handlers="ISR($(defines "$mcu" {TIMER,TIM}"${timer}_OVF_vect")) { $(pulse "$marker" 1) }"
    setup="$(as_output "$marker") $mask = 1 << TOIE$timer;"
    for i in "${!pins[@]}"; do
        name=$timer${letters[i]}
        [ -n "$(defines "$mcu" "OCR$name")" ] || name=$timer
        control=$(defines "$mcu" "TCCR${timer}A" "TCCR$timer")
        case "$mcu $name" in
        'attiny85 1B') control=GTCCR ;;
        'atmega32u4 4D') control=TCCR4C ;;
        'atmega128 1C') mask=ETIMSK ;;
        esac
        handlers+=" ISR($(defines "$mcu" {TIMER,TIM}"${timer}_COMP"{"${letters[i]}",}_vect)) { $(pulse "$marker" $((2 << i))) }"
        setup+=" $(as_output "${pins[i]}") OCR$name = $((40 + 60 * i)); $control |= 1 << COM${name}0; $mask |= 1 << OCIE$name;"
        pulses=$((pulses + (2 << i)))
    done
    firmware "$mcu" <<<"$handlers int main(void) { $setup $(defines "$mcu" "TCCR${timer}B" "TCCR$timer") |= $clock; sei(); for (;;) sleep_mode(); }"
    # Ten periods and a little of the next, which holds no overflow, and for 16 bits all matches.
    watch "$(((10 * period + (period > 2048 ? 2000 : 250)) * 625 / 10))ns"
    edges "$marker" $((2 * (10 * pulses + (period > 2048 ? pulses - 1 : 0))))
    for name in "${pins[@]}"; do
        edges "$name" $((period > 2048 ? 11 : 10))
    done
    [ ! -s err ] || fail "$context $(cat err)"
}

test_every_timer_has_its_vectors_and_pins() {
    local row
    while read -ra row; do
        check_timer "${row[@]}"
    done <<'END'
atmega328p 0 PC0 PD6 PD5
atmega328p 1 PC0 PB1 PB2
atmega328p 2 PC0 PB3 PD3
atmega1284p 0 PA0 PB3 PB4
atmega1284p 1 PA0 PD5 PD4
atmega1284p 2 PA0 PD7 PD6
atmega1284p 3 PA0 PB6 PB7
atmega2560 0 PA0 PB7 PG5
atmega2560 1 PA0 PB5 PB6 PB7
atmega2560 2 PA0 PB4 PH6
atmega2560 3 PA0 PE3 PE4 PE5
atmega2560 4 PA0 PH3 PH4 PH5
atmega2560 5 PA0 PL3 PL4 PL5
atmega1281 3 PA0 PE3 PE4 PE5
atmega32u4 0 PF0 PB7 PD0
atmega32u4 1 PF0 PB5 PB6 PB7
atmega32u4 3 PF0 PC6
atmega32u4 4 PF0 PC7 PB6 PD7
at90usb162 0 PB0 PB7 PD0
at90usb162 1 PB0 PC6 PC5 PB7
atmega8 0 PC0
atmega8 1 PC0 PB1 PB2
atmega8 2 PC0 PB3
atmega16 0 PA0 PB3
atmega16 1 PA0 PD5 PD4
atmega16 2 PA0 PD7
atmega32 0 PA0 PB3
atmega32 1 PA0 PD5 PD4
atmega32 2 PA0 PD7
atmega128 0 PA0 PB4
atmega128 1 PA0 PB5 PB6 PB7
atmega128 2 PA0 PB7
atmega128 3 PA0 PE3 PE4 PE5
attiny13a 0 PB4 PB0 PB1
attiny4313 0 PB0 PB2 PD5
attiny4313 1 PB0 PB3 PB4
attiny84 0 PA0 PB2 PA7
attiny84 1 PA0 PA6 PA5
attiny85 0 PB2 PB0 PB1
attiny85 1 PB2 PB1 PB4
END
}

# The chip sleeps deeply until INT0 is low, makes as many pulses as the ADC's top bits say, and
# then pulses for a pin change.
test_every_avr_has_its_inputs_and_sleeps() {
    local mcu int0 analogue changing marker reference context adc change
    while read -r mcu int0 analogue changing marker reference; do
        context=$mcu adc='' change=''
        choose "$mcu"
        [ "$analogue" = - ] || adc="ADMUX = $reference | 1; ADCSRA = 0xC7; while (ADCSRA & 0x40); $(pulse "$marker" 'ADC >> 6')"
        [ "$changing" = - ] || change="$(defines "$mcu" PCMSK0 PCMSK) = 1; $(defines "$mcu" PCICR GIMSK) |= 1 << $(defines "$mcu" PCIE0 PCIE);"
        firmware "$mcu" <<END
            ISR(INT0_vect) { $(defines "$mcu" EIMSK GICR GIMSK) = 0; }
            $([ "$changing" = - ] || echo "ISR($(defines "$mcu" PCINT0_vect PCINT_B_vect)) { $(pulse "$marker" 20) }")
            ISR($(defines "$mcu" {TIMER,TIM}0_OVF_vect)) { $(pulse "$marker" 1) }
            int main(void) {
                $(as_output "$marker") PORT${int0:1:1} |= 1 << ${int0:2}; $(defines "$mcu" EIMSK GICR GIMSK) = 1 << INT0;
                $(defines "$mcu" TIMSK0 TIMSK) = 1 << TOIE0; $(defines "$mcu" TCCR0B TCCR0) = 2;
                set_sleep_mode(SLEEP_MODE_PWR_DOWN); sei(); sleep_mode(); $(defines "$mcu" TCCR0B TCCR0) = 0;
                $adc $change for (;;) sleep_mode();
            }
END
        local drives=(--drive "$int0=0@5ms")
        [ "$analogue" = - ] || drives+=(--drive "$analogue=1.6V")
        [ "$changing" = - ] || drives+=(--drive "$changing=1@8ms")
        watch 4ms "${drives[@]}"
        edges "$marker" 0
        watch 10ms "${drives[@]}"
        # 1.6 V of 5 V is 327, whose top four bits are 5.
        edges "$marker" $((2 * (${#adc} > 0 ? 5 : 0) + 2 * (${#change} > 0 ? 20 : 0)))
    done <<'END'
atmega328p PD2 PC1 PB0 PD7 0x40
atmega1284p PD2 PA1 PA0 PD7 0x40
atmega2560 PD0 PF1 PB0 PD7 0x40
atmega1281 PD0 PF1 PB0 PD7 0x40
atmega32u4 PD0 PF1 PB0 PD7 0x40
at90usb162 PD0 - PB0 PD7
atmega8 PD2 PC1 - PD7 0x40
atmega16 PD2 PA1 - PD7 0x40
atmega32 PD2 PA1 - PD7 0x40
atmega128 PD0 PF1 - PD7 0x40
attiny13a PB1 PB2 PB0 PB4 0
attiny4313 PD2 - PB0 PD6
attiny84 PB2 PA1 PA0 PB0 0
attiny85 PB2 - PB0 PB4
END
    firmware attiny85 <<<"int main(void) { DDRB = 16; ADMUX = 0x81; ADCSRA = 0xC7; while (ADCSRA & 0x40); $(pulse PB4 'ADC >> 6') }"
    watch 1ms --drive PB2=0.55V
    edges PB4 16
}

# sends PART_PINS: the program must have given an HCMS-39xx the control word 0x4D, and nothing else.
sends() {
    status 0 ledsim run program.elf --freq 16MHz --until 1ms --part HCMS-3966 --pin rs=1 --pin rst=1 \
        --pin din="$1" --pin clk="$2" --pin ce="$3" --log
    grep -q '= 0x4D' out || fail "${context:-}: $(cat out err)"
}

selected() {
    echo "PORT${1:1:1} |= 1 << ${1:2}; $(as_output "$1") $2 _delay_us(2); PORT${1:1:1} &= ~(1 << ${1:2}); _delay_us(2);
        $3 _delay_us(2); PORT${1:1:1} |= 1 << ${1:2};"
}

test_every_avr_has_its_serial_ports() {
    local mcu port data clock select setup send context n
    while read -r mcu port data clock select; do
        context="$mcu $port" n=${port#*-}
        setup="$(as_output "$data") $(as_output "$clock")"
        case $port in
        spi) setup+='SPCR = 0x51;' send='SPDR = 0x4D; while (!(SPSR & 0x80));' ;;
        usi) send='USIDR = 0x4D; USISR = 0x40; while (!(USISR & 0x40)) USICR = 0x1B;' ;;
        strobe) setup+='USICR = 0x10;' send='USIDR = 0x4D; for (char i = 0; i < 8; i++) { USICR = 0x11; _delay_us(1); USICR = 0x13; _delay_us(1); }' ;;
        mspi-*) setup+="UCSR${n}C = 0xC0; UCSR${n}B = 8; UBRR${n}L = 7;" send="UDR$n = 0x4D; while (!(UCSR${n}A & 0x40));" ;;
        esac
        firmware "$mcu" <<<"int main(void) { $(selected "$select" "$setup" "$send") }"
        sends "$data" "$clock" "$select"
    done <<'END'
atmega328p spi PB3 PB5 PB2
atmega328p mspi-0 PD1 PD4 PB2
atmega1284p spi PB5 PB7 PB4
atmega1284p mspi-0 PD1 PB0 PB4
atmega1284p mspi-1 PD3 PD4 PB4
atmega2560 spi PB2 PB1 PB0
atmega2560 mspi-0 PE1 PE2 PB0
atmega2560 mspi-1 PD3 PD5 PB0
atmega2560 mspi-2 PH1 PH2 PB0
atmega2560 mspi-3 PJ1 PJ2 PB0
atmega1281 spi PB2 PB1 PB0
atmega32u4 spi PB2 PB1 PB0
atmega32u4 mspi-1 PD3 PD5 PB0
at90usb162 spi PB2 PB1 PB0
atmega8 spi PB3 PB5 PB2
atmega16 spi PB5 PB7 PB4
atmega32 spi PB5 PB7 PB4
atmega128 spi PB2 PB1 PB0
attiny4313 usi PB6 PB7 PB0
attiny4313 mspi- PD1 PD2 PB0
attiny84 usi PA5 PA4 PA0
attiny85 usi PB1 PB2 PB3
attiny85 strobe PB1 PB2 PB3
END
    while read -r mcu n data; do
        context=$mcu n=${n#-}
        choose "$mcu"
        firmware "$mcu" <<<"ISR($(defines "$mcu" {USART,USART0,USART1}_{RX,RXC}_vect)) { UDR$n = UDR$n + 1; }
            int main(void) { UBRR${n}L = 103; UCSR${n}B = 0x98; sei(); for (;;); }"
        # At 9615 baud the fourth byte is back on its way 4.16 ms after the first began.
        watch 5.1ms --drive 'serial=HALT?@0.5ms'
        has err 'serial: IBMU'
        lacks err 'IBMU@'
        watch 3ms --drive 'serial=T'
        edges "$data" 10
    done <<'END'
atmega328p 0 PD1
atmega1284p 0 PD1
atmega2560 0 PE1
atmega1281 0 PE1
atmega32u4 1 PD3
at90usb162 1 PD3
atmega8 - PD1
atmega16 - PD1
atmega32 - PD1
atmega128 0 PE1
attiny4313 - PD1
END
}

test_a_peripheral_takes_its_input_pin_from_the_port() {
    firmware atmega328p <<<'int main(void) { DDRB = 0x3C; SPCR = 0x50; DDRD = 1; UCSR0B = 0x10; PORTB = 0; PORTD = 0; }'
    status 0 ledsim run program.elf --until 1ms --part TSM6755 --pin data=D12 --pin clock=D0
    has err 'makes PB4 an output, but as MISO'
    has err 'makes PD0 an output, but as RXD'
    firmware atmega328p <<<'int main(void) { DDRB = 0x3C; SPCR = 0x50; DDRD = 1; UCSR0B = 0x10; for (;;) PINB = 16, PIND = 1; }'
    watch 1ms
    edges PB4 0
    edges PD0 0
}

test_what_is_not_modelled_is_named() {
    local mcu note body
    while IFS='|' read -r mcu note body; do
        firmware "$mcu" <<<"int main(void) { $body; for (;;) __asm__(\"nop\"); }"
        watch 1ms
        has err "$note"
    done <<'END'
atmega328p|the analogue comparator, which is not modelled|ACSR = 1 << ACIE
atmega328p|the TWI as a slave|TWAR = 0x10
atmega328p|the SPI as a slave|SPCR = 0x40; SPDR = 1
atmega328p|SS (PB2) is an input that floats|SPCR = 0x50; SPDR = 1
atmega328p|synchronous mode|UCSR0C = 0x46; UCSR0B = 8; UDR0 = 1
atmega328p|not a single pin|ADMUX = 0xC8; ADCSRA = 0xC7
atmega328p|PC0, which nothing drives|ADMUX = 0x40; ADCSRA = 0xC7
atmega328p|the ADC's trigger|ADCSRB = 4; ADCSRA = 0xA7
atmega328p|calibration|OSCCAL = 90
atmega32u4|dead time|DT4 = 0x11
at90usb162|USB|USBCON = 0x80
atmega32u4|USB as more than a serial port|UENUM = 1; UEDATX = 1
attiny85|Timer0 as the USI's clock|USICR = 0x14
END
}

test_what_is_modelled_gets_no_note() {
    firmware atmega328p <<<'int main(void) { ACSR = 1 << ACD; TWAR = 0; UCSR0C = 0xC0; UCSR0B = 8; UDR0 = 1; DDRB = 4; SPDR = 1;
        ADCSRB = 4; ADCSRA = 0x87; ADCSRA = 0x20; DDRD = 0xFE; sei(); for (;;); }'
    watch 1ms
    [ ! -s err ] || fail "$(cat err)"
}

test_software_reaches_a_device_on_the_i2c_pins_of_every_avr() {
    local mcu sda scl marker context
    while read -r mcu sda scl marker; do
        context=$mcu
        firmware "$mcu" <<END
            static void pull(char sda, char scl) { DDR${sda:1:1} = sda << ${sda:2} | scl << ${scl:2}; }
            int main(void) {
                pull(1, 0);
                for (unsigned bit = 0x100; bit > 0; bit /= 2) { char is_low = !(0x121 & bit); pull(DDR${sda:1:1} >> ${sda:2} & 1, 1); pull(is_low, 1); pull(is_low, 0); }
                if (!(PIN${sda:1:1} & 1 << ${sda:2})) { $(as_output "$marker") $(pulse "$marker" 1) }
            }
END
        watch 1ms --device registers@0x48
        edges "$marker" 2
    done <<'END'
atmega328p PC4 PC5 PB0
atmega1284p PC1 PC0 PB0
atmega2560 PD1 PD0 PB0
atmega32u4 PD1 PD0 PB0
atmega8 PC4 PC5 PB0
atmega16 PC1 PC0 PB0
atmega32 PC1 PC0 PB0
atmega128 PD1 PD0 PB0
attiny4313 PB5 PB7 PD0
attiny84 PA6 PA4 PB0
END
}

test_the_table_of_avrs_is_the_manuals() {
    local names tested
    firmware atmega328p <<<'int main(void) {}'
    avr-objcopy -O ihex program.elf program.hex
    status 2 ledsim signals program.hex --mcu atmega4809
    equal "$(grep -c '^ ' err)" "$(grep -c '^| at' "$ROOT/docs/avr.md")"
    while read -r names; do
        tested=$(grep -F "| $names |" "$ROOT/docs/avr.md" | cut -d '|' -f 3)
        has "$ROOT/tests/e2e/avr_test.sh" "${tested# }"
        for name in $names; do
            status 0 ledsim signals program.hex --mcu "$name" --until 0s
        done
    done < <(grep '^ ' err)
}
