// The TWI of an ATmega328P or the USI of an ATtiny85, with a DS3231 whose SQW is on D2 or PB3. Its
// time is 23:59:58.
#include "check.h"

enum { DS3231 = 0x68 << 1, READ = 1, CONTROL = 0x0E };

#ifdef TWCR

#include <util/twi.h>

static volatile uint8_t count;

ISR(TWI_vect) {
    if (++count == 3) {
        TWCR = _BV(TWEN);
    }
}

static uint8_t step(uint8_t bits) {
    TWCR = _BV(TWINT) | _BV(TWEN) | bits;
    loop_until_bit_is_set(TWCR, TWINT);
    return TW_STATUS;
}

static uint8_t send(uint8_t byte) {
    TWDR = byte;
    return step(0);
}

CASE(the_twi_reads_a_device_with_the_statuses_of_the_data_sheet) {
    CHECK(TWSR == TW_NO_INFO && TWDR == 0xFF);
    CHECK(step(_BV(TWSTA)) == TW_START && send(DS3231) == TW_MT_SLA_ACK &&
          send(1) == TW_MT_DATA_ACK);
    CHECK(step(_BV(TWSTA)) == TW_REP_START && send(DS3231 | READ) == TW_MR_SLA_ACK);
    CHECK(step(_BV(TWEA)) == TW_MR_DATA_ACK && TWDR == 0x59);
    CHECK(step(0) == TW_MR_DATA_NACK && TWDR == 0x23);
    CHECK(step(0) == TW_MR_DATA_NACK && TWDR == 0xFF);
    CHECK(probe(&TWCR, _BV(TWINT) | _BV(TWEN) | _BV(TWSTO), 500, &TWCR) == _BV(TWEN));
    CHECK(TWSR == TW_NO_INFO && step(_BV(TWSTA)) == TW_START);
}

CASE(nothing_answers_at_another_address) {
    step(_BV(TWSTA));
    CHECK(send(0x90) == TW_MT_SLA_NACK && send(0) == TW_MT_DATA_NACK && send(0) == TW_MT_DATA_NACK);
    CHECK(step(_BV(TWSTA) | _BV(TWSTO)) == TW_START && send(0x91) == TW_MR_SLA_NACK);
    CHECK(probe(&TWCR, _BV(TWINT) | _BV(TWSTA), 500, &TWSR) == TW_NO_INFO);
}

CASE(a_byte_takes_nine_periods) {
    enum { PERIOD = 16 + 2 * 10 * 16, GO = _BV(TWINT) | _BV(TWEN) };
    TWBR = 10;
    TWSR = 2;
    CHECK(probe(&TWCR, GO | _BV(TWSTA), PERIOD, &TWSR) == (TW_START | 2));
    TWDR = DS3231;
    CHECK(probe(&TWCR, GO, 9 * PERIOD - 1, &TWSR) == (TW_NO_INFO | 2));
    CHECK(probe(&TWCR, GO, 9 * PERIOD, &TWSR) == (TW_MT_DATA_ACK | 2));
}

CASE(a_write_to_twdr_during_a_step_is_a_collision) {
    TWBR = 100;
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTA);
    TWDR = 1;
    TWCR = _BV(TWINT) | _BV(TWEN);
    CHECK((TWCR & _BV(TWWC)) != 0 && TWDR == 0xFF);
    loop_until_bit_is_set(TWCR, TWINT);
    TWDR = 2;
    CHECK((TWCR & _BV(TWWC)) == 0 && TWDR == 2 && TW_STATUS == TW_START);
}

CASE(a_step_starts_only_with_twint_and_ends_with_twen) {
    TWBR = 100;
    CHECK(probe(&TWCR, _BV(TWEN) | _BV(TWSTA), 500, &TWSR) == TW_NO_INFO);
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTA);
    CHECK(probe(&TWCR, 0, 500, &TWCR) == 0 && TWSR == TW_NO_INFO);
    CHECK(probe(&TWCR, _BV(TWINT) | _BV(TWEN), 5000, &TWCR) == _BV(TWEN));
}

CASE(the_vector_does_not_clear_twint) {
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTA) | _BV(TWIE);
    sei();
    WAIT_US(20);
    CHECK(count == 3);
}

CASE(the_twi_takes_its_pins_from_the_port) {
    DDRC = _BV(PC4) | _BV(PC5);
    CHECK((PINC & DDRC) == 0);
    TWCR = _BV(TWEN);
    CHECK((PINC & DDRC) == DDRC);
}

static void set_control(uint8_t control) {
    step(_BV(TWSTA));
    send(DS3231);
    send(CONTROL);
    send(control);
}

CASE(the_square_wave_reaches_its_pin) {
    CHECK((PIND & _BV(PD2)) != 0);
    set_control(0x08); // 1024 Hz
    loop_until_bit_is_clear(PIND, PD2);
    loop_until_bit_is_set(PIND, PD2);
    CHECK_NEAR(CYCLES_UNTIL((PIND & _BV(PD2)) == 0), 7812, 25);
    set_control(0x04);
}

#else

enum { SDA = _BV(PB0), SCL = _BV(PB2), SQW = _BV(PB3), FLAGS = 0xE0 };
enum { TWO_WIRES = _BV(USIWM1) | _BV(USICS1) | _BV(USICLK) };

static volatile uint8_t order;

ISR(USI_START_vect) {
    order = order << 2 | 1;
    USISR = _BV(USISIF);
}

ISR(USI_OVF_vect) {
    order = order << 2 | 2;
    USISR = _BV(USIOIF);
}

static void start(void) {
    USIDR = 0xFF;
    USICR = TWO_WIRES;
    PORTB |= SDA;
    PORTB |= SCL;
    DDRB = SDA | SCL;
    PORTB &= ~SDA;
    PORTB &= ~SCL;
    PORTB |= SDA;
}

static uint8_t shift(uint8_t byte, uint8_t bits) {
    USIDR = byte;
    USISR = FLAGS | (16 - 2 * bits) % 16;
    while ((USISR & _BV(USIOIF)) == 0) {
        USICR = TWO_WIRES | _BV(USITC);
    }
    byte = USIDR;
    USIDR = 0xFF;
    return byte;
}

static bool send(uint8_t byte) {
    shift(byte, 8);
    return shift(0xFF, 1) % 2 == 0;
}

static uint8_t receive(bool is_last) {
    const uint8_t byte = shift(0xFF, 8);
    shift(is_last ? 0xFF : 0, 1);
    return byte;
}

static void stop(void) {
    PORTB &= ~SDA;
    PORTB |= SCL;
    PORTB |= SDA;
}

CASE(the_usi_reads_a_device) {
    start();
    CHECK((USISR & FLAGS) == _BV(USISIF) && send(DS3231) && send(1));
    start();
    CHECK(send(DS3231 | READ) && receive(false) == 0x59 && receive(true) == 0x23 && USIBR == 0xFF);
    CHECK(receive(true) == 0xFF && (USISR & _BV(USIPF)) == 0);
    stop();
    CHECK((USISR & _BV(USIPF)) != 0 && (PINB & (SDA | SCL)) == (SDA | SCL));
    start();
    CHECK(!send(0x90) && !send(DS3231));
    stop();
}

CASE(a_write_reaches_the_square_wave) {
    start();
    CHECK(send(DS3231) && send(CONTROL) && send(0x18)); // 8192 Hz
    stop();
    PORTB &= ~SCL;
    CHECK(!send(0x04));
    loop_until_bit_is_clear(PINB, PB3);
    start();
    CHECK(send(DS3231) && send(CONTROL) && send(0x04) && (PINB & SQW) != 0);
    stop();
}

CASE(scl_is_held_after_a_start_and_with_usiwm0_after_an_overflow) {
    start();
    PORTB |= SCL;
    CHECK((PINB & SCL) == 0);
    USISR = FLAGS;
    CHECK((PINB & SCL) != 0 && (USISR & _BV(USIDC)) == 0);
    USIDR = 0;
    CHECK((USISR & _BV(USIDC)) != 0);
    PORTB &= ~SCL;
    shift(0xFF, 1);
    USICR = TWO_WIRES | _BV(USIWM0);
    PORTB |= SCL;
    CHECK((PINB & SCL) == 0);
    USICR = TWO_WIRES;
    CHECK((PINB & SCL) != 0);
}

CASE(the_usi_has_its_vectors) {
    start();
    USISR = 15;
    USICR = TWO_WIRES | _BV(USITC) | _BV(USISIE) | _BV(USIOIE);
    sei();
    WAIT_US(20);
    CHECK(order == 6);
}

CASE(three_wires_shift_on_the_chosen_edge_or_on_a_strobe) {
    enum { DO = _BV(PB1), THREE_WIRES = _BV(USIWM0) };
    DDRB = SDA | DO | SCL;
    USIDR = 0x81;
    CHECK((PINB & DO) == 0);
    USISR = FLAGS;
    USICR = THREE_WIRES | _BV(USICS1);
    PINB = SCL;
    CHECK(USIDR == 0x02 && (PINB & DO) != 0 && USISR == 1);
    PINB = SDA;
    PINB = SCL;
    CHECK(USIDR == 0x02 && (PINB & DO) == 0 && USISR == 2);
    USICR = THREE_WIRES | _BV(USICS1) | _BV(USICS0);
    PINB = SCL;
    CHECK(USIDR == 0x02);
    PINB = SCL;
    CHECK(USIDR == 0x05);
    USICR = THREE_WIRES | _BV(USICLK) | _BV(USITC);
    CHECK(USIDR == 0x0B && USISR == 5 && USICR == THREE_WIRES && (PINB & SCL) != 0);
    PRR = _BV(PRUSI);
    USICR = THREE_WIRES | _BV(USICLK);
    USICR = THREE_WIRES | _BV(USICS1);
    PINB = SCL;
    CHECK(USIDR == 0x0B && USISR == 5);
}

#endif
