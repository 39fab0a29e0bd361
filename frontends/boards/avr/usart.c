// A USART, as a serial port or as an SPI master. Serial input comes whole, and not through RXD.
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/pins.h"
#include "frontends/boards/avr/shifter.h"
#include "frontends/boards/avr/units.h"

#include <string.h>

// UCSRA
enum { RXC = 0x80, TXC = 0x40, UDRE = 0x20, DOR = 0x08, U2X = 0x02, MPCM = 0x01 };
// UCSRB
enum { RXCIE = 0x80, TXCIE = 0x40, UDRIE = 0x20, RXEN = 0x10, TXEN = 0x08, UCSZ2 = 0x04, TXB8 = 1 };
// UCSRC. URSEL selects it where it shares its address.
enum { URSEL = 0x80, UMSEL = 0xC0, UMSEL0 = 0x40, UPM1 = 0x20, UPM0 = 0x10, USBS = 0x08, UCSZ = 6 };
// UCSRC of an SPI master
enum { UDORD = 0x04, UCPHA = 0x02, UCPOL = 0x01 };
enum { RECEIVE_BUFFER = 3 }; // with the shift register

typedef struct {
    Unit unit;
    const UsartLayout *pins;
    const avr_uart_t *registers;
    uint8_t ucsrc, ubrrh;
    bool has_next; // a byte waits in UDR
    uint8_t next;
    uint32_t next_site;
    uint32_t frame; // the bits still to send, lowest first, and then a 1 that marks the end
    uint64_t next_bit_cycle;
    Shifter shifter;
    uint8_t received[RECEIVE_BUFFER];
    uint32_t received_count;
    bool is_receiving;
    uint8_t arriving;
    uint64_t arrival_cycle;
} Usart;

static bool has_ucsrc(const Usart *usart, uint32_t bits) {
    return (usart->ucsrc & bits) == bits;
}

static bool has_ucsrb(const Usart *usart, uint32_t bit) {
    return has_bits(usart->registers->r_ucsrb, bit);
}

static bool is_spi(const Usart *usart) {
    return has_ucsrc(usart, UMSEL) && !machine.layout.is_classic;
}

static uint64_t rate_divider(const Usart *usart) {
    return ((usart->ubrrh & 0x0FU) << 8 | machine.data[usart->registers->ubrrl.reg]) + 1;
}

static uint64_t cycles_a_bit(const Usart *usart) {
    return rate_divider(usart) * (has_bits(usart->registers->r_ucsra, U2X) ? 8 : 16);
}

static uint32_t frame_of(const Usart *usart, uint8_t byte) {
    const uint32_t size = has_ucsrb(usart, UCSZ2) ? 9 : 5 + (usart->ucsrc & UCSZ) / 2U;
    const uint32_t data = (byte | (uint32_t)has_ucsrb(usart, TXB8) << 8) & ((1U << size) - 1);
    uint32_t end = has_ucsrc(usart, USBS) ? 7 : 3; // the stop bits, and the mark
    if (has_ucsrc(usart, UPM1)) {
        end = end << 1 | ((uint32_t)__builtin_parity(data) ^ has_ucsrc(usart, UPM0));
    }
    return (end << size | data) << 1;
}

static bool is_sending(const Usart *usart) {
    return usart->frame > 1 || usart->shifter.is_busy;
}

static void send_next(Usart *usart) {
    Unit *unit = &usart->unit;
    usart->has_next = false;
    if (is_spi(usart)) {
        shifter_start(&usart->shifter, unit, usart->next, rate_divider(usart));
        usart->shifter.site = usart->next_site;
    } else {
        usart->frame = frame_of(usart, usart->next);
        usart->next_bit_cycle = unit_cycles(unit) + cycles_a_bit(usart);
        trace_serial(machine.now, usart->next);
    }
}

static void receive(Usart *usart, uint8_t byte) {
    const bool overruns = usart->received_count == RECEIVE_BUFFER;
    usart->received_count += !overruns;
    usart->received[usart->received_count - 1] = byte;
    set_bits(usart->registers->r_ucsra, DOR, overruns);
}

static void catch_up(Unit *unit) {
    Usart *usart = (Usart *)unit;
    const SpiMode mode = {has_ucsrc(usart, UDORD), has_ucsrc(usart, UCPHA)};
    bool has_sent = shifter_catch_up(&usart->shifter, unit, mode, usart->pins->rxd);
    if (has_sent && has_ucsrb(usart, RXEN)) {
        receive(usart, usart->shifter.received);
    }
    if (usart->frame > 1 && unit_cycles(unit) >= usart->next_bit_cycle) {
        usart->frame >>= 1;
        usart->next_bit_cycle += cycles_a_bit(usart);
        has_sent = usart->frame == 1;
    }
    if (has_sent && usart->has_next) {
        send_next(usart);
    } else if (has_sent) {
        set_bits(usart->registers->r_ucsra, TXC, true);
    }
    if (usart->is_receiving && unit_cycles(unit) >= usart->arrival_cycle) {
        usart->is_receiving = false;
        receive(usart, usart->arriving);
    }
}

// The first ATmegas have one address for UCSRC and UBRRH.
static bool shares_ucsrc(const Usart *usart) {
    return usart->registers->r_ucsrc == usart->registers->ubrrh.reg;
}

static void reset(Unit *unit) {
    Usart *usart = (Usart *)unit;
    *usart = (Usart){*unit, usart->pins, usart->registers, .ucsrc = UCSZ};
    machine.data[usart->registers->r_ucsrc] = shares_ucsrc(usart) ? 0 : UCSZ;
}

static void on_write(Unit *unit, Write write) {
    Usart *usart = (Usart *)unit;
    const avr_uart_t *registers = usart->registers;
    if (write.address == registers->r_ucsrc &&
        (!shares_ucsrc(usart) || (write.value & URSEL) != 0)) {
        usart->ucsrc = write.value;
    } else if (write.address == registers->ubrrh.reg) {
        usart->ubrrh = write.value;
    } else if (write.address == registers->r_ucsrb && !has_ucsrb(usart, RXEN)) {
        usart->received_count = 0;
        usart->is_receiving = false;
    } else if (write.address == registers->r_udr && has_ucsrb(usart, TXEN) && !usart->has_next) {
        usart->next = write.value;
        usart->next_site = machine.site;
        usart->has_next = true;
        if (has_ucsrc(usart, UMSEL0) && !is_spi(usart)) {
            note_unmodelled("a USART's synchronous mode");
        }
        if (!is_sending(usart)) {
            send_next(usart);
        }
    }
}

static void on_read(Unit *unit, Address address) {
    Usart *usart = (Usart *)unit;
    machine.data[address] = usart->received[0];
    if (usart->received_count > 0) {
        memmove(usart->received, usart->received + 1, --usart->received_count);
    }
    unit_refresh(unit);
}

static void drive_pins(Usart *usart) {
    Unit *unit = &usart->unit;
    const Shifter *shifter = &usart->shifter;
    const bool is_high =
        shifter->is_busy ? shifter->data : usart->frame <= 1 || usart->frame % 2 == 1;
    const bool sends = has_ucsrb(usart, TXEN) || is_sending(usart);
    const uint32_t site = machine.site;
    machine.site = site != 0 ? site : shifter->site;
    pin_claim_input(unit, usart->pins->rxd, has_ucsrb(usart, RXEN), "RXD of a USART that is on");
    pin_override(unit, usart->pins->txd,
                 !sends    ? PIN_RELEASED
                 : is_high ? PIN_FORCED_HIGH
                           : PIN_FORCED_LOW);
    pin_override(unit, usart->pins->xck,
                 is_spi(usart) ? level_override(shifter->clock_is_active != has_ucsrc(usart, UCPOL))
                               : PIN_RELEASED);
    machine.site = site;
}

static Time plan(Unit *unit) {
    Usart *usart = (Usart *)unit;
    if (has_ucsrb(usart, RXEN) && !is_spi(usart) && !usart->is_receiving &&
        orders_take_byte(&usart->arriving)) {
        const uint32_t bits = 31 - (uint32_t)__builtin_clz(frame_of(usart, 0));
        usart->is_receiving = true;
        usart->arrival_cycle = unit_cycles(unit) + bits * cycles_a_bit(usart);
    }
    set_bits(usart->registers->r_ucsra, UDRE, !usart->has_next);
    set_bits(usart->registers->r_ucsra, RXC, usart->received_count > 0);
    drive_pins(usart);
    return earlier_time(usart->frame > 1 ? clock_time(&unit->clock, usart->next_bit_cycle)
                                         : shifter_due(&usart->shifter, unit),
                        usart->is_receiving ? clock_time(&unit->clock, usart->arrival_cycle)
                                            : NEVER);
}

void usart_attach(const avr_uart_t *registers) {
    static const UnitKind kind = {sizeof(Usart),        .reset = reset,     .catch_up = catch_up,
                                  .on_write = on_write, .on_read = on_read, .plan = plan};
    const Address ucsra = registers->r_ucsra;
    const Address ucsrb = registers->r_ucsrb;
    const UsartLayout *pins = &machine.layout.usarts[registers->name - '0'];
    Usart *usart = unit_add(&kind, pins->prr);
    Unit *unit = &usart->unit;
    usart->pins = pins;
    usart->registers = registers;
    interrupt_add(unit, registers->rxc.vector, request_of(ucsra, RXC, ucsrb, RXCIE), FLAG_OF_STATE);
    interrupt_add(unit, registers->txc.vector, request_of(ucsra, TXC, ucsrb, TXCIE), FLAG_OF_EVENT);
    interrupt_add(unit, registers->udrc.vector, request_of(ucsra, UDRE, ucsrb, UDRIE),
                  FLAG_OF_STATE);
    machine.registers[ucsra].read_only = (uint8_t) ~(U2X | MPCM | TXC);
    unit_watch_writes(unit, registers->r_udr);
    unit_watch_writes(unit, registers->r_ucsrc);
    unit_watch_writes(unit, registers->ubrrh.reg);
    unit_watch_reads(unit, registers->r_udr);
}
