"""A stand-in for CircuitPython's module of this name."""

from typing import ContextManager, List, Optional

import ledsim_board as board
from ledsim_board import Buffer, Bytes


class _Bus(ContextManager["_Bus"]):
    _is_locked = False

    def try_lock(self) -> bool:
        board.wait(0)  # so that a loop that waits for it comes to an end
        was_free, self._is_locked = not self._is_locked, True
        return was_free

    def unlock(self) -> None:
        self._is_locked = False

    deinit = unlock

    def _check_lock(self) -> None:
        if not self._is_locked:
            raise RuntimeError("Function requires lock")

    def __exit__(self, *error: object) -> None:
        self.deinit()


class SPI(_Bus):
    def __init__(self, clock: int, MOSI: Optional[int] = None, MISO: Optional[int] = None) -> None:
        self._spi = board.Spi(clock, *(board.NO_PIN if pin is None else pin for pin in (MOSI, MISO)))
        self._spi.hertz = 250000
        board.c.spi_begin(self._spi.pack())

    def configure(self, *, baudrate: int = 100000, polarity: int = 0, phase: int = 0, bits: int = 8) -> None:
        self._check_lock()
        board.check_bits(bits)
        self._spi.hertz, self._spi.polarity, self._spi.phase = int(baudrate), polarity, phase
        self._spi.transfer()

    @property
    def frequency(self) -> int:
        return self._spi.hertz

    def _transfer(self, data: Bytes) -> bytes:
        self._check_lock()
        return self._spi.transfer(data)

    def write(self, buffer: Bytes, *, start: int = 0, end: Optional[int] = None) -> None:
        self._transfer(buffer[start:end])

    def readinto(self, buffer: Buffer, *, start: int = 0, end: Optional[int] = None, write_value: int = 0) -> None:
        buffer[start:end] = self._transfer(bytes([write_value]) * len(buffer[start:end]))

    def write_readinto(self, out_buffer: Bytes, in_buffer: Buffer, *, out_start: int = 0, out_end: Optional[int] = None,
                       in_start: int = 0, in_end: Optional[int] = None) -> None:
        in_buffer[in_start:in_end] = self._transfer(out_buffer[out_start:out_end])


class I2C(_Bus):
    def __init__(self, scl: int, sda: int, *, frequency: int = 100000, timeout: int = 255) -> None:
        self._bus = board.I2c(frequency)

    def _locked_bus(self) -> board.I2c:
        self._check_lock()
        return self._bus

    def scan(self) -> List[int]:
        return self._locked_bus().scan()

    def writeto(self, address: int, buffer: Bytes, *, start: int = 0, end: Optional[int] = None) -> None:
        self._locked_bus().write(address, buffer[start:end])

    def readfrom_into(self, address: int, buffer: Buffer, *, start: int = 0, end: Optional[int] = None) -> None:
        buffer[start:end] = self._locked_bus().read(address, len(buffer[start:end]))

    def writeto_then_readfrom(self, address: int, out_buffer: Bytes, in_buffer: Buffer, *, out_start: int = 0,
                              out_end: Optional[int] = None, in_start: int = 0, in_end: Optional[int] = None) -> None:
        self._locked_bus().write(address, out_buffer[out_start:out_end])
        self.readfrom_into(address, in_buffer, start=in_start, end=in_end)


__getattr__ = board.lacks("busio")
