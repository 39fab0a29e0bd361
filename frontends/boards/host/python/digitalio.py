"""A stand-in for CircuitPython's module of this name."""

import enum
from typing import ContextManager, Optional

import ledsim_board as board

Direction = enum.Enum("Direction", "INPUT OUTPUT")


class DriveMode(enum.IntEnum):
    PUSH_PULL = board.OUTPUT
    OPEN_DRAIN = board.OPEN_DRAIN


class Pull(enum.IntEnum):
    UP = board.PULL_UP
    DOWN = board.PULL_DOWN


class DigitalInOut(ContextManager["DigitalInOut"]):
    def __init__(self, pin: int) -> None:
        self._pin = pin
        self._mode: int = board.INPUT

    def switch_to_output(self, value: bool = False, drive_mode: DriveMode = DriveMode.PUSH_PULL) -> None:
        self._mode = drive_mode
        board.set_mode(self._pin, self._mode, value)

    def switch_to_input(self, pull: Optional[Pull] = None) -> None:
        self._mode = pull or board.INPUT
        board.set_mode(self._pin, self._mode)

    def deinit(self) -> None:
        self.switch_to_input()

    @property
    def direction(self) -> Direction:
        return Direction.OUTPUT if self._mode in list(DriveMode) else Direction.INPUT

    @direction.setter
    def direction(self, direction: Direction) -> None:
        if direction == Direction.OUTPUT:
            self.switch_to_output()
        else:
            self.switch_to_input()

    @property
    def value(self) -> bool:
        return bool(board.read(self._pin))

    @value.setter
    def value(self, level: object) -> None:
        if self.direction != Direction.OUTPUT:
            raise AttributeError("the pin is an input, so its value cannot be set")
        board.write(self._pin, level)

    @property
    def pull(self) -> Optional[Pull]:
        return Pull(self._mode) if self._mode in list(Pull) else None

    @pull.setter
    def pull(self, pull: Optional[Pull]) -> None:
        self.switch_to_input(pull)

    @property
    def drive_mode(self) -> DriveMode:
        return DriveMode(self._mode)

    @drive_mode.setter
    def drive_mode(self, mode: DriveMode) -> None:
        self.switch_to_output(self.value, mode)

    def __exit__(self, *error: object) -> None:
        self.deinit()


__getattr__ = board.lacks("digitalio")
