"""A stand-in for the Raspberry Pi's module of this name."""

import errno
import os
from typing import ContextManager, Iterable, List, Optional

import ledsim_board as board
from RPi import GPIO

USUAL_HERTZ = 125000000  # what the Pi's driver starts with
# For each bus: its clock and data, and then its selects.
PINS = {GPIO.BCM: ((11, 10, 8, 7), (21, 20, 18, 17, 16)), GPIO.BOARD: ((23, 19, 24, 26), (40, 38, 12, 11, 36))}


class SpiDev(ContextManager["SpiDev"]):
    def __init__(self, bus: Optional[int] = None, device: int = 0) -> None:
        self.max_speed_hz, self.bits_per_word = USUAL_HERTZ, 8
        self.cshigh = self.no_cs = False
        self.mode = 0
        self._spi, self._select = board.Spi(), board.NO_PIN
        if bus is not None:
            self.open(bus, device)

    @property
    def lsbfirst(self) -> bool:
        return False

    @lsbfirst.setter
    def lsbfirst(self, is_wanted: bool) -> None:
        if is_wanted:  # the Pi's controller cannot
            raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))

    def open(self, bus: int, device: int) -> None:
        def name_select(numbering: int) -> None:
            select = PINS[numbering][bus][2 + device]
            if select != self._select:
                board.set_mode(self._select, board.INPUT)
                board.set_mode(select, board.OUTPUT, not self.cshigh)
            self._select = select

        name_select(GPIO.getmode() or GPIO.BCM)
        GPIO.on_setmode.append(name_select)
        board.c.spi_begin(self._spi.pack())
        # The SPI has had its pins since the Pi started, so it does not take back those that GPIO has set up.
        for pin in PINS[GPIO.getmode() or GPIO.BCM][bus][:2]:
            if pin in GPIO.modes:
                board.set_mode(pin, GPIO.modes[pin])

    def close(self) -> None:
        """The pins keep their levels."""

    def xfer(self, values: Iterable[int], speed_hz: int = 0, delay_usecs: int = 0, bits_per_word: int = 0) -> List[int]:
        board.check_bits(bits_per_word or self.bits_per_word)
        if self._select == board.NO_PIN:
            raise OSError(errno.EBADF, os.strerror(errno.EBADF))
        spi = self._spi
        spi.hertz, (spi.polarity, spi.phase) = speed_hz or self.max_speed_hz, divmod(self.mode, 2)
        select = board.NO_PIN if self.no_cs else self._select
        spi.transfer()
        board.write(select, self.cshigh)
        received = spi.transfer(bytes(value & 0xFF for value in values))
        board.wait(delay_usecs / 1e6)
        board.write(select, not self.cshigh)
        return list(received)

    xfer2 = xfer3 = xfer

    def writebytes(self, values: Iterable[int]) -> None:
        self.xfer(values)

    writebytes2 = writebytes

    def readbytes(self, count: int) -> List[int]:
        return self.xfer([0] * count)

    def __exit__(self, *error: object) -> None:
        self.close()
