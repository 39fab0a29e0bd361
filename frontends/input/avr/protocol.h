// What ledsim-avr writes: a VCD of the port pins, with events in comments that start so.
#ifndef AVR_PROTOCOL_H
#define AVR_PROTOCOL_H

#define AVR_SERIAL "serial " // then one byte in hexadecimal
#define AVR_CRASH "crash "   // then words for the user
#define AVR_NOTE "note "     // likewise

#endif
