// The peripherals. Those that are given one of simavr's learn from it where their registers are.
#ifndef AVR_UNITS_H
#define AVR_UNITS_H

#include "frontends/boards/avr/machine.h"

#include <avr_eeprom.h>
#include <avr_extint.h>
#include <avr_spi.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <avr_watchdog.h>

// The clock's prescaler, the PLL, and notes on what is not modelled. It must be the first unit.
void system_attach(void);
void pin_interrupts_attach(const avr_extint_t *lines);
void timer_attach(const TimerLayout *layout);
void adc_attach(void);
void spi_attach(const avr_spi_t *registers);
void usart_attach(const avr_uart_t *registers);
void usi_attach(void);
void twi_attach(const avr_twi_t *registers);
void i2c_pins_attach(void);
// Gives SDA and SCL their resistors, and from then on the devices listen there.
void i2c_pins_pull_up(void);
void usb_attach(void);
void eeprom_attach(const avr_eeprom_t *registers, uint8_t *contents);
void watchdog_attach(const avr_watchdog_t *registers);
void watchdog_restart(void);

#endif
