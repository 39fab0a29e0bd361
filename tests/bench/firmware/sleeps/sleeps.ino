// Sleeps with nothing to wake it.
#include <avr/sleep.h>

void setup() {
    pinMode(4, OUTPUT);
    pinMode(5, OUTPUT);
    set_sleep_mode(SLEEP_MODE_PWR_DOWN);
}

void loop() {
    sleep_mode();
}
