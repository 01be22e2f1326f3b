"""Mission seconds, and the dates that they stand for."""

from __future__ import annotations

import datetime
from collections.abc import Callable
from typing import Any

import numpy as np

from . import _core
from ._arrays import Floats, Numbers, doubles, mask_of, optional, shaped
from ._errors import UsageError, warn

#: Mission seconds as numbers or a quantity, an astropy Time, or UTC as ISO text or datetimes.
Times = Any


def _is_astropy_time(times: Any) -> bool:
    return hasattr(times, "jd1")


def are_dates(times: Times) -> bool:
    """Whether the times are anything but seconds."""
    if isinstance(times, (list, tuple)):
        return bool(times) and are_dates(times[0])
    if isinstance(times, (str, bytes, datetime.date)) or _is_astropy_time(times):
        return True
    kind = getattr(getattr(times, "dtype", None), "kind", "f")
    return kind in "USM" or (kind == "O" and times.size > 0 and are_dates(np.ravel(times)[0]))


def plain_seconds(times: Numbers) -> Floats:
    """Numbers as seconds, with a warning if their type has rounded them badly."""
    seconds = doubles(times, "the times", unit="s")
    dtype = getattr(times, "dtype", None)
    if isinstance(dtype, np.dtype) and dtype.kind == "f" and dtype.itemsize < 8:
        largest = np.abs(seconds[np.isfinite(seconds)]).max(initial=0)
        if (step := largest * np.finfo(dtype).eps) > 0.01:
            warn(f"the times are {dtype.name}, so are rounded by up to {step:.2g} s; use float64")
    return seconds


def seconds_of_dates(times: Times, clock: Clock | None, parse: Callable[[str], float]) -> Floats:
    """Dates as seconds. `parse` reads text."""
    if _is_astropy_time(times):
        if not hasattr(times, "isot"):
            raise TypeError("a TimeDelta is no time; add it to a Time, or give seconds")
        if clock is None:
            raise UsageError(
                "the times are dates, but the attitude's clock has no known epoch.\n"
                "Give them in seconds, or state the clock with mjdref= and time_scale=."
            )
        if times.scale in ("tdb", "tcb"):
            warn(
                f"the times are on {times.scale.upper()}. If they were corrected to the "
                "barycentre, they are minutes from the spacecraft's own: give the uncorrected ones."
            )
        tai = times.tai
        seconds = clock._clock.from_julian(doubles(tai.jd1, "dates"), doubles(tai.jd2, "dates"))
        seconds = seconds.reshape(times.shape)
    elif isinstance(times, (list, tuple)):
        return doubles([seconds_of_dates(time, clock, parse) for time in times], "the times")
    else:
        array = np.asarray(times)
        if array.ndim and array.dtype.kind == "O":
            return seconds_of_dates(np.ma.filled(times, "NaT").tolist(), clock, parse)
        texts = np.ma.filled(times.astype("U40"), "NaT") if np.ma.isMA(times) else array.astype(str)
        found = [np.nan if text == "NaT" else parse(text) for text in texts.ravel().tolist()]
        seconds = np.array(found, float).reshape(array.shape)
    mask = mask_of(times)
    return seconds if mask is None else np.where(mask, np.nan, seconds)


def _restored_clock(state: bytes, doubt: str) -> Clock:
    clock = _core.Clock.__new__(_core.Clock)
    clock.__setstate__(state)
    return Clock(clock, doubt)


class Clock:
    """What a track's seconds mean. It comes from Track.clock."""

    def __init__(self, clock: _core.Clock, doubt: str = "") -> None:
        self._clock = clock
        self._doubt = doubt

    def seconds(self, times: Times) -> Floats:
        """Mission seconds, from dates of any kind. Seconds stay as they are."""
        if not are_dates(times):
            return plain_seconds(times)[()]
        warn(self._doubt)
        return seconds_of_dates(times, self, lambda text: _core.parse_time(text, self._clock))[()]

    def to_utc(self, seconds: Numbers) -> Any:
        """ISO 8601 to the microsecond, or "" outside the years 1972 to 9999."""
        warn(self._doubt)
        times = plain_seconds(seconds)
        texts = np.array([self._clock.to_utc(time) for time in times.ravel().tolist()], str)
        return shaped(texts, times.shape) if times.ndim else str(texts[0])

    def to_astropy(self, seconds: Numbers) -> Any:
        """An astropy Time on TAI, masked where the seconds are not finite."""
        warn(self._doubt)
        times = plain_seconds(seconds)
        parts = [part.reshape(times.shape) for part in self._clock.to_julian(times)]
        if (bad := np.isnan(parts[0])).any():
            parts = [
                np.ma.array(np.where(bad, 2451545.0, parts[0]), mask=bad),
                np.nan_to_num(parts[1]),
            ]
        return optional("astropy.time").Time(*parts, format="jd", scale="tai")

    def convert(self, seconds: Numbers, to: Clock) -> Floats:
        """The same moments on another clock."""
        warn(self._doubt, to._doubt)
        times = plain_seconds(seconds)
        return shaped(self._clock.convert(to._clock, times), times.shape)

    def same_as(self, other: Clock) -> bool:
        """Whether equal numbers on the two are the same moment, so `convert` leaves them."""
        return self._clock.same_as(other._clock)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored_clock, (self._clock.__getstate__(), self._doubt)

    def __str__(self) -> str:
        return self._clock.describe()

    def __repr__(self) -> str:
        return f"<Clock: {self}>"
