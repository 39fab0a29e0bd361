"""Tests a driver with the package: PYTHONPATH=$(ledsim flags python) pytest test_driver.py"""

import pytest

from ledsim import MS, NS, Display

HI = bytes.fromhex("7f0808087f 00417f4100") + bytes(10)
AWAKE_AT_44_PERCENT = b"\x4d"


def write(display, is_control, data, half_period=250 * NS):
    """The driver under test."""
    display.set(rs=is_control)
    display.wait(half_period)
    display.set(ce=0)
    for byte in data:
        for bit in reversed(range(8)):
            display.set(din=byte >> bit & 1)
            display.wait(half_period)
            display.set(clk=1)
            display.wait(half_period)
            display.set(clk=0)
    display.wait(half_period)
    display.set(ce=1)


@pytest.fixture
def display():
    display = Display("HCMS-3966")
    display.set(rst=0, ce=1, clk=0, din=0)
    display.wait(1000 * NS)
    display.set(rst=1)
    return display


def test_the_text_shows(display):
    write(display, False, HI)
    write(display, True, AWAKE_AT_44_PERCENT)
    display.wait(25 * MS)
    assert display.text() == "HI  "
    assert display.brightness() == pytest.approx(0.436, abs=0.002)
    display.check()


def test_a_clock_of_10_mhz_is_too_fast(display):
    write(display, False, HI, half_period=50 * NS)
    assert "clock-rate" in [finding.rule for finding in display.findings()]


def test_with_no_control_word_the_display_is_asleep(display):
    write(display, False, HI)
    assert [(cause.cause, cause.reads) for cause in display.report().diagnosis] == [("asleep", "HI  ")]
