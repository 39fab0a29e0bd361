// The SPI and the USART of an ATmega328P. From outside, SS is low and the serial input is
// "ABCDEFGH".
#include "check.h"

enum { SS = _BV(PB2), MOSI = _BV(PB3), MISO = _BV(PB4), SCK = _BV(PB5) };
enum { MASTER = _BV(SPE) | _BV(MSTR), SLOWEST = _BV(SPR1) | _BV(SPR0) };

static volatile uint8_t order;

ISR(SPI_STC_vect) {
    order = order << 2 | 1;
}

ISR(USART_UDRE_vect) {
    order = order << 2 | 2;
    UCSR0B &= ~_BV(UDRIE0);
}

ISR(USART_TX_vect) {
    order = order << 2 | 3;
}

static uint8_t spi_after(uint8_t byte, uint16_t cycles, const volatile uint8_t *read) {
    const uint8_t value = probe(&SPDR, byte, cycles, read);
    loop_until_bit_is_set(SPSR, SPIF);
    return value;
}

CASE(a_byte_takes_eight_periods_at_each_rate) {
    static const uint8_t dividers[] = {4, 16, 64, 128, 2, 8, 32, 64};
    DDRB = SS | MOSI | SCK;
    for (uint8_t i = 0; i < 8; i++) {
        SPCR = MASTER | i % 4;
        SPSR = i / 4;
        CHECK(spi_after(0, 8 * dividers[i] - 1, &SPSR) == i / 4);
        CHECK(spi_after(0, 8 * dividers[i], &SPSR) == (_BV(SPIF) | i / 4));
    }
}

// The clock in the high half and the data in the low half, in the middle of each half period.
static uint32_t waveform(volatile uint8_t *data, volatile uint8_t *port, uint8_t clock, uint8_t out,
                         uint8_t byte) {
    uint32_t samples = 0;
    for (uint8_t half = 0; half < 16; half++) {
        const uint8_t pins = probe(data, byte, 32 + 64 * half, port);
        samples = samples << 1 | ((pins & clock) != 0 ? 0x10000 : 0) | ((pins & out) != 0);
        WAIT_US(70);
    }
    return samples;
}

static uint32_t spi_waveform(uint8_t mode) {
    SPCR = MASTER | SLOWEST | mode;
    return waveform(&SPDR, &PINB, SCK, MOSI, 0x4C);
}

CASE(the_spi_has_its_modes_and_bit_orders) {
    DDRB = SS | MOSI | SCK;
    CHECK(spi_waveform(0) == 0x555530F0);
    CHECK(spi_waveform(_BV(CPOL)) == 0xAAAA30F0);
    CHECK(spi_waveform(_BV(CPHA)) == 0x55551878);
    CHECK(spi_waveform(_BV(DORD)) == 0x55550F0C);
    PORTB = MOSI | SCK;
    CHECK((PINB & (MOSI | SCK)) == 0);
    SPCR = 0;
    CHECK((PINB & (MOSI | SCK)) == (MOSI | SCK));
}

// MISO floats low until its pull-up comes on, in the middle of the eighth half period.
static uint8_t spi_receive(uint8_t mode) {
    SPCR = PORTB = 0;
    DDRB = SS | MOSI | SCK | MISO;
    DDRB = SS | MOSI | SCK;
    SPCR = MASTER | SLOWEST | mode;
    probe(&SPDR, 0, 7 * 64 + 24, &GPIOR0);
    PORTB = MISO;
    WAIT_US(70);
    return SPDR;
}

CASE(the_spi_samples_on_its_edge) {
    CHECK(spi_receive(0) == 0x0F && spi_receive(_BV(CPHA)) == 0x1F &&
          spi_receive(_BV(DORD)) == 0xF0);
}

CASE(a_write_during_a_transfer_is_a_collision) {
    DDRB = SS | MOSI | SCK;
    SPCR = MASTER | SLOWEST;
    SPDR = 0;
    SPDR = 0xFF;
    WAIT_US(70);
    SPSR = 0xFE;
    (void)SPDR; // clears nothing, as SPSR has not been read
    CHECK((PINB & MOSI) == 0 && SPSR == (_BV(SPIF) | _BV(WCOL)));
    (void)SPDR;
    SPDR = 0;
    WAIT_US(70);
    (void)SPDR;
    CHECK(SPSR == _BV(SPIF));
}

CASE(a_transfer_ends_with_the_spi_or_stands_without_power) {
    DDRB = SS | MOSI | SCK;
    SPCR = MASTER | SLOWEST;
    SPDR = 0;
    CHECK(probe(&SPCR, 0, 2000, &SPSR) == 0);
    SPCR = MASTER | SLOWEST;
    SPDR = 0;
    CHECK(probe(&PRR, _BV(PRSPI), 2000, &SPSR) == 0 && probe(&PRR, 0, 2000, &SPSR) == _BV(SPIF));
}

CASE(a_low_ss_that_is_an_input_ends_the_master_mode) {
    SPCR = MASTER;
    SPDR = 0;
    CHECK(SPCR == _BV(SPE) && SPSR == _BV(SPIF));
}

CASE(the_spi_and_the_usart_have_their_vectors) {
    DDRB = SS | MOSI | SCK;
    SPCR = MASTER | _BV(SPIE);
    UCSR0B = _BV(TXEN0) | _BV(UDRIE0) | _BV(TXCIE0);
    SPDR = UDR0 = 'x';
    WAIT_US(20);
    sei();
    WAIT_US(20);
    CHECK(order == 0x1B && SPSR == 0 && UCSR0A == _BV(UDRE0));
}

// Two frames, one after the other, from the start bit on.
static uint16_t frames(uint8_t ucsrb, uint8_t ucsrc, uint8_t byte) {
    UBRR0 = 15;
    UCSR0B = _BV(TXEN0) | ucsrb;
    UCSR0C = ucsrc;
    START_STOPWATCH();
    UDR0 = byte;
    UDR0 = 0;
    const uint16_t bits = record(&PIND, PD1, 256, 16);
    WAIT_US(200);
    return bits;
}

CASE(a_frame_has_its_size_parity_and_stop_bits) {
    const uint8_t eight = _BV(UCSZ01) | _BV(UCSZ00);
    CHECK(UCSR0C == eight);
    CHECK(frames(0, eight, 0x31) == 0b0100011001000000);
    CHECK(frames(0, 0, 0xF1) == 0b0100011000000111);
    CHECK(frames(0, eight | _BV(USBS0), 0x31) == 0b0100011001100000);
    CHECK(frames(0, eight | _BV(UPM01), 0x31) == 0b0100011001100000);
    CHECK(frames(0, eight | _BV(UPM01) | _BV(UPM00), 0x31) == 0b0100011000100000);
    CHECK(frames(_BV(UCSZ02), eight, 0x31) == 0b0100011000100000);
    CHECK(frames(_BV(UCSZ02) | _BV(TXB80), eight, 0x31) == 0b0100011001100000);
}

static bool is_sent_after(uint8_t u2x, uint16_t cycles) {
    UCSR0A = _BV(TXC0) | u2x;
    const bool is_sent = (probe(&UDR0, 'x', cycles, &UCSR0A) & _BV(TXC0)) != 0;
    loop_until_bit_is_set(UCSR0A, TXC0);
    return is_sent;
}

CASE(a_frame_takes_ten_bits_at_its_rate) {
    UCSR0B = _BV(TXEN0);
    UBRR0 = 0x101;
    CHECK(!is_sent_after(0, 160U * 0x102 - 1) && is_sent_after(0, 160U * 0x102));
    CHECK(!is_sent_after(_BV(U2X0), 80 * 0x102 - 1) && is_sent_after(_BV(U2X0), 80 * 0x102));
}

CASE(one_byte_waits_and_a_third_is_lost) {
    CHECK(probe(&UDR0, 'x', 200, &UCSR0A) == _BV(UDRE0));
    UBRR0 = 15;
    UCSR0B = _BV(TXEN0);
    START_STOPWATCH();
    UDR0 = 0xFF;
    UDR0 = 0;
    UDR0 = 0xFF;
    UCSR0A = _BV(UDRE0);
    CHECK(UCSR0A == 0);
    UCSR0B = 0; // takes effect after the last frame
    CHECK(record(&PIND, PD1, 256, 24) == 0x7FC01F);
    DDRD = _BV(PD1);
    CHECK((PIND & _BV(PD1)) == 0);
}

CASE(three_bytes_wait_to_be_read_and_a_fourth_overruns) {
    UBRR0 = 15;
    CHECK(probe(&UCSR0B, _BV(RXEN0), 2559, &UCSR0A) == _BV(UDRE0));
    CHECK(UCSR0A == (_BV(RXC0) | _BV(UDRE0)));
    WAIT_US(560);
    CHECK((UCSR0A & _BV(DOR0)) != 0);
    for (const char *byte = "ABD"; *byte != '\0'; byte++) {
        CHECK(UDR0 == *byte);
    }
    CHECK((UCSR0A & _BV(RXC0)) == 0);
    WAIT_US(160);
    UCSR0B = 0;
    CHECK(probe(&UCSR0B, 0, 3000, &UCSR0A) == _BV(UDRE0));
    CHECK((probe(&UCSR0B, _BV(RXEN0), 2560, &UCSR0A) & _BV(RXC0)) != 0 && UDR0 == 'G');
}

static uint32_t usart_waveform(uint8_t mode) {
    UCSR0C = _BV(UMSEL01) | _BV(UMSEL00) | mode;
    return waveform(&UDR0, &PIND, _BV(PD4), _BV(PD1), 0x4C);
}

CASE(the_usart_is_an_spi_master) {
    DDRD = _BV(PD4);
    UBRR0 = 63;
    UCSR0B = _BV(TXEN0);
    CHECK(usart_waveform(0) == 0x555530F0);
    CHECK(usart_waveform(_BV(UCPOL0) | _BV(UCPHA0)) == 0xAAAA1878);
    CHECK(usart_waveform(_BV(UDORD0)) == 0x55550F0C && (UCSR0A & _BV(RXC0)) == 0);
    PORTD = _BV(PD0);
    UCSR0B = _BV(TXEN0) | _BV(RXEN0);
    CHECK((probe(&UDR0, 0, 1024, &UCSR0A) & _BV(RXC0)) != 0 && UDR0 == 0xFF);
    UDR0 = 0;
    CHECK((probe(&UDR0, 0, 1000, &UCSR0A) & (_BV(RXC0) | _BV(UDRE0))) == 0); // the second waits
    WAIT_US(70);
    for (uint8_t i = 0; i < 3; i++) {
        CHECK(((UCSR0A & _BV(RXC0)) != 0) == (i < 2) && UDR0 == 0xFF);
    }
    CHECK((probe(&GPIOR0, 0, 20000, &UCSR0A) & _BV(RXC0)) == 0);
}
