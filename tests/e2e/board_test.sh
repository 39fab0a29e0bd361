# shellcheck shell=bash
# Python programs on the host board.

PINS=(--part HCMS-3966 --pin din=10 --pin clk=11 --pin rs=20 --pin ce=8 --until 30ms --json report.json)

# program: standard input defines send(is_control, data), and this then shows "HI".
program() {
    { cat && printf '%s\n' 'send(0, bytes.fromhex("7f0808087f00417f4100") + bytes(10)); send(1, b"\x4d")'; } >main.py
}

shows_hi() {
    program
    status 0 ledsim run main.py "${PINS[@]}" --strict
    holds report.json '.frames[0].text == "HI  "'
}

test_the_micropython_example_passes_and_a_search_leaves_programs_alone() {
    cp "$ROOT"/scenarios/python/* "$ROOT"/scenarios/demo.stim .
    status 0 ledsim test stopwatch.scenario
    echo 'open("ran", "w")' >setup.py
    status 0 ledsim test .
    equal "$(find . -name ran -o -name __pycache__)" ''
}

test_each_stand_in_drives_a_display() {
    shows_hi <<'END'
from machine import Pin, SoftSPI
import utime
from micropython import const
spi = SoftSPI(baudrate=const(10_000_000), sck=Pin(11), mosi=Pin("GP10"), miso=Pin(12))
rs, ce = Pin(20, Pin.OUT), Pin(8, mode=Pin.OUT, value=1)
def send(is_control, data):
    rs(is_control); ce.low(); spi.write(data); ce.toggle(); utime.sleep_us(1)
END
    holds report.json '.pin_write.least_ns == 50'
    shows_hi <<'END'
import board, busio, digitalio
spi = busio.SPI(board.GP11, MOSI=board.D10)
rs, ce = digitalio.DigitalInOut(board.IO20), digitalio.DigitalInOut(board.CE0)
rs.direction = digitalio.Direction.OUTPUT
ce.switch_to_output(value=True)
def send(is_control, data):
    while not spi.try_lock(): pass
    spi.configure(baudrate=3_000_000)
    rs.value = is_control; ce.value = False; spi.write(b"?" + data, start=1); ce.value = True
    spi.unlock()
END
    holds report.json '.margins[] | select(.rule == "clock-rate").measured | near(3e6; 1e-5)'
    shows_hi <<'END'
import RPi.GPIO as GPIO
GPIO.setmode(GPIO.BCM)
GPIO.setup([10, 11, 20], GPIO.OUT); GPIO.setup(8, GPIO.OUT, initial=GPIO.HIGH)
def send(is_control, data):
    GPIO.output((20, 8), (is_control, 0))
    for bit in "".join(f"{byte:08b}" for byte in data):
        GPIO.output(10, int(bit)); GPIO.output(11, True); GPIO.output(11, False)
    GPIO.output(8, 1)
END
    shows_hi <<'END'
import spidev
from RPi import GPIO
GPIO.setup(20, GPIO.OUT)
spi = spidev.SpiDev(); spi.open(0, 0); spi.max_speed_hz = 1000000
def send(is_control, data):
    GPIO.output(20, is_control); spi.xfer2(list(data))
END
    sed -i 's/; spi.max_speed_hz = 1000000//' main.py
    status 1 ledsim run main.py "${PINS[@]}"
    holds report.json '.findings[] | select(.rule == "clock-rate") | .waived == false and .source.line == 6 and .source.caller == {file: "main.py", line: 7}'
}

test_python_has_virtual_time_inputs_and_a_serial_port() {
    mkdir lib 'more libraries'
    echo 'A = 1' >lib/first.py
    echo 'B = 2' >'more libraries/second.py'
    cat >main.py <<'END'
import time, uasyncio as asyncio, first, second, machine
from machine import ADC, PWM, Pin, Timer
from RPi import GPIO
start = time.ticks_ms()
time.sleep(3600)
while time.ticks_diff(time.ticks_ms(), start) < 3600020: pass
print(round(time.monotonic(), 2), time.localtime()[3], first.A + second.B, ADC(26).read_u16(), input())
async def nap():
    await asyncio.gather(asyncio.sleep_ms(500), asyncio.sleep(1))
asyncio.run(nap())
Timer(mode=Timer.ONE_SHOT, period=100, callback=lambda timer: print("timer", round(time.monotonic(), 1)))
GPIO.setup(2, GPIO.IN, GPIO.PUD_UP)
GPIO.add_event_detect(2, GPIO.FALLING, lambda pin: print("press", pin, round(time.monotonic(), 1)), bouncetime=50)
PWM(Pin(3), freq=100, duty_u16=16384)
while True: pass
END
    ledsim signals main.py --library 'more libraries' --until 3603s --drive 26=1.65V --drive 'serial=typed\n' \
        --drive 2=0@3602s --drive 2=z@3602.01s --drive 2=0@3602.02s --json signals.json >/dev/null 2>err
    equal "$(sed -n 's/^serial: //p' err)" $'3600.02 1 3 32768 typed\ntimer 3601.1\npress 2 3602.0'
    has err 'never lets time pass'
    holds signals.json '.signals[] | select(.name == "3").edges | near(396; 0.01)'
}

test_a_traceback_is_shown_as_it_is() {
    printf 'import time\ndef divide():\n    return 1 / 0\ntime.sleep_ms(5)\ndivide()\n' >main.py
    python3 -B -c 'import time, runpy; time.sleep_ms = int; runpy.run_path("main.py")' 2>plain || true
    status 1 ledsim run main.py "${PINS[@]}"
    has err "$(tail -n 1 plain)"
    has err '  File "main.py", line 3, in divide'
    has err 'the program crashed at 5 ms: ZeroDivisionError'
    lacks err ledsim_run
    echo 'def broken(:' >main.py
    status 2 ledsim run main.py "${PINS[@]}"
    has err 'SyntaxError'
    echo 'import network' >main.py
    status 2 ledsim run main.py "${PINS[@]}"
    has err "No module named 'network'"
    echo 'import machine; machine.I2C(0)' >main.py
    status 1 ledsim run main.py "${PINS[@]}"
    has err "ledsim's stand-in for machine has no I2C"
}

# Each column takes 112 clocks of three writes, and is lit for 1 ms.
test_a_finding_that_hangs_on_the_guess_does_not_fail() {
    cat >main.py <<'END'
import time
from machine import Pin
din, clk, *columns = (Pin(number, Pin.OUT, value=0) for number in range(2, 9))
while True:
    for column in columns:
        for bit in range(112):
            din(bit % 7 == 0); clk(1); clk(0)
        column(1); time.sleep_ms(1); column(0)
END
    local run=(ledsim run main.py --part HCMS-2353 --chain 4 --pin din=2 --pin clk=3 --pin 'col1=4' --pin col2=5 --pin col3=6
        --pin col4=7 --pin col5=8 --until 150ms --strict --json report.json)
    status 0 "${run[@]}"
    has out 'only at the assumed pin write'
    # 100 Hz leaves 1 ms a column for 338 writes.
    holds report.json '.pin_write | .slower_breaks == ["flicker"] and (.most_ns | near(1e6 / 338; 0.002))'
    status 1 "${run[@]}" --gpio-time 5us
    sed -i 's/sleep_ms(1)/sleep_ms(3)/' main.py
    status 1 "${run[@]}"
}

test_other_programs_are_pointed_to_the_manual() {
    { printf '\177ELF\1\1\1' && head -c 9 /dev/zero && printf '\2\0\50\0' && head -c 40 /dev/zero; } >arm.elf
    { printf 'UF2\nWQ]\236' && head -c 504 /dev/zero; } >pico.uf2
    echo '/* a driver */ int main(void) {}' | tee driver.c >sketch.txt
    for file in arm.elf pico.uf2 driver.c sketch.txt; do
        refused 'other-boards.md' ledsim run $file --part HCMS-3966
    done
    test -f "$ROOT/docs/other-boards.md"
}
