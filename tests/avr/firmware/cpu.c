// Interrupts, sleep, the clock, the watchdog and the EEPROM, on an ATmega328P and an ATmega2560.
#include "check.h"

#include <avr/boot.h>
#include <avr/eeprom.h>
#include <avr/pgmspace.h>

// An address of three bytes takes a cycle more to push or pop.
enum { ENTRY = FLASHEND > 0x1FFFF ? 5 : 4, RETI = ENTRY, JMP = 3, WAKE = 4 };

#ifndef PRR
#define PRR PRR0
#endif

static volatile uint8_t order[8], count;

#define LOGS(vector, value)                                                                        \
    ISR(vector) {                                                                                  \
        order[count++ % sizeof order] = value;                                                     \
    }
LOGS(TIMER2_OVF_vect, 0x10 + GPIOR0)
LOGS(TIMER0_COMPA_vect, 0x20 + GPIOR0)
LOGS(TIMER0_OVF_vect, 0x30 + GPIOR0)
LOGS(WDT_vect, WDTCSR)
EMPTY_INTERRUPT(TIMER2_COMPA_vect)

ISR(EE_READY_vect) {
    count++;
    EECR = 0;
}

// Returns from the function that it has interrupted, with the count at its first instruction.
ISR(TIMER1_COMPA_vect, ISR_NAKED) {
    __asm__ volatile("lds r24, %0\n .rept %1\n pop r0\n .endr\n ret" ::"n"(_SFR_MEM_ADDR(TCNT1L)),
                     "n"(ENTRY - 2));
}

static void raise_timer_flags(void) {
    TCCR0B = TCCR2B = _BV(CS00);
    WAIT_US(20);
    TCCR0B = TCCR2B = 0;
}

CASE(the_lowest_vector_comes_first_with_one_instruction_before_each) {
    raise_timer_flags();
    TIMSK0 = _BV(OCIE0A) | _BV(TOIE0);
    TIMSK2 = _BV(TOIE2);
    __asm__ volatile(
        "sei\n sbi %0, 0\n sbi %0, 1\n sbi %0, 2\n sbi %0, 3" ::"I"(_SFR_IO_ADDR(GPIOR0)));
    CHECK(count == 3 && order[0] == 0x11 && order[1] == 0x23 && order[2] == 0x37);
    CHECK(TIFR0 == _BV(OCF0B));
}

CASE(a_vector_takes_its_cycles_to_enter) {
    uint8_t before = 0;
    uint8_t after = 0;
    raise_timer_flags();
    TIMSK2 = _BV(OCIE2A);
    TCCR0B = _BV(CS00);
    __asm__ volatile("in %0, %2\n sei\n nop\n cli\n in %1, %2"
                     : "=&r"(before), "=r"(after)
                     : "I"(_SFR_IO_ADDR(TCNT0)));
    CHECK((uint8_t)(after - before) == 4 + ENTRY + JMP + RETI);
}

CASE(a_flag_is_cleared_by_a_one_and_sbi_touches_no_other) {
    raise_timer_flags();
    TIFR0 = 0;
    CHECK(TIFR0 == 7);
    TIFR0 |= _BV(OCF0A);
    CHECK(TIFR0 == 5);
    TIFR0 = _BV(TOV0);
    CHECK(TIFR0 == 4);
}

__attribute__((noinline)) static uint8_t spin(void) {
    register uint8_t result __asm__("r24");
    __asm__ volatile("sts %1, %2\n sei\n sleep\n 1: rjmp 1b"
                     : "=r"(result)
                     : "n"(_SFR_MEM_ADDR(TCCR1B)), "r"((uint8_t)_BV(CS10)));
    return result;
}

static uint8_t count_in_handler(uint8_t match) {
    TCCR1B = 0;
    TCNT1 = 0;
    OCR1A = match;
    TIMSK1 = _BV(OCIE1A);
    return spin();
}

// The flag is set as the count leaves the match.
CASE(an_interrupt_waits_for_the_end_of_a_jump) {
    CHECK(count_in_handler(99) == 100 + ENTRY + JMP);
    CHECK(count_in_handler(100) == 102 + ENTRY + JMP);
}

CASE(waking_takes_four_cycles_more) {
    SMCR = _BV(SE);
    CHECK(count_in_handler(99) == 100 + WAKE + ENTRY + JMP);
    CHECK(count_in_handler(100) == 101 + WAKE + ENTRY + JMP);
}

CASE(a_skip_over_adiw_skips_one_word) {
    volatile int16_t reading = 512;
    CHECK(reading / 16 == 32);
}

// Sleeps for one period of the watchdog, which is 250 counts at 1/1024.
static uint16_t counts_in_sleep(uint8_t mode) {
    TCCR1B = _BV(CS12) | _BV(CS10);
    TCNT1 = 0;
    TCNT2 = 0;
    __asm__ volatile("wdr");
    WDTCSR = _BV(WDIE);
    set_sleep_mode(mode);
    sei();
    sleep_mode();
    return TCNT1;
}

CASE(deeper_sleeps_stop_more_clocks) {
    ASSR = _BV(AS2);
    TCCR2B = _BV(CS21); // 4096 Hz
    CHECK_NEAR(counts_in_sleep(SLEEP_MODE_IDLE), 250, 1);
    CHECK(counts_in_sleep(SLEEP_MODE_ADC) <= 1);
    CHECK(counts_in_sleep(SLEEP_MODE_PWR_SAVE) <= 1);
    CHECK_NEAR(TCNT2, 65, 1);
    CHECK(counts_in_sleep(SLEEP_MODE_EXT_STANDBY) <= 1 && TCNT2 > 60);
    CHECK(counts_in_sleep(SLEEP_MODE_STANDBY) <= 1 && TCNT2 <= 1);
    CHECK(counts_in_sleep(SLEEP_MODE_PWR_DOWN) <= 1 && TCNT2 <= 1);
    TCNT1 = 0;
    WAIT_US(2000);
    set_sleep_mode(SLEEP_MODE_PWR_DOWN);
    sleep_mode();
    CHECK_NEAR(TCNT1, 31, 1);
}

CASE(a_timer_stands_without_power) {
    PRR = _BV(PRTIM1);
    CHECK(counts_in_sleep(SLEEP_MODE_IDLE) == 0);
}

CASE(the_clock_is_divided_only_within_four_cycles_of_clkpce) {
    CLKPR = 1;
    probe(&CLKPR, _BV(CLKPCE), 12, &GPIOR0);
    CLKPR = 1;
    CHECK(CLKPR == 0);
    probe(&CLKPR, _BV(CLKPCE) | 1, 12, &GPIOR0);
    CLKPR = _BV(CLKPCE);
    CLKPR = 9;
    CLKPR = _BV(CLKPCE);
    CLKPR = _BV(CLKPCE) | 1;
    CHECK(CLKPR == 0);
    __asm__ volatile("sts %0, %1\n sts %0, %2\n sts %0, %3" ::"n"(_SFR_MEM_ADDR(CLKPR)),
                     "r"((uint8_t)_BV(CLKPCE)), "r"((uint8_t)2), "r"((uint8_t)3));
    CHECK(CLKPR == 2);
    CHECK_NEAR(counts_in_sleep(SLEEP_MODE_IDLE), 62, 1);
}

CASE(the_watchdog_has_its_periods) {
    WDTCSR = _BV(WDP0);
    CHECK(WDTCSR == 0);
    set_watchdog(_BV(WDP1));
    WAIT_US(1000);
    CHECK_NEAR(counts_in_sleep(SLEEP_MODE_IDLE), 1000, 1);
    CHECK(order[0] == (_BV(WDIE) | _BV(WDP1)));
    cli();
    set_watchdog(_BV(WDP3));
    CHECK_NEAR(counts_in_sleep(SLEEP_MODE_IDLE), 64000, 1);
}

CASE(the_watchdog_counts_from_when_it_is_turned_on_or_restarted) {
    WAIT_US(10000);
    WDTCSR = _BV(WDIE);
    WAIT_US(10000);
    CHECK(WDTCSR == _BV(WDIE));
    __asm__ volatile("wdr");
    WAIT_US(10000);
    WDTCSR = _BV(WDIE);
    CHECK(WDTCSR == _BV(WDIE));
    WAIT_US(7000);
    CHECK(WDTCSR == (_BV(WDIF) | _BV(WDIE)));
}

CASE(wde_is_locked_and_the_interrupt_comes_before_the_reset) {
    WDTCSR = _BV(WDE);
    WDTCSR = _BV(WDIE);
    CHECK(WDTCSR == (_BV(WDE) | _BV(WDIE)));
    counts_in_sleep(SLEEP_MODE_IDLE);
    CHECK(count == 1 && order[0] == _BV(WDE));
    WAIT_US(10000);
    WAIT_US(7000);
    CHECK(false);
}

static uint8_t EEMEM kept[2] = {0x5A, 0x0F};

static uint8_t write_eeprom(uint8_t mode, uint8_t byte) {
    EEAR = (uint16_t)&kept[1];
    EEDR = byte;
    EECR = mode | _BV(EEMPE);
    EECR |= _BV(EEPE);
    return eeprom_read_byte(&kept[1]);
}

CASE(the_eeprom_has_its_contents_modes_and_time) {
    CHECK(eeprom_read_byte(kept) == 0x5A && eeprom_read_byte((uint8_t *)0x100) == 0xFF);
    CHECK(write_eeprom(_BV(EEPM1), 0x3C) == 0x0C);
    CHECK(write_eeprom(_BV(EEPM0), 0) == 0xFF);
    CHECK(write_eeprom(0, 0x21) == 0x21);
    EEDR = 0;
    probe(&EECR, _BV(EEMPE), 12, &GPIOR0);
    EECR |= _BV(EEPE);
    CHECK(EECR == 0 && EEDR == 0 && eeprom_read_byte(&kept[1]) == 0x21);
    eeprom_write_byte((uint8_t *)0x100, 7);
    EEDR = 0;
    EECR |= _BV(EERE) | _BV(EERIE);
    sei();
    CHECK(EEDR == 0 && count == 0 && (EECR & _BV(EEPE)) != 0);
    CHECK_NEAR(CYCLES_UNTIL(count == 1), 54400, 100); // 3.4 ms
    CHECK(eeprom_read_byte((uint8_t *)0x100) == 7 && eeprom_read_byte(kept) == 0x5A);
}

CASE(the_flash_starts_out_erased_and_can_be_written) {
    CHECK(pgm_read_word(0x7FFE) == 0xFFFF);
    boot_page_erase(0x7000);
    boot_page_fill(0x7000, 0x1234);
    boot_page_write(0x7000);
    CHECK(pgm_read_word(0x7000) == 0x1234);
}
