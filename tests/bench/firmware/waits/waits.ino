// Waits in delay() for five seconds, and then halts, which ends bare simavr too.
#include <avr/sleep.h>

void setup() {
    pinMode(2, OUTPUT);
    pinMode(3, OUTPUT);
    pinMode(LED_BUILTIN, OUTPUT);
    for (uint8_t turn = 0; turn < 50; turn++) {
        digitalWrite(LED_BUILTIN, turn % 2);
        delay(100);
    }
    noInterrupts();
    sleep_mode();
}

void loop() {
}
