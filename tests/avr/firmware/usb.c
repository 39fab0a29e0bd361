// The USB of an ATmega32U4, as a serial port. The host sends 64 bytes, and then "AB".
#include "check.h"

enum { CONTROL, IN, OUT, BULK = _BV(EPTYPE1) };

static volatile uint8_t frames, resets, requests[4], count;

ISR(USB_GEN_vect) {
    frames += (UDINT & _BV(SOFI)) != 0;
    resets += (UDINT & _BV(EORSTI)) != 0;
    UDINT = 0;
}

ISR(USB_COM_vect) {
    UENUM = CONTROL;
    CHECK(UEINTX == _BV(RXSTPI) && UEBCLX == 8 && UEIENX == _BV(RXSTPE));
    (void)UEDATX;
    requests[count++ % 4] = UEDATX;
    UEINTX = 0xFF;
    CHECK(UEINTX == _BV(RXSTPI));
    UEINTX = ~_BV(RXSTPI);
    CHECK(UEINTX == _BV(TXINI));
    UEDATX = 0;
}

CASE(nothing_happens_until_it_is_attached) {
    CHECK(UDCON == _BV(DETACH) && (USBSTA & _BV(VBUS)) != 0);
    CHECK(probe(&USBCON, _BV(USBE), 20000, &UDINT) == 0);
    USBCON = 0;
    CHECK(probe(&UDCON, 0, 20000, &UDINT) == 0);
    CHECK(probe(&USBCON, _BV(USBE), 15999, &UDINT) == 0 && UDINT == _BV(EORSTI));
    UDINT = 0xFF;
    WAIT_US(1000);
    CHECK(UDINT == (_BV(EORSTI) | _BV(SOFI)) && UDFNUML == 2);
    sei();
    WAIT_US(10);
    CHECK(resets == 0 && count == 0);
}

EMPTY_INTERRUPT(WDT_vect)

CASE(no_frame_comes_in_a_deep_sleep) {
    UDCON = 0;
    USBCON = _BV(USBE);
    WDTCSR = _BV(WDIE);
    set_sleep_mode(SLEEP_MODE_PWR_DOWN);
    sei();
    sleep_mode();
    CHECK(UDINT == 0);
}

CASE(the_host_opens_the_port_and_sends) {
    UENUM = IN;
    UECFG0X = BULK | _BV(EPDIR);
    CHECK((UESTA0X & _BV(CFGOK)) != 0 && UEIENX == 0);
    UENUM = OUT;
    UECFG0X = BULK;
    CHECK(UEINTX == 0);
    UENUM = CONTROL;
    UEIENX = _BV(RXSTPE);
    UDIEN = _BV(SOFE) | _BV(EORSTE);
    UDCON = 0;
    USBCON = _BV(USBE);
    sei();
    WAIT_US(1500);
    CHECK(resets == 1 && count == 0);
    WAIT_US(4000);
    // SET_CONFIGURATION and SET_CONTROL_LINE_STATE
    CHECK(resets == 1 && frames == 4 && count == 2 && requests[0] == 0x09 && requests[1] == 0x22);
    UENUM = OUT;
    CHECK(UEBCLX == 64);
    UEINTX = 0;
    WAIT_US(1000);
    CHECK(UEINTX == (_BV(FIFOCON) | _BV(RWAL) | _BV(RXOUTI)) && UEBCLX == 2 && UEDATX == 'A');
    UEINTX = _BV(FIFOCON);
    CHECK(UEBCLX == 1 && UEDATX == 'B' && UEINTX == (_BV(FIFOCON) | _BV(RXOUTI)) && UEDATX == 0);
    UEINTX = 0;
    CHECK(UEINTX == 0 && UEBCLX == 0);
    UENUM = IN;
    CHECK(UEINTX == (_BV(FIFOCON) | _BV(RWAL) | _BV(TXINI)));
    UEDATX = 'C';
    UEDATX = '\n';
}
