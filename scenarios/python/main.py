"""MicroPython: counts tenths of a second on an HCMS-39xx. A button on pin 15 starts it again."""

import time

from machine import SPI, Pin, Timer

# Five columns for each digit, from the left. Bit 0 is the top row.
GLYPHS = bytes.fromhex(
    "3e5149453e 00427f4000 4261514946 2241494936 1814127f10"
    "2745454539 3e49494930 0101790503 3649494936 064949493e"
)

spi = SPI(0, baudrate=2_000_000, sck=Pin(18), mosi=Pin(19))
rs = Pin(20, Pin.OUT)
ce = Pin(17, Pin.OUT, value=1)
rst = Pin(21, Pin.OUT, value=0)
tenths = 0


def send(is_control: bool, data: bytes) -> None:
    rs.value(is_control)
    ce.off()
    spi.write(data)
    ce.on()


def show(count: int) -> None:
    global tenths
    tenths = count % 10000
    send(False, b"".join(GLYPHS[5 * int(digit):][:5] for digit in f"{tenths:04}"))


def restart(pin: Pin) -> None:
    print("stopped at", tenths)
    show(0)


time.sleep_us(1)
rst.on()
show(0)
send(True, b"\x4d")  # awake, at 44 %
Pin(15, Pin.IN, Pin.PULL_UP).irq(restart, Pin.IRQ_FALLING)
Timer(period=100, callback=lambda timer: show(tenths + 1))
