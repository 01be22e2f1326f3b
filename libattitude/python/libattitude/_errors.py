"""Exceptions and warnings."""

import re
import sys
import warnings
from types import FrameType

from . import _core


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


# The library's errors name their cures as the program's flags. These are the keyword arguments.
_SETTINGS = _core.setting_values()
_KEYWORDS = {
    name: name
    for name in (
        *_SETTINGS,
        *"columns earth_orientation focal_length focal_plane_columns gti housekeeping instrument"
        " kernel known max_gap max_off_axis method min_elevation orbit prefix profile region"
        " sky_columns spice_id start step stop target times trust where".split(),
    )
} | {"offset_axes": "axes", "offset_columns": "columns", "offset_unit": "unit"}
_SWITCHES = ("on_top", "overwrite", "steady")
_VALUES = {"angles", "body", "none", "quaternions", "sky"}.union(
    *(re.split(r"[|,]", text) for text in _SETTINGS.values())
)
_FLAG = re.compile(
    r"""(?<![^\s(])--([a-z][a-z-]*)(?![\w./]*\w)(?: ("[^"]*"|(?!--)\S*[^\s.,;:)]))?"""
)


def _as_keyword(found: re.Match[str]) -> str:
    key, word = found[1].replace("-", "_"), found[2] or ""
    rest = found[0][len(key) + 2 :]
    if key in _SWITCHES:
        return f"{key}=True{rest}"
    if key == "set" and "=" in word:
        return 'set={{"{}": "{}"}}'.format(*word.split("=", 1))
    if key not in _KEYWORDS:
        return found[0]
    if not word or (word.isalpha() and word.islower() and word not in _VALUES):
        return f"{_KEYWORDS[key]}={rest}"
    is_bare = word.startswith('"') or re.fullmatch(r"[\d.]+(e[+-]\d+)?", word)
    return f"{_KEYWORDS[key]}={word}" if is_bare else f'{_KEYWORDS[key]}="{word}"'


def in_python_words(message: str) -> str:
    """With keyword arguments in place of the program's flags."""
    return _FLAG.sub(_as_keyword, message).replace("attitude inspect ", "libattitude.inspect ")


def warn(*messages: str) -> None:
    """Warn of each message that is not empty, at the line that called into this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in filter(None, messages):
        warnings.warn(message, DataWarning, stacklevel=level)
