// Waits in delay() for five seconds, and then halts, which ends bare simavr too.
#include <avr/sleep.h>

void setup() {
    pinMode(4, OUTPUT);
    pinMode(5, OUTPUT);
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
