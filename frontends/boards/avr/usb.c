// The ATmega32U4's USB, as far as a serial port needs it: a host that resets the bus, picks the
// first configuration and opens the port. What a bulk endpoint carries is serial data.
#include "frontends/boards/avr/interrupts.h"
#include "frontends/boards/avr/units.h"
#include "frontends/common/memory.h"

#include <string.h>

#define FRAME (PS_PER_S / 1000)

enum {
    USBCON = 0xD8,
    USBSTA = 0xD9,
    UDCON = 0xE0,
    UDINT = 0xE1,
    UDIEN = 0xE2,
    UDFNUML = 0xE4,
    UEINTX = 0xE8,
    UENUM = 0xE9,
    UECFG0X = 0xEC,
    UESTA0X = 0xEE,
    UEIENX = 0xF0,
    UEDATX = 0xF1,
    UEBCLX = 0xF2
};
enum { GENERAL_VECTOR = 10, ENDPOINT_VECTOR = 11, ENDPOINTS = 8, PACKET = 64, REQUEST_SIZE = 8 };
enum { USBE = 0x80, VBUS = 0x01, DETACH = 0x01 }; // USBCON, USBSTA, UDCON
enum { EORSTI = 0x08, SOFI = 0x04 };              // UDINT
enum { FIFOCON = 0x80, RWAL = 0x20, RXSTPI = 0x08, RXOUTI = 0x04, TXINI = 0x01 }; // UEINTX
enum { EPTYPE_BULK_OUT = 0x80, EPTYPE_BULK_IN = 0x81, CFGOK = 0x80 }; // UECFG0X, UESTA0X

static const uint8_t requests[][REQUEST_SIZE] = {
    {0x00, 0x09, 1}, // SET_CONFIGURATION
    {0x21, 0x22, 3}, // SET_CONTROL_LINE_STATE, with DTR and RTS
};

typedef struct {
    uint8_t type, enables;
    uint8_t bytes[PACKET];
    uint32_t count, taken;
} Endpoint;

typedef struct {
    Unit unit;
    Time next_frame; // NEVER while it is detached
    uint32_t frames, requests_sent;
    bool has_request;
    Endpoint endpoints[ENDPOINTS];
    uint8_t wants_general, wants_endpoint;
} Usb;

static Endpoint *selected_endpoint(Usb *usb) {
    return &usb->endpoints[machine.data[UENUM] % ENDPOINTS];
}

static void reset(Unit *unit) {
    *(Usb *)unit = (Usb){.unit = *unit, .next_frame = NEVER};
    machine.data[UDCON] = DETACH;
    machine.data[USBSTA] = VBUS;
    machine.data[UESTA0X] = CFGOK;
}

static void catch_up(Unit *unit) {
    Usb *usb = (Usb *)unit;
    Endpoint *control = &usb->endpoints[0];
    if (machine.now < usb->next_frame) {
        return;
    }
    usb->next_frame += FRAME;
    machine.data[UDFNUML] = (uint8_t)++usb->frames;
    machine.data[UDINT] |= usb->frames == 1 ? EORSTI : SOFI;
    if (usb->frames > 1 && !usb->has_request && usb->requests_sent < COUNT_OF(requests)) {
        usb->has_request = true;
        memcpy(control->bytes, requests[usb->requests_sent++], REQUEST_SIZE);
        control->count = REQUEST_SIZE;
        control->taken = 0;
    }
    for (Endpoint *endpoint = control; endpoint < control + ENDPOINTS; endpoint++) {
        const bool is_free = endpoint->type == EPTYPE_BULK_OUT && endpoint->count == 0;
        while (is_free && endpoint->count < PACKET &&
               orders_take_byte(&endpoint->bytes[endpoint->count])) {
            endpoint->count++;
        }
    }
}

static void on_write(Unit *unit, Write write) {
    Usb *usb = (Usb *)unit;
    Endpoint *endpoint = selected_endpoint(usb);
    if (write.address == UDINT) {
        machine.data[UDINT] &= write.old;
    } else if (write.address == UECFG0X) {
        endpoint->type = write.value;
    } else if (write.address == UEIENX) {
        endpoint->enables = write.value;
    } else if (write.address == UEDATX && endpoint->type == EPTYPE_BULK_IN) {
        trace_serial(machine.now, write.value);
    } else if (write.address == UEDATX && endpoint != usb->endpoints) {
        note_unmodelled("USB as more than a serial port");
    } else if (write.address == UEINTX && endpoint == usb->endpoints) {
        usb->has_request &= (write.value & RXSTPI) != 0;
    } else if (write.address == UEINTX && (write.value & FIFOCON) == 0) {
        endpoint->count = endpoint->taken = 0;
    }
}

static uint8_t flags_of(const Usb *usb, const Endpoint *endpoint) {
    if (endpoint == usb->endpoints) {
        return usb->has_request ? RXSTPI : TXINI;
    }
    if (endpoint->type != EPTYPE_BULK_OUT) {
        return FIFOCON | RWAL | TXINI;
    }
    return (endpoint->count > 0 ? FIFOCON | RXOUTI : 0) |
           (endpoint->taken < endpoint->count ? RWAL : 0);
}

static void on_read(Unit *unit, Address address) {
    Usb *usb = (Usb *)unit;
    Endpoint *endpoint = selected_endpoint(usb);
    uint8_t *stored = &machine.data[address];
    if (address == UEDATX) {
        *stored = endpoint->taken < endpoint->count ? endpoint->bytes[endpoint->taken++] : 0;
    } else if (address == UEBCLX) {
        *stored = (uint8_t)(endpoint->count - endpoint->taken);
    } else {
        *stored = address == UEINTX ? flags_of(usb, endpoint) : endpoint->enables;
    }
}

static Time plan(Unit *unit) {
    Usb *usb = (Usb *)unit;
    const bool is_attached =
        has_bits(USBCON, USBE) && !has_bits(UDCON, DETACH) && machine.sleep <= SLEEP_IDLE;
    usb->next_frame = is_attached ? earlier_time(usb->next_frame, machine.now + FRAME) : NEVER;
    usb->wants_general = (machine.data[UDINT] & machine.data[UDIEN]) != 0;
    usb->wants_endpoint = usb->has_request && (usb->endpoints[0].enables & RXSTPI) != 0;
    return usb->next_frame;
}

void usb_attach(void) {
    static const UnitKind kind = {sizeof(Usb),          .reset = reset,     .catch_up = catch_up,
                                  .on_write = on_write, .on_read = on_read, .plan = plan};
    static const Address written[] = {USBCON, UDCON, UDINT, UDIEN, UEINTX, UECFG0X, UEIENX, UEDATX};
    static const Address read[] = {UEINTX, UEIENX, UEDATX, UEBCLX};
    Usb *usb = unit_add(&kind, (Bit){0});
    interrupt_add_condition(&usb->unit, GENERAL_VECTOR, &usb->wants_general);
    interrupt_add_condition(&usb->unit, ENDPOINT_VECTOR, &usb->wants_endpoint);
    for (size_t i = 0; i < COUNT_OF(written); i++) {
        unit_watch_writes(&usb->unit, written[i]);
    }
    for (size_t i = 0; i < COUNT_OF(read); i++) {
        unit_watch_reads(&usb->unit, read[i]);
    }
}
