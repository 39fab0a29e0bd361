// Counts the presses of a button on pin 2. A number on the serial port sets the count.
#include <Digits.h>

const uint8_t BUTTON = 2;
Digits display(6, 7, 8, 9, 10);
uint16_t count = 0;

void setup() {
    Serial.begin(115200);
    pinMode(BUTTON, INPUT_PULLUP);
    display.begin();
}

void loop() {
    if (digitalRead(BUTTON) == LOW) {
        setCount(count + 1);
        while (digitalRead(BUTTON) == LOW) {
            delay(5);
        }
    }
    if (Serial.available() > 0) {
        setCount(Serial.readStringUntil('\n').toInt());
    }
    delay(5);
}

void setCount(uint16_t value) {
    count = value;
    display.show(count);
    Serial.println("count " + String(count));
}
