"""Keyword arguments, as the library's options."""

import operator
import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal

import numpy as np

from . import _core
from ._arrays import Numbers, file_name, single
from ._clock import are_dates
from ._sky import Path, Place, one_place

Method = Literal["slerp", "spline", "hermite", "nearest", "adaptive"]
Trust = Literal["quaternions", "angles"]
_UNITS = _core.setting_units()


def encoded(path: Path | None) -> bytes | None:
    return None if path is None else file_name(path)


def duration(value: Numbers, name: str) -> float | None:
    return None if value is None else single(value, name, "s")


def time_text(time: Any) -> str | None:
    """One time as the library reads it, for a call that has no track yet to give the clock."""
    if time is None or isinstance(time, str):
        return time
    if hasattr(time, "jd1"):
        return f"{type(time)(time.tai, precision=9).isot} TAI"
    return str(np.datetime64(time)) if are_dates(time) else repr(single(time, "the time", "s"))


def names(value: Any) -> list[str]:
    """From a list, or from text with commas."""
    return [name.strip() for name in value.split(",")] if isinstance(value, str) else list(value)


def _setting(key: str, value: Any) -> str:
    """The text that the setting's flag takes."""
    if getattr(value, "unit", None) is not None:
        if key not in _UNITS:
            raise TypeError(f"{key} takes no quantity; give a bare number")
        value = single(value, key, _UNITS[key])
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if not isinstance(value, (list, tuple)):
        return "none" if value is None else str(value)
    inner = "," if key == "alignment" else ":"
    items = (inner.join(map(str, item)) if np.ndim(item) else str(item) for item in value)
    return ",".join(items) or "none"


def table_settings(given: Mapping[str, Any] | None) -> dict[str, str]:
    """From {"events.mjdref": 40587}, or from {"events": {"mjdref": 40587}}."""
    flat = {}
    for name, value in (given or {}).items():
        items = value.items() if isinstance(value, Mapping) else None
        flat.update({f"{name}.{key}": each for key, each in items} if items else {name: value})
    return {name: _setting(name.partition(".")[2], value) for name, value in flat.items()}


def setting_texts(settings: Mapping[str, Any]) -> dict[str, str]:
    return {key: _setting(key, value) for key, value in settings.items()}


def target_option(target: Place | str) -> tuple[float, float] | str | None:
    """One place on the sky, or "sun", "moon" or "nadir"."""
    return target if target is None or isinstance(target, str) else one_place(target)


def euler_option(convention: Any) -> str | None:
    return None if convention is None else str(getattr(convention, "name", convention))


def load_options(settings: dict[str, Any], **options: Any) -> dict[str, Any]:
    """`set` may hold only settings for the orbit's tables."""
    options["settings"] = {**setting_texts(settings), **table_settings(options.pop("set", None))}
    orbit = options.pop("orbit", None)
    options["orbit"] = getattr(orbit, "_orbit", None)
    if orbit is not None and options["orbit"] is None:
        options["orbit_files"] = file_names(orbit)
    for key in ("profile", "instrument", "leap_seconds", "earth_orientation"):
        options[key] = encoded(options.get(key))
    options["kernel"] = file_names(options.get("kernel", ()))
    for key in ("max_gap", "extrapolate"):
        options[key] = duration(options[key], key)
    if (window := options.get("window")) is not None:
        if len(window) != 2:
            raise TypeError("window is a start and a stop, in seconds")
        options["window"] = [duration(end, "window") for end in window]
    if (priorities := options.get("priorities")) is not None:
        options["priorities"] = [operator.index(one) for one in priorities]
    return options


def file_names(inputs: Path | Iterable[Path]) -> list[bytes]:
    paths = [inputs] if isinstance(inputs, (str, bytes, os.PathLike)) else list(inputs)
    return [file_name(path) for path in paths]
