"""A stand-in for the Raspberry Pi's module of this name."""

import errno
from typing import ContextManager, Iterable, List

import ledsim_board as board


class SMBus(ContextManager["SMBus"]):
    def __init__(self, bus: int = 1) -> None:
        self._bus = board.I2c(100000, errno.EREMOTEIO)

    def close(self, *error: object) -> None:
        """There is nothing to close."""

    def read_byte(self, address: int) -> int:
        return self._bus.read(address, 1)[0]

    def write_byte(self, address: int, value: int) -> None:
        self.write_i2c_block_data(address, value, [])

    def read_i2c_block_data(self, address: int, register: int, count: int = 32) -> List[int]:
        self._bus.write(address, bytes([register]))
        return list(self._bus.read(address, count))

    def write_i2c_block_data(self, address: int, register: int, values: Iterable[int]) -> None:
        self._bus.write(address, bytes(value & 0xFF for value in (register, *values)))

    def read_byte_data(self, address: int, register: int) -> int:
        return self.read_i2c_block_data(address, register, 1)[0]

    def write_byte_data(self, address: int, register: int, value: int) -> None:
        self.write_i2c_block_data(address, register, [value])

    def read_word_data(self, address: int, register: int) -> int:
        return int.from_bytes(self.read_i2c_block_data(address, register, 2), "little")

    def write_word_data(self, address: int, register: int, value: int) -> None:
        self.write_i2c_block_data(address, register, [value, value >> 8])

    __exit__ = close
    __getattr__ = board.lacks("SMBus")
