# shellcheck shell=bash
# Python programs on the host board. tests/tools/micropython_test.sh runs those for MicroPython again, on the real one.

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

# prints TEXT OPTION...: the program on standard input prints the text, and does not crash.
prints() {
    cat >main.py
    ledsim signals main.py "${@:2}" >out 2>err || fail "$(cat err)"
    lacks err crashed
    equal "$(sed -n 's/^serial: //p' err)" "$1"
}

test_the_micropython_example_passes_and_a_search_leaves_programs_alone() {
    cp "$ROOT"/scenarios/python/* "$ROOT"/scenarios/demo.stim .
    status 0 ledsim test stopwatch.scenario
    echo 'open("ran", "w")' >setup.py
    status 0 ledsim test .
    equal "$(find . -name ran -o -name __pycache__)" ''
}

test_micropython_drives_a_display() {
    shows_hi <<'END'
from machine import Pin, SoftSPI
import utime
from micropython import const
spi = SoftSPI(baudrate=const(10_000_000), sck=Pin(11), mosi=Pin("GP10"), miso=Pin(12))
rs, ce = Pin(20, Pin.OUT), Pin(8, mode=Pin.OUT, value=1)
def send(is_control, data):
    rs(is_control); ce.low(); spi.write(data); ce.toggle(); utime.sleep_us(1)
END
    has err 'the rate of a SoftSPI depends on the board; it is taken to be 10 MHz'
    status 0 ledsim run main.py "${PINS[@]}" --gpio-time 10ns
    sed -i 's/^spi = .*/spi = SPI(0, 2_000_000, sck=Pin(11, Pin.OUT), mosi=Pin(10))/; s/SoftSPI/SPI/' main.py
    status 0 ledsim run main.py "${PINS[@]}" --strict
    holds report.json '.frames[0].text == "HI  " and (.margins[] | select(.rule == "clock-rate").measured == 2e6)'
    lacks err 'taken to be'
    sed -i 's/^rs, ce/Pin(11, Pin.OUT); &/' main.py
    status 1 ledsim run main.py "${PINS[@]}" --strict
    has err 'the SPI does not reach pin 11'
    holds report.json '.frames[0].text == "    "'
}

test_circuitpython_and_the_pi_drive_a_display() {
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
spi = spidev.SpiDev(); spi.open(0, 0); spi.max_speed_hz = 1000000
GPIO.setmode(GPIO.BCM); GPIO.setup(20, GPIO.OUT)
def send(is_control, data):
    GPIO.output(20, is_control); spi.xfer2(list(data))
END
    sed 's/BCM/BOARD/' main.py >header.py
    status 0 ledsim run header.py --part HCMS-3966 --pin din=19 --pin clk=23 --pin rs=20 --pin ce=24 --until 30ms --strict
    has out '"HI  "'
    sed 's/^spi =/GPIO.setmode(GPIO.BCM); GPIO.setup(11, GPIO.OUT); &/' main.py >taken.py
    status 1 ledsim run taken.py "${PINS[@]}" --strict
    has err 'the SPI does not reach pin 11'
    sed -i 's/; spi.max_speed_hz = 1000000//' main.py
    status 1 ledsim run main.py "${PINS[@]}"
    holds report.json '.findings[] | select(.rule == "clock-rate") | .waived == false and .source.line == 6 and .source.caller == {file: "main.py", line: 7}'
}

# The display takes a bit as the clock rises, which is the sampling edge of modes 0 and 3.
test_the_spi_has_both_orders_and_idles_at_either_level() {
    shows_hi <<'END'
from machine import Pin, SPI
spi = SPI(0); spi.init(2_000_000, polarity=1, phase=1, firstbit=SPI.LSB)
rs, ce = Pin(20, Pin.OUT), Pin(8, Pin.OUT, value=1)
def send(is_control, data):
    rs(is_control); spi.init(polarity=1); ce(0)
    spi.write(bytes(sum((byte >> bit & 1) << 7 - bit for bit in range(8)) for byte in data))
    ce(1); spi.init(polarity=0)
END
}

test_micropython_has_simulated_time_inputs_and_a_serial_port() {
    mkdir lib 'more libraries'
    echo 'A = 1' >lib/first.py
    echo 'B = 2' >'more libraries/second.py'
    prints $'3600020 1 3 32768 16384 49152 typed\nNone True 1 b\'ab\\n\' c\nport 1 0\ntimer 3601\npress 3602' \
        --library 'more libraries' --until 3603s --drive 26=1.65V --drive 4=0.825V --drive A1=2.475V --drive 'serial=typed\n' \
        --drive 'serial=ab\nc@3600.5s' --drive 2=0@3602s --json signals.json <<'END'
import time, select, sys, first, second
from machine import ADC, PWM, UART, Pin, Timer
time.sleep(3600)
while time.ticks_diff(time.ticks_ms(), 0) < 3600020: pass
print(time.ticks_ms(), time.localtime()[3], first.A + second.B, *(ADC(n).read_u16() for n in (26, 4, 1)), input())
uart, poller = UART(0, 9600), select.poll()
poller.register(sys.stdin, select.POLLIN)
print(uart.read(), poller.poll(10) == [], len(poller.poll()), uart.readline(), sys.stdin.read(1))
uart.write("port ")
drain = Pin(5, Pin.OPEN_DRAIN, Pin.PULL_UP, value=0)
drain(1); sys.stdout.write("%d " % drain()); drain(0); print(drain())
Timer(mode=Timer.ONE_SHOT, period=600, callback=lambda timer: print("timer", time.ticks_ms() // 1000))
Pin(2, Pin.IN, Pin.PULL_UP).irq(lambda pin: print("press", time.ticks_ms() // 1000), Pin.IRQ_FALLING)
PWM(Pin(3), 100).duty_u16(16384)
PWM(Pin(6))
END
    # 100 Hz for 2.5 s.
    holds signals.json '.signals[] | select(.name == "3").edges | near(500; 0.01)'
    has err 'the PWM on pin 6 has no duty'
    lacks err 'the PWM on pin 3'
}

test_micropython_reads_the_calendar() {
    # 30 June 2030 is a Sunday, and day 181. It ends 22096 days after 1970 began.
    prints "(2030, 6, 30, 23, 59, 58, 6, 181) $((22096 * 86400 - 2)) True
(2030, 7, 1, 0, 0, 0, 1, 0) [104] 01000001
(2024, 3, 1, 0, 0, 0) True (2030, 7, 1, 0, 0, 2)
19 113 113 113" --date 2030-06-30T23:59:58 --device ds3231 --until 5s <<'END'
import binascii, machine, network, ntptime, socket, time, urequests
print(time.localtime(), time.time(), time.mktime(time.localtime()) == time.time())
time.sleep(3)
i2c = machine.I2C(0, scl=machine.Pin(1), sda=machine.Pin(0))
chip = i2c.readfrom_mem(0x68, 0, 5)
print(machine.RTC().datetime(), i2c.scan(), binascii.hexlify(chip[:3] + chip[4:]).decode())
machine.RTC().datetime((2024, 2, 29, 0, 23, 59, 59, 0))
time.sleep(1)
own = time.localtime()[:6]
wlan = network.WLAN(network.STA_IF)
wlan.active(True); wlan.connect("name", "key")
ntptime.settime()
print(own, wlan.isconnected(), time.localtime()[:6])
def number_of(call, *arguments):
    try: call(*arguments)
    except OSError as error: return error.errno
print(number_of(i2c.writeto, 0x50, b"a"), number_of(socket.getaddrinfo, "localhost", 9),
      number_of(socket.socket().connect, ("127.0.0.1", 9)), number_of(urequests.get, "http://127.0.0.1:9/"))
END
    has err 'the program tries to reach a host'
}

test_circuitpython_and_the_pi_read_the_calendar() {
    TZ=Asia/Tokyo prints $'9 23:59:58 2030-06-30 23:59:58 float\n2030-07-01 00:00:00 0x7 Mon Jul  1 00:00:00 2030\n113\npress 2 2.5' \
        --date 2030-06-30T23:59:58 --device ds1307 --until 3s --drive 2=0@2.5s --drive 2=z@2.51s --drive 2=0@2.52s <<'END'
import signal, smbus2, socket, time
from datetime import date, datetime
from RPi import GPIO
print(len(time.localtime()), time.strftime("%X"), datetime.now().replace(microsecond=0), type(time.time()).__name__)
time.sleep(2)
print(date.today(), datetime.utcnow().strftime("%X"), hex(smbus2.SMBus(1).read_byte_data(0x68, 5)), time.ctime())
try: socket.socket()
except OSError as error: print(error.errno)
GPIO.setmode(GPIO.BCM); GPIO.setup(2, GPIO.IN, GPIO.PUD_UP)
GPIO.add_event_detect(2, GPIO.FALLING, lambda pin: print("press", pin, round(time.monotonic(), 1)), bouncetime=50)
signal.pause()
END
    prints "9 946684800 [72] b'BC'" --device registers@0x48,00=414243 <<'END'
import board, time
i2c, data = board.I2C(), bytearray(2)
i2c.try_lock(); i2c.writeto_then_readfrom(0x48, b"\1", data)
print(len(time.localtime()), time.time(), i2c.scan(), bytes(data))
END
}

test_micropython_runs_tasks_threads_and_viper() {
    prints $'early 1\ncancelled 3\ntimeout 4\n[5, 6] 6\nflag 8\n254 [0, 1, 0, 1] 10' --until 2s <<'END'
import _thread, machine, micropython, time, uasyncio as asyncio
micropython.alloc_emergency_exception_buf(100)
def tenths(): return time.ticks_ms() // 100
async def nap(count, name=None):
    try: await asyncio.sleep_ms(count)
    except asyncio.CancelledError:
        if name: print(name, tenths())
        raise
    if name: print(name, tenths())
    return tenths()
async def main():
    task = asyncio.create_task(nap(5000, "cancelled"))
    await asyncio.sleep(0.3); task.cancel()
    try: await asyncio.wait_for(nap(5000), 0.1)
    except asyncio.TimeoutError: print("timeout", tenths())
    print(await asyncio.gather(nap(100), nap(200)), tenths())
    flag = asyncio.ThreadSafeFlag()
    machine.Timer(mode=machine.Timer.ONE_SHOT, period=200, callback=lambda timer: flag.set())
    await flag.wait(); print("flag", tenths())
asyncio.create_task(nap(100, "early"))
asyncio.run(main())
@micropython.viper
def double(first: ptr8, second):
    ptr8(second)[0] = first[0] << 1
lock, order, result = _thread.allocate_lock(), [], bytearray(1)
def work(name):
    for _ in range(2):
        with lock: time.sleep_ms(50); order.append(name)
double(b"\xff", result)
_thread.start_new_thread(work, (1,)); work(0); time.sleep_ms(60)
print(result[0], order, tenths())
END
}

test_micropython_goes_on_beside_a_loop_that_lets_no_time_pass() {
    prints $'1\n2' --until 1s <<'END'
import _thread, machine, time
step = 0
def second():
    global step
    while step == 0: pass
    print(step); time.sleep_ms(20); step = 2
def first(timer):
    global step
    step = 1
_thread.start_new_thread(second, ())
machine.Timer(mode=machine.Timer.ONE_SHOT, period=20, callback=first)
while step < 2: pass
print(step)
END
    has err 'never lets time pass'
}

test_the_threads_of_the_pi_share_simulated_time() {
    echo 'COUNT = 3' >network.py
    prints '[1, 2, 3] False 3' --until 4s <<'END'
import network, queue, threading, time, RPi.GPIO
seconds = queue.Queue()
def count():
    for _ in range(network.COUNT): time.sleep(1); seconds.put(round(time.monotonic()))
thread = threading.Thread(target=count); thread.start()
taken = [seconds.get() for _ in range(3)]
thread.join()
print(taken, thread.is_alive(), round(time.monotonic()))
END
}

test_what_fails_on_a_board_fails() {
    local check='
def fail(*lines):
    for line in lines:
        try: exec(line, globals()); print("passed", end=" ")
        except Exception as error: print(type(error).__name__, end=" ")
    print()'
    prints 'ValueError TypeError TypeError ValueError passed ' <<END
from machine import *$check
fail("SoftSPI(sck=Pin(1), mosi=Pin(2))", "SPI(0).write([1])", "SPI(0).write(1)", "SPI(0).write_readinto(b'a', bytearray(2))", "SPI(0).write('a')")
END
    prints $'RuntimeError RuntimeError RuntimeError passed TypeError \nOSError passed RuntimeError passed ValueError RuntimeError ' <<END
import board, spidev, RPi.GPIO as GPIO$check
fail("board.SPI().write(b'a')", "board.SPI().configure()", "board.I2C().scan()", "board.SPI().try_lock(); board.SPI().write(b'a')", "board.SPI().write([1])")
fail("spidev.SpiDev(0, 0).lsbfirst = True", "spidev.SpiDev(0, 0).lsbfirst = False", "GPIO.setup(2, GPIO.OUT)", "GPIO.setmode(GPIO.BCM)", "GPIO.setmode(GPIO.BOARD)", "GPIO.input(2)")
END
}

test_a_with_statement_gives_the_object_and_ends_its_use() {
    prints $'True OUTPUT 65 [0]\nTrue INPUT' --device registers@0x48,00=41 <<'END'
import board, digitalio, smbus, spidev
with board.I2C() as i2c, digitalio.DigitalInOut(board.D2) as pin, smbus.SMBus(1) as bus, spidev.SpiDev(0, 0) as spi:
    pin.switch_to_output()
    print(i2c.try_lock(), pin.direction.name, bus.read_byte(0x48), spi.xfer([1]))
print(i2c.try_lock(), pin.direction.name)
END
}

test_framebuf_draws_columns() {
    prints '[0, 1, 2, 4, 28, 20, 28, 1]' <<'END'
import framebuf, machine
columns = bytearray(8)
picture = framebuf.FrameBuffer(columns, 8, 7, framebuf.MONO_VLSB)
picture.line(0, 0, 2, 2, 1); picture.rect(3, 2, 3, 3, 1); picture.scroll(1, 0); picture.pixel(0, 0, 0)
picture.blit(framebuf.FrameBuffer(bytearray(b"\x80"), 2, 1, framebuf.MONO_HLSB), 7, 0)
print(list(columns))
END
}

test_a_long_print_ends_with_the_run() {
    echo 'print("x" * 100000)' >main.py
    ledsim run main.py "${PINS[@]}" >out 2>err
    # 30 ms at 11520 bytes a second.
    holds report.json '.end_ns == 30e6 and (.serial | length) == 346'
}

test_a_traceback_is_shown_as_it_is() {
    printf 'import machine, time\ndef divide():\n    return 1 / 0\ntime.sleep_ms(5)\ndivide()\n' >main.py
    status 1 ledsim run main.py "${PINS[@]}"
    has err '  File "main.py", line 3, in divide'
    has err 'the program crashed at 5 ms: ZeroDivisionError'
    lacks err ledsim_
    echo 'import machine; def broken(:' >main.py
    status 2 ledsim run main.py "${PINS[@]}"
    has err 'SyntaxError'
    echo 'import machine, neopixel' >main.py
    status 2 ledsim run main.py "${PINS[@]}"
    has err "module named 'neopixel'"
    has err 'ledsim has no stand-in for it'
    echo 'import machine; machine.I2S(0)' >main.py
    status 1 ledsim run main.py "${PINS[@]}"
    has err "ledsim's stand-in for machine has no I2S"
    echo 'import os; os.abort()' >main.py
    status 1 ledsim run main.py "${PINS[@]}"
    has err 'it called abort()'
}

# The stub only says that it was started.
test_only_a_program_for_micropython_is_given_to_it() {
    mkdir -p bin lib/driver
    write_lines bin/micropython '#!/bin/sh' 'touch started'
    chmod +x bin/micropython
    write_lines lib/driver/__init__.py 'from .pins import A' 'assert __import__("pins", None, None, True, 1).A == A'
    write_lines lib/driver/pins.py 'import micropython, digitalio  # not machine' 'A: Undefined = 1'
    PATH=$PWD/bin:$PATH prints 1 <<<'import time, driver as d; print(d.A)'
    test ! -e started
    sed -i 's/digitalio/machine/' lib/driver/pins.py
    PATH=$PWD/bin:$PATH status 2 ledsim signals main.py
    test -e started
    echo 'exit 1' >>bin/micropython
    PATH=$PWD/bin:$PATH prints 1 <<<'import driver; print(driver.A)'
    has err 'the program runs on CPython'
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
