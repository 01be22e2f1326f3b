"""Exceptions and warnings."""

import sys
import warnings
from types import FrameType


class Error(Exception):
    """Any exception of the library's. The message names the place, the cause and the cure."""


class UsageError(Error, ValueError):
    """The call is wrong: an argument, an option or a profile."""


class InputError(Error, OSError, ValueError):
    """An input cannot be read, or holds nothing that can be used."""


class ConventionError(InputError):
    """What an input's numbers mean is not known, or is not what was stated."""


class OutputError(Error, OSError):
    """An output cannot be written. No part of it is left behind."""


class DataWarning(UserWarning):
    """Something in the data that a person should hear about, such as rows that were dropped."""


def warn(*messages: str) -> None:
    """Warn of each message that is not empty, at the line that called into this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in filter(None, messages):
        warnings.warn(message, DataWarning, stacklevel=level)
